//! A small Padé approximant of real doubles, in microseconds.
//!
//! It works in double-double arithmetic, and carries a bound on the error of each number.
//! A value is given only if it surely rounds to the same double as the exact one.

use std::io::Write;
use std::ops::{Add, Mul, Sub};

use qd::Quad;
use resum_numeric::vectorised;

/// The highest L + M.
const HIGHEST_ORDER: usize = 24;
/// A pivot must be right to this share, or the entry may be degenerate.
const SOUND_PIVOT: f64 = 1e-14;
/// A bound on the relative error of one operation.
const ROUNDING: f64 = 4.0 * f64::EPSILON * f64::EPSILON;
/// A bound on what a product loses by underflow.
const UNDERFLOW: f64 = 1e-280;
/// In plain doubles, the terms of a polynomial may be this many times its value.
const CANCELLATION: f64 = 300.0;
/// The powers of ten up to this are doubles.
const EXACT_POWER: i32 = 22;
/// No number is further from 1 than this power of ten, so that products keep their low parts.
const LARGEST_POWER: i32 = 60;
/// So many points fill the vector registers.
const BLOCK: usize = 16;

/// A number, and a bound on its error.
#[derive(Clone, Copy, Debug)]
struct Bounded(Quad, f64);

impl Add for Bounded {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let rounding = ROUNDING * (self.size() + other.size());
        Self(self.0 + other.0, self.1 + other.1 + rounding)
    }
}

impl Sub for Bounded {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self + Self(-other.0, other.1)
    }
}

impl Mul for Bounded {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let (a, b) = (self.size(), other.size());
        let error = (a + self.1) * other.1 + b * (self.1 + ROUNDING * a);
        Self(self.0 * other.0, error + UNDERFLOW)
    }
}

/// Two steps of long division. The third that `Quad` takes mends only the last bits.
#[inline(always)]
fn quotient(top: Quad, bottom: Quad) -> Quad {
    let first = Quad::from_f64(top.0 / bottom.0);
    first + Quad::from_f64((top - bottom * first).0 / bottom.0)
}

impl Bounded {
    const ZERO: Self = Self(Quad::ZERO, 0.0);
    const ONE: Self = Self(Quad::ONE, 0.0);

    /// The shortest decimal that rounds to `x`: what a user typed, or would type.
    #[inline(always)]
    fn decimal(x: f64) -> Option<Self> {
        if x == f64::from(x as i32) {
            return Some(Self(Quad::from_f64(x), 0.0));
        }
        let mut buffer = std::io::Cursor::new([0; 32]);
        write!(buffer, "{:e}", x.abs()).ok()?;
        let text = str::from_utf8(&buffer.get_ref()[..buffer.position() as usize]).ok()?;
        let (digits, power) = text.split_once('e')?;
        let power = power
            .parse()
            .ok()
            .filter(|power: &i32| power.abs() <= LARGEST_POWER)?;
        let (mut whole, mut power) = (0_i64, power + 1);
        for digit in digits.bytes().filter(u8::is_ascii_digit) {
            (whole, power) = (10 * whole + i64::from(digit - b'0'), power - 1);
        }
        let mut wide = Quad(whole as f64, (whole - whole as f64 as i64) as f64);
        while power != 0 {
            let step = power.clamp(-EXACT_POWER, EXACT_POWER);
            let scale = Quad::from_f64(10_u128.pow(step.unsigned_abs()) as f64);
            wide = if step > 0 {
                wide * scale
            } else {
                quotient(wide, scale)
            };
            power -= step;
        }
        // Midway between two such decimals, Rust and Python print different ones.
        let last_digits = (wide.0 - x.abs() + wide.1).abs() * whole as f64;
        ((last_digits - 0.5 * x.abs()).abs() > 1e-9 * x.abs()).then_some(())?;
        Some(Self(
            if x < 0.0 { -wide } else { wide },
            4.0 * ROUNDING * x.abs(),
        ))
    }

    #[inline(always)]
    fn size(self) -> f64 {
        self.0.0.abs()
    }

    /// The relative error after one more operation. It is not a number for an exact zero.
    #[inline(always)]
    fn drift(self) -> f64 {
        self.1 / self.size() + ROUNDING
    }
}

/// The entry `[L/M]` of coefficients that are read as their shortest decimals.
#[derive(Clone, Debug)]
pub struct WidePade {
    polynomials: [Vec<Bounded>; 2],
}

