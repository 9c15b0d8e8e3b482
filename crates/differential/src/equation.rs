//! A differential equation with the start of its series solution.

use resum_numeric::{Complex64, Field, Polar, Poly, log2_largest, roots_c64};
use resum_series::root_test;

use crate::elimination::Elimination;
use crate::plan::{Known, Plan, Unknown};

/// Σ xᵏ q\[k\](x) f⁽ᵏ⁾ = p(x), of order one or more.
#[derive(Clone, Debug)]
pub(crate) struct Equation<T> {
    pub(crate) q: Vec<Poly<T>>,
    pub(crate) p: Poly<T>,
    /// The coefficients that were fitted; never empty.
    pub(crate) start: Vec<T>,
}

/// x p′(x).
fn theta<T: Field>(poly: &Poly<T>) -> Poly<T> {
    let terms = poly.coefficients().iter().zip(0..);
    Poly::new(terms.map(|(c, n)| c.times(&c.int(n))).collect())
}

impl<T: Field> Equation<T> {
    /// Solves the plan's system with a scalar that knows when it is zero.
    pub(crate) fn fit(plan: &Plan, terms: &[T], known: &Known<T>) -> Option<Self> {
        let elimination = Elimination::new(plan.matrix(terms, known)?, terms.first()?.int(1));
        let solution = elimination.until_dependent(plan.unknowns.len())?.relation();
        Self::new(plan, &solution, terms)
    }

    /// The equation that a solution of the plan's system stands for.
    pub(crate) fn new(plan: &Plan, solution: &[T], terms: &[T]) -> Option<Self> {
        let q = plan.polynomials(solution)?;
        let present = q.iter().filter(|poly| !poly.is_zero());
        let common = present.map(Poly::lowest_power).min()?;
        let leading = q.last()?;
        let scale = leading.coefficients()[leading.lowest_power()].inverse()?;
        let reduce = |poly: &Poly<T>| {
            Poly::new(
                poly.coefficients()
                    .iter()
                    .skip(common)
                    .map(|c| c.times(&scale))
                    .collect(),
            )
        };
        let start = terms
            .get(..plan.terms)
            .filter(|start| !start.is_empty())?
            .to_vec();
        let mut equation = Self {
            q: q.iter().map(reduce).collect(),
            p: Poly::zero(),
            start,
        };
        let fixed = plan.first_row.saturating_sub(common).min(plan.terms);
        equation.p = Poly::new(
            (0..fixed)
                .map(|n| equation.left_side(terms, n, 0))
                .collect(),
        );
        // Dividing by x brings in further powers, at which the equation has not been imposed.
        let mut further = plan.terms.saturating_sub(common)..plan.terms;
        further
            .all(|n| equation.left_side(terms, n, 0).is_zero())
            .then_some(())?;
        if let [only] = &equation.q[..] {
            // A rational function solves the derivative of its own definition.
            equation.q = vec![theta(only), only.clone()];
            equation.p = theta(&equation.p);
        }
        Some(equation)
    }

    pub(crate) fn order(&self) -> usize {
        self.q.len() - 1
    }

    pub(crate) fn leading(&self) -> &Poly<T> {
        &self.q[self.order()]
    }

    /// The leading polynomial without its zeros at the origin.
    pub(crate) fn singular_polynomial(&self) -> Poly<T> {
        let leading = self.leading();
        Poly::new(leading.coefficients()[leading.lowest_power()..].to_vec())
    }

    pub(crate) fn map<U: Field>(&self, convert: impl Fn(&T) -> U) -> Equation<U> {
        Equation {
            q: self.q.iter().map(|poly| poly.map(&convert)).collect(),
            p: self.p.map(&convert),
            start: self.start.iter().map(&convert).collect(),
        }
    }

    fn coefficients(&self) -> impl Iterator<Item = (Unknown, &T)> {
        self.q.iter().enumerate().flat_map(|(k, poly)| {
            let terms = poly.coefficients().iter().enumerate();
            terms.map(move |(shift, c)| (Unknown { shift, k }, c))
        })
    }

