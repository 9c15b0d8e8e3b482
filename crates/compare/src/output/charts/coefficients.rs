//! Predicted against known coefficients.

use resum_numeric::Polar;
use resum_report::{Axis, Plot, Trace};
use resum_study::Complex64;

use super::style::{error_axis, on_log_scale};
use crate::contender::{AUTO, Contender};
use crate::outcome::Outcome;
use crate::score::{Forecast, Score};

impl Outcome {
    /// What is drawn of a coefficient: in a complex comparison, its modulus.
    fn drawn(&self, a: Complex64) -> f64 {
        if self.is_complex() {
            a.magnitude()
        } else {
            a.re
        }
    }

    /// Each known coefficient that the comparison reaches: n, value and uncertainty.
    fn known(&self) -> Vec<(f64, f64, f64)> {
        let study = &self.setup.study;
        let sigma = |n: usize| study.sigmas().get(n).copied().flatten().unwrap_or(f64::NAN);
        let known = study
            .coefficients()
            .iter()
            .enumerate()
            .take(self.order() + 2);
        known
            .map(|(n, a)| {
                (
                    n as f64,
                    self.drawn(Complex64::new(a.to_f64(), a.im().to_f64())),
                    sigma(n),
                )
            })
            .collect()
    }

    /// For each method that predicts, a number made from each of its predictions, against n.
    fn forecasts(&self, number: impl Fn(&Score) -> f64) -> Vec<(Contender, Vec<(f64, f64)>)> {
        let along = |method| {
            let history = self.history(method);
            (
                method,
                history
                    .map(|score| (score.order as f64 + 1.0, number(score)))
                    .collect::<Vec<_>>(),
            )
        };
        let all = self.methods().filter(|m| m.extrapolates()).map(along);
        all.filter(|(_, points)| points.iter().any(|(_, y)| y.is_finite()))
            .collect()
    }

    pub(super) fn coefficients(&self) -> Plot {
        let known = self.known();
        let sizes = || {
            known
                .iter()
                .map(|(_, a, _)| a.abs())
                .filter(|size| *size > 0.0)
        };
        let largest = sizes().fold(0.0, f64::max);
        let is_log = sizes().any(|size| largest > 1e3 * size);
        let shown = |a: f64| if is_log { a.abs() } else { a };
        let axis = if is_log {
            Axis::log("|coefficient|")
        } else if self.is_complex() {
            Axis::linear("|coefficient|")
        } else {
            Axis::linear("coefficient")
        };
        let mut plot = Plot::new(Axis::integer("n"), axis);
        let bars = known
            .iter()
            .map(|&(n, a, sigma)| (n, shown(a), shown(a) - sigma, shown(a) + sigma));
        plot.push(Trace::error_bars("known", bars).reference());
        let predicted = |f: Forecast| shown(self.drawn(Complex64::new(f.value, f.imag)));
        for (method, points) in self.forecasts(|s| s.forecast.map_or(f64::NAN, predicted)) {
            let trace = self.traced(method, |label| Trace::points(label, points));
            plot.push(if method == AUTO {
                trace
            } else {
                trace.unscaled()
            });
        }
        plot
    }

    pub(super) fn prediction_errors(&self) -> Plot {
        let forecasts = self.forecasts(|score| on_log_scale(score.forecast.and_then(|f| f.error)));
        let doubts = self
            .known()
            .into_iter()
            .map(|(n, a, sigma)| (n, 100.0 * sigma / a.abs()));
        let doubts: Vec<_> = doubts.filter(|(_, doubt)| doubt.is_normal()).collect();
        let all = forecasts
            .iter()
            .flat_map(|(_, points)| points)
            .chain(&doubts)
            .map(|(_, y)| *y);
        let mut plot = Plot::new(
            Axis::integer("n"),
            error_axis("error of the prediction, %".to_owned(), all.collect()),
        );
        for (method, mut points) in forecasts {
            points.truncate(self.known().len() - 2);
            plot.push(self.traced(method, |label| Trace::joined(label, points)));
        }
        if !doubts.is_empty() {
            plot.push(Trace::joined("uncertainty of the coefficient", doubts).reference());
        }
        plot
    }
}
