//! Several equations of one degree, taken as one approximant on the positive axis.
//!
//! No branch points are found, which is most of the cost of a single approximant. A root that takes
//! a wrong turn is outvoted, or shows in the scatter.

use resum_method::member::{Point, Reading, Variant};
use resum_method::sampling::{Outcome, Refit, Sample};
use resum_method::{Approximant, Failure, FailureKind};
use resum_numeric::{Big, Complex64, Exact, Field, Polar, log2_largest};
use resum_series::log2_radius;

use crate::branch::lost;
use crate::choose::{HIGHEST_DEGREE, SLOPES, patterns};
use crate::curve::Curve;
use crate::pattern::Pattern;
use crate::ray::{Ray, Way, rational_pattern};
use crate::track::Tracker;

/// With fewer bits from doubles, a root is polished.
const QUICK_BITS: f64 = 44.0;
/// Variants from this one on are single equations, which stand in for a consensus in sampling.
const SINGLE: usize = HIGHEST_DEGREE + 1;
/// Roots agree if they scatter this many times less than they lie from the other branch.
const AGREEMENT: f64 = 10.0;
const SAMPLES: usize = 600;
/// A sample is fitted again times this, which changes nothing but the rounding.
const FACTOR: f64 = 1.37;

#[derive(Debug)]
struct Equation {
    variant: Variant,
    curve: Curve<Big>,
    pattern: Pattern,
    ray: Ray,
}

#[derive(Debug)]
pub(crate) struct Consensus {
    equations: Vec<Equation>,
    terms: usize,
    start: Big,
    radius: f64,
}

/// Whether `start` is a simple root by more than rounding. The square of an equation that fails at
/// some term holds twice as far, and its root ignores that term.
fn starts_simply(curve: &Curve<Big>, start: &Big) -> bool {
    let slope = curve.at(&start.int(0)).derivative().evaluate(start);
    slope.log2_abs() > log2_largest(curve.coefficients()) - 0.75 * start.bits() as f64
}

impl Consensus {
    /// `index` is the degree, plus [`SINGLE`] times one more than the place of a single equation.
    pub(crate) fn fit(series: &[Exact], index: usize, exponent: Option<f64>) -> Option<Self> {
        let (degree, single) = (index % SINGLE, (index / SINGLE).checked_sub(1));
        (degree >= 2 && series.len() > 2 * degree && series.iter().all(Exact::is_real))
            .then_some(())?;
        let bits = 128 + 64 * (series.len() / 14);
        let terms: Vec<_> = series.iter().map(|a| Big::new(a, bits)).collect();
        let rational = rational_pattern(terms.len())
            .relation(&terms)?
            .0
            .map(Big::to_c64);
        let radius = libm::exp2(log2_radius(series)?);
        let equation = |(place, pattern): (usize, Pattern)| {
            single.is_none_or(|single| single == place).then_some(())?;
            let (curve, _) = pattern.relation(&terms)?;
            starts_simply(&curve, &terms[0]).then(|| Equation {
                variant: Variant::Listed(degree + SINGLE * (place + 1)),
                ray: Ray::new(
                    Tracker::new(curve.map(Big::to_c64), terms[0].to_c64()),
                    rational.clone(),
                    radius,
                ),
                curve,
                pattern,
            })
        };
        let slopes = exponent.map_or(SLOPES.to_vec(), |nu| vec![nu]);
        let patterns = patterns(&[degree], terms.len(), &slopes, exponent);
        Some(Self {
            equations: patterns
                .into_iter()
                .enumerate()
                .filter_map(equation)
                .collect(),
            terms: terms.len(),
            radius,
            start: terms[0].clone(),
        })
    }

    /// The real part of the root, and the size of the rest.
    fn value(&self, equation: &Equation, way: Way, x: f64) -> Option<(f64, f64)> {
        let root = equation.ray.root_at(way, x)?;
        if root.error < root.value.log2_abs() - QUICK_BITS {
            return Some((root.value.re, root.value.im.abs()));
        }
        let big = |z: Complex64| Big::from_c64(z, self.start.bits());
        let in_g = equation.curve.at(&big(x.into()));
        let polished = (0..2).try_fold(big(root.value), |g, _| {
            let local = in_g.taylor_at(&g, 1);
            Some(g.minus(&local[0].over(&local[1])?))
        });
        polished.map(|g| g.to_c64()).map(|g| (g.re, g.im.abs()))
    }

