//! Logarithm, exponential, power, composition and reversion.

use resum_numeric::Field;

use crate::arithmetic::convolve;
use crate::{Series, SeriesError};

fn unrepresentable(function: &'static str) -> SeriesError {
    SeriesError::Unrepresentable { function }
}

impl<T: Field> Series<T> {
    /// The logarithmic derivative f′/f, which has one term fewer.
    ///
    /// # Errors
    /// If the series has one term, or vanishes at zero.
    pub fn log_derivative(&self) -> Result<Self, SeriesError> {
        self.derivative()?.over(self)
    }

    /// The function with the value `start` at zero whose logarithmic derivative is this series.
    /// It has one term more.
    pub fn exp_of_integral(&self, start: T) -> Self {
        let mut terms = vec![start];
        for n in 1..=self.0.len() {
            let sum = convolve(self.int(0), &self.0, &terms);
            terms.push(sum.over(&self.int(n)).unwrap_or(sum));
        }
        Self(terms)
    }

    /// The principal logarithm.
    ///
    /// # Errors
    /// If the constant term is zero, or its logarithm does not fit `T`: exact series need 1 there.
    pub fn ln(&self) -> Result<Self, SeriesError> {
        if self.0[0].is_zero() {
            return Err(SeriesError::ZeroConstant);
        }
        let constant = self.0[0].ln().ok_or(unrepresentable("logarithm"))?;
        if self.order() == 0 {
            return Ok(Self(vec![constant]));
        }
        let mut logarithm = self.log_derivative()?.integral();
        logarithm.0[0] = constant;
        Ok(logarithm)
    }

    /// The exponential.
    ///
    /// # Errors
    /// If the exponential of the constant term does not fit `T`: exact series need 0 there.
    pub fn exp(&self) -> Result<Self, SeriesError> {
        let start = self.0[0].exp().ok_or(unrepresentable("exponential"))?;
        Ok(match self.derivative() {
            Ok(slope) => slope.exp_of_integral(start),
            Err(_) => Self(vec![start]),
        })
    }

    /// The principal power.
    ///
    /// # Errors
    /// If the constant term is zero and the exponent is not a whole number from 0 up, or if the
    /// power of the constant term does not fit `T`.
    pub fn pow(&self, exponent: &T) -> Result<Self, SeriesError> {
        if self.0[0].is_zero() {
            let count = exponent.to_c64().re.round().clamp(0.0, 1e15) as usize;
            if !exponent.minus(&self.int(count)).is_zero() {
                return Err(SeriesError::ZeroConstant);
            }
            let one = Self::constant(self.int(1), self.order());
            return Ok((0..count.min(self.0.len())).fold(one, |power, _| power.times(self)));
        }
        let start = self.0[0].pow(exponent).ok_or(unrepresentable("power"))?;
        if self.order() == 0 {
            return Ok(Self(vec![start]));
        }
        Ok(self
            .log_derivative()?
            .scaled(exponent)
            .exp_of_integral(start))
    }

    /// This function of `inner`.
    ///
    /// # Errors
    /// [`SeriesError::NonzeroConstant`] unless `inner` vanishes at zero.
    pub fn compose(&self, inner: &Self) -> Result<Self, SeriesError> {
        if !inner.0[0].is_zero() {
            return Err(SeriesError::NonzeroConstant);
        }
        let order = self.order().min(inner.order());
        let mut result = Self::constant(self.int(0), order);
        for coefficient in self.0[..=order].iter().rev() {
            result = result.times(inner);
            result.0[0] = coefficient.clone();
        }
        Ok(result)
    }

    /// The inverse function, by Lagrange's formula: b_n is the x^(n−1) term of (x/f)^n, over n.
    ///
    /// # Errors
    /// Unless the constant term is zero and the linear term is not.
    pub fn revert(&self) -> Result<Self, SeriesError> {
        if !self.0[0].is_zero() {
            return Err(SeriesError::NonzeroConstant);
        }
        let ratio = Self::new(self.0[1..].to_vec()).and_then(|series| series.recip());
        let ratio = ratio.map_err(|_| SeriesError::NoLinearTerm)?;
        let mut power = ratio.clone();
        let mut slope = Vec::with_capacity(self.order());
        for n in 0..self.order() {
            slope.push(power.0[n].clone());
            power = power.times(&ratio);
        }
        Ok(Self(slope).integral())
    }
}
