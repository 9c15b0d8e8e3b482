//! A Padé approximant of a series in another variable, as a function of x.

use resum_numeric::{Big, Digits, Exact, Field, Notation, Number, Polar};
use resum_series::{Undefined, Variable};

use crate::{Pade, Pole, ValueError};

/// A [`Pade`] of the coefficients of a series in a [`Variable`].
#[derive(Clone, Debug)]
pub struct PadeIn {
    pade: Pade,
    variable: Variable,
}

/// A pole at x.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PoleIn {
    /// Its x.
    pub position: Number,
    /// Its order.
    pub multiplicity: usize,
    /// `None` for a multiple pole in a variable that is not x − x0.
    pub residue: Option<Number>,
    /// Whether a zero nearly cancels it.
    pub is_spurious: bool,
}

fn number(value: &Big, digits: Digits) -> Option<Number> {
    Some(Number::from_exact(&value.to_exact()?, digits))
}

impl Pade {
    /// The approximant as a function of x, where its coefficients multiply powers of `variable`.
    #[doc(hidden)]
    pub fn in_variable(&self, variable: &Variable) -> PadeIn {
        PadeIn {
            pade: self.clone(),
            variable: variable.clone(),
        }
    }
}

impl PadeIn {
    /// The value at `x`.
    pub fn value(&self, x: &Exact, digits: Digits) -> Result<Number, ValueError> {
        if self.variable.is_plain() {
            return self.pade.value(x, digits);
        }
        let (u, scale) = self
            .variable
            .substitute(x, digits)
            .map_err(|why| match why {
                Undefined::Infinite => ValueError::singular(x),
                Undefined::NotReal => ValueError::NegativeBase,
            })?;
        match self.pade.value(&u, digits) {
            Ok(of_g) => number(&(Big::new(&scale, of_g.big().bits()) * of_g.big()), digits)
                .ok_or(ValueError::OutOfRange),
            Err(ValueError::Singular { .. }) => Err(ValueError::singular(x)),
            Err(ValueError::PastBranchPoint { point, exponent }) => {
                let share = point.to_c64().magnitude() / u.to_c64().magnitude();
                let place = self
                    .variable
                    .on_the_way(x, share)
                    .ok_or(ValueError::OutOfRange)?;
                let point = Box::new(Number::from_exact(&place, Digits::new(12)?));
                Err(ValueError::PastBranchPoint { point, exponent })
            }
            Err(other) => Err(other),
        }
    }

    /// The real value at `x`.
    pub fn value_f64(&self, x: f64) -> Result<f64, ValueError> {
        if self.variable.is_plain() {
            return self.pade.value_f64(x);
        }
        let x = Exact::from_f64(x).ok_or(ValueError::OutOfRange)?;
        self.value(&x, Digits::DOUBLE)?
            .to_f64()
            .ok_or(ValueError::OutOfRange)
    }

    fn preimages(&self, u: &Number) -> Vec<Number> {
        if self.variable.is_plain() {
            return vec![u.clone()];
        }
        let all = self.variable.preimages(u.big());
        all.iter().filter_map(|x| number(x, u.digits())).collect()
    }

    fn residue(&self, pole: &Pole, x: &Number) -> Option<Number> {
        if self
            .variable
            .centre()
            .is_some_and(|x0| self.variable == Variable::about(x0.clone()))
        {
            return Some(pole.residue.clone());
        }
        let [stretch, scale] = self
            .variable
            .stretch(x.big())
            .filter(|_| pole.multiplicity == 1)?;
        number(&(stretch * scale * pole.residue.big()), x.digits())
    }

    /// The poles, the nearest to the centre first.
    pub fn poles(&self, digits: Digits) -> Result<Vec<PoleIn>, ValueError> {
        let mut poles = Vec::new();
        for pole in self.pade.poles(digits)? {
            poles.extend(
                self.preimages(&pole.position)
                    .into_iter()
                    .map(|position| PoleIn {
                        residue: self.residue(&pole, &position),
                        position,
                        multiplicity: pole.multiplicity,
                        is_spurious: pole.is_spurious,
                    }),
            );
        }
        Ok(poles)
    }

    /// The zeros, likewise.
    pub fn zeros(&self, digits: Digits) -> Result<Vec<Number>, ValueError> {
        let zeros = self.pade.zeros(digits)?;
        Ok(zeros.iter().flat_map(|u| self.preimages(u)).collect())
    }

    /// The formula in x.
    pub fn formula(&self, notation: Notation, digits: Digits) -> Result<String, ValueError> {
        Ok(self
            .variable
            .formula(notation, digits, &self.pade.formula(notation, digits)?))
    }
}
