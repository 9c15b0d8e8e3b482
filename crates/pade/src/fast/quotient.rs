//! One quotient P/Q in doubles.

use resum_method::sampling::Estimate;
use resum_numeric::{Complex64, Polar, roots_c64};

use super::terms::{balancing_unit, horner, product_term, quotient, size_at, slope};
use super::{MAX_ORDER, ROUNDING};

type Terms = [f64; MAX_ORDER + 1];

/// A simple real root of P or Q.
pub(super) struct Root {
    pub(super) position: f64,
    pub(super) error: f64,
    /// Near a zero P/Q, and near a pole Q/P, is this times (`position` − x).
    pub(super) steepness: f64,
}

/// The `[L/M]` Padé approximant of real coefficients, in doubles.
#[derive(Clone, Debug)]
pub struct FastPade {
    l: usize,
    m: usize,
    /// The polynomials below are in x / `unit`.
    unit: f64,
    series: Terms,
    numerator: Terms,
    denominator: Terms,
    /// A bound on each coefficient of Q·f − P.
    defect: Terms,
}

impl FastPade {
    /// Solves for the `[l/m]` entry from the first `l + m + 1` coefficients.
    ///
    /// Gives `None` where doubles cannot: too few coefficients, an order past [`MAX_ORDER`], a
    /// number that is not finite, or a singular system. [`Pade::new`](crate::Pade::new) then
    /// gives the approximant, or the reason why there is none.
    pub fn new(coefficients: &[f64], l: usize, m: usize) -> Option<Self> {
        Self::with_sizes(coefficients, &[], l, m)
    }

    /// For coefficients that were computed, as sums of terms with these total `sizes`.
    #[inline]
    pub(super) fn with_sizes(
        coefficients: &[f64],
        sizes: &[f64],
        l: usize,
        m: usize,
    ) -> Option<Self> {
        let order = l.checked_add(m).filter(|&order| order <= MAX_ORDER)?;
        let coefficients = coefficients.get(..=order)?;
        let unit = balancing_unit(coefficients);
        let zero = [0.0; MAX_ORDER + 1];
        let mut pade = Self {
            l,
            m,
            unit,
            series: zero,
            numerator: zero,
            denominator: zero,
            defect: zero,
        };
        let mut power = 1.0_f64;
        for (scaled, c) in pade.series.iter_mut().zip(coefficients) {
            *scaled = c * power;
            if *c != 0.0 && !scaled.is_normal() {
                return None;
            }
            power *= unit;
        }
        // Clearing the large work space would cost more than a small solve.
        if m <= 8 {
            pade.solve::<{ 8 * 9 }>();
        } else if m <= 24 {
            pade.solve::<{ 24 * 25 }>();
        } else {
            pade.solve::<{ MAX_ORDER * (MAX_ORDER + 1) }>();
        }
        let mut total = 0.0;
        for n in 0..=order {
            let (sum, size) = product_term(pade.q(), &pade.series[..=order], n);
            pade.defect[n] = ROUNDING * size;
            if n <= l {
                pade.numerator[n] = sum;
            } else {
                pade.defect[n] += sum.abs();
            }
            total += size;
        }
        if !sizes.is_empty() {
            let sizes: Vec<f64> = sizes
                .iter()
                .zip(0..)
                .map(|(size, n)| size * unit.powi(n))
                .collect();
            for n in 0..=order {
                pade.defect[n] += ROUNDING * product_term(pade.q(), &sizes, n).1;
            }
        }
        total.is_finite().then_some(pade)
    }

    /// The coefficients of P, constant term first.
    pub fn numerator(&self) -> impl Iterator<Item = f64> {
        self.unscaled(self.p())
    }

    /// The coefficients of Q, starting with 1.
    pub fn denominator(&self) -> impl Iterator<Item = f64> {
        self.unscaled(self.q())
    }

    /// The value at `x`; `None` at a pole or on overflow.
    pub fn value(&self, x: f64) -> Option<Estimate> {
        let t = x / self.unit;
        let (p, q) = (horner(self.p(), t), horner(self.q(), t));
        let value = p / q;
        let evaluation = size_at(self.p(), t) + value.abs() * size_at(self.q(), t);
        Estimate::new(
            value,
            (self.sensitivity(t) / q.abs() + ROUNDING * evaluation) / q,
        )
    }

