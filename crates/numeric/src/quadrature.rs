//! Definite integrals by adaptive Gauss–Legendre quadrature, in doubles or big floats.

use std::f64::consts::PI;
use std::sync::LazyLock;

use crate::{Big, Exact, Field, Float};

/// A panel no longer than its distance from a singularity gains five bits a node.
const BITS_PER_NODE: usize = 5;
const DOUBLE_NODES: usize = 10;
const MOST_NEWTON_STEPS: usize = 12;
const MOST_PANELS: usize = 2000;
/// A value to many digits is costly, so the integral gives up sooner.
const MOST_BIG_PANELS: usize = 126;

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

/// P_n(x) and its slope.
fn legendre<T: Field>(n: i64, x: &T) -> Option<(T, T)> {
    let (mut below, mut value) = (x.int(1), x.clone());
    for k in 1..n {
        let next = x
            .int(2 * k + 1)
            .times(x)
            .times(&value)
            .minus(&x.int(k).times(&below));
        below = std::mem::replace(&mut value, next.over(&x.int(k + 1))?);
    }
    let slope = x.int(n).times(&x.times(&value).minus(&below));
    Some((value, slope.over(&x.times(x).minus(&x.int(1)))?))
}

/// An even number of nodes on [−1, 1] with their weights, to `bits` bits in the type of `like`.
fn rule<T: Field>(n: usize, bits: usize, like: &T) -> Option<Vec<(T, T)>> {
    let node = |index: usize| {
        let guess = libm::cos(PI * (index as f64 + 0.75) / (n as f64 + 0.5));
        let (mut x, mut slope) = (like.exact(&Exact::from_f64(guess)?)?, like.int(1));
        for _ in 0..MOST_NEWTON_STEPS {
            let value;
            (value, slope) = legendre(n as i64, &x)?;
            let step = value.over(&slope)?;
            x = x.minus(&step);
            if step.log2_abs() < -(bits as f64 + 16.0) {
                break;
            }
        }
        let divisor = x.int(1).minus(&x.times(&x)).times(&slope).times(&slope);
        Some((x, like.int(2).over(&divisor)?))
    };
    let positive: Vec<_> = (0..n / 2).map(node).collect::<Option<_>>()?;
    let mirrored = positive
        .iter()
        .rev()
        .map(|(x, weight)| (x.negated(), weight.clone()));
    Some(positive.iter().cloned().chain(mirrored).collect())
}

/// The nodes on [−1, 1] and the weights of the Gauss–Legendre rule, with `nodes` rounded up to even.
pub fn gauss_legendre(nodes: usize) -> Vec<(f64, f64)> {
    rule(nodes.next_multiple_of(2), 53, &0.0).unwrap_or_default()
}

/// An interval with the integrals over its halves.
struct Panel<T> {
    /// Its start, middle and end.
    points: [T; 3],
    halves: [T; 2],
    /// How far their sum is from the integral over the whole.
    error: T,
    /// The integral of the integrand's modulus.
    size: T,
}

/// Halves the panel that `next` picks until it picks none; `None` if that takes `most` panels.
fn refine<T: Float, E>(
    mut f: impl FnMut(&T) -> Result<T, E>,
    (a, b): (T, T),
    rule: &[(T, T)],
    most: usize,
    next: impl Fn(&[Panel<T>]) -> Option<usize>,
) -> Result<Option<T>, E> {
    let mut gauss = |a: &T, b: &T| {
        let radius = b.minus(a).times_exp2(-1.0);
        // Adding to −0 keeps the sign of a zero.
        let (mut sum, mut size) = (a.int(0).negated(), a.int(0));
        for (node, weight) in rule {
            let value = f(&a.plus(&radius.times(&node.int(1).plus(node))))?;
            let term = radius.times(weight).times(&value);
            (sum, size) = (sum.plus(&term), size.plus(&term.modulus()));
        }
        Ok((sum, size))
    };
    let whole = gauss(&a, &b)?.0;
    let mut panel = |a: T, b: T, whole: &T| {
        let middle = a.plus(&b).times_exp2(-1.0);
        let (left, right) = (gauss(&a, &middle)?, gauss(&middle, &b)?);
        Ok(Panel {
            points: [a, middle, b],
            error: left.0.plus(&right.0).minus(whole).modulus(),
            size: left.1.plus(&right.1),
            halves: [left.0, right.0],
        })
    };
    let mut panels = vec![panel(a, b, &whole)?];
    while panels.len() < most {
        let Some(index) = next(&panels) else {
            let parts = panels.into_iter().flat_map(|panel| panel.halves);
            return Ok(parts.reduce(|sum, part| sum.plus(&part)));
        };
        let Panel { points, halves, .. } = panels.swap_remove(index);
        let [a, middle, b] = points;
        panels.push(panel(a, middle.clone(), &halves[0])?);
        panels.push(panel(middle, b, &halves[1])?);
    }
    Ok(None)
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
    static RULE: LazyLock<Option<Vec<(f64, f64)>>> = LazyLock::new(|| rule(DOUBLE_NODES, 53, &0.0));
    let unsettled = || QuadratureError::NotConverged {
        evaluations: 4 * DOUBLE_NODES * MOST_PANELS,
    };
    let finite = |&x: &f64| {
        f(x).filter(|value| value.is_finite())
            .ok_or(QuadratureError::Undefined { x })
    };
    let worst = |panels: &[Panel<f64>]| {
        let error: f64 = panels.iter().map(|panel| panel.error).sum();
        let parts = panels.iter().flat_map(|panel| panel.halves);
        if error.is_finite() && error <= tolerance * parts.map(f64::abs).sum::<f64>() {
            return None;
        }
        (0..panels.len()).max_by(|&i, &j| panels[i].error.total_cmp(&panels[j].error))
    };
    let rule = RULE.as_ref().ok_or_else(unsettled)?;
    refine(finite, (a, b), rule, MOST_PANELS, worst)?.ok_or_else(unsettled)
}

/// The integral of `f` from zero to `end`, or `None` unless every panel settles at the bits of `end`.
///
/// # Errors
/// Those of `f`.
pub fn integrate_big<E>(
    f: impl FnMut(&Big) -> Result<Big, E>,
    end: &Big,
) -> Result<Option<Big>, E> {
    let bits = end.bits();
    let nodes = 2 * bits.div_ceil(2 * BITS_PER_NODE);
    let Some(rule) = rule(nodes, bits, &Big::from_c64(0.0, bits + 32)) else {
        return Ok(None);
    };
    let settled =
        |panel: &Panel<Big>| panel.error.log2_abs() <= panel.size.log2_abs() - 0.8 * bits as f64;
    refine(
        f,
        (end.int(0), end.clone()),
        &rule,
        MOST_BIG_PANELS,
        |panels| panels.iter().rposition(|panel| !settled(panel)),
    )
}
