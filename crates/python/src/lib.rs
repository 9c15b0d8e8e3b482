//! The compiled part of the Python package.
//!
//! Python's keywords arrive as the command's arguments, so the two cannot differ.
#![cfg(feature = "extension")]

mod command;
mod custom;
mod fit;
mod job;
mod pade;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        command::{execute, execute_on, main, read},
        fit::Fit,
        job::{InputError, NoResultError},
        pade::{WidePade, wide_pade},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
