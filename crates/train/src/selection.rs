//! The two networks that estimate the candidates' errors.

use ndarray::ArrayView2;
use rayon::prelude::*;
use resum_select::features::Features;
use resum_select::model::{MEMBER, SHARPNESS};
use resum_select::network::Network;
use resum_select::panel::{Panel, Ranking, weights};

use crate::cases::Case;
use crate::descent::{Plan, descend};

const OWN: Plan = Plan {
    units: &[16, 8, 1],
    passes: 5,
    decay: 0.1,
    seed: 0,
};
const PEERS: Plan = Plan {
    units: &[24, 12, 3],
    passes: 10,
    ..OWN
};
/// The weight of the candidates' own squared errors beside the blend's.
const LUCK: f64 = 0.1;
/// How firmly the scores behind the weights are held to the true errors.
const ANCHOR: f64 = 0.5;
/// The gradients below and above a 90 % quantile.
const QUANTILE_SLOPES: [f64; 2] = [-2.7, 0.3];

/// A case with its candidates. Lengths are in the panel's unit.
#[derive(Debug)]
pub(crate) struct Lesson<'a> {
    /// The case.
    pub(crate) case: &'a Case,
    /// Its candidates.
    pub(crate) panel: Panel,
    /// Each one's value less the truth.
    misses: Vec<f64>,
    /// The base-10 logarithm of each one's error.
    log_errors: Vec<f64>,
    resolution: f64,
}

/// The gradient of a loss that is quadratic for small misses and linear for large ones.
fn pull(miss: f64) -> f64 {
    miss / libm::hypot(miss, 0.5)
}

impl<'a> Lesson<'a> {
    /// `None` if no member has two orders.
    pub(crate) fn new(case: &'a Case) -> Option<Self> {
        let panel = Panel::new(&case.evidence)?;
        let resolution = case.resolution / panel.unit;
        let miss = |value: f64| ((value - case.truth) / panel.unit).clamp(-1e30, 1e30);
        let misses: Vec<_> = panel
            .candidates
            .iter()
            .map(|own| miss(own.value.re))
            .collect();
        let log_errors = misses
            .iter()
            .map(|miss| libm::log10(libm::hypot(*miss, resolution)))
            .collect();
        Some(Self {
            case,
            panel,
            misses,
            log_errors,
            resolution,
        })
    }

    /// The gradient by each estimate of how far it is from the true error. Good candidates count most,
    /// and an estimate may be as low as it likes where the truth is too rough to show the error.
    fn misjudgement(&self, estimates: &[f64]) -> Vec<f64> {
        let better: Vec<_> = estimates
            .iter()
            .zip(&self.log_errors)
            .map(|(a, b)| a.min(*b))
            .collect();
        let each = weights(&better, 0.3)
            .into_iter()
            .enumerate()
            .map(|(i, weight)| {
                let miss = estimates[i] - self.log_errors[i];
                let is_hidden = miss < 0.0 && self.misses[i].abs() < self.resolution;
                if is_hidden { 0.0 } else { weight * pull(miss) }
            });
        each.collect()
    }

    /// The gradient of the loss whose minimum is the 90 % quantile, for candidates with good `scores`.
    fn underestimate(&self, estimates: &[f64], scores: &[f64]) -> Vec<f64> {
        let each = weights(scores, 1.0)
            .into_iter()
            .enumerate()
            .map(|(i, weight)| {
                let is_low = self.log_errors[i] > estimates[i];
                let is_hidden = is_low && self.misses[i].abs() < self.resolution;
                if is_hidden {
                    0.0
                } else {
                    weight * QUANTILE_SLOPES[usize::from(!is_low)]
                }
            });
        each.collect()
    }

    /// The gradient of the logarithm of the blend's error. A share of the candidates' own errors is
    /// added, so that errors which cancel by luck earn little.
    fn blend_slope(&self, estimates: &[f64]) -> Vec<f64> {
        let shares = weights(estimates, SHARPNESS);
        let mean = |of: fn(f64) -> f64| -> f64 {
            shares
                .iter()
                .zip(&self.misses)
                .map(|(share, &miss)| share * of(miss))
                .sum()
        };
        let (miss, size) = (mean(|miss| miss), mean(f64::abs));
        let square = miss * miss + LUCK * size * size + self.resolution.powi(2);
        let each = shares.iter().zip(&self.misses).map(|(share, own)| {
            -SHARPNESS * share * (miss * (own - miss) + LUCK * size * (own.abs() - size)) / square
        });
        each.collect()
    }
}

/// The first two networks of a model.
#[derive(Clone, Debug)]
pub(crate) struct Selection {
    /// Of each candidate by itself.
    pub(crate) own: Network,
    /// Of each beside the others.
    pub(crate) peers: Network,
}

fn fit_one<const OUTPUTS: usize>(
    plan: Plan,
    members: &[&str],
    features: &[Features],
    slope: impl Fn(usize, [Vec<f64>; OUTPUTS]) -> [Vec<f64>; OUTPUTS],
) -> Network {
    let named = features
        .iter()
        .take(1)
        .flat_map(|first| &first.names)
        .map(|name| (*name).to_owned());
    let inputs = named
        .chain(members.iter().map(|name| format!("{MEMBER}{name}")))
        .collect();
    let groups: Vec<_> = features.iter().map(|own| own.rows.view()).collect();
    descend(plan, inputs, &groups, |index, output: ArrayView2<f64>| {
        let guesses = &features[index].guesses;
        let estimates = |column| {
            output
                .column(column)
                .iter()
                .zip(guesses)
                .map(|(a, b)| a + b)
                .collect()
        };
        let slopes = slope(index, std::array::from_fn(estimates));
        (0..guesses.len())
            .flat_map(|row| slopes.each_ref().map(|column| column[row]))
            .collect()
    })
}

impl Selection {
    /// The networks that fit these lessons.
    pub(crate) fn fit(lessons: &[&Lesson], members: &[&str], seed: u64) -> Self {
        let features: Vec<_> = lessons
            .par_iter()
            .map(|lesson| lesson.panel.own_features(members))
            .collect();
        let own = fit_one(
            Plan { seed, ..OWN },
            members,
            &features,
            |index, [estimates]| [lessons[index].misjudgement(&estimates)],
        );
        let beside = |(lesson, features): (&&Lesson, Features)| {
            let [first] = own.log_errors(&features);
            lesson.panel.peer_features(members, &first)
        };
        let features: Vec<_> = lessons.par_iter().zip(features).map(beside).collect();
        let peers = fit_one(
            Plan { seed, ..PEERS },
            members,
            &features,
            |index, [scores, typical, high]| {
                let lesson = lessons[index];
                let both = lesson
                    .misjudgement(&scores)
                    .into_iter()
                    .zip(lesson.blend_slope(&scores));
                let of_scores = both.map(|(a, b)| ANCHOR * a + b).collect();
                [
                    of_scores,
                    lesson.misjudgement(&typical),
                    lesson.underestimate(&high, &scores),
                ]
            },
        );
        Self { own, peers }
    }

    /// What they make of each candidate.
    pub(crate) fn rank(&self, panel: &Panel) -> Ranking {
        Ranking::new(&self.own, &self.peers, panel)
    }
}
