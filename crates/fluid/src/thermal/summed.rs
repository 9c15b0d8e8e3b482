//! A repulsive fluid: the factor approximant of B_2 to B_5, in dual numbers.
//!
//! The logarithmic derivative of a product of two factors is a [1/2] Padé approximant, which stays
//! real where the factors are complex.

use num_dual::DualNum;
use resum_numeric::{Exact, gauss_legendre};
use resum_study::Study;
use resum_virial::{Coefficient, Potential, Virial};

use super::isotherm::{Dual, Isotherm, Jet, polynomial};
use crate::error::FluidError;

const SAMPLES: u64 = 1 << 18;
/// Hard spheres freeze at this B_2 ρ, and softer particles later.
const FREEZING: f64 = 4.0 * 0.494;
/// The highest B_2 ρ that has a value.
const FURTHEST: f64 = 12.0;

pub(super) struct Summed {
    temperature: f64,
    coefficients: Vec<Coefficient>,
    /// Of d ln Z/dρ.
    numerator: Vec<Jet>,
    denominator: Vec<Jet>,
    end: f64,
    gauss: Vec<(f64, f64)>,
}

impl Summed {
    pub(super) fn new(potential: &Potential, temperature: f64) -> Result<Self, FluidError> {
        let request = Virial::new(potential).temperatures(&[temperature]).order(5);
        // Hard spheres are sampled by chains, which are cheap and need more.
        let samples = if potential.name() == "hard-sphere" {
            SAMPLES << 6
        } else {
            SAMPLES
        };
        let coefficients = request.samples(samples).run()?.coefficients;
        let as_jet = |b: &Coefficient| {
            let [slope, curvature] = b
                .derivatives
                .map_or([f64::NAN; 2], |both| both.map(|d| d.value));
            Jet::new(
                b.value,
                slope * temperature,
                curvature * temperature.powi(2),
            )
        };
        let z = Vec::from_iter(coefficients.iter().map(as_jet));
        let mut log: Vec<Jet> = Vec::new();
        for k in 0..z.len() {
            let known: Jet = (0..k).map(|j| log[j] * z[k - 1 - j]).sum();
            log.push(z[k] * (k + 1) as f64 - known);
        }
        let [c0, c1, c2, c3] = log[..] else {
            return Err(FluidError::Request(format!(
                "B_5 at T = {temperature} could not be found"
            )));
        };
        let determinant = c1 * c1 - c0 * c2;
        let (q1, q2) = (
            (c0 * c3 - c1 * c2) / determinant,
            (c2 * c2 - c1 * c3) / determinant,
        );
        let pole = (-q1.re + (q1.re.powi(2) - 4.0 * q2.re).sqrt()) / 2.0;
        Ok(Self {
            temperature,
            // `pole` is the reciprocal of the nearest, and NaN for a complex pair.
            end: (pole / 0.95).max(c0.re / FURTHEST).recip(),
            numerator: vec![c0, c1 + c0 * q1],
            denominator: vec![1.0.into(), q1, q2],
            coefficients,
            gauss: gauss_legendre(24),
        })
    }

    /// The mean of `f` between zero and `density`.
    fn mean(&self, density: Dual, f: impl Fn(Dual) -> Dual) -> Dual {
        let term = |(x, w): &(f64, f64)| f(density * (0.5 + 0.5 * x)) * (0.5 * w);
        self.gauss.iter().map(term).sum()
    }

    /// How far the interval of `auto`, on the same coefficients, reaches from this Z.
    fn margins(&self, densities: &[f64]) -> Option<Vec<Option<f64>>> {
        let known = self
            .coefficients
            .iter()
            .map(|b| (b.value, Some(b.uncertainty)));
        let (values, errors): (Vec<_>, Vec<_>) = [(1.0, None)].into_iter().chain(known).unzip();
        let terms: Vec<Exact> = values
            .into_iter()
            .map(Exact::from_f64)
            .collect::<Option<_>>()?;
        let bands = Study::new(&terms)
            .uncertainties(&errors)
            .fit()
            .ok()?
            .band(densities)
            .ok()?;
        let margin = |(band, density): (Option<resum_study::Band>, &f64)| {
            let (interval, z) = (band?.interval?, self.at(*density).z());
            Some((interval.high - z).max(z - interval.low))
        };
        Some(bands.into_iter().zip(densities).map(margin).collect())
    }
}

impl Isotherm for Summed {
    fn temperature(&self) -> f64 {
        self.temperature
    }

    fn helmholtz(&self, density: Dual) -> Dual {
        let growth = |x: Dual| polynomial(&self.numerator, x) / polynomial(&self.denominator, x);
        let excess = |x: Dual| {
            let rate = self.mean(x, growth);
            let log = rate * x;
            // (Z − 1)/ρ, whose derivatives would cancel at low density.
            match log.re.re.abs() < 0.05 {
                true => {
                    rate * (2..12)
                        .rev()
                        .fold(Dual::from(1.0), |sum, k| sum * log / f64::from(k) + 1.0)
                }
                false => log.exp_m1() / x,
            }
        };
        self.mean(density, excess) * density
    }

    fn end(&self) -> f64 {
        self.end
    }

    fn usual_end(&self) -> f64 {
        self.limit().0.min(self.end)
    }

    fn errors(&self, densities: &[f64]) -> Vec<Option<f64>> {
        self.margins(densities)
            .unwrap_or_else(|| vec![None; densities.len()])
    }

    fn limit(&self) -> (f64, &'static str, &'static str) {
        let reason = "hard spheres with this B_2 would freeze, and five coefficients say little";
        (FREEZING / self.numerator[0].re, "past-freezing", reason)
    }
}
