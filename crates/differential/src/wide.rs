//! Double-double numbers, and solving for an equation with them.

use nalgebra::{DMatrix, DVector};
use qd::Quad;
use resum_numeric::{Big, Complex64, Exact, Field, vectorised};

use resum_series::Units;

use crate::elimination::Elimination;
use crate::plan::Known;

/// Past this many terms, double-double arithmetic no longer tells approximants apart.
pub(crate) const MOST_WIDE_TERMS: usize = 101;

/// A refinement must reach this before rounding to doubles.
const REFINED: f64 = 1e-17;
const REFINEMENTS: usize = 8;

/// A real number of about 31 digits.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wide(Quad);

impl Wide {
    pub(crate) const ONE: Self = Self(Quad::ONE);

    /// The real part of `value` times 2^`shift`.
    pub(crate) fn scaled(value: &Exact, shift: i32) -> Self {
        let big = Big::new(value, 128).times_power_of_two(shift);
        let high = big.to_c64().re;
        Self(Quad(high, (big - Big::from_c64(high, 128)).to_c64().re))
    }

    pub(crate) fn double(&self) -> f64 {
        self.0.0
    }
}

impl From<f64> for Wide {
    fn from(value: f64) -> Self {
        Self(value.into())
    }
}

impl Field for Wide {
    fn int(&self, n: i64) -> Self {
        (n as f64).into()
    }
    fn exact(&self, value: &Exact) -> Option<Self> {
        value.is_real().then(|| Self::scaled(value, 0))
    }
    #[inline]
    fn plus(&self, other: &Self) -> Self {
        Self(self.0 + other.0)
    }
    #[inline]
    fn minus(&self, other: &Self) -> Self {
        Self(self.0 - other.0)
    }
    #[inline]
    fn times(&self, other: &Self) -> Self {
        Self(self.0 * other.0)
    }
    fn negated(&self) -> Self {
        Self(-self.0)
    }
    fn inverse(&self) -> Option<Self> {
        self.double().is_normal().then(|| Self(self.0.recip()))
    }
    fn is_zero(&self) -> bool {
        self.double() == 0.0
    }
    fn log2_abs(&self) -> f64 {
        self.double().log2_abs()
    }
    fn to_c64(&self) -> Complex64 {
        self.double().into()
    }
}

/// Scales each row by a power of two to a largest entry near 1, which pivoting needs.
pub(crate) fn balance(rows: &mut [Vec<Wide>]) {
    for row in rows {
        let largest = row
            .iter()
            .fold(0.0, |size: f64, a| size.max(a.double().abs()));
        if largest.is_normal() {
            let scale = 2f64.powi(-libm::log2(largest) as i32);
            row.iter_mut()
                .for_each(|a| a.0 = Quad(a.0.0 * scale, a.0.1 * scale));
        }
    }
}

#[inline(always)]
fn residuals(rows: &[Vec<Wide>], solution: &[Wide]) -> DVector<f64> {
    let mut sums = vec![Quad::ZERO; rows.len()];
    // The rows advance together, so that no sum waits for its own last term.
    for (j, x) in solution.iter().enumerate() {
        for (sum, row) in sums.iter_mut().zip(rows) {
            *sum += row[j].0 * x.0;
        }
    }
    DVector::from_iterator(sums.len(), sums.iter().map(|sum| sum.0))
}

/// Solves in doubles with the unknown `fixed` at 1, and refines with wide residuals.
fn refine(rows: &[Vec<Wide>], fixed: usize) -> Option<Vec<Wide>> {
    let size = rows.len();
    (rows.first()?.len() == size + 1).then_some(())?;
    let column = |j: usize| j + usize::from(j >= fixed);
    let factors = DMatrix::from_fn(size, size, |i, j| rows[i][column(j)].double()).lu();
    let mut solution = vec![Wide::from(0.0); size + 1];
    solution[fixed] = Wide::ONE;
    let mut last = f64::INFINITY;
    for _ in 0..REFINEMENTS {
        let mut change = vectorised(
            #[inline(always)]
            || residuals(rows, &solution),
        );
        factors.solve_mut(&mut change).then_some(())?;
        for (j, &step) in change.iter().enumerate() {
            solution[column(j)].0 -= Quad::from(step);
        }
        let largest = solution
            .iter()
            .fold(0.0, |size: f64, x| size.max(x.double().abs()));
        let relative = change.norm() / largest;
        if relative < REFINED {
            return Some(solution);
        }
        (relative < 0.02 * last).then_some(())?;
        last = relative;
    }
    None
}

/// Weights with which the `columns` of `rows` cancel, expected not to vanish at `fixed`.
pub(crate) fn null_vector(
    mut rows: Vec<Vec<Wide>>,
    columns: usize,
    fixed: usize,
) -> Option<Vec<Wide>> {
    balance(&mut rows);
    refine(&rows, fixed).or_else(|| {
        Some(
            Elimination::new(rows, Wide::ONE)
                .until_dependent(columns)?
                .relation(),
        )
    })
}

/// The coefficients of g in `units`, if they are real and in range.
pub(crate) fn widened(terms: &[Exact], units: Units) -> Option<Vec<Wide>> {
    let widen = |(n, c): (usize, &Exact)| {
        let wide = Wide::scaled(c, units.shift(n));
        (c.is_real() && (c.is_zero() || wide.log2_abs().abs() < 800.0)).then_some(wide)
    };
    terms
        .iter()
        .take(MOST_WIDE_TERMS)
        .enumerate()
        .map(widen)
        .collect()
}

/// The facts in `units`, if they are real.
pub(crate) fn wide_facts(known: &Known<Exact>, units: Units) -> Option<Known<Wide>> {
    let mut facts = known.singularity.iter().chain(&known.exponent);
    let shift = units.shift(0).saturating_sub(units.shift(1));
    facts.all(Exact::is_real).then(|| Known {
        singularity: known.singularity.as_ref().map(|at| Wide::scaled(at, shift)),
        exponent: known.exponent.as_ref().map(|power| Wide::scaled(power, 0)),
    })
}
