//! Every method on every subject, told more or less of the form at infinity.

use rayon::prelude::*;
use resum_study::{Exact, Fit, Method, Study};

use super::subjects::Subject;

/// Odd and even alike, as some methods favour one or the other.
pub(super) const ORDERS: [usize; 7] = [2, 5, 8, 11, 14, 17, 20];
/// An amplitude can take an integration to infinity, so it is asked for at fewer.
pub(super) const AMPLITUDE_ORDERS: [usize; 3] = [8, 14, 20];
pub(super) const MOST_DIGITS: f64 = 10.0;

/// What a method is told, and what it is asked for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Task {
    ValueFromSeries,
    ValueWithExponent,
    AmplitudeWithExponent,
    ValueWithAmplitude,
}

/// One method on one subject at one order.
pub(super) struct Trial {
    pub(super) task: Task,
    pub(super) method: Method,
    pub(super) subject: &'static str,
    pub(super) order: usize,
    /// `None` without an answer.
    pub(super) digits: Option<f64>,
}

pub(super) fn digits(value: f64, truth: f64) -> f64 {
    (-libm::log10((value / truth - 1.0).abs())).clamp(0.0, MOST_DIGITS)
}

/// The amplitude of another power than the true one is no answer.
fn amplitude(fit: &Fit, subject: &Subject) -> Option<f64> {
    let (exponent, amplitude) = match fit.method() {
        Method::Auto => fit
            .asymptote()
            .map(|far| (far.exponent.value, far.amplitude.value)),
        _ => fit.growth().map(|far| (far.exponent, far.amplitude)),
    }
    .ok()?;
    let is_true_power = (exponent.to_f64()? - subject.exponent.to_f64()).abs() < 1e-9;
    amplitude.to_f64().filter(|_| is_true_power)
}

fn trials(subject: &Subject, method: Method, order: usize) -> Vec<Trial> {
    let study = Study::new(&subject.coefficients[..=order])
        .method(method)
        .order(order);
    let alone = study.fit().ok();
    let study = study.exponent_at_infinity(subject.exponent.clone());
    let with_exponent = study.fit().ok();
    let study = study.terms_at_infinity(Exact::from_f64(subject.amplitude).as_slice());
    // A method that ignores the amplitude would only repeat itself.
    let uses_it = |fit: &Fit| fit.warnings().iter().all(|w| w.code != "option-ignored");
    let with_amplitude = study.fit().ok().filter(uses_it);

    let value =
        |fit: &Option<Fit>| Some(digits(fit.as_ref()?.value(subject.x).ok()?, subject.value));
    let mut scores = vec![
        (Task::ValueFromSeries, value(&alone)),
        (Task::ValueWithExponent, value(&with_exponent)),
        (Task::ValueWithAmplitude, value(&with_amplitude)),
    ];
    if AMPLITUDE_ORDERS.contains(&order) {
        let found = with_exponent.and_then(|fit| amplitude(&fit, subject));
        let score = found.map(|found| digits(found, subject.amplitude));
        scores.push((Task::AmplitudeWithExponent, score));
    }
    let trial = |(task, digits)| Trial {
        task,
        method,
        subject: subject.name,
        order,
        digits,
    };
    scores.into_iter().map(trial).collect()
}

pub(super) fn run(subjects: &[Subject]) -> Vec<Trial> {
    let cases = subjects
        .iter()
        .flat_map(|subject| ORDERS.map(|order| (subject, order)));
    let runs = cases.flat_map(|case| Method::ALL.iter().map(move |&method| (case, method)));
    Vec::from_iter(runs)
        .into_par_iter()
        .flat_map_iter(|((subject, order), method)| trials(subject, method, order))
        .collect()
}
