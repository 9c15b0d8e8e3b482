//! Graphs that need angles: each bond is expanded in Legendre polynomials of the angle at one point.

use std::f64::consts::PI;

use ndarray::Array2;
use rayon::prelude::*;
use resum_numeric::gauss_legendre;

use super::radial::Radial;
use crate::bond::Bond;
use crate::lanes::{Lanes, WIDTH, vectorised};
use crate::lookup::Lookup;
use crate::pieces::{Jet, Value, partition};

/// At a fineness of 1. The memory grows as the cube of the fineness.
const DEGREES: f64 = 20.0;
const MOST_SHELLS: f64 = 64.0;
/// The phase of the last polynomial that one Gauss rule can follow.
const PHASE: f64 = 18.0;

/// Shells around the first point, and angles between two of them.
pub(super) struct Grid<'a> {
    lookup: &'a Lookup<Jet>,
    /// The radius of each shell, and its r² f(r) dr.
    shells: Vec<(f64, Jet)>,
    pairs: Vec<(usize, usize)>,
    /// The distances between which the bond is smooth.
    edges: Vec<f64>,
    degrees: usize,
    rule: [Lanes; 2],
}

/// For each pair of shells, the Legendre coefficients of a function of the angle between them.
pub(super) struct Expansion(Vec<Vec<Jet>>);

/// A piece of the range of angles, with the Gauss nodes in it.
struct Arc {
    cosine: Lanes,
    square: Lanes,
    weight: Lanes,
}

impl<'a> Grid<'a> {
    pub(super) fn new(lookup: &'a Lookup<Jet>, fineness: f64) -> Self {
        let bond = &lookup.bond;
        let edges: Vec<f64> = Radial::of_bond(bond, 1e-5).edges().collect();
        let shells = shells(bond, &edges, fineness);
        let pairs = (0..shells.len())
            .flat_map(|i| (0..=i).map(move |j| (i, j)))
            .collect();
        let rule = gauss_legendre(WIDTH);
        let rule = [
            Lanes::each(|k| 0.5 * (1.0 + rule[k].0)),
            Lanes::each(|k| 0.5 * rule[k].1),
        ];
        let degrees = (DEGREES * fineness) as usize;
        Self {
            lookup,
            shells,
            pairs,
            edges,
            degrees,
            rule,
        }
    }

    pub(super) fn size(&self) -> usize {
        self.pairs.len() * self.degrees
    }

    /// The rule for ∫ 2π d(cos θ) between two shells.
    fn arcs(&self, (i, j): (usize, usize)) -> Vec<Arc> {
        let (a, b) = (self.shells[i].0, self.shells[j].0);
        let angle = |r: &f64| libm::acos((a * a + b * b - r * r) / (2.0 * a * b));
        let mut arcs = Vec::new();
        for ends in partition(0.0, self.edges.iter().map(angle), PI).windows(2) {
            let parts = ((ends[1] - ends[0]) * self.degrees as f64 / PHASE).ceil();
            let cut = |part: f64| libm::cos(ends[0] + (ends[1] - ends[0]) * part / parts);
            arcs.extend((0..parts as usize).map(|part| {
                let (high, low) = (cut(part as f64), cut(part as f64 + 1.0));
                let cosine = self.rule[0] * (high - low) + low;
                let square = (Lanes::ONE - cosine) * (2.0 * a * b) + (a - b) * (a - b);
                Arc {
                    cosine,
                    square,
                    weight: self.rule[1] * (2.0 * PI * (high - low)),
                }
            }));
        }
        arcs
    }

    pub(super) fn bond(&self) -> Expansion {
        let steps = recurrence(self.degrees);
        let project = |&pair: &(usize, usize)| {
            let arcs = self.arcs(pair);
            let mut sums = vec![[Lanes::ZERO; 3]; self.degrees];
            vectorised(
                #[inline(always)]
                || {
                    for arc in &arcs {
                        let mut parts = [Lanes::ZERO; 3];
                        for k in 0..WIDTH {
                            let f = self.lookup.at(arc.square.0[k]) * arc.weight.0[k];
                            [parts[0].0[k], parts[1].0[k], parts[2].0[k]] = [f.re, f.v1, f.v2];
                        }
                        let (mut below, mut legendre) = (Lanes::ZERO, Lanes::ONE);
                        for (sum, &(up, down)) in sums.iter_mut().zip(&steps) {
                            for c in 0..3 {
                                sum[c] = sum[c] + parts[c] * legendre;
                            }
                            (below, legendre) =
                                (legendre, arc.cosine * legendre * up - below * down);
                        }
                    }
                },
            );
            sums.iter()
                .map(|[a, b, c]| Jet::new(a.sum(), b.sum(), c.sum()))
                .collect()
        };
        Expansion(self.pairs.par_iter().map(project).collect())
    }

