use resum_eos::{EosError, Equation, Isotherm, Thermodynamics};
use resum_numeric::{Exact, Field, Number};

use crate::{Undeclared, VanDerWaals, assert_close, digits, exact};

/// Carnahan–Starling's Z, Helmholtz energy, chemical potential and compressibility.
fn closed_forms(x: &Exact) -> [Exact; 4] {
    let polynomial = |terms: &[i64]| {
        let terms = terms.iter().rev();
        terms.fold(Exact::zero(), |sum, &term| sum * x + Exact::from(term))
    };
    let over_gap =
        |terms: &[i64], n: i64| polynomial(terms) * polynomial(&[1, -1]).powi(-n).unwrap();
    [
        over_gap(&[1, 1, 1, -1], 3),
        over_gap(&[0, 4, -3], 2),
        over_gap(&[0, 8, -9, 3], 3),
        over_gap(&[1, 4, 4, -4, 1], 4).inverse().unwrap(),
    ]
}

fn carnahan_starling() -> Equation {
    Equation::named("carnahan-starling").unwrap()
}

#[test]
fn carnahan_starling_at_four_tenths() {
    let state = Thermodynamics::new(&carnahan_starling())
        .unwrap()
        .state(0.4)
        .unwrap();
    assert_close(state.z, 6.925925926, 1e-10);
    assert_close(state.pressure, 0.4 * 6.925925926, 1e-10);
    assert_close(state.helmholtz.unwrap(), 3.111111111, 1e-10);
    assert_close(state.chemical_potential.unwrap(), 9.037037037, 1e-10);
    assert_close(state.compressibility.unwrap(), 0.04306220096, 1e-10);
}

#[test]
fn doubles_are_exact_at_zero_and_accurate_at_every_density() {
    let equation = carnahan_starling();
    let fluid = Thermodynamics::new(&equation).unwrap();
    for x in [0.0, 1e-300, 1e-17, 1e-9, 1e-4, 0.02, 0.03, 0.1, 0.5, 0.99] {
        let state = fluid.state(x).unwrap();
        let found = [
            Ok(state.z),
            state.helmholtz,
            state.chemical_potential,
            state.compressibility,
        ];
        for (found, expected) in found
            .into_iter()
            .zip(closed_forms(&Exact::from_f64(x).unwrap()))
        {
            let tolerance = if x == 0.0 { 0.0 } else { 1e-13 };
            assert_close(found.unwrap(), expected.to_f64(), tolerance);
        }
    }
}

#[test]
fn every_asked_digit_is_correct() {
    let equation = carnahan_starling();
    let fluid = Thermodynamics::new(&equation).unwrap();
    for (x, count) in [
        ("0", 30),
        ("1e-400", 30),
        ("1e-30", 5),
        ("0.4", 60),
        ("0.97", 25),
    ] {
        let (x, digits) = (exact(x), digits(count));
        let state = fluid.precise_state(&x, digits).unwrap();
        let expected = closed_forms(&x);
        assert_eq!(
            state.pressure,
            Number::from_exact(&(&x * &expected[0]), digits)
        );
        let found = [
            Ok(state.z),
            state.helmholtz,
            state.chemical_potential,
            state.compressibility,
        ];
        for (found, expected) in found.into_iter().zip(expected) {
            assert_eq!(found.unwrap(), Number::from_exact(&expected, digits));
        }
    }
}

#[test]
fn energy_is_right_where_z_returns_to_one() {
    let state = Thermodynamics::new(&VanDerWaals(0.25))
        .unwrap()
        .state(0.75)
        .unwrap();
    assert_eq!(state.z, 1.0);
    assert_close(state.helmholtz.unwrap(), 4_f64.ln() - 3.0, 1e-13);
    assert_close(state.chemical_potential.unwrap(), 4_f64.ln() - 3.0, 1e-13);
}

#[test]
fn nothing_is_integrated_through_a_known_pole() {
    let equation = carnahan_starling();
    let fluid = Thermodynamics::new(&equation).unwrap();
    let past = EosError::PastSingularity {
        x: 1.5,
        singularity: 1.0,
    };
    let state = fluid.state(1.5).unwrap();
    assert_eq!((state.z, state.helmholtz), (-11.0, Err(past.clone())));
    let state = fluid.precise_state(&exact("1.5"), digits(20)).unwrap();
    assert_eq!(state.chemical_potential, Err(past));
    assert_eq!(fluid.state(1.0), Err(EosError::NoValue { x: 1.0 }));
    assert_eq!(
        fluid.precise_state(&exact("1"), digits(20)),
        Err(EosError::NoValue { x: 1.0 })
    );
}

