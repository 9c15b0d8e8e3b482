//! Padé approximants: the quotient P/Q of degrees at most `[L/M]`, with Q(0) = 1, whose series
//! agrees with the given one through x^(L+M).
//!
//! Existence and the degrees reached are decided exactly, so neither depends on the units of x or
//! f. Padé approximants converge well on meromorphic and Stieltjes functions. They imitate a
//! branch cut by a row of poles, and may place a spurious pole anywhere.
//!
//! [`Pade`] has an example.

mod approximant;
mod double;
mod error;
mod euclid;
mod exact;
#[doc(hidden)]
pub mod method;
mod quotient;
// Kernels for the study crate's sampler, not part of the stable surface.
#[doc(hidden)]
pub mod fast;
mod options;
mod poles;
mod problem;
mod table;
mod transform;
mod variable;
mod wide;

pub use approximant::Pade;
pub use error::PadeError;
#[doc(hidden)]
pub use euclid::approximate;
pub use options::PadeOptions;
pub use poles::Pole;
pub use resum_product::{Singularity, ValueError};
pub use table::{Entry, PadeTable};
#[doc(hidden)]
pub use variable::{PadeIn, PoleIn};
#[doc(hidden)]
pub use wide::WidePade;

/// The highest order L + M accepted.
pub const MAX_ORDER: usize = 500;
