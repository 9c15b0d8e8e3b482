//! One entry, with what was imposed on it, refitted to many samples.

use resum_method::sampling::{Outcome, Quantity};
use resum_numeric::Exact;

use super::quotient::Root;
use super::terms::{power, product_term};
use super::{FastPade, MAX_ORDER, ROUNDING};
use crate::{Pade, Singularity};

/// The shape of a Padé approximant, ready to be fitted to many samples of its coefficients.
#[derive(Clone, Debug)]
pub struct PadeBatch {
    terms: usize,
    l: usize,
    /// The degree of Q without the imposed root.
    m: usize,
    /// A, if Q contains 1 + A·x.
    node: Option<f64>,
    /// m and α, if the approximant is c·x^m·(P/Q)^α.
    power: Option<(usize, f64)>,
    /// Position, exponent and amplitude of the central singularity.
    followed: Option<[f64; 3]>,
}

impl PadeBatch {
    /// Takes the entry and what was imposed from `central`.
    ///
    /// Gives `None` if any of its input is complex, or if its order is past [`MAX_ORDER`].
    pub fn new(central: &Pade) -> Option<Self> {
        let problem = &central.quotient.problem;
        let (l, m) = (problem.l, problem.free_degree());
        (problem.is_real() && l + m <= MAX_ORDER).then(|| Self {
            terms: problem.coefficients.len(),
            l,
            m,
            node: problem.node.as_ref().map(Exact::to_f64),
            power: problem
                .power
                .as_ref()
                .map(|power| (power.zeros, power.alpha.to_f64())),
            followed: None,
        })
    }

    /// Follows this singularity of the central approximant: in each sample, the real one most
    /// like it in position and amplitude. Without one, no sample has a singularity.
    pub fn following(mut self, singularity: &Singularity) -> Self {
        let parts = [
            &singularity.x_c,
            &singularity.exponent,
            &singularity.amplitude,
        ];
        self.followed = Some(parts.map(|number| number.to_c64().re));
        self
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
        let through = Quantity::highest_power(quantities);
        let follow = quantities
            .iter()
            .any(|quantity| quantity.is_of_singularity());
        let mut outcomes = Vec::with_capacity(samples.len() / self.terms * quantities.len());
        for sample in samples.chunks_exact(self.terms) {
            let Some(fit) = Fitted::new(self, sample) else {
                outcomes.extend(quantities.iter().map(|_| Outcome::Unsure));
                continue;
            };
            let coefficients = through
                .map(|through| fit.coefficients(through))
                .unwrap_or_default();
            let singularity = follow.then(|| fit.singularity()).flatten();
            let part = |index: usize| singularity.map(|parts| parts[index]);
            outcomes.extend(quantities.iter().map(|quantity| {
                let outcome = match *quantity {
                    Quantity::Value(x) => fit.value(x),
                    Quantity::Coefficient(n) => coefficients.get(n).copied(),
                    Quantity::Position => part(0),
                    Quantity::Exponent => part(1),
                    Quantity::Amplitude => part(2),
                    _ => None,
                };
                outcome.unwrap_or(Outcome::Unsure)
            }));
        }
        outcomes
    }
}

/// c·x^`zeros`·(P/Q)^α for one sample. Its methods give `None` where doubles cannot tell.
struct Fitted<'a> {
    plan: &'a PadeBatch,
    constant: f64,
    zeros: usize,
    alpha: f64,
    /// The imposed root is not in its Q.
    quotient: FastPade,
    /// The real roots of P and Q, if α is not a whole number.
    branch_points: Vec<Root>,
}

impl<'a> Fitted<'a> {
    fn new(plan: &'a PadeBatch, sample: &[f64]) -> Option<Self> {
        let (zeros, alpha) = plan.power.unwrap_or((0, 1.0));
        let (leading, rest) = sample.split_at(zeros);
        leading.iter().all(|&c| c == 0.0).then_some(())?;
        let constant = if plan.power.is_some() { rest[0] } else { 1.0 };
        let quotient = if plan.power.is_none() && plan.node.is_none() {
            FastPade::new(rest, plan.l, plan.m)?
        } else {
            let mut series: Vec<f64> = rest.iter().map(|c| c / constant).collect();
            let mut sizes = series.iter().map(|c| c.abs()).collect();
            if plan.power.is_some() {
                (series, sizes) = power(&series, alpha.recip());
            }
            let node = plan.node.unwrap_or(0.0);
            for n in (1..series.len()).rev() {
                series[n] += node * series[n - 1];
                sizes[n] += node.abs() * sizes[n - 1];
            }
            FastPade::with_sizes(&series, &sizes, plan.l, plan.m)?
        };
        let mut branch_points = Vec::new();
        if alpha.fract() != 0.0 {
            branch_points = quotient.real_roots(true)?;
            branch_points.extend(quotient.real_roots(false)?);
            branch_points.extend(plan.node.map(|a| Root {
                position: -a.recip(),
                error: 0.0,
                steepness: 1.0,
            }));
        }
        Some(Self {
            plan,
            constant,
            zeros,
            alpha,
            quotient,
            branch_points,
        })
    }

