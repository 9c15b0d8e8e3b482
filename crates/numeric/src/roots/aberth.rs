//! Aberth's simultaneous iteration, with Bini's starting points and stopping rule.

use std::f64::consts::TAU;

use num_complex::Complex64;

use crate::complex::{self};
use crate::{Field, Poly};

/// Points on the circles that the Newton polygon gives, as (log₂ of the radius, direction).
pub(super) fn starting_points<T: Field>(poly: &Poly<T>) -> impl Iterator<Item = (f64, Complex64)> {
    let slope = |a: (usize, f64), b: (usize, f64)| (b.1 - a.1) / (b.0 - a.0) as f64;
    let mut hull: Vec<(usize, f64)> = Vec::new();
    let sizes = poly.coefficients().iter().map(T::log2_abs).enumerate();
    for point in sizes.filter(|(_, size)| size.is_finite()) {
        while matches!(hull[..], [.., a, b] if slope(a, b) <= slope(b, point)) {
            hull.pop();
        }
        hull.push(point);
    }
    (1..hull.len()).flat_map(move |edge| {
        let (a, b) = (hull[edge - 1], hull[edge]);
        let count = b.0 - a.0;
        let offset = 0.7 + 2.4 * edge as f64;
        (0..count).map(move |k| {
            (
                -slope(a, b),
                complex::cis(TAU * k as f64 / count as f64 + offset),
            )
        })
    })
}

/// Evaluates a polynomial for Newton's method, and knows when the value is only rounding error.
pub(super) struct Residual<'a, T> {
    poly: &'a Poly<T>,
    derivative: Poly<T>,
    log2_sizes: Vec<f64>,
    log2_noise: f64,
}

impl<'a, T: Field> Residual<'a, T> {
    pub(super) fn new(poly: &'a Poly<T>, bits: usize) -> Self {
        Self {
            poly,
            derivative: poly.derivative(),
            log2_sizes: poly.coefficients().iter().map(T::log2_abs).collect(),
            log2_noise: 2.0 + 1.5 * libm::log2(poly.degree() as f64 + 1.0) - bits as f64,
        }
    }

    /// The value and slope at `z`, or `None` if `z` is a root to within rounding.
    pub(super) fn at(&self, z: &T) -> Option<(T, T)> {
        let (value, log2_z) = (self.poly.evaluate(z), z.log2_abs());
        let largest_term = self
            .log2_sizes
            .iter()
            .rev()
            .fold(f64::NEG_INFINITY, |largest, &size| {
                size.max(largest + log2_z)
            });
        let is_root = value.log2_abs() <= largest_term + self.log2_noise;
        (!is_root).then(|| (value, self.derivative.evaluate(z)))
    }
}

/// Moves `points` onto the roots, working at `bits` bits.
pub(super) fn iterate<T: Field>(poly: &Poly<T>, mut points: Vec<T>, bits: usize) -> Option<Vec<T>> {
    let residual = Residual::new(poly, bits);
    let mut moving: Vec<usize> = (0..points.len()).collect();
    // A cluster closes in by a bit or so a step, so the cap grows with the precision.
    let mut steps_left = points.len() * (100 + 2 * points.len()) + 8 * bits;
    while !moving.is_empty() {
        steps_left = steps_left.checked_sub(moving.len())?;
        for i in std::mem::take(&mut moving) {
            let z = &points[i];
            let Some((value, slope)) = residual.at(z) else {
                continue;
            };
            let others = points.iter().filter_map(|other| z.minus(other).inverse());
            let repulsion = others.fold(z.int(0), |sum, term| sum.plus(&term));
            points[i] = z.minus(&value.over(&slope.minus(&value.times(&repulsion)))?);
            moving.push(i);
        }
    }
    Some(points)
}