/// Pivoted elimination of `size` rows, each with its right side last.
#[inline(always)]
fn solve(rows: &mut [Bounded], size: usize) -> Option<Vec<Bounded>> {
    let at = |row: usize, column: usize| row * (size + 1) + column;
    for k in 0..size {
        let height = |row: &usize| rows[at(*row, k)].size();
        let best = (k..size).max_by(|a, b| height(a).total_cmp(&height(b)))?;
        (k..=size).for_each(|column| rows.swap(at(k, column), at(best, column)));
        let pivot = Some(rows[at(k, k)]).filter(|pivot| pivot.drift() < SOUND_PIVOT)?;
        let inverse = Bounded(quotient(Quad::ONE, pivot.0), pivot.drift() / pivot.size());
        rows[at(k, k)] = inverse;
        for row in k + 1..size {
            let factor = rows[at(row, k)] * inverse;
            for column in k + 1..=size {
                rows[at(row, column)] = rows[at(row, column)] - factor * rows[at(k, column)];
            }
        }
    }
    let mut q = vec![Bounded::ONE; size + 1];
    for k in (0..size).rev() {
        let mut known = Bounded::ZERO;
        for j in k + 1..size {
            known = known + rows[at(k, j)] * q[j + 1];
        }
        q[k + 1] = (rows[at(k, size)] - known) * rows[at(k, k)];
    }
    Some(q)
}

impl WidePade {
    /// `None` if there are too few terms, or the entry is large, degenerate or ill-conditioned.
    pub fn new(coefficients: &[f64], l: usize, m: usize) -> Option<Self> {
        vectorised(
            #[inline(always)]
            || Self::fit(coefficients, l, m),
        )
    }

    #[inline(always)]
    fn fit(coefficients: &[f64], l: usize, m: usize) -> Option<Self> {
        let order = l.checked_add(m).filter(|&order| order <= HIGHEST_ORDER)?;
        coefficients.iter().all(|a| a.is_finite()).then_some(())?;
        let mut terms = Vec::with_capacity(order + 1);
        for &a in coefficients.get(..=order)? {
            terms.push(Bounded::decimal(a)?);
        }
        let term = |n: usize, back: usize| n.checked_sub(back).map_or(Bounded::ZERO, |n| terms[n]);
        let mut rows = Vec::with_capacity(m * (m + 1));
        for n in l + 1..=order {
            rows.extend((1..=m).map(|back| term(n, back)));
            rows.push(Bounded::ZERO - term(n, 0));
        }
        let q = solve(&mut rows, m)?;
        let mut p = vec![Bounded::ZERO; l + 1];
        for (j, &weight) in q.iter().enumerate() {
            for (sum, &term) in p.iter_mut().skip(j).zip(&terms) {
                *sum = *sum + weight * term;
            }
        }
        Some(Self {
            polynomials: [p, q],
        })
    }

    /// The double nearest to the value at the shortest decimal of `x`, if that is sure.
    pub fn value(&self, x: f64) -> Option<f64> {
        let x = Bounded::decimal(x)?;
        let [p, q] = self
            .polynomials
            .each_ref()
            .map(|terms| terms.iter().rfold(Bounded::ZERO, |sum, &a| sum * x + a));
        let (Quad(high, low), drift) = (quotient(p.0, q.0), p.drift() + q.drift());
        let error = high.abs() * drift;
        let is_sure = high + (low - error) == high + (low + error);
        (is_sure && (1e-200..1e200).contains(&high.abs())).then_some(high + low)
    }

    /// Many values to twelve digits or more; NaN where that is not sure.
    pub fn values(&self, xs: &[f64], values: &mut [f64]) {
        vectorised(
            #[inline(always)]
            || self.in_blocks(xs, values),
        );
    }

    #[inline(always)]
    fn in_blocks(&self, xs: &[f64], values: &mut [f64]) {
        for (xs, values) in xs.chunks(BLOCK).zip(values.chunks_mut(BLOCK)) {
            let mut block = [xs[0]; BLOCK];
            block[..xs.len()].copy_from_slice(xs);
            let (xs, values_in_doubles) = (block, self.in_doubles(&block));
            values.copy_from_slice(&values_in_doubles[..values.len()]);
            if values_in_doubles
                .iter()
                .fold(false, |any, value| any | value.is_nan())
            {
                for (value, x) in values
                    .iter_mut()
                    .zip(xs)
                    .filter(|(value, _)| value.is_nan())
                {
                    *value = self.value(x).unwrap_or(f64::NAN);
                }
            }
        }
    }

