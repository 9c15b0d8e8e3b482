//! The truncated series.

use resum_numeric::{Digits, Exact, Notation, Number};
use resum_pade::Pade;

use super::{Adapter, Approximant, Fitted, Known, Variant};
use crate::Failure;
use crate::noise::Refit;

pub(super) const ADAPTER: Adapter = Adapter {
    name: "taylor",
    title: "truncated series",
    practical_order: crate::MAX_ORDER,
    quick_order: crate::MAX_ORDER,
    hints: &[],
    variants: &[],
    caution: 1.0,
    fit,
};

/// The Padé entry with no denominator.
#[derive(Debug)]
struct Taylor(Pade);

fn fit(series: &[Exact], _: Variant, _: &Known) -> Fitted {
    Ok(Box::new(Taylor(Pade::new(
        series,
        series.len().saturating_sub(1),
        0,
    )?)))
}

impl Approximant for Taylor {
    fn label(&self) -> String {
        format!("series truncated at order {}", self.0.order())
    }

    fn taylor_at(&self, x: &Exact, order: usize, digits: Digits) -> Result<Vec<Number>, Failure> {
        Ok(self.0.taylor_at(x, order, digits)?)
    }

    fn value_f64(&self, x: f64) -> Result<f64, Failure> {
        Ok(self.0.value_f64(x)?)
    }

    fn slope_f64(&self, x: f64) -> Result<f64, Failure> {
        Approximant::slope_f64(&self.0, x)
    }

    fn refit(&self, follow_singularity: bool) -> Option<Refit> {
        Refit::pade(&self.0, follow_singularity)
    }

    fn formula(&self, notation: Notation, digits: Digits) -> Option<String> {
        self.0.formula(notation, digits).ok()
    }
}
