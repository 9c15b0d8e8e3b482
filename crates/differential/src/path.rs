//! Following the solution along a ray from the origin, and round the singular points on it.

use std::f64::consts::{PI, TAU};

use resum_numeric::{ComplexFloat, Polar, log2_largest};

use crate::budget::Budget;
use crate::equation::Equation;
use crate::root::Root;
use crate::stepping::{Patch, Stepper};
use crate::trails::Trails;

/// Directions this close count as one.
pub(crate) const SAME_ANGLE: f64 = 1e-6;

/// An equation that is ready to be integrated.
#[derive(Clone, Debug)]
pub(crate) struct Solver<T> {
    pub(crate) stepper: Stepper<T>,
    pub(crate) origin: Patch<T>,
    pub(crate) roots: Vec<Root<T>>,
    /// log₂ of the relative distance below which two points count as one.
    pub(crate) log2_blur: f64,
    is_real: bool,
    stokes_angles: Vec<f64>,
    trails: Option<Trails<T>>,
}

/// What lies at the end of a ray.
pub(crate) enum Outcome<T> {
    /// The Taylor coefficients there.
    Reached(Vec<T>),
    /// A singularity at which the function has this finite limit.
    Limit(T),
    /// A singularity, or the origin for a Stokes line, with a number that shows it. Rounding noise could pass for one, but would
    /// not give the same number at another precision.
    Blocked { at: T, evidence: T },
}

impl<T: ComplexFloat> Solver<T> {
    /// `series` gives the series solution through an order.
    pub(crate) fn new(
        equation: &Equation<T>,
        series: impl FnOnce(usize) -> Option<Vec<T>>,
        roots: Vec<Root<T>>,
        log2_blur: f64,
    ) -> Option<Self> {
        let stepper = Stepper::new(equation);
        let any = &equation.start[0];
        let origin = stepper.patch(
            any.int(0),
            any.int(1),
            series(stepper.origin_order(equation))?,
        )?;
        let numbers = equation
            .q
            .iter()
            .flat_map(|poly| poly.coefficients())
            .chain(&equation.start);
        let is_real = numbers
            .map(T::log2_imaginary)
            .all(|size| size == f64::NEG_INFINITY);
        Some(Self {
            is_real,
            trails: None,
            stokes_angles: equation.stokes_angles(),
            stepper,
            origin,
            roots,
            log2_blur,
        })
    }

    /// For arithmetic so slow that steps are worth keeping.
    pub(crate) fn remembering(mut self) -> Self {
        self.trails = Some(Trails::new());
        self
    }

    fn coincide(&self, a: &T, b: &T) -> bool {
        a.minus(b).log2_abs() <= a.log2_abs() + self.log2_blur
    }

    /// The singular point at `x`, if there is one.
    pub(crate) fn root_at(&self, x: &T) -> Option<&Root<T>> {
        self.roots.iter().find(|root| self.coincide(&root.at, x))
    }

    /// log₂ of the distance from the root `at` to the nearest other one, or the origin.
    fn log2_room(&self, at: &T) -> f64 {
        let others = self
            .roots
            .iter()
            .filter(|root| !self.coincide(&root.at, at));
        others
            .map(|root| root.at.minus(at).log2_abs())
            .fold(at.log2_abs(), f64::min)
    }

    /// The singular points between the origin and `x`, nearest first.
    fn obstacles(&self, x: &T) -> Vec<&T> {
        let is_between = |at: &&T| {
            at.over(x).is_some_and(|t| {
                let on_line = t.log2_imaginary() <= t.log2_abs() + self.log2_blur;
                on_line && t.is_positive() && t.int(1).minus(&t).is_positive()
            })
        };
        let points = self.roots.iter().map(|root| &root.at);
        let mut between: Vec<&T> = points
            .filter(is_between)
            .filter(|at| !self.coincide(at, x))
            .collect();
        between.sort_by(|a, b| a.log2_abs().total_cmp(&b.log2_abs()));
        between
    }

