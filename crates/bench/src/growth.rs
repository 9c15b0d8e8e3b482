//! How time and peak memory grow at ten times the terms, digits, points and samples.

use std::process::Command;
use std::time::Instant;

use resum_bench::{Result, logarithm};
use resum_numeric::{Digits, Exact};
use resum_study::{Method, Study};

use crate::measure::{duration, on_threads, peak_memory};
use crate::whole::output;

/// Each case runs in a process of its own, started with this flag, so that its peak is its own.
pub(crate) const CHILD: &str = "--growth-case";

/// The column's name, and the order, digits, points and samples.
const CASES: [(&str, i64, usize, u32, usize); 6] = [
    ("Usual", 10, 15, 10, 0),
    ("Order 100", 100, 15, 10, 0),
    ("150 digits", 10, 150, 10, 0),
    ("100 points", 10, 15, 100, 0),
    ("1,000 samples", 10, 15, 10, 1000),
    ("10,000 samples", 10, 15, 10, 10_000),
];

/// Runs one case, and prints its cell.
pub(crate) fn run_case(index: usize) -> Result<()> {
    let &method = Method::ALL.get(index / CASES.len()).ok_or("no such case")?;
    let (_, order, digits, points, samples) = CASES[index % CASES.len()];
    let mut study = Study::new(&logarithm(order))
        .method(method)
        .samples(samples);
    if samples > 0 {
        study = study.uncertainties(&[Some(1e-9); 11]);
    }
    if matches!(method, Method::Root | Method::TwoPoint) {
        study = study
            .exponent_at_infinity(Exact::from(-1))
            .terms_at_infinity(&[Exact::from(3)]);
    }
    let study = study
        .order(usize::try_from(order)?)
        .digits(Digits::new(digits)?);
    let xs =
        Vec::from_iter((1..=points).filter_map(|k| Exact::ratio(2 * i64::from(k), points.into())));
    let start = Instant::now();
    match on_threads(1, || Ok(study.fit()?.values(&xs)?)) {
        Ok(_) => print!(
            "{}, {}",
            duration(start.elapsed().as_secs_f64()),
            peak_memory()
        ),
        Err(_) => print!("refused"),
    }
    Ok(())
}

/// Prints the table of all the cases.
pub(crate) fn table() -> Result<()> {
    println!("\n### Growth\n");
    println!("| Method | {} |", CASES.map(|case| case.0).join(" | "));
    println!("|---|{}", "--:|".repeat(CASES.len()));
    for (row, method) in Method::ALL.iter().enumerate() {
        print!("| {method} |");
        for index in row * CASES.len()..(row + 1) * CASES.len() {
            let mut child = Command::new(std::env::current_exe()?);
            print!(" {} |", output(child.args([CHILD, &index.to_string()]))?);
        }
        println!();
    }
    Ok(())
}
