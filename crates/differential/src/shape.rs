//! The degrees of an equation's polynomials.

use std::fmt;

/// The highest order of an equation.
pub(crate) const HIGHEST_ORDER: usize = 4;
/// The highest degree of P in a family.
const HIGHEST_INHOMOGENEOUS: usize = 10;

/// How the equation behaves at x = 0. The forms are shown at second order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Origin {
    /// Q₂ f″ + Q₁ f′ + Q₀ f = P.
    Ordinary,
    /// x² Q₂ f″ + x Q₁ f′ + Q₀ f = P: the usual form, and that of hypergeometric series.
    #[default]
    Regular,
    /// x³ Q₂ f″ + x Q₁ f′ + Q₀ f = P, for series that diverge factorially.
    Irregular,
}

/// The order of an equation and the degrees of its polynomials.
///
/// If the series has leading zeros or is even, so that f = xᵐ g(xˢ), the equation is that of g.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    pub(crate) degrees: Vec<usize>,
    pub(crate) inhomogeneous: Option<usize>,
    pub(crate) origin: Origin,
}

impl Origin {
    /// The lowest power of x that multiplies xᵏ f⁽ᵏ⁾.
    pub(crate) fn lowest_shift(self, k: usize, order: usize) -> usize {
        match self {
            Self::Ordinary => order - k,
            Self::Regular => 0,
            Self::Irregular => usize::from(k == order),
        }
    }

    /// The first power of x at which the equation is a condition on the Q, and does not fix P.
    pub(crate) fn first_row(self, order: usize, inhomogeneous: Option<usize>) -> usize {
        let idle = if self == Self::Ordinary { order } else { 0 };
        inhomogeneous.map_or(idle, |degree| degree.saturating_add(idle + 1))
    }
}

impl Shape {
    /// A homogeneous equation with these degrees of Q₀, Q₁, …: from two to five of them.
    pub fn new(degrees: &[usize]) -> Self {
        Self {
            degrees: degrees.to_vec(),
            inhomogeneous: None,
            origin: Origin::Regular,
        }
    }

    /// Adds a right-hand side P of this degree.
    #[must_use]
    pub fn inhomogeneous(self, degree: usize) -> Self {
        Self {
            inhomogeneous: Some(degree),
            ..self
        }
    }

    /// Sets the form at x = 0.
    #[must_use]
    pub fn origin(self, origin: Origin) -> Self {
        Self { origin, ..self }
    }

    /// The order of the equation.
    pub fn order(&self) -> usize {
        self.degrees.len().saturating_sub(1)
    }

    /// How many coefficients determine the equation. Each imposed fact saves one.
    pub fn terms(&self) -> usize {
        let first = self.origin.first_row(self.order(), self.inhomogeneous);
        let add = |sum: usize, degree: &usize| sum.saturating_add(*degree).saturating_add(1);
        self.degrees.iter().fold(first, add).saturating_sub(1)
    }

    /// The usual shapes of first and second order that `terms` coefficients determine: those whose
    /// degrees differ by at most one, with a P of up to a third of the terms.
    pub fn family(terms: usize) -> Vec<Self> {
        (1..=2)
            .flat_map(|order| Self::balanced(terms, order, Origin::Regular, 1))
            .collect()
    }

    /// The highest power of x that multiplies each xᵏ f⁽ᵏ⁾.
    pub(crate) fn tops(&self) -> impl Iterator<Item = usize> {
        let lowest = |k| self.origin.lowest_shift(k, self.order());
        self.degrees
            .iter()
            .enumerate()
            .map(move |(k, degree)| lowest(k) + degree)
    }

    /// The shapes that take `terms` coefficients and whose tops differ by at most `spread`.
    pub(crate) fn balanced(terms: usize, order: usize, origin: Origin, spread: usize) -> Vec<Self> {
        let highest = (terms / 3).min(HIGHEST_INHOMOGENEOUS);
        let right_sides = [None].into_iter().chain((0..=highest).map(Some));
        let mut shapes = Vec::new();
        for (inhomogeneous, pattern) in
            right_sides.flat_map(|p| patterns(order, spread).map(move |d| (p, d)))
        {
            let lowest = |k| origin.lowest_shift(k, order);
            let fixed =
                origin.first_row(order, inhomogeneous) + pattern.iter().sum::<usize>() + order;
            let rest = (terms + (0..=order).map(lowest).sum::<usize>()).checked_sub(fixed);
            let degrees = rest
                .filter(|rest| rest % (order + 1) == 0)
                .and_then(|rest| {
                    let degree =
                        |k: usize| (rest / (order + 1) + pattern[k]).checked_sub(lowest(k));
                    (0..=order).map(degree).collect()
                });
            shapes.extend(degrees.map(|degrees| Self {
                degrees,
                inhomogeneous,
                origin,
            }));
        }
        shapes
    }
}

/// Every list of `order` + 1 numbers from 0 to `spread` that holds a 0.
fn patterns(order: usize, spread: usize) -> impl Iterator<Item = Vec<usize>> {
    let base = spread + 1;
    let digits = move |code: usize| {
        (0..=order as u32)
            .map(|k| code / base.pow(k) % base)
            .collect()
    };
    (0..base.pow(order as u32 + 1))
        .map(digits)
        .filter(|list: &Vec<usize>| list.contains(&0))
}

impl fmt::Display for Shape {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            formatter,
            "order {}, degrees {:?}",
            self.order(),
            self.degrees
        )?;
        match self.inhomogeneous {
            Some(degree) => write!(formatter, ", right side of degree {degree}")?,
            None => write!(formatter, ", homogeneous")?,
        }
        match self.origin {
            Origin::Ordinary => write!(formatter, ", ordinary at 0"),
            Origin::Regular => Ok(()),
            Origin::Irregular => write!(formatter, ", irregular at 0"),
        }
    }
}
