//! Solves an entry or the table, within limits and with warnings.

use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use resum_numeric::{Digits, Exact, Number};
use resum_pade::{Entry, Pade, PadeOptions, PadeTable, ValueError};

use super::solved::{SolvedEntry, SolvedPade, SolvedTable, TableSlot};
use crate::error::AnalysisError;
use crate::series::LoadedSeries;
use crate::warnings::Warnings;

/// Every entry has its roots found, so the work grows as the fifth power of the order.
const USUAL_ORDER: usize = 30;
const HIGHEST_ORDER: usize = 100;
const MOST_VALUES: usize = 200_000;

/// What is asked of the Padé approximants of a series.
#[derive(Clone, Debug)]
pub struct PadeRequest<'a> {
    series: &'a LoadedSeries,
    points: Vec<Exact>,
    order: Option<usize>,
    digits: Option<Digits>,
    exponent_at_infinity: Option<Exact>,
    singularity: Option<Exact>,
    wants_fractions: bool,
    wants_values_only: bool,
    warnings: Warnings,
}

impl<'a> PadeRequest<'a> {
    /// The approximants of `series`, with their values at `points`.
    pub fn new(series: &'a LoadedSeries, points: &[Exact]) -> Self {
        Self {
            series,
            points: series.points(points),
            order: None,
            digits: None,
            exponent_at_infinity: None,
            singularity: None,
            wants_fractions: true,
            wants_values_only: false,
            warnings: Warnings::default(),
        }
    }

    /// Uses a_0 to a_order. By default all are used, and for the table those up to a_30.
    pub fn order(mut self, order: usize) -> Self {
        self.order = Some(order);
        self
    }

    /// Gives so many digits, in place of those of a double.
    pub fn digits(mut self, digits: Digits) -> Self {
        self.digits = Some(digits);
        self
    }

    /// Makes an entry grow as `x^nu`.
    pub fn exponent_at_infinity(mut self, nu: Exact) -> Self {
        self.exponent_at_infinity = Some(nu);
        self
    }

    /// Puts a root of an entry's denominator at `x_c`.
    pub fn singularity(mut self, x_c: Exact) -> Self {
        self.singularity = Some(x_c);
        self
    }

    /// Whether to find an entry's exact fractions, as by default. They can be slow.
    pub fn fractions(mut self, wanted: bool) -> Self {
        self.wants_fractions = wanted;
        self
    }

    /// Whether only the values need the digits asked for. The rest then has those of a double.
    pub fn values_only(mut self, only: bool) -> Self {
        self.wants_values_only = only;
        self
    }

    /// Adds a warning of the caller's to the result.
    pub fn warning(mut self, code: &'static str, message: &str) -> Self {
        self.warnings.add(code, message);
        self
    }

