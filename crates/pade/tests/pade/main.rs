//! Tests of Padé approximants and tables.

// Expected values may come from the system's maths library.
#![allow(clippy::disallowed_methods)]

mod cases;
mod known;
mod properties;
mod singularities;

use resum_numeric::{Digits, Exact, Field};
use resum_pade::Pade;

fn exact(text: &str) -> Exact {
    text.parse().unwrap()
}

fn series(text: &str) -> Vec<Exact> {
    text.split(',').map(exact).collect()
}

/// 1, and then each term from the one before by the ratio that `step` gives for its power.
fn by_ratio(order: i64, step: impl Fn(i64) -> (i64, i64)) -> Vec<Exact> {
    let ratios = (1..=order)
        .map(step)
        .filter_map(|(top, bottom)| Exact::ratio(top, bottom));
    ratios.fold(vec![Exact::one()], |mut terms, ratio| {
        terms.push(terms[terms.len() - 1].times(&ratio));
        terms
    })
}

fn value(pade: &Pade, x: &str, digits: usize) -> String {
    format!(
        "{:#}",
        pade.value(&exact(x), Digits::new(digits).unwrap()).unwrap()
    )
}
