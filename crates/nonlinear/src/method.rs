//! Nonlinear differential approximants as a summation method.

use resum_method::member::Variant;
use resum_method::{Ability, Descriptor, Failure, FailureKind, Fitted, Settings, Summation};
use resum_numeric::Exact;

use crate::ensemble::{Ensemble, MOST_TERMS};
use crate::pattern::KINDS;

/// The method `nonlinear`. It takes real series, and gives real values in double precision.
#[derive(Clone, Copy, Debug)]
pub struct NonlinearMethod;

impl Summation for NonlinearMethod {
    fn descriptor(&self) -> Descriptor {
        Descriptor::new("nonlinear", "nonlinear differential approximant")
            .abilities(&[Ability::ExponentAtInfinity])
            .orders(MOST_TERMS - 1, 30)
    }

    fn fit(&self, series: &[Exact], settings: &Settings) -> Fitted {
        self.fit_variant(series, settings, Variant::Default)
    }

    fn fit_variant(&self, series: &[Exact], settings: &Settings, variant: Variant) -> Fitted {
        let place = match variant {
            Variant::Listed(place) => place,
            Variant::Default | Variant::Median => 0,
        };
        let kind = KINDS.get(place).ok_or_else(|| {
            Failure::new(
                FailureKind::DoesNotExist,
                "there is no such type of equation",
            )
        })?;
        let exponent = settings.exponent_at_infinity.as_ref();
        Ok(Box::new(Ensemble::fit(series, kind, exponent)?))
    }
}
