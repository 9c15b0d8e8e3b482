//! Poles, zeros and residues.

use resum_numeric::{Digits, Exact, Field};
use resum_pade::Pade;

use crate::{by_ratio, series};

#[test]
fn a_multiple_pole_is_found_once() {
    // Carnahan–Starling: 1 + (4x − 2x²)/(1 − x)³ = 1 + 2/(1 − x)³ − 2/(1 − x).
    let terms: Vec<Exact> = (0..9).map(|n| (n * n + 3 * n).max(1).into()).collect();
    let pade = Pade::diagonal(&terms).unwrap();
    let poles = pade.poles(Digits::DOUBLE).unwrap();
    assert!(pade.is_exact() && poles.len() == 1);
    assert_eq!(
        (poles[0].multiplicity, poles[0].residue.to_f64()),
        (3, Some(2.0))
    );
    let singularity = pade.singularity(Digits::DOUBLE).unwrap().unwrap();
    assert_eq!(
        format!(
            "{:#} {:#} {:#}",
            singularity.x_c, singularity.exponent, singularity.amplitude
        ),
        "1 3 2"
    );
    assert_eq!(pade.zeros(Digits::DOUBLE).unwrap().len(), 3);
}

#[test]
fn a_vanishing_residue_is_zero() {
    // 1/(1 − x/3)² + 1/(1 + x/7).
    let term = |n: u32| {
        Exact::ratio(i64::from(n) + 1, 3i64.pow(n)).unwrap()
            + Exact::ratio(1, (-7i64).pow(n)).unwrap()
    };
    let poles = Pade::diagonal(&(0..7).map(term).collect::<Vec<_>>())
        .unwrap()
        .poles(Digits::DOUBLE)
        .unwrap();
    let found: Vec<_> = poles
        .iter()
        .map(|pole| format!("{:#} {:#}", pole.position, pole.residue))
        .collect();
    assert_eq!(found, ["3 0", "-7 7"]);
}

#[test]
fn a_doublet_made_by_a_wrong_digit_is_spurious() {
    // Powers of 2, the last two slightly off, put a pole and a zero near x = 0.1.
    let pade = Pade::new(&series("1,2,4.000000001,8.000000014,16.000000156"), 2, 2).unwrap();
    let poles = pade.poles(Digits::DOUBLE).unwrap();
    assert_eq!(
        poles
            .iter()
            .map(|pole| pole.is_spurious)
            .collect::<Vec<_>>(),
        [true, false]
    );
    let x_c = pade
        .singularity(Digits::DOUBLE)
        .unwrap()
        .unwrap()
        .x_c
        .to_f64()
        .unwrap();
    assert!((x_c - 0.5).abs() < 1e-6);
}

#[test]
fn poles_that_imitate_a_cut_are_not_spurious() {
    let logarithms = [8, 21, 60].map(|order| by_ratio(order, |n| (n, n + 1)));
    let divergent = [20, 41].map(|order| by_ratio(order, |n| (-n, 1)));
    for terms in logarithms.iter().chain(&divergent) {
        let poles = Pade::diagonal(terms)
            .unwrap()
            .poles(Digits::DOUBLE)
            .unwrap();
        assert!(poles.iter().all(|pole| !pole.is_spurious), "{poles:?}");
    }
}

#[test]
fn a_residue_that_rests_on_a_dropped_term_is_correct() {
    let two = |n: i64| Exact::from(2).powi(n).unwrap();
    let terms = [
        Exact::zero(),
        Exact::zero(),
        two(61),
        -two(-60),
        -two(0),
        -two(-210),
        -two(-300),
        two(1),
    ];
    let poles = Pade::diagonal(&terms)
        .unwrap()
        .poles(Digits::new(3).unwrap());
    assert_eq!(poles.unwrap()[0].residue.to_string(), "-9.78e-150");
}
