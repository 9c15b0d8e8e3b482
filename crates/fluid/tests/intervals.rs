//! Fluids that are known in closed or parametric form, but which `auto` has to blend.

// Expected values may come from the system's maths library.
#![allow(clippy::disallowed_methods)]

use std::f64::consts::PI;

use resum_fluid::{FluidState, IsothermalFluid, Query};
use resum_numeric::{Exact, Number};
use resum_series::Series;
use resum_study::{Method, Study};

/// x, Z, the pressure, the Helmholtz energy, the chemical potential and the compressibility.
type Truth = [f64; 6];

fn truth(x: f64, z: f64, potential: f64, stiffness: f64) -> Truth {
    [x, z, x * z, potential - z + 1.0, potential, 1.0 / stiffness]
}

fn exact(x: f64) -> Exact {
    Exact::from_f64(x).unwrap()
}

fn double(number: &Option<Number>) -> f64 {
    number.as_ref().unwrap().to_f64().unwrap()
}

fn polynomial(terms: &[f64], order: usize) -> Series<Exact> {
    let term = |n| exact(terms.get(n).copied().unwrap_or(0.0));
    Series::new((0..=order + 1).map(term).collect()).unwrap()
}

/// Unit rods whose gaps below `range` have the Boltzmann factor `w`, at some pressures.
fn rods(range: f64, w: f64, order: usize) -> (Study, Vec<Truth>) {
    let of = |terms: &[f64]| polynomial(terms, order);
    let outside = of(&[0.0, -range]).exp().unwrap().times(&of(&[1.0 - w]));
    let share = outside.over(&outside.plus(&of(&[w]))).unwrap();
    let z = of(&[1.0, 1.0]).plus(&share.times(&of(&[0.0, range])));
    let pressure = of(&[0.0, 1.0]).over(&z).unwrap().revert().unwrap();
    let state = |p: f64| {
        let outside = (1.0 - w) * (-p * range).exp();
        let share = outside / (outside + w);
        let length = 1.0 / p + 1.0 + range * share;
        let variance = 1.0 / (p * p) + range * range * share * (1.0 - share);
        let potential = p + (p * length / (outside + w)).ln();
        truth(
            1.0 / length,
            p * length,
            potential,
            length * length / variance,
        )
    };
    let study = Study::new(&pressure.coefficients()[1..]);
    (study, [0.3, 0.8, 1.5].map(state).to_vec())
}

/// Ideal fermions in a plane, for which d(xZ)/dx = x/(1 − e^−x).
fn fermions(order: usize) -> (Study, Vec<Truth>) {
    let decay = polynomial(&[0.0, -1.0], order + 1).exp().unwrap();
    let below = Series::new(decay.coefficients()[1..].to_vec()).unwrap();
    let stiffness = polynomial(&[-1.0], order).over(&below).unwrap();
    let terms = stiffness.coefficients().iter().zip(1..=order + 1);
    let terms = terms.map(|(a, n)| a * format!("1/{n}").parse::<Exact>().unwrap());
    let state = |x: f64| {
        let term = |k: f64| (-k * x).exp() * (x / k + 1.0 / (k * k));
        let tail: f64 = (1..60).map(|k| term(k.into())).sum();
        let z = (PI * PI / 6.0 + x * x / 2.0 - tail) / x;
        truth(x, z, (x.exp_m1() / x).ln(), -x / (-x).exp_m1())
    };
    let study = Study::new(&Vec::from_iter(terms));
    (study, [2.0, 4.0, 7.0].map(state).to_vec())
}

