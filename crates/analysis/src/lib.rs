//! From a name, a file or a text to all that the command says of the series.
//!
//! ```
//! use resum_analysis::LoadedSeries;
//!
//! let series = LoadedSeries::load("1 + x + x^2 + x^3 + x^4 + O(x^5)")?;
//! assert!((series.study().fit()?.value(0.5)? - 2.0).abs() < 1e-12);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod data_set;
mod digits;
mod error;
pub mod figures;
mod formula;
mod pade;
mod series;
mod sum;
mod warnings;

pub use data_set::{DataSet, DataSetKind};
#[doc(hidden)]
pub use digits::DigitCutter;
pub use error::AnalysisError;
pub use formula::Formula;
pub use pade::{PadeRequest, SolvedEntry, SolvedPade, SolvedTable, TableSlot};
pub use series::LoadedSeries;
pub use sum::Sum;
pub use warnings::Warnings;
