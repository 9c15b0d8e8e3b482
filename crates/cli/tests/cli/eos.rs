use crate::{assert_close, carnahan_starling, json, list, number, run, warning};

#[test]
fn carnahan_starling_from_its_name_and_from_its_series() {
    let series = carnahan_starling(11);
    for source in [
        "carnahan-starling".to_owned(),
        format!("{series} --method factor"),
        format!("{series} --method pade"),
        series,
    ] {
        let states = &json(&format!("eos {source} --at 0,0.4"))["states"];
        for (name, ideal, expected) in [
            ("z", 1.0, 187.0 / 27.0),
            ("pressure", 0.0, 0.4 * 187.0 / 27.0),
            ("helmholtz", 0.0, 28.0 / 9.0),
            ("chemical_potential", 0.0, 244.0 / 27.0),
            ("compressibility", 1.0, 9.0 / 209.0),
        ] {
            assert_close(&states[0][name], ideal, 0.0);
            assert_close(&states[1][name], expected, 1e-11);
        }
    }
}

#[test]
fn digits() {
    let state = &json("eos carnahan-starling --pressure 374/135 --digits 25")["states"][0];
    assert_eq!(state["x"].to_string(), "0.4000000000000000000000000");
    assert_eq!(state["helmholtz"].to_string(), "3.111111111111111111111111");
    // Hard rods have −ln(1 − x), but this method integrates in doubles.
    let doubles = json("eos hard-rods --method differential --order 6 --at 1/2 --digits 25");
    assert_eq!(doubles["states"][0]["helmholtz"].to_string(), "0.69314718");
    assert!(warning(&doubles, "digits-not-certified").is_some());
}

/// Z = 1/(1 − x) − 32x/9, whose spinodal is at x = 1/4 and the pressure 1/9.
fn van_der_waals() -> String {
    list(8, |n| if n == 1 { "-23/9".into() } else { "1".into() })
}

#[test]
fn several_densities_or_none() {
    let result = json(&format!(
        "eos {} --method pade --pressure 0.1,-5",
        van_der_waals()
    ));
    let states = result["states"].as_array().unwrap();
    assert_eq!(
        states
            .iter()
            .map(|state| state["stable"].as_bool())
            .collect::<Vec<_>>(),
        [Some(true), Some(false), Some(true), None]
    );
    for state in &states[..3] {
        let x = number(&state["x"]);
        assert!((x / (1.0 - x) - 32.0 * x * x / 9.0 - 0.1).abs() < 1e-13);
    }
    assert!(states[3]["x"].is_null());
    assert!(
        warning(&result, "several-densities").is_some() && warning(&result, "no-density").is_some()
    );
}

#[test]
fn the_vapour_spinodal() {
    let at = |x: f64| json(&format!("eos {} --method pade --at {x}", van_der_waals()));
    assert_close(&at(0.2)["spinodal"]["x"], 0.25, 1e-12);
    assert_close(&at(0.2)["spinodal"]["pressure"], 1.0 / 9.0, 1e-12);
    assert!(warning(&at(0.2), "past-spinodal").is_none());
    assert!(warning(&at(0.3), "past-spinodal").is_some());
}

#[test]
fn ranges() {
    let result = json("eos mklm --at 0.6");
    assert!(
        warning(&result, "out-of-range").is_some() && warning(&result, "past-freezing").is_some()
    );
    assert_eq!(json("eos mklm --at 0.4")["warnings"], serde_json::json!([]));
    let complex = json("eos hard-spheres --method factor --order 5 --at 0.05,0.4");
    assert!(complex["states"][0]["z"].is_number() && complex["states"][1]["z"].is_null());
}

#[test]
fn the_page_states_its_units() {
    let page = run("eos hard-spheres --verbose").text();
    assert!(
        page.contains("volume of a particle")
            && page.contains("0.4887")
            && page.contains("Formula"),
        "{page}"
    );
    assert!(
        run("eos henderson --at 0 --format csv")
            .text()
            .ends_with("\n0,1,0,0,0,1,,,true,,,,,,,,,,,false\n")
    );
}

#[test]
fn refusals() {
    run("eos 4,10,18").refuses(2, "--virial");
    run("eos saw-square").refuses(2, "not the virial series");
    run("eos hard-rods --at -0.1").refuses(2, "no density");
    run("eos hard-rods --at 0.1 --pressure 1").refuses(2, "cannot be used with");
}

#[test]
fn a_blend_gives_the_z_of_sum_and_smooth_properties() {
    // Z = ln(1 + x)/x + x² e^x, rounded so that no equation is recognised.
    let term = |n: i32| {
        let extra = if n < 2 {
            0.0
        } else {
            1.0 / (1..=n - 2).map(f64::from).product::<f64>()
        };
        format!("{:.11}", (-1_f64).powi(n) / f64::from(n + 1) + extra)
    };
    let series = list(13, term);
    let x = 0.3_f64;
    let state = &json(&format!("eos {series} --at {x}"))["states"][0];
    assert_close(
        &state["z"],
        number(&json(&format!("sum {series} --at {x}"))["values"][0]["value"]),
        1e-14,
    );
    let logarithmic: f64 = (1..60).map(|n| (-x).powi(n) / f64::from(n * (n + 1))).sum();
    assert_close(
        &state["helmholtz"],
        logarithmic + (x - 1.0) * x.exp() + 1.0,
        1e-8,
    );
    assert_close(
        &state["compressibility"],
        1.0 / (1.0 / (1.0 + x) + (3.0 + x) * x * x * x.exp()),
        1e-6,
    );
}

#[test]
fn a_density_past_the_singularity_is_marked_as_doubtful() {
    let result = json("eos hard-spheres --method pade --pressure 1,500");
    let states = result["states"].as_array().unwrap();
    assert!(states.len() > 2 && states[0]["doubtful"] == false);
    for name in ["x", "helmholtz", "chemical_potential", "compressibility"] {
        let [low, value, high] =
            ["_low", "", "_high"].map(|end| number(&states[0][format!("{name}{end}")]));
        assert!(low < value && value < high, "{name}");
    }
    // No packing fraction is above 1.
    let impossible = states.iter().filter(|state| number(&state["x"]) > 1.0);
    assert!(impossible.map(|state| &state["doubtful"]).eq([true].iter()));
    assert!(warning(&result, "doubtful-density").is_some());
}
