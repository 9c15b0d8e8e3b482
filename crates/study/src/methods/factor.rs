//! Self-similar factor approximants.

use resum_factor::{Factor, FactorError, FactorOptions};
use resum_numeric::{Digits, Exact, Field, Notation, Number};

use super::{Adapter, Approximant, Fitted, Hint, Known, PowerLaw, Variant};
use crate::noise::Refit;
use crate::{Failure, FailureKind, SingularPoint};

pub(super) const ADAPTER: Adapter = Adapter {
    name: "factor",
    title: "factor approximant",
    practical_order: 100,
    quick_order: 40,
    hints: &[Hint::ExponentAtInfinity, Hint::Singularity, Hint::Pin],
    variants: &[Variant::ScaleFree],
    caution: 0.5,
    fit,
};

/// The reciprocal of the radius of convergence, by the root test on the later coefficients.
fn growth_rate(series: &[Exact]) -> Option<Exact> {
    let first = series.first()?.log2_abs();
    let later = series
        .iter()
        .enumerate()
        .skip(series.len().div_ceil(2).max(1));
    let rates = later.map(|(n, a)| (a.log2_abs() - first) / n as f64);
    Exact::from_f64(rates.reduce(f64::max)?.exp2())
}

fn fit(series: &[Exact], variant: Variant, known: &Known) -> Fitted {
    let mut options = FactorOptions::new();
    let scale_free = || growth_rate(series).filter(|_| variant == Variant::ScaleFree);
    if let Some(pin) = known.pin.clone().or_else(scale_free) {
        options = options.pin(pin);
    }
    if let Some(nu) = &known.exponent_at_infinity {
        options = options.exponent_at_infinity(nu);
    }
    if let Some(x_c) = &known.singularity {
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

    fn singularities(&self) -> Vec<SingularPoint> {
        let points = self.singularities(Digits::DOUBLE).unwrap_or_default();
        let point = |point: &resum_factor::SingularPoint| SingularPoint {
            position: point.position.to_c64(),
            exponent: point.exponent.as_ref().map(Number::to_c64),
            spurious: point.is_spurious,
        };
        points.iter().map(point).collect()
    }

    fn refit(&self, follow_singularity: bool) -> Option<Refit> {
        Refit::factor(self, follow_singularity)
    }

    fn formula(&self, notation: Notation, digits: Digits) -> Option<String> {
        self.formula(notation, digits).ok()
    }

    fn is_exact(&self) -> bool {
        self.is_exact()
    }
}
