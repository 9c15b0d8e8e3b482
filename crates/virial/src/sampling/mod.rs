//! The three ways of sampling, behind one interface.

pub(crate) mod chains;
pub(crate) mod complete;
pub(crate) mod graphs;
pub(crate) mod walk;

use serde::{Deserialize, Serialize};

/// A sequence of samples, which depends on its seed and not on how it is cut into calls.
pub(crate) trait Stream: Send {
    /// Takes one block of samples, and says how many counted.
    fn advance(&mut self) -> u64;

    /// The estimate so far, then those of its derivatives if it has them.
    fn tallies(&self) -> Vec<Tally>;
}

/// The sums that estimate a ratio Σa/Σb, and its error, from independent pairs (a, b).
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Tally {
    count: u64,
    a: f64,
    b: f64,
    aa: f64,
    ab: f64,
    bb: f64,
}

impl Tally {
    pub(crate) fn push(&mut self, a: f64, b: f64) {
        self.merge(&Self {
            count: 1,
            a,
            b,
            aa: a * a,
            ab: a * b,
            bb: b * b,
        });
    }

    pub(crate) fn merge(&mut self, other: &Self) {
        self.count = self.count.saturating_add(other.count);
        self.a += other.a;
        self.b += other.b;
        self.aa += other.aa;
        self.ab += other.ab;
        self.bb += other.bb;
    }

    /// The ratio and its standard error; none until there are enough pairs to judge their scatter.
    pub(crate) fn estimate(&self) -> Option<(f64, f64)> {
        let (ratio, count) = (self.a / self.b, self.count as f64);
        let scatter = (self.aa - 2.0 * ratio * self.ab + ratio * ratio * self.bb).max(0.0);
        // The variance of Student's t, since the scatter is itself an estimate.
        let error = (scatter * count / (count - 3.0)).sqrt() / self.b;
        (self.count >= 8 && error.is_finite()).then_some((ratio, error))
    }

    /// Whether sums of squares could be these.
    pub(crate) fn is_sound(&self) -> bool {
        let holds =
            |sum: f64, squares: f64| sum * (sum / self.count.max(1) as f64) <= 1.001 * squares;
        self.b >= 0.0 && holds(self.a, self.aa) && holds(self.b, self.bb)
    }
}
