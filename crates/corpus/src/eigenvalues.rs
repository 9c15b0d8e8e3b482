//! Oscillators, rotors and periodic potentials, in the basis of their unperturbed states.

use nalgebra::DMatrix;
use resum_numeric::Field;

use crate::ORDER;
use crate::model::{Dice, Model, big, quotient};
use crate::perturbation::{Sparse, combined, level, perturbed};

/// The size of a truncated basis in which a sum is taken.
const BASIS: usize = 80;

pub(crate) fn oscillator(dice: &mut Dice) -> Option<Model> {
    let half = dice.between(0.5, 2.5);
    let (power, state) = (dice.whole(1, 3).max(2), dice.whole(0, 2));
    let size = (power * ORDER / 2 + 8).max(BASIS + power);
    let levels = Vec::from_iter((0..size).map(|n| 2.0 * n as f64 + half));
    let above = |n: f64| big(n * (n - 1.0 + half)).sqrt();
    let square = Sparse::tridiagonal(size, |n| 2.0 * n + half, above)?;
    let series = perturbed(&levels, state, |vector| {
        (0..power).fold(vector.to_vec(), |vector, _| square.times(&vector))
    })?;
    let square = square.dense(size);
    let highest = (1..power).fold(square.clone(), |matrix, _| matrix * &square);
    let sum = move |x: f64| {
        // The basis of a stiffer oscillator suits the narrower well.
        let stiffening = x * 20f64.powi(power as i32 - 1);
        let omega = libm::pow(1.0 + stiffening, 1.0 / (power as f64 + 1.0));
        let rest = &square * ((1.0 - omega * omega) / (2.0 * omega))
            + &highest * (x / omega.powi(power as i32));
        let levels = Vec::from_iter(levels[..BASIS].iter().map(|level| omega * level));
        level(&levels, rest.view((0, 0), (BASIS, BASIS)).into(), state)
    };
    Some(Model {
        definition: format!(
            "radial state {state} of p²/2 + r²/2 + x r^{} in {} dimensions",
            2 * power,
            2.0 * half
        ),
        series,
        sum: Box::new(sum),
        points: dice.near([0.1, 1.0, 20.0].map(|x| x / 10f64.powi(power as i32 - 2))),
        exponent: quotient(1.0, power as f64 + 1.0),
    })
}

pub(crate) fn rotor(dice: &mut Dice) -> Option<Model> {
    let (m, state) = (dice.whole(0, 2) as f64, dice.whole(0, 1));
    let b = dice.between(0.0, 1.0);
    let levels = Vec::from_iter((0..BASIS).map(|n| (n as f64 + m) * (n as f64 + m + 1.0)));
    let above = |n: f64| {
        let j = n + m;
        big(j * j - m * m).over(&big(4.0 * j * j - 1.0))?.sqrt()
    };
    let cosine = Sparse::tridiagonal(BASIS, |_| 0.0, above)?;
    let series = perturbed(&levels, state, |vector| {
        let once = cosine.times(vector);
        let both = combined(&once, b, &cosine.times(&once));
        combined(
            &Vec::from_iter(both.iter().map(Field::negated)),
            1.0 + b,
            vector,
        )
    })?;
    let cosine = cosine.dense(BASIS);
    let well = DMatrix::identity(BASIS, BASIS) * (1.0 + b) - &cosine - &cosine * &cosine * b;
    Some(Model {
        definition: format!("state {state} with M = {m} of J² + x (1 − cos θ + {b} sin² θ)"),
        points: dice.radii(&series, [1.5, 4.0, 15.0]),
        series,
        sum: Box::new(move |x| level(&levels, &well * x, state)),
        exponent: quotient(1.0, 2.0),
    })
}

/// Near the edge of the zone two bands almost cross.
pub(crate) fn bloch_band(dice: &mut Dice) -> Option<Model> {
    let (k, b) = (dice.between(0.0625, 0.4375), dice.between(0.0, 0.5));
    let band = dice.whole(0, 2);
    // A step changes the wave number by two at most, and half the steps must lead back.
    let centre = ORDER + 1;
    let levels = Vec::from_iter((0..=2 * centre).map(|n| (n as f64 - centre as f64 + k).powi(2)));
    let mut well = Sparse::tridiagonal(levels.len(), |_| 1.0 + b, |_| Some(big(-0.5)))?;
    well.0
        .extend((2..levels.len()).map(|n| (n - 2, n, big(-0.5 * b))));
    let start = [centre, centre - 1, centre + 1][band];
    let series = perturbed(&levels, start, |vector| well.times(vector))?;
    let well = well.dense(levels.len());
    Some(Model {
        definition: format!("band {band} at k = {k} of p² + x (1 − cos θ + {b} (1 − cos 2θ))"),
        points: dice.radii(&series, [1.3, 3.0, 12.0]),
        series,
        sum: Box::new(move |x| level(&levels, &well * x, band)),
        exponent: quotient(1.0, 2.0),
    })
}
