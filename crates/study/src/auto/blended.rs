//! The sum as a blend of all methods.

use std::sync::OnceLock;

use resum_differential::Sweep;
use resum_numeric::{Complex64, Digits, Exact, Field, Number};

use super::blend::Blend;
use super::ensemble::{COSTLY_ORDER, Ensemble};
use super::recognition::Continuation;
use super::reduction::Reduction;
use super::singular;
use super::verdict::{Located, Verdict};
use crate::methods::{Known, Point};
use crate::warnings::short;
use crate::{Failure, FailureKind, Method, SingularPoint, Warning};

/// The highest order of a sweep for singularities.
const SWEEP_ORDER: usize = 40;
/// A continued series is summed again by the exact paths unless the quick ones settle to this.
const SETTLED: f64 = 1e-13;
/// Fewer coefficients than this cannot show how the sum converges.
const FEWEST_JUDGED: usize = 3;

#[derive(Debug)]
pub(super) struct Blended {
    ensemble: Ensemble,
    continuation: Option<Continuation>,
    /// The ensemble of the continuation's twin.
    twin: Option<Ensemble>,
    is_real: bool,
    diverges: bool,
    sweep_order: usize,
    sweep: OnceLock<Option<Sweep>>,
}

fn no_method() -> Failure {
    Failure::new(FailureKind::NoConvergence, "no method gives a value")
}

fn blocked_warning() -> Warning {
    let message = "the factor and differential approximants have a branch point before this, so the function may have no real value";
    Warning::new("past-singularity", message)
}

impl Blended {
    pub(super) fn new(series: &[Exact], known: Known, continuation: Option<Continuation>) -> Self {
        let terms = continuation.as_ref().map_or(series, |found| &found.series);
        let twin = continuation.as_ref().and_then(|found| found.twin.clone());
        let given = series.len() - 1;
        let sweep_order = if continuation.is_some() {
            given.max(COSTLY_ORDER)
        } else {
            given
        };
        Self {
            twin: twin.map(|twin| Ensemble::new(twin, known.clone(), true)),
            is_real: series.iter().all(Exact::is_real),
            diverges: resum_series::factorial_growth(terms).is_some(),
            ensemble: Ensemble::new(terms.to_vec(), known, continuation.is_some()),
            continuation,
            sweep_order: sweep_order.min(SWEEP_ORDER),
            sweep: OnceLock::new(),
        }
    }

    pub(super) fn prepare(&self) {
        self.twin
            .iter()
            .chain([&self.ensemble])
            .for_each(Ensemble::prepare);
    }

    pub(super) fn known(&self) -> &Known {
        &self.ensemble.known
    }

    fn sweep(&self) -> Option<&Sweep> {
        let find =
            || (!self.diverges).then(|| singular::sweep(&self.ensemble, self.sweep_order))?;
        crate::fit::cached(&self.sweep, find).as_ref()
    }

    fn judged(&self, blend: Blend) -> Blend {
        Blend {
            width: blend
                .width
                .filter(|_| self.ensemble.series.len() >= FEWEST_JUDGED),
            ..blend
        }
    }

    /// The blend of one ensemble at `u`, which is `exact()` if doubles do not serve.
    fn blend_of(
        &self,
        ensemble: &Ensemble,
        u: Option<f64>,
        exact: &dyn Fn() -> Exact,
    ) -> (Option<Blend>, usize) {
        let quick = u
            .filter(|_| self.is_real)
            .map(|u| ensemble.value(Point::Double(u)));
        let is_settled = |blend: &Blend| {
            blend
                .width
                .is_some_and(|width| width < SETTLED * blend.value.norm())
        };
        let serves = |(blend, _): &(Option<Blend>, _)| {
            self.continuation.is_none() || blend.as_ref().is_some_and(is_settled)
        };
        quick
            .filter(serves)
            .unwrap_or_else(|| ensemble.value(Point::Exact(&exact())))
    }

    /// Refuses a point past a branch point, and warns of one past any other singularity.
    fn check_path(&self, reduction: &Reduction, u: f64) -> Result<Option<Warning>, Failure> {
        let Some(obstacle) = self.sweep().and_then(|sweep| singular::obstacle(sweep, u)) else {
            return Ok(None);
        };
        let place = short(reduction.position(obstacle.position.abs()).0.copysign(u), 6);
        if obstacle.is_barrier {
            let message = format!("there is no real value past the branch point near x = {place}");
            return Err(Failure::new(FailureKind::BranchPoint, message));
        }
        let message = format!(
            "this seems to lie past a singularity near x = {place}; the value holds only if that is a pole, or lies further out"
        );
        Ok(Some(Warning::new("past-singularity", message)))
    }

