//! Walks along the real axis that have been made, so that many points share their steps.

use std::sync::{Arc, Mutex, PoisonError};

use crate::budget::Budget;
use crate::stepping::{Patch, Stepper};
use resum_numeric::ComplexFloat;

const MOST_TRAILS: usize = 8;
/// Of a long walk, all the first patches are kept, and then one in so many.
const KEPT: (usize, usize) = (256, 8);

#[derive(Debug)]
struct Trail<T> {
    is_rising: bool,
    /// With the number of steps to each.
    patches: Vec<(usize, Patch<T>)>,
}

/// A result never depends on what is remembered: a step costs the same whether it is taken or recalled.
#[derive(Clone, Debug)]
pub(crate) struct Trails<T>(Arc<Mutex<Vec<Trail<T>>>>);

fn is_same<T: ComplexFloat>(a: &Patch<T>, b: &Patch<T>) -> bool {
    let mut pairs = a.series.coefficients().iter().zip(b.series.coefficients());
    a.log2_reach == b.log2_reach
        && a.centre.minus(&b.centre).is_zero()
        && pairs.all(|(a, b)| a.minus(b).is_zero())
}

impl<T: ComplexFloat> Trails<T> {
    pub(crate) fn new() -> Self {
        Self(Arc::default())
    }

    /// Steps parallel to the real axis from `start`, until a patch covers `target`.
    pub(crate) fn walk(
        &self,
        stepper: &Stepper<T>,
        start: Patch<T>,
        target: &T,
        budget: &Budget,
    ) -> Option<Patch<T>> {
        let is_ahead = |patch: &Patch<T>| target.minus(&patch.centre).real_part().is_positive();
        let is_rising = is_ahead(&start);
        let mut trails = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let known = trails
            .iter()
            .position(|trail| trail.is_rising == is_rising && is_same(&trail.patches[0].1, &start));
        let trail = known.map_or_else(
            || Trail {
                is_rising,
                patches: vec![(0, start)],
            },
            |index| trails.remove(index),
        );
        trails.truncate(MOST_TRAILS - 1);
        trails.insert(0, trail);
        let patches = &mut trails[0].patches;
        let before = patches.partition_point(|(_, patch)| is_ahead(patch) == is_rising);
        let (mut steps, mut patch) = patches[before.saturating_sub(1)].clone();
        budget.spend_many(steps)?;
        let heading = target.int(if is_rising { 1 } else { -1 });
        while !patch.covers(target) {
            budget.spend()?;
            (steps, patch) = (steps + 1, stepper.step(&patch, &heading)?);
            if steps > patches[patches.len() - 1].0 && (steps < KEPT.0 || steps % KEPT.1 == 0) {
                patches.push((steps, patch.clone()));
            }
        }
        Some(patch)
    }
}
