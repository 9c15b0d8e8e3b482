//! A fluid from B_n at several temperatures: the truncated series, interpolated in 1/T.

use num_dual::DualNum;

use super::isotherm::{Dual, Isotherm, Jet, jet, polynomial};
use crate::root;

/// The degree of the polynomials that the interpolation blends.
const DEGREE: usize = 4;
/// The series is trusted until the 95 % error of Z is this large.
const TRUSTED: f64 = 0.01;

#[derive(Clone, Debug)]
pub(super) struct CoefficientTable {
    /// Rising.
    pub(super) temperatures: Vec<f64>,
    /// For each n from 2, B_n and its uncertainty at each temperature.
    pub(super) columns: Vec<Vec<(f64, f64)>>,
}

impl CoefficientTable {
    pub(super) fn order(&self) -> usize {
        self.columns.len() + 1
    }

    pub(super) fn cut(&self, order: usize) -> Self {
        Self {
            temperatures: self.temperatures.clone(),
            columns: self.columns[..order - 1].to_vec(),
        }
    }

    /// The share of each row in the rational interpolant of Floater and Hormann.
    fn shares(&self, temperature: f64, degree: usize, variable: fn(&Jet) -> Jet) -> Vec<Jet> {
        let nodes = Vec::from_iter(self.temperatures.iter().map(|&t| variable(&jet(t)).re));
        let (x, last) = (variable(&jet(temperature)), nodes.len() - 1);
        let distance = |k: &usize| (nodes[*k] - x.re).abs();
        let nearest = (0..=last)
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))
            .unwrap_or(0);
        let share = |k: usize| {
            let window = |first: usize| {
                let others = (first..=first + degree).filter(|&j| j != k);
                others
                    .map(|j| (nodes[k] - nodes[j]).abs().recip())
                    .product::<f64>()
            };
            let size: f64 = (k.saturating_sub(degree)..=k.min(last - degree))
                .map(window)
                .sum();
            let weight = if k.is_multiple_of(2) { size } else { -size };
            // Scaled by the distance to the nearest row, so that no term is singular there.
            match k == nearest {
                true => Jet::from(weight),
                false => (x - nodes[nearest]) / (x - nodes[k]) * weight,
            }
        };
        let shares = Vec::from_iter((0..=last).map(share));
        let total: Jet = shares.iter().sum();
        shares.into_iter().map(|share| share / total).collect()
    }

    pub(super) fn at(&self, temperature: f64) -> Truncated {
        let rows = self.temperatures.len();
        let degree = DEGREE.min(rows - 1);
        let shares = self.shares(temperature, degree, Jet::recip);
        let lower = degree.saturating_sub(1).min(rows.saturating_sub(3));
        // Two degrees can share an error that another variable shows.
        let rivals = [
            self.shares(temperature, lower, Jet::recip),
            self.shares(temperature, degree, Jet::ln),
        ];
        let coefficient = |column: &Vec<(f64, f64)>| {
            let sum = |shares: &[Jet]| {
                shares
                    .iter()
                    .zip(column)
                    .map(|(s, b)| *s * b.0)
                    .sum::<Jet>()
            };
            let mut b = sum(&shares);
            let noise = shares
                .iter()
                .zip(column)
                .map(|(s, b)| s.re * b.1)
                .fold(0.0, libm::hypot);
            // Two rows are joined by a line at any degree; their difference stands in.
            let bend = match column[..] {
                [low, high] => 2.0 * (high.0 - low.0) * shares[0].re * shares[1].re,
                _ => {
                    2.0 * rivals
                        .iter()
                        .map(|rival| b.re - sum(rival).re)
                        .fold(0.0, libm::hypot)
                }
            };
            b.v1 = if rows > 1 { b.v1 } else { f64::NAN };
            b.v2 = if rows > 2 { b.v2 } else { f64::NAN };
            (b, libm::hypot(2.0 * noise, bend))
        };
        let (coefficients, errors) = self.columns.iter().map(coefficient).unzip();
        Truncated {
            temperature,
            coefficients,
            errors,
        }
    }
}

#[derive(Clone)]
pub(super) struct Truncated {
    temperature: f64,
    /// From B_2, with their 95 % errors.
    pub(super) coefficients: Vec<Jet>,
    errors: Vec<f64>,
}

impl Truncated {
    /// The density at which the largest of the last three terms is 1.
    fn radius(&self) -> f64 {
        let sizes = self
            .coefficients
            .iter()
            .zip(&self.errors)
            .enumerate()
            .rev()
            .take(3);
        let roots =
            sizes.map(|(k, (b, error))| libm::pow(b.re.abs() + 0.5 * error, 1.0 / (k + 1) as f64));
        roots.fold(1e-100, f64::max).recip()
    }

    /// The terms left out are taken to fall no faster than the last ones.
    fn error(&self, density: f64) -> Option<f64> {
        let ratio = density / self.radius();
        let tail = 2.0 * ratio.powi(self.coefficients.len() as i32 + 1) / (1.0 - ratio);
        let terms = self
            .errors
            .iter()
            .zip(1..)
            .map(|(error, k)| error * density.powi(k));
        (ratio < 1.0).then(|| tail + terms.fold(0.0, libm::hypot))
    }
}

impl Isotherm for Truncated {
    fn temperature(&self) -> f64 {
        self.temperature
    }

    fn helmholtz(&self, density: Dual) -> Dual {
        let terms = self
            .coefficients
            .iter()
            .zip(1..)
            .map(|(b, k)| *b / f64::from(k));
        polynomial(&Vec::from_iter(terms), density) * density
    }

    fn end(&self) -> f64 {
        2.5 * self.radius()
    }

    fn usual_end(&self) -> f64 {
        self.limit().0
    }

    fn errors(&self, densities: &[f64]) -> Vec<Option<f64>> {
        densities
            .iter()
            .map(|&density| self.error(density))
            .collect()
    }

    fn rivals(&self) -> Vec<Box<dyn Isotherm>> {
        let count = self.coefficients.len();
        let shorter = (count.saturating_sub(2).max(2)..count).map(|kept| {
            let mut rival = self.clone();
            rival.coefficients.truncate(kept);
            rival
        });
        let shifted = (0..count).map(|k| {
            let mut rival = self.clone();
            rival.coefficients[k].re += self.errors[k];
            rival
        });
        shorter
            .chain(shifted)
            .map(|rival| Box::new(rival) as Box<dyn Isotherm>)
            .collect()
    }

    fn limit(&self) -> (f64, &'static str, &'static str) {
        let excess = |density: f64| Some(self.error(density)? - TRUSTED);
        let far = 0.999 * self.radius();
        let limit = excess(far)
            .and_then(|at_far| root::between(excess, (0.0, -TRUSTED), (far, at_far), 1e-6));
        let reason =
            "these coefficients no longer fix Z to 0.01; give the potential, or more of them";
        (limit.unwrap_or(far), "untrusted-density", reason)
    }
}