    fn agree(&self, value: impl Fn(usize) -> Option<(f64, f64)>) -> Option<Reading> {
        let found = |(place, equation): (usize, &Equation)| {
            let (real, rest) = value(place)?;
            real.is_finite().then_some((real, rest, equation.variant))
        };
        let found: Vec<_> = self
            .equations
            .iter()
            .enumerate()
            .filter_map(found)
            .collect();
        let all = Reading::centre(&Vec::from_iter(found.iter().map(|one| one.0)))?;
        let distance = |one: &&(f64, f64, Variant)| libm::hypot(one.0 - all.value.re, one.1);
        let nearest = found
            .iter()
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))?;
        Some(Reading {
            scatter: all
                .scatter
                .filter(|_| found.len() > 1)
                .map(|scatter| libm::hypot(scatter, nearest.1)),
            representative: Some(nearest.2),
            ..all
        })
    }
}

/// Past a spurious crossing each equation has a root of its own on the straight way. If they agree on
/// one that the way round misses, the crossing is the function's, and the reading moves over to it.
fn through_crossing(round: Reading, straight: Reading) -> Option<Reading> {
    let (gap, scatter) = (
        (straight.value - round.value).magnitude(),
        straight.scatter?,
    );
    let share = (1.0 + (AGREEMENT * scatter / gap).powi(4)).recip();
    (share > 0.0).then(|| Reading {
        value: round.value + share * (straight.value - round.value),
        scatter: round.scatter.map(|own| {
            libm::hypot(
                libm::hypot(own, share * scatter),
                share * (1.0 - share) * gap,
            )
        }),
        ..round
    })
}

impl Approximant for Consensus {
    fn label(&self) -> String {
        format!(
            "consensus of {} algebraic approximants",
            self.equations.len()
        )
    }

    fn value_f64(&self, x: f64) -> Result<f64, Failure> {
        let reading = self.read(Point::Double(x)).map_err(|_| lost())?;
        Ok(reading.value.re)
    }

    fn read(&self, x: Point) -> Result<Reading, FailureKind> {
        let x = x
            .real()
            .filter(|x| *x > 0.0)
            .ok_or(FailureKind::Unsupported)?;
        let [round, straight] = [Way::Round, Way::Straight]
            .map(|way| self.agree(|place| self.value(&self.equations[place], way, x)));
        let round = round.ok_or(FailureKind::NoConvergence)?;
        Ok(straight
            .and_then(|straight| through_crossing(round, straight))
            .unwrap_or(round))
    }

    fn refit(&self, _: bool) -> Option<Refit> {
        let [only] = &self.equations[..] else {
            return None;
        };
        let (pattern, radius) = (only.pattern.clone(), self.radius);
        let rational = rational_pattern(self.terms);
        let fit = move |sample: &[f64]| {
            let solve = |pattern: &Pattern, factor: f64| {
                let scaled = sample
                    .iter()
                    .zip(0..)
                    .map(|(a, n)| factor * a * radius.powi(n));
                Some(
                    pattern
                        .relation(&Vec::from_iter(scaled))?
                        .0
                        .map(f64::to_c64),
                )
            };
            let tracker = |factor| {
                Some(Tracker::new(
                    solve(&pattern, factor)?,
                    (factor * sample[0]).into(),
                ))
            };
            Some(Sampled {
                ray: Ray::new(tracker(1.0)?, solve(&rational, 1.0)?, 1.0),
                check: tracker(FACTOR)?,
                radius,
            })
        };
        Some(Refit::one_by_one(self.terms, SAMPLES, fit))
    }
}

/// A single equation fitted in doubles to a noisy copy of the series, in units of its radius.
struct Sampled {
    ray: Ray,
    /// The equation of [`FACTOR`] times the series, whose root shows the rounding error.
    check: Tracker<Complex64>,
    radius: f64,
}

impl Sample for Sampled {
    fn value(&self, x: f64) -> Outcome {
        let u = x / self.radius;
        let Some(root) = (u > 0.0).then(|| self.ray.root_at(Way::Round, u)).flatten() else {
            return Outcome::Absent;
        };
        let other = self
            .check
            .root_near(&u.into(), &(FACTOR * root.value), 52.0);
        other.map_or(Outcome::Unsure, |other| {
            Outcome::new(
                root.value.re,
                (other.value / FACTOR - root.value).magnitude(),
            )
        })
    }

    fn coefficients(&self, _: usize) -> Option<Vec<f64>> {
        None
    }
}
