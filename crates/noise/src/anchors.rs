//! Of many points on one line, a few are sampled and the others take their noise from those.
//!
//! The noise varies over many decades, but its ratio to a smooth estimate of the error does not.

use crate::sampler::Spread;
use crate::target::{Quantity, Target};

/// How many points are sampled on each side of zero.
const ANCHORS: usize = 24;

/// Where one target's noise comes from: two sampled targets, the share of the second, and for each
/// the factor that carries its spread over.
#[derive(Clone, Copy, Debug)]
struct Source {
    places: [usize; 2],
    share: f64,
    factors: [f64; 2],
}

/// The targets that are sampled, and how the rest follow from them.
#[derive(Debug)]
pub struct Anchors {
    sampled: Vec<usize>,
    sources: Vec<Source>,
}

impl Anchors {
    /// `sizes` are smooth estimates of the targets' errors. A target without one is sampled itself.
    pub fn new(targets: &[Target], sizes: &[Option<f64>]) -> Self {
        let (mut sampled, mut sources) = (Vec::new(), vec![None; targets.len()]);
        for sign in [1.0, -1.0] {
            let on_line = |index: usize| match &targets[index].quantity {
                Quantity::Value(x) if x.is_real() && sign * x.to_f64() > 0.0 => {
                    let size = sizes[index].filter(|size| size.is_normal())?;
                    Some((sign * x.to_f64(), size, index))
                }
                _ => None,
            };
            let mut line: Vec<_> = (0..targets.len()).filter_map(on_line).collect();
            if line.len() <= ANCHORS {
                continue;
            }
            line.sort_by(|a, b| a.0.total_cmp(&b.0));
            let rank = |anchor: usize| anchor * (line.len() - 1) / (ANCHORS - 1);
            let first = sampled.len();
            sampled.extend((0..ANCHORS).map(|anchor| line[rank(anchor)].2));
            for anchor in 1..ANCHORS {
                let (from, to) = (line[rank(anchor - 1)], line[rank(anchor)]);
                for &(x, size, index) in &line[rank(anchor - 1)..=rank(anchor)] {
                    sources[index] = Some(Source {
                        places: [first + anchor - 1, first + anchor],
                        share: (x - from.0) / (to.0 - from.0).max(f64::MIN_POSITIVE),
                        factors: [size / from.1, size / to.1],
                    });
                }
            }
        }
        let or_itself = |(index, source): (usize, Option<Source>)| {
            source.unwrap_or_else(|| {
                sampled.push(index);
                Source {
                    places: [sampled.len() - 1; 2],
                    share: 0.0,
                    factors: [1.0; 2],
                }
            })
        };
        let sources = sources.into_iter().enumerate().map(or_itself).collect();
        Self { sampled, sources }
    }

    /// The targets to sample.
    pub fn of(&self, targets: &[Target]) -> Vec<Target> {
        self.sampled
            .iter()
            .map(|&index| targets[index].clone())
            .collect()
    }

    /// For every target, what was `found` for the nearest sampled one.
    pub fn nearest<T: Copy>(&self, found: &[T]) -> Vec<T> {
        let of = |source: &Source| {
            found
                .get(source.places[usize::from(source.share > 0.5)])
                .copied()
        };
        self.sources.iter().map_while(of).collect()
    }

    /// The spread of every target, from those of the sampled ones.
    pub fn spreads(&self, found: &[Spread]) -> Vec<Spread> {
        let spread = |&Source {
                          places,
                          share,
                          factors,
                      }: &Source| {
            let [a, b] = places.map(|place| found[place]);
            let mixed = |a: f64, b: f64| a + share * (b - a);
            let end = |a: f64, b: f64| mixed(a * factors[0], b * factors[1]);
            Spread {
                quantiles: (a.quantiles.zip(b.quantiles))
                    .map(|(a, b)| (end(a.0, b.0), end(a.1, b.1))),
                failed: mixed(a.failed, b.failed),
                ..a
            }
        };
        self.sources.iter().map(spread).collect()
    }
}
