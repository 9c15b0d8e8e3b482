//! Seeded properties, on short series with many zeros so that blocks are common.

use proptest::prelude::*;
use resum_numeric::{Digits, Exact, Field, Number, Poly, solve};
use resum_pade::{Entry, Pade, PadeTable};

fn entries() -> impl Strategy<Value = (Vec<Exact>, usize, usize)> {
    let sparse = (-1..=1i64).prop_map(Exact::from);
    let dense = (-99..99i64, 1..30i64, -1..=1i64).prop_map(|(top, bottom, im)| {
        Exact::complex(&Exact::ratio(top, bottom).unwrap(), &im.into())
    });
    let real = dense.clone().prop_map(|term| term.re());
    let terms = prop_oneof![
        prop::collection::vec(sparse, 13),
        prop::collection::vec(dense, 13),
        prop::collection::vec(real, 13)
    ];
    (terms, 0..=6usize, 0..=6usize)
}

fn numbers(values: &[Exact], digits: Digits) -> Vec<Number> {
    values
        .iter()
        .map(|value| Number::from_exact(value, digits))
        .collect()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(3), failure_persistence: None, ..Default::default() })]

    #[test]
    fn re_expands_to_its_input_and_agrees_with_the_table((terms, l, m) in entries()) {
        let entry = PadeTable::new(&terms)?.entry(l, m);
        let Ok(pade) = Pade::new(&terms, l, m) else {
            prop_assert!(matches!(entry, Some(Entry::DoesNotExist { .. })), "{entry:?}");
            return Ok(());
        };
        let degrees = pade.degrees();
        prop_assert_eq!(entry, Some(if degrees == (l, m) { Entry::Exists } else { Entry::Reduces { degrees } }));
        let digits = Digits::new(40)?;
        prop_assert_eq!(pade.coefficients(l + m, digits)?, numbers(&terms[..=l + m], digits));
    }

    #[test]
    fn agrees_with_the_linear_equations((terms, l, m) in entries()) {
        let term = |n: usize, k: usize| n.checked_sub(k).map_or_else(Exact::zero, |index| terms[index].clone());
        let rows = (l + 1..=l + m).map(|n| (1..=m).map(|k| term(n, k)).collect());
        if let Some(rest) = solve(rows.collect(), (l + 1..=l + m).map(|n| -term(n, 0)).collect()) {
            let expected = Poly::new([vec![Exact::one()], rest].concat());
            prop_assert_eq!(Poly::new(Pade::new(&terms, l, m)?.exact()?.1), expected);
        }
    }

    #[test]
    fn rescaling_changes_nothing((terms, l, m) in entries(), power in prop::sample::select(&[-300i64, -6, 6, 300][..])) {
        let unit = Exact::from(10).powi(power).unwrap();
        let scaled: Vec<_> = terms.iter().zip(1..).map(|(term, n)| term * unit.powi(n).unwrap()).collect();
        let x = Exact::ratio(37, 101).unwrap();
        let (plain, scaled) = (Pade::new(&terms, l, m), Pade::new(&scaled, l, m));
        prop_assert_eq!(plain.as_ref().err(), scaled.as_ref().err());
        if let (Ok(plain), Ok(scaled)) = (plain, scaled) {
            let (p, q) = plain.exact()?;
            let expected = Poly::new(p).evaluate(&x).over(&Poly::new(q).evaluate(&x)).unwrap() * &unit;
            let digits = Digits::new(30)?;
            prop_assert_eq!(scaled.value(&x.over(&unit).unwrap(), digits)?, Number::from_exact(&expected, digits));
            let marks = |pade: &Pade| pade.poles(digits).map(|poles| poles.iter().map(|pole| pole.is_spurious).collect::<Vec<_>>());
            prop_assert_eq!(marks(&plain)?, marks(&scaled)?);
        }
    }

    #[test]
    fn terms_of_wildly_different_sizes_give_correct_digits(
        terms in prop::collection::vec((prop::sample::select(&[-1i64, 1, 3][..]), prop::sample::select(&[-300i64, -210, -60, 0, 60, 210][..])), 5..8),
    ) {
        let terms: Vec<_> = terms.iter().map(|&(size, power)| Exact::from(size) * Exact::from(2).powi(power).unwrap()).collect();
        if let Ok(pade) = Pade::diagonal(&terms) {
            let ((p, q), digits) = (pade.exact()?, Digits::new(3)?);
            let x = Exact::ratio(5, 7).unwrap();
            let expected = Poly::new(p).evaluate(&x).over(&Poly::new(q).evaluate(&x)).unwrap();
            let error = pade.value(&x, digits)?.to_exact().unwrap() - &expected;
            prop_assert!(error.log2_abs() < expected.log2_abs() - 10.0);
        }
    }

    #[test]
    fn doubles_agree_with_certified_digits((terms, l, m) in entries(), x in -3.0..3.0f64) {
        if let Ok(pade) = Pade::new(&terms.iter().map(Exact::re).collect::<Vec<_>>(), l, m) {
            let certified = pade.taylor_at(&Exact::from_f64(x).unwrap(), 1, Digits::DOUBLE)?;
            for (quick, slow) in pade.value_and_slope_f64(x)?.into_iter().zip(certified) {
                prop_assert!((quick - slow.to_c64().re).abs() <= 1e-12 * quick.abs());
            }
        }
    }
}
