//! Hard spheres: draws chains of overlapping spheres, and divides by the number of chains that
//! their overlap graph holds.
//!
//! Every run of n spheres in one long chain is a sample, so each costs one new sphere. A graph is
//! a code with a bit for each bond that the chain itself does not make.

use rand::Rng;
use rand_distr::{Distribution, StandardNormal};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::graphs::{GraphSum, pair};
use super::{Stream, Tally};
use crate::bond::ball;
use crate::lanes::{Lanes, WIDTH, vectorised};

const LINKS: usize = 4096;
const MEMORY_BITS: usize = 18;

pub(crate) struct Chains {
    points: usize,
    dimension: usize,
    random: Xoshiro256PlusPlus,
    graphs: GraphSum,
    /// The bit of each bond between i and j < i − 1.
    bonds: Vec<(usize, usize, u64)>,
    /// For each inner point, the bonds that pass over it. A biconnected graph has one of each.
    bridges: Vec<u64>,
    /// Codes met lately, with their weights. The code 0 has the weight 0.
    memory: Vec<(u64, f64)>,
    tally: Tally,
}

/// The weight of a ring: B_n is the mean of this, times the graph sum, times n over the chains.
pub(crate) fn ring_weight(points: usize, dimension: u32) -> f64 {
    0.5 * (points - 1) as f64 / points as f64 * ball(dimension).powi(points as i32 - 1)
}

/// The bit of the bond that spans `span` links and ends at the last point. Earlier ones follow it.
fn first_bit(points: usize, span: usize) -> usize {
    (2..span).map(|shorter| points - shorter).sum()
}

impl Chains {
    pub(crate) fn new(points: usize, dimension: usize, random: Xoshiro256PlusPlus) -> Self {
        let bit = |i: usize, j: usize| 1_u64 << (first_bit(points, i - j) + points - 1 - i);
        let bonds: Vec<_> = (2..points)
            .flat_map(|i| (0..i - 1).map(move |j| (i, j, bit(i, j))))
            .collect();
        let over = |k| {
            bonds
                .iter()
                .filter(|(i, j, _)| *j < k && k < *i)
                .map(|bond| bond.2)
                .sum()
        };
        Self {
            points,
            dimension,
            random,
            graphs: GraphSum::new(points),
            bridges: (1..points - 1).map(over).collect(),
            memory: vec![(0, 0.0); 1 << bonds.len().min(MEMORY_BITS)],
            bonds,
            tally: Tally::default(),
        }
    }

    /// For each axis, the coordinates of points drawn from the unit ball.
    #[inline(always)]
    fn links(&mut self) -> Vec<Vec<f32>> {
        let mut axes = vec![vec![0.0; LINKS + 1]; self.dimension];
        if let [x, y, z] = &mut axes[..] {
            let mut filled = 0;
            while filled < LINKS {
                let bits = self.random.next_u64() as i64;
                let part = |shift: u32| (((bits << shift) >> 43) as f32 + 0.5) / (1 << 20) as f32;
                let [a, b, c] = [part(0), part(21), part(42)];
                (x[filled], y[filled], z[filled]) = (a, b, c);
                filled += usize::from(a * a + b * b + c * c < 1.0);
            }
            return axes;
        }
        // A point on a sphere, less two of its coordinates, is uniform in the ball.
        let mut normal = || -> f64 { StandardNormal.sample(&mut self.random) };
        let mut squares: Vec<f32> = (0..=LINKS)
            .map(|_| (normal().powi(2) + normal().powi(2)) as f32)
            .collect();
        for (x, square) in axes
            .iter_mut()
            .flat_map(|axis| axis.iter_mut().enumerate())
            .map(|(i, x)| (x, i))
        {
            *x = normal() as f32;
            squares[square] += *x * *x;
        }
        for axis in &mut axes {
            axis.iter_mut()
                .zip(&squares)
                .for_each(|(x, square)| *x /= square.sqrt());
        }
        axes
    }

    /// The codes of the runs that are biconnected.
    #[inline(always)]
    fn candidates(&mut self) -> Vec<u64> {
        let links = self.links();
        let (mut reach, mut codes, mut stays) = (links.clone(), vec![0_u64; LINKS], u64::MAX);
        let mut squares = vec![0.0_f32; LINKS];
        for span in 2..self.points {
            squares.fill(0.0);
            for (reach, links) in reach.iter_mut().zip(&links) {
                let ends = reach[span - 1..].iter_mut().zip(&mut squares[span - 1..]);
                for ((reach, square), link) in ends.zip(links) {
                    *reach += link;
                    *square += *reach * *reach;
                }
            }
            let bit = 1 << first_bit(self.points, span);
            stays &= !bit;
            for (code, square) in codes.iter_mut().zip(&squares) {
                *code |= if *square < 1.0 { bit } else { 0 };
            }
        }
        stays &= (1 << self.bonds.len()) - 1;
        let mut running = 0;
        for code in &mut codes {
            running = (running << 1) & stays | *code;
            *code = running;
        }
        codes.drain(..self.points - 2);
        for bridge in &self.bridges {
            for code in &mut codes {
                *code = if *code & bridge == 0 { 0 } else { *code };
            }
        }
        let mut kept = 0;
        for index in 0..codes.len() {
            codes[kept] = codes[index];
            kept += usize::from(codes[kept] != 0);
        }
        codes.truncate(kept);
        codes
    }

