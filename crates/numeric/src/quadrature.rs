//! Definite integrals in doubles.

use std::f64::consts::PI;
use std::sync::LazyLock;

const GAUSS_POINTS: usize = 10;
const MOST_PANELS: usize = 2000;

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
