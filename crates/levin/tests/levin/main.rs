//! Expected values are closed forms, or the textbook binomial sums evaluated in mpmath.

// Expected values may come from the system's maths library.
#![allow(clippy::disallowed_methods)]

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use resum_levin::{LevinError, LevinOptions};
use resum_numeric::{Digits, Exact, Field, Notation};

fn exact(text: &str) -> Exact {
    text.parse().unwrap()
}

fn list(text: &str) -> Vec<Exact> {
    text.split(',').map(exact).collect()
}

fn both() -> [LevinOptions; 2] {
    [LevinOptions::u(), LevinOptions::delta()]
}

fn euler(order: i64) -> Vec<Exact> {
    let terms = (0..=order).scan(Exact::one(), |term, n| {
        Some(std::mem::replace(term, &*term * Exact::from(-n - 1)))
    });
    terms.collect()
}

/// ln(1 + x)/x.
fn logarithm(order: i64) -> Vec<Exact> {
    (0..=order)
        .map(|n| Exact::ratio(1 - n % 2 * 2, n + 1).unwrap())
        .collect()
}

fn rescaled(series: &[Exact], unit: &Exact) -> Vec<Exact> {
    series
        .iter()
        .zip(0..)
        .map(|(c, n)| c * unit.powi(n).unwrap())
        .collect()
}

fn doubles(series: &[Exact]) -> Vec<f64> {
    series.iter().map(Exact::to_f64).collect()
}

fn value(options: &LevinOptions, series: &[Exact], x: &str) -> String {
    let sum = options.fit(series).unwrap();
    format!(
        "{:#}",
        sum.value(&exact(x), Digits::new(25).unwrap()).unwrap()
    )
}

fn error(options: &LevinOptions, series: &[Exact], x: &str, truth: f64) -> f64 {
    (exact(&value(options, series, x)).to_f64() / truth - 1.0).abs()
}

#[test]
fn agrees_with_the_textbook_sums() {
    let [u, delta] = both();
    assert_eq!(value(&u, &euler(12), "1"), "0.5963473800402048547385017");
    assert_eq!(
        value(&delta, &euler(12), "1"),
        "0.5963473674810089561512852"
    );
    assert_eq!(
        value(&u, &logarithm(9), "10"),
        "0.2397897865497245747256379"
    );
    assert_eq!(
        value(&delta, &logarithm(9), "10"),
        "0.2397938296053663115042278"
    );
    assert_eq!(value(&u, &euler(200), "100"), "0.0407851144345642584661042");
    assert_eq!(
        value(&delta, &euler(200), "100"),
        "0.04078511443456467895459313"
    );
}

#[test]
fn takes_complex_series_and_points() {
    assert_eq!(
        value(&LevinOptions::u(), &logarithm(9), "1+2i"),
        "0.5221034254284856240568839-0.2588087147555366277463959i"
    );
    let turned = rescaled(&euler(8), &exact("1+i"));
    assert_eq!(
        value(&LevinOptions::delta().beta(exact("5/2")), &turned, "1/2"),
        "0.6733226972232055942896982-0.1478651879829841768243984i"
    );
}

#[test]
fn differentiates() {
    let sum = LevinOptions::u().fit(&logarithm(9)).unwrap();
    let taylor = sum
        .taylor_at(&exact("2"), 1, Digits::new(25).unwrap())
        .unwrap();
    assert_eq!(taylor[1].to_string(), "-0.1079864063470732088305049");
}

#[test]
fn a_geometric_series_is_exact_with_one_pole() {
    for options in both() {
        let sum = options.fit(&list("1,1,1,1,1,1,1")).unwrap();
        assert_eq!(
            sum.formula(Notation::Text, Digits::DOUBLE).unwrap(),
            "1 / (1 - x)"
        );
        assert_eq!(
            sum.value(&Exact::one(), Digits::DOUBLE),
            Err(LevinError::Pole)
        );
        assert_eq!(value(&options, &list("1,1,1"), "3"), "-0.5");
        assert_eq!(value(&options, &list("0,0,2,0,2,0,2,0"), "3"), "-2.25");
    }
}

