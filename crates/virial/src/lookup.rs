//! A bond as a table in r², for the inner loops.

use crate::bond::Bond;
use crate::pieces::{Jet, Value};

/// The cells are spaced as floating-point numbers with this many bits, from 2^−12 to 2^14.
const BITS: u32 = 8;
const SHIFT: u32 = 52 - BITS;
const FIRST: u64 = (1023 - 12) << BITS;
const CELLS: u64 = 26 << BITS;
const TOLERANCE: f64 = 1e-8;

pub(crate) struct Lookup<V> {
    pub(crate) bond: Bond,
    exact: fn(&Bond, f64) -> V,
    /// A cubic for each cell, unless it would be inexact there.
    cells: Vec<Option<[V; 4]>>,
}

impl Lookup<f64> {
    pub(crate) fn of_values(bond: &Bond) -> Self {
        Self::new(bond, Bond::value)
    }
}

impl Lookup<Jet> {
    pub(crate) fn of_jets(bond: &Bond) -> Self {
        Self::new(bond, Bond::jet)
    }
}

impl<V: Value> Lookup<V> {
    fn new(bond: &Bond, exact: fn(&Bond, f64) -> V) -> Self {
        let cell = |index: u64| {
            let [start, end] = [index, index + 1].map(|k| f64::from_bits((FIRST + k) << SHIFT));
            let at = |t: f64| exact(bond, (start + t * (end - start)).sqrt());
            let [a, b, c, d] = [0.0, 0.25, 0.75, 1.0].map(at);
            let cubic = [
                a,
                b * 8.0 - a * (19.0 / 3.0) - c * (8.0 / 3.0) + d,
                (a * 32.0 - b * 56.0 + c * 40.0 - d * 16.0) * (1.0 / 3.0),
                (d - a + (b - c) * 2.0) * (16.0 / 3.0),
            ];
            let has_edge = bond.edges.iter().any(|r| (start..=end).contains(&(r * r)));
            let miss = (horner(&cubic, 0.5) - at(0.5)).size();
            (!has_edge && miss <= TOLERANCE * bond.height).then_some(cubic)
        };
        Self {
            bond: bond.clone(),
            exact,
            cells: (0..CELLS).map(cell).collect(),
        }
    }

    #[inline(always)]
    pub(crate) fn at(&self, square: f64) -> V {
        let bits = square.to_bits();
        match self.cells.get((bits >> SHIFT).wrapping_sub(FIRST) as usize) {
            Some(Some(cubic)) => {
                let within = (bits & ((1 << SHIFT) - 1)) << BITS;
                horner(cubic, f64::from_bits(1.0_f64.to_bits() | within) - 1.0)
            }
            _ => (self.exact)(&self.bond, square.sqrt()),
        }
    }
}

#[inline(always)]
fn horner<V: Value>([a, b, c, d]: &[V; 4], t: f64) -> V {
    ((*d * t + *c) * t + *b) * t + *a
}
