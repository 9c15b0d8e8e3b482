//! The sum as the solution of a recognised equation, or else as a blend of all methods.

use std::sync::OnceLock;

use resum_method::member::{Point, Survey, Surveyed};
use resum_method::{Failure, FailureKind, Settings, SingularPoint, Warning};
use resum_numeric::{Complex64, Digits, Exact, Field, Number, Polar};
use resum_recognise::{Continuation, Solved};

use crate::ensemble::{COSTLY_ORDER, Ensemble, cached};
use crate::model::Blend;
use crate::reduction::Reduction;
use crate::repeats::Repeats;
use crate::roles::Roles;
use crate::singular;
use crate::verdict::{Located, Verdict};

/// The highest order of a survey for singularities.
const SURVEY_ORDER: usize = 100;
/// The relative error that is enough for a curve.
const SETTLED: f64 = 1e-10;
/// How often the way to a point is halved, in search of one where the equation can be solved.
const HALVINGS: i32 = 1000;
/// A path that stops within this share of its end has met a singularity at the point itself.
const AT_THE_END: f64 = 1e-6;
/// A singularity is located sharply if its error is below this share.
const SHARP: f64 = 1e-8;
/// Fewer coefficients than this cannot show how the sum converges.
pub(super) const FEWEST_JUDGED: usize = 3;

#[derive(Debug)]
pub(super) struct Combination {
    ensemble: Ensemble,
    continuation: Option<Continuation>,
    /// The ensemble of the continuation of perturbed terms.
    perturbed: Option<Ensemble>,
    is_real: bool,
    diverges: bool,
    /// Whether a singularity on the way to a point is looked for.
    heeds_barriers: bool,
    survey_order: usize,
    survey: OnceLock<Option<(Survey, usize)>>,
}

/// A point u at which the reduced series is wanted.
pub(super) struct Request<'a> {
    /// The point, if it is a real double.
    pub(super) double: Option<f64>,
    pub(super) exact: &'a dyn Fn() -> Exact,
    /// Whether the quick paths may sum a continued series, if they reach [`SETTLED`].
    pub(super) doubles_only: bool,
    /// Names the x that lies a share of the way to the point, measured in the series' variable.
    pub(super) place: &'a dyn Fn(f64) -> String,
}

fn no_method() -> Failure {
    Failure::new(FailureKind::NoConvergence, "no method gives a value")
}

fn blocked_warning() -> Warning {
    let message = "the factor and differential approximants have a branch point before this, so the function may have no real value";
    Warning::new("past-singularity", message)
}

fn lone_warning() -> Warning {
    let message = "one kind of method carries the value, and no other comes within ten half-widths of it; check it at a lower order or with more terms";
    Warning::new("unconfirmed", message)
}

fn repeat_warning() -> Warning {
    let message = "the value rests on approximants that match the last terms exactly; a symmetry or a pattern that ends can do that, and the interval allows for it";
    Warning::new("pattern-assumed", message)
}

fn barrier_warning(place: &str) -> Warning {
    let message = format!(
        "the solution of the equation cannot be followed past a singularity near x = {place}, so the function may have no single value here"
    );
    Warning::new("past-singularity", message)
}

impl Combination {
    /// All methods on the terms as given.
    pub(super) fn blend(
        roles: &'static Roles,
        series: &[Exact],
        sigma: &[f64],
        settings: Settings,
        repeats: Repeats,
    ) -> Self {
        let ensemble = Ensemble::new(roles, series.to_vec(), sigma, settings, repeats, false);
        Self::of(ensemble, series.len() - 1)
    }

    /// The equation says more than any hint, and a wrong hint could only spoil it.
    pub(super) fn continued(
        roles: &'static Roles,
        series: &[Exact],
        found: Continuation,
        repeats: Repeats,
    ) -> Self {
        let ensemble = |terms| Ensemble::new(roles, terms, &[], Settings::new(), repeats, true);
        // The survey must find the equation again at a whole span of orders.
        let survey_order = (series.len() - 1 + repeats.span).max(COSTLY_ORDER);
        let survey_order = survey_order.min(found.series.len() - 1);
        let summed = Self::of(ensemble(found.series.clone()), survey_order);
        Self {
            perturbed: found.perturbed.clone().map(ensemble),
            is_real: series.iter().all(Exact::is_real),
            continuation: Some(found),
            ..summed
        }
    }

