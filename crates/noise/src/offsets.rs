//! From errors in the coefficients to the offsets of the targets from their central values.

use ndarray::{Array2, ArrayView2};
use rayon::prelude::*;
use resum_method::Ability;
use resum_method::sampling::{Outcome, Quantity};
use resum_numeric::Exact;

use crate::plan::{Member, Plan, SHARE_OF_VALUE, read_exactly};
use crate::sampler::{FAILED, Progress, Spread, UNSURE};

/// A rounding error may be this share of a sample's offset, or [`SHARE_OF_VALUE`].
const SHARE_OF_OFFSET: f64 = 0.05;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Arithmetic {
    Doubles,
    Exact,
}

/// The weighted median of (offset, weight) pairs, if any has an offset. It is unsure if
/// doubles leave most of the weight undecided.
fn weighted_median(pairs: &mut Vec<(f64, f64)>) -> f64 {
    let weight = |pairs: &[(f64, f64)], counts: fn(f64) -> bool| -> f64 {
        pairs
            .iter()
            .filter(|pair| counts(pair.0))
            .map(|pair| pair.1)
            .sum()
    };
    let (half, found) = (weight(pairs, |_| true) / 2.0, weight(pairs, f64::is_finite));
    let undecided = weight(pairs, f64::is_infinite);
    if undecided > half || (undecided > 0.0 && found == 0.0) {
        return UNSURE;
    }
    pairs.retain(|pair| pair.0.is_finite());
    pairs.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    let mut below = 0.0;
    let middle = pairs.iter().find(|pair| {
        below += pair.1;
        below >= found / 2.0
    });
    middle.map_or(FAILED, |pair| pair.0)
}

/// Whether `value` is far from the sum of a series that has plainly converged at `x`, or dwarfs
/// both its terms and the `central` value.
///
/// The approximant of a sample can have a defect, such as a singular point with a huge exponent
/// beside the origin. Its value is then no estimate, and a few such would swamp the quantiles.
fn strays(series: impl Iterator<Item = f64>, x: f64, value: f64, central: f64) -> bool {
    let terms = series.zip(0..).filter(|(c, _)| *c != 0.0);
    let (mut sum, mut largest, mut last, mut count) = (0.0, 0.0_f64, [0.0; 2], 0);
    for term in terms.map(|(c, n)| c * x.powi(n)) {
        (sum, largest) = (sum + term, largest.max(term.abs()));
        (last, count) = ([last[1], term.abs()], count + 1);
    }
    let remainder = last[0] + last[1];
    let falls_by = |ratio: f64| count > 2 && remainder <= largest * ratio.powi(count - 2);
    // Terms that fall slowly may be a power law's, whose tail is as many times the last ones.
    let reach = if falls_by(1.0 / 3.0) {
        10.0
    } else {
        5.0 * f64::from(count)
    };
    let dwarfs = value.abs() > 10.0 * central.abs().max(largest * f64::from(count));
    dwarfs || falls_by(0.7) && (value - sum).abs() > reach * remainder + 1e-7 * largest
}

