//! `auto` on series that end or satisfy an equation.

use resum_study::{Digits, Exact, FailureKind, Notation, Study};

use crate::{assert_holds, built_in, first, problem, study, summary, warns};

#[test]
fn polynomials_are_their_own_sum() {
    for (list, value) in [("1 2 3 0 0", 86.0), ("3 0 0", 3.0), ("0 0 0 0", 0.0)] {
        let seeming = summary(study(list), "5");
        assert_eq!(first(&seeming).value.to_f64(), Some(value));
        assert!(warns(&seeming, "pattern-assumed"));
        assert!(first(&seeming).truncation.is_none_or(|width| width > 1.0));
        let found = summary(study(&format!("{list} 0 0 0")), "5");
        assert_holds(first(&found), value, 1e-15);
        assert!(found.warnings.is_empty());
    }
    // The gaps of 1 + 2x + 2x⁴ + 2x⁹ + … are no end.
    assert!(!study("1 2 0 0 2 0 0 0 0").fit().unwrap().is_recognised());
}

#[test]
fn a_closed_form_has_a_formula_and_any_digits() {
    let rods = built_in("hard-rods").digits(Digits::new(40).unwrap());
    let formula = rods.fit().unwrap().formula(Notation::Text, Digits::DOUBLE);
    assert_eq!(formula.unwrap(), "1 / (1 - x)");
    assert_eq!(
        first(&summary(rods, "0.25")).value.to_string(),
        format!("1.{}", "3".repeat(39))
    );
    assert!(built_in("four-factors").fit().unwrap().factor().is_some());
}

#[test]
fn linear_and_nonlinear_equations_give_nearly_all_digits() {
    let cases = [
        ("log", 6, "10", 11_f64.ln() / 10.0),
        ("euler", 6, "1", 0.596_347_362_323_194),
        ("tanh", 12, "49", 7_f64.tanh() / 7.0),
        ("lambert", 12, "1", 0.567_143_290_409_783_8),
    ];
    for (name, order, x, truth) in cases {
        let found = summary(Study::new(&problem(name)).order(order), x);
        assert_holds(first(&found), truth, 1e-11);
        let next = problem(name)[order + 1].to_f64();
        assert_holds(found.predicted[0].estimate.as_ref().unwrap(), next, 1e-14);
    }
}

#[test]
fn coefficients_rounded_to_doubles_keep_their_rounding_in_the_interval() {
    let doubles = problem("log")
        .into_iter()
        .take(11)
        .map(|a| Exact::from_f64(a.to_f64()).unwrap());
    let study = Study::new(&doubles.collect::<Vec<_>>());
    assert!(study.fit().unwrap().is_recognised());
    assert_holds(first(&summary(study, "10")), 11_f64.ln() / 10.0, 1e-10);
}

#[test]
fn coincidences_are_not_equations() {
    for name in ["saw-square", "saw-cubic", "ising-square"] {
        for order in 2..=14 {
            assert!(
                !built_in(name).order(order).fit().unwrap().is_recognised(),
                "{name} {order}"
            );
        }
    }
    // A symmetry gives the Padé approximant of Stirling's series one coefficient for free.
    assert!(
        !Study::new(&problem("stirling"))
            .order(5)
            .fit()
            .unwrap()
            .is_recognised()
    );
    let mut spoilt = problem("log");
    spoilt[20] = &spoilt[20] + "1e-15".parse::<Exact>().unwrap();
    assert!(!Study::new(&spoilt).fit().unwrap().is_recognised());
    let uncertain = Study::new(&problem("log")).uncertainties(&[None, Some(1e-3)]);
    assert!(!uncertain.fit().unwrap().is_recognised());
}

#[test]
fn a_recognised_branch_point_is_not_passed() {
    let found = summary(study("1 1 2 5 14 42 132 429 1430"), "-2 1");
    assert_holds(first(&found), 0.5, 1e-11);
    assert_eq!(
        found.values[1].estimate.as_ref().unwrap_err().kind(),
        FailureKind::BranchPoint
    );
    assert_holds(&found.singularity.unwrap().exponent, -0.5, 1e-9);
}

#[test]
fn a_singularity_has_a_value_only_if_it_is_finite() {
    let infinite = summary(Study::new(&problem("lattice-gas")).order(8), "1");
    assert!(infinite.values[0].estimate.is_err() && warns(&infinite, "pole"));
    let basel = summary(Study::new(&problem("basel")).order(8), "1");
    assert_holds(first(&basel), std::f64::consts::PI.powi(2) / 6.0, 1e-10);
}

#[test]
fn a_series_with_no_single_sum_gives_the_principal_value() {
    let found = summary(study("1 1 2 6 24 120 720 5040 40320"), "1");
    assert!((first(&found).value.to_f64().unwrap() - 0.697_174_883_235_066).abs() < 1e-8);
    assert!(first(&found).truncation.unwrap() >= 1.1557 && warns(&found, "borel-ambiguity"));
}
