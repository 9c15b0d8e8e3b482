//! Factor approximants as a summation method.

use resum_method::member::Variant;
use resum_method::sampling::Refit;
use resum_method::{
    Ability, Approximant, Descriptor, Failure, FailureKind, Fitted, Growth, MethodOption,
    OptionKind, PowerLaw, Settings, SingularPoint, Summation,
};
use resum_numeric::{Digits, Exact, Notation, Number};
use resum_series::least_log2_radius;

use crate::approximant::Factor;
use crate::error::FactorError;
use crate::fast::FactorBatch;
use crate::options::FactorOptions;

pub const PIN: MethodOption = MethodOption::new(
    "pin",
    OptionKind::Rate,
    "A",
    "the fixed A of one factor (1 + A x)^n, at odd orders [default: 1]",
);

/// The default, with a pin that does not depend on the unit of x.
pub const SCALE_FREE: Variant = Variant::Listed(0);

pub struct FactorMethod;

impl Summation for FactorMethod {
    fn descriptor(&self) -> Descriptor {
        use Ability::*;
        Descriptor::new("factor", "factor approximant")
            .options(&[PIN])
            .abilities(&[
                Formula,
                Complex,
                CertifiedDigits,
                ExponentAtInfinity,
                Singularity,
            ])
            .orders(100, 40)
    }

    fn fit(&self, series: &[Exact], settings: &Settings) -> Fitted {
        fit(series, Variant::Default, settings)
    }

    fn fit_variant(&self, series: &[Exact], settings: &Settings, variant: Variant) -> Fitted {
        fit(series, variant, settings)
    }
}

/// The reciprocal of the radius of convergence, by the root test on the later coefficients.
fn growth_rate(series: &[Exact]) -> Option<Exact> {
    Exact::from_f64(libm::exp2(-least_log2_radius(
        series,
        series.len().div_ceil(2),
    )?))
}

fn fit(series: &[Exact], variant: Variant, settings: &Settings) -> Fitted {
    let mut options = FactorOptions::new();
    let scale_free = || growth_rate(series).filter(|_| variant == SCALE_FREE);
    if let Some(pin) = settings.number(&PIN).cloned().or_else(scale_free) {
        options = options.pin(pin);
    }
    if let Some(nu) = &settings.exponent_at_infinity {
        options = options.exponent_at_infinity(nu);
    }
    if let Some(x_c) = &settings.singularity {
        options = options.singularity(x_c);
    }
    Ok(Box::new(options.fit(series)?))
}

impl From<FactorError> for Failure {
    fn from(error: FactorError) -> Self {
        let kind = match error {
            FactorError::TooFewTerms { .. } => FailureKind::TooFewTerms,
            FactorError::DoesNotExist { .. } | FactorError::ExponentNotMet { .. } => {
                FailureKind::DoesNotExist
            }
            _ => FailureKind::Unsupported,
        };
        Self::new(kind, error)
    }
}

impl Approximant for Factor {
    fn label(&self) -> String {
        format!("factor approximant of order {}", self.order())
    }

    fn taylor_at(&self, x: &Exact, order: usize, digits: Digits) -> Result<Vec<Number>, Failure> {
        Ok(self.taylor_at(x, order, digits)?)
    }

    fn value_f64(&self, x: f64) -> Result<f64, Failure> {
        Ok(self.value_f64(x)?)
    }

    fn slope_f64(&self, x: f64) -> Result<f64, Failure> {
        Ok(self.value_and_slope_f64(x)?[1])
    }

    fn singularity(&self, digits: Digits) -> Option<PowerLaw> {
        self.singularity(digits).ok()?.map(PowerLaw::from)
    }

    fn growth(&self, digits: Digits) -> Result<Growth, Failure> {
        let exponential = || {
            Failure::new(
                FailureKind::OutOfRange,
                "the approximant is exponential at infinity",
            )
        };
        let far = self.asymptote(digits)?.ok_or_else(exponential)?;
        let barred = || {
            Failure::new(
                FailureKind::BranchPoint,
                "a branch point lies on the way to infinity",
            )
        };
        Ok(Growth::new(far.exponent, far.amplitude.ok_or_else(barred)?))
    }

    fn singularities(&self) -> Vec<SingularPoint> {
        let points = self.singularities(Digits::DOUBLE).unwrap_or_default();
        let point = |point: &resum_product::SingularPoint| {
            SingularPoint::new(
                point.position.to_c64(),
                point.exponent.as_ref().map(Number::to_c64),
                point.is_spurious,
            )
        };
        points.iter().map(point).collect()
    }

    fn refit(&self, follow_singularity: bool) -> Option<Refit> {
        let mut batch = FactorBatch::new(self)?;
        if follow_singularity && let Ok(Some(singularity)) = self.singularity(Digits::DOUBLE) {
            batch = batch.following(&singularity);
        }
        Some(Refit::batched(batch.terms(), move |samples, quantities| {
            batch.solve(samples, quantities)
        }))
    }

    fn formula(&self, notation: Notation, digits: Digits) -> Option<String> {
        self.formula(notation, digits).ok()
    }

    fn cancelled_digits(&self) -> usize {
        self.form(Digits::DOUBLE)
            .map_or(0, |form| form.cancelled_digits())
    }

    fn is_exact(&self) -> bool {
        self.is_exact()
    }
}
