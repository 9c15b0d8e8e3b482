//! `resum sum`: values, the singularity and the next coefficients of a series.

mod brief;
mod text;

use std::ffi::OsString;

use clap::builder::RangedU64ValueParser;
use resum::analysis::{LoadedSeries, Sum, figures};
use resum::schema;
use resum::study::{Fit, MAX_PREDICTED};

use crate::args::{FormulaFormat, ResultArgs, SeriesArgs};
use crate::failure::Failure;
use crate::fitting::FitArgs;
use crate::host::{Host, Reply};
use crate::progress::Progress;
use crate::{Command, plot};

const EXAMPLES: &str = "\
Examples:
  resum sum hard-spheres
  resum sum hard-spheres --method factor --order 8 --at 0.3,0.4887 --predict 2
  resum sum 1,-1,2,-6,24,-120,720 --method borel --at 0:1:11 --format csv
  resum sum virial.csv --where T=2.0 --plot z.svg
  resum sum soft-spheres-12 --method factor --exponent-at-infinity 4 --format latex
  resum sum anharmonic-oscillator --method mapping --order 20 --at 1000,inf
  resum sum four-factors --method pade --at 1/3 --digits 40";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    result: ResultArgs,
    /// Predict the next N coefficients [default: 3]
    #[arg(long, value_name = "N", value_parser = RangedU64ValueParser::<usize>::new().range(..=MAX_PREDICTED as u64))]
    predict: Option<usize>,
    /// The form of the output; latex and python give the formula alone
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: FormulaFormat,
    #[command(flatten)]
    fit: FitArgs,
    #[command(flatten)]
    series: SeriesArgs,
}

pub(crate) fn run(args: &Args, host: &Host) -> Result<Reply, Failure> {
    args.result.points_and_infinity()?;
    let series = args.series.load(host)?;
    let progress = Progress::start("summing", host);
    args.answer(
        &series,
        &args.fit.fit(&series, args.result.digits, &progress)?,
        host,
    )
}

impl Args {
    fn embedded(arguments: &[OsString]) -> Result<Box<Self>, Failure> {
        match Command::embedded(arguments)? {
            Command::Sum(args) => Ok(args),
            _ => Err(Failure::bad_input("these are not the arguments of `sum`")),
        }
    }

    fn answer(&self, series: &LoadedSeries, fit: &Fit, host: &Host) -> Result<Reply, Failure> {
        let ((asked, infinity), digits) = (self.result.points_and_infinity()?, self.result.digits);
        let asked = series.points(&asked);
        let (result, warnings) = if let Some(notation) = self.format.notation() {
            let (formula, warnings) = Sum::formula_alone(series, fit, &asked, notation, digits)?;
            (crate::formula::alone(&formula, notation), warnings)
        } else {
            // A script gets only the points it asked for.
            let is_csv = self.format == FormulaFormat::Csv;
            let for_script = self.format == FormulaFormat::Json || is_csv && self.predict.is_some();
            let chooses_points = asked.is_empty() && infinity.is_none() && !for_script;
            let points = match chooses_points {
                true => &series.natural_points(Some(fit)),
                false => &asked,
            };
            let predicted = self.predict.unwrap_or(if is_csv { 0 } else { 3 });
            let sum = Sum::new(series, fit, points, predicted, digits)?;
            let sum = infinity.into_iter().fold(sum, Sum::with_infinity);
            let result = match self.format {
                FormulaFormat::Json => schema::to_json(&schema::Sum::new(&sum)),
                FormulaFormat::Csv => schema::Sum::csv(&sum),
                _ if self.result.verbose => text::page(&sum, chooses_points),
                _ => brief::page(&sum, chooses_points),
            };
            (result, sum.warnings)
        };
        if let Some(path) = &self.result.plot {
            let span = figures::range(&asked, series, Some(fit));
            plot::save(&figures::of_fit(fit, series, span)?, path, host)?;
        }
        let is_brief = self.format == FormulaFormat::Text && !self.result.verbose;
        Ok(Reply::new(result, &warnings).without_notes(is_brief.then_some(series)))
    }
}

/// The series that the arguments of `sum` name.
///
/// # Errors
/// If it cannot be read.
pub fn read(arguments: &[OsString], host: &Host) -> Result<LoadedSeries, Failure> {
    Args::embedded(arguments)?.series.load(host)
}

/// The first half of `sum`, to be asked many times.
pub struct Fitted {
    /// The series.
    pub series: LoadedSeries,
    /// The fitted method.
    pub fit: Fit,
}

impl Fitted {
    /// Reads and fits as these arguments say.
    ///
    /// # Errors
    /// Where the command would fail.
    pub fn new(arguments: &[OsString], host: &Host) -> Result<Self, Failure> {
        let args = Args::embedded(arguments)?;
        let series = args.series.load(host)?;
        let fit = args.fit.fit(
            &series,
            args.result.digits,
            &Progress::start("summing", host),
        )?;
        Ok(Self { series, fit })
    }

    /// The result that these arguments ask for.
    ///
    /// # Errors
    /// Where the command would fail.
    pub fn ask(&self, arguments: &[OsString], host: &Host) -> Result<Reply, Failure> {
        Args::embedded(arguments)?.answer(&self.series, &self.fit, host)
    }
}
