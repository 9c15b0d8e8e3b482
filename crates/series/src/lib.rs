//! Truncated power series over any [`Field`](resum_numeric::Field).
//!
//! A result has as many terms as its operands determine: nothing is padded with zeros.
//!
//! [`Series`] has an example.

mod arithmetic;
mod doubles;
mod functions;
mod growth;
mod spacing;
mod variable;
mod written;

pub use arithmetic::Series;
#[doc(hidden)]
pub use doubles::{CheckedFit, DoublesError, Units, fits_agree};
#[doc(hidden)]
pub use doubles::{CheckedFit as Twins, fits_agree as twins_agree};
#[doc(hidden)]
pub use growth::{factorial_growth, least_log2_radius, log2_radius, root_test};
#[doc(hidden)]
pub use spacing::Spacing;
#[doc(hidden)]
pub use variable::Undefined;
pub use variable::Variable;
#[doc(hidden)]
pub use written::write_derivative;

/// Why an operation on series has no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SeriesError {
    /// There are no coefficients, or the operation leaves none.
    #[error("a series needs at least one coefficient")]
    Empty,
    /// A division, logarithm or fractional power met a zero constant term.
    #[error("the constant term is zero, so the result is not a power series")]
    ZeroConstant,
    /// The function's value at the constant term does not fit the scalar type.
    #[error(
        "the {function} of the constant term does not fit this number type; split it off first"
    )]
    Unrepresentable {
        /// The function that was applied.
        function: &'static str,
    },
    /// The inner series of a composition, or a series to revert, does not vanish at zero.
    #[error("the constant term must be zero to compose or revert")]
    NonzeroConstant,
    /// A series to revert has no linear term.
    #[error("the linear term is zero or missing, so the series has no inverse")]
    NoLinearTerm,
}
