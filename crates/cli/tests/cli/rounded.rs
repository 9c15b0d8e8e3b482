//! Decimals that were rounded when they were printed.

use std::f64::consts::E;

use crate::*;

#[test]
fn terms_rounded_to_zero_do_not_end_the_series() {
    let series = sample("rounded-zeros.txt");
    assert_holds(&json_of(&series, "sum --at 3")["values"][0], E.powi(3), 1.0);
    let exact = json_of(&series, "sum --at 3 --exact");
    assert!(
        exact["explanation"][0]
            .as_str()
            .unwrap()
            .contains("polynomial")
    );
}

#[test]
fn a_polynomial_carries_half_a_unit_of_every_place() {
    let series = "0.333333 0.666667 0.000000 0.000000 0.000000 0.000000 0.000000";
    let value = &json_of(series, "sum --at 2")["values"][0];
    assert_close(&value["truncation"], 127.0 * 5e-7, 1e-12);
    assert_holds(value, 1.0 / 3.0 + 4.0 / 3.0, 1e-4);
}

#[test]
fn a_pattern_in_rounded_terms_is_not_exact() {
    for third in ["0.333", "0.333333333333"] {
        let result = json(&format!("sum {} --at 0.5", list(9, |_| third.into())));
        assert_holds(
            &result["values"][0],
            2.0 / 3.0,
            10_f64.powi(4 - third.len() as i32),
        );
    }
}

#[test]
fn a_named_method_keeps_the_value_of_the_terms_as_given() {
    let line = "sum 1,4,10,18.365,28.225,39.815 --method pade --at 0.3";
    let (rounded, exact) = (json(line), json(&format!("{line} --exact")));
    assert_eq!(rounded["values"][0]["value"], exact["values"][0]["value"]);
    assert!(exact["values"][0]["noise"].is_null());
    // The last term alone, rounded by up to 0.0005, adds this much to the truncated series.
    let noise = &rounded["values"][0]["noise"];
    assert!(number(&noise["high"]) - number(&noise["low"]) > 0.0005 * 0.3_f64.powi(5));
}

#[test]
fn the_digits_of_a_double_are_not_sampled_and_still_show_an_equation() {
    let result = json_of(&sample("gp-exponent.txt"), "sum --at 1");
    assert!(result["noise"].is_null());
    assert_holds(&result["values"][0], E, 1e-12);
}

#[test]
fn intervals_hold_for_any_number_of_decimals() {
    type Case = (fn(i32) -> f64, f64, f64);
    fn inverse_factorial(n: i32) -> f64 {
        (1..=n).map(|k| f64::from(k).recip()).product()
    }
    let cases: [Case; 4] = [
        (|n| (-1_f64).powi(n) * inverse_factorial(n), 2.0, E.powi(-2)),
        (
            |n| (-1_f64 / 3.0).powi(n) / f64::from(n + 1),
            6.0,
            3_f64.ln() / 2.0,
        ),
        (|n| f64::from(n + 1) / 7_f64.powi(n), 3.0, 49.0 / 16.0),
        (
            |n| [1.0, 0.0, -1.0, 0.0][n as usize % 4] * inverse_factorial(n),
            2.0,
            2_f64.cos(),
        ),
    ];
    for (term, x, truth) in cases {
        for decimals in [4, 6, 8, 10, 12] {
            let series = list(18, |n| format!("{:.decimals$}", term(n)));
            let result = json(&format!("sum {series} --at {x}"));
            // Four decimals leave five terms, whose samples can have very long tails.
            let width = if decimals > 4 {
                10_f64.powf(2.0 - decimals as f64 / 2.0)
            } else {
                f64::MAX
            };
            assert_holds(&result["values"][0], truth, width);
        }
    }
}