    /// NaN where the terms of P or Q cancel or overflow.
    #[inline(always)]
    fn in_doubles(&self, xs: &[f64; BLOCK]) -> [f64; BLOCK] {
        let (p, p_size) = horner(&self.polynomials[0], xs);
        let (q, q_size) = horner(&self.polynomials[1], xs);
        let mut values = [0.0; BLOCK];
        for k in 0..BLOCK {
            let is_sound =
                (p_size[k] < CANCELLATION * p[k].abs()) & (q_size[k] < CANCELLATION * q[k].abs());
            values[k] = if is_sound { p[k] / q[k] } else { f64::NAN };
        }
        values
    }
}

/// A polynomial at a few points, and the sum of its terms' sizes.
#[inline(always)]
fn horner(terms: &[Bounded], xs: &[f64; BLOCK]) -> ([f64; BLOCK], [f64; BLOCK]) {
    let (mut sums, mut sizes) = ([0.0; BLOCK], [0.0; BLOCK]);
    for a in terms.iter().rev() {
        // A term that is all rounding, as where it should vanish, counts by its error.
        let (term, weight) = (a.0.0, a.size() + a.1 / f64::EPSILON);
        for k in 0..BLOCK {
            (sums[k], sizes[k]) = (sums[k] * xs[k] + term, sizes[k] * xs[k].abs() + weight);
        }
    }
    (sums, sizes)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use resum_numeric::{Digits, Exact};

    use super::*;
    use crate::Pade;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        #[test]
        fn values_are_the_exact_ones_rounded(
            terms in prop::collection::vec(-9.0..9.0_f64, 11),
            growth in 0.01..100.0_f64,
            l in 0..6_usize,
            m in 0..6_usize,
            x in -3.0..3.0_f64,
        ) {
            let terms: Vec<_> = terms.iter().zip(0..).map(|(a, n)| a * growth.powi(n)).collect();
            // A large double can lie midway between two shortest decimals, and is then declined.
            prop_assume!(terms.iter().all(|&a| a.abs() < 1e6 || Bounded::decimal(a).is_some()));
            let decimal = |x: &f64| x.to_string().parse::<Exact>().unwrap();
            let exact = Pade::new(&Vec::from_iter(terms.iter().map(decimal)), l, m).unwrap();
            let x = x / growth;
            let truth = exact.value(&decimal(&x), Digits::new(40).unwrap()).unwrap().to_c64().re;
            let (wide, mut many) = (WidePade::new(&terms, l, m).unwrap(), [0.0]);
            wide.values(&[x], &mut many);
            prop_assert!(wide.value(x).is_none_or(|value| value == truth));
            prop_assert!((many[0] / truth - 1.0).abs() < 1e-12);
        }
    }

    #[test]
    fn terms_that_should_vanish_do_not_spoil_far_values() {
        // Each is a rational function with degrees to spare, beside its closed form.
        type Case = (&'static [f64], usize, usize, fn(f64) -> f64);
        let cases: [Case; 4] = [
            (&[1.5; 6], 4, 1, |x| 1.5 / (1.0 - x)),
            (&[10.0, 20.0, 30.0, 40.0, 50.0], 0, 4, |x| {
                10.0 / (1.0 - x).powi(2)
            }),
            (&[-3.0, 3.0, -3.0, 3.0], 0, 3, |x| -3.0 / (1.0 + x)),
            (&[7.0, 21.0, 63.0, 189.0, 567.0, 1701.0], 4, 1, |x| {
                7.0 / (1.0 - 3.0 * x)
            }),
        ];
        for (terms, l, m, truth) in cases {
            let wide = WidePade::new(terms, l, m).unwrap();
            assert!(wide.value(10.0).is_some());
            for x in (1..50).map(|power| 10_f64.powi(power)) {
                let mut many = [0.0];
                wide.values(&[x], &mut many);
                let is_right = |value: f64, within| (value / truth(x) - 1.0).abs() < within;
                assert!(wide.value(x).is_none_or(|value| is_right(value, 1e-15)));
                assert!(many[0].is_nan() || is_right(many[0], 1e-12));
            }
        }
    }

    #[test]
    fn what_is_degenerate_ambiguous_or_a_pole_is_left_to_the_exact_path() {
        assert!(WidePade::new(&[1.0, 0.1, 0.01, 0.001, 0.0001], 2, 2).is_none());
        assert!(WidePade::new(&[1.0, 0.0, 1.0], 1, 1).is_none());
        let geometric = WidePade::new(&[1.0, 0.1], 0, 1).unwrap();
        assert_eq!(geometric.value(2_f64.powi(50) + 0.25), None);
        assert_eq!([5.0, 10.0].map(|x| geometric.value(x)), [Some(2.0), None]);
    }
}
