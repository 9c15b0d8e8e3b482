//! Borel–Padé summation.

use resum_borel::{Borel, BorelError, BorelOptions, Map, QuickBorel};
use resum_numeric::{Digits, Exact, Number};

use super::approximant::{Point, Reading, doubles, precise_slope, precise_value};
use super::{Adapter, Approximant, Fitted, Hint, Known, Variant};
use crate::noise::Refit;
use crate::{Failure, FailureKind};

pub(super) const ADAPTER: Adapter = Adapter {
    name: "borel",
    title: "Borel–Padé sum",
    practical_order: 40,
    quick_order: 40,
    hints: &[
        Hint::ExponentAtInfinity,
        Hint::Leroy,
        Hint::BorelSingularity,
        Hint::BorelGrowth,
    ],
    variants: &[Variant::Default],
    caution: 2.0,
    fit,
};

#[derive(Debug)]
struct Sum {
    terms: usize,
    is_real: bool,
    exact: Borel,
    quick: Option<QuickBorel>,
}

fn options(known: &Known) -> BorelOptions {
    let mut options = BorelOptions::new();
    if let Some(b) = &known.leroy {
        options = options.leroy(b.clone());
    }
    if let Some(position) = &known.borel_singularity {
        options = options.map(Map::Singularity(position.clone()));
    }
    if let Some(sigma) = known.borel_growth {
        options = options.growth(sigma);
    }
    if let Some(nu) = &known.exponent_at_infinity {
        options = options.exponent_at_infinity(nu.clone());
    }
    options
}

fn fit(series: &[Exact], _: Variant, known: &Known) -> Fitted {
    fit_with(&options(known), series)
}

fn fit_with(options: &BorelOptions, series: &[Exact]) -> Fitted {
    let exact = options.fit(series)?;
    let quick = doubles(series).and_then(|series| exact.options().fit_f64(&series).ok());
    Ok(Box::new(Sum {
        terms: series.len(),
        is_real: series.iter().all(Exact::is_real),
        exact,
        quick,
    }))
}

impl From<BorelError> for Failure {
    fn from(error: BorelError) -> Self {
        let kind = match error {
            BorelError::TooFewTerms { .. } => FailureKind::TooFewTerms,
            BorelError::DoesNotExist { .. } | BorelError::NoSingularity => {
                FailureKind::DoesNotExist
            }
            BorelError::TooFar => FailureKind::OutOfRange,
            _ if error.is_bad_input() => FailureKind::Unsupported,
            _ => FailureKind::Precision,
        };
        Self::new(kind, error)
    }
}

impl Approximant for Sum {
    fn label(&self) -> String {
        self.exact.to_string()
    }

    fn taylor_at(&self, x: &Exact, order: usize, digits: Digits) -> Result<Vec<Number>, Failure> {
        Ok(self.exact.taylor_at(x, order, digits)?)
    }

    fn coefficients(&self, through: usize, digits: Digits) -> Result<Vec<Number>, Failure> {
        Ok(self.exact.coefficients(through, digits)?)
    }

    fn value(&self, x: &Exact, digits: Digits) -> Result<Number, Failure> {
        Ok(self.exact.value(x, digits)?)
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
        let x = x
            .real()
            .filter(|_| self.is_real)
            .ok_or(FailureKind::Unsupported)?;
        let quick = self.quick.as_ref().and_then(|quick| quick.value(x).ok());
        quick
            .or_else(|| self.exact.rough_value(x))
            .map(Reading::integrated)
            .ok_or(FailureKind::Precision)
    }

    fn refit_exactly(&self, sample: &[Exact]) -> Option<Fitted> {
        Some(fit_with(&self.exact.options(), sample.get(..self.terms)?))
    }

    fn refit(&self, _: bool) -> Option<Refit> {
        Some(Refit::borel(self.exact.options(), self.terms))
    }

    fn ambiguity(&self, x: &Exact) -> Option<f64> {
        let quick = self.quick.as_ref().filter(|_| x.is_real());
        match quick.and_then(|quick| quick.sum(x.to_f64()).ok()) {
            Some((_, ambiguity)) => ambiguity,
            None => Some(
                self.exact
                    .sum(x, Digits::DOUBLE)
                    .ok()?
                    .ambiguity()?
                    .to_c64()
                    .norm(),
            ),
        }
    }
}
