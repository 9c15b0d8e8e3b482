//! The ways in which a user may bring a series.

use rand::SeedableRng;
use rand_distr::{Distribution, StandardNormal};
use rand_xoshiro::Xoshiro256PlusPlus;
use resum_study::{Exact, Study};

use super::known::Known;
use crate::Result;

/// The relative noise on the coefficients. Each series meets each level at one of its orders.
pub const NOISE_LEVELS: [f64; 3] = [1e-9, 1e-6, 1e-3];
/// The significant digits of rounded coefficients, dealt out in the same way.
pub const PRINTED_DIGITS: [usize; 3] = [12, 8, 4];

/// What `auto` is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Input {
    /// The coefficients alone.
    Exact,
    /// Also the exponent at infinity, where there is one.
    Told,
    /// Coefficients with seeded noise of a stated size.
    Noisy,
    /// Coefficients with few digits.
    Rounded,
}

impl Input {
    /// Every one.
    pub const ALL: [Self; 4] = [Self::Exact, Self::Told, Self::Noisy, Self::Rounded];

    /// Its name in a table.
    pub fn name(self) -> &'static str {
        match self {
            Self::Exact => "exact",
            Self::Told => "exact, told ν",
            Self::Noisy => "stated noise",
            Self::Rounded => "rounded",
        }
    }

    /// The study of a series for the `turn`-th of its orders.
    pub(super) fn study(self, series: &Known, turn: usize) -> Result<Study> {
        let seed = series.name.bytes().map(usize::from).sum::<usize>() + turn;
        let terms = &series.terms;
        Ok(match (self, &series.exponent) {
            (Self::Told, Some(nu)) => Study::new(terms).exponent_at_infinity(nu.clone()),
            (Self::Exact | Self::Told, _) => Study::new(terms),
            (Self::Noisy, _) => noisy(terms, NOISE_LEVELS[seed % NOISE_LEVELS.len()], seed as u64),
            (Self::Rounded, _) => rounded(terms, PRINTED_DIGITS[seed % PRINTED_DIGITS.len()])?,
        })
    }
}

/// The series with normal errors of relative size `level` on all terms but the first.
fn noisy(terms: &[Exact], level: f64, seed: u64) -> Study {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let (mut noisy, mut sigmas) = (Vec::new(), Vec::new());
    for (n, a) in terms.iter().enumerate() {
        let sigma = if n == 0 {
            0.0
        } else {
            level * a.to_f64().abs()
        };
        let normal: f64 = StandardNormal.sample(&mut random);
        noisy.push(a + Exact::from_f64(sigma * normal).unwrap_or_default());
        sigmas.push(Some(sigma));
    }
    Study::new(&noisy).uncertainties(&sigmas)
}

/// The series as printed with so many significant digits. A zero stays exact.
fn rounded(terms: &[Exact], digits: usize) -> Result<Study> {
    let (mut printed, mut half_units) = (Vec::new(), Vec::new());
    for a in terms.iter().map(Exact::to_f64) {
        let text = format!("{a:.*e}", digits - 1);
        let power: i32 = text.rsplit('e').next().unwrap_or_default().parse()?;
        let half_unit = format!("5e{}", power - digits as i32).parse()?;
        half_units.push(if a == 0.0 { 0.0 } else { half_unit });
        printed.push(text.parse()?);
    }
    Ok(Study::new(&printed).rounding(&half_units))
}
