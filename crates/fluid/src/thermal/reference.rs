//! The reference of an attractive fluid: hard spheres, and the attraction to second order.
//!
//! The potential is split at its well (Weeks, Chandler and Andersen). The spheres have the structure
//! of Percus and Yevick, and the second order is that of the optimised random phase approximation.

use std::f64::consts::PI;

use num_dual::DualNum;
use resum_numeric::gauss_legendre;
use resum_virial::Potential;

use super::isotherm::{Dual, Jet, jet};

/// The packing fraction up to which the reference is tabulated.
pub(super) const DENSEST: f64 = 0.6;
const CHEBYSHEV_NODES: usize = 28;
/// The largest wave number times the diameter.
const WAVES: f64 = 60.0;
/// The attraction is transformed out to this many times the distance of the well.
const REACH: f64 = 12.0;
/// The [`Split::range`] of the potentials on which the form was checked.
const USUAL_RANGES: std::ops::Range<f64> = 2.1..4.0;

type Rule = Vec<(f64, f64)>;

/// Gauss's rule on equal panels, which are cut again at the `edges`.
fn rule(from: f64, to: f64, panels: u32, edges: &[f64]) -> Rule {
    let even = (0..=panels).map(|k| from + (to - from) * f64::from(k) / f64::from(panels));
    let inner = edges.iter().copied().filter(|r| (from..to).contains(r));
    let mut cuts = Vec::from_iter(even.chain(inner));
    cuts.sort_by(f64::total_cmp);
    let gauss = gauss_legendre(6);
    let panel = |ends: &[f64]| {
        let (middle, half) = (0.5 * (ends[0] + ends[1]), 0.5 * (ends[1] - ends[0]));
        gauss
            .iter()
            .map(move |(x, w)| (middle + half * x, half * w))
    };
    cuts.windows(2).flat_map(panel).collect()
}

/// What does not depend on the temperature.
#[derive(Debug)]
pub(super) struct Split {
    pub(super) potential: Potential,
    /// The same for another reading of its table.
    pub(super) rival: Option<Box<Split>>,
    pub(super) depth: f64,
    well: f64,
    /// Distance, weight and repulsive energy.
    core: Vec<[f64; 3]>,
    /// The integral of the attraction over space.
    pub(super) strength: f64,
    /// Wave number, its weight in ∫ d³k/(2π)³, and the transform of the attraction.
    waves: Vec<[f64; 3]>,
}

impl Split {
    pub(super) fn new(potential: &Potential, (well, energy): (f64, f64)) -> Self {
        let edges = potential.edges();
        let repulsion = |&(r, w): &(f64, f64)| [r, w, (potential.energy(r) - energy).max(0.0)];
        let shell = |(r, w): (f64, f64)| {
            let attraction = if r < well {
                energy
            } else {
                potential.energy(r)
            };
            (r, 4.0 * PI * r * r * w * attraction)
        };
        let far = REACH * well;
        let near = rule(0.0, far, 240, &[edges, &[well]].concat());
        let shells = Vec::from_iter(near.into_iter().map(shell));
        // r = far/t⁴ makes even a slow tail smooth.
        let beyond = |(t, w): (f64, f64)| shell((far / t.powi(4), 4.0 * far * w / t.powi(5))).1;
        let tail: f64 = rule(0.0, 1.0, 8, &[]).into_iter().map(beyond).sum();
        let mut split = Self {
            potential: potential.clone(),
            rival: potential
                .rival()
                .filter(|rival| rival.check(3).is_ok())
                .and_then(|rival| Some(Self::new(rival, rival.well()?).into())),
            depth: -energy,
            well,
            core: rule(0.0, well, 400, edges).iter().map(repulsion).collect(),
            strength: tail + shells.iter().map(|(_, part)| part).sum::<f64>(),
            waves: Vec::new(),
        };
        let wave = |(k, w): (f64, f64)| {
            let parts = shells
                .iter()
                .map(|(r, part)| part * libm::sin(k * r) / (k * r));
            [k, w * k * k / (2.0 * PI * PI), parts.sum()]
        };
        let highest = WAVES / split.diameter(split.depth).0.re;
        split.waves = rule(0.0, highest, 100, &[]).into_iter().map(wave).collect();
        split
    }

    /// The whole attraction, over that inside the well.
    fn range(&self) -> f64 {
        -self.strength / (self.depth * 4.0 / 3.0 * PI * self.well.powi(3))
    }

    pub(super) fn is_usual(&self) -> bool {
        USUAL_RANGES.contains(&self.range())
    }

    /// The diameter of Barker and Henderson, and the softness δ of Verlet and Weis.
    pub(super) fn diameter(&self, temperature: f64) -> (Jet, Jet) {
        let beta = jet(temperature).recip();
        let (mut diameter, mut moment) = (Jet::from(0.0), Jet::from(0.0));
        for &[r, w, energy] in &self.core {
            let excluded = -(beta * -energy.min(600.0 * temperature)).exp_m1() * w;
            diameter += excluded;
            moment += excluded * (2.0 * r);
        }
        (diameter, moment / diameter.powi(2) - 1.0)
    }
}

