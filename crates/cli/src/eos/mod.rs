//! `resum eos`: thermodynamics from a virial series or a reference equation.

mod render;

use resum::Exact;
use resum::analysis::{DataSet, LoadedSeries, Warnings, figures};
use resum::eos::Equation;
use resum::fluid::{FluidError, IsothermalFluid, Query, States};
use resum::report::{Plot, Trace};
use resum::schema::{self, EosResult};

use crate::args::{Format, ResultArgs, SeriesArgs, joined_points};
use crate::failure::Failure;
use crate::fitting::FitArgs;
use crate::host::{Host, Reply};
use crate::progress::Progress;
use crate::{numbers, plot};

const EXAMPLES: &str = "\
Examples:
  resum eos hard-spheres
  resum eos carnahan-starling --at 0.4                  a reference equation
  resum eos virial.csv --where T=1.0 --at 0:0.2:21 --format csv
  resum eos hard-disks --pressure 1,2,3 --plot z.png

x is the series' own density variable, and the pressure is x Z: P/kT in the unit of x.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    result: ResultArgs,
    /// Find the densities with these pressures x Z: numbers, and ranges A:B:COUNT
    #[arg(long, value_name = "P,…", conflicts_with = "at")]
    pressure: Vec<String>,
    /// The highest density to search for a pressure or a spinodal
    #[arg(long, value_name = "X", value_parser = crate::args::parse_position)]
    max_density: Option<Exact>,
    /// The form of the output
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
    #[command(flatten)]
    fit: FitArgs,
    #[command(flatten)]
    series: SeriesArgs,
}

impl From<FluidError> for Failure {
    fn from(error: FluidError) -> Self {
        match error.is_bad_input() {
            true => Self::bad_input(error),
            false => Self::no_result(error),
        }
    }
}

pub(crate) fn run(args: &Args, host: &Host) -> Result<Reply, Failure> {
    let query = query(args)?;
    let progress = Progress::start("computing", host);
    let path = &args.series.series;
    let equation = |set: Option<DataSet>| Equation::named(set?.info.name()).ok();
    let named = equation(DataSet::named(&path.to_string_lossy())).filter(|_| !path.is_file());
    let source = match named {
        Some(_) => None,
        None => args.series.source(host)?,
    };
    let equation = match &source {
        Some(source) => equation(DataSet::exported_equation(source)?),
        None => named,
    };
    let mut warnings = Warnings::default();
    let (fluid, series) = match &equation {
        Some(equation) => {
            if args.fit.is_given() {
                warnings.add("option-ignored", format!("{} is an equation, not a series, so the options for summing one are ignored", equation.info().name()));
            }
            (IsothermalFluid::from_equation(equation.clone()), None)
        }
        None => {
            let series = args.series.load_fluid(source)?;
            check(&series)?;
            warnings.add_all(series.warnings());
            let fit = args.fit.fit(&series, None, &progress)?;
            (IsothermalFluid::from_fit(fit, series.info())?, Some(series))
        }
    };
    let mut found = fluid.states(&query)?;
    warnings.add_all(&found.warnings);
    found.warnings = warnings.to_vec();
    let series = series.as_ref();
    if let Some(path) = &args.result.plot {
        plot::save(&figure(&fluid, series, equation, &found)?, path, host)?;
    }
    let data = || EosResult::new(&fluid, series, &found, args.result.digits);
    let result = match args.format {
        Format::Text if args.result.verbose => {
            render::page(&fluid, series, &found, args.result.precision())
        }
        Format::Text => render::brief(&fluid, series, &found, args.result.precision()),
        Format::Json => schema::to_json(&data()),
        Format::Csv => data().csv(),
    };
    drop(progress);
    let is_brief = args.format == Format::Text && !args.result.verbose;
    Ok(Reply::new(result, &warnings).without_notes(series.filter(|_| is_brief)))
}

fn query(args: &Args) -> Result<Query, Failure> {
    let mut query = match args.pressure.is_empty() {
        true => Query::densities(&args.result.points()?),
        false => Query::pressures(&joined_points("--pressure", &args.pressure)?),
    };
    query = args
        .max_density
        .iter()
        .cloned()
        .fold(query, Query::max_density);
    query = args.result.digits.into_iter().fold(query, Query::digits);
    query.check()?;
    Ok(query)
}

/// Refuses a series that is not a virial one, with advice on the command line.
fn check(series: &LoadedSeries) -> Result<(), Failure> {
    let name = series.name();
    IsothermalFluid::check_series(&series.study(), series.info()).map_err(|error| {
        Failure::BadInput(match &error {
            FluidError::ConstantTerm(a_0) => format!(
                "{name}: {error}; if {} is B_2, add --virial",
                numbers::short(a_0)
            ),
            _ => {
                format!("{name} is not the virial series of a fluid; `resum sum` takes any series")
            }
        })
    })
}

fn figure(
    fluid: &IsothermalFluid,
    series: Option<&LoadedSeries>,
    equation: Option<Equation>,
    found: &States,
) -> Result<Plot, Failure> {
    let span = figures::span(&found.densities(), Some(0.0)).unwrap_or((0.0, fluid.natural_end()));
    let mut figure = match fluid.fit().zip(series) {
        Some((fit, series)) => figures::of_fit(fit, series, span)?,
        None => figures::axes(fluid.dataset(), "", "Z"),
    };
    if let Some(equation) = equation {
        let z = |x| equation.value(x).unwrap_or(f64::NAN);
        figure.push(Trace::sampled(equation.info().name(), span.0, span.1, z).breaks_at([1.0]));
        figures::add_references(&mut figure, fluid.dataset(), span);
    }
    let spinodal = found.spinodal.as_ref().and_then(|at| at.x.to_f64());
    if let Some(x) = spinodal.filter(|x| *x <= span.1) {
        figure.push(Trace::vertical("vapour spinodal", x));
    }
    Ok(figure)
}
