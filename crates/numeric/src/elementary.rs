//! The complex exponential and logarithm at any precision.

use std::f64::consts::LN_2;

use num_complex::Complex64;

use crate::complex::Polar;
use crate::{Big, Field};

/// Exponentials and powers beyond 2^(2^40) are out of range.
pub(crate) const LARGEST_LOG2_LOG2: f64 = 40.0;
const GUARD_BITS: usize = 32;

/// Halves the argument until its Taylor series is short, and squares the sum back.
pub(crate) fn exp(z: &Big) -> Option<Big> {
    let size = Some(z.log2_abs()).filter(|&size| size < LARGEST_LOG2_LOG2)?;
    let halvings = (size + (z.bits() as f64).sqrt()).max(0.0) as usize;
    // Each squaring doubles the error.
    let bits = z.bits() + halvings + GUARD_BITS;
    let small = z.with_bits(bits).times_power_of_two(-(halvings as i32));
    let (mut sum, mut term) = (small.int(1), small.int(1));
    for k in 1..bits as i64 {
        term = term.times(&small).over(&small.int(k))?;
        sum = sum + &term;
        if term.log2_abs() < -(bits as f64) {
            break;
        }
    }
    Some(
        (0..halvings)
            .fold(sum, |power, _| &power * &power)
            .with_bits(z.bits()),
    )
}

/// ln w = 2·artanh((w − 1)/(w + 1)), for w close to 1.
fn ln_near_one(w: &Big) -> Option<Big> {
    let ratio = (w - w.int(1)).over(&(w + w.int(1)))?;
    let (square, negligible) = (&ratio * &ratio, ratio.log2_abs() - w.bits() as f64);
    let (mut sum, mut power) = (ratio.clone(), ratio);
    for k in 1..w.bits() as i64 {
        power = power * &square;
        if power.log2_abs() <= negligible {
            break;
        }
        sum = sum + power.over(&w.int(2 * k + 1))?;
    }
    Some(sum.times_power_of_two(1))
}

/// Takes the logarithm in doubles, and corrects it by that of what is left.
pub(crate) fn ln(z: &Big) -> Option<Big> {
    let size = Some(z.log2_abs()).filter(|size| libm::log2(size.abs()) < LARGEST_LOG2_LOG2)?;
    let wide = z.with_bits(z.bits() + GUARD_BITS);
    if (&wide - z.int(1)).log2_abs() < -20.0 {
        return Some(ln_near_one(&wide)?.with_bits(z.bits()));
    }
    let direction = z.over(&z.abs())?.to_c64();
    // The side of the cut is taken from the big number: its double may have underflowed.
    let angle = direction.phase().abs() * if z.im().is_negative() { -1.0 } else { 1.0 };
    let rough = Big::from_c64(Complex64::new(size * LN_2, angle), wide.bits());
    Some((ln_near_one(&(wide * exp(&-&rough)?))? + rough).with_bits(z.bits()))
}
