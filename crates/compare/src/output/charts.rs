//! The figures of a report.

use resum_report::{Axis, Figure, HeatMap, Plot, Trace};
use resum_study::{Method, SingularPoint};

use crate::course::grid;
use crate::outcome::Finalist;
use crate::score::{RESOLUTION, median, relative_error};
use crate::{Contender, Outcome, Point, Score};

const CURVE_STEPS: usize = 120;
/// Errors above this percentage all mean the same, so they do not stretch a scale.
const HOPELESS: f64 = 1e3;
/// Data with more points than this are drawn as a curve.
const MOST_MARKERS: usize = 40;

/// A figure of a report.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Chart {
    /// The methods at the top order, with the reference and the band of `auto`.
    Curves,
    /// Their relative error along the range.
    Errors,
    /// The largest error against the order.
    Orders,
    /// The largest error of each Padé entry.
    PadeTable,
    /// Poles and branch points in the complex plane.
    Singularities,
    /// Predicted against known coefficients.
    Coefficients,
    /// The errors of those predictions.
    PredictionErrors,
}

impl Chart {
    /// All of them, in the order of the page.
    pub const ALL: &[Self] = &[
        Self::Curves,
        Self::Errors,
        Self::Orders,
        Self::PadeTable,
        Self::Singularities,
        Self::Coefficients,
        Self::PredictionErrors,
    ];

    /// The stem of its file's name.
    pub fn name(self) -> &'static str {
        self.words().0
    }

    /// What it shows and how to read it.
    pub fn caption(self) -> &'static str {
        self.words().1
    }

    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Curves => (
                "figure-curves",
                "Each method at the top order. A curve stops where the method has no real value.",
            ),
            Self::Errors => (
                "figure-error-by-x",
                "The size of the relative difference along the range, at the top order. A dip is a change of sign; agreement to rounding is drawn at 1e-11 %.",
            ),
            Self::Orders => (
                "figure-error-by-order",
                "The largest difference over the range, order by order. A gap is an order at which the method fails.",
            ),
            Self::PadeTable => (
                "figure-pade-table",
                "The largest difference of every Padé entry. Entries of one order lie on a falling diagonal.",
            ),
            Self::Singularities => (
                "figure-singularities",
                "Poles and branch points at the top order; distant ones are left out. One that several methods share is more likely to be real.",
            ),
            Self::Coefficients => (
                "figure-coefficients",
                "The known coefficients, and each method's prediction of each from the terms before it.",
            ),
            Self::PredictionErrors => (
                "figure-prediction-errors",
                "The relative error of those predictions. No prediction can be shown to beat the coefficient's own uncertainty.",
            ),
        }
    }
}

impl Outcome {
    /// One of the report's figures. A method has the same colour, dash and marker in all of them.
    pub fn figure(&self, chart: Chart) -> Box<dyn Figure> {
        match chart {
            Chart::Curves => Box::new(self.curves()),
            Chart::Errors => Box::new(self.errors()),
            Chart::Orders => Box::new(self.orders()),
            Chart::PadeTable => Box::new(self.pade_table()),
            Chart::Singularities => Box::new(self.singularities()),
            Chart::Coefficients => Box::new(self.coefficients()),
            Chart::PredictionErrors => Box::new(self.prediction_errors()),
        }
    }

    fn along_range(&self, y: Axis) -> Plot {
        let variable = &self.setup.variable;
        let unit = self.setup.info.and_then(|info| info.unit());
        let label = unit.map_or(variable.clone(), |unit| format!("{variable}, {unit}"));
        Plot::new(Axis::linear(label), y)
    }

    fn freezing(&self) -> Option<Trace> {
        let freezing = self
            .setup
            .info?
            .freezing()
            .filter(|&x| self.course.crosses(x))?;
        Some(Trace::vertical("freezing", freezing))
    }

