//! Finding the equation of a pattern that a series satisfies, in double-double arithmetic.

use qd::Quad;
use resum_numeric::vectorised;

use crate::equation::Equation;
use crate::pattern::{Pattern, Term};
use crate::powers::Powers;

/// A sum that cancels to this share of its terms is zero.
const CANCELLED: f64 = 1e-30;
/// After a pivot below this share, a zero may show only that the digits have run out.
const FIRM: f64 = 1e-16;

/// The weights with which the fewest leading columns cancel, and whether every pivot before
/// that was firm. There is one column more than rows.
#[inline(always)]
fn first_relation(mut rows: Vec<Vec<Quad>>) -> (Vec<Quad>, bool) {
    // The largest number that went into each entry, which sets its rounding error.
    let sizes_of = |row: &Vec<Quad>| row.iter().map(|entry| entry.0.abs()).collect();
    let mut sizes: Vec<Vec<f64>> = rows.iter().map(sizes_of).collect();
    let mut scales: Vec<f64> = sizes.iter().map(|row| row.iter().sum()).collect();
    let (mut done, mut firm) = (0, true);
    loop {
        let size = |row: &usize| rows[*row][done].0.abs() / scales[*row];
        let pivot = (done..rows.len())
            .filter(|&row| rows[row][done].0.abs() > CANCELLED * sizes[row][done])
            .max_by(|a, b| size(a).total_cmp(&size(b)));
        let Some(pivot) = pivot else { break };
        firm &= rows[pivot][done].0.abs() > FIRM * sizes[pivot][done];
        rows.swap(done, pivot);
        sizes.swap(done, pivot);
        scales.swap(done, pivot);
        let inverse = Quad::ONE / rows[done][done];
        for row in done + 1..rows.len() {
            let factor = rows[row][done] * inverse;
            let uncertain = sizes[row][done] * inverse.0.abs();
            for column in done + 1..rows[row].len() {
                let above = rows[done][column];
                rows[row][column] -= factor * above;
                let inherited =
                    (factor.0.abs() * sizes[done][column]).max(uncertain * above.0.abs());
                sizes[row][column] = sizes[row][column].max(inherited);
            }
        }
        done += 1;
    }
    let mut weights = vec![Quad::ONE; done + 1];
    for (k, row) in rows[..done].iter().enumerate().rev() {
        let later = || (k + 1..=done).map(|column| row[column] * weights[column]);
        let sum = later().fold(Quad::ZERO, |sum, term| sum - term);
        let size: f64 = (k + 1..=done)
            .map(|column| sizes[k][column] * weights[column].0.abs())
            .sum();
        weights[k] = if sum.0.abs() > CANCELLED * size {
            sum / row[k]
        } else {
            Quad::ZERO
        };
    }
    (weights, firm)
}

/// The equation with the terms of `pattern` that `series` satisfies as far as it goes, and how
/// many more coefficients it surely matches than it has parameters.
pub(crate) fn equation(series: &[Quad], pattern: &Pattern) -> (Equation<Quad>, usize) {
    let mut powers = Powers::new(pattern.terms.iter().map(|term| term.monomial));
    powers.start(series[0]);
    for &term in &series[1..] {
        powers.push(powers.next_without_term(), term);
    }
    let entry = |n: usize, term: &Term| {
        let from = |k: usize| term.monomial.coefficient(k as f64, &powers.columns[k]);
        n.checked_sub(term.shift).map_or(Quad::ZERO, from)
    };
    let row = |n| pattern.terms.iter().map(|term| entry(n, term)).collect();
    let widen = |row: &Vec<f64>| row.iter().map(|&c| c.into()).collect();
    let rows = (0..series.len())
        .map(row)
        .chain(pattern.at_infinity.iter().map(widen));
    let (weights, firm) = vectorised(
        #[inline(always)]
        || first_relation(rows.collect()),
    );

    let mut equation = Equation(Vec::new());
    for (term, &weight) in pattern.terms.iter().zip(&weights) {
        if weight.0 != 0.0 {
            equation.add(term.monomial, term.shift + term.monomial.primes(), weight);
        }
    }
    // A power of x that none of its terms reaches, as x⁰ for derivatives, tests nothing.
    let used = &pattern.terms[..weights.len()];
    let tests = |n: &usize| used.iter().any(|term| entry(*n, term).0 != 0.0);
    let conditions = (0..series.len()).filter(tests).count();
    let spare = (conditions + 1).saturating_sub(used.len());
    (equation, if firm { spare } else { 0 })
}
