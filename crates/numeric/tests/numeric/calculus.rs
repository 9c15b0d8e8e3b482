use resum_numeric::{QuadratureError, integrate};

#[test]
fn integrates_a_sharp_peak() {
    let value = integrate(|x| Some(1.0 / (1e-6 + x * x)), -1.0, 1.0, 1e-13).unwrap();
    assert!((value / (2e3 * 1e3f64.atan()) - 1.0).abs() < 1e-13);
}

#[test]
fn reports_a_divergent_or_undefined_integral() {
    assert!(integrate(|x| Some(1.0 / x), 0.0, 1.0, 1e-10).is_err());
    let undefined = integrate(|x| Some((0.5 - x).sqrt()), 0.0, 1.0, 1e-10);
    assert!(matches!(undefined, Err(QuadratureError::Undefined { x }) if x > 0.5));
}
