//! Series in other variables, sparse ones and sequences: every result is in the user's x.

use std::f64::consts::{LN_2, PI};

use crate::*;

fn rows(count: i32, row: impl Fn(i32) -> String) -> String {
    (0..count).map(|n| row(n) + "\n").collect()
}

/// ln x about 1.
fn logarithm_about_one() -> String {
    format!("0,{}", logarithm(12))
}

#[test]
fn a_series_about_a_point_is_summed_in_x() {
    for method in ["auto", "pade", "factor", "levin", "differential"] {
        let result = json_of(
            &logarithm_about_one(),
            &format!("sum --about 1 --at 2 --method {method}"),
        );
        assert_holds(&result["values"][0], LN_2, 1e-6);
    }
    let past = json_of(&logarithm_about_one(), "sum --about 1 --at -1");
    let reason = past["values"][0]["reason"].as_str().unwrap();
    let place: f64 = reason.rsplit("x = ").next().unwrap().parse().unwrap();
    assert!(place.abs() < 1e-6, "{reason}");
}

#[test]
fn a_singularity_and_its_amplitude_are_in_x() {
    // 1/(1 - 2/x)^(1/2) = x^(1/2) (x - 2)^(-1/2).
    let result = json_of(
        "1,1,3/2,5/2,35/8,63/8,231/16",
        "sum --about inf --method factor --order 2 --at 8/3,1",
    );
    assert_close(&result["values"][0]["value"], 2.0, 1e-14);
    assert!(
        result["values"][1]["reason"]
            .as_str()
            .unwrap()
            .ends_with("x = 2")
    );
    assert_close(&result["singularity"]["x_c"], 2.0, 1e-14);
    assert_close(&result["singularity"]["exponent"], 0.5, 1e-14);
    assert_close(&result["singularity"]["amplitude"], 2_f64.sqrt(), 1e-14);
    assert_eq!(result["formula"]["python"], "(1 - 2 * (1/x))**(-0.5)");
    assert!(result["prefactor"].is_null());
}

#[test]
fn a_column_of_negative_powers_is_a_series_in_one_over_x() {
    let result = json_of(&sample("other-variable.csv"), "sum --at 2");
    assert_holds(&result["values"][0], 0.361_328_616_888_222_6, 1e-9);
    assert_eq!(result["input"]["variable"]["t"], "1/x");
    let refused = run_with_input(
        "sum - --exponent-at-infinity 1".split(' '),
        sample("other-variable.csv").as_bytes(),
    );
    refused.refuses(2, "1/x");
}

#[test]
fn fractional_powers_are_real_on_one_side() {
    // exp(-√x)/√x.
    let series = rows(14, |n| format!("{}/2,{}1/{}", n - 1, sign(n), factorial(n)));
    let result = json_of(&format!("power,coefficient\n{series}"), "sum --at 2,-1,0");
    assert_holds(
        &result["values"][0],
        (-2_f64.sqrt()).exp() / 2_f64.sqrt(),
        1e-12,
    );
    assert!(result["values"][1]["value"].is_null() && result["values"][2]["value"].is_null());
    assert!(warning(&result, "not-real").is_some());
}

#[test]
fn many_digits_survive_an_irrational_variable() {
    // 1/(1 + √2) = √2 - 1.
    let result = json_of(
        "1 - x^(1/2) + x - x^(3/2) + O(x^2)",
        "sum --method pade --at 2 --digits 50",
    );
    assert_eq!(
        result["values"][0]["value"].to_string(),
        "0.41421356237309504880168872420969807856967187537695"
    );
}

#[test]
fn noise_is_scaled_with_the_value() {
    let plain = json_of("1\n-1±0.01\n1±0.01\n", "sum --method pade --at 4");
    let lowered = json_of(
        "power,a\n-2,1\n-1,-1±0.01\n0,1±0.01\n1,\n",
        "sum --method pade --at 4 --about 0",
    );
    for end in ["low", "high"] {
        let expected = number(&plain["values"][0]["noise"][end]) / 16.0;
        assert_close(&lowered["values"][0]["noise"][end], expected, 1e-12);
    }
}

