//! Solutions of nonlinear differential equations.

use resum_numeric::{Exact, Field};
use resum_series::Series;

use crate::ORDER;
use crate::model::{Dice, Model, big, product, quotient};
use crate::solvers::trajectory;

/// The Lane–Emden equation, at an index for which the solution has no zero.
pub(crate) fn polytrope(dice: &mut Dice) -> Option<Model> {
    let (dimension, index) = (dice.between(3.0, 5.0), dice.between(5.5, 9.0));
    let mut terms = vec![big(1.0)];
    for n in 1..=ORDER {
        let source = Series::new(terms.clone()).ok()?.pow(&big(index)).ok()?;
        let laplacian = 2.0 * n as f64 * (2.0 * n as f64 + dimension - 2.0);
        terms.push(source.coefficients()[n - 1].over(&big(-laplacian))?);
    }
    let series = Series::new(terms).ok()?;
    // In t = ln r, from an r at which r⁴ is below the rounding.
    let slope = move |t: f64, [y, rate]: [f64; 2]| {
        [
            rate,
            (2.0 - dimension) * rate - libm::exp(2.0 * t) * libm::pow(y, index),
        ]
    };
    let (r, dip) = (1e-5_f64, 1e-10 / dimension);
    let start = [1.0 - dip / 2.0, -dip];
    Some(Model {
        definition: format!("∇²θ = −θ^{index} in {dimension} dimensions, x = r²"),
        points: dice.radii(&series, [5.0, 30.0, 300.0]),
        series,
        sum: Box::new(move |x| trajectory(slope, start, [libm::log(r), libm::log(x) / 2.0])[0]),
        exponent: quotient(-1.0, index - 1.0),
    })
}

pub(crate) fn epidemic(dice: &mut Dice) -> Option<Model> {
    let (rate, infected) = (dice.between(1.25, 4.0), dice.between(0.03125, 0.375));
    let (mut s, mut i) = (vec![big(1.0 - infected)], vec![big(infected)]);
    for n in 0..ORDER {
        let contacts = product(&s, &i, n) * big(rate);
        s.push(contacts.over(&big(-1.0 - n as f64))?);
        i.push((contacts - &i[n]).over(&big(1.0 + n as f64))?);
    }
    let series = Series::new(s).ok()?;
    let slope = move |_, [s, i]: [f64; 2]| [-rate * s * i, rate * s * i - i];
    Some(Model {
        definition: format!("S of the SIR model with R₀ = {rate} and I(0) = {infected}"),
        points: dice.radii(&series, [1.2, 2.5, 6.0]),
        series,
        sum: Box::new(move |t| trajectory(slope, [1.0 - infected, infected], [0.0, t])[0]),
        exponent: Some(Exact::zero()),
    })
}

pub(crate) fn abel(dice: &mut Dice) -> Option<Model> {
    let [start, drive, loss] = [(); 3].map(|()| dice.between(0.25, 1.5));
    let mut terms = vec![big(start)];
    for n in 0..ORDER {
        let y = Series::new(terms.clone()).ok()?;
        let cube = y.times(&y).times(&y);
        let source = big(if n == 1 { drive } else { 0.0 });
        let slope = source - big(loss) * &terms[n] - &cube.coefficients()[n];
        terms.push(slope.over(&big(n as f64 + 1.0))?);
    }
    let slope = move |x: f64, [y]: [f64; 1]| [drive * x - loss * y - y.powi(3)];
    Some(Model {
        definition: format!("y′ = {drive} x − {loss} y − y³ with y(0) = {start}"),
        series: Series::new(terms).ok()?,
        sum: Box::new(move |x| trajectory(slope, [start], [0.0, x])[0]),
        points: dice.near([1.0, 2.5, 6.0]),
        exponent: quotient(1.0, 3.0),
    })
}

/// Blasius's equation above a moving wall with suction.
pub(crate) fn boundary_layer(dice: &mut Dice) -> Option<Model> {
    let start = [
        dice.between(0.0, 0.5),
        dice.between(0.0, 0.75),
        dice.between(0.25, 1.5),
    ];
    let [mut f, mut speed, mut shear] = start.map(|value| vec![big(value)]);
    for n in 0..ORDER {
        let next = big(n as f64 + 1.0);
        shear.push(product(&f, &shear, n).negated().over(&next)?);
        speed.push(shear[n].over(&next)?);
        f.push(speed[n].over(&next)?);
    }
    let part = dice.whole(0, 1);
    let series = Series::new(if part == 0 { f } else { speed }).ok()?;
    let slope = |_, [f, speed, shear]: [f64; 3]| [speed, shear, -f * shear];
    Some(Model {
        definition: format!("derivative {part} of f, with f‴ + f f″ = 0 from {start:?}"),
        points: dice.radii(&series, [0.8, 1.4, 3.0]),
        series,
        sum: Box::new(move |x| trajectory(slope, start, [0.0, x])[part]),
        exponent: quotient(1.0 - part as f64, 1.0),
    })
}

