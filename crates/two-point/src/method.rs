//! Two-point Padé approximants as a summation method.

use resum_method::{Ability, Descriptor, Failure, FailureKind, Fitted, Settings, Summation};
use resum_numeric::Exact;

use crate::approximant::TwoPoint;
use crate::ends::Ends;
use crate::form::Form;

pub struct TwoPointMethod;

impl Summation for TwoPointMethod {
    fn descriptor(&self) -> Descriptor {
        use Ability::*;
        Descriptor::new("two-point", "two-point Padé approximant")
            .label("two-point Padé")
            .abilities(&[
                Formula,
                Complex,
                CertifiedDigits,
                ExponentAtInfinity,
                TermsAtInfinity,
                Constant,
            ])
            .orders(60, 40)
    }

    fn fit(&self, series: &[Exact], settings: &Settings) -> Fitted {
        let ends = Ends::new(series, settings)?;
        let mut forms = [Form::raised(&ends), Form::plain(&ends)]
            .into_iter()
            .flatten();
        match forms.find_map(|form| TwoPoint::new(&ends, form, settings)) {
            Some(fitted) => Ok(Box::new(fitted)),
            None => Err(Failure::new(
                FailureKind::DoesNotExist,
                "no two-point Padé approximant of this order matches both the series and the terms at infinity",
            )),
        }
    }
}
