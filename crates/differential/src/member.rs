//! One approximant in doubles.

use std::sync::{Mutex, OnceLock, PoisonError};

use resum_numeric::{Complex64, Field, Polar, complex};
use resum_series::Units;

use crate::DifferentialError as Error;
use crate::budget::Budget;
use crate::equation::Equation;
use crate::path::{Outcome, SAME_ANGLE, Solver, angle_between};
use crate::plan::{Known, Plan};
use crate::root::{Root, roots_of_doubles};
use crate::singular::SingularPoint;
use crate::stepping::{Patch, Stepper};
use crate::wide::{Wide, null_vector};

pub(crate) const LOG2_BLUR: f64 = -26.0;
const MOST_STEPS: usize = 400;
/// The paths on the two sides of a singular point must agree to this.
const LOG2_TOLERANCE: f64 = -28.0;

/// The steps taken so far along each half of the real axis, which many points share.
#[derive(Debug)]
struct Axis {
    stepper: Stepper<f64>,
    halves: Mutex<[Vec<Patch<f64>>; 2]>,
}

/// An approximant of a real series, in the [`Units`] of that series.
#[derive(Debug)]
pub(crate) struct Member {
    pub(crate) equation: Equation<f64>,
    pub(crate) roots: Vec<Root<Complex64>>,
    stokes_angles: Vec<f64>,
    axis: OnceLock<Option<Axis>>,
    solver: OnceLock<Option<Solver<Complex64>>>,
}

impl Member {
    pub(crate) fn fit(plan: &Plan, terms: &[Wide], known: &Known<Wide>) -> Option<Self> {
        let order = plan.order();
        let fixed = plan
            .unknowns
            .iter()
            .position(|unknown| unknown.k == order)?;
        let solution = null_vector(plan.matrix(terms, known)?, plan.unknowns.len(), fixed)?;
        let equation = Equation::new(plan, &solution, terms)?.map(Wide::double);
        let roots = roots_of_doubles(&equation.singular_polynomial())?;
        Some(Self {
            stokes_angles: equation.stokes_angles(),
            equation,
            roots,
            axis: OnceLock::new(),
            solver: OnceLock::new(),
        })
    }

    pub(crate) fn solver(&self) -> Option<&Solver<Complex64>> {
        let build = || {
            let equation = self.equation.map(f64::to_c64);
            Solver::new(
                &equation,
                |order| equation.series(order),
                self.roots.clone(),
                LOG2_BLUR,
            )
        };
        self.solver.get_or_init(build).as_ref()
    }

    pub(crate) fn exponent(&self, root: &Root<Complex64>) -> Option<Complex64> {
        Stepper::new(&self.equation.map(f64::to_c64)).exponent(root, LOG2_BLUR)
    }

    /// Whether the straight path to `y` needs no detour.
    pub(crate) fn is_clear(&self, y: f64) -> bool {
        let mut real = self.roots.iter().filter(|root| root.at.im == 0.0);
        let heading = Complex64::from(y).phase();
        let is_stokes = self
            .stokes_angles
            .iter()
            .any(|&angle| angle_between(angle, heading) < SAME_ANGLE);
        y == 0.0 || (!is_stokes && real.all(|root| y / root.at.re < 1.0 - libm::exp2(LOG2_BLUR)))
    }

    /// Falls from 1 to 0 as `y`, which has been reached, nears the first singular point on its
    /// side or the last step allowed.
    pub(crate) fn room(&self, y: f64) -> f64 {
        let real = self.roots.iter().filter(|root| root.at.im == 0.0);
        let covered = real.map(|root| y / root.at.re).fold(0.0, f64::max);
        let steps = || {
            let halves = &self.axis.get()?.as_ref()?.halves;
            let halves = halves.lock().unwrap_or_else(PoisonError::into_inner);
            let patches = &halves[usize::from(y < 0.0)];
            let after = patches.partition_point(|patch| patch.centre.abs() < y.abs());
            let patch = &patches[after.checked_sub(1)?];
            let part = (y - patch.centre).abs() / libm::exp2(patch.log2_reach);
            Some((after - 1) as f64 + part.min(1.0))
        };
        let left = 1.0 - steps().unwrap_or(0.0) / MOST_STEPS as f64;
        (1.0 - libm::exp2(LOG2_BLUR) - covered).max(0.0) * (2.0 * left).min(1.0)
    }

