//! What a reader sees first: short pages, dense ranges, and LaTeX on a page.

use crate::*;

#[test]
fn the_answer_comes_first_on_one_screen() {
    for (line, answer) in [
        ("sum hard-spheres --at 0.4887", "12.07"),
        ("eos hard-spheres --at 0.3", "3.984"),
        ("virial lennard-jones --order 4", "-5.315745"),
        (
            "fluid lennard-jones --temperature 2 --density 0.001",
            "0.998",
        ),
    ] {
        let run = run(line);
        assert_eq!(run.stderr, "");
        let page = run.text().replace('−', "-");
        assert!(
            page.lines().take(4).any(|line| line.contains(answer)),
            "{page}"
        );
        let rows = page
            .lines()
            .map(|line| line.chars().count().div_ceil(80).max(1));
        assert!(rows.sum::<usize>() <= 24, "{page}");
    }
}

#[test]
fn a_dense_range_agrees_with_its_points_summed_alone() {
    for (series, end) in [
        ("hard-spheres", "0.5"),
        ("anharmonic-oscillator", "2"),
        ("saw-square", "0.5"),
        (
            "1,-1,7/6,-35/24,19/10,-917/360,8791/2520,-97933/20160",
            "1000",
        ),
    ] {
        let line = format!("sum {series} --order 7 --samples 0 --at");
        let dense = json(&format!("{line} 0:{end}:4001"));
        let picked = Vec::from_iter(
            dense["values"]
                .as_array()
                .unwrap()
                .iter()
                .skip(7)
                .step_by(211),
        );
        let points = Vec::from_iter(picked.iter().map(|value| value["x"].to_string()));
        let alone = json(&format!("{line} {}", points.join(",")));
        for (dense, alone) in picked.iter().zip(alone["values"].as_array().unwrap()) {
            assert_eq!(
                dense["low"].is_null(),
                alone["low"].is_null(),
                "{dense} {alone}"
            );
            if let Some(low) = alone["low"].as_f64() {
                let (value, high) = (number(&alone["value"]), number(&alone["high"]));
                let floor = 1e-12 * value.abs();
                assert_close(&dense["value"], value, 0.002 * (high - low) + floor);
                assert_close(&dense["high"], high, 0.05 * (high - low) + floor);
            }
        }
    }
}

#[test]
fn tables_and_formulas_fit_the_page_where_pdflatex_is_installed() {
    if Command::new("pdflatex").arg("--version").output().is_err() {
        return eprintln!("skipped: pdflatex is not installed");
    }
    let folder = tempfile::tempdir().unwrap();
    let (reference, out) = (
        folder.path().join("ϕ_a&%雪.csv"),
        folder.path().join("report"),
    );
    std::fs::write(&reference, "x,Z\n0.1,1.5213\n0.2,2.408\n0.3,3.984\n").unwrap();
    run(&format!(
        "compare hard-spheres --samples 0 --reference {} --out {}",
        reference.display(),
        out.display()
    ))
    .text();
    let shipped = concat!(env!("CARGO_MANIFEST_DIR"), "/../../reports/paper/tables");
    let files = [out, shipped.into()]
        .into_iter()
        .flat_map(|folder| folder.read_dir().unwrap());
    let tables = files
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|end| end == "tex"));
    let mut parts = Vec::from_iter(tables.map(|path| std::fs::read_to_string(path).unwrap()));
    assert!(parts.len() > 10);
    for method in [
        "factor",
        "pade",
        "differential",
        "levin",
        "taylor",
        "algebraic",
    ] {
        let formula = run(&format!(
            "sum hard-spheres --method {method} --samples 0 --format latex"
        ));
        parts.push(format!("\\[ {} \\]", formula.text().trim()));
    }
    let body = parts.join("\n\\clearpage\n");
    let document =
        format!("\\documentclass{{article}}\n\\begin{{document}}\n{body}\n\\end{{document}}\n");
    std::fs::write(folder.path().join("all.tex"), document).unwrap();
    let mut latex = Command::new("pdflatex");
    let output = latex
        .args(["-interaction=nonstopmode", "all.tex"])
        .current_dir(folder.path())
        .output()
        .unwrap();
    let log = String::from_utf8_lossy(&output.stdout);
    assert!(
        output.status.success() && !log.contains("Overfull") && !log.contains("too large"),
        "{log}"
    );
}

#[test]
#[cfg(unix)]
fn nothing_of_the_user_s_is_replaced_unasked() {
    use std::fs;
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = tempfile::tempdir().unwrap();
    let inside = |name: &str| folder.path().join(name);
    let compare = format!(
        "compare 1,1,2,3,5 --range 0:0.1 --out {}",
        folder.path().display()
    );
    fs::write(inside("index.html"), "mine").unwrap();
    run(&compare).refuses(2, "--force");
    assert_eq!(fs::read_to_string(inside("index.html")).unwrap(), "mine");
    run(&format!("{compare} --force")).text();
    run(&compare).text();

    symlink(inside("real.svg"), inside("link.svg")).unwrap();
    fs::write(inside("real.svg"), "").unwrap();
    let plot = format!("sum 1,1,2,3,5 --plot {}", inside("link.svg").display());
    run(&plot).text();
    assert!(inside("link.svg").is_symlink() && inside("real.svg").metadata().unwrap().len() > 0);
    fs::set_permissions(inside("real.svg"), fs::Permissions::from_mode(0o444)).unwrap();
    run(&plot).refuses(2, "read-only");

    let mut command = Command::new(RESUM);
    command
        .args(["sum", "1,1,2,3,5", "--plot", "-1.svg"])
        .current_dir(folder.path());
    // No thread can have a stack of this size.
    let output = command
        .env("RUST_MIN_STACK", "100000000000000000")
        .output()
        .unwrap();
    assert!(
        output.status.success() && inside("-1.svg").exists(),
        "{output:?}"
    );
}
