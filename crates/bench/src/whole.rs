//! Whole jobs as a user runs them: error bars on one and two threads, and the command.

use std::io::ErrorKind;
use std::process::Command;

use resum_bench::{FREEZING, Result, hard_spheres};
use resum_study::Method;

use crate::measure::{best_time, duration, figure, on_threads};
use crate::peer::python;

/// Prints the time for an interval, drawing and quantiles included, on one thread and on two.
pub(crate) fn threads() -> Result<()> {
    println!("\n### Threads\n");
    println!("| Job | One thread | Two threads | Gain |\n|---|--:|--:|--:|");
    let fit = hard_spheres()?
        .method(Method::Factor)
        .samples(100_000)
        .fit()?;
    let time = |threads| on_threads(threads, || best_time(1, || Ok(fit.band(&[FREEZING])?)));
    let ((one, alone), (two, shared)) = (time(1)?, time(2)?);
    if alone != shared {
        return Err(format!("one thread gives {alone:?}, and two give {shared:?}").into());
    }
    let (gain, one, two) = (one / two, duration(one), duration(two));
    println!(
        "| The interval from 10⁵ factor approximants, drawing included | {one} | {two} | {gain:.2}× |"
    );
    Ok(())
}

/// The command that was built beside this program, on one thread.
pub(crate) fn resum(arguments: &str) -> Result<Command> {
    let name = format!("resum{}", std::env::consts::EXE_SUFFIX);
    let mut command = Command::new(std::env::current_exe()?.with_file_name(name));
    command
        .args(arguments.split(' '))
        .env("RAYON_NUM_THREADS", "1");
    Ok(command)
}

/// What a command prints, if it succeeds.
pub(crate) fn output(command: &mut Command) -> Result<String> {
    let output = command
        .output()
        .map_err(|error| format!("{error}; use `cargo xtask bench`"))?;
    match output.status.success() {
        true => Ok(String::from_utf8(output.stdout)?),
        false => Err(String::from_utf8_lossy(&output.stderr).into()),
    }
}

/// The best time of a command, or `None` if it is not installed or does not succeed.
fn command_time(command: &mut Command) -> Result<Option<f64>> {
    match command.output() {
        Err(error) if error.kind() != ErrorKind::NotFound => Err(error.into()),
        Ok(output) if output.status.success() => {
            Ok(Some(best_time(1, || Ok(command.output()?))?.0))
        }
        _ => Ok(None),
    }
}

/// Prints the time of the default command beside that of importing SciPy, and of the earlier build
/// that `RESUM_BASELINE` names.
pub(crate) fn start_up() -> Result<()> {
    const ARGUMENTS: &str = "sum hard-spheres --at 0.4887";
    println!("\n### Start-up\n");
    println!(
        "| Threads | `resum {ARGUMENTS}` | Importing `scipy.interpolate` | The baseline build |"
    );
    println!("|--:|--:|--:|--:|");
    let import = command_time(&mut python("import scipy.interpolate"))?;
    let mut baseline = Command::new(std::env::var_os("RESUM_BASELINE").unwrap_or_default());
    baseline.args(ARGUMENTS.split(' '));
    for threads in ["1", "2"] {
        let (ours, _) = best_time(1, || {
            output(resum(ARGUMENTS)?.env("RAYON_NUM_THREADS", threads))
        })?;
        let earlier = command_time(baseline.env("RAYON_NUM_THREADS", threads))?;
        let [import, earlier] = [import, earlier].map(|time| {
            time.map_or("not installed".into(), |time| {
                format!("{}, {}×", duration(time), figure(time / ours))
            })
        });
        println!("| {threads} | {} | {import} | {earlier} |", duration(ours));
    }
    Ok(())
}
