//! The digits and intervals of `auto` on series with known sums.

use std::sync::Arc;

use rayon::prelude::*;
use resum_study::{Estimate, Exact, Fit, Interval, Study};

use super::input::Input;
use super::known::{Known, ORDERS};
use crate::Result;

/// A case that is off by more than this many half-widths is a miss, and is listed.
pub const MISS: f64 = 3.0;
/// One that is off by more than this many is confidently wrong.
pub const FAR: f64 = 10.0;

/// One sum of one series at one order.
#[derive(Clone, Debug)]
pub struct Case {
    /// The series.
    pub series: Arc<Known>,
    /// The order.
    pub order: usize,
    /// The point; NaN for a predicted coefficient.
    pub x: f64,
    /// The true sum.
    pub truth: f64,
    /// The method's sum, if it gave one.
    pub value: Option<f64>,
    /// Its 95 % interval, if it gave one.
    pub interval: Option<Interval>,
    /// Whether `auto` found an equation that the series satisfies.
    pub recognised: bool,
    /// The codes of the warnings at this point. They are looked up only if it is not covered.
    pub warnings: Vec<&'static str>,
}

impl Case {
    fn new(
        series: &Arc<Known>,
        order: usize,
        x: f64,
        truth: f64,
        estimate: Option<&Estimate>,
    ) -> Self {
        Self {
            series: series.clone(),
            order,
            x,
            truth,
            value: estimate.and_then(|estimate| estimate.value.to_f64()),
            interval: estimate.and_then(|estimate| estimate.interval),
            recognised: false,
            warnings: Vec::new(),
        }
    }

    /// No error is taken as less than the rounding of a double.
    fn error(&self) -> Option<f64> {
        Some(
            (self.value? - self.truth)
                .abs()
                .max(f64::EPSILON * self.truth.abs()),
        )
    }

    /// −log10 of the relative error, from 0 to [`Known::most_digits`]; 0 for no answer.
    pub fn digits(&self) -> f64 {
        let digits = self
            .error()
            .map(|error| -libm::log10(error / self.truth.abs()));
        digits.map_or(0.0, |digits| digits.clamp(0.0, self.series.most_digits))
    }

    /// Whether there is an interval and it holds the truth.
    pub fn is_covered(&self) -> bool {
        self.interval
            .is_some_and(|interval| interval.contains(self.truth))
    }

    /// The half-width over the true error.
    pub fn width_ratio(&self) -> Option<f64> {
        Some(self.interval?.half_width() / self.error()?)
    }

    /// Whether it is off by more than so many half-widths.
    pub fn is_off_by(&self, half_widths: f64) -> bool {
        self.width_ratio()
            .is_some_and(|ratio| half_widths * ratio < 1.0)
    }

    /// The same case by another approximant of the exact series, without the cost of an interval.
    #[must_use]
    pub fn redo(&self, choose: impl Fn(Study) -> Study) -> Self {
        let fit = choose(Study::new(&self.series.terms)).fit().ok();
        self.by(fit.as_ref())
    }

    pub(super) fn by(&self, fit: Option<&Fit>) -> Self {
        Self {
            value: fit.and_then(|fit| fit.value(self.x).ok()),
            ..Self::new(&self.series, self.order, self.x, self.truth, None)
        }
    }
}

/// The figures of a set of cases.
#[derive(Clone, Copy, Debug)]
pub struct Score {
    /// How many cases there are.
    pub cases: usize,
    /// The mean of [`Case::digits`].
    pub digits: f64,
    /// The share of cases that are covered. One without an interval is not.
    pub coverage: f64,
    /// The median of [`Case::width_ratio`]. A case without an interval counts as infinitely wide.
    pub width_ratio: f64,
    /// How many cases are off by more than [`FAR`] half-widths.
    pub far_outside: usize,
}