/// Carnahan–Starling, with normal errors that grow with the order as those of real terms do.
fn noisy_spheres(seed: u32) -> (Study, Vec<Truth>) {
    let uniform = |n: u32, root: f64| (f64::from((10 * seed + n).pow(2)) * root.sqrt()).fract();
    let normal = |n| (-2.0 * uniform(n, 2.0).ln()).sqrt() * (2.0 * PI * uniform(n, 3.0)).cos();
    let sigma = |n: u32| f64::from(n > 3) * 1e-3 * 3_f64.powi(n as i32 - 4);
    let term = |n: u32| match n {
        0 => 1.0,
        _ => f64::from(n * (n + 3)) + sigma(n) * normal(n),
    };
    let study = Study::new(&Vec::from_iter((0..10).map(term).map(exact)))
        .uncertainties(&Vec::from_iter((0..10).map(sigma).map(Some)))
        .samples(200);
    let state = |x: f64| {
        let z = (1.0 + x + x * x - x.powi(3)) / (1.0 - x).powi(3);
        let potential = x * (8.0 - 9.0 * x + 3.0 * x * x) / (1.0 - x).powi(3);
        truth(
            x,
            z,
            potential,
            1.0 + x * (8.0 - 2.0 * x) / (1.0 - x).powi(4),
        )
    };
    (study, [0.15, 0.3, 0.45].map(state).to_vec())
}

fn fluid(study: Study) -> IsothermalFluid {
    IsothermalFluid::from_fit(study.fit().unwrap(), None).unwrap()
}

/// Each property's error as a share of its margin on that side; `None` if it was given or does not
/// exist, as an energy past a spurious pole does not. Without an interval it is not covered.
fn shares(state: &FluidState, truth: &Truth) -> [Option<f64>; 6] {
    let found = [
        (&state.x, state.x_interval),
        (&state.z, state.z_interval),
        (&state.pressure, state.pressure_interval),
        (&state.helmholtz, state.helmholtz_interval),
        (&state.chemical_potential, state.chemical_potential_interval),
        (&state.compressibility, state.compressibility_interval),
    ];
    std::array::from_fn(|k| {
        let value = found[k].0.as_ref()?.to_f64()?;
        let Some(ends) = found[k].1 else {
            return Some(f64::INFINITY);
        };
        (ends.low < ends.high).then_some(())?;
        assert!(ends.contains(value));
        let end = if truth[k] < value {
            ends.low
        } else {
            ends.high
        };
        Some((truth[k] - value) / (end - value))
    })
}

/// Every property is covered nine times in ten, by an interval not far looser than that of Z.
fn assert_covered(cases: &[(Study, Vec<Truth>)]) {
    for method in [Method::Auto, Method::Pade] {
        let mut all = [Vec::new(), Vec::new()];
        for (study, truths) in cases {
            let fluid = fluid(study.clone().method(method));
            let given = |k: usize| Vec::from_iter(truths.iter().map(|truth| exact(truth[k])));
            let queries = [Query::densities(&given(0)), Query::pressures(&given(2))];
            for (query, all) in queries.iter().zip(&mut all) {
                let states = fluid.states(query).unwrap().states;
                for truth in truths {
                    let is_it = |state: &&FluidState| {
                        let is_given = |value, k| double(value) == truth[k];
                        state.x.is_some()
                            && !state.is_doubtful()
                            && (is_given(&state.x, 0) || is_given(&state.pressure, 2))
                    };
                    all.extend(states.iter().find(is_it).map(|at| shares(at, truth)));
                }
            }
        }
        for (all, given) in all.iter().zip([0, 2]) {
            let column = |k: usize| {
                let mut column = Vec::from_iter(all.iter().filter_map(|shares| shares[k]));
                column.sort_by(f64::total_cmp);
                let covered = column.iter().filter(|share| **share <= 1.0).count();
                (column.len(), covered, column[column.len() / 2])
            };
            let (.., sharpness_of_z) = column(1);
            for k in (0..6).filter(|k| *k != given) {
                let (count, covered, sharpness) = column(k);
                println!("{method}, given {given}, {k}: {covered} of {count}, {sharpness:.3}");
                assert!(
                    count >= 2 * cases.len(),
                    "a third of the states are missing"
                );
                assert!(10 * covered >= 9 * count);
                assert!(sharpness > sharpness_of_z / 10.0);
            }
        }
    }
}

