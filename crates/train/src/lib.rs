//! Fits the model behind `auto`. Trials are drawn from the corpus with a seed, the members read them,
//! and three small networks learn the errors. Every score is of families that were left out.

mod cases;
mod descent;
mod fit;
mod scores;
mod selection;
mod trials;
mod widths;

pub use fit::{Fitted, fit};
pub use scores::Score;
