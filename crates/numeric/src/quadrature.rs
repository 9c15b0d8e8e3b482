//! Definite integrals, in doubles and in big floats.

use std::f64::consts::PI;
use std::sync::LazyLock;

use crate::{Big, Field};

const GAUSS_POINTS: usize = 10;
const MOST_PANELS: usize = 2000;
const MOST_HALVINGS: i32 = 14;

/// Why an integral has no value.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum QuadratureError {
    /// The integrand has no finite value at a point.
    #[error("the integrand has no finite value at {x}")]
    Undefined {
        /// The point.
        x: f64,
    },
    /// Refining did not make the estimate settle.
    #[error("the integral did not converge in {evaluations} evaluations")]
    NotConverged {
        /// How often the integrand was evaluated.
        evaluations: usize,
    },
}

/// Gauss–Legendre nodes and weights on [−1, 1], by Newton's method.
static GAUSS_RULE: LazyLock<[(f64, f64); GAUSS_POINTS]> = LazyLock::new(|| {
    let n = GAUSS_POINTS as f64;
    std::array::from_fn(|index| {
        let (mut x, mut slope) = ((PI * (index as f64 + 0.75) / (n + 0.5)).cos(), 1.0);
        for _ in 0..8 {
            let (below, value) = (1..GAUSS_POINTS).fold((1.0, x), |(below, value), k| {
                let k = k as f64;
                (value, ((2.0 * k + 1.0) * x * value - k * below) / (k + 1.0))
            });
            slope = n * (x * value - below) / (x * x - 1.0);
            x -= value / slope;
        }
        (x, 2.0 / ((1.0 - x * x) * slope * slope))
    })
});

/// An interval with the integrals over its halves, and how far their sum is from the whole's.
struct Panel {
    ends: (f64, f64),
    halves: [f64; 2],
    error: f64,
}

fn gauss(f: &mut impl FnMut(f64) -> Option<f64>, a: f64, b: f64) -> Result<f64, QuadratureError> {
    let radius = (b - a) / 2.0;
    let terms = GAUSS_RULE.iter().map(|(node, weight)| {
        let x = a + radius * (1.0 + node);
        let value = f(x).filter(|value| value.is_finite());
        Ok(radius * weight * value.ok_or(QuadratureError::Undefined { x })?)
    });
    terms.sum()
}

fn panel(
    f: &mut impl FnMut(f64) -> Option<f64>,
    (a, b): (f64, f64),
    whole: f64,
) -> Result<Panel, QuadratureError> {
    let halves = [gauss(f, a, a.midpoint(b))?, gauss(f, a.midpoint(b), b)?];
    Ok(Panel {
        ends: (a, b),
        halves,
        error: (halves[0] + halves[1] - whole).abs(),
    })
}

/// The integral of `f` from `a` to `b` by adaptive Gauss–Legendre quadrature.
///
/// `tolerance` is relative to the size of the contributions. The ends are never evaluated.
///
/// # Errors
/// If `f` gives `None`, or 2,000 panels are not enough.
pub fn integrate(
    mut f: impl FnMut(f64) -> Option<f64>,
    a: f64,
    b: f64,
    tolerance: f64,
) -> Result<f64, QuadratureError> {
    let whole = gauss(&mut f, a, b)?;
    let mut panels = vec![panel(&mut f, (a, b), whole)?];
    while panels.len() < MOST_PANELS {
        let parts = || panels.iter().flat_map(|panel| panel.halves);
        let error: f64 = panels.iter().map(|panel| panel.error).sum();
        if error.is_finite() && error <= tolerance * parts().map(f64::abs).sum::<f64>() {
            return Ok(parts().sum());
        }
        let worst = (0..panels.len()).max_by(|&i, &j| panels[i].error.total_cmp(&panels[j].error));
        let Panel {
            ends: (a, b),
            halves,
            ..
        } = panels.swap_remove(worst.unwrap_or(0));
        panels.push(panel(&mut f, (a, a.midpoint(b)), halves[0])?);
        panels.push(panel(&mut f, (a.midpoint(b), b), halves[1])?);
    }
    Err(QuadratureError::NotConverged {
        evaluations: 4 * GAUSS_POINTS * MOST_PANELS,
    })
}

/// A tanh-sinh node: its distance from the nearer end as a share of the interval, and its weight.
fn tanh_sinh_node(t: &Big, pi: &Big) -> Option<(Big, Big)> {
    let (up, one) = (t.exp()?, t.int(1));
    let down = up.inverse()?;
    let decay = (pi * (&down - &up)).times_power_of_two(-1).exp()?;
    let share = decay.over(&(&one + &decay))?;
    let weight = (pi * (up + down)).times_power_of_two(-1) * &share * (one - &share);
    Some((share, weight))
}

/// The integral of `f` along the segment from `a` to `b` by the tanh-sinh rule.
///
/// It stops when two step sizes agree to 70 % of the ends' bits, so use it under
/// [`certify`](crate::certify). `f` must be bounded; the ends are never evaluated.
///
/// # Errors
/// If `f` gives `None`, or the finest step is not enough.
pub fn integrate_big(
    mut f: impl FnMut(&Big) -> Option<Big>,
    a: &Big,
    b: &Big,
) -> Result<Big, QuadratureError> {
    let width = b - a;
    let bits = width.bits();
    let pi = Big::pi(bits);
    let reach = ((bits - 8) as f64 * std::f64::consts::LN_2 / PI).asinh();
    let (mut sum, mut size, mut previous) = (width.int(0), width.int(0), width.int(0));
    let mut evaluations = 0;
    for level in 0..=MOST_HALVINGS {
        let last = (reach * f64::from(level).exp2()) as i64;
        for k in (0..=last).filter(|k| level == 0 || k % 2 == 1) {
            let node = tanh_sinh_node(&width.int(k).times_power_of_two(-level), &pi);
            let (share, weight) = node.ok_or(QuadratureError::NotConverged { evaluations })?;
            let offset = &width * share;
            for x in [a + &offset, b - &offset]
                .iter()
                .take(if k == 0 { 1 } else { 2 })
            {
                let value = f(x).filter(Big::is_finite);
                let term = value.ok_or(QuadratureError::Undefined { x: x.to_c64().re })? * &weight;
                size = size + term.abs();
                sum = sum + term;
                evaluations += 1;
            }
        }
        let change = (&sum - previous.times_power_of_two(1)).log2_abs();
        if level >= 3 && change <= size.log2_abs() - 0.7 * bits as f64 {
            return Ok((sum * width).times_power_of_two(-level));
        }
        previous = sum.clone();
    }
    Err(QuadratureError::NotConverged { evaluations })
}
