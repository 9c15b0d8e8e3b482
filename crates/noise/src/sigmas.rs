//! The uncertainties of the coefficients, with the unknown ones filled in.

use resum_method::Warning;
use resum_method::words::short;
use resum_numeric::{Exact, Field};
use resum_series::Spacing;

use crate::rounding::Rounding;

/// How many of the last known uncertainties set the rate at which they grow.
const TREND: usize = 3;

/// One standard uncertainty for each coefficient in use; 0 for an exact one.
#[derive(Clone, Debug)]
pub struct Sigmas {
    /// The stated uncertainties and the rounding together.
    pub values: Vec<f64>,
    /// The rounding alone.
    pub rounding: Rounding,
    /// Whether any uncertainty was stated.
    pub are_stated: bool,
    /// Each n whose uncertainty was unknown, with the one assumed for it.
    pub extrapolated: Vec<(usize, f64)>,
}

/// Continues the recent uncertainties geometrically, but never to a smaller relative error.
fn extrapolate(known: &[(usize, f64)], series: &[Exact], n: usize) -> Option<f64> {
    let &(last, sigma) = known.last()?;
    let &(first, earlier) = known.get(known.len().saturating_sub(TREND))?;
    let rate = libm::pow(sigma / earlier, 1.0 / (last - first).max(1) as f64);
    let growth = libm::exp2(series[n].log2_abs() - series[last].log2_abs());
    let in_proportion = if growth.is_finite() { growth } else { 1.0 };
    Some((sigma * rate.powi((n - last) as i32).max(in_proportion)).min(f64::MAX))
}

impl Sigmas {
    /// From the `given` uncertainties and the half-units of `rounding`.
    ///
    /// # Errors
    /// The index and value of one that is negative or not finite.
    pub fn new(
        series: &[Exact],
        given: &[Option<f64>],
        rounding: &[f64],
    ) -> Result<Self, (usize, f64)> {
        let (mut values, mut known, mut extrapolated) = (Vec::new(), Vec::new(), Vec::new());
        for n in 0..series.len() {
            values.push(match given.get(n).copied().flatten() {
                Some(value) if !(value.is_finite() && value >= 0.0) => {
                    return Err((n, value));
                }
                Some(value) => {
                    known.extend((value > 0.0).then_some((n, value)));
                    value
                }
                None => {
                    let assumed = extrapolate(&known, series, n);
                    extrapolated.extend(assumed.map(|sigma| (n, sigma)));
                    assumed.unwrap_or(0.0)
                }
            });
        }
        let mut rounded = rounding.iter().take(series.len()).enumerate();
        if let Some((n, &value)) =
            rounded.find(|(_, half_unit)| !(0.0..f64::INFINITY).contains(*half_unit))
        {
            return Err((n, value));
        }
        let rounding = Rounding::new(series, rounding);
        for (value, sigma) in values.iter_mut().zip(rounding.sigmas(series)) {
            *value = libm::hypot(*value, sigma);
        }
        Ok(Self {
            values,
            rounding,
            are_stated: !known.is_empty(),
            extrapolated,
        })
    }

    /// Those of the terms that `spacing` keeps.
    pub fn compact(self, spacing: Spacing) -> Self {
        Self {
            values: spacing.compact(&self.values),
            rounding: self.rounding.compact(spacing),
            ..self
        }
    }

    /// Whether there is nothing to sample.
    pub fn are_zero(&self) -> bool {
        self.values.iter().all(|&sigma| sigma == 0.0)
    }

    /// Says which uncertainties were assumed.
    pub fn warning(&self) -> Option<Warning> {
        let &(n, sigma) = self.extrapolated.first()?;
        let others = match self.extrapolated.len() - 1 {
            0 => String::new(),
            count => format!(", and likewise for {count} more"),
        };
        let message = format!(
            "a_{n} has no uncertainty although earlier terms do; from their trend it is taken as {}{others}",
            short(sigma, 2)
        );
        Some(Warning::new("uncertainty-extrapolated", message))
    }
}
