//! `resum compare`.

use std::collections::HashMap;
use std::fs;
use std::path::Path;

use crate::{Run, run_with_input, warning};

pub(crate) type Row = HashMap<String, String>;

/// Runs with `@` in the line standing for the folder.
pub(crate) fn compare(folder: &Path, line: &str) -> Run {
    let words = line
        .split_whitespace()
        .map(|word| word.replace('@', &format!("{}/", folder.display())));
    let words: Vec<String> = words.collect();
    run_with_input(
        ["compare"]
            .into_iter()
            .chain(words.iter().map(String::as_str)),
        b"",
    )
}

/// The row of `out/scores.csv` for a method and order.
pub(crate) fn score(folder: &Path, method: &str, order: usize) -> Row {
    let mut reader = csv::Reader::from_path(folder.join("out/scores.csv")).unwrap();
    let is_it = |row: &Row| row["method"] == method && row["order"] == order.to_string();
    reader
        .deserialize()
        .map(Result::unwrap)
        .find(is_it)
        .unwrap()
}

#[test]
fn a_built_in_study_writes_its_report() {
    let folder = tempfile::tempdir().unwrap();
    let line =
        "soft-spheres-12 --reference soft-spheres-12-mc --samples 0 --out @out --format json";
    let result = compare(folder.path(), line).json();
    let files = result["files"]
        .as_array()
        .unwrap()
        .iter()
        .map(|name| name.as_str().unwrap());
    assert!(
        files
            .clone()
            .all(|name| folder.path().join("out").join(name).is_file())
    );
    assert!(files.clone().filter(|name| name.ends_with(".svg")).count() >= 6);
    assert!(
        files.clone().any(|name| name == "index.html")
            && files.clone().any(|name| name.ends_with(".tex"))
    );
    assert!(score(folder.path(), "factor", 7)["max_error"].starts_with("0.0047"));
    assert_eq!(
        score(folder.path(), "pade-best-in-hindsight", 7)["entry"],
        "[4/3]"
    );
}

#[test]
fn densities_become_packing_fractions() {
    let folder = tempfile::tempdir().unwrap();
    // Kolafa and Rottner's first two states, as a German spreadsheet saves them.
    let saved = "\u{feff}Lauf;Dichte;Druck;Fehler\r\n1;0,40;2,1514393;0,0000052\r\n2;0,45;2,4276680;0,0000065\r\n";
    fs::write(folder.path().join("md.csv"), saved).unwrap();
    let line = "hard-disks --reference @md.csv --x-column Dichte --value-column Druck --error-column Fehler --samples 0 --out @out --format json";
    let converted = compare(folder.path(), &format!("{line} --density")).json();
    let factor = score(folder.path(), "factor", 9);
    assert!(factor["max_error"].parse::<f64>().unwrap() < 1e-5 && factor["chi2_points"] == "2");
    assert_eq!(warning(&converted, "reference-mismatch"), None);
    assert!(warning(&compare(folder.path(), line).json(), "reference-mismatch").is_some());
}

#[test]
fn bad_input_is_refused_and_nothing_is_written() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("scores.csv"), "x,value\n0.5,2\n").unwrap();
    fs::write(
        folder.path().join("two.csv"),
        "T,x,value\n1,0.1,2\n1,0.2,3\n2,0.1,4\n2,0.2,5\n",
    )
    .unwrap();
    for (line, cause) in [
        ("1,1 --out @out", "at least 3 coefficients"),
        ("1,1,1 --reference mklmm --out @out", "did you mean mklm"),
        (
            "1,1,1 --reference hard-disks --out @out",
            "a series, not a reference",
        ),
        ("1,1,1 --reference mklm --density --out @out", "built in"),
        ("1,1,1 --density --out @out", "--reference"),
        (
            "1,1,1 --reference @two.csv --out @out",
            "--reference-where T=",
        ),
        (
            "1,1,1 --reference @scores.csv --density --out @out",
            "--dimension",
        ),
        (
            "soft-spheres-6 --reference @scores.csv --density --out @out",
            "packing fraction",
        ),
        (
            "1,1,1 --reference @scores.csv --range 1:2 --out @out",
            "no value between 1 and 2",
        ),
        ("1,1,1 --reference @scores.csv --out @", "its own input"),
        ("1,1,1 --out @scores.csv", "needs a directory"),
    ] {
        compare(folder.path(), line).refuses(2, cause);
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2, "{line}");
    }
}
