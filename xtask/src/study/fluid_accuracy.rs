//! The equation of state of `resum fluid` against Monte Carlo states.

use rayon::prelude::*;
use resum_compare::Point;
use resum_fluid::{Request, ThermalFluid};
use resum_report::{Cell, Table, row};
use resum_study::Interval;
use resum_virial::Potential;

use super::{Site, extremes, names};
use crate::Result;

const SIMULATION: &str = include_str!("../../data/monte-carlo.csv");
/// An error of more than this percentage needs a warning.
const FAR: f64 = 10.0;

/// A row of the simulation's file.
#[derive(serde::Deserialize)]
struct Simulated {
    potential: String,
    #[serde(rename = "T")]
    temperature: f64,
    rho: f64,
    #[serde(rename = "Z")]
    z: f64,
    #[serde(rename = "Z_error")]
    z_error: f64,
    u: f64,
    cv: f64,
}

/// How the equation does at one simulated state.
struct Score<'a> {
    potential: &'a str,
    /// The errors of Z, the energy and c_v, in percent.
    errors: [f64; 3],
    /// That of Z's interval, on the scale of its error.
    half_width: f64,
    is_held: bool,
    is_warned: bool,
}

impl Simulated {
    fn score(&self) -> Result<Score<'_>> {
        let request = Request::new()
            .temperatures(&[self.temperature])
            .densities(&[self.rho]);
        let found = ThermalFluid::from_potential(&self.potential.parse()?)?.properties(&request)?;
        let state = &found.states[0];
        let known = |value: Option<f64>| value.ok_or("a simulated state has no value");
        let errors = [
            (known(state.z)? - self.z) / self.z.max(1.0),
            known(state.energy)? * self.temperature / self.u - 1.0,
            known(state.cv)? / self.cv - 1.0,
        ];
        let interval = Interval::new(known(state.z_low)?, known(state.z_high)?);
        Ok(Score {
            potential: &self.potential,
            errors: errors.map(|error| 100.0 * error.abs()),
            half_width: 100.0 * interval.half_width() / self.z.max(1.0),
            is_held: Point::new(self.rho, self.z, Some(self.z_error)).meets(interval),
            is_warned: found.warnings.iter().any(|w| w.code == "unreliable-energy"),
        })
    }
}

/// The mean and the largest error of Z, of the energy and of c_v.
fn errors(scores: &[Score]) -> [[f64; 2]; 3] {
    [0, 1, 2].map(|k| {
        let all = || scores.iter().map(|score| score.errors[k]);
        [all().sum::<f64>() / scores.len() as f64, extremes(all()).1]
    })
}

/// Whether the energy or c_v is more than [`FAR`] off.
fn is_far_off(score: &Score) -> bool {
    score.errors[1].max(score.errors[2]) > FAR
}

fn count(scores: &[Score], is_counted: fn(&Score) -> bool) -> usize {
    scores.iter().filter(|score| is_counted(score)).count()
}

fn scored_row(label: &str, scores: &[Score]) -> Vec<Cell> {
    let mut cells = row![label, scores.len()];
    let figures = errors(scores).into_iter().flatten();
    cells.extend(figures.map(|error| Cell::fixed(error, 1)));
    cells.extend(row![
        count(scores, |score| score.is_held),
        count(scores, is_far_off),
        count(scores, |score| is_far_off(score) && !score.is_warned)
    ]);
    cells
}

/// Writes the page, and returns its finding.
pub(super) fn write(site: &mut Site) -> Result<String> {
    let mut reader = csv::ReaderBuilder::new()
        .comment(Some(b'#'))
        .from_reader(SIMULATION.as_bytes());
    let all: Vec<Simulated> = reader.deserialize().collect::<Result<_, _>>()?;
    let (named, mut unnamed): (Vec<_>, Vec<_>) = all
        .iter()
        .partition(|state| state.potential.parse::<Potential>().is_ok());
    unnamed.dedup_by_key(|state| &state.potential);
    let scores = named.into_par_iter().map(Simulated::score);
    let scores: Vec<Score> = scores.collect::<Result<_>>()?;

    let mut table = Table::new([
        "potential",
        "states",
        "Z, mean",
        "Z, worst",
        "energy, mean",
        "energy, worst",
        "heat capacity, mean",
        "heat capacity, worst",
        "interval holds Z",
        "far off",
        "of them unwarned",
    ])
    .caption("Errors in percent, and numbers of states.");
    for fluid in scores.chunk_by(|a, b| a.potential == b.potential) {
        table.push(scored_row(fluid[0].potential, fluid));
    }
    table.push(scored_row("all", &scores));
    let [z, energy, cv] = errors(&scores)
        .map(|[mean, worst]| format!("{mean:.0} % on average and {worst:.0} % at worst"));
    let finding = format!(
        "Over {} simulated states, most of them dense, Z is off by {z}. Its 95 % interval, of ± {:.0} % on average, holds the simulation in {}. \
         The energy is off by {energy}, and the heat capacity by {cv}. Some of these fluids had a part in choosing the constants.",
        scores.len(),
        scores.iter().map(|score| score.half_width).sum::<f64>() / scores.len() as f64,
        count(&scores, |score| score.is_held),
    );
    let page = format!(
        include_str!("fluid_accuracy.md"),
        finding = finding,
        far = FAR,
        table = table.markdown(),
        unnamed = names(unnamed.iter().map(|state| &state.potential)),
    );
    site.add("fluid-accuracy.md", page);
    Ok(finding)
}
