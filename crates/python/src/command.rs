//! Whole commands.

use std::ffi::OsString;

use pyo3::prelude::*;
use resum::input::Source;
use resum::study::Warning;
use resum::virial::Potential;
use resum_cli::{Host, Reply};

use crate::custom::Loans;
use crate::job::{self, InputError};

/// The name and the bytes of what `-` stands for.
pub(crate) type Input = Option<(String, Vec<u8>)>;
/// Codes and messages.
pub(crate) type Warnings = Vec<(&'static str, String)>;

pub(crate) fn host(input: Input) -> PyResult<Host> {
    let (name, bytes) = input.unwrap_or_else(|| ("-".to_owned(), Vec::new()));
    let source = Source::reader(&name, &bytes[..]);
    Ok(Host {
        input: Some(source.map_err(|error| InputError::new_err(error.to_string()))?),
        progress: Some(job::report),
        ..Host::default()
    })
}

pub(crate) fn listed(warnings: Vec<Warning>) -> Warnings {
    warnings
        .into_iter()
        .map(|warning| (warning.code, warning.message))
        .collect()
}

pub(crate) fn unpacked(reply: Reply) -> (String, Warnings) {
    (reply.text, listed(reply.warnings))
}

/// Runs the command as in a terminal, and gives its exit code.
#[pyfunction]
pub(crate) fn main(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| resum_cli::main(arguments))
}

/// What the command would print, and its warnings.
#[pyfunction]
pub(crate) fn execute(
    py: Python<'_>,
    arguments: Vec<OsString>,
    input: Input,
    progress: Option<Bound<'_, PyAny>>,
    methods: Vec<(String, Py<PyAny>)>,
    reference: Option<(String, Py<PyAny>)>,
) -> PyResult<(String, Warnings)> {
    let (mut host, mut loans) = (host(input)?, Loans::default());
    host.methods = methods
        .into_iter()
        .map(|(name, fit)| loans.method(name, fit))
        .collect();
    host.reference = reference.map(|(name, function)| loans.reference(name, function));
    job::run(py, progress.as_ref(), move || {
        resum_cli::execute(&arguments, &host)
    })
    .map(unpacked)
}

/// The same for a command that takes a potential, given as a name and a function of distance.
#[pyfunction]
pub(crate) fn execute_on(
    py: Python<'_>,
    arguments: Vec<OsString>,
    potential: (String, Bound<'_, PyAny>),
    progress: Option<Bound<'_, PyAny>>,
) -> PyResult<(String, Warnings)> {
    let (mut host, mut raised) = (host(None)?, None);
    let energy = |r: f64| match raised {
        Some(_) => f64::NAN,
        None => potential
            .1
            .call1((r,))
            .and_then(|u| u.extract())
            .unwrap_or_else(|error| {
                raised = Some(error);
                f64::NAN
            }),
    };
    let tabulated = Potential::from_fn(&potential.0, energy);
    raised.map_or(Ok(()), Err)?;
    host.potential = Some(tabulated.map_err(|error| InputError::new_err(error.to_string()))?);
    job::run(py, progress.as_ref(), move || {
        resum_cli::execute(&arguments, &host)
    })
    .map(unpacked)
}

/// The name, the terms as exact text, their uncertainties and the description of a series.
type Read = (String, Vec<(String, String)>, Vec<Option<f64>>, Vec<String>);

/// The series that the arguments of `sum` name, and the warnings of reading it.
#[pyfunction]
pub(crate) fn read(
    py: Python<'_>,
    arguments: Vec<OsString>,
    input: Input,
) -> PyResult<(Read, Warnings)> {
    let host = host(input)?;
    job::run(py, None, move || {
        let series = resum_cli::read(&arguments, &host)?;
        let parts = |a: &resum::Exact| (format!("{:#}", a.re()), format!("{:#}", a.im()));
        let read = (
            series.name().to_owned(),
            series.coefficients().iter().map(parts).collect(),
            series.input().uncertainties().to_vec(),
            series.description(),
        );
        Ok((read, listed(series.warnings().to_vec())))
    })
}
