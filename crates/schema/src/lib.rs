//! Every JSON and CSV result of the command, as serde types.
//!
//! A field here is a field of the JSON, in the same order. Fields are added, and never changed.

mod common;
mod compare;
mod data_set;
mod eos;
mod fluid;
mod number;
mod pade;
mod sum;
mod virial;

pub use common::{Formula, Input, InputVariable, Warning};
pub use compare::{Comparison, Rank};
pub use data_set::{DataSet, DataSets};
pub use eos::{EosInput, EosResult, EosSpinodal, EosState};
pub use fluid::FluidResult;
pub use number::{Complex, Numeral, Scalar};
pub use pade::{
    Fractions, PadeEntry, PadeFormula, PadeSlot, PadeSolution, PadeTable, PadeValue, Pole,
};
pub use sum::{
    Asymptote, Estimate, Extrapolated, Factor, Noise, Prefactor, Ratio, Sampling, Share,
    Singularity, Sum,
};
pub use virial::{VirialCoefficient, VirialResult};

/// A result as the command prints it.
///
/// # Panics
/// If `result` has no JSON form. Every type of this schema has one.
pub fn to_json(result: &impl serde::Serialize) -> String {
    serde_json::to_string_pretty(result).expect("a result has a JSON form") + "\n"
}
