use resum_virial::{Potential, Virial, VirialError};

use crate::*;

fn table(rows: u32, energy: impl Fn(f64) -> f64) -> Result<Potential, VirialError> {
    let distances = (0..=rows).map(|k| 0.8 + 3.2 * f64::from(k) / f64::from(rows));
    Potential::from_table("table", &Vec::from_iter(distances.map(|r| (r, energy(r)))))
}

fn at(potential: &Potential, temperature: f64) -> Vec<Coefficient> {
    found(
        Virial::new(potential)
            .temperatures(&[temperature])
            .order(3)
            .samples(1),
    )
}

#[test]
fn a_function_gives_the_coefficients_of_its_name() {
    let well = |r: f64| match r {
        ..1.0 => f64::INFINITY,
        ..1.5 => -1.0,
        _ => 0.0,
    };
    let smooth = at(&Potential::from_fn("smooth", lennard_jones).unwrap(), 2.0);
    assert_close(smooth[0].value, -1.314495330, 1e-8);
    assert_close(smooth[1].value, 1.917201024, 1e-8);
    let stepped = at(&Potential::from_fn("stepped", well).unwrap(), 1.5);
    assert_close(stepped[0].value, -2.619812541, 1e-8);
    assert_close(stepped[1].value, 3.660199098, 1e-8);
}

#[test]
fn a_table_s_error_covers_its_gaps_and_its_tail() {
    for (rows, widest) in [(40, 0.5), (400, 2e-3)] {
        let potential = table(rows, lennard_jones).unwrap();
        assert!(
            potential
                .description()
                .join("; ")
                .contains("falls as r^-6.00")
        );
        let b = at(&potential, 2.0);
        assert_agrees(&b[0], (-1.314495330, 0.0), widest);
        assert_agrees(&b[1], (1.917201024, 0.0), widest);
    }
}

#[test]
fn a_table_can_have_a_hard_core_and_a_jump() {
    let rows = [(1.0, f64::INFINITY), (1.0, -1.0), (1.5, -1.0), (1.5, 0.0)];
    let b = at(&Potential::from_table("well", &rows).unwrap(), 1.5);
    assert_close(b[1].value, 3.660199098, 1e-8);
}

#[test]
fn a_potential_without_a_series_is_refused_with_the_reason() {
    let outcome = |potential: Result<Potential, _>| Virial::new(&potential?).order(2).run();
    let function = |energy: fn(f64) -> f64| outcome(Potential::from_fn("u", energy));
    let long = [
        outcome("inverse-power:3".parse()),
        function(|r| 1.0 / r),
        outcome(table(50, |r| r.powi(-2))),
    ];
    for outcome in long {
        assert!(
            matches!(outcome, Err(VirialError::LongRange(_))),
            "{outcome:?}"
        );
    }
    let collapsing = [
        function(|r| 1e4 * (-10.0 * r).exp() - r.powi(-6)),
        function(|r| -(-r * r).exp()),
        outcome(table(50, |r| -r.powi(-6))),
    ];
    for outcome in collapsing {
        assert!(
            matches!(outcome, Err(VirialError::Collapse(_))),
            "{outcome:?}"
        );
    }
    assert!(function(|_| f64::NAN).is_err());
    let outcome = named("lennard-jones").dimension(6).run();
    assert!(matches!(outcome, Err(VirialError::LongRange(_))));
}

#[test]
fn a_table_s_error_covers_a_late_start_and_rounding() {
    for (start, scale) in [
        (0.97, 1e15),
        (0.9, 1e15),
        (0.8, 1e5),
        (0.8, 1e4),
        (0.8, 1e3),
    ] {
        let row = |r: f64| (r, (lennard_jones(r) * scale).round() / scale);
        let rows = Vec::from_iter((0..500).map(|k| row(start + 0.01 * f64::from(k))));
        let potential = Potential::from_table("table", &rows).unwrap();
        for temperature in [1.0, 5.0] {
            let exact = at(&"lennard-jones".parse().unwrap(), temperature)[0];
            let (slope, exact) = (exact.derivatives.unwrap()[0].value, exact.value);
            let b = at(&potential, temperature)[0];
            assert!(
                b.uncertainty < 10.0 * (b.value - exact).abs() + 0.01,
                "{b:?}"
            );
            assert_close(b.value, exact, 2.0 * b.uncertainty);
            let found = b.derivatives.unwrap()[0];
            assert_close(found.value, slope, 3.0 * found.uncertainty);
        }
    }
}
