//! The paper's numbers, and the check that guards them.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use resum_numeric::Exact;
use tempfile::{TempDir, tempdir};
use xtask::paper::{Inputs, Published};
use xtask::reproduce::Page;

use crate::reproduce::{attempt, snapshot};

fn reports() -> PathBuf {
    xtask::workspace_root().join("reports")
}

/// `published.csv` alone, with coefficient `n` of `fluid` moved by `units` of its last digit.
fn numbers(fluid: &'static str, n: usize, units: i64) -> [Page; 1] {
    [Page::new("paper", move |files| {
        let inputs = Inputs::edited(|name, texts| {
            if name == fluid {
                let decimals = texts[n]
                    .split_once('.')
                    .map_or(0, |(_, digits)| digits.len());
                let step: Exact = format!("{units}e-{decimals}").parse().unwrap();
                let moved = texts[n].parse::<Exact>().unwrap() + step;
                texts[n] = format!("{:.decimals$}", moved.to_f64());
            }
        })?;
        Published::compare(&inputs)?.write(files);
        Ok(())
    })]
}

/// A folder with the committed `published.csv`, which the unchanged coefficients reproduce.
fn committed_numbers() -> TempDir {
    let (folder, unchanged) = (tempdir().unwrap(), numbers("hard-disks", 5, 0));
    attempt(folder.path(), false, &[], &unchanged).unwrap();
    fs::copy(
        reports().join("published.csv"),
        folder.path().join("published.csv"),
    )
    .unwrap();
    attempt(folder.path(), true, &[], &unchanged).unwrap();
    folder
}

#[test]
fn one_unit_in_any_coefficient_of_tables_1_and_4_fails_the_check() {
    let folder = committed_numbers();
    for (fluid, last) in [
        ("hard-disks", 9),
        ("hard-spheres", 10),
        ("soft-spheres-6", 7),
        ("soft-spheres-12", 7),
    ] {
        for n in 1..=last {
            let units = if n % 2 == 0 { 1 } else { -1 };
            let outcome = attempt(folder.path(), true, &[], &numbers(fluid, n, units));
            let message = outcome.expect_err(&format!("a_{n} of {fluid} changed unseen"));
            assert!(
                message.contains(&format!("/{fluid}/k")),
                "no number is named in {message}"
            );
            assert!(
                message.contains("cargo xtask reproduce"),
                "no command is named in {message}"
            );
        }
    }
}

#[test]
fn a_number_that_stops_agreeing_is_named_and_nothing_is_written() {
    let folder = committed_numbers();
    let before = snapshot(folder.path());
    let message = attempt(folder.path(), false, &[], &numbers("hard-disks", 9, 100)).unwrap_err();
    assert!(
        message.contains("table2/hard-disks/k9/alpha: printed 1.7904"),
        "{message}"
    );
    assert_eq!(snapshot(folder.path()), before);
}

#[test]
fn the_committed_numbers_have_the_expected_statuses_and_digits() {
    let text = fs::read_to_string(reports().join("published.csv")).unwrap();
    let rows: Vec<Vec<&str>> = text
        .lines()
        .skip(1)
        .map(|row| row.split(',').collect())
        .collect();
    let mut counts = BTreeMap::new();
    for row in &rows {
        *counts.entry(row[3]).or_insert(0) += 1;
    }
    assert_eq!(
        counts,
        [("erratum", 7), ("input-rounding", 16), ("match", 217)].into()
    );

    // From a 60-digit calculation with mpmath, which solves the moment equations directly.
    for (id, expected) in [
        ("table2/hard-disks/k9/C", 1.5279438343188),
        ("table3/hard-spheres/k11/alpha", 2.0780564596426),
        ("table5/soft-spheres-6/k7/Z@2.2", 40.358460555736),
        (
            "section5/hard-disks/k7/epsilon_percent@0.7074",
            -0.012540744434217,
        ),
        ("section6/hard-spheres/k10/a11", 153.10347013885),
        ("section7/soft-spheres-12/mean_amplitude", 1.1902595182373),
        ("appendixA/hard-disks/k9/n5", 3.6938679745934e-06),
        ("appendixD/soft-spheres-12/k7/n3.im", -0.66119943326369),
    ] {
        let row = rows.iter().find(|row| row[0] == id).unwrap();
        let computed: f64 = row[2].parse().unwrap();
        assert!(
            (computed / expected - 1.0).abs() < 1e-12,
            "{id} is {computed}"
        );
    }
}

#[test]
fn a_swapped_or_relabelled_figure_fails_the_check() {
    let figure = |name: &str| fs::read(reports().join("paper/figures").join(name)).unwrap();
    let differs = |name: &'static str, found: Vec<u8>| {
        let (folder, expected) = (tempdir().unwrap(), figure(name));
        let pages = [Page::new("paper", move |files| {
            files.add(name, expected.clone());
            Ok(())
        })];
        attempt(folder.path(), false, &[], &pages).unwrap();
        fs::write(folder.path().join(name), found).unwrap();
        let message = attempt(folder.path(), true, &[], &pages).unwrap_err();
        assert!(message.contains(&format!("{name} is stale")), "{message}");
    };
    differs("figure2a.png", figure("figure2b.png"));
    differs("figure2a.svg", figure("figure2b.svg"));
    let svg = String::from_utf8(figure("figure1.svg")).unwrap();
    differs(
        "figure1.svg",
        svg.replace("order 9", "order 8").into_bytes(),
    );
}
