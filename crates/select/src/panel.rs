//! The candidates for one number, with their distances in a common unit.

use ndarray::Array2;
use resum_method::recipe::Recipe;
use resum_numeric::{Complex64, Polar};

use crate::evidence::{Context, Evidence, Step, Track};
use crate::roles::Member;

/// No approximant in doubles is more accurate than this.
pub(crate) const ROUNDING: f64 = f64::EPSILON;
/// Distances are cut at this many units, so that their squares stay in range.
const FARTHEST: f64 = 1e30;

/// One approximant whose value may be taken. Lengths are in the panel's unit.
#[derive(Clone, Debug)]
pub struct Candidate {
    /// Whose it is.
    pub member: &'static Member,
    /// The approximant to sample for it.
    pub recipe: Recipe,
    /// Its value, as given.
    pub value: Complex64,
    /// Its distances from the two orders before it, and from the one after it.
    pub(crate) changes: [Option<f64>; 3],
    /// The distance between the two orders before it.
    pub(crate) earlier_change: Option<f64>,
    /// How many orders back the one before it lies.
    pub(crate) stride: usize,
    pub(crate) scatter: Option<f64>,
    /// How far it moves with the noise of the terms.
    pub noise: f64,
    /// All of its changes together.
    pub(crate) unrest: f64,
}

/// The candidates for one number.
#[derive(Clone, Debug)]
pub struct Panel {
    pub(crate) context: Context,
    /// Each approximant that has a lower order to be compared with.
    pub candidates: Vec<Candidate>,
    /// About the size of the number.
    pub unit: f64,
}

/// What the model makes of each candidate. Errors are base-10 logarithms.
#[derive(Clone, Debug)]
pub struct Ranking {
    /// Its weight in the blend.
    pub shares: Vec<f64>,
    /// Its likely error.
    pub typical: Vec<f64>,
    /// The error that it exceeds one time in ten.
    pub high: Vec<f64>,
}

impl Candidate {
    fn new(track: &Track, index: usize) -> Self {
        let Step {
            recipe,
            reading,
            noise,
        } = track.steps[index];
        let rounding = ROUNDING * reading.value.magnitude() + reading.rounding;
        let value = |index: usize| Some(track.steps.get(index)?.reading.value);
        let change =
            |other: Option<Complex64>| Some((other? - reading.value).magnitude() + rounding);
        let changes = [
            value(index + 1),
            value(index + 2),
            index.checked_sub(1).and_then(value),
        ]
        .map(change);
        let squares = changes
            .iter()
            .flatten()
            .zip([1.0, 0.1, 0.3])
            .map(|(change, weight)| weight * change * change);
        // One shift of the terms can miss the direction that matters, so the next order has a say.
        let lower_noise = track
            .steps
            .get(index + 1)
            .map(|step| step.noise)
            .filter(|noise| noise.is_finite());
        Self {
            member: track.member,
            recipe: Recipe {
                variant: reading.representative.unwrap_or(recipe.variant),
                ..recipe
            },
            value: reading.value,
            changes,
            earlier_change: value(index + 1)
                .zip(value(index + 2))
                .map(|(a, b)| (a - b).magnitude()),
            stride: track
                .steps
                .get(index + 1)
                .map_or(0, |lower| recipe.order - lower.recipe.order),
            scatter: reading.scatter,
            noise: libm::hypot(noise, 0.3 * lower_noise.unwrap_or(0.0)),
            unrest: squares.sum::<f64>().sqrt(),
        }
    }

    fn in_units(mut self, unit: f64) -> Self {
        let lengths = self
            .changes
            .iter_mut()
            .chain([&mut self.earlier_change, &mut self.scatter]);
        for length in lengths.flatten().chain([&mut self.noise]) {
            *length = (*length / unit).min(FARTHEST);
        }
        self.unrest = (self.unrest / unit).clamp(ROUNDING, FARTHEST);
        self
    }
}

