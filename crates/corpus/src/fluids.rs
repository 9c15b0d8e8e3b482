//! Virial series of fluids whose equation of state is known in parametric form.

use resum_numeric::Field;

use crate::model::{
    Dice, Model, big, binomial, polynomial, quotient, series, virial, x_derivative,
};
use crate::solvers::{half_line, root};

/// Rods of length 1 with a square well or shoulder, which only neighbours feel. At the pressure p
/// a gap g has the weight e^(−pg), times the Boltzmann factor w if it is within the range.
pub(crate) fn rods(dice: &mut Dice) -> Option<Model> {
    let (range, root_of_w) = (dice.between(0.25, 1.0), dice.between(0.25, 2.25));
    let w = root_of_w * root_of_w;
    let pressure = polynomial(&[0.0, 1.0])?;
    let decay = polynomial(&[0.0, -range])?.exp().ok()?;
    let outside = decay.scaled(&big(1.0 - w));
    let share = outside.over(&outside.plus(&polynomial(&[w])?)).ok()?;
    let z = polynomial(&[1.0, 1.0])?.plus(&share.times(&polynomial(&[0.0, range])?));
    let z_at = move |p: f64| {
        let outside = (1.0 - w) * libm::exp(-p * range);
        1.0 + p + p * range * outside / (outside + w)
    };
    Some(Model {
        definition: format!("Z of rods with a Boltzmann factor {w} at gaps below {range}"),
        series: virial(&pressure, &pressure.over(&z).ok()?)?,
        sum: Box::new(move |density| z_at(root(|p| p / z_at(p), density, [0.0, 1e3]))),
        points: [0.4, 0.6, 0.8].map(|x| x + dice.between(0.0, 0.0625)),
        exponent: None,
    })
}

pub(crate) fn fermi_gas(dice: &mut Dice) -> Option<Model> {
    let s = dice.between(1.25, 3.5);
    let density = series(|n| match n {
        0 => Some(big(0.0)),
        _ => Some(big(n as f64).pow(&big(-s))? * big(if n % 2 == 1 { 1.0 } else { -1.0 })),
    })?;
    let pressure = series(|n| density.coefficients()[n].over(&big(n.max(1) as f64)))?;
    let series = virial(&pressure, &density)?;
    let nodes = half_line(s, 200.0, 1.0 / 64.0).into_iter();
    let nodes = Vec::from_iter(nodes.map(|(energy, weight)| (energy, libm::exp(energy), weight)));
    let gamma: f64 = nodes.iter().map(|(_, rise, weight)| weight / rise).sum();
    let moment = move |mu: f64, power: i32| {
        let inverse = libm::exp(-mu);
        let occupied = |(energy, rise, weight): &(f64, f64, f64)| {
            f64::powi(*energy, power) * weight / (1.0 + rise * inverse)
        };
        nodes.iter().map(occupied).sum::<f64>() / gamma
    };
    Some(Model {
        definition: format!("Z of ideal fermions with a density of states ε^{}", s - 1.0),
        points: dice.near([4.0_f64, 8.0, 20.0].map(|mu| moment(mu, 0))),
        series,
        sum: Box::new(move |x| moment(root(|mu| moment(mu, 0), x, [-20.0, 150.0]), 1) / (s * x)),
        exponent: quotient(1.0, s),
    })
}

/// Rods of length 1 whose neighbours have the Boltzmann factor 1 + c g^(s − 1) e^(−g/range) at the
/// gap g. Z has a pole at close packing.
pub(crate) fn tailed_rods(dice: &mut Dice) -> Option<Model> {
    let (range, s) = (dice.between(0.125, 1.0), dice.between(1.0, 3.0));
    let depth = dice.between(-0.75, 3.0);
    let pressure = polynomial(&[0.0, 1.0])?;
    let tail = polynomial(&[0.0, depth * range])?.times(&binomial(range, -s)?);
    let weight = tail.plus(&polynomial(&[1.0])?);
    let z = polynomial(&[1.0, 1.0])?.minus(&x_derivative(&weight)?.over(&weight).ok()?);
    let z_at = move |p: f64| {
        let tail = depth * range * p * libm::pow(1.0 + range * p, -s);
        1.0 + p - tail * (1.0 - s * range * p / (1.0 + range * p)) / (1.0 + tail)
    };
    Some(Model {
        definition: format!(
            "Z of rods with a tail of range {range}, shape {s} and area {depth} ranges"
        ),
        series: virial(&pressure, &pressure.over(&z).ok()?)?,
        sum: Box::new(move |density| z_at(root(|p| p / z_at(p), density, [0.0, 1e3]))),
        points: dice.towards(1.0),
        exponent: None,
    })
}

/// Particles that cover several sites of a chain, with a Boltzmann factor w at contact. Z grows
/// as a logarithm at close packing.
pub(crate) fn lattice_rods(dice: &mut Dice) -> Option<Model> {
    let (length, w) = (dice.whole(1, 4) as f64, dice.between(0.25, 3.0));
    // In y = e^p − 1 the mean gap is (1 + y) / (y (1 + w y)).
    let crowding = polynomial(&[0.0, 1.0, w])?;
    let density = crowding
        .over(&polynomial(&[1.0, 1.0 + length, length * w])?)
        .ok()?;
    let density_at =
        move |p: f64| 1.0 / (length + libm::exp(p) / (libm::expm1(p) * (1.0 + w * libm::expm1(p))));
    Some(Model {
        definition: format!("Z of rods of {length} sites with a Boltzmann factor {w} at contact"),
        series: virial(&polynomial(&[1.0, 1.0])?.ln().ok()?, &density)?,
        sum: Box::new(move |density| root(density_at, density, [1e-9, 30.0]) / density),
        points: dice.towards(1.0 / length),
        exponent: None,
    })
}