    fn curves(&self) -> Plot {
        let mut plot = self.along_range(Axis::linear(&self.setup.function));
        if let Some(auto) = self.finalist(Method::Auto) {
            let ends =
                auto.band
                    .iter()
                    .map(|(x, band)| match band.as_ref().and_then(|b| b.interval) {
                        Some(interval) => (*x, interval.low, interval.high),
                        None => (*x, f64::NAN, f64::NAN),
                    });
            plot.push(Trace::band("95 % interval of auto", ends).style(style(Method::Auto)));
        }
        let size = self
            .points()
            .iter()
            .map(|point| point.value.abs())
            .fold(0.0, f64::max);
        for Finalist { fit, .. } in &self.finalists {
            let curve: Vec<_> = grid(self.range(), CURVE_STEPS)
                .map(|x| (x, fit.value(x).unwrap_or(f64::NAN)))
                .collect();
            let is_wild =
                !self.points().is_empty() && curve.iter().any(|(_, y)| y.abs() > 1.5 * size);
            let poles = fit
                .singularities()
                .into_iter()
                .filter(|point| point.position.im == 0.0);
            let trace = traced(fit.method(), |label| Trace::line(label, curve))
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

    fn errors(&self) -> Plot {
        let as_trace = |label: String, errors: Vec<(f64, f64)>| match self.has_data()
            && errors.len() <= MOST_MARKERS
        {
            true => Trace::joined(label, errors),
            false => Trace::line(label, errors),
        };
        let mut all = Vec::new();
        let mut traces = Vec::new();
        for Finalist { fit, .. } in &self.finalists {
            let error = |p: &Point| {
                (
                    p.x,
                    on_log_scale(fit.value(p.x).ok().and_then(|y| relative_error(y, p.value))),
                )
            };
            let errors: Vec<_> = self.points().iter().map(error).collect();
            all.extend(errors.iter().map(|(_, error)| *error));
            traces.push(traced(fit.method(), |label| as_trace(label, errors)));
        }
        let doubt = |p: &Point| Some((p.x, 100.0 * p.uncertainty? / p.value.abs()));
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

    fn largest_error_axis<'a>(&self, scores: impl Iterator<Item = &'a Score>) -> Axis {
        let errors = scores.map(|score| on_log_scale(score.largest_error()));
        error_axis(
            format!("largest {}, %", self.error_word()),
            errors.collect(),
        )
    }

    fn orders(&self) -> Plot {
        let shown = |s: &&Score| matches!(s.contender, Contender::Method(_) | Contender::BestEntry);
        let mut plot = Plot::new(
            Axis::integer("order"),
            self.largest_error_axis(self.scores().iter().filter(shown)),
        );
        let errors = |contender| {
            self.history(contender)
                .map(|s| (s.order as f64, on_log_scale(s.largest_error())))
        };
        for &method in Method::ALL {
            plot.push(traced(method, |label| {
                Trace::joined(label, errors(Contender::Method(method)))
            }));
        }
        if self.has_reference() {
            plot.push(
                Trace::joined(Contender::BestEntry.label(), errors(Contender::BestEntry))
                    .reference(),
            );
        }
        plot
    }

    fn pade_table(&self) -> HeatMap {
        let entries = || {
            self.scores()
                .iter()
                .filter(|s| matches!(s.contender, Contender::Entry(..)))
        };
        let best = self.top(Contender::BestEntry).and_then(|score| score.entry);
        let outlined = best.map_or("", |_| " Outline: the best of the top order, in hindsight.");
        let mut map = HeatMap::new(
            "numerator degree L",
            "denominator degree M",
            self.largest_error_axis(entries()),
        )
        .note(format!(
            "Cross: a pole in range. Grey: no result.{outlined}"
        ));
        for (score, (l, m)) in entries().filter_map(|score| Some((score, score.entry?))) {
            map.set(l, m, score.largest_error().map(|error| 100.0 * error));
            if score.singularities_in_range > 0 {
                map.cross(l, m);
            }
        }
        if let Some((l, m)) = best {
            map.outline(l, m);
        }
        map
    }

    fn singularities(&self) -> Plot {
        let found: Vec<_> = self
            .finalists
            .iter()
            .map(|f| (f.fit.method(), f.fit.singularities()))
            .collect();
        let nearest = |(_, points): &(Method, Vec<SingularPoint>)| {
            let sizes = points
                .iter()
                .filter(|point| !point.spurious)
                .map(|point| point.position.norm());
            sizes.min_by(f64::total_cmp)
        };
        let radius = median(found.iter().filter_map(nearest).collect()).unwrap_or(0.0);
        let reach = (3.0 * radius).max(2.0 * self.course.far_end().abs());
        let near = |points: &[SingularPoint], spurious_only: bool| -> Vec<(f64, f64)> {
            let shown = points
                .iter()
                .filter(|p| p.position.norm() <= reach && (p.spurious || !spurious_only));
            shown
                .map(|point| (point.position.re, point.position.im))
                .collect()
        };
        let (from, to) = self.range();
        let mut plot = Plot::complex_plane(&self.setup.variable);
        for (method, points) in found
            .iter()
            .filter(|(_, points)| !near(points, false).is_empty())
        {
            plot.push(traced(*method, |label| {
                Trace::points(label, near(points, false))
            }));
        }
        let spurious: Vec<_> = found
            .iter()
            .flat_map(|(_, points)| near(points, true))
            .collect();
        if !spurious.is_empty() {
            plot.push(Trace::points("marked spurious", spurious).reference());
        }
        plot.with(Trace::line("the range", [(from, 0.0), (to, 0.0)]).reference())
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
            .map(|(n, a)| (n as f64, a.to_f64(), sigma(n)))
            .collect()
    }

    /// For each method that predicts, a number made from each of its predictions, against n.
    fn forecasts(&self, number: impl Fn(&Score) -> f64) -> Vec<(Method, Vec<(f64, f64)>)> {
        let along = |&method: &Method| {
            let history = self.history(Contender::Method(method));
            (
                method,
                history
                    .map(|score| (score.order as f64 + 1.0, number(score)))
                    .collect::<Vec<_>>(),
            )
        };
        let all = Method::ALL
            .iter()
            .filter(|&&method| method != Method::Taylor)
            .map(along);
        all.filter(|(_, points)| points.iter().any(|(_, y)| y.is_finite()))
            .collect()
    }

    fn coefficients(&self) -> Plot {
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
        } else {
            Axis::linear("coefficient")
        };
        let mut plot = Plot::new(Axis::integer("n"), axis);
        let bars = known
            .iter()
            .map(|&(n, a, sigma)| (n, shown(a), shown(a) - sigma, shown(a) + sigma));
        plot.push(Trace::error_bars("known", bars).reference());
        for (method, points) in self.forecasts(|s| s.forecast.map_or(f64::NAN, |f| shown(f.value)))
        {
            let trace = traced(method, |label| Trace::points(label, points));
            plot.push(if method == Method::Auto {
                trace
            } else {
                trace.unscaled()
            });
        }
        plot
    }

    fn prediction_errors(&self) -> Plot {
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
            plot.push(traced(method, |label| Trace::joined(label, points)));
        }
        if !doubts.is_empty() {
            plot.push(Trace::joined("uncertainty of the coefficient", doubts).reference());
        }
        plot
    }
}

fn style(method: Method) -> usize {
    Method::ALL
        .iter()
        .position(|&known| known == method)
        .unwrap_or_default()
}

fn traced(method: Method, trace: impl FnOnce(String) -> Trace) -> Trace {
    trace(Contender::Method(method).label()).style(style(method))
}

/// A relative error in percent, kept above zero so that a logarithmic axis shows it.
fn on_log_scale(error: Option<f64>) -> f64 {
    error.map_or(f64::NAN, |error| 100.0 * error.abs().max(RESOLUTION))
}

fn error_axis(label: String, mut errors: Vec<f64>) -> Axis {
    errors.retain(|error| error.is_finite());
    let least = errors.iter().copied().fold(f64::INFINITY, f64::min);
    let most = errors
        .iter()
        .copied()
        .fold(0.0, f64::max)
        .min(HOPELESS.max(1e3 * least));
    let margin = (most / least).powf(0.03).max(2.0);
    Axis::log(label).range(least / margin, most * margin)
}
