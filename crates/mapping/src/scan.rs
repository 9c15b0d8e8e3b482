//! The search for the α, ν and ρ with which the continued fraction in λ converges best.

use std::collections::HashSet;

use qd::Quad;

use crate::fraction::{Fraction, shares};

/// The ν that are tried if none is given, in sixtieths.
const NUS: [i32; 17] = [
    0, 12, 15, 20, 30, 40, 45, 60, 90, 120, -15, -20, -30, -40, -60, -90, -120,
];
/// Each round halves the steps in ln ρ and ν about the leaders.
const ROUNDS: u32 = 6;
const LEADERS: usize = 6;
const FINE: i32 = 1 << ROUNDS;
/// The first steps: in ln ρ, and in sixtieths of ν.
const RHO_STEP: f64 = 0.1;
const NU_STEP: i32 = 4;
/// Without ν the first scan takes only every so many ρ.
const THINNING: usize = 3;
const ORDERS_COMPARED: usize = 4;
/// What an order counts for, in a sum of squares, against the next.
const DECAY: f64 = 0.2;
/// Far outside the reach of the series, in units of its radius.
const PROBE: f64 = 200.0;

/// What makes a fraction good.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Criterion {
    /// Its lower orders predict the last coefficients.
    Prediction,
    /// Its last orders agree at strong coupling.
    Agreement,
}

/// A fraction, and the logarithm of its error by the criterion.
pub(crate) type Judged = (f64, Fraction);

/// A place on the lattice of the search: the index of α, and ν and ln ρ in the finest steps.
type Place = (usize, i32, i32);

pub(crate) struct Scan<'a> {
    pub(crate) terms: &'a [Quad],
    pub(crate) alphas: &'a [f64],
    pub(crate) nu: Option<f64>,
    pub(crate) criterion: Criterion,
}

/// The radius that the last terms show. Two terms at either end keep a small one from misleading.
fn local_radius(terms: &[Quad]) -> f64 {
    let last = terms.len() - 1;
    let radius = |from: usize, to: usize| {
        libm::pow(
            (terms[from].0 / terms[to].0).abs(),
            1.0 / (to - from) as f64,
        )
    };
    let up_to = |to| radius(last.saturating_sub(5), to).max(radius(last.saturating_sub(4), to));
    up_to(last).min(up_to(last - 1))
}

impl Scan<'_> {
    fn error(&self, fraction: &Fraction, radius: f64, rho_in_radii: f64) -> f64 {
        let order = fraction.quotients.len();
        let add = |sum: f64, miss: f64| DECAY * sum + miss * miss;
        let skipped = order.saturating_sub(ORDERS_COMPARED).max(1);
        match self.criterion {
            Criterion::Prediction => {
                // The order below k misses the coefficient of λ^k by q_1 … q_k.
                let misses = fraction.quotients.iter().scan(1.0, |product, q| {
                    *product *= q;
                    Some(*product)
                });
                let middle = (skipped + 1 + order) as f64 / 2.0;
                0.5 * libm::log(misses.skip(skipped).fold(0.0, add))
                    - 0.9 * middle * libm::log(rho_in_radii)
            }
            Criterion::Agreement => {
                let z = fraction.odds(PROBE * radius);
                let convergents = fraction.convergents(z / (1.0 + z)).skip(skipped - 1);
                let values = Vec::from_iter(convergents.map(|[top, bottom]| top / bottom));
                let changes = values.windows(2).map(|pair| pair[0] / pair[1] - 1.0);
                0.5 * libm::log(changes.fold(0.0, add) + f64::EPSILON.powi(2))
            }
        }
    }

    /// The best `count` fractions without a pole on the positive axis, best first.
    pub(crate) fn best(&self, count: usize) -> Vec<Judged> {
        let radius = local_radius(self.terms);
        let (mut seen, mut leaders) = (HashSet::new(), Vec::<(Place, Judged)>::new());
        let mut visit =
            |leaders: &mut Vec<(Place, Judged)>, which: usize, nu_at: i32, rhos: &[i32]| {
                let alpha = self.alphas[which];
                let nu = self.nu.unwrap_or(f64::from(nu_at) / f64::from(60 * FINE));
                let mut table = None;
                for &rho_at in rhos.iter().filter(|&&at| seen.insert((which, nu_at, at))) {
                    let table = table.get_or_insert_with(|| shares(self.terms, alpha, nu));
                    let in_radii = libm::exp(RHO_STEP * f64::from(rho_at) / f64::from(FINE));
                    let Some(fraction) = Fraction::new(table, alpha, nu, radius * in_radii) else {
                        continue;
                    };
                    let error = self.error(&fraction, radius, in_radii);
                    let rank = leaders.partition_point(|(_, leader)| leader.0 <= error);
                    if error.is_finite() && rank < count && !fraction.has_pole() {
                        leaders.insert(rank, ((which, nu_at, rho_at), (error, fraction)));
                        leaders.truncate(count);
                    }
                }
            };
        let (nus, thinning, rounds) = match self.nu {
            Some(_) => (&[0][..], 1, 1),
            None => (&NUS[..], THINNING, ROUNDS),
        };
        for (which, alpha) in self.alphas.iter().enumerate() {
            let steps = (-1.0 / RHO_STEP) as i32..=(libm::log(8.0 * alpha) / RHO_STEP) as i32;
            let rhos = Vec::from_iter(steps.step_by(thinning).map(|step| step * FINE));
            for nu in nus {
                visit(&mut leaders, which, nu * FINE, &rhos);
            }
        }
        for round in 1..=rounds {
            let step = FINE >> round;
            let rho_step = thinning as i32 * step;
            let places = Vec::from_iter(leaders.iter().take(LEADERS).map(|leader| leader.0));
            for (which, nu, rho) in places {
                visit(&mut leaders, which, nu, &[rho - rho_step, rho + rho_step]);
                if self.nu.is_none() {
                    visit(&mut leaders, which, nu - NU_STEP * step, &[rho]);
                    visit(&mut leaders, which, nu + NU_STEP * step, &[rho]);
                }
            }
        }
        leaders.into_iter().map(|leader| leader.1).collect()
    }
}
