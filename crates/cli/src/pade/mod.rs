//! `resum pade`: one Padé approximant in full, or the whole table.

mod entry;
mod table;

use resum::analysis::{LoadedSeries, PadeRequest, Warnings};
use resum::{Digits, Exact, schema};

use crate::args::{
    FormulaFormat, ResultArgs, SeriesArgs, parse_entry, parse_exponent, parse_position,
};
use crate::failure::Failure;
use crate::host::{Host, Reply};
use crate::plot;
use crate::progress::Progress;
use crate::series::set;

const EXAMPLES: &str = "\
Examples:
  resum pade 1,1,1/2,1/6,1/24,1/120 --entry 3/2 --at 1
  resum pade hard-spheres --entry 4/6 --format latex
  resum pade hard-spheres --at 0.4887                  the whole table

These are the approximants of the coefficients as given. For error bars, use
  resum sum hard-spheres --method pade --entry 4/6";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The degrees of numerator and denominator; without it, the whole table
    #[arg(long, value_name = "L/M", value_parser = parse_entry)]
    entry: Option<(usize, usize)>,
    /// Use a_0 to a_K [default: all; for the table, at most 30]
    #[arg(long, value_name = "K")]
    order: Option<usize>,
    #[command(flatten)]
    result: ResultArgs,
    /// The form of the output; latex and python give the formula alone
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: FormulaFormat,
    /// The function grows as x^NU: the result is then c x^m (P/Q)^α, with m + (L - M) α = NU
    #[arg(long, value_name = "NU", value_parser = parse_exponent, requires = "entry")]
    exponent_at_infinity: Option<Exact>,
    /// Put a root of Q at X_C
    #[arg(long, value_name = "X_C", value_parser = parse_position, requires = "entry")]
    singularity: Option<Exact>,
    // Accepted, so that a script can give every command the same options.
    #[arg(long, hide = true)]
    samples: Option<usize>,
    #[arg(long, hide = true)]
    seed: Option<u64>,
    #[command(flatten)]
    series: SeriesArgs,
}

pub(crate) fn run(args: &Args, host: &Host) -> Result<Reply, Failure> {
    let points = args.result.points()?;
    let series = args.series.load(host)?;
    let request = args.request(&series, &points);
    let progress = Progress::start("computing", host);
    let report = match args.entry {
        Some(degrees) => args.entry(&request, degrees, host),
        None => args.table(&request, &progress, host),
    };
    drop(progress);
    let (result, warnings) = report.map_err(|failure| failure.about(series.name()))?;
    Ok(Reply::new(result, &warnings))
}

impl Args {
    fn request<'a>(&self, series: &'a LoadedSeries, points: &[Exact]) -> PadeRequest<'a> {
        let shows_values = self.format == FormulaFormat::Csv && !series.points(points).is_empty();
        let shows_fractions = self.format.notation().is_none() && !shows_values;
        let mut request = PadeRequest::new(series, points)
            .fractions(shows_fractions)
            .values_only(shows_values && self.entry.is_some());
        request = set(request, self.order, PadeRequest::order);
        request = set(request, self.result.digits, PadeRequest::digits);
        request = set(
            request,
            self.exponent_at_infinity.clone(),
            PadeRequest::exponent_at_infinity,
        );
        request = set(request, self.singularity.clone(), PadeRequest::singularity);
        if self.samples.is_some_and(|samples| samples > 0) || self.seed.is_some() {
            let message = "nothing is sampled here; `resum sum --method pade` gives error bars";
            request = request.warning("option-ignored", message);
        }
        request
    }

    fn entry(
        &self,
        request: &PadeRequest<'_>,
        (l, m): (usize, usize),
        host: &Host,
    ) -> Result<(String, Warnings), Failure> {
        let entry = request.entry(l, m)?;
        if let Some(path) = &self.result.plot {
            plot::save(&entry.figure()?, path, host)?;
        }
        let result = match (self.format, self.format.notation()) {
            (_, Some(notation)) => {
                let digits = self.result.digits.unwrap_or(Digits::DOUBLE);
                let formula = entry.solved.in_x.formula(notation, digits);
                crate::formula::alone(&formula.map_err(Failure::no_result)?, notation)
            }
            (FormulaFormat::Json, _) => schema::to_json(&schema::PadeEntry::new(&entry)?),
            (FormulaFormat::Csv, _) => schema::PadeEntry::csv(&entry),
            _ => entry::page(&entry)?,
        };
        Ok((result, entry.warnings))
    }

    fn table(
        &self,
        request: &PadeRequest<'_>,
        progress: &Progress,
        host: &Host,
    ) -> Result<(String, Warnings), Failure> {
        if self.format.notation().is_some() {
            return Err(Failure::bad_input(
                "a formula is of one entry; add --entry L/M",
            ));
        }
        let table = request.table(progress.counter())?;
        if let Some(path) = &self.result.plot {
            plot::save(&table.figure(), path, host)?;
        }
        let result = match self.format {
            FormulaFormat::Json => schema::to_json(&schema::PadeTable::new(&table)),
            FormulaFormat::Csv => schema::PadeTable::csv(&table),
            _ => table::page(&table, self.result.verbose),
        };
        Ok((result, table.warnings))
    }
}
