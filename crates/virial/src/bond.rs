//! The Mayer function f = exp(−u/T) − 1 of a potential at one temperature.

use std::f64::consts::PI;

use crate::pieces::{Jet, Value, boundary};
use crate::potential::Potential;

/// Distances are in units of `length`, so that every potential has a size of about 1.
#[derive(Clone, Debug)]
pub(crate) struct Bond {
    pub(crate) potential: Potential,
    pub(crate) temperature: f64,
    /// Where |f| last has a third of its largest value.
    pub(crate) length: f64,
    /// That largest value.
    pub(crate) height: f64,
    pub(crate) edges: Vec<f64>,
}

impl Bond {
    pub(crate) fn new(potential: &Potential, temperature: f64) -> Self {
        let size = |r: f64| libm::expm1(-potential.energy(r) / temperature).abs();
        let mut scan = potential.scan();
        let height = scan.iter().map(|&r| size(r)).fold(0.0, f64::max);
        let is_strong = |r: f64| size(r) >= height / 3.0;
        while let Some(&r) = scan.last().filter(|&&r| is_strong(r) && r < 1e300) {
            scan.push(2.0 * r);
        }
        let last = scan.iter().rposition(|&r| is_strong(r)).unwrap_or(0);
        let length = boundary(scan[last], scan[(last + 1).min(scan.len() - 1)], is_strong);
        let edges = potential.edges.iter().map(|r| r / length).collect();
        Self {
            potential: potential.clone(),
            temperature,
            length,
            height,
            edges,
        }
    }

    fn exponent(&self, r: f64) -> f64 {
        self.potential.energy(r * self.length) / self.temperature
    }

    pub(crate) fn value(&self, r: f64) -> f64 {
        libm::expm1(-self.exponent(r))
    }

    pub(crate) fn jet(&self, r: f64) -> Jet {
        let x = self.exponent(r).min(1e3);
        let (f, boltzmann) = (libm::expm1(-x), libm::exp(-x));
        Jet::new(f, x * boltzmann, x * (x - 2.0) * boltzmann)
    }

    /// The distance beyond which a part of a cluster that hangs by `bonds` bonds adds less than `tolerance`.
    pub(crate) fn reach(&self, bonds: i32, tolerance: f64) -> f64 {
        let counts =
            |r: f64| (self.jet(r).size() / self.height).powi(bonds) * r.powi(3) > tolerance;
        let scan = self.potential.scan().into_iter().map(|r| r / self.length);
        let mut inner = scan.rev().find(|&r| counts(r)).unwrap_or(1.0);
        while counts(1.007 * inner) && inner < 1e6 {
            inner *= 1.007;
        }
        boundary(inner, 1.007 * inner, counts)
    }

    /// What turns an integral over n − 1 positions into the potential's own units.
    pub(crate) fn unit(&self, n: usize, dimension: u32) -> f64 {
        self.length.powi(dimension as i32 * (n as i32 - 1))
    }
}

/// The volume of a ball of radius 1.
pub(crate) fn ball(dimension: u32) -> f64 {
    let half = 0.5 * f64::from(dimension);
    libm::pow(PI, half) / libm::tgamma(half + 1.0)
}

/// B_n is this times the integral of all biconnected graphs on n points.
pub(crate) fn prefactor(n: usize) -> f64 {
    (1.0 - n as f64) / libm::tgamma(n as f64 + 1.0)
}
