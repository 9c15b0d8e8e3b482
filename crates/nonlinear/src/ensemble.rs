//! The equations of one type and order, taken as one approximant.

use resum_method::member::{Point, Reading, Variant, fading_weights};
use resum_method::{Approximant, Failure, FailureKind};
use resum_numeric::{Complex64, Digits, Number, Polar, median};
use resum_series::Units;

use crate::fit;
use crate::pattern::KINDS;
use crate::problem::Problem;
use crate::single::{self, HIGHEST_COEFFICIENT};
use crate::solution::Solution;

/// An equation with this many terms to spare is taken for the function's own.
const SURPLUS: usize = 2;
/// That one is integrated from several starts, which must agree to [`STABLE`].
const STARTS: [f64; 3] = [1.0, 0.87, 0.76];
const STABLE: f64 = 1e-7;
/// The relative error that integration leaves.
const ROUNDING: f64 = 1e-13;
/// How many members may stand in for the rest when the coefficients are sampled.
const REPRESENTATIVES: usize = 3;

#[derive(Debug)]
pub(crate) struct Ensemble {
    name: &'static str,
    units: Units,
    /// From the most typical prediction to the least, each with the variant that is it alone.
    members: Vec<(Variant, Solution)>,
    /// Whether they are the function's own equation, from each of the [`STARTS`].
    exact: bool,
}

/// The centre of weighted values, and the nearest to it of the first few `variants` in full use.
fn centre(values: &[(Complex64, f64)], variants: &[Variant]) -> Option<Reading> {
    let all = Reading::weighted_centre(values)?;
    let sound = values.iter().zip(variants).filter(|(own, _)| own.1 > 0.9);
    let distances = sound.map(|(own, &variant)| ((own.0 - all.value).magnitude(), variant));
    let nearest = distances
        .take(REPRESENTATIVES)
        .min_by(|a, b| a.0.total_cmp(&b.0));
    Some(Reading {
        representative: nearest.map(|nearest| nearest.1),
        ..all
    })
}

impl Ensemble {
    /// The equations of the type with this place in [`KINDS`].
    pub(crate) fn fit(problem: &Problem, kind: usize) -> Result<Self, Failure> {
        let (name, terms) = (KINDS[kind].name, &problem.terms);
        let ensemble = |members, exact| Self {
            name,
            units: problem.units,
            members,
            exact,
        };
        let mut members = Vec::new();
        for (place, pattern) in problem.patterns(kind).iter().enumerate() {
            let (equation, spare) = fit::equation(terms, pattern);
            let Some(solution) = Solution::new(equation, terms) else {
                continue;
            };
            let variant = single::variant(kind, place);
            if spare >= SURPLUS && solution.predicts_last(SURPLUS) {
                let starts = STARTS.map(|share| (variant, solution.starting_at(share)));
                return Ok(ensemble(starts.into(), true));
            }
            members.push((variant, solution));
        }
        let prediction = |member: &(Variant, Solution)| member.1.coefficient(terms.len() + 1);
        let Some(usual) = median(members.iter().map(prediction)).filter(|_| members.len() > 1)
        else {
            let message = format!("too few {name} match these coefficients");
            return Err(Failure::new(FailureKind::DoesNotExist, message));
        };
        let oddness = |member: &(Variant, Solution)| (prediction(member) - usual).abs();
        members.sort_by(|a, b| oddness(a).total_cmp(&oddness(b)));
        Ok(ensemble(members, false))
    }

    /// How many members must have a value for their scatter to mean something.
    fn quorum(&self) -> usize {
        (self.members.len() / 3).max(2)
    }

