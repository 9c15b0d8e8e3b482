//! Singularities from many approximants.

use resum_differential::{DifferentialOptions, Sweep};
use resum_numeric::Exact;

use crate::series::*;

fn sweep(series: &[Exact]) -> Sweep {
    DifferentialOptions::new().sweep(series).unwrap()
}

/// The errors in the position and the exponent.
fn errors(sweep: &Sweep, position: f64, exponent: f64) -> (f64, f64) {
    let found = sweep.singularity().unwrap();
    (
        (found.position().value() - position).abs(),
        (found.exponent().unwrap().value() - exponent).abs(),
    )
}

#[test]
fn finds_the_critical_point_of_square_lattice_walks() {
    let sweep = sweep(&built_in("saw-square"));
    let (position, exponent) = errors(&sweep, 0.379_052_277_755, 43.0 / 32.0);
    assert!(
        position < 1.2e-6 && exponent < 4e-4,
        "{position} {exponent}"
    );
    let range = sweep.singularity().unwrap().position();
    assert!((range.low()..range.high()).contains(&0.379_052_277_755));
}

#[test]
fn a_known_position_sharpens_the_ising_exponent() {
    let (series, critical) = (built_in("ising-square"), 2f64.sqrt() - 1.0);
    let (position, free) = errors(&sweep(&series), critical, 1.75);
    let biased = DifferentialOptions::new().singularity(Exact::from_f64(critical).unwrap());
    assert!(position < 1.2e-6 && free < 4e-4);
    assert!(errors(&biased.sweep(&series).unwrap(), critical, 1.75).1 < free / 10.0);
}

#[test]
fn finds_an_amplitude_beyond_a_nearer_singularity_in_any_unit() {
    let series = sum(&power("2", "5/4", 24), &lambert(24));
    for (unit, position) in [("1", 0.5), ("1e-9", 0.5e9)] {
        let sweep = sweep(&rescaled(&series, unit));
        let (off, exponent) = errors(&sweep, position, 1.25);
        assert!(off < 1e-7 * position && exponent < 1e-5);
        let amplitude = sweep.singularity().unwrap().amplitude().unwrap().value();
        assert!((amplitude / position.powf(1.25) - 1.0).abs() < 1e-4);
        assert!(
            (sweep.singularities()[0].position().value() / position + 2.0 / 1f64.exp()).abs()
                < 1e-7
        );
        assert_eq!(sweep.value(2.0 * position), None);
    }
}

#[test]
fn reports_no_singularity_where_there_is_none() {
    let sweep = sweep(&lambert(14));
    assert_eq!(sweep.singularity(), None);
    assert!((sweep.value(1.0).unwrap().value() - 0.567_143_290_409_784).abs() < 1e-11);
    assert!(
        (sweep.coefficient(15).unwrap().value() / lambert(15)[15].to_f64() - 1.0).abs() < 1e-11
    );
}

#[test]
fn a_recognised_equation_gives_exact_singularities() {
    let confluent = sum(&power("1/3", "7/4", 12), &power("1/3", "5/4", 12));
    let from_doubles = DifferentialOptions::new()
        .sweep_f64(&doubles(&confluent))
        .unwrap();
    let (position, exponent) = errors(&sweep(&confluent), 3.0, 1.75);
    assert!(position < 1e-12 && exponent < 1e-12);
    assert!(errors(&from_doubles, 3.0, 1.75).0 < 1e-6);
    let pair = sweep(&list("1,0,-1/2,0,3/8,0,-5/16,0,35/128"));
    let heights: Vec<f64> = pair
        .singularities()
        .iter()
        .map(|at| at.imaginary().unwrap().value())
        .collect();
    assert!(heights.len() == 2 && (heights[0] * heights[1] + 1.0).abs() < 1e-12);
}
