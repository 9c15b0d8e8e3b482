//! Integrating equations whose solutions are known.

use resum_differential::{DifferentialError as Error, DifferentialOptions, Origin, Shape};
use resum_numeric::{Digits, Exact};

use crate::series::*;

fn blocked_at(series: &[Exact], x: &str) -> f64 {
    let fit = fit(series);
    let quick = fit
        .options()
        .fit_f64(&doubles(series))
        .unwrap()
        .value(exact(x).to_f64());
    match (fit.value(&exact(x), digits(8)), quick) {
        (Err(Error::SingularityOnPath { at }), Err(Error::SingularityOnPath { at: rough }))
            if (at - rough).norm() < 1e-10 =>
        {
            at.re
        }
        other => panic!("not blocked alike: {other:?}"),
    }
}

#[test]
fn a_divergent_series_gets_its_borel_sum() {
    let fit = fit(&euler(6));
    assert_eq!(value(&fit, "1"), "0.5963473623231940743410785");
    assert_eq!(
        value(&fit, "1+i"),
        "0.528401544932091381386174-0.1582622289249632109511719i"
    );
    assert_eq!(value(&fit, "0"), "1");
    assert_eq!(fit.value(&exact("-1"), digits(8)), Err(Error::StokesLine));
    let quick = DifferentialOptions::new()
        .fit_f64(&doubles(&euler(6)))
        .unwrap();
    assert!((quick.value(1.0).unwrap() - 0.596_347_362_323_194).abs() < 1e-13);
    assert_eq!(quick.value(-1.0), Err(Error::StokesLine));
    let steep = by_ratio(7, |n| Exact::from(-(2 * n + 1) * (2 * n + 2)));
    assert_eq!(
        value(&crate::series::fit(&steep), "1"),
        "0.6214496242358133576392657"
    );
}

#[test]
fn a_convergent_series_is_summed_at_an_irregular_origin() {
    // This is the start of Carnahan–Starling, whose smallest first-order equation is irregular.
    let series = list("1,4,10,18,28,40,54,70,88,108");
    assert_eq!(value(&fit(&series), "1/2"), "13");
    let irregular = Shape::new(&[2, 1])
        .inhomogeneous(2)
        .origin(Origin::Irregular);
    let fit = DifferentialOptions::new()
        .shape(irregular)
        .fit(&series)
        .unwrap();
    assert_eq!(value(&fit, "1/2"), "13");
}

#[test]
fn poles_and_apparent_singularities_are_passed() {
    assert_eq!(value(&fit(&list("1,1,1,1,1")), "3"), "-0.5");
    // (1 − x) eˣ: its equation is singular at its zero.
    let factorials = by_ratio(8, |n| Exact::ratio(1, n + 1).unwrap());
    let series: Vec<Exact> = factorials
        .iter()
        .zip(0..)
        .map(|(c, n)| c * Exact::from(1 - n))
        .collect();
    let fit = fit(&series);
    assert_eq!(value(&fit, "2"), "-7.389056098930650227230427");
    assert_eq!(
        format!("{:?}", fit.taylor_at(&exact("1"), 1, digits(10)).unwrap()),
        "[0, -2.718281828]"
    );
    assert_eq!(fit.singularity(Digits::DOUBLE), Ok(None));
}

#[test]
fn a_branch_point_on_the_path_is_named() {
    assert_eq!(blocked_at(&power("2", "-1/2", 5), "3"), 0.5);
    assert_eq!(blocked_at(&list("1,1,1,1,1"), "1"), 1.0);
    assert_eq!(
        blocked_at(&list("0,1,0,1/3,0,1/5,0,1/7,0,1/9,0,1/11"), "-2"),
        -1.0
    );
    let confluent = sum(&power("1/3", "7/4", 10), &power("1/3", "5/4", 10));
    assert_eq!(blocked_at(&rounded(&confluent, 40), "4"), 3.0);
    assert_eq!(value(&fit(&power("1", "-1/2", 5)), "4+4i"), "1-2i");
}

#[test]
fn a_finite_limit_at_a_singularity_is_a_value() {
    let basel: Vec<Exact> = (1..10).map(|n| Exact::ratio(1, n * n).unwrap()).collect();
    assert_eq!(value(&fit(&basel), "1"), "1.644934066848226436472415");
    assert_eq!(value(&fit(&list("1,1,2,5,14,42,132")), "1/4"), "2");
    assert!(fit(&basel).taylor_at(&exact("1"), 1, digits(8)).is_err());
}

#[test]
fn finds_position_exponent_and_amplitude() {
    let found = |series: &[Exact]| {
        let point = fit(series).singularity(digits(25)).unwrap().unwrap();
        format!(
            "{:?} {:?} {:?}",
            point.position, point.exponent, point.amplitude
        )
    };
    let background = power("-1/2", "1/2", 12);
    assert_eq!(
        found(&sum(&power("1/16", "7/4", 12), &background)),
        "16 Some(1.75) Some(128)"
    );
    assert_eq!(
        found(&sum(&power("2", "1", 12), &background)),
        "0.5 Some(1) Some(0.5)"
    );
    assert_eq!(found(&list("1,1/2,1/3,1/4,1/5,1/6")), "1 Some(0) None");
    // x/(1 − 4x²)² ≈ (1/32)/(1/2 − x)².
    assert_eq!(
        found(&list("0,1,0,8,0,48,0,256,0,1280")),
        "0.5 Some(2) Some(0.03125)"
    );
}

#[test]
fn takes_complex_series() {
    let turned = rescaled(&power("1", "-1/2", 6), "i");
    assert_eq!(value(&fit(&turned), "3i"), "2");
    assert_eq!(value(&fit(&turned), "-4+2i"), "2+1i");
}

#[test]
fn a_point_out_of_reach_is_refused() {
    let quick = DifferentialOptions::new()
        .fit_f64(&doubles(&euler(6)))
        .unwrap();
    assert_eq!(quick.value(1e300), Err(Error::DoublesNotEnough));
    assert!(
        fit(&euler(6))
            .value(&exact("1"), digits(1001))
            .unwrap_err()
            .is_bad_input()
    );
}
