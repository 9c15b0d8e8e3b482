//! What the rounding of printed coefficients leaves unknown.

use resum_numeric::{Exact, Field};
use resum_series::Spacing;

/// Rounding to this share of a term, as in a double, is lost in the methods' own arithmetic.
const NEGLIGIBLE: f64 = 1e-13;
/// Terms have died away if their trend puts the next within this many half-units of zero.
const DYING: f64 = 20.0;

/// A last term that is rounded by more than this share only misleads the methods,
const NO_DIGIT: f64 = 0.1;
/// unless no more than this many are left.
const FEWEST_KEPT: usize = 4;

/// Half a unit of the last printed place of each coefficient; 0 for an exact one.
#[derive(Clone, Debug, Default)]
pub struct Rounding {
    half_units: Vec<f64>,
}

fn share(half_unit: f64, term: &Exact) -> f64 {
    match half_unit {
        0.0 => 0.0,
        _ => libm::exp2(libm::log2(half_unit) - term.log2_abs()),
    }
}

/// Whether a_`n` is one of the leading or regularly spaced zeros.
fn is_structural(spacing: Spacing, n: usize) -> bool {
    spacing.index(n).is_none()
}

impl Rounding {
    pub(crate) fn new(series: &[Exact], given: &[f64]) -> Self {
        let mut half_units = given.to_vec();
        half_units.resize(series.len(), 0.0);
        let mut shares = half_units.iter().zip(series).map(|(&h, a)| share(h, a));
        if shares.all(|share| share <= NEGLIGIBLE) {
            half_units.clear();
        }
        Self { half_units }
    }

    pub(crate) fn compact(&self, spacing: Spacing) -> Self {
        Self {
            half_units: spacing.compact(&self.half_units),
        }
    }

    /// Whether the terms are as good as exact.
    pub fn is_negligible(&self) -> bool {
        self.half_units.is_empty()
    }

    fn each<'a>(
        &'a self,
        series: &'a [Exact],
    ) -> impl Iterator<Item = (usize, (&'a Exact, &'a f64))> {
        series.iter().zip(&self.half_units).enumerate()
    }

    /// The standard deviation of each rounding error. Leading and regularly spaced zeros have
    /// none: noise in them would change the form of every approximant.
    pub(crate) fn sigmas<'a>(&'a self, series: &'a [Exact]) -> impl Iterator<Item = f64> {
        let spacing = Spacing::of(series);
        self.each(series)
            .map(move |(n, (_, half_unit))| match is_structural(spacing, n) {
                true => 0.0,
                false => half_unit / 3_f64.sqrt(),
            })
    }

    /// The most that rounding can change the sum of the first `terms` at a distance `reach`.
    pub fn bound(&self, terms: usize, reach: f64) -> f64 {
        let rounded = self
            .half_units
            .iter()
            .take(terms)
            .zip(0..)
            .filter(|(h, _)| **h > 0.0);
        rounded.map(|(h, n)| h * reach.powi(n)).sum()
    }

    /// The half-unit of the last term.
    pub fn last(&self) -> f64 {
        self.half_units.last().copied().unwrap_or(0.0)
    }

    /// The bits to which all terms are right.
    pub fn sure_bits(&self, series: &[Exact]) -> f64 {
        let spacing = Spacing::of(series);
        let shares = self
            .each(series)
            .filter(|(n, _)| !is_structural(spacing, *n));
        let largest = shares
            .map(|(_, (a, &h))| share(h, a))
            .fold(NEGLIGIBLE, f64::max);
        -libm::log2(2.0 * largest)
    }

    /// How many terms say something: those that died away into the last place are not zeros.
    pub fn informative(&self, series: &[Exact]) -> usize {
        let mut present: Vec<_> = self
            .each(series)
            .filter(|(_, (a, _))| !a.is_zero())
            .collect();
        let [.., (_, (before, _)), (_, (last, _))] = present[..] else {
            return series.len();
        };
        let next = last.log2_abs() + (last.log2_abs() - before.log2_abs()).min(0.0);
        if libm::exp2(next) > DYING * self.last() {
            return series.len();
        }
        while present.len() > FEWEST_KEPT
            && present
                .pop_if(|(_, (a, h))| share(**h, a) > NO_DIGIT)
                .is_some()
        {}
        present.last().map_or(series.len(), |(n, _)| n + 1)
    }
}
