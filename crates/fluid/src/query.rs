//! What is asked of a fluid.

use resum_eos::Thermodynamics;
use resum_numeric::{Digits, Exact};

use crate::error::FluidError;

/// The states to find. The default is round densities from zero up to freezing or the spinodal.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Query {
    pub(crate) densities: Vec<Exact>,
    pub(crate) pressures: Vec<Exact>,
    pub(crate) max_density: Option<Exact>,
    pub(crate) digits: Option<Digits>,
}

impl Query {
    /// One state at each density; with none, the default.
    pub fn densities(densities: &[Exact]) -> Self {
        Self {
            densities: densities.to_vec(),
            ..Self::default()
        }
    }

    /// Every state that has one of these pressures x·Z; with none, the default.
    pub fn pressures(pressures: &[Exact]) -> Self {
        Self {
            pressures: pressures.to_vec(),
            ..Self::default()
        }
    }

    /// The highest density to search for a pressure or a spinodal.
    pub fn max_density(mut self, x: Exact) -> Self {
        self.max_density = Some(x);
        self
    }

    /// Certifies so many digits. `auto` gives only those that its intervals settle, and a named
    /// method that is known only in doubles at most 8; both with a warning.
    pub fn digits(mut self, digits: Digits) -> Self {
        self.digits = Some(digits);
        self
    }

    /// Refuses now what any fluid would refuse later.
    ///
    /// # Errors
    /// A negative or complex density, a complex pressure, or too many digits.
    pub fn check(&self) -> Result<(), FluidError> {
        let mut densities = self.densities.iter().chain(&self.max_density);
        if let Some(x) = densities.find(|x| !x.is_real() || **x < Exact::zero()) {
            return Err(FluidError::BadDensity(x.clone().into()));
        }
        if let Some(pressure) = self.pressures.iter().find(|pressure| !pressure.is_real()) {
            return Err(FluidError::BadPressure(pressure.clone().into()));
        }
        match self.digits.map_or(0, Digits::get) {
            digits if digits > Thermodynamics::MAX_DIGITS => Err(FluidError::TooManyDigits(digits)),
            _ => Ok(()),
        }
    }
}
