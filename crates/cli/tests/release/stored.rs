//! What a release wrote still opens whole, and so does every result of today.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, read_to_string};
use std::path::{Path, PathBuf};

use resum::analysis::LoadedSeries;
use resum::input::{ReferenceReader, Source};
use resum::{Exact, schema};
use serde_json::Value;

use crate::promise::{self, Free};
use crate::{assert_unbroken, case, kept};

const RELEASES: [&str; 2] = ["69cd6a4", "569024c"];

/// A type of result, the name of its stored file, and commands that print one today.
struct Kind {
    name: &'static str,
    file: &'static str,
    commands: &'static [&'static str],
    /// Reads the JSON as that type, and writes it again.
    rewrite: fn(&str) -> serde_json::Result<String>,
}

macro_rules! kinds {
    ($($kind:ident, $file:literal: $commands:expr;)*) => {
        [$(Kind {
            name: stringify!($kind),
            file: $file,
            commands: &$commands,
            rewrite: |text| Ok(schema::to_json(&serde_json::from_str::<schema::$kind>(text)?)),
        }),*]
    };
}

const KINDS: [Kind; 9] = kinds! {
    Sum, "sum": [
        "sum hard-disks --order 5 --samples 20 --at 0.5,i,inf",
        "sum 1,i,1/2,1e400 --method taylor --about 1 --digits 30 --at 2",
    ];
    PadeEntry, "pade-entry": ["pade 1,1e30,i --entry 1/1 --at 1,i", "pade 1,3e20,1 --entry 1/1 --digits 21"];
    PadeTable, "pade-table": ["pade 1,0,1e25 --at 1,i", "pade 1,3e20,1 --digits 21"];
    EosResult, "eos": ["eos 1,-3,1 --method taylor --at 0.1,0.5"];
    Comparison, "compare": ["compare 1,1,2 --out OUT"];
    DataSets, "datasets": ["datasets"];
    DataSet, "klm": ["datasets hard-disks-md"];
    VirialResult, "virial": ["virial square-well:1.5 --order 5 --samples 1"];
    FluidResult, "fluid": [
        "fluid van-der-waals.csv --temperature 0.27,0.35 --density 0.2,0.9 --critical --coexistence",
    ];
};

fn stored(name: &str) -> impl Iterator<Item = PathBuf> {
    let paths = RELEASES.map(|release| kept("stored").join(release).join(name));
    assert!(paths.iter().any(|path| path.exists()), "no {name}");
    paths.into_iter().filter(|path| path.exists())
}

/// The JSON that `command` prints, where `OUT` stands for `path`.
fn json(command: &str, path: &Path) -> Value {
    let (code, stdout) = case::run(&format!("{command} --format json"), path);
    assert_eq!(code, 0, "{command} of {}", path.display());
    serde_json::from_str(&stdout).unwrap()
}

#[test]
fn every_result_of_today_reads_back() {
    for kind in KINDS {
        for command in kind.commands {
            let scratch = tempfile::tempdir().unwrap();
            let (code, printed) = case::run(&format!("{command} --format json"), scratch.path());
            assert_eq!(code, 0, "{command}");
            let again = (kind.rewrite)(&printed);
            assert_eq!(
                again.unwrap_or_else(|error| panic!("{command}: {error}")),
                printed
            );
        }
    }
}

#[test]
fn every_released_result_reads_back() {
    for kind in KINDS {
        for path in stored(&format!("{}.json", kind.file)) {
            let text = read_to_string(&path).unwrap();
            let again = (kind.rewrite)(&text);
            let again = again.unwrap_or_else(|error| panic!("{}: {error}", path.display()));
            let [old, new] = [text, again].map(|text| serde_json::from_str(&text).unwrap());
            assert_unbroken(&promise::faults(kind.name, &old, &new, Free::Nothing));
        }
    }
}

/// The source of each type under `folder` that can be written, by its name.
fn serialised(folder: &Path, found: &mut BTreeMap<String, String>) {
    for path in folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
    {
        if path.is_dir() {
            serialised(&path, found);
            continue;
        }
        let source = read_to_string(path).unwrap_or_default();
        for item in source.split("#[derive(").skip(1) {
            let (traits, rest) = item.split_once(')').unwrap();
            let body = rest.split("\n}").next().unwrap();
            let mut words = body.split(|c: char| !c.is_alphanumeric());
            if traits.contains("Serialize") {
                words.find(|word| ["struct", "enum"].contains(word));
                let fields = body
                    .lines()
                    .filter(|line| !line.trim_start().starts_with("//"));
                *found.entry(words.next().unwrap().into()).or_default() +=
                    &String::from_iter(fields);
            }
        }
    }
}

