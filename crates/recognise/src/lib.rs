//! Series that are more than a list of terms: those that end, or that satisfy an equation.

mod evidence;
mod form;
mod given;
mod local;
mod path;
mod profile;
mod relation;
mod solution;
mod step;

use std::sync::{Mutex, PoisonError};

use resum_numeric::{Big, Digits, Exact, Field, Number, Polar};

pub use evidence::Evidence;
use form::{CLOSED, FORMS};
use given::{Given, disturbed};
use profile::Profile;
use relation::Relation;
use solution::Ray;
pub use solution::{Solved, Unsolved};

/// The length to which an equation continues the series.
const CONTINUED_TERMS: usize = 61;
/// Decimals with fewer digits are too rough to confirm an equation; with more, they are exact.
const ROUNDED_DIGITS: std::ops::Range<usize> = 10..76;
/// An equation may miss rounded terms by this many bits more than another rounding moves it.
const UNEXPLAINED_BITS: f64 = 2.0;
/// Rounding to more bits than this cannot show in a double.
const HARMLESS_BITS: f64 = 110.0;

/// The finding that the series ends, if its last zeros span two of its widest steps.
pub fn polynomial(series: &[Exact]) -> Option<Finding> {
    let powers = (0..series.len()).filter(|&n| !series[n].is_zero());
    let evidence = Evidence::new(series, Profile::of_pivots(powers));
    (evidence.confirming >= 2).then_some(Finding {
        equation: None,
        evidence,
    })
}

/// Over how many orders an approximant of the series may stay the same without being the function:
/// 1 for most series, 2 under a hidden symmetry. The coefficients are right to `accuracy` bits.
pub fn period(series: &[Exact], accuracy: f64) -> usize {
    Given::new(series, accuracy).period()
}

/// The findings, in exact coefficients, that f is rational and that f′/f is.
pub fn closed_forms(series: &[Exact]) -> [Option<Finding>; 2] {
    let given = Given::new(series, f64::INFINITY);
    CLOSED.map(|form| Some(Relation::find(&given, &[form])?.finding()))
}

/// The bits to which the coefficients are right, if they look like rounded decimals.
pub fn rounding(series: &[Exact]) -> Option<f64> {
    let shown = Digits::new(ROUNDED_DIGITS.end + 10).ok()?;
    let digits = |part: Exact| {
        let text = format!("{:#}", Number::from_exact(&part, shown));
        let mantissa = text
            .split('e')
            .next()
            .unwrap_or_default()
            .replace(['-', '.'], "");
        // Binary fractions such as 1/1024 end in 5, and are long without being rounded.
        Some(mantissa.trim_matches('0'))
            .filter(|kept| !kept.ends_with('5'))
            .map(str::len)
    };
    let parts = series
        .iter()
        .flat_map(|a| [a.re(), a.im()])
        .filter(|part| !part.is_integer());
    let most = parts
        .filter_map(digits)
        .filter(|&count| count < ROUNDED_DIGITS.end)
        .max()?;
    ROUNDED_DIGITS
        .contains(&most)
        .then(|| (most - 1) as f64 * std::f64::consts::LOG2_10)
}

/// What was recognised in the series.
#[derive(Clone, Copy, Debug)]
pub struct Finding {
    /// The kind of equation, to follow "satisfies"; `None` if the series ends.
    pub equation: Option<&'static str>,
    /// How well the coefficients confirm it.
    pub evidence: Evidence,
}

/// A series continued by an equation that it satisfies.
#[derive(Debug)]
pub struct Continuation {
    relation: Relation,
    perturbed_relation: Option<Relation>,
    /// The solution along the positive and the negative axis, as far as it has been asked for.
    axes: [Mutex<Ray>; 2],
    /// The longer series.
    pub series: Vec<Exact>,
    /// The same from input that is rounded differently, where that could matter.
    pub perturbed: Option<Vec<Exact>>,
}

