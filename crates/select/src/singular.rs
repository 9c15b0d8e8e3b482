//! The singularities of the reduced series, from a survey of many approximants.

use resum_method::member::{Survey, Surveyed, Vote};
use resum_method::recipe::{MethodRef, Recipe};
use resum_method::{Failure, FailureKind, PowerLaw, Warning};
use resum_numeric::{Complex64, Digits, Exact};

use crate::ensemble::Ensemble;
use crate::model::Blend;
use crate::singular_width::{Evidence, ROUNDING, calibrated};

/// A survey of at least this order stands in for a higher one that finds nothing.
const RELIABLE_ORDER: usize = 24;
/// Approximants are unanimous on a singularity if it scatters by less than this share,
const UNANIMOUS: f64 = 1e-13;
/// and it lasts if it moves by less than this share over a span of orders.
const LASTING: f64 = 1e-10;
/// A single approximant's singularity counts if it moves by less than this share in two orders.
const PERSISTENT: f64 = 0.15;
/// How near to a whole number the exponent of a pole must be, beyond its scatter.
const NEARLY_WHOLE: f64 = 0.01;

/// A singularity g ≈ amplitude / (position − u)^exponent.
#[derive(Clone, Debug)]
pub(super) struct Found {
    pub(super) position: Blend,
    pub(super) exponent: Blend,
    pub(super) amplitude: Option<f64>,
    /// The half-width of amplitude / position^exponent, as a share of it.
    pub(super) amplitude_share: Option<f64>,
}

impl Found {
    /// Adds the shift to `other`, which comes from terms that are rounded differently. A singularity
    /// that does not persist there is an artefact of the rounding.
    pub(super) fn moved_to(mut self, other: &Self) -> Option<Self> {
        let shift = |own: &Blend, other: &Blend| (own.value.re - other.value.re).abs();
        (shift(&self.position, &other.position) < PERSISTENT * self.position.value.re)
            .then_some(())?;
        for (own, other) in [
            (&mut self.position, &other.position),
            (&mut self.exponent, &other.exponent),
        ] {
            own.width = own.width.map(|width| width + 3.0 * shift(own, other));
        }
        Some(self)
    }
}

/// The survey of this `order`, with that order. Approximants agree to the last digits only if they
/// are one equation. If that is no more than a repeat, a lower order serves.
pub(super) fn survey(ensemble: &Ensemble, order: usize) -> Option<(Survey, usize)> {
    let at = |order: usize| {
        let terms = ensemble.series.get(..=order)?;
        ensemble.roles.surveyor.survey(terms, &ensemble.settings)
    };
    let span = ensemble.repeats.span;
    for order in (order.saturating_sub(span)..=order).rev() {
        let found = at(order)?;
        let positions = found.singularities.iter().map(|own| own.position);
        let is_unanimous = |own: &Vote| own.scatter() <= UNANIMOUS * own.value.abs();
        let unanimous = Vec::from_iter(positions.filter(is_unanimous));
        let has_them = |earlier: Survey| {
            let gaps = |own: Vote| {
                let all = earlier.singularities.iter();
                all.map(move |other| (other.position.value - own.value).abs())
            };
            (unanimous.iter()).all(|&own| gaps(own).any(|gap| gap <= LASTING * own.value.abs()))
        };
        // The first orders may follow a pattern that has since ended, and so confirm nothing.
        let earlier = || order.checked_sub(span).filter(|&earlier| earlier >= span);
        if unanimous.is_empty() || earlier().and_then(at).is_some_and(has_them) {
            return Some((found, order));
        }
    }
    None
}

/// The noise is the median of that of `recipes`.
fn blend((value, width): (f64, f64), recipes: &[Recipe]) -> Blend {
    Blend {
        value: Complex64::from(value),
        width: Some(width),
        bound: None,
        is_lone: false,
        drift: 0.0,
        is_repeated: false,
        parts: recipes
            .iter()
            .map(|&recipe| (recipe, 1.0 / recipes.len() as f64))
            .collect(),
    }
}

/// Whether one of `highest`, `highest` − 1, … lies within `width` of `exponent`.
fn may_be_whole((exponent, width): (f64, f64), highest: f64) -> bool {
    (exponent - exponent.round().min(highest)).abs() <= width
}

