//! Functions that follow a power law at large x, with their values found without their series.

use std::f64::consts::{PI, SQRT_2};

use resum_numeric::{Big, Exact, Field, integrate};

use crate::Result;
use crate::study::{exact, series};

/// A series, its sum at one large x, and its form `amplitude` · x^`exponent` at infinity.
pub(super) struct Subject {
    pub(super) name: &'static str,
    pub(super) definition: &'static str,
    pub(super) coefficients: Vec<Exact>,
    pub(super) x: f64,
    pub(super) value: f64,
    pub(super) exponent: Exact,
    pub(super) amplitude: f64,
}

/// Each with the coefficients through `order`, the oscillator first.
pub(super) fn all(order: usize) -> Result<Vec<Subject>> {
    Ok(vec![
        oscillator(order)?,
        quartic_integral(order)?,
        scaled_erfc(order)?,
        langevin(order)?,
    ])
}

fn ratio(numerator: i64, denominator: i64) -> Result<Exact> {
    Ok(Exact::ratio(numerator, denominator).ok_or("a fraction has no denominator")?)
}

/// 2/√π times the integral over the positive axis, of a function that is negligible past `end`.
fn gaussian_mean(end: f64, function: impl Fn(f64) -> f64) -> Result<f64> {
    Ok(2.0 / PI.sqrt() * integrate(|t| Some(function(t)), 0.0, end, 1e-14)?)
}

/// The ground state of p²/2 + `stiffness` · q²/2 + q⁴, for a stiffness from 0 to 1, by shooting.
fn ground_state(stiffness: f64) -> f64 {
    // A wall here moves the energy by about exp(−2√2 q³/3).
    const WALL: f64 = 2.5 * SQRT_2;
    let at_wall = |energy: f64| {
        // The last three terms of the wave function's series in q², the latest first.
        let (mut terms, mut sum, square) = ([1.0, 0.0, 0.0], 1.0, WALL * WALL);
        for n in (2..400).step_by(2).map(f64::from) {
            let [a, b, c] = terms;
            let source = -2.0 * energy * a + square * (stiffness * b + 2.0 * square * c);
            terms = [square * source / (n * (n - 1.0)), a, b];
            sum += terms[0];
        }
        sum
    };
    let (mut low, mut high) = (0.0, 1.0);
    for _ in 0..52 {
        let middle = f64::midpoint(low, high);
        *(if at_wall(middle) > 0.0 {
            &mut low
        } else {
            &mut high
        }) = middle;
    }
    low
}

/// Rescaling q moves the coupling from the quartic term to the quadratic one.
fn oscillator_energy(g: f64) -> f64 {
    libm::cbrt(g) * ground_state(libm::cbrt(g).powi(-2))
}

fn oscillator(order: usize) -> Result<Subject> {
    let x = 1000.0;
    Ok(Subject {
        name: "oscillator",
        definition: "the ground-state energy of p²/2 + q²/2 + x q⁴",
        coefficients: exact(&series("anharmonic-oscillator")?.coefficients()[..=order])?,
        x,
        value: oscillator_energy(x),
        exponent: ratio(1, 3)?,
        amplitude: ground_state(0.0),
    })
}

fn quartic_integral(order: usize) -> Result<Subject> {
    let mut coefficients = vec![Exact::one()];
    for (last, n) in (0..order).zip(1..) {
        coefficients.push(&coefficients[last] * ratio((1 - 4 * n) * (4 * n - 3), 4 * n)?);
    }
    let x = 1000.0;
    Ok(Subject {
        name: "φ⁴",
        definition: "∫ exp(−φ² − x φ⁴) dφ / √π",
        coefficients,
        x,
        value: gaussian_mean(1.0, |t| libm::exp(-t * t - x * t.powi(4)))?,
        exponent: ratio(-1, 4)?,
        amplitude: gaussian_mean(3.0, |t| libm::exp(-t.powi(4)))?,
    })
}

fn scaled_erfc(order: usize) -> Result<Subject> {
    let slope = Big::pi(256)
        .sqrt()
        .and_then(|root| root.int(-2).over(&root)?.to_exact());
    let mut coefficients = vec![Exact::one(), slope.ok_or("π has no root")?];
    for (before_last, n) in (0..order - 1).zip(2..) {
        coefficients.push(&coefficients[before_last] * ratio(2, n)?);
    }
    let x = 10.0;
    Ok(Subject {
        name: "erfc",
        definition: "exp(x²) erfc x",
        coefficients,
        x,
        value: gaussian_mean(2.5, |t| libm::exp(-t * t - 2.0 * x * t))?,
        exponent: Exact::from(-1),
        amplitude: PI.sqrt().recip(),
    })
}

fn langevin(order: usize) -> Result<Subject> {
    // From its Riccati equation, 2x f′ + 3f + x f² = 1.
    let mut coefficients = vec![ratio(1, 3)?];
    for n in (1..).take(order) {
        let pairs = coefficients.iter().zip(coefficients.iter().rev());
        let square = pairs.fold(Exact::zero(), |sum, (a, b)| sum + a * b);
        coefficients.push(square * ratio(-1, 2 * n + 3)?);
    }
    let x: f64 = 1000.0;
    Ok(Subject {
        name: "Langevin",
        definition: "(√x coth √x − 1) / x",
        coefficients,
        x,
        value: (x.sqrt() / libm::tanh(x.sqrt()) - 1.0) / x,
        exponent: ratio(-1, 2)?,
        amplitude: 1.0,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn assert_close(found: f64, expected: f64, tolerance: f64) {
        assert!(
            (found / expected - 1.0).abs() < tolerance,
            "{found} is not {expected}"
        );
    }

    #[test]
    fn shooting_agrees_with_diagonalisation() {
        let table = resum_datasets::table("anharmonic-oscillator-energies").unwrap();
        for point in &table.points()[1..] {
            assert_close(oscillator_energy(point.x), point.value, 1e-13);
        }
        let strong = oscillator(2).unwrap();
        assert_close(strong.value, 6.694_220_850_50, 1e-12);
        assert_close(strong.amplitude, 0.667_986_259_16, 1e-11);
    }

    #[test]
    fn each_series_is_that_of_its_function() {
        let x: f64 = 0.005;
        let functions = [
            gaussian_mean(7.0, |t| libm::exp(-t * t - x * t.powi(4))).unwrap(),
            gaussian_mean(7.0, |t| libm::exp(-t * t - 2.0 * x * t)).unwrap(),
            (x.sqrt() / libm::tanh(x.sqrt()) - 1.0) / x,
        ];
        for (subject, function) in all(20).unwrap()[1..].iter().zip(functions) {
            assert_eq!(subject.coefficients.len(), 21);
            let terms = subject.coefficients.iter().rev();
            assert_close(
                terms.fold(0.0, |sum, a| sum * x + a.to_f64()),
                function,
                1e-12,
            );
        }
    }

    #[test]
    fn each_value_is_near_its_power_law() {
        for subject in all(2).unwrap() {
            let law = subject.amplitude * libm::pow(subject.x, subject.exponent.to_f64());
            assert_close(subject.value, law, 0.04);
        }
    }
}