impl Plan<'_> {
    /// The spreads of the `chosen` targets.
    pub(super) fn spreads(
        &self,
        chosen: &[usize],
        samples: usize,
        arithmetic: Arithmetic,
        progress: Progress,
    ) -> Vec<Spread> {
        self.noise
            .sampler
            .spreads(samples, chosen.len(), progress, &|errors, range| {
                self.offsets(errors, &chosen[range], arithmetic)
            })
    }

    /// The offsets of the `chosen` targets, a row for each row of `errors`.
    pub(super) fn offsets(
        &self,
        errors: ArrayView2<f64>,
        chosen: &[usize],
        arithmetic: Arithmetic,
    ) -> Array2<f64> {
        let uses = self.uses(chosen);
        let of_members = self
            .members
            .iter()
            .zip(&uses)
            .map(|(member, uses)| match arithmetic {
                _ if uses.is_empty() => Vec::new(),
                Arithmetic::Doubles => self.in_doubles(member, uses, errors),
                Arithmetic::Exact => self.exactly(member, uses, errors),
            });
        let mut of_members: Vec<Vec<f64>> = of_members.collect();
        for ((member, uses), offsets) in self.members.iter().zip(&uses).zip(&mut of_members) {
            if member.recipe.method.descriptor().can(Ability::Defects) && !uses.is_empty() {
                self.fail_defective(member, uses, errors, offsets);
            }
        }
        let mut offsets = Array2::zeros((errors.nrows(), chosen.len()));
        let (mut next_use, mut pairs) = (vec![0; uses.len()], Vec::new());
        for (mut column, &target) in offsets.columns_mut().into_iter().zip(chosen) {
            let parts = &self.parts[target];
            for (sample, offset) in column.iter_mut().enumerate() {
                let of = |member: usize| {
                    of_members[member][sample * uses[member].len() + next_use[member]]
                };
                *offset = if let [only] = parts[..] {
                    of(only.member)
                } else {
                    pairs.clear();
                    pairs.extend(parts.iter().map(|part| (of(part.member), part.weight)));
                    weighted_median(&mut pairs)
                };
            }
            parts.iter().for_each(|part| next_use[part.member] += 1);
        }
        offsets
    }

    fn fail_defective(
        &self,
        member: &Member,
        uses: &[(usize, f64)],
        errors: ArrayView2<f64>,
        offsets: &mut [f64],
    ) {
        let Some(series) = self.doubles.get(..=member.recipe.order) else {
            return;
        };
        for (row, offsets) in errors
            .rows()
            .into_iter()
            .zip(offsets.chunks_mut(uses.len()))
        {
            for (offset, &(target, central)) in offsets.iter_mut().zip(uses) {
                let sample = series.iter().zip(row).map(|(c, error)| c + error);
                if let Some(Quantity::Value(x)) = self.quick[target]
                    && offset.is_finite()
                    && strays(sample, x, central + *offset, central)
                {
                    *offset = FAILED;
                }
            }
        }
    }

    fn in_doubles(
        &self,
        member: &Member,
        uses: &[(usize, f64)],
        errors: ArrayView2<f64>,
    ) -> Vec<f64> {
        let quantities: Option<Vec<_>> =
            uses.iter().map(|&(target, _)| self.quick[target]).collect();
        let Some((refit, quantities)) = member.refit.as_ref().zip(quantities) else {
            return vec![UNSURE; errors.nrows() * uses.len()];
        };
        let mut samples = Vec::with_capacity(errors.nrows() * refit.terms);
        for row in errors.rows() {
            samples.extend(
                self.doubles[..refit.terms]
                    .iter()
                    .zip(row)
                    .map(|(central, error)| central + error),
            );
        }
        let outcomes = (refit.solve)(&samples, &quantities).into_iter();
        let offset = |(outcome, &(_, central)): (Outcome, &(usize, f64))| match outcome {
            Outcome::Found(found) => {
                let offset = found.value() - central;
                let allowed = (SHARE_OF_OFFSET * offset.abs()).max(SHARE_OF_VALUE * central.abs());
                if found.error() <= allowed {
                    offset
                } else {
                    UNSURE
                }
            }
            Outcome::Absent => FAILED,
            _ => UNSURE,
        };
        outcomes.zip(uses.iter().cycle()).map(offset).collect()
    }

    fn exactly(&self, member: &Member, uses: &[(usize, f64)], errors: ArrayView2<f64>) -> Vec<f64> {
        let quantities: Vec<_> = uses
            .iter()
            .map(|&(target, _)| &self.targets[target].quantity)
            .collect();
        let sample = |row: usize| {
            let shifted =
                |(central, &error): (&Exact, &f64)| Some(central + Exact::from_f64(error)?);
            let series: Option<Vec<_>> = self
                .noise
                .series
                .iter()
                .zip(errors.row(row))
                .map(shifted)
                .collect();
            let fitted = series.and_then(|series| {
                let alike = member.fitted.refit_exactly(&series);
                alike
                    .unwrap_or_else(|| member.recipe.fit(&series, self.noise.settings))
                    .ok()
            });
            let values = fitted.map_or(vec![FAILED; uses.len()], |fitted| {
                read_exactly(&*fitted, &quantities)
            });
            values
                .into_iter()
                .zip(uses)
                .map(|(value, (_, central))| value - central)
        };
        (0..errors.nrows())
            .into_par_iter()
            .flat_map_iter(sample)
            .collect()
    }
}
