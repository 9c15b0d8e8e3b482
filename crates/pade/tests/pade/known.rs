//! Approximants that use a known exponent or singularity.

use resum_numeric::{Digits, Exact, Field};
use resum_pade::{PadeError, PadeOptions, ValueError};
use resum_series::Series;

use crate::{by_ratio, exact, series, value};

/// The series of (`top`/`bottom`)^`power`, where both are padded to the same length.
fn power_of_quotient(top: &str, bottom: &str, power: &str) -> Vec<Exact> {
    let [top, bottom] = [top, bottom].map(|terms| Series::new(series(terms)).unwrap());
    top.over(&bottom)
        .unwrap()
        .pow(&exact(power))
        .unwrap()
        .into_coefficients()
}

#[test]
fn recovers_a_power_of_a_quotient() {
    // 5x·((1 + x + 2x²)/(1 + 3x))^(1/3), which is 5x·(22/10)^(1/3) at x = 3.
    let rest = power_of_quotient("1,1,2,0", "1,3,0,0", "1/3");
    let terms: Vec<_> = std::iter::once(Exact::zero())
        .chain(rest.iter().map(|c| c * c.int(5)))
        .collect();
    let pade = PadeOptions::new()
        .exponent_at_infinity(exact("4/3"))
        .fit(&terms)
        .unwrap();
    assert_eq!((pade.entry(), pade.power()), ((2, 1), Some(&exact("1/3"))));
    assert_eq!(pade.exact().unwrap(), (series("1,1,2"), series("1,3")));
    assert!((pade.value_f64(3.0).unwrap() / (15.0 * 2.2f64.cbrt()) - 1.0).abs() < 1e-13);
    let past = pade.value(&exact("-1"), Digits::DOUBLE);
    assert!(
        matches!(past, Err(ValueError::PastBranchPoint { point, .. }) if point.to_f64() == Some(-1.0 / 3.0))
    );
}

#[test]
fn two_branch_points_do_not_make_a_real_value() {
    let terms = power_of_quotient("1,-3,2", "1,0,0", "1/2");
    let pade = PadeOptions::new()
        .exponent_at_infinity(1)
        .fit(&terms)
        .unwrap();
    assert!(matches!(
        pade.value_f64(5.0),
        Err(ValueError::PastBranchPoint { .. })
    ));
    let singularity = pade.singularity(Digits::DOUBLE).unwrap().unwrap();
    assert_eq!(
        [singularity.x_c, singularity.exponent, singularity.amplitude].map(|n| n.to_f64().unwrap()),
        [0.5, -0.5, 1.0]
    );
}

#[test]
fn a_known_pole_saves_a_term() {
    let terms = power_of_quotient("1,1,0", "1,-5/2,1", "1");
    let pade = PadeOptions::new().singularity(2).fit(&terms).unwrap();
    assert_eq!(pade.exact().unwrap(), (series("1,1"), series("1,-5/2,1")));
    assert_eq!(
        pade.singularity(Digits::DOUBLE)
            .unwrap()
            .unwrap()
            .x_c
            .to_f64(),
        Some(2.0)
    );
    let both = PadeOptions::new()
        .singularity(exact("1/4"))
        .exponent_at_infinity(exact("-1/2"));
    assert_eq!(
        value(&both.fit(&series("1,2,6")).unwrap(), "-2", 5),
        "0.33333"
    );
}

#[test]
fn refuses_what_cannot_be_imposed() {
    let exp = by_ratio(4, |n| (1, n));
    let growing = PadeOptions::new().exponent_at_infinity(2);
    assert!(matches!(
        growing.clone().entry(2, 2).fit(&exp),
        Err(PadeError::ExponentNotMet { .. })
    ));
    assert!(matches!(
        growing.fit(&series("1,0,0,0")),
        Err(PadeError::ExponentNotMet { .. })
    ));
    assert!(matches!(
        growing.fit(&series("0,0,0")),
        Err(PadeError::TooFewTerms { .. })
    ));
    assert_eq!(
        PadeOptions::new().singularity(0).fit(&exp).unwrap_err(),
        PadeError::UnusableSingularity
    );
}

#[test]
fn the_formula_keeps_its_sign_past_a_double_root() {
    // ((1 − 3x)²)^(1/2) would be the modulus of the function.
    let options = PadeOptions::new().entry(2, 0).exponent_at_infinity(1);
    let pade = options.fit(&series("2,-6,0")).unwrap();
    assert_eq!(value(&pade, "1", 6), "-4");
    let formula = pade.formula(resum_numeric::Notation::Python, Digits::DOUBLE);
    assert_eq!(formula.unwrap(), "2 * (1 - 3 * x)");
}
