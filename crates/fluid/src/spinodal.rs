//! Whether a maximum of the pressure is the vapour spinodal.

use resum_analysis::Warnings;
use resum_numeric::Polar;
use resum_study::{Fit, Method, SingularPoint, StudyError};

use crate::attraction::{Attractive, CLOSED_FORM};
use crate::words::rounded;

enum PressureMaximum {
    Spinodal,
    /// Its place is uncertain, and near a critical point so is its existence.
    UncertainSpinodal,
    /// With the reason.
    Artefact(&'static str),
}

fn judge(fit: &Fit, x: f64) -> Result<PressureMaximum, StudyError> {
    let is_beside =
        |point: &SingularPoint| point.spurious && (point.position - x).magnitude() < 0.1 * x;
    if fit.method() != Method::Auto && fit.singularities().iter().any(is_beside) {
        let reason = "a spurious singularity is beside it; try another method or order";
        return Ok(PressureMaximum::Artefact(reason));
    }
    let band = fit.band(&[x])?.pop().flatten();
    let band = band.and_then(|band| Some((band.value, band.interval?.half_width())));
    if band.is_none_or(|(_, error)| error > CLOSED_FORM)
        && Attractive::of(fit).is_some_and(|series| !series.confirms_spinodal(x))
    {
        let reason = "the series itself does not bear it out; `resum fluid` is made for fluids with attraction";
        return Ok(PressureMaximum::Artefact(reason));
    }
    let Some((z, error)) = band else {
        return Ok(PressureMaximum::UncertainSpinodal);
    };
    // An error in Z grows as x^(order + 1), so that of the pressure's slope is order + 2 times
    // as large; the slope of an ideal gas is 1.
    Ok(if error > 0.5 * z.abs() {
        PressureMaximum::Artefact("the sum has not converged there")
    } else if (fit.order() + 2) as f64 * error > 0.25 {
        PressureMaximum::UncertainSpinodal
    } else {
        PressureMaximum::Spinodal
    })
}

/// Judges the maximum at `x`, and warns a user whose states reach the density `largest`.
pub(crate) fn is_spinodal(
    fit: Option<&Fit>,
    x: f64,
    largest: f64,
    warnings: &mut Warnings,
) -> Result<bool, StudyError> {
    let place = rounded(x, 6);
    match fit.map_or(Ok(PressureMaximum::Spinodal), |fit| judge(fit, x))? {
        PressureMaximum::Spinodal => {}
        PressureMaximum::UncertainSpinodal => warnings.add("uncertain-spinodal", format!("the spinodal at x = {place} lies where the sum is uncertain, so it is a rough estimate and may not be real")),
        PressureMaximum::Artefact(reason) => {
            if largest > x {
                warnings.add("false-spinodal", format!("the pressure stops rising at x = {place}, but this is not taken for a spinodal, as {reason}"));
            }
            return Ok(false);
        }
    }
    if largest > x {
        let largest = rounded(largest, 6);
        warnings.add("past-spinodal", format!("x = {largest} is past the vapour spinodal at x = {place}, where the pressure stops rising: beyond it the vapour is unstable, and a virial series does not describe the liquid"));
    }
    Ok(true)
}
