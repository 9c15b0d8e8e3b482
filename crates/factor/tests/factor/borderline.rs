//! Cases that rounding error could decide, in the same wrong way at two precisions.

use resum_factor::{Factor, SingularKind, ValueError};
use resum_numeric::{Digits, Exact, Field};
use resum_series::Series;

use crate::{exact, value};

/// `constant`·Π(1 + A·x)^n through x^`order`, from the pairs (A, n).
fn product(constant: &str, factors: &[(Exact, Exact)], order: usize) -> Vec<Exact> {
    let start = Series::constant(exact(constant), order);
    let x = Series::variable(Exact::zero(), order);
    let times = |series: Series<Exact>, (a, n): &(Exact, Exact)| {
        let base = x.scaled(a).plus(&Series::constant(Exact::one(), order));
        series.times(&base.pow(n).unwrap())
    };
    factors.iter().fold(start, times).into_coefficients()
}

fn fitted(constant: &str, factors: &[(&str, &str)]) -> Factor {
    let factors: Vec<_> = factors.iter().map(|(a, n)| (exact(a), exact(n))).collect();
    Factor::new(&product(constant, &factors, 2 * factors.len())).unwrap()
}

#[test]
fn a_complex_series_has_no_value_on_a_real_cut() {
    for k in 1..30 {
        let (constant, other) = (format!("1/7+{k}i"), format!("1/3+{k}/7i"));
        let factor = fitted(&constant, &[("-3", "1/3"), (&other, "2/5")]);
        let result = factor.value(&exact("1"), Digits::DOUBLE);
        assert!(
            matches!(result, Err(ValueError::PastBranchPoint { .. })),
            "{k}: {result:?}"
        );
        assert_eq!(
            factor.asymptote(Digits::DOUBLE).unwrap().unwrap().amplitude,
            None
        );
    }
}

#[test]
fn a_point_just_off_the_cut_gets_that_side() {
    // √(1 − x)·(1 + ix) at 5 ± 0i is ∓2i·(1 + 5i).
    let factor = fitted("1", &[("-1", "1/2"), ("1i", "1")]);
    assert_eq!(value(&factor, "5+1e-100i", 6), "10-2i");
    assert_eq!(value(&factor, "5-1e-100i", 6), "-10+2i");
}

#[test]
fn a_tiny_imaginary_part_has_correct_digits() {
    // To first order in ε, the imaginary part of √(1 + (1 + εi)x)·(1 + x/3) at 3 is 3ε/2.
    let factor = fitted("1", &[("1+1e-100i", "1/2"), ("1/3", "1")]);
    assert_eq!(value(&factor, "3", 17), "4+1.5e-100i");
}

#[test]
fn an_integer_power_is_told_from_one_that_nearly_is() {
    let nearly = exact("-1") + exact("1e-100");
    for (pole, branch) in [("-1", "-1/3"), ("-1/3", "-1")] {
        let factors = [(exact(pole), exact("-1")), (exact(branch), nearly.clone())];
        let factor = Factor::new(&product("1", &factors, 4)).unwrap();
        let points = factor.singularities(Digits::DOUBLE).unwrap();
        let found = points.iter().find(|point| point.kind == SingularKind::Pole);
        let expected = -exact(pole).inverse().unwrap();
        assert_eq!(found.unwrap().position.to_f64(), Some(expected.to_f64()));
    }
}

#[test]
fn an_integer_power_may_be_longer_than_a_double() {
    assert_eq!(
        value(&fitted("1", &[("-1/3", "1152921504606846977")]), "6", 6),
        "-1"
    );
}

#[test]
fn an_imaginary_power_has_no_value_at_its_branch_point() {
    for k in 1..20 {
        let (upper, lower) = (format!("{k}/7i"), format!("-{k}/7i"));
        let factor = fitted("1", &[("1i", &upper), ("-1i", &lower), ("1/3", "1/5")]);
        let result = factor.value(&exact("1i"), Digits::DOUBLE);
        assert!(
            matches!(result, Err(ValueError::Singular { .. })),
            "{k}: {result:?}"
        );
    }
}

#[test]
fn few_digits_do_not_merge_singular_points() {
    // exp(x/(1 − x))·√(1 − x/1.01)
    let exponent = Series::new([0, 1, 1, 1, 1, 1, 1].map(Exact::from).to_vec()).unwrap();
    let root = Series::new(product("1", &[(exact("-100/101"), exact("1/2"))], 6)).unwrap();
    let factor = Factor::new(exponent.exp().unwrap().times(&root).coefficients()).unwrap();
    assert_eq!(
        factor.singularities(Digits::new(1).unwrap()).unwrap().len(),
        2
    );
}

#[test]
fn a_derivative_near_a_leading_zero_survives_cancellation() {
    // The x³ coefficient about a tiny x is 4·a_4·x.
    let terms = crate::series("0,0,-1/3-3/7i,0,-2-3/7i");
    let options = resum_factor::FactorOptions::new()
        .singularity(exact("3+5/2i"))
        .pin(0);
    let expansion =
        options
            .fit(&terms)
            .unwrap()
            .taylor_at(&exact("-5e-31"), 3, Digits::new(2).unwrap());
    assert_eq!(expansion.unwrap()[3].to_string(), "4.0e-30+8.6e-31i");
}
