//! A fluid's properties, for people.

use resum::fluid::{Coexistence, Properties, ThermalFluid, ThermalState};
use resum::report::{Cell, Table, row};
use resum::study::Interval;

use crate::numbers::{interval_text, rounded, supported};
use crate::output::Page;

pub(super) fn page(fluid: &ThermalFluid, found: &Properties, is_verbose: bool) -> String {
    let mut page = Page::default();
    if !found.states.is_empty() {
        page.table(&states(&found.states));
        page.gap();
    }
    if is_verbose && !found.states.is_empty() {
        page.table(&properties(&found.states));
        page.line("a, u and μ are residual, per particle and over kT; s is over k");
        page.gap();
    }
    if let Some(at) = found.critical {
        let rows = [
            (
                "T_c",
                at.temperature,
                at.temperature_low,
                at.temperature_high,
            ),
            ("ρ_c", at.density, at.density_low, at.density_high),
            ("P_c", at.pressure, at.pressure_low, at.pressure_high),
        ];
        for (name, value, low, high) in rows {
            let interval = Some(Interval::new(low, high));
            page.answer(name, &supported(value, interval), interval);
        }
        page.gap();
    }
    if !found.coexistence.is_empty() {
        page.table(&coexistence(&found.coexistence));
        page.gap();
    }
    if let Some(temperature) = found.boyle_temperature {
        page.entry("Boyle", &format!("T = {}", rounded(temperature, 5)));
    }
    page.entry(
        "Input",
        &[&[fluid.name().to_owned()], fluid.description()]
            .concat()
            .join("; "),
    );
    page.entry("Method", &found.explanation.join("; "));
    page.entry(
        "Units",
        match found.units.as_str() {
            "real" => "K, mol/L, MPa, J/(mol K), m/s and K/MPa",
            _ => "reduced: σ = ε = k = m = 1",
        },
    );
    if !is_verbose && !found.states.is_empty() {
        page.entry(
            "More",
            "--verbose adds energies, heat capacities and the speed of sound",
        );
    }
    page.finish()
}

fn cell(value: Option<f64>) -> Cell {
    value.map_or("none".into(), |value| Cell::numeral(rounded(value, 5)))
}

fn states(states: &[ThermalState]) -> Table {
    let mut table = Table::new(["T", "density", "Z", "95 % interval", "pressure", "phase"]);
    let ends = |low: Option<f64>, high: Option<f64>| Some(Interval::new(low?, high?));
    let known = |value: Option<f64>, interval| {
        value.map_or("none".into(), |value| {
            Cell::numeral(supported(value, interval))
        })
    };
    for at in states {
        let interval = ends(at.z_low, at.z_high);
        table.push(row![
            cell(Some(at.temperature)),
            cell(at.density),
            known(at.z, interval),
            interval_text(interval),
            cell(at.pressure),
            at.phase.map(|phase| phase.name())
        ]);
    }
    table
}

fn properties(states: &[ThermalState]) -> Table {
    let mut table = Table::new([
        "T",
        "density",
        "a",
        "u",
        "s",
        "μ",
        "c_v",
        "c_p",
        "sound",
        "Joule–Thomson",
    ]);
    for at in states {
        table.push(
            [
                Some(at.temperature),
                at.density,
                at.helmholtz,
                at.energy,
                at.entropy,
                at.chemical_potential,
                at.cv,
                at.cp,
                at.speed_of_sound,
                at.joule_thomson,
            ]
            .map(cell),
        );
    }
    table
}

fn coexistence(rows: &[Coexistence]) -> Table {
    let mut table = Table::new([
        "T",
        "pressure",
        "vapour",
        "liquid",
        "vapour spinodal",
        "liquid spinodal",
    ]);
    for at in rows {
        let found = [
            at.pressure,
            at.vapour_density,
            at.liquid_density,
            at.vapour_spinodal,
            at.liquid_spinodal,
        ];
        table.push(
            [Cell::significant(at.temperature, 4)]
                .into_iter()
                .chain(found.map(|x| Cell::significant(x, 3))),
        );
    }
    table
}