fn doubles(law: PowerLaw) -> Option<Law> {
    Some((
        law.position.to_f64()?,
        law.exponent.to_f64()?,
        law.amplitude.and_then(|amplitude| amplitude.to_f64()),
    ))
}

/// The position, exponent and amplitude of a singularity.
type Law = (f64, f64, Option<f64>);

/// The singularities of the last three approximants of `method`, repeats apart.
fn laws(ensemble: &Ensemble, method: MethodRef) -> impl Iterator<Item = Option<(Recipe, Law)>> {
    let laws = ensemble
        .of(method)
        .map(|(recipe, member)| Some((recipe, doubles(member.singularity(Digits::DOUBLE)?)?)));
    let mut last: Option<(Recipe, Law)> = None;
    let is_new = move |law: &Option<(Recipe, Law)>| {
        let is_repeat = last
            .zip(*law)
            .is_some_and(|((higher, own), (lower, other))| {
                let is_same = (own.0 - other.0).abs() <= ROUNDING * other.0;
                (ensemble.repeats).within(higher.order - lower.order, is_same)
            });
        if !is_repeat {
            last = *law;
        }
        !is_repeat
    };
    laws.filter(is_new).take(3)
}

/// The range of the singularities of the closed forms, if they differ.
pub(super) fn scattered(ensemble: &Ensemble) -> Option<Found> {
    let all = (ensemble.roles.closed_forms).map(|method| laws(ensemble, method));
    let all = Vec::from_iter(all.into_iter().flatten().flatten().map(|(_, law)| law));
    let range = |part: fn(&Law) -> f64| {
        let first = part(all.first()?);
        let width = all
            .iter()
            .map(|law| (part(law) - first).abs())
            .fold(0.0, f64::max);
        let width = if width > ROUNDING * first.abs() {
            width
        } else {
            f64::INFINITY
        };
        Some(blend((first, width), &[]))
    };
    Some(Found {
        position: range(|law| law.0)?,
        exponent: range(|law| law.1)?,
        amplitude: None,
        amplitude_share: None,
    })
}

/// With too few terms for a survey, single approximants may still agree on one.
fn of_single_approximants(ensemble: &Ensemble) -> Option<Found> {
    let mut laws = laws(ensemble, ensemble.roles.power_law);
    let (recipe, (position, exponent, amplitude)) = laws.next()??;
    let earlier: Vec<_> = laws.flatten().map(|(_, law)| law).collect();
    // Estimates drift like a power of the order, so what is left is the last change times the order.
    let judged = |value: f64, earlier: &[f64]| {
        let change = |old: &f64| (old - value).abs();
        let drift = change(earlier.last()?) * (recipe.order as f64 / 4.0).max(1.0);
        let moved = earlier.iter().map(change).fold(0.0, f64::max);
        Some((value, moved + drift + ROUNDING * value.abs().max(1.0)))
    };
    let positions: Vec<f64> = earlier.iter().map(|law| law.0).collect();
    let exponents: Vec<f64> = earlier.iter().map(|law| law.1).collect();
    let reduced: Vec<f64> = earlier
        .iter()
        .filter_map(|law| Some(law.2? / libm::pow(law.0, law.1)))
        .collect();
    let amplitude_share = amplitude
        .and_then(|amplitude| judged(amplitude / libm::pow(position, exponent), &reduced))
        .map(|(value, width)| width / value.abs());
    let is_persistent = |old: &f64| (old - position).abs() < PERSISTENT * position;
    let exponent = judged(exponent, &exponents)?;
    // A product of powers has such a factor for each zero of the function.
    let is_zero = exponent.0 < 0.0 && may_be_whole((exponent.0, exponent.1 + NEARLY_WHOLE), -1.0);
    let is_confirmed = recipe.order > 2 && positions.iter().all(is_persistent);
    (is_confirmed && !is_zero).then_some(Found {
        position: blend(judged(position, &positions)?, &[recipe]),
        exponent: blend(exponent, &[recipe]),
        amplitude,
        amplitude_share,
    })
}

/// The physical singularity of `latest`, or else that of a somewhat lower order, with its order.
fn surveyed(ensemble: &Ensemble, latest: Option<&(Survey, usize)>) -> Option<(Surveyed, usize)> {
    let (latest, order) = latest?;
    let lower = || {
        let order = order.checked_sub(2).filter(|&n| n >= RELIABLE_ORDER)?;
        let (found, order) = survey(ensemble, order)?;
        Some((found.physical?, order))
    };
    latest.physical.map(|found| (found, *order)).or_else(lower)
}

