//! The arithmetic that every scalar offers, so that a formula is written once.

use num_complex::Complex64;

use crate::Exact;

/// A scalar with the four operations. Whatever can fail returns an [`Option`], so nothing panics.
///
/// Constants are made from an existing value, as in `x.int(2)`, and so inherit its precision.
/// The exact scalars have a logarithm, exponential or power only where it is trivially rational:
/// ln 1, exp 0, a power of 1 and an integer power.
pub trait Field: Clone + std::fmt::Debug + Send + Sync {
    /// The integer `n` at this value's precision.
    fn int(&self, n: i64) -> Self;
    /// `value` at this value's precision, or `None` if this type cannot hold it.
    fn exact(&self, value: &Exact) -> Option<Self>;
    /// The sum.
    fn plus(&self, other: &Self) -> Self;
    /// The difference.
    fn minus(&self, other: &Self) -> Self;
    /// The product.
    fn times(&self, other: &Self) -> Self;
    /// The negative.
    fn negated(&self) -> Self;
    /// The reciprocal, or `None` for zero.
    fn inverse(&self) -> Option<Self>;
    /// Whether this is zero.
    fn is_zero(&self) -> bool;
    /// The base-2 logarithm of the modulus; −∞ for zero.
    fn log2_abs(&self) -> f64;
    /// The nearest complex double; infinite or zero outside the range of doubles.
    fn to_c64(&self) -> Complex64;

    /// The quotient, or `None` for a zero divisor.
    fn over(&self, other: &Self) -> Option<Self> {
        Some(self.times(&other.inverse()?))
    }

    /// An integer power, or `None` for a negative power of zero or a result out of range.
    fn powi(&self, n: i64) -> Option<Self> {
        power_by_squaring(self, n)
    }

    /// The principal logarithm, where this type can hold it.
    fn ln(&self) -> Option<Self> {
        self.minus(&self.int(1)).is_zero().then(|| self.int(0))
    }

    /// The exponential, where this type can hold it.
    fn exp(&self) -> Option<Self> {
        self.is_zero().then(|| self.int(1))
    }

    /// The principal power, where this type can hold it.
    fn pow(&self, exponent: &Self) -> Option<Self> {
        let nearest = exponent.to_c64().re.round();
        if nearest.abs() < 1e15 && exponent.minus(&self.int(nearest as i64)).is_zero() {
            return self.powi(nearest as i64);
        }
        if self.is_zero() {
            return (exponent.to_c64().re > 0.0).then(|| self.clone());
        }
        self.ln()?.times(exponent).exp()
    }

    /// The principal square root, where this type can hold it.
    fn sqrt(&self) -> Option<Self> {
        self.pow(&self.int(2).inverse()?)
    }
}

pub(crate) fn power_by_squaring<T: Field>(base: &T, n: i64) -> Option<T> {
    let mut square = if n < 0 { base.inverse()? } else { base.clone() };
    let mut result = base.int(1);
    let mut rest = n.unsigned_abs();
    while rest > 0 {
        if rest & 1 == 1 {
            result = result.times(&square);
        }
        rest >>= 1;
        if rest > 0 {
            square = square.times(&square);
        }
    }
    Some(result)
}

/// Gives a [`Field`] the operators `+`, `-` and `*`, on values and references alike.
macro_rules! operators {
    ($scalar:ty) => {
        $crate::field::operators!($scalar, Add, add, plus);
        $crate::field::operators!($scalar, Sub, sub, minus);
        $crate::field::operators!($scalar, Mul, mul, times);
        impl std::ops::Neg for $scalar {
            type Output = $scalar;
            fn neg(self) -> $scalar {
                self.negated()
            }
        }
        impl std::ops::Neg for &$scalar {
            type Output = $scalar;
            fn neg(self) -> $scalar {
                self.negated()
            }
        }
    };
    ($scalar:ty, $name:ident, $method:ident, $named:ident) => {
        impl<R: std::borrow::Borrow<$scalar>> std::ops::$name<R> for $scalar {
            type Output = $scalar;
            fn $method(self, other: R) -> $scalar {
                self.$named(other.borrow())
            }
        }
        impl<R: std::borrow::Borrow<$scalar>> std::ops::$name<R> for &$scalar {
            type Output = $scalar;
            fn $method(self, other: R) -> $scalar {
                self.$named(other.borrow())
            }
        }
    };
}
pub(crate) use operators;
