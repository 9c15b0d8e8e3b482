use std::f64::consts::PI;

use resum_eos::{HardSpheres, SoftSpheres};

use crate::{assert_close, digits, exact};

#[test]
fn volumes_and_packing_fractions() {
    let volumes = [1.0, PI / 4.0, PI / 6.0, PI * PI / 32.0, PI * PI / 60.0];
    for (d, volume) in (1..).zip(volumes) {
        let spheres = HardSpheres::new(d).unwrap();
        assert_close(spheres.packing_fraction(0.5), volume / 2.0, 1e-15);
        assert_close(spheres.density(volume), 1.0, 1e-15);
    }
    for (d, x) in [(1, 1.0), (2, PI / 12_f64.sqrt()), (3, PI / 18_f64.sqrt())] {
        let spheres = HardSpheres::new(d).unwrap();
        let closest = spheres.close_packing_density().unwrap();
        assert_close(spheres.packing_fraction(closest), x, 1e-15);
    }
    HardSpheres::new(0).unwrap_err();
}

#[test]
fn virial_coefficients_in_each_convention() {
    let spheres = HardSpheres::new(3).unwrap();
    let ratios = ["1", "0.625", "0.2869495"].map(exact);
    let series = ["1", "4", "10", "18.364768"].map(exact);
    assert_eq!(spheres.series_from_ratios(&ratios), series);
    assert_eq!(spheres.ratios_from_series(&series), ratios);
    assert_eq!(spheres.reduced_from_series(&series), series[1..]);

    let virial = [2.0 * PI / 3.0, 5.0 * PI * PI / 18.0];
    assert_close(spheres.series_from_virial(&virial)[2], 10.0, 1e-15);
    assert_close(
        spheres.virial_from_series(&[1.0, 4.0, 10.0])[1],
        virial[1],
        1e-15,
    );
    assert!(spheres.virial_from_series(&[]).is_empty());
}

#[test]
fn soft_sphere_second_coefficient_matches_mpmath() {
    for (power, expected) in [
        (6.0, "3.7122186645544718968565453214125571346757495935222"),
        (12.0, "2.5665067400338877091270447340541530776538394573835"),
        (3.001, "6284.0714746706791842827858759932104232109585769968"),
    ] {
        let found = SoftSpheres::new(power).unwrap().second_virial(digits(50));
        assert_eq!(found.unwrap().to_string(), expected);
    }
    SoftSpheres::new(3.0).unwrap_err();
}

#[test]
fn soft_sphere_scaling() {
    let fluid = SoftSpheres::new(6.0).unwrap();
    assert_eq!(
        (fluid.y(3.0, 4.0), fluid.density(1.5, 4.0)),
        (Ok(1.5), Ok(3.0))
    );
    fluid.y(1.0, 0.0).unwrap_err();
    fluid.y(-1.0, 1.0).unwrap_err();
}
