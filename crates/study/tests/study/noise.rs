//! Uncertain coefficients.

use resum_study::Exact;
use resum_study::{Method, Study};

use crate::{built_in, first, parse, study, summary, warns};

#[test]
fn the_noise_of_a_linear_sum_is_its_closed_form() {
    let sigma = [None, Some(0.3), Some(0.1)];
    let found = summary(
        study("1 2 3").uncertainties(&sigma).method(Method::Taylor),
        "2",
    );
    let noise = first(&found).noise.unwrap();
    assert!((noise.interval.half_width() / (1.96 * 0.6_f64.hypot(0.4)) - 1.0).abs() < 0.03);
    assert_eq!((noise.dominant, noise.failed), (Some(1), 0.0));
}

#[test]
fn hard_spheres_have_the_known_spread() {
    let spheres = built_in("hard-spheres").method(Method::Factor);
    let mut sigma = spheres.sigmas().to_vec();
    sigma[10] = Some(1.0);
    let found = summary(spheres.uncertainties(&sigma), "0.4887");
    let interval = first(&found).noise.unwrap().interval;
    assert!((interval.low - 12.065).abs() < 0.002 && (interval.high - 12.082).abs() < 0.002);
    assert!(warns(&found, "failed-samples") && !warns(&found, "uncertainty-extrapolated"));
}

#[test]
fn an_unknown_uncertainty_follows_the_trend() {
    let sigma = [None, Some(1e-4), Some(1e-3), Some(1e-2), None];
    let found = summary(
        study("1 2 3 4 5")
            .uncertainties(&sigma)
            .method(Method::Taylor),
        "1",
    );
    let (n, assumed) = found.noise.as_ref().unwrap().extrapolated[0];
    assert!(n == 4 && (assumed - 0.1).abs() < 1e-12 && warns(&found, "uncertainty-extrapolated"));
}

#[test]
fn auto_has_both_parts_and_depends_on_the_seed_alone() {
    let run = |x, seed, threads| {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        pool.install(|| summary(built_in("hard-spheres").seed(seed), x))
    };
    let found = run("0.4887", 1, 1);
    // Z of the modified Kolafa–Labík–Malijevský equation.
    let (whole, noise) = (
        first(&found).interval.unwrap(),
        first(&found).noise.unwrap(),
    );
    assert!(whole.contains(12.065_598));
    let parts = noise
        .interval
        .half_width()
        .hypot(first(&found).truncation.unwrap());
    assert!((whole.half_width() / parts - 1.0).abs() < 0.02, "{whole:?}");
    // NumPy gives ± 0.0087 for the factor approximant, with half of this uncertainty of a_10.
    assert!((0.0087..3.0 * 0.0087).contains(&noise.interval.half_width()));
    let interval = |seed, threads| first(&run("0.3", seed, threads)).interval;
    assert_eq!(interval(1, 1), interval(1, 3));
    assert_ne!(interval(1, 1), interval(2, 1));
}

#[test]
fn noise_follows_the_units_of_a_blend() {
    let width = |list, sigma: &[Option<f64>], x| {
        let found = summary(Study::new(&parse(list)).uncertainties(sigma), x);
        let noise = first(&found).noise.unwrap();
        (noise.interval.half_width(), noise.dominant)
    };
    let exact = Some(0.0);
    let plain = width(
        "1 0.5 0.3 0.22 0.17",
        &[exact, exact, Some(1e-3), exact, exact],
        "0.25",
    );
    let sigma = [
        exact,
        exact,
        exact,
        exact,
        exact,
        Some(1e-2),
        exact,
        exact,
        exact,
        exact,
    ];
    let odd = width("0 -10 0 -5 0 -3 0 -2.2 0 -1.7", &sigma, "0.5");
    assert!((odd.0 / plain.0 - 5.0).abs() < 1e-3);
    assert_eq!((plain.1, odd.1), (Some(2), Some(5)));
}

#[test]
fn leaving_the_noise_out_is_pointed_out() {
    let found = summary(built_in("hard-disks").samples(0), "0.3");
    assert!(first(&found).noise.is_none() && warns(&found, "noise-left-out"));
}

/// Some differential approximants of these very noisy series blow up beside the origin.
#[test]
fn defective_samples_do_not_swamp_a_converged_series() {
    for (name, x) in [
        ("hyperspheres-7", 0.005),
        ("hyperspheres-7", 0.02),
        ("hyperspheres-8", 0.003),
        ("hyperspheres-8", 0.01),
        ("hyperspheres-6", 0.01),
    ] {
        let data = resum_datasets::series(name).unwrap();
        let series: Vec<Exact> = data
            .coefficients()
            .iter()
            .map(|c| c.parse().unwrap())
            .collect();
        let study = Study::new(&series).uncertainties(&data.uncertainties());
        let [taylor, auto] = [Method::Taylor, Method::Auto].map(|method| {
            let band = study
                .clone()
                .method(method)
                .fit()
                .unwrap()
                .band(&[x])
                .unwrap();
            band[0].unwrap().interval.unwrap().half_width()
        });
        assert!(auto < 100.0 * taylor, "{name}: {auto} against {taylor}");
    }
}

/// The uncertainty of a_1 alone moves f by σ·x, however neatly the terms line up.
#[test]
fn no_pattern_hides_the_uncertainty_of_the_first_terms() {
    let sigma = [0.0, 0.01, 0.01, 0.01, 0.01, 0.01].map(Some);
    for list in ["1 1 1 1 1 1", "1 1.001 0.998 1.002 1.001 0.999"] {
        let half_width = |x| {
            let found = summary(Study::new(&parse(list)).uncertainties(&sigma), x);
            first(&found).interval.unwrap().half_width() / (1.96 * 0.01)
        };
        assert!(half_width("0.5") > 0.5, "{list}");
        for (x, size) in [("0.01", 1e-2), ("0.0001", 1e-4)] {
            assert!(
                (0.9..1.5).contains(&(half_width(x) / size)),
                "{list} at {x}"
            );
        }
    }
}
