//! The figures of a fit: the function, its band and what there is to hold it against.

use std::path::Path;

use resum_datasets::Info;
use resum_method::Ability;
use resum_numeric::Exact;
use resum_report::{Axis, Plot, Trace};
use resum_study::{Fit, Method};

use crate::error::AnalysisError;
use crate::series::LoadedSeries;

/// The range of a plot of these points, or else of the natural ones.
pub fn range(points: &[Exact], series: &LoadedSeries, fit: Option<&Fit>) -> (f64, f64) {
    let centre = series.variable().centre().map(Exact::to_f64);
    span(points, centre)
        .or_else(|| span(&series.natural_points(fit), centre))
        .unwrap_or((0.0, 1.0))
}

/// The range of a plot: the real points that were asked for, with the centre if they are few.
pub fn span(points: &[Exact], centre: Option<f64>) -> Option<(f64, f64)> {
    let real = || points.iter().filter(|x| x.is_real()).map(Exact::to_f64);
    let (low, high) = (real().reduce(f64::min)?, real().reduce(f64::max)?);
    let (low, high) = if points.len() > 10 && low < high {
        (low, high)
    } else {
        // The centre of a series in 1/x is out of reach.
        let centre = centre.unwrap_or(if low < high { low } else { 5.0 * low });
        (low.min(centre), high.max(centre))
    };
    (low < high).then_some((low, high))
}

/// Empty axes, with the unit of a built-in data set.
pub fn axes(info: Option<Info>, name: &str, function: &str) -> Plot {
    let variable = info.map_or("x", |info| info.variable());
    let x = info
        .and_then(|info| info.axis())
        .map_or(variable.to_owned(), |unit| format!("{variable}, {unit}"));
    let plot = Plot::new(Axis::linear(x), Axis::linear(function));
    match info {
        Some(info) => plot.title(info.title()),
        None if Path::new(name).exists() => plot.title(name),
        None => plot,
    }
}

/// The truncated series, for contrast; it must not stretch the axes.
pub(crate) fn truncated(series: &LoadedSeries, order: usize, (from, to): (f64, f64)) -> Trace {
    let baseline = Method::ALL
        .iter()
        .find(|method| method.descriptor().can(Ability::Baseline));
    let taylor = baseline.and_then(|&method| series.study().method(method).order(order).fit().ok());
    let sum = |x: f64| {
        taylor
            .as_ref()
            .and_then(|fit| fit.value(x).ok())
            .unwrap_or(f64::NAN)
    };
    Trace::sampled(format!("series through order {order}"), from, to, sum)
        .style(1)
        .unscaled()
}

/// Marks the freezing point, and a built-in fluid's simulation data.
pub fn add_references(plot: &mut Plot, info: Option<Info>, (from, to): (f64, f64)) {
    let Some(info) = info else { return };
    let tables = info
        .references()
        .into_iter()
        .filter_map(resum_datasets::table);
    let points: Vec<_> = tables
        .flat_map(|table| table.points())
        .filter(|point| (from..=to).contains(&point.x))
        .map(|point| (point.x, point.value))
        .collect();
    if !points.is_empty() {
        plot.push(
            Trace::points(
                if info.is_fluid() {
                    "simulation"
                } else {
                    "reference values"
                },
                points,
            )
            .reference(),
        );
    }
    if let Some(freezing) = info.freezing().filter(|x| (from..to).contains(x)) {
        plot.push(Trace::vertical("freezing", freezing));
    }
}

/// A fitted method with its 95 % band.
///
/// # Errors
/// If the sum has no real value in the range.
pub fn of_fit(
    fit: &Fit,
    series: &LoadedSeries,
    (from, to): (f64, f64),
) -> Result<Plot, AnalysisError> {
    const STEPS: u32 = 160;
    let xs: Vec<f64> = (0..=STEPS)
        .map(|i| from + (to - from) * f64::from(i) / f64::from(STEPS))
        .collect();
    let bands = fit.band(&xs)?;
    if bands.iter().flatten().count() < 2 {
        return Err(AnalysisError::bad_input(format!(
            "there is nothing to plot: the sum has no real value between {from} and {to}"
        )));
    }
    let rows = || xs.iter().copied().zip(&bands);
    let interval = |band: &Option<resum_study::Band>| {
        band.as_ref()
            .and_then(|band| band.interval)
            .map_or((f64::NAN, f64::NAN), |i| (i.low, i.high))
    };
    let mut plot = axes(series.info(), series.name(), series.function());
    if bands.iter().flatten().any(|band| band.interval.is_some()) {
        plot.push(
            Trace::band(
                "95 % interval",
                rows().map(|(x, band)| (x, interval(band).0, interval(band).1)),
            )
            .style(0)
            .unscaled(),
        );
    }
    let curve = rows().map(|(x, band)| (x, band.as_ref().map_or(f64::NAN, |band| band.value)));
    let poles = fit
        .singularities()
        .into_iter()
        .filter(|point| point.position.im == 0.0 && fit.method() != Method::Auto);
    plot.push(
        Trace::line(fit.label(), curve)
            .style(0)
            .breaks_at(poles.map(|point| point.position.re)),
    );
    if !fit.descriptor().can(Ability::Baseline) {
        plot.push(truncated(series, fit.order(), (from, to)));
    }
    add_references(&mut plot, series.info(), (from, to));
    Ok(plot)
}
