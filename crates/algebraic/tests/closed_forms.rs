//! Exactly algebraic series, and a resonance against complex scaling.

// Expected values may come from the system's maths library.
#![allow(clippy::disallowed_methods)]

use resum_algebraic::method::{AlgebraicMethod, DEGREE};
use resum_method::sampling::{Outcome, Quantity};
use resum_method::{Approximant, FailureKind, Settings, Summation};
use resum_numeric::{Complex64, Digits, Exact, Field, Notation, solve};
use resum_series::Series;

fn number(text: &str) -> Exact {
    text.parse().unwrap()
}

fn fit(series: &[Exact]) -> Box<dyn Approximant> {
    AlgebraicMethod.fit(series, &Settings::new()).unwrap()
}

fn value(fitted: &dyn Approximant, x: &str) -> Complex64 {
    fitted.value(&number(x), Digits::DOUBLE).unwrap().to_c64()
}

#[track_caller]
fn assert_close(found: Complex64, expected: impl Into<Complex64>) {
    let expected = expected.into();
    assert!(
        (found - expected).norm() <= 1e-13 * expected.norm(),
        "{found} is not {expected}"
    );
}

/// A power of a polynomial that starts with 1.
fn power(polynomial: &[&str], exponent: &str, order: usize) -> Vec<Exact> {
    let mut terms = Vec::from_iter(polynomial.iter().map(|a| number(a)));
    terms.resize(order + 1, Exact::zero());
    Series::new(terms)
        .unwrap()
        .pow(&number(exponent))
        .unwrap()
        .into_coefficients()
}

#[test]
fn catalan_numbers_give_their_equation_branch_point_and_cut() {
    let fitted = fit(&[1, 1, 2, 5, 14, 42, 132, 429, 1430].map(Exact::from));
    assert!(fitted.is_exact());
    let formula = |notation| fitted.formula(notation, Digits::DOUBLE).unwrap();
    assert_eq!(formula(Notation::Text), "x f(x)^2 - f(x) + 1 = 0");
    assert_eq!(formula(Notation::Python), "x * f(x)**2 - f(x) + 1");
    assert_eq!(
        fitted.coefficients(10, Digits::DOUBLE).unwrap()[10].to_f64(),
        Some(16796.0)
    );
    assert_close(value(&*fitted, "-2"), 0.5);
    assert_close(value(&*fitted, "1/4"), 2.0);
    assert_close(value(&*fitted, "1/2"), Complex64::new(1.0, 1.0));
    assert_eq!(
        fitted.value_f64(0.5).unwrap_err().kind(),
        FailureKind::NotReal
    );
    assert_eq!(
        fitted.slope_f64(0.25).unwrap_err().kind(),
        FailureKind::BranchPoint
    );
    assert_eq!(
        fitted.growth(Digits::DOUBLE).unwrap_err().kind(),
        FailureKind::BranchPoint
    );
    let law = fitted.singularity(Digits::DOUBLE).unwrap();
    assert_eq!(
        (law.position.to_f64(), law.exponent.to_f64()),
        (Some(0.25), Some(-0.5))
    );
    assert_eq!(fitted.singularities().len(), 1);
}

#[test]
fn roots_have_their_digits_sides_and_growth() {
    let root = fit(&power(&["1", "1"], "1/2", 20));
    let digits = Digits::new(60).unwrap();
    let square = root
        .value(&number("1"), digits)
        .unwrap()
        .to_exact()
        .unwrap()
        .powi(2)
        .unwrap();
    assert!((square - number("2")).log2_abs() < -190.0);
    assert_close(value(&*root, "-5"), Complex64::new(0.0, 2.0));
    assert_close(value(&*root, "-1"), 0.0);
    assert_close(value(&*root, "1e40"), 1e20);
    let even = fit(&power(&["1", "0", "-1"], "1/2", 16));
    assert_close(value(&*even, "5/3"), Complex64::new(0.0, -4.0 / 3.0));
    assert_close(value(&*even, "-5/3"), Complex64::new(0.0, 4.0 / 3.0));
    let growth = fit(&power(&["1", "8"], "-1/3", 14)).growth(digits).unwrap();
    assert_close(growth.exponent.to_c64(), -1.0 / 3.0);
    assert_close(growth.amplitude.to_c64(), 0.5);
}

#[test]
fn a_rational_function_is_real_past_its_pole() {
    let fitted = fit(&power(&["1", "-1"], "-2", 10));
    assert!(fitted.is_exact());
    assert_close(fitted.value_f64(3.0).unwrap().into(), 0.25);
    assert_eq!(fitted.value_f64(1.0).unwrap_err().kind(), FailureKind::Pole);
    assert_eq!(
        fitted
            .singularity(Digits::DOUBLE)
            .unwrap()
            .exponent
            .to_f64(),
        Some(2.0)
    );
}

