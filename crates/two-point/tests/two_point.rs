//! Two-point approximants against closed forms and independent values.

// Expected values may come from the system's maths library.
#![allow(clippy::disallowed_methods)]

use resum_method::{
    Approximant, FailureKind, Fitted, Settings, Summation, conformance, precise_value,
};
use resum_numeric::{Complex64, Digits, Exact, Notation};
use resum_two_point::method::TwoPointMethod;

fn numbers(text: &str) -> Vec<Exact> {
    text.split_whitespace()
        .map(|word| word.parse().unwrap())
        .collect()
}

fn fit(series: &str, exponent: &str, step: &str, terms: &str) -> Fitted {
    let mut settings = Settings::new();
    settings.exponent_at_infinity = exponent.parse().ok();
    settings.step_at_infinity = step.parse().ok();
    settings.terms_at_infinity = numbers(terms);
    TwoPointMethod.fit(&numbers(series), &settings)
}

fn assert_near(fitted: &dyn Approximant, x: f64, expected: f64, tolerance: f64) {
    for found in [fitted.value_f64(x), precise_value(fitted, x)] {
        let found = found.unwrap();
        assert!(
            (found / expected - 1.0).abs() < tolerance,
            "{found} at {x}, not {expected}"
        );
    }
}

#[test]
fn conforms() {
    assert_eq!(conformance::check(&TwoPointMethod), Ok(()));
}

#[test]
fn scaled_erfc_from_either_parity_and_step() {
    let five = "1 -1.1283791670955126 1 -0.7522527780636751 0.5";
    let six = format!("{five} -0.30090111122547003");
    let dense = "0.5641895835477563 0 -0.28209479177387814";
    let entry = fit(five, "-1", "1", dense).unwrap();
    assert_eq!(entry.label(), "two-point Padé [3/4]");
    let stepped = fit(five, "-1", "2", &dense.replace(" 0 ", " ")).unwrap();
    let odd = fit(&six, "-1", "1", dense).unwrap();
    for (x, f) in [
        (1.0, 0.427583576156),
        (3.0, 0.179001151181),
        (10.0, 0.0561409927438),
    ] {
        assert_near(&*entry, x, f, 2e-4);
        assert_near(&*odd, x, f, 2e-4);
        assert_eq!(stepped.value_f64(x), entry.value_f64(x));
    }
}

/// The terms at infinity and the energies come from diagonalising in a harmonic basis.
#[test]
fn oscillator_with_a_fractional_step() {
    let series = "1/2 3/4 -21/8 333/16 -30885/128 916731/256 -65518401/1024";
    let terms = "0.66798625916 0.14366878338 -0.00862756568";
    let fitted = fit(series, "1/3", "2/3", terms).unwrap();
    assert_near(&*fitted, 1.0, 0.803770651234, 1e-5);
    assert_near(&*fitted, 10.0, 1.504972407779, 1e-5);
    assert_near(&*fitted, 1000.0, 6.694220850504, 1e-8);
    let own = fitted.coefficients(6, Digits::DOUBLE).unwrap();
    assert_eq!(own[6].to_f64(), Some(-65518401.0 / 1024.0));
    assert_eq!(
        fitted.value_f64(-1.0).unwrap_err().kind(),
        FailureKind::BranchPoint
    );
    let growth = fitted.growth(Digits::DOUBLE).unwrap();
    assert_eq!(growth.amplitude.to_f64(), Some(0.66798625916));
}

#[test]
fn closed_forms_come_back() {
    for series in ["-1 -2 2", "-1 -2 2 -4", "-1 -2 2 -4 10 -28"] {
        let root = fit(series, "1/2", "1", "-2").unwrap();
        assert_near(&*root, 6.0, -5.0, 1e-14);
        assert_eq!(
            root.value_f64(-1.0).unwrap_err().kind(),
            FailureKind::BranchPoint
        );
    }
    let rounded = fit("1 3/2 -9/8 27/16 -405/128", "1/2", "1", "1.7320508").unwrap();
    assert_near(&*rounded, 5.0, 4.0, 1e-14);
    let gapped = fit("0 1 0 -1/2 0 3/8", "0", "1", "1 0 -1/2").unwrap();
    assert_near(&*gapped, -0.75, -0.6, 1e-14);
    let pole = fit("1 1 1 1 1", "0", "1", "0 -1").unwrap();
    assert_eq!(
        pole.formula(Notation::Text, Digits::DOUBLE).unwrap(),
        "(1 / (1 - x))"
    );
    assert_eq!(pole.value_f64(1.0).unwrap_err().kind(), FailureKind::Pole);
    assert_eq!(pole.singularities()[0].position, Complex64::from(1.0));
}

#[test]
fn a_power_keeps_its_branch_off_the_axis() {
    // An odd count of conditions makes this ((1 + x)²)^(1/4).
    let fitted = fit("1 1/2 -1/8 1/16", "1/2", "1", "1").unwrap();
    let x = Exact::complex(&(-4).into(), &4.into());
    let value = fitted.value(&x, Digits::DOUBLE).unwrap().to_c64();
    assert!((value - Complex64::new(1.0, 2.0)).norm() < 1e-14, "{value}");
}

#[test]
fn a_function_may_change_sign() {
    // (1 − x)/√(1 + x)
    let fitted = fit("1 -3/2 7/8 -11/16 75/128 -133/256", "1/2", "1", "-1 3/2").unwrap();
    assert_near(&*fitted, 3.0, -1.0, 1e-4);
}

#[test]
fn refusals_say_what_is_needed() {
    for (exponent, step, terms, words) in [
        ("1", "1", "", "--terms-at-infinity"),
        ("", "1", "1", "--exponent-at-infinity"),
        ("1", "0.6667", "1", "such as 2/3"),
        ("1", "-1", "1", "positive"),
        ("1", "100", "1 1 1", "up to 120"),
        ("1e9", "1", "1", "within"),
        ("1", "1", "0 0", "not 0"),
    ] {
        let failure = fit("1 2 3", exponent, step, terms).unwrap_err();
        assert_eq!(failure.kind(), FailureKind::Unsupported);
        assert!(failure.to_string().contains(words), "{failure}");
    }
}
