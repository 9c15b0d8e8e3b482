//! The physical singularity and its intervals.

use resum_corpus::CRITICAL_FAMILIES;
use resum_study::{Exact, Method, Singularity, Study};

use crate::{assert_holds, built_in, study, summary};

fn singularity(study: Study) -> Option<Singularity> {
    study.fit().unwrap().summary(&[], 0).unwrap().singularity
}

/// The series that starts at 1 and whose term in x^(2k) is that before it over −`divisor(k)`.
fn even(order: usize, divisor: fn(i64) -> i64) -> Study {
    let mut terms = vec![Exact::one(), Exact::zero()];
    for k in 1..=order / 2 {
        let next = &terms[2 * k - 2] * Exact::ratio(-1, divisor(k as i64)).unwrap();
        terms.extend([next, Exact::zero()]);
    }
    Study::new(&terms[..=order])
}

#[test]
fn a_zero_is_no_singularity() {
    let cosine: fn(i64) -> i64 = |k| 2 * k * (2 * k - 1);
    for divisor in [cosine, |k| 2 * k * (2 * k + 1), |k| 4 * k * k] {
        for order in [4, 8, 11, 12, 16] {
            for method in [Method::Auto, Method::Factor, Method::Differential] {
                let found = singularity(even(order, divisor).method(method));
                assert!(found.is_none(), "{method} at order {order}: {found:?}");
            }
        }
    }
}

#[test]
fn a_logarithm_at_a_zero_is_a_singularity() {
    // 1 + (1 − x) ln(1 − x).
    let found = singularity(study("1 -1 1/2 1/6 1/12 1/20 1/30 1/42 1/56 1/72 1/90")).unwrap();
    assert_holds(&found.position, 1.0, 1e-9);
    assert_holds(&found.exponent, -1.0, 1e-9);
    assert!(found.amplitude.is_none());
}

#[test]
fn intervals_hold_on_series_that_no_fit_has_seen() {
    let (mut held, mut all) = (0, 0);
    for family in CRITICAL_FAMILIES {
        let draw = family.draw(1_000_000).unwrap();
        for order in [15, 32] {
            let Some(found) = singularity(Study::new(&draw.coefficients[..=order])) else {
                continue;
            };
            let amplitude = found.amplitude_estimate.zip(draw.amplitude);
            let law = [
                (found.position, draw.position),
                (found.exponent, draw.exponent),
            ];
            for (estimate, truth) in law.into_iter().chain(amplitude) {
                all += 1;
                held += usize::from(estimate.interval.unwrap().contains(truth));
            }
        }
    }
    assert!(all >= 40 && 10 * held >= 9 * all, "{held} of {all}");
}

#[test]
fn both_reports_use_every_term_of_a_long_series() {
    let draw = CRITICAL_FAMILIES[1].draw(1_000_000).unwrap();
    let position = |study: Study| singularity(study).unwrap().position;
    let all = Study::new(&draw.coefficients);
    let (short, long) = (position(all.clone().order(40)), position(all.clone()));
    assert_holds(&long, draw.position, 1e-5);
    assert!(long.truncation < short.truncation);
    assert_eq!(position(all.method(Method::Differential)).value, long.value);
}

#[test]
fn the_amplitude_has_the_noise_of_the_coefficients() {
    for method in [Method::Auto, Method::Factor] {
        let found = summary(built_in("hard-spheres").method(method).order(7), "0.1");
        let amplitude = found.singularity.unwrap().amplitude_estimate.unwrap();
        let (noise, whole) = (amplitude.noise.unwrap(), amplitude.interval.unwrap());
        assert!(0.0 < noise.interval.half_width());
        assert!(noise.interval.half_width() < whole.half_width());
    }
}
