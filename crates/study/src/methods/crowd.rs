//! All balanced differential approximants of one order, taken as one approximant: their median.
//!
//! Any one of them may have a defect, but their median is the best single estimator that `auto`
//! has, and their scatter the best guide to its error.

use resum_differential::{
    DifferentialError, DifferentialOptions, Origin, QuickDifferential, Shape,
};
use resum_numeric::{Complex64, Digits, Exact, Number};

use super::approximant::{Point, Reading, doubles};
use super::differential::options;
use super::{Approximant, Fitted, Known, Variant};
use crate::{Failure, FailureKind};

/// How many members may stand in for the crowd when the coefficients are sampled.
const STAND_INS: usize = 3;

/// The options of each member that `series` can determine.
pub(super) fn members(series: &[Exact], known: &Known) -> Vec<DifferentialOptions> {
    let facts = known
        .singularity
        .iter()
        .chain(&known.exponent_at_infinity)
        .count();
    let origin =
        resum_series::factorial_growth(series).map_or(Origin::Regular, |_| Origin::Irregular);
    let shapes = Shape::family(series.len() + facts).into_iter();
    shapes
        .map(|shape| options(known).shape(shape.origin(origin)))
        .collect()
}

#[derive(Debug)]
struct Crowd {
    /// Each with its place in [`members`], the most typical first.
    members: Vec<(usize, QuickDifferential)>,
}

fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut sorted: Vec<f64> = values.collect();
    sorted.sort_unstable_by(f64::total_cmp);
    let last = sorted.len().checked_sub(1)?;
    Some(sorted[last / 2].midpoint(sorted[last.div_ceil(2)]))
}

pub(super) fn fit(series: &[Exact], known: &Known) -> Fitted {
    let terms = doubles(series).ok_or_else(Failure::out_of_range)?;
    let fit = |(index, options): (usize, DifferentialOptions)| {
        let member = options.fit_f64(&terms).ok()?;
        let prediction = member
            .coefficients(terms.len() + 2)
            .ok()
            .and_then(|mut all| all.pop());
        Some((index, member, prediction.unwrap_or(f64::INFINITY)))
    };
    let mut fitted: Vec<_> = members(series, known)
        .into_iter()
        .enumerate()
        .filter_map(fit)
        .collect();
    let usual =
        median(fitted.iter().map(|member| member.2)).ok_or(DifferentialError::DoesNotExist)?;
    fitted.sort_by(|a, b| (a.2 - usual).abs().total_cmp(&(b.2 - usual).abs()));
    Ok(Box::new(Crowd {
        members: fitted
            .into_iter()
            .map(|(index, member, _)| (index, member))
            .collect(),
    }))
}

impl Crowd {
    /// From one value for each member, if a quarter of them, and two, have one.
    fn consensus(&self, values: impl Iterator<Item = Option<f64>>) -> Option<Reading> {
        let found: Vec<_> = self
            .members
            .iter()
            .zip(values)
            .filter_map(|((index, _), value)| Some((*index, value?)))
            .collect();
        (found.len() >= (self.members.len() / 4).max(2)).then_some(())?;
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
}

impl Approximant for Crowd {
    fn label(&self) -> String {
        format!("median of {} differential approximants", self.members.len())
    }

    fn taylor_at(&self, _: &Exact, _: usize, _: Digits) -> Result<Vec<Number>, Failure> {
        Err(Failure::new(
            FailureKind::Unsupported,
            "a median has no certified digits",
        ))
    }

    fn read(&self, x: Point) -> Result<Reading, FailureKind> {
        let x = x.real().ok_or(FailureKind::Unsupported)?;
        let values: Vec<_> = self
            .members
            .iter()
            .map(|(_, member)| member.value(x))
            .collect();
        let is_blocked =
            |value: &&_| matches!(value, Err(DifferentialError::SingularityOnPath { .. }));
        if 4 * values.iter().filter(is_blocked).count() > 3 * values.len() {
            return Err(FailureKind::BranchPoint);
        }
        self.consensus(values.into_iter().map(Result::ok))
            .ok_or(FailureKind::NoConvergence)
    }

    fn read_coefficients(&self, through: usize) -> Vec<Option<Reading>> {
        let all: Vec<_> = self
            .members
            .iter()
            .map(|(_, member)| member.coefficients(through).ok())
            .collect();
        let one = |n: usize| self.consensus(all.iter().map(|own| own.as_ref()?.get(n).copied()));
        (0..=through).map(one).collect()
    }
}