    /// Steps in a straight line until a patch covers `target`.
    fn walk(&self, mut patch: Patch<T>, target: &T, budget: &Budget) -> Option<Patch<T>> {
        let way = target.minus(&patch.centre);
        if let Some(trails) = &self.trails
            && !patch.covers(target)
            && way.log2_imaginary() < way.log2_abs() + self.log2_blur
        {
            return trails.walk(&self.stepper, patch, target, budget);
        }
        while !patch.covers(target) {
            budget.spend()?;
            patch = self.stepper.step(&patch, &target.minus(&patch.centre))?;
        }
        Some(patch)
    }

    /// On a Stokes line the series leaves the solution open, so the path must start to one side of
    /// it. This gives the corners of that detour, which ends on the ray to `x`.
    fn departure(&self, x: &T, side: i64) -> Option<[T; 2]> {
        let heading = x.times_exp2(-x.log2_abs()).to_c64().phase();
        let gaps = || {
            self.stokes_angles
                .iter()
                .map(|angle| angle_between(*angle, heading))
        };
        gaps().any(|gap| gap < SAME_ANGLE).then_some(())?;
        let angle = gaps().filter(|&gap| gap >= SAME_ANGLE).fold(3.0, f64::min) / 2.0;
        let room = self
            .roots
            .iter()
            .map(|root| root.at.log2_abs() - 1.0)
            .fold(x.log2_abs(), f64::min);
        let end = x.times_exp2(room - x.log2_abs());
        let across = end
            .turned()
            .times(&x.int(side))
            .times_exp2(libm::log2(libm::sin(angle)));
        Some([
            end.times_exp2(libm::log2(libm::cos(angle))).plus(&across),
            end,
        ])
    }

    /// The patches just after each detour, and a last one that covers `x`.
    fn follow(&self, x: &T, obstacles: &[&T], side: i64, budget: &Budget) -> Option<Vec<Patch<T>>> {
        let mut patch = self.origin.clone();
        let mut passed = Vec::new();
        let detour = |&at: &&T| {
            let room = self.log2_room(at).min(x.minus(at).log2_abs());
            let radius = at.times_exp2(room - 1.3 - at.log2_abs());
            [
                radius.negated(),
                radius.turned().times(&x.int(side)),
                radius,
            ]
            .map(|offset| at.plus(&offset))
            .to_vec()
        };
        let departure = self.departure(x, side).map(Vec::from);
        for corners in departure.into_iter().chain(obstacles.iter().map(detour)) {
            for corner in corners {
                patch = self.walk(patch, &corner, budget)?;
                // The series at the origin is best left only when it must be.
                if !patch.centre.is_zero() || !patch.covers(x) {
                    patch = self.stepper.recentre(&patch, corner)?;
                }
            }
            passed.push(patch.clone());
        }
        passed.push(self.walk(patch, x, budget)?);
        Some(passed)
    }

    /// The step back from the root `at` to a point where no other root is nearly as close.
    pub(crate) fn standoff(&self, at: &T) -> T {
        at.times_exp2(self.log2_room(at) - 2.4 - at.log2_abs())
            .negated()
    }

    /// The series about `at` + `standoff` in units of `standoff`, which puts the root at −1.
    pub(crate) fn approach(&self, at: &T, standoff: &T, budget: &Budget) -> Option<Vec<T>> {
        let near = at.plus(standoff);
        let last = self
            .follow(&near, &self.obstacles(&near), 1, budget)?
            .pop()?;
        self.stepper
            .expand(&last, &near, standoff, self.stepper.step_order())
    }

    /// Whether the terms of an approach die out, so that the root is only apparently singular.
    pub(crate) fn is_analytic(&self, terms: &[T]) -> bool {
        let tail = log2_largest(terms.iter().rev().take(self.stepper.width));
        tail <= log2_largest(terms) + self.log2_blur
    }

