//! Complex series and references.

use resum_compare::{Chart, Comparison, Listing, Point, Reference};
use resum_study::{Complex64, Method};

use super::{assert_close, of, study};

const I: Complex64 = Complex64::I;
/// 1/(1 − ix).
const GEOMETRIC: &str = "1,i,-1,-i,1,i,-1,-i";

fn against(function: fn(f64) -> Complex64) -> Comparison {
    let reference = Reference::complex_function("the closed form", function);
    Comparison::new(study(GEOMETRIC))
        .reference(reference)
        .range(0.0, 0.5)
}

#[test]
fn an_error_is_the_modulus_of_the_difference() {
    let outcome = against(|x| (1.0 - I * x).inv()).run().unwrap();
    // The truncated series is off by the factor 1 − (ix)^(order + 1).
    for order in 1..=4 {
        let error = of(&outcome, Method::Taylor, order).largest_error();
        assert_close(error, 0.5_f64.powi(order as i32 + 1), 1e-12);
    }
    assert_close(of(&outcome, Method::Pade, 2).largest_error(), 0.0, 1e-13);
    let coverage = of(&outcome, Method::Auto, 4).coverage.unwrap();
    assert_eq!((coverage.held, coverage.given), (20, 20));
    assert!(
        outcome
            .warnings()
            .iter()
            .all(|w| w.code != "reference-mismatch")
    );

    let forecast = of(&outcome, Method::Pade, 2).forecast.unwrap();
    assert_eq!((forecast.value, forecast.imag), (0.0, -1.0));
    assert_eq!(
        (forecast.known_imag, forecast.error),
        (Some(-1.0), Some(0.0))
    );
}

#[test]
fn a_wrong_imaginary_part_is_an_error_and_a_miss() {
    let outcome = against(|x| (1.0 + I * x).inv()).run().unwrap();
    let auto = of(&outcome, Method::Auto, 7);
    // The conjugate differs by 2x/(1 + x²), and the modulus is (1 + x²)^(−1/2).
    let error = 1.0 / 1.25_f64.sqrt();
    assert_close(auto.largest_error(), error, 1e-12);
    let coverage = auto.coverage.unwrap();
    assert_eq!(coverage.held, 0);
    assert_close(coverage.worst_miss.map(|miss| miss.0), error, 1e-9);
    assert!(
        outcome
            .warnings()
            .iter()
            .any(|w| w.code == "reference-mismatch")
    );
}

#[test]
fn real_data_have_no_imaginary_part() {
    let data = Reference::data("data", [Point::new(0.5, 0.8, Some(0.1))]);
    let outcome = Comparison::new(study(GEOMETRIC))
        .reference(data)
        .run()
        .unwrap();
    // The sum is 0.8 + 0.4i.
    let accuracy = of(&outcome, Method::Pade, 4).accuracy.clone().unwrap();
    assert_close(accuracy.largest, 0.5, 1e-12);
    assert_close(accuracy.chi_square.map(|(sum, _)| sum), 16.0, 1e-9);
}

#[test]
fn a_real_series_can_have_a_complex_reference() {
    let reference = Reference::complex_function("tilted", |x| (1.0 + I) / (1.0 - x));
    let comparison = Comparison::new(study("1,1,1")).reference(reference);
    let outcome = comparison.range(0.0, 0.5).run().unwrap();
    let error = of(&outcome, Method::Pade, 2).largest_error();
    assert_close(error, 0.5_f64.sqrt(), 1e-12);
}

#[test]
fn without_a_reference_the_report_is_of_the_complex_consensus() {
    // ln(1 + ix)/(ix).
    let terms = "1,-0.5i,-1/3,0.25i,1/5,-1/6i,-1/7";
    let outcome = Comparison::new(study(terms)).range(0.0, 0.5).run().unwrap();
    let last = outcome.points().last().unwrap();
    let truth = (1.0 + 0.5 * I).ln() / (0.5 * I);
    assert_close(Some(last.value), truth.re, 1e-5);
    assert_close(Some(last.imag), truth.im, 1e-5);
    assert_close(of(&outcome, Method::Auto, 6).largest_error(), 0.0, 1e-5);

    let finding = outcome.finding().join(" ");
    assert!(
        finding.contains("f(0.5) = 0.927") && finding.contains(" - 0.223"),
        "{finding}"
    );
    assert!(
        outcome
            .table(Listing::Predictions)
            .text()
            .contains("in each part")
    );
    assert!(
        outcome
            .figure(Chart::Curves)
            .svg()
            .unwrap()
            .contains("Re f")
    );
    let files = outcome.files().unwrap();
    let text = |name| String::from_utf8_lossy(files.get(name).unwrap()).into_owned();
    assert!(text("index.html").contains("The real part of each method"));
    assert!(text("scores.csv").contains("reason,next_predicted_imag,next_known_imag"));
}
