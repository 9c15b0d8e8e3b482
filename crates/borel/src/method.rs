//! The Borel–Padé sum as a summation method.

use resum_method::doubles::doubles;
use resum_method::member::{Point, Reading};
use resum_method::sampling::{Outcome, Refit, Sample};
use resum_method::{
    Ability, Approximant, Descriptor, Failure, FailureKind, Fitted, MethodOption, OptionKind,
    Settings, Summation, precise_slope, precise_value,
};
use resum_numeric::{Digits, Exact, Number, Polar};

use crate::borel::Borel;
use crate::error::BorelError;
use crate::options::{BorelOptions, Map};
use crate::quick::QuickBorel;

pub const LEROY: MethodOption = MethodOption::new(
    "leroy",
    OptionKind::Number,
    "B",
    "the Leroy parameter b; the transform divides a_n by Γ(n + b + 1)",
)
.noun("Leroy parameter");
pub const SINGULARITY: MethodOption = MethodOption::new(
    "borel-singularity",
    OptionKind::Position,
    "T",
    "the nearest singularity of the Borel transform, for a conformal map",
)
.noun("Borel singularity");
pub const GROWTH: MethodOption = MethodOption::new(
    "borel-growth",
    OptionKind::Count,
    "SIGMA",
    "the coefficients grow like (SIGMA n)!, with SIGMA 1, 2 or 3",
)
.noun("Borel growth");

pub struct BorelMethod;

impl Summation for BorelMethod {
    fn descriptor(&self) -> Descriptor {
        use Ability::*;
        Descriptor::new("borel", "Borel–Padé sum")
            .label("Borel–Padé")
            .options(&[LEROY, SINGULARITY, GROWTH])
            .abilities(&[Complex, CertifiedDigits, CostlyDigits, ExponentAtInfinity])
            .orders(40, 40)
    }

    fn fit(&self, series: &[Exact], settings: &Settings) -> Fitted {
        fit_with(&options(settings), series)
    }
}

impl Sample for QuickBorel {
    fn value(&self, x: f64) -> Outcome {
        match self.value(x) {
            Ok(value) => Outcome::new(value, 0.0),
            Err(BorelError::DoublesNotEnough | BorelError::NotFinite) => Outcome::Unsure,
            Err(_) => Outcome::Absent,
        }
    }

    fn coefficients(&self, through: usize) -> Option<Vec<f64>> {
        self.coefficients(through).ok()
    }
}

#[derive(Debug)]
struct Sum {
    terms: usize,
    is_real: bool,
    exact: Borel,
    quick: Option<QuickBorel>,
}

fn options(settings: &Settings) -> BorelOptions {
    let mut options = BorelOptions::new();
    if let Some(b) = settings.number(&LEROY) {
        options = options.leroy(b.clone());
    }
    if let Some(position) = settings.number(&SINGULARITY) {
        options = options.map(Map::Singularity(position.clone()));
    }
    if let Some(sigma) = settings.count(&GROWTH) {
        options = options.growth(sigma);
    }
    if let Some(nu) = &settings.exponent_at_infinity {
        options = options.exponent_at_infinity(nu.clone());
    }
    options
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
        let options = self.exact.options();
        Some(Refit::one_by_one(self.terms, Refit::FEW, move |sample| {
            options.fit_f64(sample).ok()
        }))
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
                    .magnitude(),
            ),
        }
    }
}
