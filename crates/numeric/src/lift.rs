//! Exact results from their images modulo many primes, which avoids swollen intermediate fractions.

use dashu_base::{BitTest, DivRem};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::modular::Prime;
use crate::{Exact, Field, Modular};

/// A fraction is believed once the modulus is this many bits larger than it needs.
const SPARE_BITS: usize = 20;

/// Residues modulo a growing product of primes, by the Chinese remainder theorem.
struct Residues {
    modulus: UBig,
    values: Vec<UBig>,
}

impl Residues {
    fn absorb(&mut self, prime: Prime, images: &[Modular]) -> Option<()> {
        let inverse = prime.element(0).natural(&self.modulus).inverse()?;
        self.values.resize(images.len(), UBig::ZERO);
        for (value, image) in self.values.iter_mut().zip(images) {
            *value += &self.modulus * image.minus(&image.natural(value)).times(&inverse).value;
        }
        self.modulus *= prime.modulus;
        Some(())
    }

    /// The fraction with a small numerator and denominator that has this residue (Wang's method).
    fn fraction(&self, residue: UBig) -> Option<(IBig, IBig)> {
        let bound = self.modulus.bit_len().saturating_sub(SPARE_BITS) / 2;
        let (mut remainders, mut factors) =
            ((self.modulus.clone(), residue), (IBig::ZERO, IBig::ONE));
        while remainders.1.bit_len() > bound {
            let (quotient, remainder) = remainders.0.div_rem(&remainders.1);
            let factor = factors.0 - quotient * &factors.1;
            (remainders, factors) = ((remainders.1, remainder), (factors.1, factor));
        }
        (factors.1.bit_len() <= bound).then(|| (remainders.1.into(), factors.1))
    }

    /// Later values mostly share the earlier denominators, and so need few steps.
    fn fractions(&self) -> Option<Vec<RBig>> {
        let mut common = UBig::ONE;
        let mut fractions = Vec::with_capacity(self.values.len());
        for value in &self.values {
            let (numerator, denominator) = self.fraction(value * &common % &self.modulus)?;
            let (sign, denominator) = denominator.into_parts();
            common *= denominator;
            fractions.push((numerator * sign, common.clone()));
        }
        Some(
            fractions
                .into_iter()
                .map(|(top, bottom)| RBig::from_parts(top, bottom))
                .collect(),
        )
    }
}

/// The images of the real and imaginary parts, alternately.
fn images_of_parts(
    prime: Prime,
    real: bool,
    compute: &impl Fn(&Modular) -> Option<Vec<Modular>>,
) -> Option<Vec<Modular>> {
    let zero = prime.element(0);
    let images = compute(&zero)?;
    if real {
        return Some(images.into_iter().flat_map(|image| [image, zero]).collect());
    }
    let conjugates = compute(&prime.conjugate().element(0))?;
    let half = zero.int(2).inverse()?;
    let half_over_i = half.over(&prime.element(prime.i))?;
    let parts = images.iter().zip(&conjugates).flat_map(|(z, conjugate)| {
        [
            z.plus(conjugate).times(&half),
            z.minus(conjugate).times(&half_over_i),
        ]
    });
    Some(parts.collect())
}

/// Recovers exact numbers from a rational computation that is run modulo many primes.
///
/// `compute` gets a zero of the field to work in, and returns `None` to pass over a prime.
/// `verify` sees each candidate, and must prove it or return `None`. `real` promises a real
/// result, which halves the work. Gives `None` if `largest_bits` bits of primes are not enough.
pub fn lift<R>(
    real: bool,
    largest_bits: usize,
    compute: impl Fn(&Modular) -> Option<Vec<Modular>>,
    verify: impl Fn(Vec<Exact>) -> Option<R>,
) -> Option<R> {
    let mut residues = Residues {
        modulus: UBig::ONE,
        values: Vec::new(),
    };
    let mut prime = Prime::below(1 << 62);
    let (mut next_attempt, last) = (2, largest_bits / 61 + 2);
    for count in 1..=last {
        if let Some(images) = images_of_parts(prime, real, &compute) {
            residues.absorb(prime, &images)?;
        }
        prime = Prime::below(prime.modulus);
        if count == next_attempt || count == last {
            next_attempt += next_attempt / 2;
            let candidate = residues.fractions().map(|parts| {
                let number = |pair: &[RBig]| Exact {
                    re: pair[0].clone(),
                    im: pair[1].clone(),
                };
                parts.chunks_exact(2).map(number).collect()
            });
            if let Some(result) = candidate.and_then(&verify) {
                return Some(result);
            }
        }
    }
    None
}
