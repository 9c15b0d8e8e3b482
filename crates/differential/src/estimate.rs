//! A central value and a spread that outliers do not move.

/// The median of what many approximants give, and the range that holds the middle 80 % of them.
///
/// The range is a scatter, not a confidence interval: approximants can share a bias.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    value: f64,
    low: f64,
    high: f64,
    count: usize,
}

impl Estimate {
    /// The estimate from the finite ones of `values`, if there are any.
    pub(crate) fn of(values: impl IntoIterator<Item = f64>) -> Option<Self> {
        let mut sorted: Vec<f64> = values
            .into_iter()
            .filter(|value| value.is_finite())
            .collect();
        sorted.sort_by(f64::total_cmp);
        let last = sorted.len().checked_sub(1)?;
        Some(Self {
            value: sorted[last / 2].midpoint(sorted[last.div_ceil(2)]),
            low: sorted[last / 10],
            high: sorted[last - last / 10],
            count: sorted.len(),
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
    let mut values: Vec<f64> = values.into_iter().collect();
    let middle = values.len().checked_sub(1)? / 2;
    Some(*values.select_nth_unstable_by(middle, f64::total_cmp).1)
}
