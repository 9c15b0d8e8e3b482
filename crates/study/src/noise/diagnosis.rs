//! Which coefficient's error matters most, and from which order noise outweighs what is gained.

use ndarray::{Array2, ArrayView1};
use rayon::prelude::*;
use resum_pade::fast::MAX_ORDER;

use super::offsets::Arithmetic;
use super::plan::Plan;
use super::{Noise, Target};
use crate::methods::Recipe;

/// Each coefficient is moved by these multiples of its uncertainty. The small step is for results
/// that fail at both large ones.
const STEPS: [f64; 3] = [1.0, -1.0, 1.0 / 32.0];
/// Enough to compare a spread with a change between orders.
const ROUGH_SAMPLES: usize = 200;

/// The change for one standard uncertainty, from the offsets at [`STEPS`].
fn change(offsets: ArrayView1<f64>) -> f64 {
    let size =
        |step: usize| Some((offsets[step] / STEPS[step]).abs()).filter(|size| size.is_finite());
    let both = size(0).zip(size(1)).map(|(up, down)| up.midpoint(down));
    both.or_else(|| (0..STEPS.len()).find_map(size))
        .unwrap_or(0.0)
}

impl Noise<'_> {
    /// For each target, the coefficient whose uncertainty moves it most, if any moves it.
    pub(crate) fn dominant(&self, targets: &[Target]) -> Vec<Option<usize>> {
        let sigma = self.sampler.sigma;
        let noisy: Vec<usize> = (0..sigma.len()).filter(|&n| sigma[n] > 0.0).collect();
        if noisy.is_empty() {
            return vec![None; targets.len()];
        }
        let errors = Array2::from_shape_fn((noisy.len() * STEPS.len(), sigma.len()), |(row, n)| {
            if n == noisy[row / STEPS.len()] {
                sigma[n] * STEPS[row % STEPS.len()]
            } else {
                0.0
            }
        });
        let plan = Plan::new(self, targets);
        let largest = |offsets: ArrayView1<f64>| {
            let changes = offsets
                .exact_chunks(STEPS.len())
                .into_iter()
                .map(change)
                .zip(&noisy);
            changes
                .filter(|(change, _)| *change > 0.0)
                .max_by(|a, b| a.0.total_cmp(&b.0))
                .map(|(_, &n)| n)
        };
        let mut dominant = vec![None; targets.len()];
        let mut open: Vec<usize> = (0..targets.len()).collect();
        for arithmetic in [Arithmetic::Doubles, Arithmetic::Exact] {
            let chosen;
            (chosen, open) = open
                .iter()
                .partition(|&&target| arithmetic == Arithmetic::Exact || plan.is_quick(target));
            let found = chosen.par_chunks(1024).flat_map_iter(|chosen| {
                let offsets = plan.offsets(errors.view(), chosen, arithmetic);
                let judge = |column: ArrayView1<f64>| {
                    (
                        largest(column),
                        column.iter().any(|offset| offset.is_infinite()),
                    )
                };
                offsets.columns().into_iter().map(judge).collect::<Vec<_>>()
            });
            for (&target, (n, is_unsure)) in chosen.iter().zip(found.collect::<Vec<_>>()) {
                dominant[target] = n;
                open.extend((n.is_none() && is_unsure).then_some(target));
            }
        }
        dominant
    }

    /// The first order from which each further coefficient changes the target by less than the
    /// half-width of its noise interval. A blend is judged by its heaviest part.
    pub(crate) fn too_noisy_from(&self, target: &Target) -> Option<usize> {
        let first_noisy = self.sampler.sigma.iter().position(|&sigma| sigma > 0.0)?;
        let &(top, _) = target.parts.iter().max_by(|a, b| a.1.total_cmp(&b.1))?;
        let at = |order| Target {
            quantity: target.quantity.clone(),
            parts: vec![(Recipe { order, ..top }, 1.0)],
        };
        let central = |order| Plan::new(self, &[at(order)]).central(0);
        // Past the reach of doubles each order takes long, so only every tenth is looked at.
        let orders = (first_noisy..=top.order)
            .filter(|&order| order <= MAX_ORDER || order % 10 == 0 || order == top.order);
        let mut from = None;
        for order in orders.rev() {
            let Some((value, before)) =
                central(order).zip((0..order).rev().take(3).find_map(central))
            else {
                continue;
            };
            let spread = self
                .spreads(&[at(order)], Some(ROUGH_SAMPLES), &|_, _| ())
                .pop()?;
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
