//! Formulas, for people.

use resum::Notation;
use resum::analysis::Formula;

use crate::numbers::Precision;
use crate::output::Page;

/// Above this order a formula is not shown unasked.
pub(crate) const LONGEST_SHOWN: usize = 40;

pub(crate) fn write(page: &mut Page, formula: &Formula<'_>, function: &str, precision: Precision) {
    page.heading("Formula");
    if let Some(caveat) = formula.caveat() {
        page.line(&caveat.message);
    }
    if formula.fit().order() > LONGEST_SHOWN && precision.0.is_none() {
        return page.line(
            "too long to show; `resum sum` writes it with --format python or --format latex",
        );
    }
    let text = formula
        .fit()
        .formula(Notation::Text, precision.of_formula());
    write_text(page, function, &text.unwrap_or_default());
}

/// Breaks a long formula between its factors, or before a sign.
pub(crate) fn write_text(page: &mut Page, function: &str, formula: &str) {
    // A differential approximant's formula is its equation.
    if formula.contains('=') {
        return page.line(formula);
    }
    let mut pieces = vec![format!("{function}(x) =")];
    let mut depth = 0;
    for (at, word) in formula.split(' ').enumerate() {
        let is_long = pieces.last().is_some_and(|piece| piece.len() > 44);
        let follows_sign = pieces
            .last()
            .is_some_and(|piece| piece.ends_with(['+', '-', '/']));
        let starts_piece = at == 0
            || depth == 0 && !follows_sign && !word.starts_with('x')
            || is_long && ["+", "-"].contains(&word);
        match pieces.last_mut() {
            Some(piece) if !starts_piece => *piece += &format!(" {word}"),
            _ => pieces.push(word.to_owned()),
        }
        depth = (depth + word.matches('(').count()).saturating_sub(word.matches(')').count());
    }
    page.wrapped(pieces.iter().map(String::as_str));
}

/// A formula as the whole output.
pub(crate) fn alone(formula: &str, notation: Notation) -> String {
    match notation {
        Notation::Latex => resum::report::fitted_formula(formula) + "\n",
        _ => format!("{formula}\n"),
    }
}
