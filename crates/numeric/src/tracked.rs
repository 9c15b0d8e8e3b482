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

/// Smaller cancellations are not counted: their errors are correlated, so that the sum would far
/// overstate the loss, and they show as a change between two precisions.
pub(crate) const LEAST_COUNTED_LOSS: i64 = 24;

/// A [`Big`] that carries its exact value modulo two 62-bit primes.
///
/// Whether a rational expression is zero is read from the residues, so ranks, degrees and
/// existence need no cut-off and do not depend on scale or precision. A wrong "zero" has a chance
/// of about 2^−122. A value that is not zero, but has lost nearly all its bits to cancellation,
/// becomes non-finite, which makes [`certify`](crate::certify) raise the precision. Left in, it
/// could drop out of a quotient, and leave the same wrong result at every low precision.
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
    /// The bits lost in deep cancellations.
    pub(crate) loss: i64,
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
                    loss: 0,
                }
            }
            // The primes cannot follow this value, so no result may rest on it.
            _ => Self {
                big: big.lost(),
                residues: PRIMES.map(|prime| prime.element(1)),
                loss: 0,
            },
        }
    }

    /// The floating-point value.
    pub fn big(&self) -> &Big {
        static LOST: Big = Big::LOST;
        if self.big.survives(self.loss) {
            &self.big
        } else {
            &LOST
        }
    }

    /// The image modulo one prime, for quick tests of rank and degree.
    pub fn residue(&self) -> Modular {
        self.residues[0]
    }

    fn combine(
        &self,
        other: &Self,
        exactly: fn(&Modular, &Modular) -> Modular,
        roughly: impl FnOnce() -> (Big, i64),
    ) -> Self {
        let residues = [0, 1].map(|k| exactly(&self.residues[k], &other.residues[k]));
        if residues.iter().all(Modular::is_zero) {
            return Self {
                big: self.big.int(0),
                residues,
                loss: 0,
            };
        }
        let (big, loss) = roughly();
        Self {
            big: if big.is_zero() { big.lost() } else { big },
            residues,
            loss,
        }
    }

    /// The `sum` or difference of this and `other`, and the bits that it has lost.
    fn after_sum(&self, other: &Self, sum: Big) -> (Big, i64) {
        let (Some(a), Some(b)) = (self.big.top(), other.big.top()) else {
            return (sum, self.loss.max(other.loss));
        };
        let error = (a + self.loss).max(b + other.loss);
        if sum
            .top()
            .is_some_and(|top| a.max(b) - top < LEAST_COUNTED_LOSS)
        {
            return (sum, error - a.max(b));
        }
        // Even pure noise is kept, as it does no harm when added to something much larger.
        let sum = sum.with_rounding_of(error);
        let loss = sum.top().map_or(0, |top| error - top);
        (sum, loss.max(0))
    }
}

impl Field for Tracked {
    fn int(&self, n: i64) -> Self {
        Self {
            big: self.big.int(n),
            residues: self.residues.map(|residue| residue.int(n)),
            loss: 0,
        }
    }

    fn exact(&self, value: &Exact) -> Option<Self> {
        Some(Self::new(value, self.big.bits()))
    }

    fn plus(&self, other: &Self) -> Self {
        self.combine(other, Modular::plus, || {
            self.after_sum(other, self.big.plus(&other.big))
        })
    }

    fn minus(&self, other: &Self) -> Self {
        self.combine(other, Modular::minus, || {
            self.after_sum(other, self.big.minus(&other.big))
        })
    }

    fn times(&self, other: &Self) -> Self {
        self.combine(other, Modular::times, || {
            (self.big.times(&other.big), self.loss.max(other.loss))
        })
    }

    fn negated(&self) -> Self {
        Self {
            big: self.big.negated(),
            residues: self.residues.map(|residue| residue.negated()),
            loss: self.loss,
        }
    }

    /// `None` only for an exact zero, whatever the precision.
    fn inverse(&self) -> Option<Self> {
        let residues = [self.residues[0].inverse()?, self.residues[1].inverse()?];
        Some(Self {
            big: self.big().inverse().unwrap_or_else(|| self.big.lost()),
            residues,
            loss: self.loss,
        })
    }

    fn is_zero(&self) -> bool {
        self.residues.iter().all(Modular::is_zero)
    }

    fn log2_abs(&self) -> f64 {
        self.big.log2_abs()
    }

    fn to_c64(&self) -> Complex64 {
        self.big().to_c64()
    }
}

operators!(Tracked);
