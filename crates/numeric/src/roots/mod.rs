//! All the roots of a polynomial. Every iteration is capped.
//!
//! Roots are first separated in doubles, and then polished one by one. Only clusters that doubles
//! cannot resolve need Aberth's iteration in big floats.

mod aberth;
mod polish;
mod secular;

use num_complex::Complex64;

use crate::{Big, Field, Poly};

/// The roots of `poly`, as accurate as its precision allows, or `None` if it needs more bits.
///
/// For real coefficients, each root is exactly real or has its exact conjugate in the list.
/// Multiple roots are found only roughly: split them off with [`Poly::square_free`] first.
pub fn roots(poly: &Poly<Big>) -> Option<Vec<Big>> {
    roots_near(poly, &[])
}

/// Like [`roots`], starting from the roots at a lower precision, whose order is kept if they fit.
pub fn roots_near(poly: &Poly<Big>, guesses: &[Big]) -> Option<Vec<Big>> {
    let coefficients = poly.coefficients();
    coefficients.iter().all(Big::is_finite).then_some(())?;
    let at_origin = poly.lowest_power();
    let poly = Poly::new(coefficients[at_origin..].to_vec());
    let mut found = match poly.coefficients() {
        [] | [_] => Vec::new(),
        [constant, slope] => vec![-constant.over(slope)?],
        _ => {
            let guesses = &guesses[..guesses.len().saturating_sub(at_origin)];
            polish::polish(&poly, guesses).or_else(|| from_scratch(&poly))?
        }
    };
    found.extend_from_slice(&coefficients[..at_origin]);
    Some(found)
}

/// Like [`roots_near`], for guesses known to be good: where they fail, it is for want of precision,
/// and no search is made.
#[doc(hidden)]
pub fn roots_at(poly: &Poly<Big>, guesses: &[Big]) -> Option<Vec<Big>> {
    if poly.degree() < 2 {
        return roots(poly);
    }
    poly.coefficients()
        .iter()
        .all(Big::is_finite)
        .then_some(())?;
    polish::polish(poly, guesses)
}

fn from_scratch(poly: &Poly<Big>) -> Option<Vec<Big>> {
    let bits = poly.coefficients().first()?.bits();
    let start: Vec<Big> = aberth::starting_points(poly)
        .map(|(log2_size, direction)| {
            let whole = log2_size.round();
            Big::from_c64(direction * libm::exp2(log2_size - whole), bits)
                .times_power_of_two(whole as i32)
        })
        .collect();
    let separated = secular::separate(poly, &start).unwrap_or(start);
    polish::polish(poly, &separated).or_else(|| {
        // A slight turn breaks any symmetry that would hold a complex pair on the real axis.
        let turn = Big::from_c64(Complex64::new(1.0, 1e-13), bits);
        let turned = separated
            .iter()
            .zip(1..)
            .map(|(z, k)| Some(z * turn.powi(k)?));
        let found = aberth::iterate(poly, turned.collect::<Option<_>>()?, bits)?;
        polish::polish(poly, &found)
    })
}

/// The roots in double precision, or `None` if the iteration does not converge.
///
/// Coefficients start at the constant term. Real roots keep a rounding error in their imaginary
/// part.
pub fn roots_c64(coefficients: &[Complex64]) -> Option<Vec<Complex64>> {
    coefficients
        .iter()
        .all(|coefficient| coefficient.is_finite())
        .then_some(())?;
    let at_origin = Poly::new(coefficients.to_vec()).lowest_power();
    let poly = Poly::new(coefficients[at_origin..].to_vec());
    let start =
        aberth::starting_points(&poly).map(|(size, direction)| direction * libm::exp2(size));
    let mut found = aberth::iterate(&poly, start.collect(), 52)?;
    found.extend_from_slice(&coefficients[..at_origin]);
    Some(found)
}
