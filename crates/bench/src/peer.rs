//! Running the peers' scripts.

use std::io::{ErrorKind, Seek, Write};
use std::process::Command;

use resum_bench::Result;

const PYTHON: &str = include_str!("../peers/peers.py");
const GP: &str = include_str!("../peers/peers.gp");
/// The exit code by which the Python script says that a package is not installed.
const MISSING: i32 = 3;

/// A peer's best time, and its answer as it printed it.
pub(crate) struct Reply {
    pub(crate) seconds: f64,
    pub(crate) answer: Vec<String>,
}

/// A command for Python, kept to one thread.
pub(crate) fn python(script: &str) -> Command {
    let mut command = Command::new("python3");
    command.args(["-c", script]);
    command.envs(
        ["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"].map(|name| (name, "1")),
    );
    command
}

/// Runs one job of the Python script; `None` if Python or the job's package is missing.
pub(crate) fn python_job(job: &str, input: &str) -> Result<Option<Reply>> {
    ask(python(PYTHON).arg(job), job, input)
}

/// Prints the times of the Python package, as it is installed.
pub(crate) fn from_python() -> Result<()> {
    println!("\n### From Python\n");
    let mut command = python("import from_python; from_python.main()");
    match command
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/peers"))
        .status()
    {
        Ok(status) if status.success() => {}
        Ok(status) if status.code() != Some(MISSING) => {
            return Err("the Python timings failed".into());
        }
        _ => eprintln!("skipped the Python package: it needs `pip install . scipy`"),
    }
    Ok(())
}

/// Runs one call of the GP script; `None` if `gp` is missing.
pub(crate) fn gp_job(call: &str) -> Result<Option<Reply>> {
    let options = ["-q", "-f", "-s", "512M", "--default", "nbthreads=1"];
    ask(
        Command::new("gp").args(options),
        "PARI/GP",
        &format!("{GP}\n{call}\n"),
    )
}

fn ask(command: &mut Command, name: &str, input: &str) -> Result<Option<Reply>> {
    let mut file = tempfile::tempfile()?;
    file.write_all(input.as_bytes())?;
    file.rewind()?;
    let output = match command.stdin(file).output() {
        Err(error) if error.kind() == ErrorKind::NotFound => {
            eprintln!(
                "skipped {name}: {} is not installed",
                command.get_program().display()
            );
            return Ok(None);
        }
        output => output?,
    };
    let complaint = String::from_utf8_lossy(&output.stderr);
    if output.status.code() == Some(MISSING) {
        eprintln!("skipped {name}: {}", complaint.trim());
        return Ok(None);
    }
    let text = String::from_utf8_lossy(&output.stdout);
    let mut lines = text.lines().map(str::to_owned);
    match lines.next().and_then(|line| line.parse().ok()) {
        Some(seconds) if output.status.success() => Ok(Some(Reply {
            seconds,
            answer: lines.collect(),
        })),
        _ => Err(format!("{name} failed: {}", complaint.trim()).into()),
    }
}
