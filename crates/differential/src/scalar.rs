//! What integration needs of a floating-point scalar.

use resum_numeric::{Big, Complex64, Field};

pub(crate) trait Float: Field {
    fn precision(&self) -> usize;
    /// The product with a positive number near 2^`power`.
    fn times_exp2(&self, power: f64) -> Self;
}

/// A scalar that can leave the real axis.
pub(crate) trait Plane: Float {
    fn turned(&self) -> Self;
    fn real_part(&self) -> Self;
    fn is_positive(&self) -> bool;

    /// log₂ of the modulus of the imaginary part.
    fn log2_imaginary(&self) -> f64 {
        self.minus(&self.real_part()).log2_abs()
    }
}

impl Float for f64 {
    fn precision(&self) -> usize {
        53
    }
    fn times_exp2(&self, power: f64) -> Self {
        self * power.exp2()
    }
}

impl Float for Complex64 {
    fn precision(&self) -> usize {
        53
    }
    fn times_exp2(&self, power: f64) -> Self {
        self * power.exp2()
    }
}

impl Plane for Complex64 {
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
    fn precision(&self) -> usize {
        self.bits()
    }
    fn times_exp2(&self, power: f64) -> Self {
        (self * Self::from_c64(power.fract().exp2(), self.bits())).times_power_of_two(power as i32)
    }
}

impl Plane for Big {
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
pub(crate) fn log2_largest<'a, T: Field + 'a>(terms: impl IntoIterator<Item = &'a T>) -> f64 {
    terms
        .into_iter()
        .map(T::log2_abs)
        .fold(f64::NEG_INFINITY, f64::max)
}
