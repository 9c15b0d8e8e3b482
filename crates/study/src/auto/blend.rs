//! From the readings of many approximants to one value and its truncation error.

use resum_numeric::Complex64;

use super::ensemble::Reading;
use crate::methods::Recipe;

#[derive(Clone, Debug)]
pub(super) struct Blend {
    pub(super) value: Complex64,
    pub(super) width: Option<f64>,
    pub(super) parts: Vec<(Recipe, f64)>,
}

pub(super) fn blend(chains: &[Vec<Reading>]) -> Option<Blend> {
    let mut candidates = Vec::new();
    for chain in chains {
        let mut values = chain
            .iter()
            .filter_map(|reading| Some((reading.recipe, *reading.value.as_ref().ok()?)));
        let Some((recipe, value)) = values.next() else {
            continue;
        };
        let change = values
            .take(3)
            .map(|(_, earlier)| (value - earlier).norm())
            .reduce(f64::max);
        candidates.push((
            recipe,
            value,
            change.unwrap_or(1e30).max(1e-15 * value.norm()).max(1e-100),
        ));
    }
    let total: f64 = candidates.iter().map(|c| c.2.powi(-2)).sum();
    let parts: Vec<_> = candidates
        .iter()
        .map(|c| (c.0, c.2.powi(-2) / total))
        .collect();
    let value: Complex64 = candidates
        .iter()
        .zip(&parts)
        .map(|(c, part)| c.1 * part.1)
        .sum();
    let width: f64 = candidates
        .iter()
        .zip(&parts)
        .map(|(c, part)| (c.2 + (c.1 - value).norm()) * part.1)
        .sum();
    (value.is_finite() && total > 0.0).then(|| Blend {
        value,
        width: (width < 1e29).then_some(2.0 * width),
        parts,
    })
}
