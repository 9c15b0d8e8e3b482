//! What is sampled.

use resum_method::Settings;
use resum_method::recipe::Recipe;
use resum_numeric::Exact;

use crate::sampler::Sampler;

/// With a larger share of samples that doubles cannot decide, the exact path takes over. Up to it
/// they count as failed, since the rest still say more than the few that the exact path affords.
pub(crate) const MOST_UNSURE: f64 = 0.15;

/// How many parts of a blend are sampled, of those with at least this weight.
const SAMPLED_PARTS: usize = 3;
const LEAST_SAMPLED: f64 = 0.005;

/// A real number that an approximant gives.
#[derive(Clone, Debug, PartialEq)]
pub enum Quantity {
    /// The real part of the value at a point.
    Value(Exact),
    /// The real part of the coefficient of this power.
    Coefficient(usize),
    /// The position of the physical singularity.
    Position,
    /// Its exponent.
    Exponent,
    /// The exponent of the power law at infinity.
    GrowthExponent,
    /// Its amplitude.
    GrowthAmplitude,
}

/// A quantity of one approximant, or of several with the weights they have at the central fit.
///
/// In each sample it moves by the weighted median of their moves, and fails only if they all do.
#[derive(Clone, Debug)]
pub struct Target {
    /// What is read off the approximants.
    pub quantity: Quantity,
    /// The approximants, with their weights.
    pub parts: Vec<(Recipe, f64)>,
}

impl Target {
    /// That of a blend, whose `parts` come heaviest first. One approximant's samples have long tails,
    /// which a blend would pass over, so no part may outweigh the other two.
    pub fn of_blend(quantity: Quantity, parts: &[(Recipe, f64)]) -> Self {
        let notable = parts
            .iter()
            .take(SAMPLED_PARTS)
            .filter(|part| part.1 >= LEAST_SAMPLED);
        let parts = notable
            .map(|&(recipe, weight)| (recipe, 1.0 + weight / 2.0))
            .collect();
        Self { quantity, parts }
    }
}

/// A series with one standard uncertainty for each coefficient; 0 for an exact one.
pub struct Noise<'a> {
    pub(crate) series: &'a [Exact],
    pub(crate) settings: &'a Settings,
    pub(crate) sampler: Sampler<'a>,
}

impl<'a> Noise<'a> {
    /// The same `seed` gives the same samples.
    pub fn new(series: &'a [Exact], sigma: &'a [f64], settings: &'a Settings, seed: u64) -> Self {
        Self {
            series,
            settings,
            sampler: Sampler { sigma, seed },
        }
    }
}
