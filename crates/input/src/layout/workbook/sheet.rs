//! One sheet of any workbook, and what its formulas, merged cells and hidden rows mean.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use calamine::{Data, Dimensions};

use super::rich::RichText;
use crate::decode::normalise;
use crate::error::{InputError, Place, Problem, quoted, some_of};
use crate::grid::Row;
use crate::ledger::Ledger;
use crate::limits;
use crate::names::{self, Role};
use crate::number::{is_data, is_number};

/// A row and a column, from 0.
pub(super) type Position = (u32, u32);

/// What the sheets of one workbook have taken of the limits.
#[derive(Default)]
pub(super) struct Budget {
    cells: usize,
    bytes: usize,
}

impl Budget {
    fn spend(&mut self, cells: usize, bytes: usize) -> Result<(), Problem> {
        self.cells += cells;
        self.bytes += bytes;
        Problem::check(self.cells, limits::CELLS, "cells in a file")?;
        Problem::check(self.bytes, limits::BYTES, "bytes in an unpacked file")
    }
}

#[derive(Default)]
pub(super) struct Sheet {
    pub(super) name: String,
    pub(super) is_hidden: bool,
    pub(super) merged: Vec<Dimensions>,
    pub(super) hidden_rows: Vec<RangeInclusive<u32>>,
    /// Sparse, since one cell may lie far from the rest.
    rows: BTreeMap<u32, Vec<String>>,
    numbers: usize,
    /// A hidden sheet is only surveyed unless it is asked for, and none of its cells is kept.
    is_surveyed: bool,
    is_skipped: bool,
    uncalculated: Vec<Position>,
    zero_formulas: Vec<Position>,
    has_other_results: bool,
    /// Cells with a power that may be the mark of a footnote, and how each was read.
    powers: Vec<String>,
}

impl Sheet {
    /// `is_picked` says whether the user named this sheet, if any was named.
    pub(super) fn new(name: &str, is_hidden: bool, is_picked: Option<bool>) -> Self {
        Self {
            name: name.to_owned(),
            is_hidden,
            is_surveyed: is_hidden && is_picked.is_none(),
            is_skipped: is_picked == Some(false),
            ..Self::default()
        }
    }

    /// How many cells hold numbers, or should: none, one, or at least two.
    pub(super) fn numbers(&self) -> usize {
        self.numbers
    }

    /// Whether further cells would change nothing.
    pub(super) fn is_done(&self) -> bool {
        self.is_skipped || self.is_surveyed && self.numbers > 0
    }

    pub(super) fn put(
        &mut self,
        at: Position,
        text: String,
        budget: &mut Budget,
    ) -> Result<(), Problem> {
        if text.is_empty() {
            return Ok(());
        }
        self.numbers += usize::from(self.numbers < 2 && is_number(&text));
        if self.is_surveyed {
            return budget.spend(1, text.len());
        }
        let (row, column) = (self.rows.entry(at.0).or_default(), at.1 as usize);
        budget.spend((column + 1).saturating_sub(row.len()), text.len())?;
        row.resize(row.len().max(column + 1), String::new());
        row[column] = text;
        Ok(())
    }

    pub(super) fn put_rich(
        &mut self,
        at: Position,
        rich: &RichText,
        budget: &mut Budget,
    ) -> Result<(), Problem> {
        let flat = rich.flat();
        if flat.is_doubtful {
            self.powers
                .push(format!("{} as {}", address(at), quoted(&flat.text)));
        }
        self.put(at, flat.text, budget)
    }

    /// A program that writes formulas without calculating them stores nothing, or 0, as a result.
    pub(super) fn put_formula(
        &mut self,
        at: Position,
        result: Option<String>,
        is_calculated: bool,
        budget: &mut Budget,
    ) -> Result<(), Problem> {
        let is_filler = |text: &str| ["", "0"].contains(&text);
        let Some(text) = result.filter(|text| is_calculated || !is_filler(text)) else {
            self.numbers += 1;
            self.uncalculated.push(at);
            return self.put(
                at,
                format!("uncalculated formula in {}", address(at)),
                budget,
            );
        };
        if text == "0" {
            self.zero_formulas.push(at);
        }
        self.has_other_results |= !is_filler(&text);
        self.put(at, text, budget)
    }

    pub(super) fn into_rows(mut self, ledger: &mut Ledger) -> Result<Vec<Row>, InputError> {
        self.rows.retain(|_, cells| {
            let first = cells.iter().find(|cell| !cell.is_empty());
            !first.is_some_and(|first| first.starts_with("# "))
        });
        let roles = self.roles();
        self.check_formulas(&roles, ledger)?;
        self.doubt_zero_results(ledger);
        self.repeat_merged_labels(&roles, ledger)?;
        self.doubt_hidden_rows(ledger);
        doubt(ledger, "raised-text", self.powers.into_iter(), |cells| {
            format!("raised text was read as a power: {cells}; if it marks a footnote, delete it")
        });
        let rows = self
            .rows
            .into_iter()
            .map(|(row, cells)| Row::new(Place::Row(row as usize + 1), cells));
        Ok(rows.collect())
    }

    /// The roles of the columns, from the row above the numbers that names the most.
    fn roles(&self) -> Vec<Role> {
        let above = self.rows.values().take(200);
        above
            .take_while(|cells| !cells.iter().any(|cell| is_number(cell)))
            .map(|cells| cells.iter().map(|cell| names::role(cell)).collect())
            .max_by_key(|roles: &Vec<_>| roles.iter().filter(|role| **role != Role::Other).count())
            .unwrap_or_default()
    }

