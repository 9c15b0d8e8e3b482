//! Times resum beside its peers and prints the tables of `docs/performance.md`.
//!
//! `cargo xtask bench` builds this with optimisation, and runs it with the `resum` binary beside it.

mod agreement;
mod growth;
mod jobs;
mod measure;
mod peer;
mod stalls;
mod virial;
mod whole;

use std::process::ExitCode;

use resum_bench::Result;

/// Prints one part of the report.
type Section = fn() -> Result<()>;

const SECTIONS: [(&str, Section); 7] = [
    ("peers", jobs::table),
    ("python", peer::from_python),
    ("threads", whole::threads),
    ("start-up", whole::start_up),
    ("stalls", stalls::table),
    ("virial", virial::tables),
    ("growth", growth::table),
];

fn run(arguments: &[String]) -> Result<()> {
    if let [flag, case] = arguments
        && flag == growth::CHILD
    {
        return growth::run_case(case.parse()?);
    }
    let names = SECTIONS.map(|(name, _)| name);
    if let Some(unknown) = arguments
        .iter()
        .find(|name| !names.contains(&name.as_str()))
    {
        return Err(format!(
            "there is no table {unknown:?}; choose from {}",
            names.join(", ")
        )
        .into());
    }
    println!("Measured on {}.", measure::hardware());
    for (name, section) in SECTIONS {
        if arguments.is_empty() || arguments.iter().any(|asked| asked == name) {
            section()?;
        }
    }
    Ok(())
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    run(&arguments).map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
