//! The whole fit, with its validation.

use std::collections::BTreeSet;

use rayon::prelude::*;
use resum_noise::{Noise, Target};
use resum_select::model::Model;
use resum_select::{Roles, Sampled};

use crate::cases::{Case, cases};
use crate::scores::{Judged, Score, scores};
use crate::selection::{Lesson, Selection};
use crate::trials::{Flaw, trials};
use crate::widths::{Outcome, fit_widths, widen};

/// The families are dealt into this many parts, and each part is left out once.
const FOLDS: usize = 3;
/// The share of left-out values that their intervals are to hold.
const COVERAGE: f64 = 0.96;
/// One case in this many is also learnt with only some of the members.
const THINNED: usize = 11;
/// Enough samples of noisy terms to show the size of their effect.
const SAMPLES: usize = 40;

/// A model, and how well such a model does on families that it has not seen.
#[derive(Debug)]
pub struct Fitted {
    /// The model of all families.
    pub model: Model,
    /// The scores of the left-out ones.
    pub scores: Vec<Score>,
}

/// Samples the terms of one trial as `auto` does, for the noise of each of its outcomes.
fn add_noise(roles: &'static Roles, outcomes: &mut [Outcome]) -> Option<()> {
    let trial =
        Some(&outcomes.first()?.lesson.case.trial).filter(|trial| trial.flaw != Flaw::None)?;
    let selector = trial
        .selector(roles)
        .filter(|selector| selector.finding.is_none())?;
    let target = |outcome: &Outcome| {
        let lesson = outcome.lesson;
        Target::of_blend(
            lesson.case.quantity.clone(),
            &lesson.panel.parts(&outcome.shares),
        )
    };
    let targets: Vec<_> = outcomes.iter().map(target).collect();
    let reduction = &selector.reduction;
    let noise = Noise::new(
        &reduction.series,
        &reduction.sigma,
        selector.reduced_settings()?,
        0,
    );
    for (outcome, spread) in
        outcomes
            .iter_mut()
            .zip(noise.spreads(&targets, Some(SAMPLES), &|_, _| ()))
    {
        let unit = outcome.lesson.panel.unit;
        outcome.noise = spread
            .quantiles
            .map_or(Sampled::Lost, |(low, high)| Sampled::Spread {
                below: low / unit,
                above: high / unit,
                failed: spread.failed,
                dominant: None,
            });
    }
    Some(())
}

/// Fits a model to `count` series of each family. `report` is told of each stage as it starts.
pub fn fit(roles: &'static Roles, seed: u64, count: usize, report: impl Fn(&str)) -> Fitted {
    let trials = trials(seed, count);
    report(&format!(
        "reading {} series with every member",
        trials.len()
    ));
    let mut all: Vec<Case> = trials
        .into_par_iter()
        .with_max_len(1)
        .flat_map_iter(|trial| cases(roles, trial))
        .collect();
    let thinned: Vec<_> = (0..)
        .zip(&all)
        .step_by(THINNED)
        .map(|(seed, case)| case.thinned(seed))
        .collect();
    all.extend(thinned);

    // In the order of their kinds, so that each part has some of every kind.
    let families: BTreeSet<_> = all
        .iter()
        .map(|case| (case.trial.kind, case.trial.family))
        .collect();
    let fold = |case: &Case| {
        families
            .range(..(case.trial.kind, case.trial.family))
            .count()
            % FOLDS
    };
    let mut members: Vec<_> = roles.members.iter().map(|member| member.name).collect();
    members.sort_unstable();
    members.dedup();

    report(&format!(
        "learning the members' errors from {} cases",
        all.len()
    ));
    let lessons: Vec<_> = all.par_iter().filter_map(Lesson::new).collect();
    // No part has the last number, so that fit leaves nothing out.
    let select = |left_out: usize| {
        let seen: Vec<_> = lessons
            .iter()
            .filter(|lesson| fold(lesson.case) != left_out)
            .collect();
        Selection::fit(&seen, &members, seed.wrapping_add(left_out as u64))
    };
    let mut selections: Vec<_> = (0..=FOLDS).into_par_iter().map(select).collect();

    report("sampling the noise, and learning the intervals");
    let mut outcomes: Vec<_> = lessons
        .par_iter()
        .map(|lesson| {
            Outcome::new(
                lesson,
                &members,
                selections[fold(lesson.case)].rank(&lesson.panel),
            )
        })
        .collect();
    let of_trials = outcomes.par_chunk_by_mut(|a, b| {
        std::sync::Arc::ptr_eq(&a.lesson.case.trial, &b.lesson.case.trial)
    });
    of_trials.for_each(|outcomes| _ = add_noise(roles, outcomes));
    let widths = |left_out: usize| {
        let seen: Vec<_> = outcomes
            .iter()
            .filter(|outcome| fold(outcome.lesson.case) != left_out)
            .collect();
        fit_widths(&seen, &members, seed.wrapping_add(left_out as u64))
    };
    let mut widths: Vec<_> = (0..=FOLDS).into_par_iter().map(widths).collect();

    let whole = || {
        outcomes
            .iter()
            .filter(|outcome| !outcome.lesson.case.is_thinned)
    };
    // A bisection for the one factor that gives the left-out values their coverage.
    for step in (1..=9).map(|halvings| 0.512 / f64::from(1 << halvings)) {
        let values = whole().filter(|outcome| outcome.lesson.case.is_value());
        let surplus = |outcome: &Outcome| {
            f64::from(outcome.is_within(outcome.width(&widths[fold(outcome.lesson.case)])))
                - COVERAGE
        };
        let shift = -step.copysign(values.map(surplus).sum());
        widths.iter_mut().for_each(|network| widen(network, shift));
    }
    let judged: Vec<_> = whole()
        .map(|outcome| Judged::new(outcome, outcome.width(&widths[fold(outcome.lesson.case)])))
        .collect();
    let Selection { own, peers } = selections.swap_remove(FOLDS);
    Fitted {
        scores: scores(&judged, &members),
        model: Model {
            own,
            peers,
            width: widths.swap_remove(FOLDS),
        },
    }
}
