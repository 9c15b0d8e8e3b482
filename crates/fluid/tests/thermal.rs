//! Fluids at any temperature: identities, limits, units and simulations.

// Expected values may come from the system's maths library.
#![allow(clippy::disallowed_methods)]

use std::f64::consts::PI;

use resum_fluid::{Phase, RealUnits, Request, ThermalFluid, ThermalState};

fn fluid(name: &str) -> ThermalFluid {
    ThermalFluid::from_potential(&name.parse().unwrap()).unwrap()
}

fn state(fluid: &ThermalFluid, temperature: f64, density: f64) -> ThermalState {
    let request = Request::new()
        .temperatures(&[temperature])
        .densities(&[density]);
    fluid.properties(&request).unwrap().states.remove(0)
}

#[track_caller]
fn assert_near(value: Option<f64>, expected: f64, share: f64) {
    let value = value.unwrap();
    assert!(
        (value / expected - 1.0).abs() <= share,
        "{value} is not {expected}"
    );
}

#[test]
fn every_property_follows_from_the_helmholtz_energy() {
    for name in ["lennard-jones", "square-well:1.5", "inverse-power:12"] {
        let (fluid, t, rho, h) = (fluid(name), 2.0, 0.5, 1e-3);
        let request =
            Request::new()
                .temperatures(&[t, t - h, t + h])
                .densities(&[rho, rho - h, rho + h]);
        let all = fluid.properties(&request).unwrap().states;
        let slopes = |of: fn(&ThermalState) -> Option<f64>| {
            [(3, 6), (1, 2)].map(|(a, b)| (of(&all[b]).unwrap() - of(&all[a]).unwrap()) / (2.0 * h))
        };
        let [a_t, a_rho] = slopes(|s| s.helmholtz);
        let [p_t, p_rho] = slopes(|s| s.pressure);
        let cv = 1.5 + slopes(|s| Some(s.energy? * s.temperature))[0];
        let cp = cv + t * p_t * p_t / (rho * rho * p_rho);
        let (here, a) = (&all[0], all[0].helmholtz.unwrap());
        let expected = [
            (here.z, 1.0 + rho * a_rho),
            (here.pressure, rho * t * (1.0 + rho * a_rho)),
            (here.energy, -t * a_t),
            (here.entropy, -t * a_t - a),
            (here.chemical_potential, a + rho * a_rho),
            (here.cv, cv),
            (here.cp, cp),
            (here.speed_of_sound, (cp / cv * p_rho).sqrt()),
            (
                here.joule_thomson,
                (t * p_t / (rho * p_rho) - 1.0) / (rho * cp),
            ),
        ];
        for (value, expected) in expected {
            assert_near(value, expected, 1e-3);
        }
        let back = Request::new()
            .temperatures(&[t])
            .pressures(&[here.pressure.unwrap()]);
        assert_near(
            fluid.properties(&back).unwrap().states[0].density,
            rho,
            1e-9,
        );
    }
}

#[test]
fn a_thin_gas_follows_its_second_coefficient() {
    let (t, rho) = (1.5_f64, 1e-7);
    let (core, shell) = (2.0 * PI / 3.0, 2.0 * PI / 3.0 * (1.5_f64.powi(3) - 1.0));
    let second = core - shell * t.recip().exp_m1();
    let slope = shell * t.recip().exp() / (t * t);
    let thin = state(&fluid("square-well:1.5"), t, rho);
    assert_near(thin.helmholtz, second * rho, 1e-5);
    assert_near(thin.energy, -t * slope * rho, 1e-5);
    assert_near(thin.cp, 2.5, 1e-5);
    assert_near(thin.speed_of_sound, (5.0 / 3.0 * t).sqrt(), 1e-5);
    assert_near(thin.joule_thomson, (t * slope - second) / 2.5, 1e-5);
    let found = fluid("square-well:1.5").properties(&Request::new().critical(true));
    assert_near(
        found.unwrap().boyle_temperature,
        (core / shell).ln_1p().recip(),
        1e-6,
    );
}

#[test]
fn lennard_jones_has_its_published_critical_point() {
    let found = fluid("lennard-jones").properties(&Request::new().critical(true));
    let c = found.unwrap().critical.unwrap();
    // Thol et al. (2016).
    let cases = [
        (
            [c.temperature_low, c.temperature, c.temperature_high],
            1.320,
            0.02,
        ),
        ([c.density_low, c.density, c.density_high], 0.312, 0.08),
        ([c.pressure_low, c.pressure, c.pressure_high], 0.130, 0.1),
    ];
    for ([low, value, high], published, share) in cases {
        assert_near(Some(value), published, share);
        assert!(low < published && published < high, "{c:?}");
    }
}

