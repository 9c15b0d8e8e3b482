//! A table that has both the terms and their running totals.

use crate::names::Role;
use crate::number::either_mark;
use crate::table::Table;

/// The column to read, and the one that says the same in the other way.
pub(super) fn terms_or_sums(
    table: &Table,
    value: usize,
    used: &[usize],
    wants_sums: bool,
) -> (usize, Option<usize>) {
    let sums = table.columns(|role| role == Role::PartialSum);
    let sums: Vec<_> = sums
        .into_iter()
        .filter(|column| !used.contains(column))
        .collect();
    match sums[..] {
        [sums] if sums != value && wants_sums => (sums, Some(value)),
        [sums] if sums != value => (value, Some(sums)),
        // Beside totals, a column under any name may hold their differences.
        [sums] => {
            let others = table.columns(|role| role == Role::Other).into_iter();
            let terms = others
                .filter(|column| !used.contains(column))
                .find(|&terms| adds_up(table, terms, sums));
            (sums, terms)
        }
        _ => (value, None),
    }
}

/// Says which column was read, and warns where the two do not tell the same.
pub(super) fn check_sums(table: &mut Table, value: usize, counterpart: usize) {
    let reads_sums = table.role(value) == Role::PartialSum;
    let (terms, sums) = if reads_sums {
        (counterpart, value)
    } else {
        (value, counterpart)
    };
    let (term_name, sum_name) = (table.name(terms), table.name(sums));
    let which = if reads_sums {
        "the totals are used"
    } else {
        "the terms are used, and --partial-sums takes the totals"
    };
    table.notes.push(format!(
        "column {term_name} holds terms and column {sum_name} totals; {which}"
    ));
    if !adds_up(table, terms, sums) {
        table.ledger.leave_out(format!(
            "column {}, as the terms do not add up to the totals",
            table.name(counterpart)
        ));
    } else if let Some(row) = table
        .rows
        .first()
        .filter(|row| !reads_sums && !is_close(row.cell(terms), "0", row.cell(sums)))
    {
        table.ledger.leave_out(format!("the part of the first total ({}) that is not among the terms, which --partial-sums includes", row.place));
    }
}

/// Warns of "totals" that collapse after the first, as a reference energy and its corrections do.
pub(super) fn doubt_sums(table: &mut Table, sums: usize) {
    let sizes: Vec<_> = table
        .cells(sums)
        .filter_map(either_mark)
        .map(f64::abs)
        .collect();
    if sizes.len() > 1 && sizes[1..].iter().all(|size| 5.0 * size < sizes[0]) {
        table.ledger.doubt("falling-sums", "the numbers were taken for partial sums, but all are far below the first; if they are terms, head their column \"correction\", and if not, add --partial-sums".into());
    }
}

pub(super) fn adds_up(table: &Table, terms: usize, sums: usize) -> bool {
    let mut pairs = table.rows.windows(2);
    pairs.len() > 0
        && pairs.all(|rows| is_close(rows[1].cell(terms), rows[0].cell(sums), rows[1].cell(sums)))
}

/// Whether a term is the difference of two totals, to the digits that the three show.
fn is_close(term: &str, before: &str, after: &str) -> bool {
    let unit = |cell: &str| {
        let (mantissa, exponent) = cell.split_once(['e', 'E', 'd', 'D']).unwrap_or((cell, "0"));
        let decimals = mantissa
            .split_once(['.', ','])
            .map(|(_, decimals)| decimals.trim().len() as f64);
        decimals.map_or(0.0, |decimals| {
            libm::pow(10.0, exponent.parse().unwrap_or(0.0) - decimals)
        })
    };
    let (Some(a), Some(from), Some(to)) =
        (either_mark(term), either_mark(before), either_mark(after))
    else {
        return false;
    };
    (to - from - a).abs()
        <= unit(term) + unit(before) + unit(after) + 1e-13 * (to.abs() + from.abs())
}
