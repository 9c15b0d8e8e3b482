//! Studies of other people's data, which lie beside the repository: Lennard-Jones isotherms, and
//! disk coefficients past those that are built in.

use std::collections::BTreeSet;

use serde_json::Value;
use tempfile::TempDir;

use crate::compare::{Row, score};
use crate::{assert_close, json, number, run_with_input, warning};

const VIRIAL: &str = "virial-lennard-jones.csv";
const SIMULATION: &str = "simulation-lennard-jones.csv";

fn path(file: &str) -> String {
    format!(
        "{}/../../../shared/data/outside/{file}",
        env!("CARGO_MANIFEST_DIR")
    )
}

fn rows(file: &str) -> Vec<Row> {
    let mut reader = csv::ReaderBuilder::new()
        .comment(Some(b'#'))
        .from_path(path(file))
        .unwrap();
    reader.deserialize().map(Result::unwrap).collect()
}

fn field(row: &Row, column: &str) -> f64 {
    row[column].parse().unwrap()
}

/// Runs a command on one isotherm's virial coefficients.
fn on_isotherm(command: &str, temperature: &str, options: &[&str]) -> Value {
    let (file, condition) = (path(VIRIAL), format!("T={temperature}"));
    let arguments = [command, &file, "--where", &condition, "--format", "json"];
    run_with_input(arguments.into_iter().chain(options.iter().copied()), b"").json()
}

fn compare(temperature: &str) -> (TempDir, Value) {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("out");
    let options = [
        "--reference",
        &path(SIMULATION),
        "--x-column",
        "rho",
        "--value-column",
        "Z_full",
        "--range",
        "0:0.8",
        "--out",
        out.to_str().unwrap(),
    ];
    let result = on_isotherm("compare", temperature, &options);
    (folder, result)
}

/// The expected errors are from a calculation to 50 digits with mpmath.
#[test]
#[ignore = "needs ../shared"]
fn factor_approximants_fail_as_the_temperature_falls() {
    for (temperature, expected) in [("10", 0.000_932_5), ("2", 0.016_674), ("1.5", 0.821_4)] {
        let (folder, _) = compare(temperature);
        let error = field(&score(folder.path(), "factor", 8), "max_error");
        assert!(
            (error / expected - 1.0).abs() < 1e-3,
            "T = {temperature}: {error}"
        );
        if temperature == "2" {
            // Order 7 is complex from ρ = 0.65 on, so it has no error to report.
            let odd = score(folder.path(), "factor", 7);
            assert_eq!(
                (&*odd["status"], &*odd["answered"], &*odd["points"]),
                ("failed", "12", "16")
            );
            assert!(odd["reason"].contains("branch point"), "{}", odd["reason"]);
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn auto_holds_the_simulation_or_warns() {
    // The simulation has no standard errors. At the lowest densities, where the series is exact for
    // all purposes, it departs from the series by up to this share of Z.
    const SCATTER: f64 = 1e-3;
    let temperatures: BTreeSet<String> = rows(VIRIAL).iter().map(|row| row["T"].clone()).collect();
    let mut states = rows(SIMULATION);
    states.retain(|row| temperatures.contains(&row["T"]) && field(row, "rho") <= 0.8);
    assert!(states.len() > 100);
    let is_silently_wrong = |state: &&Row| {
        let result = on_isotherm("sum", &state["T"], &["--at", &state["rho"]]);
        let (z, value) = (field(state, "Z_full"), &result["values"][0]);
        let ends = value["low"].as_f64().zip(value["high"].as_f64());
        let holds =
            ends.is_some_and(|(low, high)| (low - SCATTER * z..=high + SCATTER * z).contains(&z));
        !holds && result["warnings"].as_array().unwrap().is_empty()
    };
    let wrong: Vec<_> = states
        .iter()
        .filter(is_silently_wrong)
        .map(|state| (&state["T"], &state["rho"]))
        .collect();
    assert!(wrong.is_empty(), "{wrong:?}");
}

/// Here the series still converges: the spinodals of its truncations at orders 6 to 8, by mpmath,
/// lie within 0.004 of these.
#[test]
#[ignore = "needs ../shared"]
fn the_vapour_spinodal_is_found_below_the_critical_temperature() {
    for (temperature, expected) in [("1.0", 0.088), ("1.2", 0.160), ("1.25", 0.190)] {
        let past = on_isotherm("eos", temperature, &["--at", "0.05,0.25"]);
        let ends = ["x_low", "x_high"].map(|end| past["spinodal"][end].as_f64().unwrap());
        assert!(
            (ends[0]..=ends[1]).contains(&expected),
            "{temperature}: {ends:?}"
        );
        // At the lowest temperature Z has one settled digit there, and its slope none.
        if temperature != "1.0" {
            assert_close(&past["spinodal"]["x"], expected, 0.006);
        }
        assert!(warning(&past, "past-spinodal").is_some());
        assert_eq!(
            warning(
                &on_isotherm("eos", temperature, &["--at", "0.05"]),
                "past-spinodal"
            ),
            None
        );
    }
    assert!(on_isotherm("eos", "2", &["--at", "0.5"])["spinodal"].is_null());
}

#[test]
#[ignore = "needs ../shared"]
fn predicted_disk_coefficients_agree_with_those_computed_later() {
    let mut computed = rows("virial-hard-spheres-d2-d12.csv");
    computed.retain(|row| row["d"] == "2" && field(row, "n") > 10.0);
    assert_eq!(computed.len(), 4);
    for method in ["auto", "factor"] {
        let result = json(&format!("sum hard-disks --method {method} --predict 4"));
        for (row, predicted) in computed.iter().zip(result["predicted"].as_array().unwrap()) {
            // B_n/B_2^(n−1) times 2^(n−1) multiplies x^(n−1).
            let n = number(&predicted["n"]);
            assert_eq!(n + 1.0, field(row, "n"));
            let [value, sigma] = ["ratio", "err"].map(|column| n.exp2() * field(row, column));
            assert_close(&predicted["value"], value, 3.0 * sigma);
            let (low, high) = (number(&predicted["low"]), number(&predicted["high"]));
            assert!(
                (low - 1.96 * sigma..=high + 1.96 * sigma).contains(&value),
                "{method}: {predicted}"
            );
        }
    }
}
