//! A fluid at any temperature: one residual Helmholtz function a(T, ρ), and all that follows.

mod corrected;
mod critical;
mod figure;
mod isotherm;
mod load;
mod phases;
mod reference;
mod request;
mod results;
mod states;
mod summed;
mod tabulated;
mod units;

use std::sync::Arc;

use rayon::prelude::*;
use resum_analysis::Warnings;
use resum_virial::Potential;

pub use load::LoadedPotential;
pub use request::Request;
pub use results::{Coexistence, CriticalPoint, Phase, Properties, ThermalState};
pub use units::RealUnits;

use crate::error::FluidError;
use crate::words::Gaps;
use corrected::Corrected;
use isotherm::Isotherm;
use reference::Split;
use summed::Summed;
use tabulated::CoefficientTable;
use units::Scales;

/// A fluid in three dimensions, from its pair potential or from B_n at several temperatures.
///
/// ```
/// use resum_fluid::{Request, ThermalFluid};
///
/// let fluid = ThermalFluid::from_potential(&"lennard-jones".parse()?)?;
/// let found = fluid.properties(&Request::new().temperatures(&[2.0]).densities(&[0.01]))?;
/// assert!((found.states[0].z.unwrap() - 0.98705).abs() < 1e-5); // 1 + B_2 ρ + B_3 ρ²
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct ThermalFluid {
    name: String,
    model: Model,
    scales: Scales,
    description: Vec<String>,
    warnings: Warnings,
}

#[derive(Clone, Debug)]
enum Model {
    Attractive(Arc<Split>),
    Repulsive(Potential),
    Table(CoefficientTable),
}

impl ThermalFluid {
    /// The summed series of a repulsive potential, or the corrected reference of an attractive one.
    ///
    /// # Errors
    /// If the potential has no virial series.
    pub fn from_potential(potential: &Potential) -> Result<Self, FluidError> {
        potential.check(3)?;
        let mut warnings = Warnings::default();
        let model = match potential.well() {
            Some((distance, _)) if !(1e-8..1e8).contains(&distance) => {
                return Err(FluidError::Request(format!(
                    "the well lies at r = {distance:.2e}; use a unit of length near the size of a particle"
                )));
            }
            Some(well) => {
                let split = Split::new(potential, well);
                if !split.is_usual() {
                    warnings.add("unusual-range", "the attraction reaches much less far, or much further, than those on which this form was checked; its intervals are widened, and the results near the critical point are rough");
                }
                Model::Attractive(split.into())
            }
            None => Model::Repulsive(potential.clone()),
        };
        Ok(Self {
            name: potential.name().into(),
            model,
            scales: Scales::REDUCED,
            description: potential.description().to_vec(),
            warnings,
        })
    }

    /// Takes requests, and gives results, in K, mol/L and MPa.
    #[must_use]
    pub fn with_units(mut self, units: RealUnits) -> Self {
        self.scales = units.scales();
        self
    }

    /// The name of its potential or file.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// How its input was read.
    pub fn description(&self) -> &[String] {
        &self.description
    }

    /// What `request` asks for. An empty request gives an overview.
    ///
    /// # Errors
    /// If a temperature, density or pressure is impossible, or outside a table.
    pub fn properties(&self, request: &Request) -> Result<Properties, FluidError> {
        let request = request.completed(self)?;
        let (mut warnings, mut gaps) = (self.warnings.clone(), Gaps::default());
        let (method, explanation) = self.model.about();
        let mut found = Properties {
            method: method.into(),
            explanation: vec![explanation],
            units: if self.scales.is_real {
                "real"
            } else {
                "reduced"
            }
            .into(),
            ..Properties::default()
        };
        if request.wants_states {
            let is_hot = |given: &f64| self.model.is_hot(given / self.scales.temperature);
            if request.temperatures.iter().any(is_hot) {
                found.explanation.push("where kT is over 20 times the depth of the well, the factor approximant of B_2 to B_5 instead".into());
            }
            let isotherms = self.isotherms(&request.temperatures, &request)?;
            for (given, isotherm) in request.temperatures.iter().zip(&isotherms) {
                let states = states::along(&**isotherm, *given, &request, self.scales, &mut gaps);
                found.states.extend(states);
            }
        }
        if request.critical || request.coexistence {
            found.critical = critical::point(&self.model, self.scales, &mut warnings);
            found.boyle_temperature =
                critical::boyle(&self.model).map(|t| t * self.scales.temperature);
        }
        if request.coexistence {
            found.coexistence = self.coexistence(&request, found.critical.as_ref(), &mut gaps)?;
        }
        gaps.warn(&mut warnings);
        found.warnings = warnings.to_vec();
        Ok(found)
    }

