//! The functions of f that an equation is linear in, and their Taylor coefficients.

use std::ops::{Add, Div, Mul, Sub};

/// Doubles, complex doubles or double-doubles.
pub(crate) trait Scalar:
    Copy + From<f64> + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
}

impl<T> Scalar for T where
    T: Copy + From<f64> + Add<Output = T> + Sub<Output = T> + Mul<Output = T> + Div<Output = T>
{
}

/// What a polynomial multiplies. Writing f f′ as (f²)′, and so on, saves most products of series.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Monomial {
    /// A power of f up to the third, differentiated up to twice.
    Power { degree: usize, primes: usize },
    /// f′².
    SlopeSquared,
}

/// The place of (x f′)² after the powers of f.
const SLOPE_SQUARED: usize = 4;

/// The coefficients of one power of x in 1, f, f², f³ and (x f′)².
pub(crate) type Column<T> = [T; 5];

impl Monomial {
    /// Its degree in f.
    pub(crate) fn degree(self) -> usize {
        match self {
            Self::Power { degree, .. } => degree,
            Self::SlopeSquared => 2,
        }
    }

    /// How many times it differentiates.
    pub(crate) fn primes(self) -> usize {
        match self {
            Self::Power { primes, .. } => primes,
            Self::SlopeSquared => 2,
        }
    }

    /// The coefficient of xⁿ in x^primes times the monomial, from column `n`.
    #[inline(always)]
    pub(crate) fn coefficient<T: Scalar>(self, n: f64, column: &Column<T>) -> T {
        match self {
            Self::Power { degree, primes: 0 } => column[degree],
            Self::Power { degree, primes: 1 } => column[degree] * n.into(),
            Self::Power { degree, .. } => column[degree] * (n * (n - 1.0)).into(),
            Self::SlopeSquared => column[SLOPE_SQUARED],
        }
    }

    /// The factor by which x^primes times the monomial exceeds f^degree, for f = x^`exponent`.
    pub(crate) fn on_power_law(self, exponent: f64) -> f64 {
        let column = [1.0, 1.0, 1.0, 1.0, exponent * exponent];
        self.coefficient(self.degree() as f64 * exponent, &column)
    }
}

/// The series of f and of its powers, built one coefficient of f at a time.
pub(crate) struct Powers<T> {
    pub(crate) columns: Vec<Column<T>>,
    /// The coefficients of x f′.
    slope: Vec<T>,
    /// Whether (x f′)² is kept in place of f³. No equation has both.
    with_slope: bool,
}

impl<T: Scalar> Powers<T> {
    pub(crate) fn new(mut monomials: impl Iterator<Item = Monomial>) -> Self {
        Self {
            columns: Vec::new(),
            slope: Vec::new(),
            with_slope: monomials.any(|monomial| monomial == Monomial::SlopeSquared),
        }
    }

    pub(crate) fn start(&mut self, constant: T) {
        let square = constant * constant;
        self.columns.clear();
        self.columns
            .push([1.0.into(), constant, square, square * constant, 0.0.into()]);
        self.slope.clear();
        self.slope.push(0.0.into());
    }

    /// The coefficients of f so far.
    pub(crate) fn terms(&self) -> impl DoubleEndedIterator<Item = T> + ExactSizeIterator {
        self.columns.iter().map(|column| column[1])
    }

    /// The next column, were the next coefficient of f zero.
    #[inline(always)]
    pub(crate) fn next_without_term(&self) -> Column<T> {
        let zero = T::from(0.0);
        let (mut square, mut other) = (zero, zero);
        let inner = &self.columns[1..];
        let pairs = inner.iter().zip(inner.iter().rev());
        if self.with_slope {
            let slopes = self.slope[1..].iter().zip(self.slope[1..].iter().rev());
            for ((a, b), (&c, &d)) in pairs.zip(slopes) {
                (square, other) = (square + a[1] * b[1], other + c * d);
            }
            return [zero, zero, square, zero, other];
        }
        for (a, b) in pairs {
            (square, other) = (square + a[1] * b[1], other + a[1] * b[2]);
        }
        [
            zero,
            zero,
            square,
            other + square * self.columns[0][1],
            zero,
        ]
    }

    /// How any later column changes with its coefficient of f.
    #[inline(always)]
    pub(crate) fn sensitivity(&self) -> Column<T> {
        let [one, f, square, _, zero] = self.columns[0];
        [zero, one, f + f, square * 3.0.into(), zero]
    }

    /// Appends `term` to f, given the column [without it](Self::next_without_term).
    #[inline(always)]
    pub(crate) fn push(&mut self, mut column: Column<T>, term: T) {
        let sensitivity = self.sensitivity();
        for degree in 1..=3 {
            column[degree] = column[degree] + sensitivity[degree] * term;
        }
        self.slope.push(term * (self.columns.len() as f64).into());
        self.columns.push(column);
    }
}
