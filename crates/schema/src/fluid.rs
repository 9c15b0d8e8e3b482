//! The result of `resum fluid`.

use resum_fluid::{Properties, ThermalFluid};
use resum_report::{Cell, Table, row};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Value;

use crate::common::Warning;

/// The properties of a fluid at any temperature.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct FluidResult {
    /// The name of the potential, or of the file.
    pub name: String,
    /// Its fields stand beside the others in the JSON.
    #[serde(flatten)]
    pub properties: Properties,
    /// How the input was read.
    pub description: Vec<String>,
    /// What a reader should know.
    pub warnings: Vec<Warning>,
}

/// Compares what the JSON holds, which has the warnings once and not in `properties` too.
impl PartialEq for FluidResult {
    fn eq(&self, other: &Self) -> bool {
        serde_json::to_value(self).ok() == serde_json::to_value(other).ok()
    }
}

/// A derived reader would pass the flattened fields through a buffer of serde's own, where numbers
/// of any length no longer read as doubles.
impl<'de> Deserialize<'de> for FluidResult {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        struct Rest {
            name: String,
            description: Vec<String>,
            warnings: Vec<Warning>,
        }
        let tree = Value::deserialize(deserializer)?;
        let rest = Rest::deserialize(&tree).map_err(Error::custom)?;
        Ok(Self {
            name: rest.name,
            properties: Properties::deserialize(&tree).map_err(Error::custom)?,
            description: rest.description,
            warnings: rest.warnings,
        })
    }
}

impl FluidResult {
    /// What was `found` of `fluid`.
    pub fn new(fluid: &ThermalFluid, found: &Properties) -> Self {
        Self {
            name: fluid.name().into(),
            properties: found.clone(),
            description: fluid.description().to_vec(),
            warnings: Warning::list(&found.warnings),
        }
    }

    /// One table: the states, or else coexistence with the critical point as its last row, or else
    /// the critical point.
    pub fn csv(&self) -> String {
        let found = &self.properties;
        let table = |names: &str| Table::new(names.split(' '));
        if !found.states.is_empty() {
            let mut table = table(
                "temperature density z z_low z_high pressure pressure_low pressure_high \
                helmholtz energy entropy chemical_potential cv cp speed_of_sound joule_thomson phase",
            );
            for at in &found.states {
                let numbers = [
                    Some(at.temperature),
                    at.density,
                    at.z,
                    at.z_low,
                    at.z_high,
                    at.pressure,
                    at.pressure_low,
                    at.pressure_high,
                    at.helmholtz,
                    at.energy,
                    at.entropy,
                    at.chemical_potential,
                    at.cv,
                    at.cp,
                    at.speed_of_sound,
                    at.joule_thomson,
                ];
                let phase = Cell::from(at.phase.map(|phase| phase.name()));
                table.push(numbers.map(Cell::from).into_iter().chain([phase]));
            }
            return table.csv();
        }
        if !found.coexistence.is_empty() {
            let mut table = table(
                "temperature pressure vapour_density liquid_density vapour_spinodal liquid_spinodal",
            );
            for at in &found.coexistence {
                table.push(row![
                    at.temperature,
                    at.pressure,
                    at.vapour_density,
                    at.liquid_density,
                    at.vapour_spinodal,
                    at.liquid_spinodal
                ]);
            }
            if let Some(at) = found.critical {
                table.push(row![
                    at.temperature,
                    at.pressure,
                    at.density,
                    at.density,
                    at.density,
                    at.density
                ]);
            }
            return table.csv();
        }
        let mut table = table(
            "temperature temperature_low temperature_high density density_low density_high \
            pressure pressure_low pressure_high boyle_temperature",
        );
        if let Some(at) = found.critical {
            table.push(row![
                at.temperature,
                at.temperature_low,
                at.temperature_high,
                at.density,
                at.density_low,
                at.density_high,
                at.pressure,
                at.pressure_low,
                at.pressure_high,
                found.boyle_temperature
            ]);
        }
        table.csv()
    }
}
