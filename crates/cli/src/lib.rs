//! The `resum` command, as a library for the Python package. Nothing here is stable.

mod args;
mod compare;
mod datasets;
mod eos;
mod failure;
mod fitting;
mod fluid;
mod formula;
mod host;
mod interrupt;
mod numbers;
mod options;
mod output;
mod pade;
mod plot;
mod potential;
mod progress;
mod series;
mod sum;
mod virial;

use std::ffi::OsString;
use std::path::Path;

use clap::{CommandFactory, Parser, Subcommand};
use rayon::ThreadPoolBuilder;

pub use crate::failure::Failure;
pub use crate::host::{Host, Reply};
pub use crate::sum::{Fitted, read};

const EXAMPLES: &str = "\
Examples:
  resum sum hard-spheres                   everything about a built-in series
  resum sum 1,4,10,18.365,28.225 --at 0.3  your own coefficients, at a point
  resum eos virial.xlsx --plot z.png       an equation of state from a spreadsheet
  resum virial lennard-jones --order 4     the coefficients of a pair potential
  resum fluid lennard-jones --critical     its critical point
  resum pade 1,1,1/2,1/6 --entry 1/2       one Padé approximant, exactly
  resum compare hard-disks --out report    every method against the others
  resum datasets                           what is built in

Exit codes: 0, a result; 1, the approximant does not exist; 2, bad input or usage.";

/// Sums a power series far beyond its last term, with error bars.
#[derive(Parser)]
#[command(name = "resum", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Sum a series: its formula, values with error bars, singularity and next coefficients
    Sum(Box<sum::Args>),
    /// One Padé approximant with its exact coefficients, poles and zeros, or the whole table
    Pade(Box<pade::Args>),
    /// Thermodynamic properties from a virial series or a reference equation of state
    Eos(Box<eos::Args>),
    /// The virial coefficients of a pair potential
    Virial(Box<virial::Args>),
    /// States, the critical point and coexistence, from a pair potential or B_n at several temperatures
    Fluid(Box<fluid::Args>),
    /// Score every method at every order, against a reference or each other, and write a report
    Compare(Box<compare::Args>),
    /// List the built-in series and references, or show one
    Datasets(datasets::Args),
    /// Write a completion script for a shell
    #[command(
        after_help = "Example:\n  resum completions bash > ~/.local/share/bash-completion/completions/resum"
    )]
    Completions {
        /// The shell to write it for
        shell: clap_complete::Shell,
    },
}

impl Command {
    /// From arguments without the program's name. The message of a mistake has no advice for a terminal.
    fn embedded(arguments: &[OsString]) -> Result<Self, Failure> {
        let all = std::iter::once("resum".into()).chain(arguments.iter().cloned());
        Cli::try_parse_from::<_, OsString>(all)
            .map(|cli| cli.command)
            .map_err(|error| {
                let text = error.to_string();
                let lines = text.trim_start_matches("error: ").lines().map(str::trim);
                let is_cause =
                    |line: &&str| !line.starts_with("Usage:") && !line.starts_with("For more");
                let cause = lines
                    .take_while(is_cause)
                    .filter(|line| !line.is_empty() && !line.contains("'-- "));
                Failure::bad_input(cause.collect::<Vec<_>>().join(" "))
            })
    }

    fn run(&self, host: &Host) -> Result<Reply, Failure> {
        match self {
            Self::Sum(args) => sum::run(args, host),
            Self::Pade(args) => pade::run(args, host),
            Self::Eos(args) => eos::run(args, host),
            Self::Virial(args) => virial::run(args, host),
            Self::Fluid(args) => fluid::run(args, host),
            Self::Compare(args) => compare::run(args, host),
            Self::Datasets(args) => Ok(Reply::new(datasets::run(args)?, &[])),
            Self::Completions { shell } => Ok(Reply::new(completions(*shell), &[])),
        }
    }
}

/// Runs in a terminal, and gives the exit code. The first argument is the program's name.
pub fn main(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let cli = Cli::parse_from(keep_negatives(arguments));
    let work = || {
        let reply = cli.command.run(&Host::default());
        reply.and_then(|reply| output::print(&reply))
    };
    // Where no thread can be started, this one does all the work.
    let pool = || ThreadPoolBuilder::new().stack_size(8 << 20);
    let pool = pool()
        .build()
        .or_else(|_| pool().num_threads(1).use_current_thread().build());
    let printed = pool.map_or_else(|_| work(), |pool| pool.install(work));
    printed.map_or_else(|failure| failure.report(), |()| 0)
}

/// What the command would print for these arguments.
///
/// # Errors
/// Where the command would fail.
pub fn execute(arguments: &[OsString], host: &Host) -> Result<Reply, Failure> {
    Command::embedded(arguments)?.run(host)
}

/// Lets numbers and the names of files start with a hyphen.
fn keep_negatives(arguments: impl IntoIterator<Item = OsString>) -> Vec<OsString> {
    const TAKE_PATHS: [&str; 5] = ["--plot", "--out", "--save", "--merge", "--reference"];
    let mut kept: Vec<OsString> = Vec::new();
    for argument in arguments {
        let changed = keep_negative(argument.clone());
        let is_path = kept
            .last()
            .is_some_and(|last| TAKE_PATHS.iter().any(|option| last == option));
        kept.push(match is_path && changed != argument {
            true => Path::new(".").join(argument).into(),
            false => changed,
        });
    }
    kept
}

/// Keeps `-1,2` and `-1:1:5` from being taken for options, by giving them the Unicode minus that
/// every reader of numbers accepts. Letting clap pass any leading hyphen would hide typing errors.
fn keep_negative(argument: OsString) -> OsString {
    let is_number = |rest: &&str| {
        rest.starts_with(|c: char| c.is_ascii_digit() || c == '.' || c == 'i')
            || rest.len() > 1 && !rest.starts_with('-') && resum::input::is_typed_series(rest)
    };
    match argument
        .to_str()
        .and_then(|text| text.strip_prefix('-'))
        .filter(is_number)
    {
        Some(rest) if !Path::new(&argument).exists() => format!("−{rest}").into(),
        Some(_) => Path::new(".").join(&argument).into(),
        _ => argument,
    }
}

fn completions(shell: clap_complete::Shell) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "resum", &mut script);
    String::from_utf8_lossy(&script).into_owned()
}
