//! Tells the singularities that a series supports from those that a fit invents.

use resum_numeric::{Big, Exact, Field};

/// A singularity weaker than this may be spurious.
const WEAK: f64 = 0.02;

/// A singular point with its strength: the exponent of a branch point, or the relative distance
/// from a pole to the nearest zero. Both are free of units.
#[derive(Clone, Debug)]
pub struct Feature {
    position: Big,
    log2_strength: f64,
}

impl Feature {
    /// The feature at `position`.
    pub fn new(position: &Big, log2_strength: f64) -> Self {
        Self {
            position: position.with_bits(128),
            log2_strength,
        }
    }

    /// Whether it barely affects the function a short way off.
    pub fn is_weak(&self) -> bool {
        self.log2_strength < WEAK.log2()
    }

    /// Whether it is weak, and none of the `earlier` order's features is like it: within a factor
    /// of 4 in strength, and within a relative distance of √strength.
    ///
    /// The weak nodes that imitate a branch cut drift by less than that; a defect jumps.
    pub fn is_spurious(&self, earlier: &[Self]) -> bool {
        let reach = self.position.log2_abs() + self.log2_strength / 2.0;
        let is_like = |other: &Self| {
            (other.log2_strength - self.log2_strength).abs() <= 2.0
                && (&other.position - &self.position).log2_abs() <= reach
        };
        self.is_weak() && !earlier.iter().any(is_like)
    }
}

/// Whether a fit to `coefficients` with `spare` parameters unused has matched a term for free.
///
/// The zeros between the terms of a series in x² or x³ are matched by symmetry, and do not count.
pub fn has_surplus(coefficients: &[Exact], spare: usize) -> bool {
    let from_first = coefficients
        .iter()
        .skip_while(|coefficient| coefficient.is_zero());
    let powers = from_first
        .enumerate()
        .filter(|(_, coefficient)| !coefficient.is_zero());
    let stride = powers.fold(0, |mut a, (mut b, _)| {
        while b > 0 {
            (a, b) = (b, a % b);
        }
        a
    });
    spare >= stride.max(1)
}
