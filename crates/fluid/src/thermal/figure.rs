//! The phase diagram, or isotherms.

use resum_report::{Axis, Plot, Trace};

use super::results::{Coexistence, CriticalPoint, Properties, ThermalState};
use super::{Model, Request, ThermalFluid};
use crate::error::FluidError;

impl ThermalFluid {
    /// The phase diagram with the states of `found`; for a fluid without one, Z along its isotherms.
    ///
    /// # Errors
    /// As for [`properties`](Self::properties).
    pub fn figure(&self, found: &Properties) -> Result<Plot, FluidError> {
        let mut critical = found.critical;
        if critical.is_none() && matches!(self.model, Model::Attractive(_)) {
            critical = self.properties(&Request::new().critical(true))?.critical;
        }
        let plot = match (critical, &self.model) {
            (Some(critical), Model::Attractive(_)) => {
                self.phase_diagram(&critical, &found.states)?
            }
            _ if found.states.is_empty() => {
                self.isotherm_plot(&self.properties(&Request::new())?.states)
            }
            _ => self.isotherm_plot(&found.states),
        };
        Ok(plot.title(&self.name))
    }

    fn density_axis(&self) -> Axis {
        Axis::linear(if self.scales.is_real {
            "ρ (mol/L)"
        } else {
            "ρσ³"
        })
    }

    fn phase_diagram(
        &self,
        critical: &CriticalPoint,
        states: &[ThermalState],
    ) -> Result<Plot, FluidError> {
        // Even steps in density, which goes as the root of T_c − T.
        let below = |k: i32| critical.temperature * (1.0 - 0.4 * (f64::from(k) / 20.0).powi(2));
        let temperatures = Vec::from_iter((1..=20).map(below));
        let request = Request::new().temperatures(&temperatures);
        let rows = self.coexistence(&request, Some(critical), &mut Default::default())?;
        let top = (critical.density, critical.temperature);
        let dome = |left: fn(&Coexistence) -> f64, right: fn(&Coexistence) -> f64| {
            let up = rows.iter().rev().map(|row| (left(row), row.temperature));
            let down = rows.iter().map(|row| (right(row), row.temperature));
            Vec::from_iter(up.chain([top]).chain(down))
        };
        let bar = (
            top.0,
            top.1,
            critical.temperature_low,
            critical.temperature_high,
        );
        let temperature = Axis::linear(if self.scales.is_real {
            "T (K)"
        } else {
            "kT/ε"
        });
        let mut plot = Plot::new(self.density_axis(), temperature)
            .with(Trace::line(
                "coexistence",
                dome(|row| row.vapour_density, |row| row.liquid_density),
            ))
            .with(Trace::line(
                "spinodals",
                dome(|row| row.vapour_spinodal, |row| row.liquid_spinodal),
            ))
            .with(Trace::error_bars("critical point", [bar]));
        if !states.is_empty() {
            let points = states
                .iter()
                .filter_map(|at| Some((at.density?, at.temperature)));
            plot.push(Trace::points("states", points));
        }
        Ok(plot)
    }

    fn isotherm_plot(&self, states: &[ThermalState]) -> Plot {
        let mut plot = Plot::new(self.density_axis(), Axis::linear("Z"));
        for (index, isotherm) in states
            .chunk_by(|a, b| a.temperature == b.temperature)
            .enumerate()
        {
            let band = isotherm
                .iter()
                .filter_map(|at| Some((at.density?, at.z_low?, at.z_high?)));
            let curve = isotherm.iter().filter_map(|at| Some((at.density?, at.z?)));
            plot.push(Trace::band("", band).style(index).unscaled());
            plot.push(
                Trace::joined(format!("T = {}", isotherm[0].temperature), curve).style(index),
            );
        }
        plot
    }
}
