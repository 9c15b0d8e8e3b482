//! Gradient descent on a network, by Adam (Kingma and Ba, 2015).

use ndarray::{Array2, ArrayView2, Axis, Zip, concatenate};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use resum_select::network::Network;

const GROUPS_PER_STEP: usize = 32;
const FIRST_RATE: f64 = 0.01;
/// The memories of the gradient's mean and of its mean square.
const MEMORY: [f64; 2] = [0.9, 0.99];

/// The shape of a network, and how it is fitted.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plan<'a> {
    /// The number of units in each layer.
    pub(crate) units: &'a [usize],
    /// How often every group is seen.
    pub(crate) passes: usize,
    /// By what share of the rate weights shrink in each step.
    pub(crate) decay: f64,
    /// The seed of the first weights and of the order of the groups.
    pub(crate) seed: u64,
}

/// The gradient of the loss by each layer, from that by the output.
fn gradients(
    network: &Network,
    inputs: ArrayView2<f64>,
    outputs: &[Array2<f64>],
    mut slope: Array2<f64>,
) -> Vec<Array2<f64>> {
    let mut all = Vec::new();
    for (depth, layer) in network.layers.iter().enumerate().rev() {
        let before = depth
            .checked_sub(1)
            .map_or(inputs, |depth| outputs[depth].view());
        let mut gradient = Array2::zeros(layer.dim());
        let (mut of_factors, mut of_constants) =
            gradient.view_mut().split_at(Axis(0), before.ncols());
        of_factors.assign(&before.t().dot(&slope));
        of_constants.assign(&slope.sum_axis(Axis(0)));
        all.push(gradient);
        if depth > 0 {
            slope = slope.dot(&layer.slice_axis(Axis(0), (..before.ncols()).into()).t());
            // The ramp's slope, from its value.
            Zip::from(&mut slope)
                .and(before)
                .for_each(|slope, y| *slope *= y * y / (y * y + 0.25));
        }
    }
    all.reverse();
    all
}

/// Fits a network to groups of rows. From a group's index and outputs, `slope` gives the gradient of
/// its loss, row after row. Weights are rounded as the stored model has them.
pub(crate) fn descend(
    plan: Plan,
    inputs: Vec<String>,
    groups: &[ArrayView2<f64>],
    slope: impl Fn(usize, ArrayView2<f64>) -> Vec<f64>,
) -> Network {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(plan.seed);
    let widths = std::iter::once(&inputs.len())
        .chain(plan.units)
        .copied()
        .collect::<Vec<_>>();
    let layer = |pair: &[usize]| {
        let reach = (pair[0] as f64).sqrt().recip();
        Array2::from_shape_simple_fn((pair[0] + 1, pair[1]), || {
            random.random_range(-reach..reach)
        })
    };
    let mut network = Network {
        layers: widths.windows(2).map(layer).collect(),
        inputs,
    };
    let zeros: Vec<_> = network
        .layers
        .iter()
        .map(|layer| Array2::zeros(layer.dim()))
        .collect();
    let (mut means, mut squares) = (zeros.clone(), zeros);
    let mut order: Vec<_> = (0..groups.len()).collect();
    let (mut step, steps) = (0, plan.passes * groups.len().div_ceil(GROUPS_PER_STEP));
    for _ in 0..plan.passes {
        order.shuffle(&mut random);
        for batch in order.chunks(GROUPS_PER_STEP) {
            let Ok(rows) = concatenate(
                Axis(0),
                &Vec::from_iter(batch.iter().map(|&group| groups[group])),
            ) else {
                continue;
            };
            let outputs = network.activations(rows.view());
            let (last, mut slopes) = (&outputs[outputs.len() - 1], Vec::new());
            for &group in batch {
                let first = slopes.len() / last.ncols();
                slopes.extend(slope(
                    group,
                    last.slice_axis(Axis(0), (first..first + groups[group].nrows()).into()),
                ));
            }
            let slopes = Array2::from_shape_fn(last.dim(), |(row, column)| {
                slopes[row * last.ncols() + column]
            });
            step += 1;
            let rate =
                FIRST_RATE * (1.0 - step as f64 / steps as f64) * (step as f64 / 50.0).min(1.0);
            let gradients = gradients(&network, rows.view(), &outputs, slopes);
            for (depth, layer) in network.layers.iter_mut().enumerate() {
                let all = Zip::from(layer)
                    .and(&mut means[depth])
                    .and(&mut squares[depth]);
                all.and(&gradients[depth]).for_each(
                    |weight, mean: &mut f64, square: &mut f64, gradient| {
                        *mean += (1.0 - MEMORY[0]) * (gradient - *mean);
                        *square += (1.0 - MEMORY[1]) * (gradient * gradient - *square);
                        *weight -= rate * (*mean / (square.sqrt() + 1e-6) + plan.decay * *weight);
                    },
                );
            }
        }
    }
    network
        .layers
        .iter_mut()
        .for_each(|layer| layer.mapv_inplace(|weight| (1e3 * weight).round() / 1e3));
    network
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_product_is_learnt() {
        let grid = |k: usize| {
            Array2::from_shape_fn((1, 2), |(_, axis)| {
                (k / 20_usize.pow(axis as u32) % 20) as f64 / 10.0 - 1.0
            })
        };
        let rows: Vec<_> = (0..400).map(grid).collect();
        let groups: Vec<_> = rows.iter().map(|row| row.view()).collect();
        let plan = Plan {
            units: &[8, 4, 1],
            passes: 400,
            decay: 0.0,
            seed: 1,
        };
        let slope = |k: usize, output: ArrayView2<f64>| vec![output[[0, 0]] - rows[k].product()];
        let network = descend(plan, vec!["x".into(), "y".into()], &groups, slope);
        for row in &rows {
            assert!((network.output(row.view())[[0, 0]] - row.product()).abs() < 0.1);
        }
    }
}
