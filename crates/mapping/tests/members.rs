//! The quick variants that `auto` combines, against closed forms.

// Expected values may come from the system's maths library.
#![allow(clippy::disallowed_methods)]

use resum_mapping::method::{MAPPED_BOREL, MAPPED_PADE, MappingMethod};
use resum_method::member::Variant;
use resum_method::sampling::{Outcome, Quantity};
use resum_method::{Settings, Summation};
use resum_numeric::Exact;

/// The series through order 20 whose a_(n+1)/a_n is `ratio`(n).
fn series(ratio: impl Fn(i64) -> (i64, i64)) -> Vec<Exact> {
    let mut terms = vec![Exact::one()];
    for n in 0..20 {
        let (top, bottom) = ratio(n);
        terms.push(&terms[n as usize] * Exact::ratio(top, bottom).unwrap());
    }
    terms
}

/// ∫ exp(−s² − x s⁴) ds / √π, in units of x that are `unit` times larger.
fn quartic(unit: i64) -> Vec<Exact> {
    series(|n| (-unit * (4 * n + 1) * (4 * n + 3), 4 * (n + 1)))
}

fn value(series: &[Exact], nu: Option<Exact>, variant: Variant, x: f64) -> f64 {
    let mut settings = Settings::new();
    settings.exponent_at_infinity = nu;
    let fitted = MappingMethod.fit_variant(series, &settings, variant);
    fitted.unwrap().value_f64(x).unwrap()
}

#[test]
fn the_quartic_integral_is_summed_at_strong_coupling() {
    let nodes = (-2000..=2000).map(|j| f64::from(j) / 500.0);
    let sum: f64 = nodes.map(|s| (-s * s - 10.0 * s.powi(4)).exp()).sum();
    let truth = sum / 500.0 / std::f64::consts::PI.sqrt();
    for variant in [MAPPED_PADE, MAPPED_BOREL] {
        for (nu, tolerance) in [(Exact::ratio(-1, 4), 1e-6), (None, 1e-4)] {
            let found = value(&quartic(1), nu, variant, 10.0);
            assert!(
                (found / truth - 1.0).abs() < tolerance,
                "{variant:?}: {found} against {truth}"
            );
        }
    }
}

#[test]
fn a_logarithm_is_summed_far_outside_its_radius() {
    let found = value(&series(|n| (-n - 1, n + 2)), None, MAPPED_PADE, 20.0);
    assert!((20.0 * found / 21f64.ln() - 1.0).abs() < 1e-7, "{found}");
}

#[test]
fn the_unit_of_x_does_not_matter() {
    for variant in [MAPPED_PADE, MAPPED_BOREL] {
        let at = |unit, x| value(&quartic(unit)[..=10], None, variant, x);
        assert!(
            (at(1, 21.0) / at(7, 3.0) - 1.0).abs() < 1e-12,
            "{variant:?}"
        );
    }
}

#[test]
fn series_that_do_not_suit_are_refused() {
    let refuses = |series: &[Exact], variant| {
        MappingMethod
            .fit_variant(series, &Settings::new(), variant)
            .is_err()
    };
    assert!(refuses(&series(|n| (-n - 1, n + 2)), MAPPED_BOREL));
    assert!(refuses(&quartic(-1), MAPPED_PADE));
    assert!(refuses(&quartic(1)[..3], MAPPED_PADE));
    assert!(refuses(&vec![Exact::zero(); 9], MAPPED_PADE));
}

#[test]
fn a_sample_is_summed_with_the_same_maps() {
    let series = &quartic(1)[..=12];
    // The sample is the series of 3 f(1.01 x).
    let scaled = |(a, n): (&Exact, i32)| 3.0 * a.to_f64() * 1.01f64.powi(n);
    let sample = Vec::from_iter(series.iter().zip(0..).map(scaled));
    let nodes = (-4000..=4000).map(|j| f64::from(j) / 500.0);
    let sum: f64 = nodes.map(|s| (-s * s - 0.101 * s.powi(4)).exp()).sum();
    let truth = 3.0 * sum / 500.0 / std::f64::consts::PI.sqrt();
    for variant in [MAPPED_PADE, MAPPED_BOREL] {
        let fitted = MappingMethod.fit_variant(series, &Settings::new(), variant);
        let refit = fitted.unwrap().refit(false).unwrap();
        let outcomes = (refit.solve)(&sample, &[Quantity::Value(0.1)]);
        let close = |found: f64| (found / truth - 1.0).abs() < 1e-6;
        assert!(
            matches!(outcomes[..], [Outcome::Found(found)] if close(found.value())),
            "{outcomes:?}"
        );
    }
}
