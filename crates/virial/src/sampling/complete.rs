//! The complete graph of B_5, the one that quadrature cannot reduce, by scrambled Sobol points.

use std::f64::consts::PI;
use std::sync::Arc;

use rand::Rng;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{Stream, Tally};
use crate::bond::{Bond, prefactor};
use crate::lookup::Lookup;
use crate::pieces::{Jet, Value};

const SHELLS: usize = 2048;
/// The most points that one scramble has.
const LONGEST: u64 = 1 << 16;

/// What the streams of one temperature share.
pub(crate) struct Sampler {
    lookup: Lookup<Jet>,
    /// The radii between shells that are drawn equally often.
    radii: Vec<f64>,
    /// Sobol points, before they are scrambled by a digital shift.
    points: Vec<[u32; 9]>,
}

impl Sampler {
    /// For a run of about `planned` samples. Long scrambles converge faster, but an error needs many.
    pub(crate) fn new(bond: &Bond, planned: u64) -> Self {
        let end = bond.reach(4, 1e-11);
        let cells = 8 * SHELLS;
        let edge = |k: usize| end * libm::pow(k as f64 / cells as f64, 1.5);
        // The other bonds to a distant point are weak too, so it is drawn less often than its own asks.
        let weight = |k: usize| {
            let r = 0.5 * (edge(k) + edge(k + 1));
            let damping = 0.1 + 1.0 / (1.0 + (r / 0.8).powi(4));
            (bond.jet(r).size() + 1e-9 * bond.height)
                * damping
                * (edge(k + 1).powi(3) - edge(k).powi(3))
        };
        let weights: Vec<f64> = (0..cells).map(weight).collect();
        let each = weights.iter().sum::<f64>() / SHELLS as f64;
        let (mut radii, mut below) = (vec![0.0], 0.0);
        for (k, weight) in weights.iter().enumerate() {
            while radii.len() < SHELLS && radii.len() as f64 * each <= below + weight {
                let part = (radii.len() as f64 * each - below) / weight;
                radii.push(edge(k) + part * (edge(k + 1) - edge(k)));
            }
            below += weight;
        }
        radii.resize(SHELLS + 1, end);
        let point = |index: u32| {
            let groups = [0, 1, 2].map(|group| sobol_burley::sample_4d(index, group, 0));
            std::array::from_fn(|axis| {
                (f64::from(groups[axis / 4][axis % 4]) * 2_f64.powi(32)) as u32
            })
        };
        let length = (planned / 48).next_power_of_two().clamp(64, LONGEST);
        Self {
            lookup: Lookup::of_jets(bond),
            radii,
            points: (0..length as u32).map(point).collect(),
        }
    }

    /// The integrand over the density, with point 0 at the origin, 1 on the z axis and 2 in the xz plane.
    fn weight(&self, unit: [f64; 9]) -> Jet {
        let mut product = Jet::from(1.0);
        let mut points = [[0.0; 3]; 4];
        for (index, point) in points.iter_mut().enumerate() {
            let place = unit[index] * SHELLS as f64;
            let shell = place as usize;
            let width = self.radii[shell + 1] - self.radii[shell];
            let r = self.radii[shell] + (place - shell as f64) * width;
            product *= self.lookup.at(r * r) * (4.0 * PI * r * r * width * SHELLS as f64);
            let cosine = if index > 0 {
                2.0 * unit[3 + index] - 1.0
            } else {
                1.0
            };
            let (y, x) = match index {
                2 => libm::sincos(PI * unit[7]),
                3 => libm::sincos(2.0 * PI * unit[8]),
                _ => (0.0, 1.0),
            };
            let across = r * (1.0 - cosine * cosine).sqrt();
            *point = [across * x, across * y, r * cosine];
        }
        for (i, a) in points.iter().enumerate() {
            for b in &points[..i] {
                product *= self
                    .lookup
                    .at((0..3).map(|axis| (a[axis] - b[axis]).powi(2)).sum());
            }
        }
        product
    }
}

pub(crate) struct Complete {
    sampler: Arc<Sampler>,
    random: Xoshiro256PlusPlus,
    tallies: [Tally; 3],
}

impl Complete {
    pub(crate) fn new(sampler: Arc<Sampler>, random: Xoshiro256PlusPlus) -> Self {
        Self {
            sampler,
            random,
            tallies: Default::default(),
        }
    }
}

impl Stream for Complete {
    fn advance(&mut self) -> u64 {
        let shift: [u32; 9] = std::array::from_fn(|_| self.random.next_u32());
        let weight = |point: &[u32; 9]| {
            let unit = |axis: usize| (f64::from(point[axis] ^ shift[axis]) + 0.5) / 2_f64.powi(32);
            self.sampler.weight(std::array::from_fn(unit))
        };
        let Sampler { points, lookup, .. } = &*self.sampler;
        let sum = points.iter().map(weight).sum::<Jet>() * (prefactor(5) * lookup.bond.unit(5, 3));
        for (tally, part) in self.tallies.iter_mut().zip([sum.re, sum.v1, sum.v2]) {
            tally.push(part, points.len() as f64);
        }
        points.len() as u64
    }

    fn tallies(&self) -> Vec<Tally> {
        self.tallies.to_vec()
    }
}
