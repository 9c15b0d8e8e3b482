//! The inverse of the map, on the branch that starts at x = 0.
//!
//! It is solved for the odds z = λ/(1 − λ), which keep their digits at both ends of the axis:
//! u = x/ρ = z (1 + z)^(α − 1). For α ≥ 1 its only cut is on the negative axis of u.

use std::f64::consts::PI;

use resum_numeric::{Big, Complex64, Field, Polar, complex};
use resum_series::Series;

const NEWTON_STEPS: usize = 80;
/// The largest turn of u about the origin between two solutions.
const TURN: f64 = PI / 8.0;

/// Whether the point with this modulus and angle is on the cut of λ, or as near to the negative
/// axis as a complex ρ turns that cut.
pub(crate) fn is_barred(alpha: f64, rho: Complex64, modulus: f64, angle: f64) -> bool {
    let reach = libm::pow(alpha - 1.0, alpha - 1.0) / libm::pow(alpha, alpha);
    modulus >= rho.magnitude() * reach && angle.abs() + rho.phase().abs() >= PI
}

/// ln(1 + z) from ln z, without overflow.
pub(crate) fn ln_one_plus(ln_z: Complex64) -> Complex64 {
    if ln_z.re > 0.0 {
        ln_z + complex::ln(1.0 + complex::exp(-ln_z))
    } else {
        complex::ln(1.0 + complex::exp(ln_z))
    }
}

/// ln z from ln u: first on the positive axis, where the equation is convex, then turning to u.
pub(crate) fn ln_odds(alpha: f64, ln_u: Complex64) -> Option<Complex64> {
    let turns = (ln_u.im.abs() / TURN).ceil().min(8.0);
    let start = Complex64::from(ln_u.re.min(ln_u.re / alpha));
    (0..=turns as usize).try_fold(start, |mut ln_z, turn| {
        let target = Complex64::new(ln_u.re, ln_u.im * turn as f64 / turns.max(1.0));
        for _ in 0..NEWTON_STEPS {
            let ln_sum = ln_one_plus(ln_z);
            let miss = ln_z + (alpha - 1.0) * ln_sum - target;
            ln_z -= miss / (1.0 + (alpha - 1.0) * complex::exp(ln_z - ln_sum));
            if miss.magnitude() < 1e-11 * (1.0 + target.l1_norm()) {
                return Some(ln_z);
            }
        }
        None
    })
}

/// z at the precision of `u`, which is not zero.
pub(crate) fn odds(alpha: &Big, u: &Big) -> Option<Big> {
    let rough = ln_odds(alpha.to_c64().re, u.with_bits(64).ln()?.to_c64())?;
    let mut z = Big::from_c64(rough, u.bits()).exp()?;
    if u.is_real() {
        z = z.re();
    }
    let (one, power) = (u.int(1), u.int(1) - alpha);
    for _ in 0..NEWTON_STEPS {
        let sum = &z + &one;
        let image = u * sum.pow(&power)?;
        let step = (&z - &image).over(&(&one - (&power * &image).over(&sum)?))?;
        z = z - &step;
        // The error left is the square of this step.
        if step.log2_abs() < z.log2_abs() - 0.6 * u.bits() as f64 {
            return Some(z);
        }
    }
    None
}

/// The series of z in x about a point where it is `z`, from x (1 + αz) z′ = z (1 + z).
pub(crate) fn odds_about(alpha: &Big, x: &Big, z: Big, order: usize) -> Option<Series<Big>> {
    let (zero, leading) = (x.int(0), x.int(1) + alpha * &z);
    let (mut terms, mut slopes) = (vec![z], Vec::new());
    // The latest coefficient of (1 + αz) z′.
    let mut product = zero.clone();
    for n in 0..order {
        let square = (0..=n).fold(zero.clone(), |sum, j| sum + &terms[j] * &terms[n - j]);
        product = (square + &terms[n] - product).over(x)?;
        let known = (0..n).fold(zero.clone(), |sum, j| sum + &terms[n - j] * &slopes[j]);
        let slope = (&product - alpha * known).over(&leading)?;
        terms.push(slope.over(&x.int(n as i64 + 1))?);
        slopes.push(slope);
    }
    Series::new(terms).ok()
}
