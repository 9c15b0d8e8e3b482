//! What the coefficients' uncertainties do to a result.
//!
//! The coefficients are drawn from independent normal distributions, and every approximant is
//! fitted again to each sample: in doubles, or by the exact path where they are not enough.

mod anchors;
mod diagnosis;
mod offsets;
mod plan;
mod rounding;
mod sampler;
mod sigmas;
mod spreads;
mod target;
#[cfg(test)]
mod tests;

pub use anchors::Anchors;
pub use rounding::Rounding;
pub use sampler::Spread;
pub use sigmas::Sigmas;
pub use target::{Noise, Quantity, Target};
