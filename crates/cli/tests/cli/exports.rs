//! Every data set, in every format, is the same when it is read again.

use std::fs;

use resum::analysis::{DataSet, DataSetKind, LoadedSeries};
use resum::input::{ReferenceReader, SeriesReader, Source};

use crate::*;

const FORMATS: [&str; 3] = ["csv", "json", "text"];

fn exported(name: &str, format: &str) -> String {
    run(&format!("datasets {name} --format {format}")).text()
}

fn all(kind: DataSetKind) -> impl Iterator<Item = (DataSet, &'static str)> {
    let sets = DataSet::all().filter(move |set| set.kind == kind);
    sets.flat_map(|set| FORMATS.map(|format| (set, format)))
}

fn source(set: DataSet, format: &str) -> Source {
    let name = set.info.name();
    Source::text(&format!("{name}.{format}"), &exported(name, format))
}

#[test]
fn every_series() {
    for (set, format) in all(DataSetKind::Series) {
        let read = LoadedSeries::read(&source(set, format), SeriesReader::new()).unwrap();
        let (name, input) = (read.name(), read.input());
        let rows = Vec::from_iter(set.rows().skip(1));
        let terms = Vec::from_iter(rows.iter().map(|row| row[1].parse().unwrap()));
        assert_eq!(input.coefficients(), terms, "{name}");
        let built_in = LoadedSeries::load(set.info.name()).unwrap();
        assert_eq!(
            input.uncertainties(),
            built_in.input().uncertainties(),
            "{name}"
        );
        assert_eq!(input.rounding(), built_in.input().rounding(), "{name}");
        assert!(input.variable().is_plain(), "{name}");
        // The page for people has numbers in its sources too.
        assert!(format == "text" || read.warnings().is_empty(), "{name}");
    }
}

#[test]
fn every_table() {
    for (set, format) in all(DataSetKind::Table) {
        let source = source(set, format);
        let read = ReferenceReader::new().read(&source).unwrap();
        let found = read.points().iter().map(|p| (p.x, p.value, p.uncertainty));
        let points = resum::datasets::table(set.info.name()).unwrap().points();
        let published = points
            .iter()
            .map(|p| (p.density.unwrap_or(p.x), p.value, p.uncertainty));
        assert_eq!(
            Vec::from_iter(found),
            Vec::from_iter(published),
            "{}",
            source.name()
        );
        assert!(
            format == "text" || read.warnings().is_empty(),
            "{}",
            source.name()
        );
    }
}

#[test]
fn every_equation() {
    for (set, format) in all(DataSetKind::Equation) {
        let name = set.info.name();
        assert_eq!(
            json_of(&exported(name, format), "eos --at 0.3"),
            json(&format!("eos {name} --at 0.3"))
        );
    }
}

#[test]
fn an_equation_does_not_pass_for_a_series() {
    let file = exported("carnahan-starling", "csv");
    // (1 + x + x² − x³)/(1 − x)³
    assert_close(
        &json_of(&file, "eos --at 0.5")["states"][0]["z"],
        13.0,
        1e-12,
    );
    assert!(warning(&json_of(&file, "sum --method taylor"), "not-a-series").is_some());
    let edited = file.replace("3,-1", "3,-2");
    run_with_input(["eos", "-"], edited.as_bytes()).refuses(2, "with other terms");
}

#[test]
fn the_file_of_a_reference_scores_as_its_name_does() {
    let folder = tempfile::tempdir().unwrap();
    let compare = |series: &str, reference: &str| {
        let out = folder.path().join("report");
        let options = "--order 2 --samples 0 --range 0:0.5";
        json(&format!(
            "compare {series} {options} --reference {reference} --out {}",
            out.display()
        ))
    };
    let path = folder.path().join("reference");
    let file = path.to_str().unwrap();
    for (name, format) in [("henderson", "csv"), ("hard-disks-md", "json")] {
        fs::write(&path, exported(name, format)).unwrap();
        let [by_file, by_name] = [file, name].map(|reference| compare("hard-disks", reference));
        for place in 0..3 {
            let error = number(&by_name["ranking"][place]["max_error"]);
            assert_close(&by_file["ranking"][place]["max_error"], error, 1e-9);
        }
    }
    assert!(warning(&compare("1,2,3.128", file), "density-as-x").is_some());
}
