//! Root approximants against closed forms and parameters worked out by hand.

// Expected values may come from the system's maths library.
#![allow(clippy::disallowed_methods)]

use resum_method::{FailureKind, Fitted, Settings, Summation, conformance, precise_value};
use resum_numeric::{Complex64, Digits, Exact, Notation};
use resum_root::method::RootMethod;

fn fit(series: &str, exponent: &str) -> Fitted {
    let series = Vec::from_iter(series.split(' ').map(|a| a.parse::<Exact>().unwrap()));
    let mut settings = Settings::new();
    settings.exponent_at_infinity = exponent.parse().ok();
    RootMethod.fit(&series, &settings)
}

#[test]
fn conforms() {
    assert_eq!(conformance::check(&RootMethod), Ok(()));
}

/// (2E)⁶ = 1 + 9g + 9g²/4 + …, so A_1 = 9/2 and A_2 = −18.
#[test]
fn oscillator_at_second_order() {
    let fitted = fit("1/2 3/4 -21/8", "1/3").unwrap();
    let formula = fitted.formula(Notation::Text, Digits::DOUBLE).unwrap();
    assert_eq!(formula, "0.5 ((1 + 4.5 x)^2 - 18 x^2)^(1/6)");
    let expected = 0.5 * 316f64.powf(1.0 / 6.0);
    for found in [fitted.value_f64(10.0), precise_value(&*fitted, 10.0)] {
        assert!((found.unwrap() - expected).abs() < 1e-14);
    }
    let amplitude = fitted.growth(Digits::DOUBLE).unwrap().amplitude;
    assert!((amplitude.to_c64().re - 0.5 * 1.5f64.cbrt()).abs() < 1e-15);
}

#[test]
fn three_brackets_come_back() {
    // (((1 + x)² + 2x²)^(3/2) + 5x³)^(1/3) = (1 + 3x + 6x² + 9x³ + …)^(1/3)
    let fitted = fit("1 1 1 2/3", "1").unwrap();
    let formula = fitted.formula(Notation::Text, Digits::DOUBLE).unwrap();
    assert_eq!(formula, "(((1 + x)^2 + 2 x^2)^(1.5) + 5 x^3)^(1/3)");
}

#[test]
fn gaps_and_poles() {
    let gapped = fit("0 -1 0 1/2 0 -3/8 0 5/16", "0").unwrap();
    assert!(gapped.is_exact());
    assert!((gapped.value_f64(-0.75).unwrap() - 0.6).abs() < 1e-15);
    assert_eq!(
        gapped.growth(Digits::DOUBLE).unwrap().amplitude.to_f64(),
        Some(-1.0)
    );
    let pole = fit("1 3 9 27", "-1").unwrap();
    let third = Exact::ratio(1, 3).unwrap();
    assert_eq!(
        pole.value(&third, Digits::DOUBLE).unwrap_err().kind(),
        FailureKind::Pole
    );
    assert!((pole.value_f64(1.0).unwrap() + 0.5).abs() < 1e-15);
}

#[test]
fn a_base_that_was_negative_bars_the_way() {
    // √((1 − x)(1 − 1.001x)) is real again past a narrow gap.
    let fitted = fit("1 -1.0005 -0.000000125", "1").unwrap();
    assert!((fitted.value_f64(0.5).unwrap() - 0.24975f64.sqrt()).abs() < 1e-14);
    for x in [0.9995, 3.0] {
        assert_eq!(
            fitted.value_f64(x).unwrap_err().kind(),
            FailureKind::BranchPoint
        );
    }
    assert_eq!(
        fitted.growth(Digits::DOUBLE).unwrap_err().kind(),
        FailureKind::BranchPoint
    );
}

#[test]
fn a_complex_point_is_reached_along_a_ray() {
    // √((1 + x)(1 + 3x)), whose base winds past the negative axis.
    let fitted = fit("1 2 -1/2", "1").unwrap();
    let x = Complex64::new(-4.0, 1.0);
    let found = fitted.value(&Exact::complex(&(-4).into(), &1.into()), Digits::DOUBLE);
    let expected = (1.0 + x).sqrt() * (1.0 + 3.0 * x).sqrt();
    assert!((found.unwrap().to_c64() - expected).norm() < 1e-13);
}

#[test]
fn refusals_say_why() {
    for (series, exponent, kind, words) in [
        (
            "1 2 3",
            "",
            FailureKind::Unsupported,
            "--exponent-at-infinity",
        ),
        ("1 2 3", "1e9", FailureKind::Unsupported, "within"),
        ("0 2 3", "1", FailureKind::DoesNotExist, "first term"),
        ("1 0 0", "1", FailureKind::DoesNotExist, "two terms"),
    ] {
        let failure = fit(series, exponent).unwrap_err();
        assert_eq!(failure.kind(), kind);
        assert!(failure.to_string().contains(words), "{failure}");
    }
}
