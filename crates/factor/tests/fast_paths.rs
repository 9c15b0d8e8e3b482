//! Holds the double-precision Padé and factor paths to the exact ones, on seeded random series.

// Expected values may come from the system's maths library.
#![allow(clippy::disallowed_methods)]

use std::cell::Cell;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use resum_factor::fast::FactorBatch;
use resum_factor::{Factor, FactorOptions, Singularity, ValueError};
use resum_method::sampling::{Outcome, Quantity};
use resum_numeric::{Digits, Exact, Number};
use resum_pade::PadeOptions;
use resum_pade::fast::{FastPade, PadeBatch};

const DIGITS: Digits = Digits::DOUBLE;
const OF_SINGULARITY: [Quantity; 3] = [Quantity::Position, Quantity::Exponent, Quantity::Amplitude];

#[derive(Clone, Debug)]
struct Case {
    central: Vec<f64>,
    sample: Vec<f64>,
    points: Vec<f64>,
    pin: f64,
    exponent: Option<f64>,
    singularity: Option<f64>,
}

/// Coefficients that are erratic, or smooth and so ill-conditioned, or factorially growing.
fn coefficient(kind: u8, n: usize, shape: f64, random: f64) -> f64 {
    let (sign, size) = (if n.is_multiple_of(2) { 1.0 } else { -1.0 }, n as f64 + 1.0);
    match kind {
        0 => random + 0.1,
        1 => size.powf(shape),
        2 => sign / size.powf(shape),
        3 => size.powf(shape) + 0.7 * (shape * size).cos(),
        _ => sign * (0..n).map(|k| (k as f64 + shape) / 4.0).product::<f64>(),
    }
}

fn cases() -> impl Strategy<Value = Case> {
    let series = (
        0..5_u8,
        0.3..2.0,
        prop::collection::vec(-1.0..1.0_f64, 3..20),
        2..14_i32,
    );
    let scales = (
        prop::sample::select(vec![1.0, 0.7, 1e-6, 1e6]),
        -9.0..9.0_f64,
        0..8_usize,
    );
    let known = (
        prop::option::weighted(0.3, -2.0..2.0),
        prop::option::weighted(0.25, 0.8..1.2),
    );
    let points = prop::collection::vec(-3.0..3.0_f64, 3);
    (series, scales, known, points).prop_map(|(series, scales, known, points)| {
        let ((kind, shape, random, noise), (unit, constant, zeros)) = (series, scales);
        let terms = |noise: f64| {
            let terms = random.iter().enumerate().map(|(n, &random)| {
                constant * coefficient(kind, n, shape, random) * (1.0 + noise * random)
                    / f64::powi(unit, n as i32)
            });
            std::iter::repeat_n(0.0, zeros.saturating_sub(5))
                .chain(terms)
                .collect()
        };
        Case {
            central: terms(0.0),
            sample: terms(0.1_f64.powi(noise)),
            points: points.iter().map(|x| x * x * x * unit / 3.0).collect(),
            pin: shape / unit,
            exponent: known.0,
            singularity: known.1.map(|x_c: f64| x_c * unit),
        }
    })
}

fn exact(value: f64) -> Exact {
    Exact::from_f64(value).unwrap()
}

fn exacts(values: &[f64]) -> Vec<Exact> {
    values.iter().copied().map(exact).collect()
}

/// Counts the comparisons, so that a path that always gave up could not pass.
#[derive(Default)]
struct Tally {
    asked: Cell<usize>,
    agreed: Cell<usize>,
    absent: Cell<usize>,
}

impl Tally {
    fn compare(&self, quantity: Quantity, fast: Outcome, exact: Result<Number, ValueError>) {
        self.asked.update(|count| count + 1);
        match fast {
            Outcome::Found(fast) if fast.within(1e-5).is_some() => {
                let exact = exact.unwrap().to_f64().unwrap();
                let error = (fast.value() - exact).abs();
                assert!(
                    error <= 4.0 * fast.error(),
                    "{quantity:?}: {fast:?} is not {exact}"
                );
                self.agreed.update(|count| count + 1);
            }
            Outcome::Absent => {
                assert!(
                    matches!(exact, Err(ValueError::PastBranchPoint { .. })),
                    "{quantity:?}: {exact:?}"
                );
                self.absent.update(|count| count + 1);
            }
            _ => {}
        }
    }

    fn compare_all(
        &self,
        case: &Case,
        solve: impl Fn(Option<&Singularity>, &[Quantity]) -> Vec<Outcome>,
        value: impl Fn(&Exact) -> Result<Number, ValueError>,
        coefficients: Vec<Number>,
        singularity: Option<Singularity>,
    ) {
        let values = case
            .points
            .iter()
            .map(|&x| (Quantity::Value(x), value(&exact(x))));
        let predicted = coefficients
            .into_iter()
            .enumerate()
            .skip(case.sample.len())
            .step_by(3);
        let mut expected: Vec<_> = values
            .chain(predicted.map(|(n, c)| (Quantity::Coefficient(n), Ok(c))))
            .collect();
        if let Some(Singularity {
            x_c,
            exponent,
            amplitude,
            ..
        }) = singularity.clone()
        {
            expected.extend(
                OF_SINGULARITY
                    .into_iter()
                    .zip([x_c, exponent, amplitude].map(Ok)),
            );
        }
        let quantities: Vec<_> = expected.iter().map(|pair| pair.0).collect();
        for ((quantity, exact), fast) in expected
            .into_iter()
            .zip(solve(singularity.as_ref(), &quantities))
        {
            self.compare(quantity, fast, exact);
        }
    }
}

