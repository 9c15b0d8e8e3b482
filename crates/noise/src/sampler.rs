//! Seeded draws of the coefficients' errors, and the quantiles of what a model makes of them.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};

use ndarray::{Array2, ArrayView2, Axis};
use rand::SeedableRng;
use rand_distr::{Distribution, StandardNormal};
use rand_xoshiro::Xoshiro256PlusPlus;
use rayon::prelude::*;
use resum_numeric::{Rank, quantile};

/// Stands for an output that a sample does not have, as past a branch point.
pub(crate) const FAILED: f64 = f64::NAN;
/// Stands for an output that doubles could not determine.
pub(crate) const UNSURE: f64 = f64::INFINITY;

/// Samples are drawn in chunks, each from its own seed, so that threads may take any of them.
const CHUNK: usize = 128;
/// At most this many outputs of samples (16 MB) are held at once, or else one of each sample.
const HELD: usize = 1 << 21;
/// Each tail outside the 95 % interval.
const TAIL: f64 = 0.025;
/// Fewer surviving samples than this say nothing of a tail.
const FEWEST_SURVIVORS: usize = 20;

/// Told how many steps are done, and how many there are.
pub(crate) type Progress<'a> = &'a (dyn Fn(usize, usize) + Sync);

/// From the coefficients' errors, a row for each sample, to the asked range of outputs.
pub(crate) type Model<'a> = &'a (dyn Fn(ArrayView2<f64>, Range<usize>) -> Array2<f64> + Sync);

/// How one output varies over the samples.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spread {
    /// The 2.5 % and 97.5 % quantiles of the samples that have the output, if enough do.
    pub quantiles: Option<(f64, f64)>,
    /// The share of samples that have no such output.
    pub failed: f64,
    /// The share of samples that were left out because doubles could not determine it.
    pub unsure: f64,
    /// How many samples there were.
    pub samples: usize,
}

impl Spread {
    /// That of exact coefficients.
    pub(crate) const NONE: Self = Self {
        quantiles: Some((0.0, 0.0)),
        failed: 0.0,
        unsure: 0.0,
        samples: 0,
    };

    /// Reorders `outputs`.
    fn of(outputs: &mut [f64]) -> Self {
        let samples = outputs.len();
        let (mut kept, mut failed) = (0, 0);
        for i in 0..samples {
            let output = outputs[i];
            outputs[kept] = output;
            kept += usize::from(output.is_finite());
            failed += usize::from(output.is_nan());
        }
        let mut bound = |share| quantile(&mut outputs[..kept], share, Rank::Interpolated);
        let share = |count: usize| count as f64 / samples.max(1) as f64;
        Self {
            quantiles: bound(TAIL)
                .zip(bound(1.0 - TAIL))
                .filter(|_| kept >= FEWEST_SURVIVORS),
            failed: share(failed),
            unsure: share(samples - kept - failed),
            samples,
        }
    }

    /// Half the distance between the quantiles.
    pub(crate) fn half_width(&self) -> Option<f64> {
        self.quantiles.map(|(low, high)| high / 2.0 - low / 2.0)
    }
}

/// Independent normal errors with given standard deviations.
#[derive(Clone, Copy)]
pub(crate) struct Sampler<'a> {
    pub(crate) sigma: &'a [f64],
    pub(crate) seed: u64,
}

