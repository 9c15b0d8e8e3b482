use resum_numeric::{Big, Digits, Field, PrecisionError, Tracked, certify};

use crate::exact;

fn certified(compute: impl Fn(usize) -> Big) -> Result<String, PrecisionError> {
    let numbers = certify(Digits::new(20)?, 0, |bits| Ok(Some(vec![compute(bits)])));
    numbers.map(|numbers| format!("{:#}", numbers[0]))
}

#[test]
fn a_term_absorbed_at_low_precision_is_not_lost() {
    let value = certified(|bits| {
        let number = |text| Tracked::new(&exact(text), bits);
        let tiny = number("1") + number("1e-500") - number("1");
        (tiny * number("1e500") + number("1")).big().clone()
    });
    assert_eq!(value.unwrap(), "2");
}

#[test]
fn an_exact_zero_is_recognised() {
    let value = certified(|bits| {
        let number = |text| Tracked::new(&exact(text), bits);
        (number("0.1") + number("0.2") - number("0.3"))
            .big()
            .clone()
    });
    assert_eq!(value.unwrap(), "0");
}

#[test]
fn noise_beside_a_real_result_is_dropped() {
    let value = certified(|bits| Big::pi(bits).times_i().exp().unwrap());
    assert_eq!(value.unwrap(), "-1");
}

#[test]
fn a_result_that_never_settles_is_an_error() {
    let value = certified(|bits| Big::from_c64(bits as f64, bits));
    assert!(matches!(
        value,
        Err(PrecisionError::LimitReached { digits: 20, .. })
    ));
    assert!(Digits::new(0).is_err() && Digits::new(10_001).is_err());
}

#[test]
fn elementary_functions_hold_thousands_of_digits() {
    let bits = 10_000;
    let close = |a: Big, b: Big| (a - &b).log2_abs() < b.log2_abs() + 50.0 - bits as f64;
    let number = |text| Big::new(&exact(text), bits);
    // Machin's formula, by its own series.
    let arctan = |n: i64| {
        let term = |k: i64| {
            number("1")
                .int(-n * n)
                .powi(-k)?
                .over(&number("1").int(n * (2 * k + 1)))
        };
        (0..2200)
            .filter_map(term)
            .fold(number("0"), |sum, term| sum + term)
    };
    assert!(close(
        Big::pi(bits),
        number("16") * arctan(5) - number("4") * arctan(239)
    ));
    for z in [
        "2",
        "1e-5000",
        "-3+1e-400i",
        "-3-1e-400i",
        "0.6+0.8i",
        "1.00000001",
    ]
    .map(number)
    {
        let root = z.ln().unwrap().times_power_of_two(-1).exp().unwrap();
        assert!(close(root, z.sqrt().unwrap()), "{z:?}");
    }
}
