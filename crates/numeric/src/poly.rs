//! Polynomials over any field.

use crate::tracked::LEAST_COUNTED_LOSS;
use crate::{Big, Field, Tracked};

/// A polynomial, constant term first, with no trailing zeros. Zero has no coefficients.
#[derive(Clone, Debug, PartialEq)]
pub struct Poly<T>(Vec<T>);

impl<T: Field> Poly<T> {
    /// The polynomial with these coefficients, constant term first.
    pub fn new(mut coefficients: Vec<T>) -> Self {
        while coefficients.last().is_some_and(T::is_zero) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    /// The zero polynomial.
    pub fn zero() -> Self {
        Self(Vec::new())
    }

    /// The coefficients, constant term first.
    pub fn coefficients(&self) -> &[T] {
        &self.0
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The degree, taken as 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// The lowest power present, taken as 0 for the zero polynomial.
    pub fn lowest_power(&self) -> usize {
        self.0
            .iter()
            .take_while(|coefficient| coefficient.is_zero())
            .count()
    }

    /// The polynomial with each coefficient converted.
    pub fn map<U: Field>(&self, convert: impl FnMut(&T) -> U) -> Poly<U> {
        Poly::new(self.0.iter().map(convert).collect())
    }

    /// The value at `x`.
    pub fn evaluate(&self, x: &T) -> T {
        self.0
            .iter()
            .rev()
            .fold(x.int(0), |sum, coefficient| sum.times(x).plus(coefficient))
    }

    /// The Taylor coefficients about `x`, through `order`, padded with zeros.
    pub fn taylor_at(&self, x: &T, order: usize) -> Vec<T> {
        let mut terms = self.0.clone();
        if !x.is_zero() {
            for done in 0..terms.len().min(order + 1) {
                for k in (done..terms.len() - 1).rev() {
                    terms[k] = terms[k].plus(&terms[k + 1].times(x));
                }
            }
        }
        terms.resize(order + 1, x.int(0));
        terms
    }

    /// The derivative.
    pub fn derivative(&self) -> Self {
        Self::new(
            self.0
                .iter()
                .zip(0..)
                .skip(1)
                .map(|(c, k)| c.times(&c.int(k)))
                .collect(),
        )
    }

    /// The sum.
    pub fn plus(&self, other: &Self) -> Self {
        let (long, short) = if self.0.len() < other.0.len() {
            (other, self)
        } else {
            (self, other)
        };
        let shared = long.0.iter().zip(&short.0).map(|(a, b)| a.plus(b));
        Self::new(
            shared
                .chain(long.0[short.0.len()..].iter().cloned())
                .collect(),
        )
    }

    /// The difference.
    pub fn minus(&self, other: &Self) -> Self {
        self.plus(&other.map(T::negated))
    }

    /// The product with a number.
    pub fn scaled(&self, factor: &T) -> Self {
        self.map(|coefficient| coefficient.times(factor))
    }

    /// The product.
    pub fn times(&self, other: &Self) -> Self {
        let Some(first) = self.0.first() else {
            return Self::zero();
        };
        let mut product = vec![first.int(0); self.degree() + other.0.len()];
        for (i, a) in self.0.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
            for (sum, b) in product[i..].iter_mut().zip(&other.0) {
                *sum = sum.plus(&a.times(b));
            }
        }
        Self::new(product)
    }

    /// The quotient and remainder, or `None` for a zero divisor.
    pub fn divide(&self, divisor: &Self) -> Option<(Self, Self)> {
        let (leading, lower) = divisor.0.split_last()?;
        let inverse = leading.inverse()?;
        let mut rest = self.0.clone();
        let mut quotient = Vec::new();
        while rest.len() > lower.len() {
            let term = rest.pop()?.times(&inverse);
            let start = rest.len() - lower.len();
            for (entry, coefficient) in rest[start..].iter_mut().zip(lower) {
                *entry = entry.minus(&term.times(coefficient));
            }
            quotient.push(term);
        }
        quotient.reverse();
        Some((Self::new(quotient), Self::new(rest)))
    }

    fn euclid(&self, other: &Self) -> Option<Self> {
        let (mut a, mut b) = (self.clone(), other.clone());
        while !b.is_zero() {
            let remainder = a.divide(&b)?.1;
            a = std::mem::replace(&mut b, remainder);
        }
        Some(a.scaled(&a.0.get(a.lowest_power())?.inverse()?))
    }
}

impl Poly<Big> {
    /// The value at `x`, which is known not to be zero, or `None` if it is lost in rounding. The
    /// coefficients and `x` have lost `inherited` bits already.
    #[doc(hidden)]
    pub fn nonzero_value(&self, x: &Big, inherited: i64) -> Option<Big> {
        let (value, log2_x) = (self.evaluate(x), x.log2_abs());
        let sizes = self.0.iter().rev().map(Big::log2_abs);
        let largest = sizes.fold(f64::NEG_INFINITY, |largest, size| {
            size.max(largest + log2_x)
        });
        let largest = largest + inherited as f64;
        let loss = (largest - value.log2_abs()).max(0.0) as i64;
        (value.is_finite() && value.survives(loss)).then_some(())?;
        Some(if loss > LEAST_COUNTED_LOSS {
            value.with_rounding_of(largest as i64)
        } else {
            value
        })
    }
}

/// Factoring needs to know exactly when a remainder is zero.
impl Poly<Tracked> {
    /// The floating-point coefficients.
    pub fn big(&self) -> Poly<Big> {
        self.map(|coefficient| coefficient.big().clone())
    }

    /// The most bits that a coefficient has lost in deep cancellations.
    #[doc(hidden)]
    pub fn loss(&self) -> i64 {
        self.0.iter().map(|c| c.loss).max().unwrap_or(0)
    }

    /// The greatest common divisor, with lowest coefficient 1. `None` if both are zero.
    pub fn gcd(&self, other: &Self) -> Option<Self> {
        // Most pairs are coprime, which the residues show at a fraction of the cost.
        let images = self
            .map(Tracked::residue)
            .euclid(&other.map(Tracked::residue))?;
        match self.0.first() {
            Some(any) if images.degree() == 0 => Some(Self(vec![any.int(1)])),
            _ => self.euclid(other),
        }
    }

    /// Coprime polynomials with simple roots, each with the multiplicity that its roots have in
    /// this one (Yun's algorithm).
    pub fn square_free(&self) -> Option<Vec<(Self, usize)>> {
        let mut parts = Vec::new();
        let (mut rest, mut slope) = (self.clone(), self.derivative());
        for multiplicity in 0..=self.degree() {
            if rest.degree() == 0 {
                break;
            }
            let part = rest.gcd(&slope)?;
            if multiplicity == 0 && part.degree() == 0 {
                return Some(vec![(rest, 1)]);
            }
            rest = rest.divide(&part)?.0;
            slope = slope.divide(&part)?.0.minus(&rest.derivative());
            if multiplicity > 0 && part.degree() > 0 {
                parts.push((part, multiplicity));
            }
        }
        Some(parts)
    }
}