    /// The imposed factor of Q.
    fn imposed(&self, x: f64) -> f64 {
        1.0 + self.plan.node.unwrap_or(0.0) * x
    }

    /// c·x^m·`base`^α, given the base's relative error.
    fn raised(&self, x: f64, base: f64, error: f64) -> Outcome {
        let base = if self.alpha.fract() == 0.0 {
            base
        } else {
            base.abs()
        };
        let value = self.constant * x.powi(self.zeros as i32) * libm::pow(base, self.alpha);
        if value.is_normal() || x == 0.0 {
            Outcome::new(value, value * (self.alpha.abs() * error + 2.0 * ROUNDING))
        } else {
            Outcome::Unsure
        }
    }

    fn value(&self, x: f64) -> Option<Outcome> {
        let mut near = false;
        for point in self
            .branch_points
            .iter()
            .filter(|point| point.position * x > 0.0)
        {
            let margin = point.error + ROUNDING * x.abs();
            if point.position.abs() + margin < x.abs() && margin < 0.01 * point.position.abs() {
                return Some(Outcome::Absent);
            }
            near |= point.position.abs() - margin <= x.abs();
        }
        let quotient = self.quotient.value(x).filter(|_| !near)?;
        if self.plan.power.is_none() && self.plan.node.is_none() {
            return Some(Outcome::Found(quotient));
        }
        let imposed = self.imposed(x);
        let error = quotient.error() / quotient.value().abs() + ROUNDING / imposed.abs();
        Some(self.raised(x, quotient.value() / imposed, error))
    }

    fn coefficients(&self, through: usize) -> Vec<Outcome> {
        let (mut series, mut errors) = self.quotient.expansion(through.saturating_sub(self.zeros));
        if let Some(node) = self.plan.node {
            for n in 1..series.len() {
                errors[n] += node.abs() * (errors[n - 1] + ROUNDING * series[n - 1].abs());
                series[n] -= node * series[n - 1];
            }
        }
        if self.plan.power.is_some() {
            let slope = power(&series, self.alpha - 1.0).0;
            let (raised, sizes) = power(&series, self.alpha);
            let error = |n: usize| {
                self.alpha.abs() * product_term(&slope, &errors, n).1
                    + ROUNDING * n as f64 * sizes[n]
            };
            (series, errors) = (raised, (0..sizes.len()).map(error).collect());
        }
        let terms =
            std::iter::repeat_n((0.0, 0.0), self.zeros).chain(series.into_iter().zip(errors));
        terms
            .map(|(c, error)| Outcome::new(self.constant * c, self.constant * error))
            .collect()
    }

    fn singularity(&self) -> Option<[Outcome; 3]> {
        let Some([position, exponent, amplitude]) = self.plan.followed else {
            return Some([Outcome::Absent; 3]);
        };
        let is_pole = exponent * self.alpha > 0.0;
        // A multiple root is split by any noise, and no simple one continues it.
        ((exponent / self.alpha).abs() < 1.5).then_some(())?;
        let describe = |x: f64, shift: f64, base: f64, error: f64| {
            let error = error + (shift / x).abs() * (4 * self.plan.terms) as f64;
            [
                Outcome::new(x, shift + ROUNDING * x),
                Outcome::new(exponent, 0.0),
                self.raised(x, base, error),
            ]
        };
        if self.plan.node.is_some() && self.imposed(position).abs() < 1e-14 {
            let rest = self.quotient.value(position)?;
            return Some(describe(
                position,
                0.0,
                position * rest.value(),
                rest.error() / rest.value().abs(),
            ));
        }
        let roots = self.quotient.real_roots(is_pole)?;
        let candidates = roots.iter().filter(|root| root.position > 0.0).map(|root| {
            let x = root.position;
            let base = if is_pole {
                root.steepness.recip()
            } else {
                root.steepness
            };
            let parts = describe(x, root.error, base / self.imposed(x), 0.0);
            let unlike = match parts[2] {
                Outcome::Found(own) => {
                    (own.value() - amplitude).abs() / (own.value().abs() + amplitude.abs())
                }
                _ => 1.0,
            };
            (unlike + 2.0 * (x - position).abs() / (x + position), parts)
        });
        let best = candidates.min_by(|a, b| a.0.total_cmp(&b.0));
        Some(best.map_or([Outcome::Absent; 3], |(_, parts)| parts))
    }
}
