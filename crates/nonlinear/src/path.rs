//! A solution along one half of the real axis, in pieces that many points share.
//!
//! The pieces are made as they are needed, but do not depend on the points that are asked for.

use resum_numeric::Complex64;

use crate::equation::Equation;
use crate::step::{Coordinate, MOST_STEPS, State, Stepper, reach, value_and_slope};

/// A step below this share of the distance covered shows a singularity on or by the axis.
const BLOCKED: f64 = 0.01;
/// The width of the way round it, in steps. A step is about a quarter of the distance to it.
const DETOUR: f64 = 12.0;
/// Further out, in units of the radius, the terms of an entire function would cancel.
const FARTHEST_START: f64 = 0.7;
/// The longest step, as a multiple of the distance covered. A polynomial sets no limit of its own.
const LONGEST_STEP: f64 = 1e6;

#[derive(Debug)]
enum Way {
    /// The series in t, where x = from (1 + t).
    Series(Vec<Complex64>),
    /// Beside an obstacle, each point is reached from here through the complex plane.
    Detour(State<Complex64>),
}

#[derive(Debug)]
struct Piece {
    ends: [f64; 2],
    /// The steps taken at either end.
    steps: [usize; 2],
    way: Way,
}

/// Where the last piece ends. Values are complex once the path has left the axis.
#[derive(Clone, Copy, Debug)]
enum Front {
    Real(State<f64>),
    Complex(State<Complex64>),
    /// The steps have shrunk to this share of x.
    Blocked(State<Complex64>, f64),
    Lost,
}

#[derive(Debug)]
pub(crate) struct Path {
    /// The series at the origin serves up to here.
    start: f64,
    pieces: Vec<Piece>,
    front: Front,
}

/// A value, which is complex past a branch point.
pub(crate) struct Reached {
    pub(crate) value: Complex64,
    /// The share of its steps that the path has left.
    pub(crate) room: f64,
}

impl Path {
    /// The path on the `side` ±1. It uses the series at the origin for this `share` of its reach.
    pub(crate) fn new(at_origin: &[f64], share: f64, side: f64) -> Self {
        let start = side * share * reach(at_origin).min(FARTHEST_START);
        Self {
            start,
            pieces: Vec::new(),
            front: Front::Real(State {
                x: start,
                f: value_and_slope(at_origin, start),
                steps: 0,
            }),
        }
    }

    fn covers(&self, x: f64) -> bool {
        x.abs()
            <= self
                .pieces
                .last()
                .map_or(self.start, |last| last.ends[1])
                .abs()
    }

    /// Adds steps along the axis until they cover `x` or meet an obstacle.
    fn go_straight<T: Coordinate>(
        &mut self,
        equation: &Equation<T>,
        mut state: State<T>,
        x: f64,
        front: fn(State<T>) -> Front,
    ) -> Option<Front> {
        let mut stepper = Stepper::new(equation);
        while !self.covers(x) {
            let reach = stepper.expand(&state)?;
            if reach < BLOCKED {
                return Some(Front::Blocked(state.complex(), reach));
            }
            let from = state.complex().x.re;
            let to = from * (1.0 + reach.min(LONGEST_STEP));
            self.pieces.push(Piece {
                ends: [from, to],
                steps: [state.steps, state.steps + 1],
                way: Way::Series(stepper.terms.iter().map(|&term| term.into()).collect()),
            });
            state = stepper.step(&state, to.into());
        }
        Some(front(state))
    }

    fn go_round(
        &mut self,
        equation: &Equation<Complex64>,
        mut state: State<Complex64>,
        reach: f64,
    ) -> Option<Front> {
        state.steps += 1;
        let to = state.x.re * (1.0 + DETOUR * reach);
        let beyond = Stepper::new(equation).go_round(state, to);
        self.pieces.push(Piece {
            ends: [state.x.re, to],
            steps: [
                state.steps - 1,
                beyond.map_or(MOST_STEPS, |beyond| beyond.steps),
            ],
            way: Way::Detour(state),
        });
        beyond.map(Front::Complex)
    }

    /// The solution of `equation` at `x`, unless the steps run out before.
    pub(crate) fn follow(
        &mut self,
        equation: &Equation<f64>,
        at_origin: &[f64],
        x: f64,
    ) -> Option<Reached> {
        if x.abs() <= self.start.abs() {
            let value = value_and_slope(at_origin, x)[0].into();
            return Some(Reached { value, room: 1.0 });
        }
        let complex = || equation.map(Complex64::from);
        while !self.covers(x) {
            let front = match self.front {
                Front::Real(state) => self.go_straight(equation, state, x, Front::Real),
                Front::Complex(state) => self.go_straight(&complex(), state, x, Front::Complex),
                Front::Blocked(state, reach) => self.go_round(&complex(), state, reach),
                Front::Lost => return None,
            };
            self.front = front.unwrap_or(Front::Lost);
        }
        let place = self
            .pieces
            .partition_point(|piece| piece.ends[1].abs() < x.abs());
        let Piece {
            ends: [from, to],
            steps,
            way,
        } = self.pieces.get(place)?;
        let value = match way {
            Way::Series(terms) => {
                let t = (x - from) / from;
                terms
                    .iter()
                    .rev()
                    .fold(Complex64::ZERO, |sum, term| sum * t + term)
            }
            Way::Detour(state) => Stepper::new(&complex()).go_round(*state, x)?.f[0],
        };
        let part = libm::log(x / from) / libm::log(to / from);
        let steps = steps[0] as f64 + part * (steps[1] - steps[0]) as f64;
        let room = 1.0 - steps / MOST_STEPS as f64;
        Some(Reached { value, room })
    }
}
