//! The targets that `auto` meets. The held-out problems are measured by `cargo xtask targets` alone,
//! so that no change is made to suit them.

use resum_datasets::Part;
use resum_study::Method;
use xtask::targets::corpus::{ORDERS, Score, score, score_with_noise};
use xtask::targets::{physics, problems};

#[test]
fn known_sums_are_accurate_with_honest_intervals() {
    for (part, digits) in [(Part::Benchmark, 7.5), (Part::Tuning, 6.5)] {
        let found = Score::of(&score(Method::Auto, &problems(part), &ORDERS).unwrap());
        assert!(
            found.digits >= digits && found.coverage >= 0.93 && found.width_ratio <= 30.0,
            "{found:?}"
        );
    }
}

#[test]
fn intervals_hold_with_noise() {
    let found = Score::of(&score_with_noise(Method::Auto, &problems(Part::Benchmark)).unwrap());
    assert!(found.coverage >= 0.93, "{found:?}");
}

#[test]
fn the_singularity_of_self_avoiding_walks_is_found_with_no_hint() {
    let found = physics::lattice("saw-square").unwrap();
    assert!(
        found.position.0 <= 1.2e-6 && found.exponent.0 <= 4e-4,
        "{found:?}"
    );
    assert!(
        found.position.0 <= found.position.1 && found.exponent.0 <= found.exponent.1,
        "{found:?}"
    );
}

#[test]
fn fluids_are_summed_as_well_as_by_the_factor_approximant() {
    for fluid in physics::fluids().unwrap() {
        assert!(fluid.error <= fluid.factor_error, "{fluid:?}");
        // One point of p = 12 is a known miss: see docs/uncertainty.md.
        let missed: &[f64] = if fluid.name == "soft-spheres-12" {
            &[0.5]
        } else {
            &[]
        };
        assert_eq!(fluid.outside, missed, "{fluid:?}");
    }
}
