//! A number with its interval.

use resum_numeric::Number;

/// A number with its uncertainty.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Estimate {
    /// For a named method, that of its approximant of the coefficients as given.
    pub value: Number,
    /// A 95 % interval for the true value, noise and truncation together, or `None` if none can be
    /// given. For a complex value it bounds the real part; the imaginary part has the same width.
    pub interval: Option<Interval>,
    /// The half-width that comes from the series being cut short, if it can be judged.
    pub truncation: Option<f64>,
    /// What comes from the uncertainties of the coefficients; `None` if they are exact.
    pub noise: Option<Noise>,
}

/// The numbers from `low` to `high`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Interval {
    /// The lower end.
    pub low: f64,
    /// The upper end.
    pub high: f64,
}

impl Interval {
    /// From `low` to `high`.
    pub fn new(low: f64, high: f64) -> Self {
        Self { low, high }
    }

    /// Whether `value` lies inside, the ends included.
    pub fn contains(&self, value: f64) -> bool {
        (self.low..=self.high).contains(&value)
    }

    /// Half the distance between the ends.
    pub fn half_width(&self) -> f64 {
        self.high / 2.0 - self.low / 2.0
    }
}

/// The spread of a number when the coefficients are sampled within their uncertainties.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Noise {
    /// The 2.5 % and 97.5 % quantiles of the samples that gave a number.
    pub interval: Interval,
    /// The share of samples that gave none, from 0 to 1.
    pub failed: f64,
    /// The n of the coefficient a_n whose uncertainty matters most.
    pub dominant: Option<usize>,
}
