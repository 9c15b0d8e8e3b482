//! Order-dependent mapping against closed forms and published values.

// Expected values may come from the system's maths library.
#![allow(clippy::disallowed_methods)]

use resum_mapping::method::{ALPHA, MappingMethod};
use resum_method::sampling::{Outcome, Quantity};
use resum_method::{Approximant, FailureKind, Settings, Summation, conformance};
use resum_numeric::{Big, Complex64, Digits, Exact, Field};

fn exact(text: &str) -> Exact {
    text.parse().unwrap()
}

fn told(nu: Option<&str>, alpha: Option<&str>) -> Settings {
    let mut settings = Settings::new();
    settings.exponent_at_infinity = nu.map(exact);
    if let Some(alpha) = alpha {
        settings.set(ALPHA, exact(alpha));
    }
    settings
}

fn fit(series: &[Exact], settings: &Settings) -> Box<dyn Approximant> {
    MappingMethod.fit(series, settings).unwrap()
}

#[track_caller]
fn close(found: impl Into<Complex64>, expected: impl Into<Complex64>, tolerance: f64) {
    let (found, expected) = (found.into(), expected.into());
    assert!(
        (found / expected - 1.0).norm() < tolerance,
        "{found} is not {expected}"
    );
}

fn oscillator() -> Vec<Exact> {
    let series = resum_datasets::series("anharmonic-oscillator").unwrap();
    series.coefficients().into_iter().map(exact).collect()
}

/// (1 + c x)^p.
fn binomial(c: &Exact, p: &str, order: i64) -> Vec<Exact> {
    let mut terms = vec![Exact::one()];
    for n in 0..order {
        let ratio = (exact(p) - Exact::from(n)) * c * Exact::ratio(1, n + 1).unwrap();
        terms.push(&terms[n as usize] * ratio);
    }
    terms
}

/// atan x, with its leading zero and its gaps.
fn arctangent(order: i64) -> Vec<Exact> {
    let term = |n: i64| Exact::ratio(n % 2 * (2 - n % 4), n.max(1)).unwrap();
    (0..=order).map(term).collect()
}

#[test]
fn conforms() {
    conformance::check(&MappingMethod).unwrap();
}

#[test]
fn sums_the_oscillator_at_strong_coupling_at_every_order() {
    let series = oscillator();
    for nu in [None, Some("1/3")] {
        for order in 8..series.len() {
            let sum = fit(&series[..=order], &told(nu, None));
            let tolerance = if order < 40 { 1e-5 } else { 1e-10 };
            close(sum.value_f64(1000.0).unwrap(), 6.694_220_850_50, tolerance);
            if order >= 20 {
                let growth = sum.growth(Digits::DOUBLE).unwrap();
                close(growth.exponent.to_c64(), 1.0 / 3.0, 1e-15);
                close(growth.amplitude.to_c64(), 0.667_986_259_16, 5e-7);
            }
        }
    }
}

#[test]
fn predicts_the_next_coefficient() {
    let series = oscillator();
    let own = fit(&series[..=20], &Settings::new())
        .coefficients(22, Digits::DOUBLE)
        .unwrap();
    close(own[22].to_c64(), series[22].to_f64(), 1e-5);
}

/// The mean of exp(−g t^2m) over a normal t, which tends to 2 Γ(1 + 1/2m) g^(−1/2m) / √(2π).
#[test]
fn finds_the_amplitudes_of_zero_dimensional_theories() {
    for (m, nu, tolerance) in [(2, None, 1e-6), (3, Some("-1/6"), 1e-2)] {
        let mut series = vec![Exact::one()];
        for n in 0..24 {
            let odd: i64 = (0..m).map(|j| 2 * (m * n + j) + 1).product();
            series.push(&series[n as usize] * Exact::ratio(-odd, n + 1).unwrap());
        }
        let gamma = Big::from_c64(1.0 + 0.5 / m as f64, 64)
            .gamma()
            .unwrap()
            .to_c64();
        let growth = fit(&series, &told(nu, None))
            .growth(Digits::DOUBLE)
            .unwrap();
        close(growth.exponent.to_c64(), -0.5 / m as f64, 1e-15);
        close(
            growth.amplitude.to_c64(),
            2.0 * gamma / std::f64::consts::TAU.sqrt(),
            tolerance,
        );
    }
}

#[test]
fn takes_gaps_complex_points_and_derivatives() {
    let sum = fit(&arctangent(41), &Settings::new());
    // The error falls as λ^21, and λ is about 1/2 here.
    close(sum.value_f64(-3.0).unwrap(), (-3.0_f64).atan(), 1e-7);
    let x = Complex64::new(1.0, 1.0);
    let terms = sum.taylor_at(&exact("1+1i"), 3, Digits::DOUBLE).unwrap();
    let q = 1.0 + x * x;
    let expected = [
        x.atan(),
        1.0 / q,
        -x / (q * q),
        (x * x - 1.0 / 3.0) / (q * q * q),
    ];
    for (term, expected) in terms.iter().zip(expected) {
        close(term.to_c64(), expected, 1e-6);
    }
}

