//! Tables and figures in every output format of resum, and files written whole or not at all.
//!
//! All text is plain Unicode. Each format escapes it, so a name that comes from a user's file
//! cannot become markup, a LaTeX command or a spreadsheet formula.
//!
//! ```
//! use resum_report::{Axis, Cell, FileSet, Plot, Table, Trace, row};
//!
//! let mut table = Table::new(["order", "value"]);
//! table.push(row![10_usize, Cell::significant(12.072_19, 4)]);
//! assert_eq!(table.csv(), "order,value\n10,12.07\n");
//!
//! let plot = Plot::new(Axis::linear("x"), Axis::linear("Z"))
//!     .with(Trace::sampled("hard rods", 0.0, 0.9, |x| 1.0 / (1.0 - x)));
//!
//! let mut files = FileSet::new();
//! files.add("table.tex", table.latex());
//! files.add_figure("rods", &plot)?;
//! assert!(files.get("rods.svg").is_some() && files.get("rods.csv").is_some());
//! # Ok::<(), resum_report::FigureError>(())
//! ```

pub mod escape;
mod figure;
mod files;
pub mod number;
mod staging;
mod table;
mod typeset;

pub use figure::{Axis, Figure, FigureError, HeatMap, ImageFormat, Plot, Trace};
pub use files::{FileSet, WriteError, write_file};
pub use table::{Cell, Table};
pub use typeset::fitted_formula;