#[test]
fn a_level_stays_itself_through_a_narrow_avoided_crossing() {
    // The gap of a 2×2 pencil, √((1 − x)² + x²/10⁸).
    let fitted = fit(&power(&["1", "-2", "1.00000001"], "1/2", 12));
    assert_close(
        fitted.value_f64(3.0).unwrap().into(),
        (4.0 + 9e-8_f64).sqrt(),
    );
}

#[test]
fn spurious_pairs_are_stepped_round() {
    // Rounded terms give the true equation times a factor whose roots all but cross the true one.
    for order in 8..=20 {
        let rounded = |a: &Exact| Exact::from_f64(a.to_f64()).unwrap();
        let fitted = fit(&Vec::from_iter(
            power(&["1", "1/3"], "1/2", order).iter().map(rounded),
        ));
        for x in [-2.0, 1.0, 4.0, 9.0] {
            let found = fitted.value_f64(x).unwrap();
            assert!(
                (found - (1.0 + x / 3.0).sqrt()).abs() < 1e-6,
                "{found} at {x}, order {order}"
            );
        }
    }
}

/// Rayleigh–Schrödinger theory for state 0 of diag(`levels`) + x `coupling`.
fn perturbed(
    levels: &[Exact],
    coupling: impl Fn(&[Exact]) -> Vec<Exact>,
    order: usize,
) -> Vec<Exact> {
    let mut states = vec![Vec::from_iter(
        (0..levels.len()).map(|k| Exact::from(i64::from(k == 0))),
    )];
    let mut energies = vec![levels[0].clone()];
    for n in 1..=order {
        let mut next = coupling(&states[n - 1]);
        energies.push(std::mem::take(&mut next[0]));
        for k in 1..levels.len() {
            let rest = (1..n).fold(next[k].clone(), |rest, j| {
                rest - &energies[j] * &states[n - j][k]
            });
            next[k] = rest.over(&(&levels[0] - &levels[k])).unwrap();
        }
        states.push(next);
    }
    energies
}

/// The eigenvalue nearest to `shift`, by inverse iteration.
fn eigenvalue(size: usize, entry: impl Fn(usize, usize) -> Complex64, shift: f64) -> Complex64 {
    let row = |i| Vec::from_iter((0..size).map(|j| entry(i, j) - shift * f64::from(i == j)));
    let mut state = vec![Complex64::ONE; size];
    let mut factor = Complex64::ONE;
    for _ in 0..30 {
        state = solve((0..size).map(row).collect(), state).unwrap();
        factor = state[0];
        state.iter_mut().for_each(|part| *part /= factor);
    }
    shift + 1.0 / factor
}

#[test]
fn a_three_by_three_pencil_is_exact() {
    let (levels, coupling) = ([0, 1, 3], [[0, 1, 2], [1, -1, 1], [2, 1, 1]]);
    let apply = |state: &[Exact]| {
        let row = |row: [i64; 3]| {
            (0..3).fold(Exact::zero(), |sum, k| {
                sum + Exact::from(row[k]) * &state[k]
            })
        };
        coupling.map(row).to_vec()
    };
    let fitted = fit(&perturbed(&levels.map(Exact::from), apply, 11));
    assert!(fitted.is_exact());
    let entry =
        |i: usize, j: usize| ((5 * coupling[i][j] + levels[i] * i64::from(i == j)) as f64).into();
    assert_close(value(&*fitted, "5"), eigenvalue(3, entry, -8.0));
}

