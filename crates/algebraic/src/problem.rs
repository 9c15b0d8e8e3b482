//! A series without its gaps, in units in which its terms are of moderate size.

use resum_numeric::{Exact, Field, Tracked};
use resum_series::{Spacing, log2_radius};

use crate::curve::Curve;
use crate::pattern::Pattern;

/// f(x) = `unit_of_g` x^offset g(u), with u = x^stride / `unit_of_u`.
#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub(crate) spacing: Spacing,
    pub(crate) terms: Vec<Exact>,
    pub(crate) unit_of_u: Exact,
    pub(crate) unit_of_g: Exact,
    /// The radius by the root test, in u.
    pub(crate) radius: f64,
}

impl Problem {
    pub(crate) fn new(series: &[Exact], spacing: Spacing) -> Option<Self> {
        let compact = spacing.compact(series);
        let log2_radius = log2_radius(&compact).unwrap_or(0.0);
        let power_of_two = |power: f64| Exact::from(2).powi(power.round() as i64);
        let unit_of_u = power_of_two(log2_radius)?;
        let first = compact.iter().position(|a| !a.is_zero());
        let size = first.map_or(0.0, |n| compact[n].log2_abs() + n as f64 * log2_radius);
        let unit_of_g = power_of_two(size)?;
        let units = Self {
            spacing,
            terms: Vec::new(),
            unit_of_u,
            unit_of_g,
            radius: libm::exp2(log2_radius - log2_radius.round()),
        };
        units.with_series(series)
    }

    /// Another series in the same units.
    pub(crate) fn with_series(&self, series: &[Exact]) -> Option<Self> {
        let scaled =
            |(n, a): (usize, &Exact)| (a * self.unit_of_u.powi(n as i64)?).over(&self.unit_of_g);
        let compact = self.spacing.compact(series);
        let terms = compact
            .iter()
            .enumerate()
            .map(scaled)
            .collect::<Option<_>>()?;
        Some(Self {
            terms,
            ..self.clone()
        })
    }

    pub(crate) fn is_real(&self) -> bool {
        self.terms.iter().all(Exact::is_real)
    }

    pub(crate) fn point(&self, x: &Exact) -> Option<Exact> {
        self.spacing.point(x)?.over(&self.unit_of_u)
    }

    /// The equation of this pattern, if it has a root with this series. It may have lost its bits.
    pub(crate) fn solve(&self, pattern: &Pattern, bits: usize) -> Option<Curve<Tracked>> {
        let terms: Vec<_> = self.terms.iter().map(|a| Tracked::new(a, bits)).collect();
        // A noisy copy of an exactly algebraic series has no terms to spare.
        let enough = || pattern.relation(terms.get(..pattern.0.len() - 1)?);
        let (curve, _) = pattern.relation(&terms).or_else(enough)?;
        curve.starts_simply(&terms[0]).then_some(curve)
    }
}
