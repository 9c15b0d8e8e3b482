//! Series and shorthands for the tests.

use resum_differential::{Differential, DifferentialOptions};
use resum_numeric::{Digits, Exact, Field, Number};

pub(crate) fn exact(text: &str) -> Exact {
    text.parse().unwrap()
}

pub(crate) fn list(text: &str) -> Vec<Exact> {
    text.split(',').map(exact).collect()
}

pub(crate) fn digits(count: usize) -> Digits {
    Digits::new(count).unwrap()
}

pub(crate) fn built_in(name: &str) -> Vec<Exact> {
    resum_datasets::series(name)
        .unwrap()
        .coefficients()
        .into_iter()
        .map(exact)
        .collect()
}

/// The series that starts at 1 and whose term n + 1 is `ratio(n)` times term n.
pub(crate) fn by_ratio(order: i64, ratio: impl Fn(i64) -> Exact) -> Vec<Exact> {
    let terms = (0..=order).scan(Exact::one(), |term, n| {
        Some(std::mem::replace(term, &*term * ratio(n)))
    });
    terms.collect()
}

pub(crate) fn euler(order: i64) -> Vec<Exact> {
    by_ratio(order, |n| Exact::from(-n - 1))
}

/// (1 − a x)^(−γ).
pub(crate) fn power(a: &str, gamma: &str, order: i64) -> Vec<Exact> {
    by_ratio(order, |n| {
        exact(a) * (exact(gamma) + Exact::from(n)) * Exact::ratio(1, n + 1).unwrap()
    })
}

/// W(x)/x, which satisfies no linear differential equation.
pub(crate) fn lambert(order: i64) -> Vec<Exact> {
    by_ratio(order, |n| {
        -Exact::ratio(n + 2, n + 1).unwrap().powi(n).unwrap()
    })
}

pub(crate) fn sum(a: &[Exact], b: &[Exact]) -> Vec<Exact> {
    a.iter().zip(b).map(|(a, b)| a + b).collect()
}

pub(crate) fn rescaled(series: &[Exact], unit: &str) -> Vec<Exact> {
    series
        .iter()
        .zip(0..)
        .map(|(c, n)| c * exact(unit).powi(n).unwrap())
        .collect()
}

pub(crate) fn rounded(series: &[Exact], count: usize) -> Vec<Exact> {
    series
        .iter()
        .map(|c| exact(&Number::from_exact(c, digits(count)).to_string()))
        .collect()
}

pub(crate) fn doubles(series: &[Exact]) -> Vec<f64> {
    series.iter().map(Exact::to_f64).collect()
}

pub(crate) fn fit(series: &[Exact]) -> Differential {
    DifferentialOptions::new().fit(series).unwrap()
}

pub(crate) fn value(fit: &Differential, x: &str) -> String {
    format!("{:#}", fit.value(&exact(x), digits(25)).unwrap())
}

pub(crate) fn text(number: Option<&Number>) -> String {
    format!("{:#}", number.unwrap())
}
