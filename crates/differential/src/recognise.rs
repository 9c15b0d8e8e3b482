//! Finding a small equation that reproduces more coefficients than it takes.

use std::cell::LazyCell;

use resum_numeric::{Exact, Field, Modular, Tracked};

use crate::elimination::Elimination;
use crate::equation::Equation;
use crate::plan::{Evidence, Known, Plan, Unknown};
use crate::shape::{HIGHEST_ORDER, Origin};
use crate::wide::{Wide, balance};

const MOST_UNKNOWNS: usize = 40;
/// The same for rounded coefficients, where larger systems drown in the rounding.
const MOST_ROUNDED_UNKNOWNS: usize = 20;
const HIGHEST_INHOMOGENEOUS: usize = 6;
/// The search uses this many coefficients; the rest only confirm.
pub(crate) const SEARCHED_TERMS: usize = 56;
/// What double-double arithmetic can confirm.
const WIDE_TOLERANCE: f64 = 1e-25;
/// A good approximant improves gradually with each unknown; a true equation, at once by this.
const SUDDEN_GAIN: f64 = 1e-8;

/// The systems to search, each with its unknowns in rising order and more rows than they need.
fn searches(terms: usize, most_unknowns: usize) -> impl Iterator<Item = Plan> {
    let origins = [Origin::Irregular, Origin::Ordinary, Origin::Regular];
    let forms = (1..=HIGHEST_ORDER).flat_map(move |order| origins.map(|origin| (order, origin)));
    let rational = (0, Origin::Regular);
    [rational]
        .into_iter()
        .chain(forms)
        .flat_map(move |(order, origin)| {
            let right_sides = [None]
                .into_iter()
                .chain((0..=HIGHEST_INHOMOGENEOUS).map(Some));
            right_sides.map(move |inhomogeneous| {
                let first_row = origin.first_row(order, inhomogeneous);
                let rows: Vec<usize> = (first_row..terms).collect();
                let all = (0..).flat_map(|shift| (0..=order).map(move |k| Unknown { shift, k }));
                let allowed = all.filter(|u| u.shift >= origin.lowest_shift(u.k, order));
                let unknowns = allowed.take(rows.len().min(most_unknowns)).collect();
                Plan {
                    unknowns,
                    rows,
                    first_row,
                    terms,
                    evidence: None,
                }
            })
        })
}

/// The plan that solves for the relation at which `elimination` stands, if rows are left over.
fn narrowed<T: Field>(
    search: &Plan,
    elimination: &Elimination<T>,
    terms: &[T],
    tried: usize,
    tolerance: Option<f64>,
) -> Option<Plan> {
    let weights = elimination.relation();
    let used = search
        .unknowns
        .iter()
        .zip(&weights)
        .filter(|(_, w)| !w.is_zero());
    let used: Vec<Unknown> = used.map(|(unknown, _)| *unknown).collect();
    // A row of zeros confirms nothing, unless the claim is that the series ends.
    let ends = used == [Unknown { shift: 0, k: 0 }];
    let tests = |n: &&usize| ends || used.iter().any(|u| !u.entry(terms, **n).is_zero());
    let confirmed = (search.rows.iter().filter(tests).count() + 1).checked_sub(used.len())?;
    let spare = search.rows.len() - tried;
    let surplus = confirmed.min(spare);
    (surplus > 0).then(|| Plan {
        unknowns: search.unknowns[..weights.len()].to_vec(),
        rows: elimination
            .pivot_rows()
            .map(|place| search.rows[place])
            .collect(),
        evidence: Some(Evidence {
            surplus,
            spare,
            tolerance,
        }),
        ..*search
    })
}

fn exact_relation(search: &Plan, terms: &[Modular]) -> Option<Plan> {
    let elimination = Elimination::new(
        search.matrix(terms, &Known::NOTHING)?,
        terms.first()?.int(1),
    );
    let elimination = elimination.until_dependent(search.unknowns.len())?;
    narrowed(search, &elimination, terms, elimination.done(), None)
}

/// Eliminates until the next column depends on those before it to within `tolerance`. Also says
/// which unknowns matter, since rounding leaves a trace of those that should vanish.
fn near_relation(
    search: &Plan,
    terms: &[Wide],
    tolerance: f64,
) -> Option<(Elimination<Wide>, Vec<bool>)> {
    let mut rows = search.matrix(terms, &Known::NOTHING)?;
    balance(&mut rows);
    let mut elimination = Elimination::new(rows.clone(), Wide::ONE);
    let mut best = 1.0;
    while elimination.done() < search.unknowns.len() {
        let weights = elimination.relation();
        let part = |row: &[Wide], j: usize| (row[j].double() * weights[j].double()).abs();
        // The floor keeps a row whose own terms all vanish from counting as a mismatch.
        let floor = tolerance.sqrt() * weights.iter().map(|w| w.double().abs()).fold(0.0, f64::max);
        let size = |row: &[Wide]| {
            (0..weights.len()).map(|j| part(row, j)).sum::<f64>()
                + floor
                    * f64::from(row[0].is_zero() || row[..weights.len()].iter().any(Wide::is_zero))
        };
        let errors = elimination
            .residuals()
            .map(|(place, left)| left.double().abs() / size(&rows[place]));
        let mismatch = errors.fold(0.0, f64::max);
        if mismatch <= tolerance.min(best * SUDDEN_GAIN) {
            let matters = |j| {
                rows.iter()
                    .any(|row| part(row, j) > 100.0 * tolerance * size(row).max(floor))
            };
            return Some((elimination, (0..weights.len()).map(matters).collect()));
        }
        best = mismatch.min(best);
        elimination.advance()?;
    }
    None
}

