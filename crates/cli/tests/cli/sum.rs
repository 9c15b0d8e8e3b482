use std::f64::consts::E;

use crate::{
    assert_close, carnahan_starling, cosine, euler, exponential, factorial, json, list, logarithm,
    number, run, warning,
};

#[test]
fn the_json_of_the_paper_s_hard_spheres() {
    let result = json("sum hard-spheres --method factor --at 0.4887 --predict 1");
    assert_eq!(
        (result["method"].as_str(), result["order"].as_u64()),
        (Some("factor"), Some(10))
    );
    let value = &result["values"][0];
    assert_close(&value["value"], 12.07219, 1e-5);
    assert!(number(&value["low"]) < 12.07 && number(&value["high"]) > 12.075);
    assert!(
        number(&value["truncation"]) > 0.0
            && number(&value["noise"]["high"]) > number(&value["noise"]["low"])
    );
    assert_eq!(result["predicted"][0]["n"], 11);
    assert_close(&result["predicted"][0]["value"], 153.1035, 1e-4);
    assert_close(&result["singularity"]["x_c"], 0.931_549, 1e-6);
    assert_close(&result["singularity"]["exponent"], 2.07316, 1e-5);
    assert_close(&result["singularity"]["amplitude"], 5.0596, 1e-4);
    let factors = result["factors"].as_array().unwrap();
    assert_eq!(factors.len(), 5);
    assert!(
        factors
            .iter()
            .any(|factor| (number(&factor["a"]["re"]) + 1.07348).abs() < 1e-5)
    );
    assert!(warning(&result, "uncertainty-extrapolated").is_some());
}

#[test]
fn the_verbose_page_has_every_section() {
    let output = run("sum hard-spheres --verbose");
    assert!(output.stderr.starts_with("warning: "), "{}", output.stderr);
    let page = output.text();
    for section in [
        "Series: hard-spheres",
        "+ 18.3647684 x^3",
        "Method: ",
        "Formula",
        "Z(x) =",
        "Values",
        "Order by order",
        "Singularity: ",
        "Next coefficients",
        "Noise",
    ] {
        assert!(page.contains(section), "no {section} in:\n{page}");
    }
    assert!(
        page.lines().all(|line| line.chars().count() <= 100),
        "{page}"
    );
}

#[test]
fn factor_approximants_of_degenerate_series() {
    let essential = "1,1,3/2,13/6,73/24";
    for (series, options, expected, tolerance) in [
        ("hard-rods", "--order 7 --at 0.9", 10.0, 1e-14),
        (&carnahan_starling(9), "--at 1/2", 13.0, 1e-14),
        (
            &carnahan_starling(9),
            "--order 6 --at 1/2",
            13.016_945_516_7,
            1e-10,
        ),
        (&exponential(3), "--at 1", E, 1e-15),
        (essential, "--at 1/2", E, 1e-15),
        ("1,0,-1/2,0,3/8", "--at 3/4", 0.8, 1e-15),
        (&cosine(5), "--at 3/2", 0.125, 1e-15),
        ("0,0,-2,-2,-2", "--at 1/2", -1.0, 1e-15),
        ("1,2,2,2,2", "--at 2", -3.0, 1e-15),
        (
            "soft-spheres-6",
            "--exponent-at-infinity 2 --at 2.2",
            40.388_202,
            1e-6,
        ),
        (
            "soft-spheres-12",
            "--exponent-at-infinity 4 --at 1.1",
            17.489_253,
            1e-6,
        ),
        (
            "soft-spheres-6",
            "--order 5 --pin 1/4 --at 2.2",
            43.81,
            5e-3,
        ),
        ("1,1", "--singularity 1 --at 1/2", 2.0, 1e-15),
    ] {
        assert_close(
            &json(&format!(
                "sum {series} --method factor --samples 0 {options}"
            ))["values"][0]["value"],
            expected,
            tolerance,
        );
    }
    run("sum 1,0,-1/2,0,3/8 --method factor --order 2").refuses(1, "order 4");
}

