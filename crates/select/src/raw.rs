//! One number on its way to an [`Estimate`]: first its truncation error, then its noise.

use resum_method::recipe::{MethodRef, Recipe};
use resum_method::{Failure, Warning};
use resum_noise::Quantity;
use resum_numeric::{Exact, Field, Number, Polar};

use crate::estimate::{Estimate, Interval, Noise};
use crate::verdict::Verdict;

/// Parts of a blend with less weight are not reported.
const LEAST_SHARE: f64 = 0.005;
/// The share of samples that lie outside an interval.
const TAILS: f64 = 0.05;
const NOTABLE_SHARE: f64 = 0.25;

/// A number with what is known of its error so far.
pub struct RawEstimate {
    /// The number.
    pub value: Number,
    truncation: Option<f64>,
    pub(crate) bound: Option<f64>,
    /// What it is, as a quantity of the series as given.
    pub quantity: Quantity,
    /// For `auto`, the approximants of the reduced series behind it.
    pub parts: Vec<(Recipe, f64)>,
    /// A change in the number, over the change in theirs.
    pub scale: Exact,
    /// For a principal value, the imaginary part beside it.
    pub ambiguity: Option<f64>,
    /// What sampling has shown.
    pub noise: Sampled,
    pub(crate) warnings: Vec<Warning>,
}

/// What sampling the coefficients has shown.
#[derive(Clone, Copy, Debug)]
pub enum Sampled {
    /// Nothing was sampled.
    Nothing,
    /// The quantiles, as offsets from the value.
    Spread {
        /// The lower one.
        below: f64,
        /// The upper one.
        above: f64,
        /// The share of samples with no number.
        failed: f64,
        /// The coefficient that matters most.
        dominant: Option<usize>,
    },
    /// Too few samples gave a number.
    Lost,
}

impl Sampled {
    /// That of a blend. Its samples keep the members and orders of the given terms, where `auto` itself
    /// would turn from one that strays or fails. So such a sample counts as lying at the `bound`.
    #[must_use]
    pub fn within(self, bound: f64) -> Self {
        let (below, above, failed, dominant) = match self {
            Self::Nothing => return self,
            Self::Lost => (-bound, bound, 1.0, None),
            Self::Spread {
                below,
                above,
                failed,
                dominant,
            } => (below, above, failed, dominant),
        };
        let towards_bound = |end: f64| {
            let end = end.min(bound);
            end + (bound - end) * (failed / TAILS).min(1.0)
        };
        Self::Spread {
            below: -towards_bound(-below),
            above: towards_bound(above),
            failed,
            dominant,
        }
    }
}

impl RawEstimate {
    /// A number of `auto`.
    pub fn selected(quantity: Quantity, verdict: Verdict) -> Self {
        Self {
            value: verdict.value,
            truncation: verdict.width,
            bound: verdict.bound,
            quantity,
            parts: verdict.parts,

            scale: verdict.scale,
            ambiguity: verdict.ambiguity,
            noise: Sampled::Nothing,
            warnings: verdict.warnings,
        }
    }

    /// A number of one approximant: its interval reaches over that of the best estimate.
    pub fn judged(quantity: Quantity, value: Number, best: Result<Verdict, Failure>) -> Self {
        let (width, ambiguity, warnings) = match best {
            Ok(best) => {
                let distance = (value.big() - best.value.big()).to_c64().magnitude();
                (
                    best.width.map(|width| width + distance),
                    best.ambiguity,
                    best.warnings,
                )
            }
            Err(failure) => {
                let message =
                    format!("do not trust this value: by the methods taken together, {failure}");
                (None, None, vec![Warning::new(failure.code(), message)])
            }
        };
        Self::selected(
            quantity,
            Verdict {
                value,
                width,
                bound: None,
                parts: Vec::new(),

                scale: Exact::one(),
                ambiguity,
                warnings,
            },
        )
    }

    /// That of another number, `value`, which changes by `factor` times as much as this one.
    pub fn mapped(self, value: Number, factor: &Exact) -> Self {
        if *factor == Exact::one() {
            return Self { value, ..self };
        }
        let times = |size: f64| libm::exp2(libm::log2(size) + factor.log2_abs());
        Self {
            value,
            truncation: self.truncation.map(times),
            bound: self.bound.map(times),
            ambiguity: self.ambiguity.map(times),
            scale: self.scale * factor,
            ..self
        }
    }

    /// The number with its interval.
    pub fn estimate(&self) -> Estimate {
        let value = self.value.to_c64();
        let is_held = value.magnitude().is_normal() || self.value.is_zero();
        let truncation = self
            .truncation
            .map(|width| width + self.ambiguity.unwrap_or(0.0));
        let truncation = truncation.filter(|width| is_held && width.is_finite());
        let (offsets, noise) = match self.noise {
            Sampled::Nothing => (Some((0.0, 0.0)), None),
            Sampled::Lost => (None, None),
            Sampled::Spread {
                below,
                above,
                failed,
                dominant,
            } => {
                let interval = Interval {
                    low: value.re + below,
                    high: value.re + above,
                };
                (
                    Some((below.min(0.0), above.max(0.0))),
                    Some(Noise {
                        interval,
                        failed,
                        dominant,
                    }),
                )
            }
        };
        // One step outwards covers the rounding of the value to a double.
        let outwards = |end: f64, step: fn(f64) -> f64| if end == 0.0 { end } else { step(end) };
        let interval = truncation
            .zip(offsets)
            .map(|(width, (below, above))| Interval {
                low: outwards(value.re - libm::hypot(width, below), f64::next_down),
                high: outwards(value.re + libm::hypot(width, above), f64::next_up),
            });
        let interval = interval.filter(|interval| interval.half_width().is_finite());
        let noise = noise.filter(|noise| noise.interval.half_width().is_finite());
        Estimate {
            value: self.value.clone(),
            interval,
            truncation,
            noise,
        }
    }

    /// The whole error that the model expects of a blend, in the units of its parts.
    pub fn reduced_bound(&self) -> Option<f64> {
        Some(libm::exp2(libm::log2(self.bound?) - self.scale.log2_abs()))
    }

    /// Records what the samples have shown.
    pub fn set_noise(&mut self, noise: Sampled) {
        self.noise = self.bound.map_or(noise, |bound| noise.within(bound));
    }

    /// The highest order that, with those above it, has a notable share in the number.
    pub fn order_relied_on(&self) -> usize {
        let from = |order: usize| -> f64 {
            let higher = self.parts.iter().filter(|part| part.0.order >= order);
            higher.map(|part| part.1).sum()
        };
        let orders = self.parts.iter().map(|part| part.0.order);
        orders
            .filter(|&order| from(order) >= NOTABLE_SHARE)
            .max()
            .unwrap_or(0)
    }

    /// The methods behind the number, with weights that add up to 1, the heaviest first.
    pub fn shares(&self) -> Vec<(MethodRef, f64)> {
        let notable = || self.parts.iter().filter(|part| part.1 >= LEAST_SHARE);
        let total: f64 = notable().map(|part| part.1).sum();
        let mut shares: Vec<(MethodRef, f64)> = Vec::new();
        for &(recipe, weight) in notable() {
            match shares.iter_mut().find(|share| share.0 == recipe.method) {
                Some(share) => share.1 += weight / total,
                None => shares.push((recipe.method, weight / total)),
            }
        }
        shares.sort_by(|a, b| b.1.total_cmp(&a.1));
        shares
    }
}