/// With α = 2 and ρ = 4, √(1 + x) is (1 + λ)/(1 − λ).
#[test]
fn is_exact_for_a_square_root_up_to_its_cut() {
    let sum = fit(
        &binomial(&Exact::one(), "1/2", 8),
        &told(Some("1/2"), Some("2")),
    );
    assert_eq!(
        sum.label(),
        "order-dependent mapping of order 8 (α = 2, ν = 0.5, ρ = 4)"
    );
    let at = |x| sum.value(&exact(x), Digits::new(30).unwrap());
    assert_eq!(
        at("1").unwrap().to_string(),
        "1.41421356237309504880168872421"
    );
    let about_three = sum.taylor_at(&exact("3"), 6, Digits::DOUBLE).unwrap();
    for (own, half) in about_three.iter().zip(binomial(&exact("1/4"), "1/2", 6)) {
        close(own.to_c64(), 2.0 * half.to_f64(), 1e-14);
    }
    close(at("-0.99").unwrap().to_c64(), 0.1, 1e-15);
    close(
        at("-5+1e-30i").unwrap().to_c64(),
        Complex64::new(0.0, 2.0),
        1e-15,
    );
    close(at("1e600").unwrap().to_c64().re / 1e300, 1.0, 1e-15);
    assert_eq!(at("-1.01").unwrap_err().kind(), FailureKind::BranchPoint);
    assert_eq!(
        sum.value_f64(-2.0).unwrap_err().kind(),
        FailureKind::BranchPoint
    );
}

#[test]
fn sums_complex_series_and_those_of_one_sign() {
    let sum = fit(&binomial(&exact("1+0.25i"), "1/3", 16), &Settings::new());
    let value = sum.value(&exact("10"), Digits::DOUBLE).unwrap();
    close(value.to_c64(), Complex64::new(11.0, 2.5).cbrt(), 1e-5);

    let sum = fit(&binomial(&exact("-1"), "1/3", 16), &Settings::new());
    close(sum.value_f64(-26.0).unwrap(), 3.0, 1e-5);
    assert_eq!(
        sum.growth(Digits::DOUBLE).unwrap_err().kind(),
        FailureKind::BranchPoint
    );
}

#[test]
fn claims_no_power_law_for_a_logarithm() {
    let series: Vec<_> = (0..=20)
        .map(|n| Exact::ratio(1 - 2 * (n % 2), n + 1).unwrap())
        .collect();
    let sum = fit(&series, &Settings::new());
    close(sum.value_f64(10.0).unwrap(), 11_f64.ln() / 10.0, 1e-6);
    assert_eq!(
        sum.growth(Digits::DOUBLE).unwrap_err().kind(),
        FailureKind::NoConvergence
    );
}

/// Σ (−1)ⁿ (σn)! xⁿ falls as ln x / x for σ = 1, and as x^(−1/σ) above.
#[test]
fn claims_no_wrong_exponent_for_factorial_series() {
    for sigma in [1, 3, 4] {
        let mut series = vec![Exact::one()];
        for n in 0..20 {
            let factor: i64 = (1..=sigma).map(|j| sigma * n + j).product();
            series.push(&series[n as usize] * Exact::from(-factor));
        }
        for order in [8, 12, 20] {
            match fit(&series[..=order], &Settings::new()).growth(Digits::DOUBLE) {
                Ok(growth) => close(growth.exponent.to_c64(), -1.0 / sigma as f64, 1e-15),
                Err(failure) => assert_eq!(failure.kind(), FailureKind::NoConvergence),
            }
        }
    }
}

#[test]
fn the_step_at_infinity_sets_alpha() {
    let mut settings = told(Some("1/3"), None);
    settings.step_at_infinity = Some(exact("1/3"));
    assert!(
        fit(&oscillator()[..9], &settings)
            .label()
            .contains("α = 3,")
    );
}

#[test]
fn samples_follow_the_exact_path() {
    let mut series = oscillator()[..=10].to_vec();
    let sum = fit(&series, &Settings::new());
    series[3] = &series[3] * exact("1.00001");
    let sample: Vec<_> = series.iter().map(Exact::to_f64).collect();
    let [Outcome::Found(quick)] =
        (sum.refit(false).unwrap().solve)(&sample, &[Quantity::Value(5.0)])[..]
    else {
        panic!("the sample has no value");
    };
    let moved = sum.refit_exactly(&series).unwrap().unwrap();
    let central = sum.value_f64(5.0).unwrap();
    close(
        quick.value() - central,
        moved.value_f64(5.0).unwrap() - central,
        1e-6,
    );
}

#[test]
fn refuses_what_is_past_its_limits() {
    let series = binomial(&Exact::one(), "1/3", 151);
    let cases = [
        (152, None, None),
        (9, Some("1e9"), None),
        (9, None, Some("0")),
        (9, None, Some("2i")),
    ];
    for (terms, nu, alpha) in cases {
        let failure = MappingMethod
            .fit(&series[..terms], &told(nu, alpha))
            .unwrap_err();
        assert_eq!(failure.kind(), FailureKind::Unsupported);
    }
}
