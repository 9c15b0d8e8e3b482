//! `auto` on series that satisfy no small equation.

use resum_study::{Complex64, Digits, Exact, FailureKind, Method, Study};

use crate::{assert_holds, built_in, first, parse, problem, study, summary, warns};

/// ln(1 + ln(1 + x)) / x through x^10.
fn log_log() -> Vec<Exact> {
    problem("log-log")[..11].to_vec()
}

fn rescaled(series: &[Exact], of_f: &str, of_x: &str) -> Vec<Exact> {
    let (mut scale, step): (Exact, Exact) = (of_f.parse().unwrap(), of_x.parse().unwrap());
    let next = |a: &Exact| {
        let term = a * &scale;
        scale = &scale * &step;
        term
    };
    series.iter().map(next).collect()
}

#[test]
fn values_and_predictions_have_honest_intervals() {
    let found = summary(Study::new(&log_log()), "3");
    assert_holds(first(&found), 4_f64.ln().ln_1p() / 3.0, 1e-2);
    assert_holds(
        found.predicted[0].estimate.as_ref().unwrap(),
        problem("log-log")[11].to_f64(),
        1e-3,
    );
    assert!(!Study::new(&log_log()).fit().unwrap().is_recognised());
    assert!(found.warnings.is_empty() && found.singularity.is_none());
    let total: f64 = found.values[0]
        .shares
        .iter()
        .map(|share| share.weight)
        .sum();
    assert!((total - 1.0).abs() < 1e-12 && found.explanation.len() == 2);
}

#[test]
fn units_change_nothing() {
    let plain = summary(Study::new(&log_log()), "2.7");
    for (of_f, of_x, x) in [
        ("1", "1e6", "2.7e-6"),
        ("1e-200", "1e-50", "2.7e50"),
        ("-7", "3", "0.9"),
    ] {
        let other = summary(Study::new(&rescaled(&log_log(), of_f, of_x)), x);
        let (scale, other): (f64, _) = (of_f.parse().unwrap(), first(&other));
        let value = other.value.to_f64().unwrap() / scale;
        // Rounding may decide whether a degenerate approximant joins in, but hardly moves the sum.
        let shift = (value - first(&plain).value.to_f64().unwrap()).abs();
        assert!(shift < 1e-3 * first(&plain).truncation.unwrap());
        let width = other.truncation.unwrap() / scale.abs();
        // A half-width is shown to two digits.
        assert!((width / first(&plain).truncation.unwrap() - 1.0).abs() < 1e-2);
    }
}

#[test]
fn a_value_beyond_doubles_is_given_without_an_interval() {
    let found = summary(Study::new(&rescaled(&log_log(), "1e500", "1")), "3");
    assert_eq!(format!("{:.4}", first(&found).value), "2.899e499");
    assert!(first(&found).interval.is_none());
}

#[test]
fn leading_zeros_and_even_series_are_the_same_problem() {
    let spread = log_log().into_iter().flat_map(|a| [Exact::zero(), a]);
    let found = summary(Study::new(&spread.collect::<Vec<_>>()), "-2");
    assert_holds(first(&found), -5_f64.ln().ln_1p() / 2.0, 1e-2);
    assert!(
        found.predicted[0]
            .estimate
            .as_ref()
            .unwrap()
            .value
            .is_zero()
    );
}

#[test]
fn complex_points_and_series_are_summed() {
    let z = Complex64::new(0.0, 1.5);
    let turned = rescaled(&log_log(), "1", "1i");
    for (series, x) in [(log_log(), "1.5i"), (turned, "1.5")] {
        let found = summary(Study::new(&series), x);
        let error = (first(&found).value.to_c64() - (1.0 + (1.0 + z).ln()).ln() / z).norm();
        assert!((error..1e-3).contains(&first(&found).truncation.unwrap()));
    }
}

#[test]
fn zero_gives_the_first_coefficient() {
    let fit = Study::new(&log_log()).fit().unwrap();
    assert_eq!((fit.value(0.0), fit.slope(0.0)), (Ok(1.0), Ok(-1.0)));
    assert_holds(first(&summary(Study::new(&log_log()), "0")), 1.0, 1e-15);
}

