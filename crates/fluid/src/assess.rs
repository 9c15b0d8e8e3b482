//! What a fit says of the states found on its curve: intervals, doubts and sure digits.

use resum_analysis::{DigitCutter, Warnings};
use resum_numeric::{Exact, Number};
use resum_study::{Estimate, Fit, Interval, Method, StudyError, Value, range};

use crate::attraction::{Attractive, CLOSED_FORM, NEAR_SPINODAL};
use crate::curve::Curve;
use crate::intervals::{Intervals, Local, double};
use crate::margins::Bands;
use crate::query::Query;
use crate::results::{FluidState, Spinodal, States};
use crate::words::{Gaps, rounded};

fn real(value: &Value) -> Option<&Estimate> {
    value.estimate.as_ref().ok().filter(|z| z.value.is_real())
}

/// Gives the states the Z of the fit's own summary, and all their intervals.
pub(crate) fn states(
    fit: &Fit,
    curve: &Curve,
    query: &Query,
    found: &mut States,
    warnings: &mut Warnings,
) -> Result<(), StudyError> {
    let are_sought = !query.pressures.is_empty();
    let placed = found.states.iter_mut();
    let (states, densities): (Vec<_>, Vec<_>) = placed
        .filter_map(|state| state.exact_x.clone().map(|x| (state, x)))
        .unzip();
    let summary = fit.summary(&densities, 0)?;
    warnings.add_all(&summary.warnings);
    found.explanation = summary.explanation;
    let intervals = Intervals::new(fit, curve, Bands::new(fit, curve, &densities, are_sought)?);
    // An approximant may run smoothly through the place where the methods together have a pole.
    let judge = (are_sought && fit.method() != Method::Auto).then(|| fit.with_method(Method::Auto));
    let barrier = judge.and_then(|auto| range::first_singularity(&auto.ok()?, false));
    let mut gaps = Gaps::default();
    // Terms that follow a pattern have shown the core too.
    let reach = Attractive::of(fit)
        .filter(|_| !fit.follows_pattern())
        .map_or(f64::INFINITY, |series| series.reach());
    for (state, value) in states.into_iter().zip(&summary.values) {
        let (x, z) = (value.x.to_f64(), real(value).filter(|_| state.z.is_some()));
        let is_supported = |z: &&Estimate| {
            x <= reach
                || z.interval
                    .is_some_and(|ends| ends.half_width() < CLOSED_FORM)
        };
        let supported = z.filter(is_supported);
        if z.is_some() && supported.is_none() {
            gaps.add("attractive-isotherm", format!("beyond x = {} one isotherm of a fluid with attraction cannot be summed reliably, so it has no interval there; give the potential to `resum fluid`", rounded(reach, 3)));
        }
        let local = supported.and_then(|z| intervals.at(x, z));
        state.z_interval = supported.and_then(|z| z.interval);
        if let Some(z) = z.filter(|_| query.digits.is_none() || curve.blend.is_some()) {
            adopt(state, &z.value, (!are_sought).then_some(&value.x));
        }
        match (&local, double(&state.pressure)) {
            (Some(local), Some(pressure)) if are_sought => local.at_pressure(state, pressure),
            (Some(local), _) => local.at_density(state),
            (None, _) => {}
        }
        let place = rounded(x, 6);
        let doubt = (are_sought && x > 0.0).then(|| doubt(state, local.as_ref(), x, barrier));
        if let Some(reason) = doubt.flatten() {
            state.is_doubtful = true;
            gaps.add("doubtful-density", format!("the density x = {place} is marked as doubtful, since {reason}: it may be an artefact of the sum, and no state of the fluid"));
        } else if local.is_some() && lacks_interval(state) {
            gaps.add("unbounded-property", format!("at x = {place} the interval of Z sets no bound on some property, which therefore has no interval"));
        }
    }
    gaps.warn(warnings);
    Ok(())
}

/// A quick value can differ in its last bit from that of a summary, which `resum sum` prints.
fn adopt(state: &mut FluidState, z: &Number, given_density: Option<&Exact>) {
    state.z = Some(z.clone());
    if let Some((x, exact)) = given_density.zip(z.to_exact()) {
        state.pressure = Some(Number::from_exact(&(x * exact), z.digits()));
    }
}

fn lacks_interval(state: &mut FluidState) -> bool {
    let mut properties = state.properties().into_iter();
    properties.any(|(value, interval)| value.is_some() && interval.is_none())
}

/// Why a density that has the pressure asked for may be no state of the fluid.
fn doubt(
    state: &FluidState,
    local: Option<&Local>,
    x: f64,
    barrier: Option<f64>,
) -> Option<&'static str> {
    if barrier.is_some_and(|x_c| x > x_c) {
        return Some("it lies past a singularity");
    }
    let Some((local, band)) = local.zip(state.z_interval) else {
        return Some("Z has no interval there");
    };
    // At zero pressure Z is zero too, however sure the density is.
    let size = double(&state.z)?.abs();
    if 2.0 * band.half_width() > size && double(&state.pressure) != Some(0.0) {
        Some("the interval of Z is wider than Z itself")
    } else if !local.margins.has_converged {
        Some("the sum has not converged on the way there")
    } else {
        let reason = "the interval of Z sets no bound on it";
        state.x_interval.is_none().then_some(reason)
    }
}

pub(crate) fn spinodal(fit: &Fit, curve: &Curve, found: &mut Spinodal) -> Result<(), StudyError> {
    let at = Vec::from_iter(found.x.to_f64().and_then(Exact::from_f64));
    let intervals = Intervals::new(fit, curve, Bands::new(fit, curve, &at, true)?);
    for value in fit.values(&at)? {
        if let Some(local) = real(&value).and_then(|z| intervals.at(value.x.to_f64(), z)) {
            local.at_spinodal(found);
            let x = value.x.to_f64();
            // Where the band of Z is too wide to bound it, the last two truncations still do.
            if Attractive::of(fit).is_some_and(|series| series.confirms_spinodal(x)) {
                let near = Interval::new(x * (1.0 - NEAR_SPINODAL), x * (1.0 + NEAR_SPINODAL));
                found.x_interval.get_or_insert(near);
            }
        }
    }
    Ok(())
}

/// Leaves every number that was not given with the digits that are right.
pub(crate) fn cut_digits(found: &mut States, are_sought: bool, cutter: &mut DigitCutter) {
    for state in &mut found.states {
        let [x, z, pressure, others @ ..] = state.properties();
        let unknown = if are_sought { x } else { pressure };
        for (value, interval) in [unknown, z].into_iter().chain(others) {
            value.iter_mut().for_each(|v| cutter.cut(v, interval));
        }
    }
    if let Some(at) = &mut found.spinodal {
        cutter.cut(&mut at.x, at.x_interval);
        if let Some(pressure) = &mut at.pressure {
            cutter.cut(pressure, at.pressure_interval);
        }
    }
}
