//! The point at infinity, and terms known there.

use serde_json::{Value, json};

use crate::*;

/// The exponent or the amplitude of an asymptote, as an estimate.
fn part(result: &Value, name: &str) -> Value {
    let end = |end: &str| &result["asymptote"][format!("{name}_{end}")];
    json!({"value": result["asymptote"][name], "low": end("low"), "high": end("high")})
}

#[test]
fn a_limit_stands_among_the_values_where_it_was_asked_for() {
    // (1 + 3x)/(1 + x).
    for method in ["auto", "pade", "factor", "weniger"] {
        let result = json(&format!(
            "sum 1,2,-2,2,-2,2,-2,2 --at 1,inf,3 --method {method}"
        ));
        assert_eq!(result["values"][1]["x"], "inf");
        assert_holds(&result["values"][1], 3.0, 1e-12);
        assert_close(&result["values"][2]["value"], 2.5, 1e-14);
        assert_holds(&part(&result, "exponent"), 0.0, 1e-12);
    }
    let csv = run("sum 1,2,-2,2,-2,2,-2 --at inf --format csv").text();
    assert!(
        csv.contains(",exponent,") && csv.contains("\ninf,3,"),
        "{csv}"
    );
    assert!(json("sum 1,2,-2,2 --at 1").get("asymptote").is_none());
}

#[test]
fn a_growing_function_has_an_asymptote_and_no_limit() {
    // (1 + 4x)^(1/2).
    for method in ["auto", "factor", "differential"] {
        let result = json(&format!(
            "sum 1,2,-2,4,-10,28,-84 --at inf --method {method}"
        ));
        assert_holds(&part(&result, "exponent"), 0.5, 1e-6);
        assert_holds(&part(&result, "amplitude"), 2.0, 1e-6);
        assert!(
            result["values"][0]["reason"]
                .as_str()
                .unwrap()
                .contains("x^0.5")
        );
    }
}

#[test]
fn a_rational_approximant_s_interval_reaches_the_true_exponent() {
    let result = json("sum 1,2,-2,4,-10,28,-84 --at inf --method pade");
    assert_close(&result["asymptote"]["exponent"], 0.0, 0.0);
    assert_holds(&part(&result, "exponent"), 0.5, 1.01);
}

#[test]
fn there_is_no_power_law_past_a_branch_point_or_for_an_exponential() {
    for series in ["1,2,6,20,70,252,924".into(), exponential(9)] {
        let result = json(&format!("sum {series} --at inf"));
        assert!(result["asymptote"].is_null() && result["values"][0]["reason"].is_string());
    }
}

#[test]
fn other_variables_have_their_exponent_in_x() {
    let result = json_of(
        "x^(1/2) - x + x^(3/2) - x^2 + x^(5/2) - x^3 + x^(7/2) - x^4 + O(x^(9/2))",
        "sum --at inf",
    );
    assert_holds(&result["values"][0], 1.0, 1e-12);
    let result = json_of(&sample("other-variable.csv"), "sum --at inf");
    assert_holds(&part(&result, "exponent"), -1.0, 1e-15);
    assert_holds(&result["values"][0], 0.0, 0.0);
}

#[test]
fn noise_widens_the_amplitude() {
    let result = json_of("1\n2\n-2±0.01\n", "sum --method factor --at inf");
    assert!(result["asymptote"]["amplitude_low"].is_null());
    // (1 + 4x)^(1/2), with its second term rough.
    let series = "n,a,err\n0,1,0\n1,2,1e-6\n2,-2,0\n3,4,0\n4,-10,0\n5,28,0\n6,-84,0\n";
    let amplitude = part(
        &json_of(series, "sum --at inf --exponent-at-infinity 1/2"),
        "amplitude",
    );
    assert_holds(&amplitude, 2.0, 0.01);
    assert!(number(&amplitude["high"]) - number(&amplitude["low"]) > 1e-8);
}

#[test]
fn terms_at_infinity_need_their_exponent() {
    run("sum 1,-1,2 --terms-at-infinity 1,2").refuses(2, "--exponent-at-infinity");
    run("sum 1,-1,2 --terms-at-infinity 0,2 --exponent-at-infinity -1").refuses(2, "first term");
}