    /// Refuses a formula without a result, unless the header shows that the series is elsewhere.
    fn check_formulas(&self, roles: &[Role], ledger: &mut Ledger) -> Result<(), InputError> {
        let names_series = roles.contains(&Role::Index) && roles.iter().any(|role| role.is_value());
        for &at in self
            .uncalculated
            .iter()
            .filter(|at| self.rows.contains_key(&at.0))
        {
            let cell = address(at);
            if !names_series || role(roles, at.1) != Role::Other {
                let cause =
                    format!("cell {cell} holds a formula that was never calculated; {RECALCULATE}");
                return Err(Problem::Invalid(cause).at(Place::Row(at.0 as usize + 1)));
            }
            ledger.leave_out(format_args!("the uncalculated formula in {cell}"));
        }
        Ok(())
    }

    /// A spreadsheet program may save a script's zeros again without calculating them.
    fn doubt_zero_results(&self, ledger: &mut Ledger) {
        let is_suspect = self.zero_formulas.len() > 1 && !self.has_other_results;
        let cells = self.zero_formulas.iter().filter(|_| is_suspect);
        doubt(
            ledger,
            "zero-formulas",
            cells.map(|at| address(*at)),
            |cells| format!("every formula gives 0 ({cells}); if that is wrong, {RECALCULATE}"),
        );
    }

    /// A label holds for all the rows that it spans. Any other number counts once.
    fn repeat_merged_labels(&mut self, roles: &[Role], ledger: &mut Ledger) -> Result<(), Problem> {
        let (mut budget, mut doubtful) = (Budget::default(), Vec::new());
        let index = roles.iter().rposition(|role| *role == Role::Index);
        for Dimensions { start, end } in std::mem::take(&mut self.merged) {
            let column = start.1 as usize;
            let first = self.rows.get(&start.0).and_then(|cells| cells.get(column));
            let Some(text) = first.filter(|_| start.0 <= end.0).cloned() else {
                continue;
            };
            budget.spend(1, text.len())?;
            let is_label = match role(roles, start.1) {
                _ if !is_data(&text) => true,
                Role::Other => index.is_some_and(|index| column < index),
                role => role == Role::Index || role.is_parameter(),
            };
            let mut is_doubtful = false;
            for (&row, cells) in self.rows.range_mut(start.0..=end.0) {
                // pandas overstates the spans in an ods, so the next label ends this one.
                if is_label
                    && cells
                        .get(column)
                        .is_some_and(|cell| !cell.is_empty() && *cell != text)
                {
                    break;
                }
                let spanned = cells.iter().take((end.1 as usize).saturating_add(1));
                let covered = spanned.skip(column + usize::from(row == start.0));
                budget.spend(
                    covered.len() + (column + 1).saturating_sub(cells.len()),
                    text.len(),
                )?;
                is_doubtful |= covered
                    .into_iter()
                    .any(|cell| is_number(cell) && !(is_label && *cell == text));
                is_doubtful |= row > start.0 && !is_label;
                if is_label && cells.get(column).is_none_or(String::is_empty) {
                    cells.resize(cells.len().max(column + 1), String::new());
                    cells[column].clone_from(&text);
                }
            }
            if is_doubtful {
                doubtful.push(format!("{}:{}", address(start), address(end)));
            }
        }
        doubt(ledger, "merged-cells", doubtful.into_iter(), |cells| {
            format!(
                "the merged cells {cells} were read as they are stored, with no number repeated; unmerge them to see what each holds"
            )
        });
        Ok(())
    }

    fn doubt_hidden_rows(&self, ledger: &mut Ledger) {
        let rows = self
            .hidden_rows
            .iter()
            .flat_map(|rows| self.rows.range(rows.clone()));
        let rows = rows
            .take(limits::CELLS)
            .filter(|(_, cells)| cells.iter().any(|cell| is_number(cell)));
        doubt(
            ledger,
            "hidden-rows",
            rows.map(|(row, _)| (u64::from(*row) + 1).to_string()),
            |rows| {
                format!(
                    "hidden rows were read like the others: {rows}; delete them if they are not meant"
                )
            },
        );
    }
}

const RECALCULATE: &str = "open the workbook in a spreadsheet program, recalculate it and save it, or write values in place of formulas";

fn role(roles: &[Role], column: u32) -> Role {
    roles.get(column as usize).copied().unwrap_or(Role::Other)
}

fn doubt(
    ledger: &mut Ledger,
    code: &'static str,
    places: impl Iterator<Item = String>,
    message: impl Fn(String) -> String,
) {
    let places: Vec<_> = places.collect();
    if !places.is_empty() {
        ledger.doubt(code, message(some_of(&places)));
    }
}

/// A position as a spreadsheet names it: `B3`.
fn address((row, column): Position) -> String {
    let mut name = (u64::from(row) + 1).to_string();
    for rest in std::iter::successors(Some(column), |rest| (rest / 26).checked_sub(1)) {
        name.insert(0, char::from(b'A' + (rest % 26) as u8));
    }
    name
}

/// The stored value, whatever number format shows it.
pub(super) fn text(cell: &Data) -> String {
    match cell {
        Data::Float(value) => number(*value),
        Data::DateTime(date) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02}")
        }
        other => normalise(&other.to_string()).trim().to_owned(),
    }
}

fn number(value: f64) -> String {
    let text = value.to_string();
    if value.abs() >= 1e15 {
        // Spelled as a spreadsheet shows it, so that the series reader warns of lost digits.
        format!("{value:E}").replace('E', "E+")
    } else if text
        .split_once('.')
        .is_some_and(|(_, decimals)| decimals.len() == 3)
    {
        // An exponent keeps 68.538 from looking like thousands, and adds no digit.
        text + "e0"
    } else {
        text
    }
}
