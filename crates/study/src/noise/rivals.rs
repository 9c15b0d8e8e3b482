//! Refitting the methods that solve one sample at a time.
//!
//! Their quick forms give about eight digits or refuse, and no error estimate. What rounding is
//! left can only widen a spread.

use resum_borel::{BorelError, BorelOptions};
use resum_differential::{DifferentialError, DifferentialOptions, QuickDifferential};
use resum_levin::LevinOptions;
use resum_pade::fast::{Outcome, Quantity};

use super::Refit;

/// The default number of samples for a method that integrates.
const FEW: usize = 500;

fn found(value: f64) -> Outcome {
    Outcome::new(value, 0.0)
}

/// What can be read off one sample's fit, of type `M`.
struct Reader<M> {
    value: fn(&M, f64) -> Outcome,
    coefficients: fn(&M, usize) -> Option<Vec<f64>>,
}

impl Refit {
    fn one_by_one<M: 'static>(
        (terms, samples): (usize, usize),
        fit: impl Fn(&[f64]) -> Option<M> + Send + Sync + 'static,
        reader: Reader<M>,
        singularity: impl Fn(&M) -> [Outcome; 2] + Send + Sync + 'static,
    ) -> Self {
        let solve = move |samples: &[f64], quantities: &[Quantity]| {
            let through = Quantity::highest_power(quantities);
            let follow = quantities
                .iter()
                .any(|quantity| quantity.is_of_singularity());
            let mut outcomes = Vec::new();
            for model in samples.chunks_exact(terms).map(&fit) {
                let model = model.as_ref();
                let series = through.and_then(|through| (reader.coefficients)(model?, through));
                let singularity = model.filter(|_| follow).map(&singularity);
                let read = |quantity: &Quantity| match *quantity {
                    Quantity::Value(x) => Some((reader.value)(model?, x)),
                    Quantity::Coefficient(n) => series.as_ref()?.get(n).copied().map(found),
                    Quantity::Position => Some(singularity?[0]),
                    Quantity::Exponent => Some(singularity?[1]),
                    _ => None,
                };
                outcomes.extend(
                    quantities
                        .iter()
                        .map(|quantity| read(quantity).unwrap_or(Outcome::Unsure)),
                );
            }
            outcomes
        };
        Self {
            terms,
            samples,
            solve: Box::new(solve),
        }
    }

    /// `options` are those of the central fit to `terms` coefficients.
    pub(crate) fn levin(options: LevinOptions, terms: usize) -> Self {
        let reader = Reader {
            value: |model: &resum_levin::QuickLevin, x| {
                model.value(x).map_or(Outcome::Unsure, found)
            },
            coefficients: |model, through| model.coefficients(through).ok(),
        };
        let fit = move |sample: &[f64]| options.fit_f64(sample).ok();
        Self::one_by_one((terms, Self::MANY), fit, reader, |_| [Outcome::Absent; 2])
    }

    /// `options` are those of the central fit to `terms` coefficients.
    pub(crate) fn borel(options: BorelOptions, terms: usize) -> Self {
        let reader = Reader {
            value: |model: &resum_borel::QuickBorel, x| match model.value(x) {
                Ok(value) => found(value),
                Err(BorelError::DoublesNotEnough | BorelError::NotFinite) => Outcome::Unsure,
                Err(_) => Outcome::Absent,
            },
            coefficients: |model, through| model.coefficients(through).ok(),
        };
        let fit = move |sample: &[f64]| options.fit_f64(sample).ok();
        Self::one_by_one((terms, FEW), fit, reader, |_| [Outcome::Absent; 2])
    }

    /// `options` are those of the central fit to `terms` coefficients. Its singularity at
    /// `position`, if given, is followed.
    pub(crate) fn differential(
        options: DifferentialOptions,
        terms: usize,
        position: Option<f64>,
    ) -> Self {
        let reader = Reader {
            value: |model: &QuickDifferential, x| match model.value(x) {
                Ok(value) => found(value),
                Err(DifferentialError::DoublesNotEnough | DifferentialError::NotFinite) => {
                    Outcome::Unsure
                }
                Err(_) => Outcome::Absent,
            },
            coefficients: |model, through| model.coefficients(through).ok(),
        };
        let fit = move |sample: &[f64]| options.fit_f64(sample).ok();
        let singularity = move |model: &QuickDifferential| {
            position
                .and_then(|position| nearest(model, position))
                .unwrap_or([Outcome::Absent; 2])
        };
        Self::one_by_one((terms, FEW), fit, reader, singularity)
    }
}

/// The position and exponent of the point on the positive axis that is nearest to `position`.
fn nearest(model: &QuickDifferential, position: f64) -> Option<[Outcome; 2]> {
    let points = model.singularities().into_iter();
    let on_axis = points.filter(|point| point.position.im.abs() < 1e-7 * point.position.re);
    let distance = |x: f64| (x / position).ln().abs();
    let point =
        on_axis.min_by(|a, b| distance(a.position.re).total_cmp(&distance(b.position.re)))?;
    let exponent = point
        .exponent
        .map_or(Outcome::Absent, |exponent| found(exponent.re));
    Some([found(point.position.re), exponent])
}
