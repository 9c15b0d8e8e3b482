//! Mayer sampling (Singh and Kofke, Phys. Rev. Lett. 92, 220601), for any potential.
//!
//! Each lane is a walker on |F| + G, where F is the sum of graphs and G a Gaussian cloud of known
//! integral. The walkers are independent, so their scatter gives the error, however slowly they mix.

use std::f64::consts::PI;
use std::sync::Arc;

use rand::Rng;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::graphs::{GraphSum, pair, rounding};
use super::{Stream, Tally};
use crate::bond::prefactor;
use crate::lanes::{Lanes, WIDTH, vectorised};
use crate::lookup::Lookup;

/// The part of its time that a walker should owe to the cloud.
const CLOUD_SHARE: f64 = 0.2;
const ACCEPTANCE: f64 = 0.44;
/// Every so many moves is longer by this factor, if the potential has a tail slower than r^−(D + 3).
const LEAP: (usize, f64) = (11, 3.0);
/// The sweeps of all points that make a block.
const SWEEPS: usize = 2;
/// The least and the most blocks of settling in.
const WARM_UP: [u64; 2] = [45, 1500];

pub(crate) struct Walk {
    lookup: Arc<Lookup<f64>>,
    points: usize,
    dimension: usize,
    random: Xoshiro256PlusPlus,
    graphs: GraphSum,
    positions: Vec<Lanes>,
    squares: Vec<Lanes>,
    boltzmann: Vec<Lanes>,
    /// F and G where the walkers are.
    integrand: Lanes,
    cloud: Lanes,
    /// The integral of G, and the variance of each of its coordinates.
    mass: f64,
    variance: f64,
    step: f64,
    moves: usize,
    warm_up: u64,
    blocks: u64,
    /// Each walker's sums of F/(|F| + G) and of G/(|F| + G).
    sums: [Lanes; 2],
}

/// Means over a block, to tune by.
#[derive(Default)]
struct Seen {
    accepted: f64,
    share: f64,
}

/// The error below which rounding hides B_n, in the bond's units.
pub(crate) fn floor(points: usize, dimension: u32) -> f64 {
    let volume = crate::bond::ball(dimension).powi(points as i32 - 1);
    rounding(points) * volume * (points as f64).powi(points as i32 - 2) * -prefactor(points)
}

impl Walk {
    /// `planned` is the number of samples expected of it. A thirtieth as many go to settling in.
    pub(crate) fn new(
        lookup: Arc<Lookup<f64>>,
        points: usize,
        dimension: usize,
        planned: u64,
        mut random: Xoshiro256PlusPlus,
    ) -> Self {
        let scale = 0.8 / (dimension as f64).sqrt();
        let positions: Vec<Lanes> = (0..points * dimension)
            .map(|_| signed(&mut random) * scale)
            .collect();
        let bonds = pair(points, 0);
        let mut walk = Self {
            lookup,
            points,
            dimension,
            random,
            graphs: GraphSum::new(points),
            positions,
            squares: vec![Lanes::ZERO; bonds],
            boltzmann: vec![Lanes::ZERO; bonds],
            integrand: Lanes::ZERO,
            cloud: Lanes::ZERO,
            mass: 1.0,
            variance: 0.5 * scale * scale,
            step: scale,
            moves: 0,
            warm_up: (planned / 30 / (WIDTH * SWEEPS * points) as u64)
                .clamp(WARM_UP[0], WARM_UP[1]),
            blocks: 0,
            sums: [Lanes::ZERO; 2],
        };
        (0..points).for_each(|point| walk.join(point));
        walk.integrand = walk.graphs.of(&walk.boltzmann);
        walk.mass = (walk.integrand.0.iter().map(|f| f.abs()).sum::<f64>()).max(rounding(points));
        walk.cloud = walk.cloud_at(walk.height());
        walk
    }

    /// The number of coordinates, with one point held still.
    fn freedom(&self) -> f64 {
        (self.dimension * (self.points - 1)) as f64
    }

    fn height(&self) -> f64 {
        let jacobian = libm::pow(self.points as f64, 0.5 * self.dimension as f64);
        self.mass / jacobian / libm::pow(2.0 * PI * self.variance, 0.5 * self.freedom())
    }

    /// The sum of the squared distances from the centre of mass.
    #[inline(always)]
    fn spread(&self) -> Lanes {
        let mut sum = Lanes::ZERO;
        for square in &self.squares {
            sum = sum + *square;
        }
        sum * (self.points as f64).recip()
    }

    #[inline(always)]
    fn cloud_at(&self, height: f64) -> Lanes {
        decay(self.spread() * (0.5 / self.variance)) * height
    }

    /// Recomputes the bonds of one point.
    #[inline(always)]
    fn join(&mut self, point: usize) {
        for other in (0..self.points).filter(|&other| other != point) {
            let mut square = Lanes::ZERO;
            for axis in 0..self.dimension {
                let at = |point: usize| point * self.dimension + axis;
                let gap = self.positions[at(point)] - self.positions[at(other)];
                square = square + gap * gap;
            }
            let bond = pair(point.max(other), point.min(other));
            self.squares[bond] = square;
            self.boltzmann[bond] = Lanes::each(
                #[inline(always)]
                |i| 1.0 + self.lookup.at(square.0[i]),
            );
        }
    }