#[test]
fn a_series_that_ends_is_its_own_sum() {
    for options in both() {
        assert_eq!(value(&options, &list("1,2,1,0"), "9"), "100");
        assert_eq!(value(&options, &list("3,0"), "9"), "3");
        assert_eq!(value(&options, &list("0,0,0"), "9"), "0");
        assert_eq!(value(&options, &euler(5), "0"), "1");
        assert_eq!(
            options.fit_f64(&[1.0, 2.0, 1.0, 0.0]).unwrap().value(9.0),
            Ok(100.0)
        );
    }
}

#[test]
fn zero_terms_do_not_spoil_the_sum() {
    let term = |n: i64| Exact::ratio(n % 2 * (2 - n % 4), n.max(1)).unwrap();
    let arctangent: Vec<Exact> = (0..=26).map(term).collect();
    let mut raised = arctangent.clone();
    raised[0] = exact("5");
    // Σ (−1)ⁿ (n − 4)/(n + 1) xⁿ = 1/(1 + x) − 5 ln(1 + x)/x.
    let gap: Vec<Exact> = logarithm(16)
        .iter()
        .zip(-4..)
        .map(|(c, n)| c * Exact::from(n))
        .collect();
    for options in both() {
        assert!(error(&options, &arctangent, "2", 2f64.atan()) < 1e-8);
        assert!(error(&options, &raised, "2", 5.0 + 2f64.atan()) < 1e-8);
        assert!(error(&options, &gap, "2", 1.0 / 3.0 - 2.5 * 3f64.ln()) < 1e-8);
        let mut missing = logarithm(16);
        missing[4] = Exact::zero();
        assert!(error(&options, &missing, "2", 3f64.ln() / 2.0 - 3.2) < 1e-8);
    }
}

#[test]
fn refuses_bad_input() {
    let too_few = |needed, given| Some(LevinError::TooFewTerms { needed, given });
    assert_eq!(LevinOptions::u().fit(&[]).err(), too_few(2, 0));
    assert_eq!(
        LevinOptions::delta().fit(&list("1,0,1")).err(),
        too_few(5, 3)
    );
    let negative = LevinOptions::u().beta(exact("-1")).fit(&euler(4));
    assert_eq!(negative.err(), Some(LevinError::InvalidBeta));
    assert_eq!(
        LevinOptions::u().fit_f64(&[1.0, f64::NAN]).err(),
        Some(LevinError::NotFinite)
    );
    assert!(
        LevinOptions::u()
            .fit(&logarithm(1001))
            .unwrap_err()
            .is_bad_input()
    );
}

#[test]
fn doubles_say_when_they_are_not_enough() {
    let quick = LevinOptions::u().fit_f64(&doubles(&logarithm(40))).unwrap();
    assert!((quick.value(1.0).unwrap() - 2f64.ln()).abs() < 1e-13);
    assert_eq!(quick.value(-0.99), Err(LevinError::DoublesNotEnough));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(5), ..ProptestConfig::default() })]

    #[test]
    fn re_expands_rescales_and_matches_doubles(
        integers in prop::collection::vec(-6i64..=6, 2..12),
        last in 1i64..9,
    ) {
        let series: Vec<Exact> = integers.into_iter().chain([last]).map(Exact::from).collect();
        let (x, unit) = (exact("0.37"), exact("1e-6"));
        for options in both() {
            let Ok(sum) = options.fit(&series) else { continue };
            let expanded = sum.coefficients(series.len() - 1, Digits::DOUBLE).unwrap();
            let expanded: Vec<f64> = expanded.iter().map(|c| c.to_f64().unwrap()).collect();
            prop_assert_eq!(expanded, doubles(&series));
            let small = rescaled(&series, &unit);
            prop_assert_eq!(value(&options, &small, "370000"), value(&options, &series, "0.37"));
            let taylor = sum.taylor_at(&x, 1, Digits::DOUBLE).unwrap();
            let quick = options.fit_f64(&doubles(&small)).unwrap();
            let (value, slope) = quick.value_and_slope(370_000.0).unwrap();
            prop_assert!((value - taylor[0].to_c64().re).abs() <= 1e-8 * value.abs());
            prop_assert!((slope * 1e6 - taylor[1].to_c64().re).abs() <= 1e-8 * slope.abs() * 1e6);
        }
    }
}