#[test]
fn the_quartic_oscillator_at_negative_coupling_has_its_resonance() {
    // H = p²/2 + q²/2 + x q⁴. On the states a†ⁿ|0⟩, the elements of a + a† = √2 q are whole.
    let order: usize = 24;
    let size = 4 * order + 1;
    let ladder = |state: Vec<Exact>| {
        let at = |n: usize| state.get(n).cloned().unwrap_or_default();
        Vec::from_iter(
            (0..size).map(|n| at(n.wrapping_sub(1)) + at(n + 1) * Exact::from(n as i64 + 1)),
        )
    };
    let quartic = |state: &[Exact]| {
        let fourth = (0..4).fold(state.to_vec(), |state, _| ladder(state));
        Vec::from_iter(fourth.iter().map(|a| a * number("1/4")))
    };
    let levels = Vec::from_iter((0..size).map(|n| Exact::from(n as i64) + number("1/2")));
    let series = perturbed(&levels, quartic, order);
    let fitted = fit(&series);
    // The energy maps the upper half-plane to itself, so every order must give that side.
    let mut wrong = Vec::new();
    for order in 8..=order {
        let lower = fit(&series[..=order]);
        for x in ["-0.1", "-0.3"] {
            let found = value(&*lower, x);
            wrong.extend((found.im <= 0.0).then_some((order, x, found)));
        }
    }
    assert_eq!(wrong, []);

    // Complex scaling, q → q e^(−iθ), in the even states; this sign of θ gives the side x + i0.
    let q2 = |i: usize, j: usize| match (i.abs_diff(j), 2.0 * i.min(j) as f64) {
        (0, n) => n + 0.5,
        (1, n) => ((n + 1.0) * (n + 2.0)).sqrt() / 2.0,
        _ => 0.0,
    };
    let turn = Complex64::cis(-0.8);
    for x in [-0.1, -0.2] {
        let entry = |i: usize, j: usize| {
            let p2 = if i == j { q2(i, j) } else { -q2(i, j) };
            let q4: f64 = (i.saturating_sub(1)..=i + 1)
                .map(|k| q2(i, k) * q2(k, j))
                .sum();
            p2 / 2.0 / turn + q2(i, j) / 2.0 * turn + x * q4 * turn * turn
        };
        let (expected, found) = (eigenvalue(60, entry, 0.4), value(&*fitted, &x.to_string()));
        assert!(
            (found.re / expected.re - 1.0).abs() < 1e-4,
            "{found} is not {expected}"
        );
        assert!(
            (found.im / expected.im - 1.0).abs() < 1e-3,
            "{found} is not {expected}"
        );
    }
}

#[test]
fn limits_are_refused() {
    let series = power(&["1", "1"], "1/7", 101);
    let kind = |series: &[Exact], degree: usize| {
        let mut settings = Settings::new();
        settings.set(DEGREE, degree);
        AlgebraicMethod.fit(series, &settings).unwrap_err().kind()
    };
    assert_eq!(kind(&series, 2), FailureKind::Unsupported);
    assert_eq!(kind(&series[..9], 1), FailureKind::Unsupported);
    assert_eq!(kind(&series[..9], 6), FailureKind::Unsupported);
    assert_eq!(kind(&series[..4], 5), FailureKind::TooFewTerms);
}

#[test]
fn a_sample_in_doubles_keeps_the_pattern_and_follows_the_branch_point() {
    let central = fit(&power(&["1", "-1"], "1/2", 8));
    let refit = central.refit(true).unwrap();
    let sample = power(&["1", "-1.01"], "1/2", 8);
    let doubles = Vec::from_iter(sample.iter().map(Exact::to_f64));
    let asked = [
        Quantity::Value(-3.0),
        Quantity::Position,
        Quantity::Coefficient(8),
    ];
    let expected = [4.03_f64.sqrt(), 1.0 / 1.01, doubles[8]];
    for (outcome, expected) in (refit.solve)(&doubles, &asked).into_iter().zip(expected) {
        let Outcome::Found(found) = outcome else {
            panic!("{outcome:?} in place of {expected}");
        };
        assert!((found.value() / expected - 1.0).abs() < 1e-8);
    }
    let exactly = central.refit_exactly(&sample).unwrap().unwrap();
    assert_close(value(&*exactly, "-3"), expected[0]);
}

#[test]
fn transcendental_functions_keep_the_side_of_their_cut() {
    let logarithm = Vec::from_iter((1..=21).map(|n| Exact::ratio(1, n).unwrap()));
    let euler =
        Vec::from_iter((0..21).map(|n| (1..=n).fold(Exact::one(), |p, k| p * Exact::from(k))));
    let pi = std::f64::consts::PI;
    // The imaginary parts of −ln(1 − x)/x, and of ∫ e^(−t) dt / (1 − x t).
    let cases = [
        (&logarithm, "2", pi / 2.0),
        (&logarithm, "4", pi / 4.0),
        (&euler, "1/3", 3.0 * pi * (-3.0_f64).exp()),
        (&euler, "1", pi * (-1.0_f64).exp()),
    ];
    let mut wrong = Vec::new();
    for (series, x, expected) in cases {
        // At order 10 the approximant of the logarithm misses the cut, and stays real.
        for order in 11..=20 {
            let fitted = fit(&series[..=order]);
            assert!(!fitted.is_exact(), "{}", fitted.label());
            let found = value(&*fitted, x).im;
            wrong.extend(
                ((found / expected - 1.0).abs() > 0.1).then_some((x, order, found, expected)),
            );
        }
    }
    assert_eq!(wrong, []);
}

#[test]
fn a_complex_series_is_continued_to_complex_points() {
    let fitted = fit(&power(&["1", "1+2i"], "1/3", 12));
    for x in ["3", "-2", "1+4i", "-3-1i", "5i"] {
        let base = 1.0 + Complex64::new(1.0, 2.0) * number(x).to_c64();
        assert_close(value(&*fitted, x), base.powf(1.0 / 3.0));
    }
}
