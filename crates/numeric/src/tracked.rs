//! Floats that know exactly when they are zero.

use num_complex::Complex64;

use crate::field::operators;
use crate::modular::Prime;
use crate::{Big, Exact, Field, Modular};

/// Arbitrary primes: well-known ones, such as 2^61 − 1, do turn up in users' integers.
const PRIMES: [Prime; 2] = [
    Prime::below(0x3b5d_91c7 << 32),
    Prime::below(0x2e83_6fa9 << 32),
];

/// A [`Big`] that carries its exact value modulo two 62-bit primes.
///
/// Whether a rational expression is zero is read from the residues, so ranks, degrees and
/// existence need no cut-off and do not depend on scale or precision. A wrong "zero" has a chance
/// of about 2^−122. A value that cancels completely in floating point although it is not zero
/// becomes non-finite, which makes [`certify`](crate::certify) raise the precision.
///
/// ```
/// use resum_numeric::{Exact, Field, Tracked};
///
/// let third = Tracked::new(&"1/3".parse()?, 64);
/// let seventh = Tracked::new(&"1/7".parse()?, 64);
/// assert!((third.int(7) * &seventh - third.int(3) * &third).is_zero());
/// # Ok::<(), resum_numeric::ParseExactError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Tracked {
    big: Big,
    residues: [Modular; 2],
}

impl Tracked {
    /// `value` at `bits` bits.
    pub fn new(value: &Exact, bits: usize) -> Self {
        let big = Big::new(value, bits);
        match PRIMES.map(|prime| prime.element(0).exact(value)) {
            [Some(first), Some(second)]
                if value.is_zero() == (first.is_zero() && second.is_zero()) =>
            {
                Self {
                    big,
                    residues: [first, second],
                }
            }
            // The primes cannot follow this value, so no result may rest on it.
            _ => Self {
                big: big.lost(),
                residues: PRIMES.map(|prime| prime.element(1)),
            },
        }
    }

    /// The floating-point value.
    pub fn big(&self) -> &Big {
        &self.big
    }

    /// The image modulo one prime, for quick tests of rank and degree.
    pub fn residue(&self) -> Modular {
        self.residues[0]
    }

    fn combine(
        &self,
        other: &Self,
        exactly: fn(&Modular, &Modular) -> Modular,
        roughly: fn(&Big, &Big) -> Big,
    ) -> Self {
        let residues = [0, 1].map(|k| exactly(&self.residues[k], &other.residues[k]));
        if residues.iter().all(Modular::is_zero) {
            return Self {
                big: self.big.int(0),
                residues,
            };
        }
        let big = roughly(&self.big, &other.big);
        Self {
            big: if big.is_zero() { big.lost() } else { big },
            residues,
        }
    }
}

impl Field for Tracked {
    fn int(&self, n: i64) -> Self {
        Self {
            big: self.big.int(n),
            residues: self.residues.map(|residue| residue.int(n)),
        }
    }

    fn exact(&self, value: &Exact) -> Option<Self> {
        Some(Self::new(value, self.big.bits()))
    }

    fn plus(&self, other: &Self) -> Self {
        self.combine(other, Modular::plus, Big::plus)
    }

    fn minus(&self, other: &Self) -> Self {
        self.combine(other, Modular::minus, Big::minus)
    }

    fn times(&self, other: &Self) -> Self {
        self.combine(other, Modular::times, Big::times)
    }

    fn negated(&self) -> Self {
        Self {
            big: self.big.negated(),
            residues: self.residues.map(|residue| residue.negated()),
        }
    }

    /// `None` only for an exact zero, whatever the precision.
    fn inverse(&self) -> Option<Self> {
        let residues = [self.residues[0].inverse()?, self.residues[1].inverse()?];
        Some(Self {
            big: self.big.inverse().unwrap_or_else(|| self.big.lost()),
            residues,
        })
    }

    fn is_zero(&self) -> bool {
        self.residues.iter().all(Modular::is_zero)
    }

    fn log2_abs(&self) -> f64 {
        self.big.log2_abs()
    }

    fn to_c64(&self) -> Complex64 {
        self.big.to_c64()
    }
}

operators!(Tracked);
