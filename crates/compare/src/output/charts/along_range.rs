//! The methods at the top order, against the variable.

use resum_numeric::Polar;
use resum_report::{Axis, Plot, Trace};

use super::style::{error_axis, on_log_scale};
use crate::contender::AUTO;
use crate::outcome::{Outcome, TopFit};
use crate::plane::Bounded;
use crate::reference::Point;
use crate::relative::relative_error;
use crate::scored_range::grid;

const CURVE_STEPS: usize = 120;
/// Data with more points than this are drawn as a curve.
const MOST_MARKERS: usize = 40;

impl Outcome {
    fn along_range(&self, y: Axis) -> Plot {
        let variable = &self.setup.variable;
        let unit = self.setup.info.and_then(|info| info.axis());
        let label = unit.map_or(variable.clone(), |unit| format!("{variable}, {unit}"));
        Plot::new(Axis::linear(label), y)
    }

    fn freezing(&self) -> Option<Trace> {
        let freezing = self
            .setup
            .info?
            .freezing()
            .filter(|&x| self.scored.crosses(x))?;
        Some(Trace::vertical("freezing", freezing))
    }

    fn auto_band(&self, label: &str, ends: impl Fn(&Bounded) -> Option<(f64, f64)>) -> Trace {
        let bands = self.top_fit(AUTO).into_iter().flat_map(|auto| &auto.band);
        let points = bands.map(|(x, band)| {
            let (low, high) = band
                .as_ref()
                .and_then(&ends)
                .unwrap_or((f64::NAN, f64::NAN));
            (*x, low, high)
        });
        Trace::band(label, points).style(self.setup.place(AUTO))
    }

    pub(super) fn curves(&self) -> Plot {
        let function = &self.setup.function;
        let mut plot = self.along_range(Axis::linear(match self.is_complex() {
            true => format!("Re {function}"),
            false => function.clone(),
        }));
        plot.push(self.auto_band("95 % interval of auto", |band| {
            band.interval.map(|ends| (ends.low, ends.high))
        }));
        let size = self
            .points()
            .iter()
            .map(|point| point.value.abs())
            .fold(0.0, f64::max);
        let xs: Vec<f64> = grid(self.range(), self.scored.plane.steps(CURVE_STEPS)).collect();
        for TopFit { method, fit, .. } in &self.top_fits {
            let values = self.scored.plane.values(fit, &xs).into_iter();
            let real_parts = values.map(|value| value.map_or(f64::NAN, |value| value.re));
            let curve: Vec<_> = xs.iter().copied().zip(real_parts).collect();
            let is_wild =
                !self.points().is_empty() && curve.iter().any(|(_, y)| y.abs() > 1.5 * size);
            let poles = fit
                .singularities()
                .into_iter()
                .filter(|point| point.position.im == 0.0);
            let trace = self
                .traced(*method, |label| Trace::line(label, curve))
                .breaks_at(poles.map(|p| p.position.re));
            plot.push(if is_wild { trace.unscaled() } else { trace });
        }
        let bar = |p: &Point| {
            let sigma = p.uncertainty.unwrap_or(f64::NAN);
            (p.x, p.value, p.value - sigma, p.value + sigma)
        };
        let reference = match self.has_data() {
            true => Trace::error_bars(self.baseline(), self.points().iter().map(bar)),
            false => Trace::line(
                self.baseline(),
                self.points().iter().map(|p| (p.x, p.value)),
            ),
        };
        plot.push(reference.reference());
        self.freezing().into_iter().fold(plot, Plot::with)
    }

    pub(super) fn errors(&self) -> Plot {
        let as_trace = |label: String, errors: Vec<(f64, f64)>| match self.has_data()
            && errors.len() <= MOST_MARKERS
        {
            true => Trace::joined(label, errors),
            false => Trace::line(label, errors),
        };
        let mut all = Vec::new();
        let half_width =
            |band: &Bounded| relative_error(band.value + band.interval?.half_width(), band.value);
        let doubt = self.auto_band("within the half-width of auto", |band| {
            Some((0.0, on_log_scale(half_width(band))))
        });
        let mut traces = vec![doubt.unscaled()];
        for TopFit { method, fit, .. } in &self.top_fits {
            let values = self.scored.plane.values(fit, &self.scored.abscissae());
            let errors = self.points().iter().zip(values).map(|(p, value)| {
                let error = value.ok().and_then(|y| relative_error(y, p.complex()));
                (p.x, on_log_scale(error))
            });
            let errors: Vec<_> = errors.collect();
            all.extend(errors.iter().map(|(_, error)| *error));
            traces.push(self.traced(*method, |label| as_trace(label, errors)));
        }
        let doubt = |p: &Point| Some((p.x, 100.0 * p.uncertainty? / p.complex().magnitude()));
        let doubts: Vec<_> = self.points().iter().filter_map(doubt).collect();
        if !doubts.is_empty() {
            all.extend(doubts.iter().map(|(_, doubt)| *doubt));
            traces.push(as_trace("uncertainty of the reference".to_owned(), doubts).reference());
        }
        let plot = self.along_range(error_axis(
            format!("|relative {}|, %", self.error_word()),
            all,
        ));
        traces
            .into_iter()
            .chain(self.freezing())
            .fold(plot, Plot::with)
    }
}
