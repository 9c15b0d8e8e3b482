//! Series whose first singularity on the positive axis is known.
//!
//! Each is built in y = x/x_c and t = 1 − y. Its smooth factors solve no linear differential
//! equation, so that no approximant is exact at any order.

use resum_numeric::{Big, Exact, Field};
use resum_series::Series;

use crate::model::{Dice, big};

/// The highest power of every critical series.
pub const CRITICAL_ORDER: usize = 80;

/// Series with one kind of singularity, or of competition for it.
#[derive(Clone, Copy, Debug)]
pub struct CriticalFamily {
    /// Its name, such as `confluent`.
    pub name: &'static str,
    law: fn(&mut Dice) -> Option<Law>,
}

const fn family(name: &'static str, law: fn(&mut Dice) -> Option<Law>) -> CriticalFamily {
    CriticalFamily { name, law }
}

/// Every family of critical series.
pub const CRITICAL_FAMILIES: &[CriticalFamily] = &[
    family("background", background),
    family("confluent", confluent),
    family("two-corrections", two_corrections),
    family("logarithm", logarithm),
    family("logarithmic-correction", logarithmic_correction),
    family("negative-axis", negative_axis),
    family("complex-pair", complex_pair),
    family("trees", trees),
];

/// One series, whose singular part is amplitude / (position − x)^exponent to leading order.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CriticalDraw {
    /// The coefficients through [`CRITICAL_ORDER`], constant term first.
    pub coefficients: Vec<Exact>,
    /// The position.
    pub position: f64,
    /// The exponent, which is 0 for ln t and −1 for t ln t.
    pub exponent: f64,
    /// The amplitude, unless a logarithm leads.
    pub amplitude: Option<f64>,
}

impl CriticalFamily {
    /// The series of this seed; `None` if its parameters are degenerate.
    pub fn draw(&self, seed: u64) -> Option<CriticalDraw> {
        let mut dice = Dice::new(self.name, seed);
        let law = (self.law)(&mut dice)?;
        let position = dice.between(0.2, 2.0);
        let in_x = |(term, n): (&Big, i64)| term.over(&big(position).powi(n)?)?.to_exact();
        let terms = law.series.coefficients().iter().zip(0..);
        Some(CriticalDraw {
            coefficients: terms.map(in_x).collect::<Option<_>>()?,
            position,
            exponent: law.exponent,
            amplitude: law
                .amplitude
                .map(|of_t| of_t * libm::pow(position, law.exponent)),
        })
    }
}

/// A series in y whose singular part is amplitude / t^exponent.
struct Law {
    series: Series<Big>,
    exponent: f64,
    amplitude: Option<f64>,
}

impl Law {
    /// t^(−γ), where γ is that of a divergence three times in four, and else that of a cusp.
    fn power(dice: &mut Dice) -> Option<Self> {
        let exponent = match dice.whole(0, 3) {
            0 => dice.between(-0.9, -0.1),
            _ => dice.between(0.1, 2.5),
        };
        Some(Self {
            series: t_to(-exponent)?,
            exponent,
            amplitude: Some(1.0),
        })
    }

    /// Times a factor that is 1 at the singularity.
    fn corrected(self, factor: &Series<Big>) -> Self {
        Self {
            series: self.series.times(factor),
            ..self
        }
    }

    /// Plus a term that is analytic at the singularity.
    fn plus(self, term: &Series<Big>) -> Self {
        Self {
            series: self.series.plus(term),
            ..self
        }
    }

    /// Times one smooth function, plus another.
    fn dressed(self, dice: &mut Dice) -> Option<Self> {
        let (factor, at_singularity) = smooth(dice)?;
        let background = smooth(dice)?.0.scaled(&big(dice.between(-0.5, 2.0)));
        Some(Self {
            amplitude: self.amplitude.map(|amplitude| amplitude * at_singularity),
            ..self.corrected(&factor).plus(&background)
        })
    }
}

fn polynomial(terms: &[f64]) -> Option<Series<Big>> {
    let term = |n| big(terms.get(n).copied().unwrap_or(0.0));
    Series::new((0..=CRITICAL_ORDER).map(term).collect()).ok()
}

fn power(base: &[f64], exponent: f64) -> Option<Series<Big>> {
    polynomial(base)?.pow(&big(exponent)).ok()
}

fn t_to(exponent: f64) -> Option<Series<Big>> {
    power(&[1.0, -1.0], exponent)
}

fn ln_t() -> Option<Series<Big>> {
    polynomial(&[1.0, -1.0])?.ln().ok()
}

fn one_plus(factor: f64, series: &Series<Big>) -> Option<Series<Big>> {
    Some(polynomial(&[1.0])?.plus(&series.scaled(&big(factor))))
}

/// exp(c (1 + a y)^p) (1 + b y)^q with |a| and |b| below 1, and its value at y = 1.
fn smooth(dice: &mut Dice) -> Option<(Series<Big>, f64)> {
    let [a, b, c, p, q] = [0.7, 0.7, 1.0, 1.0, 1.5].map(|most| dice.between(-most, most));
    let exponential = power(&[1.0, a], p)?.scaled(&big(c)).exp().ok()?;
    let value = libm::exp(c * libm::pow(1.0 + a, p)) * libm::pow(1.0 + b, q);
    Some((exponential.times(&power(&[1.0, b], q)?), value))
}

