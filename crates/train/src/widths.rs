//! The network that gives the interval.

use ndarray::ArrayView2;
use resum_numeric::Polar;
use resum_select::Sampled;
use resum_select::features::Features;

use resum_select::model::MEMBER;
use resum_select::network::Network;
use resum_select::panel::Ranking;

use crate::descent::{Plan, descend};
use crate::selection::Lesson;

/// The strong decay keeps the network nearly linear, which carries over best to other families.
const PLAN: Plan = Plan {
    units: &[16, 8, 2],
    passes: 15,
    decay: 1.0,
    seed: 0,
};
/// The share of errors that lie above the quantile.
const TAIL: f64 = 0.05;

/// Over this many decades a hit turns into a miss.
const SOFTNESS: f64 = 0.05;

/// A blend by networks that never saw its family. Lengths are in the panel's unit.
#[derive(Debug)]
pub(crate) struct Outcome<'a> {
    /// What was blended.
    pub(crate) lesson: &'a Lesson<'a>,
    /// The weight of each candidate.
    pub(crate) shares: Vec<f64>,
    /// The distance from the nearest method of another kind.
    pub(crate) distance_to_others: f64,
    /// The distance from the truth.
    pub(crate) error: f64,
    /// What the samples of the terms show.
    pub(crate) noise: Sampled,
    features: Features,
}

impl<'a> Outcome<'a> {
    /// The blend of candidates that are ranked so.
    pub(crate) fn new(lesson: &'a Lesson, members: &[&str], ranking: Ranking) -> Self {
        let panel = &lesson.panel;
        let value = panel.mean(&ranking.shares);
        Self {
            lesson,
            features: panel.blend_features(members, &ranking, value),
            distance_to_others: panel.nearest_other_kind(&ranking.shares, value),
            shares: ranking.shares,
            error: (value - lesson.case.truth).magnitude() / panel.unit,
            noise: Sampled::Nothing,
        }
    }

    /// The error that the truth is too rough to show.
    pub(crate) fn resolution(&self) -> f64 {
        self.lesson.case.resolution / self.lesson.panel.unit
    }

    /// Whether the truth lies within this distance.
    pub(crate) fn is_within(&self, distance: f64) -> bool {
        self.error <= distance + self.resolution()
    }

    /// The half-width that the noise adds.
    fn noise_within(&self, bound: f64) -> f64 {
        match self.noise.within(bound) {
            Sampled::Spread { below, above, .. } => (above - below) / 2.0,
            _ => 0.0,
        }
    }

    /// The half-width of the interval.
    pub(crate) fn width(&self, network: &Network) -> f64 {
        let [width, bound] = network
            .log_errors(&self.features)
            .map(|width| libm::pow(10.0, width[0]));
        libm::hypot(width, self.noise_within(bound))
    }
}

/// Moves every width by one factor, given as its base-10 logarithm.
pub(crate) fn widen(network: &mut Network, shift: f64) {
    if let Some(last) = network.layers.last_mut() {
        last.rows_mut()
            .into_iter()
            .last()
            .into_iter()
            .flatten()
            .for_each(|constant| *constant += shift);
    }
}

/// Quantile regression on the logarithm of the error.
pub(crate) fn fit_widths(outcomes: &[&Outcome], members: &[&str], seed: u64) -> Network {
    let inputs = outcomes
        .iter()
        .take(1)
        .flat_map(|first| &first.features.names);
    let groups: Vec<_> = outcomes
        .iter()
        .map(|outcome| outcome.features.rows.view())
        .collect();
    let slope = |index: usize, output: ArrayView2<f64>| {
        let outcome = outcomes[index];
        let [truncation, bound] = [0, 1].map(|column| {
            libm::pow(
                10.0,
                (outcome.features.guesses[0] + output[[0, column]]).min(100.0),
            )
        });
        let of_part = |own: f64, rest: f64| {
            let width = libm::hypot(libm::hypot(own, rest), outcome.resolution());
            let excess = libm::log10(outcome.error / width);
            let missed = 1.0 / (1.0 + libm::exp(-excess / SOFTNESS));
            own / width * (TAIL - missed)
        };
        vec![
            of_part(truncation, outcome.noise_within(bound)),
            of_part(bound, 0.0),
        ]
    };
    descend(
        Plan { seed, ..PLAN },
        inputs
            .map(|name| (*name).to_owned())
            .chain(members.iter().map(|name| format!("{MEMBER}{name}")))
            .collect(),
        &groups,
        slope,
    )
}
