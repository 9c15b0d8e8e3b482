//! Series whose approximant is a limit of the general form, or does not exist.

use resum_factor::{Factor, FactorError, FactorOptions, SingularKind, ValueError};
use resum_numeric::{Digits, Exact, Notation, Number};

use crate::{exact, fit, formula, series, value};

const EXP_OF_POLE: &str = "1,1,3/2,13/6,73/24,167/40,4051/720";

#[test]
fn each_kind_prints_evaluates_differentiates_and_re_expands() {
    let e = 1f64.exp();
    for (terms, lowest, printed, x, expected) in [
        ("1,1,1,1,1,1,1,1,1,1", 2, "(1 - x)^(-1)", 0.5, [2.0, 4.0]),
        ("1,1,1/2,1/6,1/24,1/120", 2, "exp(x)", 1.0, [e, e]),
        (EXP_OF_POLE, 4, "exp(x / (1 - x))", 2.0, [1.0 / (e * e); 2]),
        (
            "1,0,-1/2,0,3/8,0,-5/16",
            4,
            "(1 + x^2)^(-0.5)",
            0.75,
            [0.8, -0.384],
        ),
        (
            "1,0,-1/2,0,1/24",
            4,
            "(1 - 0.57735 x)^(1.5) (1 + 0.57735 x)^(1.5)",
            1.5,
            [0.125, -0.75],
        ),
        ("0,0,-2,-2,-2,-2", 4, "-2 x^2 (1 - x)^(-1)", 2.0, [8.0, 0.0]),
        ("1,2,2,2,2,2", 4, "(1 - x)^(-1) (1 + x)", 2.0, [-3.0, 2.0]),
        ("-7,0,0,0", 0, "-7", 3.0, [-7.0, 0.0]),
        ("0,0,0", 0, "0", 3.0, [0.0, 0.0]),
        ("1,3,3,1,0", 1, "(1 + x)^3", -1.0, [0.0, 0.0]),
        ("1,0,-1,0,1/2,0", 4, "exp(-x^2)", 1.0, [1.0 / e, -2.0 / e]),
        // A fitted node lands on the pin.
        (
            "1,1,-1/2,1/6",
            3,
            "exp(x / (1 + x))",
            1.0,
            [e.sqrt(), e.sqrt() / 4.0],
        ),
        ("1,-1,0,0", 2, "(1 - x)", 1.0, [0.0, -1.0]),
    ] {
        let terms = series(terms);
        for order in lowest..terms.len() {
            let factor = FactorOptions::new().order(order).fit(&terms).unwrap();
            assert_eq!(formula(&factor), printed, "order {order}");
            for (ours, right) in factor
                .value_and_slope_f64(x)
                .unwrap()
                .into_iter()
                .zip(expected)
            {
                assert!(
                    (ours - right).abs() <= 1e-13 * right.abs(),
                    "{printed}: {ours}"
                );
            }
            let digits = Digits::new(50).unwrap();
            let input: Vec<_> = terms
                .iter()
                .map(|term| Number::from_exact(term, digits))
                .collect();
            assert_eq!(factor.coefficients(terms.len() - 1, digits).unwrap(), input);
        }
    }
}

#[test]
fn carnahan_starling_is_exact_from_order_8() {
    let terms: Vec<Exact> = (0..13).map(|n| (n * n + 3 * n).max(1).into()).collect();
    assert_eq!(
        value(&Factor::new(&terms[..=6]).unwrap(), "1/2", 12),
        "13.0169455167"
    );
    for order in 8..=12 {
        let factor = Factor::new(&terms[..=order]).unwrap();
        assert_eq!(
            (value(&factor, "1/2", 80), value(&factor, "2", 80)),
            ("13".into(), "1".into())
        );
        assert_eq!(factor.is_exact(), order > 8);
    }
}