/// (1 + a t^Δ)^q, which has every multiple of the correction exponent Δ.
fn corrections(dice: &mut Dice) -> Option<Series<Big>> {
    let base = one_plus(dice.between(-0.3, 0.8), &t_to(dice.between(0.4, 1.6))?)?;
    base.pow(&big(dice.between(-1.0, 1.0))).ok()
}

/// A power law that has corrections half of the time.
fn perhaps_confluent(dice: &mut Dice) -> Option<Law> {
    match dice.whole(0, 1) {
        0 => background(dice),
        _ => confluent(dice),
    }
}

fn background(dice: &mut Dice) -> Option<Law> {
    Law::power(dice)?.dressed(dice)
}

fn confluent(dice: &mut Dice) -> Option<Law> {
    let law = Law::power(dice)?.corrected(&corrections(dice)?);
    law.dressed(dice)
}

fn two_corrections(dice: &mut Dice) -> Option<Law> {
    let first = one_plus(dice.between(-0.5, 0.5), &t_to(dice.between(0.4, 1.0))?)?;
    let second = t_to(dice.between(1.0, 2.0))?.scaled(&big(dice.between(-0.4, 1.0)));
    let law = Law::power(dice)?.corrected(&first.plus(&second));
    law.dressed(dice)
}

/// ln t as in a specific heat, or t ln t as in an energy.
fn logarithm(dice: &mut Dice) -> Option<Law> {
    let power = dice.whole(0, 1) as f64;
    let law = Law {
        series: ln_t()?.times(&t_to(power)?).scaled(&big(-1.0)),
        exponent: -power,
        amplitude: None,
    };
    law.dressed(dice)
}

/// Every power of t ln t, as in the susceptibility of the plane Ising model.
fn logarithmic_correction(dice: &mut Dice) -> Option<Law> {
    let t_ln_t = ln_t()?.times(&t_to(1.0)?);
    let factor = t_ln_t.scaled(&big(dice.between(-0.5, 0.5))).exp().ok()?;
    Law::power(dice)?.corrected(&factor).dressed(dice)
}

/// A power of `base` times a smooth function.
fn rival(dice: &mut Dice, base: &[f64]) -> Option<Series<Big>> {
    let singular = power(base, dice.between(-0.9, 0.9))?.scaled(&big(dice.between(0.1, 1.0)));
    Some(singular.times(&smooth(dice)?.0))
}

/// A rival at the same distance, as on a loose-packed lattice, or at a similar one.
fn negative_axis(dice: &mut Dice) -> Option<Law> {
    let nearness = match dice.whole(0, 1) {
        0 => 1.0,
        _ => dice.between(0.8, 2.0),
    };
    Some(perhaps_confluent(dice)?.plus(&rival(dice, &[1.0, nearness])?))
}

fn complex_pair(dice: &mut Dice) -> Option<Law> {
    let (nearness, cosine) = (dice.between(0.75, 1.4), dice.between(-0.8, 0.8));
    let base = [1.0, -2.0 * cosine * nearness, nearness * nearness];
    Some(perhaps_confluent(dice)?.plus(&rival(dice, &base)?))
}

/// w/z, where w = z φ(w) and φ = exp(a w) (1 + w)^b: a square root at the τ with τ φ′ = φ.
fn trees(dice: &mut Dice) -> Option<Law> {
    let (a, b) = (dice.between(0.1, 1.5), dice.between(0.2, 3.0));
    let middle = a + b - 1.0;
    let tau = ((middle * middle + 4.0 * a).sqrt() - middle) / (2.0 * a);
    let z_c = tau / (libm::exp(a * tau) * libm::pow(1.0 + tau, b));
    let curvature = tau.powi(-2) - b / (1.0 + tau).powi(2);
    // By Lagrange's inversion, the coefficient of zⁿ is that of wⁿ in φⁿ⁺¹, over n + 1.
    let term = |n: usize| {
        let (rate, degree) = (a * (n + 1) as f64, b * (n + 1) as f64);
        let (mut before, mut last) = (big(0.0), big(1.0));
        for k in (0..n).map(|k| k as f64) {
            let next = &last * big(rate + degree - k) + before * big(rate);
            (before, last) = (last, next.over(&big(k + 1.0))?);
        }
        (last * big(z_c).powi(n as i64)?).over(&big((n + 1) as f64))
    };
    Some(Law {
        series: Series::new((0..=CRITICAL_ORDER).map(term).collect::<Option<_>>()?).ok()?,
        exponent: -0.5,
        amplitude: Some(-(2.0 / curvature).sqrt() / z_c),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Darboux's theorem: late terms approach those of the leading power alone.
    #[test]
    fn late_terms_follow_the_stated_law() {
        let is_quick = |family: &&CriticalFamily| ["background", "trees"].contains(&family.name);
        for family in CRITICAL_FAMILIES.iter().filter(is_quick) {
            for draw in (0..4).map(|seed| family.draw(seed).unwrap()) {
                let (x_c, gamma) = (draw.position, draw.exponent);
                let over_leading = |n: usize| {
                    let steps = (0..n).map(|k| (gamma + k as f64) / (k as f64 + 1.0) / x_c);
                    let first = draw.amplitude.unwrap() * libm::pow(x_c, -gamma);
                    draw.coefficients[n].to_f64() / (first * steps.product::<f64>())
                };
                let limit = 2.0 * over_leading(80) - over_leading(40);
                assert!((limit - 1.0).abs() < 0.02, "{}: {limit}", family.name);
            }
        }
    }
}
