//! Between the user's x and the variable u that the methods see.

use resum_method::words::brief;
use resum_method::{Failure, FailureKind, Settings, SingularPoint};
use resum_numeric::{Big, Digits, Exact, Field, Number, Polar};
use resum_series::{Spacing, Undefined, Variable};

use crate::error::StudyError;

/// f(x) = scale(x)·g(u), where g has the coefficients that `spacing` keeps of those given.
#[derive(Clone, Debug)]
pub(crate) struct Substitution {
    pub(crate) spacing: Spacing,
    pub(crate) variable: Variable,
}

/// A point x, as g has it.
pub(crate) struct Site<'a> {
    substitution: &'a Substitution,
    x: &'a Exact,
    pub(crate) u: Exact,
    /// f over g.
    pub(crate) scale: Exact,
}

impl Substitution {
    pub(crate) fn new(variable: &Variable, spacing: Spacing) -> Self {
        let variable = variable.compacted(spacing);
        Self { spacing, variable }
    }

    pub(crate) fn is_plain(&self) -> bool {
        self.variable.is_plain()
    }

    pub(crate) fn site<'a>(&'a self, x: &'a Exact, digits: Digits) -> Result<Site<'a>, Failure> {
        let (u, scale) = match self.is_plain() {
            true => (x.clone(), Exact::one()),
            false => self
                .variable
                .substitute(x, digits)
                .map_err(|why| self.undefined(why))?,
        };
        Ok(Site {
            substitution: self,
            x,
            u,
            scale,
        })
    }

    fn undefined(&self, why: Undefined) -> Failure {
        let t = &self.variable;
        match why {
            Undefined::Infinite => Failure::new(
                FailureKind::Pole,
                format!("the terms of this series in {t} are infinite here"),
            ),
            Undefined::NotReal => Failure::new(
                FailureKind::NotReal,
                format!("{t} is negative here, so its fractional powers are not real"),
            ),
        }
    }

    /// What is known of f, as it applies to g.
    pub(crate) fn settings(&self, settings: &Settings) -> Result<Settings, StudyError> {
        let (exponent_at_infinity, singularity) = self
            .variable
            .known(
                settings.exponent_at_infinity.as_ref(),
                settings.singularity.as_ref(),
            )
            .map_err(|message| StudyError::BadOption { message })?;
        let mut of_g = settings.clone();
        (of_g.exponent_at_infinity, of_g.singularity) = (exponent_at_infinity, singularity);
        if !self.is_plain()
            && (settings.step_at_infinity.is_some() || !settings.terms_at_infinity.is_empty())
        {
            if self.variable.centre() != Some(&Exact::zero())
                || *self.variable.scale() != Exact::one()
            {
                let message = format!(
                    "terms at infinity are in powers of x, so they cannot go with a series in {}",
                    self.variable
                );
                return Err(StudyError::BadOption { message });
            }
            let step = settings.step_at_infinity.clone().unwrap_or_else(Exact::one);
            of_g.step_at_infinity = step.over(&(self.variable.power(1) - self.variable.power(0)));
        }
        Ok(of_g)
    }

    /// The singularities of f that those of g stand for.
    pub(crate) fn singularities(&self, of_g: Vec<SingularPoint>) -> Vec<SingularPoint> {
        if self.is_plain() {
            return of_g;
        }
        let images = |point: SingularPoint| {
            let positions = self.variable.preimages_c64(point.position).into_iter();
            positions
                .map(move |position| SingularPoint::new(position, point.exponent, point.spurious))
        };
        of_g.into_iter().flat_map(images).collect()
    }

    /// For a singularity g ≈ `amplitude`/(`u` − u)^`exponent`: its x, dx/du and amplitude in f.
    pub(crate) fn power_law(
        &self,
        u: &Number,
        exponent: &Number,
        amplitude: Option<Number>,
    ) -> Option<(Number, Exact, Option<Number>)> {
        if self.is_plain() {
            return Some((u.clone(), Exact::one(), amplitude));
        }
        let x = self.variable.locate(u.big())?;
        let [stretch, scale] = self.variable.stretch(&x)?;
        let number =
            |value: Big, like: &Number| Some(Number::from_exact(&value.to_exact()?, like.digits()));
        let amplitude = amplitude.and_then(|of_g| {
            number(
                stretch.abs().pow(exponent.big())? * scale * of_g.big(),
                &of_g,
            )
        });
        Some((number(x, u)?, stretch.to_exact()?, amplitude))
    }
}

impl Site<'_> {
    /// The x that lies this `share` of the way to the point, measured in u.
    pub(crate) fn place(&self, share: f64) -> String {
        let x = self.substitution.variable.on_the_way(self.x, share);
        x.map_or_else(|| "infinity".to_owned(), |x| brief(&x, 6))
    }

    /// A failure of g, told in x.
    pub(crate) fn reword(&self, failure: Failure) -> Failure {
        if self.substitution.is_plain() {
            return failure;
        }
        let share = failure.position().and_then(|at| at.over(&self.u));
        let message = match (failure.kind(), share) {
            (FailureKind::BranchPoint, Some(share)) => format!(
                "there is no real value at or past the singularity at x = {}",
                self.place(share.to_c64().magnitude())
            ),
            (FailureKind::Pole, _) => "the sum is singular at this point".to_owned(),
            _ => return failure,
        };
        Failure::new(failure.kind(), message)
    }

    /// The value of f, from that of g.
    pub(crate) fn value(&self, of_g: Result<Number, Failure>) -> Result<Number, Failure> {
        Ok(times(
            &of_g.map_err(|failure| self.reword(failure))?,
            &self.scale,
        ))
    }
}

pub(crate) fn times(number: &Number, factor: &Exact) -> Number {
    match number.to_exact().filter(|_| *factor != Exact::one()) {
        Some(exact) => Number::from_exact(&(exact * factor), number.digits()),
        None => number.clone(),
    }
}
