//! Doubles as a [`Field`]. A result that is not finite is `None`.

use num_complex::Complex64;

use crate::complex::{self, Polar};
use crate::{Exact, Field};

macro_rules! machine_arithmetic {
    ($ln:path, $exp:path, $sqrt:path) => {
        #[inline]
        fn int(&self, n: i64) -> Self {
            Self::from(n as f64)
        }
        #[inline]
        fn plus(&self, other: &Self) -> Self {
            self + other
        }
        #[inline]
        fn minus(&self, other: &Self) -> Self {
            self - other
        }
        #[inline]
        fn times(&self, other: &Self) -> Self {
            self * other
        }
        #[inline]
        fn negated(&self) -> Self {
            -self
        }
        #[inline]
        fn is_zero(&self) -> bool {
            *self == Self::from(0.0)
        }
        #[inline]
        fn to_c64(&self) -> Complex64 {
            Complex64::from(*self)
        }
        fn powi(&self, n: i64) -> Option<Self> {
            crate::field::power_by_squaring(self, n).filter(|power| power.is_finite())
        }
        fn ln(&self) -> Option<Self> {
            Some($ln(*self)).filter(|value| value.is_finite())
        }
        fn exp(&self) -> Option<Self> {
            Some($exp(*self)).filter(|value| value.is_finite())
        }
        fn sqrt(&self) -> Option<Self> {
            Some($sqrt(*self)).filter(|value| value.is_finite())
        }
    };
}

impl Field for f64 {
    machine_arithmetic!(libm::log, libm::exp, f64::sqrt);

    fn exact(&self, value: &Exact) -> Option<Self> {
        Some(value.to_f64()).filter(|double| value.is_real() && double.is_finite())
    }
    #[inline]
    fn inverse(&self) -> Option<Self> {
        1.0.over(self)
    }
    #[inline]
    fn over(&self, other: &Self) -> Option<Self> {
        Some(self / other).filter(|quotient| quotient.is_finite())
    }
    #[inline]
    fn log2_abs(&self) -> f64 {
        libm::log2(self.abs())
    }
    fn pow(&self, exponent: &Self) -> Option<Self> {
        Some(libm::pow(*self, *exponent)).filter(|power| power.is_finite())
    }
}

impl Field for Complex64 {
    machine_arithmetic!(complex::ln, complex::exp, complex::sqrt);

    fn exact(&self, value: &Exact) -> Option<Self> {
        Some(value.to_c64()).filter(|double| double.is_finite())
    }
    #[inline]
    fn inverse(&self) -> Option<Self> {
        let inverse = match self.norm_sqr() {
            square if square.is_normal() => self.conj() / square,
            _ => Self::ONE.divided(*self),
        };
        Some(inverse).filter(|inverse| inverse.is_finite())
    }
    #[inline]
    fn log2_abs(&self) -> f64 {
        match self.norm_sqr() {
            square if square.is_normal() => libm::log2(square) / 2.0,
            _ => libm::log2(self.magnitude()),
        }
    }
}
