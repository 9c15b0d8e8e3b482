//! Taylor steps of a solution, along the real axis or off it.

use resum_numeric::Complex64;

use crate::equation::{Equation, Expansion};
use crate::powers::Scalar;

/// The terms of each step.
const STEP_TERMS: usize = 24;
/// The size of the last terms of a step, relative to the first.
const TOLERANCE: f64 = 1e-14;
/// The steps that one path may take.
pub(crate) const MOST_STEPS: usize = 120;

pub(crate) trait Coordinate: Scalar + PartialEq + Into<Complex64> {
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
pub(crate) fn reach<T: Coordinate>(terms: &[T]) -> f64 {
    let size = terms[0].size() + 0.01 * terms[1].size();
    let last = terms.iter().enumerate().rev().take(3);
    let reaches = last.map(|(n, a)| libm::pow(TOLERANCE * size / a.size(), 1.0 / n as f64));
    reaches.fold(f64::INFINITY, |least, reach| {
        if reach < least || reach.is_nan() {
            reach
        } else {
            least
        }
    })
}

pub(crate) fn value_and_slope<T: Scalar>(terms: &[T], t: T) -> [T; 2] {
    let step = |[value, slope]: [T; 2], &term: &T| [value * t + term, slope * t + value];
    terms.iter().rev().fold([T::from(0.0); 2], step)
}

/// A point on the way, with f and f′ there and the steps that led to it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct State<T> {
    pub(crate) x: T,
    pub(crate) f: [T; 2],
    pub(crate) steps: usize,
}

impl<T: Coordinate> State<T> {
    pub(crate) fn complex(self) -> State<Complex64> {
        State {
            x: self.x.into(),
            f: self.f.map(T::into),
            steps: self.steps,
        }
    }
}

/// Expands one equation about point after point.
pub(crate) struct Stepper<'a, T> {
    equation: &'a Equation<T>,
    local: Equation<T>,
    expansion: Expansion<T>,
    /// The latest series, in t where x = centre (1 + t).
    pub(crate) terms: Vec<T>,
}

impl<'a, T: Coordinate> Stepper<'a, T> {
    pub(crate) fn new(equation: &'a Equation<T>) -> Self {
        Self {
            equation,
            local: equation.clone(),
            expansion: Expansion::new(equation),
            terms: Vec::new(),
        }
    }

    /// Expands about `state`, and gives the reach in t. `None` if the series is broken or the
    /// steps are used up.
    pub(crate) fn expand(&mut self, state: &State<T>) -> Option<f64> {
        (state.steps < MOST_STEPS).then_some(())?;
        let order = self.equation.order();
        self.equation.recentre(state.x, &mut self.local);
        let initial = [state.f[0], state.f[1] * state.x];
        self.expansion
            .run(&self.local, order, &initial[..order], STEP_TERMS);
        self.terms.clear();
        self.terms.extend(self.expansion.powers.terms());
        Some(reach(&self.terms)).filter(|reach| *reach > 0.0)
    }

    /// The state at `x`, by the series about `state`.
    pub(crate) fn step(&self, state: &State<T>, x: T) -> State<T> {
        let [value, slope] = value_and_slope(&self.terms, (x - state.x) / state.x);
        State {
            x,
            f: [value, slope / state.x],
            steps: state.steps + 1,
        }
    }
}

impl Stepper<'_, Complex64> {
    /// Goes from one real point to another by two sides of a triangle.
    pub(crate) fn go_round(
        &mut self,
        mut state: State<Complex64>,
        to: f64,
    ) -> Option<State<Complex64>> {
        let from = state.x.re;
        let apex = Complex64::new(from.midpoint(to), (to - from) / 2.0);
        for target in [apex, to.into()] {
            while state.x != target {
                let rest = target - state.x;
                let share = self.expand(&state)? * state.x.size() / rest.size();
                let next = if share < 1.0 {
                    state.x + rest * share
                } else {
                    target
                };
                state = self.step(&state, next);
            }
        }
        Some(state)
    }
}
