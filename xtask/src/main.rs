//! `cargo xtask`: the project's own tasks.

use std::process::ExitCode;

use clap::Parser;

/// Tasks for working on resum.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Hold what resum claims of random elementary functions against the functions themselves
    Audit(xtask::audit::Options),
    /// Time resum beside its peers, and check that their answers agree
    Bench(xtask::bench::Options),
    /// Fit the model behind `auto` and its intervals again, and score it on left-out families
    Fit(xtask::fit::Options),
    /// Compute every report from the data sets, or check the committed ones
    Reproduce(xtask::reproduce::Options),
    /// Measure the accuracy of `auto` and the honesty of its intervals
    Targets(xtask::targets::Options),
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Audit(options) => xtask::audit::run(&options),
        Task::Bench(options) => xtask::bench::run(&options),
        Task::Fit(options) => xtask::fit::run(&options),
        Task::Reproduce(options) => xtask::reproduce::run(&options, &xtask::pages()),
        Task::Targets(options) => xtask::targets::run(&options),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