#[test]
fn intervals_hold_the_truth_of_short_series() {
    let mut cases = Vec::new();
    for order in [6, 8, 10] {
        let wells = [(0.5, 2.0), (0.75, 0.5), (0.375, 3.5), (0.875, 1.5)];
        cases.extend(wells.map(|(range, w)| rods(range, w, order)));
        cases.push(fermions(order + 2));
    }
    assert_covered(&cases);
}

#[test]
fn intervals_hold_the_truth_of_noisy_series() {
    assert_covered(&Vec::from_iter((1..=10).map(noisy_spheres)));
}

#[test]
fn all_properties_of_a_blend_come_from_one_curve() {
    let fluid = fluid(rods(0.5, 2.0, 8).0);
    let fit = fluid.fit().unwrap();
    assert!(!fit.is_recognised());
    let ask = |query| fluid.states(&query).unwrap().states;
    for (x, step) in [(0.2, 1e-6), (0.45, 1e-6)] {
        let points = [x - step, x, x + step].map(exact);
        let near = ask(Query::densities(&points));
        let slope = |of: fn(&FluidState) -> f64| (of(&near[2]) - of(&near[0])) / (2.0 * step);
        let (z, stiffness) = (double(&near[1].z), 1.0 / double(&near[1].compressibility));
        let summed = fit.values(&points[1..2]).unwrap().remove(0).estimate;
        assert_eq!(near[1].z, Some(summed.unwrap().value));
        assert!((stiffness / (z + x * fit.slope(x).unwrap()) - 1.0).abs() < 1e-14);
        assert!((stiffness / slope(|at| double(&at.pressure)) - 1.0).abs() < 1e-7);
        assert!((x * slope(|at| double(&at.helmholtz)) - (z - 1.0)).abs() < 1e-6);
        let inverse = ask(Query::pressures(&[exact(x * z)]));
        assert!((double(&inverse[0].x) / x - 1.0).abs() < 1e-12);

        let alone = ask(Query::densities(&points[1..2]));
        assert_eq!(format!("{:?}", alone[0]), format!("{:?}", near[1]));
        let among = ask(Query::pressures(&[exact(x * z), exact(1e6)]));
        assert_eq!(format!("{:?}", among[0]), format!("{:?}", inverse[0]));
    }
    // B_2 = 1 − (w − 1)·range, and nothing cancels at a low density.
    let dilute = ask(Query::densities(&[exact(1e-200)]));
    assert!((double(&dilute[0].helmholtz) / 0.5e-200 - 1.0).abs() < 1e-14);
}

/// Z = 1 − a x + x²/(1 + √(1 − x))², an algebraic function that `auto` solves for.
#[test]
fn a_solved_equation_shows_a_narrow_loop() {
    let pressure = |a: f64, x: f64| x * (1.0 - a * x + (1.0 - (1.0 - x).sqrt()).powi(2));
    let slope = |a: f64, x: f64| (pressure(a, x + 1e-6) - pressure(a, x - 1e-6)) / 2e-6;
    let grid = || (1..9000).map(|i| f64::from(i) / 1e4);
    let critical = grid()
        .map(|x| slope(0.0, x) / (2.0 * x))
        .fold(9.0, f64::min);
    let a = (critical * 65536.0).ceil() / 65536.0 + 1.0 / 65536.0;
    let mut terms = vec![exact(1.0), exact(-a), exact(0.25)];
    for n in 2..20 {
        let ratio: Exact = format!("{}/{}", 2 * n - 1, 2 * n + 2).parse().unwrap();
        terms.push(&terms[n] * ratio);
    }
    let found = fluid(Study::new(&terms)).states(&Query::pressures(&[exact(0.1)]));
    let spinodal = found.unwrap().spinodal.unwrap();
    let expected = grid().find(|x| slope(a, *x) < 0.0).unwrap();
    let ends = spinodal.x_interval.unwrap();
    assert!(expected - 1e-4 < ends.low && ends.high < expected);
}
