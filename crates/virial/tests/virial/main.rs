//! Coefficients against closed forms and published values, and the course of a run.

// Expected values may come from the system's maths library.
#![allow(clippy::disallowed_methods)]

mod potentials;
mod quadrature;
mod runs;
mod sampling;

use resum_virial::{Coefficient, Potential, Virial};

fn named(name: &str) -> Virial {
    Virial::new(&name.parse().unwrap())
}

fn found(request: Virial) -> Vec<Coefficient> {
    request.run().unwrap().coefficients
}

fn lennard_jones(r: f64) -> f64 {
    4.0 * (r.powi(-12) - r.powi(-6))
}

/// At T = 1 its Mayer function is −exp(−r²).
fn gaussian() -> Potential {
    Potential::from_fn("Gaussian model", |r| match r < 1.0 {
        true => -(-(-r * r).exp_m1()).ln(),
        false => -(-(-r * r).exp()).ln_1p(),
    })
    .unwrap()
}

/// Its exact B_`n`, for n from 2 to 6.
fn gaussian_coefficient(n: usize) -> f64 {
    let ratios = [1.0, 0.2566001196, -0.1254599571, 0.0133256552, 0.0384609358];
    ratios[n - 2] * (0.5 * std::f64::consts::PI.powf(1.5)).powi(n as i32 - 1)
}

#[track_caller]
fn assert_close(value: f64, expected: f64, tolerance: f64) {
    assert!(
        (value - expected).abs() <= tolerance,
        "{value} is not {expected}"
    );
}

/// Within four standard deviations of both, and with an error below `widest`.
#[track_caller]
fn assert_agrees(b: &Coefficient, (expected, sigma): (f64, f64), widest: f64) {
    assert!(b.uncertainty < widest, "{b:?}");
    assert_close(
        b.value,
        expected,
        4.0 * b.uncertainty.hypot(sigma) + 1e-9 * expected.abs(),
    );
}
