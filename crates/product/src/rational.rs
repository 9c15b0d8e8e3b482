//! Quotients of polynomials.

use resum_numeric::{Field, Poly, Tracked};
use resum_series::Series;

/// A quotient of polynomials whose denominator starts with 1.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rational<T> {
    /// The numerator.
    pub numerator: Poly<T>,
    /// The denominator.
    pub denominator: Poly<T>,
}

impl<T: Field> Rational<T> {
    /// The quotient, or `None` if the denominator vanishes at zero.
    pub fn new(numerator: Poly<T>, denominator: Poly<T>) -> Option<Self> {
        let scale = denominator.coefficients().first()?.inverse()?;
        Some(Self {
            numerator: numerator.scaled(&scale),
            denominator: denominator.scaled(&scale),
        })
    }

    /// The degrees of the numerator and the denominator.
    pub fn degrees(&self) -> (usize, usize) {
        (self.numerator.degree(), self.denominator.degree())
    }

    /// The Taylor series about `x`, or `None` at a pole.
    pub fn taylor_at(&self, x: &T, order: usize) -> Option<Series<T>> {
        let expand = |poly: &Poly<T>| Series::new(poly.taylor_at(x, order)).ok();
        expand(&self.numerator)?
            .over(&expand(&self.denominator)?)
            .ok()
    }

    /// This function divided by 1 + `a`·x, cancelled against the numerator where that is possible.
    pub fn over_linear(self, a: &T) -> Option<Self> {
        let linear = Poly::new(vec![a.int(1), a.clone()]);
        Some(match self.numerator.divide(&linear)? {
            (numerator, remainder) if remainder.is_zero() => Self { numerator, ..self },
            _ => Self {
                denominator: self.denominator.times(&linear),
                ..self
            },
        })
    }
}

impl Rational<Tracked> {
    /// The most bits that a coefficient has lost in deep cancellations.
    #[doc(hidden)]
    pub fn loss(&self) -> i64 {
        self.numerator.loss().max(self.denominator.loss())
    }

    /// The same function in lowest terms.
    pub fn reduced(self) -> Option<Self> {
        let common = self.denominator.gcd(&self.numerator)?;
        if common.degree() == 0 {
            return Some(self);
        }
        Self::new(
            self.numerator.divide(&common)?.0,
            self.denominator.divide(&common)?.0,
        )
    }
}
