//! `resum datasets`, and what the other commands need of the built-in metadata.

use resum_datasets::{Info, all_equations, all_series, all_tables};
use resum_report::{Cell, Table, number, row};
use serde_json::{Value, json};

use crate::Failure;
use crate::args::Format;
use crate::output::{self, Page, Warnings};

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

/// Each kind, with the heading of its list.
const KINDS: [(&str, &str); 3] = [
    ("series", "Series, for every command"),
    (
        "equation",
        "Reference equations of state, for `resum eos` and `--reference`",
    ),
    ("table", "Reference values, for `--reference`"),
];

fn all() -> impl Iterator<Item = (&'static str, Info)> {
    let series = all_series().map(|series| ("series", series.info()));
    let equations = all_equations().map(|equation| ("equation", equation.info()));
    series
        .chain(equations)
        .chain(all_tables().map(|table| ("table", table.info())))
}

pub(crate) fn info(name: &str) -> Option<Info> {
    all().map(|(_, info)| info).find(|info| info.name() == name)
}

pub(crate) fn canonical(name: &str) -> String {
    name.to_lowercase()
        .replace('_', "-")
        .replace("discs", "disks")
}

/// Advice for a name that is not built in.
pub(crate) fn suggestion(typed: &str) -> String {
    let typed: String = canonical(typed).chars().take(100).collect();
    let likeness = all().map(|(_, info)| (strsim::jaro_winkler(&typed, info.name()), info.name()));
    match likeness.max_by(|a, b| a.0.total_cmp(&b.0)) {
        Some((likeness, name)) if likeness > 0.85 => format!("did you mean {name}?"),
        _ => "`resum datasets` lists the names".into(),
    }
}

/// What a data set is, what its variable means and where it comes from.
pub(crate) fn provenance(info: Info) -> Vec<String> {
    let mut lines = vec![format!("{} (built in)", info.title())];
    lines.extend(info.unit().map(|unit| match info.variable() {
        "x" => format!("x is the {unit}"),
        symbol => format!("x stands for {symbol}: {unit}"),
    }));
    lines.extend(info.citations().into_iter().map(str::to_owned));
    if info.is_second_hand() {
        lines.push("Second-hand: some figures were taken from a quotation of their source".into());
    }
    lines
}

pub(crate) fn warn_of_range(info: Info, largest: f64, warnings: &mut Warnings) {
    let largest_text = number::round_trip(largest);
    if let Some((from, why)) = info.unseen_from().filter(|(from, _)| largest >= *from) {
        warnings.add(
            "unseen-transition",
            format!(
                "no interval can be trusted from x = {from} on, and x reaches {largest_text}. {why}"
            ),
        );
    }
    if let Some(freezing) = info.freezing().filter(|freezing| largest > *freezing) {
        warnings.add("past-freezing", format!("x = {largest_text} is past freezing, at x = {freezing}: the result describes a metastable fluid at best"));
    }
}

pub(crate) fn run(args: &Args) -> Result<(), Failure> {
    let Some(typed) = &args.name else {
        return output::print(&list(args.format));
    };
    let (kind, info) = all()
        .find(|(_, info)| info.name() == canonical(typed))
        .ok_or_else(|| {
            Failure::bad_input(format!(
                "no data set is named {typed}; {}",
                suggestion(typed)
            ))
        })?;
    output::print(&match args.format {
        Format::Text => show(info),
        Format::Csv => info.text().to_owned(),
        Format::Json => {
            let mut described = metadata(kind, info);
            described["data"] = records(info);
            output::pretty(&described)
        }
    })
}

/// The header, then the data.
fn rows(info: Info) -> impl Iterator<Item = Vec<&'static str>> {
    info.text()
        .lines()
        .filter(|line| !line.starts_with('#'))
        .map(|line| line.split(',').collect())
}

fn list(format: Format) -> String {
    let size = |info: Info| rows(info).count() - 1;
    match format {
        Format::Json => output::pretty(
            &json!({"datasets": all().map(|(kind, info)| metadata(kind, info)).collect::<Value>()}),
        ),
        Format::Csv => {
            let mut table = Table::new(["name", "kind", "rows", "title", "citation"]);
            all().for_each(|(kind, info)| {
                table.push(row![
                    info.name(),
                    kind,
                    size(info),
                    info.title(),
                    info.citations().join("; ")
                ])
            });
            table.csv()
        }
        Format::Text => {
            let mut page = Page::default();
            for (kind, heading) in KINDS {
                let mut table = Table::new([
                    "name",
                    if kind == "table" { "points" } else { "terms" },
                    "what it is",
                ]);
                all()
                    .filter(|(its, _)| *its == kind)
                    .for_each(|(_, info)| table.push(row![info.name(), size(info), info.title()]));
                page.heading(heading);
                page.table(&table);
            }
            page.heading("`resum datasets NAME` shows the data and their source.");
            page.finish()
        }
    }
}

fn show(info: Info) -> String {
    let mut page = Page::default();
    page.heading(info.name());
    provenance(info).iter().for_each(|line| page.line(line));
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
    let mut rows = rows(info);
    let mut table = Table::new(rows.next().unwrap_or_default());
    rows.for_each(|row| table.push(row.into_iter().map(Cell::numeral)));
    page.heading("Data");
    page.table(&table);
    page.finish()
}

fn metadata(kind: &str, info: Info) -> Value {
    json!({
        "name": info.name(),
        "kind": kind,
        "title": info.title(),
        "citations": info.citations(),
        "second_hand": info.is_second_hand(),
        "variable": info.variable(),
        "unit": info.unit(),
        "dimension": info.dimension(),
        "power": info.power(),
        "range": info.range(),
        "freezing": info.freezing(),
        "unseen_from": info.unseen_from().map(|(from, _)| from),
        "references": info.references(),
        "notes": info.notes(),
    })
}

/// Decimals stay numbers with all their digits, and fractions become strings.
fn records(info: Info) -> Value {
    let mut rows = rows(info);
    let names = rows.next().unwrap_or_default();
    let cell = |text: &str| {
        if text.is_empty() {
            Value::Null
        } else {
            text.parse().map_or_else(|_| text.into(), Value::Number)
        }
    };
    rows.map(|row| {
        names
            .iter()
            .zip(row)
            .map(|(name, text)| (*name, cell(text)))
            .collect::<Value>()
    })
    .collect()
}
