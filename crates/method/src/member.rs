//! What `auto` asks of the methods that it combines.

use resum_numeric::{Complex64, Exact};

/// Which of a method's approximants of one order is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variant {
    /// The one that the method's name stands for.
    Default,
    /// The one with this number in the method's own list.
    Listed(usize),
    /// The median of that list.
    Median,
}

/// Where a value is wanted.
#[derive(Clone, Copy)]
pub enum Point<'a> {
    /// On the real axis of a real series, where the quick paths serve.
    Double(f64),
    /// The same, but a method that would need its exact path may give up.
    DoubleOnly(f64),
    Exact(&'a Exact),
}

impl Point<'_> {
    pub fn real(self) -> Option<f64> {
        match self {
            Self::Double(x) | Self::DoubleOnly(x) => Some(x),
            Self::Exact(x) => x.is_real().then(|| x.to_f64()),
        }
    }
}

/// What an approximant tells `auto` of one number.
#[derive(Clone, Copy, Debug)]
pub struct Reading {
    pub value: Complex64,
    /// For a median of approximants, their median distance from the value.
    pub scatter: Option<f64>,
    /// Its rounding error, where that may be the same at every order and so not show as a change.
    pub rounding: f64,
    /// For a median, the approximant to sample in its place.
    pub representative: Option<Variant>,
}

impl Reading {
    /// A value of the reduced series that was integrated in doubles from g(0) = 1.
    pub fn integrated(value: f64) -> Self {
        let size = value.abs().max((100.0 * value.abs()).min(1.0));
        Self {
            rounding: 16.0 * f64::EPSILON * size,
            ..Self::of(value)
        }
    }

    pub fn of(value: impl Into<Complex64>) -> Self {
        Self {
            value: value.into(),
            scatter: None,
            rounding: 0.0,
            representative: None,
        }
    }
}

/// A number on which many approximants vote: their median, and the range of most of them.
#[derive(Clone, Copy, Debug)]
pub struct Vote {
    pub value: f64,
    pub low: f64,
    pub high: f64,
    /// Half the range of their middle half.
    pub quartile_scatter: f64,
}

impl Vote {
    pub fn scatter(self) -> f64 {
        (self.high - self.low) / 2.0
    }
}

/// A singularity on which many approximants agree.
#[derive(Clone, Copy, Debug)]
pub struct Surveyed {
    pub position: Vote,
    /// The imaginary part of the position, unless it is real.
    pub imaginary: Option<f64>,
    pub exponent: Option<Vote>,
    /// The B of B (1 − x/position)^(−exponent), which does not depend on the unit of x.
    pub amplitude: Option<Vote>,
}

/// All such singularities of a series.
#[derive(Clone, Debug)]
pub struct Survey {
    pub singularities: Vec<Surveyed>,
    /// The first on the positive axis.
    pub physical: Option<Surveyed>,
}
