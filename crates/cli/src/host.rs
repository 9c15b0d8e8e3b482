//! What a program that embeds the command hands to it, and gets back.

use std::io;

use resum::compare::Reference;
use resum::input::Source;
use resum::method::Summation;
use resum::study::Warning;

use crate::failure::Failure;

/// What arguments cannot say. The default is the terminal's.
#[derive(Default)]
pub struct Host {
    /// What `-` stands for, in place of standard input.
    pub input: Option<Source>,
    /// What `compare` scores against.
    pub reference: Option<Reference>,
    /// Further methods for `compare`.
    pub methods: Vec<&'static dyn Summation>,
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
}
