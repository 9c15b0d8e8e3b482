//! Reading the growth and the Borel singularity off the last coefficients.

use resum_numeric::{Field, Polar};

/// The highest σ in a growth like (σn)!.
pub(crate) const HIGHEST_GROWTH: usize = 3;
/// Two successive estimates of the singularity must agree to this.
const SETTLED: f64 = 0.03;
const HIGHEST_EXTRAPOLATION: usize = 6;

/// The σ with which the terms grow like (σn)!, if the last ones agree on it.
pub(crate) fn growth<T: Field>(terms: &[T]) -> Option<usize> {
    let power = resum_series::factorial_growth(terms)?;
    Some((power.round() as usize).clamp(1, HIGHEST_GROWTH))
}

/// The limit of a sequence with corrections in 1/n, from its `order` + 1 terms up to index `last`.
fn richardson<T: Field>(
    ratio: impl Fn(usize) -> Option<T>,
    last: usize,
    order: usize,
) -> Option<T> {
    let first = last.checked_sub(order).filter(|&first| first > 1)?;
    let term = |n: usize| {
        let value = ratio(n)?;
        let distances = (first..=last)
            .filter(|&other| other != n)
            .map(|other| n as i64 - other as i64);
        value
            .times(&value.int(n as i64).powi(order as i64)?)
            .over(&value.int(distances.product()))
    };
    (first + 1..=last).try_fold(term(first)?, |sum, n| Some(sum.plus(&term(n)?)))
}

/// The nearest singularity of the series `borel`, if the ratios of its terms settle on one.
pub(crate) fn singularity<T: Field>(borel: &[T]) -> Option<T> {
    let ratio = |n: usize| borel[n].over(&borel[n - 1]);
    let last = borel.len().checked_sub(1)?;
    let estimate = |order: usize| {
        let limit = richardson(ratio, last, order)?;
        let change = richardson(ratio, last - 1, order)?.over(&limit)?.to_c64() - 1.0;
        // The same sign and size as the last ratio rule out an agreement by chance.
        let is_near = (ratio(last)?.over(&limit)?.to_c64() - 1.0).magnitude() < 0.7;
        (is_near && change.magnitude() < SETTLED).then_some((change.magnitude(), limit))
    };
    let estimates = (1..=HIGHEST_EXTRAPOLATION).filter_map(estimate);
    estimates.min_by(|a, b| a.0.total_cmp(&b.0))?.1.inverse()
}
