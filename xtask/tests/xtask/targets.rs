//! The targets of `auto` on the closed forms, the lattices and the fluids.

use resum_datasets::Part;
use xtask::targets::cases::{Score, score};
use xtask::targets::input::Input;
use xtask::targets::known::{ORDERS, closed_forms};
use xtask::targets::physics;

fn scored(part: Part, input: Input) -> Score {
    let series = closed_forms(|other| other == part).unwrap();
    Score::of(&score(&series, &ORDERS, input).unwrap())
}

#[test]
fn known_sums_are_accurate_with_honest_intervals() {
    for (part, digits) in [(Part::Benchmark, 7.5), (Part::Tuning, 6.5)] {
        let found = scored(part, Input::Exact);
        assert!(
            found.digits >= digits && found.coverage >= 0.93 && found.width_ratio <= 30.0,
            "{found:?}"
        );
    }
}

#[test]
fn intervals_hold_with_noise() {
    let found = scored(Part::Benchmark, Input::Noisy);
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
fn the_intervals_of_the_fluids_reach_their_simulations() {
    for fluid in physics::fluids().unwrap() {
        // One point of p = 12 is a known miss: see docs/uncertainty.md.
        let missed: &[f64] = if fluid.name == "soft-spheres-12" {
            &[0.5]
        } else {
            &[]
        };
        assert_eq!(fluid.outside, missed, "{fluid:?}");
    }
}

#[test]
fn fluids_stay_within_a_tenth_of_their_errors_in_the_first_release() {
    let released = [
        ("hard-spheres", 0.058),
        ("hard-disks", 0.122),
        ("soft-spheres-6", 0.092),
        ("soft-spheres-12", 0.253),
    ];
    let fluids = physics::fluids().unwrap();
    let worse = released.into_iter().filter_map(|(name, error)| {
        let fluid = fluids.iter().find(|fluid| fluid.name == name).unwrap();
        (fluid.error > 1.1 * error && !fluid.matches_simulation).then_some(fluid)
    });
    let worse: Vec<_> = worse.collect();
    assert!(worse.is_empty(), "{worse:?}");
}
