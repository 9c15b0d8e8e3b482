use resum_method::{Descriptor, Summation, conformance};

use super::*;
use crate::method::PadeMethod;

/// Padé with the option set.
struct With(usize);

impl Summation for With {
    fn descriptor(&self) -> Descriptor {
        use resum_method::Ability::*;
        Descriptor::new(WORDS[self.0], "transformed Padé").abilities(&[Complex, CertifiedDigits])
    }

    fn fit(&self, series: &[Exact], settings: &Settings) -> Fitted {
        let mut settings = settings.clone();
        settings.set(TRANSFORM, self.0);
        PadeMethod.fit(series, &settings)
    }
}

const CONFORMAL: With = With(0);
const REVERTED: With = With(1);

fn number(text: &str) -> Exact {
    text.parse().unwrap()
}

fn polynomial(terms: &[i64], order: usize) -> Series<Exact> {
    let term = |n| Exact::from(terms.get(n).copied().unwrap_or(0));
    Series::new((0..=order).map(term).collect()).unwrap()
}

fn fitted(method: &With, series: &Series<Exact>) -> Box<dyn Approximant> {
    method.fit(series.coefficients(), &Settings::new()).unwrap()
}

fn assert_near(fitted: &dyn Approximant, x: f64, expected: f64) {
    let found = fitted.value_f64(x).unwrap();
    assert!(
        (found / expected - 1.0).abs() < 1e-12,
        "{found} at {x}, not {expected}"
    );
}

#[test]
fn every_transform_conforms() {
    for method in [CONFORMAL, REVERTED] {
        conformance::check(&method).unwrap();
    }
}

#[test]
fn the_map_finds_one_branch_point_or_a_pair() {
    let root = |terms: &[i64]| polynomial(terms, 8).pow(&number("-1/2")).unwrap();
    let single = fitted(&CONFORMAL, &root(&[1, 3]));
    assert_near(&*single, 1000.0, 3001f64.sqrt().recip());
    assert_eq!(
        single.value_f64(-0.5).unwrap_err().kind(),
        FailureKind::BranchPoint
    );
    // A rate of 1/3 is rounded, which leaves the entry nearly degenerate.
    let third = polynomial(&[3, 1], 12)
        .scaled(&number("1/3"))
        .pow(&number("-1/2"))
        .unwrap();
    assert_near(&*fitted(&CONFORMAL, &third), 297.0, 0.1);
    let pair = fitted(&CONFORMAL, &root(&[1, -2, 5]));
    assert_near(&*pair, 10.0, 481f64.sqrt().recip());
}

#[test]
fn the_map_uses_what_is_known() {
    // x (1 + √(1 + x²))^(1/3), over 2^(1/3).
    let root = polynomial(&[1, 0, 1], 8).pow(&number("1/2")).unwrap();
    let mean = root.plus(&polynomial(&[1], 8)).scaled(&number("1/2"));
    let series = mean
        .pow(&number("1/3"))
        .unwrap()
        .times(&polynomial(&[0, 1], 8));
    let mut settings = Settings::new();
    settings.singularity = Some(Exact::i());
    settings.exponent_at_infinity = Some(number("4/3"));
    let fitted = CONFORMAL.fit(series.coefficients(), &settings).unwrap();
    assert_near(
        &*fitted,
        100.0,
        100.0 * libm::cbrt(0.5 + 10001f64.sqrt() / 2.0),
    );
    let refused = REVERTED.fit(series.coefficients(), &settings).unwrap_err();
    assert_eq!(refused.kind(), FailureKind::Unsupported);
}

#[test]
fn reversion_keeps_to_its_branch() {
    // y + y² = x has a second root, and the two meet at x = −1/4.
    let series = polynomial(&[0, 1, 1], 6).revert().unwrap();
    let fitted = fitted(&REVERTED, &series);
    for x in [-0.249, 2.0, 1e8] {
        assert_near(&*fitted, x, (0.25 + x).sqrt() - 0.5);
    }
    assert_eq!(
        fitted.value_f64(-0.26).unwrap_err().kind(),
        FailureKind::BranchPoint
    );
    let value = fitted
        .value(&number("1"), Digits::new(20).unwrap())
        .unwrap();
    assert_eq!(value.to_string(), "0.61803398874989484820");
}

#[test]
fn a_long_series_is_refused() {
    let refused = REVERTED
        .fit(&vec![Exact::one(); 62], &Settings::new())
        .unwrap_err();
    assert!(refused.to_string().contains("order 60"));
}
