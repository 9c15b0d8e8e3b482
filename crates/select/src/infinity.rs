//! The form at infinity, from the method whose amplitude has settled best.
//!
//! The exponent alone says little: that of a rational function is whole at every order. With a wrong
//! exponent the amplitude drifts, so its changes judge both.

use rayon::prelude::*;
use resum_method::recipe::{MethodRef, Recipe};
use resum_method::{Ability, Approximant, Growth, Settings};
use resum_numeric::{Digits, Exact, Field, Number, Polar};

use crate::roles::Roles;
use crate::verdict::Verdict;

/// How many orders of a method are compared, and how many are tried to find them.
const COMPARED: usize = 4;
const TRIED: usize = 8;
/// Higher orders cost much and add little.
const HIGHEST_ORDER: usize = 40;
/// Exponents this close are the same.
const SAME_EXPONENT: f64 = 1e-9;

/// The best estimates of f ~ amplitude · x^exponent.
pub struct AtInfinity {
    /// The power.
    pub exponent: Verdict,
    /// Its factor.
    pub amplitude: Verdict,
}

/// One method's growth at its highest order, with half-widths.
struct Candidate {
    recipe: Recipe,
    growth: Growth,
    widths: [f64; 2],
    /// The half-width of the amplitude over its size.
    doubt: f64,
}

fn distance(a: &Number, b: &Number) -> f64 {
    (a.big() - b.big()).to_c64().magnitude()
}

/// By what share of the best value an approximant misses its interval, at worst.
fn misfit(approximant: &dyn Approximant, checks: &[(Exact, Verdict)]) -> f64 {
    let miss = |(x, best): &(Exact, Verdict)| {
        let gap = approximant
            .value(x, Digits::DOUBLE)
            .map_or(f64::INFINITY, |own| distance(&own, &best.value));
        Some((gap - best.width?) / best.value.to_c64().magnitude())
    };
    checks.iter().filter_map(miss).fold(0.0, f64::max)
}

fn candidate(
    (method, is_closed): (MethodRef, bool),
    series: &[Exact],
    settings: &Settings,
    checks: &[(Exact, Verdict)],
) -> Option<Candidate> {
    let top = (series.len() - 1).min(HIGHEST_ORDER);
    let known = settings.exponent_at_infinity.as_ref();
    let orders = (1..=top).rev().filter(|&order| !series[order].is_zero());
    let mut found = orders.take(TRIED).filter_map(|order| {
        let recipe = Recipe::new(method, order);
        let approximant = recipe.fit(series, settings).ok()?;
        let growth = approximant.growth(Digits::DOUBLE).ok()?;
        let keeps = known
            .is_none_or(|nu| (growth.exponent.to_c64() - nu.to_c64()).magnitude() < SAME_EXPONENT);
        keeps.then_some((recipe, approximant, growth))
    });
    let (recipe, approximant, growth) = &found.next()?;
    // Orders that add a zero parameter are one approximant, and show no convergence unless it is
    // a closed form that the terms confirm.
    let is_closed = is_closed && approximant.is_exact();
    let mut last = growth.amplitude.clone();
    let is_new = |(.., other): &(_, _, Growth)| {
        std::mem::replace(&mut last, other.amplitude.clone()) != other.amplitude || is_closed
    };
    let lower: Vec<_> = found
        .filter(is_new)
        .take(COMPARED - 1)
        .map(|(.., other)| other)
        .collect();
    (lower.len() > 1).then_some(())?;
    let change = |part: fn(&Growth) -> &Number| {
        lower
            .iter()
            .map(|other| distance(part(growth), part(other)))
            .fold(0.0, f64::max)
    };
    // Such estimates drift like a power of the order, so what is left is many times the last step.
    let (order, size) = (recipe.order as f64, growth.amplitude.to_c64().magnitude());
    let reach = (order / 2.0).max(3.0);
    let shown = 0.1_f64.powi(growth.amplitude.digits().get().min(15) as i32);
    let doubt =
        reach * change(|growth| &growth.amplitude) / size + shown + misfit(&**approximant, checks);
    let exponent = known.map_or(reach * change(|growth| &growth.exponent) + doubt, |_| 0.0);
    doubt.is_finite().then(|| Candidate {
        recipe: *recipe,
        growth: growth.clone(),
        widths: [exponent, doubt * size],
        doubt,
    })
}

impl AtInfinity {
    /// That of every method with a form at infinity, the best settled first. `checks` are the best
    /// values at some far points: a method that misses them has settled on something else.
    /// `is_closed` says that the terms confirm a closed form.
    pub fn ranked(
        roles: &Roles,
        is_closed: bool,
        series: &[Exact],
        settings: &Settings,
        checks: &[(Exact, Verdict)],
    ) -> Vec<Self> {
        // A method that cannot be told an exponent has one built in, and one that integrates is slow.
        let methods = roles.methods.par_iter().filter(|method| {
            let descriptor = method.descriptor();
            descriptor.can(Ability::ExponentAtInfinity) && !descriptor.can(Ability::CostlyDigits)
        });
        let mut candidates: Vec<_> = methods
            .filter_map(|&method| {
                candidate(
                    (method, is_closed && roles.closed_forms.contains(&method)),
                    series,
                    settings,
                    checks,
                )
            })
            .collect();
        candidates.sort_by(|a, b| a.doubt.total_cmp(&b.doubt));
        let judged = |place| Self::judged(&candidates[place], candidates.get(place + 1), settings);
        (0..candidates.len()).map(judged).collect()
    }

    fn judged(best: &Candidate, next: Option<&Candidate>, settings: &Settings) -> Self {
        let verdict = |k: usize, part: fn(&Growth) -> &Number| {
            // The interval must at least meet that of the next best method.
            let gap = next.map_or(0.0, |next| {
                distance(part(&best.growth), part(&next.growth)) - next.widths[k]
            });
            Verdict {
                width: Some(best.widths[k].max(gap)),
                parts: vec![(best.recipe, 1.0)],
                scale: Exact::one(),
                ..Verdict::certain(part(&best.growth).clone())
            }
        };
        let exponent = match &settings.exponent_at_infinity {
            Some(nu) => Verdict::exactly(nu),
            None => verdict(0, |growth| &growth.exponent),
        };
        Self {
            exponent,
            amplitude: verdict(1, |growth| &growth.amplitude),
        }
    }

    /// That of a function that is known.
    pub fn certain(growth: Growth) -> Self {
        Self {
            exponent: Verdict::certain(growth.exponent),
            amplitude: Verdict::certain(growth.amplitude),
        }
    }
}
