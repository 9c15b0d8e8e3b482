//! Inputs on which common tools fail, with their right answers.

use resum_numeric::{Digits, Exact, Field, Notation};
use resum_pade::{Entry, Pade, PadeError, PadeTable, ValueError};

use crate::{by_ratio, exact, series, value};

const COS: &str = "1,0,-1/2,0,1/24,0,-1/720,0,1/40320,0,-1/3628800";

#[test]
fn gives_exact_coefficients_in_lowest_terms() {
    for (terms, (l, m), p, q) in [
        ("1,1,0,0,0", (2, 2), "1,1", "1"),
        ("1,1,1,1,1,1", (3, 2), "1", "1,-1"),
        (COS, (2, 4), "1,0,-61/150", "1,0,7/75,0,1/200"),
        ("1,-1/4,1/36,0", (1, 2), "1,-1/20", "1,1/5,1/45"),
        (
            "0,1,0,-1/6,0,1/120,0,-1/5040",
            (3, 4),
            "0,1,0,-31/294",
            "1,0,3/49,0,11/5880",
        ),
        ("3,1", (0, 0), "3", "1"),
        ("1,1", (0, 1), "1", "1,-1"),
        ("1,i", (0, 1), "1", "1,-i"),
        ("0,0,0", (1, 1), "0", "1"),
    ] {
        let pade = Pade::new(&series(terms), l, m).unwrap();
        let (p, q) = (series(p), series(q));
        assert_eq!(pade.degrees(), (p.len() - 1, q.len() - 1), "{terms}");
        assert_eq!(pade.exact().unwrap(), (p, q), "{terms}");
    }
}

#[test]
fn says_why_an_entry_does_not_exist() {
    let error = Pade::new(&series("1,0,1"), 1, 1).unwrap_err();
    let nearest = vec![(0, 2), (2, 0), (0, 1), (1, 0)];
    assert_eq!(
        error,
        PadeError::DoesNotExist {
            entry: (1, 1),
            reduced: (0, 0),
            missed_power: 2,
            nearest
        }
    );
    let error = Pade::new(&series(COS)[..7], 3, 3).unwrap_err();
    assert!(matches!(
        error,
        PadeError::DoesNotExist {
            reduced: (2, 2),
            missed_power: 6,
            ..
        }
    ));
    assert!(error.to_string().contains("[2/4], [4/2]"), "{error}");
}

#[test]
fn never_pads_with_zeros() {
    let too_few = |needed, given| PadeError::TooFewTerms { needed, given };
    assert_eq!(Pade::new(&series("1,1"), 1, 1).unwrap_err(), too_few(3, 2));
    assert_eq!(Pade::diagonal(&[]).unwrap_err(), too_few(1, 0));
    assert_eq!(
        Pade::new(&series("1"), usize::MAX, usize::MAX).unwrap_err(),
        too_few(usize::MAX, 1)
    );
    let too_long = Pade::diagonal(&vec![Exact::one(); 502]);
    assert!(matches!(
        too_long,
        Err(PadeError::OrderTooHigh { order: 501, .. })
    ));
}

#[test]
fn tables_know_their_blocks() {
    let table = PadeTable::new(&series(COS)).unwrap();
    assert_eq!(table.entry(2, 2), Some(Entry::Exists));
    assert_eq!(table.entry(3, 2), Some(Entry::Reduces { degrees: (2, 2) }));
    assert_eq!(
        table.entry(3, 3),
        Some(Entry::DoesNotExist {
            reduced: (2, 2),
            missed_power: 6
        })
    );
    assert_eq!((table.entry(6, 5), table.entries().count()), (None, 66));
}

#[test]
fn gives_known_values() {
    let exp = by_ratio(5, |n| (1, n));
    for (l, m, expected) in [(3, 2, "106/39"), (2, 3, "87/32")] {
        let expected =
            resum_numeric::Number::from_exact(&exact(expected), Digits::new(60).unwrap());
        assert_eq!(
            value(&Pade::new(&exp, l, m).unwrap(), "1", 60),
            format!("{expected:#}")
        );
    }
    assert_eq!(
        value(&Pade::new(&series("1,i"), 0, 1).unwrap(), "1/2", 17),
        "0.8+0.4i"
    );
    let euler = by_ratio(40, |n| (-n, 1));
    assert_eq!(
        value(&Pade::new(&euler, 10, 10).unwrap(), "1", 15),
        "0.596378883801044"
    );
    assert_eq!(
        value(&Pade::new(&euler, 20, 20).unwrap(), "1", 15),
        "0.5963475580362"
    );
}

#[test]
fn order_200_reaches_the_function() {
    let pade = Pade::diagonal(&by_ratio(200, |n| (-n, n + 1))).unwrap();
    assert_eq!(
        value(&pade, "1", 40),
        "0.6931471805599453094172321214581765680755"
    );
    // The poles are Gauss–Legendre nodes on the cut, whose weights add up to one.
    let poles = pade.poles(Digits::DOUBLE).unwrap();
    assert_eq!(poles.len(), 100);
    assert!(
        poles
            .iter()
            .all(|pole| pole.position.to_f64().unwrap() < -1.0 && !pole.is_spurious)
    );
    let (p, q) = pade.exact().unwrap();
    let at_infinity = p[100].over(&q[100]).unwrap().to_f64();
    let weights = poles
        .iter()
        .map(|pole| -(pole.residue.to_c64() / pole.position.to_c64()).re);
    assert!((weights.sum::<f64>() + at_infinity - 1.0).abs() < 1e-14);
}

#[test]
fn a_pole_or_a_complex_value_is_no_double() {
    let pade = Pade::diagonal(&series("1,3")).unwrap();
    assert!(matches!(
        pade.value(&exact("1/3"), Digits::DOUBLE),
        Err(ValueError::Singular { .. })
    ));
    assert_eq!(pade.value_f64(0.333_333_333_333_333_3), Ok(1e16));
    assert_eq!(pade.value_f64(f64::NAN), Err(ValueError::OutOfRange));
    let complex = Pade::diagonal(&series("1,i")).unwrap();
    assert!(matches!(
        complex.value_f64(1.0),
        Err(ValueError::NotReal { .. })
    ));
}

#[test]
fn prints_in_each_notation() {
    let pade = Pade::diagonal(&series("1,-1e-7,2e-14")).unwrap();
    let formula = |notation| pade.formula(notation, Digits::DOUBLE).unwrap();
    assert_eq!(formula(Notation::Text), "(1 + 1e-7 x) / (1 + 2e-7 x)");
    assert_eq!(formula(Notation::Python), "(1 + 1e-7 * x) / (1 + 2e-7 * x)");
    assert_eq!(
        formula(Notation::Latex),
        r"\frac{1 + 1 \times 10^{-7} x}{1 + 2 \times 10^{-7} x}"
    );
}

#[test]
fn a_term_that_two_precisions_both_drop_still_counts() {
    let power_of_two = |n: i64| exact("2").powi(n).unwrap();
    let step = power_of_two(-120) + power_of_two(-196);
    let pade = Pade::new(&series("1,1"), 0, 1).unwrap();
    let digits = Digits::new(25).unwrap();
    assert_eq!(
        pade.value(&(Exact::one() + &step), digits).unwrap(),
        resum_numeric::Number::from_exact(&-step.inverse().unwrap(), digits)
    );
}
