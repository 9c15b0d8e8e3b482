//! The singularities on which many approximants agree.

use resum_numeric::{Complex64, Polar, complex};
use resum_series::Units;

use crate::estimate::{Estimate, median};
use crate::member::{Member, images, restore};
use crate::singular::SingularPoint;

/// This many members, spread over the sweep, propose positions or give amplitudes.
const SAMPLE: usize = 24;
/// The share of the members that must have a root near a position.
const QUORUM: f64 = 0.6;

/// A singularity that persists across a sweep: f ≈ amplitude / (position − x)^exponent near it.
#[derive(Clone, Debug, PartialEq)]
pub struct Singularity {
    position: Estimate,
    imaginary: Option<Estimate>,
    exponent: Option<Estimate>,
    amplitude: Option<Estimate>,
    /// The amplitude over position^exponent, each approximant with its own.
    pub(crate) reduced_amplitude: Option<Estimate>,
}

impl Singularity {
    /// The real part of the position.
    pub fn position(&self) -> Estimate {
        self.position
    }

    /// The imaginary part of the position, unless it is real.
    pub fn imaginary(&self) -> Option<Estimate> {
        self.imaginary
    }

    /// The real part of the exponent, which is 0 for a logarithm. `None` if it is no power law.
    pub fn exponent(&self) -> Option<Estimate> {
        self.exponent
    }

    /// The amplitude, for the physical singularity and where no logarithm leads.
    pub fn amplitude(&self) -> Option<Estimate> {
        self.amplitude
    }

    pub(crate) fn is_positive(&self) -> bool {
        self.imaginary.is_none() && self.position.value() > 0.0
    }

    fn distance(&self) -> f64 {
        libm::hypot(
            self.position.value(),
            self.imaginary.map_or(0.0, |part| part.value()),
        )
    }
}

/// A member's root near a position.
#[derive(Clone, Copy)]
struct Vote<'a> {
    member: &'a Member,
    index: usize,
    at: Complex64,
}

fn sample<T>(items: &[T], count: usize) -> impl Iterator<Item = &T> {
    items.iter().step_by(items.len().div_ceil(count).max(1))
}

/// Each member's nearest root to `centre`, if it is within the relative `radius` and as real.
fn votes<'a>(members: &'a [Member], centre: Complex64, radius: f64) -> Vec<Vote<'a>> {
    let distance = |vote: &Vote| (vote.at - centre).norm_sqr();
    let nearest = |member: &'a Member| {
        let all = member.roots.iter().enumerate().map(|(index, root)| Vote {
            member,
            index,
            at: root.at,
        });
        all.min_by(|a, b| distance(a).total_cmp(&distance(b)))
    };
    let is_near = |vote: &Vote| {
        distance(vote) <= radius * radius * centre.norm_sqr()
            && (vote.at.im == 0.0) == (centre.im == 0.0)
    };
    members.iter().filter_map(nearest).filter(is_near).collect()
}

fn centre_of(votes: &[Vote]) -> Option<Complex64> {
    Some(Complex64::new(
        median(votes.iter().map(|v| v.at.re))?,
        median(votes.iter().map(|v| v.at.im))?,
    ))
}

/// The groups of roots that most members share, in the upper half-plane, nearest first.
fn clusters(members: &[Member], radius: f64) -> Vec<Vec<Vote<'_>>> {
    let proposed = sample(members, SAMPLE).flat_map(|member| &member.roots);
    let mut found: Vec<(Complex64, Vec<Vote>)> = Vec::new();
    for proposal in proposed.map(|root| root.at).filter(|at| at.im >= 0.0) {
        let is_new = |at: Complex64| {
            found
                .iter()
                .all(|(old, _)| (at - old).magnitude() > 2.0 * radius * old.magnitude())
        };
        let settled = is_new(proposal).then(|| {
            (0..3).try_fold(proposal, |centre, _| {
                let votes = votes(members, centre, radius);
                (votes.len() * 4 >= members.len()).then(|| centre_of(&votes))?
            })
        });
        if let Some(centre) = settled.flatten().filter(|&centre| is_new(centre)) {
            let votes = votes(members, centre, radius);
            if votes.len() as f64 >= QUORUM * members.len() as f64 {
                found.push((centre, votes));
            }
        }
    }
    found.sort_by(|a, b| complex::nearest_first(a.0, b.0));
    found.into_iter().map(|(_, votes)| votes).collect()
}

