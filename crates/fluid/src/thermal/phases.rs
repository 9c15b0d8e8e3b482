//! Spinodals, coexisting phases, and the density that has a given pressure.

use super::isotherm::Isotherm;
use super::results::{Coexistence, Phase};
use super::units::Scales;
use crate::root;

const STEPS: u32 = 160;

pub(super) fn solve(f: impl Fn(f64) -> Option<f64>, low: f64, high: f64) -> Option<f64> {
    let (at_low, at_high) = (f(low)?, f(high)?);
    (at_low * at_high <= 0.0).then(|| root::between(f, (low, at_low), (high, at_high), 1e-14))?
}

/// The densities up to `end` at which `f` changes its sign, with whether it rises there.
pub(super) fn crossings(f: impl Fn(f64) -> f64, end: f64) -> Vec<(f64, bool)> {
    let grid = (0..=STEPS).map(|k| end * (f64::from(k) / f64::from(STEPS)).powi(2));
    let values = Vec::from_iter(grid.map(|density| (density, f(density))));
    let changes = values
        .windows(2)
        .filter(|pair| (pair[0].1 < 0.0) != (pair[1].1 < 0.0));
    let place = |pair: &[(f64, f64)]| {
        Some((
            solve(|x| Some(f(x)), pair[0].0, pair[1].0)?,
            pair[0].1 < 0.0,
        ))
    };
    changes.filter_map(place).collect()
}

/// The parts of an isotherm on which the pressure rises.
pub(super) struct Branches<'a> {
    isotherm: &'a dyn Isotherm,
    /// The vapour spinodal.
    vapour_end: Option<f64>,
    /// From the liquid spinodal.
    liquid: Option<(f64, f64)>,
    saturated: Option<(f64, f64)>,
}

impl<'a> Branches<'a> {
    pub(super) fn new(isotherm: &'a dyn Isotherm) -> Self {
        let slope = |density| isotherm.at(density).slope().re;
        let end = isotherm.end();
        let mut turns = crossings(slope, end);
        if turns.is_empty() && isotherm.has_liquid() {
            // Just below the critical point the loop is narrower than a step.
            let dips = crossings(|density| isotherm.at(density).curvature(), end);
            if let Some(&(dip, _)) = dips.iter().find(|dip| slope(dip.0) < 0.0) {
                let side = |low, high, rises| Some((solve(|x| Some(slope(x)), low, high)?, rises));
                turns.extend(
                    side(0.0, dip, false)
                        .into_iter()
                        .chain(side(dip, end, true)),
                );
            }
        }
        let rise = turns
            .iter()
            .rposition(|turn| turn.1)
            .filter(|_| isotherm.has_liquid());
        let mut branches = Self {
            isotherm,
            vapour_end: turns.first().map(|turn| turn.0),
            liquid: rise.map(|k| (turns[k].0, turns.get(k + 1).map_or(end, |turn| turn.0))),
            saturated: None,
        };
        branches.saturated = branches.equilibrium();
        branches
    }

    fn on(&self, (low, high): (f64, f64), pressure: f64) -> Option<f64> {
        solve(
            |x| Some(self.isotherm.at(x).pressure() - pressure),
            low,
            high,
        )
    }

    fn vapour(&self, pressure: f64) -> Option<f64> {
        let end = self.vapour_end.unwrap_or(self.isotherm.end());
        // A thin gas is nearly ideal, which keeps the relative accuracy at any pressure.
        let ideal = pressure / self.isotherm.temperature();
        let near = (2.0 * ideal < end).then(|| self.on((0.0, 2.0 * ideal), pressure));
        near.flatten().or_else(|| self.on((0.0, end), pressure))
    }

    /// The densities of equal pressure and chemical potential.
    fn equilibrium(&self) -> Option<(f64, f64)> {
        let (liquid, at) = (self.liquid?, |density| self.isotherm.at(density));
        let highest = at(self.vapour_end?).pressure().min(at(liquid.1).pressure());
        let lowest = at(liquid.0).pressure().max(1e-100 * highest);
        let both = |log: f64| {
            Some((
                self.vapour(libm::exp(log))?,
                self.on(liquid, libm::exp(log))?,
            ))
        };
        let excess = |log: f64| {
            let (vapour, liquid) = both(log)?;
            Some(at(vapour).full_chemical_potential() - at(liquid).full_chemical_potential())
        };
        both(solve(
            excess,
            libm::log(lowest) + 1e-13,
            libm::log(highest) - 1e-13,
        )?)
    }

    /// The density of the stable phase at this pressure.
    pub(super) fn density(&self, pressure: f64) -> Option<f64> {
        if pressure == 0.0 {
            return Some(0.0);
        }
        let liquid = self.liquid.and_then(|branch| self.on(branch, pressure));
        let potential = |density: &f64| self.isotherm.at(*density).full_chemical_potential();
        let vapour = (pressure > 0.0).then(|| self.vapour(pressure)).flatten();
        vapour
            .into_iter()
            .chain(liquid)
            .min_by(|a, b| potential(a).total_cmp(&potential(b)))
    }

    pub(super) fn phase(&self, density: f64) -> Phase {
        let Some(vapour_end) = self.vapour_end else {
            return Phase::Fluid;
        };
        if density > vapour_end && self.liquid.is_none_or(|liquid| density < liquid.0) {
            return Phase::Unstable;
        }
        let margin = 1.0 + 1e-9;
        match self.saturated {
            Some((vapour, liquid)) if density > vapour * margin && density * margin < liquid => {
                Phase::Metastable
            }
            _ if density <= vapour_end => Phase::Vapour,
            _ => Phase::Liquid,
        }
    }
}

pub(super) fn coexistence(
    isotherm: &dyn Isotherm,
    given: f64,
    scales: Scales,
) -> Option<Coexistence> {
    let branches = Branches::new(isotherm);
    let (vapour, liquid) = branches.saturated?;
    Some(Coexistence {
        temperature: given,
        pressure: isotherm.at(vapour).pressure() * scales.pressure,
        vapour_density: vapour * scales.density,
        liquid_density: liquid * scales.density,
        vapour_spinodal: branches.vapour_end? * scales.density,
        liquid_spinodal: branches.liquid?.0 * scales.density,
    })
}
