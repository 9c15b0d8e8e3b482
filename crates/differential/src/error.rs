//! Why an approximant has no result.

use resum_numeric::{Complex64, PrecisionError};
use resum_series::DoublesError;

/// The highest order of an expansion, and of a series in which an equation is recognised.
pub(crate) const HIGHEST_EXPANSION: usize = 10_000;

/// Why a differential approximant has no result.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum DifferentialError {
    /// There are too few coefficients.
    #[error("this differential approximant needs {needed} coefficients, but has {given}")]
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
    /// No equation of the shape has the series as its solution.
    #[error("no differential equation of these degrees determines the series; try another order")]
    DoesNotExist,
    /// A singularity lies on the straight path from zero to the point, or at the point.
    #[error("the approximant has a singularity at x = {}, which the path from zero to this point meets", place(.at))]
    SingularityOnPath {
        /// Where it is.
        at: Complex64,
    },
    /// The series diverges with terms of one sign here, so the two sides give different sums.
    #[error(
        "the approximant is a divergent series with no single sum in this direction; Borel summation gives a principal value"
    )]
    StokesLine,
    /// The integration ran past its limit of work.
    #[error(
        "integrating the equation to this point takes too many steps; try a nearer point or a lower order"
    )]
    TooManySteps,
    /// Fewer than about eight digits survive in doubles.
    #[error("double precision is not enough here; fit exact coefficients instead")]
    DoublesNotEnough,
    /// The asked digits cannot be had.
    #[error(transparent)]
    Precision(#[from] PrecisionError),
}

fn place(at: &Complex64) -> String {
    let short = |part: f64| {
        let rounded = format!("{part:.7e}").parse().unwrap_or(part);
        format!("{rounded:?}")
    };
    match at.im {
        0.0 => short(at.re),
        im if im < 0.0 => format!("{}{}i", short(at.re), short(im)),
        im => format!("{}+{}i", short(at.re), short(im)),
    }
}

impl DifferentialError {
    /// Whether the request is at fault, rather than the result missing for a valid one.
    pub fn is_bad_input(&self) -> bool {
        matches!(
            self,
            Self::TooFewTerms { .. }
                | Self::OrderTooHigh { .. }
                | Self::InvalidOption { .. }
                | Self::NotFinite
                | Self::Precision(PrecisionError::DigitsOutOfRange { .. })
        )
    }

    pub(crate) fn check_order(asked: usize, limit: usize) -> Result<(), Self> {
        if asked > limit {
            return Err(Self::OrderTooHigh { asked, limit });
        }
        Ok(())
    }
}

#[doc(hidden)]
impl From<DoublesError> for DifferentialError {
    fn from(error: DoublesError) -> Self {
        match error {
            DoublesError::NotFinite => Self::NotFinite,
            DoublesError::NotEnough => Self::DoublesNotEnough,
        }
    }
}
