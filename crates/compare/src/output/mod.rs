//! An outcome in words, tables, figures and files.

mod cautions;
mod charts;
mod finding;
mod page;
mod scores;
mod tables;

pub use cautions::Caution;
pub use charts::Chart;
use resum_report::{FileSet, number};
pub use tables::Listing;

use crate::score::RESOLUTION;
use crate::{CompareError, Outcome};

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

/// A relative error as the reports write it in a sentence, such as `0.058 %`.
pub fn percent(share: f64) -> String {
    if share.abs() < RESOLUTION {
        return format!("below {} %", number::significant(100.0 * RESOLUTION, 1));
    }
    format!("{} %", number::significant(100.0 * share, 2))
}

/// A position, without trailing zeros.
fn position(x: f64) -> String {
    number::round_trip(crate::course::rounded(x, 4))
}

fn coefficient_name(n: usize) -> String {
    format!("a{}", number::subscript(n))
}

/// "a", "a and b", "a, b and c".
fn listed(items: impl IntoIterator<Item = String>) -> String {
    let items: Vec<String> = items.into_iter().collect();
    match items.split_last() {
        Some((last, rest @ [_, ..])) => format!("{} and {last}", rest.join(", ")),
        _ => items.concat(),
    }
}
