//! Picking one equation: an exact one, or else the most central of several patterns.

use resum_numeric::{Big, Complex64, ComplexFloat, Field, Polar, Tracked, median};
use resum_series::factorial_growth;

use crate::curve::Curve;
use crate::pattern::{Pattern, Ties};
use crate::problem::Problem;
use crate::track::{Leg, Tracker, Trackers};

pub(crate) const HIGHEST_DEGREE: usize = 5;
/// The tangent of the widest angle by which a path leaves the axis.
pub(crate) const WIDEST_DETOUR: f64 = 0.25;
pub(crate) const SLOPES: [f64; 4] = [0.0, 1.0, 0.5, -0.5];
const PROBES: usize = 6;
/// Where the growth is read, in units of the radius.
const FAR: f64 = 1e10;
/// Values are followed to about this share, so a smaller distance is rounding and must not decide.
const UNRESOLVED: f64 = 1e-9;
/// What a missing value counts as, beside logarithms of relative distances.
const NO_VALUE: f64 = 3.0;

/// The chosen pattern, and the equations that it was compared with.
pub(crate) struct Choice {
    pub(crate) pattern: Pattern,
    pub(crate) rivals: Vec<Curve<Big>>,
}

/// The pattern of the lowest equation that holds with coefficients to spare.
pub(crate) fn exact_pattern(problem: &Problem, highest_degree: usize) -> Option<Pattern> {
    let residue = |a| Tracked::new(a, 64).residue();
    let terms: Vec<_> = problem.terms.iter().map(residue).collect();
    // A matrix pencil has the slope 1 in x.
    let pencil = 1.0 / problem.spacing.stride as f64;
    (1..=highest_degree).find_map(|degree| {
        let relations = [0.0, 1.0, pencil, -1.0, 2.0].into_iter().flat_map(|slope| {
            [Ties::LowFirst, Ties::HighFirst].map(|ties| {
                let mut pattern = Pattern::sloping(degree, slope, ties, terms.len());
                let (curve, used) = pattern.relation(&terms)?;
                // A hidden symmetry, such as the logarithm has, gives a few spare terms for free.
                let is_chance = terms.len() + 1 - used < degree.max(2);
                pattern.0.truncate(used);
                (curve.starts_simply(&terms[0]) && !is_chance).then_some(pattern)
            })
        });
        relations.flatten().min_by_key(|pattern| pattern.0.len())
    })
}

/// The degrees that are tried by default: each polynomial needs a few coefficients to be of use.
pub(crate) fn default_degrees(terms: usize) -> Vec<usize> {
    match terms {
        0..7 => vec![2],
        7..9 => vec![2, 3],
        9..12 => vec![3],
        _ => vec![3, 4],
    }
}

struct Candidate {
    pattern: Pattern,
    curve: Curve<Big>,
    /// The values at the probes, then the next coefficient.
    readings: Vec<Option<Complex64>>,
    has_exponent: bool,
}

/// The value and its logarithmic derivative at each point that is reached from above the axis.
fn probe<T: ComplexFloat>(
    tracker: &Tracker<T>,
    points: &[f64],
    is_real: bool,
) -> Vec<[Complex64; 2]> {
    let Some(mut root) = tracker.start() else {
        return Vec::new();
    };
    let (origin, mut here) = (root.value.int(0), Complex64::ZERO);
    let leg = |from, to| Leg {
        origin: &origin,
        from,
        to,
        obstacles: &[],
    };
    let reading = |&u: &f64| {
        let corner = u * Complex64::new(1.0, WIDEST_DETOUR);
        root = tracker.follow(root.clone(), &leg(here, corner))?;
        here = corner;
        let end = tracker.follow(root.clone(), &leg(corner, u.into()))?;
        let end = tracker.root_near(&origin.constant(u.into()), &end.value, 50.0)?;
        let mut value = end.value.to_c64();
        if is_real && end.is_own_conjugate() {
            value.im = 0.0;
        }
        (end.error < end.value.log2_abs() - 30.0).then(|| [value, u * end.slope.to_c64() / value])
    };
    points.iter().map_while(reading).collect()
}

