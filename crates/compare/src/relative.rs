//! Relative errors, to the resolution of doubles.

use resum_numeric::Polar;
use resum_study::Complex64;

/// Relative errors are rounded to this: below it they are the rounding of doubles.
pub(crate) const RESOLUTION: f64 = 1e-13;

/// The modulus of the difference over that of the truth.
pub(crate) fn relative_error(value: Complex64, truth: Complex64) -> Option<f64> {
    (truth != Complex64::ZERO).then(|| resolved((value - truth).magnitude() / truth.magnitude()))
}

pub(crate) fn resolved(relative: f64) -> f64 {
    if relative.abs() > 1.0 {
        return relative;
    }
    (relative / RESOLUTION).round() * RESOLUTION
}

/// Errors this close are the same function by two routes, or both exact.
pub(crate) fn ties(error: f64, least: f64) -> bool {
    error <= least * (1.0 + 1e-6) + 10.0 * RESOLUTION
}
