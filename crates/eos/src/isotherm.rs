//! What thermodynamics needs to know of a fluid.

use resum_numeric::{Digits, Exact, Number};

use crate::EosError;

/// The compressibility factor Z(x) of a fluid at one temperature.
///
/// ```
/// use resum_eos::{Isotherm, Thermodynamics};
///
/// /// The van der Waals fluid, with x = bρ and t = kTb/a.
/// struct VanDerWaals { t: f64 }
///
/// impl Isotherm for VanDerWaals {
///     fn z(&self, x: f64) -> Option<(f64, f64)> {
///         Some((1.0 / (1.0 - x) - x / self.t, (1.0 - x).powi(-2) - 1.0 / self.t))
///     }
///     fn singularity(&self) -> Option<f64> {
///         Some(1.0)
///     }
/// }
///
/// let branch = Thermodynamics::new(&VanDerWaals { t: 9.0 / 32.0 })?.branch(1.0)?;
/// assert!((branch.spinodal().unwrap() - 0.25).abs() < 1e-14);
/// # Ok::<(), resum_eos::EosError>(())
/// ```
pub trait Isotherm {
    /// Z and dZ/dx at `x`, or `None` where they have no real value.
    fn z(&self, x: f64) -> Option<(f64, f64)>;

    /// The first pole or branch point on the positive axis, spurious or not, if one is known.
    fn singularity(&self) -> Option<f64>;

    /// Z and dZ/dx at `x`, each with `digits` correct digits.
    ///
    /// # Errors
    /// [`EosError::DoublesOnly`] unless it is implemented.
    fn precise_z(&self, x: &Exact, digits: Digits) -> Result<(Number, Number), EosError> {
        let _ = (x, digits);
        Err(EosError::DoublesOnly)
    }
}