    /// The entry with a numerator of degree `l` and a denominator of degree `m`.
    ///
    /// # Errors
    /// If there are too few terms, or it does not exist.
    pub fn entry(&self, l: usize, m: usize) -> Result<SolvedEntry<'a>, AnalysisError> {
        let (coefficients, mut warnings) = self.start()?;
        let (nu, x_c) = (
            self.exponent_at_infinity.as_ref(),
            self.singularity.as_ref(),
        );
        let (nu, t_c) = self
            .series
            .variable()
            .known(nu, x_c)
            .map_err(AnalysisError::bad_input)?;
        let options = PadeOptions::new().entry(l, m);
        let options = nu
            .into_iter()
            .fold(options, PadeOptions::exponent_at_infinity);
        let options = t_c.into_iter().fold(options, PadeOptions::singularity);
        let solved = self.solve(options.fit(coefficients)?)?;
        self.warn_of_poles(&solved, &mut warnings);
        let fractions = self
            .wants_fractions
            .then(|| solved.pade.exact())
            .transpose();
        let fractions = fractions.unwrap_or_else(|error| {
            warnings.add("no-exact-form", error.to_string());
            None
        });
        Ok(SolvedEntry {
            series: self.series,
            points: self.points.clone(),
            solved,
            fractions,
            warnings,
        })
    }

    /// Every entry. `progress` is told how many are done, and of how many.
    ///
    /// # Errors
    /// Past order 100 or 200,000 values, or with an option that is for one entry.
    pub fn table(
        &self,
        progress: impl Fn(usize, usize) + Sync,
    ) -> Result<SolvedTable<'a>, AnalysisError> {
        if self.exponent_at_infinity.is_some() || self.singularity.is_some() {
            return Err(AnalysisError::bad_input(
                "a known exponent or singularity is for one entry, not the table",
            ));
        }
        let (coefficients, mut warnings) = self.start()?;
        let order = self.table_order(&mut warnings)?;
        let coefficients = &coefficients[..=order];
        let mut entries: Vec<_> = PadeTable::new(coefficients)?.entries().collect();
        entries.sort_by_key(|((l, m), _)| (l + m, *m));
        let done = AtomicUsize::new(0);
        let solve = |&(entry, kind): &((usize, usize), Entry)| {
            let solved = match kind {
                Entry::DoesNotExist { .. } => None,
                _ => Some(self.solve(Pade::new(coefficients, entry.0, entry.1)?)?),
            };
            progress(done.fetch_add(1, Ordering::Relaxed) + 1, entries.len());
            Ok(TableSlot { entry, solved })
        };
        let slots: Vec<_> = entries
            .par_iter()
            .map(solve)
            .collect::<Result<_, AnalysisError>>()?;
        let mut solved = slots.iter().flat_map(|slot| &slot.solved);
        if solved.any(|solved| solved.values.iter().any(Result::is_err)) {
            warnings.add(
                "no-value",
                "some entries have no value at a point asked for, which is a pole of theirs",
            );
        }
        Ok(SolvedTable {
            series: self.series,
            points: self.points.clone(),
            order,
            slots,
            warnings,
        })
    }

    /// The terms to use, and the warnings that hold whatever is solved.
    fn start(&self) -> Result<(&'a [Exact], Warnings), AnalysisError> {
        let all = self.series.coefficients();
        let last = all.len() - 1;
        let order = self.order.unwrap_or(last);
        if order > last {
            return Err(AnalysisError::BadInput(format!(
                "too few terms for order {order}; the series ends at a_{last}"
            )));
        }
        let mut warnings = self.series.warnings().clone();
        self.series.warn_of_digits(self.digits, &mut warnings);
        self.series.warn_of_range(&self.points, &mut warnings);
        warnings.add_all(&self.warnings);
        Ok((&all[..=order], warnings))
    }

    fn table_order(&self, warnings: &mut Warnings) -> Result<usize, AnalysisError> {
        let given = self.series.coefficients().len();
        let order = self.order.unwrap_or(USUAL_ORDER.min(given - 1));
        let used = order + 1;
        if self.order.is_none() && used < given {
            warnings.add("order-limited", format!("the table uses {used} of the {given} terms; --order takes it up to order {HIGHEST_ORDER}"));
        }
        if order > HIGHEST_ORDER {
            return Err(AnalysisError::BadInput(format!(
                "order {order} is past the limit of {HIGHEST_ORDER} for a whole table; ask for one --entry"
            )));
        }
        let values = used * (used + 1) / 2 * self.points.len();
        if values > MOST_VALUES {
            return Err(AnalysisError::BadInput(format!(
                "{values} values are past the limit of {MOST_VALUES} for a whole table; ask for fewer points or one --entry"
            )));
        }
        Ok(order)
    }

    fn solve(&self, pade: Pade) -> Result<SolvedPade, ValueError> {
        let digits = self.digits.unwrap_or(Digits::DOUBLE);
        let others = match self.wants_values_only {
            true => digits.min(Digits::DOUBLE),
            false => digits,
        };
        let in_x = pade.in_variable(self.series.variable());
        Ok(SolvedPade {
            numerator: pade.numerator(others)?,
            denominator: pade.denominator(others)?,
            poles: in_x.poles(others)?,
            zeros: in_x.zeros(others)?,
            values: self.points.iter().map(|x| in_x.value(x, digits)).collect(),
            pade,
            in_x,
            digits: self.digits,
        })
    }

    fn warn_of_poles(&self, solved: &SolvedPade, warnings: &mut Warnings) {
        let variable = self.series.variable();
        let t = |x: f64| variable.t(&x).unwrap_or(f64::NAN);
        let centre = variable.centre().map_or("infinity".to_owned(), |centre| {
            format!("{:#.10}", Number::from_exact(centre, Digits::DOUBLE))
        });
        let real = || self.points.iter().filter(|x| x.is_real());
        let is_passed = |pole: f64| real().any(|x| t(x.to_f64()) / t(pole) > 1.0);
        for pole in &solved.poles {
            let position = format!("{:#.6}", pole.position);
            if pole.is_spurious && !pole.position.im().is_negative() {
                warnings.add("spurious-singularity", format!("the pole at x = {position} is spurious: a zero nearly cancels it, and values close to it are wrong"));
            } else if pole.position.to_f64().is_some_and(is_passed) {
                let message =
                    format!("a pole at x = {position} lies between {centre} and a point asked for");
                warnings.add("past-pole", message);
            }
        }
        for error in solved
            .values
            .iter()
            .filter_map(|value| value.as_ref().err())
        {
            let code = match error {
                ValueError::PastBranchPoint { .. } => "branch-point",
                _ => "no-value",
            };
            warnings.add(code, error.to_string());
        }
    }
}
