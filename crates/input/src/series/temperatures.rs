//! The isotherms of a file that has several.

use super::shape;
use crate::error::{InputError, Problem};
use crate::filter::Filter;
use crate::layout::{self, Hints};
use crate::names::Role;
use crate::source::Source;
use crate::table::Table;

const MOST: usize = 200;

/// Each temperature, with the condition that picks its rows.
pub(super) fn filters(
    source: &Source,
    hints: &Hints,
) -> Result<Option<Vec<(f64, Filter)>>, InputError> {
    let mut table = Table::new(shape::upright(layout::read(source, hints)?)?)?;
    let Some(&column) = table.columns(|role| role == Role::Temperature).first() else {
        return Ok(None);
    };
    let notation = table.notation(&[column], hints.decimal);
    let mut found: Vec<(f64, Filter)> = Vec::new();
    for row in table.rows.iter().filter(|row| !row.cell(column).is_empty()) {
        let cell = row.cell(column);
        let numeral = notation
            .parse(cell)
            .map_err(|problem| problem.at(row.place))?;
        let Some(temperature) = numeral.real().filter(|t| *t > 0.0) else {
            return Err(Problem::Invalid(format!("{cell} is no temperature")).at(row.place));
        };
        if found.iter().all(|(known, _)| *known != temperature) {
            found.push((temperature, Filter::new(table.heading(column), cell)));
            Problem::check(found.len(), MOST, "temperatures")?;
        }
    }
    found.sort_by(|a, b| a.0.total_cmp(&b.0));
    Ok(Some(found))
}
