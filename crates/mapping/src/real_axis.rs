//! A real series at real points in doubles: curves, and the samples of noisy coefficients.

use resum_method::doubles::held;
use resum_method::sampling::{Outcome, Refit, Sample};
use resum_numeric::{Complex64, Field, Polar};
use resum_series::Spacing;

use crate::expansion::Exponents;
use crate::inverse::is_barred;
use crate::mapping::{Mapping, divided};
use crate::quick::QuickSum;

/// The most that the terms of a sum in doubles may exceed it by.
const LARGEST_CANCELLATION: f64 = 1e3;

#[derive(Clone, Debug)]
pub(crate) struct RealAxis {
    series: Vec<f64>,
    spacing: Spacing,
    first: f64,
    unit: f64,
    exponents: Exponents,
    sum: QuickSum,
}

impl RealAxis {
    pub(crate) fn new(exact: &Mapping, series: Vec<f64>) -> Option<Self> {
        Some(Self {
            series,
            spacing: exact.spacing,
            first: held(&exact.first)?,
            unit: held(&exact.unit)?,
            exponents: exact.exponents.clone(),
            sum: exact.quick()?,
        })
    }

    /// Samples keep ρ. The sum is then linear in the coefficients, and only their changes need be
    /// mapped, which spares doubles the cancellation in the P_k.
    pub(crate) fn refit(self) -> Option<Refit> {
        let ones = vec![Complex64::ONE; self.sum.mapped.len()];
        let shares = self.exponents.polynomials(&ones)?;
        Some(Refit::one_by_one(
            self.series.len(),
            Refit::MANY,
            move |sample| {
                let changes = Vec::from_iter(
                    sample
                        .iter()
                        .zip(&self.series)
                        .map(|(new, old)| Complex64::from(new - old)),
                );
                let in_gap = |(n, change): (usize, &Complex64)| {
                    self.spacing.index(n).is_none() && !change.is_zero()
                };
                if changes.iter().enumerate().any(in_gap) {
                    return None;
                }
                let changes = divided(
                    &self.spacing.compact(&changes),
                    &self.first.into(),
                    &(self.sum.rho * self.unit),
                )?;
                let mut moved = self.clone();
                moved.series = sample.to_vec();
                for (p, row) in moved.sum.mapped.iter_mut().zip(&shares) {
                    let parts = row.coefficients().iter().zip(&changes);
                    *p += parts
                        .map(|(share, change)| share * change)
                        .sum::<Complex64>();
                }
                Some(moved)
            },
        ))
    }
}

impl Sample for RealAxis {
    fn value(&self, x: f64) -> Outcome {
        let y = Complex64::from(x.powi(self.spacing.stride as i32) / self.unit);
        if !y.is_finite() {
            return Outcome::Unsure;
        }
        if is_barred(self.sum.alpha, self.sum.rho, y.magnitude(), y.phase()) {
            return Outcome::Absent;
        }
        let factor = self.first * x.powi(self.spacing.offset as i32);
        match self.sum.value(y) {
            Some((value, size))
                if size <= LARGEST_CANCELLATION * value.re.abs()
                    && (factor * value.re).is_normal() =>
            {
                Outcome::new(factor * value.re, factor * size * f64::EPSILON)
            }
            _ => Outcome::Unsure,
        }
    }

    fn coefficients(&self, through: usize) -> Option<Vec<f64>> {
        let order = self.spacing.compact_order(through);
        let rho = self.sum.rho * self.unit;
        let own = self.exponents.unmapped(&self.sum.mapped, &rho, order)?;
        // Doubles are trusted as long as a change in the last bits of the P_k does not show.
        let nudged = Vec::from_iter(self.sum.mapped.iter().map(|p| p * (1.0 + 1e-15)));
        let check = self.exponents.unmapped(&nudged, &rho, order)?;
        let is_sound = |(a, b): (&Complex64, &Complex64)| (a - b).magnitude() <= 1e-9 * a.re.abs();
        own.iter()
            .zip(&check)
            .skip(nudged.len())
            .all(is_sound)
            .then_some(())?;
        let own = Vec::from_iter(own.iter().map(|a| self.first * a.re));
        let mut all = self.spacing.expand(&own, through, 0.0);
        all.iter_mut()
            .zip(&self.series)
            .for_each(|(own, given)| *own = *given);
        Some(all)
    }
}
