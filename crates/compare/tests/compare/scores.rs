use resum_compare::{CompareError, Comparison, Contender, Reference};
use resum_study::{Exact, Method, Study};

use crate::{assert_close, geometric, of, study};

const LOGARITHM: &str = "1,-1/2,1/3,-1/4,1/5,-1/6";

fn built_in(name: &str) -> Comparison {
    let series = resum_datasets::series(name).unwrap();
    Comparison::new(study(&series.coefficients().join(","))).data_set(series.info())
}

#[test]
fn errors_are_those_worked_out_from_the_closed_form() {
    // 1 + x is 1.2 and 1.5 at the first two points, and the origin is never scored.
    let points = [
        (0.2, 1.25, Some(0.01)),
        (0.5, 2.0, Some(0.25)),
        (0.1, 1.1, Some(0.0)),
        (0.0, 1.0, Some(1.0)),
    ];
    let outcome = geometric(&points).run().unwrap();
    let score = of(&outcome, Method::Taylor, 1);
    let accuracy = score.accuracy.as_ref().unwrap();
    assert_close(accuracy.largest, 0.25, 1e-12);
    assert_eq!(accuracy.largest_at, Some(0.5));
    assert_close(
        accuracy.rms,
        ((0.04_f64.powi(2) + 0.25_f64.powi(2)) / 3.0).sqrt(),
        1e-12,
    );
    assert_close(Some(accuracy.absolute), 0.5, 1e-12);
    let (chi_square, count) = accuracy.chi_square.unwrap();
    assert!((chi_square - 29.0).abs() < 1e-9 && count == 2);
    assert_close(score.forecast.unwrap().error, 1.0, 1e-12);
}

#[test]
fn coverage_allows_for_the_reference_s_own_error() {
    let points = [
        (0.2, 1.25, None),
        (0.5, 3.0, Some(0.6)),
        (0.6, 9.0, Some(0.1)),
    ];
    let outcome = geometric(&points).run().unwrap();
    let coverage = of(&outcome, Method::Pade, 3).coverage.unwrap();
    assert_eq!(
        (
            coverage.held,
            coverage.given,
            coverage.worst_miss.map(|(_, x)| x)
        ),
        (2, 3, Some(0.6))
    );
}

#[test]
fn a_reference_of_zero_has_only_an_absolute_error() {
    let outcome = geometric(&[(0.5, 0.0, None)]).run().unwrap();
    let accuracy = of(&outcome, Method::Pade, 2).accuracy.clone().unwrap();
    assert_eq!((accuracy.largest, accuracy.absolute), (None, 2.0));
    assert!(outcome.leaders(2).is_empty() && outcome.files().is_ok());
}

#[test]
fn every_method_and_entry_has_a_row_and_a_failure_says_why() {
    let outcome = Comparison::new(study("1,0,1,0")).run().unwrap();
    assert_eq!(outcome.scores().len(), 3 * Method::ALL.len() + 2 + 3 + 4);
    let missing = outcome.score(Contender::Entry(1, 1), 2).unwrap();
    assert!(!missing.exists && missing.accuracy.as_ref().unwrap_err().contains("[1/1]"));
}

#[test]
fn no_method_sees_a_withheld_coefficient_or_the_reference() {
    let run = |terms: &str, level: f64| {
        let reference = Reference::function("level", move |_| level);
        Comparison::new(study(terms))
            .reference(reference)
            .range(0.0, 1.0)
            .run()
            .unwrap()
    };
    let (honest, changed) = (run(LOGARITHM, 1.0), run("1,-1/2,1/3,-1/4,1/5,77", 5.0));
    for &method in Method::ALL {
        let predicted = |outcome| {
            of(outcome, method, 4)
                .forecast
                .map(|forecast| forecast.value)
        };
        assert_eq!(predicted(&honest), predicted(&changed), "{method}");
    }
    // [2/2] is (30 + 21x + x²)/(30 + 36x + 9x²), whose next term is −33/200.
    assert_close(
        of(&honest, Method::Pade, 4).forecast.unwrap().error,
        0.01,
        1e-12,
    );
}

#[test]
fn a_known_singularity_lets_each_entry_take_one_degree_more() {
    let outcome = Comparison::new(study(LOGARITHM).singularity(Exact::from(-1)))
        .run()
        .unwrap();
    assert!(outcome.score(Contender::Entry(3, 3), 5).unwrap().exists);
}

#[test]
fn hard_spheres_rank_as_in_an_independent_calculation() {
    let reference = Reference::built_in("mklm").unwrap();
    let outcome = built_in("hard-spheres")
        .reference(reference)
        .range(0.0, 0.49)
        .run()
        .unwrap();
    let best = outcome.score(Contender::BestEntry, 10).unwrap();
    assert_eq!(best.entry, Some((4, 6)));
    assert_close(best.largest_error(), 0.013e-2, 0.0005e-2);
    assert_close(
        outcome
            .score(Contender::MedianEntry, 10)
            .unwrap()
            .largest_error(),
        0.11e-2,
        0.005e-2,
    );
    assert_close(
        of(&outcome, Method::Factor, 10).largest_error(),
        0.058e-2,
        0.0005e-2,
    );
    assert!(
        outcome
            .ranking(10)
            .iter()
            .all(|score| score.entry.is_none())
    );

    let broken = of(&outcome, Method::Factor, 5);
    assert_eq!((broken.singularities_in_range, broken.answered), (1, 17));
    assert!(broken.accuracy.as_ref().unwrap_err().contains("0.084175"));
}

#[test]
fn unfit_input_is_refused() {
    let error = |comparison: Comparison| comparison.run().err().unwrap();
    let point = [(0.5, 2.0, None)];
    assert!(matches!(
        error(Comparison::new(study("1,1e400,1e900"))),
        CompareError::NoRange
    ));
    assert!(matches!(
        error(Comparison::new(Study::new(&[]))),
        CompareError::TooFewTerms { given: 0 }
    ));
    assert!(matches!(
        error(geometric(&point).order(4)),
        CompareError::OrderTooHigh { highest: 3, .. }
    ));
    assert!(matches!(
        error(geometric(&point).range(0.0, f64::NAN)),
        CompareError::BadRange { .. }
    ));
    assert!(matches!(
        error(geometric(&point).range(0.0, 0.4)),
        CompareError::NoPoints { .. }
    ));
    assert!(matches!(
        error(geometric(&[(0.5, 2.0, Some(-1.0))])),
        CompareError::BadPoint { .. }
    ));
    assert!(matches!(
        error(geometric(&[point[0]; 10_001])),
        CompareError::TooManyPoints { .. }
    ));
}

#[test]
fn a_default_range_that_stops_short_of_the_reference_says_so() {
    let disks = resum_datasets::series("hard-disks").unwrap();
    let comparison = || {
        Comparison::new(study(&disks.coefficients()[..3].join(",")))
            .data_set(disks.info())
            .reference(Reference::built_in("hard-disks-md").unwrap())
            .intervals_from(3)
    };
    let scored = |comparison: Comparison| {
        let outcome = comparison.run().unwrap();
        let says_so = outcome.notes().concat().contains("short of 0.7069");
        (outcome.points().len(), says_so)
    };
    assert_eq!(scored(comparison()), (8, true));
    assert_eq!(scored(comparison().range(0.0, 0.71)), (17, false));
}
