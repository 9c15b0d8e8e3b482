//! Brings series that run sideways to one term a row.

use crate::layout::{Grid, Row, Separator};
use crate::names::{self, Role};
use crate::number::{is_data, not_usable, whole_number};
use crate::table::Table;
use crate::{InputError, Problem, limits};

/// Turns a table whose names stand at the left, `n 0 1 2` above `a_n 1 4 10`.
pub(super) fn upright(mut grid: Grid) -> Result<Grid, InputError> {
    if let [row] = &mut grid.rows[..]
        && let Some((name, first)) = row
            .cell(0)
            .split_once([':', '='])
            .filter(|(name, _)| names::role(name.trim()).is_value())
    {
        let cells = [name.trim().to_owned(), first.trim().to_owned()];
        row.cells
            .splice(..1, cells.into_iter().filter(|cell| !cell.is_empty()));
    }
    let is_named_run = |row: &Row| {
        let name = row.filled().next().map_or(Role::Other, names::role);
        (name == Role::Index || name.is_value())
            && row.filled().count() > 2
            && row.filled().skip(1).all(is_data)
            && !row.filled().next().is_some_and(is_data)
    };
    let Some(start) = grid
        .rows
        .iter()
        .position(|row| row.filled().any(is_data))
        .filter(|&start| is_named_run(&grid.rows[start]))
    else {
        return Ok(grid);
    };
    let names_columns = |row: &Row| {
        row.filled()
            .filter(|cell| names::role(cell) != Role::Other)
            .count()
            > 1
    };
    if grid.rows[..start].iter().any(names_columns) {
        return Ok(grid);
    }
    let rows = grid.rows.split_off(start);
    let width = rows.iter().map(Row::width).max().unwrap_or(0);
    Problem::check(
        width.saturating_mul(rows.len()),
        limits::CELLS,
        "cells in a file",
    )?;
    let place = rows
        .iter()
        .find(|row| {
            row.filled()
                .next()
                .is_some_and(|name| names::role(name).is_value())
        })
        .unwrap_or(&rows[0])
        .place;
    let turned = (0..width).map(|column| Row {
        place,
        cells: rows.iter().map(|row| row.cell(column).to_owned()).collect(),
    });
    grid.rows.extend(turned.skip_while(|row| row.width() == 0));
    grid.layout += ", with the terms side by side";
    Ok(grid)
}

/// Rewrites one line of numbers, terms named in the header, and terms named in the first column.
pub(super) fn one_term_a_row(table: &mut Table) -> Result<(), InputError> {
    let labels: Vec<_> = table
        .headings
        .iter()
        .enumerate()
        .filter_map(|(column, name)| Some((column, names::label(name)?)))
        .collect();
    if labels.len() > 1 {
        return unpivot(table, &labels);
    }
    if table
        .rows
        .iter()
        .all(|row| names::label(row.cell(0)).is_some())
    {
        return number_labels(table);
    }
    if table.headings.is_empty() && is_list(table) {
        return flatten(table);
    }
    Ok(())
}

/// One line, or lines that each end in a comma until the last.
fn is_list(table: &Table) -> bool {
    let Some((last, before)) = table.rows.split_last() else {
        return false;
    };
    let runs_on = |row: &Row| row.width() > 2 && row.cells.len() == row.width() + 1;
    let may_be_index = |row: &Row| {
        whole_number(row.cell(0))
            .is_some_and(|n| (0..=2 * table.rows.len() as i64 + 2).contains(&n))
    };
    before.is_empty()
        || table.separator == Separator::Comma
            && before.iter().all(runs_on)
            && last.cells.len() == last.width()
            && !table.rows.iter().all(may_be_index)
}