#[test]
fn nothing_is_integrated_through_an_undeclared_singularity() {
    for alpha in [1.0, 2.0, 3.0] {
        for (x_c, x) in [
            (0.5, 1.0),
            (0.25, 1.0),
            (0.3, 0.4),
            (0.1, 0.7),
            (0.3, 0.300001),
        ] {
            let isotherm = Undeclared { x_c, alpha };
            let energy = Thermodynamics::new(&isotherm)
                .unwrap()
                .state(x)
                .unwrap()
                .helmholtz;
            assert!(
                matches!(energy, Err(EosError::Integration { .. })),
                "{alpha} {x_c}: {energy:?}"
            );
        }
    }
    let branching = Undeclared {
        x_c: 0.3,
        alpha: 0.5,
    };
    let state = Thermodynamics::new(&branching).unwrap().state(0.4);
    assert_eq!(state, Err(EosError::NoValue { x: 0.4 }));
}

#[test]
fn compressibility_is_refused_at_a_spinodal() {
    let fluid = Thermodynamics::new(&VanDerWaals(0.25)).unwrap();
    let spinodal = EosError::Spinodal { x: 0.5 };
    assert_eq!(
        fluid.state(0.5).unwrap().compressibility,
        Err(spinodal.clone())
    );
    let state = fluid.precise_state(&exact("1/2"), digits(20)).unwrap();
    assert_eq!(state.compressibility, Err(spinodal));
}

#[test]
fn bad_input_is_refused() {
    struct Shifted;
    impl Isotherm for Shifted {
        fn z(&self, x: f64) -> Option<(f64, f64)> {
            Some((4.0 + x, 1.0))
        }
        fn singularity(&self) -> Option<f64> {
            None
        }
    }
    assert_eq!(
        Thermodynamics::new(&Shifted).unwrap_err(),
        EosError::NotIdeal { z: 4.0 }
    );

    let fluid = Thermodynamics::new(&VanDerWaals(1.0)).unwrap();
    for x in [-0.1, f64::NAN, f64::INFINITY] {
        assert!(matches!(fluid.state(x), Err(EosError::OutOfRange { .. })));
    }
    for x in ["-1e-400", "0.1+0.1i"] {
        let state = fluid.precise_state(&exact(x), digits(20));
        assert!(matches!(state, Err(EosError::OutOfRange { .. })));
    }
    let state = fluid.precise_state(&exact("0.1"), digits(Thermodynamics::MAX_DIGITS + 1));
    assert!(matches!(state, Err(EosError::Precision(_))));

    let fluid = Thermodynamics::new(&Undeclared {
        x_c: 1.0,
        alpha: 1.0,
    })
    .unwrap();
    assert_eq!(
        fluid.precise_state(&exact("0.1"), digits(20)),
        Err(EosError::DoublesOnly)
    );
}

/// At x = 3/4 and t = 1/4 the energy is ln 4 − 3, here from mpmath.
#[test]
fn a_transcendental_energy_has_every_digit() {
    let fluid = Thermodynamics::new(&VanDerWaals(0.25)).unwrap();
    let state = fluid.precise_state(&exact("3/4"), digits(60)).unwrap();
    let expected = "-1.61370563888010938116553575708364686384899973127948949175864";
    assert_eq!(state.helmholtz.unwrap().to_string(), expected);
    assert_eq!(state.chemical_potential.unwrap().to_string(), expected);
}

#[test]
fn a_slope_from_finite_differences_is_good_enough() {
    struct Differenced(Equation);
    impl Isotherm for Differenced {
        fn z(&self, x: f64) -> Option<(f64, f64)> {
            let rise = self.0.value(x + 1e-6)? - self.0.value(x - 1e-6)?;
            Some((self.0.value(x)?, rise / 2e-6))
        }
        fn singularity(&self) -> Option<f64> {
            None
        }
    }
    let isotherm = Differenced(carnahan_starling());
    for x in ["1e-30", "0.001", "0.02"].map(exact) {
        let state = Thermodynamics::new(&isotherm).unwrap().state(x.to_f64());
        assert_close(
            state.unwrap().helmholtz.unwrap(),
            closed_forms(&x)[1].to_f64(),
            1e-9,
        );
    }
}
