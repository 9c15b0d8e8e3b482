use resum_method::Settings;
use resum_method::recipe::{MethodRef, Recipe};
use resum_numeric::Exact;
use resum_study::Method;

use crate::offsets::Arithmetic;
use crate::plan::Plan;
use crate::{Noise, Quantity, Spread, Target};

/// The published uncertainties of the hard-sphere coefficients, with 1.0 assumed for a_10.
const SIGMA: [f64; 11] = [
    0.0, 0.0, 0.0, 0.0, 0.00026, 0.00093, 0.0037, 0.018, 0.085, 0.39, 1.0,
];

fn hard_spheres() -> Vec<Exact> {
    let terms = resum_datasets::series("hard-spheres")
        .unwrap()
        .coefficients();
    terms.iter().map(|term| term.parse().unwrap()).collect()
}

fn part(method: Method, order: usize, weight: f64) -> (Recipe, f64) {
    (
        Recipe::new(MethodRef(method.implementation().unwrap()), order),
        weight,
    )
}

fn at(x: &str, parts: &[(Recipe, f64)]) -> Target {
    Target {
        quantity: Quantity::Value(x.parse().unwrap()),
        parts: parts.to_vec(),
    }
}

fn spreads(series: &[Exact], sigma: &[f64], targets: &[Target], samples: usize) -> Vec<Spread> {
    Noise::new(series, sigma, &Settings::default(), 1).spreads(targets, Some(samples), &|_, _| ())
}

/// NumPy (`solve`, `eigvals`, 10^5 samples) gives 12.06509 to 12.08239, with 13.6 % failing.
#[test]
fn hard_spheres_at_freezing_agree_with_numpy() {
    let target = at("0.4887", &[part(Method::Factor, 10, 1.0)]);
    let spread = spreads(&hard_spheres(), &SIGMA, &[target], 100_000)[0];
    let (low, high) = spread.quantiles.unwrap();
    assert!((12.072194 + low - 12.06509).abs() < 2e-4, "{spread:?}");
    assert!((12.072194 + high - 12.08239).abs() < 4e-4, "{spread:?}");
    assert!(
        (spread.failed - 0.136).abs() < 0.005 && spread.unsure < 1e-3,
        "{spread:?}"
    );
}

#[test]
fn a_truncated_series_has_the_normal_spread() {
    let target = at("0.5", &[part(Method::Taylor, 10, 1.0)]);
    let terms = SIGMA
        .iter()
        .zip(0..)
        .map(|(sigma, n)| sigma * 0.5_f64.powi(n));
    let expected = 1.959964 * terms.fold(0.0, libm::hypot);
    let spread = spreads(&hard_spheres(), &SIGMA, &[target], 50_000)[0];
    assert!((spread.half_width().unwrap() / expected - 1.0).abs() < 0.02);
}

#[test]
fn every_method_moves_in_doubles_as_it_does_exactly() {
    let (series, known) = (hard_spheres(), Settings::default());
    let sigma = SIGMA.map(|sigma| sigma / 1000.0);
    let noise = Noise::new(&series, &sigma, &known, 3);
    let errors = noise.sampler.draw(0, 6);
    // The others have only the exact path, or need an exponent at infinity.
    let quick = [
        Method::Factor,
        Method::Pade,
        Method::Borel,
        Method::Levin,
        Method::Weniger,
        Method::Differential,
        Method::Taylor,
    ];
    for method in quick {
        let quantities = [
            Quantity::Value("0.3".parse().unwrap()),
            Quantity::Coefficient(12),
            Quantity::Position,
            Quantity::Exponent,
        ];
        let targets = quantities.map(|quantity| Target {
            quantity,
            parts: vec![part(method, 10, 1.0)],
        });
        let plan = Plan::new(&noise, &targets);
        let chosen: Vec<_> = (0..targets.len())
            .filter(|&target| plan.central(target).is_some())
            .collect();
        assert!(
            chosen.contains(&0) && chosen.iter().all(|&target| plan.is_quick(target)),
            "{method}"
        );
        let [quick, exact] = [Arithmetic::Doubles, Arithmetic::Exact]
            .map(|arithmetic| plan.offsets(errors.view(), &chosen, arithmetic));
        for (quick, exact) in quick.iter().zip(&exact) {
            let agree = (quick - exact).abs() <= 0.01 * exact.abs() + 1e-12;
            assert!(
                agree || quick.is_nan() && exact.is_nan(),
                "{method}: {quick} is not {exact}"
            );
        }
    }
}

