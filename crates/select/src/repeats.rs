//! Orders of a member that are one and the same approximant, because the terms between them came
//! for free. The model takes their agreement for convergence, so the interval is judged without them.

use crate::evidence::{Context, Evidence, Step};
use crate::model::{Blend, Model};

/// Any approximant may match one term by chance.
const LEAST_PERIOD: usize = 2;
/// Values that differ by less than this share are those of one approximant,
const SAME: f64 = 1e-12;
/// unless the last terms add less than this share, so that any two would agree.
const CONVERGED: f64 = 1e-9;
/// A member that has converged to [`SAME`] gets about this error without its last orders.
const SETTLED: f64 = 100.0 * SAME;
/// An interval that grows by this factor rested on the repeats.
const NOTABLE: f64 = 10.0;

/// Tells the repeats among the readings of one series.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Repeats {
    period: usize,
}

impl Repeats {
    pub(crate) const NONE: Self = Self { period: 0 };

    /// For a series with this [period](resum_recognise::period).
    pub(crate) fn new(period: usize) -> Self {
        Self {
            period: period.max(LEAST_PERIOD),
        }
    }

    /// Whether `lower` repeats `higher`. Orders two periods apart confirm each other: no block of
    /// equal entries in a Padé table spans them.
    pub(crate) fn holds(self, context: &Context, higher: &Step, lower: &Step) -> bool {
        let size = higher.reading.value.norm();
        // Noisy orders often differ by less than their noise, so that counts only in a long period.
        let noise = match self.period > LEAST_PERIOD && higher.noise.is_finite() {
            true => 3.0 * higher.noise,
            false => 0.0,
        };
        let same = SAME * size + higher.reading.rounding + noise;
        higher.recipe.order - lower.recipe.order < 2 * self.period
            && context.last_term > CONVERGED * size
            && (higher.reading.value - lower.reading.value).norm() <= same
    }

    pub(crate) fn are_in(self, evidence: &Evidence) -> bool {
        let tracks = evidence.tracks.iter();
        let mut pairs = tracks.flat_map(|track| track.steps.windows(2));
        pairs.any(|pair| self.holds(&evidence.context, &pair[0], &pair[1]))
    }

    /// The blend of `evidence`, with an interval that also holds that of the `distinct` readings.
    pub(crate) fn blend(evidence: &Evidence, distinct: Option<&Evidence>) -> Option<Blend> {
        let model = Model::built_in()?;
        let blend = model.blend(evidence)?;
        let Some(distinct) = distinct else {
            return Some(blend);
        };
        let other = model.blend(distinct)?;
        let (distance, size) = ((other.value - blend.value).norm(), blend.value.norm());
        let widened = |own: Option<f64>, others: Option<f64>| {
            Some(own?.max(others?.hypot(distance) - SETTLED * size))
        };
        let width = widened(blend.width, other.width);
        let bound = widened(blend.bound, other.bound);
        Some(Blend {
            is_repeated: bound
                .zip(blend.bound)
                .is_some_and(|(new, old)| new > NOTABLE * old),
            width,
            bound,
            ..blend
        })
    }
}
