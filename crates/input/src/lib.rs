//! Reads power series and reference tables as people save them.
//!
//! [`SeriesReader`] has an example.
//!
//! A reader says how it understood its input. Where there are two readings it returns an error
//! with the file, the line and the cause; the remedies it names are options of the `resum`
//! command, which the readers' methods mirror.

mod code_page;
mod decode;
mod error;
mod filter;
mod grid;
mod layout;
mod ledger;
pub mod limits;
mod names;
mod number;
mod points;
mod printed;
mod reference;
mod separator;
mod series;
mod source;
mod table;
mod text;

pub use error::{InputError, Place, Problem};
pub use filter::Filter;
pub use ledger::{Caution, InputWarning};
pub use number::{DecimalMark, parse_number};
pub use points::{parse_points, parse_range};
pub use printed::is_typed_series;
pub use reference::{ReferencePoint, ReferenceReader, ReferenceTable};
pub use series::{Input, SeriesReader};
pub use source::Source;
