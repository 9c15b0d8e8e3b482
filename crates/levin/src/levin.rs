//! A transform of exact coefficients, with results to any number of digits.

use std::fmt;
use std::sync::Arc;

use resum_numeric::{
    Big, Digits, Exact, Field, Ladder, Notation, Number, Tracked, certify, certify_with,
};
use resum_product::Rational;
use resum_series::Spacing;

use crate::transform::{Kind, Weights, terminates};
use crate::{LevinError, LevinOptions};

/// Levin's u or Weniger's δ transform of a series: a rational function of x.
#[derive(Debug)]
pub struct Levin {
    options: LevinOptions,
    spacing: Spacing,
    terms: Vec<Exact>,
    weights: Ladder<Weights<Tracked>>,
    models: Ladder<Rational<Tracked>>,
}

fn floats(values: &[Tracked]) -> Vec<Big> {
    values.iter().map(|value| value.big().clone()).collect()
}

impl Levin {
    pub(crate) fn new(options: LevinOptions, coefficients: &[Exact]) -> Self {
        let spacing = Spacing::of(coefficients);
        let terms = spacing.compact(coefficients);
        Self {
            options,
            spacing,
            terms,
            weights: Ladder::default(),
            models: Ladder::default(),
        }
    }

    /// The options that made this transform.
    pub fn options(&self) -> LevinOptions {
        self.options.clone()
    }

    fn weights(&self, bits: usize) -> Option<Arc<Weights<Tracked>>> {
        self.weights.at(bits, |_| {
            let terms: Vec<_> = self.terms.iter().map(|c| Tracked::new(c, bits)).collect();
            Weights::new(
                &terms,
                self.options.kind,
                &Tracked::new(&self.options.beta, bits),
            )
        })
    }

    /// The value without the function, unless `x` may be a pole.
    fn direct_value(&self, x: &Exact, bits: usize) -> Option<Tracked> {
        let x = Tracked::new(x, bits);
        let compact = self
            .weights(bits)?
            .value(&x.powi(self.spacing.stride as i64)?)?;
        Some(compact * x.powi(self.spacing.offset as i64)?)
    }

    /// The function of x in lowest terms, so that a removable singularity is no pole.
    fn build(&self, bits: usize) -> Option<Rational<Tracked>> {
        let compact = self.weights(bits)?.rational()?.reduced()?;
        let mut from_zero = self.spacing;
        from_zero.offset = 0;
        Rational::new(
            self.spacing.expand_polynomial(&compact.numerator),
            from_zero.expand_polynomial(&compact.denominator),
        )
    }

    /// The value at `x`.
    ///
    /// # Errors
    /// [`LevinError::Pole`] and [`LevinError::Precision`].
    pub fn value(&self, x: &Exact, digits: Digits) -> Result<Number, LevinError> {
        self.taylor_at(x, 0, digits)?.pop().ok_or(LevinError::Pole)
    }

    /// The Taylor coefficients about `x`, through `order`: the value, the slope, and so on.
    ///
    /// # Errors
    /// Those of [`value`](Self::value), and [`LevinError::OrderTooHigh`] past order 10 000.
    pub fn taylor_at(
        &self,
        x: &Exact,
        order: usize,
        digits: Digits,
    ) -> Result<Vec<Number>, LevinError> {
        LevinError::check_expansion(order)?;
        certify(digits, 2 * self.terms.len(), |bits| {
            if order == 0
                && let Some(value) = self.direct_value(x, bits)
            {
                return Ok(Some(floats(&[value])));
            }
            let Some(model) = self.models.at(bits, |_| self.build(bits)) else {
                return Ok(None);
            };
            let taylor = model.taylor_at(&Tracked::new(x, bits), order);
            Ok(Some(floats(taylor.ok_or(LevinError::Pole)?.coefficients())))
        })
    }

    /// The coefficients through x^`through`; those past the given ones are predictions.
    ///
    /// # Errors
    /// [`LevinError::OrderTooHigh`] past order 10 000, and [`LevinError::Precision`].
    pub fn coefficients(&self, through: usize, digits: Digits) -> Result<Vec<Number>, LevinError> {
        self.taylor_at(&Exact::zero(), through, digits)
    }

    /// The rational function, in lowest terms.
    ///
    /// Its terms cancel strongly at high order, so ask for more digits than the value needs.
    ///
    /// # Errors
    /// [`LevinError::Precision`].
    pub fn formula(&self, notation: Notation, digits: Digits) -> Result<String, LevinError> {
        let (split, numbers) = certify_with(digits, 2 * self.terms.len(), |bits| {
            let model = self.models.at(bits, |_| self.build(bits));
            Ok::<_, LevinError>(model.map(|model| {
                let parts = [
                    model.numerator.coefficients(),
                    model.denominator.coefficients(),
                ];
                (parts[0].len(), floats(&parts.concat()))
            }))
        })?;
        let (top, bottom) = numbers.split_at(split);
        Ok(notation.fraction(&notation.polynomial(top), &notation.polynomial(bottom)))
    }
}

impl fmt::Display for Levin {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = match self.options.kind {
            Kind::U => "Levin u",
            Kind::Delta => "Weniger δ",
        };
        if terminates(&self.terms) {
            return write!(
                formatter,
                "{name} transform of a series that ends: its own sum"
            );
        }
        let count = self.terms.iter().filter(|term| !term.is_zero()).count();
        write!(formatter, "{name} transform of {count} non-zero terms")
    }
}

impl LevinOptions {
    /// Transforms all of `coefficients`, constant term first.
    ///
    /// # Errors
    /// [`LevinError::TooFewTerms`] unless u has two non-zero terms or δ has three, or the series
    /// ends in zeros; [`LevinError::OrderTooHigh`] past order 1000; [`LevinError::InvalidBeta`].
    pub fn fit(&self, coefficients: &[Exact]) -> Result<Levin, LevinError> {
        self.check(coefficients)?;
        Ok(Levin::new(self.clone(), coefficients))
    }
}
