//! Terms that a symmetry supplies, or a pattern that ends, prove nothing.

use resum_series::Series;
use resum_study::{Exact, Method, Study};

use crate::{assert_holds, first, parse, study, summary, warns};

const LONGEST: usize = 30;
/// The conductivity of a square array of conducting cylinders, in the area fraction.
const CYLINDERS: &str = "1 2 2 2 2 2.61165566645432375351222546011 3.22331133290864750702445092022 \
    3.83496699936297126053667638034 4.44662266581729501404890184045 5.27206270616058045457523603136 \
    6.28456407365670737123891536172 7.48412676830567576403993983153 8.87075079010748563297830944079 \
    11.3764876938703134839744328317 14.2000483484745560010144936674 17.3986413142839639546826260814 \
    21.0294751516622881155629642074 26.2778976667729005513315026149 32.665924668365462281076631892 \
    40.3107508998600367400404434561 49.347067074734778557323599599";

fn polynomial(list: &str) -> Series<Exact> {
    let mut terms = parse(list);
    terms.resize(LONGEST, Exact::zero());
    Series::new(terms).unwrap()
}

/// Each has a hidden symmetry: its series, a point and its value there.
fn symmetric() -> [(Series<Exact>, &'static str, f64); 4] {
    let (one, x, square) = (polynomial("1"), polynomial("0 1"), polynomial("1 0 1"));
    let atan = square.recip().unwrap().integral();
    let root = square.pow(&Exact::ratio(1, 2).unwrap()).unwrap();
    let fermi = one.plus(&x.exp().unwrap()).recip().unwrap();
    let log = polynomial("1 1").ln().unwrap();
    [
        (one.plus(&atan), "10", 1.0 + 10_f64.atan()),
        (x.plus(&root), "10", 10.0 + 101_f64.sqrt()),
        (fermi, "10", 1.0 / (1.0 + 10_f64.exp())),
        (log.times(&log), "40", 41_f64.ln().powi(2)),
    ]
}

#[test]
fn a_hidden_symmetry_proves_nothing_at_any_length() {
    for (series, x, truth) in symmetric() {
        for count in 11..=22 {
            let found = summary(Study::new(&series.coefficients()[..count]), x);
            let (value, interval) = (&first(&found).value, first(&found).interval.unwrap());
            let error = (value.to_f64().unwrap() - truth).abs();
            assert!(
                error <= interval.half_width() + 1e-15 * truth,
                "{count} terms give {value} in {interval:?}, for {truth}"
            );
        }
    }
}

#[test]
fn enough_terms_still_give_all_digits() {
    for (series, x, truth) in symmetric() {
        let found = summary(Study::new(series.coefficients()), x);
        let (value, interval) = (&first(&found).value, first(&found).interval.unwrap());
        assert!((value.to_f64().unwrap() / truth - 1.0).abs() < 1e-14);
        assert!(interval.half_width() < 1e-13 * truth && found.warnings.is_empty());
    }
}

#[test]
fn the_terms_that_a_symmetry_supplies_are_not_counted() {
    // (1 + x²) f′ = 1 is fitted to a_0 to a_7. Of the seven terms after, only the odd ones test it.
    let [(atan, ..), ..] = symmetric();
    let found = summary(Study::new(&atan.coefficients()[..15]), "10");
    let explanation = &found.explanation[0];
    assert!(explanation.contains("by 3 coefficients"), "{explanation}");
}

#[test]
fn a_pattern_that_ends_is_never_sure() {
    for order in 3..=20 {
        let found = summary(study(CYLINDERS).order(order), "0.77");
        let width = first(&found).interval.unwrap().half_width();
        let error = (first(&found).value.to_f64().unwrap() - 20.433_416).abs();
        assert!(warns(&found, "no-convergence"), "order {order}");
        assert!(error < 10.0 * width, "order {order}: {error} for {width}");
    }
}

#[test]
fn a_form_with_little_evidence_has_an_interval_and_a_warning() {
    let fibonacci = study("1 1 2 3 5 8 13");
    assert!(!fibonacci.fit().unwrap().is_recognised());
    let found = summary(fibonacci, "0.5");
    assert_eq!(first(&found).value.to_f64(), Some(4.0));
    assert!(first(&found).truncation.unwrap() > 1e-3 && warns(&found, "pattern-assumed"));
    let singularity = found.singularity.unwrap().position;
    assert!(singularity.truncation.unwrap() > 1e-3);
    assert!(
        found.predicted[0]
            .estimate
            .as_ref()
            .unwrap()
            .truncation
            .unwrap()
            > 1e-3
    );
}

#[test]
fn an_approximant_that_matches_a_term_by_chance_has_not_converged() {
    // 4 I₂(s) / (s I₁(s)) in x = s², whose first three terms are those of (1 + x/12)^(−1/2).
    let decimals = "1 -0.0416666666666666666666666666667 0.00260416666666666666666666666667 \
        -0.000173611111111111111111111111111";
    for terms in [decimals, "1 -1/24 1/384 -1/5760"] {
        let told = study(terms).exponent_at_infinity(Exact::ratio(-1, 2).unwrap());
        let found = summary(told, "100");
        assert_holds(first(&found), 0.341_674_123, 1.0);
        assert!(warns(&found, "pattern-assumed"));
    }
}

#[test]
fn zeros_at_the_end_do_not_hide_a_term_that_broke_the_pattern() {
    let cases = [
        ("1 1 0 1 0 0 0 0 0 -1/3 0 0", 0.7, 1.7 + 0.343_f64.atan()),
        (
            "1 1 0 0 1 0 0 0 0 0 0 0 -1/6 0 0",
            0.9,
            1.9 + 0.6561_f64.sin(),
        ),
        (
            "1 1 0 0 0 0 0 0 0 0 0 0 0 1 0 0 0",
            0.3,
            1.3 + 0.3_f64.powi(13),
        ),
        (
            "1 -1 1 -1 1 -1 1/2 -1/2 1/2 -1/2 1/2 -1/2",
            0.9,
            0.729_f64.cos() / 1.9,
        ),
    ];
    for (terms, x, truth) in cases {
        assert_holds(first(&summary(study(terms), &x.to_string())), truth, 2.0);
    }
}

#[test]
fn a_pattern_that_has_just_ended_leaves_the_error_of_the_last_terms() {
    // 1 + ln(1 + x) + x¹⁷ e⁻ˣ / 7.
    let terms = "1 1 -1/2 1/3 -1/4 1/5 -1/6 1/7 -1/8 1/9 -1/10 1/11 -1/12 1/13 -1/14 1/15 -1/16 \
        24/119 -25/126 33/266 -31/420 3/56";
    let truth = 1.0 + 1.7_f64.ln() + 0.7_f64.powi(17) * (-0.7_f64).exp() / 7.0;
    let found = summary(study(terms), "0.7");
    let error = (first(&found).value.to_f64().unwrap() - truth).abs();
    assert!(error < 3.0 * first(&found).truncation.unwrap());
    // 1 + Σ x^(2^k), whose a_18 and a_19 are zero.
    let gaps = study("1 1 1 0 1 0 0 0 1 0 0 0 0 0 0 0 1 0").fit().unwrap();
    for next in gaps.summary(&[], 2).unwrap().predicted {
        assert!(next.estimate.unwrap().interval.unwrap().contains(0.0));
    }
}

#[test]
fn rounding_does_not_give_an_entire_function_a_singularity() {
    // e⁻ˣ J₀(x).
    let terms = "1 -1 0.25 0.0833333333333 -0.0677083333333 0.0177083333333 -0.00164930555556 \
        -0.000285218253968 0.000118388826885 -0.0000178046117174 0.00000101509968860";
    assert!(summary(study(terms), "1").singularity.is_none());
}

#[test]
fn a_formula_whose_factors_cancel_says_so() {
    let terms = "1 1 0.5 0.166666666666666666666666666667 0.0416666666666666666666666666667";
    let factor = |terms| study(terms).method(Method::Factor).fit().unwrap();
    assert_eq!(
        factor(terms).formula_warning().unwrap().code,
        "formula-cancels"
    );
    assert!(factor("1 1 1/2 1/6 1/24").formula_warning().is_none());
}

#[test]
fn an_equation_that_misses_only_a_square_is_no_proof() {
    // sinh(x³) / √(1 + x), up to just before the x¹⁵ of sinh.
    let root = polynomial("1 1")
        .pow(&Exact::ratio(-1, 2).unwrap())
        .unwrap();
    let series = root.times(&polynomial("0 0 0 1 0 0 0 0 0 1/6"));
    let fit = Study::new(&series.coefficients()[..15]).fit().unwrap();
    assert!(!fit.is_recognised());
}

#[test]
fn only_what_is_singular_is_a_singularity() {
    // 3 + 1/(1 + x/2 + x²/4), whose terms are those of 3 + (1 − x/2)/(1 − x³/8).
    let cubic = polynomial("3").plus(&polynomial("1 1/2 1/4").recip().unwrap());
    let found = summary(Study::new(&cubic.coefficients()[..13]), "3");
    assert!(found.singularity.is_none());
    // (x − 1) sin(√(1 − x) − 1) has a term in 1 − x, which is analytic, and one in (1 − x)^(3/2).
    let terms = "0 1/2 -3/8 -1/12 -7/384 -29/3840 -1/240 -1681/645120 -6059/3440640 -11677/9289728 \
        -694633/743178240 -58658491/81749606400 -5774861/10218700800";
    let found = summary(study(terms), "0.5").singularity.unwrap();
    assert_holds(&found.exponent, -1.5, 1e-9);
    // In √(1 − x) + ln(1 − x) the whole power has a logarithm, which leads.
    let falling = polynomial("1 -1");
    let sum = falling
        .pow(&Exact::ratio(1, 2).unwrap())
        .unwrap()
        .plus(&falling.ln().unwrap());
    let found = summary(Study::new(&sum.coefficients()[..14]), "0.5")
        .singularity
        .unwrap();
    assert!(found.exponent.interval.unwrap().contains(0.0));
}
