//! Under `--digits`, `auto` prints only digits of the true function.

use resum::{Digits, Exact, Number};
use serde_json::Value;

use crate::{carnahan_starling, json, list, warning};

/// The number of digits printed, which must be those of `truth`.
#[track_caller]
fn right_digits(printed: &Value, truth: &str) -> usize {
    let printed = printed.to_string();
    let count = printed.replace('.', "").trim_start_matches('0').len();
    let truth = Number::from_exact(&truth.parse().unwrap(), Digits::new(count).unwrap());
    let [printed, truth] = [printed, truth.to_string()].map(|text| text.parse::<Exact>().unwrap());
    assert_eq!(printed, truth);
    count
}

fn digits_of_sum(series: &str, x: &str, truth: &str) -> usize {
    let result = json(&format!("sum {series} --at {x} --digits 30"));
    let count = right_digits(&result["values"][0]["value"], truth);
    assert_eq!(
        count < 30,
        warning(&result, "digits-not-certified").is_some()
    );
    count
}

#[test]
fn a_closed_form_of_exact_terms_has_all_digits() {
    assert_eq!(digits_of_sum(&carnahan_starling(11), "0.4", "187/27"), 30);
}

#[test]
fn a_solved_equation_has_fewer_than_a_double() {
    // (1 − √(1 − 4x))/(2x).
    let catalan = "1,1,2,5,14,42,132,429,1430,4862,16796,58786";
    assert!((12..17).contains(&digits_of_sum(catalan, "3/16", "4/3")));
}

#[test]
fn rounded_terms_limit_the_digits() {
    for (places, fewest) in [(11, 7), (16, 11)] {
        let geometric = list(8, |n| format!("{:.places$}", 3_f64.powi(-n)));
        assert!(digits_of_sum(&geometric, "0.2", "15/14") >= fewest);
        let ends = format!(
            "1,{:.places$},{:.places$},0,0,0,0,0,0",
            1.0 / 3.0,
            1.0 / 7.0
        );
        assert!(digits_of_sum(&ends, "1", "31/21") >= fewest);
    }
}

#[test]
fn a_blend_has_the_digits_of_its_interval() {
    // Z = tan(x)/x + x.
    let series = "1,1,1/3,0,2/15,0,17/315,0,62/2835,0,1382/155925";
    let x = 0.5_f64;
    let z = x.tan() / x + x;
    assert!((3..17).contains(&digits_of_sum(series, "0.5", &z.to_string())));
    let result = json(&format!("eos {series} --at 0.5 --digits 30"));
    let compressibility = 1.0 / (x.cos().powi(-2) + 2.0 * x);
    let state = &result["states"][0];
    assert!(right_digits(&state["z"], &z.to_string()) >= 3);
    assert!(right_digits(&state["compressibility"], &compressibility.to_string()) >= 2);
    assert!(warning(&result, "digits-not-certified").is_some());
}
