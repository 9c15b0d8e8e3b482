//! Recognising series that satisfy a small equation.

use resum_differential::DifferentialOptions;
use resum_numeric::{Exact, Notation};

use crate::series::*;

fn surplus(series: &[Exact]) -> Option<usize> {
    DifferentialOptions::new()
        .recognise(series)
        .unwrap()
        .map(|fit| fit.surplus())
}

#[test]
fn a_hypergeometric_series_needs_few_terms() {
    assert_eq!(surplus(&euler(4)), Some(2));
    let elliptic = by_ratio(6, |n| {
        Exact::ratio((2 * n + 1).pow(2), (2 * n + 2).pow(2)).unwrap()
    });
    assert_eq!(surplus(&elliptic), Some(2));
    let formula = fit(&elliptic).formula(Notation::Text, digits(6)).unwrap();
    assert_eq!(
        formula,
        "(x - x^2) f''(x) + (1 - 2 x) f'(x) - 0.25 f(x) = 0"
    );
}

#[test]
fn rounded_coefficients_are_recognised() {
    let series = rescaled(&euler(10), "1/3");
    let fit = fit(&rounded(&series, 40));
    assert_eq!(
        fit.formula(Notation::Text, digits(6)).unwrap(),
        "x^2 f'(x) + (3 + x) f(x) = 3"
    );
    assert_eq!(value(&fit, "3"), "0.5963473623231940743410785");
    let coarse = rounded(&series, 16);
    assert_eq!(surplus(&coarse), None);
    assert!(
        DifferentialOptions::new()
            .tolerance(1e-13)
            .recognise(&coarse)
            .unwrap()
            .is_some()
    );
}

#[test]
fn a_good_approximant_is_not_mistaken_for_the_function() {
    assert_eq!(surplus(&lambert(40)), None);
    assert_eq!(surplus(&built_in("saw-square")), None);
    // Five well separated poles: each further unknown gains many digits, but none is exact.
    let poles = ["1/9", "1/25", "1/49", "1/81"]
        .iter()
        .fold(power("1", "1", 8), |all, a| sum(&all, &power(a, "1", 8)));
    assert_eq!(surplus(&rounded(&poles, 40)), None);
}

#[test]
fn one_wrong_term_far_out_is_noticed() {
    let mut series = power("4", "1/2", 120);
    assert_eq!(surplus(&series), Some(118));
    series[110] = &series[110] * exact("1.0000000001");
    assert_eq!(surplus(&series), None);
}

#[test]
fn a_series_that_ends_is_a_polynomial() {
    assert_eq!(value(&fit(&list("1,-2,1,0,0,0")), "5"), "16");
    assert_eq!(value(&fit(&list("0,0,0")), "5"), "0");
}
