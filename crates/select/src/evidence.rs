//! All that the model is shown of one number.

use resum_method::member::Reading;
use resum_method::recipe::Recipe;
use resum_numeric::{Complex64, Exact, Field, Polar, complex};

use crate::roles::Member;

/// How many of the last terms show the signs and the growth of a series.
const RECENT_TERMS: usize = 8;

/// What every member says of one value or coefficient of the reduced series.
#[derive(Clone, Debug)]
pub struct Evidence {
    /// What holds for all members.
    pub context: Context,
    /// The members that have something to say.
    pub tracks: Vec<Track>,
}

/// One member's readings, from the highest order down.
#[derive(Clone, Debug)]
pub struct Track {
    /// The member.
    pub member: &'static Member,
    /// Its readings at the orders that have one.
    pub steps: Vec<Step>,
}

/// One approximant's reading.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    /// The approximant.
    pub recipe: Recipe,
    /// What it gives.
    pub reading: Reading,
    /// How far it moves when the terms are moved by their uncertainties; infinite if it then fails.
    pub noise: f64,
}

/// The series and the point, in numbers that depend on the unit of neither.
#[derive(Clone, Copy, Debug, Default)]
pub struct Context {
    /// The order of the series.
    pub order: f64,
    /// The point over the radius of convergence; 1 for a coefficient.
    pub reach: f64,
    /// By how many orders a coefficient lies past the series; 0 for a value.
    pub ahead: f64,
    /// The power σ with which the terms grow like (n!)^σ.
    pub growth: f64,
    /// From 1 for terms of one sign at the point to −1 for alternating ones.
    pub alignment: f64,
    /// How far the terms' sizes stray from a smooth trend, in bits.
    pub roughness: f64,
    /// The size of the last terms at the point.
    pub last_term: f64,
    /// The same, or more if a term of the last two long periods, or the last before a run of zeros, foretells more.
    pub next_term: f64,
    /// What the uncertainties of the terms add to the truncated series there.
    pub summed_noise: f64,
    /// The same no further out than half the radius, where no way of summing can lessen it.
    pub inner_noise: f64,
    /// The truncated series at the point.
    pub partial_sum: Complex64,
    /// The relative uncertainty of the last terms.
    pub relative_noise: f64,
    /// The number is of no less than this size, unless it is near a zero.
    pub floor: f64,
    /// 1 if anything is known of the function, else 0.
    pub is_informed: f64,
}

/// What the terms alone show.
#[derive(Debug)]
pub(crate) struct Trend {
    /// The base-2 logarithms of the terms' sizes and of their uncertainties.
    sizes: Vec<[f64; 2]>,
    terms: Vec<Complex64>,
    log2_radius: f64,
    period: usize,
    /// The mean phase of a term over the one before.
    turn: Complex64,
    context: Context,
}

fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / f64::max(count, 1.0)
}

impl Trend {
    pub(crate) fn new(series: &[Exact], sigma: &[f64], is_informed: bool, period: usize) -> Self {
        let order = series.len().saturating_sub(1);
        let radius =
            |top: usize| resum_series::least_log2_radius(&series[..=top], top.saturating_sub(2));
        let log2_radius = series
            .first()
            .and_then(|_| radius(order))
            .filter(|r| r.is_finite())
            .unwrap_or(0.0);
        let size = |n: usize| {
            [
                series[n].log2_abs(),
                sigma.get(n).map_or(f64::NEG_INFINITY, |s| libm::log2(*s)),
            ]
        };
        let sizes: Vec<_> = (0..series.len()).map(size).collect();
        let recent = || series.len().saturating_sub(RECENT_TERMS).max(2)..series.len();
        let phases = recent().filter_map(|n| {
            let ratio = series[n].over(&series[n - 1])?.to_c64();
            Some(ratio / ratio.magnitude()).filter(|phase| phase.is_finite())
        });
        let bend = |n: usize| {
            (sizes[n][0] - 2.0 * sizes[n - 1][0] + sizes[n - 2][0])
                .abs()
                .min(8.0)
        };
        let shrinking = (order >= 4).then(|| radius(order / 2)).flatten();
        let share = |n: usize| libm::exp2(2.0 * (sizes[n][1] - sizes[n][0])).min(1.0);
        let noisy = recent().filter(|&n| sizes[n][1].is_finite());
        Self {
            turn: phases.sum::<Complex64>() / recent().len().max(1) as f64,
            context: Context {
                order: order as f64,
                growth: shrinking.map_or(0.0, |earlier| (earlier - log2_radius).clamp(-2.0, 4.0)),
                roughness: mean(recent().map(bend)),
                relative_noise: mean(noisy.map(share)).sqrt(),
                is_informed: is_informed.into(),
                ..Context::default()
            },
            sizes,
            terms: series.iter().map(Exact::to_c64).collect(),
            log2_radius,
            period,
        }
    }

    /// The root of the sum of squares of the terms from `first` on, or of their uncertainties.
    fn norm(&self, part: usize, first: usize, log2_point: f64) -> f64 {
        let terms = self.sizes.iter().enumerate().skip(first);
        let squares = terms
            .map(|(n, size)| libm::exp2((2.0 * (size[part] + n as f64 * log2_point)).min(1000.0)));
        squares.sum::<f64>().sqrt()
    }

    pub(crate) fn at(&self, u: Complex64) -> Context {
        let log2_point = libm::log2(u.magnitude()).clamp(-1000.0, 1000.0);
        let reach = libm::exp2(log2_point - self.log2_radius);
        let inner = log2_point.min(self.log2_radius - 1.0);
        let count = self.sizes.len();
        let last_term = self.norm(0, count.saturating_sub(2), log2_point);
        let zeros = self
            .sizes
            .iter()
            .rev()
            .take_while(|size| !size[0].is_finite());
        // Inside its own radius of convergence, a term is carried to the last order by the root test.
        let carried = |back: usize| {
            let n = count - 1 - back;
            let size = (self.sizes[n][0] + n as f64 * log2_point).min(500.0);
            libm::exp2(size.min(size * (count - 1) as f64 / n.max(1) as f64))
        };
        let long_periods = if self.period > 2 { 2 * self.period } else { 0 };
        let earlier = 2..long_periods
            .max(zeros.count() + 1)
            .min(count.saturating_sub(1));
        let next_term = earlier.map(carried).fold(last_term, f64::max);
        Context {
            reach,
            alignment: (self.turn * complex::cis(u.phase())).re,
            last_term,
            next_term,
            summed_noise: self.norm(1, 0, log2_point),
            inner_noise: self.norm(1, 0, inner),
            partial_sum: self
                .terms
                .iter()
                .rfold(Complex64::ZERO, |sum, a| sum * u + a),
            floor: (0.02 / (1.0 + reach).powi(3)).max(1e-150),
            ..self.context
        }
    }

    pub(crate) fn of_coefficient(&self, n: usize) -> Context {
        let usual = libm::exp2((-self.log2_radius * n as f64).clamp(-500.0, 500.0));
        Context {
            reach: 1.0,
            ahead: (n as f64 - self.context.order).max(1.0),
            alignment: self.turn.magnitude(),
            last_term: usual,
            next_term: usual,
            summed_noise: usual * self.context.relative_noise,
            floor: 1e-6 * usual,
            ..self.context
        }
    }
}