    fn of(ensemble: Ensemble, survey_order: usize) -> Self {
        Self {
            is_real: ensemble.series.iter().all(Exact::is_real),
            diverges: resum_series::factorial_growth(&ensemble.series).is_some(),
            ensemble,
            heeds_barriers: true,
            continuation: None,
            perturbed: None,
            survey_order: survey_order.min(SURVEY_ORDER),
            survey: OnceLock::new(),
        }
    }

    /// Makes it give a value wherever its members have one.
    pub(super) fn past_barriers(self) -> Self {
        Self {
            heeds_barriers: false,
            ..self
        }
    }

    /// The equation, unless the series diverges: then no disc about the origin can start a path.
    fn solvable(&self) -> Option<&Continuation> {
        self.continuation.as_ref().filter(|_| !self.diverges)
    }

    pub(super) fn solves_equation(&self) -> bool {
        self.solvable().is_some()
    }

    /// The members, unless an equation is solved in their place.
    pub(super) fn ensemble(&self) -> Option<&Ensemble> {
        (!self.solves_equation()).then_some(&self.ensemble)
    }

    pub(super) fn settings(&self) -> &Settings {
        &self.ensemble.settings
    }

    fn survey(&self) -> Option<&Survey> {
        Some(&self.survey_with_order()?.0)
    }

    fn survey_with_order(&self) -> Option<&(Survey, usize)> {
        let find =
            || (!self.diverges).then(|| singular::survey(&self.ensemble, self.survey_order))?;
        cached(&self.survey, find).as_ref()
    }

    fn judged(&self, blend: Blend) -> Blend {
        Blend {
            width: blend
                .width
                .filter(|_| self.ensemble.series.len() >= FEWEST_JUDGED),
            ..blend
        }
    }

    fn blend_of(&self, ensemble: &Ensemble, request: &Request) -> Option<Blend> {
        let double = request.double.filter(|_| self.is_real);
        let precisely = || ensemble.value(Point::Exact(&(request.exact)()));
        if self.continuation.is_none() {
            return double.map_or_else(precisely, |u| ensemble.value(Point::Double(u)));
        }
        let is_settled = |blend: &Blend| {
            blend
                .width
                .is_some_and(|width| width < SETTLED * blend.value.magnitude())
        };
        let quick = double.filter(|_| request.doubles_only);
        let quick = quick.and_then(|u| ensemble.value(Point::DoubleOnly(u)));
        quick.filter(is_settled).or_else(precisely)
    }

    /// The value of g.
    pub(super) fn value(
        &self,
        reduction: &Reduction,
        request: &Request,
    ) -> Result<(Blend, Option<Warning>), Failure> {
        let Some(equation) = self.solvable() else {
            return self.sum(reduction, request);
        };
        let u = (request.exact)();
        let barrier = match equation.solve(&u) {
            Ok(Solved { value, error, .. }) => {
                let blend = Blend {
                    value,
                    width: Some(error),
                    bound: None,
                    is_lone: false,
                    drift: 0.0,
                    is_repeated: false,
                    parts: Vec::new(),
                };
                return Ok((blend, None));
            }
            Err(unsolved) => unsolved.barrier,
        };
        let barrier = barrier.filter(|&share| share <= 1.0 - AT_THE_END);
        let (mut blend, warning) = self.sum(reduction, request)?;
        if !request.doubles_only && self.strays(equation, &u) {
            blend.width = None;
        }
        let blocked = |share| barrier_warning(&(request.place)(reduction.share(share)));
        Ok((blend, warning.or_else(|| barrier.map(blocked))))
    }

    /// Whether the sum has left the solution on the way to `u`, where that is still known.
    fn strays(&self, equation: &Continuation, u: &Exact) -> bool {
        // Off the real axis each point costs a path of its own, so the halvings double.
        let halvings =
            std::iter::successors(Some(1), |&n| Some(if u.is_real() { n + 1 } else { 2 * n }));
        let mut nearer = halvings
            .take_while(|&n| n < HALVINGS)
            .filter_map(|n| Some(u * Exact::from_f64(0.5_f64.powi(n))?));
        let Some((solved, point)) = nearer.find_map(|u| Some((equation.solve(&u).ok()?, u))) else {
            return false;
        };
        let sum = self.ensemble.value(Point::Exact(&point));
        sum.is_some_and(|sum| {
            let allowed =
                sum.width.unwrap_or(0.0) + solved.error + SETTLED * solved.value.magnitude();
            (sum.value - solved.value).magnitude() > 3.0 * allowed
        })
    }

