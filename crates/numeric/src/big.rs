//! Complex floats of any fixed precision.

use dashu_int::UBig;
use dashu_ratio::RBig;
use num_complex::Complex64;

use crate::field::{operators, power_by_squaring};
use crate::float::{self, Float, Precision};
use crate::{Exact, Field};

/// Exponentials and powers beyond 2^(2^40) are out of range, which keeps exponents from wrapping.
const LARGEST_LOG2_LOG2: f64 = 40.0;

/// A complex floating-point number with a fixed number of bits in each part.
///
/// Real operands give an exactly real result at the cost of real arithmetic. An operation takes
/// the higher of its operands' precisions.
#[derive(Clone)]
pub struct Big {
    pub(crate) re: Float,
    pub(crate) im: Float,
    precision: Precision,
}

impl Big {
    /// `value` rounded to `bits` bits, and no fewer than 64.
    pub fn new(value: &Exact, bits: usize) -> Self {
        let precision = Precision::new(bits);
        Self {
            re: precision.rational(&value.re),
            im: precision.rational(&value.im),
            precision,
        }
    }

    /// The exact value of a double, to be used at `bits` bits.
    pub fn from_c64(value: impl Into<Complex64>, bits: usize) -> Self {
        let value = value.into();
        let (re, im) = (float::from_f64(value.re), float::from_f64(value.im));
        Self {
            re,
            im,
            precision: Precision::new(bits),
        }
    }

    /// π to `bits` bits.
    pub fn pi(bits: usize) -> Self {
        let precision = Precision::new(bits);
        Self {
            re: precision.pi(),
            im: Float::zero(),
            precision,
        }
    }

    fn with(&self, re: Float, im: Float) -> Self {
        Self {
            re,
            im,
            precision: self.precision,
        }
    }

    fn with_real(&self, re: Float) -> Self {
        self.with(re, Float::zero())
    }

    /// A value that spoils every result it enters.
    pub(crate) fn lost(&self) -> Self {
        self.with_real(Float::infinity())
    }

    /// The precision.
    pub fn bits(&self) -> usize {
        self.precision.bits()
    }

    /// The same value at another precision.
    pub fn with_bits(&self, bits: usize) -> Self {
        let precision = Precision::new(bits);
        Self {
            re: precision.rounded(&self.re),
            im: precision.rounded(&self.im),
            precision,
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
        self.with(float::negated(&self.im), self.re.clone())
    }

    /// The product with 2^`shift`.
    pub fn times_power_of_two(&self, shift: i32) -> Self {
        self.with(
            float::shifted(&self.re, shift as isize),
            float::shifted(&self.im, shift as isize),
        )
    }

    /// The complex conjugate.
    pub fn conj(&self) -> Self {
        self.with(self.re.clone(), float::negated(&self.im))
    }

    /// The modulus.
    pub fn abs(&self) -> Self {
        match (self.is_real(), self.is_negative()) {
            (true, true) => self.negated(),
            (true, false) => self.clone(),
            _ => self.with_real(self.precision.sqrt(&self.squared_modulus())),
        }
    }

    /// Whether the imaginary part is exactly zero.
    pub fn is_real(&self) -> bool {
        float::is_zero(&self.im)
    }

    /// Whether the real part is below zero.
    pub fn is_negative(&self) -> bool {
        float::is_negative(&self.re)
    }

    /// False after an overflow or a total loss of precision.
    pub fn is_finite(&self) -> bool {
        self.re.is_finite() && self.im.is_finite()
    }

    /// The value as a fraction, or `None` if it is not finite or would have a million digits.
    pub fn to_exact(&self) -> Option<Exact> {
        self.is_finite().then_some(())?;
        let fraction = |part: &Float| {
            let shift = Some(part.exponent().unsigned_abs()).filter(|&shift| shift < 3_000_000)?;
            Some(match part.exponent() {
                0.. => RBig::from(part.significand() << shift),
                _ => RBig::from_parts(part.significand().clone(), UBig::ONE << shift),
            })
        };
        Some(Exact {
            re: fraction(&self.re)?,
            im: fraction(&self.im)?,
        })
    }

    fn finite(self) -> Option<Self> {
        self.is_finite().then_some(self)
    }

    fn squared_modulus(&self) -> Float {
        let p = self.precision;
        p.add(&p.mul(&self.re, &self.re), &p.mul(&self.im, &self.im))
    }

    fn part_by_part(&self, other: &Self, apply: fn(Precision, &Float, &Float) -> Float) -> Self {
        let precision = self.precision.max(other.precision);
        let real = self.is_real() && other.is_real();
        let im = if real {
            Float::zero()
        } else {
            apply(precision, &self.im, &other.im)
        };
        Self {
            re: apply(precision, &self.re, &other.re),
            im,
            precision,
        }
    }

    /// Multiplies or divides each part by the real number `real`.
    fn scaled(&self, real: &Self, apply: fn(Precision, &Float, &Float) -> Float) -> Self {
        let precision = self.precision.max(real.precision);
        let im = if self.is_real() {
            Float::zero()
        } else {
            apply(precision, &self.im, &real.re)
        };
        Self {
            re: apply(precision, &self.re, &real.re),
            im,
            precision,
        }
    }
}

impl Field for Big {
    fn int(&self, n: i64) -> Self {
        self.with_real(Float::new(n.into(), 0))
    }

