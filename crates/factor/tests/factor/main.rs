//! Tests of factor approximants.

// Expected values may come from the system's maths library.
#![allow(clippy::disallowed_methods)]

mod borderline;
mod degenerate;
mod known;
mod oracle;
mod physical;
mod properties;

use resum_factor::Factor;
use resum_numeric::{Digits, Exact, Notation};

fn exact(text: &str) -> Exact {
    text.parse().unwrap()
}

fn series(text: &str) -> Vec<Exact> {
    text.split([',', ' ']).map(exact).collect()
}

fn built_in(name: &str) -> Vec<Exact> {
    resum_datasets::series(name)
        .unwrap()
        .coefficients()
        .into_iter()
        .map(exact)
        .collect()
}

fn fit(terms: &str) -> Factor {
    Factor::new(&series(terms)).unwrap()
}

fn formula(factor: &Factor) -> String {
    factor
        .formula(Notation::Text, Digits::new(6).unwrap())
        .unwrap()
}

fn value(factor: &Factor, x: &str, digits: usize) -> String {
    format!(
        "{:#}",
        factor
            .value(&exact(x), Digits::new(digits).unwrap())
            .unwrap()
    )
}
