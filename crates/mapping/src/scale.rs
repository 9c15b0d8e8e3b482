//! The choice of ρ at one order.

use resum_numeric::{Big, Complex64, ComplexFloat, Field, Polar, Poly, roots, roots_c64};

/// What the square of its angle takes from the logarithm of a zero's modulus.
const ANGLE_PENALTY: f64 = 4.0;
/// Likewise for the rate at which the P_k grow there.
const GROWTH_PENALTY: f64 = 3.0;
const NEWTON_STEPS: usize = 60;

/// A scalar whose polynomials can be solved.
pub(crate) trait Solvable: ComplexFloat {
    fn zeros(poly: &Poly<Self>) -> Option<Vec<Complex64>>;
}

impl Solvable for Complex64 {
    fn zeros(poly: &Poly<Self>) -> Option<Vec<Complex64>> {
        roots_c64(poly.coefficients())
    }
}

impl Solvable for Big {
    fn zeros(poly: &Poly<Self>) -> Option<Vec<Complex64>> {
        Some(roots(poly)?.iter().map(Big::to_c64).collect())
    }
}

/// The zero of P_K of largest modulus near the positive axis. Small zeros make the last terms tiny
/// and the sum wrong; a stray large one, from a small a_K, makes the terms before the last huge.
pub(crate) fn choose<T: Solvable>(polynomials: &[Poly<T>]) -> Option<Complex64> {
    let [.., before, last] = polynomials else {
        return None;
    };
    let like = last.coefficients().first()?;
    let merit = |rho: Complex64| {
        let size = before.evaluate(&like.constant(rho)).to_c64().magnitude();
        let growth = libm::log1p(10.0 * size) / polynomials.len() as f64;
        libm::log(rho.magnitude()) - ANGLE_PENALTY * rho.phase().powi(2) - GROWTH_PENALTY * growth
    };
    let zeros = T::zeros(last)?.into_iter().filter(|rho| rho.re > 0.0);
    let judged = zeros
        .map(|rho| (merit(rho), rho))
        .filter(|(merit, _)| merit.is_finite());
    Some(judged.max_by(|a, b| a.0.total_cmp(&b.0))?.1)
}

/// The zero `rho` at the precision of P_K.
pub(crate) fn refined(last: &Poly<Big>, rho: Complex64) -> Option<Big> {
    let (slope, bits) = (last.derivative(), last.coefficients().first()?.bits());
    let mut rho = Big::from_c64(rho, bits);
    let size = last.map(Big::abs).evaluate(&rho.abs());
    let noise = size.log2_abs() + 16.0 - bits as f64;
    for _ in 0..NEWTON_STEPS {
        let value = last.evaluate(&rho);
        if value.log2_abs() <= noise {
            return Some(rho);
        }
        rho = &rho - value.over(&slope.evaluate(&rho))?;
    }
    None
}
