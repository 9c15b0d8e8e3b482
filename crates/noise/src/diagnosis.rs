//! Which coefficient's error matters most, and from which order noise outweighs what is gained.

use ndarray::{Array2, ArrayView1};
use rayon::prelude::*;
use resum_method::recipe::Recipe;
use resum_method::sampling::MAX_ORDER;

use crate::offsets::Arithmetic;
use crate::plan::Plan;
use crate::sampler::Spread;
use crate::target::{MOST_UNSURE, Noise, Target};

/// Each coefficient is moved by these multiples of its uncertainty. The small step is for results
/// that fail at both large ones.
const STEPS: [f64; 3] = [1.0, -1.0, 1.0 / 32.0];
/// Enough samples to compare a spread with a change between orders, in doubles and exactly.
const ROUGH_SAMPLES: [usize; 2] = [200, 40];
/// How many targets' offsets are held at once.
const BLOCK: usize = 1024;

/// The change for one standard uncertainty, from the offsets at the first of the [`STEPS`].
fn change(offsets: ArrayView1<f64>) -> f64 {
    let size = |step: usize| {
        Some((offsets.get(step)? / STEPS[step]).abs()).filter(|size| size.is_finite())
    };
    let both = size(0).zip(size(1)).map(|(up, down)| up.midpoint(down));
    both.or_else(|| (0..STEPS.len()).find_map(size))
        .unwrap_or(0.0)
}

impl Plan<'_> {
    /// For each chosen target the coefficient that moves it most, and whether any step was unsure.
    fn largest_changes(
        &self,
        chosen: &[usize],
        arithmetic: Arithmetic,
    ) -> Vec<(Option<usize>, bool)> {
        let sigma = self.noise.sampler.sigma;
        let noisy: Vec<usize> = (0..sigma.len()).filter(|&n| sigma[n] > 0.0).collect();
        let steps = if arithmetic == Arithmetic::Exact {
            1
        } else {
            STEPS.len()
        };
        let errors = Array2::from_shape_fn((noisy.len() * steps, sigma.len()), |(row, n)| {
            if n == noisy[row / steps] {
                sigma[n] * STEPS[row % steps]
            } else {
                0.0
            }
        });
        let judge = |offsets: ArrayView1<f64>| {
            let changes = offsets
                .exact_chunks(steps)
                .into_iter()
                .map(change)
                .zip(&noisy);
            let largest = changes
                .filter(|(change, _)| *change > 0.0)
                .max_by(|a, b| a.0.total_cmp(&b.0));
            (
                largest.map(|(_, &n)| n),
                offsets.iter().any(|offset| offset.is_infinite()),
            )
        };
        let block = |chosen: &[usize]| {
            let offsets = self.offsets(errors.view(), chosen, arithmetic);
            offsets.columns().into_iter().map(judge).collect::<Vec<_>>()
        };
        chosen.par_chunks(BLOCK).flat_map_iter(block).collect()
    }

    /// The spread of the only target from a few samples, unless doubles are not enough.
    fn rough_spread(&self, arithmetic: Arithmetic) -> Option<Spread> {
        let samples = ROUGH_SAMPLES[usize::from(arithmetic == Arithmetic::Exact)];
        let spread = self.spreads(&[0], samples, arithmetic, &|_, _| ()).pop()?;
        (spread.unsure <= MOST_UNSURE).then_some(spread)
    }

    /// For each target, the coefficient whose uncertainty moves it most, if any moves it.
    pub(super) fn dominant(&self) -> Vec<Option<usize>> {
        let mut dominant = vec![None; self.targets.len()];
        let (quick, mut slow): (Vec<_>, Vec<_>) =
            (0..self.targets.len()).partition(|&target| self.is_quick(target));
        for (&target, (n, is_unsure)) in quick
            .iter()
            .zip(self.largest_changes(&quick, Arithmetic::Doubles))
        {
            dominant[target] = n;
            slow.extend((n.is_none() && is_unsure).then_some(target));
        }
        for (&target, (n, _)) in slow
            .iter()
            .zip(self.largest_changes(&slow, Arithmetic::Exact))
        {
            dominant[target] = n;
        }
        dominant
    }
}

impl Noise<'_> {
    /// The first order from which each further coefficient changes the target by less than the
    /// half-width of its noise interval. A blend is judged by its heaviest part.
    ///
    /// Only the highest order is worth the exact path; a lower one that needs it is passed over.
    pub fn too_noisy_from(&self, target: &Target) -> Option<usize> {
        let first_noisy = self.sampler.sigma.iter().position(|&sigma| sigma > 0.0)?;
        let &(top, _) = target.parts.iter().max_by(|a, b| a.1.total_cmp(&b.1))?;
        let at = |order| {
            [Target {
                quantity: target.quantity.clone(),
                parts: vec![(Recipe { order, ..top }, 1.0)],
            }]
        };
        let central = |order| Plan::new(self, &at(order)).central(0);
        let orders =
            (first_noisy..=top.order).filter(|&order| order <= MAX_ORDER || order == top.order);
        let mut from = None;
        for order in orders.rev() {
            let targets = at(order);
            let plan = Plan::new(self, &targets);
            let Some(value) = plan.central(0) else {
                continue;
            };
            let exactly = || (order == top.order).then(|| plan.rough_spread(Arithmetic::Exact))?;
            let Some(spread) = plan.rough_spread(Arithmetic::Doubles).or_else(exactly) else {
                continue;
            };
            let Some(before) = (0..order).rev().take(3).find_map(central) else {
                continue;
            };
            // A change at the level of rounding means that the sum has converged, not drowned.
            let change = (value - before).abs().max(1e-12 * value.abs());
            if spread.half_width().is_some_and(|noise| noise <= change) {
                break;
            }
            from = Some(order);
        }
        from
    }
}
