//! The scaling variable and second virial coefficient of inverse-power potentials.

use resum_numeric::{Big, Digits, Exact, Field, Number};

use crate::EosError;
use crate::error::require;
use crate::precise::settled;

/// Particles in three dimensions with the pair potential ε(σ/r)^p.
///
/// Z depends on density and temperature only through y = ρσ³(ε/kT)^(3/p).
///
/// ```
/// use resum_numeric::Digits;
///
/// let fluid = resum_eos::SoftSpheres::new(12.0)?;
/// assert_eq!(fluid.y(1.0, 16.0)?, 0.5);
/// assert_eq!(fluid.second_virial(Digits::new(7)?)?.to_string(), "2.566507");
/// # Ok::<(), resum_eos::EosError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SoftSpheres {
    power: f64,
}

impl SoftSpheres {
    /// The fluid with the power p, which is read as its shortest decimal.
    ///
    /// # Errors
    /// [`EosError::OutOfRange`] unless p > 3; otherwise B_2 is infinite.
    pub fn new(power: f64) -> Result<Self, EosError> {
        require(power > 3.0, "power p", power, "above 3")?;
        Ok(Self { power })
    }

    /// y at the density ρσ³ and the temperature kT/ε.
    ///
    /// # Errors
    /// [`EosError::OutOfRange`] for a negative density or a temperature that is not positive.
    pub fn y(self, density: f64, temperature: f64) -> Result<f64, EosError> {
        self.rescaled(density, temperature, -3.0)
    }

    /// The density ρσ³ at `y` and the temperature kT/ε.
    ///
    /// # Errors
    /// As for [`y`](Self::y).
    pub fn density(self, y: f64, temperature: f64) -> Result<f64, EosError> {
        self.rescaled(y, temperature, 3.0)
    }

    fn rescaled(self, density: f64, temperature: f64, times: f64) -> Result<f64, EosError> {
        require(density >= 0.0, "density", density, "zero or more")?;
        require(temperature > 0.0, "temperature", temperature, "positive")?;
        let scaled = density * libm::pow(temperature, times / self.power);
        require(true, "scaled density", scaled, "finite").map(|()| scaled)
    }

    /// The coefficient of y in Z, (2π/3) Γ(1 − 3/p).
    ///
    /// # Errors
    /// If more than [`Thermodynamics::MAX_DIGITS`](crate::Thermodynamics::MAX_DIGITS) are asked for.
    pub fn second_virial(self, digits: Digits) -> Result<Number, EosError> {
        let at = |bits| {
            let power = Big::new(&Exact::from_f64(self.power)?, bits);
            let (two, three) = (power.int(2), power.int(3));
            let gamma = Big::gamma(&(&power - &three).over(&power)?)?;
            (two * Big::pi(bits) * gamma).over(&three)
        };
        settled("second virial coefficient", 0.0, digits, |bits| {
            Ok(at(bits))
        })
    }
}
