//! Exact complex rational numbers.

use std::cmp::Ordering;

use dashu_base::{BitTest, Gcd};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use num_complex::Complex64;

use crate::field::{operators, power_by_squaring};
use crate::{Big, Field};

/// Powers with more bits than this are refused rather than left to exhaust memory.
const LARGEST_POWER_BITS: f64 = 1e8;

/// An exact number: a fraction, or a complex number whose parts are fractions.
///
/// ```
/// use resum_numeric::Exact;
///
/// let sum = "0.1".parse::<Exact>()? + "1/5".parse::<Exact>()?;
/// assert_eq!(sum.to_string(), "0.3");
/// # Ok::<(), resum_numeric::ParseExactError>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Exact {
    pub(crate) re: RBig,
    pub(crate) im: RBig,
}

impl Exact {
    /// Integers need none of the greatest common divisors that fractions do.
    fn whole(&self) -> Option<&dashu_int::IBig> {
        (self.is_real() && self.re.is_int()).then(|| self.re.numerator())
    }

    pub(crate) fn real(re: RBig) -> Self {
        Self { re, im: RBig::ZERO }
    }

    /// Zero.
    pub fn zero() -> Self {
        Self::default()
    }

    /// One.
    pub fn one() -> Self {
        Self::from(1)
    }

    /// The imaginary unit.
    pub fn i() -> Self {
        Self {
            re: RBig::ZERO,
            im: RBig::ONE,
        }
    }

    /// The fraction `numerator / denominator`, or `None` for a zero denominator.
    pub fn ratio(numerator: i64, denominator: i64) -> Option<Self> {
        Self::from(numerator).over(&Self::from(denominator))
    }

    /// The number `re + i·im`.
    pub fn complex(re: &Self, im: &Self) -> Self {
        re + im * Self::i()
    }

    /// The shortest decimal that rounds to `value`, so 0.1 gives 1/10. `None` unless finite.
    pub fn from_f64(value: f64) -> Option<Self> {
        format!("{value:e}").parse().ok()
    }

    /// The real part.
    pub fn re(&self) -> Self {
        Self::real(self.re.clone())
    }

    /// The imaginary part.
    pub fn im(&self) -> Self {
        Self::real(self.im.clone())
    }

    /// Whether the imaginary part is zero.
    pub fn is_real(&self) -> bool {
        self.im.is_zero()
    }

    /// Whether this is a real integer.
    pub fn is_integer(&self) -> bool {
        self.is_real() && self.re.is_int()
    }

    /// The double nearest to the real part; infinite or zero outside the range of doubles.
    pub fn to_f64(&self) -> f64 {
        self.re.to_f64().value()
    }

    /// The number of bits in the longest numerator or denominator: a measure of cost.
    pub fn height(&self) -> usize {
        let of = |part: &RBig| part.numerator().bit_len().max(part.denominator().bit_len());
        of(&self.re).max(of(&self.im))
    }

    /// The least positive integer whose product with each of `values` has integer parts.
    pub fn common_denominator(values: &[Self]) -> Self {
        let denominators = values
            .iter()
            .flat_map(|v| [v.re.denominator(), v.im.denominator()]);
        let multiple = denominators.fold(UBig::ONE, |multiple, denominator| {
            denominator / (&multiple).gcd(denominator) * multiple
        });
        Self::real(IBig::from(multiple).into())
    }
}

impl From<i64> for Exact {
    fn from(value: i64) -> Self {
        Self::real(value.into())
    }
}

impl From<&Exact> for Exact {
    fn from(value: &Exact) -> Self {
        value.clone()
    }
}

/// Real numbers are ordered; a complex number is comparable only with itself.
impl PartialOrd for Exact {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        if self.is_real() && other.is_real() {
            Some(self.re.cmp(&other.re))
        } else {
            (self == other).then_some(Ordering::Equal)
        }
    }
}

impl Field for Exact {
    fn int(&self, n: i64) -> Self {
        n.into()
    }

    fn exact(&self, value: &Exact) -> Option<Self> {
        Some(value.clone())
    }

    fn plus(&self, other: &Self) -> Self {
        if let Some((a, b)) = self.whole().zip(other.whole()) {
            return Self::real((a + b).into());
        }
        Self {
            re: &self.re + &other.re,
            im: &self.im + &other.im,
        }
    }

    fn minus(&self, other: &Self) -> Self {
        Self {
            re: &self.re - &other.re,
            im: &self.im - &other.im,
        }
    }

    fn times(&self, other: &Self) -> Self {
        if let Some((a, b)) = self.whole().zip(other.whole()) {
            return Self::real((a * b).into());
        }
        if self.is_real() && other.is_real() {
            return Self::real(&self.re * &other.re);
        }
        Self {
            re: &self.re * &other.re - &self.im * &other.im,
            im: &self.re * &other.im + &self.im * &other.re,
        }
    }

    fn negated(&self) -> Self {
        Self {
            re: -&self.re,
            im: -&self.im,
        }
    }

    fn inverse(&self) -> Option<Self> {
        if self.is_real() {
            return (!self.re.is_zero()).then(|| Self::real(RBig::ONE / &self.re));
        }
        let norm = self.re.sqr() + self.im.sqr();
        Some(Self {
            re: &self.re / &norm,
            im: -&self.im / &norm,
        })
    }

    fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    fn log2_abs(&self) -> f64 {
        Big::new(self, 64).log2_abs()
    }

    fn to_c64(&self) -> Complex64 {
        Complex64::new(self.to_f64(), self.im.to_f64().value())
    }

    fn powi(&self, n: i64) -> Option<Self> {
        let is_unit = self.height() <= 1 && (self.re.is_zero() || self.im.is_zero());
        let fits = is_unit || self.height() as f64 * (n as f64).abs() < LARGEST_POWER_BITS;
        fits.then(|| power_by_squaring(self, n))?
    }
}

operators!(Exact);
