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
    /// The most by which it may be weaker than at the previous order, and still persist.
    largest_fade: f64,
}

impl Feature {
    /// The feature at `position`.
    pub fn new(position: &Big, log2_strength: f64) -> Self {
        Self {
            position: position.with_bits(128),
            log2_strength,
            largest_fade: 4.0,
        }
    }

    /// A branch point whose exponent is near 1, 2, …. At a plain zero of the function the difference
    /// shrinks geometrically with the order, though slowly if a singularity is close.
    pub(crate) fn near_zero(position: &Big, log2_strength: f64) -> Self {
        Self {
            largest_fade: 1.5,
            ..Self::new(position, log2_strength)
        }
    }

    /// Whether it barely affects the function a short way off.
    pub fn is_weak(&self) -> bool {
        self.log2_strength < libm::log2(WEAK)
    }

    /// Within a factor of 4 in strength, and within a relative distance of √strength. The weak end
    /// of a branch cut drifts by less than that between orders; a defect jumps.
    fn is_like(&self, other: &Self) -> bool {
        let reach = self.position.log2_abs() + self.log2_strength / 2.0;
        (-2.0..=libm::log2(self.largest_fade)).contains(&(other.log2_strength - self.log2_strength))
            && (&other.position - &self.position).log2_abs() <= reach
    }

    /// How much further out `other` lies along this one's ray, relatively; NaN off that line.
    fn step_to(&self, other: &Self) -> f64 {
        let ratio = other
            .position
            .over(&self.position)
            .map(|ratio| ratio.to_c64());
        ratio
            .filter(|ratio| ratio.im.abs() < 1e-9)
            .map_or(f64::NAN, |ratio| ratio.re - 1.0)
    }

    /// Whether the `next` feature along the ray is near, with an `earlier` feature
    /// well between the two. The points that imitate a branch cut interlace in this way.
    fn interlaces(&self, next: &Self, earlier: &[Self]) -> bool {
        let gap = self.step_to(next);
        gap < 0.5
            && earlier
                .iter()
                .any(|other| (0.01..0.99).contains(&(self.step_to(other) / gap)))
    }
}

/// Which of the features `here`, listed nearest first, are spurious: weak, unlike any of the
/// `earlier` order's, and not in a row of four or more that imitates a branch cut.
pub fn spurious(here: &[Feature], earlier: &[Feature]) -> Vec<bool> {
    let is_new = |feature: &Feature| {
        feature.is_weak() && !earlier.iter().any(|other| feature.is_like(other))
    };
    let mut marks: Vec<bool> = here.iter().map(is_new).collect();
    let next_in_row = |i: usize| {
        let next = (i + 1..here.len()).find(|&j| here[i].step_to(&here[j]) > 0.0)?;
        here[i].interlaces(&here[next], earlier).then_some(next)
    };
    let links: Vec<_> = (0..here.len()).map(next_in_row).collect();
    for start in 0..here.len() {
        let row: Vec<_> = std::iter::successors(Some(start), |&i| links[i])
            .take(4)
            .collect();
        if row.len() == 4 {
            row.into_iter().for_each(|i| marks[i] = false);
        }
    }
    marks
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
