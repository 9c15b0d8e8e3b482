//! How the blend and its interval do on left-out families, beside the members.

use std::collections::BTreeSet;

use resum_numeric::{Polar, median};
use resum_select::SLOW;
use resum_select::model::LONE;

use crate::cases::Case;
use crate::trials::Flaw;
use crate::widths::Outcome;

const ORDERS: [(usize, usize); 5] = [(3, 5), (6, 9), (10, 14), (15, 21), (22, 40)];

/// An outcome with its interval.
#[derive(Debug)]
pub(crate) struct Judged<'a> {
    outcome: &'a Outcome<'a>,
    case: &'a Case,
    width: f64,
}

/// The figures of a set of cases.
#[derive(Clone, Debug)]
pub struct Score {
    /// What tells it from the others of its group: `input`, `order` or `family`.
    pub group: &'static str,
    /// Its name in that group.
    pub name: String,
    /// How many cases it has.
    pub cases: usize,
    /// The mean correct digits of the blend.
    pub digits: f64,
    /// The member with the most on the whole set, and its digits.
    pub best_member: (String, f64),
    /// The digits of the best member of each case.
    pub hindsight: f64,
    /// The share of cases whose interval holds the truth.
    pub coverage: f64,
    /// How many are off by more than ten half-widths.
    pub far: usize,
    /// How many of those have no warning.
    pub far_unwarned: usize,
    /// The median half-width over the error, where the truth resolves the error.
    pub width_ratio: Option<f64>,
}

impl<'a> Judged<'a> {
    pub(crate) fn new(outcome: &'a Outcome<'a>, width: f64) -> Self {
        Self {
            outcome,
            case: outcome.lesson.case,
            width,
        }
    }

    fn digits(&self, error: f64) -> f64 {
        libm::log10(self.case.truth.abs() / error.max(self.case.resolution)).clamp(0.0, 14.0)
    }

    /// Those of a member at its highest order, told what is known if it can be.
    fn digits_of(&self, member: &str) -> f64 {
        let track = self
            .case
            .evidence
            .tracks
            .iter()
            .find(|track| track.member.name == member);
        track.map_or(0.0, |track| {
            self.digits((track.steps[0].reading.value - self.case.truth).magnitude())
        })
    }

    fn is_warned(&self) -> bool {
        self.width > SLOW || self.outcome.distance_to_others > LONE * self.width
    }
}

fn score(group: &'static str, name: &str, judged: &[&Judged], members: &[&str]) -> Option<Score> {
    let mean = |of: &dyn Fn(&Judged) -> f64| {
        judged.iter().map(|one| of(one)).sum::<f64>() / judged.len() as f64
    };
    let each = members
        .iter()
        .map(|&member| (member.to_owned(), mean(&|one| one.digits_of(member))));
    let far = || {
        judged
            .iter()
            .filter(|one| !one.outcome.is_within(10.0 * one.width))
    };
    let resolved = judged.iter().filter(|one| !one.outcome.is_within(0.0));
    Some(Score {
        group,
        name: name.to_owned(),
        cases: Some(judged.len()).filter(|&cases| cases > 0)?,
        digits: mean(&|one| one.digits(one.outcome.error * one.outcome.lesson.panel.unit)),
        best_member: each.max_by(|a, b| a.1.total_cmp(&b.1))?,
        hindsight: mean(&|one| {
            members
                .iter()
                .map(|member| one.digits_of(member))
                .fold(0.0, f64::max)
        }),
        coverage: mean(&|one| one.outcome.is_within(one.width).into()),
        far: far().count(),
        far_unwarned: far().filter(|one| !one.is_warned()).count(),
        width_ratio: median(resolved.map(|one| one.width / one.outcome.error)),
    })
}

pub(crate) fn scores(judged: &[Judged], members: &[&str]) -> Vec<Score> {
    let mut all = Vec::new();
    let mut add = |group, name: &str, holds: &dyn Fn(&Case) -> bool| {
        let chosen: Vec<_> = judged.iter().filter(|one| holds(one.case)).collect();
        all.extend(score(group, name, &chosen, members));
    };
    let with =
        |flaw, case: &Case| case.is_value() && !case.trial.is_shifted && case.trial.flaw == flaw;
    let is_plain = |case: &Case| with(Flaw::None, case) && !case.is_told();
    add("input", "exact", &is_plain);
    add("input", "exact, exponent not told", &|case| {
        is_plain(case) && case.is_withheld
    });
    add("input", "exact, exponent told", &|case| {
        with(Flaw::None, case) && case.is_told()
    });
    add("input", "stated noise", &|case| with(Flaw::Noise, case));
    add("input", "rounded", &|case| with(Flaw::Rounding, case));
    add("input", "near a zero", &|case| {
        case.is_value() && case.trial.is_shifted
    });
    add("input", "next coefficients", &|case| !case.is_value());
    for (low, high) in ORDERS {
        add("order", &format!("{low} to {high}"), &|case| {
            is_plain(case) && (low..=high).contains(&(case.trial.terms.len() - 1))
        });
    }
    let name = |case: &Case| format!("{}: {}", case.trial.kind, case.trial.family);
    for family in judged
        .iter()
        .map(|one| name(one.case))
        .collect::<BTreeSet<_>>()
    {
        add("family", &family, &|case| {
            is_plain(case) && name(case) == family
        });
    }
    all
}
