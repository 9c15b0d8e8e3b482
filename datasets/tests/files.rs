//! The accessors skip what they cannot read, so these tests hold every file to the format.

// Expected values may come from the system's maths library.
#![allow(clippy::disallowed_methods)]

use resum_datasets::{Form, Info, all_equations, all_series, all_tables, equation, series, table};

fn infos() -> Vec<Info> {
    let series = all_series().map(|s| s.info());
    let equations = all_equations().map(|e| e.info());
    series
        .chain(equations)
        .chain(all_tables().map(|t| t.info()))
        .collect()
}

fn data_rows(info: Info) -> Vec<Vec<&'static str>> {
    let lines = info.text().lines().filter(|line| !line.starts_with('#'));
    lines
        .skip(1)
        .map(|line| line.split(',').collect())
        .collect()
}

fn number(text: &str) -> f64 {
    let (top, bottom) = text.split_once('/').unwrap_or((text, "1"));
    top.parse::<f64>().unwrap() / bottom.parse::<f64>().unwrap()
}

#[test]
fn every_file_is_listed_once() {
    let mut on_disk = Vec::new();
    for folder in ["series", "equations", "tables"] {
        for file in std::fs::read_dir(format!("{}/{folder}", env!("CARGO_MANIFEST_DIR"))).unwrap() {
            on_disk.push(
                file.unwrap()
                    .path()
                    .file_stem()
                    .unwrap()
                    .to_str()
                    .unwrap()
                    .to_owned(),
            );
        }
    }
    let mut listed: Vec<_> = infos().iter().map(Info::name).collect();
    on_disk.sort();
    listed.sort_unstable();
    listed.dedup();
    assert_eq!(listed, on_disk);
}

#[test]
fn every_metadata_line_is_understood() {
    for info in infos() {
        assert!(!info.citations().is_empty(), "{}", info.name());
        assert_ne!(info.title(), info.name());
        for line in info
            .text()
            .lines()
            .filter_map(|line| line.strip_prefix("# "))
        {
            let understood = match line.split_once(": ").unwrap().0 {
                "title" | "citation" | "note" | "function" | "variable" | "unit" | "axis" => true,
                "second-hand" => info.is_second_hand(),
                "dimension" => info.dimension().is_some(),
                "power" => info.power().is_some(),
                "freezing" => info.freezing().is_some(),
                "range" | "density-range" => info.range().is_some_and(|(low, high)| low < high),
                "unseen" | "unseen-from" => info.unseen_from().is_some(),
                "accepted-singularity" | "accepted-exponent" => {
                    info.accepted_singularity().is_some()
                }
                "denominator-power" => equation(info.name()).unwrap().form() != Form::USeries,
                "references" => info.references().iter().all(|name| {
                    let other = equation(name)
                        .map(|e| e.info())
                        .or(table(name).map(|t| t.info()));
                    other.is_some_and(|o| {
                        (o.unit(), o.dimension(), o.power())
                            == (info.unit(), info.dimension(), info.power())
                    })
                }),
                _ => false,
            };
            assert!(understood, "{}: {line}", info.name());
        }
    }
}

#[test]
fn every_row_is_read() {
    for series in all_series() {
        for (n, row) in data_rows(series.info()).iter().enumerate() {
            assert_eq!(row[0], n.to_string(), "{}", series.info().name());
            assert!(number(series.coefficients()[n]).is_finite());
            assert_eq!(series.uncertainties()[n].is_none(), row[2].is_empty());
        }
    }
    for equation in all_equations() {
        assert_eq!(equation.terms().len(), data_rows(equation.info()).len());
        assert!(equation.info().range().is_some());
    }
    for table in all_tables() {
        assert_eq!(table.points().len(), data_rows(table.info()).len());
        assert!(table.points().is_sorted_by_key(|point| point.x));
    }
}

/// The fits and the simulations were transcribed apart, so their agreement checks both.
#[test]
fn fits_pass_through_their_simulations() {
    for (fit, simulation) in [
        ("kolafa-rottner-90", "hard-disks-md"),
        ("klm", "hard-spheres-md"),
    ] {
        let terms = equation(fit).unwrap().terms();
        for point in table(simulation).unwrap().points() {
            let u = point.x / (1.0 - point.x);
            let z: f64 = terms
                .iter()
                .map(|&(i, c)| number(c) * u.powf(i.into()))
                .sum();
            let deviation = (z - point.value).abs() / point.uncertainty.unwrap();
            assert!(deviation < 3.0, "{fit} at {}: {deviation}", point.x);
        }
    }
}

#[test]
fn hard_bodies_are_in_packing_fraction() {
    for info in all_series()
        .map(|s| s.info())
        .filter(|i| i.unit() == Some("packing fraction"))
    {
        let second = series(info.name()).unwrap().coefficients()[1];
        assert_eq!(second, (1 << (info.dimension().unwrap() - 1)).to_string());
    }
}
