//! Cuts results down to the digits that are right.

use resum_numeric::{Digits, Number};
use resum_study::{Estimate, Fit, Interval};

use crate::warnings::{FEWER_DIGITS, Warnings};

/// The digits that were asked of a fit, and the warnings for results that have fewer.
#[doc(hidden)]
pub struct DigitCutter<'a> {
    fit: &'a Fit,
    asked: Digits,
    /// The most that the input allows, whatever the interval.
    allowed: usize,
    warnings: &'a mut Warnings,
}

impl<'a> DigitCutter<'a> {
    /// For results of `fit`.
    pub fn new(fit: &'a Fit, asked: Digits, warnings: &'a mut Warnings) -> Self {
        Self {
            fit,
            asked,
            allowed: usize::MAX,
            warnings,
        }
    }

    pub(crate) fn at_most(self, allowed: Option<usize>) -> Self {
        Self {
            allowed: allowed.unwrap_or(usize::MAX),
            ..self
        }
    }

    /// Leaves `value` with its sure digits, or with one if it has none.
    pub fn cut(&mut self, value: &mut Number, interval: Option<Interval>) {
        let sure = self.fit.sure_digits(value, interval).min(self.allowed);
        if sure >= self.asked.min(value.digits()).get() {
            return;
        }
        let asked = self.asked.get();
        let message = match sure {
            0 => "some numbers have no settled digit, or no interval to tell by; one digit of each is shown, and even that may be wrong".to_owned(),
            _ => format!("auto shows only the digits that its interval and the input settle, and some numbers have fewer than {asked}; a named method gives any number of digits of its own approximant"),
        };
        self.warnings.add(FEWER_DIGITS, message);
        if let (Some(exact), Ok(digits)) = (value.to_exact(), Digits::new(sure.max(1))) {
            *value = Number::from_exact(&exact, digits);
        }
    }

    pub(crate) fn cut_all<'e>(&mut self, estimates: impl IntoIterator<Item = &'e mut Estimate>) {
        for estimate in estimates {
            self.cut(&mut estimate.value, estimate.interval);
        }
    }
}
