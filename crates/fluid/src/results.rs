//! What a fluid answers.

use resum_numeric::{Exact, Number};
use resum_study::{Interval, Warning};

/// The answer to a [`Query`](crate::Query).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct States {
    /// In the order asked. A pressure has one for each of its densities, lowest first.
    pub states: Vec<FluidState>,
    /// The vapour spinodal, if the densities searched have one that is no artefact of the sum.
    pub spinodal: Option<Spinodal>,
    /// For the default method, sentences that say which methods it used and why.
    pub explanation: Vec<String>,
    /// Every warning, those of the fit first.
    pub warnings: Vec<Warning>,
}

impl States {
    /// The densities of the states that have one, rounded to doubles.
    pub fn densities(&self) -> Vec<Exact> {
        let density = |state: &FluidState| Exact::from_f64(state.x.as_ref()?.to_c64().re);
        self.states.iter().filter_map(density).collect()
    }
}

/// The properties at one density. Whatever does not exist is `None`, with a warning.
///
/// Residual means in excess of the ideal gas at the same density and temperature.
///
/// Intervals are of 95 %, truncation and noise together. That of the density or pressure that was
/// given has no width. A reference equation has none, nor has a property that may be infinite.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct FluidState {
    /// The density; `None` for a pressure that no density has.
    pub x: Option<Number>,
    /// The compressibility factor P/(ρkT).
    pub z: Option<Number>,
    /// The 95 % interval of Z; a reference equation has none.
    pub z_interval: Option<Interval>,
    /// x·Z: the pressure over kT, in the unit in which x measures the density.
    pub pressure: Option<Number>,
    /// The residual Helmholtz energy per particle, over kT.
    pub helmholtz: Option<Number>,
    /// The residual chemical potential, over kT.
    pub chemical_potential: Option<Number>,
    /// The isothermal compressibility over that of the ideal gas, 1/(d(xZ)/dx).
    pub compressibility: Option<Number>,
    /// The interval of the density.
    pub x_interval: Option<Interval>,
    /// The interval of the pressure.
    pub pressure_interval: Option<Interval>,
    /// The interval of the Helmholtz energy.
    pub helmholtz_interval: Option<Interval>,
    /// The interval of the chemical potential.
    pub chemical_potential_interval: Option<Interval>,
    /// The interval of the compressibility.
    pub compressibility_interval: Option<Interval>,
    pub(crate) is_doubtful: bool,
    pub(crate) exact_x: Option<Exact>,
    /// In the Helmholtz energy, where that is more than rounding.
    pub(crate) quadrature_error: f64,
}

impl FluidState {
    /// Whether the pressure rises with density. A metastable state is stable in this sense.
    pub fn is_stable(&self) -> Option<bool> {
        Some(!self.compressibility.as_ref()?.is_negative())
    }

    /// Whether this is a density found for a pressure where the sum cannot be trusted, as past a
    /// singularity. It may be no state of the fluid, and a warning says why.
    pub fn is_doubtful(&self) -> bool {
        self.is_doubtful
    }

    /// x, Z, the pressure and then the others, each with its interval.
    pub(crate) fn properties(&mut self) -> [(&mut Option<Number>, Option<Interval>); 6] {
        [
            (&mut self.x, self.x_interval),
            (&mut self.z, self.z_interval),
            (&mut self.pressure, self.pressure_interval),
            (&mut self.helmholtz, self.helmholtz_interval),
            (
                &mut self.chemical_potential,
                self.chemical_potential_interval,
            ),
            (&mut self.compressibility, self.compressibility_interval),
        ]
    }
}

/// The first density at which the pressure stops rising.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Spinodal {
    /// The density.
    pub x: Number,
    /// The pressure x·Z there.
    pub pressure: Option<Number>,
    /// The 95 % interval of the density; `None` if the pressure may as well go on rising.
    pub x_interval: Option<Interval>,
    /// That of the pressure.
    pub pressure_interval: Option<Interval>,
}
