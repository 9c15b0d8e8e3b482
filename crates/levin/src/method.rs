//! Levin's u and Weniger's δ transforms as summation methods.

use resum_method::doubles::doubles;
use resum_method::member::{Point, Reading};
use resum_method::sampling::{Outcome, Refit, Sample};
use resum_method::{
    Ability, Approximant, Descriptor, Failure, FailureKind, Fitted, Settings, Summation,
    precise_slope, precise_value,
};
use resum_numeric::{Complex64, Digits, Exact, Notation, Number};

use crate::error::LevinError;
use crate::levin::Levin;
use crate::options::LevinOptions;
use crate::quick::QuickLevin;

pub enum LevinMethod {
    U,
    Delta,
}

impl Summation for LevinMethod {
    fn descriptor(&self) -> Descriptor {
        use Ability::*;
        let named = match self {
            Self::U => Descriptor::new("levin", "Levin u transform").label("Levin u"),
            Self::Delta => Descriptor::new("weniger", "Weniger δ transform").label("Weniger δ"),
        };
        named.abilities(&[Formula, Complex, CertifiedDigits])
    }

    fn fit(&self, series: &[Exact], _: &Settings) -> Fitted {
        let options = match self {
            Self::U => LevinOptions::u(),
            Self::Delta => LevinOptions::delta(),
        };
        Ok(Box::new(Transform {
            terms: series.len(),
            exact: options.fit(series)?,
            quick: doubles(series).and_then(|series| options.fit_f64(&series).ok()),
        }))
    }
}

#[derive(Debug)]
struct Transform {
    terms: usize,
    exact: Levin,
    quick: Option<QuickLevin>,
}

impl Sample for QuickLevin {
    fn value(&self, x: f64) -> Outcome {
        self.value(x)
            .map_or(Outcome::Unsure, |value| Outcome::new(value, 0.0))
    }

    fn coefficients(&self, through: usize) -> Option<Vec<f64>> {
        self.coefficients(through).ok()
    }
}

impl From<LevinError> for Failure {
    fn from(error: LevinError) -> Self {
        let kind = match error {
            LevinError::TooFewTerms { .. } => FailureKind::TooFewTerms,
            LevinError::Pole => FailureKind::Pole,
            _ if error.is_bad_input() => FailureKind::Unsupported,
            _ => FailureKind::Precision,
        };
        Self::new(kind, error)
    }
}

impl Approximant for Transform {
    fn label(&self) -> String {
        self.exact.to_string()
    }

    fn taylor_at(&self, x: &Exact, order: usize, digits: Digits) -> Result<Vec<Number>, Failure> {
        Ok(self.exact.taylor_at(x, order, digits)?)
    }

    fn value_f64(&self, x: f64) -> Result<f64, Failure> {
        let quick = self.quick.as_ref().and_then(|quick| quick.value(x).ok());
        quick.map_or_else(|| precise_value(self, x), Ok)
    }

    fn slope_f64(&self, x: f64) -> Result<f64, Failure> {
        let quick = self
            .quick
            .as_ref()
            .and_then(|quick| quick.value_and_slope(x).ok());
        quick.map_or_else(|| precise_slope(self, x), |(_, slope)| Ok(slope))
    }

    fn read(&self, x: Point) -> Result<Reading, FailureKind> {
        let value: Option<Complex64> = match x {
            Point::DoubleOnly(x) => self
                .quick
                .as_ref()
                .and_then(|quick| quick.value(x).ok())
                .map(Into::into),
            Point::Double(x) => self.value_f64(x).ok().map(Into::into),
            Point::Exact(x) => self
                .value(x, Digits::DOUBLE)
                .ok()
                .map(|value| value.to_c64()),
        };
        value.map(Reading::of).ok_or(FailureKind::Precision)
    }

    fn refit(&self, _: bool) -> Option<Refit> {
        let options = self.exact.options();
        Some(Refit::one_by_one(self.terms, Refit::MANY, move |sample| {
            options.fit_f64(sample).ok()
        }))
    }

    fn formula(&self, notation: Notation, digits: Digits) -> Option<String> {
        self.exact.formula(notation, digits).ok()
    }
}
