//! High orders, and physical against spurious singularities.

use resum_factor::{Factor, ValueError};
use resum_numeric::{Digits, Exact};

use crate::{built_in, exact, value};

/// Σ (`sign`·x)^n/(n + 1)^`power`.
fn polylogarithm(sign: i64, power: u32, order: u32) -> Factor {
    let term = |n: u32| Exact::ratio(sign.pow(n), (i64::from(n) + 1).pow(power)).unwrap();
    Factor::new(&(0..=order).map(term).collect::<Vec<_>>()).unwrap()
}

#[test]
fn converges_on_the_logarithm() {
    for (order, expected) in [
        (20, "0.23978956830188971487"),
        (40, "0.23978952727992099339"),
        (60, "0.23978952727983705463"),
    ] {
        assert_eq!(value(&polylogarithm(-1, 1, order), "10", 20), expected);
    }
    assert_eq!(
        value(&polylogarithm(-1, 1, 200), "1", 40),
        "0.6931471805599453094172321214581765680755"
    );
}

#[test]
fn names_the_branch_point_that_is_in_the_way() {
    let factor = Factor::new(&built_in("hard-spheres")[..=5]).unwrap();
    let error = factor.value(&exact("0.4"), Digits::DOUBLE).unwrap_err();
    assert!(
        matches!(&error, ValueError::PastBranchPoint { point, .. } if format!("{point:.3}") == "0.0842")
    );
    assert_eq!(factor.value_f64(0.4), Err(error));
    assert!(factor.singularities(Digits::DOUBLE).unwrap()[0].is_spurious);
    assert!(
        factor
            .singularity(Digits::DOUBLE)
            .unwrap()
            .unwrap()
            .x_c
            .to_f64()
            .unwrap()
            > 0.7
    );
}

#[test]
fn passes_over_a_spurious_root_in_the_ising_series() {
    let factor = Factor::new(&built_in("ising-square")[..=26]).unwrap();
    let physical = factor.singularity(Digits::DOUBLE).unwrap().unwrap();
    assert_eq!(
        format!("{:.8} {:.6}", physical.x_c, physical.exponent),
        "0.41421118 1.74965"
    );
    let nearest = factor.nearest_singularity(Digits::DOUBLE).unwrap().unwrap();
    assert_eq!(format!("{:.4}", nearest.x_c), "0.3493");
}

#[test]
fn the_weak_nodes_of_a_cut_are_not_spurious() {
    for (power, order) in [(1, 60), (2, 8), (2, 12), (2, 30), (2, 60), (3, 12)] {
        let points = polylogarithm(1, power, order)
            .singularities(Digits::DOUBLE)
            .unwrap();
        assert!(
            !points[0].is_spurious,
            "power {power}, order {order}: {:?}",
            points[0]
        );
    }
}

#[test]
fn a_zero_just_below_the_singularity_is_passed_over() {
    // −(1 − x/0.9)·ln(1 − x)/x
    let ratio = |top, bottom| Exact::ratio(top, bottom).unwrap();
    let later = (1..=24).map(|n| ratio(1, n + 1) - ratio(10, 9 * n));
    let terms: Vec<_> = std::iter::once(Exact::one()).chain(later).collect();
    for order in 16..=24 {
        let factor = Factor::new(&terms[..=order]).unwrap();
        let x_c = factor.singularity(Digits::DOUBLE).unwrap().unwrap().x_c;
        assert_eq!(format!("{x_c:.2}"), "1.0", "order {order}");
    }
}

#[test]
fn a_zero_of_the_function_is_not_its_singularity() {
    // J0(2√x) is entire. Its first zero, near 1.4458, gets an exponent that is not quite 1.
    let term =
        |n: i64| Exact::ratio((-1i64).pow(n as u32), (1..=n).product::<i64>().pow(2)).unwrap();
    let factor = Factor::new(&(0..=10).map(term).collect::<Vec<_>>()).unwrap();
    let first = &factor.singularities(Digits::DOUBLE).unwrap()[0];
    assert!(
        first.is_spurious && format!("{:.5}", first.position) == "1.4458",
        "{first:?}"
    );
}
