use proptest::prelude::*;
use resum_numeric::{Big, Digits, Exact, Field, Number, ParseExactError, lift, solve};

use crate::{exact, seeded};

#[test]
fn reads_and_prints_exact_numbers() {
    for (text, shown) in [
        ("28.22451", "28.22451"),
        ("-1.5e-3", "-0.0015"),
        ("+.5", "0.5"),
        ("2.", "2"),
        ("2/-6", "-1/3"),
        ("1.25e-30", "1.25e-30"),
        ("1/1048576", "1/1048576"),
        ("1e-3+2e+2i", "0.001+200i"),
        ("1/3 - 2/3i", "1/3-2/3i"),
        ("-i", "0-1i"),
    ] {
        assert_eq!(exact(text).to_string(), shown);
        assert_eq!(exact(shown), exact(text));
    }
    assert_eq!(format!("{:#}", exact("0.375")), "3/8");
    assert_eq!(Exact::from_f64(0.1), Some(exact("1/10")));
    assert_eq!(Exact::from_f64(f64::NAN), None);
}

#[test]
fn refuses_what_is_not_a_number() {
    for text in [
        "", "-", ".", "e5", "1e", "NaN", "inf", "1_000", "0x10", "1 2", "--1", "1.2.3", "é",
    ] {
        assert_eq!(
            text.parse::<Exact>(),
            Err(ParseExactError::Syntax),
            "{text}"
        );
    }
    assert_eq!(
        "1/0".parse::<Exact>(),
        Err(ParseExactError::ZeroDenominator)
    );
    for text in ["1e999999999", "1e-99999999999999999999"] {
        assert!(matches!(
            text.parse::<Exact>(),
            Err(ParseExactError::ExponentTooLarge { .. })
        ));
    }
}

#[test]
fn prints_the_asked_digits() {
    for (value, digits, shown) in [
        ("2/3", 5, "0.66667"),
        ("-0.99999", 3, "-1.00"),
        ("1000", 4, "1000"),
        ("1000", 3, "1.00e3"),
        ("0.001", 2, "0.0010"),
        ("1e-400", 2, "1.0e-400"),
        ("9.6", 1, "1e1"),
        ("0", 5, "0"),
        ("1/3-2i", 3, "0.333-2.00i"),
    ] {
        let number = Number::from_exact(&exact(value), Digits::new(digits).unwrap());
        assert_eq!(number.to_string(), shown);
    }
    let number = Number::from_exact(&exact("1.25001"), Digits::DOUBLE);
    assert_eq!(
        format!("{number:#} {number:.4} {number:>#6.4}"),
        "1.25001 1.250   1.25"
    );
}

#[test]
fn a_double_is_given_only_where_it_is_the_value() {
    let double = |text| Number::from_exact(&exact(text), Digits::DOUBLE).to_f64();
    assert_eq!(double("-0.1"), Some(-0.1));
    assert_eq!(double("0"), Some(0.0));
    assert_eq!(
        [double("1+1e-30i"), double("1e400"), double("1e-400")],
        [None; 3]
    );
}

#[test]
fn undefined_operations_give_none() {
    let zero = Big::new(&Exact::zero(), 64);
    assert!(zero.inverse().is_none() && zero.ln().is_none() && zero.powi(-1).is_none());
    assert!(Big::new(&exact("1e30"), 64).exp().is_none());
    assert!(zero.int(3).powi(i64::MAX).is_none() && exact("3").powi(i64::MAX).is_none());
    assert!(Field::ln(&-1.0).is_none() && 1.0.over(&0.0).is_none());
}

#[test]
fn singular_systems_are_recognised() {
    let rows = |last: &str| vec![vec![exact("0"), exact("2")], vec![exact(last), exact("1")]];
    let right = vec![exact("4"), exact("5")];
    assert_eq!(
        solve(rows("3"), right.clone()),
        Some(vec![exact("1"), exact("2")])
    );
    assert_eq!(solve(rows("0"), right), None);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn big_functions_agree_with_doubles(re in -9.0..9.0f64, im in prop_oneof![Just(0.0), -9.0..9.0f64]) {
        let z = resum_numeric::Complex64::new(re, im);
        let big = Big::from_c64(z, 100);
        let pairs = [(big.ln(), z.ln()), (big.exp(), z.exp()), (big.sqrt(), z.sqrt()), (big.inverse(), z.inv())];
        for (ours, theirs) in pairs {
            prop_assert!((ours.unwrap().to_c64() - theirs).norm() <= 1e-14 * theirs.norm());
        }
    }

    #[test]
    fn lifting_recovers_complex_fractions(parts in prop::array::uniform3(1..i64::MAX), n in 1..9i64) {
        let base = Exact::complex(&Exact::ratio(-parts[0], parts[1]).unwrap(), &parts[2].into());
        let compute = |zero: &resum_numeric::Modular| Some(vec![zero.exact(&base)?.powi(-n)?]);
        let expected = vec![base.powi(-n).unwrap()];
        prop_assert!(lift(false, 20_000, compute, |found| (found == expected).then_some(())).is_some());
    }
}