    /// The value at `y`, if no singular point lies on the way.
    pub(crate) fn clear_value(&self, y: f64) -> Option<f64> {
        self.is_clear(y)
            .then(|| self.along_axis(y))??
            .first()
            .copied()
            .filter(|value| value.is_finite())
    }

    fn along_axis(&self, y: f64) -> Option<Vec<f64>> {
        let build = || {
            let stepper = Stepper::new(&self.equation);
            let origin = stepper.patch(
                0.0,
                1.0,
                self.equation.series(stepper.origin_order(&self.equation))?,
            )?;
            Some(Axis {
                stepper,
                halves: Mutex::new([vec![origin.clone()], vec![origin]]),
            })
        };
        let axis = self.axis.get_or_init(build).as_ref()?;
        let mut halves = axis.halves.lock().unwrap_or_else(PoisonError::into_inner);
        let patches = &mut halves[usize::from(y < 0.0)];
        while patches
            .last()
            .is_some_and(|last| last.centre.abs() < y.abs() && !last.covers(&y))
        {
            (patches.len() < MOST_STEPS).then_some(())?;
            patches.push(axis.stepper.step(patches.last()?, &y.signum())?);
        }
        let after = patches.partition_point(|patch| patch.centre.abs() < y.abs());
        patches[after.saturating_sub(1)].taylor_at(&y, 1, &1.0)
    }

    /// The value and slope at `y`. An error's position is in the units of x.
    pub(crate) fn value_and_slope(&self, y: f64, x: f64, units: Units) -> Result<[f64; 2], Error> {
        let pair = if self.is_clear(y) {
            self.along_axis(y)
        } else {
            let budget = Budget::new(MOST_STEPS as f64);
            match self
                .solver()
                .and_then(|solver| solver.reach(&y.into(), 1, LOG2_TOLERANCE, &budget))
            {
                Some(Outcome::Blocked {
                    at: Complex64::ZERO,
                    ..
                }) => return Err(Error::StokesLine),
                Some(Outcome::Blocked { at, .. }) => {
                    let at = x * libm::pow(at.re / y, 1.0 / units.spacing.stride as f64);
                    return Err(Error::SingularityOnPath { at: at.into() });
                }
                Some(Outcome::Reached(pair)) => Some(pair.iter().map(|term| term.re).collect()),
                Some(Outcome::Limit(_)) | None => None,
            }
        };
        let finite = pair.filter(|pair| pair.iter().all(|term| term.is_finite()));
        finite
            .and_then(|pair| pair.try_into().ok())
            .ok_or(Error::DoublesNotEnough)
    }

    /// The first true singularity on the positive axis: `Some(None)` if there is none.
    pub(crate) fn first_singularity(&self) -> Option<Option<SingularPoint<Complex64>>> {
        self.solver()?
            .first_singularity(|_| true, &Budget::new(MOST_STEPS as f64))
    }

    /// What the solution does at `root`: `Some(None)` if it is analytic there.
    pub(crate) fn examine(
        &self,
        root: &Root<Complex64>,
    ) -> Option<Option<SingularPoint<Complex64>>> {
        self.solver()?
            .examine(root, &Budget::new(MOST_STEPS as f64))
    }
}

/// A singularity of a member, as one of f in the user's units.
pub(crate) fn restore(
    point: SingularPoint<Complex64>,
    units: Units,
) -> Option<SingularPoint<Complex64>> {
    let unit = units.unscaled(1.0);
    let amplitude = point
        .amplitude
        .zip(point.exponent)
        .map(|(amplitude, exponent)| amplitude * exponent.expf(unit) * units.value(1.0, 1.0));
    SingularPoint {
        position: point.position * unit,
        amplitude,
        ..point
    }
    .spread(units.spacing)
}

/// All the positions in x that share their value of x^stride with `position`.
pub(crate) fn images(position: Complex64, stride: usize) -> impl Iterator<Item = Complex64> {
    (0..stride).map(move |k| {
        let image = position * complex::cis(std::f64::consts::TAU * k as f64 / stride as f64);
        let cleaned = |part: f64| {
            if part.abs() < 1e-14 * image.magnitude() {
                0.0
            } else {
                part
            }
        };
        Complex64::new(cleaned(image.re), cleaned(image.im))
    })
}