    fn isotherms(
        &self,
        temperatures: &[f64],
        request: &Request,
    ) -> Result<Vec<Box<dyn Isotherm>>, FluidError> {
        let mut all = Vec::new();
        for batch in temperatures.chunks(rayon::current_num_threads()) {
            request.report(all.len(), temperatures.len());
            let make = |given: &f64| self.model.isotherm(given / self.scales.temperature);
            all.extend(batch.par_iter().map(make).collect::<Result<Vec<_>, _>>()?);
        }
        Ok(all)
    }

    fn coexistence(
        &self,
        request: &Request,
        critical: Option<&CriticalPoint>,
        gaps: &mut Gaps,
    ) -> Result<Vec<Coexistence>, FluidError> {
        const USUAL: [f64; 9] = [0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9, 0.95, 0.98];
        if matches!(self.model, Model::Table(_)) {
            gaps.add("no-liquid", "virial coefficients alone do not describe a liquid, so there is no coexistence curve; give the potential".into());
        }
        let (Model::Attractive(_), Some(critical)) = (&self.model, critical) else {
            return Ok(Vec::new());
        };
        let top = critical.temperature;
        let mut temperatures = request.temperatures.clone();
        temperatures.retain(|&temperature| temperature < top);
        if temperatures.len() < request.temperatures.len() && !request.wants_states {
            gaps.add("supercritical", format!("no phases coexist above the critical temperature, {top:.4}, so those temperatures are left out"));
        }
        if temperatures.is_empty() && (request.wants_states || request.temperatures.is_empty()) {
            temperatures = USUAL.map(|part| part * top).to_vec();
        }
        let isotherms = self.isotherms(&temperatures, request)?;
        let row = |(given, isotherm): (&f64, &dyn Isotherm)| {
            let found = phases::coexistence(isotherm, *given, self.scales);
            if found.is_none() {
                gaps.add(
                    "no-coexistence",
                    format!("no pair of phases was found at T = {given}, which is left out"),
                );
            } else if *given < 0.599 * top {
                gaps.add("low-temperature", format!("at T = {given}, below 0.6 of the critical temperature, the liquid is rough and may be frozen"));
            }
            found
        };
        Ok(temperatures
            .iter()
            .zip(isotherms.iter().map(Box::as_ref))
            .filter_map(row)
            .collect())
    }
}

impl Model {
    /// So far above the well's depth, a soft core is no hard sphere, and the series sums well.
    fn is_hot(&self, temperature: f64) -> bool {
        matches!(self, Self::Attractive(split) if temperature > 20.0 * split.depth)
    }

    fn isotherm(&self, temperature: f64) -> Result<Box<dyn Isotherm>, FluidError> {
        Ok(match self {
            Self::Attractive(split) if self.is_hot(temperature) => {
                Box::new(Summed::new(&split.potential, temperature)?)
            }
            Self::Attractive(split) => Box::new(Corrected::new(split, temperature)?),
            Self::Repulsive(potential) => Box::new(Summed::new(potential, temperature)?),
            Self::Table(table) => Box::new(table.at(temperature)),
        })
    }

    /// The name of the method, and a line on it.
    fn about(&self) -> (&'static str, String) {
        match self {
            Self::Attractive(_) => ("corrected-reference", "hard spheres with the attraction to second order, corrected to the exact B_2 to B_4".into()),
            Self::Repulsive(_) => ("factor", "the factor approximant of B_2 to B_5; `resum virial` and `resum eos` go to higher orders".into()),
            Self::Table(table) => ("truncated", format!("the virial series to B_{}, interpolated in 1/T; it describes the gas only", table.order())),
        }
    }
}