#[test]
fn the_oscillator_s_amplitude_has_six_digits_from_order_twenty() {
    for method in ["auto", "mapping"] {
        let result = json(&format!(
            "sum anharmonic-oscillator --order 20 --at inf --method {method}"
        ));
        assert_close(&result["asymptote"]["amplitude"], 0.667_986_259_16, 5e-7);
        assert_holds(&part(&result, "amplitude"), 0.667_986_259_16, 0.02);
        assert_holds(&part(&result, "exponent"), 1.0 / 3.0, 1e-4);
    }
}

#[test]
fn auto_uses_terms_at_infinity() {
    // exp(x^2) erfc x.
    let line = "sum 1,-2/sqrt(pi),1,-4/(3*sqrt(pi)),1/2 --at 10 --exponent-at-infinity -1";
    let told = json(&format!(
        "{line} --terms-at-infinity 1/sqrt(pi),0,-1/(2*sqrt(pi))"
    ));
    assert_close(
        &told["values"][0]["value"],
        0.056_140_992_743_8,
        2e-4 * 0.056,
    );
    assert_eq!(told["values"][0]["methods"][0]["method"], "two-point");
}

#[test]
fn a_value_on_a_cut_is_complex_and_names_its_side() {
    // (1 - 4x)^(1/2) is -i at x = 1/2 + i0.
    let result = json("sum 1,-2,-2,-4,-10,-28,-84,-264,-858,-2860 --method algebraic --at 0.5");
    assert_holds(&result["values"][0], 0.0, 1e-12);
    assert_close(&result["values"][0]["imag"], -1.0, 1e-14);
    assert!(warning(&result, "on-cut").unwrap().contains("x + i0"));
}

#[test]
fn an_approximant_that_does_not_move_has_not_converged() {
    // 1 + arctan x tends to 1 + π/2, and Levin's transform of it to 1 at every order.
    let line = "sum 1,1,0,-1/3,0,1/5,0,-1/7,0,1/9,0,-1/11,0,1/13,0,-1/15 --at inf";
    let limit = &json(line)["values"][0];
    if !limit["value"].is_null() {
        assert_holds(limit, 1.0 + std::f64::consts::FRAC_PI_2, 3.0);
    }
    // √(1 + x) + √(1 + 3x), whose root approximants of orders 4 to 7 are the same.
    let line =
        "sum 2,2,-5/4,7/4,-205/64,427/64,-7665/512,18051/512 --exponent-at-infinity 1/2 --at inf";
    assert_holds(&part(&json(line), "amplitude"), 1.0 + 3_f64.sqrt(), 0.5);
}

#[test]
fn an_uncertain_exponent_gives_no_limit() {
    let result = json(&format!("sum 0,{} --at inf", logarithm(20)));
    assert!(
        result["values"][0]["value"].is_null(),
        "{}",
        result["values"]
    );
}

#[test]
fn a_contradicted_term_at_infinity_is_reported() {
    let result =
        json("sum 1,2,-2,4,-10,28,-84 --exponent-at-infinity 1/2 --terms-at-infinity 5 --at inf");
    assert!(warning(&result, "option-ignored").is_some());
}

#[test]
fn the_mapping_s_interval_shows_that_it_has_settled() {
    let result = json("sum anharmonic-oscillator --method mapping --order 20 --at 1000");
    assert_holds(&result["values"][0], 6.694_220_850_50, 1e-3);
}

#[test]
fn a_recognised_equation_is_followed_to_its_limit() {
    let arctan = list(16, |n| {
        if n % 2 == 0 {
            "0".into()
        } else {
            format!("{}1/{n}", sign(n / 2))
        }
    });
    let logistic = "1/2,1/4,0,-1/48,0,1/480,0,-17/80640,0,31/1451520,0,-691/319334400,0,5461/24908083200,0,-929569/41845579776000";
    for (series, truth) in [
        (arctan.as_str(), std::f64::consts::FRAC_PI_2),
        (logistic, 1.0),
    ] {
        assert_holds(
            &json(&format!("sum {series} --at inf"))["values"][0],
            truth,
            1e-6,
        );
    }
}