    /// The reduced series at `y`.
    fn reduced(&self, y: f64) -> Result<Reading, FailureKind> {
        let reached = self.members.iter().filter_map(|(variant, solution)| {
            let reached = solution.value(y)?;
            Some((*variant, (reached.value, reached.room)))
        });
        let (variants, (values, rooms)): (Vec<_>, (Vec<_>, Vec<_>)) = reached.unzip();
        let values = Vec::from_iter(
            values
                .into_iter()
                .zip(fading_weights(&rooms, self.quorum())),
        );
        let all = centre(&values, &variants).filter(|_| values.len() >= self.quorum());
        let all = all.ok_or(FailureKind::NoConvergence)?;
        let value = all.value.re;
        // A spurious branch point leaves an imaginary part no larger than the members' errors.
        let imaginary = Reading::middle(&values, |v| v.im.abs()).unwrap_or(0.0);
        let real = Reading::middle(&values, |v| (v.re - value).abs()).unwrap_or(0.0);
        if imaginary > (5.0 * real).max(1e-9 * value.abs()).min(0.1 * value.abs()) {
            return Err(FailureKind::BranchPoint);
        }
        if !self.exact {
            return Ok(all);
        }
        let distances = values.iter().map(|(v, _)| (v - value).magnitude());
        let farthest = distances.fold(0.0, f64::max);
        (farthest <= STABLE * value.abs().max(STABLE))
            .then_some(Reading {
                scatter: Some(farthest),
                ..all
            })
            .ok_or(FailureKind::Precision)
    }
}

impl Approximant for Ensemble {
    fn label(&self) -> String {
        if self.exact {
            return "recognised differential equation".into();
        }
        format!("centre of {} {}", self.members.len(), self.name)
    }

    fn value_f64(&self, x: f64) -> Result<f64, Failure> {
        let explain = |kind| {
            let reason = match kind {
                FailureKind::OutOfRange => return Failure::out_of_range(),
                FailureKind::BranchPoint => {
                    "most of the equations have a branch point before this point"
                }
                FailureKind::Precision => "the equation is too unstable to follow to this point",
                _ => "too few of the equations can be followed to this point",
            };
            Failure::new(kind, reason)
        };
        Ok(self.read(Point::Double(x)).map_err(explain)?.value.re)
    }

    fn coefficients(&self, through: usize, digits: Digits) -> Result<Vec<Number>, Failure> {
        single::predicted(through, digits, || {
            let readings = self.read_coefficients(through).into_iter();
            readings.map(|reading| Some(reading?.value.re)).collect()
        })
    }

    fn is_exact(&self) -> bool {
        self.exact
    }

    fn read(&self, x: Point) -> Result<Reading, FailureKind> {
        let x = x.real().ok_or(FailureKind::Unsupported)?;
        let y = Some(self.units.point(x)).filter(|y| y.is_finite());
        let all = self.reduced(y.ok_or(FailureKind::OutOfRange)?)?;
        let reduced = all.value.re;
        let value = self.units.value(x, reduced);
        if !(value.is_normal() || x == 0.0 || reduced == 0.0) {
            return Err(FailureKind::OutOfRange);
        }
        Ok(Reading {
            scatter: all
                .scatter
                .map(|scatter| self.units.value(x, scatter).abs()),
            representative: all.representative,
            rounding: ROUNDING * value.abs(),
            ..Reading::of(value)
        })
    }

    fn read_coefficients(&self, through: usize) -> Vec<Option<Reading>> {
        if through > HIGHEST_COEFFICIENT {
            return Vec::new();
        }
        let distinct = if self.exact {
            &self.members[..1]
        } else {
            &self.members
        };
        let expand = |(variant, solution): &(Variant, Solution)| {
            (
                *variant,
                single::coefficients(solution, self.units, through),
            )
        };
        let all: Vec<_> = distinct.iter().map(expand).collect();
        let read = |n: usize| {
            let found = all.iter().filter(|(_, own)| own[n].is_finite());
            let (variants, values): (Vec<_>, Vec<_>) = found
                .map(|(variant, own)| (*variant, (own[n].into(), 1.0)))
                .unzip();
            centre(&values, &variants).filter(|_| values.len() >= self.quorum().min(all.len()))
        };
        (0..=through).map(read).collect()
    }
}
