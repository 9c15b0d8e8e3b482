//! The paper's tables, figures and numbers, computed from the built-in virial coefficients.

mod figures;
mod findings;
mod fluid;
mod inputs;
mod overview;
mod pade;
mod parameters;
mod printed;
mod published;
mod quantity;
mod tables;

use resum_report::{FileSet, Table, escape};

pub use inputs::Inputs;
pub use published::Published;

use crate::Result;

/// Adds the paper's files, computed from the built-in data sets.
///
/// # Errors
/// If a published number disagrees, or a computation fails.
pub fn page(files: &mut FileSet) -> Result<()> {
    let inputs = Inputs::built_in()?;
    let published = Published::compare(&inputs)?;
    published.write(files);
    figures::write(&inputs, files)?;
    let contests = pade::write(&inputs, files)?;
    overview::write(&inputs, &published, &contests, files)
}

/// Adds a table in all three formats, and returns it as Markdown for the overview.
fn publish(files: &mut FileSet, name: &str, table: &Table) -> String {
    let (stem, markdown) = (format!("paper/tables/{name}"), table.markdown());
    files.add(format!("{stem}.md"), markdown.clone());
    files.add(format!("{stem}.csv"), table.csv());
    files.add(format!("{stem}.tex"), typeset(table));
    format!("{markdown}\n[CSV]({stem}.csv) · [LaTeX]({stem}.tex)")
}

/// Symbols that have no Unicode form, as the tables write them and in LaTeX.
const SYMBOLS: [(&str, &str); 4] = [
    ("x_con", r"$x_\mathrm{con}$"),
    ("x_c", "$x_c$"),
    ("x_f", "$x_f$"),
    ("R^d", "{}$R^d$"),
];

/// The table in LaTeX, which numbers tables itself.
fn typeset(table: &Table) -> String {
    let mut latex = table.latex();
    for (plain, math) in SYMBOLS {
        latex = latex.replace(&escape::latex(plain), math);
    }
    (1..=6).fold(latex, |latex, n| {
        latex.replace(&format!("{{Table {n}. "), "{")
    })
}
