//! The states that are asked for along one isotherm, and the doubts about them.

use super::isotherm::Isotherm;
use super::phases::Branches;
use super::request::Request;
use super::results::{Phase, ThermalState};
use super::units::Scales;
use crate::words::{Gaps, rounded};

/// Z is rough where its error is this part of it, or of 1 if it is smaller.
const ROUGH: f64 = 0.1;

pub(super) fn along(
    isotherm: &dyn Isotherm,
    temperature: f64,
    request: &Request,
    scales: Scales,
    gaps: &mut Gaps,
) -> Vec<ThermalState> {
    let branches = Branches::new(isotherm);
    let blank = |density, pressure| ThermalState {
        temperature,
        density,
        pressure,
        ..ThermalState::default()
    };
    let sought = |&pressure: &f64| {
        let density = branches.density(pressure / scales.pressure);
        blank(
            density.map(|density| density * scales.density),
            Some(pressure),
        )
    };
    let mut states = Vec::from_iter(request.pressures.iter().map(sought));
    let densities = match request.densities.is_empty() && states.is_empty() {
        true => round_steps(isotherm.usual_end() * scales.density),
        false => request.densities.clone(),
    };
    states.extend(
        densities
            .into_iter()
            .map(|density| blank(Some(density), None)),
    );
    let reduced = |state: &ThermalState| {
        let density = state.density? / scales.density;
        (density <= isotherm.end()).then_some(density)
    };
    let reached = Vec::from_iter(states.iter().filter_map(reduced));
    let mut errors = isotherm.errors(&reached).into_iter();
    let (limit, code, reason) = isotherm.limit();
    let [shown_limit, end] = [limit, isotherm.end()].map(|x| rounded(x * scales.density, 3));
    for state in &mut states {
        let Some(density) = reduced(state) else {
            gaps.add("no-state", match state.pressure {
                Some(pressure) => format!("at T = {temperature} no stable state up to the density {end} has the pressure {pressure}"),
                None => format!("at T = {temperature} there is no value above the density {end}; check the units"),
            });
            continue;
        };
        let (phase, error) = (branches.phase(density), errors.next().flatten());
        fill(state, isotherm, density, error, scales);
        state.phase = Some(phase);
        let place = format!(
            "T = {temperature}, density {}",
            rounded(density * scales.density, 4)
        );
        let size = state.z.map_or(1.0, |z| z.abs().max(1.0));
        if density > limit {
            gaps.add(
                code,
                format!("{place}: above the density {shown_limit} {reason}"),
            );
        } else if matches!(phase, Phase::Unstable | Phase::Metastable) {
            gaps.add("two-phase", format!("{place}: the fluid separates into vapour and liquid, and these are the values of one {} phase; see --coexistence", phase.name()));
        } else if error.is_none_or(|error| error > ROUGH * size) {
            gaps.add("rough-state", format!("{place}: Z is rough, so quote it with its interval; the other properties are rougher still"));
        }
        if isotherm.has_unreliable_energy(density) {
            gaps.add("unreliable-energy", format!("{place}: in a liquid or a cool dense gas, the energy can be a quarter off and the heat capacity many times; do not use them, nor the entropy, speed of sound or Joule–Thomson coefficient"));
        }
    }
    states
}

/// Five to twelve round densities up to `end`.
fn round_steps(end: f64) -> Vec<f64> {
    let decade = libm::log10(end / 12.0).floor() as i32;
    let at = |count: u32| format!("{count}e{decade}").parse().unwrap_or(f64::NAN);
    let step = [1, 2, 5]
        .into_iter()
        .find(|&step| at(13 * step) > end)
        .unwrap_or(10);
    (1..=12)
        .map(|k| at(k * step))
        .filter(|&density| density <= end)
        .collect()
}

fn fill(
    state: &mut ThermalState,
    isotherm: &dyn Isotherm,
    density: f64,
    error: Option<f64>,
    scales: Scales,
) {
    let at = isotherm.at(density);
    let finite = |value: f64| value.is_finite().then_some(value);
    let stable = |value: f64| finite(value).filter(|_| at.slope().re > 0.0 && at.cv() > 0.0);
    let ideal = density * isotherm.temperature() * scales.pressure;
    let [low, high] = [-1.0, 1.0].map(|sign| error.and_then(|error| finite(at.z() + sign * error)));
    state.z = finite(at.z());
    (state.z_low, state.z_high) = (low, high);
    state.pressure = state.pressure.or(finite(at.z() * ideal));
    state.pressure_low = low.map(|z| z * ideal);
    state.pressure_high = high.map(|z| z * ideal);
    state.helmholtz = finite(at.helmholtz());
    state.energy = finite(at.energy());
    state.entropy = finite(at.energy() - at.helmholtz());
    state.chemical_potential = finite(at.chemical_potential());
    state.cv = finite(at.cv() * scales.heat_capacity);
    state.cp = stable(at.cp() * scales.heat_capacity);
    state.speed_of_sound = stable(at.speed_of_sound() * scales.speed);
    state.joule_thomson = stable(at.joule_thomson() * scales.temperature / scales.pressure);
}
