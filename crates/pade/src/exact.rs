//! P and Q as exact fractions.
//!
//! Q is recovered from its images modulo primes. One exact product with the series then proves it
//! and gives P.

use resum_numeric::{Exact, Field, Modular, Poly, lift};
use resum_product::Rational;

use crate::problem::Problem;
use crate::table::image;
use crate::{Pade, PadeError};

/// The longest numerator or denominator attempted.
const MOST_DIGITS: usize = 20_000;

/// `values` times their common denominator, and that denominator.
fn integers(values: &[Exact]) -> (Poly<Exact>, Exact) {
    let denominator = Exact::common_denominator(values);
    (
        Poly::new(values.iter().map(|value| value * &denominator).collect()),
        denominator,
    )
}

fn exact_quotient(problem: &Problem) -> Option<Rational<Exact>> {
    let bits = (MOST_DIGITS as f64 * std::f64::consts::LOG2_10) as usize;
    problem
        .coefficients
        .iter()
        .all(|term| term.height() <= bits)
        .then_some(())?;
    let degree = problem.fit(&image(&Exact::zero()))?.denominator.degree();
    let target = problem.target(&problem.coefficients, &Exact::zero())?;
    let (series, series_scale) = integers(&target);
    let denominator_modulo = |zero: &Modular| {
        let denominator = problem.fit(zero)?.denominator;
        (denominator.degree() == degree).then(|| denominator.coefficients().to_vec())
    };
    let prove = |denominator: Vec<Exact>| {
        let (whole, scale) = integers(&denominator);
        let product = whole
            .times(&series)
            .taylor_at(&Exact::zero(), target.len() - 1);
        let (numerator, rest) = product.split_at(problem.l + 1);
        rest.iter().all(Exact::is_zero).then_some(())?;
        let numerator = Poly::new(numerator.to_vec()).scaled(&(scale * &series_scale).inverse()?);
        Rational::new(numerator, Poly::new(denominator))
    };
    problem.complete(
        lift(problem.is_real(), 2 * bits, denominator_modulo, prove)?,
        &Exact::zero(),
    )
}

impl Pade {
    /// The exact coefficients of P and of Q, constant term first, to the degrees reached.
    ///
    /// # Errors
    /// [`PadeError::TooLong`] if they or the series have more than 20,000 digits.
    pub fn exact(&self) -> Result<(Vec<Exact>, Vec<Exact>), PadeError> {
        let quotient = exact_quotient(&self.quotient.problem)
            .ok_or(PadeError::TooLong { limit: MOST_DIGITS })?;
        let listed = |poly: &Poly<Exact>| poly.taylor_at(&Exact::zero(), poly.degree());
        Ok((listed(&quotient.numerator), listed(&quotient.denominator)))
    }
}
