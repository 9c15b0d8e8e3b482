//! Parses the chosen cells of each row.

use resum_numeric::{Exact, Field};

use super::Caution;
use super::columns::Columns;
use crate::error::quoted;
use crate::layout::{Row, Separator};
use crate::number::{Numeral, not_usable, whole_number};
use crate::table::{self, Table};
use crate::{InputError, Place, Problem, limits};

pub(super) struct Term {
    pub(super) place: Place,
    /// The index as the file counts, if it does.
    pub(super) n: Option<i64>,
    /// `None` for a blank cell.
    value: Option<Numeral>,
    imaginary: Option<Numeral>,
    pub(super) uncertainty: Option<f64>,
}

impl Term {
    pub(super) fn is_blank(&self) -> bool {
        self.value.is_none()
    }

    pub(super) fn exact(&self) -> Result<Exact, InputError> {
        let part = |numeral: &Option<Numeral>| {
            numeral
                .as_ref()
                .map_or(Ok(Exact::zero()), Numeral::exact)
                .map_err(|problem| problem.at(self.place))
        };
        let value = part(&self.value)?;
        Ok(if self.imaginary.is_some() {
            value.plus(&part(&self.imaginary)?.times(&Exact::i()))
        } else {
            value
        })
    }
}

pub(super) fn read(
    table: &Table,
    columns: &Columns,
    cautions: &mut Vec<Caution>,
) -> Result<Vec<Term>, InputError> {
    Problem::check(table.rows.len(), limits::TERMS, "terms")?;
    let terms = table
        .rows
        .iter()
        .map(|row| term(row, table, columns).map_err(|problem| problem.at(row.place)));
    let terms = terms.collect::<Result<Vec<_>, _>>()?;
    let size = terms
        .iter()
        .flat_map(|term| term.value.iter().chain(&term.imaginary))
        .map(Numeral::size)
        .sum();
    Problem::check(
        size,
        limits::TOTAL_DIGITS,
        "digits in all the terms together",
    )?;
    cautions.extend(rounded_integer(table, columns.value));
    if columns.index.is_none() {
        cautions.extend(blank_row(table));
        cautions.extend(
            table
                .stray_word
                .as_ref()
                .filter(|_| table.header.is_none())
                .map(|row| Caution {
                    code: "skipped-line",
                    message: format!(
                        "{}: {} was skipped as a title, so the number after it is the first term",
                        row.place,
                        quoted(row.cell(0))
                    ),
                }),
        );
    }
    Ok(terms)
}

fn term(row: &Row, table: &Table, columns: &Columns) -> Result<Term, Problem> {
    let numeral = |column: usize| {
        Some(row.cell(column))
            .filter(|cell| !cell.is_empty())
            .map(|cell| columns.notation.parse(cell))
            .transpose()
    };
    let n = columns
        .index
        .map(|column| index(row.cell(column), table.headings.is_empty()))
        .transpose()?;
    if table.headings.is_empty()
        && columns.index.is_none()
        && row.filled().skip(1).any(crate::number::is_data)
        && columns.value == 0
        && columns.uncertainty.is_none()
        && !table.is_numeric(1)
    {
        return Err(Problem::Ambiguous(
            "this line holds several numbers where the others hold one".into(),
        ));
    }
    let value = numeral(columns.value)?;
    let imaginary = columns.imaginary.map(numeral).transpose()?.flatten();
    let listed = columns.uncertainty.map_or("", |column| row.cell(column));
    let in_column = table::uncertainty(listed, &columns.notation)?;
    // "3,18,3647684" under "n,coefficient,uncertainty" is 18.3647684, not 18 ± 3647684.
    let is_whole = |cell: &str| {
        cell.trim_start_matches('-')
            .bytes()
            .all(|b| b.is_ascii_digit())
    };
    if table.separator == Separator::Comma && is_whole(listed) && is_whole(row.cell(columns.value))
    {
        let is_larger = in_column
            .zip(value.as_ref().and_then(Numeral::real))
            .is_some_and(|(error, value)| error > value.abs() && error >= 10.0);
        if is_larger || listed.len() > 1 && listed.starts_with('0') {
            let both = format!("{},{listed}", row.cell(columns.value));
            return Err(Problem::Ambiguous(format!(
                "{} may be one number with a comma in it; write decimal points, in the uncertainty too",
                quoted(&both)
            )));
        }
    }
    let uncertainty =
        table::one_uncertainty(value.as_ref().and_then(Numeral::uncertainty), in_column)?;
    Ok(Term {
        place: row.place,
        n,
        value,
        imaginary,
        uncertainty,
    })
}

fn index(cell: &str, is_unnamed: bool) -> Result<i64, Problem> {
    let reason = if is_unnamed {
        "is not an index n, as the first of several numbers on a line must be; write one number a line, or add a header such as \"coefficient,uncertainty\""
    } else {
        "is not a whole number, so it cannot be the index n"
    };
    whole_number(cell).ok_or_else(|| not_usable(cell, reason))
}

/// Spots `1.23457E+15` after plain integers: what a spreadsheet leaves of a long one.
fn rounded_integer(table: &Table, column: usize) -> Option<Caution> {
    let is_integer = |cell: &str| {
        cell.trim_start_matches('-')
            .bytes()
            .all(|b| b.is_ascii_digit())
    };
    let is_shortened = |cell: &str| {
        cell.split_once("E+")
            .is_some_and(|(_, exponent)| exponent.parse().is_ok_and(|e: u32| e >= 11))
    };
    let row = table
        .rows
        .iter()
        .find(|row| is_shortened(row.cell(column)))?;
    let among_integers = table
        .cells(column)
        .all(|cell| is_integer(cell) || is_shortened(cell))
        && table.cells(column).any(is_integer);
    among_integers.then(|| Caution {
        code: "rounded-integer",
        message: format!(
            "{}: {} looks like a long integer that a spreadsheet has rounded, and is used as it stands; to keep every digit, format the column as text before filling it",
            row.place,
            quoted(row.cell(column))
        ),
    })
}

/// Without an index, a cell left empty looks like a blank row, and shifts every later term.
fn blank_row(table: &Table) -> Option<Caution> {
    let places = table
        .header
        .into_iter()
        .chain(table.rows.iter().map(|row| row.place));
    let numbers: Vec<usize> = places
        .map(|(Place::Line(n) | Place::Row(n) | Place::Item(n))| n)
        .collect();
    let steps = || {
        numbers
            .windows(2)
            .map(|pair| pair[1].saturating_sub(pair[0]))
    };
    let usual = steps().min().filter(|step| *step > 0)?;
    let after = table
        .rows
        .get(steps().position(|step| step > usual)? + usize::from(table.header.is_none()))?;
    let message = format!(
        "the row before {} holds no number and was skipped; if a term belongs there, write it, even if it is 0",
        after.place
    );
    Some(Caution {
        code: "blank-row",
        message,
    })
}