fn generated(relation: &Relation, count: usize) -> Option<Vec<Exact>> {
    relation
        .generate(count)?
        .iter()
        .map(Big::to_exact)
        .collect()
}

/// The base-2 logarithm of the largest relative difference from those of `terms` that are not zero.
fn log2_gap(series: &[Exact], terms: &[Exact]) -> f64 {
    let pairs = series
        .iter()
        .zip(terms)
        .filter(|(a, b)| !a.is_zero() && !b.is_zero());
    let gaps = pairs.map(|(a, b)| (a - b).log2_abs() - b.log2_abs());
    gaps.fold(f64::NEG_INFINITY, f64::max)
}

impl Continuation {
    /// `rounding` is that of the input, as [`rounding`] gives it.
    /// If that is only `guessed`, an equation that holds exactly shows that nothing was rounded.
    pub fn find(series: &[Exact], rounding: Option<f64>, guessed: bool) -> Option<Self> {
        let find = |series: &[Exact], bits| Relation::find(&Given::new(series, bits), FORMS);
        let exact = guessed.then(|| find(series, f64::INFINITY)).flatten();
        let (relation, perturbed_relation) = match (exact, rounding) {
            (Some(relation), _) => (relation, None),
            (None, Some(bits)) if bits >= HARMLESS_BITS => (find(series, bits)?, None),
            (None, Some(bits)) => (
                find(series, bits)?,
                Some(find(&disturbed(series, bits), bits)?),
            ),
            (None, None) => return None,
        };
        let count = series.len().max(CONTINUED_TERMS);
        let perturbed = match &perturbed_relation {
            Some(relation) => Some(generated(relation, count)?),
            None => None,
        };
        let own = generated(&relation, count)?;
        if let Some((other, bits)) = perturbed.as_ref().zip(rounding) {
            // A misfit that the rounding cannot explain is that of a mere approximant.
            let explained = log2_gap(&own, &other[..series.len()]).max(-bits);
            (log2_gap(&own, series) <= explained + UNEXPLAINED_BITS).then_some(())?;
        }
        Some(Self {
            series: own,
            perturbed,
            relation,
            perturbed_relation,
            axes: [1, -1].map(|sign| Mutex::new(Ray::new(Exact::from(sign)))),
        })
    }

    /// The solution of the equation at `x`, followed along the straight path from the origin and
    /// past any poles. The series must converge near the origin, and `x` must not be zero.
    pub fn solve(&self, x: &Exact) -> Result<Solved, Unsolved> {
        let problem = (&self.relation, self.series.as_slice());
        let perturbed = (self.perturbed_relation.as_ref()).zip(self.perturbed.as_deref());
        let size = Some(x.to_c64().magnitude()).filter(|size| size.is_normal());
        let size = size.and_then(Exact::from_f64);
        let size = size.ok_or(Unsolved { barrier: None })?;
        if !x.is_real() {
            return Ray::new(x.over(&size).unwrap_or_default()).solve(problem, perturbed, &size);
        }
        let (axis, distance) = match *x > Exact::zero() {
            true => (&self.axes[0], x.clone()),
            false => (&self.axes[1], x.negated()),
        };
        let mut ray = axis.lock().unwrap_or_else(PoisonError::into_inner);
        ray.solve(problem, perturbed, &distance)
    }

    /// The equation, in words.
    pub fn finding(&self) -> Finding {
        self.relation.finding()
    }

    /// The coefficients through `last`, each with the error that the rounding of the input causes.
    pub fn coefficients(&self, last: usize) -> Vec<(Exact, f64)> {
        let own = generated(&self.relation, last + 1).unwrap_or_default();
        let Some(perturbed) = &self.perturbed_relation else {
            return own.into_iter().map(|a| (a, 0.0)).collect();
        };
        let with_error = |(a, other): (Exact, Exact)| {
            let error = 3.0 * (&a - other).to_c64().magnitude();
            (a, error)
        };
        own.into_iter()
            .zip(generated(perturbed, last + 1).unwrap_or_default())
            .map(with_error)
            .collect()
    }
}
