//! A method's digits and intervals on the series with known sums.

use rand::SeedableRng;
use rand_distr::{Distribution, StandardNormal};
use rand_xoshiro::Xoshiro256PlusPlus;
use rayon::prelude::*;
use resum_datasets::Problem;
use resum_study::{Estimate, Exact, Fit, Interval, Method, Study};

use crate::Result;

/// The orders at which every problem is summed.
pub const ORDERS: [usize; 3] = [6, 9, 12];
/// The relative noise on the coefficients. Each problem meets each level at one of its orders.
pub const NOISE_LEVELS: [f64; 3] = [1e-9, 1e-6, 1e-3];
const MOST_DIGITS: f64 = 12.0;

/// One sum of one problem at one order.
#[derive(Clone, Debug)]
pub struct Case {
    /// The problem.
    pub problem: Problem,
    /// The order.
    pub order: usize,
    /// The true sum.
    pub truth: f64,
    /// The method's sum, if it gave one.
    pub value: Option<f64>,
    /// Its 95 % interval, if it gave one.
    pub interval: Option<Interval>,
    /// Whether `auto` found an equation that the series satisfies.
    pub recognised: bool,
}

impl Case {
    fn new(
        problem: Problem,
        order: usize,
        truth: f64,
        fit: Option<&Fit>,
        estimate: Option<&Estimate>,
    ) -> Self {
        Self {
            problem,
            order,
            truth,
            value: estimate.and_then(|estimate| estimate.value.to_f64()),
            interval: estimate.and_then(|estimate| estimate.interval),
            recognised: fit.is_some_and(Fit::is_recognised),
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

    /// −log10 of the relative error, from 0 to 12; 0 for no answer.
    pub fn digits(&self) -> f64 {
        let digits = self
            .error()
            .map(|error| -(error / self.truth.abs()).log10());
        digits.map_or(0.0, |digits| digits.clamp(0.0, MOST_DIGITS))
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
    /// How many cases are off by more than ten times the half-width.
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
            far_outside: ratios.iter().filter(|&&ratio| ratio < 0.1).count(),
        }
    }
}

pub(super) fn parse(texts: &[&str]) -> Result<Vec<Exact>> {
    Ok(texts
        .iter()
        .map(|text| text.parse())
        .collect::<Result<_, _>>()?)
}

/// The series with normal errors of relative size `level` on all terms but the first.
fn with_noise(series: &[Exact], level: f64, seed: u64) -> Study {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let (mut noisy, mut sigmas) = (Vec::new(), Vec::new());
    for (n, a) in series.iter().enumerate() {
        let sigma = if n == 0 {
            0.0
        } else {
            level * a.to_f64().abs()
        };
        let normal: f64 = StandardNormal.sample(&mut random);
        noisy.push(a + Exact::from_f64(sigma * normal).unwrap_or_default());
        sigmas.push(Some(sigma));
    }
    Study::new(&noisy).uncertainties(&sigmas)
}

fn sum(problem: Problem, study: Study, order: usize) -> Result<Vec<Case>> {
    let (points, truths): (Vec<_>, Vec<_>) = problem.sums().into_iter().unzip();
    let points: Vec<_> = parse(&points)?;
    let fit = study.order(order).fit().ok();
    let values = fit
        .as_ref()
        .map(|fit| fit.values(&points))
        .transpose()?
        .unwrap_or_default();
    let case = |(k, truth)| {
        let estimate = values
            .get(k)
            .and_then(|value: &resum_study::Value| value.estimate.as_ref().ok());
        Case::new(problem, order, truth, fit.as_ref(), estimate)
    };
    Ok(truths.into_iter().enumerate().map(case).collect())
}

fn each(
    problems: &[Problem],
    orders: &[usize],
    study: impl Fn(Problem, usize, &[Exact]) -> Study + Sync,
) -> Result<Vec<Case>> {
    let jobs: Vec<_> = problems
        .iter()
        .flat_map(|&problem| {
            orders
                .iter()
                .enumerate()
                .map(move |(k, &order)| (problem, k, order))
        })
        .collect();
    let job = |(problem, k, order): (Problem, usize, usize)| {
        sum(
            problem,
            study(problem, k, &parse(&problem.coefficients())?),
            order,
        )
    };
    Ok(jobs
        .into_par_iter()
        .map(job)
        .collect::<Result<Vec<_>>>()?
        .concat())
}

/// Sums each problem at each order.
///
/// # Errors
/// If the corpus cannot be read.
pub fn score(method: Method, problems: &[Problem], orders: &[usize]) -> Result<Vec<Case>> {
    each(problems, orders, |_, _, series| {
        Study::new(series).method(method)
    })
}

/// Like [`score`] at [`ORDERS`], with seeded noise on the coefficients and its size stated.
///
/// # Errors
/// If the corpus cannot be read.
pub fn score_with_noise(method: Method, problems: &[Problem]) -> Result<Vec<Case>> {
    each(problems, &ORDERS, |problem, k, series| {
        let seed = problem.name().bytes().map(usize::from).sum::<usize>() + k;
        with_noise(series, NOISE_LEVELS[seed % NOISE_LEVELS.len()], seed as u64).method(method)
    })
}

/// Predicts the coefficient after each of [`ORDERS`], where it is not zero.
///
/// # Errors
/// If the corpus cannot be read.
pub fn score_predictions(method: Method, problems: &[Problem]) -> Result<Vec<Case>> {
    let predict = |&problem: &Problem| {
        let series = parse(&problem.coefficients())?;
        let mut cases = Vec::new();
        for order in ORDERS
            .into_iter()
            .filter(|order| series[order + 1] != Exact::zero())
        {
            let fit = Study::new(&series).method(method).order(order).fit().ok();
            let summary = fit.as_ref().map(|fit| fit.summary(&[], 1)).transpose()?;
            let estimate = summary.and_then(|mut summary| summary.predicted.pop()?.estimate.ok());
            cases.push(Case::new(
                problem,
                order,
                series[order + 1].to_f64(),
                fit.as_ref(),
                estimate.as_ref(),
            ));
        }
        Ok(cases)
    };
    Ok(problems
        .par_iter()
        .map(predict)
        .collect::<Result<Vec<_>>>()?
        .concat())
}
