//! The states, for people.

use resum::Number;
use resum::analysis::{DataSet, Formula, LoadedSeries};
use resum::fluid::{FluidState, IsothermalFluid, States};
use resum::report::{Cell, Table, row};
use resum::study::Interval;

use crate::fitting::method_line;
use crate::numbers::{Precision, interval_text};
use crate::output::Page;
use crate::{fitting, formula, series};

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

/// On one screen, the states first.
pub(super) fn brief(
    fluid: &IsothermalFluid,
    series: Option<&LoadedSeries>,
    found: &States,
    precision: Precision,
) -> String {
    let mut page = Page::default();
    let mut table = Table::new(["x", "Z", "95 % interval", "pressure", ""]);
    for at in &found.states {
        let shown = |value: &Option<Number>, interval: Option<Interval>| match value {
            Some(value) if interval.is_some_and(|ends| ends.low < ends.high) => {
                Cell::numeral(precision.supported(value, interval))
            }
            Some(value) => precision.cell(value, 7),
            None => "none".into(),
        };
        table.push(row![
            shown(&at.x, at.x_interval),
            shown(&at.z, at.z_interval),
            interval_text(at.z_interval),
            shown(&at.pressure, at.pressure_interval),
            remark(at)
        ]);
    }
    if fluid.fit().is_none() {
        table = self::table(&found.states, false, precision);
    }
    page.table(&table);
    page.gap();
    if let Some(at) = &found.spinodal {
        let x = at.x_interval.map_or_else(
            || precision.text(&at.x, 6),
            |ends| {
                format!(
                    "{} ({})",
                    precision.supported(&at.x, Some(ends)),
                    interval_text(Some(ends))
                )
            },
        );
        page.entry("Spinodal", &format!("the vapour is stable up to x = {x}"));
    }
    if let Some((fit, series)) = fluid.fit().zip(series) {
        series::brief(&mut page, series, &found.warnings);
        fitting::brief(&mut page, fit, series, &found.explanation);
    } else if let Some(info) = fluid.dataset() {
        page.entry("Equation", info.name());
    }
    let unit = fluid
        .dataset()
        .and_then(|info| info.unit())
        .unwrap_or("density");
    page.entry(
        "Units",
        &format!("x is the {unit}, Z is P/(ρkT), and the pressure is x Z"),
    );
    page.entry(
        "More",
        "--verbose adds the other properties, their units and the sources",
    );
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
