//! The factors (1 − z x)^n of each sample: z by Aberth's iteration, n as residues.

use super::lanes::{Lanes, Mask, Pair};
use super::moments::Moments;
use super::{FactorBatch, ROUNDING};

const MAX_ITERATIONS: usize = 80;
/// Convergence is cubic, so after a relative step this small only rounding is left.
const LAST_STEP: f64 = 1e-7;
/// A converged root with a smaller relative imaginary part is real.
const REAL: f64 = 1e-9;

/// One factor of each sample, with estimates of its rounding errors.
#[derive(Clone, Copy)]
pub(super) struct Node {
    pub(super) z: Pair,
    pub(super) n: Pair,
    pub(super) real: Mask,
    /// The error in z from finding the root alone.
    pub(super) root_error: Lanes,
    /// The error in z from the moments.
    pub(super) z_error: Lanes,
    pub(super) n_error: Lanes,
}

impl Node {
    pub(super) const EMPTY: Self = Self {
        z: Pair::real(Lanes::ZERO),
        n: Pair::real(Lanes::ZERO),
        real: Mask::NONE,
        root_error: Lanes::ZERO,
        z_error: Lanes::ZERO,
        n_error: Lanes::ZERO,
    };
}

/// Fills `nodes`, free ones first, and returns the samples whose roots were not found.
#[inline(always)]
pub(super) fn find(plan: &FactorBatch, moments: &Moments, nodes: &mut [Node]) -> Mask {
    let (free, pinned) = nodes.split_at_mut(plan.free);
    for (node, start) in free.iter_mut().zip(&plan.starts) {
        node.z = Pair {
            re: Lanes::splat(start.re),
            im: Lanes::splat(start.im),
        };
    }
    for (node, &pin) in pinned.iter_mut().zip(&plan.pins) {
        node.z = Pair::real(Lanes::splat(pin));
    }
    let mut unsure = aberth(&moments.free, free, moments.unsure);
    for i in 0..nodes.len() {
        nodes[i] = weigh(plan, moments, nodes, i);
        let Node {
            z,
            real,
            root_error,
            ..
        } = nodes[i];
        // Rounding could have split a close pair of real roots, or joined a complex one.
        unsure = unsure | !(real | (root_error * 100.0).below(z.im.abs()));
    }
    unsure
}

/// A sample stops as soon as it converges, so its result does not depend on its neighbours.
#[inline(always)]
fn aberth(polynomial: &[Lanes], nodes: &mut [Node], skipped: Mask) -> Mask {
    let mut moving = !skipped;
    for _ in 0..MAX_ITERATIONS {
        let mut large_step = Mask::NONE;
        for i in 0..nodes.len() {
            let z = nodes[i].z;
            let mut slope = Pair::real(Lanes::ONE);
            let mut value = Pair {
                re: z.re + polynomial[1],
                im: z.im,
            };
            for &c in &polynomial[2..] {
                slope = slope.times(z).plus(value);
                value = value.step(z, c);
            }
            let mut repulsion = Pair::real(Lanes::ZERO);
            for (j, other) in nodes.iter().enumerate() {
                if j != i {
                    repulsion = repulsion.plus(z.minus(other.z).inverse());
                }
            }
            let step = value.times(slope.minus(value.times(repulsion)).inverse());
            large_step =
                large_step | (z.norm_sqr() * (LAST_STEP * LAST_STEP)).below(step.norm_sqr());
            let next = z.minus(step);
            nodes[i].z = Pair {
                re: moving.select(next.re, z.re),
                im: moving.select(next.im, z.im),
            };
        }
        moving = moving & large_step;
        if !moving.any() {
            break;
        }
    }
    moving | skipped
}

/// The exponent of node `i`, and how far rounding can have moved it and the node.
#[inline(always)]
fn weigh(plan: &FactorBatch, moments: &Moments, nodes: &[Node], i: usize) -> Node {
    let z = nodes[i].z;
    let size = z.norm_sqr().sqrt();
    let mut slope = Pair::real(Lanes::ONE);
    let mut free_slope = Lanes::ONE;
    let mut crowding = Lanes::splat(moments.moments.len() as f64) / size.max(Lanes::ONE);
    for (j, other) in nodes.iter().enumerate() {
        if j != i {
            let gap = z.minus(other.z);
            let distance = gap.re.abs().max(gap.im.abs());
            slope = slope.times(gap);
            crowding = crowding + Lanes::splat(2.0) / distance;
            if j < plan.free {
                free_slope = free_slope * distance;
            }
        }
    }
    let mut numerator = Pair::real(Lanes::ZERO);
    for &c in &moments.numerator {
        numerator = numerator.step(z, c);
    }
    let weight = numerator.times(slope.inverse());
    // The error of the moments' sum has a pole at z, which is double unless z is pinned.
    let pole = size_at(&moments.sensitivity, size) / (slope.norm_sqr().sqrt() * free_slope);
    let (root_error, z_error, weight_error) = if i < plan.free {
        let root_error = size_at(&moments.free, size) * ROUNDING / free_slope;
        (root_error, pole / weight.norm_sqr().sqrt(), pole * crowding)
    } else {
        (Lanes::ZERO, Lanes::ZERO, pole)
    };
    let (n, n_error) = match plan.total_exponent {
        Some(_) => (weight, weight_error),
        None => (weight.times(z.inverse()), weight_error / size),
    };
    Node {
        z,
        n,
        real: z.im.abs().below(size * REAL),
        root_error,
        z_error,
        n_error,
    }
}

/// Σ |c_j| t^(degree − j).
#[inline(always)]
fn size_at(terms: &[Lanes], t: Lanes) -> Lanes {
    let mut sum = Lanes::ZERO;
    for &c in terms {
        sum = sum * t + c.abs();
    }
    sum
}
