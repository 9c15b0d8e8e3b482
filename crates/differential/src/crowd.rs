//! The balanced approximants that use every coefficient.

use resum_series::Units;

use crate::error::HIGHEST_EXPANSION;
use crate::member::Member;
use crate::plan::Known;
use crate::wide::Wide;
use crate::{Shape, choose};

/// The balanced approximants of one order, solved in double-double and evaluated in doubles.
///
/// Nothing checks a single result: their scatter is the check.
#[derive(Debug)]
pub struct Crowd {
    pub(crate) units: Units,
    pub(crate) members: Vec<Member>,
    pub(crate) shapes: Vec<Shape>,
}

impl Crowd {
    pub(crate) fn new(terms: &[Wide], units: Units, known: &Known<Wide>) -> Self {
        let (members, shapes) = choose::balanced(terms, known);
        Self {
            units,
            members,
            shapes,
        }
    }

    /// The shape of each approximant.
    pub fn shapes(&self) -> &[Shape] {
        &self.shapes
    }

    /// The value of each approximant at `x`, where it has one.
    pub fn values(&self, x: f64) -> Vec<Option<f64>> {
        let y = Some(self.units.point(x)).filter(|y| y.is_finite());
        let value = |member: &Member| {
            let [value, _] = member.value_and_slope(y?, x, self.units).ok()?;
            Some(self.units.value(x, value)).filter(|value| value.is_finite())
        };
        self.members.iter().map(value).collect()
    }

    /// The coefficients of each approximant through x^`through`, up to order 10 000.
    pub fn coefficients(&self, through: usize) -> Vec<Option<Vec<f64>>> {
        let expand = |member: &Member| {
            (through <= HIGHEST_EXPANSION).then_some(())?;
            let terms = member
                .equation
                .series(self.units.spacing.compact_order(through))?;
            Some(self.units.coefficients(&terms, through))
                .filter(|all| all.iter().all(|c| c.is_finite()))
        };
        self.members.iter().map(expand).collect()
    }
}
