//! Running a comparison.

use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use resum_study::{Exact, Fit, Method, StudyError, range};

use crate::comparison::Comparison;
use crate::contender::{AUTO, Contender};
use crate::error::CompareError;
use crate::outcome::{Outcome, TopFit};
use crate::plane::Plane;
use crate::reference::{Reference, Values};
use crate::score::Score;
use crate::scored_range::{Range, ScoredRange, rounded};
use crate::scorer::{Scorer, pick_entries};

/// The highest order unless one is asked for.
pub const DEFAULT_ORDER: usize = 30;
/// The highest order of a comparison. Its Padé table has nearly 2,000 entries.
pub const MAX_ORDER: usize = 60;

/// A method with its approximant, or the reason that it has none.
type Attempt = (Contender, Result<Fit, StudyError>);

impl Comparison {
    /// Runs every method at every order, and every Padé entry.
    ///
    /// # Errors
    /// If the series, range, reference or options are unfit, or two methods share a name. A method that fails is no error.
    pub fn run(mut self) -> Result<Outcome, CompareError> {
        self.check_names()?;
        let order = self.top_order()?;
        if let Some((from, to)) = self.range
            && !(from < to && (to - from).is_finite())
        {
            return Err(CompareError::BadRange { from, to });
        }
        self.study = self.study.samples(self.samples);
        let attempts = self.attempts(order)?;
        let fits_of = |wanted: fn(Contender) -> bool| {
            let chosen = attempts.iter().filter(move |(method, _)| wanted(*method));
            chosen.flat_map(|(_, fit)| fit)
        };
        let range = match (self.range, self.range_of_inputs()) {
            (Some(range), _) => range,
            (None, Some(range)) => self.before_transition(range),
            (None, None) => self.judged_range(fits_of(|method| method == AUTO).next(), order)?,
        };
        let voters: Vec<&Fit> = fits_of(Contender::votes).collect();
        let (variable, plane) = (self.study.powers(), self.plane(order));
        let scored = match &self.reference {
            Some(reference) => ScoredRange::along(reference, range, variable, plane)?,
            None => ScoredRange::consensus(&voters, range, variable, plane),
        };
        let scores = self.scores(&scored, order, &attempts)?;
        let top_fits = attempts
            .into_par_iter()
            .filter_map(|(method, fit)| Some(TopFit::new(method, fit.ok()?, &scored)))
            .collect::<Result<_, _>>()?;
        Ok(Outcome::new(self, scored, order, scores, top_fits))
    }

    fn check_names(&self) -> Result<(), CompareError> {
        let mut seen = vec![
            Contender::Entry(0, 0),
            Contender::BestEntry,
            Contender::MedianEntry,
        ];
        // As the command reads the name of a method.
        let key = |name: &str| name.to_lowercase().replace('é', "e");
        for &method in &self.methods {
            for name in [method.name().to_owned(), method.label()] {
                let has_it = |other: &Contender| {
                    [key(other.name()), key(&other.label())].contains(&key(&name))
                };
                if method.is_custom() && seen.iter().any(has_it) {
                    return Err(CompareError::DuplicateMethod { name });
                }
            }
            seen.push(method);
        }
        Ok(())
    }

    fn top_order(&self) -> Result<usize, CompareError> {
        let coefficients = self.study.coefficients();
        let last = coefficients.len().saturating_sub(1);
        let order = self.order.unwrap_or(last.min(DEFAULT_ORDER));
        let highest = last.min(MAX_ORDER);
        if order.min(last) < 2 {
            let given = coefficients.len().min(order.saturating_add(1));
            return Err(CompareError::TooFewTerms { given });
        }
        if order > highest {
            return Err(CompareError::OrderTooHigh { order, highest });
        }
        Ok(order)
    }

    /// That of the coefficients in use and the one that is predicted.
    fn plane(&self, order: usize) -> Plane {
        let mut reached = self.study.coefficients().iter().take(order + 2);
        match reached.all(Exact::is_real) {
            true => Plane::Real,
            false => Plane::Complex,
        }
    }

