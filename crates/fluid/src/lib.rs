//! A summed virial series, or a reference equation, as a fluid: all that `resum eos` computes.
//!
//! Make an [`IsothermalFluid`] and put a [`Query`] to it. Z = P/(ρkT) is the compressibility factor,
//! the density x is the series' own variable, and the pressure is x·Z.
//!
//! For `resum fluid`, make a [`ThermalFluid`] from a potential and put a [`Request`] to it.

mod assess;
mod attraction;
mod blend;
mod curve;
mod error;
mod fluid;
mod intervals;
mod lattice;
mod margins;
mod query;
mod results;
mod root;
mod search;
mod solver;
mod spinodal;
mod thermal;
mod words;

pub use error::FluidError;
pub use fluid::IsothermalFluid;
pub use query::Query;
pub use results::{FluidState, Spinodal, States};
pub use thermal::{
    Coexistence, CriticalPoint, LoadedPotential, Phase, Properties, RealUnits, Request,
    ThermalFluid, ThermalState,
};