    /// Two bonds in a row, through a point that is also bonded to the centre.
    pub(super) fn chain(&self, bond: &Expansion) -> Expansion {
        let size = self.shells.len();
        let square = |degree: usize| {
            let entry =
                |i: usize, j: usize| bond.0[i.max(j) * (i.max(j) + 1) / 2 + i.min(j)][degree];
            let plain = Array2::from_shape_fn((size, size), |(i, j)| entry(i, j));
            let weighted =
                Array2::from_shape_fn((size, size), |(i, j)| plain[(i, j)] * self.shells[i].1);
            let parts = |m: &Array2<Jet>| [m.map(|x| x.re), m.map(|x| x.v1), m.map(|x| x.v2)];
            let ([a, a1, a2], [b, b1, b2]) = (parts(&plain), parts(&weighted));
            let (value, first) = (a.dot(&b), a1.dot(&b) + a.dot(&b1));
            let second = a2.dot(&b) + 2.0 * a1.dot(&b1) + a.dot(&b2);
            Vec::from_iter(
                self.pairs
                    .iter()
                    .map(|&at| Jet::new(value[at], first[at], second[at])),
            )
        };
        let by_degree: Vec<Vec<Jet>> = (0..self.degrees).into_par_iter().map(square).collect();
        let of_pair = |pair: usize| by_degree.iter().map(|all| all[pair]).collect();
        Expansion((0..self.pairs.len()).map(of_pair).collect())
    }

    /// The sum of `term` over all ordered pairs of shells.
    fn over_pairs(&self, term: impl Fn(usize) -> Jet + Sync) -> Jet {
        let weighted = |(index, &(i, j)): (usize, &(usize, usize))| {
            term(index) * self.shells[i].1 * self.shells[j].1 * if i == j { 1.0 } else { 2.0 }
        };
        let terms: Vec<Jet> = self.pairs.par_iter().enumerate().map(weighted).collect();
        terms.into_iter().sum()
    }

    /// The graph in which both join the same two points, each bonded to the centre.
    pub(super) fn closed(&self, first: &Expansion, second: &Expansion) -> Jet {
        self.over_pairs(|pair| {
            let terms = first.0[pair].iter().zip(&second.0[pair]).enumerate();
            terms.map(|(l, (a, b))| a * b * (2 * l + 1) as f64).sum()
        })
    }

    /// The same with any function of the two points' distance, their bond, and the value of `chain`.
    pub(super) fn closed_by(
        &self,
        chain: &Expansion,
        join: impl Fn(f64, Jet, Jet) -> Jet + Sync,
    ) -> Jet {
        let steps = recurrence(self.degrees);
        self.over_pairs(|pair| {
            let along = |arc: &Arc| {
                let [a, b, c] = vectorised(
                    #[inline(always)]
                    || {
                        let (mut below, mut legendre) = (Lanes::ZERO, Lanes::ONE);
                        let mut sums = [Lanes::<WIDTH>::ZERO; 3];
                        for (l, (term, &(up, down))) in chain.0[pair].iter().zip(&steps).enumerate()
                        {
                            let term = *term * (2 * l + 1) as f64;
                            for (sum, part) in sums.iter_mut().zip([term.re, term.v1, term.v2]) {
                                *sum = *sum + legendre * part;
                            }
                            (below, legendre) =
                                (legendre, arc.cosine * legendre * up - below * down);
                        }
                        sums
                    },
                );
                let node = |k: usize| {
                    let value = Jet::new(a.0[k], b.0[k], c.0[k]) * (0.25 / PI);
                    let square = arc.square.0[k];
                    join(square.sqrt(), self.lookup.at(square), value) * arc.weight.0[k]
                };
                (0..WIDTH).map(node).sum::<Jet>()
            };
            self.arcs(self.pairs[pair]).iter().map(along).sum::<Jet>() * (4.0 * PI)
        })
    }
}

/// The factors of P_(l+1) = up·x·P_l − down·P_(l−1).
fn recurrence(degrees: usize) -> Vec<(f64, f64)> {
    let step = |l: f64| ((2.0 * l + 1.0) / (l + 1.0), l / (l + 1.0));
    (0..degrees).map(|l| step(l as f64)).collect()
}

/// Gauss nodes on each panel: more where it is wide and the bond strong.
fn shells(bond: &Bond, edges: &[f64], fineness: f64) -> Vec<(f64, Jet)> {
    let edges = partition(0.0, edges.iter().copied(), bond.reach(3, 1e-10));
    let need = |ends: &[f64]| {
        let strength = bond.jet(0.75 * ends[0] + 0.25 * ends[1]).size() / bond.height;
        2.0 + 18.0 * (ends[1] - ends[0]) / ends[1].max(1.0) * libm::pow(strength.min(1.0), 0.2)
    };
    let thinning = (MOST_SHELLS / edges.windows(2).map(need).sum::<f64>()).min(1.0);
    let panel = |ends: &[f64]| {
        let pairs = (0.5 * need(ends) * thinning * fineness).ceil() as usize;
        let (start, half) = (ends[0], 0.5 * (ends[1] - ends[0]));
        gauss_legendre(2 * pairs)
            .into_iter()
            .map(move |(x, weight)| {
                let r = start + half * (1.0 + x);
                (r, bond.jet(r) * (r * r * half * weight))
            })
    };
    edges.windows(2).flat_map(panel).collect()
}
