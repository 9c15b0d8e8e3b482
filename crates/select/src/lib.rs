//! From what several methods give to one value and its 95 % interval: the method `auto`, and the
//! judge of every other method's truncation error. It names no method; [`Roles`] says which to use.

mod combination;
mod doubt;
mod ensemble;
mod estimate;
pub mod evidence;
mod far_values;
pub mod features;
mod infinity;
mod limits;
pub mod model;
pub mod network;
mod orders;
pub mod panel;
mod raw;
mod recognition;
mod reduction;
mod repeats;
mod roles;
mod selector;
mod singular;
mod singular_width;
mod verdict;
mod warnings;

pub use ensemble::{Ensemble, cached};
pub use estimate::{Estimate, Interval, Noise};
pub use infinity::AtInfinity;
pub use raw::{RawEstimate, Sampled};
pub use reduction::Reduction;
pub use roles::{Member, Roles};
pub use selector::{PRACTICAL_ORDER, Selector};
pub use singular_width::Evidence;
pub use verdict::{Located, Verdict};
pub use warnings::{Place, SLOW, Tally};
