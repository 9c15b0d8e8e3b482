//! A lattice gas with repulsion between neighbours, on a strip of the square lattice.

use nalgebra::DMatrix;
use resum_numeric::{Big, Field};
use resum_series::Series;

use crate::model::{Dice, Model, TERMS, big, virial, x_derivative};
use crate::solvers::root;

/// A row of the strip is a set of bits.
#[derive(Clone, Copy)]
struct Strip {
    width: usize,
    /// The Boltzmann factor of two neighbours.
    factor: f64,
}

fn count(row: usize) -> i32 {
    row.count_ones() as i32
}

impl Strip {
    fn new(dice: &mut Dice) -> Self {
        Self {
            width: dice.whole(2, 4),
            factor: dice.between(0.0, 0.625),
        }
    }

    fn define(self, quantity: &str) -> String {
        let Self { width, factor } = self;
        format!("{quantity} on an open strip of width {width}, with a factor {factor} a bond")
    }

    /// The pressure in powers of the activity, from the leading eigenvector order by order.
    fn pressure_series(self) -> Option<Series<Big>> {
        let rows = 1 << self.width;
        let powers = (0..2 * self.width as i64).map(|n| big(self.factor).powi(n));
        let powers: Vec<Big> = powers.collect::<Option<_>>()?;
        // The empty row has the component 1, and so the eigenvalue is the sum of all.
        let mut vectors = vec![Vec::from_iter(
            (0..rows).map(|row| big(f64::from(row == 0))),
        )];
        let mut eigenvalue = vec![big(1.0)];
        for order in 1..TERMS {
            let mut next = vec![big(0.0); rows];
            for row in 1..rows {
                let earlier = order.checked_sub(count(row) as usize);
                for (other, part) in earlier.iter().flat_map(|&k| vectors[k].iter().enumerate()) {
                    let bonds = count(row & other) + count(row & row >> 1);
                    next[row] = &next[row] + &powers[bonds as usize] * part;
                }
                for k in 1..order {
                    next[row] = &next[row] - &eigenvalue[k] * &vectors[order - k][row];
                }
            }
            eigenvalue.push(next.iter().fold(big(0.0), |sum, part| sum + part));
            vectors.push(next);
        }
        let logarithm = Series::new(eigenvalue).ok()?.ln().ok()?;
        Some(logarithm.scaled(&big(self.width as f64).inverse()?))
    }

    /// The pressure and the density, from the symmetric transfer matrix.
    fn state(self, activity: f64) -> [f64; 2] {
        let rows = 1 << self.width;
        let weight = |row| activity.powi(count(row)) * self.factor.powi(count(row & row >> 1));
        let entry = |a, b| (weight(a) * weight(b)).sqrt() * self.factor.powi(count(a & b));
        let solved = DMatrix::from_fn(rows, rows, entry).symmetric_eigen();
        let (leading, eigenvalue) = solved.eigenvalues.argmax();
        let occupied = |row| f64::from(count(row)) * solved.eigenvectors[(row, leading)].powi(2);
        [libm::log(eigenvalue), (0..rows).map(occupied).sum()]
            .map(|total| total / self.width as f64)
    }
}

pub(crate) fn in_activity(dice: &mut Dice) -> Option<Model> {
    let strip = Strip::new(dice);
    let series = strip.pressure_series()?;
    Some(Model {
        definition: strip.define("pressure by activity"),
        points: dice.radii(&series, [4.0, 15.0, 80.0]),
        series,
        sum: Box::new(move |activity| strip.state(activity)[0]),
        exponent: None,
    })
}

pub(crate) fn in_density(dice: &mut Dice) -> Option<Model> {
    let strip = Strip::new(dice);
    let pressure = strip.pressure_series()?;
    let density = x_derivative(&pressure)?;
    let sum = move |density: f64| {
        let logarithm = root(|mu| strip.state(libm::exp(mu))[1], density, [-12.0, 30.0]);
        let [pressure, density] = strip.state(libm::exp(logarithm));
        pressure / density
    };
    Some(Model {
        definition: strip.define("compressibility factor by density"),
        series: virial(&pressure, &density)?,
        sum: Box::new(sum),
        points: [0.3, 0.45, 0.6].map(|x| x + dice.between(0.0, 0.0625)),
        exponent: None,
    })
}
