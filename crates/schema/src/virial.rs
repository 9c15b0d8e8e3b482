//! The result of `resum virial`.

use resum_fluid::LoadedPotential;
use resum_report::{Table, row};
use resum_virial::{Coefficient, Coefficients};
use serde::{Deserialize, Serialize};

use crate::common::Warning;

/// The virial coefficients of a potential.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct VirialResult {
    /// The name of the potential, or of its file.
    pub potential: String,
    /// The dimension of space.
    pub dimension: u32,
    /// By temperature, then by order.
    pub coefficients: Vec<VirialCoefficient>,
    /// How a table was read, interpolated and continued.
    pub description: Vec<String>,
    /// What a reader should know.
    pub warnings: Vec<Warning>,
}

/// B_n at one temperature.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct VirialCoefficient {
    /// The temperature.
    pub temperature: f64,
    /// The number of particles.
    pub n: usize,
    /// B_n.
    pub value: f64,
    /// One standard deviation, or the error of the quadrature.
    pub uncertainty: f64,
    /// `quadrature`, `quasi-random`, `chains` or `mayer-sampling`.
    pub method: String,
    /// How many samples it rests on.
    pub samples: u64,
    /// dB/dT; Mayer sampling gives none.
    pub db_dt: Option<f64>,
    /// Its uncertainty.
    pub db_dt_uncertainty: Option<f64>,
    /// d²B/dT².
    pub d2b_dt2: Option<f64>,
    /// Its uncertainty.
    pub d2b_dt2_uncertainty: Option<f64>,
}

impl VirialResult {
    /// What was `found` of the potential.
    pub fn new(loaded: &LoadedPotential, found: &Coefficients) -> Self {
        let coefficient = |b: &Coefficient| VirialCoefficient {
            temperature: b.temperature,
            n: b.n,
            value: b.value,
            uncertainty: b.uncertainty,
            method: b.technique.name().into(),
            samples: b.samples,
            db_dt: b.derivatives.map(|d| d[0].value),
            db_dt_uncertainty: b.derivatives.map(|d| d[0].uncertainty),
            d2b_dt2: b.derivatives.map(|d| d[1].value),
            d2b_dt2_uncertainty: b.derivatives.map(|d| d[1].uncertainty),
        };
        let cautions = found.warnings.iter();
        let cautions =
            cautions.map(|caution| resum_study::Warning::new(caution.code, &caution.message));
        Self {
            potential: loaded.potential.name().into(),
            dimension: found.dimension,
            coefficients: found.coefficients.iter().map(coefficient).collect(),
            description: loaded.description.clone(),
            warnings: Warning::list(&Vec::from_iter(
                loaded.warnings.iter().cloned().chain(cautions),
            )),
        }
    }

    /// The coefficients as CSV, which the other commands read.
    pub fn csv(&self) -> String {
        let mut table = Table::new(["T", "n", "B", "uncertainty"]);
        for b in &self.coefficients {
            table.push(row![b.temperature, b.n, b.value, b.uncertainty]);
        }
        table.csv()
    }
}
