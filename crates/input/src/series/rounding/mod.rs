//! Infers how the terms were rounded when they were printed.

mod list;
mod literal;

use list::List;
use literal::Literal;

use super::terms::Term;

/// Sets the rounding of the ordered terms, and says what it is, unless they are exact.
pub(super) fn infer(terms: &mut [Term]) -> Option<String> {
    let stated = terms
        .iter()
        .position(|term| term.uncertainty.is_some_and(|u| u > 0.0));
    let is_free =
        |k: usize, term: &Term| term.uncertainty.is_none() && stated.is_none_or(|first| k < first);
    let mut literals = Vec::new();
    for (k, term) in terms
        .iter()
        .enumerate()
        .filter(|(k, term)| is_free(*k, term))
    {
        let written = term.numerals().flat_map(|numeral| numeral.written());
        literals.extend(written.map(|written| Literal::new(k, written)));
    }
    // An exponent would have shown any size that such a zero had.
    literals.retain(|literal| !(literal.is_zero() && literal.has_exponent()));
    let list = List::of(&literals)?;
    let format = list.format()?;

    let error = list.errors(format);
    for literal in &literals {
        let term = &mut terms[literal.term];
        term.rounding = libm::hypot(term.rounding, error(literal)).min(f64::MAX);
    }
    // A term that rounded away may have lost its point with its trailing zeros.
    let vanishing = list.vanishing(format);
    for (k, term) in terms.iter_mut().enumerate().skip(literals.last()?.term + 1) {
        if is_free(k, term) && term.numerals().all(|numeral| numeral.real() == Some(0.0)) {
            term.rounding = vanishing;
        }
    }
    let precision = list.describe(format);
    Some(format!(
        "decimals taken as rounded to {precision} (--exact takes them as written)"
    ))
}
