//! What is found of a fluid. The fields are those of the command's JSON.

use resum_study::Warning;
use serde::{Deserialize, Serialize};

/// The answer to a [`Request`](super::Request).
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Properties {
    /// `corrected-reference`, `factor` or `truncated`.
    pub method: String,
    /// `reduced`, with σ = ε = k = m = 1, or `real`.
    pub units: String,
    /// By temperature, then in the order asked.
    pub states: Vec<ThermalState>,
    /// If it was asked for, and there is one.
    pub critical: Option<CriticalPoint>,
    /// Where B_2 is zero; it comes with the critical point.
    pub boyle_temperature: Option<f64>,
    /// In the order of the temperatures.
    pub coexistence: Vec<Coexistence>,
    /// What the result rests on.
    pub explanation: Vec<String>,
    /// What a reader should know.
    #[serde(skip)]
    pub warnings: Vec<Warning>,
}

/// One state. What does not exist there is `None`. Real units are given in brackets.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ThermalState {
    /// The temperature (K).
    pub temperature: f64,
    /// The number density (mol/L).
    pub density: Option<f64>,
    /// P/(ρkT).
    pub z: Option<f64>,
    /// The lower end of its 95 % interval.
    pub z_low: Option<f64>,
    /// The upper end.
    pub z_high: Option<f64>,
    /// The pressure (MPa).
    pub pressure: Option<f64>,
    /// The lower end of its 95 % interval.
    pub pressure_low: Option<f64>,
    /// The upper end.
    pub pressure_high: Option<f64>,
    /// The residual Helmholtz energy per particle, over kT.
    pub helmholtz: Option<f64>,
    /// The residual energy per particle, over kT.
    pub energy: Option<f64>,
    /// The residual entropy per particle, over k.
    pub entropy: Option<f64>,
    /// The residual chemical potential, over kT.
    pub chemical_potential: Option<f64>,
    /// The heat capacity at constant volume, with the 3k/2 of an ideal gas of atoms (J/(mol K)).
    pub cv: Option<f64>,
    /// The same at constant pressure.
    pub cp: Option<f64>,
    /// The speed of sound (m/s).
    pub speed_of_sound: Option<f64>,
    /// ∂T/∂P at constant enthalpy (K/MPa).
    pub joule_thomson: Option<f64>,
    /// Where it lies in the phase diagram.
    pub phase: Option<Phase>,
}

/// Where a state lies in the phase diagram, which has no solid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Phase {
    /// On an isotherm with no transition.
    Fluid,
    /// Thinner than the saturated vapour.
    Vapour,
    /// Denser than the saturated liquid.
    Liquid,
    /// Between a saturated phase and its spinodal.
    Metastable,
    /// Between the spinodals.
    Unstable,
}

impl Phase {
    /// Its name in the output.
    pub fn name(self) -> &'static str {
        match self {
            Self::Fluid => "fluid",
            Self::Vapour => "vapour",
            Self::Liquid => "liquid",
            Self::Metastable => "metastable",
            Self::Unstable => "unstable",
        }
    }
}

/// Where vapour and liquid become one.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CriticalPoint {
    /// The temperature.
    pub temperature: f64,
    /// The lower end of its 95 % interval.
    pub temperature_low: f64,
    /// The upper end.
    pub temperature_high: f64,
    /// The density.
    pub density: f64,
    /// The lower end of its 95 % interval.
    pub density_low: f64,
    /// The upper end.
    pub density_high: f64,
    /// The pressure.
    pub pressure: f64,
    /// The lower end of its 95 % interval.
    pub pressure_low: f64,
    /// The upper end.
    pub pressure_high: f64,
}

/// Vapour and liquid in equilibrium.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Coexistence {
    /// The temperature.
    pub temperature: f64,
    /// The vapour pressure.
    pub pressure: f64,
    /// The density of the saturated vapour.
    pub vapour_density: f64,
    /// The density of the saturated liquid.
    pub liquid_density: f64,
    /// The highest density of a metastable vapour.
    pub vapour_spinodal: f64,
    /// The lowest density of a metastable liquid.
    pub liquid_spinodal: f64,
}
