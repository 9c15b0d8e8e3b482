//! `resum virial` and `resum fluid`.

use crate::*;

fn table(row: impl Fn(f64, f64) -> String) -> String {
    let distances = (80..=400).map(|k| f64::from(k) / 100.0);
    distances
        .map(|r| row(r, 4.0 * (r.powi(-12) - r.powi(-6))))
        .collect()
}

#[test]
fn coefficients_go_down_a_pipe_to_an_equation_of_state() {
    let csv = run("virial inverse-power:12 --order 5 --samples 2e5 --format csv").text();
    assert!(csv.starts_with("T,n,B,uncertainty\n"));
    // Monte Carlo, from the data set `soft-spheres-12-mc`.
    assert_close(
        &json_of(&csv, "eos --at 0.5")["states"][0]["z"],
        3.825,
        0.01,
    );
}

#[test]
fn a_table_reads_the_same_however_it_is_saved() {
    let second = |text: &str| {
        json_of(text, "virial --order 2 --temperature 2")["coefficients"][0]["value"].clone()
    };
    let plain = second(&format!("r,u\n{}", table(|r, u| format!("{r},{u}\n"))));
    assert_close(&plain, -1.314495330, 1e-3);
    let german = table(|r, u| format!("{r};{u}\r\n").replace('.', ","));
    assert_eq!(second(&format!("\u{feff}r;u\r\n{german}")), plain);
    assert_eq!(second(&table(|r, u| format!("  {r}\t{u:e}\n"))), plain);
}

#[test]
fn a_saved_run_goes_on_and_replaces_no_other_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.json");
    let line = format!("virial hard-sphere --samples 2e5 --save {}", path.display());
    let samples = || number(&json(&line)["coefficients"][3]["samples"]);
    let first = samples();
    assert_eq!(samples(), 2.0 * first);
    std::fs::write(&path, "my notes").unwrap();
    run(&line).refuses(2, "not a saved run");
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "my notes");
}

#[test]
#[cfg(unix)]
fn an_interrupt_prints_what_has_been_reached() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.json");
    let mut command = Command::new(RESUM);
    command.args("virial hard-sphere --seconds 600 --format json --save".split(' '));
    let mut child = command
        .arg(&path)
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    while !path.exists() && child.try_wait().unwrap().is_none() {
        std::thread::sleep(std::time::Duration::from_millis(20));
    }
    Command::new("sh")
        .args(["-c", &format!("kill -INT {}", child.id())])
        .status()
        .unwrap();
    let result: Value = serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap();
    assert!(warning(&result, "interrupted").is_some());
    assert_close(
        &result["coefficients"][0]["value"],
        2.0 * std::f64::consts::PI / 3.0,
        1e-10,
    );
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}

#[test]
fn what_has_no_answer_is_refused() {
    run("virial inverse-power:3").refuses(2, "B_2 does not exist");
    run("virial lennard-jones --order 11").refuses(2, "from 2 to 10");
    run("virial hard-sphere --dimension 13").refuses(2, "from 1 to 12");
    run("fluid lennard-jones --temperature 0 --density 0.1").refuses(2, "positive");
    run("fluid mie:6,12").refuses(2, "the larger first");
}

#[test]
fn a_table_of_coefficients_says_where_it_stops() {
    // Van der Waals with a = b = 1: B_2 = 1 − 1/T, and every later one is 1.
    let isotherm = |k: i32| {
        let t = 0.2 + 0.02 * f64::from(k);
        let row = |n| format!("{t},{n},{}\n", if n == 2 { 1.0 - 1.0 / t } else { 1.0 });
        (2..=10).map(row).collect::<String>()
    };
    let text = format!("T,n,B\n{}", (0..12).map(isotherm).collect::<String>());
    let found = json_of(
        &text,
        "fluid --temperature 0.35 --density 0.2,0.9 --critical",
    );
    assert_close(&found["states"][0]["z"], 1.0 / 0.8 - 0.2 / 0.35, 1e-6);
    assert_close(&found["states"][0]["energy"], -0.2 / 0.35, 1e-6);
    assert_close(&found["critical"]["temperature"], 8.0 / 27.0, 1e-3);
    assert!(warning(&found, "untrusted-density").is_some());
}

#[test]
fn the_interval_holds_between_a_table_s_temperatures() {
    let csv =
        run("virial lennard-jones --temperature 1,1.5,2,3,5,10 --order 4 --format csv").text();
    let between = "--temperature 1.2,1.7,4,7 --density 0.02";
    let [table, direct] = [
        json_of(&csv, &format!("fluid {between}")),
        json(&format!("fluid lennard-jones {between}")),
    ];
    for (found, truth) in (0..4).map(|k| (&table["states"][k], number(&direct["states"][k]["z"]))) {
        assert!(
            number(&found["z_low"]) < truth && truth < number(&found["z_high"]),
            "{found} {truth}"
        );
    }
}

#[test]
fn an_attractive_isotherm_points_to_the_fluid_command() {
    let csv = run("virial lennard-jones --temperature 1.6 --samples 1e5 --format csv").text();
    let found = json_of(&csv, "eos --at 0.05,0.7");
    assert!(found["spinodal"].is_null() && found["states"][1]["z_low"].is_null());
    assert!(found["states"][0]["z_low"].is_number());
    assert!(
        warning(&found, "attractive-isotherm")
            .unwrap()
            .contains("resum fluid")
    );
}
