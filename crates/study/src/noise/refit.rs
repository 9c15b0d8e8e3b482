//! How a fitted approximant is fitted again to samples, in doubles.

use resum_factor::Factor;
use resum_factor::fast::FactorBatch;
use resum_numeric::Digits;
use resum_pade::Pade;
use resum_pade::fast::{Outcome, PadeBatch, Quantity};

type Solve = Box<dyn Fn(&[f64], &[Quantity]) -> Vec<Outcome> + Send + Sync>;

/// The double-precision form of one approximant, with its automatic choices fixed.
pub(crate) struct Refit {
    /// How many coefficients it reads.
    pub(super) terms: usize,
    /// How many samples it can afford by default.
    pub(super) samples: usize,
    /// From samples that lie one after another to each one's outcomes, likewise.
    pub(super) solve: Solve,
}

impl Refit {
    /// For a method that takes microseconds a sample.
    pub(crate) const MANY: usize = 10_000;

    /// Past 20 terms the number of samples falls as the cost of a fit rises.
    pub(super) fn affordable(&self) -> usize {
        self.samples * 400 / self.terms.max(20).pow(2)
    }

    pub(crate) fn factor(central: &Factor, follow_singularity: bool) -> Option<Self> {
        let mut batch = FactorBatch::new(central)?;
        if follow_singularity && let Ok(Some(singularity)) = central.singularity(Digits::DOUBLE) {
            batch = batch.following(&singularity);
        }
        Some(Self {
            terms: batch.terms(),
            samples: Self::MANY,
            solve: Box::new(move |samples, quantities| batch.solve(samples, quantities)),
        })
    }

    pub(crate) fn pade(central: &Pade, follow_singularity: bool) -> Option<Self> {
        let mut batch = PadeBatch::new(central)?;
        if follow_singularity && let Ok(Some(singularity)) = central.singularity(Digits::DOUBLE) {
            batch = batch.following(&singularity);
        }
        Some(Self {
            terms: batch.terms(),
            samples: Self::MANY,
            solve: Box::new(move |samples, quantities| batch.solve(samples, quantities)),
        })
    }
}
