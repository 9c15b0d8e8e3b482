//! Why a Borel sum has no result.

use resum_numeric::PrecisionError;
use resum_series::DoublesError;

/// The highest order of an expansion about zero.
pub(crate) const HIGHEST_EXPANSION: usize = 1000;

/// Why a Borel sum has no result.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum BorelError {
    /// There are too few coefficients.
    #[error("this Borel–Padé approximant needs {needed} coefficients, but has {given}")]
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
    /// An option has no meaning, or does not suit the series.
    #[error("{reason}")]
    InvalidOption {
        /// What to change.
        reason: &'static str,
    },
    /// A double is infinite or not a number.
    #[error("a coefficient or point is not a finite number")]
    NotFinite,
    /// The Padé approximant of the Borel transform does not exist.
    #[error(
        "the [{l}/{m}] Padé approximant of the Borel transform does not exist; try another order"
    )]
    DoesNotExist {
        /// The degree of the numerator.
        l: usize,
        /// The degree of the denominator.
        m: usize,
    },
    /// An exponent at infinity was given, but there is no conformal map to carry it.
    #[error(
        "Borel summation can impose an exponent at infinity only if the series diverges regularly enough to locate its Borel singularity"
    )]
    NoSingularity,
    /// The integral needs more nodes than the limit.
    #[error("the point is too far out for the Borel integral")]
    TooFar,
    /// Fewer than about eight digits survive in doubles.
    #[error("double precision is not enough here; fit exact coefficients instead")]
    DoublesNotEnough,
    /// The asked digits cannot be had.
    #[error(transparent)]
    Precision(#[from] PrecisionError),
}

impl BorelError {
    /// Whether the request is at fault, rather than the result missing for a valid one.
    pub fn is_bad_input(&self) -> bool {
        match self {
            Self::DoesNotExist { .. }
            | Self::NoSingularity
            | Self::TooFar
            | Self::DoublesNotEnough => false,
            Self::Precision(error) => matches!(error, PrecisionError::DigitsOutOfRange { .. }),
            _ => true,
        }
    }

    pub(crate) fn check_order(asked: usize, limit: usize) -> Result<(), Self> {
        if asked > limit {
            return Err(Self::OrderTooHigh { asked, limit });
        }
        Ok(())
    }
}

#[doc(hidden)]
impl From<DoublesError> for BorelError {
    fn from(error: DoublesError) -> Self {
        match error {
            DoublesError::NotFinite => Self::NotFinite,
            DoublesError::NotEnough => Self::DoublesNotEnough,
        }
    }
}
