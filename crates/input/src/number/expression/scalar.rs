//! Arithmetic that is exact where it can be, and elsewhere knows its error.

use resum_numeric::{Big, Digits, Exact, Field, Number};

use crate::error::Problem;
use crate::limits;

/// The digits to which an irrational value is given.
pub(super) const GOOD_DIGITS: usize = 120;
const GOOD_BITS: f64 = 420.0;
const FIRST_BITS: usize = 512;
const MOST_BITS: usize = 8192;

#[derive(Clone, Debug)]
pub(crate) enum Scalar {
    Exact(Exact),
    /// A value, and the binary logarithm of a bound on its error.
    Near(Big, f64),
}

impl Scalar {
    pub(crate) fn exact(&self) -> Option<&Exact> {
        match self {
            Self::Exact(value) => Some(value),
            Self::Near(..) => None,
        }
    }

    pub(crate) fn to_c64(&self) -> resum_numeric::Complex64 {
        match self {
            Self::Exact(value) => value.to_c64(),
            Self::Near(value, _) => value.to_c64(),
        }
    }

    pub(crate) fn negated(&self) -> Self {
        match self {
            Self::Exact(value) => Self::Exact(-value),
            Self::Near(value, error) => Self::Near(-value, *error),
        }
    }
}

impl From<i64> for Scalar {
    fn from(value: i64) -> Self {
        Self::Exact(value.into())
    }
}

/// One attempt at a formula, at one precision.
pub(crate) struct Arithmetic {
    pub(super) bits: usize,
    pub(super) work: usize,
    /// The most bits between 1 and any value met, or in any fraction that was rounded.
    span: f64,
    /// Whether a value was lost in its error.
    cancelled: bool,
}

/// The binary logarithm of a sum, from those of its terms.
pub(super) fn log2_sum(terms: &[f64]) -> f64 {
    let largest = terms.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    if !largest.is_finite() {
        return largest;
    }
    largest
        + libm::log2(
            terms
                .iter()
                .map(|term| libm::exp2(term - largest))
                .sum::<f64>(),
        )
}

impl Arithmetic {
    /// Runs a calculation, and after a cancellation runs it again with several times the bits
    /// that its numbers span. What vanishes even then is zero.
    pub(crate) fn run<T>(
        calculation: impl Fn(&mut Self) -> Result<T, Problem>,
    ) -> Result<T, Problem> {
        let mut arithmetic = Self {
            bits: FIRST_BITS,
            work: 0,
            span: 0.0,
            cancelled: false,
        };
        let first = calculation(&mut arithmetic);
        if !arithmetic.cancelled {
            return first;
        }
        arithmetic.bits = 2 * FIRST_BITS + 4 * arithmetic.span as usize;
        Problem::check(
            arithmetic.bits,
            MOST_BITS,
            "bits for terms of a formula that cancel",
        )?;
        calculation(&mut arithmetic)
    }

    pub(super) fn spend(&mut self, work: usize) -> Result<(), Problem> {
        self.work = self.work.saturating_add(work);
        Problem::check(self.work, limits::WORK, "steps in evaluating a formula")
    }

    /// Pays for this many operations at the working precision.
    pub(super) fn spend_rounded(&mut self, operations: usize) -> Result<(), Problem> {
        self.spend(operations * self.bits.div_ceil(FIRST_BITS))
    }

    pub(super) fn check_height(bits: usize) -> Result<(), Problem> {
        Problem::check(
            bits / 10 * 3,
            limits::DIGITS,
            "digits in a value of a formula",
        )
    }

    pub(super) fn exact(&mut self, value: Exact) -> Result<Scalar, Problem> {
        Self::check_height(value.height())?;
        self.spend(1 + value.height() / 256 + (value.height() / 4096).pow(2))?;
        Ok(Scalar::Exact(value))
    }

