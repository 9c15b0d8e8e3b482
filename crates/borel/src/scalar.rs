//! What the Laplace integral needs of a scalar.

use std::f64::consts::TAU;

use resum_numeric::{Big, Complex64, Field};

/// A complex floating-point number.
pub(crate) trait Float: Field {
    fn precision(&self) -> usize;
    /// The exact value of a double, at this precision.
    fn constant(&self, value: Complex64) -> Self;
    fn two_pi_i(&self) -> Self;
}

impl Float for Complex64 {
    fn precision(&self) -> usize {
        53
    }
    fn constant(&self, value: Complex64) -> Self {
        value
    }
    fn two_pi_i(&self) -> Self {
        Self::new(0.0, TAU)
    }
}

impl Float for Big {
    fn precision(&self) -> usize {
        self.bits()
    }
    fn constant(&self, value: Complex64) -> Self {
        Self::from_c64(value, self.bits())
    }
    fn two_pi_i(&self) -> Self {
        Self::pi(self.bits()).times_i().times_power_of_two(1)
    }
}
