//! Closed forms and seeded identities of series algebra.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use resum_numeric::{Exact, Field};
use resum_series::{Series, SeriesError};

fn series(text: &str) -> Series<Exact> {
    Series::new(text.split(',').map(|term| term.parse().unwrap()).collect()).unwrap()
}

fn starting_with(constant: i64) -> impl Strategy<Value = Series<Exact>> {
    prop::collection::vec((-20..20i64, 1..9i64), 1..9).prop_map(move |terms| {
        let rest = terms
            .into_iter()
            .filter_map(|(top, bottom)| Exact::ratio(top, bottom));
        Series::new(std::iter::once(constant.into()).chain(rest).collect()).unwrap()
    })
}

#[test]
fn matches_closed_forms() {
    let half = Exact::ratio(1, 2).unwrap();
    assert_eq!(series("1,1,0,0,0").ln(), Ok(series("0,1,-1/2,1/3,-1/4")));
    assert_eq!(series("1,1,0,0").pow(&half), Ok(series("1,1/2,-1/8,1/16")));
    assert_eq!(series("0,1,1,0").pow(&2.into()), Ok(series("0,0,1,2")));
    assert_eq!(series("1,-1,-1,0,0,0").recip(), Ok(series("1,1,2,3,5,8")));
    assert_eq!(series("0,1,-1,0,0,0").revert(), Ok(series("0,1,1,2,5,14")));
    assert_eq!(
        series("1,2,3").evaluate(&half),
        Exact::ratio(11, 4).unwrap()
    );
    assert_eq!(series("1,1,1").times(&series("1,1")), series("1,2"));
}

#[test]
fn floats_take_any_constant_term() {
    let root = Series::variable(4.0, 2).pow(&0.5).unwrap();
    assert_eq!(root.coefficients(), [2.0, 0.25, -1.0 / 64.0]);
}

#[test]
fn says_why_there_is_no_result() {
    assert_eq!(Series::<f64>::new(vec![]), Err(SeriesError::Empty));
    assert_eq!(series("3").derivative(), Err(SeriesError::Empty));
    assert_eq!(series("0,1").ln(), Err(SeriesError::ZeroConstant));
    assert_eq!(
        series("0,1").pow(&(-1).into()),
        Err(SeriesError::ZeroConstant)
    );
    assert!(matches!(
        series("2,1").ln(),
        Err(SeriesError::Unrepresentable { .. })
    ));
    assert_eq!(series("1,1").revert(), Err(SeriesError::NonzeroConstant));
    assert_eq!(series("0,0,1").revert(), Err(SeriesError::NoLinearTerm));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..Default::default() })]

    #[test]
    fn exp_undoes_ln(f in starting_with(1)) {
        prop_assert_eq!(f.ln()?.exp()?, f);
    }

    #[test]
    fn a_cube_root_cubes_back(f in starting_with(1)) {
        let root = f.pow(&Exact::ratio(1, 3).unwrap())?;
        prop_assert_eq!(root.times(&root).times(&root), f);
    }

    #[test]
    fn division_undoes_multiplication(f in starting_with(0), g in starting_with(3)) {
        prop_assert_eq!(f.times(&g).over(&g)?, f.truncated(g.order()));
    }

    #[test]
    fn integration_undoes_differentiation(f in starting_with(0)) {
        prop_assert_eq!(f.derivative()?.integral(), f);
    }

    #[test]
    fn reversion_inverts_composition(f in starting_with(0)) {
        prop_assume!(!f.coefficients()[1].is_zero());
        prop_assert_eq!(f.compose(&f.revert()?)?, Series::variable(Exact::zero(), f.order()));
    }
}
