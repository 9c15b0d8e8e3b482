//! The method as `resum sum` uses it.

use resum_differential::method::{DifferentialMethod, EQUATION, INHOMOGENEOUS};
use resum_method::{Setting, Settings, Summation};
use resum_numeric::Field;

use crate::series::*;

#[test]
fn the_choice_depends_on_neither_the_sign_nor_the_unit_of_x() {
    let all = [
        built_in("hard-spheres"),
        built_in("saw-square"),
        lambert(11),
    ];
    for series in all
        .iter()
        .flat_map(|all| (5..=10).map(|order| &all[..=order]))
    {
        let plain = fit(series);
        for unit in ["-1", "3", "-1e-7"] {
            let other = fit(&rescaled(series, unit));
            assert_eq!(plain.shape(), other.shape(), "{unit}");
            let x = exact("1/8").over(&exact(unit)).unwrap();
            let at = |fit: &resum_differential::Differential, x| {
                fit.value(x, digits(20)).ok().map(|value| value.to_string())
            };
            assert_eq!(at(&plain, &exact("1/8")), at(&other, &x));
        }
    }
}

#[test]
fn a_defect_is_marked_and_never_reported() {
    const CRITICAL: f64 = 0.379_052_277_755;
    let (walks, mut defects) = (built_in("saw-square"), 0);
    for (degree, right_side) in (4..=7).flat_map(|degree| (0..4).map(move |p| (degree, p))) {
        let mut settings = Settings::new();
        settings.set(EQUATION, Setting::Counts(vec![degree; 3]));
        settings.set(INHOMOGENEOUS, Setting::Counts(vec![right_side]));
        let order = DifferentialMethod.order_picked(&walks, &settings).unwrap();
        let fitted = DifferentialMethod.fit(&walks[..=order], &settings).unwrap();
        let position = fitted.singularity(digits(10)).unwrap().position.to_c64().re;
        for point in fitted.singularities() {
            let at = point.position;
            assert!(
                (position - CRITICAL).abs() < (at - CRITICAL).norm() + 1e-9,
                "{degree}, {right_side}: {position} is reported, but {at} is nearer"
            );
            if at.im == 0.0 && (0.0..position - 1e-9).contains(&at.re) {
                assert!(point.spurious, "{at}");
                defects += 1;
            }
        }
    }
    assert!(defects > 0);
}

#[test]
fn a_branch_point_met_once_blocks_only_the_points_behind_it() {
    // 1/√(1 − 4x)
    let series = ["1", "2", "6", "20", "70", "252", "924"].map(exact);
    let fitted = DifferentialMethod.fit(&series, &Settings::new()).unwrap();
    let at = |x| fitted.value(&exact(x), digits(20));
    let first = at("1").unwrap_err();
    assert_eq!(first.kind(), resum_method::FailureKind::BranchPoint);
    assert_eq!(at("2").unwrap_err(), first);
    for (x, truth) in [("3/16", 2.0), ("-2", 1.0 / 3.0)] {
        assert!((at(x).unwrap().to_c64().re - truth).abs() < 1e-15);
    }
}
