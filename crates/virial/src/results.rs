//! What a run gives.

use serde::{Deserialize, Serialize};

use crate::record::Record;

/// How a coefficient was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Technique {
    /// By quadrature alone.
    Quadrature,
    /// By quadrature, with quasi-random points for the complete graph.
    QuasiRandom,
    /// By drawing chains of overlapping hard spheres.
    Chains,
    /// By Mayer sampling.
    MayerSampling,
}

impl Technique {
    /// Its name in the output.
    pub fn name(self) -> &'static str {
        match self {
            Self::Quadrature => "quadrature",
            Self::QuasiRandom => "quasi-random",
            Self::Chains => "chains",
            Self::MayerSampling => "mayer-sampling",
        }
    }
}

/// A derivative of a coefficient in temperature.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Derivative {
    /// Its value.
    pub value: f64,
    /// Its uncertainty, of the same kind as the coefficient's.
    pub uncertainty: f64,
}

/// B_n at one temperature.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Coefficient {
    /// The temperature.
    pub temperature: f64,
    /// The number of particles: B_n multiplies ρ^(n−1) in Z.
    pub n: usize,
    /// B_n.
    pub value: f64,
    /// One standard deviation, or the error of the quadrature.
    pub uncertainty: f64,
    /// dB/dT and d²B/dT². Mayer sampling does not give them.
    pub derivatives: Option<[Derivative; 2]>,
    /// How it was found.
    pub technique: Technique,
    /// How many samples it rests on.
    pub samples: u64,
}

/// Something that a reader of the coefficients should know.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Caution {
    /// A stable name in kebab case.
    pub code: &'static str,
    /// The warning in plain words.
    pub message: String,
}

/// All that a run has reached.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Coefficients {
    /// By temperature, then by order. Those with too few samples for an error are left out.
    pub coefficients: Vec<Coefficient>,
    /// The dimension of space.
    pub dimension: u32,
    /// What a reader should know.
    pub warnings: Vec<Caution>,
    /// The part of the budget that is spent, from 0 to 1.
    pub progress: f64,
    /// The samples, to save and go on from.
    pub record: Record,
}
