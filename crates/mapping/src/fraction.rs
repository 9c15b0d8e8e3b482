//! The series in λ as a continued fraction, which is its Padé approximant, for a real ρ.

use qd::Quad;

const NEWTON_STEPS: usize = 50;
/// The points of 0 < λ ≤ 1 at which the denominator must be positive.
const POLE_CHECKS: u32 = 64;
/// The trapezoidal rule in ln u is then good to rounding, for b up to about 10.
const LAPLACE_STEP: f64 = 0.17;

/// (1 − λ)^(−αν) / (1 + q_1 λ/(1 + q_2 λ/(1 + …))), with x = ρλ/(1 − λ)^α.
#[derive(Clone, Debug)]
pub(crate) struct Fraction {
    alpha: f64,
    nu: f64,
    rho: f64,
    pub(crate) quotients: Vec<f64>,
}

/// Row n is what a_n xⁿ (1 − λ)^(αν) adds to λⁿ and higher powers, at ρ = 1.
pub(crate) fn shares(terms: &[Quad], alpha: f64, nu: f64) -> Vec<Vec<Quad>> {
    let row = |(n, term): (usize, &Quad)| {
        let power = Quad::from(alpha) * (Quad::from(n as f64) - Quad::from(nu));
        let next = |share: &mut Quad, j: usize| {
            let j = j as f64;
            let next = *share * (power + Quad::from(j)) / Quad::from(j + 1.0);
            Some(std::mem::replace(share, next))
        };
        (0..terms.len() - n).scan(*term, next).collect()
    };
    terms.iter().enumerate().map(row).collect()
}

impl Fraction {
    /// By Viskovatov's algorithm, from the [`shares`] of a series that starts with 1.
    pub(crate) fn new(shares: &[Vec<Quad>], alpha: f64, nu: f64, rho: f64) -> Option<Self> {
        let mut lower = vec![Quad::ZERO; shares.len()];
        let mut upper = lower.clone();
        upper[0] = Quad::ONE;
        let mut power = Quad::ONE;
        for (n, row) in shares.iter().enumerate() {
            for (sum, share) in lower[n..].iter_mut().zip(row) {
                *sum += *share * power;
            }
            power *= Quad::from(rho);
        }
        let mut quotients = Vec::with_capacity(shares.len());
        for left in (1..shares.len()).rev() {
            let quotient = upper[1] - lower[1];
            quotients.push(Some(quotient.0).filter(|q| q.is_normal())?);
            let inverse = quotient.recip();
            for j in 0..left {
                upper[j] = lower[j];
                lower[j] = (upper[j + 1] - lower[j + 1]) * inverse;
            }
        }
        Some(Self {
            alpha,
            nu,
            rho,
            quotients,
        })
    }

    /// The fraction of other `terms`, by the same map.
    pub(crate) fn refitted(&self, terms: &[Quad]) -> Option<Self> {
        Self::new(
            &shares(terms, self.alpha, self.nu),
            self.alpha,
            self.nu,
            self.rho,
        )
    }

    /// The numerators and denominators of the orders from 1 up.
    pub(crate) fn convergents(&self, lambda: f64) -> impl Iterator<Item = [f64; 2]> {
        let start = ([0.0, 1.0], [1.0, 1.0]);
        self.quotients.iter().scan(start, move |(before, last), q| {
            let next = [0, 1].map(|i| last[i] + q * lambda * before[i]);
            *before = std::mem::replace(last, next);
            Some(next)
        })
    }

    pub(crate) fn has_pole(&self) -> bool {
        (1..=POLE_CHECKS).any(|j| {
            let last = self
                .convergents(f64::from(j) / f64::from(POLE_CHECKS))
                .last();
            last.is_none_or(|[_, denominator]| denominator <= 0.0)
        })
    }

    /// The odds z = λ/(1 − λ), which solve x/ρ = z (1 + z)^(α − 1).
    pub(crate) fn odds(&self, x: f64) -> f64 {
        if x == 0.0 {
            return 0.0;
        }
        let (target, excess) = (libm::log(x) - libm::log(self.rho), self.alpha - 1.0);
        let mut ln_z = target.min(target / self.alpha);
        for _ in 0..NEWTON_STEPS {
            let z = libm::exp(ln_z);
            let miss = ln_z + excess * libm::log1p(z) - target;
            ln_z -= miss / (1.0 + excess * z / (1.0 + z));
            if miss.abs() < 1e-9 {
                break;
            }
        }
        libm::exp(ln_z)
    }

    fn at_odds(&self, z: f64) -> f64 {
        let lambda = z / (1.0 + z);
        let inwards = self.quotients.iter().rev();
        let tail = inwards.fold(1.0, |tail, q| 1.0 + q * lambda / tail);
        libm::pow(1.0 + z, self.alpha * self.nu) / tail
    }

    pub(crate) fn value(&self, x: f64) -> f64 {
        self.at_odds(self.odds(x))
    }

    /// The mean of the value at xu under the weight u^b e^(−u). The nodes are even in ln z, so
    /// that the map is inverted only once.
    pub(crate) fn laplace(&self, x: f64, leroy: f64) -> f64 {
        let top = self.odds(x * (45.0 + 3.0 * leroy));
        let (excess, ratio) = (self.alpha - 1.0, self.rho / x);
        let (mut sum, mut norm) = (0.0, 0.0);
        for node in 0.. {
            let z = top * libm::exp(-f64::from(node) * LAPLACE_STEP / self.alpha);
            let u = ratio * z * libm::pow(1.0 + z, excess);
            let weight =
                libm::exp((leroy + 1.0) * libm::log(u) - u) * (1.0 + excess * z / (1.0 + z));
            sum += weight * self.at_odds(z);
            norm += weight;
            if !weight.is_normal() || (u < 1.0 && weight < 1e-17 * norm) {
                break;
            }
        }
        sum / norm
    }
}
