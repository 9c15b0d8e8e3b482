//! The gamma and zeta functions, and the constants of Euler and Catalan.

use crate::complex::Polar;
use crate::{Big, Field};

const GUARD_BITS: usize = 32;
const LARGEST_ARGUMENT: f64 = 1000.0;

impl Big {
    /// The gamma function, or `None` at a pole and beyond a modulus of 1000.
    pub fn gamma(&self) -> Option<Self> {
        let size = self.to_c64();
        (size.magnitude() <= LARGEST_ARGUMENT).then_some(())?;
        // Γ falls by 2.3 bits for each unit off the real axis, and the sum cancels as much.
        let bits = self.bits() + GUARD_BITS + (3.0 * size.im.abs()) as usize;
        let mut s = self.with_bits(bits);
        let mut factor = s.int(1);
        for _ in 1..size.re.ceil() as i64 {
            s = &s - s.int(1);
            factor = factor * &s;
        }
        for _ in 0..(-size.re).ceil() as i64 {
            factor = factor.over(&s)?;
            s = &s + s.int(1);
        }
        // The integral of t^(s−1) e^(−t) up to N is N^s e^(−N) Σ N^k / (s (s+1) … (s+k)), and the
        // rest is below e^(−N). By k = 3N the terms have fallen to e^(−1.29 N) of the sum.
        let n = s.int(bits as i64);
        let mut term = s.inverse()?;
        let mut sum = term.clone();
        for k in 1..=3 * bits as i64 {
            term = (term * &n).over(&(&s + s.int(k)))?;
            sum = sum + &term;
        }
        Some((factor * sum * n.pow(&s)? * (-n).exp()?).with_bits(self.bits()))
    }

    /// Riemann's zeta function of a positive real number other than 1.
    pub fn zeta(&self) -> Option<Self> {
        (self.is_real() && self.to_c64().re > 0.0).then_some(())?;
        let near_pole = -(self - self.int(1)).log2_abs();
        near_pole.is_finite().then_some(())?;
        let bits = self.bits() + GUARD_BITS + near_pole.max(0.0) as usize;
        let exponent = -self.with_bits(bits);
        let power = |n: i64| exponent.int(n).pow(&exponent);
        let eta = alternating(bits, |k| power(k + 1))?;
        let zeta = eta.over(&(eta.int(1) - power(2)?.times_power_of_two(1)))?;
        Some(zeta.with_bits(self.bits()))
    }

    /// Catalan's constant to `bits` bits.
    pub fn catalan(bits: usize) -> Self {
        let one = Self::from_c64(1.0, bits + GUARD_BITS);
        let sum = alternating(one.bits(), |k| one.int((2 * k + 1).pow(2)).inverse());
        sum.unwrap_or(Self::LOST).with_bits(bits)
    }

    /// Euler's constant to `bits` bits.
    pub fn euler_gamma(bits: usize) -> Self {
        let sum = brent_mcmillan(bits + GUARD_BITS);
        sum.unwrap_or(Self::LOST).with_bits(bits)
    }
}

/// Σ (−1)^k term(k) by the method of Cohen, Rodriguez Villegas and Zagier: 2.54 bits a term.
fn alternating(bits: usize, term: impl Fn(i64) -> Option<Big>) -> Option<Big> {
    let n = bits as i64 * 2 / 5 + 1;
    let one = Big::from_c64(1.0, bits);
    let growth = (one.int(3) + one.int(8).sqrt()?).powi(n)?;
    let scale = (growth.inverse()? + growth).times_power_of_two(-1);
    let (mut b, mut weight, mut sum) = (-&one, -&scale, one.int(0));
    for k in 0..n {
        weight = &b - weight;
        sum = sum + &weight * term(k)?;
        b = (b * one.int(2 * (k + n) * (k - n))).over(&one.int((2 * k + 1) * (k + 1)))?;
    }
    sum.over(&scale)
}

/// γ as the mean of H_k − ln n under the weights (n^k / k!)², which is off by π e^(−4n).
fn brent_mcmillan(bits: usize) -> Option<Big> {
    let n = bits as i64 / 5;
    let one = Big::from_c64(1.0, bits);
    let (mut weight, mut harmonic) = (one.clone(), -one.int(n).ln()?);
    let (mut sum, mut total) = (harmonic.clone(), one.clone());
    for k in 1..=4 * n {
        weight = (weight * one.int(n * n)).over(&one.int(k * k))?;
        harmonic = harmonic + one.int(k).inverse()?;
        sum = sum + &weight * &harmonic;
        total = total + &weight;
    }
    sum.over(&total)
}
