//! The singular points of one equation, with their exponents and amplitudes.

use resum_numeric::{ComplexFloat, Field, Poly, log2_largest};
use resum_series::Spacing;

use crate::budget::Budget;
use crate::path::Solver;
use crate::plan::falling_power;
use crate::root::Root;
use crate::stepping::Stepper;

/// The highest order of a pole that is multiplied away to find its amplitude.
const HIGHEST_POLE: i64 = 20;

/// A singular point of one approximant, near which f ≈ amplitude / (position − x)^exponent.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SingularPoint<T> {
    /// Where it is.
    pub position: T,
    /// The exponent, which is 0 for a logarithm. `None` if the singularity is no power law.
    pub exponent: Option<T>,
    /// The amplitude. `None` beside a leading logarithm, where two powers meet, and where it was not asked for.
    pub amplitude: Option<T>,
}

impl<T: ComplexFloat> Stepper<T> {
    /// The exponent of the most singular solution at `root`, if that is a power law.
    pub(crate) fn exponent(&self, root: &Root<T>, log2_blur: f64) -> Option<T> {
        let (order, count) = (self.order(), root.multiplicity);
        let local = self.local(&root.at, &root.at)?;
        // The leading coefficient of the polynomial of the derivative `below` the highest.
        let leading = |below: usize| {
            let poly = &local[order - below];
            let lower = log2_largest(poly.iter().take(count - below));
            let term = poly
                .get(count - below)
                .cloned()
                .unwrap_or_else(|| root.at.int(0));
            (lower <= log2_largest(poly) + log2_blur).then(|| term.over(&local[order][count]))?
        };
        // The right side can force a stronger pole than any solution without it has.
        let forced = self
            .right_side_order(&root.at, log2_blur)
            .map(|zeros| count as i64 - (order + zeros) as i64);
        // Solutions go like t^λ. Those with λ = 0, 1, … below `regular` are analytic.
        let regular = root.at.int(order.saturating_sub(count) as i64);
        let excess = match count.min(order) {
            1 => leading(1)?.negated(),
            2 => {
                let half = root.at.int(1).minus(&leading(1)?).over(&root.at.int(2))?;
                let (square, constant) = (half.times(&half), leading(2)?);
                let gap = square.minus(&constant);
                let is_double = gap.log2_abs() <= log2_blur;
                let spread = if is_double { gap.int(0) } else { gap.sqrt()? };
                let (lower, higher) = (half.minus(&spread), half.plus(&spread));
                let is_natural = |power: &T| {
                    let nearest = power.int(power.to_c64().re.round().max(0.0) as i64);
                    power.minus(&nearest).log2_abs() <= log2_blur
                };
                // A whole power is analytic too, unless another one or the right side gives it a logarithm.
                let is_alone = order == count && forced.is_none() && !is_natural(&higher);
                match is_natural(&lower) && is_alone {
                    true => higher,
                    false => lower,
                }
            }
            _ => return None,
        };
        let free = regular.plus(&excess).negated();
        Some(match forced {
            Some(pole) if pole > 0 && pole as f64 > free.to_c64().re => free.int(pole),
            _ if free.log2_abs() <= log2_blur => free.int(0),
            _ => free,
        })
    }
}

impl<T: ComplexFloat> Solver<T> {
    /// The part of the last term of an approach that each power of the singular solution makes.
    ///
    /// So high a derivative keeps nothing of the analytic background. The singular solution at a
    /// simple root is a Frobenius series with the first coefficient 1.
    fn singular_parts(&self, at: &T, exponent: &T, standoff: &T, n: usize) -> Option<Vec<(T, T)>> {
        let order = self.stepper.order();
        // A small shift stands in for the logarithm that a whole exponent brings.
        let shifted = |whole: i64| {
            at.int(-whole)
                .plus(&at.int(1).times_exp2(-(at.precision() as f64) / 2.0))
        };
        let first = match self.whole(exponent) {
            Some(whole) if order > 2 + usize::from(whole < 0) => return None,
            whole => whole.map_or(exponent.negated(), shifted),
        };
        let local = self.stepper.local(at, standoff)?;
        let power = |j: usize| first.plus(&at.int(j as i64));
        // What term j of the Frobenius series adds to the equation `gap` powers further on.
        let effect = |j: usize, gap: usize| {
            let part = |(k, poly): (usize, &Vec<T>)| {
                Some(
                    poly.get((gap + k + 1).checked_sub(order)?)?
                        .times(&falling_power(&power(j), k)),
                )
            };
            local
                .iter()
                .enumerate()
                .filter_map(part)
                .fold(at.int(0), |sum, term| sum.plus(&term))
        };
        let mut binomial = (0..n as i64).try_fold(at.int(1), |b, i| {
            b.times(&first.minus(&at.int(i))).over(&at.int(i + 1))
        })?;
        let (mut series, mut parts) = (vec![at.int(1)], vec![(first.clone(), binomial.clone())]);
        for j in 1..n.checked_sub(first.to_c64().re.max(0.0) as usize + 1)? {
            let earlier = j.saturating_sub(self.stepper.width)..j;
            let rest = earlier.fold(at.int(0), |rest, i| {
                rest.minus(&series[i].times(&effect(i, j - i)))
            });
            series.push(rest.over(&effect(j, 0))?);
            binomial = binomial
                .times(&power(j))
                .over(&power(j).minus(&at.int(n as i64)))?;
            parts.push((power(j), series[j].times(&binomial)));
        }
        Some(parts)
    }