#[test]
fn a_pade_entry_has_its_poles_in_x() {
    // 1/(1 - 2/x) = 1 + 2/(x - 2).
    let result = json_of("1,2,4", "pade --about inf --entry 1/1 --at 3");
    assert_close(&result["values"][0]["value"], 3.0, 1e-15);
    assert_close(&result["poles"][0]["re"], 2.0, 1e-15);
    assert_close(&result["poles"][0]["residue"]["re"], 2.0, 1e-15);
}

#[test]
fn an_equation_of_state_needs_a_series_in_x() {
    run("eos 1,4,10,18 --about 1").refuses(2, "not the virial series");
}

#[test]
fn a_comparison_runs_from_the_centre() {
    let folder = tempfile::tempdir().unwrap();
    let line = format!("compare --about 5 --out {}", folder.path().display());
    let result = json_of(&logarithm(8), &line);
    assert_close(&result["range"][0], 5.0, 0.0);
    assert!(number(&result["ranking"][0]["max_error"]) < 1e-4);
}

#[test]
fn evenly_stepped_indices_need_no_option() {
    let result = json_of(&sample("sparse-index.ser"), "sum --at 0.4");
    assert_holds(&result["values"][0], 0.04, 1e-12);
    assert_close(&result["singularity"]["x_c"], 0.5, 1e-9);
}

#[test]
fn order_limits_count_the_terms_present() {
    // ln(1 + x^20)/x^20.
    let series = rows(50, |n| format!("{} {}1/{}", 20 * n, sign(n), n + 1));
    for method in ["auto", "pade", "factor"] {
        let result = json_of(
            &series,
            &format!("sum --at 1.1 --predict 1 --method {method}"),
        );
        let u = 1.1_f64.powi(20);
        assert_close(&result["values"][0]["value"], u.ln_1p() / u, 1e-13);
        assert_eq!(
            (&result["order"], &result["predicted"][0]["n"]),
            (&980.into(), &1000.into())
        );
        assert_close(&result["predicted"][0]["value"], 1.0 / 51.0, 1e-9);
        assert!(warning(&result, "order-limited").is_none());
    }
}

#[test]
fn a_branch_point_is_named_on_the_way_to_the_point() {
    let result = json_of(&sample("imaginary-cut.txt"), "sum --at 2i");
    let reason = result["values"][0]["reason"].as_str().unwrap();
    assert!(reason.ends_with("x = 0+1i"), "{reason}");
}

#[test]
fn a_sequence_is_summed_at_one() {
    assert_holds(
        &json_of(&sample("partial-sums.csv"), "sum")["values"][0],
        LN_2,
        1e-6,
    );
    let result = json("sum 1,2/3,13/15,76/105,263/315,2578/3465,36979/45045 --partial-sums");
    assert_eq!(result["values"][0]["x"], 1);
    assert_holds(&result["values"][0], PI / 4.0, 1e-4);
}

#[test]
fn a_printed_series_may_be_the_argument() {
    for series in [
        "1 - x/2 + x^2/3 - x^3/4 + x^4/5 + O(x^5)",
        "-x/2 + x**2/3 + 1 - x**3/4 + x**4/5 + O(x**5)",
    ] {
        let result = run_with_input(["sum", series, "--at", "1", "--format", "json"], b"").json();
        assert_holds(&result["values"][0], LN_2, 0.02);
    }
    assert_holds(
        &json_of(&sample("mathematica.m"), "sum --at 1")["values"][0],
        PI * PI / 12.0,
        1e-3,
    );
}

#[test]
fn an_equation_about_a_point_is_one_in_x() {
    // 1/(x - 1) solves (x - 1) f' + f = 0.
    let result = json("sum 1,-1,1,-1,1,-1 --about 2 --equation 1,1");
    let python = result["formula"]["python"].as_str().unwrap();
    assert!(
        python.contains("(1 + (x - 2)) * f(x).diff(x, 1)"),
        "{python}"
    );
}

#[test]
fn a_gap_does_not_confirm_an_equation_in_silence() {
    let result = json_of("x + x^2 + x^4 + x^8 + O(x^16)", "sum --at 0.8");
    assert!(warning(&result, "pattern-assumed").is_some());
}

