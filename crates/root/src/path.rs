//! The nest in doubles, followed along a ray from zero: a base may vanish on the way, or wind.

use resum_numeric::{Big, Complex64, Field, Polar, complex};

use crate::nest::Nest;

/// This far out, in the nest's own unit, every base has its limit to the precision of doubles.
const FAR: f64 = 1e20;
const MAX_STEPS: usize = 100_000;
/// The most that a base may change in one step, relative to itself.
const LARGEST_CHANGE: f64 = 0.4;
/// A relative step this short means that a base vanishes.
const SHORTEST_STEP: f64 = 1e-12;
/// The relative rounding error up to which a value in doubles is used.
const LARGEST_ERROR: f64 = 1e-11;

#[derive(Debug)]
struct Bracket {
    degree: i32,
    parameter: Complex64,
    power: f64,
}

/// A nest in a unit of u in which no parameter exceeds 1. Each base is divided by (1 + |u|)^degree,
/// so that nothing overflows.
#[derive(Debug)]
pub(crate) struct Paths {
    log2_unit: f64,
    brackets: Vec<Bracket>,
}

impl Paths {
    /// `None` if doubles cannot hold the parameters in any one unit.
    pub(crate) fn of(nest: &Nest<Big>) -> Option<Self> {
        let rates = nest
            .0
            .iter()
            .map(|level| level.parameter.log2_abs() / level.degree as f64);
        let shift = -rates.reduce(f64::max).unwrap_or(0.0).ceil() as i32;
        let brackets = nest.0.iter().map(|level| {
            let degree = level.degree as i32;
            let parameter = level
                .parameter
                .times_power_of_two(shift.checked_mul(degree)?)
                .to_c64();
            let power = level.power.to_f64();
            parameter.magnitude().is_normal().then_some(Bracket {
                degree,
                parameter,
                power,
            })
        });
        Some(Self {
            log2_unit: shift.into(),
            brackets: brackets.collect::<Option<_>>()?,
        })
    }

    /// The phase of each base at the end of the ray in `direction`, whose length is
    /// 2^`log2_length`; or else log₂ of the distance to the branch point that bars it.
    pub(crate) fn follow(&self, direction: Complex64, log2_length: f64) -> Result<Vec<f64>, f64> {
        let end = libm::exp2(log2_length - self.log2_unit).min(FAR);
        let mut bases = vec![(Complex64::ONE, 0.0); self.brackets.len()];
        let (mut reached, mut step) = (0.0, 0.01);
        for _ in 0..MAX_STEPS {
            if reached >= end {
                return Ok(bases.into_iter().map(|(_, phase)| phase).collect());
            }
            let next = end.min(reached + step * (1.0 + reached));
            match self.advance(&bases, direction, next) {
                Some(moved) => (bases, reached, step) = (moved, next, (1.5 * step).min(0.1)),
                None if step < SHORTEST_STEP => break,
                None => step /= 2.0,
            }
        }
        Err(libm::log2(reached) + self.log2_unit)
    }

    /// The bases and their phases at `distance`, unless one under a root is far from what it was.
    fn advance(
        &self,
        bases: &[(Complex64, f64)],
        direction: Complex64,
        distance: f64,
    ) -> Option<Vec<(Complex64, f64)>> {
        let shrink = 1.0 / (1.0 + distance);
        let t = direction * (distance * shrink);
        let mut inner = Complex64::from(f64::powi(
            shrink,
            self.brackets.first().map_or(0, |first| first.degree),
        ));
        let moved = self
            .brackets
            .iter()
            .zip(bases)
            .map(|(bracket, &(before, phase))| {
                let base = inner + bracket.parameter * Complex64::powi(&t, bracket.degree);
                if bracket.power.fract() == 0.0 {
                    inner = Complex64::powi(&base, bracket.power as i32);
                    return Some((base, 0.0));
                }
                let ratio = base.divided(before);
                let phase = phase + ratio.phase();
                inner = libm::pow(base.magnitude(), bracket.power)
                    * complex::cis(phase * bracket.power);
                ((ratio - 1.0).magnitude() < LARGEST_CHANGE).then_some((base, phase))
            });
        moved.collect()
    }

    /// The value of a real nest at a real point that can be reached, unless doubles lose too much.
    pub(crate) fn value(&self, u: f64) -> Option<f64> {
        let y = u * libm::exp2(-self.log2_unit);
        let (first, last) = (self.brackets.first()?, self.brackets.last()?);
        let size = 1.0 + y.abs();
        let (mut inner, mut error) = (f64::powi(size, -first.degree), 0.0);
        for bracket in &self.brackets {
            let term = bracket.parameter.re * f64::powi(y / size, bracket.degree);
            let base = Some(inner + term).filter(|base| base.is_normal())?;
            let rounding = f64::EPSILON * f64::from(bracket.degree + 2);
            error = ((error + rounding) * inner.abs() + rounding * term.abs())
                * (bracket.power / base).abs();
            inner = libm::pow(base, bracket.power);
        }
        let value = inner * libm::pow(size, last.power * f64::from(last.degree));
        (error < LARGEST_ERROR && inner.is_normal()).then_some(value)
    }
}
