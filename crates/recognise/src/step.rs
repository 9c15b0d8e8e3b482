//! How far a Taylor series can be trusted, and how it gets past a pole.

use resum_numeric::{Big, Field, Polar};

/// No step is longer than this, in the variable of its series.
const LONGEST: f64 = 1.0;
/// A step past a pole, over the distance to the pole.
const PAST_POLE: f64 = 1.5;
/// The highest order of a pole that is passed.
const HIGHEST_POLE: f64 = 8.0;
/// Newton's method doubles the digits of the pole's position this often.
const REFINEMENTS: usize = 8;

/// The distance at which the last terms are `bits` below the first ones.
fn reach(series: &[Big], bits: f64) -> f64 {
    let size = |n: usize| series[n].log2_abs();
    let allowed = |n: usize| {
        let against = |first: usize| (size(first) - bits - size(n)) / (n - first) as f64;
        against(0).max(against(1))
    };
    let tail = series.len() * 3 / 4..series.len();
    libm::exp2(tail.map(allowed).fold(f64::INFINITY, f64::min))
}

/// The series times (1 − qτ)^`order`.
fn without_pole(series: &[Big], q: &Big, order: usize) -> Vec<Big> {
    let mut series = series.to_vec();
    for _ in 0..order {
        for n in (1..series.len()).rev() {
            series[n] = &series[n] - q * &series[n - 1];
        }
    }
    series
}

/// The q and the order of a pole at τ = 1/q, if the ratios of the last terms suggest one.
fn nearest_pole(series: &[Big]) -> Option<(Big, usize)> {
    let last = series.len() - 1;
    // For (1 − qτ)^−m, n a_n / a_(n−1) = q (n + m − 1).
    let ratio = |n: usize| (&series[n] * series[n].int(n as i64)).over(&series[n - 1]);
    let latest = ratio(last)?;
    let exponent = latest.over(&(&latest - ratio(last - 1)?))?.to_c64() - (last - 1) as f64;
    let whole = exponent.re.round();
    ((1.0..=HIGHEST_POLE).contains(&whole) && (exponent - whole).magnitude() < 0.05)
        .then_some(())?;
    let order = whole as usize;
    let mut q = latest.over(&latest.int((last + order - 1) as i64))?;
    for _ in 0..REFINEMENTS {
        let simple = without_pole(&series[last - order..], &q, order - 1);
        let error = simple[order].over(&simple[order - 1])? - &q;
        q = &q + error.over(&q.int(order as i64))?;
    }
    Some((q, order))
}

/// f, θf, … over a stretch, each as a polynomial over a power of 1 − qτ.
#[derive(Debug)]
pub(crate) struct Step {
    numerators: Vec<Vec<Big>>,
    /// The q and the order of a pole of f.
    pole: Option<(Big, usize)>,
    /// The τ up to which it holds.
    pub(crate) length: f64,
}

impl Step {
    /// The longest step that the `series` of f, θf, … allow, with an error `bits` below f.
    pub(crate) fn new(series: Vec<Vec<Big>>, bits: f64) -> Self {
        Self::past_pole(&series, bits).unwrap_or_else(|| Self {
            length: reach(&series[0], bits).min(LONGEST),
            numerators: series,
            pole: None,
        })
    }

    /// Dividing a pole out gives the value of any detour round it. Unlike a detour, it cannot
    /// mistake a close pair of branch points for a pole: what is left would not converge.
    fn past_pole(series: &[Vec<Big>], bits: f64) -> Option<Self> {
        let (q, order) = nearest_pole(&series[0])?;
        let length = PAST_POLE / q.to_c64().magnitude();
        let numerators: Vec<_> = (series.iter().zip(order..))
            .map(|(series, order)| without_pole(series, &q, order))
            .collect();
        // The errors of earlier steps need not be regular at the pole, and grow beyond it.
        let slack = (series[0].len() as f64 * libm::log2(PAST_POLE)).min(bits / 3.0);
        (length <= reach(&numerators[0], bits - slack).min(LONGEST)).then_some(Self {
            numerators,
            pole: Some((q, order)),
            length,
        })
    }

    /// θ^k f at τ.
    pub(crate) fn value(&self, k: usize, tau: &Big) -> Option<Big> {
        let terms = self.numerators[k].iter().rev();
        let numerator = terms.fold(tau.int(0), |sum, term| sum * tau + term);
        match &self.pole {
            Some((q, order)) => numerator.over(&(tau.int(1) - q * tau).powi((order + k) as i64)?),
            None => Some(numerator),
        }
    }

    /// log₂ of the size of f over the step, which a zero of f does not spoil.
    pub(crate) fn log2_size(&self) -> f64 {
        let size = |n: usize| self.numerators[0][n].log2_abs();
        size(0).max(size(1) + libm::log2(self.length))
    }
}
