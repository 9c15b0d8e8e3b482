//! What integration needs of a floating-point scalar.

use std::f64::consts::TAU;

use crate::complex::Polar;
use crate::{Big, Complex64, Field};

/// A floating-point scalar.
pub trait Float: Field {
    /// The bits of its mantissa.
    fn precision(&self) -> usize;
    /// The product with a positive number near 2^`power`.
    fn times_exp2(&self, power: f64) -> Self;
    /// The absolute value.
    fn modulus(&self) -> Self;
}

/// A scalar that can leave the real axis.
pub trait ComplexFloat: Float {
    /// The exact value of a double, at this precision.
    fn constant(&self, value: Complex64) -> Self;
    /// 2πi, at this precision.
    fn two_pi_i(&self) -> Self;
    /// The product with i.
    fn turned(&self) -> Self;
    /// The real part.
    fn real_part(&self) -> Self;
    /// Whether the real part is above zero.
    fn is_positive(&self) -> bool;

    /// log₂ of the modulus of the imaginary part.
    fn log2_imaginary(&self) -> f64 {
        self.minus(&self.real_part()).log2_abs()
    }
}

impl Float for f64 {
    fn modulus(&self) -> Self {
        self.abs()
    }
    fn precision(&self) -> usize {
        53
    }
    fn times_exp2(&self, power: f64) -> Self {
        self * libm::exp2(power)
    }
}

impl Float for Complex64 {
    fn modulus(&self) -> Self {
        self.magnitude().into()
    }
    fn precision(&self) -> usize {
        53
    }
    fn times_exp2(&self, power: f64) -> Self {
        self * libm::exp2(power)
    }
}

impl ComplexFloat for Complex64 {
    fn constant(&self, value: Complex64) -> Self {
        value
    }
    fn two_pi_i(&self) -> Self {
        Self::new(0.0, TAU)
    }
    fn turned(&self) -> Self {
        self * Self::I
    }
    fn real_part(&self) -> Self {
        self.re.into()
    }
    fn is_positive(&self) -> bool {
        self.re > 0.0
    }
}

impl Float for Big {
    fn modulus(&self) -> Self {
        self.abs()
    }
    fn precision(&self) -> usize {
        self.bits()
    }
    fn times_exp2(&self, power: f64) -> Self {
        (self * Self::from_c64(libm::exp2(power.fract()), self.bits()))
            .times_power_of_two(power as i32)
    }
}

impl ComplexFloat for Big {
    fn constant(&self, value: Complex64) -> Self {
        Self::from_c64(value, self.bits())
    }
    fn two_pi_i(&self) -> Self {
        Self::pi(self.bits()).times_i().times_power_of_two(1)
    }
    fn turned(&self) -> Self {
        self.times_i()
    }
    fn real_part(&self) -> Self {
        self.re()
    }
    fn is_positive(&self) -> bool {
        !self.is_negative() && !self.re().is_zero()
    }
}

/// log₂ of the largest modulus.
pub fn log2_largest<'a, T: Field + 'a>(terms: impl IntoIterator<Item = &'a T>) -> f64 {
    terms
        .into_iter()
        .map(T::log2_abs)
        .fold(f64::NEG_INFINITY, f64::max)
}
