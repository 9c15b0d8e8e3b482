//! Brings series that run sideways to one term a row.

use std::collections::HashSet;

use super::labels;
use crate::error::{InputError, Place, Problem, not_usable};
use crate::grid::{Grid, Row};
use crate::limits;
use crate::names::{self, Role};
use crate::number::{is_data, whole_number};
use crate::separator::Separator;
use crate::table::Table;
use crate::text::has_leading_zero;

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
        .position(|row| {
            row.filled().next().is_some_and(is_data)
                || row.filled().filter(|cell| is_data(cell)).count() > 1
        })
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
    // Above rows that start with numbers, `n 0.5 1.0` names columns.
    let heads_columns = grid
        .rows
        .get(start + 1)
        .is_some_and(|row| is_data(row.cell(0)))
        && names::role(grid.rows[start].cell(0)) == Role::Index;
    if heads_columns || grid.rows[..start].iter().any(names_columns) {
        return Ok(grid);
    }
    let rows = grid.rows.split_off(start);
    let width = rows.iter().map(Row::width).max().unwrap_or(0);
    Problem::check_cells(rows.len(), width)?;
    let place = rows
        .iter()
        .find(|row| {
            row.filled()
                .next()
                .is_some_and(|name| names::role(name).is_value())
        })
        .unwrap_or(&rows[0])
        .place;
    let turned = (0..width).map(|column| {
        Row::new(
            place,
            rows.iter().map(|row| row.cell(column).to_owned()).collect(),
        )
    });
    grid.rows.extend(turned.skip_while(|row| row.width() == 0));
    grid.layout += ", with the terms side by side";
    Ok(grid)
}

/// Rewrites one line of numbers, blocks side by side, and terms that are named in the header or
/// in the first column. `has_choice` says that the user picks among the columns as they stand.
pub(super) fn one_term_a_row(table: &mut Table, has_choice: bool) -> Result<(), InputError> {
    if !has_choice || !table.headings.is_empty() {
        table.stack_blocks();
    }
    let is_bare = table.headings.is_empty();
    if is_bare {
        drop_column_numbers(table, has_choice);
    }
    if !labels::number_terms(table, has_choice)? && is_bare && is_list(table) {
        flatten(table)?;
    }
    table.refuse_elision()
}

/// Deals with a first row `0,1,2`: the indices of the one row below, or pandas's names of columns.
fn drop_column_numbers(table: &mut Table, has_choice: bool) {
    let Some((first, below)) = table.rows.split_first() else {
        return;
    };
    let (width, place) = (first.width(), first.place);
    if !first.counts_columns() || below.is_empty() || below.iter().any(|row| row.width() > width) {
        return;
    }
    let are_floats = |column| {
        below
            .iter()
            .all(|row| row.cell(column).contains(['.', 'e']))
    };
    if below.len() == 1 && width > 2 && !has_choice {
        let Row { place, cells } = below[0].clone();
        let rows = cells.into_iter().take(width).enumerate();
        table.rows = rows
            .map(|(n, cell)| Row::new(place, vec![n.to_string(), cell]))
            .collect();
        table.notes.push("indices above the terms".into());
    } else if width > 1
        && below.len() > 1
        && (are_floats(0) || below[0].cell(0) == "0" && below[1].cell(0) == "1")
    {
        table.rows.remove(0);
        table.ledger.doubt("column-numbers", format!("{place} was taken for the numbers that pandas gives its columns, and skipped; --column counts from 1"));
    } else if width == 1
        && may_be_saved_column(table)
        && are_floats(0)
        && spells_zero_otherwise(below)
    {
        table.ledger.doubt("column-numbers", format!("the 0 in {place} was taken for the first term, but the whole numbers below it end in .0; if it is the name that pandas gives a column, delete it"));
    }
}

/// Whether a column shows that a true zero above it would be `0.0`: it has such a zero, or several
/// whole numbers that were made floats. A program often prints an exact first term as `0`.
fn spells_zero_otherwise(column: &[Row]) -> bool {
    let cells = column.iter().map(|row| row.cell(0));
    let whole = HashSet::<_>::from_iter(cells.filter_map(|cell| cell.strip_suffix(".0")));
    whole.contains("0") || whole.len() > 1
}

/// Whether the layout is one that pandas writes, unlike a list in brackets.
fn may_be_saved_column(table: &Table) -> bool {
    table.separator == Separator::None || matches!(table.rows[0].place, Place::Row(_))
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
            if table.separator == Separator::Comma && has_leading_zero(digits) {
                return Err(not_usable(&cell, "looks like the rest of a number with a comma in it; use decimal points and no thousands separators").at(place));
            }
            rows.push(Row::new(place, vec![cell]));
        }
    }
    rows.pop_if(|row| row.is_ellipsis());
    table.rows = rows;
    Ok(())
}
