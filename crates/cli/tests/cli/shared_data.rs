//! Other people's files, as they are. They lie beside the repository, not in it.

use serde_json::Value;

use crate::{Run, assert_close, json, number, run_with_input, warning};

fn on_file(command: &str, file: &str, options: &str) -> Run {
    let path = format!("{}/../../../shared/data/{file}", env!("CARGO_MANIFEST_DIR"));
    run_with_input(
        [command, &path, "--format", "json"]
            .into_iter()
            .chain(options.split_whitespace()),
        b"",
    )
}

fn value(result: &Value) -> &Value {
    &result["values"][0]["value"]
}

#[test]
#[ignore = "needs ../shared"]
fn published_files_give_the_built_in_series() {
    let options = "--method taylor --samples 0 --at 0.1";
    let cases = (4..=8).map(|d| {
        (
            "virial-hard-spheres-d2-d8",
            format!("d={d}"),
            format!("hyperspheres-{d}"),
        )
    });
    for (file, condition, name) in
        cases.chain([("virial-soft-spheres", "p=9".into(), "soft-spheres-9".into())])
    {
        let from_file = on_file(
            "sum",
            &format!("published/{file}.csv"),
            &format!("--where {condition} {options}"),
        )
        .json();
        assert_eq!(
            value(&from_file),
            value(&json(&format!("sum {name} {options}"))),
            "{name}"
        );
    }
}

#[test]
#[ignore = "needs ../shared"]
fn independent_coefficients_give_the_same_fluids() {
    for (file, condition, name) in [
        ("virial-hard-spheres-d2-d12", "d=3", "hard-spheres"),
        ("virial-soft-spheres-more-powers", "p=12", "soft-spheres-12"),
    ] {
        let file = format!("outside/{file}.csv");
        on_file("sum", &file, "").refuses(2, &format!("--where {condition}"));
        let from_file = on_file("sum", &file, &format!("--where {condition} --at 0.2")).json();
        assert_close(
            value(&from_file),
            number(value(&json(&format!("sum {name} --at 0.2")))),
            1e-4,
        );
    }
}

#[test]
#[ignore = "needs ../shared"]
fn a_subcritical_lennard_jones_isotherm_has_a_spinodal() {
    let at = |options: &str| on_file("eos", "outside/virial-lennard-jones.csv", options).json();
    let cold = at("--where T=1 --at 0.02,0.3");
    // B_2 alone puts it at 1/(2 × 5.3157) = 0.094.
    assert!(
        (0.08..0.11).contains(&number(&cold["spinodal"]["x"])),
        "{}",
        cold["spinodal"]
    );
    assert!(warning(&cold, "past-spinodal").is_some());
    assert!(at("--where T=2 --at 0.8")["spinodal"].is_null());
    // This approximant turns at its spurious pole, near 0.047.
    let spurious = at("--where T=1 --method pade --at 0.06");
    assert!(spurious["spinodal"].is_null() && warning(&spurious, "false-spinodal").is_some());
}

/// The file cites x_c; the exponent is Nienhuis's.
#[test]
#[ignore = "needs ../shared"]
fn eighty_terms_of_walks_fix_the_critical_point() {
    let singularity = |options| {
        let result = on_file("sum", "outside/saw-square-long.ser", options).json();
        (result["singularity"].clone(), result)
    };
    for options in ["", "--method differential"] {
        let (found, _) = singularity(options);
        for (name, truth, error) in [
            ("x_c", 0.379_052_277_755, 2e-9),
            ("exponent", 43.0 / 32.0, 1e-5),
        ] {
            assert!((number(&found[name]) - truth).abs() < error, "{found}");
            let [low, high] = ["low", "high"].map(|end| number(&found[format!("{name}_{end}")]));
            assert!((low..high).contains(&truth), "{found}");
        }
        assert!(number(&found["amplitude_low"]) < number(&found["amplitude_high"]));
    }
    let (found, result) = singularity("--equation 25,25,25 --inhomogeneous 1");
    assert!(
        (number(&found["x_c"]) - 0.379_052_278).abs() < 1e-7,
        "{found}"
    );
    assert!(warning(&result, "spurious-singularity").is_some());
}
