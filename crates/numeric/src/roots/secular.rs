//! Separates ill-conditioned roots in doubles, after Bini and Robol's secular method.
//!
//! With nodes b_i and weights w_i = p(b_i) / (a_n Π_{j≠i} (b_i − b_j)), the roots of p solve
//! 1 + Σ w_i / (z − b_i) = 0. That equation is well conditioned once the nodes are near the roots,
//! so only p(b_i) needs big floats. Its solutions are the next nodes.

use num_complex::Complex64;

use crate::complex::Polar;
use crate::{Big, Field, Poly};

const SWEEPS: usize = 100;

/// A double-precision mantissa and its power of two, since the products outgrow doubles.
fn split(value: &Big) -> (Complex64, i32) {
    let power = if value.is_zero() {
        0
    } else {
        value.log2_abs() as i32
    };
    (value.times_power_of_two(-power).to_c64(), power)
}

fn weight(poly: &Poly<Big>, nodes: &[Complex64], i: usize) -> Option<Complex64> {
    let leading = poly.coefficients().last()?;
    let (value, value_power) = split(&poly.evaluate(&Big::from_c64(nodes[i], leading.bits())));
    let (mut product, mut power) = split(leading);
    for (_, node) in nodes.iter().enumerate().filter(|&(j, _)| j != i) {
        product *= nodes[i] - node;
        if !(1e-30..1e30).contains(&product.l1_norm()) {
            let excess = libm::log2(product.l1_norm()).clamp(-1000.0, 1000.0) as i32;
            product *= 2f64.powi(-excess);
            power += excess;
        }
    }
    Some(value / product * 2f64.powi(value_power - power)).filter(|weight| weight.is_finite())
}

/// Aberth's iteration on the secular equation.
fn solve(nodes: &[Complex64], weights: &[Complex64]) -> Vec<Complex64> {
    let mut points: Vec<_> = nodes
        .iter()
        .map(|node| node * Complex64::new(1.0 + 1e-15, 1e-15))
        .collect();
    let mut moving: Vec<usize> = (0..nodes.len()).collect();
    for _ in 0..SWEEPS {
        moving.retain(|&i| {
            let z = points[i];
            let (mut value, mut slope, mut poles) =
                (Complex64::ONE, Complex64::ZERO, Complex64::ZERO);
            let mut noise = 1.0;
            for (j, (node, weight)) in nodes.iter().zip(weights).enumerate() {
                let inverse = (z - node).inv();
                value += weight * inverse;
                noise += (weight * inverse).l1_norm();
                slope -= weight * inverse * inverse;
                poles += if j == i {
                    inverse
                } else {
                    inverse - (z - points[j]).inv()
                };
            }
            let step = value.divided(slope + value * poles);
            if !step.is_finite() || value.l1_norm() < 8.0 * f64::EPSILON * noise {
                return false;
            }
            points[i] = z - step;
            step.l1_norm() > 4.0 * f64::EPSILON * z.l1_norm()
        });
    }
    points
}

/// The roots to about double precision, as far as doubles can tell them apart.
pub(super) fn separate(poly: &Poly<Big>, start: &[Big]) -> Option<Vec<Big>> {
    // Rescaling the variable by a power of two brings the roots into the range of doubles.
    let scale = (start.iter().map(Big::log2_abs).sum::<f64>() / start.len() as f64) as i32;
    let terms = poly.coefficients().iter().zip(0..);
    let scaled = terms.map(|(c, k)| Some(c.times_power_of_two(scale.checked_mul(k)?)));
    let poly = Poly::new(scaled.collect::<Option<_>>()?);
    let mut nodes: Vec<_> = start
        .iter()
        .map(|z| z.times_power_of_two(-scale).to_c64())
        .collect();
    nodes
        .iter()
        .all(|node| (1e-100..1e100).contains(&node.magnitude()))
        .then_some(())?;
    for _ in 0..10 + nodes.len() / 2 {
        let weights: Option<Vec<_>> = (0..nodes.len()).map(|i| weight(&poly, &nodes, i)).collect();
        let Some(weights) = weights else { break };
        let settled = nodes
            .iter()
            .zip(&weights)
            .all(|(b, w)| w.l1_norm() < 1e-7 * b.l1_norm());
        nodes = solve(&nodes, &weights);
        if settled {
            break;
        }
    }
    let bits = start.first()?.bits();
    Some(
        nodes
            .into_iter()
            .map(|node| Big::from_c64(node, bits).times_power_of_two(scale))
            .collect(),
    )
}
