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
