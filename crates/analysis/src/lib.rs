//! From a name, a file or a text to all that the command says of the series.
//!
//! [`LoadedSeries`] has an example.

mod data_set;
mod digits;
mod error;
mod export;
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
