//! A value together with what its spelling says: its uncertainty and its last digit.

use resum_numeric::{Exact, Field, Polar};

use super::scalar::{Arithmetic, GOOD_DIGITS, Scalar};
use crate::error::Problem;
use crate::number::literal::{Literal, Written};

#[derive(Clone, Debug)]
pub(crate) struct Coefficient {
    pub(crate) value: Scalar,
    pub(super) uncertainty: Option<f64>,
    written: Vec<Written>,
    /// Whether a decimal went into the value in a way that hides its last digit.
    hides_rounding: bool,
}

/// The value of a formula.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Evaluated {
    pub(crate) value: Exact,
    pub(crate) uncertainty: Option<f64>,
    pub(crate) written: Vec<Written>,
    pub(crate) hides_rounding: bool,
    pub(crate) good_digits: Option<usize>,
    /// What it cost, in the units of [`limits::WORK`](crate::limits::WORK).
    pub(crate) work: usize,
}

impl From<Scalar> for Coefficient {
    fn from(value: Scalar) -> Self {
        Self {
            value,
            uncertainty: None,
            written: Vec::new(),
            hides_rounding: false,
        }
    }
}

impl Coefficient {
    pub(super) fn of(literal: &Literal, arithmetic: &mut Arithmetic) -> Result<Self, Problem> {
        Ok(Self {
            value: arithmetic.exact(literal.exact()?)?,
            uncertainty: literal.uncertainty(),
            written: literal.written(),
            hides_rounding: false,
        })
    }

    /// Whether it rests on a decimal long enough to have been rounded.
    fn is_rounded(&self) -> bool {
        self.hides_rounding || self.written.iter().any(|written| written.digits.len() > 2)
    }

    /// A function of this coefficient.
    pub(super) fn mapped(&self, value: Scalar) -> Result<Self, Problem> {
        if self.uncertainty.is_some() {
            return Err(cannot_propagate());
        }
        Ok(Self {
            hides_rounding: self.is_rounded(),
            ..value.into()
        })
    }

    pub(super) fn plus(&self, other: &Self, arithmetic: &mut Arithmetic) -> Result<Self, Problem> {
        let (a, b) = (self.value.to_c64(), other.value.to_c64());
        let are_parts = a.im == 0.0 && b.re == 0.0 || a.re == 0.0 && b.im == 0.0;
        let mut written = [&self.written[..], &other.written].concat();
        if !are_parts || written.len() > 2 {
            // A sum is rounded as its coarsest term is.
            written = written
                .into_iter()
                .max_by_key(|w| w.last_place)
                .into_iter()
                .collect();
        }
        Ok(Self {
            value: arithmetic.plus(&self.value, &other.value)?,
            uncertainty: self
                .uncertainty
                .into_iter()
                .chain(other.uncertainty)
                .reduce(libm::hypot),
            written,
            hides_rounding: self.hides_rounding || other.hides_rounding,
        })
    }

    pub(super) fn times(&self, other: &Self, arithmetic: &mut Arithmetic) -> Result<Self, Problem> {
        let scaled = |a: &Self, b: &Self| Some(a.uncertainty? * b.value.to_c64().magnitude());
        let uncertainty = match (scaled(self, other), scaled(other, self)) {
            (Some(_), Some(_)) => return Err(cannot_propagate()),
            (a, b) => a.or(b),
        };
        let written = self.shifted_by(other).or_else(|| other.shifted_by(self));
        Ok(Self {
            value: arithmetic.times(&self.value, &other.value)?,
            uncertainty,
            hides_rounding: self.hides_rounding
                || other.hides_rounding
                || written.is_none() && (self.is_rounded() || other.is_rounded()),
            written: written.unwrap_or_default(),
        })
    }

    /// The digits shown, after a product with a power of ten or of i, which keeps them.
    fn shifted_by(&self, factor: &Self) -> Option<Vec<Written>> {
        (!self.written.is_empty() && factor.written.is_empty()).then_some(())?;
        let factor = factor.value.exact().filter(|factor| !factor.is_zero())?;
        let shift = (factor.log2_abs() / libm::log2(10.0)).round() as i64;
        let unit = factor.over(&Exact::from(10).powi(shift)?)?;
        let shifted = self.written.iter().map(|written| Written {
            last_place: written.last_place + shift,
            digits: written.digits.clone(),
            has_exponent: written.has_exponent || shift != 0,
        });
        (unit.powi(4)? == Exact::one()).then(|| shifted.collect())
    }

    pub(crate) fn settle(self, arithmetic: &mut Arithmetic) -> Result<Evaluated, Problem> {
        if self
            .uncertainty
            .is_some_and(|size| size != 0.0 && !size.is_normal())
        {
            return Err(Problem::Invalid(
                "an uncertainty is beyond the range of a double".into(),
            ));
        }
        Ok(Evaluated {
            value: arithmetic.settle(&self.value)?,
            good_digits: self.value.exact().is_none().then_some(GOOD_DIGITS),
            work: arithmetic.work,
            uncertainty: self.uncertainty,
            written: self.written,
            hides_rounding: self.hides_rounding,
        })
    }
}

pub(super) fn cannot_propagate() -> Problem {
    Problem::Invalid(
        "a number with an uncertainty can only be scaled or added; give each coefficient its own"
            .into(),
    )
}
