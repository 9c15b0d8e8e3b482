//! Arithmetic modulo a prime: exact, and as cheap as doubles.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use num_complex::Complex64;

use crate::{Exact, Field};

/// A prime between 2^61 and 2^62 that is 1 modulo 4, with a square root of −1 to stand for `i`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Prime {
    pub(crate) modulus: u64,
    /// 2^124 over the modulus, which turns a division into two products (Barrett's reduction).
    reciprocal: u64,
    pub(crate) i: u64,
}

impl Prime {
    #[inline]
    const fn multiply(&self, a: u64, b: u64) -> u64 {
        let product = a as u128 * b as u128;
        // At most two too small.
        let quotient = (((product >> 60) as u64 as u128 * self.reciprocal as u128) >> 64) as u64;
        let rest = (product as u64).wrapping_sub(quotient.wrapping_mul(self.modulus));
        let rest = rest - (rest >= self.modulus) as u64 * self.modulus;
        rest - (rest >= self.modulus) as u64 * self.modulus
    }

    const fn power(&self, mut base: u64, mut exponent: u64) -> u64 {
        let mut result = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                result = self.multiply(result, base);
            }
            base = self.multiply(base, base);
            exponent >>= 1;
        }
        result
    }

    /// The largest prime `k·2^32 + 1` below `bound`, which is at most 2^62.
    ///
    /// By Proth's theorem, such a number is prime if some a^((p−1)/2) is −1 modulo it, and then
    /// a^((p−1)/4) is the square root of −1 that is needed.
    pub(crate) const fn below(bound: u64) -> Self {
        let mut k = (bound - 2) >> 32;
        loop {
            let modulus = (k << 32) + 1;
            let reciprocal = ((1 << 124) / modulus as u128) as u64;
            let mut candidate = Self {
                modulus,
                reciprocal,
                i: 0,
            };
            let mut base = 3;
            while base < 32 {
                candidate.i = candidate.power(base, modulus / 4);
                let square = candidate.multiply(candidate.i, candidate.i);
                if square == modulus - 1 {
                    return candidate;
                }
                base = if square == 1 { base + 2 } else { 32 };
            }
            k -= 1;
        }
    }

    /// The same prime with the other root of −1, which maps a number as its conjugate.
    pub(crate) fn conjugate(self) -> Self {
        Self {
            i: self.modulus - self.i,
            ..self
        }
    }

    pub(crate) fn element(self, value: u64) -> Modular {
        Modular { value, prime: self }
    }
}

/// The image of an [`Exact`] modulo a large prime.
///
/// A rational expression that is zero has a zero image. One that is not has a zero image about
/// once in 2^61 cases.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Modular {
    pub(crate) value: u64,
    prime: Prime,
}

impl Modular {
    fn with(&self, value: u64) -> Self {
        self.prime.element(value)
    }

    pub(crate) fn natural(&self, value: &UBig) -> Self {
        self.with(value % self.prime.modulus)
    }

    fn integer(&self, value: &IBig) -> Self {
        let size = self.natural(&dashu_base::UnsignedAbs::unsigned_abs(value));
        if *value < IBig::ZERO {
            size.negated()
        } else {
            size
        }
    }

    fn rational(&self, value: &RBig) -> Option<Self> {
        let numerator = self.integer(value.numerator());
        if value.is_int() {
            Some(numerator)
        } else {
            numerator.over(&self.natural(value.denominator()))
        }
    }
}

impl Field for Modular {
    #[inline]
    fn int(&self, n: i64) -> Self {
        self.with(n.rem_euclid(self.prime.modulus as i64) as u64)
    }

    fn exact(&self, value: &Exact) -> Option<Self> {
        let im = self.rational(&value.im)?.times(&self.with(self.prime.i));
        Some(self.rational(&value.re)?.plus(&im))
    }

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        let sum = self.value + other.value;
        self.with(sum.min(sum.wrapping_sub(self.prime.modulus)))
    }

    #[inline]
    fn minus(&self, other: &Self) -> Self {
        let difference = self.value.wrapping_sub(other.value);
        self.with(difference.min(difference.wrapping_add(self.prime.modulus)))
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        self.with(self.prime.multiply(self.value, other.value))
    }

    #[inline]
    fn negated(&self) -> Self {
        self.with(0).minus(self)
    }

    fn inverse(&self) -> Option<Self> {
        let (mut remainders, mut factors) = ((self.prime.modulus, self.value), (0i64, 1i64));
        while remainders.1 > 1 {
            let quotient = (remainders.0 / remainders.1) as i64;
            remainders = (remainders.1, remainders.0 % remainders.1);
            factors = (factors.1, factors.0 - quotient * factors.1);
        }
        (remainders.1 == 1).then(|| self.int(factors.1))
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.value == 0
    }

    /// The only absolute value on a finite field: one, except at zero.
    fn log2_abs(&self) -> f64 {
        if self.is_zero() {
            f64::NEG_INFINITY
        } else {
            0.0
        }
    }

    /// The representative nearest to zero.
    fn to_c64(&self) -> Complex64 {
        let negative = self.negated().value;
        if negative < self.value {
            -(negative as f64)
        } else {
            self.value as f64
        }
        .into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn products_are_those_of_long_division() {
        for prime in [1 << 62, (1 << 61) + (1 << 50)].map(Prime::below) {
            let p = prime.modulus;
            let near_ends = |k: u64| [k, p - 1 - k, k.wrapping_mul(0x9e37_79b9_7f4a_7c15) % p];
            let values = Vec::from_iter((0..100).flat_map(near_ends));
            for (&a, &b) in values
                .iter()
                .flat_map(|a| values.iter().map(move |b| (a, b)))
            {
                let expected = u128::from(a) * u128::from(b) % u128::from(p);
                assert_eq!(u128::from(prime.multiply(a, b)), expected);
            }
        }
    }
}