    /// The value of g by the methods.
    fn sum(
        &self,
        reduction: &Reduction,
        request: &Request,
    ) -> Result<(Blend, Option<Warning>), Failure> {
        let blend = self.blend_of(&self.ensemble, request);
        let on_axis = request
            .double
            .filter(|_| self.is_real && self.heeds_barriers);
        let blocked = on_axis.map_or(0, |u| self.ensemble.blocked(Point::DoubleOnly(u)));
        let on_path = request.double.filter(|_| blocked > 0);
        let obstacle = on_path.and_then(|u| singular::obstacle(self.survey()?, u));
        let warning = match obstacle {
            Some(obstacle) => {
                Some(obstacle.check(|share| (request.place)(reduction.share(share)))?)
            }
            None => (blocked > 1 && !self.diverges).then(blocked_warning),
        };
        let mut blend = self.judged(blend.ok_or_else(no_method)?);
        if let Some(perturbed) = &self.perturbed {
            let shift = self
                .blend_of(perturbed, request)
                .map(|other| (other.value - blend.value).magnitude());
            blend.width = blend
                .width
                .zip(shift)
                .map(|(width, shift)| width + 3.0 * shift);
        }
        let is_unconfirmed = blend.is_lone && self.continuation.is_none();
        let doubt = (blend.is_repeated.then(repeat_warning)).or(is_unconfirmed.then(lone_warning));
        Ok((blend, warning.or(doubt)))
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
        self.ensemble.roles.methods.iter().find_map(|&method| {
            let last = self
                .ensemble
                .of(method)
                .take(2)
                .map(|(_, member)| member.ambiguity(u));
            last.reduce(|a, b| Some(a?.min(b?)))?
        })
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
                let width = Some(libm::exp2(libm::log2(error) + scale(n).log2_abs()));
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
        let mut found = singular::physical(&self.ensemble, self.survey_with_order())?;
        if let Some(perturbed) = &self.perturbed {
            let survey = singular::survey(perturbed, self.survey_order);
            found = found.moved_to(&singular::physical(perturbed, survey.as_ref())?)?;
        }
        (!self.is_apparent(&found)).then_some(())?;
        Self::located(found, reduction)
    }

    /// Whether the solution of the equation runs smoothly through what was taken for a divergence.
    fn is_apparent(&self, found: &singular::Found) -> bool {
        let position = found.position.value.re;
        let is_sharp = (found.position.width).is_some_and(|width| width < SHARP * position);
        let grows = || {
            let size = |u| {
                Some(
                    self.solvable()?
                        .solve(&Exact::from_f64(u)?)
                        .ok()?
                        .value
                        .magnitude(),
                )
            };
            let [near, far] = [SHARP, SHARP.sqrt()].map(|gap| position * (1.0 + gap));
            Some(size(near)? > 2.0 * size(far)?)
        };
        is_sharp && found.exponent.value.re >= 0.5 && grows() == Some(false)
    }

    /// Where the first few closed forms put a singularity, although they do not agree on one.
    pub(super) fn rough_singularity(&self, reduction: &Reduction) -> Option<Located> {
        Self::located(singular::scattered(&self.ensemble)?, reduction)
    }

    fn located(found: singular::Found, reduction: &Reduction) -> Option<Located> {
        let (x_c, stretch) = reduction.position(found.position.value.re);
        let length = stretch * found.position.value.re;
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
            length,
            amplitude_share: found.amplitude_share,
        })
    }

    /// The position and exponent of [`Combination::singularity`], without the cost of their errors.
    pub(super) fn power_law(&self, reduction: &Reduction) -> Option<(f64, f64)> {
        match self.survey().and_then(|survey| survey.physical) {
            Some(found) => Some((
                reduction.position(found.position.value).0,
                found.exponent?.value,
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
        let images = |found: &Surveyed| {
            let u = Complex64::new(found.position.value, found.imaginary.unwrap_or(0.0));
            let exponent = found.exponent.map(|exponent| exponent.value.into());
            reduction
                .images(u)
                .map(move |position| SingularPoint::new(position, exponent, false))
        };
        self.survey()
            .iter()
            .flat_map(|survey| &survey.singularities)
            .flat_map(images)
            .collect()
    }
}
