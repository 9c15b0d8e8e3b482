//! Thermodynamic properties at one density, in doubles.

use resum_numeric::{QuadratureError, integrate};

use crate::error::require;
use crate::{EosError, Isotherm};

/// These bound the coarser of two rules; on a smooth Z the finer is some four digits better.
const TOLERANCE: f64 = 1e-11;
const NOISY_TOLERANCE: f64 = 1e-9;

/// After this many values, an integrand is taken to be too noisy for the tighter tolerance.
const PATIENCE: usize = 400;

/// Nearer to 1 than this, Z − 1 has lost too many digits and comes from the slope instead.
const NEARLY_IDEAL: f64 = 0.1;

/// Quadrature is blind to a simple pole at the very middle of a panel, where both sides cancel.
/// Splitting the path at an irrational share keeps round densities from putting one there.
const SPLIT: f64 = 0.618_033_988_749_894_9;

/// The properties of a fluid at one density.
///
/// Residual means in excess of the ideal gas at the same density and temperature. A property that
/// does not exist at this density holds the reason.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct State<T> {
    /// The density variable.
    pub x: T,
    /// The compressibility factor P/(ρkT).
    pub z: T,
    /// x·Z: the pressure over kT, in the unit in which x measures the density.
    pub pressure: T,
    /// The residual Helmholtz energy per particle over kT, ∫₀ˣ (Z − 1)/t dt.
    pub helmholtz: Result<T, EosError>,
    /// The residual chemical potential over kT: the Helmholtz energy plus Z − 1.
    pub chemical_potential: Result<T, EosError>,
    /// The isothermal compressibility over that of the ideal gas, 1/(d(xZ)/dx).
    pub compressibility: Result<T, EosError>,
}

/// The thermodynamics that follows from an [`Isotherm`].
#[derive(Clone, Copy)]
pub struct Thermodynamics<'a> {
    pub(crate) isotherm: &'a dyn Isotherm,
    pub(crate) singularity: Option<f64>,
}

impl std::fmt::Debug for Thermodynamics<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = formatter.debug_struct("Thermodynamics");
        fields.field("singularity", &self.singularity);
        fields.finish_non_exhaustive()
    }
}

impl<'a> Thermodynamics<'a> {
    /// Takes up an isotherm.
    ///
    /// # Errors
    /// [`EosError::NotIdeal`] unless Z(0) = 1: the residual energy would be infinite.
    pub fn new(isotherm: &'a dyn Isotherm) -> Result<Self, EosError> {
        let fluid = Self {
            isotherm,
            singularity: isotherm.singularity(),
        };
        let (z, _) = fluid.z(0.0).ok_or(EosError::NoValue { x: 0.0 })?;
        if (z - 1.0).abs() > 1e-13 {
            return Err(EosError::NotIdeal { z });
        }
        Ok(fluid)
    }

    /// The state at the density `x`.
    ///
    /// # Errors
    /// If `x` is negative, or Z has no real value there.
    pub fn state(&self, x: f64) -> Result<State<f64>, EosError> {
        require(x >= 0.0, "density", x, "finite and zero or more")?;
        let (z, slope) = self.z(x).ok_or(EosError::NoValue { x })?;
        let z = if x == 0.0 { 1.0 } else { z };
        let residual = self.residual(x, z);
        Ok(State {
            x,
            z,
            pressure: x * z,
            helmholtz: residual.clone().map(|(energy, _)| energy),
            chemical_potential: residual.map(|(energy, excess)| energy + excess),
            compressibility: Some((z + x * slope).recip())
                .filter(|compressibility| compressibility.is_finite())
                .ok_or(EosError::Spinodal { x }),
        })
    }

    /// Z and its slope, where the pressure and its slope are finite.
    pub(crate) fn z(&self, x: f64) -> Option<(f64, f64)> {
        let finite = |&(z, slope): &(f64, f64)| (x * z).is_finite() && (z + x * slope).is_finite();
        self.isotherm.z(x).filter(finite)
    }

    /// Refuses a path from zero to `x` that meets the known singularity.
    pub(crate) fn reach(&self, x: f64) -> Result<(), EosError> {
        match self.singularity {
            Some(singularity) if x >= singularity => {
                Err(EosError::PastSingularity { x, singularity })
            }
            _ => Ok(()),
        }
    }

    /// The residual Helmholtz energy, and Z − 1.
    fn residual(&self, x: f64, z: f64) -> Result<(f64, f64), EosError> {
        if x == 0.0 {
            return Ok((0.0, 0.0));
        }
        self.reach(x)?;
        let integral = |f: &dyn Fn(f64) -> Option<f64>, end: f64| {
            let part = |a, b| quadrature(f, a, b);
            let sum = part(0.0, SPLIT * end).and_then(|first| Ok(first + part(SPLIT * end, end)?));
            sum.map_err(|cause| EosError::Integration { x, cause })
        };
        if (z - 1.0).abs() > NEARLY_IDEAL {
            let energy = integral(&|t| Some((self.z(t)?.0 - 1.0) / t), x)?;
            return Ok((energy, z - 1.0));
        }
        // By parts, the energy is −x ∫₀¹ Z′(xs) ln s ds; s = u¹⁶ smooths the logarithm.
        let slope = |s: f64| Some(self.z(x * s)?.1);
        let weighted = |u: f64| Some(-256.0 * u.powi(15) * libm::log(u) * slope(u.powi(16))?);
        Ok((x * integral(&weighted, 1.0)?, x * integral(&slope, 1.0)?))
    }
}

/// A slope that comes from finite differences never meets the tighter tolerance.
fn quadrature(f: &dyn Fn(f64) -> Option<f64>, a: f64, b: f64) -> Result<f64, QuadratureError> {
    let mut allowance = 0..PATIENCE;
    let rationed = |t| allowance.next().and_then(|_| f(t));
    integrate(rationed, a, b, TOLERANCE).or_else(|_| integrate(f, a, b, NOISY_TOLERANCE))
}
