//! One approximant of a series that it does not represent exactly.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use resum_differential::{DifferentialError as Error, DifferentialOptions, Origin, Shape};
use resum_numeric::{Digits, Exact};

use crate::series::*;

fn shaped(degrees: &[usize], right: usize) -> DifferentialOptions {
    DifferentialOptions::new().shape(Shape::new(degrees).inhomogeneous(right))
}

#[test]
fn second_order_agrees_with_mpmath() {
    let fit = shaped(&[2, 2, 2], 1).fit(&lambert(13)).unwrap();
    let taylor = fit.taylor_at(&exact("1"), 1, digits(25)).unwrap();
    assert_eq!(text(taylor.first()), "0.567143290411160266047293");
    assert_eq!(text(taylor.last()), "-0.2052470337672519689324069");
    assert_eq!(
        value(&fit, "0.5+0.5i"),
        "0.6477538804155104280345822-0.1608783666472712688336767i"
    );
    assert_eq!(
        text(fit.coefficients(10, digits(25)).unwrap().last()),
        "649.7871723450618916296644"
    );
    let nearest = &fit.singularities(digits(25)).unwrap()[0];
    assert_eq!(nearest.position.to_string(), "-0.3678794385884811365610756");
    assert_eq!(
        text(nearest.exponent.as_ref()),
        "-0.5000003134194222088530958"
    );
}

#[test]
fn first_order_and_its_bias_agree_with_mpmath() {
    let walks = built_in("saw-square");
    let free = shaped(&[3, 3], 2)
        .fit(&walks)
        .unwrap()
        .singularities(digits(25))
        .unwrap();
    assert_eq!(free[1].position.to_string(), "0.3973596625439056611995638");
    assert_eq!(
        text(free[1].exponent.as_ref()),
        "2.309331132201339573079047"
    );
    let biased = shaped(&[3, 3], 2)
        .singularity(exact("0.379"))
        .fit(&walks[..9])
        .unwrap();
    let point = &biased.singularities(digits(25)).unwrap()[1];
    assert_eq!(text(Some(&point.position)), "0.379");
    assert_eq!(text(point.exponent.as_ref()), "1.396140043026827189554578");
}

#[test]
fn an_exponent_at_infinity_saves_a_coefficient() {
    let options = DifferentialOptions::new().shape(Shape::new(&[1, 1]));
    let fit = options
        .exponent_at_infinity(exact("1/2"))
        .fit(&list("1,1"))
        .unwrap();
    assert_eq!(value(&fit, "4"), "3");
}

#[test]
fn the_default_does_not_depend_on_units() {
    // Two shapes tie on this series, so rounding would decide between them.
    let tied = list("8,4,1,1/2");
    assert_eq!(fit(&tied).shape(), fit(&rescaled(&tied, "3/7")).shape());
    let plain = value(&fit(&lambert(10)), "1");
    assert_eq!(value(&fit(&rescaled(&lambert(10), "1e-6")), "1e6"), plain);
    assert_eq!(
        value(&fit(&rescaled(&lambert(10), "7e5")), "1/700000"),
        plain
    );
    assert!((exact(&plain).to_f64() - 0.567_143_290_409_784).abs() < 1e-9);
}

#[test]
fn the_default_sums_the_anharmonic_oscillator() {
    let fit = fit(&built_in("anharmonic-oscillator")[..21]);
    assert!((exact(&value(&fit, "0.1")).to_f64() - 0.559_146_327_183_52).abs() < 1e-9);
}

#[test]
fn doubles_agree_or_say_that_they_are_not_enough() {
    let quick = shaped(&[2, 2, 2], 1)
        .fit_f64(&doubles(&rescaled(&lambert(9), "1e3")))
        .unwrap();
    let (value, slope) = quick.value_and_slope(1e-3).unwrap();
    assert!(
        (value - 0.567_143_290_411_160_3).abs() < 1e-9 && (slope + 205.247_033_767).abs() < 1e-6
    );
    assert!((quick.coefficients(10).unwrap()[10] / 649.787_172_345_062e30 - 1.0).abs() < 1e-9);
    assert!((quick.singularities()[0].position.re + 0.367_879_438_588e-3).abs() < 1e-12);
    let high = shaped(&[9, 9, 9], 1).fit_f64(&doubles(&lambert(30)));
    assert!(high.and_then(|quick| quick.value(1e3)).is_err());
}

#[test]
fn a_family_takes_the_terms_asked_for() {
    let family = Shape::family(12);
    assert!(family.len() > 10 && family.iter().all(|shape| shape.terms() == 12));
    assert_eq!(Shape::new(&[0, 1]).origin(Origin::Ordinary).terms(), 3);
}

#[test]
fn tells_bad_input_from_a_missing_approximant() {
    let options = DifferentialOptions::new;
    assert_eq!(
        shaped(&[2, 2], 0).fit(&lambert(3)).err(),
        Some(Error::TooFewTerms {
            needed: 6,
            given: 4
        })
    );
    for bad in [
        shaped(&[2], 0),
        shaped(&[usize::MAX, 1], 0),
        options().singularity(Exact::zero()),
        options().tolerance(f64::NAN),
    ] {
        assert!(bad.fit(&lambert(9)).unwrap_err().is_bad_input());
    }
    assert!(options().fit(&[]).unwrap_err().is_bad_input());
    assert_eq!(
        options().fit_f64(&[1.0, f64::NAN, 1.0]).err(),
        Some(Error::NotFinite)
    );
    assert_eq!(
        options().fit_f64(&[1.0, 1.0, f64::INFINITY]).err(),
        Some(Error::NotFinite)
    );
    // With a zero linear term, the only equation of this shape is f′ = 0.
    let missing = options()
        .shape(Shape::new(&[1, 1]))
        .fit(&list("1,0,1,1"))
        .unwrap_err();
    assert!(missing == Error::DoesNotExist && !missing.is_bad_input());
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(5), cases: 60, ..ProptestConfig::default() })]

    #[test]
    fn near_zero_every_approximant_is_its_series(integers in prop::collection::vec(1i64..30, 3..11)) {
        let series: Vec<Exact> = integers.into_iter().map(Exact::from).collect();
        let x = exact("1e-7");
        let truncated = series.iter().rev().fold(Exact::zero(), |sum, c| sum * &x + c);
        let value = fit(&series).value(&x, Digits::DOUBLE).unwrap().to_f64().unwrap();
        prop_assert!((value / truncated.to_f64() - 1.0).abs() < 1e-14);
    }
}
