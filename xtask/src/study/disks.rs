//! Hard disks against simulation, up to freezing.

use resum_compare::{Chart, Contender, Outcome, Point, Reference, percent};
use resum_eos::HardSpheres;
use resum_report::{Axis, Cell, Plot, Table, Trace, number, row};
use resum_study::{Band, Method};

use super::{Site, comparison, extremes, names, series};
use crate::Result;

const SIMULATION: &str = "hard-disks-md";
/// The table and the close-up start at this density.
const DENSE: f64 = 0.7;
/// A method counts as converged if it is this close to the simulation at that density.
const CONVERGED: f64 = 1e-3;

/// The methods at one simulated density.
struct State {
    density: f64,
    point: Point,
    auto: Band,
    factor: f64,
    /// The relative errors of the converged methods that have a value here.
    errors: Vec<f64>,
}

impl State {
    fn new(
        outcome: &Outcome,
        disks: HardSpheres,
        converged: &[Method],
        point: Point,
    ) -> Option<Self> {
        let value = |method: Method| outcome.fit(method)?.value(point.x).ok();
        let values = converged.iter().filter_map(|&method| value(method));
        Some(Self {
            density: disks.density(point.x),
            point,
            auto: outcome.fit(Method::Auto)?.band(&[point.x]).ok()?.pop()??,
            factor: value(Method::Factor)?,
            errors: values.map(|z| z / point.value - 1.0).collect(),
        })
    }

    fn error(&self, z: f64) -> f64 {
        z / self.point.value - 1.0
    }

    fn is_held(&self) -> bool {
        self.auto
            .interval
            .is_some_and(|interval| self.point.meets(interval))
    }

    fn row(&self) -> Vec<Cell> {
        let cell = |share: f64| Cell::fixed(100.0 * share, 3);
        let (lowest, highest) = extremes(self.errors.iter().copied());
        row![
            Cell::fixed(self.density, 2),
            Cell::numeral(number::with_error(
                self.point.value,
                self.point.uncertainty.unwrap_or(0.0)
            )),
            cell(self.error(self.factor)),
            cell(lowest),
            cell(highest),
            cell(self.error(self.auto.value)),
            self.auto
                .interval
                .map(|interval| cell(interval.half_width() / self.point.value)),
            if self.is_held() { "yes" } else { "no" },
        ]
    }
}

fn close_up(outcome: &Outcome, disks: HardSpheres, converged: &[Method], states: &[State]) -> Plot {
    let mut plot = Plot::new(Axis::linear("density ρσ²"), Axis::linear("Z"));
    let ends = |state: &State| {
        state
            .auto
            .interval
            .map(|ends| (state.density, ends.low, ends.high))
    };
    plot.push(Trace::band("95 % interval of auto", states.iter().filter_map(ends)).style(0));
    for (style, &method) in Method::ALL.iter().enumerate() {
        let Some(fit) = outcome.fit(method) else {
            continue;
        };
        let z = |density| {
            fit.value(disks.packing_fraction(density))
                .unwrap_or(f64::NAN)
        };
        let curve = Trace::sampled(
            Contender::Method(method).label(),
            DENSE,
            disks.density(outcome.range().1),
            z,
        );
        plot.push(match converged.contains(&method) {
            true => curve.style(style),
            false => curve.style(style).unscaled(),
        });
    }
    let simulated = states
        .iter()
        .map(|state| (state.density, state.point.value));
    plot.with(Trace::points("simulation", simulated).reference())
}

/// Writes the page, and returns its finding.
pub(super) fn write(site: &mut Site) -> Result<String> {
    let (series, disks) = (series("hard-disks")?, HardSpheres::new(2)?);
    let reference = Reference::built_in(SIMULATION).ok_or(SIMULATION)?;
    // The default range stops before the transition, which is this page's subject.
    let simulated = resum_datasets::table(SIMULATION)
        .ok_or(SIMULATION)?
        .points();
    let end = extremes(simulated.iter().map(|point| point.x)).1;
    let outcome = comparison(series)?
        .reference(reference)
        .range(0.0, end)
        .run()?;
    let is_dense = |point: &&Point| disks.density(point.x) > DENSE - 1e-9;
    let start = outcome
        .points()
        .iter()
        .find(is_dense)
        .ok_or("the simulation of disks has no dense state")?;
    let error = |method| Some(outcome.fit(method)?.value(start.x).ok()? / start.value - 1.0);
    let mut converged = Method::ALL.to_vec();
    converged.retain(|&method| error(method).is_some_and(|error| error.abs() < CONVERGED));
    let states = outcome
        .points()
        .iter()
        .map(|&point| State::new(&outcome, disks, &converged, point));
    let mut states: Vec<State> = states
        .collect::<Option<_>>()
        .ok_or("disks have a density without a value")?;
    let first_miss = states.iter().find(|state| !state.is_held());
    let interval = match first_miss {
        Some(state) => format!("first misses the simulation at ρσ² = {:.2}", state.density),
        None => format!("holds the simulation up to ρσ² = {:.2}", disks.density(end)),
    };
    states.retain(|state| is_dense(&&state.point));
    let last = states.last().ok_or("no state is left")?;
    let (lowest, highest) = extremes(last.errors.iter().copied());
    let finding = format!(
        "The 95 % interval of auto {interval}. The {} methods that are within {} of it at ρσ² = {DENSE:.2} and have \
         a value at {:.2} are all off there by between {} and {}.",
        last.errors.len(),
        percent(CONVERGED),
        last.density,
        percent(lowest),
        percent(highest),
    );
    let header = [
        "ρσ²",
        "simulated Z",
        "factor",
        "lowest method",
        "highest method",
        "auto",
        "its half-width",
        "holds",
    ];
    let mut table = Table::new(header).caption(format!(
        "The excess over simulation in percent, at order {}. The lowest and highest are among {}.",
        outcome.order(),
        names(converged.iter().map(|method| method.name()))
    ));
    states.iter().for_each(|state| table.push(state.row()));
    let page = format!(
        include_str!("disks.md"),
        finding = finding,
        dense = DENSE,
        close_up = site.figure("disks-freezing", &close_up(&outcome, disks, &converged, &states), "The last stretch before freezing. The simulation's error bars are smaller than its dots. A method that has not converged may leave the frame.")?,
        table = table.markdown(),
        errors = site.chart("disks-freezing", &outcome, Chart::Errors)?,
        simulation = SIMULATION,
        end = (end * 1e4).ceil() / 1e4,
    );
    site.add("hard-disks-freezing.md", page);
    Ok(finding)
}