fn flatten(table: &mut Table) -> Result<(), InputError> {
    let mut rows = Vec::new();
    for row in std::mem::take(&mut table.rows) {
        Problem::check(rows.len() + row.width(), limits::TERMS, "terms")?;
        let (place, width) = (row.place, row.width());
        for cell in row.cells.into_iter().take(width) {
            if cell.is_empty() {
                return Err(Problem::Invalid(format!(
                    "item {} of the list is empty; write 0 for a term that vanishes",
                    rows.len() + 1
                ))
                .at(place));
            }
            let digits = cell.split('.').next().unwrap_or_default();
            if table.separator == Separator::Comma
                && digits.len() > 1
                && digits.starts_with('0')
                && digits.bytes().all(|b| b.is_ascii_digit())
            {
                return Err(not_usable(&cell, "looks like the rest of a number with a comma in it; use decimal points and no thousands separators").at(place));
            }
            rows.push(Row {
                place,
                cells: vec![cell],
            });
        }
    }
    rows.pop_if(|row| ["...", "…"].contains(&row.cell(0)));
    table.rows = rows;
    Ok(())
}

fn one_letter(mut letters: impl Iterator<Item = char>) -> Result<String, Problem> {
    let first = letters.next().unwrap_or('a');
    match letters.find(|letter| *letter != first) {
        Some(other) => Err(Problem::Ambiguous(format!(
            "terms are named both {first} and {other}; keep one series"
        ))),
        None => Ok(if first == 'b' {
            "B_n".into()
        } else {
            format!("{first}_n")
        }),
    }
}

/// `T,B2,B3` becomes `T,n,B_n`.
fn unpivot(table: &mut Table, labels: &[(usize, (char, i64))]) -> Result<(), InputError> {
    let name = one_letter(labels.iter().map(|(_, (letter, _))| *letter))?;
    let (errors, others): (Vec<_>, Vec<_>) = (0..table.headings.len())
        .filter(|&column| names::label(table.heading(column)).is_none())
        .partition(|&column| table.role(column) == Role::Uncertainty);
    Problem::check(
        table
            .rows
            .len()
            .saturating_mul(labels.len())
            .saturating_mul(others.len() + errors.len() + 2),
        limits::CELLS,
        "cells in a file",
    )?;
    let error_of = |column: usize, label| {
        let owner = |error: usize| names::uncertainty_of(table.heading(error)).unwrap_or_default();
        errors.iter().copied().find(|&error| {
            names::label(&owner(error)) == Some(label)
                || owner(error).is_empty() && error == column + 1
        })
    };
    let mut rows = Vec::new();
    for row in &table.rows {
        for &(column, label) in labels {
            let error = error_of(column, label).map_or("", |error| row.cell(error));
            let mut cells = vec![
                label.1.to_string(),
                row.cell(column).to_owned(),
                error.to_owned(),
            ];
            cells.extend(others.iter().map(|&other| row.cell(other).to_owned()));
            rows.push(Row {
                place: row.place,
                cells,
            });
        }
    }
    let kept = others
        .iter()
        .map(|&column| table.heading(column).to_owned());
    table.headings = ["n".to_owned(), name, "uncertainty".to_owned()]
        .into_iter()
        .chain(kept)
        .collect();
    table.rows = rows;
    table.notes.push("one column for each term".into());
    Ok(())
}

/// `B_3` in the first column becomes n = 3, and its letter says how the terms are counted.
fn number_labels(table: &mut Table) -> Result<(), InputError> {
    let name = one_letter(
        table
            .rows
            .iter()
            .filter_map(|row| names::label(row.cell(0)))
            .map(|(letter, _)| letter),
    )?;
    for cell in table
        .rows
        .iter_mut()
        .filter_map(|row| row.cells.first_mut())
    {
        *cell = names::label(cell)
            .map(|(_, n)| n.to_string())
            .unwrap_or_default();
    }
    let is_pair = table.width() == 2;
    table.headings.resize(table.width(), String::new());
    for (column, heading) in table.headings.iter_mut().enumerate() {
        let role = names::role(heading);
        if column == 0 {
            *heading = "n".into();
        } else if names::condition(heading).is_some() && role == Role::Other {
            *heading = format!("{name} ({heading})");
        } else if role == Role::Coefficient || role == Role::Other && (is_pair || column == 1) {
            heading.clone_from(&name);
        }
    }
    Ok(())
}
