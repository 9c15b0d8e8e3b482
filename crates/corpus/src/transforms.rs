//! Laplace transforms of functions with logarithms.

use resum_numeric::Big;

use crate::model::{Dice, Model, big, binomial, polynomial, series};
use crate::solvers::half_line;

/// The mean of a power times a running coupling, over a gamma distribution of scales.
pub(crate) fn running_coupling(dice: &mut Dice) -> Option<Model> {
    let (h, power) = (dice.between(1.0, 3.0), dice.between(-0.5, 1.0));
    let rate = dice.between(0.125, 1.5);
    let logarithm = polynomial(&[1.0, 1.0])?.ln().ok()?.scaled(&big(rate));
    let borel = binomial(1.0, -power)?
        .over(&logarithm.plus(&polynomial(&[1.0])?))
        .ok()?;
    let moment = |n: usize| -> Big { (0..n).fold(big(1.0), |all, k| all * big(h + k as f64)) };
    let nodes = half_line(h, 80.0, 1.0 / 16.0);
    let integral = move |x: f64| {
        let part = |&(s, width): &(f64, f64)| {
            width * libm::exp(-s) * libm::pow(1.0 + x * s, -power)
                / (1.0 + rate * libm::log1p(x * s))
        };
        nodes.iter().map(part).sum::<f64>()
    };
    Some(Model {
        definition: format!(
            "mean of (1 + xs)^−({power}) / (1 + {rate} ln(1 + xs)) with the weight s^({h} − 1) e^−s"
        ),
        series: series(|n| Some(moment(n) * &borel.coefficients()[n]))?,
        sum: Box::new(move |x| integral(x) / integral(0.0)),
        points: dice.near([0.3, 1.5, 12.0]),
        exponent: None,
    })
}
