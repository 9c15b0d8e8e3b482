//! Graphs that reduce to products and convolutions of functions of one distance.

use std::f64::consts::PI;
use std::sync::LazyLock;

use rayon::prelude::*;
use resum_numeric::gauss_legendre;

use crate::bond::{Bond, ball};
use crate::pieces::{Jet, Panel, Pieces, partition};

/// How many panels refinement may add. Only a ragged table needs more.
const MOST_ADDED: usize = 60;

/// The integral of `f` over the panels between `edges`.
fn integral(edges: &[f64], f: impl Fn(f64) -> Jet) -> Jet {
    static RULE: LazyLock<Vec<(f64, f64)>> = LazyLock::new(|| gauss_legendre(12));
    let panel = |ends: &[f64]| {
        let half = 0.5 * (ends[1] - ends[0]);
        let term = |&(x, weight): &(f64, f64)| f(ends[0] + half * (1.0 + x)) * (half * weight);
        RULE.iter().map(term).sum::<Jet>()
    };
    edges.windows(2).map(panel).sum()
}

/// From zero to `end`, through these points and the powers of two.
fn octaves(points: impl IntoIterator<Item = f64>, end: f64) -> Vec<f64> {
    partition(0.0, (-1..60).map(|k| 2_f64.powi(k)).chain(points), end)
}

/// Fits `f` so that its integral with the weight r^`power` is within `tolerance` of the whole.
fn fit(edges: &[f64], f: impl Fn(f64) -> Jet + Sync, power: i32, tolerance: f64) -> Pieces<Jet> {
    let panels = edges
        .par_windows(2)
        .map(|ends| Panel::new(&mut &f, ends[0], ends[1]));
    let first = Pieces {
        panels: panels.collect(),
    };
    let volume = |panel: &Panel<Jet>| panel.width() * panel.end.powi(power);
    let whole: f64 = first.panels.iter().map(|p| p.size() * volume(p)).sum();
    let excess =
        |p: &Panel<Jet>| p.error() * volume(p) / (tolerance * whole).max(f64::MIN_POSITIVE);
    first.refine(&f, excess, edges.len() + MOST_ADDED)
}

/// B_2 in any dimension, with the tail summed to infinity.
pub(super) fn second(bond: &Bond, dimension: u32, tolerance: f64) -> Jet {
    let (d, power) = (f64::from(dimension), dimension as i32 - 1);
    let mut end = 2.0 * bond.potential.span[1] / bond.length;
    while bond.value(end).abs() > 1e-3 * tolerance && end < 1e15 {
        end *= 2.0;
    }
    let shell = |r: f64| bond.jet(r) * r.powi(power);
    let pieces = fit(&octaves(bond.edges.clone(), end), shell, 0, tolerance);
    let tail = shell(end) * (end / (bond.potential.decay - d));
    (integral(&pieces.edges().collect::<Vec<_>>(), shell) + tail) * (-0.5 * d * ball(dimension))
}

/// A function g of distance in three dimensions, held as r·g(r).
pub(super) struct Radial {
    moment: Pieces<Jet>,
    /// Where it is not smooth.
    kinks: Vec<f64>,
    tolerance: f64,
}

impl Radial {
    fn new(moment: impl Fn(f64) -> Jet + Sync, kinks: Vec<f64>, end: f64, tolerance: f64) -> Self {
        let moment = fit(&octaves(kinks.clone(), end), moment, 1, tolerance);
        Self {
            moment,
            kinks,
            tolerance,
        }
    }

    pub(super) fn of_bond(bond: &Bond, tolerance: f64) -> Self {
        let end = bond.reach(2, 1e-3 * tolerance);
        Self::new(|r| bond.jet(r) * r, bond.edges.clone(), end, tolerance)
    }

    pub(super) fn edges(&self) -> impl Iterator<Item = f64> {
        self.moment.edges()
    }

    fn end(&self) -> f64 {
        self.edges().last().unwrap_or(0.0)
    }

    pub(super) fn at(&self, r: f64) -> Jet {
        self.moment.at(r) * r.recip()
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        let kinks = [&self.kinks[..], &other.kinks].concat();
        let end = self.end().min(other.end());
        Self::new(
            |r| self.moment.at(r) * other.at(r),
            kinks,
            end,
            self.tolerance,
        )
    }

    /// The convolution, by bipolar coordinates.
    pub(super) fn convolved(&self, other: &Self, tolerance: f64) -> Self {
        let outer = other.moment.antiderivative();
        let moment = |r: f64| {
            let shifted = other
                .edges()
                .flat_map(|edge| [edge - r, r - edge, r + edge]);
            let edges = partition(0.0, self.edges().chain(shifted), self.end());
            let strip = |s: f64| self.moment.at(s) * (outer.at(r + s) - outer.at((r - s).abs()));
            integral(&edges, strip) * (2.0 * PI)
        };
        let meeting =
            |a: &f64| Vec::from_iter(other.kinks.iter().flat_map(|b| [a + b, (a - b).abs()]));
        let mut kinks = partition(0.0, self.kinks.iter().flat_map(meeting), f64::MAX);
        kinks.truncate(MOST_ADDED);
        Self::new(moment, kinks, self.end() + other.end(), tolerance)
    }
}

/// The integral over all space of a product.
pub(super) fn overlap(factors: &[&Radial]) -> Jet {
    let end = factors.iter().map(|g| g.end()).fold(f64::MAX, f64::min);
    let edges = partition(0.0, factors.iter().flat_map(|g| g.edges()), end);
    let shell = |r: f64| factors.iter().map(|g| g.at(r)).product::<Jet>() * (4.0 * PI * r * r);
    integral(&edges, shell)
}