    fn slot(&self, code: u64) -> usize {
        match self.bonds.len() {
            ..=MEMORY_BITS => code as usize,
            _ => (code.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - MEMORY_BITS)) as usize,
        }
    }

    /// Each point's neighbours.
    #[inline(always)]
    fn neighbours(&self, code: u64) -> [u32; 16] {
        let mut near = [0; 16];
        for (i, near) in near.iter_mut().enumerate().take(self.points) {
            *near = (5 << i >> 1) & ((1 << self.points) - 1);
        }
        for &(i, j, bit) in &self.bonds {
            let is_set = u32::from(code & bit != 0);
            near[i & 15] |= is_set << j;
            near[j & 15] |= is_set << i;
        }
        near
    }

    /// The total weight of up to `WIDTH` graphs, which are then remembered.
    #[inline(always)]
    fn weigh(&mut self, codes: &[u64]) -> f64 {
        let mut boltzmann = vec![Lanes::ZERO; pair(self.points, 0)];
        for &(i, j, bit) in &self.bonds {
            let is_apart = |lane| codes.get(lane).is_some_and(|code| code & bit == 0);
            boltzmann[pair(i, j)] = Lanes::each(|lane| f64::from(u8::from(is_apart(lane))));
        }
        let (sums, mut total) = (self.graphs.of(&boltzmann), 0.0);
        let paths = paths(self.points, &boltzmann);
        for (lane, &code) in codes.iter().enumerate() {
            let (slot, weight) = (
                self.slot(code),
                sums.0[lane] * 2.0 * self.points as f64 / paths.0[lane],
            );
            self.memory[slot] = (code, weight);
            total += weight;
        }
        total
    }

    #[inline(always)]
    fn block(&mut self) -> f64 {
        let (mut total, mut unknown) = (0.0, Vec::new());
        for code in self.candidates() {
            let slot = self.slot(code);
            match self.memory[slot] {
                (known, weight) if known == code => total += weight,
                _ if has_clique_separator(&self.neighbours(code)[..self.points]) => {
                    self.memory[slot] = (code, 0.0)
                }
                _ => unknown.push(code),
            }
        }
        for codes in unknown.chunks(WIDTH) {
            total += self.weigh(codes);
        }
        total
    }
}

/// Whether a clique cuts off one point from others, which makes the sum of graphs zero.
#[inline(always)]
fn has_clique_separator(near: &[u32]) -> bool {
    let is_cut_off = |&around: &u32| {
        let misses = |(j, other): (usize, &u32)| (around >> j & 1) * (around & !other & !(1 << j));
        around.count_ones() as usize + 1 < near.len()
            && near.iter().enumerate().map(misses).sum::<u32>() == 0
    };
    near.iter().any(is_cut_off)
}

/// The number of directed paths through all points, along the bonds whose Boltzmann factor is 0.
#[inline(always)]
fn paths(points: usize, boltzmann: &[Lanes]) -> Lanes {
    let bonds = Vec::from_iter(
        boltzmann
            .iter()
            .map(|factor| factor.0.map(|e| 1.0 - e as f32)),
    );
    // The paths through each set that end at each of its points. They are too few to round.
    let mut ending = vec![[0.0_f32; WIDTH]; points << points];
    let members = |set: usize| {
        std::iter::successors(Some(set), |rest| Some(rest & rest.wrapping_sub(1)))
            .take_while(|&rest| rest != 0)
            .map(|rest| rest.trailing_zeros() as usize)
    };
    for set in 1..1_usize << points {
        for last in members(set) {
            let rest = set ^ 1 << last;
            let mut sum = [f32::from(u8::from(rest == 0)); WIDTH];
            for before in members(rest) {
                let (count, bond) = (
                    &ending[rest * points + before],
                    &bonds[pair(last.max(before), last.min(before))],
                );
                for lane in 0..WIDTH {
                    sum[lane] += count[lane] * bond[lane];
                }
            }
            ending[set * points + last] = sum;
        }
    }
    Lanes::each(|lane| {
        ending[ending.len() - points..]
            .iter()
            .map(|count| f64::from(count[lane]))
            .sum()
    })
}

impl Stream for Chains {
    fn advance(&mut self) -> u64 {
        let total = vectorised(
            #[inline(always)]
            || self.block(),
        );
        let runs = LINKS + 2 - self.points;
        self.tally.push(
            -total * ring_weight(self.points, self.dimension as u32),
            runs as f64,
        );
        runs as u64
    }

    fn tallies(&self) -> Vec<Tally> {
        vec![self.tally]
    }
}
