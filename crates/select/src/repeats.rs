//! Orders of a member that are one and the same approximant, because the terms between them came
//! for free. The model takes their agreement for convergence, so the interval is judged without them.

use resum_method::recipe::Recipe;
use resum_numeric::Polar;

use crate::evidence::{Context, Evidence, Step};
use crate::model::{Blend, Model};

/// Any approximant may match one term by chance.
const LEAST_PERIOD: usize = 2;
/// Values that differ by less than this share are those of one approximant,
const SAME: f64 = 1e-12;
/// or by less than this where a period or a pattern is known, as a solved equation is that rough,
const SAME_IF_EXPECTED: f64 = 1e-9;
/// unless the last terms add less than this share, so that any two would agree.
const CONVERGED: f64 = 1e-9;
/// A member that has converged to [`SAME`] gets about this error without its last orders.
const SETTLED: f64 = 100.0 * SAME;
/// The equations of one order scatter by more than this share of their change, unless they are one.
const SUDDEN: f64 = 1e-6;
/// A series with a long period needs this many periods to show how its sum converges.
const FEWEST_PERIODS: f64 = 4.0;
/// An approximant with less weight has no say in a blend.
const LEAST_SHARE: f64 = 0.01;
/// An interval that grows by this factor rested on the repeats.
const NOTABLE: f64 = 10.0;

/// Tells the repeats among the readings of one series.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Repeats {
    pub(crate) period: usize,
    /// How far apart two orders must be for the same value to confirm it.
    pub(crate) span: usize,
}

impl Repeats {
    pub(crate) const NONE: Self = Self { period: 0, span: 0 };

    /// For a series with this [period](resum_recognise::period), whose last `run` terms follow a
    /// pattern that may end. No block of equal entries in a Padé table spans two periods.
    pub(crate) fn new(period: usize, run: usize) -> Self {
        let span = 2 * period.max(LEAST_PERIOD) + run;
        Self { period, span }
    }

    /// Whether two orders so far `apart` count as one. Within a period they differ too little.
    pub(crate) fn within(self, apart: usize, is_same: bool) -> bool {
        apart < self.period || apart < self.span && is_same
    }

    /// Whether `lower` repeats `higher`.
    pub(crate) fn holds(self, context: &Context, higher: &Step, lower: &Step) -> bool {
        let size = higher.reading.value.magnitude();
        // Noisy orders often differ by less than their noise, so that counts only under a period.
        let noise = match self.period > 1 && higher.noise.is_finite() {
            true => 3.0 * higher.noise,
            false => 0.0,
        };
        let is_expected = self.period > 1 || self.span > 2 * LEAST_PERIOD;
        let share = if is_expected { SAME_IF_EXPECTED } else { SAME };
        let same = share * size + higher.reading.rounding + noise;
        let is_same = (higher.reading.value - lower.reading.value).magnitude() <= same;
        context.next_term > CONVERGED * size
            && self.within(higher.recipe.order - lower.recipe.order, is_same)
    }

    /// The approximants that the order below them repeats, or shows to be too sure.
    fn doubted(self, evidence: &Evidence) -> impl Iterator<Item = Recipe> {
        let pairs = evidence
            .tracks
            .iter()
            .flat_map(|track| track.steps.windows(2));
        let is_doubted = move |pair: &&[Step]| {
            self.holds(&evidence.context, &pair[0], &pair[1]) || self.is_overconfident(pair)
        };
        pairs.filter(is_doubted).map(|pair| pair[0].recipe)
    }

    pub(crate) fn are_in(self, evidence: &Evidence) -> bool {
        self.doubted(evidence).next().is_some()
    }

    /// Whether the repeats can bear on `blend`. Without a period, they are a chance of one member.
    fn matter_to(self, evidence: &Evidence, blend: &Blend) -> bool {
        let mut heavy = blend.parts.iter().filter(|part| part.1 > LEAST_SHARE);
        self.period > 1
            || heavy.any(|(own, _)| {
                self.doubted(evidence)
                    .any(|other| other.method == own.method)
            })
    }

    /// Whether the higher of two orders is a median of one exact equation, which the lower denies.
    fn is_overconfident(self, pair: &[Step]) -> bool {
        let (higher, lower) = (pair[0].reading, pair[1].reading);
        let change = (higher.value - lower.value).magnitude();
        self.period > 0
            && change > SETTLED * higher.value.magnitude()
            && higher.scatter.is_some_and(|own| own < SUDDEN * change)
    }

    /// Gives each such median the scatter that its change shows.
    pub(crate) fn temper(self, steps: &mut [Step]) {
        for k in 1..steps.len() {
            if self.is_overconfident(&steps[k - 1..=k]) {
                let change = (steps[k - 1].reading.value - steps[k].reading.value).magnitude();
                steps[k - 1].reading.scatter = Some(change);
            }
        }
    }

    /// The error of a sum of this `size` whose series has too few periods: twice its last terms.
    /// Approximants can absorb the end of a pattern in a pole and a zero, and so not feel it.
    fn least_error(self, context: &Context, size: f64) -> f64 {
        let is_short = context.order < FEWEST_PERIODS * self.period as f64;
        match self.period > LEAST_PERIOD && is_short {
            true => 2.0 * context.next_term.min(size.max(context.floor)),
            false => 0.0,
        }
    }

    /// The blend of `evidence`, with a wider interval if that of the `distinct` readings is over twice as wide.
    pub(crate) fn blend(self, evidence: &Evidence, distinct: Option<&Evidence>) -> Option<Blend> {
        let model = Model::built_in()?;
        let blend = model.blend(evidence)?;
        let Some(distinct) = distinct.filter(|_| self.matter_to(evidence, &blend)) else {
            return Some(blend);
        };
        let other = model.blend(distinct)?;
        let (distance, size) = (
            (other.value - blend.value).magnitude(),
            blend.value.magnitude(),
        );
        // Members that follow one pattern agree with each other, which the model takes for accuracy.
        let least = other.drift.max(self.least_error(&evidence.context, size));
        let widened = |own: Option<f64>, others: Option<f64>| {
            // Orders further apart always differ more, so only what exceeds the own width counts.
            let excess = libm::hypot(others?.max(least), distance) - own? - SETTLED * size;
            Some(own?.max(excess))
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
