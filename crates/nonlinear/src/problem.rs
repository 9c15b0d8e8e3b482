//! A series as the equations see it: without its gaps, in its own units.

use qd::Quad;
use resum_method::{Failure, FailureKind};
use resum_numeric::{Big, Exact, Field};
use resum_series::Units;

use crate::pattern::{KINDS, Pattern};
use crate::solution::ORIGIN_TERMS;

/// The fewest terms, without leading zeros and regular gaps, that give several patterns.
const FEWEST_TERMS: usize = 5;
/// Past this many, double-double arithmetic no longer tells the equations apart.
pub(crate) const MOST_TERMS: usize = 41;
const _: () = assert!(MOST_TERMS + 1 < ORIGIN_TERMS);

pub(crate) struct Problem {
    pub(crate) units: Units,
    pub(crate) terms: Vec<Quad>,
    exponent: Option<f64>,
}

fn widened(term: &Exact, shift: i32) -> Option<Quad> {
    let big = Big::new(term, 128).times_power_of_two(shift);
    let high = big.to_c64().re;
    // The cube must stay in range too.
    (term.is_zero() || high.log2_abs().abs() < 300.0)
        .then(|| Quad(high, (big - Big::from_c64(high, 128)).to_c64().re))
}

impl Problem {
    pub(crate) fn new(series: &[Exact], exponent: Option<&Exact>) -> Result<Self, Failure> {
        let unsupported = |message| Failure::new(FailureKind::Unsupported, message);
        if !series.iter().chain(exponent).all(Exact::is_real) {
            return Err(unsupported(
                "nonlinear differential approximants take only real numbers".into(),
            ));
        }
        let units = Units::of(series);
        let compact = units.spacing.compact(series);
        if compact.len() < FEWEST_TERMS {
            return Err(Failure::too_few_terms(
                units.spacing.terms_needed(FEWEST_TERMS),
                series.len(),
            ));
        }
        if compact.len() > MOST_TERMS {
            let order = units.spacing.power(MOST_TERMS - 1);
            return Err(unsupported(format!(
                "nonlinear differential approximants take this series to order {order} at most"
            )));
        }
        let terms = compact
            .iter()
            .enumerate()
            .map(|(n, term)| widened(term, units.shift(n)));
        let terms: Vec<Quad> = terms
            .collect::<Option<_>>()
            .ok_or_else(Failure::out_of_range)?;
        let exponent = exponent
            .and_then(|nu| units.spacing.exponent(nu))
            .map(|nu| nu.to_f64());

        Ok(Self {
            units,
            terms,
            exponent,
        })
    }

    /// The patterns of the type with this place in [`KINDS`].
    pub(crate) fn patterns(&self, kind: usize) -> Vec<Pattern> {
        KINDS[kind].patterns(self.terms.len(), self.exponent)
    }
}
