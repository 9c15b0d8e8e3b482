//! Where to look when the user names no points.

use resum_numeric::{Exact, Field};
use resum_study::Fit;

use crate::series::Loaded;

/// The end of the range of interest: a data set's own, or short of the first singularity on the
/// positive axis, or else about the radius of convergence.
pub(crate) fn natural_end(series: &Loaded, fit: Option<&Fit>) -> f64 {
    if let Some((_, end)) = series.info.and_then(|info| info.range()) {
        return end;
    }
    let radius =
        radius(&series.coefficients[..=fit.map_or(series.coefficients.len() - 1, Fit::order)]);
    round_down(
        fit.and_then(|fit| first_singularity(fit, false))
            .map_or(radius, |x_c| (0.8 * x_c).min(2.0 * radius)),
    )
}

/// The first singular point on the positive axis.
pub(crate) fn first_singularity(fit: &Fit, spurious_too: bool) -> Option<f64> {
    let points = fit
        .singularities()
        .into_iter()
        .filter(|point| spurious_too || !point.spurious);
    points
        .map(|point| point.position)
        .filter(|x| x.im == 0.0 && x.re > 0.0)
        .map(|x| x.re)
        .reduce(f64::min)
}

/// The root test between the first and the last term that is not zero; 1 if it says nothing.
fn radius(coefficients: &[Exact]) -> f64 {
    let mut terms = coefficients
        .iter()
        .enumerate()
        .filter(|(_, a)| !a.is_zero());
    let slope = terms
        .next()
        .zip(terms.next_back())
        .map(|((m, first), (n, last))| (first.log2_abs() - last.log2_abs()) / (n - m) as f64);
    slope.map_or(1.0, |slope| slope.clamp(-900.0, 900.0).exp2())
}

fn decimal(digits: f64, exponent: f64) -> f64 {
    format!("{digits}e{exponent}").parse().unwrap_or(1.0)
}

/// To one significant digit.
pub(crate) fn round_down(x: f64) -> f64 {
    let exponent = (x * (1.0 + 1e-9)).log10().floor();
    decimal(
        (x / decimal(1.0, exponent) * (1.0 + 1e-9)).floor(),
        exponent,
    )
}

/// At most `most` round points above zero, the last of them `end`.
pub(crate) fn round_points(end: f64, most: u32) -> Vec<Exact> {
    let exponent = (end / f64::from(most)).log10().floor();
    let is_enough = |step: &f64| decimal(step * f64::from(most), exponent) >= end;
    let step = [1.0, 2.0, 5.0].into_iter().find(is_enough).unwrap_or(10.0);
    let inner = (1..most)
        .map(|i| decimal(step * f64::from(i), exponent))
        .take_while(|x| *x < 0.95 * end);
    inner.chain([end]).filter_map(Exact::from_f64).collect()
}

/// The range of a plot: the real points that were asked for, with zero if there is only one.
pub(crate) fn span(points: &[Exact]) -> Option<(f64, f64)> {
    let real = || points.iter().filter(|x| x.is_real()).map(Exact::to_f64);
    let (low, high) = (real().reduce(f64::min)?, real().reduce(f64::max)?);
    let (low, high) = if points.len() > 10 && low < high {
        (low, high)
    } else {
        (low.min(0.0), high.max(0.0))
    };
    (low < high).then_some((low, high))
}

pub(crate) fn largest(points: &[Exact]) -> f64 {
    points
        .iter()
        .filter(|x| x.is_real())
        .map(Exact::to_f64)
        .fold(f64::MIN, f64::max)
}