    /// The coefficient of xⁿ on the left, from the shifts of `lowest` and more.
    fn left_side(&self, terms: &[T], n: usize, lowest: usize) -> T {
        let used = self
            .coefficients()
            .filter(|(u, _)| (lowest..=n).contains(&u.shift));
        used.fold(self.start[0].int(0), |sum, (u, c)| {
            sum.plus(&c.times(&u.entry(terms, n)))
        })
    }

    /// The coefficient that follows `terms`, or `None` if the equation does not determine it.
    pub(crate) fn next_term(&self, terms: &[T]) -> Option<T> {
        let (n, zero) = (terms.len(), self.start[0].int(0));
        let indicial = self
            .q
            .iter()
            .enumerate()
            .rev()
            .fold(zero.clone(), |sum, (k, poly)| {
                let carried = sum.times(&zero.int(n as i64 - k as i64));
                carried.plus(poly.coefficients().first().unwrap_or(&zero))
            });
        let right = self.p.coefficients().get(n).unwrap_or(&zero);
        right.minus(&self.left_side(terms, n, 1)).over(&indicial)
    }

    /// The series solution through x^`order`.
    pub(crate) fn series(&self, order: usize) -> Option<Vec<T>> {
        let mut terms: Vec<T> = self.start.iter().take(order + 1).cloned().collect();
        while terms.len() <= order {
            terms.push(self.next_term(&terms)?);
        }
        Some(terms)
    }

    /// Replaces rounded coefficients by those that solve the equation exactly.
    pub(crate) fn regenerated(mut self) -> Self {
        for n in 0..self.start.len() {
            if let Some(term) = self.next_term(&self.start[..n]) {
                self.start[n] = term;
            }
        }
        self
    }

    /// The power σ with which the coefficients grow like (n!)^σ, and the terms that set it: the
    /// first edge of the Newton polygon. `None` unless the origin is irregular.
    pub(crate) fn divergence(&self) -> Option<(f64, Vec<(usize, &T)>)> {
        let present = || self.coefficients().filter(|(_, c)| !c.is_zero());
        let (base, first) = present().filter(|(u, _)| u.shift == 0).last()?;
        let above = || present().filter(|(u, _)| u.k > base.k);
        let slope = |u: Unknown| (u.k - base.k) as f64 / u.shift as f64;
        let power = above().map(|(u, _)| slope(u)).reduce(f64::max)?;
        let edge = above()
            .filter(|(u, _)| slope(*u) == power)
            .map(|(u, c)| (u.shift, c));
        Some((power, [(0, first)].into_iter().chain(edge).collect()))
    }

    /// Whether the series diverges. At an irregular origin it usually does, but need not.
    pub(crate) fn diverges(&self) -> bool {
        let bends_up = |(power, _)| {
            let span = (self.start.len() / 3).max(8);
            let terms = self.series(3 * span + 2)?;
            let size = |k: usize| log2_largest(&terms[k * span..][..3]);
            // Over these spans, (n!)^σ bends by 0.75 σ · span bits.
            Some(size(3) - 2.0 * size(2) + size(1) > 0.3 * power * span as f64)
        };
        self.divergence().and_then(bends_up).unwrap_or(false)
    }

    /// The arguments of x at which the series may diverge with terms of one phase.
    pub(crate) fn stokes_angles(&self) -> Vec<f64> {
        let points = self.divergence().and_then(|(_, edge)| {
            let ((_, first), (degree, _)) = (edge.first()?, edge.last()?);
            let size = root_test(edge.iter().map(|(shift, c)| (*shift, c.log2_abs())))?;
            let unit = first.int(2).powi(size as i64)?;
            let mut poly = vec![Complex64::ZERO; degree + 1];
            for (shift, c) in &edge {
                poly[*shift] = c.times(&unit.powi(*shift as i64)?).over(first)?.to_c64();
            }
            roots_c64(&poly)
        });
        points.into_iter().flatten().map(Complex64::phase).collect()
    }
}
