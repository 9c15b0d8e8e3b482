//! The balanced approximants that use every coefficient.

use resum_method::member::room_in_range;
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
pub struct Balanced {
    pub(crate) units: Units,
    pub(crate) members: Vec<Member>,
    pub(crate) shapes: Vec<Shape>,
}

impl Balanced {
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

    /// Whether approximant `index` reaches `x` without a costly detour round a singular point.
    pub fn is_clear(&self, index: usize, x: f64) -> bool {
        self.members
            .get(index)
            .is_some_and(|member| member.is_clear(self.units.point(x)))
    }

    /// The value of approximant `index` at `x`, if it has one.
    pub fn value(&self, index: usize, x: f64) -> Option<f64> {
        Some(self.reduced_and_value(index, x)?[1])
    }

    fn reduced_and_value(&self, index: usize, x: f64) -> Option<[f64; 2]> {
        let y = Some(self.units.point(x)).filter(|y| y.is_finite())?;
        let [reduced, _] = self
            .members
            .get(index)?
            .value_and_slope(y, x, self.units)
            .ok()?;
        let value = self.units.value(x, reduced);
        value.is_finite().then_some([reduced, value])
    }

    /// That value, and the [room](Member::room) that the approximant has left there.
    pub(crate) fn value_and_room(&self, index: usize, x: f64) -> Option<(f64, f64)> {
        let [reduced, value] = self.reduced_and_value(index, x)?;
        let room = self.members[index].room(self.units.point(x));
        Some((value, room * room_in_range(reduced)))
    }

    /// The value of each approximant at `x`.
    pub fn values(&self, x: f64) -> Vec<Option<f64>> {
        (0..self.members.len())
            .map(|index| self.value(index, x))
            .collect()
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
