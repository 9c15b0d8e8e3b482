//! Cells that stand where a number belongs, and are none.

use crate::error::{Problem, not_usable};
use crate::text::{among_in_any_case, is_digits, is_float, starts_with_digit};

/// Whether a cell is one of the ways to write "no value".
pub(crate) fn is_missing(cell: &str) -> bool {
    among_in_any_case("nan -nan na n/a n.a. null none unknown ? - --", cell)
        || is_spreadsheet_error(cell)
}

pub(crate) fn is_infinite(cell: &str) -> bool {
    among_in_any_case("inf infinity ∞", cell.trim_start_matches(['+', '-']))
}

/// `#N/A`, `#DIV/0!` and their kin, which look like comments.
pub(crate) fn is_spreadsheet_error(text: &str) -> bool {
    const ERRORS: [&str; 10] = [
        "#N/A", "#NV", "#DIV/0", "#NUM!", "#VALUE!", "#REF!", "#NAME?", "#NULL!", "#WERT!",
        "#ZAHL!",
    ];
    ERRORS.iter().any(|error| text.starts_with(error))
}

/// What a spreadsheet makes of a fraction such as 3/8.
pub(super) fn is_date(cell: &str) -> bool {
    const MONTHS: &str = "jan feb mar mär mrz apr may mai jun jul aug sep oct okt nov dec dez";
    if cell.len() > 24 {
        return false;
    }
    let parts: Vec<_> = cell
        .split(['-', '/', '.', ' '])
        .filter(|part| !part.is_empty())
        .collect();
    let digits = parts.iter().filter(|part| is_digits(part)).count();
    let is_month = |part: &&str| among_in_any_case(MONTHS, part);
    let months = parts.iter().copied().filter(is_month).count();
    let separators = ['-', '/', '.']
        .iter()
        .any(|&c| cell.matches(c).count() == 2);
    digits + months == parts.len() && (digits == 3 && separators || digits > 0 && months == 1)
}

/// Whether a cell may be Fortran's way to write a value several times, as `3*0.0` is three zeros.
pub(super) fn is_repeat(cell: &str) -> bool {
    cell.split_once('*')
        .is_some_and(|(count, value)| count.parse::<u64>().is_ok() && is_float(value))
}

pub(super) const LOST_EXPONENT: &str = "may be a product, or a power of ten whose exponent is no longer raised; write it like 2.8e3 or 2.8*103";

/// Whether a text starts as `×103` or `×10-3` do, which is what pasting leaves of ×10³ and ×10⁻³.
pub(super) fn starts_with_lost_exponent(text: &str) -> bool {
    let factor = text.strip_prefix(['×', '·', '⋅']).map(str::trim_start);
    let exponent = factor.and_then(|factor| factor.strip_prefix("10"));
    exponent.is_some_and(|rest| starts_with_digit(rest.strip_prefix(['-', '+']).unwrap_or(rest)))
}

/// Says why a cell is not a number.
pub(super) fn diagnose(cell: &str) -> Problem {
    let reason = if is_spreadsheet_error(cell) {
        "is a spreadsheet's error value, not a number"
    } else if is_infinite(cell) {
        "is not a finite number"
    } else if is_repeat(cell) {
        "may be a product, or Fortran's repeated value; multiply it out, or write each term"
    } else if cell
        .char_indices()
        .any(|(at, _)| starts_with_lost_exponent(&cell[at..]))
    {
        LOST_EXPONENT
    } else if is_date(cell) {
        "is a date: a spreadsheet makes one of a fraction such as 3/8; format the column as text and type it again"
    } else if cell.starts_with('(') && cell.ends_with(')') && !cell[1..].contains('(') {
        "is in brackets, which may or may not mean a negative number; write it with its sign"
    } else {
        "is not a number; write one like 18.36, 3/8, 1.5e-3, 1+2i or 28.22451(26)"
    };
    not_usable(cell, reason)
}
