//! The columns of a pair potential.

use super::pick;
use crate::error::{InputError, Problem};
use crate::names::{self, Role};
use crate::number;
use crate::table::Table;

const DISTANCES: [&str; 6] = ["r", "x", "distance", "separation", "rij", "r12"];
const ENERGIES: [&str; 8] = ["u", "v", "e", "phi", "φ", "energy", "potential", "pe"];

/// Whether a cell holds the energy of a hard core.
pub(super) fn is_wall(cell: &str) -> bool {
    number::is_infinite(cell) && !cell.starts_with(['-', '−'])
}

/// Those of r and of u, unless they are `chosen`.
pub(super) fn columns(
    table: &Table,
    chosen: [&Option<String>; 2],
    labels: &[usize],
) -> Result<(usize, usize, Option<usize>), InputError> {
    let (r, u) = (table.chosen(chosen[0])?, table.chosen(chosen[1])?);
    let mut free = table.columns(|role| role != Role::Uncertainty);
    free.retain(|column| {
        let is_energy = table.cells(*column).any(is_wall);
        (is_energy || table.is_numeric(*column))
            && !labels.contains(column)
            && ![r, u].contains(&Some(*column))
    });
    // The symbol comes before its argument or unit, as in u(r) or r/Å.
    let is_among = |names: &[&str], column: usize| {
        let mut words = table.heading(column).split(|c: char| !c.is_alphanumeric());
        let symbol = words.find(|word| !word.is_empty());
        symbol.is_some_and(|word| names.contains(&names::key(word).as_str()))
    };
    if free.len() + r.iter().chain(&u).count() < 2 {
        return Err(Problem::Invalid("a potential needs two columns, r and u".into()).into());
    }
    let is_pair = free.len() == 2 && u.is_none();
    let tests: [&dyn Fn(usize) -> bool; 3] = [
        &|c| is_among(&DISTANCES, c),
        &|c| is_pair && is_among(&ENERGIES, free[0]) && c == free[1],
        &|c| is_pair && c == free[0],
    ];
    let r = r.map_or_else(
        || pick(table, &free, &tests, "the distances", "--x-column"),
        Ok,
    )?;
    let others = Vec::from_iter(free.iter().copied().filter(|&column| column != r));
    let tests: [&dyn Fn(usize) -> bool; 1] = [&|c| is_among(&ENERGIES, c)];
    let u = u.map_or_else(
        || pick(table, &others, &tests, "the energies", "--value-column"),
        Ok,
    )?;
    Ok((r, u, None))
}
