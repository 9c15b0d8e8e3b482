//! Adaptive Gauss–Legendre quadrature in big floats.
//!
//! A certified value of an approximant is costly, and on an analytic integrand this rule needs
//! about a tenth as many as tanh-sinh.

use std::f64::consts::PI;

use resum_numeric::{Big, Field};

/// A panel no longer than its distance from a singularity gains five bits a node.
const BITS_PER_NODE: usize = 5;
const MOST_NEWTON_STEPS: usize = 12;
const MOST_PANELS: usize = 250;

/// The nodes in (0, 1) of the rule on (−1, 1), with their weights.
fn rule(bits: usize) -> Option<Vec<(Big, Big)>> {
    let pairs = bits.div_ceil(2 * BITS_PER_NODE);
    let n = 2 * pairs as i64;
    let node = |index: usize| {
        let guess = (PI * (index as f64 + 0.75) / (n as f64 + 0.5)).cos();
        let mut x = Big::from_c64(guess, bits + 32);
        for _ in 0..MOST_NEWTON_STEPS {
            let (value, slope) = legendre(n, &x)?;
            let step = value.over(&slope)?;
            if step.log2_abs() < -(bits as f64 + 16.0) {
                let weight = x.int(2).over(&((x.int(1) - &x * &x) * &slope * &slope))?;
                return Some((x, weight));
            }
            x = x - step;
        }
        None
    };
    (0..pairs).map(node).collect()
}

/// P_n(x) and its slope.
fn legendre(n: i64, x: &Big) -> Option<(Big, Big)> {
    let (mut below, mut value) = (x.int(1), x.clone());
    for k in 1..n {
        let next = (x.int(2 * k + 1) * x * &value - x.int(k) * below).over(&x.int(k + 1))?;
        below = std::mem::replace(&mut value, next);
    }
    let slope = (x.int(n) * (x * &value - below)).over(&(x * x - x.int(1)))?;
    Some((value, slope))
}

/// The integral of `f` from zero to `end`, or `None` if it does not settle at the bits of `end`.
pub(crate) fn integrate<E>(
    f: impl Fn(&Big) -> Result<Big, E>,
    end: &Big,
) -> Result<Option<Big>, E> {
    let Some(rule) = rule(end.bits()) else {
        return Ok(None);
    };
    // The integral over a panel, and that of the integrand's modulus.
    let over = |centre: &Big, radius: &Big| {
        let (mut sum, mut size) = (end.int(0), end.int(0));
        for (node, weight) in &rule {
            for x in [centre - radius * node, centre + radius * node] {
                let term = f(&x)? * weight * radius;
                size = size + term.abs();
                sum = sum + term;
            }
        }
        Ok((sum, size))
    };
    let middle = end.times_power_of_two(-1);
    let mut pending = vec![(over(&middle, &middle)?.0, middle.clone(), middle)];
    let mut total = end.int(0);
    for _ in 0..MOST_PANELS {
        let Some((whole, centre, radius)) = pending.pop() else {
            return Ok(Some(total));
        };
        let radius = radius.times_power_of_two(-1);
        let (left, right) = (&centre - &radius, &centre + &radius);
        let (first, second) = (over(&left, &radius)?, over(&right, &radius)?);
        let (sum, size) = (&first.0 + &second.0, first.1 + second.1);
        if (&sum - whole).log2_abs() <= size.log2_abs() - 0.8 * end.bits() as f64 {
            total = total + sum;
        } else {
            pending.extend([(first.0, left, radius.clone()), (second.0, right, radius)]);
        }
    }
    Ok(None)
}
