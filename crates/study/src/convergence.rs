//! The same method at lower orders.

use rayon::prelude::*;
use resum_method::{Failure, FailureKind};
use resum_numeric::{Big, Complex64, Digits, Exact, Field};

use crate::error::StudyError;
use crate::fit::Fit;
use crate::results::{Step, StepValues};

/// The most orders that [`Fit::convergence`] lists.
const STEPS: usize = 12;
/// Above this order each step can take seconds.
const HIGH_ORDER: usize = 100;
/// It lists half as many for `auto` past this order, where each takes a good part of a second.
const QUICK_ORDER: usize = 16;

impl Fit {
    /// The same method at each of the last orders, up to twelve, this one last.
    pub fn convergence(&self, points: &[Exact]) -> Vec<Step> {
        let top = self.series.len() - 1;
        let is_slow = self.named.is_none() && top > QUICK_ORDER;
        let steps = match top {
            order if order > HIGH_ORDER => STEPS / 4,
            _ if is_slow => STEPS / 2,
            _ => STEPS,
        };
        let step = |index| {
            if index == top {
                return Step {
                    order: self.order(),
                    outcome: Ok(self.step(points)),
                };
            }
            let order = self.substitution.spacing.power(index);
            let lower = Self::new(
                self.study.clone(),
                self.substitution.clone(),
                order,
                Vec::new(),
            );
            let outcome = lower
                .map(|fit| fit.step(points))
                .map_err(|error| match error {
                    StudyError::Failed(failure) => failure,
                    other => Failure::new(FailureKind::Unsupported, other),
                });
            Step { order, outcome }
        };
        ((top + 1).saturating_sub(steps).max(1)..top + 1)
            .into_par_iter()
            .map(step)
            .collect()
    }

    fn step(&self, points: &[Exact]) -> StepValues {
        let value = |x: &Exact| {
            Some(self.precise_value(&self.site(x)?)?.to_c64())
                .filter(|value: &Complex64| value.is_finite())
                .ok_or_else(Failure::out_of_range)
        };
        let singularity = match self.single() {
            Some(single) => self
                .power_law_of(single, Digits::DOUBLE)
                .and_then(|law| law.position.to_f64().zip(law.exponent.to_f64())),
            None => self.auto().power_law(),
        };
        let in_x = |(u, exponent): (f64, f64)| {
            let x = self.substitution.variable.locate(&Big::from_c64(u, 96))?;
            Some((x.to_c64().re, exponent))
        };
        StepValues {
            values: points.iter().map(value).collect(),
            singularity: singularity.and_then(in_x),
        }
    }
}