#[test]
fn digits_are_correct() {
    for (order, expected) in [
        (20, "0.23978956830188971487"),
        (40, "0.23978952727992099339"),
        (60, "0.23978952727983705463"),
    ] {
        let result = json(&format!(
            "sum {} --method factor --order {order} --at 10 --digits 20",
            logarithm(61)
        ));
        assert_eq!(result["values"][0]["value"].to_string(), expected);
    }
    let csv = run(&format!(
        "sum {} --method pade --entry 3/2 --at 1 --digits 30 --format csv",
        exponential(6)
    ))
    .text();
    assert!(
        csv.contains("\n1,2.71794871794871794871794871795,"),
        "{csv}"
    );
}

#[test]
fn spurious_singularities() {
    let result = json("sum hard-spheres --method factor --order 5 --at 0.4");
    assert!(result["values"][0]["value"].is_null());
    assert!(warning(&result, "branch-point").unwrap().contains("0.084"));
    let ising = json("sum ising-square --method factor");
    assert_close(&ising["singularity"]["x_c"], 0.414_211_18, 1e-8);
    assert_close(&ising["singularity"]["exponent"], 1.74965, 1e-5);
}

#[test]
fn borel_sums() {
    assert_close(
        &json(&format!("sum {} --method borel --at 1", euler(8)))["values"][0]["value"],
        0.596_347_362_323_194,
        1e-15,
    );
    let on_path = json(&format!("sum {} --method borel --at 1", list(8, factorial)));
    assert_close(&on_path["values"][0]["value"], 0.697_174_883_235_066, 1e-15);
    assert!(!on_path["warnings"].as_array().unwrap().is_empty());
}

#[test]
fn every_method_sums_a_logarithm() {
    for method in [
        "auto",
        "factor",
        "pade",
        "borel",
        "levin",
        "weniger",
        "differential",
        "taylor",
    ] {
        let result = json(&format!(
            "sum {} --method {method} --at -0.2,0:0.2:2",
            logarithm(13)
        ));
        assert_eq!(result["method"], method);
        assert_close(&result["values"][0]["value"], 0.8_f64.ln() / -0.2, 1e-8);
        assert_close(&result["values"][1]["value"], 1.0, 1e-15);
    }
}

#[test]
fn complex_points_and_negative_lists() {
    let result = json("sum -1,-1,-1,-1 --method pade --at i");
    assert_close(&result["values"][0]["value"], -0.5, 1e-16);
    assert_close(&result["values"][0]["imag"], -0.5, 1e-16);
}

#[test]
fn formulas_to_paste() {
    assert_eq!(
        run("sum 1,1,1 --method pade --format python").text(),
        "1 / (1 - x)\n"
    );
    assert_eq!(
        run("sum 1,1,1 --method pade --format latex").text(),
        "\\frac{1}{1 - x}\n"
    );
    run(&format!("sum {} --method borel --format python", euler(8)))
        .refuses(1, "no closed formula");
}

#[test]
fn a_seed_fixes_the_result() {
    let with = |seed: u32| {
        json(&format!(
            "sum hard-spheres --method factor --at 0.4 --samples 300 --seed {seed}"
        ))
    };
    assert_eq!(with(1), with(1));
    assert_ne!(with(1)["values"][0]["noise"], with(2)["values"][0]["noise"]);
}

#[test]
fn data_sets_warn_from_their_metadata() {
    let at = |x: f64| {
        json(&format!(
            "sum hard-disks --method factor --samples 0 --at {x}"
        ))
    };
    assert!(warning(&at(0.6), "unseen-transition").is_none());
    assert!(
        warning(&at(0.65), "unseen-transition").is_some()
            && warning(&at(0.65), "past-freezing").is_none()
    );
    assert!(warning(&at(0.75), "past-freezing").is_some());
}

#[test]
fn options_of_one_method() {
    // (1 + x) f + (1 + x) x f′ = 1 has the solution ln(1 + x)/x.
    let result = json(&format!(
        "sum {} --equation 1,1 --inhomogeneous 0 --at 1",
        logarithm(9)
    ));
    assert_eq!(result["method"], "differential");
    assert_close(&result["values"][0]["value"], 2_f64.ln(), 1e-15);
    // With b = 1, Σ (n + 1)! (−x)^n has the transform 1/(1 + t), and the sum 1 − e E_1(1) at 1.
    let result = json("sum 1,-2,6 --method borel --leroy 1 --at 1");
    assert_close(
        &result["values"][0]["value"],
        1.0 - 0.596_347_362_323_194,
        1e-15,
    );
}
