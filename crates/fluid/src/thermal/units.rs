//! Between reduced and real units.

use crate::error::FluidError;

/// Both are exact in the SI.
const BOLTZMANN: f64 = 1.380649e-23;
const AVOGADRO: f64 = 6.02214076e23;

/// The units of a potential's energy and length, and the mass of its particles.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RealUnits {
    epsilon: f64,
    sigma: f64,
    molar_mass: Option<f64>,
}

impl RealUnits {
    /// From ε/k in kelvin, σ in ångström and, for the speed of sound, the molar mass in g/mol.
    ///
    /// # Errors
    /// If one of them is not a positive number of a sensible size.
    pub fn new(epsilon: f64, sigma: f64, molar_mass: Option<f64>) -> Result<Self, FluidError> {
        let given = [
            (Some(epsilon), 1e-3..1e7, "ε/k is in kelvin"),
            (Some(sigma), 1e-2..1e6, "σ is in ångström"),
            (molar_mass, 0.5..1e15, "the molar mass is in g/mol"),
        ];
        for (value, range, unit) in given {
            if let Some(value) = value.filter(|value| !range.contains(value)) {
                return Err(FluidError::Request(format!(
                    "{unit}, from {:?} to {:e}, and cannot be {value:?}",
                    range.start, range.end
                )));
            }
        }
        Ok(Self {
            epsilon,
            sigma,
            molar_mass,
        })
    }

    pub(super) fn scales(self) -> Scales {
        let (volume, gas) = ((self.sigma * 1e-10).powi(3), BOLTZMANN * AVOGADRO);
        Scales {
            is_real: true,
            temperature: self.epsilon,
            density: 1e-3 / (AVOGADRO * volume),
            pressure: 1e-6 * BOLTZMANN * self.epsilon / volume,
            heat_capacity: gas,
            speed: self
                .molar_mass
                .map_or(f64::NAN, |mass| (gas * self.epsilon / (1e-3 * mass)).sqrt()),
        }
    }
}

/// What one reduced unit of each quantity is in the user's units.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scales {
    pub(super) is_real: bool,
    pub(super) temperature: f64,
    pub(super) density: f64,
    pub(super) pressure: f64,
    pub(super) heat_capacity: f64,
    pub(super) speed: f64,
}

impl Scales {
    pub(super) const REDUCED: Self = Self {
        is_real: false,
        temperature: 1.0,
        density: 1.0,
        pressure: 1.0,
        heat_capacity: 1.0,
        speed: 1.0,
    };
}