#[test]
fn the_curve_and_its_slope_follow_the_function() {
    let fit = Study::new(&log_log()).fit().unwrap();
    let xs: Vec<f64> = (1..=200).map(|k| f64::from(k) / 50.0).collect();
    for (&x, band) in xs.iter().zip(fit.band(&xs).unwrap()) {
        let log = x.ln_1p();
        let value = log.ln_1p() / x;
        assert!((fit.value(x).unwrap() - band.unwrap().value).abs() < 1e-12);
        assert!((fit.value(x).unwrap() - value).abs() < 1e-4, "{x}");
        assert!(
            (fit.slope(x).unwrap() - (1.0 / ((1.0 + x) * (1.0 + log)) - value) / x).abs() < 1e-4,
            "{x}"
        );
    }
}

#[test]
fn a_branch_point_is_found_and_not_passed() {
    let found = summary(built_in("ising-square").order(18), "0.5");
    let singularity = found.singularity.as_ref().unwrap();
    assert_holds(&singularity.position, 2_f64.sqrt() - 1.0, 2e-3);
    assert_holds(&singularity.exponent, 1.75, 0.05);
    let failure = found.values[0].estimate.as_ref().unwrap_err();
    assert!(failure.kind() == FailureKind::BranchPoint && failure.to_string().contains("0.4142"));
    assert!(warns(&found, "branch-point"));
}

#[test]
fn a_pole_is_passed_with_a_warning() {
    let found = summary(Study::new(&problem("gamma")[..13]), "-1.5");
    let truth = -2.0 * std::f64::consts::PI.sqrt();
    assert!(first(&found).interval.unwrap().contains(truth));
    assert!((first(&found).value.to_f64().unwrap() / truth - 1.0).abs() < 0.01);
    assert!(warns(&found, "past-singularity"));
}

#[test]
fn what_is_known_narrows_the_interval() {
    let oscillator = built_in("anharmonic-oscillator").order(12);
    let widths = [
        oscillator.clone(),
        oscillator.exponent_at_infinity("1/3".parse().unwrap()),
    ]
    .map(|study| {
        let found = summary(study, "10");
        assert_holds(first(&found), 1.504_972_407_778_89, 1.0);
        first(&found).truncation.unwrap()
    });
    assert!(widths[1] < widths[0] && widths[0] < 1e-6, "{widths:?}");
}

#[test]
fn what_does_not_converge_says_so() {
    assert!(warns(
        &summary(study("3 1 4 1 5 9 2 6 5 3 5"), "5"),
        "no-convergence"
    ));
    for few in ["3", "1 2"] {
        let found = summary(study(few), "0.1");
        assert!(first(&found).interval.is_none() && warns(&found, "no-convergence"));
    }
    assert!(warns(&summary(study("1 1 1 1"), "0.5"), "pattern-assumed"));
    // Three equal terms may go on in many ways.
    assert!(first(&summary(study("1 1 1"), "0.5")).truncation.unwrap() > 0.01);
}

#[test]
fn wild_coefficients_give_no_value() {
    let fit = study("1 1e9999 1 5").fit().unwrap();
    assert_eq!(
        fit.value(1.0).unwrap_err().kind(),
        FailureKind::NoConvergence
    );
}

#[test]
fn a_blend_does_not_pretend_to_more_digits() {
    let found = summary(Study::new(&log_log()).digits(Digits::new(40).unwrap()), "1");
    assert!(warns(&found, "digits-not-certified"));
    assert_eq!(first(&found).value.digits(), Digits::DOUBLE);
}

#[test]
fn each_step_of_the_convergence_is_the_fit_of_that_order() {
    for method in [Method::Auto, Method::Pade] {
        let study = Study::new(&log_log()).method(method);
        let steps = study.fit().unwrap().convergence(&parse("2"));
        let step = steps.iter().find(|step| step.order == 7).unwrap();
        let value = step.outcome.as_ref().unwrap().values[0].clone().unwrap();
        assert!((value.re - study.order(7).fit().unwrap().value(2.0).unwrap()).abs() < 1e-12);
    }
}
