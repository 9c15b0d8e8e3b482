//! The error of a recognised form that few coefficients confirm.
//!
//! The pattern may end with the next term, so its confirmation counts for nothing: the interval also
//! holds the blend of the terms that the form was fitted to.

use resum_numeric::Field;

use crate::combination::Combination;
use crate::verdict::{Located, Verdict};

/// Within this share of the radius of convergence, the confirming terms narrow the interval.
const INNER: f64 = 0.25;

#[derive(Debug)]
pub(crate) struct Doubt {
    /// The methods on the terms that determine the form.
    pub(crate) blend: Combination,
    /// How many terms that leaves out.
    pub(crate) left_out: usize,
}

impl Doubt {
    /// The share of the blend's error that is left at a distance `u` by knowing the later terms.
    pub(crate) fn share_at(&self, u: f64) -> f64 {
        (u / INNER).min(1.0).powi(self.left_out as i32)
    }
}

impl Verdict {
    /// Widens the interval by `share` of the way to the far end of that of `other`.
    pub(crate) fn reaching(self, other: Option<&Self>, share: f64) -> Self {
        let width = || {
            let other = other?;
            let distance = (self.value.big() - other.value.big()).to_c64().norm();
            let beyond = other.width?.max(other.bound.unwrap_or(0.0));
            Some(self.width? + share * (distance + beyond))
        };
        Self {
            width: width(),
            ..self
        }
    }
}

impl Located {
    /// Widens the intervals to hold those of `other`. The amplitude keeps none.
    pub(crate) fn reaching(self, other: Option<&Self>) -> Self {
        Self {
            position: (self.position).reaching(other.map(|other| &other.position), 1.0),
            exponent: (self.exponent).reaching(other.map(|other| &other.exponent), 1.0),
            amplitude_share: None,
            ..self
        }
    }
}