fn hold(check: impl Fn(&Case, &Tally)) {
    let config = Config {
        cases: Config::default().cases.max(300),
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..Config::default()
    };
    let tally = Tally::default();
    let run = TestRunner::new(config).run(&cases(), |case| {
        check(&case, &tally);
        Ok(())
    });
    run.unwrap();
    let (asked, agreed, absent) = (tally.asked.get(), tally.agreed.get(), tally.absent.get());
    assert!(
        asked > 1000 && absent > 20 && 4 * (agreed + absent) > 3 * asked,
        "{agreed} + {absent} of {asked}"
    );
}

#[test]
fn sampled_factor_approximants_are_the_exact_ones() {
    hold(|case, tally| {
        let mut options = FactorOptions::new().pin(exact(case.pin));
        if let Some(nu) = case.exponent {
            options = options.exponent_at_infinity(exact(nu));
        }
        if let Some(x_c) = case.singularity {
            options = options.singularity(exact(x_c));
        }
        let batch = FactorBatch::new(&options.fit(&exacts(&case.central)).unwrap()).unwrap();
        let factor = options.fit(&exacts(&case.sample)).unwrap();
        let solve = |singularity: Option<&Singularity>, quantities: &[Quantity]| {
            let batch = singularity
                .into_iter()
                .fold(batch.clone(), FactorBatch::following);
            batch.solve(&case.sample, quantities)
        };
        let coefficients = factor.coefficients(case.sample.len() + 3, DIGITS).unwrap();
        let singularity = factor.singularity(DIGITS).ok().flatten();
        tally.compare_all(
            case,
            solve,
            |x| factor.value(x, DIGITS),
            coefficients,
            singularity,
        );
    });
}

#[test]
fn sampled_pade_approximants_are_the_exact_ones() {
    hold(|case, tally| {
        let mut options = PadeOptions::new();
        match (case.exponent, case.singularity) {
            (None, None) if case.pin > 1.0 => options = options.entry(case.sample.len() - 2, 1),
            (exponent, singularity) => {
                options = exponent
                    .into_iter()
                    .map(exact)
                    .fold(options, PadeOptions::exponent_at_infinity);
                options = singularity
                    .into_iter()
                    .map(exact)
                    .fold(options, PadeOptions::singularity);
            }
        }
        let Ok(pade) = options.fit(&exacts(&case.sample)) else {
            return;
        };
        let solve = |singularity: Option<&Singularity>, quantities: &[Quantity]| {
            let batch = singularity
                .into_iter()
                .fold(PadeBatch::new(&pade).unwrap(), PadeBatch::following);
            batch.solve(&case.sample, quantities)
        };
        let coefficients = pade.coefficients(case.sample.len() + 3, DIGITS).unwrap();
        let singularity = pade.singularity(DIGITS).ok().flatten();
        tally.compare_all(
            case,
            solve,
            |x| pade.value(x, DIGITS),
            coefficients,
            singularity,
        );
    });
}

#[test]
fn a_sample_does_not_depend_on_its_neighbours() {
    let series = |tilt: f64| {
        (0..9).map(move |n| (f64::from(n) + 1.0).powf(1.3) * (1.0 + tilt * f64::from(n * n).sin()))
    };
    let central = Factor::new(&exacts(&series(0.0).collect::<Vec<_>>())).unwrap();
    let batch = FactorBatch::new(&central)
        .unwrap()
        .following(&central.singularity(DIGITS).unwrap().unwrap());
    let mut samples: Vec<f64> = (0..21).flat_map(|k| series(0.5_f64.powi(k))).collect();
    samples[40] = f64::NAN;
    let quantities = [
        Quantity::Value(0.5),
        Quantity::Coefficient(11),
        Quantity::Amplitude,
    ];
    let alone: Vec<_> = samples
        .chunks(9)
        .flat_map(|sample| batch.solve(sample, &quantities))
        .collect();
    assert_eq!(batch.solve(&samples, &quantities), alone);
    assert_eq!(alone[12..15], [Outcome::Unsure; 3]);
    assert!(matches!(
        alone[60..],
        [Outcome::Found(_), Outcome::Found(_), Outcome::Found(_)]
    ));
}

#[test]
fn degenerate_and_hopeless_input_is_left_to_the_exact_path() {
    let ones = FactorBatch::new(&Factor::new(&exacts(&[1.0; 5])).unwrap()).unwrap();
    assert_eq!(
        ones.solve(&[1.0; 5], &[Quantity::Value(0.5)]),
        [Outcome::Unsure]
    );
    assert_eq!(ones.solve(&[1.0; 4], &[Quantity::Value(0.5)]), []);
    let pole = FactorBatch::new(&Factor::new(&exacts(&[1.0; 3])).unwrap()).unwrap();
    let far = [
        Quantity::Value(2.0),
        Quantity::Value(f64::NAN),
        Quantity::Coefficient(usize::MAX),
    ];
    assert_eq!(pole.solve(&[1.0; 3], &far), [Outcome::Unsure; 3]);

    assert!(FastPade::new(&[1.0, 0.0, 1.0], 1, 1).is_none());
    assert!(FastPade::new(&[1.0, 1.0], 1, 1).is_none());
    assert!(FastPade::new(&[1.0, f64::NAN], 0, 1).is_none());
    assert!(FastPade::new(&[1.0; 50], usize::MAX, 1).is_none());
    let logarithm: Vec<f64> = (0..41)
        .map(|n| (-1.0_f64).powi(n) / f64::from(n + 1))
        .collect();
    let value = FastPade::new(&logarithm, 20, 20).and_then(|pade| pade.value(100.0));
    assert_eq!(value.and_then(|value| value.within(1e-3)), None);
}
