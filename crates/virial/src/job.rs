//! One coefficient at one temperature: its quadrature, its streams of samples, and their sum.

use std::sync::Arc;
use std::time::Instant;

use rand::{Rng, SeedableRng};
use rand_xoshiro::{SplitMix64, Xoshiro256PlusPlus};

use crate::bond::Bond;
use crate::lookup::Lookup;
use crate::pieces::Jet;
use crate::quadrature::Integral;
use crate::record::Part;
use crate::results::{Coefficient, Derivative, Technique};
use crate::sampling::chains::{self, Chains};
use crate::sampling::complete::{Complete, Sampler};
use crate::sampling::walk::{self, Walk};
use crate::sampling::{Stream, Tally};

pub(crate) struct Job {
    pub(crate) bond: Bond,
    pub(crate) n: usize,
    pub(crate) dimension: u32,
    pub(crate) technique: Technique,
    /// All of it, or what sampling adds to.
    integral: Option<Integral>,
    /// How far a table's other reading moves it.
    pub(crate) doubt: [f64; 3],
    earlier: Vec<Part>,
    seed: u64,
    leg: u64,
    pub(crate) workers: Vec<Worker>,
}

/// A stream, with what it has cost.
pub(crate) struct Worker {
    stream: Box<dyn Stream>,
    pub(crate) samples: u64,
    /// The time spent on those samples, and the same with settling in.
    pub(crate) useful_seconds: f64,
    pub(crate) seconds: f64,
}

impl Worker {
    /// Samples for as long as `is_wanted`.
    pub(crate) fn work(&mut self, is_wanted: impl Fn(&Self) -> bool) {
        let mut before = Instant::now();
        while is_wanted(self) {
            let samples = self.stream.advance();
            let seconds = std::mem::replace(&mut before, Instant::now())
                .elapsed()
                .as_secs_f64();
            self.samples += samples;
            self.seconds += seconds;
            self.useful_seconds += if samples > 0 { seconds } else { 0.0 };
        }
    }
}

impl Job {
    pub(crate) fn new(
        bond: &Bond,
        n: usize,
        dimension: u32,
        integral: Option<Integral>,
        parts: &[Part],
        seed: u64,
    ) -> Self {
        let technique = match integral {
            Some(_) if n < 5 => Technique::Quadrature,
            Some(_) => Technique::QuasiRandom,
            None if bond.potential.is_hard_sphere() => Technique::Chains,
            None => Technique::MayerSampling,
        };
        let is_mine = |part: &&Part| {
            (part.temperature, part.n, part.technique) == (bond.temperature, n, technique)
        };
        let earlier: Vec<Part> = parts.iter().filter(is_mine).cloned().collect();
        let legs = earlier
            .iter()
            .filter(|part| part.seed == seed)
            .map(|part| part.leg + 1);
        let leg = legs.max().unwrap_or(0);
        Self {
            bond: bond.clone(),
            n,
            dimension,
            technique,
            integral,
            doubt: [0.0; 3],
            earlier,
            seed,
            leg,
            workers: Vec::new(),
        }
    }

    pub(crate) fn is_sampled(&self) -> bool {
        self.technique != Technique::Quadrature
    }

    /// Adds `count` streams, which are to take about `planned` samples together.
    pub(crate) fn hire(&mut self, count: usize, planned: u64) {
        let (n, dimension) = (self.n, self.dimension as usize);
        let make: Box<dyn Fn(Xoshiro256PlusPlus) -> Box<dyn Stream>> = match self.technique {
            Technique::Quadrature => return,
            Technique::Chains => Box::new(|random| Box::new(Chains::new(n, dimension, random))),
            Technique::QuasiRandom => {
                let sampler = Arc::new(Sampler::new(&self.bond, planned));
                Box::new(move |random| Box::new(Complete::new(sampler.clone(), random)))
            }
            Technique::MayerSampling => {
                let (lookup, each) = (
                    Arc::new(Lookup::of_values(&self.bond)),
                    planned / count as u64,
                );
                Box::new(move |random| {
                    Box::new(Walk::new(lookup.clone(), n, dimension, each, random))
                })
            }
        };
        for index in self.workers.len()..self.workers.len() + count {
            // Temperatures share their random numbers, which keeps B_n(T) smooth.
            let name = [self.seed, self.leg, n as u64, index as u64];
            let mix = |state: u64, word: u64| SplitMix64::seed_from_u64(state ^ word).next_u64();
            let stream = make(Xoshiro256PlusPlus::seed_from_u64(
                name.into_iter().fold(0, mix),
            ));
            self.workers.push(Worker {
                stream,
                samples: 0,
                useful_seconds: 0.0,
                seconds: 0.0,
            });
        }
    }

