//! Factor approximants of many nearby series at once, in double precision, for sampling.
//!
//! Samples are solved sixteen at a time in the widest vector registers that the processor has,
//! starting from the roots of the central series. A result depends on its own sample alone, and
//! is the same bit for bit on every processor. It carries an estimate of its rounding error, or
//! says that doubles cannot decide; [`Factor`] then must.
//!
//! ```
//! use resum_factor::Factor;
//! use resum_factor::fast::FactorBatch;
//! use resum_method::sampling::{Outcome, Quantity};
//!
//! let batch = FactorBatch::new(&Factor::new(&[1, 2, 6].map(Into::into))?).expect("a real series");
//! // (1 − 4x)^(−1/2), then (1 − 6x)^(−1/3), which has a branch point before x = 0.1875.
//! let outcomes = batch.solve(&[1.0, 2.0, 6.0, 1.0, 2.0, 8.0], &[Quantity::Value(0.1875)]);
//! assert!(matches!(outcomes[0], Outcome::Found(two) if (two.value() - 2.0).abs() < 1e-14));
//! assert_eq!(outcomes[1], Outcome::Absent);
//! # Ok::<(), resum_factor::FactorError>(())
//! ```

mod elementary;
mod evaluate;
mod lanes;
mod moments;
mod nodes;

pub use resum_method::sampling::{MAX_ORDER, MAX_POWER};
// These stay reachable here for programs that name them so.
#[doc(hidden)]
pub use resum_method::sampling::{Estimate, Outcome, Quantity};
use resum_numeric::{Complex64, Exact};
use resum_pade::fast::{ROUNDING, balancing_unit};

use crate::{Factor, Singularity};
use evaluate::{Column, Expansion, Solved};
use lanes::{Mask, WIDTH, vectorised};
use moments::Moments;
use nodes::Node;

/// The shape of a factor approximant, ready to be fitted to many samples of its coefficients.
#[derive(Clone, Debug)]
pub struct FactorBatch {
    terms: usize,
    /// The power m of the prefactor.
    leading: usize,
    /// The number of nodes that are not pinned.
    free: usize,
    /// Nodes z = −A belong to the variable x / `unit`.
    unit: f64,
    pins: Vec<f64>,
    starts: Vec<Complex64>,
    /// Σ n, where the exponent at infinity is known.
    total_exponent: Option<f64>,
    /// Position and exponent of the central singularity.
    followed: Option<(f64, f64)>,
}

impl FactorBatch {
    /// Takes the order, the pin and what was imposed from `central`.
    ///
    /// Gives `None` if any of its input is complex or out of the range of doubles, or if it has
    /// more than [`MAX_ORDER`] terms after the leading one.
    pub fn new(central: &Factor) -> Option<Self> {
        let problem = &central.problem;
        let leading = problem.leading_power();
        let coefficients: Vec<f64> = problem.coefficients.iter().map(Exact::to_f64).collect();
        if !problem.is_real()
            || problem.order() - leading > MAX_ORDER
            || !coefficients[leading].is_normal()
        {
            return None;
        }
        let unit = balancing_unit(&coefficients);
        let pins: Vec<f64> = problem.fixed_nodes().map(|a| -a.to_f64() * unit).collect();
        let free = problem.conditions().checked_sub(pins.len())? / 2;
        let spiral = Complex64::new(0.4, 0.9);
        let mut plan = Self {
            terms: coefficients.len(),
            leading,
            free,
            unit,
            pins,
            starts: (1..=free as u32).map(|power| spiral.powu(power)).collect(),
            total_exponent: problem.growth().map(|growth| growth.to_f64()),
            followed: None,
        };
        plan.start_from(&coefficients);
        Some(plan)
    }

    /// Follows this singularity of the central approximant: in each sample, the real factor most
    /// like it in position and exponent. Without one, no sample has a singularity.
    pub fn following(mut self, singularity: &Singularity) -> Self {
        self.followed = singularity.x_c.to_f64().zip(singularity.exponent.to_f64());
        self
    }

    /// Takes the central roots as starting points, if doubles can find them.
    fn start_from(&mut self, central: &[f64]) {
        let mut moments = Moments::new(self);
        let mut nodes = vec![Node::EMPTY; self.free + self.pins.len()];
        if !self.fit(central, &mut moments, &mut nodes).at(0) {
            // Off the real axis, so that two real roots can turn into a complex pair.
            let turn = Complex64::new(1.0, 0.03);
            let roots = nodes
                .iter()
                .map(|node| Complex64::new(node.z.re.0[0], node.z.im.0[0]));
            self.starts = roots.take(self.free).map(|z| z * turn).collect();
        }
    }

    /// Solves a group of samples, and returns those that doubles could not.
    fn fit(&self, group: &[f64], moments: &mut Moments, nodes: &mut [Node]) -> Mask {
        vectorised!(moments.solve(self, group));
        vectorised!(nodes::find(self, moments, nodes))
    }

    /// The number of coefficients in a sample.
    pub fn terms(&self) -> usize {
        self.terms
    }

    /// Fits every sample and computes every quantity of it.
    ///
    /// `samples` holds one sample after another, each of [`terms`](Self::terms) coefficients;
    /// an incomplete last one is left out. The result holds, sample after sample, one outcome for
    /// each quantity.
    pub fn solve(&self, samples: &[f64], quantities: &[Quantity]) -> Vec<Outcome> {
        let count = samples.len() / self.terms;
        let mut outcomes = vec![Outcome::Unsure; count * quantities.len()];
        let through = Quantity::highest_power(quantities);
        let mut expansion = through.map(|through| Expansion::new(self, through));
        let follow = quantities
            .iter()
            .any(|quantity| quantity.is_of_singularity());
        let mut singularity = [Column::UNSURE; 3];
        let mut moments = Moments::new(self);
        let mut nodes = vec![Node::EMPTY; self.free + self.pins.len()];
        let groups = samples[..count * self.terms].chunks(WIDTH * self.terms);
        for (group, rows) in groups.zip(outcomes.chunks_mut(WIDTH * quantities.len().max(1))) {
            let unsure = self.fit(group, &mut moments, &mut nodes);
            let solved = Solved {
                plan: self,
                moments: &moments,
                nodes: &nodes,
            };
            if let Some(expansion) = &mut expansion {
                vectorised!(expansion.fill(self, &moments));
            }
            if follow {
                singularity = vectorised!(solved.singularity());
            }
            for (index, quantity) in quantities.iter().enumerate() {
                let column = match (*quantity, &expansion) {
                    (Quantity::Value(x), _) => vectorised!(solved.value(x)),
                    (Quantity::Coefficient(power @ ..=MAX_POWER), Some(expansion)) => {
                        vectorised!(expansion.coefficient(self, &moments, power))
                    }
                    (Quantity::Position, _) => singularity[0],
                    (Quantity::Exponent, _) => singularity[1],
                    (Quantity::Amplitude, _) => singularity[2],
                    _ => Column::UNSURE,
                };
                for (lane, row) in rows.chunks_exact_mut(quantities.len()).enumerate() {
                    if !unsure.at(lane) {
                        row[index] = column.outcome(lane);
                    }
                }
            }
        }
        outcomes
    }

    /// x^m, or not a number where that underflows.
    #[inline(always)]
    fn leading_power(&self, x: f64) -> f64 {
        let power = (0..self.leading).fold(1.0, |power, _| power * x);
        if power.is_normal() || x == 0.0 {
            power
        } else {
            f64::NAN
        }
    }
}