    #[inline(always)]
    fn block(&mut self) -> Seen {
        let (height, count) = (self.height(), SWEEPS * self.points);
        let is_slow = self.lookup.bond.potential.decay < self.dimension as f64 + 3.0;
        let leap = if is_slow { LEAP.1 } else { 1.0 };
        let (mut accepted, mut share) = (Lanes::ZERO, Lanes::ZERO);
        let (mut old_position, mut old_bonds) = (Vec::new(), Vec::new());
        for index in 0..count {
            let point = index % self.points;
            self.moves += 1;
            let step = self.step
                * if self.moves.is_multiple_of(LEAP.0) {
                    leap
                } else {
                    1.0
                };
            let axes = point * self.dimension..(point + 1) * self.dimension;
            old_position.clear();
            old_position.extend_from_slice(&self.positions[axes.clone()]);
            old_bonds.clear();
            for other in (0..self.points).filter(|&other| other != point) {
                let bond = pair(point.max(other), point.min(other));
                old_bonds.push((bond, self.squares[bond], self.boltzmann[bond]));
            }
            for position in &mut self.positions[axes.clone()] {
                *position = *position + signed(&mut self.random) * step;
            }
            self.join(point);
            let (integrand, cloud) = (self.graphs.of(&self.boltzmann), self.cloud_at(height));
            let before = Lanes::ZERO.at_least(self.integrand) + self.cloud;
            let after = Lanes::ZERO.at_least(integrand) + cloud;
            // Both ends of the move count, each by its chance of being the next state.
            let larger = before.at_least(after);
            let new = Lanes::each(
                #[inline(always)]
                |i| 1.0 / larger.0[i],
            );
            let chance = after * new;
            let old = Lanes::each(
                #[inline(always)]
                |i| (1.0 - chance.0[i]) / before.0[i],
            );
            self.sums[0] = self.sums[0] + integrand * new + self.integrand * old;
            share = share + cloud * new + self.cloud * old;
            accepted = accepted + chance;
            let refusal = signed(&mut self.random) * 0.5 + 0.5 - chance;
            let gain = Lanes::ZERO - refusal;
            let kept = Lanes::each(
                #[inline(always)]
                |i| if gain.0[i] > 0.0 { 0.0 } else { 1.0 },
            );
            self.integrand.replace(&integrand, &gain);
            self.cloud.replace(&cloud, &gain);
            for (position, old) in self.positions[axes].iter_mut().zip(&old_position) {
                position.replace(old, &kept);
            }
            for (bond, square, boltzmann) in &old_bonds {
                self.squares[*bond].replace(square, &kept);
                self.boltzmann[*bond].replace(boltzmann, &kept);
            }
        }
        self.sums[1] = self.sums[1] + share;
        let mean = |sum: Lanes| sum.sum() / (count * WIDTH) as f64;
        Seen {
            accepted: mean(accepted),
            share: mean(share),
        }
    }

    /// Moves the cloud and the step towards their aims, by less as time goes on.
    fn tune(&mut self, seen: &Seen) {
        let gain = (6.0 / (self.blocks as f64 + 1.0)).min(0.7);
        let odds = |share: f64| libm::log(share / (1.0 - share).max(1e-9));
        self.mass *= libm::exp(gain * (odds(CLOUD_SHARE) - odds(seen.share)).clamp(-4.0, 4.0));
        self.mass = self.mass.max(rounding(self.points));
        self.step *= libm::exp(gain * (seen.accepted - ACCEPTANCE));
        let spread = self.spread().0.iter().map(|q| libm::log(*q)).sum::<f64>() / WIDTH as f64;
        let wanted = libm::exp(spread) / (self.freedom() - 1.0);
        self.variance *= libm::pow(wanted / self.variance, 0.5 * gain);
        self.cloud = self.cloud_at(self.height());
    }
}

impl Stream for Walk {
    fn advance(&mut self) -> u64 {
        let seen = vectorised(
            #[inline(always)]
            || self.block(),
        );
        self.blocks += 1;
        if self.blocks > self.warm_up {
            return (WIDTH * SWEEPS * self.points) as u64;
        }
        if 3 * self.blocks < 2 * self.warm_up {
            self.tune(&seen);
        }
        self.sums = [Lanes::ZERO; 2];
        0
    }

    fn tallies(&self) -> Vec<Tally> {
        let mut tally = Tally::default();
        let unit = self.lookup.bond.unit(self.points, self.dimension as u32);
        let scale = self.mass * prefactor(self.points) * unit;
        for lane in (0..WIDTH).filter(|_| self.blocks > self.warm_up) {
            tally.push(self.sums[0].0[lane] * scale, self.sums[1].0[lane]);
        }
        vec![tally]
    }
}

/// Uniform between −1 and 1, and symmetric about 0.
#[inline(always)]
fn signed(random: &mut Xoshiro256PlusPlus) -> Lanes {
    let mut halves = [0_i32; WIDTH];
    for two in halves.chunks_exact_mut(2) {
        let bits = random.next_u64();
        (two[0], two[1]) = (bits as i32, (bits >> 32) as i32);
    }
    Lanes::each(
        #[inline(always)]
        |i| (f64::from(halves[i]) + 0.5) * (1.0 / (1_u64 << 31) as f64),
    )
}

/// exp(−x) for x ≥ 0: to 1e-9 while it is above 1e-30, and never below 1e-200.
#[inline(always)]
fn decay(x: Lanes) -> Lanes {
    const HALVINGS: u32 = 10;
    let small = Lanes::each(
        #[inline(always)]
        |i| if x.0[i] < 460.0 { x.0[i] } else { 460.0 },
    );
    let small = small * (-1.0 / f64::from(1 << HALVINGS));
    let mut value = Lanes::ONE;
    for k in [7.0, 6.0, 5.0, 4.0, 3.0, 2.0, 1.0] {
        value = value * small * (1.0 / k) + 1.0;
    }
    for _ in 0..HALVINGS {
        value = value * value;
    }
    value
}
