//! Studies from the outside.

// Expected values may come from the system's maths library.
#![allow(clippy::disallowed_methods)]

mod blend;
mod conformance;
mod equations;
mod input;
mod named;
mod noise;
mod proofs;
mod recognition;
mod singularities;

use resum_study::{Estimate, Exact, Study, Summary};

fn parse(list: &str) -> Vec<Exact> {
    list.split_whitespace()
        .map(|text| text.parse().unwrap())
        .collect()
}

fn study(list: &str) -> Study {
    Study::new(&parse(list))
}

fn built_in(name: &str) -> Study {
    let series = resum_datasets::series(name).unwrap();
    study(&series.coefficients().join(" ")).uncertainties(&series.uncertainties())
}

fn problem(name: &str) -> Vec<Exact> {
    let found = resum_datasets::corpus().find(|problem| problem.name() == name);
    parse(&found.unwrap().coefficients().join(" "))
}

fn summary(study: Study, points: &str) -> Summary {
    study.fit().unwrap().summary(&parse(points), 1).unwrap()
}

fn first(summary: &Summary) -> &Estimate {
    summary.values[0].estimate.as_ref().unwrap()
}

fn warns(summary: &Summary, code: &str) -> bool {
    summary.warnings.iter().any(|warning| warning.code == code)
}

/// The interval holds `truth`, and its half-width is at most `widest` of it.
#[track_caller]
fn assert_holds(estimate: &Estimate, truth: f64, widest: f64) {
    let interval = estimate.interval.unwrap();
    assert!(interval.contains(truth), "{interval:?} misses {truth}");
    assert!(
        interval.half_width() <= widest * truth.abs(),
        "{interval:?} is too wide"
    );
}
