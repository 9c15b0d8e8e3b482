//! Seeded properties.

use proptest::prelude::*;
use resum_factor::{Factor, FactorError, FactorOptions, ValueError};
use resum_numeric::{Digits, Exact, Field, Number};
use resum_series::Series;

fn ratio(top: i64, bottom: i64) -> Exact {
    Exact::ratio(top, bottom).unwrap()
}

/// Distinct (A, n), real or in conjugate pairs.
fn factors() -> impl Strategy<Value = Vec<(Exact, Exact)>> {
    let nonzero = || prop_oneof![-12..0i64, 1..12i64];
    prop::collection::btree_map((nonzero(), 0..3i64), (nonzero(), -2..3i64), 1..5).prop_map(
        |drawn| {
            let signed = drawn
                .into_iter()
                .flat_map(|(a, n)| [1, -1].map(|sign| (a, n, sign)));
            let kept = signed.filter(|(a, _, sign)| a.1 != 0 || *sign == 1);
            let complex = |re, im: i64| Exact::complex(&re, &im.into());
            kept.map(|(a, n, sign)| {
                (
                    complex(ratio(a.0, 5), sign * a.1),
                    complex(ratio(n.0, 3), sign * n.1 * a.1),
                )
            })
            .collect()
        },
    )
}

fn expand(factors: &[(Exact, Exact)], order: usize) -> Series<Exact> {
    factors
        .iter()
        .fold(Series::constant(Exact::one(), order), |product, (a, n)| {
            let base = Series::variable(a.inverse().unwrap(), order).scaled(a);
            product.times(&base.pow(n).unwrap())
        })
}

fn numbers(values: &[Exact], digits: Digits) -> Vec<Number> {
    values
        .iter()
        .map(|value| Number::from_exact(value, digits))
        .collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: prop::test_runner::RngSeed::Fixed(4), failure_persistence: None, ..Default::default() })]

    #[test]
    fn recovers_random_factors(built in factors(), surplus in 0..4usize) {
        let digits = Digits::new(30)?;
        let factor = Factor::new(expand(&built, 2 * built.len() + surplus).coefficients())?;
        let found = factor.form(digits)?.factors;
        prop_assert_eq!(found.len(), built.len());
        for (a, n) in &built {
            let wanted = (Number::from_exact(a, digits), Number::from_exact(n, digits), n.is_integer());
            prop_assert!(found.iter().any(|f| (f.a.clone(), f.n.clone(), f.is_integer) == wanted), "{wanted:?} in {found:?}");
        }
    }

    #[test]
    fn recovers_an_exponential_beside_the_factors(built in factors(), pole in -3..4i64, power in 1..3i64, x in 0.0..0.3f64) {
        let order = 2 * built.len() + 6;
        let argument = expand(&[(ratio(2 * pole + 1, 4), (-power).into())], order).times(&Series::variable(Exact::zero(), order));
        let factor = Factor::new(expand(&built, order).times(&argument.exp()?).coefficients())?;
        let logarithm: f64 = built.iter().map(|(a, n)| (n.to_c64() * (1.0 + a.to_c64() * x).ln()).re).sum();
        let expected = (logarithm + x * (1.0 + (2 * pole + 1) as f64 * x / 4.0).powi(-power as i32)).exp();
        prop_assert!((factor.value_f64(x)? / expected - 1.0).abs() < 1e-12);
    }

    #[test]
    fn re_expands_to_its_input_and_always_answers(terms in prop::collection::vec(-2..=2i64, 1..12), nu in prop::option::of(-2..3i64), x_c in prop::option::of(1..3i64), x in -4..5i64) {
        let terms: Vec<Exact> = terms.into_iter().map(Exact::from).collect();
        let options = nu.into_iter().fold(FactorOptions::new(), FactorOptions::exponent_at_infinity);
        let options = x_c.into_iter().fold(options, FactorOptions::singularity);
        let digits = Digits::new(25)?;
        match options.fit(&terms) {
            Ok(factor) => {
                prop_assert_eq!(factor.coefficients(terms.len() - 1, digits)?, numbers(&terms, digits));
                let at_x = factor.taylor_at(&ratio(x, 2), 2, digits);
                prop_assert!(!matches!(at_x, Err(ValueError::Precision(_))), "{at_x:?}");
                prop_assert!(at_x.iter().flatten().all(Number::is_real));
                factor.singularity(digits)?;
                let exponent = factor.asymptote(digits)?.and_then(|asymptote| asymptote.exponent.to_f64());
                prop_assert!(nu.is_none_or(|nu| exponent == Some(nu as f64)));
            }
            Err(FactorError::DoesNotExist { nearest, .. }) => {
                let longer = [terms, (3..40).map(Exact::from).collect()].concat();
                for order in nearest {
                    let absent = matches!(options.clone().order(order).fit(&longer), Err(FactorError::DoesNotExist { .. }));
                    prop_assert!(!absent, "order {order}");
                }
            }
            Err(_) => prop_assert!(nu.is_some() || x_c.is_some()),
        }
    }

    #[test]
    fn doubles_agree_with_certified_digits(built in factors(), x in -0.4..0.4f64) {
        let factor = Factor::new(expand(&built, 2 * built.len()).coefficients())?;
        let certified = factor.taylor_at(&Exact::from_f64(x).unwrap(), 1, Digits::DOUBLE)?;
        for (quick, slow) in factor.value_and_slope_f64(x)?.into_iter().zip(certified) {
            prop_assert!((quick - slow.to_c64().re).abs() <= 1e-12 * quick.abs());
        }
    }
}
