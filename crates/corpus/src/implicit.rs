//! Implicit and inverse functions.

use resum_numeric::{Big, Exact, Field};
use resum_series::Series;

use crate::model::{Dice, Model, big, binomial, over_x, polynomial, quotient, series};
use crate::solvers::root;

/// The y at which an increasing function with the value 0 at 0 reaches x.
fn inverse(function: impl Fn(f64) -> f64 + 'static) -> impl Fn(f64) -> f64 {
    move |x| {
        libm::exp(root(
            |logarithm| function(libm::exp(logarithm)),
            x,
            [-30.0, 30.0],
        ))
    }
}

pub(crate) fn power_root(dice: &mut Dice) -> Option<Model> {
    let (p, q) = (dice.between(0.25, 2.0), dice.between(0.25, 2.0));
    let b = dice.between(0.125, 0.875);
    let x = polynomial(&[0.0, 1.0])?.times(&binomial(1.0, p)?.times(&binomial(b, q)?));
    let series = over_x(&x.revert().ok()?)?;
    let y = inverse(move |y| y * libm::pow(1.0 + y, p) * libm::pow(1.0 + b * y, q));
    Some(Model {
        definition: format!("y/x with y (1 + y)^{p} (1 + {b} y)^{q} = x"),
        points: dice.radii(&series, [5.0, 30.0, 500.0]),
        series,
        sum: Box::new(move |x| y(x) / x),
        exponent: quotient(-p - q, 1.0 + p + q),
    })
}

pub(crate) fn saturation(dice: &mut Dice) -> Option<Model> {
    let (a, b) = (dice.between(0.5, 4.0), dice.between(0.0625, 1.0));
    let decay = polynomial(&[0.0, -1.0])?.exp().ok()?;
    let x = polynomial(&[a, 1.0, b])?.minus(&decay.scaled(&big(a)));
    let series = x.revert().ok()?;
    Some(Model {
        definition: format!("y with y + {b} y² + {a} (1 − e^−y) = x"),
        points: dice.radii(&series, [2.0, 6.0, 40.0]),
        series,
        sum: Box::new(inverse(move |y| y + b * y * y - a * libm::expm1(-y))),
        exponent: quotient(1.0, 2.0),
    })
}

/// The series Σ `sign`^n y^n / (2n + `odd`)!, of the circular or hyperbolic functions of √y.
fn of_root(sign: f64, odd: usize) -> Option<Series<Big>> {
    let factorial = |n: usize| (1..=n).fold(big(1.0), |all, k| all * big(k as f64));
    series(|n| big(sign.powi(n as i32)).over(&factorial(2 * n + odd)))
}

pub(crate) fn water_waves(dice: &mut Dice) -> Option<Model> {
    let tension = dice.between(0.0625, 1.5);
    let tanh = of_root(1.0, 1)?.over(&of_root(1.0, 0)?).ok()?;
    let series = over_x(
        &polynomial(&[0.0, 1.0, tension])?
            .times(&tanh)
            .revert()
            .ok()?,
    )?;
    let square = inverse(move |y| y.sqrt() * (1.0 + tension * y) * libm::tanh(y.sqrt()));
    Some(Model {
        definition: format!("k²/x with k (1 + {tension} k²) tanh k = x"),
        points: dice.radii(&series, [2.0, 8.0, 60.0]),
        series,
        sum: Box::new(move |x| square(x) / x),
        exponent: quotient(-1.0, 3.0),
    })
}

/// In x = M², with the branch points behind the origin; the solution wobbles about M for ever.
pub(crate) fn kepler(dice: &mut Dice) -> Option<Model> {
    let e = dice.between(0.125, 0.875);
    let ratio = polynomial(&[1.0])?.minus(&of_root(-1.0, 1)?.scaled(&big(e)));
    let square = polynomial(&[0.0, 1.0])?.times(&ratio).times(&ratio);
    let series = over_x(&square.revert().ok()?)?.pow(&big(0.5)).ok()?;
    let anomaly = inverse(move |y| y - e * libm::sin(y));
    Some(Model {
        definition: format!("E/M with E − {e} sin E = M, x = M²"),
        points: dice.near([1.0, 4.0, 12.0].map(|x| x * (1.0 - e) * 2.0)),
        series,
        sum: Box::new(move |x| anomaly(x.sqrt()) / x.sqrt()),
        exponent: Some(Exact::zero()),
    })
}

pub(crate) fn mean_field(dice: &mut Dice) -> Option<Model> {
    let (field, coupling) = (dice.between(0.25, 1.5), dice.between(0.0, 1.0));
    let artanh = series(|n| big((n % 2) as f64).over(&big(n.max(1) as f64)))?;
    let series = artanh
        .over(&polynomial(&[field, coupling])?)
        .ok()?
        .revert()
        .ok()?;
    let argument = inverse(move |y| y / (field + coupling * libm::tanh(y)));
    Some(Model {
        definition: format!("m = tanh x ({field} + {coupling} m)"),
        points: dice.radii(&series, [1.0, 1.8, 4.0]),
        series,
        sum: Box::new(move |x| libm::tanh(argument(x))),
        exponent: Some(Exact::zero()),
    })
}
