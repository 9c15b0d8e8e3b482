use resum_eos::{Equation, Isotherm, Thermodynamics};
use resum_numeric::Number;

use crate::{Undeclared, VanDerWaals, assert_close, digits, exact};

#[test]
fn hard_rods_have_one_density_at_any_positive_pressure() {
    let rods = Equation::named("hard-rods-exact").unwrap();
    let branch = Thermodynamics::new(&rods)
        .unwrap()
        .branch(f64::INFINITY)
        .unwrap();
    assert_eq!(branch.spinodal(), None);
    assert_eq!(branch.densities(-1.0).unwrap(), []);
    for pressure in [0.0, 1e-300, 1e-8, 0.5, 7.0, 1e12] {
        let [root] = branch.densities(pressure).unwrap().try_into().unwrap();
        assert!(root.stable);
        assert_close(root.x, pressure / (1.0 + pressure), 1e-15);
    }
    for (pressure, x) in [
        ("0", "0"),
        ("1/2", "1/3"),
        ("1e12", "1000000000000/1000000000001"),
    ] {
        let root = branch.densities(exact(pressure).to_f64()).unwrap()[0];
        let precise = branch.precise_density(&exact(pressure), &root, digits(50));
        assert_eq!(precise.unwrap(), Number::from_exact(&exact(x), digits(50)));
        branch
            .precise_density(&exact("3"), &root, digits(50))
            .unwrap_err();
    }
}

/// The densities solve x³ − x² + t(1 + P)x − tP = 0; with roots 0.1, 0.3 and 0.6 that gives
/// t = 0.252 and P = 1/14.
#[test]
fn a_van_der_waals_loop_has_three_densities() {
    let branch = Thermodynamics::new(&VanDerWaals(0.252))
        .unwrap()
        .branch(1.0)
        .unwrap();
    let roots = branch.densities(1.0 / 14.0).unwrap();
    assert_eq!(roots.len(), 3);
    for (root, (x, stable)) in roots
        .iter()
        .zip([("0.1", true), ("0.3", false), ("0.6", true)])
    {
        assert_close(root.x, exact(x).to_f64(), 1e-14);
        assert_eq!(root.stable, stable);
        let precise = branch.precise_density(&exact("1/14"), root, digits(40));
        assert_eq!(precise.unwrap(), Number::from_exact(&exact(x), digits(40)));
    }
    assert_eq!(branch.densities(1.0).unwrap().len(), 1);
}

#[test]
fn a_liquid_under_tension_has_two_densities() {
    let branch = Thermodynamics::new(&VanDerWaals(0.1))
        .unwrap()
        .branch(1.0)
        .unwrap();
    let stability = |p| {
        branch
            .densities(p)
            .unwrap()
            .iter()
            .map(|root| root.stable)
            .collect::<Vec<_>>()
    };
    assert_eq!(stability(-0.5), [false, true]);
    assert_eq!(stability(0.0), [true, false, true]);
}

/// The spinodal is at t = 2x(1 − x)².
#[test]
fn the_spinodal_is_found_right_up_to_the_critical_point() {
    for x in [1e-7, 0.1, 0.3, 0.3333, 0.33333] {
        let isotherm = VanDerWaals(2.0 * x * (1.0 - x) * (1.0 - x));
        let branch = Thermodynamics::new(&isotherm).unwrap().branch(1.0).unwrap();
        assert_close(branch.spinodal().unwrap(), x, 1e-9);
    }
    let supercritical = Thermodynamics::new(&VanDerWaals(0.2962963)).unwrap();
    assert_eq!(supercritical.branch(1.0).unwrap().spinodal(), None);

    let branch = Thermodynamics::new(&VanDerWaals(0.162))
        .unwrap()
        .branch(1.0)
        .unwrap();
    let precise = branch.precise_spinodal(digits(40)).unwrap();
    assert_eq!(precise, Some(Number::from_exact(&exact("0.1"), digits(40))));
}

#[test]
fn the_search_stops_at_an_undeclared_singularity() {
    for alpha in [1.0, 2.0, 3.0, 0.5] {
        for x_c in [0.3, 0.5, 0.777] {
            let isotherm = Undeclared { x_c, alpha };
            let branch = Thermodynamics::new(&isotherm).unwrap().branch(1.0).unwrap();
            assert_close(branch.end(), x_c, 1e-12);
            assert_eq!(branch.spinodal(), None);
            assert_eq!(branch.densities(50.0).unwrap().len(), 1);
            assert_eq!(branch.densities(-50.0).unwrap(), []);
        }
    }
}

#[test]
fn the_search_keeps_to_its_limit() {
    let fluid = Thermodynamics::new(&Undeclared {
        x_c: 1.0,
        alpha: 1.0,
    })
    .unwrap();
    let branch = fluid.branch(0.5).unwrap();
    assert_eq!(branch.end(), 0.5);
    assert_eq!(branch.densities(1.01).unwrap(), []);
    branch.densities(f64::NAN).unwrap_err();
    for limit in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        fluid.branch(limit).unwrap_err();
    }
}

/// x·Z = x − 3x² + 2x³ vanishes at 0, 1/2 and 1.
#[test]
fn a_distant_limit_hides_no_loop() {
    struct Cubic;
    impl Isotherm for Cubic {
        fn z(&self, x: f64) -> Option<(f64, f64)> {
            Some((1.0 - 3.0 * x + 2.0 * x * x, 4.0 * x - 3.0))
        }
        fn singularity(&self) -> Option<f64> {
            None
        }
    }
    for limit in [2.0, 1e6, 1e300] {
        let branch = Thermodynamics::new(&Cubic).unwrap().branch(limit).unwrap();
        let roots = branch.densities(0.0).unwrap();
        assert_eq!(roots.len(), 3);
        for (root, x) in roots.iter().zip([0.0, 0.5, 1.0]) {
            assert_close(root.x, x, 1e-15);
        }
    }
}