impl Panel {
    /// `None` unless some member has two orders.
    pub fn new(evidence: &Evidence) -> Option<Self> {
        fn of_track(track: &Track) -> impl Iterator<Item = Candidate> {
            (1..track.steps.len()).map(|next| Candidate::new(track, next - 1))
        }
        let candidates: Vec<_> = evidence.tracks.iter().flat_map(of_track).collect();
        let (mut logarithm, mut total) = (0.0, 0.0);
        for candidate in &candidates {
            let size = libm::hypot(candidate.value.magnitude(), evidence.context.floor);
            let weight = (candidate.unrest / size + 1e-2).min(FARTHEST).powi(-2);
            (logarithm, total) = (logarithm + weight * libm::log(size), total + weight);
        }
        let unit = Some(libm::exp(logarithm / total)).filter(|unit| unit.is_normal())?;
        Some(Self {
            context: evidence.context,
            candidates: candidates
                .into_iter()
                .map(|candidate| candidate.in_units(unit))
                .collect(),
            unit,
        })
    }

    /// The distance between two values.
    pub fn distance(&self, a: Complex64, b: Complex64) -> f64 {
        ((a - b) / self.unit).norm_sqr().sqrt().min(FARTHEST) + ROUNDING
    }

    pub(crate) fn distances(&self) -> Array2<f64> {
        let all = &self.candidates;
        Array2::from_shape_fn((all.len(), all.len()), |(i, j)| {
            self.distance(all[i].value, all[j].value)
        })
    }

    /// The approximants with these weights, the heaviest first.
    pub fn parts(&self, shares: &[f64]) -> Vec<(Recipe, f64)> {
        let recipes = self.candidates.iter().map(|own| own.recipe);
        let mut parts: Vec<_> = recipes.zip(shares.iter().copied()).collect();
        parts.sort_by(|a, b| b.1.total_cmp(&a.1));
        parts
    }

    /// The geometric mean, with these weights, of the next change that each candidate's last two foretell.
    pub(crate) fn drift(&self, shares: &[f64]) -> f64 {
        let log_next = |own: &Candidate| {
            let change = own.changes[0].unwrap_or(0.0).max(ROUNDING);
            let ratio = own.earlier_change.map_or(1.0, |earlier| change / earlier);
            libm::log(change * ratio.min(1.0))
        };
        let weighted = self.candidates.iter().zip(shares);
        self.unit * libm::exp(weighted.map(|(own, share)| share * log_next(own)).sum())
    }

    /// For each candidate, the weight of all of its kind.
    pub(crate) fn kin_shares(&self, shares: &[f64]) -> Vec<f64> {
        let of_kind = |own: &Candidate| {
            let kin = self
                .candidates
                .iter()
                .zip(shares)
                .filter(|(other, _)| other.member.kind == own.member.kind);
            kin.map(|(_, share)| share).sum()
        };
        self.candidates.iter().map(of_kind).collect()
    }

    /// The distance from `value` to the nearest candidate whose kind does not carry most of it.
    pub fn nearest_other_kind(&self, shares: &[f64], value: Complex64) -> f64 {
        let others = self
            .candidates
            .iter()
            .zip(self.kin_shares(shares))
            .filter(|(_, share)| *share < 0.5);
        others
            .map(|(other, _)| self.distance(other.value, value))
            .fold(FARTHEST, f64::min)
    }

    /// The mean of the values with these weights, which add up to 1.
    pub fn mean(&self, weights: &[f64]) -> Complex64 {
        let heaviest = (0..weights.len()).max_by(|&a, &b| weights[a].total_cmp(&weights[b]));
        let origin = self.candidates[heaviest.unwrap_or(0)].value;
        let offset = |(candidate, weight): (&Candidate, &f64)| {
            let offset = candidate.value - origin;
            offset * (weight * (FARTHEST * self.unit / offset.magnitude()).min(1.0))
        };
        origin
            + self
                .candidates
                .iter()
                .zip(weights)
                .map(offset)
                .sum::<Complex64>()
    }
}

/// Weights in proportion to error^(−`power`), from the base-10 logarithms of the errors.
pub fn weights(log_errors: &[f64], power: f64) -> Vec<f64> {
    let least = log_errors.iter().copied().fold(f64::INFINITY, f64::min);
    let rate = power * std::f64::consts::LN_10;
    let mut weights: Vec<_> = log_errors
        .iter()
        .map(|error| libm::exp(rate * (least - error)))
        .collect();
    let total: f64 = weights.iter().sum();
    weights.iter_mut().for_each(|weight| *weight /= total);
    weights
}
