//! Series of the corpus as a user might bring them: cut short, noisy or rounded.

use rand::{RngExt, SeedableRng};
use rand_distr::StandardNormal;
use rand_xoshiro::Xoshiro256PlusPlus;
use rayon::prelude::*;
use resum_corpus::{Draw, FAMILIES, ORDER};
use resum_numeric::{Digits, Exact, Field, Number};

/// The relative error of a sum from the corpus, and of one from a closed form.
const RESOLUTION: [f64; 2] = [1e-12, 4e-16];
/// The share of trials in which a constant is subtracted, so that one point lies near a zero.
const NEAR_A_ZERO: f64 = 0.06;

/// What is wrong with the terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Flaw {
    /// Nothing, or no more than the rounding of doubles.
    None,
    /// Normal errors of a stated size.
    Noise,
    /// Few printed digits.
    Rounding,
}

/// One series at one order.
#[derive(Clone, Debug)]
pub(crate) struct Trial {
    /// The family, which a validation leaves out whole.
    pub(crate) family: &'static str,
    /// What it shares with related families.
    pub(crate) kind: &'static str,
    /// The terms as given.
    pub(crate) terms: Vec<Exact>,
    /// The true terms after them.
    pub(crate) later: Vec<Exact>,
    /// What is wrong with them.
    pub(crate) flaw: Flaw,
    /// The size of each term's flaw: a standard deviation, or half a unit of the last place.
    pub(crate) errors: Vec<f64>,
    /// Each point with its sum, and how far off that sum may be.
    pub(crate) sums: Vec<[f64; 3]>,
    /// The exponent at infinity, if there is one.
    pub(crate) exponent: Option<Exact>,
    /// Whether one point was moved near a zero, where digits say little.
    pub(crate) is_shifted: bool,
}

type Random = Xoshiro256PlusPlus;

fn printed(term: &Exact, digits: usize) -> Option<Exact> {
    Number::from_exact(term, Digits::new(digits).ok()?)
        .to_string()
        .parse()
        .ok()
}

impl Trial {
    /// The exact series through `order`.
    pub(crate) fn new(
        family: &'static str,
        kind: &'static str,
        all: &[Exact],
        order: usize,
        sums: Vec<[f64; 3]>,
    ) -> Self {
        let (terms, later) = all.split_at(all.len().min(order + 1));
        Self {
            family,
            kind,
            terms: terms.to_vec(),
            later: later.to_vec(),
            flaw: Flaw::None,
            errors: Vec::new(),
            sums,
            exponent: None,
            is_shifted: false,
        }
    }

    /// A draw of the corpus through `order`.
    pub(crate) fn of(draw: &Draw, kind: &'static str, order: usize) -> Self {
        let sums = draw
            .points
            .iter()
            .map(|at| [at.x, at.sum, RESOLUTION[0] * at.sum.abs()]);
        Self {
            exponent: draw.exponent_at_infinity.clone(),
            ..Self::new(draw.family, kind, &draw.coefficients, order, sums.collect())
        }
    }

    fn shift(&mut self, random: &mut Random) {
        let sum = self.sums[random.random_range(0..self.sums.len())][1];
        let shift = sum * (1.0 + libm::pow(10.0, random.random_range(-6.0..-1.0)));
        self.terms[0] = &self.terms[0] - Exact::from_f64(shift).unwrap_or_default();
        self.sums.iter_mut().for_each(|at| at[1] -= shift);
        (self.exponent, self.is_shifted) = (None, true);
    }

    /// Half the time the errors are of one relative size, and otherwise they grow with the order, as
    /// those of sampled virial coefficients do.
    #[must_use]
    pub(crate) fn with_noise(mut self, random: &mut Random) -> Self {
        let last: f64 = random.random_range(-10.0..-1.0);
        let first = if random.random_bool(0.5) {
            last.min(-2.0)
        } else {
            last - random.random_range(2.0..6.0)
        };
        let (exact, order) = (random.random_range(1..4), self.terms.len() as f64 - 1.0);
        for (n, term) in self.terms.iter_mut().enumerate() {
            let level = libm::pow(10.0, first + (last - first) * n as f64 / order);
            let sigma = if n < exact {
                0.0
            } else {
                level * term.to_f64().abs()
            };
            let error = sigma * random.sample::<f64, _>(StandardNormal);
            *term = &*term + Exact::from_f64(error).unwrap_or_default();
            self.errors.push(sigma);
        }
        Self {
            flaw: Flaw::Noise,
            ..self
        }
    }

    /// The terms to so many significant digits.
    #[must_use]
    pub(crate) fn rounded(mut self, digits: usize) -> Self {
        for term in &mut self.terms {
            let place = (term.log2_abs() * std::f64::consts::LOG10_2).floor() + 1.0 - digits as f64;
            self.errors.push(libm::pow(10.0, place) / 2.0);
            *term = printed(term, digits).unwrap_or_default();
        }
        Self {
            flaw: if digits > 13 {
                Flaw::None
            } else {
                Flaw::Rounding
            },
            ..self
        }
    }

    fn spoiled(mut self, random: &mut Random) -> Self {
        if random.random_bool(NEAR_A_ZERO) {
            self.shift(random);
        }
        match random.random_range(0..20) {
            0..4 => self.with_noise(random),
            4..6 => self.rounded(random.random_range(4..13)),
            6..8 => self.rounded(16),
            _ => self,
        }
    }
}

/// From 3 to [`ORDER`], and most often from 6 to 20.
fn order(random: &mut Random) -> usize {
    let (low, high) = match random.random_range(0..20) {
        0..2 => (3, 5),
        2..11 => (6, 12),
        11..18 => (13, 21),
        _ => (22, ORDER),
    };
    random.random_range(low..=high)
}

/// `count` trials of every family of the corpus, and some of each known sum in the data sets.
pub(crate) fn trials(seed: u64, count: usize) -> Vec<Trial> {
    let jobs: Vec<_> = (0..count as u64)
        .flat_map(|round| (0..).zip(FAMILIES).map(move |family| (round, family)))
        .collect();
    let drawn = jobs
        .into_par_iter()
        .filter_map(|(round, (place, family)): (u64, (u64, _))| {
            let seed = seed.wrapping_mul(1 << 20).wrapping_add(round);
            let random = &mut Random::seed_from_u64(seed.wrapping_mul(1 << 10).wrapping_add(place));
            Some(Trial::of(&family.draw(seed)?, family.kind, order(random)).spoiled(random))
        });
    let mut all: Vec<_> = drawn.collect();
    let random = &mut Random::seed_from_u64(seed);
    let known = resum_datasets::corpus()
        .filter(|problem| problem.part() != resum_datasets::Part::Benchmark);
    for problem in known {
        let terms: Option<Vec<Exact>> = problem
            .coefficients()
            .iter()
            .map(|text| text.parse().ok())
            .collect();
        let sum = |(x, sum): (&str, f64)| Some([x.parse().ok()?, sum, RESOLUTION[1] * sum.abs()]);
        let sums: Vec<_> = problem.sums().into_iter().filter_map(sum).collect();
        for terms in terms.iter().cycle().take(count.div_ceil(10)) {
            let trial = Trial::new(
                problem.kind(),
                "closed form",
                terms,
                order(random),
                sums.clone(),
            );
            all.push(trial.spoiled(random));
        }
    }
    all
}