    fn whole(&self, exponent: &T) -> Option<i64> {
        let nearest = exponent.to_c64().re.round() as i64;
        (exponent.minus(&exponent.int(nearest)).log2_abs() <= self.log2_blur).then_some(nearest)
    }

    /// The amplitude at a simple root, unless a logarithm leads.
    fn amplitude(&self, at: &T, exponent: &T, standoff: &T, approach: &[T]) -> Option<T> {
        self.whole(exponent)
            .is_none_or(|whole| whole > 0)
            .then_some(())?;
        let (last, before) = approach.split_last()?;
        let parts = self.singular_parts(at, exponent, standoff, before.len())?;
        let sum = parts
            .iter()
            .fold(at.int(0), |sum, (_, part)| sum.plus(part));
        Some(last.over(&sum)?.times(&standoff.negated().pow(exponent)?))
    }

    /// The amplitude of a pure pole, which a whole power turns into an analytic function.
    fn pole_amplitude(&self, exponent: &T, standoff: &T, approach: &[T]) -> Option<T> {
        let power = self
            .whole(exponent)
            .filter(|&power| (1..=HIGHEST_POLE).contains(&power))?;
        let mut terms = approach.to_vec();
        for n in (0..power).flat_map(|_| (1..approach.len()).rev()) {
            terms[n] = terms[n].plus(&terms[n - 1]);
        }
        self.is_analytic(&terms).then_some(())?;
        Some(
            Poly::new(terms)
                .evaluate(&exponent.int(-1))
                .times(&standoff.negated().powi(power)?),
        )
    }

    /// The value at a simple root where the singular solution vanishes: the sum of the approach,
    /// with its slow tail in closed form.
    pub(crate) fn limit(&self, root: &Root<T>, standoff: &T, approach: &[T]) -> Option<T> {
        let exponent = self.stepper.exponent(root, self.log2_blur)?;
        (root.multiplicity == 1 && exponent.negated().is_positive()).then_some(())?;
        let (last, before) = approach.split_last()?;
        let (mut sum, mut tail) = (last.int(0), last.int(0));
        for (power, part) in self.singular_parts(&root.at, &exponent, standoff, before.len())? {
            tail = tail.plus(&part.over(&power)?);
            sum = sum.plus(&part);
        }
        let tail = last
            .times(&tail.over(&sum)?)
            .times(&last.int(before.len() as i64));
        Some(
            before
                .iter()
                .rev()
                .fold(tail, |later, term| term.minus(&later)),
        )
    }

    /// What the solution does at `root`: `Some(None)` if it is analytic there.
    pub(crate) fn examine(
        &self,
        root: &Root<T>,
        budget: &Budget,
    ) -> Option<Option<SingularPoint<T>>> {
        let standoff = self.standoff(&root.at);
        let approach = self.approach(&root.at, &standoff, budget)?;
        if self.is_analytic(&approach) {
            return Some(None);
        }
        let exponent = self.stepper.exponent(root, self.log2_blur);
        let amplitude = exponent.as_ref().and_then(|exponent| {
            let simple = || self.amplitude(&root.at, exponent, &standoff, &approach);
            self.pole_amplitude(exponent, &standoff, &approach)
                .or_else(|| (root.multiplicity == 1).then(simple)?)
        });
        Some(Some(SingularPoint {
            position: root.at.clone(),
            exponent,
            amplitude,
        }))
    }

    /// The first true singularity among the roots on the positive axis that `counts` accepts:
    /// `Some(None)` if there is none.
    pub(crate) fn first_singularity(
        &self,
        counts: impl Fn(&T) -> bool,
        budget: &Budget,
    ) -> Option<Option<SingularPoint<T>>> {
        let on_axis = |root: &&Root<T>| {
            root.at.is_positive() && root.at.log2_imaginary() <= root.at.log2_abs() + self.log2_blur
        };
        let mut positive: Vec<_> = self.roots.iter().filter(on_axis).collect();
        positive.sort_by(|a, b| a.at.log2_abs().total_cmp(&b.at.log2_abs()));
        for root in positive.into_iter().filter(|root| counts(&root.at)) {
            if let Some(found) = self.examine(root, budget)? {
                return Some(Some(found));
            }
        }
        Some(None)
    }
}

impl<T: Field> SingularPoint<T> {
    /// The singularity of f = xᵐ g(xˢ) at the principal root of this one of g.
    pub(crate) fn spread(self, spacing: Spacing) -> Option<Self> {
        let stride = self.position.int(spacing.stride as i64);
        let position = self.position.pow(&stride.inverse()?)?;
        let slope = stride.times(&position.powi(spacing.stride as i64 - 1)?);
        let amplitude =
            self.amplitude
                .zip(self.exponent.as_ref())
                .and_then(|(amplitude, exponent)| {
                    amplitude
                        .times(&position.powi(spacing.offset as i64)?)
                        .over(&slope.pow(exponent)?)
                });
        Some(Self {
            position,
            exponent: self.exponent,
            amplitude,
        })
    }
}
