//! Many approximants of one series.

use resum_series::Units;

use crate::consensus::{persistent, sample};
use crate::error::HIGHEST_EXPANSION;
use crate::member::Member;
use crate::plan::{Known, Plan};
use crate::wide::Wide;
use crate::{DifferentialError as Error, Estimate, Singularity, choose};

/// The degrees of one equation differ by at most this.
const SPREAD: usize = 2;
/// The most members that are integrated for a value.
const INTEGRATED: usize = 48;

/// Many approximants of first and second order, and what they agree on.
#[derive(Debug)]
pub struct Sweep {
    units: Units,
    members: Vec<Member>,
    /// How many of the first members use every coefficient.
    highest: usize,
    singularities: Vec<Singularity>,
}

impl Sweep {
    pub(crate) fn new(
        terms: &[Wide],
        units: Units,
        known: &Known<Wide>,
        recognised: Option<Plan>,
        depth: Option<usize>,
    ) -> Result<Self, Error> {
        let mut members: Vec<Member> = recognised
            .and_then(|plan| Member::fit(&plan, terms, known))
            .into_iter()
            .collect();
        let mut highest = members.len();
        if members.is_empty() {
            let depth = depth.unwrap_or((terms.len() / 7).clamp(2, 5));
            for count in (2..=terms.len()).rev().take(depth) {
                let shapes = choose::shapes(count, choose::origin(terms), SPREAD, known);
                members.extend(shapes.iter().filter_map(|shape| {
                    Member::fit(&Plan::new(shape, known.count()), terms, known)
                }));
                highest = if highest == 0 { members.len() } else { highest };
            }
        }
        if members.is_empty() {
            return Err(Error::DoesNotExist);
        }
        let singularities = persistent(&members, terms.len(), units);
        Ok(Self {
            units,
            members,
            highest,
            singularities,
        })
    }

    /// How many approximants were fitted.
    pub fn approximants(&self) -> usize {
        self.members.len()
    }

    /// The physical singularity: the first persistent one on the positive axis.
    pub fn singularity(&self) -> Option<&Singularity> {
        self.singularities.iter().find(|found| found.is_positive())
    }

    /// Every singularity that most approximants share, nearest first.
    pub fn singularities(&self) -> &[Singularity] {
        &self.singularities
    }

    /// The value at `x` across the approximants of the highest order, if a third of them have one.
    pub fn value(&self, x: f64) -> Option<Estimate> {
        let is_past = |found: &Singularity| {
            found.imaginary().is_none() && x / found.position().value() >= 1.0
        };
        if !x.is_finite() || (self.members.len() > 1 && self.singularities.iter().any(is_past)) {
            return None;
        }
        let asked = || sample(&self.members[..self.highest], INTEGRATED);
        let value = |member: &Member| {
            member
                .value_and_slope(self.units.point(x), x, self.units)
                .ok()
        };
        let values = asked()
            .filter_map(value)
            .map(|[value, _]| self.units.value(x, value));
        Estimate::of(values).filter(|estimate| 3 * estimate.count() >= asked().count())
    }

    /// The coefficient of x^`n` across the approximants of the highest order, up to n = 10 000.
    pub fn coefficient(&self, n: usize) -> Option<Estimate> {
        (n <= HIGHEST_EXPANSION).then_some(())?;
        let predict = |member: &Member| {
            let terms = member
                .equation
                .series(self.units.spacing.compact_order(n))?;
            self.units.coefficients(&terms, n).pop()
        };
        Estimate::of(self.members[..self.highest].iter().filter_map(predict))
    }
}