    /// A rounded result, given the errors that its operands pass on.
    pub(super) fn near(&mut self, value: Big, errors: &[f64]) -> Result<Scalar, Problem> {
        self.spend_rounded(2)?;
        let size = value.log2_abs();
        let error = log2_sum(&[log2_sum(errors), size + 4.0 - self.bits as f64]);
        let is_known = size > error + 4.0;
        if is_known {
            self.span = self.span.max(size.abs());
        }
        let reach = if is_known { size.abs() } else { error.max(0.0) };
        let exponent = if value.is_finite() {
            (reach * 0.301) as usize
        } else {
            usize::MAX
        };
        Problem::check(
            exponent,
            limits::EXPONENT,
            "on the size of a decimal exponent",
        )?;
        Ok(Scalar::Near(value, error))
    }

    pub(super) fn ball(&mut self, value: &Scalar) -> (Big, f64) {
        match value {
            Scalar::Near(value, error) => (value.clone(), *error),
            Scalar::Exact(value) => {
                self.span = self.span.max(value.height() as f64);
                let value = Big::new(value, self.bits);
                let error = value.log2_abs() + 2.0 - self.bits as f64;
                (value, error)
            }
        }
    }

    pub(crate) fn vanishes(&mut self, value: &Scalar) -> bool {
        match value {
            Scalar::Exact(value) => value.is_zero(),
            Scalar::Near(value, error) => {
                let is_lost = value.log2_abs() <= error + 4.0;
                self.cancelled |= is_lost && !error.is_infinite();
                is_lost
            }
        }
    }

    pub(super) fn plus(&mut self, a: &Scalar, b: &Scalar) -> Result<Scalar, Problem> {
        if let (Scalar::Exact(a), Scalar::Exact(b)) = (a, b) {
            return self.exact(a + b);
        }
        let ((a, of_a), (b, of_b)) = (self.ball(a), self.ball(b));
        self.near(a + b, &[of_a, of_b])
    }

    pub(crate) fn times(&mut self, a: &Scalar, b: &Scalar) -> Result<Scalar, Problem> {
        if let (Scalar::Exact(a), Scalar::Exact(b)) = (a, b) {
            return self.exact(a * b);
        }
        let ((a, of_a), (b, of_b)) = (self.ball(a), self.ball(b));
        self.near(
            &a * &b,
            &[of_a + b.log2_abs(), of_b + a.log2_abs(), of_a + of_b],
        )
    }

    pub(crate) fn inverse(&mut self, value: &Scalar) -> Result<Scalar, Problem> {
        let by_zero = || Problem::Invalid("the formula divides by zero".into());
        match value {
            _ if self.vanishes(value) => Err(by_zero()),
            Scalar::Exact(value) => self.exact(value.inverse().ok_or_else(by_zero)?),
            Scalar::Near(value, error) => {
                let error = error + 1.0 - 2.0 * value.log2_abs();
                self.near(value.inverse().ok_or_else(by_zero)?, &[error])
            }
        }
    }

    /// The value itself, or its real and imaginary parts to [`GOOD_DIGITS`] each.
    pub(crate) fn settle(&mut self, value: &Scalar) -> Result<Exact, Problem> {
        match value {
            Scalar::Exact(value) => Ok(value.clone()),
            Scalar::Near(value, error) if value.is_real() => self.rounded(value.re(), *error),
            Scalar::Near(value, error) => Ok(Exact::complex(
                &self.rounded(value.re(), *error)?,
                &self.rounded(value.im(), *error)?,
            )),
        }
    }

    fn rounded(&mut self, part: Big, error: f64) -> Result<Exact, Problem> {
        if self.vanishes(&Scalar::Near(part.clone(), error)) && error < -GOOD_BITS {
            return Ok(Exact::zero());
        }
        let holds = part.log2_abs() - error >= GOOD_BITS;
        self.cancelled |= !holds;
        let decimal = || {
            let digits = Digits::new(GOOD_DIGITS).ok()?;
            Number::from_exact(&part.to_exact()?, digits)
                .to_string()
                .parse()
                .ok()
        };
        decimal().filter(|_| holds).ok_or_else(|| {
            Problem::Invalid("too many digits cancel in the formula; write it as a decimal".into())
        })
    }
}
