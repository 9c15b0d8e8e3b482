//! What can go wrong.

use resum_numeric::{PrecisionError, QuadratureError};

/// Why a property of a fluid has no value.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum EosError {
    /// No reference equation has this name.
    #[error("there is no reference equation {name:?}; choose from {known}")]
    UnknownEquation {
        /// The name asked for.
        name: String,
        /// The names there are, with commas between.
        known: String,
    },
    /// An argument is outside its domain.
    #[error("the {quantity} is {value}, but must be {allowed}")]
    OutOfRange {
        /// What the argument is.
        quantity: &'static str,
        /// Its value, or its real part.
        value: f64,
        /// What it may be.
        allowed: &'static str,
    },
    /// The function does not start as an ideal gas.
    #[error("Z(0) is {z}, but a compressibility factor starts at 1; check the constant term")]
    NotIdeal {
        /// The value at zero density.
        z: f64,
    },
    /// Z is infinite or complex, or a result is too large for a double.
    #[error("Z has no finite real value at x = {x}")]
    NoValue {
        /// The density.
        x: f64,
    },
    /// The way from zero density leads through a pole or branch point.
    #[error(
        "Z has a pole or branch point at x = {singularity:.6}, so it cannot be integrated from 0 \
         to {x}; stay below it, or try another order or method"
    )]
    PastSingularity {
        /// The density asked for.
        x: f64,
        /// The first singularity.
        singularity: f64,
    },
    /// The integral of Z did not settle.
    #[error("Z is singular or noisy between 0 and {x}: {cause}")]
    Integration {
        /// The density asked for.
        x: f64,
        /// How the quadrature failed.
        cause: QuadratureError,
    },
    /// The pressure is stationary, so the compressibility is infinite.
    #[error("the compressibility is infinite at x = {x}, a spinodal")]
    Spinodal {
        /// The density.
        x: f64,
    },
    /// More digits were asked of a result that is degenerate.
    #[error("the {quantity} near x = {x} is zero or degenerate, so its digits do not settle")]
    Unsettled {
        /// What was asked for.
        quantity: &'static str,
        /// The density.
        x: f64,
    },
    /// The isotherm cannot be evaluated beyond double precision.
    #[error("this method gives thermodynamics in double precision only")]
    DoublesOnly,
    /// An [`Isotherm`](crate::Isotherm)'s own failure, in its own words.
    #[error("{0}")]
    Model(String),
    /// The asked digits cannot be had.
    #[error(transparent)]
    Precision(#[from] PrecisionError),
}

/// Refuses `value` unless it is finite and `valid`.
pub(crate) fn require(
    valid: bool,
    quantity: &'static str,
    value: f64,
    allowed: &'static str,
) -> Result<(), EosError> {
    if valid && value.is_finite() {
        return Ok(());
    }
    Err(EosError::OutOfRange {
        quantity,
        value,
        allowed,
    })
}
