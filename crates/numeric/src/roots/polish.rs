//! Newton's method from separated roots, with a check that each stays its own.

use num_complex::Complex64;

use super::aberth::Residual;
use crate::{Big, Field, Poly};

/// Enough to double from 1 bit to any precision, with room for a slow start.
const NEWTON_STEPS: usize = 40;

/// Points with their doubles, which give most distances cheaply.
struct Points<'a> {
    exact: &'a [Big],
    rough: Vec<Complex64>,
}

impl Points<'_> {
    /// The index of the point nearest to `z`, other than `skip`, and log₂ of its distance.
    fn nearest(&self, z: &Big, skip: Option<usize>) -> Option<(usize, f64)> {
        let rough = z.to_c64();
        let distance = |j: usize| {
            let squared = (rough - self.rough[j]).norm_sqr();
            if squared.is_normal() && squared > 1e-20 * rough.norm_sqr() {
                libm::log2(squared) / 2.0
            } else {
                (z - &self.exact[j]).log2_abs()
            }
        };
        let others = (0..self.exact.len()).filter(|&j| Some(j) != skip);
        others
            .map(|j| (j, distance(j)))
            .min_by(|a, b| a.1.total_cmp(&b.1))
    }
}

/// Drops a part below the rounding of the other. Left in, it could pass unchanged to the next
/// precision and so look confirmed.
fn without_noise(z: Big) -> Big {
    let noise = z.log2_abs() + 8.0 - z.bits() as f64;
    match (z.re(), z.im()) {
        (re, im) if im.log2_abs() < noise => re,
        (re, im) if re.log2_abs() < noise => im.times_i(),
        _ => z,
    }
}

fn newton(residual: &Residual<Big>, mut z: Big) -> Option<Big> {
    for _ in 0..NEWTON_STEPS {
        let Some((value, slope)) = residual.at(&z) else {
            return Some(without_noise(z));
        };
        z = z - value.over(&slope)?;
    }
    None
}

/// The roots, in the order of `guesses`, if each guess leads to a different one.
pub(super) fn polish(poly: &Poly<Big>, guesses: &[Big]) -> Option<Vec<Big>> {
    (guesses.len() == poly.degree() && guesses.iter().all(Big::is_finite)).then_some(())?;
    let bits = poly.coefficients().first()?.bits();
    let real = poly.coefficients().iter().all(Big::is_real);
    let residual = Residual::new(poly, bits);
    let points = Points {
        exact: guesses,
        rough: guesses.iter().map(Big::to_c64).collect(),
    };
    let mut found: Vec<Big> = Vec::with_capacity(guesses.len());
    // In a real polynomial, a root is real if the root nearest to its mirror image is itself.
    let mirror_of = |i: usize| Some(points.nearest(&guesses[i].conj(), None)?.0);
    for (i, guess) in guesses.iter().enumerate() {
        let mirror = if real {
            Some(mirror_of(i).filter(|&j| mirror_of(j) == Some(i))?)
        } else {
            None
        };
        let root = match mirror {
            Some(j) if j < i => found[j].conj(),
            Some(j) if j == i => newton(&residual, guess.re().with_bits(bits))?,
            _ => newton(&residual, guess.with_bits(bits))?,
        };
        let (_, room) = points.nearest(guess, Some(i))?;
        ((&root - guess).log2_abs() < room - 2.0).then_some(())?;
        found.push(root);
    }
    Some(found)
}