fn rounded_relation(search: &Plan, terms: &[Wide], tolerance: f64) -> Option<Plan> {
    let screen = tolerance.max(WIDE_TOLERANCE);
    let (first, matters) = near_relation(search, terms, screen)?;
    let last = first.done();
    let kept = search
        .unknowns
        .iter()
        .zip(matters)
        .enumerate()
        .filter(|(j, (_, matters))| *matters || *j == last);
    let pruned = Plan {
        unknowns: kept.map(|(_, (unknown, _))| *unknown).collect(),
        ..search.clone()
    };
    let (second, _) = near_relation(&pruned, terms, screen)?;
    narrowed(&pruned, &second, terms, last, Some(tolerance))
}

/// The plans with the most surplus first; among equals, as they came.
fn ranked(mut plans: Vec<Plan>) -> Vec<Plan> {
    plans.sort_by_key(|plan| std::cmp::Reverse(plan.evidence.map(|evidence| evidence.surplus)));
    plans
}

/// The plan, extended from the searched coefficients to all `count`.
fn extended(plan: Plan, count: usize) -> Plan {
    let evidence = plan.evidence.map(|found| Evidence {
        surplus: found.surplus + count - plan.terms,
        spare: found.spare + count - plan.terms,
        ..found
    });
    Plan {
        terms: count,
        evidence,
        ..plan
    }
}

/// The plan, if terms confirm it beyond those that a symmetry of this `period` supplies.
fn discounted(mut plan: Plan, period: usize) -> Option<Plan> {
    let evidence = plan.evidence.as_mut()?;
    evidence.surplus = evidence.surplus.min(evidence.spare / period);
    (evidence.surplus > 0).then_some(plan)
}

/// Whether the equation's own series is the given one, and goes on from there.
fn reproduces<T: Field>(plan: &Plan, terms: &[T]) -> bool {
    let Some(equation) = Equation::fit(plan, terms, &Known::NOTHING) else {
        return false;
    };
    // Running the recurrence magnifies the rounding, which a mere approximant could not afford.
    let slack = plan
        .tolerance()
        .map_or(f64::NEG_INFINITY, |tolerance| 0.85 * libm::log2(tolerance));
    let own = equation.regenerated();
    let agrees = |n: usize| {
        let (gap, size) = (own.start[n].minus(&terms[n]), |n: usize| {
            terms[n.min(terms.len() - 1)].log2_abs()
        });
        let beside = (size(n.saturating_sub(1)) + size(n + 1)) / 2.0;
        gap.is_zero() || gap.log2_abs() <= slack + if terms[n].is_zero() { beside } else { size(n) }
    };
    (0..terms.len()).all(agrees) && own.series(2 * terms.len() + 20).is_some()
}

fn rounded_candidates(terms: &[Wide], tolerance: f64) -> Vec<Plan> {
    let count = terms.len().min(MOST_ROUNDED_UNKNOWNS + 8);
    let found = searches(count, MOST_ROUNDED_UNKNOWNS)
        .filter_map(|search| rounded_relation(&search, terms, tolerance));
    ranked(found.collect())
}

/// The smallest equation of exact coefficients. `wide` holds them too, if they are real.
pub(crate) fn recognise(terms: &[Exact], wide: Option<&[Wide]>, tolerance: f64) -> Option<Plan> {
    let tracked: Vec<Tracked> = terms.iter().map(|c| Tracked::new(c, 256)).collect();
    let residues: Vec<Modular> = tracked.iter().map(Tracked::residue).collect();
    let count = terms.len().min(SEARCHED_TERMS);
    let exact =
        searches(count, MOST_UNKNOWNS).filter_map(|search| exact_relation(&search, &residues));
    let rounded = wide
        .filter(|_| tolerance > 0.0)
        .map_or_else(Vec::new, |wide| rounded_candidates(wide, tolerance));
    let period = LazyCell::new(|| resum_recognise::period(terms, f64::INFINITY));
    let plans = ranked(
        exact
            .chain(rounded)
            .filter_map(|plan| discounted(extended(plan, terms.len()), *period))
            .collect(),
    );
    let confirmed = plans.into_iter().filter(|plan| match plan.tolerance() {
        None => reproduces(plan, &residues),
        Some(_) => reproduces(plan, &tracked),
    });
    first_stable(confirmed, &tracked)
}

/// The first plan, passing over those that are unstable to integrate while there are others: a
/// convergent series can happen to solve an equation with an irregular origin.
fn first_stable<T: Field>(mut plans: impl Iterator<Item = Plan>, terms: &[T]) -> Option<Plan> {
    let is_stable = |plan: &Plan| {
        Equation::fit(plan, terms, &Known::NOTHING)
            .is_some_and(|e| e.divergence().is_none() || e.diverges())
    };
    let first = plans.next()?;
    Some(if is_stable(&first) {
        first
    } else {
        plans.find(is_stable).unwrap_or(first)
    })
}

/// The smallest equation of coefficients that were rounded to doubles.
pub(crate) fn recognise_doubles(terms: &[Wide], tolerance: f64) -> Option<Plan> {
    let plans = rounded_candidates(terms, tolerance).into_iter();
    let plans = plans.map(|plan| extended(plan, terms.len()));
    first_stable(plans.filter(|plan| reproduces(plan, terms)), terms)
}
