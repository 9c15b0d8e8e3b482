//! What a summation method is. Implement [`Summation`] and [`Approximant`], and a study gives the
//! method intervals, noise sampling and a place in comparisons.
//!
//! ```
//! use resum_method::{Approximant, Descriptor, Failure, Fitted, Settings, Summation};
//! use resum_numeric::Exact;
//!
//! /// The mean of the last two partial sums.
//! struct Halving;
//!
//! #[derive(Debug)]
//! struct Polynomial(Vec<f64>);
//!
//! impl Summation for Halving {
//!     fn descriptor(&self) -> Descriptor {
//!         Descriptor::new("halving", "mean of two partial sums")
//!     }
//!
//!     fn fit(&self, series: &[Exact], _: &Settings) -> Fitted {
//!         let mut terms: Vec<f64> = series.iter().map(Exact::to_f64).collect();
//!         *terms.last_mut().ok_or(Failure::too_few_terms(1, 0))? /= 2.0;
//!         Ok(Box::new(Polynomial(terms)))
//!     }
//! }
//!
//! impl Approximant for Polynomial {
//!     fn label(&self) -> String {
//!         format!("halving at order {}", self.0.len() - 1)
//!     }
//!
//!     fn value_f64(&self, x: f64) -> Result<f64, Failure> {
//!         Ok(self.0.iter().rev().fold(0.0, |sum, a| sum * x + a))
//!     }
//! }
//!
//! let grandi = Halving.fit(&[1, -1, 1, -1].map(Exact::from), &Settings::new())?;
//! assert_eq!(grandi.value_f64(1.0)?, 0.5);
//! # Ok::<(), Failure>(())
//! ```

mod approximant;
pub mod conformance;
mod descriptor;
mod failure;
mod findings;
mod growth;
mod options;
mod summation;

// What resum's own crates share, and may change: not part of the stable surface.
#[doc(hidden)]
pub mod doubles;
#[doc(hidden)]
pub mod member;
#[doc(hidden)]
pub mod recipe;
#[doc(hidden)]
pub mod sampling;
#[doc(hidden)]
pub mod view;
#[doc(hidden)]
pub mod words;

pub use approximant::{Approximant, Fitted};
#[doc(hidden)]
pub use approximant::{precise_slope, precise_value, probe_growth};
pub use descriptor::{Ability, Descriptor};
pub use failure::{Failure, FailureKind};
pub use findings::{Growth, PowerLaw, SingularPoint, Warning};
pub use options::{MethodOption, OptionKind, Setting, Settings};
pub use summation::Summation;
