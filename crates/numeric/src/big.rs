//! Complex floats of any fixed precision.

use num_complex::Complex64;

use crate::elementary::{self, LARGEST_LOG2_LOG2};
use crate::field::{operators, power_by_squaring};
use crate::float::Float;
use crate::{Exact, Field};

const LEAST_BITS: usize = 64;
const LEAST_BITS_LEFT: i64 = 24;

/// A complex floating-point number with a fixed number of bits in each part.
///
/// Real operands give an exactly real result at the cost of real arithmetic. An operation takes
/// the higher of its operands' precisions.
#[derive(Clone)]
pub struct Big {
    pub(crate) re: Float,
    pub(crate) im: Float,
    bits: usize,
}

impl Big {
    pub(crate) const LOST: Self = Self {
        re: Float::LOST,
        im: Float::ZERO,
        bits: LEAST_BITS,
    };

    /// `value` cut to `bits` bits, and no fewer than 64.
    pub fn new(value: &Exact, bits: usize) -> Self {
        let bits = bits.max(LEAST_BITS);
        Self {
            re: Float::from_rational(&value.re, bits),
            im: Float::from_rational(&value.im, bits),
            bits,
        }
    }

    /// The exact value of a double, to be used at `bits` bits.
    pub fn from_c64(value: impl Into<Complex64>, bits: usize) -> Self {
        let value = value.into();
        Self {
            re: Float::from_f64(value.re),
            im: Float::from_f64(value.im),
            bits: bits.max(LEAST_BITS),
        }
    }

    /// π to `bits` bits.
    pub fn pi(bits: usize) -> Self {
        let minus_one = Self::from_c64(-1.0, bits);
        elementary::ln(&minus_one).map_or_else(|| minus_one.lost(), |logarithm| logarithm.im())
    }

    fn with(&self, re: Float, im: Float) -> Self {
        Self {
            re,
            im,
            bits: self.bits,
        }
    }

    fn with_real(&self, re: Float) -> Self {
        self.with(re, Float::ZERO)
    }

    /// A value that spoils every result it enters.
    pub(crate) fn lost(&self) -> Self {
        self.with_real(Float::LOST)
    }

    /// The power of two just above the larger part, unless the value is zero or lost.
    pub(crate) fn top(&self) -> Option<i64> {
        let parts = [&self.re, &self.im]
            .into_iter()
            .filter(|part| !part.is_zero());
        parts.map(Float::top).max().filter(|_| self.is_finite())
    }

    /// This value moved by the rounding error of a term of size 2^`top`. Terms that cancel exactly
    /// would otherwise hide that error, equally well at two precisions.
    pub(crate) fn with_rounding_of(&self, top: i64) -> Self {
        self + self.with_real(Float::new(1.into(), top - self.bits as i64, self.bits))
    }

    /// Whether anything can rest on this value once `loss` of its bits are noise.
    pub(crate) fn survives(&self, loss: i64) -> bool {
        self.bits as i64 - loss >= LEAST_BITS_LEFT
    }

    /// The precision.
    pub fn bits(&self) -> usize {
        self.bits
    }

    /// The same value at another precision.
    pub fn with_bits(&self, bits: usize) -> Self {
        let bits = bits.max(LEAST_BITS);
        Self {
            re: self.re.shifted(0, bits),
            im: self.im.shifted(0, bits),
            bits,
        }
    }

    /// The real part.
    pub fn re(&self) -> Self {
        self.with_real(self.re.clone())
    }

    /// The imaginary part, as a real number.
    pub fn im(&self) -> Self {
        self.with_real(self.im.clone())
    }

    /// The product with the imaginary unit.
    pub fn times_i(&self) -> Self {
        self.with(self.im.negated(), self.re.clone())
    }

    /// The product with 2^`shift`.
    pub fn times_power_of_two(&self, shift: i32) -> Self {
        self.with(
            self.re.shifted(shift.into(), self.bits),
            self.im.shifted(shift.into(), self.bits),
        )
    }

    /// The complex conjugate.
    pub fn conj(&self) -> Self {
        self.with(self.re.clone(), self.im.negated())
    }

    /// The modulus.
    pub fn abs(&self) -> Self {
        match (self.is_real(), self.is_negative()) {
            (true, true) => self.negated(),
            (true, false) => self.clone(),
            _ => self.with_real(self.squared_modulus().sqrt(self.bits)),
        }
    }

    /// Whether the imaginary part is exactly zero.
    pub fn is_real(&self) -> bool {
        self.im.is_zero()
    }

    /// Whether the real part is below zero.
    pub fn is_negative(&self) -> bool {
        self.re.is_negative()
    }

    /// False after an overflow or a total loss of precision.
    pub fn is_finite(&self) -> bool {
        self.re.is_finite() && self.im.is_finite()
    }

