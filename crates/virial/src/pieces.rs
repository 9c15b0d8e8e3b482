//! A function of distance as Chebyshev series, on panels that are halved where it needs them.

use std::f64::consts::PI;
use std::ops::{Add, Mul, Sub};
use std::sync::LazyLock;

use num_dual::Dual2_64;

/// A value with T d/dT and T² d²/dT² of it.
pub(crate) type Jet = Dual2_64;

const DEGREE: usize = 12;

/// What can be interpolated.
pub(crate) trait Value:
    Copy + From<f64> + Add<Output = Self> + Sub<Output = Self> + Mul<f64, Output = Self>
{
    fn size(self) -> f64;
}

impl Value for f64 {
    fn size(self) -> f64 {
        self.abs()
    }
}

impl Value for Jet {
    fn size(self) -> f64 {
        self.re.abs() + 0.1 * self.v1.abs() + 0.02 * self.v2.abs()
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Panel<V> {
    pub(crate) start: f64,
    pub(crate) end: f64,
    /// One more than the degree needs, to leave room for an antiderivative.
    terms: [V; DEGREE + 2],
}

impl<V: Value> Panel<V> {
    pub(crate) fn new(f: &mut impl FnMut(f64) -> V, start: f64, end: f64) -> Self {
        static COSINES: LazyLock<[f64; 2 * DEGREE]> =
            LazyLock::new(|| std::array::from_fn(|k| libm::cos(PI * k as f64 / DEGREE as f64)));
        // The ends are sampled from inside, so that a jump at an end belongs to neither side.
        let inside = (end * 4.0 * f64::EPSILON).min(0.5 * (end - start));
        let mut terms = [V::from(0.0); DEGREE + 2];
        for node in 0..=DEGREE {
            let r = start + (end - start) * 0.5 * (1.0 + COSINES[node]);
            let value = f(r.max(start + inside).min(end - inside));
            let half = |index| if index % DEGREE == 0 { 0.5 } else { 1.0 };
            for (k, term) in terms.iter_mut().enumerate().take(DEGREE + 1) {
                let weight = half(node) * half(k) * 2.0 / DEGREE as f64;
                *term = *term + value * (weight * COSINES[node * k % (2 * DEGREE)]);
            }
        }
        Self { start, end, terms }
    }

    pub(crate) fn width(&self) -> f64 {
        self.end - self.start
    }

    pub(crate) fn error(&self) -> f64 {
        self.terms[DEGREE].size() + self.terms[DEGREE - 1].size()
    }

    /// A bound on the function.
    pub(crate) fn size(&self) -> f64 {
        self.terms.iter().map(|term| term.size()).sum()
    }

    fn at(&self, r: f64) -> V {
        let x = (2.0 * r - self.start - self.end) / self.width();
        let (mut near, mut far) = (V::from(0.0), V::from(0.0));
        for term in self.terms[1..].iter().rev() {
            (near, far) = (near * (2.0 * x) + (*term - far), near);
        }
        near * x + (self.terms[0] - far)
    }

    /// The antiderivative that is `last` at the end of the panel.
    fn antiderivative(&self, last: V) -> Self {
        let term = |k: usize| self.terms.get(k).copied().unwrap_or(V::from(0.0));
        let mut terms = [last; DEGREE + 2];
        for k in 1..DEGREE + 2 {
            let below = term(k - 1) * if k == 1 { 2.0 } else { 1.0 };
            terms[k] = (below - term(k + 1)) * (0.25 * self.width() / k as f64);
            terms[0] = terms[0] - terms[k];
        }
        Self { terms, ..*self }
    }
}

/// Adjoining panels, and zero beyond the last.
#[derive(Clone, Debug)]
pub(crate) struct Pieces<V> {
    pub(crate) panels: Vec<Panel<V>>,
}

impl<V: Value> Pieces<V> {
    /// Halves the panel with the largest `excess` until none has more than 1, or there are `most`.
    pub(crate) fn refine(
        mut self,
        mut f: impl FnMut(f64) -> V,
        excess: impl Fn(&Panel<V>) -> f64,
        most: usize,
    ) -> Self {
        let mut excesses: Vec<f64> = self.panels.iter().map(&excess).collect();
        while self.panels.len() < most {
            let worst = (0..excesses.len()).max_by(|&a, &b| excesses[a].total_cmp(&excesses[b]));
            let Some(worst) = worst.filter(|&index| excesses[index] > 1.0) else {
                break;
            };
            let Panel { start, end, .. } = self.panels[worst];
            if end - start < 1e-14 * end {
                excesses[worst] = 0.0;
                continue;
            }
            let middle = 0.5 * (start + end);
            let halves = [(start, middle), (middle, end)].map(|(a, b)| Panel::new(&mut f, a, b));
            excesses.splice(worst..=worst, halves.iter().map(&excess));
            self.panels.splice(worst..=worst, halves);
        }
        self
    }

    pub(crate) fn between(edges: &[f64], mut f: impl FnMut(f64) -> V) -> Self {
        let panel = |ends: &[f64]| Panel::new(&mut f, ends[0], ends[1]);
        let panels = edges.windows(2).map(panel).collect();
        Self { panels }
    }

    pub(crate) fn at(&self, r: f64) -> V {
        let index = self.panels.partition_point(|panel| panel.end <= r);
        let value = |panel: &Panel<V>| panel.at(r.max(panel.start));
        self.panels.get(index).map_or(V::from(0.0), value)
    }

    pub(crate) fn edges(&self) -> impl Iterator<Item = f64> {
        let first = self.panels.first().map(|panel| panel.start);
        first.into_iter().chain(self.panels.iter().map(|p| p.end))
    }

    /// The antiderivative that vanishes at infinity, which keeps the digits of a small tail.
    pub(crate) fn antiderivative(&self) -> Self {
        let mut last = V::from(0.0);
        let inwards = self.panels.iter().rev().map(|panel| {
            let integral = panel.antiderivative(last);
            last = integral.at(panel.start);
            integral
        });
        let mut panels: Vec<_> = inwards.collect();
        panels.reverse();
        Self { panels }
    }
}

/// The points strictly between `start` and `end`, in order and distinct, with those two around them.
pub(crate) fn partition(start: f64, points: impl IntoIterator<Item = f64>, end: f64) -> Vec<f64> {
    let is_inside = |&r: &f64| r > start * (1.0 + 1e-13) && r < end * (1.0 - 1e-13);
    let mut edges: Vec<f64> = points.into_iter().filter(is_inside).collect();
    edges.extend([start, end]);
    edges.sort_by(f64::total_cmp);
    edges.dedup_by(|a, b| *a - *b <= 1e-13 * *a);
    edges
}

/// Where `is_inside` turns false, given that it holds at `inner` and not at `outer`.
pub(crate) fn boundary(
    mut inner: f64,
    mut outer: f64,
    mut is_inside: impl FnMut(f64) -> bool,
) -> f64 {
    for _ in 0..f64::MANTISSA_DIGITS {
        let middle = 0.5 * (inner + outer);
        *(if is_inside(middle) {
            &mut inner
        } else {
            &mut outer
        }) = middle;
    }
    outer
}
