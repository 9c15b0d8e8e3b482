//! The sum in doubles, once its coefficients in λ are known.

use resum_numeric::{Complex64, Polar, Poly, complex};

use crate::expansion::Exponents;
use crate::inverse::{ln_odds, ln_one_plus};
use crate::scale::{Solvable, choose};

/// (1 − λ)^(−αν) Σ P_k λ^k for one ρ.
#[derive(Clone, Debug)]
pub(crate) struct QuickSum {
    pub(crate) alpha: f64,
    pub(crate) nu: f64,
    pub(crate) rho: Complex64,
    pub(crate) mapped: Vec<Complex64>,
}

impl QuickSum {
    /// The sum of these P_k, with the ρ of their order.
    pub(crate) fn of<T: Solvable>(polynomials: &[Poly<T>], exponents: &Exponents) -> Option<Self> {
        let [alpha, nu] = exponents.like(&0.0)?;
        let rho = choose(polynomials)?;
        let at = polynomials.first()?.coefficients().first()?.constant(rho);
        let mapped = polynomials
            .iter()
            .map(|p| p.evaluate(&at).to_c64())
            .collect();
        Some(Self {
            alpha,
            nu,
            rho,
            mapped,
        })
    }

    /// The factor of x^ν at infinity.
    pub(crate) fn amplitude(&self) -> Complex64 {
        self.mapped.iter().sum::<Complex64>() * complex::powf(self.rho, -self.nu)
    }

    /// The value at `x`, and the sum of the moduli of its terms.
    pub(crate) fn value(&self, x: Complex64) -> Option<(Complex64, f64)> {
        if x == Complex64::ZERO {
            return self.mapped.first().map(|first| (*first, first.magnitude()));
        }
        let ln_z = ln_odds(self.alpha, complex::ln(x.divided(self.rho)))?;
        let ln_sum = ln_one_plus(ln_z);
        let (lambda, factor) = (
            complex::exp(ln_z - ln_sum),
            complex::exp(self.alpha * self.nu * ln_sum),
        );
        let modulus = lambda.magnitude();
        let (sum, size) = self
            .mapped
            .iter()
            .rev()
            .fold((Complex64::ZERO, 0.0), |(sum, size), p| {
                (sum * lambda + p, size * modulus + p.l1_norm())
            });
        Some((factor * sum, factor.magnitude() * size)).filter(|(value, _)| value.is_finite())
    }
}
