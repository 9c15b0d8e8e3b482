//! The series type, with its arithmetic and calculus.

use resum_numeric::Field;

use crate::SeriesError;

/// The terms a_0 + a_1 x + … + a_k x^k of a power series; later terms are unknown, not zero.
///
/// ```
/// use resum_numeric::Exact;
/// use resum_series::Series;
///
/// let x = Series::variable(Exact::zero(), 4);
/// let exponential = x.exp()?;
/// assert_eq!(exponential.coefficients()[4].to_string(), "1/24");
/// assert_eq!(exponential.ln()?, x);
/// # Ok::<(), resum_series::SeriesError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Series<T>(pub(crate) Vec<T>);

/// Σ a_j b_(n−j) over the shorter slice, pairing the start of `a` with the end of `b`.
pub(crate) fn convolve<T: Field>(zero: T, a: &[T], b: &[T]) -> T {
    let pairs = a
        .iter()
        .zip(b.iter().rev())
        .filter(|(a, b)| !a.is_zero() && !b.is_zero());
    pairs.fold(zero, |sum, (a, b)| sum.plus(&a.times(b)))
}

impl<T: Field> Series<T> {
    /// The series with these coefficients, constant term first.
    ///
    /// # Errors
    /// [`SeriesError::Empty`] if there are none.
    pub fn new(coefficients: Vec<T>) -> Result<Self, SeriesError> {
        if coefficients.is_empty() {
            Err(SeriesError::Empty)
        } else {
            Ok(Self(coefficients))
        }
    }

    /// The constant function, through x^`order`.
    pub fn constant(value: T, order: usize) -> Self {
        let zeros = std::iter::repeat_n(value.int(0), order);
        Self(std::iter::once(value).chain(zeros).collect())
    }

    /// The function `origin` + x. A formula applied to it gives its Taylor series about `origin`.
    pub fn variable(origin: T, order: usize) -> Self {
        let mut series = Self::constant(origin, order);
        if let Some(slope) = series.0.get_mut(1) {
            *slope = slope.int(1);
        }
        series
    }

    /// The coefficients, constant term first.
    pub fn coefficients(&self) -> &[T] {
        &self.0
    }

    /// The coefficients, by value.
    pub fn into_coefficients(self) -> Vec<T> {
        self.0
    }

    /// The highest power known.
    pub fn order(&self) -> usize {
        self.0.len() - 1
    }

    pub(crate) fn int(&self, n: usize) -> T {
        self.0[0].int(n as i64)
    }

    /// The terms through x^`order`, or all if there are fewer.
    pub fn truncated(&self, order: usize) -> Self {
        Self(self.0[..=order.min(self.order())].to_vec())
    }

    /// The sum of the known terms at `x`.
    pub fn evaluate(&self, x: &T) -> T {
        self.0
            .iter()
            .rev()
            .fold(x.int(0), |sum, coefficient| sum.times(x).plus(coefficient))
    }

    /// The sum.
    pub fn plus(&self, other: &Self) -> Self {
        Self(
            self.0
                .iter()
                .zip(&other.0)
                .map(|(a, b)| a.plus(b))
                .collect(),
        )
    }

    /// The difference.
    pub fn minus(&self, other: &Self) -> Self {
        Self(
            self.0
                .iter()
                .zip(&other.0)
                .map(|(a, b)| a.minus(b))
                .collect(),
        )
    }

    /// The product with a number.
    pub fn scaled(&self, factor: &T) -> Self {
        Self(
            self.0
                .iter()
                .map(|coefficient| coefficient.times(factor))
                .collect(),
        )
    }

    /// The product.
    pub fn times(&self, other: &Self) -> Self {
        let order = self.order().min(other.order());
        Self(
            (0..=order)
                .map(|n| convolve(self.int(0), &self.0, &other.0[..=n]))
                .collect(),
        )
    }

    /// The quotient.
    ///
    /// # Errors
    /// [`SeriesError::ZeroConstant`] if the divisor vanishes at zero.
    pub fn over(&self, divisor: &Self) -> Result<Self, SeriesError> {
        let inverse = divisor.0[0].inverse().ok_or(SeriesError::ZeroConstant)?;
        let mut quotient = Vec::with_capacity(self.0.len());
        for term in self.0.iter().take(divisor.0.len()) {
            let known = convolve(self.int(0), &divisor.0[1..], &quotient);
            quotient.push(term.minus(&known).times(&inverse));
        }
        Ok(Self(quotient))
    }

    /// The reciprocal.
    ///
    /// # Errors
    /// [`SeriesError::ZeroConstant`] if the series vanishes at zero.
    pub fn recip(&self) -> Result<Self, SeriesError> {
        Self::constant(self.int(1), self.order()).over(self)
    }

    /// The derivative, which has one term fewer.
    ///
    /// # Errors
    /// [`SeriesError::Empty`] for a series of one term, which says nothing of its slope.
    pub fn derivative(&self) -> Result<Self, SeriesError> {
        Self::new(
            self.0
                .iter()
                .enumerate()
                .skip(1)
                .map(|(n, a)| a.times(&self.int(n)))
                .collect(),
        )
    }

    /// The integral from zero, which has one term more.
    pub fn integral(&self) -> Self {
        // Only a double that is already infinite or NaN fails to divide, and it stays so.
        let terms = self
            .0
            .iter()
            .zip(1..)
            .map(|(a, n)| a.over(&self.int(n)).unwrap_or_else(|| a.clone()));
        Self(std::iter::once(self.int(0)).chain(terms).collect())
    }
}
