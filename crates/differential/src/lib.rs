//! Differential approximants of a power series.
//!
//! The series is fitted by a linear differential equation with polynomial coefficients,
//!
//! x² Q₂(x) f″ + x Q₁(x) f′ + Q₀(x) f = P(x),
//!
//! of first, second or higher order. The zeros of the leading polynomial are its singularities,
//! each with an exponent; its recurrence predicts coefficients; and integrating it gives values.
//! It suits power-law singularities on a smooth background, and needs more terms than Padé.
//!
//! ```
//! use resum_differential::DifferentialOptions;
//! use resum_numeric::{Digits, Exact};
//!
//! // The Catalan numbers satisfy a small equation, which gives the function itself.
//! let catalan = [1, 1, 2, 5, 14, 42, 132].map(Exact::from);
//! let fit = DifferentialOptions::new().fit(&catalan)?;
//! assert_eq!(fit.value(&Exact::from(-2), Digits::new(5)?)?.to_string(), "0.50000");
//!
//! // Self-avoiding walks do not, so many approximants vote on their singularity.
//! let walks = [1, 4, 12, 36, 100, 284, 780, 2172, 5916, 16268, 44100, 120292, 324932];
//! let sweep = DifferentialOptions::new().sweep(&walks.map(Exact::from))?;
//! let critical = sweep.singularity().map(|found| found.position().value());
//! assert!(critical.is_some_and(|x| (x - 0.379).abs() < 1e-3));
//! # Ok::<(), resum_differential::DifferentialError>(())
//! ```
//!
//! A. J. Guttmann and G. S. Joyce, J. Phys. A 5, L81 (1972); D. L. Hunter and G. A. Baker,
//! Phys. Rev. B 19, 3808 (1979).

mod balanced;
mod budget;
mod choose;
mod consensus;
mod differential;
mod elimination;
mod equation;
mod error;
mod estimate;
mod fit;
mod formula;
mod integrated;
mod jury;
mod member;
#[doc(hidden)]
pub mod method;
mod options;
mod path;
mod plan;
mod quick;
mod recognise;
mod root;
mod shape;
mod singular;
mod stepping;
mod sweep;
mod trails;
mod wide;

#[doc(hidden)]
pub use balanced::{Balanced, Balanced as Crowd};
pub use consensus::Singularity;
pub use differential::Differential;
pub use error::DifferentialError;
pub use estimate::Estimate;
pub use options::DifferentialOptions;
pub use quick::QuickDifferential;
pub use shape::{Origin, Shape};
pub use singular::SingularPoint;
pub use sweep::Sweep;
