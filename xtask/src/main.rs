//! `cargo xtask`: the project's own tasks.

use std::process::ExitCode;

use clap::Parser;

/// Tasks for working on resum.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Compute every report from the data sets, or check the committed ones
    Reproduce(xtask::reproduce::Options),
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Reproduce(options) => xtask::reproduce::run(&options, &xtask::pages()),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
