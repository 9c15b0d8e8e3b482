//! The logarithm, arctangent and exponential of several samples at once, to a few units in the
//! last place. Each reduces its argument and sums a Taylor series.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, FRAC_PI_8, LN_2, LOG2_E, PI, SQRT_2};

use super::lanes::Lanes;

const MANTISSA: u64 = (1 << 52) - 1;
/// Added to a small whole number, this leaves it in the low bits of the mantissa.
const TWO_TO_52: f64 = (1_u64 << 52) as f64;

/// 1 + s/3 + s²/5 + …, which is atanh(t)/t at s = t² and atan(t)/t at s = −t². For |s| ≤ 0.04.
#[inline(always)]
fn odd_series(s: Lanes) -> Lanes {
    let square = s * s;
    let (mut even, mut odd) = (Lanes::splat(1.0 / 21.0), Lanes::splat(1.0 / 23.0));
    for n in [17.0, 13.0, 9.0, 5.0, 1.0] {
        even = even * square + 1.0 / n;
        odd = odd * square + 1.0 / (n + 2.0);
    }
    even + odd * s
}

/// ln x for a positive normal `x`. Near 1, `excess` = x − 1 supplies the digits that x lacks.
#[inline(always)]
pub(super) fn ln(x: Lanes, excess: Lanes) -> Lanes {
    let exponent = x.rebuilt(!MANTISSA, -52, TWO_TO_52.to_bits()) - (TWO_TO_52 + 1023.0);
    let mantissa = x.rebuilt(MANTISSA, 0, 1.0_f64.to_bits());
    let halve = Lanes::splat(SQRT_2).below(mantissa);
    let exponent = halve.select(exponent + 1.0, exponent);
    let reduced = halve.select(mantissa * 0.5, mantissa) - 1.0;
    let reduced = exponent
        .abs()
        .below(Lanes::splat(0.5))
        .select(excess, reduced);
    let t = reduced / (reduced + 2.0);
    exponent * LN_2 + (t + t) * odd_series(t * t)
}

/// The angle of the point (x, y), which must not be the origin.
#[inline(always)]
pub(super) fn atan2(y: Lanes, x: Lanes) -> Lanes {
    let steep = x.abs().below(y.abs());
    let (small, large) = (
        steep.select(x.abs(), y.abs()),
        steep.select(y.abs(), x.abs()),
    );
    // Turn back by the nearest of 0, π/8 and π/4.
    let (middle, high) = ((large * 0.199).below(small), (large * 0.668).below(small));
    let tangent = high.select(
        Lanes::ONE,
        middle.select(Lanes::splat(SQRT_2 - 1.0), Lanes::ZERO),
    );
    let turn = high.select(
        Lanes::splat(FRAC_PI_4),
        middle.select(Lanes::splat(FRAC_PI_8), Lanes::ZERO),
    );
    let t = (small - tangent * large) / (large + tangent * small);
    let angle = turn + t * odd_series(-(t * t));
    let angle = steep.select(Lanes::splat(FRAC_PI_2) - angle, angle);
    let angle = x.below(Lanes::ZERO).select(Lanes::splat(PI) - angle, angle);
    y.below(Lanes::ZERO).select(-angle, angle)
}

/// e^x, or not a number where it would leave the normal range.
#[inline(always)]
pub(super) fn exp(x: Lanes) -> Lanes {
    let doublings = (x * LOG2_E).round();
    // The rounding of this product is of the size of x's own.
    let reduced = x - doublings * LN_2;
    let mut sum = Lanes::ONE;
    for n in [
        13.0, 12.0, 11.0, 10.0, 9.0, 8.0, 7.0, 6.0, 5.0, 4.0, 3.0, 2.0, 1.0,
    ] {
        sum = sum * (reduced * (1.0 / n)) + 1.0;
    }
    let power = (doublings + (TWO_TO_52 + 1023.0)).rebuilt(MANTISSA, 52, 0);
    x.abs()
        .below(Lanes::splat(700.0))
        .select(sum * power, Lanes::splat(f64::NAN))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_close(lanes: Lanes, expected: f64, units: f64) {
        let error = (lanes.0[0] - expected).abs();
        assert!(
            error <= units * f64::EPSILON * expected.abs(),
            "{lanes:?} is not {expected}"
        );
    }

    #[test]
    fn agree_with_the_standard_library() {
        for step in -2000..=2000 {
            let t = f64::from(step) * 0.0137;
            let x = libm::exp(t * t * t / 40.0);
            assert_close(
                ln(Lanes::splat(x), Lanes::splat(x - 1.0)),
                libm::log(x),
                4.0,
            );
            assert_close(exp(Lanes::splat(t)), libm::exp(t), 4.0 + t.abs());
            let (y, x) = libm::sincos(t);
            assert_close(
                atan2(Lanes::splat(y), Lanes::splat(x)),
                libm::atan2(y, x),
                4.0,
            );
        }
        assert_close(ln(Lanes::ONE, Lanes::splat(1e-20)), 1e-20, 2.0);
        assert!(exp(Lanes::splat(710.0)).0[0].is_nan());
    }
}
