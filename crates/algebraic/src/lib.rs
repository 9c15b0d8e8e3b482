//! Algebraic, or Hermite–Padé, approximants.
//!
//! Polynomials P_0 … P_m are fitted so that Σ P_i(x) f^i vanishes through the order of the series.
//! The approximant is the root f that starts as the series does, followed from x = 0. It has
//! square-root branch points, as eigenvalues have at level crossings, and complex values on a cut.

mod branch;
mod choose;
mod consensus;
mod curve;
mod features;
mod formula;
#[doc(hidden)]
pub mod method;
mod pattern;
mod problem;
mod ray;
mod sample;
mod sheet;
mod track;
