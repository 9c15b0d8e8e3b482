//! Tests against closed forms and published values.

// Expected values may come from the system's maths library.
#![allow(clippy::disallowed_methods)]

mod conventions;
mod densities;
mod equations;
mod states;

use resum_eos::{EosError, Isotherm};
use resum_numeric::{Digits, Exact, Field, Number};

fn exact(text: &str) -> Exact {
    text.parse().unwrap()
}

fn digits(count: usize) -> Digits {
    Digits::new(count).unwrap()
}

#[track_caller]
fn assert_close(found: f64, expected: f64, tolerance: f64) {
    let close = (found - expected).abs() <= tolerance * expected.abs();
    assert!(close, "{found:e} is not {expected:e}");
}

/// Z = 1/(1 − x) − x/t, whose critical point is at t = 8/27, x = 1/3.
struct VanDerWaals(f64);

impl VanDerWaals {
    fn formula<T: Field>(&self, x: T) -> Option<(T, T)> {
        let attraction = x.exact(&Exact::from_f64(self.0)?)?.inverse()?;
        let repulsion = x.int(1).minus(&x).inverse()?;
        let slope = repulsion.times(&repulsion).minus(&attraction);
        Some((repulsion.minus(&x.times(&attraction)), slope))
    }
}

impl Isotherm for VanDerWaals {
    fn z(&self, x: f64) -> Option<(f64, f64)> {
        self.formula(x)
    }

    fn singularity(&self) -> Option<f64> {
        Some(1.0)
    }

    fn precise_z(&self, x: &Exact, digits: Digits) -> Result<(Number, Number), EosError> {
        let (z, slope) = self.formula(x.clone()).unwrap();
        Ok((
            Number::from_exact(&z, digits),
            Number::from_exact(&slope, digits),
        ))
    }
}

/// Z = (1 − x/x_c)^(−α), from a method that does not know where its singularity is.
struct Undeclared {
    x_c: f64,
    alpha: f64,
}

impl Isotherm for Undeclared {
    fn z(&self, x: f64) -> Option<(f64, f64)> {
        let z = (1.0 - x / self.x_c).powf(-self.alpha);
        Some((z, self.alpha * z / (self.x_c - x)))
    }

    fn singularity(&self) -> Option<f64> {
        None
    }
}
