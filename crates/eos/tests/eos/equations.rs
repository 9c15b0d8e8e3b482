use resum_eos::{Equation, HardSpheres, Isotherm};
use resum_numeric::Exact;

use crate::{assert_close, digits, exact};

#[test]
fn every_equation_has_a_source_a_range_and_the_exact_second_coefficient() {
    assert_eq!(
        Equation::all().count(),
        resum_datasets::all_equations().count()
    );
    for equation in Equation::all() {
        let info = equation.info();
        assert!(
            !info.citations().is_empty() && info.range().is_some(),
            "{}",
            info.name()
        );
        let spheres = HardSpheres::new(info.dimension().unwrap()).unwrap();
        let expected = spheres.series_from_ratios(&[Exact::one()]);
        assert_eq!(equation.virial_coefficients(1).unwrap(), expected);
    }
}

#[test]
fn carnahan_starling_expands_to_its_integers() {
    let equation = Equation::named("carnahan-starling").unwrap();
    let expected: Vec<_> = (1..=200).map(|n| Exact::from(n * n + 3 * n)).collect();
    assert_eq!(equation.virial_coefficients(200).unwrap()[1..], expected);
    equation.virial_coefficients(usize::MAX).unwrap_err();
}

#[test]
fn lius_equations_are_the_printed_formulas() {
    let x = 0.45_f64;
    let disks = (1.0 + x * x / 8.0 + x.powi(3) / 18.0 - 4.0 * x.powi(4) / 21.0) / (1.0 - x).powi(2);
    let top = 1.0 + x + x * x - 8.0 * x.powi(3) / 13.0 - x.powi(4) + x.powi(5) / 2.0;
    for (name, z) in [
        ("liu-disks", disks),
        ("liu-spheres", top / (1.0 - x).powi(3)),
    ] {
        assert_close(Equation::named(name).unwrap().value(x).unwrap(), z, 1e-15);
    }
}

#[test]
fn fits_pass_through_the_simulations_they_were_fitted_to() {
    for (name, table) in [
        ("kolafa-rottner-88", "hard-disks-md"),
        ("kolafa-rottner-89", "hard-disks-md"),
        ("kolafa-rottner-90", "hard-disks-md"),
        ("klm", "hard-spheres-md"),
        ("mklm", "hard-spheres-md"),
    ] {
        let equation = Equation::named(name).unwrap();
        let (_, end) = equation.info().range().unwrap();
        let points = resum_datasets::table(table).unwrap().points();
        for point in points.iter().filter(|point| point.x <= end) {
            let gap = (equation.value(point.x).unwrap() - point.value).abs();
            assert!(
                gap < 3.0 * point.uncertainty.unwrap(),
                "{name} at {}",
                point.x
            );
        }
    }
}

#[test]
fn doubles_agree_with_certified_digits() {
    for equation in Equation::all() {
        let (z, slope) = equation.precise_z(&exact("0.45"), digits(20)).unwrap();
        let quick = equation.z(0.45).unwrap();
        assert_close(quick.0, z.to_f64().unwrap(), 1e-14);
        assert_close(quick.1, slope.to_f64().unwrap(), 1e-14);
        assert_eq!(
            (equation.value(1.0), equation.value(f64::NAN)),
            (None, None)
        );
    }
}

#[test]
fn an_unknown_name_lists_the_known_ones() {
    let message = Equation::named("liu").unwrap_err().to_string();
    assert!(message.contains("liu-disks") && message.contains("liu-spheres"));
}