    /// The value of g. `u` is the point as a double, if it is a real one.
    pub(super) fn value(
        &self,
        reduction: &Reduction,
        u: Option<f64>,
        exact: &dyn Fn() -> Exact,
    ) -> Result<(Blend, Option<Warning>), Failure> {
        // The path is checked before the slow work of going round what lies on it.
        let is_clear = |u: &f64| {
            self.ensemble
                .of(Method::Differential)
                .take(1)
                .all(|(_, crowd)| crowd.is_clear(*u))
        };
        let check = |u: Option<f64>| {
            u.map(|u| self.check_path(reduction, u))
                .transpose()
                .map(Option::flatten)
        };
        let early = check(u.filter(|u| !is_clear(u)))?;
        let (blend, blocked) = self.blend_of(&self.ensemble, u, exact);
        let warning = early
            .or(check(u.filter(|_| blocked > 0))?)
            .or_else(|| (blocked > 1 && !self.diverges).then(blocked_warning));
        let mut blend = self.judged(blend.ok_or_else(no_method)?);
        if let Some(twin) = &self.twin {
            let shift = self
                .blend_of(twin, u, exact)
                .0
                .map(|other| (other.value - blend.value).norm());
            blend.width = blend
                .width
                .zip(shift)
                .map(|(width, shift)| width + 3.0 * shift);
        }
        Ok((blend, warning))
    }

    /// For a divergent series, the ambiguity of its Borel sum at `u`.
    pub(super) fn ambiguity(&self, u: &Exact) -> Option<f64> {
        // A singularity lies on the path where the last terms all have one phase.
        let phase = |pair: &[Exact]| {
            (&pair[1] * u)
                .over(&pair[0])
                .is_some_and(|ratio| ratio > Exact::zero())
        };
        (self.diverges && self.ensemble.series.windows(2).rev().take(2).all(phase)).then_some(())?;
        // A pole of one approximant alone is spurious.
        let last = self
            .ensemble
            .of(Method::Borel)
            .take(2)
            .map(|(_, member)| member.ambiguity(u));
        last.reduce(|a, b| Some(a?.min(b?)))?
    }

    /// The coefficients of g from `first` through `last`.
    pub(super) fn coefficients(
        &self,
        first: usize,
        last: usize,
        scale: impl Fn(usize) -> Exact,
    ) -> Vec<Result<Verdict, Failure>> {
        if let Some(found) = &self.continuation {
            let verdict = |(n, (value, error)): (usize, (Exact, f64))| {
                let width = Some((error.log2() + scale(n).log2_abs()).exp2());
                Ok(Verdict {
                    width,
                    ..Verdict::exactly(&(value * scale(n)))
                })
            };
            let all = found
                .coefficients(last)
                .into_iter()
                .enumerate()
                .skip(first)
                .map(verdict);
            return all
                .chain(std::iter::repeat_with(|| Err(no_method())))
                .take(last + 1 - first)
                .collect();
        }
        let verdict = |(n, blend): (usize, Option<Blend>)| {
            Verdict::scaled(self.judged(blend.ok_or_else(no_method)?), scale(n))
        };
        (first..)
            .zip(self.ensemble.coefficients(first, last))
            .map(verdict)
            .collect()
    }

    pub(super) fn singularity(&self, reduction: &Reduction) -> Option<Located> {
        (self.is_real && !self.diverges).then_some(())?;
        let found = singular::physical(&self.ensemble, self.sweep(), self.sweep_order)?;
        let (x_c, stretch) = reduction.position(found.position.value.re);
        let position = Verdict::scaled(found.position, Exact::from_f64(stretch)?).ok()?;
        let amplitude = found
            .amplitude
            .and_then(|of_g| reduction.amplitude(x_c, found.exponent.value.re, of_g));
        Some(Located {
            position: Verdict {
                value: Number::from_exact(&Exact::from_f64(x_c)?, Digits::DOUBLE),
                ..position
            },
            exponent: Verdict::scaled(found.exponent, Exact::one()).ok()?,
            amplitude: amplitude.map(|amplitude| Number::from_exact(&amplitude, Digits::DOUBLE)),
        })
    }

    /// The position and exponent of [`Blended::singularity`], without the cost of their errors.
    pub(super) fn power_law(&self, reduction: &Reduction) -> Option<(f64, f64)> {
        match self.sweep().and_then(Sweep::singularity) {
            Some(found) => Some((
                reduction.position(found.position().value()).0,
                found.exponent()?.value(),
            )),
            None => self.singularity(reduction).and_then(|found| {
                found
                    .position
                    .value
                    .to_f64()
                    .zip(found.exponent.value.to_f64())
            }),
        }
    }

    pub(super) fn singularities(&self, reduction: &Reduction) -> Vec<SingularPoint> {
        let images = |found: &resum_differential::Singularity| {
            let u = Complex64::new(
                found.position().value(),
                found.imaginary().map_or(0.0, |part| part.value()),
            );
            let exponent = found.exponent().map(|exponent| exponent.value().into());
            reduction.images(u).map(move |position| SingularPoint {
                position,
                exponent,
                spurious: false,
            })
        };
        self.sweep()
            .iter()
            .flat_map(|sweep| sweep.singularities())
            .flat_map(images)
            .collect()
    }
}
