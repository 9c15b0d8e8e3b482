//! The extended Euclidean algorithm, which walks along an antidiagonal of the Padé table.
//!
//! It needs O(n²) operations, and steps over the table's blocks with no special case.

use resum_numeric::{Field, Poly};
use resum_product::Rational;

/// Two successive pairs (P, Q) with Q·f ≡ P modulo x^n, where f has n terms.
pub(crate) struct Antidiagonal<T> {
    previous: (Poly<T>, Poly<T>),
    current: (Poly<T>, Poly<T>),
}

impl<T: Field> Antidiagonal<T> {
    /// Starts at the truncated series itself. `None` if there are no terms.
    pub(crate) fn new(series: &[T]) -> Option<Self> {
        let one = series.first()?.int(1);
        let mut power = vec![one.int(0); series.len()];
        power.push(one.clone());
        Some(Self {
            previous: (Poly::new(power), Poly::zero()),
            current: (Poly::new(series.to_vec()), Poly::new(vec![one])),
        })
    }

    /// Moves on to the first pair with deg P ≤ `l`. P and Q share no factor but a power of x, and
    /// the entry exists if they share none.
    pub(crate) fn advance_to(&mut self, l: usize) -> Option<&(Poly<T>, Poly<T>)> {
        while self.current.0.degree() > l {
            let (quotient, remainder) = self.previous.0.divide(&self.current.0)?;
            let cofactor = self.previous.1.minus(&quotient.times(&self.current.1));
            self.previous = std::mem::replace(&mut self.current, (remainder, cofactor));
        }
        Some(&self.current)
    }
}

/// The `[l/m]` approximant in lowest terms, or `None` if it does not exist or terms are missing.
///
/// The scalar must know when it is zero. Doubles do not, and this is not stable in them.
pub fn approximate<T: Field>(series: &[T], l: usize, m: usize) -> Option<Rational<T>> {
    let mut walk = Antidiagonal::new(series.get(..=l.checked_add(m)?)?)?;
    let (numerator, denominator) = walk.advance_to(l)?.clone();
    Rational::new(numerator, denominator)
}
