//! `resum fluid`: states and phases at any temperature.

mod text;

use std::path::PathBuf;

use resum::fluid::{RealUnits, Request, ThermalFluid};
use resum::schema::{self, FluidResult};

use crate::args::Format;
use crate::failure::Failure;
use crate::host::{Host, Reply};
use crate::plot;
use crate::potential::{PotentialArgs, reals};
use crate::progress::Progress;

const EXAMPLES: &str = "\
Examples:
  resum fluid lennard-jones --plot phases.svg
  resum fluid mie:14,7 --temperature 1.5,2 --density 0.1:0.8:8
  resum fluid lennard-jones --epsilon 119.8 --sigma 3.405 --temperature 300 --pressure 10

In place of a potential, a file may hold B_n at several temperatures, in columns T,n,B.
Units are σ = ε = k = m = 1, unless --epsilon and --sigma are given.";

const UNITS: &str = "Real units: K, mol/L and MPa";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Up to 200 temperatures: numbers, and ranges A:B:COUNT
    #[arg(long, value_name = "T,…")]
    temperature: Vec<String>,
    /// The states at these number densities
    #[arg(long, value_name = "RHO,…")]
    density: Vec<String>,
    /// The stable states at these pressures
    #[arg(long, value_name = "P,…")]
    pressure: Vec<String>,
    /// The critical point and the Boyle temperature
    #[arg(long)]
    critical: bool,
    /// Coexisting phases and spinodals, at the temperatures given or from 0.6 to 0.98 T_c
    #[arg(long)]
    coexistence: bool,
    /// Draw the phase diagram into FILE.svg or FILE.png; without one, the isotherms
    #[arg(long, value_name = "FILE", value_parser = plot::parse_path)]
    plot: Option<PathBuf>,
    /// The form of the output
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
    /// Show every property of each state
    #[arg(long, short)]
    verbose: bool,
    /// The potential's unit of energy, ε/k, in kelvin
    #[arg(long, value_name = "K", requires = "sigma", help_heading = UNITS)]
    epsilon: Option<f64>,
    /// Its unit of length, σ, in ångström
    #[arg(long, value_name = "Å", requires = "epsilon", help_heading = UNITS)]
    sigma: Option<f64>,
    /// In g/mol, for the speed of sound
    #[arg(long, value_name = "M", requires = "epsilon", help_heading = UNITS)]
    molar_mass: Option<f64>,
    #[command(flatten)]
    potential: PotentialArgs,
}

pub(crate) fn run(args: &Args, host: &Host) -> Result<Reply, Failure> {
    let request = Request::new()
        .temperatures(&reals("--temperature", &args.temperature)?)
        .densities(&reals("--density", &args.density)?)
        .pressures(&reals("--pressure", &args.pressure)?)
        .critical(args.critical)
        .coexistence(args.coexistence);
    let fluid = args.fluid(host)?;
    let progress = Progress::start("computing", host);
    let mut found = fluid.properties(&request.progress(progress.counter()))?;
    if let Some(path) = &args.plot {
        plot::save(&fluid.figure(&found)?, path, host)?;
    }
    let text = match args.format {
        Format::Text => text::page(&fluid, &found, args.verbose),
        Format::Json => schema::to_json(&FluidResult::new(&fluid, &found)),
        Format::Csv => FluidResult::new(&fluid, &found).csv(),
    };
    if args.format == Format::Csv && !found.states.is_empty() && found.critical.is_some() {
        let message = "a CSV holds one table, here the states; for the rest use --format json";
        found
            .warnings
            .push(resum::study::Warning::new("option-ignored", message));
    }
    Ok(Reply::new(text, &found.warnings))
}

impl Args {
    fn fluid(&self, host: &Host) -> Result<ThermalFluid, Failure> {
        let source = self.potential.source(host)?;
        let read =
            |source| ThermalFluid::read_coefficients(source, &self.potential.series_reader());
        let fluid = match source.as_ref().map(read).transpose()?.flatten() {
            Some(fluid) => fluid,
            None => self.potential.load(source.as_ref(), host)?.fluid()?,
        };
        Ok(match self.epsilon.zip(self.sigma) {
            Some((epsilon, sigma)) => {
                fluid.with_units(RealUnits::new(epsilon, sigma, self.molar_mass)?)
            }
            None => fluid,
        })
    }
}
