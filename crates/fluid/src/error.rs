//! What can go wrong.

use resum_eos::{EosError, Thermodynamics};
use resum_numeric::Exact;
use resum_study::StudyError;

use crate::words::short;

/// Why there is no fluid, or no answer to a query.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum FluidError {
    /// The series is complex, is not in powers of x, or is a data set of another kind.
    #[error("this is not the virial series of a fluid")]
    NotVirial,
    /// The series does not start as an ideal gas.
    #[error("the constant term is {}, but Z(0) must be 1", short(.0))]
    ConstantTerm(Box<Exact>),
    /// A density is negative or complex.
    #[error("{} is no density: a density is real, and zero or more", short(.0))]
    BadDensity(Box<Exact>),
    /// A pressure is complex.
    #[error("{} is no pressure: a pressure is real", short(.0))]
    BadPressure(Box<Exact>),
    /// More digits were asked for than [`Thermodynamics::MAX_DIGITS`].
    #[error("{0} digits are past the limit of {limit} for thermodynamics", limit = Thermodynamics::MAX_DIGITS)]
    TooManyDigits(usize),
    /// The thermodynamics failed.
    #[error(transparent)]
    Eos(#[from] EosError),
    /// The potential has no virial coefficients.
    #[error(transparent)]
    Virial(#[from] resum_virial::VirialError),
    /// A file, a unit or a state cannot be used.
    #[error("{0}")]
    Request(String),
    /// The intervals failed.
    #[error(transparent)]
    Study(#[from] StudyError),
}

impl FluidError {
    /// Whether the input is at fault, as opposed to a result that does not exist.
    pub fn is_bad_input(&self) -> bool {
        match self {
            Self::Eos(error) => matches!(
                error,
                EosError::OutOfRange { .. } | EosError::NotIdeal { .. } | EosError::Precision(_)
            ),
            Self::Study(error) => error.is_bad_input(),
            _ => true,
        }
    }
}
