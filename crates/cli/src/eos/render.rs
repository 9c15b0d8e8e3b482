//! The states, for people.

use resum::analysis::{DataSet, Formula, LoadedSeries};
use resum::fluid::{FluidState, IsothermalFluid, States};
use resum::report::Table;

use crate::fitting::method_line;
use crate::numbers::{Precision, interval_text};
use crate::output::Page;
use crate::{formula, series};

pub(super) fn page(
    fluid: &IsothermalFluid,
    series: Option<&LoadedSeries>,
    found: &States,
    precision: Precision,
) -> String {
    let mut page = Page::default();
    if let Some((fit, series)) = fluid.fit().zip(series) {
        series::describe(&mut page, series);
        page.heading(&method_line(fit, series));
        found.explanation.iter().for_each(|line| page.line(line));
        if let Some(formula) = Formula::of(fit, &found.densities()) {
            formula::write(&mut page, &formula, "Z", precision);
        }
    } else if let Some(info) = fluid.dataset() {
        page.heading(&format!("Equation: {}", info.name()));
        DataSet::provenance(info)
            .iter()
            .for_each(|line| page.line(line));
    }
    page.heading("States");
    page.table(&table(&found.states, fluid.fit().is_some(), precision));
    if found.states.iter().any(|at| at.z_interval.is_some()) {
        page.heading("95 % intervals");
        page.table(&intervals(&found.states, precision));
    }
    if let Some(at) = &found.spinodal {
        let mut line = format!("Vapour spinodal: x = {}", precision.text(&at.x, 6));
        if let Some(pressure) = &at.pressure {
            line += &format!(", at the pressure {}", precision.text(pressure, 6));
        }
        page.heading(&line);
        if fluid.fit().is_some() {
            let [x, pressure] = [at.x_interval, at.pressure_interval].map(interval_text);
            page.line(&format!(
                "95 % intervals: {x} for x, and {pressure} for the pressure"
            ));
        }
    }
    let unit = fluid.dataset().and_then(|info| info.unit());
    units(&mut page, unit == Some("packing fraction"));
    page.finish()
}

fn remark(state: &FluidState) -> Option<&'static str> {
    match (state.is_doubtful(), state.is_stable() == Some(false)) {
        (true, true) => Some("doubtful, unstable"),
        (true, false) => Some("doubtful"),
        (false, is_unstable) => is_unstable.then_some("unstable"),
    }
}

/// Those of the properties other than Z, beside whichever of density and pressure was given.
fn intervals(states: &[FluidState], precision: Precision) -> Table {
    let mut table = Table::new(["x", "pressure", "Helmholtz", "chem. pot.", "compress."]);
    for at in states.iter().filter(|at| at.z_interval.is_some()) {
        let properties = [
            (&at.x, at.x_interval),
            (&at.pressure, at.pressure_interval),
            (&at.helmholtz, at.helmholtz_interval),
            (&at.chemical_potential, at.chemical_potential_interval),
            (&at.compressibility, at.compressibility_interval),
        ];
        table.push(properties.map(|property| match property {
            (Some(value), Some(ends)) if ends.low == ends.high => precision.cell(value, 7),
            (_, interval) => interval_text(interval).into(),
        }));
    }
    table
}

fn table(states: &[FluidState], has_intervals: bool, precision: Precision) -> Table {
    let mut names = vec!["x", "Z", "pressure", "Helmholtz", "chem. pot.", "compress."];
    names.splice(2..2, has_intervals.then_some("95 % interval of Z"));
    names.extend(
        states
            .iter()
            .any(|at| remark(at).is_some())
            .then_some("remark"),
    );
    let mut table = Table::new(names);
    for at in states {
        let values = [
            &at.x,
            &at.z,
            &at.pressure,
            &at.helmholtz,
            &at.chemical_potential,
            &at.compressibility,
        ];
        let cell = |value| precision.cell(value, 7);
        let mut cells = values
            .map(|value| value.as_ref().map_or("none".into(), cell))
            .to_vec();
        cells.splice(
            2..2,
            has_intervals.then(|| interval_text(at.z_interval).into()),
        );
        cells.extend(remark(at).map(Into::into));
        table.push(cells);
    }
    table
}

fn units(page: &mut Page, is_packing: bool) {
    page.heading("Units");
    page.line("Z           P/(ρkT)");
    page.line(if is_packing {
        "pressure    x Z = P v/kT, where v is the volume of a particle"
    } else {
        "pressure    x Z = P/kT, in the unit in which x measures the density"
    });
    page.line("Helmholtz   residual Helmholtz energy per particle, over kT");
    page.line("chem. pot.  residual chemical potential, over kT");
    page.line("compress.   isothermal compressibility over that of the ideal gas, 1/(d(xZ)/dx)");
    page.line("Residual means in excess of the ideal gas at the same density and temperature.");
}