/// The density of an isothermal sphere, which oscillates about a power law in ln r.
pub(crate) fn isothermal(dice: &mut Dice) -> Option<Model> {
    let dimension = dice.between(3.0, 8.0);
    // `pull` is the derivative in x of the logarithm of the density.
    let (mut density, mut pull) = (vec![big(1.0)], Vec::new());
    for n in 0..ORDER {
        pull.push(density[n].over(&big(-2.0 * (2.0 * n as f64 + dimension)))?);
        density.push(product(&density, &pull, n).over(&big(n as f64 + 1.0))?);
    }
    let series = Series::new(density).ok()?;
    let slope = move |t: f64, [u, rate]: [f64; 2]| {
        [rate, (2.0 - dimension) * rate + libm::exp(2.0 * t - u)]
    };
    let (r, rise) = (1e-4_f64, 1e-8 / dimension);
    Some(Model {
        definition: format!("e^−u with ∇²u = e^−u in {dimension} dimensions, x = r²"),
        points: dice.radii(&series, [2.0, 8.0, 50.0]),
        series,
        sum: Box::new(move |x| {
            libm::exp(
                -trajectory(
                    slope,
                    [rise / 2.0, rise],
                    [libm::log(r), libm::log(x) / 2.0],
                )[0],
            )
        }),
        exponent: quotient(-1.0, 1.0),
    })
}

/// A damped pendulum swings towards the angle at which it holds a torque.
pub(crate) fn pendulum(dice: &mut Dice) -> Option<Model> {
    let (friction, torque) = (dice.between(0.75, 2.5), dice.between(0.25, 0.75));
    let push = dice.between(0.5, 1.5);
    let [mut angle, mut speed, mut sine, mut cosine] =
        [0.0, push, 0.0, 1.0].map(|value| vec![big(value)]);
    for n in 0..ORDER {
        let next = big(n as f64 + 1.0);
        let force = big(if n == 0 { torque } else { 0.0 }) - big(friction) * &speed[n] - &sine[n];
        speed.push(force.over(&next)?);
        angle.push(speed[n].over(&next)?);
        sine.push(product(&cosine, &speed, n).over(&next)?);
        cosine.push(product(&sine, &speed, n).negated().over(&next)?);
    }
    let series = Series::new(angle).ok()?;
    let slope =
        move |_, [angle, speed]: [f64; 2]| [speed, torque - friction * speed - libm::sin(angle)];
    Some(Model {
        definition: format!("θ″ + {friction} θ′ + sin θ = {torque} with θ(0) = 0, θ′(0) = {push}"),
        points: dice.radii(&series, [0.9, 1.7, 3.5]),
        series,
        sum: Box::new(move |t| trajectory(slope, [0.0, push], [0.0, t])[0]),
        exponent: Some(Exact::zero()),
    })
}

/// The first Painlevé equation, on the side where solutions oscillate about a square root.
pub(crate) fn painleve(dice: &mut Dice) -> Option<Model> {
    let start = [dice.between(0.5, 1.25), dice.between(0.0, 0.75)];
    let offset = dice.between(0.5, 1.5);
    let mut terms = start.map(big).to_vec();
    for n in 0..ORDER - 1 {
        let source = big([offset, 1.0, 0.0][n.min(2)]) - product(&terms, &terms, n);
        terms.push(source.over(&big(((n + 1) * (n + 2)) as f64))?);
    }
    let series = Series::new(terms).ok()?;
    let slope = move |x: f64, [y, rate]: [f64; 2]| [rate, offset + x - y * y];
    Some(Model {
        definition: format!("y″ = {offset} + x − y² from {start:?}"),
        points: dice.radii(&series, [0.6, 1.0, 1.7]),
        series,
        sum: Box::new(move |x| trajectory(slope, start, [0.0, x])[0]),
        // The oscillations die away too slowly for the slope to settle.
        exponent: None,
    })
}
