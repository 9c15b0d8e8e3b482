//! Every summation method behind one call, with 95 % intervals, and a default that combines them.
//!
//! A [`Study`] holds the coefficients and the options. [`Study::fit`] gives a [`Fit`], which has
//! quick values for curves, and a [`Summary`] with intervals and warnings.
//!
//! [`Fit`] has an example.

mod checks;
mod closest;
mod convergence;
mod dense;
mod digits;
mod error;
mod fit;
mod infinity;
pub mod range;
mod registry;
mod remarks;
mod results;
mod sampling;
mod shortcuts;
mod singularity;
mod study;
mod substitution;
mod summary;

pub use error::StudyError;
pub use fit::Fit;
pub use infinity::Asymptote;
#[doc(hidden)]
pub use registry::ROLES;
pub use registry::{Method, UnknownMethod};
pub use results::{
    Band, NoiseReport, Prediction, Share, Singularity, Step, StepValues, Summary, Value,
};
pub use resum_method::{Failure, FailureKind, Growth, SingularPoint, Warning};
pub use resum_numeric::{Complex64, Digits, Exact, Notation, Number};
pub use resum_select::{Estimate, Interval, Noise};
pub use resum_series::Variable;
pub use study::Study;

/// The highest order that can be asked for.
pub const MAX_ORDER: usize = 500;
/// The most samples of the coefficients that can be asked for.
pub const MAX_SAMPLES: usize = 10_000_000;
/// The most points in one call.
pub const MAX_POINTS: usize = 100_000;
/// The most coefficients that can be predicted in one call.
pub const MAX_PREDICTED: usize = 1000;
