//! The spread of each target, in doubles where they serve and exactly where not.

use std::collections::BTreeMap;

use crate::offsets::Arithmetic;
use crate::plan::Plan;
use crate::sampler::{Progress, Spread};
use crate::target::{MOST_UNSURE, Noise, Target};

impl Noise<'_> {
    /// The spread of each target, with quantiles as offsets from its central value.
    ///
    /// Without a number of `samples`, the methods' cost sets one. Where the exact path has to take
    /// over there may be fewer than asked for; each spread says how many it had.
    pub fn spreads(
        &self,
        targets: &[Target],
        samples: Option<usize>,
        progress: Progress,
    ) -> Vec<Spread> {
        if self.is_exact() {
            return vec![Spread::NONE; targets.len()];
        }
        Plan::new(self, targets).all_spreads(samples, progress)
    }

    /// The [spreads](Self::spreads), and for each target the coefficient whose uncertainty moves
    /// it most, if any moves it.
    pub fn spreads_with_causes(
        &self,
        targets: &[Target],
        samples: Option<usize>,
        progress: Progress,
    ) -> (Vec<Spread>, Vec<Option<usize>>) {
        if self.is_exact() {
            return (vec![Spread::NONE; targets.len()], vec![None; targets.len()]);
        }
        let plan = Plan::new(self, targets);
        (plan.all_spreads(samples, progress), plan.dominant())
    }

    fn is_exact(&self) -> bool {
        self.sampler.sigma.iter().all(|&sigma| sigma == 0.0)
    }
}

impl Plan<'_> {
    fn all_spreads(&self, samples: Option<usize>, progress: Progress) -> Vec<Spread> {
        let targets = self.targets;
        let mut spreads = vec![Spread::NONE; targets.len()];
        let mut slow = Vec::new();
        let mut by_samples: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for target in 0..targets.len() {
            let samples = samples.unwrap_or_else(|| self.default_samples(target));
            match self.is_quick(target) {
                true => by_samples.entry(samples).or_default().push(target),
                false => slow.push(target),
            }
        }
        for (samples, quick) in by_samples {
            let found = self.spreads(&quick, samples, Arithmetic::Doubles, progress);
            for (target, spread) in quick.into_iter().zip(found) {
                spreads[target] = Spread {
                    failed: spread.failed + spread.unsure,
                    ..spread
                };
                slow.extend((spread.unsure > MOST_UNSURE).then_some(target));
            }
        }
        let samples = self.exact_samples(&slow).min(samples.unwrap_or(usize::MAX));
        let found = self.spreads(&slow, samples, Arithmetic::Exact, progress);
        for (target, spread) in slow.into_iter().zip(found) {
            spreads[target] = spread;
        }
        spreads
    }
}
