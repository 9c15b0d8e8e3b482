//! The error of a recognised form that few coefficients confirm.
//!
//! The pattern may end with the next term, so its confirmation counts for nothing: the interval also
//! holds the blend of all methods, in which the orders that follow the pattern are repeats.

use resum_numeric::{Field, Polar};

use crate::infinity::AtInfinity;
use crate::verdict::{Located, Verdict};

impl Verdict {
    /// Widens the interval to the far end of that of `other`.
    pub(crate) fn reaching(self, other: Option<&Self>) -> Self {
        let width = || {
            let other = other?;
            let distance = (self.value.big() - other.value.big()).to_c64().magnitude();
            let beyond = other.width?.max(other.bound.unwrap_or(0.0));
            Some(self.width? + distance + beyond)
        };
        Self {
            width: width(),
            ..self
        }
    }
}

impl AtInfinity {
    /// Widens the intervals to hold those of `other`; without it there are none.
    #[must_use]
    pub fn reaching(self, other: Option<&Self>) -> Self {
        Self {
            exponent: (self.exponent).reaching(other.map(|other| &other.exponent)),
            amplitude: (self.amplitude).reaching(other.map(|other| &other.amplitude)),
        }
    }
}

impl Located {
    /// Widens the intervals to hold those of `other`. The amplitude keeps none.
    pub(crate) fn reaching(self, other: Option<&Self>) -> Self {
        Self {
            position: (self.position).reaching(other.map(|other| &other.position)),
            exponent: (self.exponent).reaching(other.map(|other| &other.exponent)),
            amplitude_share: None,
            ..self
        }
    }
}