impl Score {
    /// The figures of `cases`.
    pub fn of<'a>(cases: impl IntoIterator<Item = &'a Case>) -> Self {
        let cases: Vec<_> = cases.into_iter().collect();
        let count = cases.len().max(1) as f64;
        let mut ratios: Vec<_> = cases
            .iter()
            .map(|case| case.width_ratio().unwrap_or(f64::INFINITY))
            .collect();
        ratios.sort_by(f64::total_cmp);
        Self {
            cases: cases.len(),
            digits: cases.iter().map(|case| case.digits()).sum::<f64>() / count,
            coverage: cases.iter().filter(|case| case.is_covered()).count() as f64 / count,
            width_ratio: ratios
                .get(ratios.len() / 2)
                .copied()
                .unwrap_or(f64::INFINITY),
            far_outside: cases.iter().filter(|case| case.is_off_by(FAR)).count(),
        }
    }
}

/// The codes of the warnings that a user who asks for `x` alone gets about that point.
fn warnings_at(fit: &Fit, x: &Exact) -> Result<Vec<&'static str>> {
    let all = fit
        .summary(std::slice::from_ref(x), 0)?
        .warnings
        .into_iter();
    let local = all.filter(|warning| warning.message.starts_with("at x = "));
    Ok(local.map(|warning| warning.code).collect())
}

/// What a study of `series` gives at each of its points.
///
/// # Errors
/// If there are too many points. A sum that fails is a case without a value.
pub fn sum(series: &Arc<Known>, study: Study, order: usize) -> Result<Vec<Case>> {
    let points: Vec<_> = series.sums.iter().map(|(x, _)| x.clone()).collect();
    let fit = study.order(order).fit().ok();
    let values = fit.as_ref().map(|fit| fit.values(&points)).transpose()?;
    let case = |(k, (x, truth)): (usize, &(Exact, f64))| {
        let estimate = values
            .as_ref()
            .and_then(|values| values[k].estimate.as_ref().ok());
        let mut case = Case::new(series, order, x.to_f64(), *truth, estimate);
        case.recognised = fit.as_ref().is_some_and(Fit::is_recognised);
        if let Some(fit) = fit.as_ref().filter(|_| !case.is_covered()) {
            case.warnings = warnings_at(fit, x)?;
        }
        Ok(case)
    };
    series.sums.iter().enumerate().map(case).collect()
}

/// The cases of each series at each order, which `job` is given with its place in `orders`.
fn each(
    all: &[Arc<Known>],
    orders: &[usize],
    job: impl Fn(&Arc<Known>, usize, usize) -> Result<Vec<Case>> + Sync,
) -> Result<Vec<Case>> {
    let jobs = all
        .iter()
        .flat_map(|series| (0..orders.len()).map(move |turn| (series, turn)));
    let jobs = Vec::from_iter(jobs).into_par_iter().with_max_len(1);
    let done = jobs.map(|(series, turn)| job(series, turn, orders[turn]));
    Ok(done.collect::<Result<Vec<_>>>()?.concat())
}

/// Sums each series at each order.
///
/// # Errors
/// If a coefficient cannot be rounded.
pub fn score(all: &[Arc<Known>], orders: &[usize], input: Input) -> Result<Vec<Case>> {
    each(all, orders, |series, turn, order| {
        sum(series, input.study(series, turn)?, order)
    })
}

/// Predicts the coefficient after each of [`ORDERS`], where it is not zero.
///
/// # Errors
/// If a prediction is refused as bad input.
pub fn score_predictions(all: &[Arc<Known>]) -> Result<Vec<Case>> {
    each(all, &ORDERS, |series, _, order| {
        let next = &series.terms[order + 1];
        if *next == Exact::zero() {
            return Ok(Vec::new());
        }
        let fit = Study::new(&series.terms).order(order).fit().ok();
        let summary = fit.map(|fit| fit.summary(&[], 1)).transpose()?;
        let estimate = summary.and_then(|mut summary| summary.predicted.pop()?.estimate.ok());
        Ok(vec![Case::new(
            series,
            order,
            f64::NAN,
            next.to_f64(),
            estimate.as_ref(),
        )])
    })
}
