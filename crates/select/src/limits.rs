//! What is known of a blend's error without the model, and so overrules it.

use resum_numeric::{Complex64, Polar};

use crate::panel::Panel;

/// The half-width of a 95 % interval, in standard deviations.
const DEVIATIONS: f64 = 1.96;
/// The tail of a series that has plainly converged is at most this many times its last terms.
const TAIL: f64 = 10.0;
/// Noise that is this many times what the model expects shows that the model is out of its depth.
const OUT_OF_DEPTH: f64 = 4.0;

/// Lengths are in the panel's unit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    most_truncation: f64,
    least_noise: f64,
    /// How far the approximants behind the value move with the terms.
    shift: f64,
}

impl Limits {
    /// Those of the blend `value` of the candidates of `panel`, with these weights.
    pub(crate) fn new(panel: &Panel, shares: &[f64], value: Complex64) -> Self {
        let context = &panel.context;
        let tail = TAIL * context.next_term / (1.0 - 2.0 * context.reach).max(0.0).powi(2);
        let noises = panel
            .candidates
            .iter()
            .map(|own| own.noise.max(f64::MIN_POSITIVE));
        let steadiness: f64 = noises.zip(shares).map(|(noise, share)| share / noise).sum();
        Self {
            most_truncation: ((value - context.partial_sum).magnitude() + tail) / panel.unit,
            least_noise: DEVIATIONS * context.inner_noise / panel.unit,
            shift: steadiness.recip().min(1.0),
        }
    }

    /// The model's half-widths of the truncation error and of the whole error, within these limits.
    ///
    /// Uncertain terms that happen to follow a pattern make all members agree, which the model takes
    /// for a small error. Their shift shows otherwise.
    pub(crate) fn apply(self, [truncation, whole]: [f64; 2]) -> [f64; 2] {
        let doubt = (1.0 + (OUT_OF_DEPTH * whole / self.shift).powi(2)).recip();
        [
            truncation.min(self.most_truncation),
            whole.max(self.least_noise) + OUT_OF_DEPTH * self.shift * doubt,
        ]
    }
}
