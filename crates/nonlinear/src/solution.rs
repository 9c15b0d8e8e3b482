//! The solution of one equation that has the given series.

use std::sync::{Mutex, PoisonError};

use qd::Quad;

use crate::equation::{Equation, Expansion};
use crate::path::{Path, Reached};

/// The terms of the series at the origin, where the equation is singular. They must outnumber
/// those that are given.
pub(crate) const ORIGIN_TERMS: usize = 48;
/// The relative error within which a coefficient counts as predicted.
const PREDICTED: f64 = 1e-24;

#[derive(Debug)]
pub(crate) struct Solution {
    equation: Equation<Quad>,
    given: Vec<Quad>,
    integrable: Equation<f64>,
    at_origin: Vec<f64>,
    /// The share of its reach for which the series at the origin is used.
    share: f64,
    /// Along the positive and the negative axis.
    paths: [Mutex<Option<Path>>; 2],
}

fn expand(equation: &Equation<Quad>, given: &[Quad], count: usize) -> Vec<f64> {
    let mut expansion = Expansion::new(equation);
    expansion.run(equation, 0, given, count);
    expansion.powers.terms().map(|term| term.0).collect()
}

impl Solution {
    /// `None` if the equation does not determine the later coefficients.
    pub(crate) fn new(equation: Equation<Quad>, given: &[Quad]) -> Option<Self> {
        let at_origin = expand(&equation, given, ORIGIN_TERMS);
        at_origin.iter().all(|a| a.is_finite()).then(|| Self {
            integrable: equation.differential().map(|c| c.0),
            equation,
            given: given.to_vec(),
            at_origin,
            share: 1.0,
            paths: Default::default(),
        })
    }

    /// The same, with the series at the origin used for only this `share` of its reach.
    pub(crate) fn starting_at(&self, share: f64) -> Self {
        Self {
            equation: self.equation.clone(),
            given: self.given.clone(),
            integrable: self.integrable.clone(),
            at_origin: self.at_origin.clone(),
            share,
            paths: Default::default(),
        }
    }

    /// Whether the equation yields the last `count` given coefficients from the others. The
    /// elimination alone cannot tell, since it only bounds its rounding errors.
    pub(crate) fn predicts_last(&self, count: usize) -> bool {
        let known = self.given.len() - count;
        let mut expansion = Expansion::new(&self.equation);
        expansion.run(&self.equation, 0, &self.given[..known], self.given.len());
        let size = self.given[known - 1..]
            .iter()
            .fold(0.0, |size: f64, a| size.max(a.0.abs()));
        let mut pairs = expansion.powers.terms().zip(&self.given).skip(known);
        pairs.all(|(own, &given)| (own - given).0.abs() <= PREDICTED * size)
    }

    /// Its first `count` coefficients.
    pub(crate) fn series(&self, count: usize) -> Vec<f64> {
        let known = self.at_origin.get(..count);
        known.map_or_else(
            || expand(&self.equation, &self.given, count),
            <[f64]>::to_vec,
        )
    }

    /// Its coefficient `n`, which is below [`ORIGIN_TERMS`].
    pub(crate) fn coefficient(&self, n: usize) -> f64 {
        self.at_origin[n]
    }

    pub(crate) fn value(&self, x: f64) -> Option<Reached> {
        let path = &self.paths[usize::from(x.is_sign_negative())];
        let mut path = path.lock().unwrap_or_else(PoisonError::into_inner);
        path.get_or_insert_with(|| Path::new(&self.at_origin, self.share, x.signum()))
            .follow(&self.integrable, &self.at_origin, x)
            .filter(|reached| reached.value.is_finite())
    }
}
