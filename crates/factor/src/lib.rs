//! Self-similar factor approximants, c·x^m·Π(1 + A_i x)^(n_i), after V. I. Yukalov and
//! E. P. Yukalova, *Self-similar summation of virial expansions*.
//!
//! The A_i and n_i are fixed by matching the series. No search is needed: they are the poles and
//! residues of a Padé approximant of f′/f. Degenerate series give the limits of this form, which
//! have fewer factors or an exponential one.
//!
//! The method suits functions that behave like powers at their singularities and at infinity. It
//! can place a spurious branch point in the range of interest, past which it has no real value.
//!
//! [`Factor`] has an example.

mod approximant;
mod error;
#[doc(hidden)]
pub mod method;
// Kernels for the study crate's sampler, not part of the stable surface.
#[doc(hidden)]
pub mod fast;
mod options;
mod problem;

pub use approximant::Factor;
pub use error::FactorError;
pub use options::FactorOptions;
pub use resum_pade::MAX_ORDER;
pub use resum_product::{
    Asymptote, Form, PowerFactor, SingularKind, SingularPoint, Singularity, ValueError,
};
