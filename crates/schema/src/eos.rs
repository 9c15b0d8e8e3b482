//! The result of `resum eos`.

use resum_analysis::{DataSet, LoadedSeries, Warnings};
use resum_fluid::{FluidState, IsothermalFluid, States};
use resum_numeric::{Digits, Number};
use resum_report::{Cell, Table};
use serde::{Deserialize, Serialize};

use crate::common::Warning;
use crate::number::{Numeral, ends};

/// The states of a fluid along one isotherm.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct EosResult {
    /// The method, or `reference` for an equation.
    pub method: String,
    /// The last coefficient used; none for an equation.
    pub order: Option<usize>,
    /// In the order asked.
    pub states: Vec<EosState>,
    /// The vapour spinodal.
    pub spinodal: Option<EosSpinodal>,
    /// Which methods `auto` used, and why.
    pub explanation: Vec<String>,
    /// The series or the equation.
    pub input: EosInput,
    /// What a reader should know.
    pub warnings: Vec<Warning>,
}

/// A [`FluidState`], and a row of the CSV.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct EosState {
    /// The density.
    pub x: Option<Numeral>,
    /// The compressibility factor.
    pub z: Option<Numeral>,
    /// x·Z.
    pub pressure: Option<Numeral>,
    /// The residual Helmholtz energy per particle, over kT.
    pub helmholtz: Option<Numeral>,
    /// The residual chemical potential, over kT.
    pub chemical_potential: Option<Numeral>,
    /// The isothermal compressibility over that of the ideal gas.
    pub compressibility: Option<Numeral>,
    /// The lower end of the 95 % interval of Z.
    pub z_low: Option<f64>,
    /// Its upper end.
    pub z_high: Option<f64>,
    /// Whether the pressure rises with density.
    pub stable: Option<bool>,
    /// The lower end of the 95 % interval of the density.
    pub x_low: Option<f64>,
    /// Its upper end.
    pub x_high: Option<f64>,
    /// The lower end of the 95 % interval of the pressure.
    pub pressure_low: Option<f64>,
    /// Its upper end.
    pub pressure_high: Option<f64>,
    /// The lower end of the 95 % interval of the Helmholtz energy.
    pub helmholtz_low: Option<f64>,
    /// Its upper end.
    pub helmholtz_high: Option<f64>,
    /// The lower end of the 95 % interval of the chemical potential.
    pub chemical_potential_low: Option<f64>,
    /// Its upper end.
    pub chemical_potential_high: Option<f64>,
    /// The lower end of the 95 % interval of the compressibility.
    pub compressibility_low: Option<f64>,
    /// Its upper end.
    pub compressibility_high: Option<f64>,
    /// Whether this density of a pressure may be an artefact of the sum.
    #[serde(default)]
    pub doubtful: bool,
}

/// The first density at which the pressure stops rising.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct EosSpinodal {
    /// The density.
    pub x: Numeral,
    /// The pressure there.
    pub pressure: Option<Numeral>,
    /// The lower end of the 95 % interval of the density.
    pub x_low: Option<f64>,
    /// Its upper end.
    pub x_high: Option<f64>,
    /// The lower end of the 95 % interval of the pressure.
    pub pressure_low: Option<f64>,
    /// Its upper end.
    pub pressure_high: Option<f64>,
}

/// Where Z comes from.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct EosInput {
    /// The data set or the file.
    pub name: String,
    /// The number of coefficients; left out for an equation.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub terms: Option<usize>,
    /// How it was read, or where it comes from.
    pub description: Vec<String>,
}

impl EosResult {
    /// What was `found` of `fluid`, with the `series` that it was fitted to, if any, and the
    /// `digits` of the query.
    pub fn new(
        fluid: &IsothermalFluid,
        series: Option<&LoadedSeries>,
        found: &States,
        digits: Option<Digits>,
    ) -> Self {
        let numeral = |value: &Option<Number>| Some(Numeral::new(value.as_ref()?, digits));
        let state = |state: &FluidState| {
            let [z_low, z_high] = ends(state.z_interval, digits);
            let [x_low, x_high] = ends(state.x_interval, digits);
            let [pressure_low, pressure_high] = ends(state.pressure_interval, digits);
            let [helmholtz_low, helmholtz_high] = ends(state.helmholtz_interval, digits);
            let [chemical_potential_low, chemical_potential_high] =
                ends(state.chemical_potential_interval, digits);
            let [compressibility_low, compressibility_high] =
                ends(state.compressibility_interval, digits);
            EosState {
                x: numeral(&state.x),
                z: numeral(&state.z),
                pressure: numeral(&state.pressure),
                helmholtz: numeral(&state.helmholtz),
                chemical_potential: numeral(&state.chemical_potential),
                compressibility: numeral(&state.compressibility),
                z_low,
                z_high,
                stable: state.is_stable(),
                x_low,
                x_high,
                pressure_low,
                pressure_high,
                helmholtz_low,
                helmholtz_high,
                chemical_potential_low,
                chemical_potential_high,
                compressibility_low,
                compressibility_high,
                doubtful: state.is_doubtful(),
            }
        };
        let (fit, dataset) = (fluid.fit(), fluid.dataset());
        let (name, description) = match (series, dataset) {
            (Some(series), _) => (series.name(), series.description()),
            (None, Some(info)) => (info.name(), DataSet::provenance(info)),
            (None, None) => ("the series", Vec::new()),
        };
        let mut warnings =
            series.map_or_else(Warnings::default, |series| series.warnings().clone());
        warnings.add_all(&found.warnings);
        Self {
            method: fit.map_or("reference", |fit| fit.descriptor().name).into(),
            order: fit.map(|fit| fit.order()),
            states: found.states.iter().map(state).collect(),
            spinodal: found.spinodal.as_ref().map(|at| {
                let [x_low, x_high] = ends(at.x_interval, digits);
                let [pressure_low, pressure_high] = ends(at.pressure_interval, digits);
                EosSpinodal {
                    x: Numeral::new(&at.x, digits),
                    pressure: numeral(&at.pressure),
                    x_low,
                    x_high,
                    pressure_low,
                    pressure_high,
                }
            }),
            explanation: found.explanation.clone(),
            input: EosInput {
                name: name.into(),
                terms: fit.map(|fit| fit.study().coefficients().len()),
                description,
            },
            warnings: Warning::list(&warnings),
        }
    }

    /// The states as CSV.
    pub fn csv(&self) -> String {
        let names = "x z pressure helmholtz chemical_potential compressibility z_low z_high stable \
            x_low x_high pressure_low pressure_high helmholtz_low helmholtz_high \
            chemical_potential_low chemical_potential_high \
            compressibility_low compressibility_high doubtful";
        let mut table = Table::new(names.split(' '));
        for at in self.states.iter().cloned() {
            let numerals = [
                at.x,
                at.z,
                at.pressure,
                at.helmholtz,
                at.chemical_potential,
                at.compressibility,
            ];
            let cells = numerals.into_iter().map(Cell::from);
            let stable = at.stable.map(|stable| stable.to_string());
            let cells = cells.chain([at.z_low.into(), at.z_high.into(), stable.into()]);
            let ends = [
                at.x_low,
                at.x_high,
                at.pressure_low,
                at.pressure_high,
                at.helmholtz_low,
                at.helmholtz_high,
                at.chemical_potential_low,
                at.chemical_potential_high,
                at.compressibility_low,
                at.compressibility_high,
            ];
            let doubtful = Cell::from(Some(at.doubtful.to_string()));
            table.push(cells.chain(ends.map(Cell::from)).chain([doubtful]));
        }
        table.csv()
    }
}
