//! `resum virial`: the virial coefficients of a pair potential.

mod lock;
mod saved;

use std::ops::ControlFlow;
use std::path::PathBuf;

use resum::analysis::Warnings;
use resum::report::{Cell, Table, number, row};
use resum::schema::{self, VirialResult};
use resum::virial::{Coefficients, LoadedPotential, Record, Virial};

use crate::args::{Format, parse_count};
use crate::failure::Failure;
use crate::host::{Host, Reply};
use crate::interrupt;
use crate::output::Page;
use crate::potential::{PotentialArgs, reals};
use crate::progress::Progress;
use crate::series::set;
use saved::SavedRun;

const EXAMPLES: &str = "\
Examples:
  resum virial lennard-jones --temperature 1.5,2 --order 4
  resum virial hard-sphere --dimension 4 --order 6 --samples 1e6 --seed 2

A long run that can be stopped and continued, and its equation of state:
    resum virial inverse-power:15 --order 8 --seconds 3600 --save run.json
    resum virial inverse-power:15 --merge run.json --format csv | resum eos -

Units are σ = ε = k = 1, or those of the table. Ctrl-C prints what has been reached.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Up to 200 temperatures: numbers, and ranges A:B:COUNT [default: 1]
    #[arg(long, value_name = "T,…")]
    temperature: Vec<String>,
    /// Compute B_2 to B_N, up to B_10 [default: 5]
    #[arg(long, value_name = "N")]
    order: Option<usize>,
    /// The dimension of space, from 1 to 12 [default: 3]
    #[arg(long, value_name = "D")]
    dimension: Option<u32>,
    /// The time for the whole run, by the clock [default: 3, or 0 with --merge]
    #[arg(long, value_name = "S")]
    seconds: Option<f64>,
    /// The samples for each coefficient instead, with the same result on any number of threads
    #[arg(long, value_name = "N", conflicts_with = "seconds", value_parser = parse_count)]
    samples: Option<u64>,
    /// The seed; runs that are to be merged need different ones [default: 1]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// Keep the samples in FILE, and go on from those that it holds
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,
    /// Add the samples of other saved runs
    #[arg(long, value_name = "FILE", num_args = 1..)]
    merge: Vec<PathBuf>,
    /// The form of the output
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
    /// Also show the derivatives in temperature and the numbers of samples
    #[arg(long, short)]
    verbose: bool,
    #[command(flatten)]
    potential: PotentialArgs,
}

pub(crate) fn run(args: &Args, host: &Host) -> Result<Reply, Failure> {
    let loaded = args
        .potential
        .load(args.potential.source(host)?.as_ref(), host)?;
    let (found, warnings) = interrupt::held(host, || integrate(args, &loaded, host))?;
    let text = match args.format {
        Format::Text => page(&loaded, &found, args.verbose),
        Format::Json => schema::to_json(&VirialResult::new(&loaded, &found)),
        Format::Csv => VirialResult::new(&loaded, &found).csv(),
    };
    Ok(Reply::new(text, &warnings))
}

/// Runs and saves until the budget is spent or a signal comes. The warnings are those not shown yet.
fn integrate(
    args: &Args,
    loaded: &LoadedPotential,
    host: &Host,
) -> Result<(Coefficients, Warnings), Failure> {
    let mut file = args.save.as_deref().map(SavedRun::open).transpose()?;
    let earlier = file.as_ref().map(SavedRun::earlier).transpose()?;
    let request = args.request(loaded, earlier.flatten())?;
    let progress = Progress::start("integrating", host);
    let (count, mut shown, mut fault) = (progress.counter(), 0, Ok(()));
    let mut watch = |reached: &Coefficients| {
        // Before the host's turn, which may end the run.
        fault = file
            .iter_mut()
            .try_for_each(|file| file.write_if_due(&reached.record));
        count((100.0 * reached.progress) as usize, 100);
        progress.say(errors_so_far(reached));
        if host.progress.is_none() && !interrupt::has_come() {
            reached.warnings[shown..]
                .iter()
                .for_each(|caution| progress.warn(&caution.message));
            shown = reached.warnings.len();
        }
        match fault.is_err() || interrupt::has_come() {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    };
    let found = request.run_with(&mut watch)?;
    drop(progress);
    let mut warnings = Warnings::default();
    warnings.add_all(&loaded.warnings);
    found.warnings[shown..]
        .iter()
        .for_each(|caution| warnings.add(caution.code, &caution.message));
    let saved = file
        .iter_mut()
        .try_for_each(|file| file.write(&found.record));
    match fault.and(saved) {
        // Hours of samples are still worth printing.
        Err(Failure::BadInput(cause)) if found.progress > 0.0 => warnings.add("not-saved", cause),
        outcome => outcome?,
    }
    Ok((found, warnings))
}

impl Args {
    fn request(&self, loaded: &LoadedPotential, saved: Option<Record>) -> Result<Virial, Failure> {
        let mut request = Virial::new(&loaded.potential);
        if !self.temperature.is_empty() {
            request = request.temperatures(&reals("--temperature", &self.temperature)?);
        }
        request = set(request, self.order, Virial::order);
        request = set(request, self.dimension, Virial::dimension);
        request = set(request, self.seed, Virial::seed);
        let merges_only = (!self.merge.is_empty()).then_some(0.0);
        request = set(request, self.seconds.or(merges_only), Virial::seconds);
        request = set(request, self.samples, Virial::samples);
        request = set(request, saved, Virial::resume);
        for path in &self.merge {
            request = request.resume(saved::read(path)?);
        }
        Ok(request)
    }
}

/// Those of the highest orders at the last temperature.
fn errors_so_far(reached: &Coefficients) -> String {
    let last = &reached.coefficients[reached.coefficients.len().saturating_sub(3)..];
    let each = last
        .iter()
        .map(|b| format!("B_{} = {}", b.n, number::with_error(b.value, b.uncertainty)));
    format!(
        "{:.0} %: {}",
        100.0 * reached.progress,
        Vec::from_iter(each).join(", ")
    )
}

fn page(loaded: &LoadedPotential, found: &Coefficients, is_verbose: bool) -> String {
    let mut names = vec!["T", "n", "B_n", "method"];
    names.extend(
        ["dB/dT", "d²B/dT²", "samples"]
            .iter()
            .filter(|_| is_verbose),
    );
    let mut table = Table::new(names);
    let cell = |value: f64, error: f64| Cell::numeral(number::with_error(value, error));
    for b in &found.coefficients {
        let mut row = row![
            b.temperature,
            b.n,
            cell(b.value, b.uncertainty),
            b.technique.name()
        ];
        if is_verbose {
            row.extend([0, 1].map(|k| {
                b.derivatives
                    .map(|d| cell(d[k].value, d[k].uncertainty))
                    .into()
            }));
            row.push(Cell::numeral(b.samples.to_string()));
        }
        table.push(row);
    }
    let mut page = Page::default();
    page.table(&table);
    page.gap();
    let name = format!(
        "{}, in dimension {}",
        loaded.potential.name(),
        found.dimension
    );
    page.entry(
        "Potential",
        &[&[name], &loaded.description[..]].concat().join("; "),
    );
    page.entry(
        "Errors",
        "in the last digits: one standard deviation, or the quadrature's",
    );
    page.finish()
}
