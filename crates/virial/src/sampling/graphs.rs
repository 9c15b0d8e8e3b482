//! The sum of all biconnected graphs, by Wheatley's recursion (Phys. Rev. Lett. 110, 200601).
//!
//! A function of the subsets of the points is held in an array, indexed by bit masks.

use std::hint::black_box;

use crate::lanes::{Lanes, WIDTH, vectorised};

/// The place of the bond between i and j < i in a list of all bonds.
#[inline(always)]
pub(crate) fn pair(i: usize, j: usize) -> usize {
    i * (i - 1) / 2 + j
}

pub(crate) struct GraphSum<const W: usize = WIDTH> {
    points: usize,
    sets: Vec<Lanes<W>>,
}

impl<const W: usize> GraphSum<W> {
    pub(crate) fn new(points: usize) -> Self {
        Self {
            points,
            sets: vec![Lanes::ZERO; 1 << points],
        }
    }

    /// The sum for these Boltzmann factors 1 + f. It is zero where it is lost in rounding, which
    /// would otherwise draw a walker out to any distance.
    #[inline(always)]
    pub(crate) fn of(&mut self, boltzmann: &[Lanes<W>]) -> Lanes<W> {
        let (n, sets) = (self.points, &mut self.sets[..]);
        let all = sets.len() - 1;
        sets[0] = Lanes::ONE;
        for i in 0..n {
            let (without, with) = sets.split_at_mut(1 << i);
            with[0] = Lanes::ONE;
            for j in 0..i {
                let (done, next) = with.split_at_mut(1 << j);
                for (new, old) in next.iter_mut().zip(done) {
                    *new = *old * boltzmann[pair(i, j)];
                }
            }
            for (new, old) in with.iter_mut().zip(without) {
                *new = *new * *old;
            }
        }
        // Connected graphs without point 0, and then those in which it is no articulation point.
        for top in (1..n).rev() {
            for anchor in [0, 1] {
                peel(sets, anchor, 1 << top, ((1 << top) - 1) & !1);
            }
        }
        let mut largest = Lanes::ONE;
        for pair in sets.chunks_exact_mut(2) {
            largest = largest.at_least(pair[0]).at_least(pair[1]);
            pair[1] = pair[1] - pair[0];
        }
        // A set is needed later only if it holds a point that is yet to come.
        for point in 1..n - 1 {
            for top in (point + 1..n).rev() {
                peel(sets, 1 << point, 1 << top, ((1 << top) - 1) & !(1 << point));
            }
        }
        peel(sets, 1 << (n - 1), 1 << (n - 2), all >> 2);
        let (sum, noise) = (sets[all], largest * rounding(n));
        Lanes::each(
            #[inline(always)]
            |i| {
                if sum.0[i].abs() > noise.0[i] {
                    sum.0[i]
                } else {
                    0.0
                }
            },
        )
    }
}

/// The rounding error of the recursion, relative to its largest term.
#[inline(always)]
pub(crate) fn rounding(points: usize) -> f64 {
    f64::EPSILON * (4 << points) as f64
}

/// For each set of `anchor`, `top` and some of `rest`, takes away the graphs that fall apart at `anchor`.
#[inline(always)]
fn peel<const W: usize>(sets: &mut [Lanes<W>], anchor: usize, top: usize, rest: usize) {
    if rest == 0 {
        return;
    }
    // Loads limit the speed, so each set is done together with its twin that holds one more point.
    let (last, twin) = (sets.len() - 1, rest & rest.wrapping_neg());
    let (rest, mut set) = (rest ^ twin, 0);
    loop {
        let whole = anchor | top | set;
        let (mut sum, mut twin_sum) = (sets[whole & last], sets[(whole | twin) & last]);
        let mut part = set;
        while part != 0 {
            let (near, far) = (whole ^ part, anchor | part);
            let [a, b, c, d] = [
                &sets[near & last],
                &sets[(near | twin) & last],
                &sets[far & last],
                &sets[(far | twin) & last],
            ];
            for i in 0..W {
                sum.0[i] -= a.0[i] * c.0[i];
                twin_sum.0[i] -= b.0[i] * c.0[i] + a.0[i] * d.0[i];
            }
            part = (part - 1) & set;
        }
        sets[whole & last] = sum;
        sets[(whole | twin) & last] = twin_sum - sum * sets[(anchor | twin) & last];
        set = set.wrapping_sub(rest) & rest;
        if set == 0 {
            return;
        }
    }
}

/// For benchmarks: runs the recursion on so many configurations, in vector registers or one by one.
#[doc(hidden)]
pub fn repeat_graph_sum(points: usize, configurations: usize, is_vector: bool) -> f64 {
    #[inline(always)]
    fn repeat<const W: usize>(points: usize, configurations: usize) -> f64 {
        let bonds = Vec::from_iter((0..pair(points, 0)).map(|k| Lanes([1.0 / (k + 2) as f64; W])));
        let (mut graphs, mut total) = (GraphSum::<W>::new(points), 0.0);
        for _ in 0..configurations / W {
            total += graphs.of(black_box(&bonds)).sum();
        }
        total
    }
    match is_vector {
        true => vectorised(
            #[inline(always)]
            || repeat::<WIDTH>(points, configurations),
        ),
        false => repeat::<1>(points, configurations),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_counts_the_labelled_biconnected_graphs() {
        // With f = 1, each graph counts once: OEIS A013922.
        for (n, count) in (3..).zip([1.0, 10.0, 238.0, 11368.0, 1014888.0]) {
            let bonds = vec![Lanes([2.0]); pair(n, 0)];
            assert_eq!(GraphSum::<1>::new(n).of(&bonds).0, [count]);
        }
    }

    #[test]
    fn the_vector_path_agrees_with_the_scalar_one() {
        let [scalar, vector] = [false, true].map(|is_vector| repeat_graph_sum(7, WIDTH, is_vector));
        assert!(scalar != 0.0 && (scalar / vector - 1.0).abs() < 1e-14);
    }
}
