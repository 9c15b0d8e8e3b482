//! Where on the real axis a function is surely analytic, and what ends that stretch.

use resum_numeric::{Big, Complex64, Exact, Field};

use super::function::Function;

const BITS: usize = 256;
/// The axis is searched in steps of this share of |t|,
const STEP: f64 = 0.004;
/// and no further than this.
const FARTHEST: f64 = 40.0;
/// A margin below this that rises again may have touched zero between two steps.
const TOUCHING: f64 = 0.01;
/// The derivative whose growth shows a singularity, even a weak one.
const DERIVATIVE: usize = 6;

/// The real axis on one side of t = 0.
#[derive(Clone, Copy)]
pub(crate) struct Stretch {
    /// The function is analytic at least up to here.
    pub(crate) end: f64,
    /// If it is singular at `end`, the γ of its leading singular term |end − t|^(−γ). That is NaN
    /// where no power law leads.
    pub(crate) exponent: Option<f64>,
}

pub(crate) fn big(t: f64) -> Big {
    Big::from_c64(t, BITS)
}

/// The value at `t`, if a double can hold it.
pub(crate) fn value(function: &Function, t: &Exact) -> Option<f64> {
    let value = function.value(&Big::new(t, BITS))?.to_c64().re;
    (1e-50..1e100).contains(&value.abs()).then_some(value)
}

/// From the growth of a high derivative just before `end`; `None` if that stays finite.
fn exponent(function: &Function, end: f64) -> Option<f64> {
    let size = |bits: u32| {
        let series = function.series(&big(end - end / (1_u64 << bits) as f64), DERIVATIVE)?;
        Some(series.coefficients()[DERIVATIVE].log2_abs())
    };
    let [Some(far), Some(middle), Some(near)] = [20, 28, 36].map(size) else {
        return Some(f64::NAN);
    };
    let [first, second] = [middle - far, near - middle].map(|growth| growth / 8.0);
    let exponent = second - DERIVATIVE as f64;
    let is_settled = (second - first).abs() < 1e-4;
    (second > 0.5).then_some(if is_settled { exponent } else { f64::NAN })
}

impl Stretch {
    /// That on the side of `sign`.
    pub(crate) fn of(function: &Function, sign: f64) -> Self {
        let margin = |t: f64| function.margin(&Complex64::from(t));
        let (mut inside, mut least) = (0.0_f64, 1.0_f64);
        while inside.abs() < FARTHEST {
            let mut outside = inside + sign * STEP * inside.abs().max(0.1);
            let next = margin(outside);
            if next <= 0.0 {
                for _ in 0..60 {
                    let middle = inside.midpoint(outside);
                    *(if margin(middle) > 0.0 {
                        &mut inside
                    } else {
                        &mut outside
                    }) = middle;
                }
                // A margin that creeps to zero, as 1 − tanh² does, gets there only by rounding,
                // and one that does not fall at all has met an overflow.
                let is_crossed = margin(inside * (1.0 - 1e-3)) > 1e-9 && margin(inside) < 1e-5;
                let exponent = is_crossed.then(|| exponent(function, inside)).flatten();
                let end = if is_crossed { inside } else { inside / 2.0 };
                return Self { end, exponent };
            }
            if least < TOUCHING && next > least {
                inside *= 0.9;
                break;
            }
            (inside, least) = (outside, next);
        }
        Self {
            end: inside,
            exponent: None,
        }
    }
}
