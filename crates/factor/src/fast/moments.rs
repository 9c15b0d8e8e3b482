//! From coefficients to the polynomial whose roots are the nodes z = −A.
//!
//! The moments Σ n z^j are the coefficients of −x g′/g, preceded by the exponent at infinity
//! where that is known. Their series M is P/Q, with Q = Π(1 − z x) over free and pinned nodes.

use super::lanes::{Lanes, Mask, WIDTH, product_term};
use super::{FactorBatch, ROUNDING};

/// Below this ratio of pivot to moment, rounding rather than the input places some node.
const SMALLEST_PIVOT: f64 = 1e-12;

/// The moment problem of `WIDTH` samples, in the scaled variable.
pub(super) struct Moments {
    /// The first non-zero coefficient.
    pub(super) constant: Lanes,
    /// The series g, which starts with 1.
    pub(super) series: Vec<Lanes>,
    pub(super) moments: Vec<Lanes>,
    /// Q without the pins.
    pub(super) free: Vec<Lanes>,
    pub(super) denominator: Vec<Lanes>,
    pub(super) numerator: Vec<Lanes>,
    /// A bound on each coefficient of Q·M − P.
    pub(super) defect: Vec<Lanes>,
    /// E in the error E/(Q·`free`) of M.
    pub(super) sensitivity: Vec<Lanes>,
    /// The samples that doubles cannot solve.
    pub(super) unsure: Mask,
    rounding: Vec<Lanes>,
    reduced: Vec<Lanes>,
    cells: Vec<Lanes>,
}

impl Moments {
    pub(super) fn new(plan: &FactorBatch) -> Self {
        let zeros = |length| vec![Lanes::ZERO; length];
        let (free, nodes) = (plan.free, plan.free + plan.pins.len());
        Self {
            constant: Lanes::ONE,
            series: zeros(plan.terms - plan.leading),
            moments: zeros(free + nodes),
            free: zeros(free + 1),
            denominator: zeros(nodes + 1),
            numerator: zeros(nodes),
            defect: zeros(free + nodes),
            sensitivity: zeros(free + nodes),
            unsure: Mask::NONE,
            rounding: zeros(free + nodes),
            reduced: zeros(free + nodes),
            cells: zeros(free * (free + 1)),
        }
    }

    /// Solves up to `WIDTH` samples that lie one after another; spare lanes repeat the last.
    #[inline(always)]
    pub(super) fn solve(&mut self, plan: &FactorBatch, samples: &[f64]) {
        self.load(plan, samples);
        self.take_moments(plan);
        self.reduced.copy_from_slice(&self.moments);
        for &pin in &plan.pins {
            multiply_by_factor(&mut self.reduced, pin);
        }
        self.eliminate(plan.free, plan.pins.len());
        self.denominator.fill(Lanes::ZERO);
        self.denominator[..=plan.free].copy_from_slice(&self.free);
        for &pin in &plan.pins {
            multiply_by_factor(&mut self.denominator, pin);
        }
        for n in 0..self.moments.len() {
            let term = product_term(&self.denominator, &self.moments, n).0;
            let inherited = product_term(&self.denominator, &self.rounding, n).1;
            self.defect[n] = match self.numerator.get_mut(n) {
                Some(p) => {
                    *p = term;
                    inherited
                }
                None => inherited + term.abs(),
            };
            self.sensitivity[n] = product_term(&self.free, &self.defect, n).1;
        }
    }

    #[inline(always)]
    fn load(&mut self, plan: &FactorBatch, samples: &[f64]) {
        let last = samples.len() / plan.terms - 1;
        let mut stray = Lanes::ZERO;
        for lane in 0..WIDTH {
            let sample = &samples[lane.min(last) * plan.terms..][..plan.terms];
            let (zeros, rest) = sample.split_at(plan.leading);
            stray.0[lane] = zeros.iter().map(|c| c.abs()).sum();
            for (term, &c) in self.series.iter_mut().zip(rest) {
                term.0[lane] = c;
            }
        }
        self.unsure = !stray.below(Lanes::splat(f64::MIN_POSITIVE));
        self.constant = self.series[0];
        let mut scale = Lanes::ONE / self.constant;
        for term in &mut self.series {
            *term = *term * scale;
            scale = scale * plan.unit;
        }
    }

    #[inline(always)]
    fn take_moments(&mut self, plan: &FactorBatch) {
        let first = usize::from(plan.total_exponent.is_some());
        if let Some(total) = plan.total_exponent {
            self.moments[0] = Lanes::splat(total);
            self.rounding[0] = Lanes::splat(ROUNDING * total.abs());
        }
        let (moments, rounding) = (&mut self.moments[first..], &mut self.rounding[first..]);
        for n in 0..moments.len() {
            let own = self.series[n + 1] * (n + 1) as f64;
            let (earlier, size) = product_term(&self.series, &moments[..n], n);
            moments[n] = -(own + earlier);
            rounding[n] = (own.abs() + size) * ROUNDING;
        }
    }

    /// Solves the Hankel system for `self.free`, each sample choosing its own pivots.
    #[inline(always)]
    fn eliminate(&mut self, size: usize, pins: usize) {
        let width = size + 1;
        for (i, row) in self.cells.chunks_exact_mut(width).enumerate() {
            row.copy_from_slice(&self.reduced[pins + i..][..width]);
        }
        let mut noise = Lanes::ZERO;
        for &rounding in &self.rounding {
            noise = noise.max(rounding);
        }
        let smallest = noise * (SMALLEST_PIVOT / ROUNDING);
        for k in 0..size {
            let (pivots, below) = self.cells[k * width..].split_at_mut(width);
            for row in below.chunks_exact_mut(width) {
                let swap = pivots[k].abs().below(row[k].abs());
                if swap.any() {
                    for (a, b) in pivots[k..].iter_mut().zip(&mut row[k..]) {
                        (*a, *b) = (swap.select(*b, *a), swap.select(*a, *b));
                    }
                }
            }
            self.unsure = self.unsure | !smallest.below(pivots[k].abs());
            pivots[k] = Lanes::ONE / pivots[k];
            for row in below.chunks_exact_mut(width) {
                let factor = row[k] * pivots[k];
                for (cell, &pivot) in row[k + 1..].iter_mut().zip(&pivots[k + 1..]) {
                    *cell = *cell - factor * pivot;
                }
            }
        }
        self.free[0] = Lanes::ONE;
        for (k, row) in self.cells.chunks_exact(width).enumerate().rev() {
            let known = product_term(&self.free[..size - k], row, size).0;
            self.free[size - k] = -known * row[k];
        }
    }
}

/// Multiplies a series by 1 − `node`·x in place.
#[inline(always)]
fn multiply_by_factor(series: &mut [Lanes], node: f64) {
    for n in (1..series.len()).rev() {
        series[n] = series[n] - series[n - 1] * node;
    }
}