#[test]
fn the_exact_path_takes_over_where_doubles_cannot() {
    // The real part of a_0 + a_1 x at x = 2 + i has twice the error of a_1.
    let quantity = Quantity::Value("2+1i".parse().unwrap());
    let target = Target {
        quantity,
        parts: vec![part(Method::Taylor, 1, 1.0)],
    };
    let spread = spreads(&[1.into(), 1.into()], &[0.0, 0.1], &[target], 10_000)[0];
    assert_eq!(spread.samples, 400);
    assert!((spread.half_width().unwrap() / (0.2 * 1.959964) - 1.0).abs() < 0.15);

    // Only a_0 is uncertain and the rest are zero, so every sample has fewer factors than its order.
    let constant = [2, 0, 0, 0, 0].map(Exact::from);
    let target = at("3", &[part(Method::Factor, 4, 1.0)]);
    let spread = spreads(&constant, &[0.1, 0.0, 0.0, 0.0, 0.0], &[target], 10_000)[0];
    assert_eq!((spread.samples, spread.failed), (400, 0.0));
    assert!((spread.half_width().unwrap() / (0.1 * 1.959964) - 1.0).abs() < 0.15);
}

#[test]
fn a_blend_follows_its_weight_on_any_number_of_threads() {
    let (factor, pade) = (part(Method::Factor, 10, 0.1), part(Method::Pade, 10, 0.9));
    let targets = [
        at("0.45", &[factor, pade]),
        at("0.45", &[pade]),
        at("0.45", &[factor]),
    ];
    let run = |threads| {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        pool.install(|| spreads(&hard_spheres(), &SIGMA, &targets, 3000))
    };
    let found = run(1);
    assert_eq!(found, run(3));
    assert_eq!(
        (found[0].quantiles, found[0].failed),
        (found[1].quantiles, 0.0)
    );
    assert!(found[2].failed > 0.1);
}

#[test]
fn the_dominant_and_the_first_useless_coefficient_are_found() {
    let (series, known) = (vec![Exact::one(); 7], Settings::default());
    let sigma = [0.0, 0.001, 0.0, 0.1, 0.0, 0.8, 3.0];
    let noise = Noise::new(&series, &sigma, &known, 0);
    let taylor = [part(Method::Taylor, 6, 1.0)];
    // The term a_n x^n is uncertain by sigma_n x^n.
    let targets = ["0.01", "0.2", "0.9", "0"].map(|x| at(x, &taylor));
    assert_eq!(
        noise.spreads_with_causes(&targets, Some(40), &|_, _| ()).1,
        [Some(1), Some(3), Some(6), None]
    );
    // At x = 1 each order adds 1; the half-width is 0.2 at order 4 and 1.6 at order 5.
    assert_eq!(noise.too_noisy_from(&at("1", &taylor)), Some(5));
    assert_eq!(
        noise.too_noisy_from(&at("1", &[part(Method::Taylor, 4, 1.0)])),
        None
    );
}

#[test]
fn points_between_the_sampled_ones_get_the_same_noise() {
    let parts = [part(Method::Taylor, 10, 1.0)];
    let xs: Vec<_> = (1..=200).map(|k| f64::from(k) / 400.0).collect();
    let targets: Vec<_> = xs.iter().map(|x| at(&x.to_string(), &parts)).collect();
    // A rough size, as a model would give it: off by a factor that drifts.
    let size = |x: &f64| {
        let squares = SIGMA.iter().zip(0..).map(|(s, n)| (s * x.powi(n)).powi(2));
        Some(squares.sum::<f64>().sqrt() * (1.0 + 8.0 * x))
    };
    let anchors = crate::Anchors::new(&targets, &xs.iter().map(size).collect::<Vec<_>>());
    let few = anchors.of(&targets);
    assert_eq!(few.len(), 24);
    let carried = anchors.spreads(&spreads(&hard_spheres(), &SIGMA, &few, 2000));
    for (carried, own) in carried
        .iter()
        .zip(spreads(&hard_spheres(), &SIGMA, &targets, 2000))
    {
        let ratio = carried.quantiles.unwrap().1 / own.quantiles.unwrap().1;
        assert!((ratio - 1.0).abs() < 0.03, "{ratio}");
    }
}
