//! The method alone on series from physics, whose sums come from their definitions.

// Expected values may come from the system's maths library.
#![allow(clippy::disallowed_methods)]

use resum_algebraic::method::AlgebraicMethod;
use resum_method::{Settings, Summation, conformance};
use resum_numeric::Exact;
use serde_json::Value;

fn number(text: &Value) -> Exact {
    text.as_str().unwrap().parse().unwrap()
}

fn mean_digits(knows_exponent: bool) -> f64 {
    let cases: Value = serde_json::from_str(include_str!("physics-sums.json")).unwrap();
    let mut scores = Vec::new();
    for (name, case) in cases.as_object().unwrap() {
        let series = Vec::from_iter(case["coefficients"].as_array().unwrap().iter().map(number));
        let mut settings = Settings::new();
        settings.exponent_at_infinity = case
            .get("exponent_at_infinity")
            .filter(|_| knows_exponent)
            .map(number);
        for order in [8, 12, 20] {
            let fitted = AlgebraicMethod.fit(&series[..=order], &settings).unwrap();
            for point in case["points"].as_array().unwrap() {
                let value = fitted.value_f64(number(&point["x"]).to_f64());
                let error =
                    value.map_or(1.0, |value| value / number(&point["value"]).to_f64() - 1.0);
                scores.push((-error.abs().log10()).clamp(0.0, 14.0));
            }
        }
        println!("{name}: {:.1?}", &scores[scores.len() - 9..]);
    }
    scores.iter().sum::<f64>() / scores.len() as f64
}

#[test]
fn it_has_its_digits_and_more_with_the_exponent() {
    let (alone, told) = (mean_digits(false), mean_digits(true));
    println!("{alone} digits, and {told} with the exponent");
    assert!(alone >= 3.8 && told > alone);
}

#[test]
fn it_conforms() {
    conformance::check(&AlgebraicMethod).unwrap();
}
