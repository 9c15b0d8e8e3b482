//! A fitted root approximant: its values, growth and formula.

use std::f64::consts::TAU;
use std::sync::{Arc, OnceLock};

use resum_method::doubles::held;
use resum_method::{Approximant, Failure, FailureKind, Growth, precise_value};
use resum_numeric::{
    Big, Complex64, Digits, Exact, Field, Ladder, Notation, Number, Polar, Tracked, certify,
};
use resum_series::{Series, Spacing};

use crate::nest::{Nest, whole};
use crate::path::Paths;

const MAX_TAYLOR_ORDER: usize = 200;

/// f = `constant` · x^offset · g(x^stride), where g has these `terms` and this `exponent`.
#[derive(Debug)]
pub(crate) struct Problem {
    pub(crate) spacing: Spacing,
    pub(crate) constant: Exact,
    pub(crate) terms: Vec<Exact>,
    pub(crate) exponent: Exact,
}

#[derive(Debug)]
pub(crate) struct Root {
    problem: Problem,
    nests: Ladder<Nest<Tracked>>,
    parameters: Nest<Big>,
    paths: Paths,
    /// Where the positive and the negative axis of u lead.
    axes: [OnceLock<Result<Vec<f64>, f64>>; 2],
}

impl Problem {
    fn nest(&self, nests: &Ladder<Nest<Tracked>>, bits: usize) -> Option<Arc<Nest<Tracked>>> {
        nests.at(bits, |_| {
            let terms = self.terms.iter().map(|a| Tracked::new(a, bits));
            Nest::matching(&Series::new(terms.collect()).ok()?, &self.exponent)
        })
    }

    /// The numbers that `compute` takes from the nest, to `digits` digits.
    fn certified(
        &self,
        nests: &Ladder<Nest<Tracked>>,
        digits: Digits,
        compute: impl Fn(&Nest<Tracked>, usize) -> Option<Vec<Big>>,
    ) -> Result<Vec<Number>, Failure> {
        let at = |bits| Ok(self.nest(nests, bits).and_then(|nest| compute(&nest, bits)));
        certify(digits, 2 * self.terms.len(), at)
    }

    fn parameters(
        &self,
        nests: &Ladder<Nest<Tracked>>,
        digits: Digits,
    ) -> Result<Vec<Number>, Failure> {
        self.certified(nests, digits, |nest, _| {
            Some(
                nest.0
                    .iter()
                    .map(|level| level.parameter.big().clone())
                    .collect(),
            )
        })
    }
}

fn untracked(nest: &Nest<Tracked>) -> Nest<Big> {
    nest.map(|level| level.parameter.big().clone())
}

impl Root {
    pub(crate) fn new(problem: Problem) -> Result<Self, Failure> {
        let nests = Ladder::default();
        let shape = OnceLock::new();
        let certain = problem.certified(&nests, Digits::DOUBLE, |nest, _| {
            let nest = untracked(nest);
            let parameters = nest.0.iter().map(|level| level.parameter.clone()).collect();
            shape.get_or_init(|| nest);
            Some(parameters)
        })?;
        let mut parameters = shape.into_inner().ok_or_else(Failure::out_of_range)?;
        for (level, certain) in parameters.0.iter_mut().zip(certain) {
            level.parameter = certain.big().clone();
        }
        Ok(Self {
            paths: Paths::of(&parameters).ok_or_else(Failure::out_of_range)?,
            problem,
            nests,
            parameters,
            axes: Default::default(),
        })
    }

    fn is_real(&self) -> bool {
        self.problem.terms.iter().all(Exact::is_real)
    }

    fn axis(&self, is_negative: bool) -> &Result<Vec<f64>, f64> {
        let direction = Complex64::from(if is_negative { -1.0 } else { 1.0 });
        self.axes[usize::from(is_negative)]
            .get_or_init(|| self.paths.follow(direction, f64::INFINITY))
    }

    /// log₂ of the distance to the first branch point along one real axis of u.
    fn reach(&self, is_negative: bool) -> f64 {
        *self
            .axis(is_negative)
            .as_ref()
            .err()
            .unwrap_or(&f64::INFINITY)
    }

    /// The phases of the bases at `u`, if the way there is open.
    fn phases(&self, u: &Exact) -> Result<Vec<f64>, Failure> {
        let unturned = vec![0.0; self.parameters.0.len()];
        let point = Big::new(u, 64);
        let phases = match point.over(&point.abs()) {
            None => Ok(unturned),
            Some(_) if u.is_real() && self.is_real() => {
                let reach = self.reach(point.is_negative());
                if u.log2_abs() < reach {
                    Ok(unturned)
                } else {
                    Err(reach)
                }
            }
            Some(direction) => self.paths.follow(direction.to_c64(), u.log2_abs()),
        };
        phases.map_err(|reach| self.barred(reach))
    }

    fn barred(&self, log2_reach: f64) -> Failure {
        let distance = libm::exp2(log2_reach / self.problem.spacing.stride as f64);
        let message = format!(
            "the {} has a branch point on the way there, at |x| = {distance:.5e}",
            self.label()
        );
        Failure::new(FailureKind::BranchPoint, message)
    }

