//! An outcome in words, tables, figures and files.

mod charts;
mod finding;
mod ownership;
mod page;
mod scores;
mod tables;
mod warnings;
mod words;

use resum_report::FileSet;

use crate::error::CompareError;
use crate::outcome::Outcome;

pub use charts::Chart;
pub use ownership::foreign_file;
pub use tables::Listing;
pub use words::percent;

impl Outcome {
    /// The whole report: `index.html`, `scores.csv`, each figure as SVG with its data as CSV, and
    /// each table as LaTeX.
    ///
    /// # Errors
    /// If a figure or the page cannot be made. No input is known to cause that.
    pub fn files(&self) -> Result<FileSet, CompareError> {
        let mut files = FileSet::new();
        files.add("scores.csv", self.scores_table().csv());
        for &chart in Chart::ALL {
            files.add_figure(chart.name(), &*self.figure(chart))?;
        }
        for &listing in Listing::ALL {
            files.add(
                format!("{}.tex", listing.name()),
                self.table(listing).latex(),
            );
        }
        files.add("index.html", page::render(self, &files)?);
        Ok(files)
    }
}
