//! Parses the chosen cells of each row.

use resum_numeric::{Exact, Field};

use super::columns::Columns;
use crate::error::{InputError, Place, Problem, not_usable, quoted};
use crate::grid::Row;
use crate::ledger::InputWarning;
use crate::limits;
use crate::number::{Numeral, either_mark, is_data, whole_number};
use crate::separator::Separator;
use crate::table::{self, Table};
use crate::text::{has_leading_zero, is_digits};

pub(super) struct Term {
    /// `None` in a printed series.
    pub(super) place: Option<Place>,
    /// The index or power as the input counts, if it does.
    pub(super) n: Option<Exact>,
    /// `None` for a blank cell.
    value: Option<Numeral>,
    imaginary: Option<Numeral>,
    pub(super) uncertainty: Option<f64>,
    pub(super) rounding: f64,
}

impl Term {
    pub(super) fn is_blank(&self) -> bool {
        self.value.is_none()
    }

    pub(super) fn numerals(&self) -> impl Iterator<Item = &Numeral> {
        self.value.iter().chain(&self.imaginary)
    }

    pub(super) fn refuse(&self, problem: Problem) -> InputError {
        match self.place {
            Some(place) => problem.at(place),
            None => problem.into(),
        }
    }

    pub(super) fn exact(&self) -> Result<Exact, InputError> {
        let part = |numeral: &Option<Numeral>| {
            numeral
                .as_ref()
                .map_or(Ok(Exact::zero()), Numeral::exact)
                .map_err(|problem| self.refuse(problem))
        };
        let value = part(&self.value)?;
        Ok(if self.imaginary.is_some() {
            value.plus(&part(&self.imaginary)?.times(&Exact::i()))
        } else {
            value
        })
    }
}

pub(super) fn missing(n: i64, advice: &str) -> Problem {
    Problem::MissingTerm {
        n,
        advice: advice.to_owned(),
    }
}

/// The terms of a printed series.
pub(super) fn of_powers(powers: Vec<(Exact, Numeral)>) -> Result<Vec<Term>, Problem> {
    let term = |(power, value)| Term {
        place: None,
        n: Some(power),
        uncertainty: Numeral::uncertainty(&value),
        value: Some(value),
        imaginary: None,
        rounding: 0.0,
    };
    within_limits(powers.into_iter().map(term).collect())
}

fn within_limits(terms: Vec<Term>) -> Result<Vec<Term>, Problem> {
    Problem::check(terms.len(), limits::TERMS, "terms")?;
    let size = terms
        .iter()
        .flat_map(Term::numerals)
        .map(Numeral::size)
        .sum();
    Problem::check(
        size,
        limits::TOTAL_DIGITS,
        "digits in all the terms together",
    )?;
    Ok(terms)
}

pub(super) fn read(
    table: &Table,
    columns: &Columns,
    warnings: &mut Vec<InputWarning>,
) -> Result<Vec<Term>, InputError> {
    Problem::check(table.rows.len(), limits::TERMS, "terms")?;
    let terms = table
        .rows
        .iter()
        .map(|row| term(row, table, columns).map_err(|problem| problem.at(row.place)));
    let terms = within_limits(terms.collect::<Result<_, _>>()?)?;
    warnings.extend(rounded_integer(table, columns.value));
    if columns.index.is_none() {
        warnings.extend(blank_row(table));
        if let (Some(row), None) = (&table.stray_word, table.header) {
            let message = format!(
                "{}: {} was skipped as a title, so the number after it is the first term",
                row.place,
                quoted(row.cell(0))
            );
            warnings.push(InputWarning::new("skipped-line", message));
        }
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
        && row.filled().skip(1).any(is_data)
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

    if table.separator == Separator::Comma
        && is_integer(listed)
        && is_integer(row.cell(columns.value))
    {
        let is_larger = in_column
            .zip(value.as_ref().and_then(Numeral::real))
            .is_some_and(|(error, value)| error > value.abs() && error >= 10.0);
        if is_larger || has_leading_zero(listed) {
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
        place: Some(row.place),
        n,
        value,
        imaginary,
        uncertainty,
        rounding: 0.0,
    })
}

fn index(cell: &str, is_unnamed: bool) -> Result<Exact, Problem> {
    // Without a header, a column of decimals is more likely positions or values than powers.
    let may_be_fraction = !is_unnamed || cell.contains('/');
    let reason = if is_unnamed {
        "is not an index n, as the first of several numbers on a line must be; write one number a line, or add a header such as \"coefficient,uncertainty\" or \"power,coefficient\""
    } else {
        "is neither a whole number nor a simple fraction such as 1/3, so it cannot be the index n"
    };
    whole_number(cell)
        .map(Exact::from)
        .or_else(|| fraction(cell).filter(|_| may_be_fraction))
        .ok_or_else(|| not_usable(cell, reason))
}

/// A power such as `1/2`, `0.25` or `0.3333`, which stands for 1/3.
fn fraction(cell: &str) -> Option<Exact> {
    let value = either_mark(cell).filter(|value| value.abs() < 1e6)?;
    let decimals = cell
        .rsplit_once(['.', ','])
        .map_or(0, |(_, decimals)| decimals.len());
    let nearest = |denominator: i64, within: f64| {
        let numerator = (value * denominator as f64).round();
        let miss = (value - numerator / denominator as f64).abs();
        (miss <= within.max(1e-14 * value.abs())).then_some((numerator as i64, denominator))
    };
    // 0.66 is 33/50, but nobody means that.
    let largest = if cell.contains('/') { 128 } else { 32 };
    let (numerator, denominator) = (1..=largest).find_map(|q| nearest(q, 0.0)).or_else(|| {
        let unit = (decimals >= 3).then(|| libm::pow(0.1, decimals as f64))?;
        let recurs = |(p, q): &(i64, i64)| p * 1000 % q != 0;
        (3..=12).find_map(|q| nearest(q, unit).filter(recurs))
    })?;
    Exact::ratio(numerator, denominator)
}

/// Spots `1.23457E+15` after plain integers: what a spreadsheet leaves of a long one.
fn rounded_integer(table: &Table, column: usize) -> Option<InputWarning> {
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
    let message = format!(
        "{}: {} looks like a long integer that a spreadsheet has rounded, and is used as it stands; to keep every digit, format the column as text before filling it",
        row.place,
        quoted(row.cell(column))
    );
    among_integers.then(|| InputWarning::new("rounded-integer", message))
}

/// Without an index, a cell left empty looks like a blank row, and shifts every later term.
fn blank_row(table: &Table) -> Option<InputWarning> {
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
    Some(InputWarning::new("blank-row", message))
}

fn is_integer(cell: &str) -> bool {
    is_digits(cell.trim_start_matches('-'))
}
