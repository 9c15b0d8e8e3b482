//! Functions with a critical point on the positive axis, and corrections to its power law.

use resum_numeric::{Big, Field};
use resum_series::Series;

use crate::model::{Dice, Model, big, binomial, polynomial, series};
use crate::solvers::half_line;

/// t^−γ `correction`(t) with t = 1 − x/x_c, plus the weak singularity that an antiferromagnet has
/// on the negative axis. The series `expanded` is that of the correction, for x_c = 1.
fn scaling_form(
    dice: &mut Dice,
    words: String,
    expanded: Series<Big>,
    correction: impl Fn(f64) -> f64 + 'static,
) -> Option<Model> {
    let (low, high) = [(0.75, 2.5), (0.75, 1.5), (-0.625, 0.5)][dice.whole(0, 2)];
    let (gamma, rate) = (dice.between(low, high), dice.between(1.0, 6.0));
    let (size, weak) = (dice.between(0.0, 0.5), dice.between(0.5, 1.5));
    let behind = dice.between(0.25, 1.25).min(1.0);
    let singular = binomial(-1.0, -gamma)?.times(&expanded);
    let whole = singular.plus(&binomial(behind, weak)?.scaled(&big(size)));
    let sum = move |x: f64| {
        let t = 1.0 - rate * x;
        libm::pow(t, -gamma) * correction(t) + size * libm::pow(1.0 + behind * rate * x, weak)
    };
    Some(Model {
        definition: format!(
            "t^−({gamma}) {words} + {size} (1 + {behind} (1 − t))^{weak}, t = 1 − {rate} x"
        ),
        series: series(|n| Some(big(rate).powi(n as i64)? * &whole.coefficients()[n]))?,
        sum: Box::new(sum),
        points: dice.towards(1.0 / rate),
        exponent: None,
    })
}

pub(crate) fn confluent(dice: &mut Dice) -> Option<Model> {
    let (size, delta) = (dice.between(-0.375, 0.875), dice.between(0.375, 1.5));
    let power = dice.between(-1.0, 1.0);
    let base = binomial(-1.0, delta)?
        .scaled(&big(size))
        .plus(&polynomial(&[1.0])?);
    let words = format!("(1 + {size} t^{delta})^{power}");
    let correction = move |t: f64| libm::pow(1.0 + size * libm::pow(t, delta), power);
    scaling_form(dice, words, base.pow(&big(power)).ok()?, correction)
}

pub(crate) fn logarithmic(dice: &mut Dice) -> Option<Model> {
    let (size, power) = (dice.between(0.125, 1.0), dice.between(-0.5, 1.25));
    let logarithm = polynomial(&[1.0, -1.0])?.ln().ok()?;
    let base = polynomial(&[1.0])?.minus(&logarithm.scaled(&big(size)));
    let words = format!("(1 − {size} ln t)^{power}");
    let correction = move |t: f64| libm::pow(1.0 - size * libm::log(t), power);
    scaling_form(dice, words, base.pow(&big(power)).ok()?, correction)
}

/// The bosons condense at the fugacity 1.
pub(crate) fn bose_gas(dice: &mut Dice) -> Option<Model> {
    let s = dice.between(1.0, 2.75);
    let density = series(|n| big(n as f64 + 1.0).pow(&big(-s)))?;
    let pressure = series(|n| density.coefficients()[n].over(&big(n as f64 + 1.0)))?;
    let nodes = half_line(s, 80.0, 1.0 / 16.0);
    let sum = move |z: f64| {
        let moment = |power| {
            let occupied = |&(energy, weight): &(f64, f64)| {
                energy.powi(power) * weight / (libm::exp(energy) - z)
            };
            nodes.iter().map(occupied).sum::<f64>()
        };
        moment(1) / (s * moment(0))
    };
    Some(Model {
        definition: format!(
            "Z by fugacity of ideal bosons with a density of states ε^{}",
            s - 1.0
        ),
        series: pressure.over(&density).ok()?,
        sum: Box::new(sum),
        points: dice.towards(1.0),
        exponent: None,
    })
}
