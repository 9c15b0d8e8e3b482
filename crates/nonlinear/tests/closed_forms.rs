//! Sums that are known in closed form, and what every method must do.

// Expected values may come from the system's maths library.
#![allow(clippy::disallowed_methods)]

use resum_method::member::{Point, Variant};
use resum_method::sampling::{Outcome, Quantity};
use resum_method::{Approximant, FailureKind, Settings, Summation, conformance};
use resum_nonlinear::NonlinearMethod;
use resum_numeric::{Digits, Exact, Field};
use resum_series::Series;

const VARIANTS: [Variant; 3] = [Variant::Listed(0), Variant::Listed(1), Variant::Listed(2)];

fn ratio(top: i64, bottom: i64) -> Exact {
    Exact::ratio(top, bottom).unwrap()
}

/// The series from 1 on whose term n is `step(n)` times the one before.
fn by_ratios(order: i64, step: impl Fn(i64) -> Exact) -> Vec<Exact> {
    let mut terms = vec![Exact::one()];
    for n in 1..=order {
        terms.push(terms.last().unwrap() * step(n));
    }
    terms
}

/// The series of f′ = a + b f + c f².
fn riccati(start: Exact, [a, b, c]: [i64; 3], order: usize) -> Vec<Exact> {
    let mut f = vec![start];
    for n in 0..order {
        let square = (0..=n).fold(Exact::zero(), |sum, k| sum + &f[k] * &f[n - k]);
        let slope =
            ratio(if n == 0 { a } else { 0 }, 1) + &f[n] * ratio(b, 1) + square * ratio(c, 1);
        f.push(slope * ratio(1, n as i64 + 1));
    }
    f
}

/// (1 + x)^(1/3) + (1 + x/2)^(1/5) + (1 + x/3)^(−1/7), which solves none of the equations.
fn three_powers(order: i64) -> (Vec<Exact>, impl Fn(f64) -> f64) {
    let binomial = |root: i64, radius: i64| {
        Series::new(by_ratios(order, |n| {
            ratio(1 - root * (n - 1), root * n * radius)
        }))
        .unwrap()
    };
    let sum = binomial(3, 1).plus(&binomial(5, 2)).plus(&binomial(-7, 3));
    let value =
        |x: f64| (1.0 + x).cbrt() + (1.0 + x / 2.0).powf(0.2) + (1.0 + x / 3.0).powf(-1.0 / 7.0);
    (sum.into_coefficients(), value)
}

fn fit(series: &[Exact], variant: Variant) -> Box<dyn Approximant> {
    NonlinearMethod
        .fit_variant(series, &Settings::new(), variant)
        .unwrap()
}

#[track_caller]
fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!(
        (found / expected - 1.0).abs() < tolerance,
        "{found} against {expected}"
    );
}

#[test]
fn it_conforms() {
    conformance::check(&NonlinearMethod).unwrap();
}

#[test]
fn the_tangent_is_followed_through_its_poles() {
    let series = riccati(Exact::zero(), [1, 0, 1], 31);
    let fitted = fit(&series[..=23], Variant::Default);
    assert!(fitted.is_exact());
    for x in [0.3, -1.5, 2.0, 5.0] {
        assert_near(fitted.value_f64(x).unwrap(), x.tan(), 1e-12);
    }
    let predicted = fitted.coefficients(31, Digits::DOUBLE).unwrap();
    assert_near(predicted[31].to_c64().re, series[31].to_f64(), 1e-14);
}

#[test]
fn the_logistic_curve_saturates() {
    for variant in VARIANTS {
        let fitted = fit(&riccati(ratio(1, 5), [0, 1, -1], 16), variant);
        for x in [-6.0, 2.0, 20.0_f64] {
            assert_near(
                fitted.value_f64(x).unwrap(),
                1.0 / (1.0 + 4.0 * (-x).exp()),
                1e-12,
            );
        }
    }
}

#[test]
fn lambert_w_is_found_up_to_its_branch_point() {
    let mut series = by_ratios(11, |n| -ratio(n + 1, n).powi(n - 1).unwrap());
    series.insert(0, Exact::zero());
    let fitted = fit(&series, Variant::Default);
    for w in [-0.9, 0.1, 1.0, 10.0_f64] {
        assert_near(fitted.value_f64(w * w.exp()).unwrap(), w, 1e-12);
    }
    assert_eq!(
        fitted.value_f64(-0.5).unwrap_err().kind(),
        FailureKind::BranchPoint
    );
}

#[test]
fn algebraic_functions_are_recognised() {
    for variant in VARIANTS {
        let geometric = fit(&by_ratios(12, |_| ratio(-1, 1)), variant);
        assert_near(geometric.value_f64(9.0).unwrap(), 0.1, 1e-12);
        let root = fit(&by_ratios(14, |n| ratio(3 - 2 * n, 2 * n)), variant);
        assert_near(root.value_f64(99.0).unwrap(), 10.0, 1e-12);
    }
}

