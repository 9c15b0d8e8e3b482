//! `cargo xtask bench`: builds the benchmark and the command with optimisation, and runs them.

use std::process::Command;

use crate::{Result, workspace_root};

/// Which tables to measure.
#[derive(clap::Args)]
pub struct Options {
    /// Only these tables: peers, python, threads, start-up, stalls, virial or growth
    tables: Vec<String>,
}

/// Prints the tables of `docs/performance.md`.
///
/// # Errors
/// If the build fails, or a peer's answer is not ours.
pub fn run(options: &Options) -> Result<()> {
    let mut build = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    // The benchmark times the `resum` binary that lies beside it.
    build.args([
        "build",
        "--release",
        "--package",
        "resum-bench",
        "--package",
        "resum-cli",
    ]);
    succeed(build.current_dir(workspace_root()))?;
    let xtask = std::env::current_exe()?;
    let target = xtask
        .ancestors()
        .nth(2)
        .ok_or("xtask is not in a target folder")?;
    succeed(Command::new(target.join("release").join("side-by-side")).args(&options.tables))
}

fn succeed(command: &mut Command) -> Result<()> {
    let status = command.status()?;
    let failure = || format!("{} ended with {status}", command.get_program().display()).into();
    status.success().then_some(()).ok_or_else(failure)
}