    /// What this run has drawn.
    pub(crate) fn part(&self) -> Option<Part> {
        let samples = self.workers.iter().map(|worker| worker.samples).sum();
        (samples > 0).then(|| Part {
            temperature: self.bond.temperature,
            n: self.n,
            technique: self.technique,
            seed: self.seed,
            leg: self.leg,
            samples,
            tallies: pooled(self.workers.iter().map(|worker| worker.stream.tallies())),
        })
    }

    /// The samples that a second of one thread gives.
    pub(crate) fn rate(&self) -> Option<f64> {
        let samples: u64 = self.workers.iter().map(|worker| worker.samples).sum();
        let seconds: f64 = self
            .workers
            .iter()
            .map(|worker| worker.useful_seconds)
            .sum();
        (samples > 0).then(|| samples as f64 / seconds.max(1e-9))
    }

    /// The error that no sampling can lower.
    pub(crate) fn fixed_error(&self) -> f64 {
        let rounding = match self.technique {
            Technique::MayerSampling => {
                walk::floor(self.n, self.dimension) * self.bond.unit(self.n, self.dimension)
            }
            _ => 0.0,
        };
        self.integral.map_or(rounding, |integral| integral.error.re) + self.doubt[0]
    }

    pub(crate) fn coefficient(&self) -> Option<Coefficient> {
        let parts = Vec::from_iter(self.earlier.iter().cloned().chain(self.part()));
        let samples = parts
            .iter()
            .fold(0_u64, |sum, part| sum.saturating_add(part.samples));
        let tallies = pooled(parts.into_iter().map(|part| part.tallies));
        let sampled = |index: usize| match self.is_sampled() {
            true => tallies.get(index)?.estimate(),
            false => Some((0.0, 0.0)),
        };
        let Integral { value, error } = self.integral.unwrap_or(Integral {
            value: Jet::from(0.0),
            error: Jet::from(0.0),
        });
        let temperature = self.bond.temperature;
        let derivative = |index: usize, value: f64, error: f64| {
            let (more, scatter) = match self.technique {
                Technique::Chains => (0.0, 0.0),
                _ => sampled(index)?,
            };
            let scale = temperature.powi(-(index as i32));
            Some(Derivative {
                value: (value + more) * scale + 0.0,
                uncertainty: libm::hypot(error + self.doubt[index], scatter) * scale,
            })
        };
        let (more, scatter) = sampled(0)?;
        // Rings are the rare, heavy samples: allow for the first of them not to have come yet.
        let unseen = match self.technique {
            Technique::Chains => 2.0 * chains::ring_weight(self.n, self.dimension) / samples as f64,
            _ => 0.0,
        };
        Some(Coefficient {
            temperature,
            n: self.n,
            value: value.re + more,
            uncertainty: libm::hypot(libm::hypot(self.fixed_error(), scatter), unseen),
            derivatives: derivative(1, value.v1, error.v1)
                .zip(derivative(2, value.v2, error.v2))
                .map(Into::into),
            technique: self.technique,
            samples,
        })
    }
}

fn pooled(all: impl Iterator<Item = Vec<Tally>>) -> Vec<Tally> {
    let mut sums = Vec::new();
    for tallies in all {
        sums.resize(sums.len().max(tallies.len()), Tally::default());
        sums.iter_mut()
            .zip(&tallies)
            .for_each(|(sum, tally)| sum.merge(tally));
    }
    sums
}
