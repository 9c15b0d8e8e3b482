//! Roots, integrals and trajectories in doubles, for the sums.

const STEPS: usize = 4000;

/// Where the increasing `function` reaches `target`, by bisection; NaN outside the bracket.
pub(crate) fn root(function: impl Fn(f64) -> f64, target: f64, bracket: [f64; 2]) -> f64 {
    let [mut low, mut high] = bracket;
    if !(function(low)..=function(high)).contains(&target) {
        return f64::NAN;
    }
    for _ in 0..64 {
        let middle = 0.5 * (low + high);
        *(if function(middle) < target {
            &mut low
        } else {
            &mut high
        }) = middle;
    }
    low
}

/// Nodes and weights for ∫ s^(power − 1) f(s) ds up to `end`, where f has died away, with a power
/// of 1 or more. The trapezoidal rule in ln s converges geometrically as the `step` shrinks.
pub(crate) fn half_line(power: f64, end: f64, step: f64) -> Vec<(f64, f64)> {
    let count = (8.0 + 42.0 / power) / step;
    let nodes = (0..count as usize).map(|k| end * libm::exp(-step * k as f64));
    nodes.map(|s| (s, step * libm::pow(s, power))).collect()
}

/// The solution of y′ = `slope`(t, y) at `to`, by Runge–Kutta with one Richardson step.
pub(crate) fn trajectory<const N: usize>(
    slope: impl Fn(f64, [f64; N]) -> [f64; N],
    start: [f64; N],
    [from, to]: [f64; 2],
) -> [f64; N] {
    let moved = |y: [f64; N], by: f64, k: [f64; N]| std::array::from_fn(|i| y[i] + by * k[i]);
    let [coarse, fine] = [STEPS, 2 * STEPS].map(|steps| {
        let h = (to - from) / steps as f64;
        (0..steps).fold(start, |y, step| {
            let t = from + h * step as f64;
            let a = slope(t, y);
            let b = slope(t + h / 2.0, moved(y, h / 2.0, a));
            let c = slope(t + h / 2.0, moved(y, h / 2.0, b));
            let d = slope(t + h, moved(y, h, c));
            moved(y, h / 6.0, moved(moved(a, 1.0, d), 2.0, moved(b, 1.0, c)))
        })
    });
    moved(fine, 1.0 / 15.0, moved(fine, -1.0, coarse))
}
