//! The block structure of the Padé table.

use ndarray::Array2;
use resum_numeric::{Exact, Field, Modular, Tracked};

use crate::euclid::Antidiagonal;
use crate::{MAX_ORDER, PadeError};

/// What the table holds at `[L/M]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Entry {
    /// An approximant with the full degrees.
    Exists,
    /// An approximant of lower degrees, which matches the series all the same.
    Reduces {
        /// The degrees reached.
        degrees: (usize, usize),
    },
    /// No quotient of these degrees matches the series.
    DoesNotExist {
        /// The degrees of the quotient that comes closest.
        reduced: (usize, usize),
        /// The first power at which that quotient differs from the series.
        missed_power: usize,
    },
}

/// Which entries of a series' Padé table exist, for all L + M up to its order.
///
/// [`Pade::new`](crate::Pade::new) gives the approximant at an entry.
#[derive(Clone, Debug)]
pub struct PadeTable {
    entries: Array2<Option<Entry>>,
}

/// The image of `value` modulo a prime, where degrees cost no more than in doubles.
pub(crate) fn image(value: &Exact) -> Modular {
    Tracked::new(value, 64).residue()
}

pub(crate) fn check_order(order: usize, given: usize) -> Result<(), PadeError> {
    if order >= given {
        return Err(PadeError::TooFewTerms {
            needed: order.saturating_add(1),
            given,
        });
    }
    if order > MAX_ORDER {
        return Err(PadeError::OrderTooHigh {
            order,
            limit: MAX_ORDER,
        });
    }
    Ok(())
}

impl PadeTable {
    /// The table of these coefficients, constant term first.
    ///
    /// # Errors
    /// If there are none, or the order is past [`MAX_ORDER`].
    pub fn new(coefficients: &[Exact]) -> Result<Self, PadeError> {
        check_order(coefficients.len().saturating_sub(1), coefficients.len())?;
        Ok(Self::of(
            &coefficients.iter().map(image).collect::<Vec<_>>(),
        ))
    }

    pub(crate) fn of(series: &[impl Field]) -> Self {
        let mut entries = Array2::from_elem((series.len(), series.len()), None);
        for order in 0..series.len() {
            let Some(mut walk) = Antidiagonal::new(&series[..=order]) else {
                continue;
            };
            for l in (0..=order).rev() {
                entries[(l, order - l)] = walk.advance_to(l).map(|(p, q)| {
                    let shared = q.lowest_power();
                    let degrees = (p.degree().saturating_sub(shared), q.degree() - shared);
                    match shared {
                        0 if degrees == (l, order - l) => Entry::Exists,
                        0 => Entry::Reduces { degrees },
                        _ => Entry::DoesNotExist {
                            reduced: degrees,
                            missed_power: order + 1 - shared,
                        },
                    }
                });
            }
        }
        Self { entries }
    }

    /// The highest L + M.
    pub fn order(&self) -> usize {
        self.entries.nrows().saturating_sub(1)
    }

    /// The entry `[l/m]`, or `None` if the series is too short for it.
    pub fn entry(&self, l: usize, m: usize) -> Option<Entry> {
        *self.entries.get((l, m))?
    }

    /// Every entry as ((L, M), entry), by rising L and then M.
    pub fn entries(&self) -> impl Iterator<Item = ((usize, usize), Entry)> {
        self.entries
            .indexed_iter()
            .filter_map(|(index, entry)| Some((index, (*entry)?)))
    }

    /// The existing entries nearest to `[l/m]`: first those of the same order, then any nearer.
    pub(crate) fn nearest(&self, l: usize, m: usize) -> Vec<(usize, usize)> {
        let existing = self
            .entries()
            .filter(|(_, entry)| !matches!(entry, Entry::DoesNotExist { .. }));
        let (same, other): (Vec<_>, Vec<_>) = existing
            .map(|(index, _)| index)
            .partition(|(p, q)| p + q == l + m);
        let distance = |&(p, q): &(usize, usize)| p.abs_diff(l) + q.abs_diff(m);
        let closest = |entries: Vec<_>| {
            let least = entries.iter().map(distance).min();
            entries
                .into_iter()
                .filter(move |entry| Some(distance(entry)) == least)
                .take(4)
        };
        closest(same).chain(closest(other)).collect()
    }
}
