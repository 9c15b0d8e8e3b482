//! Every form of a file reads as the clean one does, or is refused for its real cause.

// Expected values may come from the system's maths library.
#![allow(clippy::disallowed_methods)]

mod accounting;
mod dialects;
mod displays;
mod formats;
mod forms;
mod formulas;
mod numbers;
mod powers;
mod printed;
mod printouts;
mod references;
mod refusals;
mod rounding;
mod sequences;
mod workbooks;

use resum_input::{Input, InputError, SeriesReader, Source};
use resum_numeric::Exact;

fn exacts(list: &str) -> Vec<Exact> {
    list.split(' ').map(|text| text.parse().unwrap()).collect()
}

fn read_with(reader: &SeriesReader, bytes: impl AsRef<[u8]>) -> Result<Input, InputError> {
    reader.read(&Source::reader("f.csv", bytes.as_ref())?)
}

#[track_caller]
fn assert_reads(reader: &SeriesReader, cases: &[&str], expected: &str) {
    let wrong: Vec<_> = cases
        .iter()
        .filter_map(|text| match read_with(reader, text) {
            Ok(input) if input.coefficients() == exacts(expected) => None,
            Ok(input) => Some(format!(
                "{text:?}: {:?}",
                input
                    .coefficients()
                    .iter()
                    .map(Exact::to_string)
                    .collect::<Vec<_>>()
            )),
            Err(error) => Some(format!("{text:?}: {error}")),
        })
        .collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[track_caller]
fn assert_refuses(cases: &[(&str, &str)]) {
    let wrong: Vec<_> = cases
        .iter()
        .filter_map(
            |(text, cause)| match read_with(&SeriesReader::new(), text) {
                Err(error) if error.to_string().contains(cause) => None,
                Err(error) => Some(format!("{text:?}: {error}")),
                Ok(input) => Some(format!(
                    "{text:?}: read as {:?}",
                    input
                        .coefficients()
                        .iter()
                        .map(Exact::to_string)
                        .collect::<Vec<_>>()
                )),
            },
        )
        .collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
