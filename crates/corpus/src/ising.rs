//! High-temperature series of Ising strips in a field, from the transfer matrix.

use nalgebra::DMatrix;
use resum_numeric::{Big, Exact, Field};
use resum_series::Series;

use crate::ORDER;
use crate::model::{Dice, Model, big, product};
use crate::perturbation::eigenstate;

/// The transfer matrix is exp(x · `gains`), entry by entry.
struct Strip {
    gains: DMatrix<f64>,
    definition: String,
}

/// The spin at the edge of a row is `spin(row, 0)`.
fn spin(row: usize, site: usize) -> f64 {
    1.0 - 2.0 * (row >> site & 1) as f64
}

impl Strip {
    fn new(dice: &mut Dice, weakest_bond: f64) -> Self {
        let (width, field) = (dice.whole(2, 3), dice.between(0.0625, 0.75));
        let [across, slanted] = [(); 2].map(|()| dice.between(weakest_bond, 1.0));
        let bonds = |a, b| (1..width).map(|i| spin(a, i - 1) * spin(b, i)).sum::<f64>();
        let half = |a, b| {
            let sites = (0..width).map(|i| spin(a, i) * (field + 0.5 * spin(b, i)));
            0.5 * (across * bonds(a, a) + slanted * bonds(a, b) + sites.sum::<f64>())
        };
        Self {
            gains: DMatrix::from_fn(1 << width, 1 << width, |a, b| half(a, b) + half(b, a)),
            definition: format!(
                "an Ising strip of width {width} in a field {field}, with bonds 1/2 along, {across} across and {slanted}/2 slanted"
            ),
        }
    }

    /// The leading eigenvalue over the number of rows, and its vector, whose mean is 1.
    fn expand(&self) -> Option<(Series<Big>, Vec<Series<Big>>)> {
        let rows = self.gains.nrows();
        let share = big(1.0 / rows as f64);
        let weight = |&gain: &f64| {
            let mut terms = vec![share.clone()];
            for n in 1..=ORDER {
                terms.push((&terms[n - 1] * big(gain)).over(&big(n as f64))?);
            }
            Some(terms)
        };
        let weights: Vec<_> = self.gains.iter().map(weight).collect::<Option<_>>()?;
        let (mut eigenvalue, mut vector) = (vec![big(1.0)], vec![vec![big(1.0)]; rows]);
        for n in 1..=ORDER {
            // The new terms have the mean 0, which the matrix of order 0 annihilates.
            vector.iter_mut().for_each(|part| part.push(big(0.0)));
            let push = |row: &[Vec<Big>]| {
                let pairs = row.iter().zip(&vector);
                pairs.fold(big(0.0), |sum, (weight, part)| {
                    sum + product(weight, part, n)
                })
            };
            let pushed = Vec::from_iter(weights.chunks(rows).map(push));
            eigenvalue.push(pushed.iter().fold(big(0.0), |sum, part| sum + part) * &share);
            for (part, pushed) in vector.iter_mut().zip(pushed) {
                part[n] = pushed - product(&eigenvalue, part, n);
            }
        }
        let vector = vector.into_iter().map(|part| Series::new(part).ok());
        Some((
            Series::new(eigenvalue).ok()?,
            vector.collect::<Option<_>>()?,
        ))
    }

    /// The logarithm of the leading eigenvalue, and the mean spin at the edge.
    fn state(&self, x: f64) -> [f64; 2] {
        let most = self.gains.max();
        let (lowest, vector) = eigenstate(self.gains.map(|gain| -libm::exp(x * (gain - most))), 0);
        let spins = vector
            .iter()
            .enumerate()
            .map(|(row, part)| spin(row, 0) * part * part);
        [libm::log(-lowest) + x * most, spins.sum()]
    }
}

pub(crate) fn free_energy(dice: &mut Dice) -> Option<Model> {
    let strip = Strip::new(dice, -1.0);
    let rows = big(strip.gains.nrows() as f64);
    let series = strip.expand()?.0.scaled(&rows).ln().ok()?;
    Some(Model {
        definition: format!("ln Z a row of {}", strip.definition),
        points: dice.radii(&series, [0.8, 1.3, 2.5]),
        series,
        sum: Box::new(move |x| strip.state(x)[0]),
        exponent: Some(Exact::one()),
    })
}

pub(crate) fn magnetisation(dice: &mut Dice) -> Option<Model> {
    let strip = Strip::new(dice, 0.0);
    let (mut norm, mut spins) = (
        Series::constant(big(0.0), ORDER),
        Series::constant(big(0.0), ORDER),
    );
    for (row, part) in strip.expand()?.1.iter().enumerate() {
        let square = part.times(part);
        spins = spins.plus(&square.scaled(&big(spin(row, 0))));
        norm = norm.plus(&square);
    }
    let series = spins.over(&norm).ok()?;
    Some(Model {
        definition: format!("edge magnetisation of {}", strip.definition),
        points: dice.radii(&series, [0.7, 1.1, 1.8]),
        series,
        sum: Box::new(move |x| strip.state(x)[1]),
        exponent: Some(Exact::zero()),
    })
}
