//! The scores on left-out families, as `cargo xtask fit` stored them.

use resum_report::{Cell, Table, number};

use super::names;
use crate::fit::{SINGULARITY_SCORES_FILE, SUM_SCORES_FILE};
use crate::{Result, workspace_root};

/// The digits by which `auto` may trail the best single method in a family.
const TIE: f64 = 0.1;
/// The percentage of a family's intervals that are to hold the truth.
const LEAST_INSIDE: f64 = 90.0;

/// How `auto` does in one family.
pub(super) struct Standing {
    pub(super) family: String,
    pub(super) rival: String,
    /// The rival's digits less those of `auto`.
    pub(super) deficit: f64,
    pub(super) percent_inside: f64,
}

/// Two sentences that name every family in which `auto` falls short.
pub(super) fn shortfalls(standings: &[Standing]) -> String {
    // The margin keeps a stored difference of 0.10 from counting as more than 0.1.
    let behind = standings.iter().filter(|one| one.deficit > TIE + 1e-9);
    let narrow = standings
        .iter()
        .filter(|one| one.percent_inside < LEAST_INSIDE);
    format!(
        "Families in which auto loses by more than {TIE} digit: {}. Families in which under {LEAST_INSIDE} % of its intervals hold the truth: {}.",
        names(behind.map(|one| format!(
            "{} (by {} to {})",
            one.family,
            number::fixed(one.deficit, 2),
            one.rival
        ))),
        names(narrow.map(|one| format!(
            "{} ({} %)",
            one.family,
            number::fixed(one.percent_inside, 1)
        ))),
    )
}

/// A stored table.
pub(super) struct Scores {
    header: csv::StringRecord,
    rows: Vec<csv::StringRecord>,
}

impl Scores {
    fn read(file: &str) -> Result<Self> {
        let mut reader = csv::Reader::from_path(workspace_root().join(file))
            .map_err(|error| format!("{file}: {error}; `cargo xtask fit` writes it"))?;
        Ok(Self {
            header: reader.headers()?.clone(),
            rows: reader.records().collect::<Result<_, _>>()?,
        })
    }

    pub(super) fn of_sums() -> Result<Self> {
        Self::read(SUM_SCORES_FILE)
    }

    pub(super) fn of_singularities() -> Result<Self> {
        Self::read(SINGULARITY_SCORES_FILE)
    }

    fn field<'a>(&self, row: &'a csv::StringRecord, column: &str) -> Result<&'a str> {
        let found = self
            .header
            .iter()
            .zip(row)
            .find(|(name, _)| *name == column);
        Ok(found
            .ok_or_else(|| format!("the stored scores have no column {column:?}"))?
            .1)
    }

    /// The rows whose first field is `name`.
    fn named<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a csv::StringRecord> {
        self.rows.iter().filter(move |row| &row[0] == name)
    }

    /// All of it.
    pub(super) fn table(&self) -> Table {
        let mut table = Table::new(&self.header);
        self.rows
            .iter()
            .for_each(|row| table.push(row.iter().map(Cell::numeral)));
        table
    }

    /// The sums by `input`, `order` or `family`.
    pub(super) fn group(&self, group: &str) -> Table {
        let mut table = Table::new([group].into_iter().chain(self.header.iter().skip(2)));
        self.named(group)
            .for_each(|row| table.push(row.iter().skip(1).map(Cell::numeral)));
        table
    }

    /// Of the sums.
    pub(super) fn standings(&self) -> Result<Vec<Standing>> {
        let standing = |row| {
            let figure = |column| -> Result<f64> { Ok(self.field(row, column)?.parse()?) };
            Ok(Standing {
                family: self.field(row, "name")?.to_owned(),
                rival: self.field(row, "best member")?.to_owned(),
                deficit: figure("its digits")? - figure("auto")?,
                percent_inside: figure("inside, %")?,
            })
        };
        self.named("family").map(standing).collect()
    }

    /// A sentence on the sums of exact series.
    pub(super) fn finding(&self) -> Result<String> {
        let exact = self.named("input").find(|row| row.get(1) == Some("exact"));
        let exact = exact.ok_or("the stored scores have no row for exact input")?;
        let field = |column| self.field(exact, column);
        Ok(format!(
            "On {} sums from families left out of the fit, auto has {} correct digits on average, its best single member ({}) {} \
             and the best member of each case, picked in hindsight, {}. Its 95 % interval holds the truth in {} % of them, \
             by construction: one factor on all widths was set on these same sums.",
            field("cases")?,
            field("auto")?,
            field("best member")?,
            field("its digits")?,
            field("hindsight")?,
            field("inside, %")?,
        ))
    }

    /// Each row and quantity of the singularities whose intervals hold the truth too seldom.
    pub(super) fn undercovered(&self) -> String {
        let short = self.rows.iter().flat_map(|row| {
            self.header
                .iter()
                .zip(row)
                .filter_map(move |(column, field)| {
                    let quantity = column.strip_suffix(" inside, %")?.to_lowercase();
                    (field.parse::<f64>().ok()? < LEAST_INSIDE)
                        .then(|| format!("{} ({quantity}, {field} %)", &row[0]))
                })
        });
        format!(
            "Under {LEAST_INSIDE} % of the intervals hold the truth for: {}.",
            names(short)
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_family_is_named_only_past_a_threshold() {
        let row = |text: &str| text.split(';').collect();
        let scores = Scores {
            header: row("group;name;auto;best member;its digits;inside, %"),
            rows: vec![
                row("family;level;4.10;pade;4.20;90.0"),
                row("family;behind;4.10;levin;4.21;95.0"),
                row("family;narrow;5.00;pade;4.00;89.9"),
                row("order;3 to 5;1.00;pade;2.00;50.0"),
            ],
        };
        let text = shortfalls(&scores.standings().unwrap());
        assert!(
            text.contains("digit: behind (by 0.11 to levin). "),
            "{text}"
        );
        assert!(text.ends_with("truth: narrow (89.9 %)."), "{text}");
    }
}
