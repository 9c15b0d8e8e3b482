//! A central value and a spread that outliers do not move.

use resum_numeric::{Rank, quantile};

/// The median of what many approximants give, and the range that holds the middle 80 % of them.
///
/// The range is a scatter, not a confidence interval: approximants can share a bias.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    value: f64,
    low: f64,
    high: f64,
    /// Half the range of the middle half.
    pub(crate) quartile_scatter: f64,
    count: usize,
}

impl Estimate {
    /// The estimate from the finite ones of `values`, if there are any.
    pub(crate) fn of(values: impl IntoIterator<Item = f64>) -> Option<Self> {
        let mut finite: Vec<f64> = values
            .into_iter()
            .filter(|value| value.is_finite())
            .collect();
        let upper = quantile(&mut finite, 0.75, Rank::Above)?;
        Some(Self {
            quartile_scatter: (upper - quantile(&mut finite, 0.25, Rank::Below)?) / 2.0,
            value: quantile(&mut finite, 0.5, Rank::Midway)?,
            low: quantile(&mut finite, 0.1, Rank::Below)?,
            high: quantile(&mut finite, 0.9, Rank::Above)?,
            count: finite.len(),
        })
    }

    /// The median.
    pub fn value(&self) -> f64 {
        self.value
    }

    /// The lower end of the range.
    pub fn low(&self) -> f64 {
        self.low
    }

    /// The upper end of the range.
    pub fn high(&self) -> f64 {
        self.high
    }

    /// How many approximants contributed.
    pub fn count(&self) -> usize {
        self.count
    }
}

/// The middle one of `values`, which may be infinite.
pub(crate) fn median(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    quantile(&mut Vec::from_iter(values), 0.5, Rank::Below)
}
