//! From what several methods give to one value and its 95 % interval: the method `auto`, and the
//! judge of every other method's truncation error. It names no method; [`Roles`] says which to use.

mod combination;
mod ensemble;
mod estimate;
mod far_values;
mod infinity;
mod raw;
mod reduction;
mod selector;
mod singular;
mod singular_width;
mod verdict;
mod warnings;
mod weights;

pub use ensemble::{Roles, cached};
pub use estimate::{Estimate, Interval, Noise};
pub use infinity::AtInfinity;
pub use raw::{RawEstimate, Sampled};
pub use reduction::Reduction;
pub use selector::{PRACTICAL_ORDER, Selector};
pub use singular_width::Evidence;
pub use verdict::{Located, Verdict};
pub use warnings::{Place, Tally};
