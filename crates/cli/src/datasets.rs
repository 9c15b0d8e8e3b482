//! `resum datasets`: the built-in series and references.

use resum::analysis::{DataSet, DataSetKind};
use resum::report::{Cell, Table, number, row};
use resum::schema;

use crate::args::Format;
use crate::failure::Failure;
use crate::output::Page;

const EXAMPLES: &str = "\
Examples:
  resum datasets
  resum datasets hard-spheres
  resum datasets hard-spheres --format csv > mine.csv     a template for your own file";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The data set to show; without it, all are listed
    name: Option<String>,
    /// The form of the output
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
}

/// Each kind, with the heading of its list and what its rows are.
const KINDS: [(DataSetKind, &str, &str); 3] = [
    (DataSetKind::Series, "Series, for every command", "terms"),
    (
        DataSetKind::Equation,
        "Reference equations of state, for `resum eos` and `--reference`",
        "terms",
    ),
    (
        DataSetKind::Table,
        "Reference values, for `--reference`",
        "points",
    ),
];

pub(crate) fn run(args: &Args) -> Result<String, Failure> {
    let Some(typed) = &args.name else {
        return Ok(match args.format {
            Format::Text => list(),
            Format::Csv => schema::DataSets::csv(),
            Format::Json => schema::to_json(&schema::DataSets::all()),
        });
    };
    let set = DataSet::named(typed).ok_or_else(|| {
        let advice = DataSet::suggestion(typed);
        Failure::bad_input(format!("no data set is named {typed}; {advice}"))
    })?;
    Ok(match args.format {
        Format::Text => show(set),
        Format::Csv => set.info.text().to_owned(),
        Format::Json => schema::to_json(&schema::DataSet::new(set)),
    })
}

fn list() -> String {
    let mut page = Page::default();
    for (kind, heading, rows) in KINDS {
        let mut table = Table::new(["name", rows, "what it is"]);
        for set in DataSet::all().filter(|set| set.kind == kind) {
            table.push(row![
                set.info.name(),
                set.rows().count() - 1,
                set.info.title()
            ]);
        }
        page.heading(heading);
        page.table(&table);
    }
    page.heading("`resum datasets NAME` shows the data and their source.");
    page.finish()
}

fn show(set: DataSet) -> String {
    let info = set.info;
    let mut page = Page::default();
    page.heading(info.name());
    DataSet::provenance(info)
        .iter()
        .for_each(|line| page.line(line));
    if let Some((low, high)) = info.range() {
        page.line(&format!(
            "Range: x from {low} to {}",
            number::significant(high, 4)
        ));
    }
    if let Some(freezing) = info.freezing() {
        page.line(&format!("Freezing: x = {freezing}"));
    }
    if let Some((x_c, exponent)) = info.accepted_singularity() {
        page.line(&format!(
            "Accepted singularity: x_c = {x_c}, exponent {exponent}"
        ));
    }
    if !info.references().is_empty() {
        page.line(&format!("References: {}", info.references().join(", ")));
    }
    info.unseen_from()
        .map(|(_, why)| why)
        .into_iter()
        .chain(info.notes())
        .for_each(|note| page.line(note));
    let mut rows = set.rows();
    let mut table = Table::new(rows.next().unwrap_or_default());
    rows.for_each(|row| table.push(row.into_iter().map(Cell::numeral)));
    page.heading("Data");
    page.table(&table);
    page.finish()
}