    /// The Taylor coefficients at `x`, if the paths on both sides of the singular points before it
    /// agree to 2^`log2_tolerance`. `None` if the precision or the budget runs out.
    pub(crate) fn reach(
        &self,
        x: &T,
        order: usize,
        log2_tolerance: f64,
        budget: &Budget,
    ) -> Option<Outcome<T>> {
        let standoff = self.root_at(x).map(|root| self.standoff(&root.at));
        let end = standoff.as_ref().map_or(x.clone(), |back| x.plus(back));
        let obstacles = self.obstacles(&end);
        let finish = |patches: &[Patch<T>]| match &standoff {
            Some(back) => self.stepper.expand(
                patches.last()?,
                &end,
                back,
                self.stepper.step_order() + 4 * order,
            ),
            None => self.stepper.expand(patches.last()?, x, &x.int(1), order),
        };
        let upper = self.follow(&end, &obstacles, 1, budget)?;
        let mut terms = finish(&upper)?;
        if upper.len() > 1 {
            let lower = if self.is_real && x.log2_imaginary() == f64::NEG_INFINITY {
                upper.iter().map(mirrored).collect()
            } else {
                self.follow(&end, &obstacles, -1, budget)?
            };
            let other = finish(&lower)?;
            let compared = if standoff.is_some() {
                self.stepper.order()
            } else {
                order + 1
            };
            let mut pairs = terms
                .iter()
                .zip(&other)
                .take(compared)
                .map(|(a, b)| (a, a.minus(b)));
            // A term that vanishes differs by its own size, so the first sets a floor.
            let floor = |n: usize| terms[0].log2_abs() - n as f64 * x.log2_abs() + self.log2_blur;
            let differs = |(n, (a, gap)): &(usize, (&T, T))| {
                gap.log2_abs() > a.log2_abs().max(floor(*n)) + log2_tolerance
            };
            if let Some((_, (_, evidence))) = pairs.by_ref().enumerate().find(differs) {
                let before = upper.len() - 1 - obstacles.len();
                let obstacle = first_parting(&upper, &lower)?.checked_sub(before);
                let at = obstacle
                    .and_then(|i| obstacles.get(i))
                    .map_or(x.int(0), |&at| at.clone());
                return Some(Outcome::Blocked { at, evidence });
            }
            let half = x.int(2).inverse()?;
            terms = terms
                .iter()
                .zip(&other)
                .map(|(a, b)| a.plus(b).times(&half))
                .collect();
        }
        let Some(back) = standoff else {
            return Some(Outcome::Reached(terms));
        };
        if !self.is_analytic(&terms) {
            if let Some(limit) = self.limit(self.root_at(x)?, &back, &terms) {
                return Some(Outcome::Limit(limit));
            }
            let evidence = terms.get(16)?.clone();
            return Some(Outcome::Blocked {
                at: x.clone(),
                evidence,
            });
        }
        self.stepper
            .patch(end, back, terms)?
            .taylor_at(x, order, &x.int(1))
            .map(Outcome::Reached)
    }
}

/// The patch on the other side of the real axis, for a real equation.
fn mirrored<T: ComplexFloat>(patch: &Patch<T>) -> Patch<T> {
    let conjugate = |z: &T| z.real_part().minus(&z.minus(&z.real_part()));
    Patch {
        centre: conjugate(&patch.centre),
        scale: conjugate(&patch.scale),
        series: patch.series.map(conjugate),
        ..*patch
    }
}

/// The first detour after which the two paths differ by much more than noise does.
fn first_parting<T: ComplexFloat>(upper: &[Patch<T>], lower: &[Patch<T>]) -> Option<usize> {
    let gap = |(a, b): (&Patch<T>, &Patch<T>)| {
        let (a, b) = (
            a.series.coefficients().first()?,
            b.series.coefficients().first()?,
        );
        Some(a.minus(b).log2_abs() - a.log2_abs())
    };
    let gaps: Vec<f64> = upper
        .iter()
        .zip(lower)
        .take(upper.len() - 1)
        .map(gap)
        .collect::<Option<_>>()?;
    let widest = gaps.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    gaps.iter().position(|&gap| gap >= widest - 30.0)
}

/// The angle between two directions.
pub(crate) fn angle_between(a: f64, b: f64) -> f64 {
    ((a - b + PI).rem_euclid(TAU) - PI).abs()
}