    /// The Taylor coefficients of P/Q from x^0 through x^`through`, and their errors.
    pub(super) fn expansion(&self, through: usize) -> (Vec<f64>, Vec<f64>) {
        let (q, order) = (self.q(), self.l + self.m);
        // The given terms start the recurrence: expanding P/Q anew would excite spurious poles.
        let mut series = self.series[..=order].to_vec();
        let defect = &self.defect[..=order];
        // Past the order, E/Q² is the part of Q·defect that the cut-off drops, over Q².
        let mut tail = Vec::new();
        for n in order + 1..=through {
            let (sum, size) = product_term(q, &series, n);
            series.push(-sum);
            tail.push(product_term(q, defect, n).1 + ROUNDING * size);
        }
        let inverse_square = quotient(&quotient(&[1.0], q, tail.len()), q, tail.len());
        let mut power = 1.0_f64;
        (0..=through)
            .map(|n| {
                let error = match defect.get(n) {
                    Some(&given) => given,
                    None => product_term(&inverse_square, &tail, n - order - 1).1,
                };
                let scale = if power.is_normal() { power } else { f64::NAN };
                let term = (series[n] * scale, error * scale);
                power /= self.unit;
                term
            })
            .unzip()
    }

    /// The real poles, or the real zeros. `None` if doubles cannot tell which roots are real.
    pub(super) fn real_roots(&self, poles: bool) -> Option<Vec<Root>> {
        let (own, other) = if poles {
            (self.q(), self.p())
        } else {
            (self.p(), self.q())
        };
        let complex: Vec<Complex64> = own.iter().map(Complex64::from).collect();
        let mut real = Vec::new();
        for root in roots_c64(&complex)? {
            let (t, tilt) = (root.re, root.im.abs() / root.magnitude());
            if tilt < 1e-9 {
                let (slope, other) = (slope(own, t), horner(other, t));
                let shift =
                    (self.sensitivity(t) / other.abs() + ROUNDING * size_at(own, t)) / slope;
                let (position, error) = (t * self.unit, (shift * self.unit).abs());
                real.push(Root {
                    position,
                    error,
                    steepness: -slope / (other * self.unit),
                });
            } else if tilt < 1e-5 {
                return None;
            }
        }
        Some(real)
    }

    fn p(&self) -> &[f64] {
        &self.numerator[..=self.l]
    }

    fn q(&self) -> &[f64] {
        &self.denominator[..=self.m]
    }

    fn unscaled(&self, terms: &[f64]) -> impl Iterator<Item = f64> {
        terms.iter().zip(0..).map(|(c, n)| c * self.unit.powi(-n))
    }

    /// E(|t|), the numerator of the error.
    fn sensitivity(&self, t: f64) -> f64 {
        let defect = &self.defect[..=self.l + self.m];
        (0..defect.len()).rev().fold(0.0, |sum, n| {
            sum * t.abs() + product_term(self.q(), defect, n).1
        })
    }

    /// Finds Q by elimination with row pivoting. A zero pivot leaves it not finite.
    fn solve<const CELLS: usize>(&mut self) {
        let (l, m) = (self.l, self.m);
        let width = m + 1;
        let mut cells = [0.0; CELLS];
        let cells = &mut cells[..m * width];
        // Row i holds c[l+1+i−m ..= l+1+i], which Q reversed must annul.
        for (i, row) in cells.chunks_exact_mut(width).enumerate() {
            for (j, cell) in row.iter_mut().enumerate() {
                *cell = (l + 1 + i + j)
                    .checked_sub(m)
                    .map_or(0.0, |n| self.series[n]);
            }
        }
        for k in 0..m {
            let size = |row: usize| cells[row * width + k].abs();
            let best = (k + 1..m).fold(k, |best, i| if size(i) > size(best) { i } else { best });
            for j in k..width {
                cells.swap(k * width + j, best * width + j);
            }
            let (pivot_row, below) = cells[k * width..].split_at_mut(width);
            pivot_row[k] = pivot_row[k].recip();
            for row in below.chunks_exact_mut(width) {
                let factor = row[k] * pivot_row[k];
                for (cell, pivot) in row[k + 1..].iter_mut().zip(&pivot_row[k + 1..]) {
                    *cell -= factor * pivot;
                }
            }
        }
        self.denominator[0] = 1.0;
        for (k, row) in cells.chunks_exact(width).enumerate().rev() {
            let known = row[k + 1..].iter().rev().zip(&self.denominator);
            self.denominator[m - k] = -known.map(|(a, q)| a * q).sum::<f64>() * row[k];
        }
    }
}
