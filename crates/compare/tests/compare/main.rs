//! The engine, on series whose answers are known.

// Expected values may come from the system's maths library.
#![allow(clippy::disallowed_methods)]

mod complex;
mod custom;
mod report;
mod scores;

use resum_compare::{Comparison, Contender, Outcome, Point, Reference, Score};
use resum_study::{Exact, Method, Study};

fn study(terms: &str) -> Study {
    let terms: Vec<Exact> = terms.split(',').map(|term| term.parse().unwrap()).collect();
    Study::new(&terms)
}

/// 1/(1 − x) to order 3, against these `(x, value, uncertainty)`.
fn geometric(points: &[(f64, f64, Option<f64>)]) -> Comparison {
    let points = points
        .iter()
        .map(|&(x, value, sigma)| Point::new(x, value, sigma));
    Comparison::new(study("1,1,1,1")).reference(Reference::data("data", points))
}

fn of(outcome: &Outcome, method: Method, order: usize) -> &Score {
    outcome.score(Contender::Method(method), order).unwrap()
}

#[track_caller]
fn assert_close(found: Option<f64>, expected: f64, tolerance: f64) {
    assert!(
        (found.unwrap() - expected).abs() <= tolerance,
        "{found:?} is not {expected}"
    );
}
