//! How a command fails: a message, and an exit code.

use std::fmt::Display;
use std::process::ExitCode;

use crate::output;

#[derive(Debug)]
pub(crate) enum Failure {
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

    pub(crate) fn report(&self) -> ExitCode {
        let (message, code) = match self {
            Self::NoResult(message) => (message, 1),
            Self::BadInput(message) => (message, 2),
            Self::ClosedPipe => return ExitCode::SUCCESS,
        };
        output::remark("error", message);
        ExitCode::from(code)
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
    resum_input::InputError,
    resum_report::FigureError,
    resum_report::WriteError
);