/// Drops the defective members: those with a root of their own close by, or on the way there.
fn without_defects(votes: Vec<Vote<'_>>) -> Vec<Vote<'_>> {
    let is_sound = |vote: &&Vote| {
        let others = vote
            .member
            .roots
            .iter()
            .enumerate()
            .filter(|(index, _)| *index != vote.index);
        others
            .map(|(_, root)| root.at / vote.at)
            .all(|t| (t - t.re.clamp(0.0, 1.0)).magnitude() > 0.1 * t.re.clamp(0.0, 1.0))
    };
    let sound: Vec<Vote> = votes.iter().filter(is_sound).copied().collect();
    // Where most members have such a root, it belongs to the function.
    if sound.len() * 4 >= votes.len() {
        sound
    } else {
        votes
    }
}

/// The singularity that the votes stand for, and its images under the symmetries of the series.
fn summarise(votes: &[Vote], units: Units, with_amplitude: bool) -> Option<Vec<Singularity>> {
    let point = |vote: &Vote| {
        let exponent = vote.member.exponent(&vote.member.roots[vote.index]);
        restore(
            SingularPoint {
                position: vote.at,
                exponent,
                amplitude: None,
            },
            units,
        )
    };
    let points: Vec<_> = votes.iter().filter_map(point).collect();
    let exponent = Estimate::of(points.iter().filter_map(|point| Some(point.exponent?.re)));
    let examine = |vote: &Vote| vote.member.examine(&vote.member.roots[vote.index]);
    let examined: Vec<_> = sample(votes, if with_amplitude { SAMPLE } else { 3 })
        .filter_map(examine)
        .collect();
    if examined.iter().filter(|found| found.is_none()).count() * 2 > examined.len() {
        return None;
    }
    let amplitudes = |point| {
        let point = restore(point, units)?;
        let amplitude = point.amplitude?.re;
        Some((
            amplitude,
            amplitude / libm::pow(point.position.re, point.exponent?.re),
        ))
    };
    let (plain, reduced): (Vec<f64>, Vec<f64>) = examined
        .into_iter()
        .flatten()
        .filter_map(amplitudes)
        .unzip();
    let is_logarithm =
        |e: &Estimate| e.value() < 0.5 && (e.low()..=e.high()).contains(&e.value().round());
    let has_amplitude = with_amplitude && !exponent.as_ref().is_some_and(is_logarithm);
    let [amplitude, reduced_amplitude] =
        [plain, reduced].map(|all| Estimate::of(all).filter(|_| has_amplitude));
    let is_mirrored = votes.first()?.at.im != 0.0;
    let stride = units.spacing.stride;
    let image = |k: usize| {
        let turned = points
            .iter()
            .filter_map(|point| images(point.position, stride).nth(k % stride));
        let positions: Vec<Complex64> = turned
            .map(|at| if k < stride { at } else { at.conj() })
            .collect();
        Some(Singularity {
            position: Estimate::of(positions.iter().map(|at| at.re))?,
            imaginary: Estimate::of(positions.iter().map(|at| at.im))
                .filter(|part| part.value() != 0.0),
            exponent,
            amplitude: amplitude.filter(|_| k == 0),
            reduced_amplitude: reduced_amplitude.filter(|_| k == 0),
        })
    };
    (0..stride << usize::from(is_mirrored)).map(image).collect()
}

/// The singularities that persist across `members`, which used up to `terms` terms, nearest first.
pub(crate) fn persistent(members: &[Member], terms: usize, units: Units) -> Vec<Singularity> {
    // True singularities converge at least this fast; the roots that mimic a cut do not.
    let radius = if members.len() == 1 {
        0.0
    } else {
        (12.0 / (terms * terms) as f64).min(0.2)
    };
    let mut found: Vec<Singularity> = Vec::new();
    for votes in clusters(members, radius) {
        let is_positive = votes
            .first()
            .is_some_and(|vote| vote.at.im == 0.0 && vote.at.re > 0.0);
        let is_physical = is_positive && !found.iter().any(Singularity::is_positive);
        found.extend(
            summarise(&without_defects(votes), units, is_physical)
                .into_iter()
                .flatten(),
        );
    }
    found.sort_by(|a, b| a.distance().total_cmp(&b.distance()));
    found
}