/// The first singularity on the positive axis. `latest` is the highest survey, with its order.
pub(super) fn physical(ensemble: &Ensemble, latest: Option<&(Survey, usize)>) -> Option<Found> {
    let Some((latest, order)) = surveyed(ensemble, latest) else {
        return of_single_approximants(ensemble);
    };
    let earlier = survey(ensemble, Evidence::earlier_order(&latest, order));
    let earlier = earlier.and_then(|(survey, _)| survey.physical);
    let [position, exponent, amplitude] = calibrated(&latest, earlier.as_ref());
    let (position, exponent) = (position?, exponent?);
    // Where a logarithm may lead, there is no amplitude.
    let amplitude = amplitude.filter(|_| exponent.0 >= 0.5 || !may_be_whole(exponent, 0.0));
    let surveyor = ensemble.roles.surveyor;
    // The survey is a median, and passes over the long tails of one approximant's samples.
    let top = order.min(surveyor.descriptor().quick_order);
    let recipes = [
        Recipe::new(surveyor, top),
        Recipe::new(surveyor, top - 1),
        Recipe::new(ensemble.roles.power_law, top),
    ];
    let mut found = Found {
        position: blend(position, &recipes),
        exponent: blend(exponent, &recipes),
        amplitude: amplitude.map(|(reduced, _)| reduced * libm::pow(position.0, exponent.0)),
        amplitude_share: amplitude.map(|(reduced, width)| width / reduced.abs()),
    };
    if let Some(imposed) = ensemble
        .settings
        .singularity
        .as_ref()
        .filter(|imposed| Exact::is_real(imposed))
        && (imposed.to_f64() / position.0 - 1.0).abs() < 1e-8
    {
        (found.position.value, found.position.width) =
            (imposed.to_f64().into(), Some(f64::EPSILON * position.0));
    }
    Some(found)
}

/// A singularity between zero and a point.
#[derive(Clone, Copy, Debug)]
pub(super) struct Obstacle {
    /// Its position over the point.
    share: f64,
    /// Whether it is surely a branch point, and surely before the point.
    pub(super) is_barrier: bool,
    /// Whether it is the point itself, and the function is infinite there.
    pub(super) diverges_here: bool,
}

impl Obstacle {
    /// Refuses the point if there is no value at it, and otherwise warns.
    /// `place` names the x that lies a share of the way to the point.
    pub(super) fn check(self, place: impl Fn(f64) -> String) -> Result<Warning, Failure> {
        let place = place(self.share);
        if self.diverges_here {
            return Err(Failure::new(
                FailureKind::Pole,
                "the function diverges at this point",
            ));
        }
        if self.is_barrier {
            let message = format!("there is no real value past the branch point near x = {place}");
            return Err(Failure::new(FailureKind::BranchPoint, message));
        }
        let message = format!(
            "this seems to lie past a singularity near x = {place}; the value holds only if that is a pole, or lies further out"
        );
        Ok(Warning::new("past-singularity", message))
    }
}

/// The first barrier on the way from zero to `u`, or else the first singularity there.
pub(super) fn obstacle(survey: &Survey, u: f64) -> Option<Obstacle> {
    let is_pole = |exponent: Vote| {
        let whole = exponent.value.round();
        whole >= 1.0 && (exponent.value - whole).abs() <= exponent.scatter() + NEARLY_WHOLE
    };
    let real = survey
        .singularities
        .iter()
        .filter(|found| found.imaginary.is_none());
    let on_the_way = real
        .filter(|found| u / found.position.value > 1.0 - ROUNDING)
        .filter_map(|found| {
            let (position, exponent) = (found.position, found.exponent);
            let distance = (u - position.value).abs();
            let is_past = distance > 3.0 * position.scatter();
            let is_here = distance <= ROUNDING * u.abs();
            let diverges_here = is_here && exponent.is_some_and(|exponent| exponent.low > -1e-6);
            (diverges_here || !is_here).then(|| Obstacle {
                share: position.value / u,
                is_barrier: is_past && !exponent.is_some_and(is_pole),
                diverges_here,
            })
        });
    on_the_way.min_by_key(|obstacle| !obstacle.is_barrier)
}
