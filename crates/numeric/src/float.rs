//! Real floats on dashu's integers. Nothing panics: a failure gives a lost value, which spreads.
//!
//! Results are truncated, not correctly rounded. That is several times faster than dashu's own
//! floats, and enough, because every result is confirmed at a second precision.

use dashu_base::{BitTest, Sign, SquareRoot, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

/// Exponents stay below this, so that sums of two cannot wrap.
const LARGEST_EXPONENT: i64 = 1 << 60;

/// `mantissa`·2^`exponent`.
#[derive(Clone, Debug)]
pub(crate) struct Float {
    mantissa: IBig,
    exponent: i64,
}

impl Float {
    pub(crate) const ZERO: Self = Self {
        mantissa: IBig::ZERO,
        exponent: 0,
    };
    pub(crate) const LOST: Self = Self {
        mantissa: IBig::ONE,
        exponent: LARGEST_EXPONENT,
    };

    /// The leading `bits` bits of `mantissa`·2^`exponent`.
    pub(crate) fn new(mantissa: IBig, exponent: i64, bits: usize) -> Self {
        if mantissa.is_zero() {
            return Self::ZERO;
        }
        if exponent.abs() >= LARGEST_EXPONENT / 2 {
            return Self::LOST;
        }
        let (sign, size) = mantissa.into_parts();
        let excess = size.bit_len().saturating_sub(bits);
        let size = if excess > 0 { size >> excess } else { size };
        Self {
            mantissa: IBig::from_parts(sign, size),
            exponent: exponent + excess as i64,
        }
    }

    pub(crate) fn from_rational(value: &RBig, bits: usize) -> Self {
        let numerator = Self::new(value.numerator().clone(), 0, bits);
        if value.is_int() {
            return numerator;
        }
        numerator.div(
            &Self::new(value.denominator().clone().into(), 0, bits),
            bits,
        )
    }

    pub(crate) fn from_f64(value: f64) -> Self {
        match dashu_base::FloatEncoding::decode(value) {
            Ok((mantissa, exponent)) => Self::new(mantissa.into(), exponent.into(), 64),
            Err(_) => Self::LOST,
        }
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.mantissa.is_zero()
    }

    pub(crate) fn is_negative(&self) -> bool {
        self.mantissa.sign() == Sign::Negative
    }

    pub(crate) fn is_finite(&self) -> bool {
        self.exponent < LARGEST_EXPONENT
    }

    /// The power of two just above the value.
    pub(crate) fn top(&self) -> i64 {
        self.exponent + self.mantissa.bit_len() as i64
    }

    pub(crate) fn negated(&self) -> Self {
        Self {
            mantissa: -&self.mantissa,
            exponent: self.exponent,
        }
    }

    /// The product with 2^`shift`, cut to `bits` bits.
    pub(crate) fn shifted(&self, shift: i64, bits: usize) -> Self {
        if self.is_finite() {
            Self::new(self.mantissa.clone(), self.exponent + shift, bits)
        } else {
            Self::LOST
        }
    }

    fn add_signed(&self, other: &Self, sign: Sign, bits: usize) -> Self {
        if !self.is_finite() || !other.is_finite() {
            return Self::LOST;
        }
        let reach = bits as i64 + 2;
        if other.is_zero() || (!self.is_zero() && self.top() - other.top() > reach) {
            return self.clone();
        }
        if self.is_zero() || other.top() - self.top() > reach {
            return if sign == Sign::Negative {
                other.negated()
            } else {
                other.clone()
            };
        }
        let gap = self.exponent.abs_diff(other.exponent) as usize;
        let sum = match (self.exponent > other.exponent, sign) {
            (true, Sign::Positive) => (&self.mantissa << gap) + &other.mantissa,
            (true, Sign::Negative) => (&self.mantissa << gap) - &other.mantissa,
            (false, _) => (&other.mantissa << gap) * sign + &self.mantissa,
        };
        Self::new(sum, self.exponent.min(other.exponent), bits)
    }

    pub(crate) fn add(&self, other: &Self, bits: usize) -> Self {
        self.add_signed(other, Sign::Positive, bits)
    }

    pub(crate) fn sub(&self, other: &Self, bits: usize) -> Self {
        self.add_signed(other, Sign::Negative, bits)
    }

    pub(crate) fn mul(&self, other: &Self, bits: usize) -> Self {
        if !self.is_finite() || !other.is_finite() {
            return Self::LOST;
        }
        Self::new(
            &self.mantissa * &other.mantissa,
            self.exponent + other.exponent,
            bits,
        )
    }

    pub(crate) fn div(&self, other: &Self, bits: usize) -> Self {
        if !self.is_finite() || !other.is_finite() || other.is_zero() {
            return Self::LOST;
        }
        let shift = (bits + other.mantissa.bit_len()).saturating_sub(self.mantissa.bit_len());
        let exponent = self.exponent - other.exponent - shift as i64;
        Self::new((&self.mantissa << shift) / &other.mantissa, exponent, bits)
    }

    pub(crate) fn sqrt(&self, bits: usize) -> Self {
        if !self.is_finite() || self.is_negative() {
            return Self::LOST;
        }
        let shift = (2 * bits).saturating_sub(self.mantissa.bit_len()) as i64;
        let shift = shift + (self.exponent - shift).rem_euclid(2);
        let root = ((&self.mantissa).unsigned_abs() << shift as usize).sqrt();
        Self::new(root.into(), (self.exponent - shift) / 2, bits)
    }

    /// The size as a double below 2^64 and a power of two.
    fn leading(&self) -> (f64, i64) {
        let dropped = self.mantissa.bit_len().saturating_sub(64);
        let (_, words) = self.mantissa.as_sign_words();
        let word_bits = dashu_int::Word::BITS as usize;
        let upper = words.iter().skip(dropped / word_bits).rev();
        let top = upper.fold(0, |top, &word| top << word_bits | u128::from(word))
            >> (dropped % word_bits);
        // An odd last bit stands for those dropped, so that a tie is not rounded twice.
        let inexact = self
            .mantissa
            .trailing_zeros()
            .is_some_and(|zeros| zeros < dropped);
        (
            (top as u64 | u64::from(inexact)) as f64,
            self.exponent + dropped as i64,
        )
    }

    pub(crate) fn log2_abs(&self) -> f64 {
        let (top, power) = self.leading();
        match top.to_bits() >> 52 {
            _ if !self.is_finite() => f64::INFINITY,
            0 => f64::NEG_INFINITY,
            // Splitting off the double's own exponent keeps the logarithm accurate near 1.
            biased => {
                libm::log2(top / f64::from_bits(biased << 52))
                    + (power + biased as i64 - 1023) as f64
            }
        }
    }

    pub(crate) fn to_f64(&self) -> f64 {
        if !self.is_finite() {
            return f64::NAN;
        }
        let (top, power) = self.leading();
        let power = power.clamp(-2000, 2000) as i32;
        self.mantissa.sign() * (top * 2f64.powi(power / 2) * 2f64.powi(power - power / 2))
    }

    /// The exact value, unless it is lost or would have a million digits.
    pub(crate) fn to_rational(&self) -> Option<RBig> {
        let shift = Some(self.exponent.unsigned_abs()).filter(|&shift| shift < 3_000_000)? as usize;
        Some(match self.exponent {
            0.. => RBig::from(&self.mantissa << shift),
            _ => RBig::from_parts(self.mantissa.clone(), UBig::ONE << shift),
        })
    }

    /// The integer nearest to the size. The caller keeps the exponent small.
    pub(crate) fn round_abs(&self) -> UBig {
        let size = (&self.mantissa).unsigned_abs();
        match usize::try_from(self.exponent) {
            Ok(shift) => size << shift,
            Err(_) => ((size >> (self.exponent.unsigned_abs() as usize - 1)) + UBig::ONE) >> 1,
        }
    }
}
