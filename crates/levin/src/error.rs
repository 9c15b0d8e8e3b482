//! Why a transform has no result.

use resum_numeric::PrecisionError;
use resum_series::DoublesError;

/// The most coefficients that are taken.
pub(crate) const MOST_TERMS: usize = 1001;
/// The highest order of an expansion.
const HIGHEST_EXPANSION: usize = 10_000;

/// Why a transform has no result.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum LevinError {
    /// There are too few coefficients.
    #[error("this transform needs {needed} coefficients of this series, but has {given}")]
    TooFewTerms {
        /// The least number that serves.
        needed: usize,
        /// The number given.
        given: usize,
    },
    /// An order is past the limit.
    #[error("order {asked} is past the limit of {limit}; choose a lower one")]
    OrderTooHigh {
        /// The order asked for.
        asked: usize,
        /// The highest allowed.
        limit: usize,
    },
    /// The parameter β is not a positive number.
    #[error("beta must be real and positive; 1 is usual")]
    InvalidBeta,
    /// A double is infinite or not a number.
    #[error("a coefficient or point is not a finite number")]
    NotFinite,
    /// The point is a pole of the transform.
    #[error("the transform has a pole at this point")]
    Pole,
    /// Fewer than about eight digits survive in doubles.
    #[error("double precision is not enough here; fit exact coefficients instead")]
    DoublesNotEnough,
    /// The asked digits cannot be had.
    #[error(transparent)]
    Precision(#[from] PrecisionError),
}

impl LevinError {
    /// Whether the request is at fault, rather than the result missing for a valid one.
    pub fn is_bad_input(&self) -> bool {
        !matches!(
            self,
            Self::Pole | Self::DoublesNotEnough | Self::Precision(_)
        )
    }

    pub(crate) fn check_order(asked: usize, limit: usize) -> Result<(), Self> {
        if asked > limit {
            return Err(Self::OrderTooHigh { asked, limit });
        }
        Ok(())
    }

    pub(crate) fn check_expansion(asked: usize) -> Result<(), Self> {
        Self::check_order(asked, HIGHEST_EXPANSION)
    }
}

#[doc(hidden)]
impl From<DoublesError> for LevinError {
    fn from(error: DoublesError) -> Self {
        match error {
            DoublesError::NotFinite => Self::NotFinite,
            DoublesError::NotEnough => Self::DoublesNotEnough,
        }
    }
}
