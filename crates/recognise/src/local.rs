//! The solution of an equation near one point, from its value and derivatives there.
//!
//! About the point c the variable is τ = x/c − 1, so θ = (1 + τ) d/dτ, and no unit enters.

use resum_numeric::{Big, Field, Poly};

use crate::form::Monomial;
use crate::relation::Relation;

/// Σ p_j(s) m_j = 0, where s is the distance along a ray from the origin.
#[derive(Debug)]
pub(crate) struct Equation {
    terms: Vec<(Monomial, Poly<Big>)>,
    /// The highest power of θ.
    order: usize,
}

/// The coefficient of τ^n in θ of a series, less the part (n + 1) a_(n+1).
fn diagonal(series: &[Big], n: usize) -> Big {
    &series[n] * series[n].int(n as i64)
}

impl Equation {
    /// The relation along x = s·`direction`, at the precision of `direction`.
    pub(crate) fn along(relation: &Relation, direction: &Big) -> Option<Self> {
        let mut terms: Vec<(Monomial, Vec<Big>)> = Vec::new();
        // Each monomial comes with the shifts 0, 1, 2, … in turn.
        for (term, weight) in &relation.terms {
            let weight = weight.with_bits(direction.bits()) * direction.powi(term.shift as i64)?;
            match terms.iter_mut().find(|own| own.0 == term.monomial) {
                Some((_, polynomial)) => polynomial.push(weight),
                None => terms.push((term.monomial, vec![weight])),
            }
        }
        Some(Self {
            order: *terms.iter().flat_map(|term| term.0).max()? as usize,
            terms: terms.into_iter().map(|(m, p)| (m, Poly::new(p))).collect(),
        })
    }

    /// How many of f, θf, θ²f, … fix a solution. An algebraic equation needs f, for the branch.
    pub(crate) fn initial_values(&self) -> usize {
        self.order.max(1)
    }

    /// About how many multiplications an expansion to `length` terms takes.
    pub(crate) fn cost(&self, length: usize) -> usize {
        let of_term = |(monomial, polynomial): &(Monomial, Poly<Big>)| {
            polynomial.degree() + 3 + usize::from(monomial.len() > 1) * length / 2
        };
        length * self.terms.iter().map(of_term).sum::<usize>()
    }

    /// The derivative of a monomial by the highest θ^k f, where these have the given `values`.
    fn slope(&self, monomial: Monomial, values: &[Big]) -> Big {
        let one = values[0].int(1);
        let without = |left_out: usize| {
            let others = (0..monomial.len()).filter(|&i| i != left_out);
            others.fold(one.clone(), |all, i| all * &values[monomial[i] as usize])
        };
        (0..monomial.len())
            .filter(|&i| monomial[i] as usize == self.order)
            .fold(one.int(0), |sum, i| sum + without(i))
    }

    /// The series in τ of those of f, θf, … whose `values` at `centre` are given.
    pub(crate) fn expand(
        &self,
        centre: &Big,
        values: &[Big],
        length: usize,
    ) -> Option<Vec<Vec<Big>>> {
        let zero = centre.int(0);
        let shifted = |polynomial: &Poly<Big>| -> Option<Vec<Big>> {
            let terms = polynomial.taylor_at(centre, polynomial.degree());
            (terms.iter().zip(0..))
                .map(|(term, n)| Some(term * centre.powi(n)?))
                .collect()
        };
        let polynomials = self.terms.iter().map(|term| shifted(&term.1));
        let polynomials: Vec<_> = polynomials.collect::<Option<_>>()?;
        let mut values = values.to_vec();
        values.resize(self.order + 1, zero.clone());
        let slopes: Vec<_> = (self.terms.iter())
            .map(|term| self.slope(term.0, &values))
            .collect();
        let inverse_slope = (polynomials.iter().zip(&slopes))
            .fold(zero.clone(), |sum, (p, slope)| sum + &p[0] * slope)
            .inverse()?;

        let mut derived: Vec<Vec<Big>> = values.into_iter().map(|value| vec![value]).collect();
        let mut monomials: Vec<Vec<Big>> = vec![Vec::new(); self.terms.len()];
        for n in 0..length {
            if n > 0 {
                for k in 0..self.order {
                    let rest = &derived[k + 1][n - 1] - diagonal(&derived[k], n - 1);
                    derived[k].push(rest.over(&zero.int(n as i64))?);
                }
                derived[self.order].push(zero.clone());
            }
            let mut residual = zero.clone();
            for (j, (monomial, _)) in self.terms.iter().enumerate() {
                let next = match **monomial {
                    [] => zero.int((n == 0).into()),
                    [k] => derived[k as usize][n].clone(),
                    [k, ref rest @ ..] => {
                        let rest = self.terms[..j].iter().position(|term| term.0 == rest)?;
                        convolution(&derived[k as usize], &monomials[rest])
                    }
                };
                monomials[j].push(next);
                residual = residual + convolution(&polynomials[j], &monomials[j]);
            }
            // The equation is linear in the one unknown coefficient, but for the value of an
            // algebraic function, for which this is a step of Newton's method.
            let change = -(residual * &inverse_slope);
            derived[self.order][n] = &derived[self.order][n] + &change;
            for (series, slope) in monomials.iter_mut().zip(&slopes) {
                series[n] = &series[n] + slope * &change;
            }
        }
        derived.truncate(self.initial_values());
        let is_finite = derived.iter().flatten().all(Big::is_finite);
        is_finite.then_some(derived)
    }
}

/// The coefficient of the product at the last power of `b`.
fn convolution(a: &[Big], b: &[Big]) -> Big {
    let pairs = a.iter().zip(b.iter().rev());
    pairs.fold(b[0].int(0), |sum, (a, b)| sum + a * b)
}
