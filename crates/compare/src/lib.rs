//! Which method, for which series, and how sure.
//!
//! A [`Comparison`] runs every method at every order, and every Padé entry, on the same
//! coefficients. It scores them against a [`Reference`] or, without one, against each other and by
//! predicting withheld coefficients. The [`Outcome`] holds the scores and turns them into a
//! finding, tables, figures and a web page.
//!
//! [`Comparison`] has an example.

mod comparison;
mod consensus;
mod contender;
mod error;
mod outcome;
mod output;
mod plane;
mod reference;
mod relative;
mod run;
mod score;
mod scored_range;
mod scorer;

pub use comparison::Comparison;
pub use contender::{Contender, CustomMethod};
pub use error::CompareError;
pub use outcome::Outcome;
pub use output::{Chart, Listing, foreign_file, percent};
pub use reference::{Point, Reference};
pub use resum_study::Warning;
pub use run::{DEFAULT_ORDER, MAX_ORDER};
pub use score::{Accuracy, Coverage, Forecast, Score};
pub use scored_range::MAX_POINTS;

/// Another name for [`Warning`].
pub use resum_study::Warning as Caution;
