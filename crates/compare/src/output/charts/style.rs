//! What the figures have in common.

use resum_report::{Axis, Trace};

use crate::contender::Contender;
use crate::outcome::Outcome;
use crate::relative::RESOLUTION;

/// Errors above this percentage all mean the same, so they do not stretch a scale.
const HOPELESS: f64 = 1e3;

impl Outcome {
    /// A trace with the method's label, in the style of its place.
    pub(super) fn traced(&self, method: Contender, trace: impl FnOnce(String) -> Trace) -> Trace {
        trace(method.label()).style(self.setup.place(method))
    }
}

/// A relative error in percent, kept above zero so that a logarithmic axis shows it.
pub(super) fn on_log_scale(error: Option<f64>) -> f64 {
    error.map_or(f64::NAN, |error| 100.0 * error.abs().max(RESOLUTION))
}

pub(super) fn error_axis(label: String, mut errors: Vec<f64>) -> Axis {
    errors.retain(|error| error.is_finite());
    let least = errors.iter().copied().fold(f64::INFINITY, f64::min);
    let most = errors
        .iter()
        .copied()
        .fold(0.0, f64::max)
        .min(HOPELESS.max(1e3 * least));
    let margin = libm::pow(most / least, 0.03).max(2.0);
    Axis::log(label).range(least / margin, most * margin)
}