#[test]
fn a_missing_order_names_those_that_exist() {
    let absent = |terms| Factor::new(&series(terms)).unwrap_err();
    assert_eq!(
        absent("1,0,-1/2"),
        FactorError::DoesNotExist {
            order: 2,
            nearest: vec![1, 4]
        }
    );
    assert!(
        absent("1,0,-1/2")
            .to_string()
            .ends_with("order 1 and order 4 do")
    );
    assert_eq!(
        absent("1,0,0,0,1"),
        FactorError::DoesNotExist {
            order: 4,
            nearest: vec![3, 8]
        }
    );
    assert_eq!(
        Factor::new(&[]).unwrap_err(),
        FactorError::TooFewTerms {
            needed: 1,
            given: 0
        }
    );
}

#[test]
fn conjugate_nodes_are_listed_apart() {
    let form = fit("1,0,-1/2,0,3/8").form(Digits::DOUBLE).unwrap();
    let listed: Vec<_> = form
        .factors
        .iter()
        .map(|f| format!("{:#} {:#}", f.a, f.n))
        .collect();
    assert_eq!(listed, ["0+1i -0.5", "0-1i -0.5"]);
    // exp(2 arctan x).
    let spiral = fit("1,2,2,2/3,-2/3")
        .formula(Notation::Python, Digits::DOUBLE)
        .unwrap();
    assert_eq!(spiral, "abs((1 + (1j) * x)**(-1j))**2");
}

#[test]
fn singular_points_are_errors() {
    let digits = Digits::DOUBLE;
    for (terms, x) in [("1,3,9", "1/3"), (EXP_OF_POLE, "1"), ("1,2,6", "1/4")] {
        assert_eq!(
            fit(terms).value(&exact(x), digits),
            Err(ValueError::Singular {
                x: Box::new(exact(x))
            })
        );
    }
    let root = fit("1,-1/2,-1/8");
    assert_eq!(value(&root, "1", 5), "0");
    assert!(matches!(
        root.taylor_at(&exact("1"), 1, digits),
        Err(ValueError::Singular { .. })
    ));
    assert_eq!(
        fit(EXP_OF_POLE).singularities(digits).unwrap()[0].kind,
        SingularKind::Essential
    );
    assert_eq!(fit(EXP_OF_POLE).singularity(digits), Ok(None));
    assert_eq!(
        fit("1,1,1/2").value(&exact("1e50"), digits),
        Err(ValueError::OutOfRange)
    );
    assert_eq!(
        fit("1,1,1/2").value_f64(1000.0),
        Err(ValueError::OutOfRange)
    );
}

#[test]
fn nearly_degenerate_series_keep_their_digits() {
    // A = −2e-200 and n = −5e199: the exponential to 200 digits.
    let nearly_exp =
        Factor::new(&[exact("1"), exact("1"), exact("1/2") + exact("1e-200")]).unwrap();
    assert_eq!(value(&nearly_exp, "1", 20), "2.7182818284590452354");
    for sign in ["1e-120", "-1e-120"] {
        let mut terms = series(EXP_OF_POLE)[..5].to_vec();
        terms[4] = &terms[4] + exact(sign);
        assert_eq!(
            value(&Factor::new(&terms).unwrap(), "1/2", 20),
            "2.7182818284590452354"
        );
    }
    // An exponent that misses an integer, however narrowly, makes a branch point.
    let nearly_pole = Factor::new(&[exact("1"), exact("1"), exact("1") + exact("1e-90")]).unwrap();
    assert!(matches!(
        nearly_pole.value_f64(2.0),
        Err(ValueError::PastBranchPoint { .. })
    ));
}

#[test]
fn complex_series_and_points_take_the_principal_branch() {
    assert_eq!(value(&fit("1,i,-1"), "1/2", 10), "0.8+0.4i");
    assert_eq!(value(&fit("1,1/2,-1/8"), "-4+4i", 10), "1+2i");
    assert_eq!(value(&fit("1,1/2,-1/8"), "-5-1e-20i", 10), "2.5e-21-2i");
    assert!(value(&fit("1,1/2,-1/8"), "-5-1e-100i", 10).ends_with("-2i"));
    let turned = fit("1,1/2i,1/8").value(&exact("2i"), Digits::DOUBLE);
    assert!(matches!(turned, Err(ValueError::PastBranchPoint { .. })));
}