#[test]
fn coexisting_phases_share_pressure_and_chemical_potential() {
    let (fluid, t) = (fluid("mie:15,6"), 0.95);
    let request = Request::new().temperatures(&[t]).coexistence(true);
    let c = fluid.properties(&request).unwrap().coexistence[0];
    let [vapour, liquid] = [c.vapour_density, c.liquid_density].map(|rho| state(&fluid, t, rho));
    let activity = |s: &ThermalState| s.density.unwrap() * s.chemical_potential.unwrap().exp();
    assert_near(vapour.pressure, c.pressure, 1e-7);
    assert_near(liquid.pressure, c.pressure, 1e-7);
    assert_near(Some(activity(&vapour)), activity(&liquid), 1e-7);
    for (rho, phase) in [
        (0.9 * c.vapour_density, Phase::Vapour),
        (0.99 * c.vapour_spinodal, Phase::Metastable),
        (1.01 * c.vapour_spinodal, Phase::Unstable),
        (1.01 * c.liquid_spinodal, Phase::Metastable),
        (1.01 * c.liquid_density, Phase::Liquid),
    ] {
        assert_eq!(state(&fluid, t, rho).phase, Some(phase));
    }
}

#[test]
fn the_energy_of_a_liquid_comes_with_a_warning() {
    for (name, t, rho, is_expected) in [
        ("lennard-jones", 1.0, 0.8, true),
        // Z is good here, so nothing else warns.
        ("mie:9,6", 1.475, 0.557, true),
        ("lennard-jones", 1.0, 0.01, false),
        ("lennard-jones", 5.0, 0.8, false),
    ] {
        let request = Request::new().temperatures(&[t]).densities(&[rho]);
        let warnings = fluid(name).properties(&request).unwrap().warnings;
        let is_warned = warnings.iter().any(|w| w.code == "unreliable-energy");
        assert_eq!(is_warned, is_expected, "{name} at T = {t}, density {rho}");
    }
}

#[test]
fn real_units_give_the_ideal_gas_and_scale_the_dense_one() {
    let (reduced, gas) = (fluid("lennard-jones"), 8.314462618);
    let real = reduced
        .clone()
        .with_units(RealUnits::new(100.0, 3.0, Some(40.0)).unwrap());
    let thin = state(&real, 300.0, 1e-6);
    assert_near(thin.pressure, 1e-9 * gas * 300.0, 1e-6);
    assert_near(thin.cv, 1.5 * gas, 1e-6);
    assert_near(
        thin.speed_of_sound,
        (5.0 / 3.0 * gas * 300.0 / 0.04_f64).sqrt(),
        1e-6,
    );
    let per_cube = 20.0 * 6.02214076e23 * 27e-27;
    assert_near(
        state(&real, 300.0, 20.0).z,
        state(&reduced, 3.0, per_cube).z.unwrap(),
        1e-12,
    );
    assert!(RealUnits::new(100.0, 3e-10, None).is_err());
}

#[test]
fn hard_spheres_hold_carnahan_and_starling() {
    let fluid = fluid("hard-sphere");
    for packing in [0.2_f64, 0.3] {
        let z = (1.0 + packing + packing.powi(2) - packing.powi(3)) / (1.0 - packing).powi(3);
        let found = state(&fluid, 1.0, packing * 6.0 / PI);
        assert_near(found.z, z, 0.01);
        assert_near(found.cv, 1.5, 1e-12);
    }
}

#[test]
fn an_interval_allows_for_what_a_table_leaves_out() {
    let row = |r: f64| (r, 4.0 * (r.powi(-12) - r.powi(-6)));
    let rows = Vec::from_iter((97..400).map(|k| row(f64::from(k) / 100.0)));
    let table = resum_virial::Potential::from_table("table", &rows).unwrap();
    let table = ThermalFluid::from_potential(&table).unwrap();
    for rho in [0.02, 0.5, 0.9] {
        let (found, z) = (
            state(&table, 5.0, rho),
            state(&fluid("lennard-jones"), 5.0, rho).z,
        );
        assert!(found.z_low < z && z < found.z_high, "{found:?} {z:?}");
    }
}

#[test]
fn a_very_hot_fluid_is_its_repulsive_core() {
    // 4 r^−12 at this temperature has y = ρ/100; the attraction is a part in ten thousand.
    let hot = state(&fluid("lennard-jones"), 4e8, 50.0);
    // Monte Carlo at y = 0.5, from the data set `soft-spheres-12-mc`.
    assert_near(hot.z, 3.825, 0.005);
    assert_eq!(hot.phase, Some(Phase::Fluid));
}

#[test]
#[ignore = "reads data that is not in the repository"]
fn lennard_jones_follows_molecular_dynamics() {
    let path = "/../../../shared/data/outside/simulation-lennard-jones.csv";
    let text = std::fs::read_to_string(env!("CARGO_MANIFEST_DIR").to_owned() + path).unwrap();
    let numbers = |line: &str| {
        line.split(',')
            .map(|cell| cell.parse().ok())
            .collect::<Option<Vec<f64>>>()
    };
    let rows = text.lines().filter_map(numbers);
    let rows = Vec::from_iter(rows.filter(|row| (1.58..4.01).contains(&row[0]) && row[1] <= 0.9));
    let (fluid, count) = (fluid("lennard-jones"), rows.len() as f64);
    let (mut error, mut held) = (0.0, 0.0);
    for row in &rows {
        let (found, z) = (state(&fluid, row[0], row[1]), row[5]);
        error += (found.z.unwrap() / z - 1.0).abs() / count;
        held += f64::from((found.z_low.unwrap()..found.z_high.unwrap()).contains(&z)) / count;
    }
    assert!(
        count > 40.0 && error < 0.02 && held >= 0.9,
        "{count} {error} {held}"
    );
}
