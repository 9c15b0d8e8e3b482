//! The zeros and poles of a quotient, which are the branch points of its powers.

use resum_numeric::{Complex64, Field, Polar, roots};

use crate::quotient::Quotient;

/// A pole with a zero this near, relative to its distance from the origin, is an artefact.
const DOUBLET: f64 = 1e-4;

/// Each position with its multiplicity, which is negative for a pole.
#[derive(Debug)]
pub(crate) struct Roots(pub(crate) Vec<(Complex64, f64)>);

impl Roots {
    /// `None` if the quotient needs more bits.
    pub(crate) fn of(quotient: &Quotient) -> Option<Self> {
        let mut found = Vec::new();
        for (poly, sign) in quotient.parts().into_iter().zip([1.0, -1.0]) {
            for (part, multiplicity) in poly.square_free()? {
                let counted =
                    |root: &resum_numeric::Big| (root.to_c64(), sign * multiplicity as f64);
                found.extend(roots(&part.big())?.iter().map(counted));
            }
        }
        let are_held = found.iter().all(|(root, _)| root.magnitude().is_normal());
        are_held.then_some(Self(found))
    }

    /// The nearest one on the real axis from zero to `end`, which may be infinite.
    pub(crate) fn first_towards(&self, end: f64) -> Option<f64> {
        let real = self.0.iter().filter(|(root, _)| root.im == 0.0);
        real.map(|(root, _)| root.re)
            .filter(|root| end / root >= 1.0)
            .min_by(|a, b| a.abs().total_cmp(&b.abs()))
    }

    /// The phase of the quotient at `v`, followed along the straight line from zero.
    pub(crate) fn phase(&self, v: Complex64) -> f64 {
        let phases = self
            .0
            .iter()
            .map(|&(root, count)| count * (1.0 - v.divided(root)).phase());
        phases.sum()
    }

    pub(crate) fn is_doublet(&self, (position, count): (Complex64, f64)) -> bool {
        self.0.iter().any(|&(other, other_count)| {
            count * other_count < 0.0
                && (other - position).magnitude() < DOUBLET * position.magnitude()
        })
    }
}
