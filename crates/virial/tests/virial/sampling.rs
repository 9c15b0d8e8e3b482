use resum_virial::Virial;

use crate::*;

/// The published B_`n` and its uncertainty, where the data set's variable is ρ times `volume`.
/// Those with no uncertainty are rounded to six or seven digits.
fn published(name: &str, n: usize, volume: f64) -> (f64, f64) {
    let (series, scale) = (
        resum_datasets::series(name).unwrap(),
        volume.powi(n as i32 - 1),
    );
    let value: f64 = series.coefficients()[n - 1].parse().unwrap();
    (
        value * scale,
        series.uncertainties()[n - 1].unwrap_or(1e-6 * value) * scale,
    )
}

#[test]
fn hard_rods_have_coefficients_of_one() {
    let all = found(named("hard-sphere").dimension(1).order(8).samples(1 << 18));
    assert_eq!(all.len(), 7);
    all.iter().for_each(|b| assert_agrees(b, (1.0, 0.0), 0.1));
}

#[test]
fn hard_bodies_match_the_published_coefficients() {
    for (name, dimension) in [
        ("hard-disks", 2),
        ("hard-spheres", 3),
        ("hyperspheres-5", 5),
    ] {
        let all = found(
            named("hard-sphere")
                .dimension(dimension)
                .order(if dimension > 3 { 5 } else { 6 })
                .samples(1 << 22),
        );
        let volume = all[0].value / f64::from(1 << (dimension - 1));
        for b in &all {
            let expected = published(name, b.n, volume);
            assert_agrees(b, expected, 0.2 * expected.0);
        }
    }
}

#[test]
fn soft_spheres_match_the_published_coefficients() {
    for b in found(named("inverse-power:12").order(6).samples(1 << 20)) {
        assert_agrees(&b, published("soft-spheres-12", b.n, 1.0), 0.15);
    }
}

#[test]
fn lennard_jones_has_its_known_b_5() {
    let all = found(named("lennard-jones").temperatures(&[2.0]).samples(1 << 20));
    assert_agrees(&all[3], (-0.192, 0.003), 0.02);
}

#[test]
fn nine_runs_in_ten_are_within_two_standard_deviations() {
    let rods = named("hard-sphere").dimension(1).order(7).samples(1 << 17);
    let soft = Virial::new(&gaussian()).order(6).samples(1 << 17);
    let spheres = named("hard-sphere").order(6).samples(1 << 17);
    let volume = std::f64::consts::PI / 6.0;
    let cases: [(Virial, &dyn Fn(usize) -> f64); 3] = [
        (rods, &|_| 1.0),
        (soft, &gaussian_coefficient),
        (spheres, &|n| published("hard-spheres", n, volume).0),
    ];
    for (request, truth) in cases {
        let runs = (1..=50).flat_map(|seed| found(request.clone().seed(seed)));
        let deviation = |b: Coefficient| (b.value - truth(b.n)).abs() / b.uncertainty;
        let all = Vec::from_iter(runs.filter(|b| b.n >= 5).map(deviation));
        let within =
            |sigmas: f64| all.iter().filter(|&&d| d <= sigmas).count() as f64 / all.len() as f64;
        assert!(within(2.0) >= 0.9, "{} of {request:?}", within(2.0));
        // Errors that were too wide would pass that too.
        assert!(within(0.5) <= 0.6, "{} of {request:?}", within(0.5));
    }
}
