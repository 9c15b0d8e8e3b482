//! Where to look when no points are named. Distances are values of the series' own t.

use resum_numeric::Exact;
use resum_series::{Variable, log2_radius};

use crate::fit::Fit;

/// The radius of convergence by the root test, held to `2^±most`; 1 if the test says nothing.
fn radius(coefficients: &[Exact], variable: &Variable, most: f64) -> f64 {
    let log2 = log2_radius(coefficients).unwrap_or(0.0);
    variable.distance(libm::exp2(log2.clamp(-most, most)))
}

/// The end of the range in which to show a sum: short of the first singularity of `fit` on the
/// positive axis, or else about the radius of convergence.
pub fn shown_end(coefficients: &[Exact], variable: &Variable, fit: Option<&Fit>) -> f64 {
    let used = fit.and_then(|fit| coefficients.get(..=fit.order()));
    let radius = radius(used.unwrap_or(coefficients), variable, 900.0).clamp(1e-300, 1e300);
    let singularity = fit.and_then(|fit| first_singularity(fit, false));
    round_down(singularity.map_or(radius, |t_c| (0.8 * t_c).min(2.0 * radius)))
}

/// The range of x in which to score methods, given the x of a singularity, and its rule in words.
/// There is none if it is beyond the range of doubles.
pub fn scored(
    coefficients: &[Exact],
    variable: &Variable,
    singularity: Option<f64>,
) -> Option<((f64, f64), &'static str)> {
    let radius = radius(coefficients, variable, f64::INFINITY);
    if !(1e-300..=1e300).contains(&radius) {
        return None;
    }
    let (end, rule) = match singularity.and_then(|x_c| variable.t(&x_c)) {
        Some(t_c) if t_c < 4.0 * radius => {
            (0.9 * t_c, "to nine tenths of the singularity's position")
        }
        _ => (radius, "to where the last term is as large as the first"),
    };
    let two_digits = |x: f64| format!("{x:.1e}").parse().unwrap_or(x);
    let range = match variable.centre().map(Exact::to_f64) {
        Some(centre) => {
            let end = variable.x(&two_digits(end))?;
            (centre.min(end), centre.max(end))
        }
        None => {
            let [near, far] = [variable.x(&end)?, variable.x(&(end / 10.0))?].map(two_digits);
            (near.min(far), near.max(far))
        }
    };
    Some((range, rule))
}

/// The t of the first singular point at which t is positive.
pub fn first_singularity(fit: &Fit, spurious_too: bool) -> Option<f64> {
    let points = fit.singularities().into_iter();
    points
        .filter(|point| (spurious_too || !point.spurious) && point.position.im == 0.0)
        .filter_map(|point| fit.study().powers().t(&point.position.re))
        .filter(|t| *t > 0.0)
        .reduce(f64::min)
}

fn decimal(digits: f64, exponent: f64) -> f64 {
    format!("{digits}e{exponent}").parse().unwrap_or(1.0)
}

/// A positive `x`, rounded down to one significant digit.
pub fn round_down(x: f64) -> f64 {
    let exponent = libm::log10(x * (1.0 + 1e-9)).floor();
    decimal(
        (x / decimal(1.0, exponent) * (1.0 + 1e-9)).floor(),
        exponent,
    )
}

/// At most `most` round points above zero, the last of them `end`.
pub fn round_points(end: f64, most: u32) -> Vec<Exact> {
    let exponent = libm::log10(end / f64::from(most)).floor();
    let is_enough = |step: &f64| decimal(step * f64::from(most), exponent) >= end;
    let step = [1.0, 2.0, 5.0].into_iter().find(is_enough).unwrap_or(10.0);
    let inner = (1..most)
        .map(|i| decimal(step * f64::from(i), exponent))
        .take_while(|x| *x < 0.95 * end);
    inner.chain([end]).filter_map(Exact::from_f64).collect()
}
