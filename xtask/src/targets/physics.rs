//! `auto` on the four fluids and on lattice series.

use rayon::prelude::*;
use resum_datasets::{Point, Series};
use resum_eos::Equation;
use resum_study::{Estimate, Fit, Method, Study};

use super::known::exact;
use crate::Result;

const CURVE_POINTS: usize = 100;

/// What a fluid is compared with.
struct Setting {
    series: &'static str,
    /// The fit to simulation that gives the largest error, and the x to which it is followed.
    /// Without one, the simulated points give it.
    equation: Option<(&'static str, f64)>,
    simulation: &'static str,
    /// The highest density at which the interval is to hold the simulation.
    densest: f64,
}

const fn soft(series: &'static str, simulation: &'static str) -> Setting {
    Setting {
        series,
        equation: None,
        simulation,
        densest: f64::INFINITY,
    }
}

const FLUIDS: [Setting; 4] = [
    Setting {
        series: "hard-spheres",
        equation: Some(("mklm", 0.49)),
        simulation: "hard-spheres-md",
        densest: f64::INFINITY,
    },
    Setting {
        series: "hard-disks",
        equation: Some(("kolafa-rottner-88", 0.8 * std::f64::consts::FRAC_PI_4)),
        simulation: "hard-disks-md",
        densest: 0.75,
    },
    soft("soft-spheres-6", "soft-spheres-6-mc"),
    soft("soft-spheres-12", "soft-spheres-12-mc"),
];

/// How `auto` does on one fluid.
#[derive(Clone, Debug)]
pub struct Fluid {
    /// The name of the series.
    pub name: &'static str,
    /// The largest error of `auto`, in percent.
    pub error: f64,
    /// That of the factor approximant of the top order.
    pub factor_error: f64,
    /// The number of simulated points.
    pub simulated: usize,
    /// The x of the last simulated point that is scored.
    pub densest: f64,
    /// The x of those that lie outside the interval.
    pub outside: Vec<f64>,
    /// Whether the value of `auto` is within the simulation's own error at every simulated point.
    pub matches_simulation: bool,
}

/// How `auto` does on a lattice series.
#[derive(Clone, Debug)]
pub struct Lattice {
    /// The name of the series.
    pub name: &'static str,
    /// The error of x_c, and the half-width of its interval.
    pub position: (f64, f64),
    /// The same for the exponent.
    pub exponent: (f64, f64),
}

fn built_in(name: &str) -> Result<(Series, Study)> {
    let series = resum_datasets::series(name).ok_or(format!("no series {name}"))?;
    let study = Study::new(&exact(&series.coefficients())?);
    Ok((series, study.uncertainties(&series.uncertainties())))
}

fn largest_error(fit: &Fit, reference: &[(f64, f64)]) -> f64 {
    let error = |&(x, z): &(f64, f64)| {
        fit.value(x)
            .map_or(f64::INFINITY, |value| 100.0 * (value / z - 1.0).abs())
    };
    reference.iter().map(error).fold(0.0, f64::max)
}

/// Two standard errors or, where none is published, half a unit in the fourth digit.
fn allowance(point: &Point) -> f64 {
    let rounding = 0.5 * libm::pow(10.0, libm::log10(point.value).floor() - 3.0);
    point.uncertainty.map_or(rounding, |sigma| 2.0 * sigma)
}

fn fluid(setting: &Setting) -> Result<Fluid> {
    let (_, study) = built_in(setting.series)?;
    let table = resum_datasets::table(setting.simulation).ok_or("no such simulation")?;
    let mut simulated = table.points();
    simulated.retain(|point| {
        point
            .density
            .is_none_or(|density| density <= setting.densest)
    });
    let reference: Vec<_> = match setting.equation {
        Some((name, end)) => {
            let equation = Equation::named(name)?;
            let xs = (1..=CURVE_POINTS).map(|k| end * k as f64 / CURVE_POINTS as f64);
            xs.filter_map(|x| Some((x, equation.value(x)?))).collect()
        }
        None => simulated
            .iter()
            .map(|point| (point.x, point.value))
            .collect(),
    };
    let auto = study.fit()?;
    let bands = auto.band(&simulated.iter().map(|point| point.x).collect::<Vec<_>>())?;
    let outside = simulated.iter().zip(bands).filter(|(point, band)| {
        !band.and_then(|band| band.interval).is_some_and(|interval| {
            interval.low - allowance(point) <= point.value
                && point.value <= interval.high + allowance(point)
        })
    });
    Ok(Fluid {
        name: setting.series,
        error: largest_error(&auto, &reference),
        factor_error: largest_error(&study.method(Method::Factor).fit()?, &reference),
        simulated: simulated.len(),
        densest: simulated.iter().map(|point| point.x).fold(0.0, f64::max),
        matches_simulation: simulated.iter().all(|point| {
            auto.value(point.x)
                .is_ok_and(|value| (value - point.value).abs() <= allowance(point))
        }),
        outside: outside.map(|(point, _)| point.x).collect(),
    })
}

/// The four fluids of the paper.
///
/// # Errors
/// If a data set is missing or cannot be fitted.
pub fn fluids() -> Result<Vec<Fluid>> {
    FLUIDS.par_iter().map(fluid).collect()
}

/// The singularity of a built-in series, found with no hint, against the accepted one.
///
/// # Errors
/// If the series has no accepted singularity, or `auto` finds none.
pub fn lattice(name: &'static str) -> Result<Lattice> {
    let (series, study) = built_in(name)?;
    let (x_c, exponent) = series
        .info()
        .accepted_singularity()
        .ok_or("no accepted singularity")?;
    let found = study.fit()?.summary(&[], 0)?.singularity;
    let found = found.ok_or(format!("auto finds no singularity in {name}"))?;
    let against = |estimate: &Estimate, accepted: f64| {
        let width = estimate
            .interval
            .map_or(f64::INFINITY, |interval| interval.half_width());
        ((estimate.value.to_c64().re - accepted).abs(), width)
    };
    Ok(Lattice {
        name,
        position: against(&found.position, x_c),
        exponent: against(&found.exponent, exponent),
    })
}
