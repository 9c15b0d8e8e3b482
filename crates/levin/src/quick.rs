//! A transform in double precision.

use resum_product::Rational;
use resum_series::{CheckedFit, Series};

use crate::transform::Weights;
use crate::{LevinError, LevinOptions};

/// A transform in double precision, for many points or many samples.
///
/// Each result has about eight correct digits or more, or is [`LevinError::DoublesNotEnough`].
#[derive(Clone, Debug)]
pub struct QuickLevin(CheckedFit<Rational<f64>>);

impl QuickLevin {
    pub(crate) fn new(options: &LevinOptions, coefficients: &[f64]) -> Result<Self, LevinError> {
        let beta = options.beta.to_f64();
        let fits = CheckedFit::fit(coefficients, |terms, _, _| {
            Weights::new(terms, options.kind, &beta)
                .and_then(|weights| weights.rational())
                .ok_or(LevinError::DoublesNotEnough)
        });
        fits.map(Self)
    }

    /// The value at `x`.
    ///
    /// # Errors
    /// [`LevinError::DoublesNotEnough`], at a pole too, and [`LevinError::NotFinite`].
    pub fn value(&self, x: f64) -> Result<f64, LevinError> {
        let values = self.0.both(x, |model, y| {
            Ok::<_, LevinError>(model.numerator.evaluate(&y) / model.denominator.evaluate(&y))
        })?;
        Ok(self.0.value(x, values)?)
    }

    /// The value and the first derivative at `x`.
    ///
    /// # Errors
    /// As for [`value`](Self::value).
    pub fn value_and_slope(&self, x: f64) -> Result<(f64, f64), LevinError> {
        let pairs = self.0.both(x, |model, y| {
            let pair = model
                .taylor_at(&y, 1)
                .and_then(|terms| terms.coefficients().try_into().ok());
            pair.ok_or(LevinError::DoublesNotEnough)
        })?;
        Ok(self.0.value_and_slope(x, pairs)?)
    }

    /// The coefficients through x^`through`; those past the given ones are predictions.
    ///
    /// # Errors
    /// [`LevinError::DoublesNotEnough`], and [`LevinError::OrderTooHigh`] past order 10 000.
    pub fn coefficients(&self, through: usize) -> Result<Vec<f64>, LevinError> {
        LevinError::check_expansion(through)?;
        Ok(self.0.coefficients(through, |model, order| {
            model.taylor_at(&0.0, order).map(Series::into_coefficients)
        })?)
    }
}

impl LevinOptions {
    /// Like [`fit`](Self::fit), in double precision.
    ///
    /// # Errors
    /// Those of [`fit`](Self::fit), [`LevinError::NotFinite`] and [`LevinError::DoublesNotEnough`].
    pub fn fit_f64(&self, coefficients: &[f64]) -> Result<QuickLevin, LevinError> {
        self.check(coefficients)?;
        QuickLevin::new(self, coefficients)
    }
}
