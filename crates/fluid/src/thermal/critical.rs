//! The critical point and the Boyle temperature.

use resum_analysis::Warnings;
use resum_virial::Virial;

use super::Model;
use super::isotherm::Isotherm;
use super::phases::{crossings, solve};
use super::results::CriticalPoint;
use super::units::Scales;
use crate::root;

/// The least relative errors of T_c, ρ_c and P_c: a smooth a(T, ρ) has no critical fluctuations.
const FLOORS: [f64; 3] = [0.015, 0.08, 0.07];
/// The same for a truncated series, whose critical point lies at too low a density.
const SERIES_FLOORS: [f64; 3] = [0.03, 0.3, 0.2];

/// The density at which the pressure rises least, among those that a critical point can have.
fn flattest(isotherm: &dyn Isotherm) -> Option<f64> {
    let end = isotherm.end() * if isotherm.has_liquid() { 0.6 } else { 1.0 };
    let turns = crossings(|density| isotherm.at(density).curvature(), end);
    let slope = |density: &f64| isotherm.at(*density).slope().re;
    let dips = turns.into_iter().filter(|turn| turn.1).map(|turn| turn.0);
    dips.min_by(|a, b| slope(a).total_cmp(&slope(b)))
}

/// Negative below the critical temperature.
fn least_slope(model: &Model, temperature: f64) -> Option<f64> {
    let isotherm = model.isotherm(temperature).ok()?;
    match flattest(&*isotherm) {
        Some(density) => Some(isotherm.at(density).slope().re),
        None => (isotherm.at(0.0).curvature() > 0.0).then_some(1.0),
    }
}

fn temperature(model: &Model) -> Option<f64> {
    let known = |temperature: f64| Some((temperature, least_slope(model, temperature)?));
    let (low, high) = match model {
        Model::Repulsive(_) => return None,
        Model::Attractive(split) => {
            // The mean field of Carnahan and Starling's spheres gives the start.
            let volume = split.diameter(split.depth).0.re.powi(3) * std::f64::consts::FRAC_PI_6;
            let start = known((-split.strength / (20.0 * volume)).max(0.3 * split.depth))?;
            let is_below = start.1 < 0.0;
            let step = if is_below { 1.1 } else { 1.0 / 1.1 };
            let walk = std::iter::successors(Some((start, start)), |(_, at)| {
                Some((*at, known(at.0 * step)?))
            });
            let (before, after) = walk.take(30).find(|(_, at)| (at.1 < 0.0) != is_below)?;
            if is_below {
                (before, after)
            } else {
                (after, before)
            }
        }
        Model::Table(table) => {
            let rows = Vec::from_iter(table.temperatures.iter().filter_map(|&t| known(t)));
            let pair = rows
                .windows(2)
                .find(|pair| pair[0].1 < 0.0 && pair[1].1 >= 0.0)?;
            (pair[0], pair[1])
        }
    };
    root::between(|t| least_slope(model, t), low, high, 1e-9)
}

/// T_c, ρ_c and P_c, by one step of Newton's method from an isotherm close to them.
fn nearby(isotherm: &dyn Isotherm) -> Option<[f64; 3]> {
    let density = flattest(isotherm)?;
    let (at, temperature) = (isotherm.at(density), isotherm.temperature());
    let step = -temperature * at.slope().re / at.slope().v1;
    Some([
        temperature + step,
        density,
        at.pressure() + step * density * at.thermal_pressure(),
    ])
}

fn located(model: &Model) -> Option<(&Model, Box<dyn Isotherm>, [f64; 3])> {
    let isotherm = model.isotherm(temperature(model)?).ok()?;
    let values = nearby(&*isotherm)?;
    // The search also ends at a jump, where a dip appears that is no critical point.
    let is_true = (values[0] / isotherm.temperature() - 1.0).abs() < 1e-3 && values[2] > 0.0;
    is_true.then_some((model, isotherm, values))
}

pub(super) fn point(
    model: &Model,
    scales: Scales,
    warnings: &mut Warnings,
) -> Option<CriticalPoint> {
    // Noise in the last coefficients can hide the critical point that the earlier ones show.
    let candidates = match model {
        Model::Table(table) => (3..=table.order())
            .rev()
            .map(|order| Model::Table(table.cut(order)))
            .collect(),
        _ => vec![model.clone()],
    };
    let Some((model, isotherm, values)) = candidates.iter().find_map(located) else {
        warnings.add("no-critical-point", match model {
            Model::Repulsive(_) => "a repulsive fluid has no critical point, and no liquid",
            Model::Attractive(_) => "no critical point was found; the attraction may be too short or too weak for one",
            Model::Table(_) => "these coefficients show no critical point between their temperatures; give temperatures on both sides of it, or the potential",
        });
        return None;
    };
    let floors = match model {
        Model::Attractive(split) if split.is_usual() => FLOORS,
        Model::Attractive(_) | Model::Repulsive(_) => FLOORS.map(|floor| 3.0 * floor),
        Model::Table(table) => {
            warnings.add("rough-critical-point", format!("the critical point of the series to B_{} is rough, and its density is usually too low; give the potential for a better one", table.order()));
            SERIES_FLOORS
        }
    };
    let rivals = Vec::from_iter(
        isotherm
            .rivals()
            .iter()
            .filter_map(|rival| nearby(&**rival)),
    );
    let scale = [scales.temperature, scales.density, scales.pressure];
    let [t, rho, p] = std::array::from_fn(|k| {
        let changes = rivals.iter().map(|rival| rival[k] - values[k]);
        let error = changes.fold(floors[k] * values[k], libm::hypot);
        [values[k], (values[k] - error).max(0.0), values[k] + error].map(|x| x * scale[k])
    });
    Some(CriticalPoint {
        temperature: t[0],
        temperature_low: t[1],
        temperature_high: t[2],
        density: rho[0],
        density_low: rho[1],
        density_high: rho[2],
        pressure: p[0],
        pressure_low: p[1],
        pressure_high: p[2],
    })
}

/// Where B_2 is zero.
pub(super) fn boyle(model: &Model) -> Option<f64> {
    let second = |temperature: f64| match model {
        Model::Attractive(split) => {
            let request = Virial::new(&split.potential)
                .temperatures(&[temperature])
                .order(2);
            Some(request.samples(0).run().ok()?.coefficients.first()?.value)
        }
        Model::Table(table) => Some(table.at(temperature).coefficients[0].re),
        Model::Repulsive(_) => None,
    };
    let ladder = match model {
        Model::Attractive(split) => (-3..14).map(|k| split.depth * 2_f64.powi(k)).collect(),
        Model::Table(table) => table.temperatures.clone(),
        Model::Repulsive(_) => Vec::new(),
    };
    ladder
        .windows(2)
        .find_map(|pair| solve(second, pair[0], pair[1]))
}
