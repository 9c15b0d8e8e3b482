//! Which orders the noise of the terms allows.

use resum_method::Settings;
use resum_method::recipe::{MethodRef, Recipe};
use resum_numeric::{Digits, Exact, Field, Polar};

/// Fixed stand-ins for normal errors, in no pattern that an approximant could follow.
const SHIFTS: [f64; 13] = [
    0.9, -1.2, -0.7, 1.1, 0.8, 1.3, -0.9, 0.7, -1.1, -1.0, -0.8, 1.2, -1.0,
];
/// This many terms in a row that bring nothing but noise end the useful part of a series.
const DROWNED_RUN: usize = 3;
/// A term brings nothing if the noise in its distance from the prediction is this share of it.
const DROWNED: f64 = 0.2;
/// No order up to this is left out.
const ALWAYS_READ: usize = 10;

/// The series with each term moved by about its uncertainty; `None` if it has none. The shifts follow
/// the terms' signs, so that a mirror image is moved alike.
pub(crate) fn shaken(series: &[Exact], sigma: &[f64]) -> Option<Vec<Exact>> {
    sigma.iter().any(|&sigma| sigma > 0.0).then_some(())?;
    let moved = |((a, sigma), shift): ((&Exact, &f64), &f64)| {
        let shift = Exact::from_f64(sigma * shift * a.to_c64().re.signum());
        a + shift.unwrap_or_default()
    };
    Some(
        series
            .iter()
            .zip(sigma)
            .zip(SHIFTS.iter().cycle())
            .map(moved)
            .collect(),
    )
}

/// The highest order worth fitting: later terms are what `predictor` expects, within the noise.
pub(crate) fn useful_order(predictor: MethodRef, series: &[Exact], shaken: &[Exact]) -> usize {
    let surprise = |terms: &[Exact], n: usize| {
        let fitted = Recipe::new(predictor, n - 1)
            .fit(terms, &Settings::new())
            .ok()?;
        let predicted = fitted.coefficients(n, Digits::new(40).ok()?).ok()?.pop()?;
        Some((predicted.big() - resum_numeric::Big::new(&terms[n], 192)).to_c64())
    };
    let mut run = 0;
    let top = series.len().saturating_sub(1);
    let last = (ALWAYS_READ + 1 - DROWNED_RUN..top).find(|&n| {
        let both = surprise(series, n).zip(surprise(shaken, n));
        let is_drowned = both.is_some_and(|(a, b)| (a - b).magnitude() > DROWNED * a.magnitude());
        run = if is_drowned { run + 1 } else { 0 };
        run == DROWNED_RUN
    });
    last.unwrap_or(top)
}