/// Catalan's function, (1 − √(1 − 4t))/(2t), as it is printed in `t`.
fn catalan_in(t: &str) -> String {
    let terms = [1, 1, 2, 5, 14, 42, 132, 429].into_iter().enumerate();
    let terms = Vec::from_iter(terms.map(|(n, a)| format!("{a}({t})^{n}")));
    format!("{} + O(({t})^8)", terms.join(" + "))
}

#[test]
fn a_series_keeps_the_variable_that_it_is_written_in() {
    // Each with the x at which t is 1/4, |dt/dx| there, and the x at which t is 3/16.
    for (t, x_c, slope, x) in [("2-x", 1.75, 1.0, "29/16"), ("1-x/2", 1.5, 0.5, "13/8")] {
        let result = json_of(&catalan_in(t), &format!("sum --at={x}"));
        assert_close(&result["values"][0]["value"], 4.0 / 3.0, 1e-12);
        assert_close(&result["singularity"]["x_c"], x_c, 1e-8);
        assert_close(&result["singularity"]["exponent"], -0.5, 1e-8);
        assert_eq!(result["predicted"][1]["n"], 9);
        assert_close(&result["predicted"][1]["value"], 4862.0, 1e-6);
        // 1/(1 − 4t) has the amplitude 1/(4 |dt/dx|).
        let pole = format!("1 + 4({t}) + 16({t})^2 + 64({t})^3 + ...");
        let result = json_of(&pole, "sum --method pade --entry 0/1");
        assert_close(&result["singularity"]["amplitude"], 0.25 / slope, 1e-9);
        assert!(
            result["values"]
                .as_array()
                .unwrap()
                .iter()
                .all(|at| number(&at["value"]) > 1.0)
        );
    }
}

#[test]
fn a_series_in_a_falling_variable_has_a_form_at_infinity() {
    // √(1 − 4t) for t = 1 − x/9 grows as (2/3) √x.
    let terms = [1, -2, -2, -4, -10, -28, -84, -264].into_iter().enumerate();
    let terms = Vec::from_iter(terms.map(|(n, a)| format!("({a})(1-x/9)^{n}")));
    let root = format!("{} + ...", terms.join(" + "));
    let found = &json_of(&root, "sum --at inf")["asymptote"];
    assert_close(&found["amplitude"], 2.0 / 3.0, 1e-12);
}

#[test]
fn a_multiple_of_x_is_multiplied_out() {
    for (t, next) in [
        ("x/2", 1430.0 / 256.0),
        ("-x", 1430.0),
        ("-2/x", 1430.0 * 256.0),
    ] {
        let result = json_of(&catalan_in(t), "sum");
        assert_close(&result["predicted"][0]["value"], next, 1e-6);
    }
    // √(1 + 4t) for t = x/9 grows as (2/3) √x.
    let root =
        "1 + 2(x/9) - 2(x/9)^2 + 4(x/9)^3 - 10(x/9)^4 + 28(x/9)^5 - 84(x/9)^6 + 264(x/9)^7 + ...";
    let found = &json_of(root, "sum --at inf")["asymptote"];
    assert_close(&found["amplitude"], 2.0 / 3.0, 1e-3);
    let ends = ["amplitude_low", "amplitude_high"].map(|end| number(&found[end]));
    assert!(0.5 < ends[0] && ends[0] <= 2.0 / 3.0 && 2.0 / 3.0 <= ends[1] && ends[1] < 0.9);
    let known = "--exponent-at-infinity 1/2 --terms-at-infinity 2/3,3/4";
    let told = json_of(root, &format!("sum --method two-point {known} --at 1e6"));
    assert_close(
        &told["values"][0]["value"],
        (1.0 + 4e6 / 9.0_f64).sqrt(),
        1e-6,
    );
    // t/(1 − t) for t = −2/x falls as −2/x.
    let far = json_of("(-2/x) + (-2/x)^2 + (-2/x)^3 + ...", "sum --at inf");
    assert_close(&far["asymptote"]["exponent"], -1.0, 0.0);
    assert_close(&far["asymptote"]["amplitude"], -2.0, 0.0);
}

#[test]
fn a_virial_series_may_be_written_in_a_multiple_of_the_density() {
    let rods = "1 + (2x) + (2x)^2 + (2x)^3 + O(x^4)";
    let result = json_of(rods, "eos --method pade --at 0.25");
    assert_close(&result["states"][0]["z"], 2.0, 1e-14);
}