    fn exact(&self, value: &Exact) -> Option<Self> {
        Some(Self::new(value, self.bits()))
    }

    fn plus(&self, other: &Self) -> Self {
        self.part_by_part(other, Precision::add)
    }

    fn minus(&self, other: &Self) -> Self {
        self.part_by_part(other, Precision::sub)
    }

    fn times(&self, other: &Self) -> Self {
        if other.is_real() {
            return self.scaled(other, Precision::mul);
        }
        if self.is_real() {
            return other.scaled(self, Precision::mul);
        }
        let p = self.precision.max(other.precision);
        Self {
            re: p.sub(&p.mul(&self.re, &other.re), &p.mul(&self.im, &other.im)),
            im: p.add(&p.mul(&self.re, &other.im), &p.mul(&self.im, &other.re)),
            precision: p,
        }
    }

    fn negated(&self) -> Self {
        self.with(float::negated(&self.re), float::negated(&self.im))
    }

    fn inverse(&self) -> Option<Self> {
        self.int(1).over(self)
    }

    fn over(&self, other: &Self) -> Option<Self> {
        if other.is_zero() {
            return None;
        }
        if other.is_real() {
            return self.scaled(other, Precision::div).finite();
        }
        let other = other.with_bits(self.bits().max(other.bits()));
        self.times(&other.conj())
            .over(&other.with_real(other.squared_modulus()))
    }

    fn is_zero(&self) -> bool {
        float::is_zero(&self.re) && self.is_real()
    }

    fn log2_abs(&self) -> f64 {
        let re = float::log2_abs(&self.re);
        if self.is_real() {
            return re;
        }
        let im = float::log2_abs(&self.im);
        let larger = re.max(im);
        if !larger.is_finite() {
            return larger;
        }
        larger + 0.5 * (1.0 + (2.0 * (re.min(im) - larger)).exp2()).log2()
    }

    fn to_c64(&self) -> Complex64 {
        Complex64::new(float::to_f64(&self.re), float::to_f64(&self.im))
    }

    fn powi(&self, n: i64) -> Option<Self> {
        let size = (self.log2_abs() * n as f64).abs().log2();
        (self.is_zero() || size < LARGEST_LOG2_LOG2).then(|| power_by_squaring(self, n))?
    }

    fn ln(&self) -> Option<Self> {
        let p = self.precision;
        if self.is_zero() || !self.is_finite() {
            return None;
        }
        if self.is_real() {
            let angle = if self.is_negative() {
                p.pi()
            } else {
                Float::zero()
            };
            return self.with(p.ln(&self.abs().re), angle).finite();
        }
        let size = float::shifted(&p.ln(&self.squared_modulus()), -1);
        self.with(size, p.atan2(&self.im, &self.re)).finite()
    }

    fn exp(&self) -> Option<Self> {
        if self.log2_abs() >= LARGEST_LOG2_LOG2 {
            return None;
        }
        let size = self.with_real(self.precision.exp(&self.re));
        if self.is_real() {
            return size.finite();
        }
        let (sin, cos) = self.precision.sin_cos(&self.im);
        self.with(cos, sin).times(&size).finite()
    }

    fn sqrt(&self) -> Option<Self> {
        if self.is_zero() {
            return Some(self.clone());
        }
        // The larger part first, as it suffers no cancellation.
        let half_sum = (self.abs() + self.re().abs()).times_power_of_two(-1);
        let larger = self.with_real(self.precision.sqrt(&half_sum.re));
        let smaller = self.im().over(&larger)?.times_power_of_two(-1);
        if !self.is_negative() {
            return Some(larger + smaller.times_i());
        }
        let upper = smaller + larger.times_i();
        Some(if float::is_negative(&self.im) {
            -upper
        } else {
            upper
        })
    }
}

operators!(Big);

impl std::fmt::Debug for Big {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{:e} ({} bits)", self.to_c64(), self.bits())
    }
}
