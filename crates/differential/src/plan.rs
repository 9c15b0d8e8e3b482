//! The linear system that determines an equation.

use resum_numeric::{Field, Poly};

use crate::Shape;

/// An unknown: the coefficient of x^shift · xᵏ f⁽ᵏ⁾.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Unknown {
    pub(crate) shift: usize,
    pub(crate) k: usize,
}

/// n (n − 1) … (n − k + 1).
pub(crate) fn falling(n: usize, k: usize) -> i64 {
    (0..k).map(|i| n as i64 - i as i64).product()
}

/// The same for any number.
pub(crate) fn falling_power<T: Field>(x: &T, k: usize) -> T {
    (0..k as i64).fold(x.int(1), |product, i| product.times(&x.minus(&x.int(i))))
}

impl Unknown {
    /// What this multiplies at xⁿ.
    pub(crate) fn entry<T: Field>(self, terms: &[T], n: usize) -> T {
        match n.checked_sub(self.shift) {
            Some(m) => terms[m].times(&terms[m].int(falling(m, self.k))),
            None => terms[0].int(0),
        }
    }
}

/// What the user knows, in the variable of the fit.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Known<T> {
    pub(crate) singularity: Option<T>,
    pub(crate) exponent: Option<T>,
}

impl<T> Known<T> {
    pub(crate) const NOTHING: Self = Self {
        singularity: None,
        exponent: None,
    };

    pub(crate) fn count(&self) -> usize {
        usize::from(self.singularity.is_some()) + usize::from(self.exponent.is_some())
    }

    pub(crate) fn map<U>(&self, convert: impl Fn(&T) -> U) -> Known<U> {
        Known {
            singularity: self.singularity.as_ref().map(&convert),
            exponent: self.exponent.as_ref().map(&convert),
        }
    }
}

/// How a recognised equation was confirmed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Evidence {
    /// The coefficients that it reproduces beyond those that determine it, and that could refute it.
    pub(crate) surplus: usize,
    /// All that it reproduces beyond those.
    pub(crate) spare: usize,
    /// The relative error allowed in them, unless it reproduces them exactly.
    pub(crate) tolerance: Option<f64>,
}

/// Which unknowns to solve for, and from which powers of x.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Plan {
    /// In rising order, so that the first dependent one gives the lowest degrees.
    pub(crate) unknowns: Vec<Unknown>,
    pub(crate) rows: Vec<usize>,
    /// The powers below this one fix P.
    pub(crate) first_row: usize,
    /// How many coefficients the equation reproduces.
    pub(crate) terms: usize,
    pub(crate) evidence: Option<Evidence>,
}

impl Plan {
    pub(crate) fn new(shape: &Shape, facts: usize) -> Self {
        let shifts = |(k, top)| {
            (shape.origin.lowest_shift(k, shape.order())..=top)
                .map(move |shift| Unknown { shift, k })
        };
        let mut unknowns: Vec<_> = shape.tops().enumerate().flat_map(shifts).collect();
        unknowns.sort_unstable();
        let first_row = shape.origin.first_row(shape.order(), shape.inhomogeneous);
        let terms = shape.terms().saturating_sub(facts);
        Self {
            unknowns,
            rows: (first_row..terms).collect(),
            first_row,
            terms,
            evidence: None,
        }
    }

    pub(crate) fn order(&self) -> usize {
        self.unknowns
            .iter()
            .map(|unknown| unknown.k)
            .max()
            .unwrap_or(0)
    }

    pub(crate) fn tolerance(&self) -> Option<f64> {
        self.evidence?.tolerance
    }

    /// One row for each power of x, and one for each known fact.
    pub(crate) fn matrix<T: Field>(&self, terms: &[T], known: &Known<T>) -> Option<Vec<Vec<T>>> {
        let row = |&n: &usize| self.unknowns.iter().map(|u| u.entry(terms, n)).collect();
        let mut rows: Vec<Vec<T>> = self.rows.iter().map(row).collect();
        if let Some(at) = &known.singularity {
            let order = self.order();
            let entry = |u: &Unknown| {
                if u.k == order {
                    at.powi(u.shift as i64)
                } else {
                    Some(at.int(0))
                }
            };
            rows.push(self.unknowns.iter().map(entry).collect::<Option<_>>()?);
        }
        if let Some(exponent) = &known.exponent {
            // The highest power of x must cancel when f = x^exponent.
            let top = self.unknowns.last()?.shift;
            let entry = |u: &Unknown| {
                falling_power(exponent, u.k).times(&exponent.int((u.shift == top).into()))
            };
            rows.push(self.unknowns.iter().map(entry).collect());
        }
        Some(rows)
    }

    /// The polynomials Q that a solution of the system stands for, less any that vanish at the top.
    pub(crate) fn polynomials<T: Field>(&self, solution: &[T]) -> Option<Vec<Poly<T>>> {
        let zeros = vec![solution.first()?.int(0); self.unknowns.last()?.shift + 1];
        let mut q = vec![zeros; self.order() + 1];
        for (unknown, value) in self.unknowns.iter().zip(solution) {
            q[unknown.k][unknown.shift] = value.clone();
        }
        let mut q: Vec<_> = q.into_iter().map(Poly::new).collect();
        q.truncate(q.iter().rposition(|poly| !poly.is_zero())? + 1);
        Some(q)
    }
}