impl Candidate {
    fn new(problem: &Problem, pattern: Pattern, exponent: Option<f64>) -> Option<Self> {
        let count = problem.terms.len();
        let mut curve = None;
        for bits in [1, 2, 4].map(|factor| factor * (128 + 64 * (count / 12))) {
            let solved = problem.solve(&pattern, bits)?.map(|c| c.big().clone());
            if solved.coefficients().all(Big::is_finite) {
                curve = Some((solved, Big::new(&problem.terms[0], bits)));
                break;
            }
        }
        let (curve, start) = curve?;
        let next = curve.taylor_at(&start.int(0), &start, count)?.pop()?;
        let trackers = Trackers::new(curve.clone(), start);
        // The radius of a divergent series shrinks with the order, and the range of interest does not.
        let ratio: f64 = if factorial_growth(&problem.terms).is_some() {
            10.0
        } else {
            3.0
        };
        let multiples = (0..PROBES)
            .map(|k| ratio.powi(k as i32))
            .chain(exponent.map(|_| FAR));
        let points: Vec<f64> = multiples.map(|r| r * problem.radius).collect();
        let mut found = probe(&trackers.quick, &points, problem.is_real());
        if found.len() < points.len() {
            found = probe(&trackers.precise, &points, problem.is_real());
        }
        let values = (0..PROBES).map(|k| Some(found.get(k)?[0]));
        let growth = exponent.zip(found.get(PROBES));
        Some(Self {
            pattern,
            curve,
            readings: values.chain([Some(next.to_c64())]).collect(),
            has_exponent: growth.is_some_and(|(nu, [_, own])| (own - nu).magnitude() < 0.03),
        })
    }

    /// The sum over the readings of the logarithm of the typical distance to the others.
    fn remoteness(&self, all: &[Self]) -> f64 {
        let of_reading = |k: usize| {
            let own = self.readings[k]?;
            let others = all.iter().filter(|other| other.pattern != self.pattern);
            let others: Vec<_> = others.filter_map(|other| other.readings[k]).collect();
            let distance =
                |z: &Complex64| (z - own).magnitude() / (z.magnitude() + own.magnitude());
            let typical = median(others.iter().map(distance))?.max(UNRESOLVED);
            let is_real = |z: &Complex64| z.im == 0.0;
            // A cut that most do not have leaves no real value at all.
            let real = others.iter().filter(|z| is_real(z)).count();
            (is_real(&own) || 2 * real < others.len()).then(|| libm::log(typical))
        };
        (0..self.readings.len())
            .map(|k| of_reading(k).unwrap_or(NO_VALUE))
            .sum()
    }
}

/// The distinct patterns with these slopes for so many terms, and those that grow as u^`exponent`.
pub(crate) fn patterns(
    degrees: &[usize],
    terms: usize,
    slopes: &[f64],
    exponent: Option<f64>,
) -> Vec<Pattern> {
    let mut patterns: Vec<Pattern> = Vec::new();
    for &degree in degrees {
        for ties in [Ties::LowFirst, Ties::HighFirst] {
            let known = exponent.and_then(|nu| Pattern::balanced(degree, nu, ties, terms + 1));
            let usual = slopes
                .iter()
                .map(|&slope| Pattern::sloping(degree, slope, ties, terms + 1));
            for pattern in usual.chain(known) {
                if !patterns.iter().any(|seen| seen.holds_the_same(&pattern)) {
                    patterns.push(pattern);
                }
            }
        }
    }
    patterns
}

/// The most central equation; among those that grow as u^`exponent`, if there are any.
pub(crate) fn central(
    problem: &Problem,
    degrees: &[usize],
    exponent: Option<f64>,
) -> Option<Choice> {
    let patterns = patterns(degrees, problem.terms.len(), &SLOPES, exponent);
    let candidate = |pattern| Candidate::new(problem, pattern, exponent);
    let mut all: Vec<Candidate> = patterns.into_iter().filter_map(candidate).collect();
    // Rounded, so that a tie is broken alike in any units.
    let rank = |k: &usize| {
        let remoteness = (all[*k].remoteness(&all) * 100.0).round() as i64;
        (!all[*k].has_exponent, remoteness)
    };
    let best = (0..all.len()).min_by_key(rank)?;
    Some(Choice {
        pattern: all.remove(best).pattern,
        rivals: all.into_iter().map(|rival| rival.curve).collect(),
    })
}
