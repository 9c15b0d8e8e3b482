//! All balanced differential approximants of one order, taken as one approximant: their median.
//!
//! Any one of them may have a defect, but their median is the best single estimator that `auto`
//! has, and their scatter the best guide to its error.

use resum_differential::{DifferentialError, Shape};
use resum_numeric::{Complex64, Digits, Exact, Number};

use super::approximant::{Point, Reading};
use super::differential::options;
use super::{Approximant, Known, Variant};
use crate::{Failure, FailureKind};

/// How many members may stand in for the crowd when the coefficients are sampled.
const STAND_INS: usize = 3;
/// How many are taken round a singular point that most have on the way, which is slow.
const DETOURS: usize = 7;

#[derive(Debug)]
pub(super) struct Crowd {
    members: resum_differential::Crowd,
    /// Their indices, from the most typical prediction to the least.
    ranked: Vec<usize>,
}

fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut sorted: Vec<f64> = values.collect();
    sorted.sort_unstable_by(f64::total_cmp);
    let last = sorted.len().checked_sub(1)?;
    Some(sorted[last / 2].midpoint(sorted[last.div_ceil(2)]))
}

/// From the value of each of the members `asked`, if a quarter of them, and two, have one.
fn consensus(asked: &[usize], value: impl Fn(usize) -> Option<f64>) -> Option<Reading> {
    let found: Vec<_> = asked
        .iter()
        .filter_map(|&index| Some((index, value(index)?)))
        .collect();
    (found.len() >= (asked.len() / 4).max(2)).then_some(())?;
    let center = median(found.iter().map(|member| member.1))?;
    let distance = |member: &(usize, f64)| (member.1 - center).abs();
    let nearest = found
        .iter()
        .take(STAND_INS)
        .min_by(|a, b| distance(a).total_cmp(&distance(b)));
    Some(Reading {
        value: Complex64::from(center),
        scatter: median(found.iter().map(distance)),
        stand_in: nearest.map(|member| Variant::Listed(member.0)),
    })
}

impl Crowd {
    pub(super) fn fit(series: &[Exact], known: &Known) -> Result<Self, DifferentialError> {
        let members = options(known).crowd(series)?;
        let last = |all: Option<Vec<f64>>| all.and_then(|mut all| all.pop()).unwrap_or(f64::MAX);
        let predictions: Vec<_> = members
            .coefficients(series.len() + 2)
            .into_iter()
            .map(last)
            .collect();
        let usual = median(predictions.iter().copied()).ok_or(DifferentialError::DoesNotExist)?;
        let mut ranked: Vec<_> = (0..predictions.len()).collect();
        ranked.sort_by(|&a, &b| {
            (predictions[a] - usual)
                .abs()
                .total_cmp(&(predictions[b] - usual).abs())
        });
        Ok(Self { members, ranked })
    }

    /// The shape of the member that [`Variant::Listed`] names.
    pub(super) fn shape(&self, index: usize) -> Result<Shape, DifferentialError> {
        self.members
            .shapes()
            .get(index)
            .cloned()
            .ok_or(DifferentialError::DoesNotExist)
    }

    /// The members with no singular point between zero and `x`, unless they are too few.
    fn clear(&self, x: f64) -> Option<Vec<usize>> {
        let clear = self
            .ranked
            .iter()
            .copied()
            .filter(|&index| self.members.is_clear(index, x));
        Some(clear.collect::<Vec<_>>()).filter(|clear| 3 * clear.len() >= self.ranked.len())
    }
}

impl Approximant for Crowd {
    fn label(&self) -> String {
        format!("median of {} differential approximants", self.ranked.len())
    }

    fn taylor_at(&self, _: &Exact, _: usize, _: Digits) -> Result<Vec<Number>, Failure> {
        Err(Failure::new(
            FailureKind::Unsupported,
            "a median has no certified digits",
        ))
    }

    fn is_clear(&self, x: f64) -> bool {
        self.clear(x).is_some()
    }

    fn read(&self, x: Point) -> Result<Reading, FailureKind> {
        let x = x.real().ok_or(FailureKind::Unsupported)?;
        let value = |index| self.members.value(index, x);
        match self.clear(x) {
            Some(clear) => consensus(&clear, value).ok_or(FailureKind::NoConvergence),
            None => consensus(&self.ranked[..self.ranked.len().min(DETOURS)], value)
                .ok_or(FailureKind::BranchPoint),
        }
    }

    fn read_coefficients(&self, through: usize) -> Vec<Option<Reading>> {
        let all = self.members.coefficients(through);
        let one = |n: usize| consensus(&self.ranked, |index| all[index].as_ref()?.get(n).copied());
        (0..=through).map(one).collect()
    }
}