#[test]
fn eulers_series_has_its_borel_sum_only_where_that_is_unique() {
    let fitted = fit(&by_ratios(14, |n| ratio(-n, 1)), Variant::Default);
    // ∫ e^−t / (1 + t) dt by Simpson's rule.
    let step = 1.0 / 2048.0;
    let at = |t: f64| (-t).exp() / (1.0 + t);
    let panels = (0..40 * 2048).map(|k| f64::from(k) * step);
    let sum: f64 = panels
        .rev()
        .map(|t| at(t) + 4.0 * at(t + step / 2.0) + at(t + step))
        .sum();
    assert_near(fitted.value_f64(1.0).unwrap(), sum * step / 6.0, 1e-12);
    assert!(fitted.value_f64(-1.0).is_err());
}

#[test]
fn an_unrecognised_function_is_continued_with_a_scatter() {
    let (series, sum) = three_powers(16);
    for variant in VARIANTS {
        let fitted = fit(&series, variant);
        let reading = fitted.read(Point::Double(4.0)).unwrap();
        assert!(!fitted.is_exact());
        assert_near(reading.value.re, sum(4.0), 1e-6);
        assert!((1e-13..1e-5).contains(&reading.scatter.unwrap()));
        assert!(fitted.value_f64(-1.5).is_err());
    }
}

#[test]
fn no_equation_is_recognised_by_accident() {
    // Short series leave conditions that are empty, and long ones exhaust the digits.
    for order in 4..=40 {
        let (series, _) = three_powers(order);
        for variant in VARIANTS {
            let fitted = NonlinearMethod.fit_variant(&series, &Settings::new(), variant);
            assert!(
                !fitted.is_ok_and(|fitted| fitted.is_exact()),
                "{variant:?} at order {order}"
            );
        }
    }
}

#[test]
fn the_sign_of_x_does_not_matter() {
    let (series, _) = three_powers(12);
    let mirror = |(n, a): (i64, &Exact)| a * ratio(-3, 7).powi(n).unwrap();
    let mirrored: Vec<_> = (0..).zip(&series).map(mirror).collect();
    for variant in VARIANTS {
        let value = |series, x| fit(series, variant).value_f64(x).unwrap();
        assert_near(value(&mirrored, -7.0), value(&series, 3.0), 1e-11);
    }
}

#[test]
fn a_known_exponent_helps_far_out() {
    let (series, sum) = three_powers(12);
    let mut settings = Settings::new();
    let error = |settings: &Settings| {
        let fitted = NonlinearMethod.fit(&series, settings).unwrap();
        (fitted.value_f64(100.0).unwrap() - sum(100.0)).abs()
    };
    let untold = error(&settings);
    settings.exponent_at_infinity = Some(ratio(1, 3));
    assert!(error(&settings) < untold);
}

#[test]
fn what_it_cannot_take_is_refused() {
    let kind = |series: &[Exact]| {
        NonlinearMethod
            .fit(series, &Settings::new())
            .unwrap_err()
            .kind()
    };
    assert_eq!(kind(&three_powers(3).0), FailureKind::TooFewTerms);
    assert_eq!(kind(&three_powers(41).0), FailureKind::Unsupported);
    assert_eq!(kind(&vec![Exact::i(); 9]), FailureKind::Unsupported);
}

#[test]
fn a_value_does_not_depend_on_the_points_before_it() {
    let (series, _) = three_powers(10);
    let points = [-0.9, 0.2, 3.0, 40.0, 500.0];
    for variant in VARIANTS {
        let shared = fit(&series, variant);
        for &x in points.iter().rev() {
            assert_eq!(
                shared.value_f64(x).ok(),
                fit(&series, variant).value_f64(x).ok()
            );
        }
    }
}

#[test]
fn a_representative_follows_a_sample() {
    let (series, sum) = three_powers(13);
    // The sample is the series of 3 f(1.1 x).
    let scaled = |(a, n): (&Exact, i32)| 3.0 * a.to_f64() * 1.1f64.powi(n);
    let sample = Vec::from_iter(series.iter().zip(0..).map(scaled));
    for variant in VARIANTS {
        let reading = fit(&series[..=12], variant)
            .read(Point::Double(2.0))
            .unwrap();
        let single = fit(&series[..=12], reading.representative.unwrap());
        let predicted = single.coefficients(13, Digits::DOUBLE).unwrap();
        assert_near(predicted[13].to_c64().re, series[13].to_f64(), 1e-4);
        let asked = [Quantity::Value(2.0), Quantity::Coefficient(13)];
        let outcomes = (single.refit(false).unwrap().solve)(&sample[..=12], &asked);
        let [Outcome::Found(value), Outcome::Found(next)] = outcomes[..] else {
            panic!("{outcomes:?}");
        };
        assert_near(value.value(), 3.0 * sum(2.2), 1e-5);
        assert_near(next.value(), sample[13], 1e-4);
    }
}
