//! What a program that embeds the command hands to it, and gets back.

use std::io;

use resum::analysis::LoadedSeries;
use resum::compare::Reference;
use resum::input::Source;
use resum::method::Summation;
use resum::study::Warning;
use resum::virial::Potential;

use crate::failure::Failure;
use crate::series::is_note;

/// What arguments cannot say. The default is the terminal's.
#[derive(Default)]
pub struct Host {
    /// What `-` stands for, in place of standard input.
    pub input: Option<Source>,
    /// What `compare` scores against.
    pub reference: Option<Reference>,
    /// Further methods for `compare`.
    pub methods: Vec<&'static dyn Summation>,
    /// What `virial` and `fluid` take, in place of the potential that is named.
    pub potential: Option<Potential>,
    /// Told of the steps done and their total, in place of a progress bar.
    pub progress: Option<fn(usize, usize)>,
}

impl Host {
    pub(crate) fn standard_input(&self) -> Result<Source, Failure> {
        match &self.input {
            Some(source) => Ok(source.clone()),
            None => Ok(Source::reader("standard input", io::stdin().lock())?),
        }
    }
}

/// A result, as it is printed.
pub struct Reply {
    /// For standard output.
    pub text: String,
    /// For standard error.
    pub warnings: Vec<Warning>,
}

impl Reply {
    pub(crate) fn new(text: String, warnings: &[Warning]) -> Self {
        let warnings = warnings.to_vec();
        Self { text, warnings }
    }

    /// Leaves out what the short page of `series` has said already.
    pub(crate) fn without_notes(mut self, series: Option<&LoadedSeries>) -> Self {
        self.warnings
            .retain(|warning| !series.is_some_and(|series| is_note(series, warning)));
        self
    }
}
