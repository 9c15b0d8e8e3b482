//! What a family makes of its random parameters.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use resum_numeric::{Big, Exact, Field};
use resum_series::Series;

use crate::ORDER;

/// Reversion loses some tens of digits at most, which leaves well over sixty.
const BITS: usize = 448;

pub(crate) struct Model {
    pub(crate) definition: String,
    pub(crate) series: Series<Big>,
    pub(crate) sum: Box<dyn Fn(f64) -> f64>,
    pub(crate) points: [f64; 3],
    pub(crate) exponent: Option<Exact>,
}

pub(crate) struct Dice(Xoshiro256PlusPlus);

impl Dice {
    pub(crate) fn new(family: &str, seed: u64) -> Self {
        let mixed = |hash: u64, byte| hash.wrapping_mul(257).wrapping_add(u64::from(byte));
        let seed = family.bytes().fold(seed, mixed);
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    pub(crate) fn whole(&mut self, low: usize, high: usize) -> usize {
        low + (self.0.next_u64() % (high - low + 1) as u64) as usize
    }

    /// An odd multiple of 1/256: doubles hold it and its small products exactly, and it is never
    /// one of the round values at which a model is solvable or a textbook case.
    pub(crate) fn between(&mut self, low: f64, high: f64) -> f64 {
        let steps = (128.0 * (high - low)) as usize;
        ((128.0 * low).ceil() + self.whole(0, steps - 1) as f64 + 0.5) / 128.0
    }

    pub(crate) fn log_uniform(&mut self, low: f64, high: f64) -> f64 {
        low * libm::pow(high / low, self.between(0.0, 1.0))
    }

    /// These points, each moved by up to a quarter.
    pub(crate) fn near(&mut self, points: [f64; 3]) -> [f64; 3] {
        points.map(|x| x * self.between(0.75, 1.25))
    }

    /// Points from a half to 0.97 of the way to a singularity.
    pub(crate) fn towards(&mut self, singularity: f64) -> [f64; 3] {
        self.near([0.4, 0.15, 0.04])
            .map(|gap| singularity * (1.0 - gap))
    }

    /// Points at about these multiples of the radius of convergence.
    pub(crate) fn radii(&mut self, series: &Series<Big>, multiples: [f64; 3]) -> [f64; 3] {
        let terms = series.coefficients();
        let peak = |last: usize| {
            let sizes = terms[last - 3..=last].iter().map(Field::log2_abs);
            sizes.fold(f64::MIN, f64::max)
        };
        let radius = libm::exp2((peak(ORDER / 2) - peak(ORDER)) / (ORDER / 2) as f64);
        self.near(multiples.map(|multiple| multiple * radius))
    }
}

pub(crate) fn big(value: f64) -> Big {
    Big::from_c64(value, BITS)
}

pub(crate) fn quotient(top: f64, bottom: f64) -> Option<Exact> {
    Exact::from_f64(top)?.over(&Exact::from_f64(bottom)?)
}

/// Series have a spare term, which a division by x uses up.
pub(crate) const TERMS: usize = ORDER + 2;

pub(crate) fn series(term: impl FnMut(usize) -> Option<Big>) -> Option<Series<Big>> {
    Series::new((0..TERMS).map(term).collect::<Option<_>>()?).ok()
}

pub(crate) fn polynomial(terms: &[f64]) -> Option<Series<Big>> {
    series(|n| Some(big(terms.get(n).copied().unwrap_or(0.0))))
}

pub(crate) fn over_x(series: &Series<Big>) -> Option<Series<Big>> {
    Series::new(series.coefficients()[1..].to_vec()).ok()
}

/// The compressibility factor p/ρ in powers of ρ, from both in powers of a third variable.
pub(crate) fn virial(pressure: &Series<Big>, density: &Series<Big>) -> Option<Series<Big>> {
    over_x(&pressure.compose(&density.revert().ok()?).ok()?)
}

/// Term `n` of the product of two series that are still being built.
pub(crate) fn product(first: &[Big], second: &[Big], n: usize) -> Big {
    (0..=n).fold(big(0.0), |sum, k| sum + &first[k] * &second[n - k])
}

/// (1 + `rate` x)^`power`.
pub(crate) fn binomial(rate: f64, power: f64) -> Option<Series<Big>> {
    polynomial(&[1.0, rate])?.pow(&big(power)).ok()
}

/// x times the derivative.
pub(crate) fn x_derivative(function: &Series<Big>) -> Option<Series<Big>> {
    let terms = function.coefficients().iter().enumerate();
    Series::new(terms.map(|(n, term)| big(n as f64) * term).collect()).ok()
}
