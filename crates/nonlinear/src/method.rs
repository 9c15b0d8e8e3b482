//! Nonlinear differential approximants as a summation method.

use resum_method::member::Variant;
use resum_method::{Ability, Descriptor, Fitted, Settings, Summation};
use resum_numeric::Exact;

use crate::ensemble::Ensemble;
use crate::problem::{MOST_TERMS, Problem};
use crate::single::{Single, kind_and_place};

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
        let problem = Problem::new(series, settings.exponent_at_infinity.as_ref())?;
        let index = match variant {
            Variant::Listed(index) => index,
            Variant::Default | Variant::Median => 0,
        };
        Ok(match kind_and_place(index) {
            (kind, None) => Box::new(Ensemble::fit(&problem, kind)?),
            (kind, Some(place)) => Box::new(Single::fit(&problem, kind, place)?),
        })
    }
}
