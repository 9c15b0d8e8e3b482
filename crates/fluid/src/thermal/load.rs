//! From a file to a potential or a fluid.

use resum_analysis::Warnings;
use resum_input::{Input, ReferenceReader, SeriesReader, Source};
use resum_numeric::Exact;
use resum_study::Warning;
use resum_virial::Potential;

use super::tabulated::CoefficientTable;
use super::units::Scales;
use super::{Model, ThermalFluid};
use crate::error::FluidError;

/// A potential, and how its file was understood.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LoadedPotential {
    /// The potential.
    pub potential: Potential,
    /// The columns, the interpolation, and the continuation at both ends.
    pub description: Vec<String>,
    /// What the user should be warned of.
    pub warnings: Vec<Warning>,
}

impl From<Potential> for LoadedPotential {
    fn from(potential: Potential) -> Self {
        Self {
            description: potential.description().to_vec(),
            potential,
            warnings: Vec::new(),
        }
    }
}

impl LoadedPotential {
    /// Reads a table of r and u.
    ///
    /// # Errors
    /// If the file is malformed, or its rows are no potential.
    pub fn read(source: &Source, reader: &ReferenceReader) -> Result<Self, FluidError> {
        let table = reader.read_potential(source).map_err(unreadable)?;
        let points = Vec::from_iter(table.points().iter().map(|point| (point.x, point.value)));
        let mut loaded = Self::from(Potential::from_table(source.name(), &points)?);
        loaded
            .description
            .splice(0..0, table.description().iter().cloned());
        let warnings = table.warnings().iter();
        loaded.warnings = warnings
            .map(|warning| Warning::new(warning.code, &warning.message))
            .collect();
        Ok(loaded)
    }

    /// Its fluid, which carries the description and the warnings.
    ///
    /// # Errors
    /// As for [`ThermalFluid::from_potential`].
    pub fn fluid(&self) -> Result<ThermalFluid, FluidError> {
        let mut fluid = ThermalFluid::from_potential(&self.potential)?;
        fluid.description.clone_from(&self.description);
        fluid.warnings.add_all(&self.warnings);
        Ok(fluid)
    }
}

fn unreadable(error: resum_input::InputError) -> FluidError {
    FluidError::Request(error.to_string())
}

impl ThermalFluid {
    /// Reads B_n at several temperatures, as `resum virial` writes them. None if the file has no
    /// column of temperatures.
    ///
    /// # Errors
    /// If the file is malformed, or an isotherm is no virial series.
    pub fn read_coefficients(
        source: &Source,
        reader: &SeriesReader,
    ) -> Result<Option<Self>, FluidError> {
        let Some(isotherms) = reader.read_by_temperature(source).map_err(unreadable)? else {
            return Ok(None);
        };
        let name = source.name();
        let is_virial = |input: &Input| {
            let terms = input.coefficients();
            terms.len() > 1
                && terms[0] == Exact::from(1)
                && terms.iter().all(|b| b.is_real() && b.to_f64().is_finite())
        };
        let lengths = || {
            isotherms
                .iter()
                .map(|(_, input)| input.coefficients().len())
        };
        let Some(order) = lengths()
            .min()
            .filter(|_| isotherms.iter().all(|row| is_virial(&row.1)))
        else {
            return Err(FluidError::Request(format!(
                "{name}: every temperature needs real coefficients from B_2 on, in columns such as T,n,B"
            )));
        };
        let mut warnings = Warnings::default();
        for warning in isotherms.iter().flat_map(|(_, input)| input.warnings()) {
            warnings.add(warning.code, &warning.message);
        }
        if lengths().any(|length| length > order) {
            warnings.add("uneven-orders", format!("not every temperature goes past B_{order}, so the higher coefficients are not used"));
        }
        if isotherms.len() < 5 {
            warnings.add("few-temperatures", "with fewer than five temperatures, the energy and heat capacities are rough or missing");
        }
        let entry = |input: &Input, k: usize| {
            let stated = input.uncertainties().get(k).copied().flatten();
            (
                input.coefficients()[k].to_f64(),
                stated.unwrap_or(input.rounding()[k]),
            )
        };
        let column = |k| isotherms.iter().map(|(_, input)| entry(input, k)).collect();
        let table = CoefficientTable {
            temperatures: isotherms.iter().map(|row| row.0).collect(),
            columns: (1..order).map(column).collect(),
        };
        let (first, last) = (isotherms[0].0, isotherms[isotherms.len() - 1].0);
        Ok(Some(Self {
            name: name.into(),
            description: vec![format!(
                "B_2 to B_{order} at {} temperatures from {first} to {last}",
                isotherms.len()
            )],
            model: Model::Table(table),
            scales: Scales::REDUCED,
            warnings,
        }))
    }
}
