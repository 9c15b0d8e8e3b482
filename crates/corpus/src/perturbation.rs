//! Eigenvalues of H₀ + xV: Rayleigh–Schrödinger series, and diagonalisation.

use nalgebra::{DMatrix, DVector};
use resum_numeric::{Big, Field};
use resum_series::Series;

use crate::ORDER;
use crate::model::big;

/// A symmetric matrix, as its entries on and above the diagonal.
pub(crate) struct Sparse(pub(crate) Vec<(usize, usize, Big)>);

impl Sparse {
    pub(crate) fn tridiagonal(
        size: usize,
        diagonal: impl Fn(f64) -> f64,
        above: impl Fn(f64) -> Option<Big>,
    ) -> Option<Self> {
        let on = (0..size).map(|n| Some((n, n, big(diagonal(n as f64)))));
        let off = (1..size).map(|n| Some((n - 1, n, above(n as f64)?)));
        on.chain(off).collect::<Option<_>>().map(Self)
    }

    pub(crate) fn times(&self, vector: &[Big]) -> Vec<Big> {
        let mut product = vec![big(0.0); vector.len()];
        for (i, j, entry) in &self.0 {
            product[*i] = &product[*i] + entry * &vector[*j];
            if i != j {
                product[*j] = &product[*j] + entry * &vector[*i];
            }
        }
        product
    }

    pub(crate) fn dense(&self, size: usize) -> DMatrix<f64> {
        let mut matrix = DMatrix::zeros(size, size);
        for (i, j, entry) in self.0.iter().filter(|entry| entry.1 < size) {
            matrix[(*i, *j)] = entry.to_c64().re;
            matrix[(*j, *i)] = entry.to_c64().re;
        }
        matrix
    }
}

/// `first` + `weight` · `second`.
pub(crate) fn combined(first: &[Big], weight: f64, second: &[Big]) -> Vec<Big> {
    let weight = big(weight);
    let pairs = first.iter().zip(second);
    pairs.map(|(a, b)| a + &weight * b).collect()
}

pub(crate) fn perturbed(
    levels: &[f64],
    state: usize,
    perturbation: impl Fn(&[Big]) -> Vec<Big>,
) -> Option<Series<Big>> {
    let unit = |n| big(f64::from(n == state));
    let mut vectors = vec![Vec::from_iter((0..levels.len()).map(unit))];
    let mut energies = vec![big(levels[state])];
    for order in 1..=ORDER {
        let pushed = perturbation(&vectors[order - 1]);
        energies.push(pushed[state].clone());
        let component = |n: usize| {
            if n == state {
                return Some(big(0.0));
            }
            let lower = (1..order).map(|k| &energies[k] * &vectors[order - k][n]);
            let source = lower.fold(pushed[n].clone(), |sum, term| sum - term);
            source.over(&big(levels[state] - levels[n]))
        };
        let next = (0..levels.len()).map(component).collect::<Option<_>>()?;
        vectors.push(next);
    }
    Series::new(energies).ok()
}

/// An eigenvalue, counted from the lowest, and its unit vector. The Rayleigh quotient is free of
/// the rounding that the highest levels bring to an eigenvalue.
pub(crate) fn eigenstate(matrix: DMatrix<f64>, state: usize) -> (f64, DVector<f64>) {
    let solved = matrix.clone().symmetric_eigen();
    let mut rising = Vec::from_iter(0..matrix.nrows());
    rising.sort_by(|&a, &b| solved.eigenvalues[a].total_cmp(&solved.eigenvalues[b]));
    let vector = solved.eigenvectors.column(rising[state]).normalize();
    (vector.dot(&(matrix * &vector)), vector)
}

pub(crate) fn diagonal(levels: &[f64]) -> DMatrix<f64> {
    DMatrix::from_diagonal(&DVector::from_row_slice(levels))
}

pub(crate) fn level(levels: &[f64], perturbation: DMatrix<f64>, state: usize) -> f64 {
    eigenstate(diagonal(levels) + perturbation, state).0
}