    fn range_of_inputs(&self) -> Option<Range> {
        let of_series = self.info.and_then(|info| info.range());
        let of_reference = |reference: &Reference| match &reference.values {
            Values::Data(points) => {
                let (first, last) = (points.first()?.x, points.last()?.x);
                let centre = self.study.powers().centre().map_or(first, Exact::to_f64);
                Some((first.min(centre), last.max(centre)))
            }
            Values::Function(_) => {
                let (from, to) = reference.info?.range()?;
                Some(of_series.map_or((from, to), |other| (from.max(other.0), to.min(other.1))))
            }
        };
        let of_reference = self.reference.as_ref().and_then(of_reference);
        of_reference.or(of_series)
    }

    /// Ends the range at a transition that no series sees, past which the ranking would reward the
    /// luckiest error. The cut gets a note, as the rest is where the methods fail.
    fn before_transition(&mut self, (from, to): Range) -> Range {
        let unseen = self.info.and_then(|info| info.unseen_from());
        let Some((start, why)) = unseen.filter(|&(start, _)| from < start && start < to) else {
            return (from, to);
        };
        self.notes.push(format!(
            "No range was given, so it ends at {start}, short of {}. {why}.",
            rounded(to, 4)
        ));
        (from, start)
    }

    fn judged_range(&mut self, auto: Option<&Fit>, order: usize) -> Result<Range, CompareError> {
        let singularity = auto.and_then(|fit| fit.summary(&[] as &[Exact], 0).ok()?.singularity);
        let position = singularity.and_then(|found| found.position.value.to_f64());
        let (range, rule) = range::scored(
            &self.study.coefficients()[..=order],
            self.study.powers(),
            position,
        )
        .ok_or(CompareError::NoRange)?;
        let start = self
            .study
            .powers()
            .centre()
            .map_or("far out".to_owned(), Exact::to_string);
        self.notes.push(format!(
            "No range was given, so it runs from {start} {rule}."
        ));
        Ok(range)
    }

    /// Each method, given no coefficient past `order`.
    fn attempts(&self, order: usize) -> Result<Vec<Attempt>, StudyError> {
        // `auto` refuses only bad input, and the others share its work of judging truncation.
        let auto = self.study.clone().method(Method::Auto).order(order).fit()?;
        let attempt = |&contender: &Contender| match contender {
            Contender::Method(method) => Some((contender, auto.with_method(method))),
            Contender::Custom(method) => Some((contender, auto.with_custom(method.0.0))),
            _ => None,
        };
        Ok(self.methods.iter().filter_map(attempt).collect())
    }

    /// The Padé entries that take just the coefficients up to `order`. What is known of the
    /// function changes which those are.
    fn entries(&self, order: usize) -> impl Iterator<Item = (usize, usize)> {
        let degrees = (1..=order + 1).flat_map(|sum| (0..=sum).map(move |m| (sum - m, m)));
        degrees.filter(move |&entry| self.study.order_of_entry(entry) == order)
    }

    fn scores(
        &self,
        scored: &ScoredRange,
        top: usize,
        at_top: &[Attempt],
    ) -> Result<Vec<Score>, StudyError> {
        let total = (1..=top)
            .map(|order| self.methods.len() + self.entries(order).count())
            .sum();
        let done = AtomicUsize::new(0);
        let of_order = |order: usize| {
            let scorer = Scorer {
                coefficients: self.study.coefficients(),
                scored,
                order,
                checks_intervals: self.reference.is_some() && order >= self.intervals_from,
            };
            let run = |(contender, fit): &Attempt| {
                let score = scorer.score(*contender, fit);
                (self.progress)(done.fetch_add(1, Ordering::Relaxed) + 1, total);
                score
            };
            let below_top = (order < top).then(|| self.attempts(order)).transpose()?;
            let methods = below_top.as_deref().unwrap_or(at_top);
            let mut scores: Vec<Score> = methods.iter().map(run).collect();
            let pade = self.study.clone().method(Method::Pade).order(order);
            let entry = |(l, m)| run(&(Contender::Entry(l, m), pade.clone().entry(l, m).fit()));
            let entries: Vec<Score> = Vec::from_iter(self.entries(order))
                .into_par_iter()
                .map(entry)
                .collect();
            if self.reference.is_some() {
                scores.extend(pick_entries(&entries));
            }
            scores.extend(entries);
            Ok(scores)
        };
        let orders = (1..top + 1).into_par_iter().with_max_len(1).map(of_order);
        let mut scores = orders.collect::<Result<Vec<_>, StudyError>>()?.concat();
        scores.sort_by_key(|score| self.place(score.contender));
        Ok(scores)
    }
}