    /// The value as a fraction, or `None` if it is not finite or would have a million digits.
    pub fn to_exact(&self) -> Option<Exact> {
        Some(Exact {
            re: self.re.to_rational()?,
            im: self.im.to_rational()?,
        })
    }

    fn finite(self) -> Option<Self> {
        self.is_finite().then_some(self)
    }

    fn squared_modulus(&self) -> Float {
        let square = |part: &Float| part.mul(part, self.bits);
        square(&self.re).add(&square(&self.im), self.bits)
    }

    fn part_by_part(&self, other: &Self, apply: impl Fn(&Float, &Float, usize) -> Float) -> Self {
        let bits = self.bits.max(other.bits);
        let real = self.is_real() && other.is_real();
        let im = if real {
            Float::ZERO
        } else {
            apply(&self.im, &other.im, bits)
        };
        Self {
            re: apply(&self.re, &other.re, bits),
            im,
            bits,
        }
    }

    /// Multiplies or divides each part by the real number `real`.
    fn scaled(&self, real: &Self, apply: impl Fn(&Float, &Float, usize) -> Float) -> Self {
        let bits = self.bits.max(real.bits);
        let im = if self.is_real() {
            Float::ZERO
        } else {
            apply(&self.im, &real.re, bits)
        };
        Self {
            re: apply(&self.re, &real.re, bits),
            im,
            bits,
        }
    }
}

impl Field for Big {
    fn int(&self, n: i64) -> Self {
        self.with_real(Float::new(n.into(), 0, self.bits))
    }

    fn exact(&self, value: &Exact) -> Option<Self> {
        Some(Self::new(value, self.bits()))
    }

    fn plus(&self, other: &Self) -> Self {
        self.part_by_part(other, Float::add)
    }

    fn minus(&self, other: &Self) -> Self {
        self.part_by_part(other, Float::sub)
    }

    fn times(&self, other: &Self) -> Self {
        if other.is_real() {
            return self.scaled(other, Float::mul);
        }
        if self.is_real() {
            return other.scaled(self, Float::mul);
        }
        let bits = self.bits.max(other.bits);
        let product = |a: &Float, b: &Float| a.mul(b, bits);
        Self {
            re: product(&self.re, &other.re).sub(&product(&self.im, &other.im), bits),
            im: product(&self.re, &other.im).add(&product(&self.im, &other.re), bits),
            bits,
        }
    }

    fn negated(&self) -> Self {
        self.with(self.re.negated(), self.im.negated())
    }

    fn inverse(&self) -> Option<Self> {
        self.int(1).over(self)
    }

    fn over(&self, other: &Self) -> Option<Self> {
        if other.is_zero() {
            return None;
        }
        if other.is_real() {
            return self.scaled(other, Float::div).finite();
        }
        let other = other.with_bits(self.bits().max(other.bits()));
        self.times(&other.conj())
            .over(&other.with_real(other.squared_modulus()))
    }

    fn is_zero(&self) -> bool {
        self.re.is_zero() && self.is_real()
    }

    fn log2_abs(&self) -> f64 {
        let re = self.re.log2_abs();
        if self.is_real() {
            return re;
        }
        let im = self.im.log2_abs();
        let larger = re.max(im);
        if !larger.is_finite() {
            return larger;
        }
        larger + 0.5 * libm::log2(1.0 + libm::exp2(2.0 * (re.min(im) - larger)))
    }

    fn to_c64(&self) -> Complex64 {
        Complex64::new(self.re.to_f64(), self.im.to_f64())
    }

    fn powi(&self, n: i64) -> Option<Self> {
        let size = libm::log2((self.log2_abs() * n as f64).abs());
        (self.is_zero() || size < LARGEST_LOG2_LOG2).then(|| power_by_squaring(self, n))?
    }

    fn ln(&self) -> Option<Self> {
        if self.is_real() && self.is_negative() {
            return Some(elementary::ln(&-self)? + Self::pi(self.bits).times_i());
        }
        elementary::ln(self)
    }

    fn exp(&self) -> Option<Self> {
        elementary::exp(self)
    }

    fn sqrt(&self) -> Option<Self> {
        if self.is_zero() {
            return Some(self.clone());
        }
        // The larger part first, as it suffers no cancellation.
        let half_sum = (self.abs() + self.re().abs()).times_power_of_two(-1);
        let larger = self.with_real(half_sum.re.sqrt(self.bits));
        let smaller = self.im().over(&larger)?.times_power_of_two(-1);
        if !self.is_negative() {
            return Some(larger + smaller.times_i());
        }
        let upper = smaller + larger.times_i();
        Some(if self.im.is_negative() { -upper } else { upper })
    }
}

operators!(Big);

impl std::fmt::Debug for Big {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{:e} ({} bits)", self.to_c64(), self.bits())
    }
}
