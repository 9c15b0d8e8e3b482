//! Levin's u and Weniger's δ transforms.

use resum_levin::{Levin, LevinError, LevinOptions, QuickLevin};
use resum_numeric::{Complex64, Digits, Exact, Notation, Number};

use super::approximant::{Point, Reading, doubles, precise_slope, precise_value};
use super::{Adapter, Approximant, Fitted, Variant};
use crate::noise::Refit;
use crate::{Failure, FailureKind};

pub(super) const U: Adapter = Adapter {
    name: "levin",
    title: "Levin u transform",
    practical_order: 100,
    quick_order: 100,
    hints: &[],
    variants: &[Variant::Default],
    caution: 2.0,
    fit: |series, _, _| fit(&LevinOptions::u(), series),
};

pub(super) const DELTA: Adapter = Adapter {
    name: "weniger",
    title: "Weniger δ transform",
    fit: |series, _, _| fit(&LevinOptions::delta(), series),
    ..U
};

#[derive(Debug)]
struct Transform {
    terms: usize,
    exact: Levin,
    quick: Option<QuickLevin>,
}

fn fit(options: &LevinOptions, series: &[Exact]) -> Fitted {
    Ok(Box::new(Transform {
        terms: series.len(),
        exact: options.fit(series)?,
        quick: doubles(series).and_then(|series| options.fit_f64(&series).ok()),
    }))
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
            Point::Hasty(x) => self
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
        Some(Refit::levin(self.exact.options(), self.terms))
    }

    fn formula(&self, notation: Notation, digits: Digits) -> Option<String> {
        self.exact.formula(notation, digits).ok()
    }
}
