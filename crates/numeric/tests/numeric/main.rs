//! Tests of the scalars, the precision ladder, roots and quadrature.

// Expected values may come from the system's maths library.
#![allow(clippy::disallowed_methods)]

mod calculus;
mod precision;
mod roots;
mod scalars;
mod statistics;

use resum_numeric::Exact;

fn exact(text: &str) -> Exact {
    text.parse().unwrap()
}

fn seeded() -> proptest::test_runner::Config {
    proptest::test_runner::Config {
        cases: 64,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }
}
