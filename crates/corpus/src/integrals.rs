//! Field theories in zero dimensions, with the weight s^(h − 1) exp(−s − x s² − b x² s³).
//! Here s = φ²/2, and the field has 2h components.

use resum_numeric::{Big, Exact, Field};
use resum_series::Series;

use crate::model::{Dice, Model, TERMS, big, over_x, polynomial, quotient, series, x_derivative};
use crate::solvers::{half_line, root};

/// The integral with the power `h`, over Γ(h).
fn expansion(h: f64, b: f64) -> Option<Series<Big>> {
    let (mut moments, mut quartic, mut sextic) = (vec![big(1.0)], vec![big(1.0)], vec![big(1.0)]);
    for k in 0..2 * TERMS {
        let divisor = big(-1.0 - k as f64);
        moments.push(&moments[k] * big(h + k as f64));
        quartic.push(quartic[k].over(&divisor)?);
        sextic.push((&sextic[k] * big(b)).over(&divisor)?);
    }
    series(|n| {
        let vertices = |k: usize| &quartic[n - 2 * k] * &sextic[k] * &moments[2 * n - k];
        Some((0..=n / 2).fold(big(0.0), |sum, k| sum + vertices(k)))
    })
}

/// The integrals with the powers h, h + 1 and so on.
fn moments<const N: usize>(h: f64, b: f64, x: f64) -> [f64; N] {
    let weight = |s: f64| libm::exp(-s * (1.0 + x * s * (1.0 + b * x * s)));
    let nodes = half_line(h, 80.0 / (1.0 + x).sqrt(), 1.0 / 32.0);
    let nodes = Vec::from_iter(nodes.iter().map(|&(s, width)| (s, width * weight(s))));
    std::array::from_fn(|k| nodes.iter().map(|&(s, part)| part * s.powi(k as i32)).sum())
}

fn integral(h: f64, b: f64, x: f64) -> f64 {
    moments::<1>(h, b, x)[0]
}

pub(crate) fn moment(dice: &mut Dice) -> Option<Model> {
    let h = dice.between(1.0, 4.0);
    let ratio = expansion(h + 1.0, 0.0)?.over(&expansion(h, 0.0)?).ok()?;
    Some(Model {
        definition: format!("⟨φ²/2⟩ of the quartic model with {} components", 2.0 * h),
        series: ratio.scaled(&big(h)),
        sum: Box::new(move |x| integral(h + 1.0, 0.0, x) / integral(h, 0.0, x)),
        points: dice.near([0.2, 2.0, 50.0]),
        exponent: quotient(-1.0, 2.0),
    })
}

/// Above b = 1/3 the saddles of the action, and so the Borel singularities, are a complex pair.
pub(crate) fn free_energy(dice: &mut Dice) -> Option<Model> {
    let (h, b) = (dice.between(1.0, 3.0), dice.between(0.0, 0.75));
    Some(Model {
        definition: format!("ln Z with {} components and a sextic term {b}", 2.0 * h),
        series: expansion(h, b)?.ln().ok()?,
        sum: Box::new(move |x| libm::log(integral(h, b, x) / integral(h, b, 0.0))),
        points: dice.near([0.2, 1.0, 10.0]),
        exponent: None,
    })
}

/// The connected four-point function in units of the two-point function: a renormalised coupling.
fn coupling_series(h: f64, b: f64) -> Option<Series<Big>> {
    let first = expansion(h + 1.0, b)?;
    let ratio = expansion(h + 2.0, b)?
        .times(&expansion(h, b)?)
        .over(&first.times(&first));
    Some(polynomial(&[1.0])?.minus(&ratio.ok()?))
}

/// That coupling, and its derivative in ln x if b is zero.
fn coupling(h: f64, b: f64, x: f64) -> [f64; 2] {
    let [z, first, second, third, fourth] = moments(h, b, x);
    let ratio = h / (h + 1.0) * second * z / (first * first);
    [
        1.0 - ratio,
        ratio * x * (fourth / second + second / z - 2.0 * third / first),
    ]
}

pub(crate) fn cumulant(dice: &mut Dice) -> Option<Model> {
    let (h, b) = (dice.between(1.0, 3.0), dice.between(0.0, 0.75));
    Some(Model {
        definition: format!(
            "Binder cumulant with {} components and a sextic term {b}",
            2.0 * h
        ),
        series: coupling_series(h, b)?,
        sum: Box::new(move |x| coupling(h, b, x)[0]),
        points: dice.near([0.08, 0.5, 5.0]),
        exponent: Some(Exact::zero()),
    })
}

/// The points lead towards the fixed point, where the bare coupling is infinite.
pub(crate) fn beta_function(dice: &mut Dice) -> Option<Model> {
    let h = dice.between(1.0, 4.0);
    let renormalised = coupling_series(h, 0.0)?;
    let beta = x_derivative(&renormalised)?.compose(&renormalised.revert().ok()?);
    let at = move |logarithm: f64| coupling(h, 0.0, libm::exp(logarithm));
    Some(Model {
        definition: format!("β(g)/g of the quartic model with {} components", 2.0 * h),
        series: over_x(&beta.ok()?)?,
        sum: Box::new(move |g| at(root(|bare| at(bare)[0], g, [-12.0, 6.0]))[1] / g),
        points: dice
            .near([0.1, 0.5, 4.0])
            .map(|bare| at(libm::log(bare))[0]),
        exponent: None,
    })
}