    /// The factor that takes the principal power of a level's `base` to that with the given phase.
    fn branch(&self, phases: &[f64], index: usize, base: &Big) -> Option<Big> {
        let principal = base.over(&base.abs())?.to_c64().phase();
        let turns = ((phases[index] - principal) / TAU).round() as i64;
        if turns == 0 {
            return Some(base.int(1));
        }
        let half_turns = Exact::from(2 * turns) * &self.parameters.0[index].power;
        (Big::pi(base.bits()) * base.exact(&half_turns)?)
            .times_i()
            .exp()
    }

    /// Only a bracket with whole powers throughout can vanish exactly, away from a branch point.
    fn is_pole(&self, u: &Exact) -> bool {
        let bits = 128;
        let nest = (self
            .parameters
            .0
            .iter()
            .all(|level| level.power.is_integer()))
        .then(|| self.problem.nest(&self.nests, bits));
        nest.flatten().is_some_and(|nest| {
            nest.expand(&Tracked::new(u, bits), 0, |_, _| None)
                .is_none()
        })
    }

    fn quick_value(&self, x: f64) -> Option<f64> {
        let Spacing { offset, stride, .. } = self.problem.spacing;
        let u = x.powi(stride as i32);
        (self.is_real() && libm::log2(u.abs()) < self.reach(u < 0.0)).then_some(())?;
        let leading = held(&self.problem.constant)? * x.powi(offset as i32);
        Some(leading * self.paths.value(u)?)
            .filter(|value| value.is_normal() && leading.is_normal())
    }
}

impl Approximant for Root {
    fn label(&self) -> String {
        format!(
            "root approximant of order {}",
            self.problem.spacing.power(self.problem.terms.len() - 1)
        )
    }

    fn value_f64(&self, x: f64) -> Result<f64, Failure> {
        self.quick_value(x)
            .map_or_else(|| precise_value(self, x), Ok)
    }

    fn taylor_at(&self, x: &Exact, order: usize, digits: Digits) -> Result<Vec<Number>, Failure> {
        if order > MAX_TAYLOR_ORDER {
            let message = format!(
                "the {} is expanded up to order {MAX_TAYLOR_ORDER}",
                self.label()
            );
            return Err(Failure::new(FailureKind::Unsupported, message));
        }
        let Problem {
            spacing, constant, ..
        } = &self.problem;
        let u = spacing.point(x).ok_or_else(Failure::out_of_range)?;
        let phases = self.phases(&u)?;
        if self.is_pole(&u) {
            let message = format!("the {} has a pole there", self.label());
            return Err(Failure::new(FailureKind::Pole, message));
        }
        let terms = self.problem.certified(&self.nests, digits, |nest, bits| {
            // Where no root is irrational, as at zero, exact zeros are recognised.
            let rational = || {
                let g = nest.expand(&Tracked::new(&u, bits), order, |_, base| {
                    u.is_zero().then(|| base.int(1))
                })?;
                let f = spacing.taylor_at(&Tracked::new(x, bits), g)?;
                Some(f.iter().map(|term| term.big().clone()).collect())
            };
            let f: Vec<Big> = rational().or_else(|| {
                let branch = |index, base: &Big| self.branch(&phases, index, base);
                let g = untracked(nest).expand(&Big::new(&u, bits), order, branch)?;
                spacing.taylor_at(&Big::new(x, bits), g)
            })?;
            Some(
                f.iter()
                    .map(|term| term * Big::new(constant, bits))
                    .collect(),
            )
        })?;
        // A base can be negative a rounding error short of where doubles put its zero.
        let should_be_real = self.is_real() && x.is_real() && constant.is_real();
        if should_be_real && !terms.iter().all(Number::is_real) {
            return Err(self.barred(u.log2_abs()));
        }
        Ok(terms)
    }

    fn growth(&self, digits: Digits) -> Result<Growth, Failure> {
        let Problem {
            spacing,
            constant,
            exponent,
            ..
        } = &self.problem;
        let phases = self
            .axis(false)
            .as_ref()
            .map_err(|&reach| self.barred(reach))?;
        let mut amplitude = self.problem.certified(&self.nests, digits, |nest, bits| {
            let of_g = untracked(nest).amplitude(|index, base| self.branch(phases, index, base))?;
            Some(vec![of_g * Big::new(constant, bits)])
        })?;
        let exponent = exponent * whole(spacing.stride) + whole(spacing.offset);
        let amplitude = amplitude.pop().ok_or_else(Failure::out_of_range)?;
        Ok(Growth::new(
            Number::from_exact(&exponent, digits),
            amplitude,
        ))
    }

    fn formula(&self, notation: Notation, digits: Digits) -> Option<String> {
        let Problem {
            spacing, constant, ..
        } = &self.problem;
        let of_x = |power: usize| notation.power("x", &power.to_string());
        let parameters = self.problem.parameters(&self.nests, digits).ok()?;
        let levels = self.parameters.0.iter().zip(&parameters);
        let nest = levels.fold("1".to_owned(), |inner, (level, parameter)| {
            let term = notation.product(&[
                notation.number(parameter),
                of_x(level.degree * spacing.stride),
            ]);
            notation.power(
                &notation.brackets(&notation.sum(&[inner, term])),
                &level.power.to_string(),
            )
        });
        let constant = notation.number(&Number::from_exact(constant, digits));
        Some(notation.product(&[constant, of_x(spacing.offset), nest]))
    }

    fn is_exact(&self) -> bool {
        let last = self.parameters.0.last();
        last.is_some_and(|last| last.degree + 2 < self.problem.terms.len())
    }
}
