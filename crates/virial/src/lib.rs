//! From a pair potential to its virial coefficients: Z = 1 + B_2 ρ + B_3 ρ² + …
//!
//! Make a [`Potential`], and run a [`Virial`] on it. Units are those of the potential, with k = 1.

mod bond;
mod budget;
mod error;
mod job;
mod lanes;
mod lookup;
mod pieces;
mod potential;
mod quadrature;
mod record;
mod request;
mod results;
mod run;
mod sampling;

pub use error::VirialError;
pub use potential::Potential;
pub use record::Record;
pub use request::{Virial, only_order};
pub use results::{Caution, Coefficient, Coefficients, Derivative, Technique};
pub use run::rough_coefficients;
pub use sampling::graphs::repeat_graph_sum;
