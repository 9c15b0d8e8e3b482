//! How a command fails: a message, and an exit code.

use std::fmt::Display;
use std::io::{self, Write};

use resum::analysis::AnalysisError;
use resum::report::escape;
use resum::study::StudyError;

/// Why a command has no result.
#[derive(Debug)]
pub enum Failure {
    /// The approximant does not exist.
    NoResult(String),
    /// Bad input or usage.
    BadInput(String),
    /// Whoever was reading the output has stopped.
    ClosedPipe,
}

impl Failure {
    pub(crate) fn no_result(cause: impl Display) -> Self {
        Self::NoResult(cause.to_string())
    }

    pub(crate) fn bad_input(cause: impl Display) -> Self {
        Self::BadInput(cause.to_string())
    }

    /// Says which input it concerns.
    pub(crate) fn about(self, name: &str) -> Self {
        match self {
            Self::NoResult(message) => Self::NoResult(format!("{name}: {message}")),
            Self::BadInput(message) => Self::BadInput(format!("{name}: {message}")),
            Self::ClosedPipe => self,
        }
    }

    pub(crate) fn report(&self) -> u8 {
        let (message, code) = match self {
            Self::NoResult(message) => (message, 1),
            Self::BadInput(message) => (message, 2),
            Self::ClosedPipe => return 0,
        };
        remark("error", message);
        code
    }
}

/// One line on standard error. If that is closed there is nobody left to tell.
pub(crate) fn remark(kind: &str, message: &str) {
    writeln!(io::stderr(), "{kind}: {}", escape::terminal(message)).ok();
}

impl From<AnalysisError> for Failure {
    fn from(error: AnalysisError) -> Self {
        match error.is_bad_input() {
            true => Self::bad_input(error),
            false => Self::no_result(error),
        }
    }
}

impl From<StudyError> for Failure {
    fn from(error: StudyError) -> Self {
        AnalysisError::from(error).into()
    }
}

macro_rules! bad_input_from {
    ($($error:ty),*) => {$(
        impl From<$error> for Failure {
            fn from(error: $error) -> Self {
                Self::bad_input(error)
            }
        }
    )*};
}

bad_input_from!(
    resum::input::InputError,
    resum::virial::VirialError,
    resum::report::FigureError,
    resum::report::WriteError
);
