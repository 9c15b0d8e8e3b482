//! The series that the quotient must match, once what is known has been taken out of it.

use resum_numeric::{Exact, Field, Poly};
use resum_product::Rational;
use resum_series::Series;

use crate::table::image;
use crate::{Entry, MAX_ORDER, PadeError, PadeTable, approximate};

/// The approximant is c·x^`zeros`·(P/Q)^`alpha`, which grows like x^`exponent`.
#[derive(Clone, Debug)]
pub(crate) struct Power {
    pub(crate) zeros: usize,
    pub(crate) alpha: Exact,
    pub(crate) exponent: Exact,
}

/// One entry of one series.
#[derive(Clone, Debug)]
pub(crate) struct Problem {
    /// Exactly the terms that are used.
    pub(crate) coefficients: Vec<Exact>,
    pub(crate) l: usize,
    pub(crate) m: usize,
    /// A, if Q must contain 1 + A·x.
    pub(crate) node: Option<Exact>,
    pub(crate) power: Option<Power>,
}

impl Problem {
    /// The degree of Q that is left to fit.
    pub(crate) fn free_degree(&self) -> usize {
        self.m - usize::from(self.node.is_some())
    }

    pub(crate) fn is_real(&self) -> bool {
        let alpha = self.power.iter().map(|power| &power.alpha);
        self.coefficients
            .iter()
            .chain(&self.node)
            .chain(alpha)
            .all(Exact::is_real)
    }

    /// The series whose plain approximant is wanted, in the scalar type of `like`.
    pub(crate) fn target<T: Field>(&self, coefficients: &[Exact], like: &T) -> Option<Vec<T>> {
        let zeros = self.power.as_ref().map_or(0, |power| power.zeros);
        let terms = coefficients[zeros..]
            .iter()
            .map(|coefficient| like.exact(coefficient));
        let mut series = Series::new(terms.collect::<Option<_>>()?).ok()?;
        if let Some(power) = &self.power {
            let normalised = series.scaled(&series.coefficients()[0].inverse()?);
            series = normalised.pow(&like.exact(&power.alpha)?.inverse()?).ok()?;
        }
        if let Some(node) = &self.node {
            let linear = Poly::new(vec![like.int(1), like.exact(node)?]);
            series =
                series.times(&Series::new(linear.taylor_at(&like.int(0), series.order())).ok()?);
        }
        Some(series.into_coefficients())
    }

    /// The fitted quotient, without the imposed root.
    pub(crate) fn fit<T: Field>(&self, like: &T) -> Option<Rational<T>> {
        approximate(
            &self.target(&self.coefficients, like)?,
            self.l,
            self.free_degree(),
        )
    }

    /// Puts the imposed root back.
    pub(crate) fn complete<T: Field>(&self, fitted: Rational<T>, like: &T) -> Option<Rational<T>> {
        match &self.node {
            Some(node) => fitted.over_linear(&like.exact(node)?),
            None => Some(fitted),
        }
    }

    /// P/Q in the scalar type of `like`, or `None` if it does not exist.
    pub(crate) fn solve<T: Field>(&self, like: &T) -> Option<Rational<T>> {
        self.complete(self.fit(like)?, like)
    }

    /// The same problem one step back along the diagonal.
    pub(crate) fn earlier(&self) -> Option<Self> {
        let (l, m) = (
            self.l.checked_sub(1)?,
            (self.free_degree() > 0).then(|| self.m - 1)?,
        );
        let coefficients = self.coefficients[..self.coefficients.len() - 2].to_vec();
        Some(Self {
            coefficients,
            l,
            m,
            ..self.clone()
        })
    }

    /// Why the entry does not exist, and which near it do, given all the `available` terms.
    pub(crate) fn explain_absence(&self, available: &[Exact]) -> PadeError {
        let count = available
            .len()
            .min(self.coefficients.len() + 2)
            .min(MAX_ORDER + 1);
        let target = self.target(&available[..count], &image(&Exact::zero()));
        let table = PadeTable::of(&target.unwrap_or_default());
        let (l, free) = (self.l, self.free_degree());
        let completed = |(p, q): (usize, usize)| (p, q + self.m - free);
        let (reduced, missed_power) = match table.entry(l, free) {
            Some(Entry::DoesNotExist {
                reduced,
                missed_power,
            }) => (reduced, missed_power),
            _ => ((0, 0), 0),
        };
        PadeError::DoesNotExist {
            entry: (l, self.m),
            reduced: completed(reduced),
            missed_power: missed_power + self.power.as_ref().map_or(0, |power| power.zeros),
            nearest: table.nearest(l, free).into_iter().map(completed).collect(),
        }
    }
}
