use std::f64::consts::PI;

use resum_virial::Virial;

use crate::*;

#[test]
fn smooth_potentials_match_independent_integrals() {
    let cases = [
        ("lennard-jones", 1.0, [-5.315745120, 1.884787486], None),
        (
            "lennard-jones",
            2.0,
            [-1.314495330, 1.917201024],
            Some(1.12861),
        ),
        ("mie:14,7", 1.5, [-1.282160641, 1.970432784], Some(0.989420)),
        (
            "inverse-power:12",
            1.0,
            [2.566506740, 3.791066438],
            Some(3.527512),
        ),
        ("square-well:1.5", 1.5, [-2.619812541, 3.660199098], None),
    ];
    for (name, temperature, [second, third], fourth) in cases {
        let b = found(named(name).temperatures(&[temperature]).order(4).samples(1));
        assert_close(b[0].value, second, 1e-8);
        assert_close(b[1].value, third, 1e-8);
        if let Some(fourth) = fourth {
            assert_close(b[2].value, fourth, 1e-5);
        }
    }
}

#[test]
fn a_slow_tail_is_integrated_to_infinity() {
    for p in [3.1, 4.0, 6.0, 50.0] {
        let b = found(named(&format!("inverse-power:{p}")).order(2));
        assert_close(
            b[0].value / libm::tgamma(1.0 - 3.0 / p),
            2.0 * PI / 3.0,
            1e-8,
        );
    }
}

#[test]
fn the_gaussian_model_is_exact() {
    for b in found(Virial::new(&gaussian()).order(4).samples(1)) {
        assert_close(
            b.value,
            gaussian_coefficient(b.n),
            [1e-8, 1e-8, 1e-5][b.n - 2],
        );
    }
}

#[test]
fn b_2_of_hard_spheres_is_half_a_ball_in_every_dimension() {
    for dimension in 1..=12 {
        let half = f64::from(dimension) / 2.0;
        let b = found(named("hard-sphere").dimension(dimension).order(2));
        assert_close(
            b[0].value,
            0.5 * PI.powf(half) / libm::tgamma(half + 1.0),
            1e-10,
        );
    }
}

#[test]
fn derivatives_in_temperature_follow_from_scaling() {
    // For r^−p, B_n goes as T^−k with k = 3(n − 1)/p.
    for b in found(
        named("inverse-power:9")
            .temperatures(&[2.0])
            .order(5)
            .samples(1 << 16),
    ) {
        let (k, [first, second]) = ((b.n - 1) as f64 / 3.0, b.derivatives.unwrap());
        for (found, factor) in [(first, -k / 2.0), (second, k * (k + 1.0) / 4.0)] {
            let error = found.uncertainty + factor.abs() * b.uncertainty;
            assert!(error < 0.05 * b.value.abs(), "{b:?}");
            assert_close(found.value, factor * b.value, 4.0 * error + 1e-9);
        }
    }
}
