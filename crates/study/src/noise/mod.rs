//! What the coefficients' uncertainties do to a result.
//!
//! The coefficients are drawn from independent normal distributions, and every approximant is
//! fitted again to each sample: in doubles, or by the exact path where they are not enough.

mod diagnosis;
mod offsets;
mod plan;
mod refit;
mod rivals;
mod sampler;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use resum_numeric::Exact;

use offsets::Arithmetic;
use plan::Plan;
pub(crate) use refit::Refit;
pub(crate) use sampler::Spread;
use sampler::{Progress, Sampler};

use crate::methods::{Known, Recipe};

/// With a larger share of samples that doubles cannot decide, the exact path takes over. Up to it
/// they count as failed, since the rest still say more than the few that the exact path affords.
const MOST_UNSURE: f64 = 0.15;

/// A real number that an approximant gives.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Quantity {
    /// The real part of the value at a point.
    Value(Exact),
    /// The real part of the coefficient of this power.
    Coefficient(usize),
    /// The position of the physical singularity.
    Position,
    Exponent,
}

/// A quantity of one approximant, or of several with the weights they have at the central fit.
///
/// In each sample it moves by the weighted median of their moves, and fails if more than half
/// of the weight does.
#[derive(Clone, Debug)]
pub(crate) struct Target {
    pub(crate) quantity: Quantity,
    pub(crate) parts: Vec<(Recipe, f64)>,
}

/// A series with one standard uncertainty for each coefficient; 0 for an exact one.
pub(crate) struct Noise<'a> {
    series: &'a [Exact],
    known: &'a Known,
    sampler: Sampler<'a>,
}

impl<'a> Noise<'a> {
    pub(crate) fn new(series: &'a [Exact], sigma: &'a [f64], known: &'a Known, seed: u64) -> Self {
        Self {
            series,
            known,
            sampler: Sampler { sigma, seed },
        }
    }

    /// The spread of each target, with quantiles as offsets from its central value.
    ///
    /// Without a number of `samples`, the methods' cost sets one. Where the exact path has to take
    /// over there may be fewer than asked for; each spread says how many it had.
    pub(crate) fn spreads(
        &self,
        targets: &[Target],
        samples: Option<usize>,
        progress: Progress,
    ) -> Vec<Spread> {
        if self.sampler.sigma.iter().all(|&sigma| sigma == 0.0) {
            return vec![Spread::NONE; targets.len()];
        }
        let plan = Plan::new(self, targets);
        let mut spreads = vec![Spread::NONE; targets.len()];
        let mut slow = Vec::new();
        let mut by_samples: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for target in 0..targets.len() {
            let samples = samples.unwrap_or_else(|| plan.default_samples(target));
            match plan.is_quick(target) {
                true => by_samples.entry(samples).or_default().push(target),
                false => slow.push(target),
            }
        }
        for (samples, quick) in by_samples {
            let found = plan.spreads(&quick, samples, Arithmetic::Doubles, progress);
            for (target, spread) in quick.into_iter().zip(found) {
                spreads[target] = Spread {
                    failed: spread.failed + spread.unsure,
                    ..spread
                };
                slow.extend((spread.unsure > MOST_UNSURE).then_some(target));
            }
        }
        let samples = plan.exact_samples(&slow).min(samples.unwrap_or(usize::MAX));
        let found = plan.spreads(&slow, samples, Arithmetic::Exact, progress);
        for (target, spread) in slow.into_iter().zip(found) {
            spreads[target] = spread;
        }
        spreads
    }
}
