//! What is asked of a fluid.

use std::sync::Arc;

use super::{Model, ThermalFluid};
use crate::error::FluidError;

const MAX_TEMPERATURES: usize = 200;
const MAX_STATES: usize = 100_000;

/// States at each temperature and each density or pressure, the critical point, and coexistence.
#[derive(Clone, Default)]
#[must_use]
pub struct Request {
    pub(super) temperatures: Vec<f64>,
    pub(super) densities: Vec<f64>,
    pub(super) pressures: Vec<f64>,
    pub(super) critical: bool,
    pub(super) coexistence: bool,
    pub(super) wants_states: bool,
    progress: Option<Arc<dyn Fn(usize, usize) + Send + Sync>>,
}

impl Request {
    /// Asks for nothing in particular.
    pub fn new() -> Self {
        Self::default()
    }

    /// Up to 200, for the states and for coexistence.
    pub fn temperatures(mut self, temperatures: &[f64]) -> Self {
        self.temperatures = temperatures.to_vec();
        self
    }

    /// The states at these number densities.
    pub fn densities(mut self, densities: &[f64]) -> Self {
        self.densities = densities.to_vec();
        self
    }

    /// The stable states at these pressures.
    pub fn pressures(mut self, pressures: &[f64]) -> Self {
        self.pressures = pressures.to_vec();
        self
    }

    /// The critical point and the Boyle temperature.
    pub fn critical(mut self, is_wanted: bool) -> Self {
        self.critical = is_wanted;
        self
    }

    /// Coexisting phases and spinodals, with the critical point.
    pub fn coexistence(mut self, is_wanted: bool) -> Self {
        self.coexistence = is_wanted;
        self
    }

    /// Is told of the temperatures done, and of their number.
    pub fn progress(mut self, report: impl Fn(usize, usize) + Send + Sync + 'static) -> Self {
        self.progress = Some(Arc::new(report));
        self
    }

    pub(super) fn report(&self, done: usize, total: usize) {
        self.progress.iter().for_each(|report| report(done, total));
    }

    /// Checked, and with the defaults for this fluid.
    pub(super) fn completed(&self, fluid: &ThermalFluid) -> Result<Self, FluidError> {
        let refuse = |cause: String| Err(FluidError::Request(cause));
        let mut request = self.clone();
        let points = self.densities.len() + self.pressures.len();
        let is_open = points == 0 && !self.critical && !self.coexistence;
        if is_open && self.temperatures.is_empty() && matches!(fluid.model, Model::Attractive(_)) {
            return Ok(request.coexistence(true));
        }
        request.wants_states =
            points > 0 || !self.coexistence && (is_open || !self.temperatures.is_empty());
        let scale = fluid.scales.temperature;
        if request.wants_states && self.temperatures.is_empty() {
            request.temperatures = match &fluid.model {
                Model::Table(table) => table.temperatures.iter().map(|t| t * scale).collect(),
                _ if fluid.scales.is_real => {
                    return refuse("give a --temperature, in kelvin".into());
                }
                _ => vec![1.0],
            };
        }
        let temperatures = &request.temperatures;
        if temperatures.len() > MAX_TEMPERATURES || temperatures.len() * points > MAX_STATES {
            return refuse(format!(
                "this is past the limit of {MAX_TEMPERATURES} temperatures and {MAX_STATES} states"
            ));
        }
        if let Some(bad) = temperatures.iter().find(|t| !(t.is_finite() && **t > 0.0)) {
            return refuse(format!("a temperature must be positive, and {bad} is not"));
        }
        if let Some(bad) = self
            .densities
            .iter()
            .find(|x| !(x.is_finite() && **x >= 0.0))
        {
            return refuse(format!("a density must be zero or more, and {bad} is not"));
        }
        if let Some(bad) = self.pressures.iter().find(|p| !p.is_finite()) {
            return refuse(format!("{bad} is no pressure"));
        }
        if let Model::Table(table) = &fluid.model {
            let [low, high] =
                [0, table.temperatures.len() - 1].map(|k| table.temperatures[k] * scale);
            let is_outside = |t: &&f64| **t < low * (1.0 - 1e-12) || **t > high * (1.0 + 1e-12);
            if let Some(bad) = temperatures.iter().find(is_outside) {
                return refuse(format!(
                    "T = {bad} is outside the table, which runs from {low} to {high}"
                ));
            }
        }
        Ok(request)
    }
}