#[test]
fn every_type_that_can_be_written_is_part_of_one_that_is_read_back() {
    let mut types = BTreeMap::new();
    for member in kept("../../..").read_dir().unwrap() {
        serialised(&member.unwrap().path().join("src"), &mut types);
    }
    // A saved run has a test of its own below.
    let mut waiting = Vec::from_iter(KINDS.iter().map(|kind| kind.name).chain(["Record"]));
    let mut reached = BTreeSet::new();
    while let Some(name) = waiting.pop() {
        let words = types[name].split(|c: char| !c.is_alphanumeric());
        waiting.extend(words.filter(|word| types.contains_key(*word) && reached.insert(*word)));
    }
    let missed = Vec::from_iter(types.keys().filter(|name| !reached.contains(name.as_str())));
    assert!(missed.is_empty(), "add {missed:?} to KINDS");
}

/// Both formats of a stored data set, with the cells below the header of its CSV.
fn exports(name: &str) -> impl Iterator<Item = (PathBuf, Vec<Vec<String>>)> {
    stored(&format!("{name}.csv"))
        .collect::<Vec<_>>()
        .into_iter()
        .flat_map(|path| {
            let text = read_to_string(&path).unwrap();
            let lines = text.lines().filter(|line| !line.starts_with('#')).skip(1);
            let rows = Vec::from_iter(lines.map(|line| line.split(',').map(Into::into).collect()));
            [(path.with_extension("json"), rows.clone()), (path, rows)]
        })
}

#[test]
fn series() {
    for name in ["soft-spheres-12", "anharmonic-oscillator", "hard-disks"] {
        for (path, rows) in exports(name) {
            let series = LoadedSeries::load(&path).unwrap();
            let terms = rows.iter().map(|row| row[1].parse::<Exact>().unwrap());
            let sigmas = rows.iter().map(|row| row.get(2)?.parse::<f64>().ok());
            assert_eq!(series.coefficients(), Vec::from_iter(terms));
            assert_eq!(series.input().uncertainties(), Vec::from_iter(sigmas));
            assert!(series.warnings().is_empty(), "{}", path.display());
        }
    }
}

#[test]
fn tables() {
    for (path, rows) in exports("hard-disks-md").chain(exports("soft-spheres-6-freezing")) {
        let table = ReferenceReader::new()
            .read(&Source::file(path).unwrap())
            .unwrap();
        let found = table
            .points()
            .iter()
            .map(|p| [Some(p.x), Some(p.value), p.uncertainty]);
        let written = rows
            .iter()
            .map(|row| [0, 1, 2].map(|at| row[at].parse().ok()));
        assert_eq!(Vec::from_iter(found), Vec::from_iter(written));
    }
}

#[test]
fn equations() {
    let z = |path: &Path| {
        json("eos OUT --at 0.5", path)["states"][0]["z"]
            .as_f64()
            .unwrap()
    };
    for (path, _) in exports("henderson") {
        // (1 + x²/8)/(1 − x)²
        assert_eq!(z(&path), 4.125);
    }
    for (path, rows) in exports("klm") {
        // Each term is in powers of x/(1 − x), which is 1.
        let sum: f64 = rows.iter().map(|row| row[1].parse::<f64>().unwrap()).sum();
        assert!((z(&path) - sum).abs() < 1e-12);
    }
}

#[test]
fn a_report_is_known_and_replaced_whole() {
    for folder in stored("report") {
        let scratch = tempfile::tempdir().unwrap();
        let names = Vec::from_iter(
            folder
                .read_dir()
                .unwrap()
                .map(|file| file.unwrap().file_name()),
        );
        for name in &names {
            fs::copy(folder.join(name), scratch.path().join(name)).unwrap();
        }
        let written = json("compare 1,2,3 --out OUT", scratch.path());
        for name in &names {
            assert!(
                written["files"]
                    .as_array()
                    .unwrap()
                    .contains(&name.to_str().into())
            );
        }
        let scores = |folder: &Path| read_to_string(folder.join("scores.csv")).unwrap();
        assert_ne!(scores(scratch.path()), scores(&folder));
    }
}

#[test]
fn a_saved_run_gives_its_coefficients_and_goes_on() {
    for path in stored("run.json") {
        let text = read_to_string(&path).unwrap();
        assert_eq!(
            resum::virial::Record::from_json(&text).unwrap().to_json(),
            text
        );
        let released = read_to_string(path.with_file_name("virial.json")).unwrap();
        let released = &serde_json::from_str::<Value>(&released).unwrap()["coefficients"][3];
        let merged = &json("virial hard-sphere --merge OUT", &path)["coefficients"][3];
        assert_unbroken(&promise::faults("B_5", released, merged, Free::Nothing));

        let scratch = tempfile::tempdir().unwrap();
        let copy = scratch.path().join("run.json");
        fs::write(&copy, text).unwrap();
        let longer = json("virial hard-sphere --samples 2e4 --save OUT", &copy);
        assert!(longer["coefficients"][3]["samples"].as_u64() > released["samples"].as_u64());

        let series = LoadedSeries::load(path.with_file_name("virial.csv")).unwrap();
        assert_eq!(
            Some(series.coefficients()[4].to_f64()),
            released["value"].as_f64()
        );
    }
}
