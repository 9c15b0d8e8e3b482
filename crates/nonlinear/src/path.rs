//! Following a solution along the real axis by Taylor steps.

use resum_numeric::Complex64;

use crate::equation::{Equation, Expansion};
use crate::powers::Scalar;

/// The terms of each step.
const STEP_TERMS: usize = 24;
/// The size of the last terms of a step, relative to the first.
const TOLERANCE: f64 = 1e-14;
/// The steps that one value may take.
const MOST_STEPS: usize = 120;
/// A step below this share of the distance covered shows a singularity on or by the axis.
const BLOCKED: f64 = 0.01;
/// The half-width of the way round it, in steps. A step is about a quarter of the distance to it.
const DETOUR: f64 = 6.0;
/// Further out, in units of the radius, the terms of an entire function would cancel.
const FARTHEST_START: f64 = 0.7;

trait Coordinate: Scalar + PartialEq {
    fn size(self) -> f64;
}

impl Coordinate for f64 {
    fn size(self) -> f64 {
        self.abs()
    }
}

impl Coordinate for Complex64 {
    fn size(self) -> f64 {
        self.norm_sqr().sqrt()
    }
}

/// How far a series may be summed; not a number if it is broken.
fn reach<T: Coordinate>(terms: &[T]) -> f64 {
    let size = terms[0].size() + 0.01 * terms[1].size();
    let last = terms.iter().enumerate().rev().take(3);
    let reaches = last.map(|(n, a)| (TOLERANCE * size / a.size()).powf(1.0 / n as f64));
    reaches.fold(f64::INFINITY, |least, reach| {
        if reach < least || reach.is_nan() {
            reach
        } else {
            least
        }
    })
}

fn value_and_slope<T: Scalar>(terms: &[T], t: T) -> [T; 2] {
    let step = |[value, slope]: [T; 2], &term: &T| [value * t + term, slope * t + value];
    terms.iter().rev().fold([T::from(0.0); 2], step)
}

/// A point on the way, with f and f′ there.
#[derive(Clone, Copy)]
struct State<T> {
    x: T,
    f: [T; 2],
    steps: usize,
}

enum Leg {
    Arrived,
    /// The steps have shrunk to this length.
    Blocked(f64),
}

impl<T: Coordinate> State<T> {
    /// Goes straight towards `target`, until a step is below `least` of the distance from zero.
    fn advance(&mut self, equation: &Equation<T>, target: T, least: f64) -> Option<Leg> {
        let order = equation.order();
        let mut local = equation.clone();
        let mut expansion = Expansion::new(equation);
        let mut terms = Vec::new();
        while self.x != target {
            self.steps = self.steps.checked_sub(1)?;
            equation.recentre(self.x, &mut local);
            let initial = [self.f[0], self.f[1] * self.x];
            expansion.run(&local, order, &initial[..order], STEP_TERMS);
            terms.clear();
            terms.extend(expansion.powers.terms());
            let reach = Some(reach(&terms)).filter(|reach| *reach > 0.0)?;
            let rest = (target - self.x) / self.x;
            let arrives = rest.size() <= reach;
            if !arrives && reach < least {
                return Some(Leg::Blocked(reach * self.x.size()));
            }
            let t = rest * T::from((reach / rest.size()).min(1.0));
            let [value, slope] = value_and_slope(&terms, t);
            self.f = [value, slope / self.x];
            self.x = if arrives { target } else { self.x + self.x * t };
        }
        Some(Leg::Arrived)
    }
}

/// The value at `x` of the solution whose series at the origin is `terms`, which is used for this
/// `share` of its reach. It is complex past a branch point, and `None` if it takes too many steps.
pub(crate) fn follow(
    equation: &Equation<f64>,
    terms: &[f64],
    share: f64,
    x: f64,
) -> Option<Complex64> {
    let start = (share * reach(terms).min(FARTHEST_START))
        .min(x.abs())
        .copysign(x);
    let mut real = State {
        x: start,
        f: value_and_slope(terms, start),
        steps: MOST_STEPS,
    };
    let value = match real.advance(equation, x, BLOCKED)? {
        Leg::Arrived => real.f[0].into(),
        Leg::Blocked(step) => go_round(&equation.map(Complex64::from), real, step, x)?,
    };
    Some(value).filter(|value| value.is_finite())
}

/// Goes on to `x` through the complex plane, by a small triangle round each obstacle.
fn go_round(
    equation: &Equation<Complex64>,
    real: State<f64>,
    mut step: f64,
    x: f64,
) -> Option<Complex64> {
    let mut state = State {
        x: Complex64::from(real.x),
        f: real.f.map(Complex64::from),
        steps: real.steps,
    };
    loop {
        let from = state.x.re;
        let to = (from.abs() + 2.0 * DETOUR * step).min(x.abs()).copysign(x);
        let apex = Complex64::new(from.midpoint(to), (to - from) / 2.0);
        state.advance(equation, apex, 0.0)?;
        state.advance(equation, to.into(), 0.0)?;
        match state.advance(equation, x.into(), BLOCKED)? {
            Leg::Arrived => return Some(state.f[0]),
            Leg::Blocked(short) => step = short,
        }
    }
}
