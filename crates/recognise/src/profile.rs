//! Which coefficients the terms of an equation can be fitted to, one term after another.
//!
//! Each term is reduced by those before it until it starts at a power of x of its own, its pivot.
//! In a series with no structure the pivots are 0, 1, 2, …: each unknown buys one coefficient. Where
//! they jump, a shorter equation reproduced coefficients that it was not fitted to, and then failed.
//! A symmetry does that at regular steps, even one that leaves no coefficient zero.

use resum_numeric::Field;

/// An entry is zero if it is no more than this many bits above its change with the rounding,
const ZERO_BITS: f64 = 8.0;
/// and is surely not zero from this many on. In between, the rounding has drowned the elimination.
const CLEAR_BITS: f64 = 14.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Profile {
    /// How many leading coefficients hold all pivots.
    pub(crate) length: usize,
    /// The longest jump of the highest pivot.
    pub(crate) period: usize,
    /// The highest power at which such a jump ends.
    pub(crate) last_jump: usize,
    /// Whether every term has a pivot.
    pub(crate) is_complete: bool,
}

impl Profile {
    pub(crate) fn of_pivots(pivots: impl Iterator<Item = usize>) -> Self {
        let (mut length, mut period, mut last_jump) = (0, 1, 0);
        for pivot in pivots {
            (period, last_jump) =
                (period, last_jump).max(((pivot + 1).saturating_sub(length), pivot));
            length = length.max(pivot + 1);
        }
        Self {
            length,
            period,
            last_jump,
            is_complete: true,
        }
    }

    /// From the series of each term: once if they are exact, and else for two roundings.
    pub(crate) fn new<T: Field, const COPIES: usize>(mut copies: [Vec<Vec<T>>; COPIES]) -> Self {
        let (count, mut pivots) = (copies[0].len(), Vec::new());
        while pivots.len() < count
            && let Some(pivot) = reduce(&mut copies, &pivots)
        {
            pivots.push(pivot);
        }
        let (missing, found) = (count - pivots.len(), Self::of_pivots(pivots.into_iter()));
        Self {
            length: found.length + missing,
            is_complete: missing == 0,
            ..found
        }
    }
}

/// The pivot of the column after those that have `pivots`; `None` if it vanishes or is drowned.
fn reduce<T: Field>(copies: &mut [Vec<Vec<T>>], pivots: &[usize]) -> Option<usize> {
    let own = pivots.len();
    for row in 0..copies[0][own].len() {
        if let Some(earlier) = pivots.iter().position(|&pivot| pivot == row) {
            for columns in copies.iter_mut() {
                let [earlier, column] = columns.get_disjoint_mut([earlier, own]).ok()?;
                let ratio = column[row].over(&earlier[row])?;
                for (entry, other) in column.iter_mut().zip(earlier.iter()).skip(row) {
                    *entry = entry.minus(&ratio.times(other));
                }
            }
            continue;
        }
        let (entry, other) = (&copies[0][own][row], &copies[copies.len() - 1][own][row]);
        let sure_bits = entry.log2_abs() - entry.minus(other).log2_abs();
        if !entry.is_zero() && sure_bits > ZERO_BITS {
            return (sure_bits > CLEAR_BITS).then_some(row);
        }
    }
    None
}