/// The reference at one temperature, as a function of the packing fraction η.
#[derive(Debug)]
pub(super) struct Reference {
    /// Of one sphere.
    pub(super) volume: Jet,
    softness: Jet,
    /// The Chebyshev coefficients of the first and the second order, over η.
    orders: [Vec<Jet>; 2],
}

impl Reference {
    pub(super) fn new(split: &Split, temperature: f64) -> Self {
        let (diameter, softness) = split.diameter(temperature);
        let volume = diameter.powi(3) * (PI / 6.0);
        let radial = rule(0.0, 1.0, 20, &[]);
        let bases = Vec::from_iter(
            split
                .waves
                .iter()
                .map(|wave| powers(diameter, wave[0], &radial)),
        );
        let count = CHEBYSHEV_NODES as f64;
        let angles = Vec::from_iter((0..CHEBYSHEV_NODES).map(|j| PI * (j as f64 + 0.5) / count));
        let at_node = |angle: &f64| {
            let packing = 0.5 * DENSEST * (1.0 + angle.cos());
            perturbations(split, &bases, packing, volume)
        };
        let values = Vec::from_iter(angles.iter().map(at_node));
        let beta = jet(temperature).recip();
        let coefficients = |order: usize| {
            let scale = beta.powi(order as i32 + 1) / volume * (2.0 / count);
            let projection = |k: usize| {
                let terms = values.iter().zip(&angles);
                let terms = terms.map(|(value, angle)| value[order] * libm::cos(k as f64 * angle));
                terms.sum::<Jet>() * scale * if k == 0 { 0.5 } else { 1.0 }
            };
            (0..CHEBYSHEV_NODES).map(projection).collect()
        };
        Self {
            volume,
            softness,
            orders: [0, 1].map(coefficients),
        }
    }

    /// The Helmholtz energy of the core, and the two orders of the attraction.
    pub(super) fn parts(&self, packing: Dual) -> [Dual; 3] {
        let shrinking = -packing * 2.25 / (-packing + 1.0).powf(1.5) + 1.0;
        let hard = packing * (Dual::from_re(self.softness) * shrinking + 1.0).powi(3);
        let carnahan_starling = hard * (-hard * 3.0 + 4.0) / (-hard + 1.0).powi(2);
        let x = packing * (2.0 / DENSEST) - 1.0;
        let [first, second] = self.orders.each_ref().map(|c| clenshaw(c, x) * packing);
        [carnahan_starling, first, second]
    }
}

fn clenshaw(coefficients: &[Jet], x: Dual) -> Dual {
    let step = |(b1, b2): (Dual, Dual), c: &Jet| (x * b1 * 2.0 - b2 + Dual::from_re(*c), b1);
    let zero = Dual::from(0.0);
    let (b0, b1) = coefficients.iter().rev().fold((zero, zero), step);
    b0 - x * b1
}

/// The transforms of (r/d)^j inside the sphere, for j up to 3.
fn powers(diameter: Jet, k: f64, radial: &Rule) -> [Jet; 4] {
    let mut sums = [Jet::from(0.0); 4];
    for &(x, w) in radial {
        let mut term = (diameter * (k * x)).sin() * (x * w);
        for sum in &mut sums {
            *sum += term;
            term *= x;
        }
    }
    sums.map(|sum| sum * diameter.powi(2) * (4.0 * PI / k))
}

/// The first and second order, over ρβ and ρβ².
fn perturbations(split: &Split, bases: &[[Jet; 4]], packing: f64, volume: Jet) -> [Jet; 2] {
    let void = (1.0 - packing).powi(4);
    let first = (1.0 + 2.0 * packing).powi(2) / void;
    let second = -(1.0 + 0.5 * packing).powi(2) / void;
    let density = volume.recip() * packing;
    let mut mean = Jet::from(split.strength);
    let mut gram = [[Jet::from(0.0); 5]; 5];
    for (&[_, weight, attraction], basis) in split.waves.iter().zip(bases) {
        let direct = -(basis[0] * first
            + basis[1] * (6.0 * packing * second)
            + basis[3] * (0.5 * packing * first));
        let structure = (-density * direct + 1.0).recip();
        mean += direct * structure * (weight * attraction);
        let [a, b, c, d] = *basis;
        let row = [a, b, c, d, attraction.into()].map(|f| f * structure);
        for i in 0..5 {
            for j in i..5 {
                gram[i][j] += row[i] * row[j] * weight;
            }
        }
    }
    // Inside the core the attraction is free. Eliminating the cubic there leaves the least square.
    for pivot in 0..4 {
        for i in pivot + 1..5 {
            for j in i..5 {
                gram[i][j] -= gram[pivot][i] * gram[pivot][j] / gram[pivot][pivot];
            }
        }
    }
    [mean * 0.5, gram[4][4] * -0.25]
}
