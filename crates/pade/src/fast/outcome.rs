//! What is asked of a sample, and what it answers.

use super::MAX_POWER;

/// A finite double and an estimate of its absolute rounding error.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    value: f64,
    error: f64,
}

impl Estimate {
    /// Pairs a value with its error; `None` unless both are finite.
    #[inline]
    pub fn new(value: f64, error: f64) -> Option<Self> {
        (value.is_finite() && error.is_finite()).then_some(Self {
            value,
            error: error.abs(),
        })
    }

    /// The value, however large its error.
    #[inline]
    pub fn value(self) -> f64 {
        self.value
    }

    /// The estimated absolute error.
    #[inline]
    pub fn error(self) -> f64 {
        self.error
    }

    /// The value, if its relative error is at most `tolerance`.
    #[inline]
    pub fn within(self, tolerance: f64) -> Option<f64> {
        (self.error <= tolerance * self.value.abs()).then_some(self.value)
    }
}

/// What to compute for each sample.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Quantity {
    /// The value at a real point.
    Value(f64),
    /// The coefficient of this power of x in the re-expansion.
    Coefficient(usize),
    /// x_c of the singularity that continues the central one.
    Position,
    /// Its α, in f ≈ C / (x_c − x)^α.
    Exponent,
    /// Its C.
    Amplitude,
}

/// One quantity of one sample.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Outcome {
    /// The quantity, with its rounding error.
    Found(Estimate),
    /// There is none: a branch point lies before the point, or the singularity has gone.
    Absent,
    /// Doubles cannot tell: the sample is degenerate or too ill-conditioned, or it overflows.
    Unsure,
}

impl Quantity {
    /// The highest power asked for that is within the limit.
    #[doc(hidden)]
    pub fn highest_power(quantities: &[Self]) -> Option<usize> {
        let powers = quantities.iter().filter_map(|quantity| match *quantity {
            Self::Coefficient(power) if power <= MAX_POWER => Some(power),
            _ => None,
        });
        powers.max()
    }

    /// Whether this is the position, exponent or amplitude of the singularity.
    pub fn is_of_singularity(self) -> bool {
        matches!(self, Self::Position | Self::Exponent | Self::Amplitude)
    }
}

impl Outcome {
    /// [`Found`](Self::Found) if both numbers are finite, or else [`Unsure`](Self::Unsure).
    #[inline]
    pub fn new(value: f64, error: f64) -> Self {
        Estimate::new(value, error).map_or(Self::Unsure, Self::Found)
    }
}
