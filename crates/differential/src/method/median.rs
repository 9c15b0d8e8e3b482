//! All balanced differential approximants of one order, taken as one approximant: their median.
//!
//! Any one of them may have a defect, but their median is the best single estimator that `auto`
//! has, and their scatter the best guide to its error.

use resum_method::doubles::exact;
use resum_method::member::{Point, Reading, Variant, fading_weights};
use resum_method::sampling::Refit;
use resum_method::{Approximant, Failure, FailureKind, Fitted};
use resum_numeric::{Digits, Exact, Number, median};

use super::single::refit;
use crate::{Balanced, DifferentialError, DifferentialOptions, Shape};

/// How many members may stand in for the median when the coefficients are sampled.
const REPRESENTATIVES: usize = 3;

#[derive(Debug)]
pub(super) struct Median {
    members: Balanced,
    /// Their indices, from the most typical prediction to the least.
    ranked: Vec<usize>,
}

/// From the value and room of each of the members `asked`, if a quarter of them, and two, have one.
/// They are some of `members` in all.
fn consensus(
    asked: &[usize],
    members: usize,
    value: impl Fn(usize) -> Option<(f64, f64)>,
) -> Option<Reading> {
    let (found, rooms): (Vec<_>, Vec<_>) = asked
        .iter()
        .filter_map(|&index| value(index).map(|(value, room)| ((index, value), room)))
        .unzip();
    (found.len() >= (asked.len() / 4).max(2)).then_some(())?;
    let weights = fading_weights(&rooms, members.div_ceil(4).max(2));
    let values = found.iter().map(|member| member.1.into());
    let all = Reading::weighted_centre(&Vec::from_iter(values.zip(weights)))?;
    let center = all.value.re;
    let distance = |member: &(usize, f64)| (member.1 - center).abs();
    let nearest = found
        .iter()
        .take(REPRESENTATIVES)
        .min_by(|a, b| distance(a).total_cmp(&distance(b)));
    Some(Reading {
        scatter: all.scatter,
        representative: nearest.map(|member| Variant::Listed(member.0)),
        ..Reading::integrated(center)
    })
}

impl Median {
    pub(super) fn fit(
        series: &[Exact],
        options: &DifferentialOptions,
    ) -> Result<Self, DifferentialError> {
        let members = options.balanced(series)?;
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

    /// The members with no singular point between zero and `x`, unless they are too few. Going
    /// round such a point is slow, and marks a defective member unless most have it.
    fn clear(&self, x: f64) -> Option<Vec<usize>> {
        let clear = self
            .ranked
            .iter()
            .copied()
            .filter(|&index| self.members.is_clear(index, x));
        Some(clear.collect::<Vec<_>>()).filter(|clear| 4 * clear.len() >= self.ranked.len())
    }
}

impl Approximant for Median {
    fn label(&self) -> String {
        format!("median of {} differential approximants", self.ranked.len())
    }

    fn value_f64(&self, x: f64) -> Result<f64, Failure> {
        let reading = self.read(Point::Double(x)).map_err(|kind| {
            Failure::new(kind, "too few differential approximants have a value here")
        })?;
        Ok(reading.value.re)
    }

    fn read(&self, x: Point) -> Result<Reading, FailureKind> {
        let x = x.real().ok_or(FailureKind::Unsupported)?;
        let clear = self.clear(x).ok_or(FailureKind::BranchPoint)?;
        let value = |index| self.members.value_and_room(index, x);
        consensus(&clear, self.ranked.len(), value).ok_or(FailureKind::NoConvergence)
    }

    fn read_coefficients(&self, through: usize) -> Vec<Option<Reading>> {
        let all = self.members.coefficients(through);
        let one = |n: usize| {
            let value = |index: usize| Some((*all[index].as_ref()?.get(n)?, 1.0));
            consensus(&self.ranked, self.ranked.len(), value)
        };
        (0..=through).map(one).collect()
    }
}

/// One member of the median, for sampling. Where doubles are not enough for a sample, it is solved as
/// the median is, since the exact path would take seconds.
#[derive(Debug)]
pub(super) struct Representative {
    members: Balanced,
    index: usize,
    options: DifferentialOptions,
    terms: usize,
}

impl Representative {
    pub(super) fn fit(series: &[Exact], options: DifferentialOptions, index: usize) -> Fitted {
        Self::pick(series, options, |shapes| {
            (index < shapes.len()).then_some(index)
        })
    }

    fn pick(
        series: &[Exact],
        options: DifferentialOptions,
        find: impl Fn(&[Shape]) -> Option<usize>,
    ) -> Fitted {
        let members = options.balanced(series)?;
        let index = find(members.shapes()).ok_or(DifferentialError::DoesNotExist)?;
        Ok(Box::new(Self {
            members,
            index,
            options,
            terms: series.len(),
        }))
    }

    fn shape(&self) -> &Shape {
        &self.members.shapes()[self.index]
    }
}

impl Approximant for Representative {
    fn label(&self) -> String {
        self.shape().to_string()
    }

    fn value_f64(&self, x: f64) -> Result<f64, Failure> {
        self.members
            .value(self.index, x)
            .ok_or_else(Failure::out_of_range)
    }

    fn coefficients(&self, through: usize, _: Digits) -> Result<Vec<Number>, Failure> {
        let own = self.members.coefficients(through).swap_remove(self.index);
        let number = |a| Ok(Number::from_exact(&exact(a)?, Digits::DOUBLE));
        own.ok_or_else(Failure::out_of_range)?
            .into_iter()
            .map(number)
            .collect()
    }

    fn refit(&self, _: bool) -> Option<Refit> {
        Some(refit(
            self.options.clone().shape(self.shape().clone()),
            self.terms,
            None,
        ))
    }

    fn refit_exactly(&self, sample: &[Exact]) -> Option<Fitted> {
        let find = |shapes: &[Shape]| shapes.iter().position(|shape| shape == self.shape());
        Some(Self::pick(
            sample.get(..self.terms)?,
            self.options.clone(),
            find,
        ))
    }
}