impl Sampler<'_> {
    /// The errors of the first `count` samples of a chunk. Each coefficient has its own stream,
    /// so its draws do not depend on the order used or on the number of samples.
    pub(crate) fn draw(&self, chunk: usize, count: usize) -> Array2<f64> {
        let mut errors = Array2::zeros((count, self.sigma.len()));
        for (n, (column, &sigma)) in errors.columns_mut().into_iter().zip(self.sigma).enumerate() {
            if sigma > 0.0 {
                let stream = mix(mix(mix(self.seed) ^ chunk as u64) ^ n as u64);
                let mut random = Xoshiro256PlusPlus::seed_from_u64(stream);
                for error in column {
                    *error = sigma * Distribution::<f64>::sample(&StandardNormal, &mut random);
                }
            }
        }
        errors
    }

    /// The spread of each of a model's outputs.
    ///
    /// Where samples × outputs would not fit in memory, the outputs are taken a block at a time,
    /// and the same samples are drawn again for each block.
    pub(crate) fn spreads(
        &self,
        samples: usize,
        outputs: usize,
        progress: Progress,
        model: Model,
    ) -> Vec<Spread> {
        self.spreads_in_blocks(samples, outputs, HELD / samples.max(1), progress, model)
    }

    fn spreads_in_blocks(
        &self,
        samples: usize,
        outputs: usize,
        block: usize,
        progress: Progress,
        model: Model,
    ) -> Vec<Spread> {
        let block = block.clamp(1, outputs.max(1));
        let (done, total) = (AtomicUsize::new(0), samples * outputs.div_ceil(block));
        let mut held = Array2::zeros((block.min(outputs), samples));
        let mut spreads = Vec::with_capacity(outputs);
        for first in (0..outputs).step_by(block) {
            let range = first..outputs.min(first + block);
            let (mut held, _) = held.view_mut().split_at(Axis(0), range.len());
            let chunks: Vec<_> = held.axis_chunks_iter_mut(Axis(1), CHUNK).collect();
            chunks
                .into_par_iter()
                .enumerate()
                .for_each(|(index, mut chunk)| {
                    let count = chunk.ncols();
                    chunk.assign(&model(self.draw(index, count).view(), range.clone()).t());
                    progress(done.fetch_add(count, Ordering::Relaxed) + count, total);
                });
            let rows: Vec<_> = held.rows_mut().into_iter().collect();
            let rows = rows.into_par_iter();
            spreads.par_extend(rows.map(|row| Spread::of(row.into_slice().unwrap_or_default())));
        }
        spreads
    }
}

/// The finaliser of SplitMix64, so that neighbouring seeds, chunks and terms share no stream.
fn mix(value: u64) -> u64 {
    let value = value.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let value = (value ^ (value >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let value = (value ^ (value >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    value ^ (value >> 31)
}

#[cfg(test)]
mod tests {
    use super::*;

    const SAMPLER: Sampler = Sampler {
        sigma: &[3.0, 0.0, 4.0],
        seed: 7,
    };

    /// The sum of the errors, then the first error where it is positive, then a Cauchy variable.
    fn model(errors: ArrayView2<f64>, outputs: Range<usize>) -> Array2<f64> {
        Array2::from_shape_fn((errors.nrows(), outputs.len()), |(sample, output)| {
            let errors = errors.row(sample);
            match outputs.start + output {
                0 => errors.sum(),
                1 if errors[0] < 0.0 => FAILED,
                1 => errors[0],
                _ => (errors[0] / 3.0) / (errors[2] / 4.0),
            }
        })
    }

    #[test]
    fn quantiles_are_those_of_the_known_distributions() {
        let spreads = SAMPLER.spreads(400_000, 3, &|_, _| (), &model);
        let near = |found: f64, expected: f64, share: f64| (found / expected - 1.0).abs() < share;
        let bounds = |output: usize| spreads[output].quantiles.unwrap();
        assert!(
            near(bounds(0).0, -5.0 * 1.959964, 0.01) && near(bounds(0).1, 5.0 * 1.959964, 0.01)
        );
        assert!(near(spreads[1].failed, 0.5, 0.01) && near(bounds(1).1, 3.0 * 2.241403, 0.01));
        assert!(near(
            bounds(2).1,
            libm::tan(0.475 * std::f64::consts::PI),
            0.04
        ));
    }

    #[test]
    fn blocks_and_threads_change_nothing() {
        let run = |threads, block| {
            let pool = rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap();
            pool.install(|| SAMPLER.spreads_in_blocks(1000, 3, block, &|_, _| (), &model))
        };
        assert_eq!(run(1, 3), run(5, 2));
        assert_eq!(run(1, 3), run(2, 1));
    }

    #[test]
    fn draws_depend_on_the_seed_but_not_on_later_terms() {
        let first_term = |sigma, seed| Sampler { sigma, seed }.draw(2, 9).column(0).to_vec();
        assert_eq!(first_term(&[3.0, 1.0], 1), first_term(&[3.0], 1));
        assert_ne!(first_term(&[3.0], 1), first_term(&[3.0], 2));
    }

    #[test]
    fn too_few_survivors_give_no_interval() {
        let spread = Spread::of(&mut [1.0, FAILED, UNSURE, 2.0]);
        assert_eq!(
            (spread.quantiles, spread.failed, spread.unsure),
            (None, 0.25, 0.25)
        );
        assert_eq!(SAMPLER.spreads(0, 1, &|_, _| (), &model)[0].quantiles, None);
    }
}
