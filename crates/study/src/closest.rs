//! A formula to stand for a sum that has none.

use resum_numeric::Exact;

use crate::fit::Fit;
use crate::registry::{Method, ROLES};

/// Above this order a formula is too long to be of use to a reader.
const READABLE_ORDER: usize = 20;
/// About this many of the points are compared.
const COMPARED: usize = 20;

impl Fit {
    /// The factor or Padé approximant, of order 20 at most, that is closest to this fit at the real
    /// `points`. With it comes the largest relative difference, if any point has a value.
    pub fn closest_formula(&self, points: &[Exact]) -> Option<(Self, Option<f64>)> {
        let sample = points.iter().rev().step_by(points.len() / COMPARED + 1);
        let sample = sample.filter(|x| x.is_real()).map(Exact::to_f64);
        let targets: Vec<_> = sample
            .filter_map(|x| Some((x, self.value(x).ok()?)))
            .collect();
        let distance = |other: &Self| {
            let gap = |&(x, value): &(f64, f64)| {
                other.value(x).map_or(f64::INFINITY, |other| {
                    (other - value).abs() / value.abs().max(f64::MIN_POSITIVE)
                })
            };
            targets.iter().map(gap).reduce(f64::max)
        };
        let top = self.order().min(READABLE_ORDER);
        let methods = || {
            ROLES
                .closed_forms
                .iter()
                .rev()
                .map(|&method| Method::of(method))
        };
        let candidates = [top, top.saturating_sub(1)]
            .into_iter()
            .flat_map(|order| methods().map(move |method| (method, order)));
        let fits = candidates.filter_map(|(method, order)| {
            let mut study = self.study.clone().method(method).order(order);
            // A formula is of the terms as given, and takes only its own method's options.
            study.uncertainties.clear();
            let options = self.study.settings.given().map(|(option, _)| option);
            options
                .filter(|option| option.picks || !method.descriptor().takes(option))
                .for_each(|option| study.settings.unset(option));
            study
                .fit()
                .ok()
                .filter(|fit| fit.formula_warning().is_none())
        });
        let judged = fits.map(|other| (distance(&other), other));
        let (distance, closest) =
            judged.min_by(|a, b| a.0.unwrap_or(0.0).total_cmp(&b.0.unwrap_or(0.0)))?;
        distance
            .is_none_or(f64::is_finite)
            .then_some((closest, distance))
    }
}
