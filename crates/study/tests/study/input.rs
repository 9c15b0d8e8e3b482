//! Requests that are refused.

use resum_study::{Exact, MAX_POINTS, MAX_PREDICTED, MAX_SAMPLES, Method, Study, StudyError};

use crate::study;

#[test]
fn bad_input_is_told_from_a_missing_approximant() {
    let bad = [
        study(""),
        study("1 2").order(2),
        study("1 2").order(usize::MAX),
        study("1 2").method(Method::Weniger),
        study("1 2").method(Method::Pade).entry(usize::MAX, 1),
        study("1 2 3").entry(1, 1),
        study("1 2 3")
            .method(Method::Differential)
            .equation(&[usize::MAX, 1], None),
        study("1 2").singularity(Exact::zero()),
        study("1 2").samples(MAX_SAMPLES + 1),
        study("1 2").uncertainties(&[None, Some(-1.0)]),
        study("1 2").uncertainties(&[None, Some(f64::NAN)]),
        Study::new(&vec![Exact::one(); 2000]).order(1999),
    ];
    for (row, request) in bad.iter().enumerate() {
        assert!(request.fit().unwrap_err().is_bad_input(), "row {row}");
    }
    for missing in [
        study("1 0 1").method(Method::Pade),
        study("1 0 -1/2").method(Method::Factor),
    ] {
        assert!(!missing.fit().unwrap_err().is_bad_input());
    }
}

#[test]
fn limits_are_checked_before_any_work() {
    let fit = study("1 2 3").fit().unwrap();
    assert!(matches!(
        fit.summary(&[], MAX_PREDICTED + 1),
        Err(StudyError::Limit { .. })
    ));
    assert!(matches!(
        fit.band(&vec![0.5; MAX_POINTS + 1]),
        Err(StudyError::Limit { .. })
    ));
    assert!(fit.value(f64::NAN).is_err() && fit.coefficient(usize::MAX).is_err());
}

#[test]
fn an_option_that_cannot_be_used_is_pointed_out() {
    let fit = study("1 2 3")
        .method(Method::Levin)
        .pin(Exact::one())
        .fit()
        .unwrap();
    assert_eq!(fit.warnings()[0].code, "option-ignored");
}
