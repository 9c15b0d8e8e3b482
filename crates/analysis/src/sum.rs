//! A sum at some points, with every warning that goes with it.

use resum_numeric::{Digits, Exact, Notation};
use resum_study::{Asymptote, Failure, Fit, Method, Summary};

use crate::digits::DigitCutter;
use crate::error::AnalysisError;
use crate::formula::Formula;
use crate::series::LoadedSeries;
use crate::warnings::{FEWER_DIGITS, Warnings};

/// All that `resum sum` finds.
#[non_exhaustive]
pub struct Sum<'a> {
    /// The series.
    pub series: &'a LoadedSeries,
    /// The fit of its [study](LoadedSeries::study).
    pub fit: &'a Fit,
    /// Where it was evaluated.
    pub points: Vec<Exact>,
    /// The values, the singularity and the next coefficients.
    pub summary: Summary,
    /// If x = ∞ was asked for: how many points come before it, and the sum there.
    pub infinity: Option<(usize, Result<Asymptote, Failure>)>,
    /// The digits asked of the study, if any.
    pub digits: Option<Digits>,
    /// Those of the reading, the fit, the values and the range.
    pub warnings: Warnings,
}

impl<'a> Sum<'a> {
    /// Evaluates `fit` at `points`, and predicts so many coefficients. `digits` are those that the
    /// study was given, if any; the numbers of `auto` then keep only those that are right.
    ///
    /// # Errors
    /// If either is past its limit.
    pub fn new(
        series: &'a LoadedSeries,
        fit: &'a Fit,
        points: &[Exact],
        predicted: usize,
        digits: Option<Digits>,
    ) -> Result<Self, AnalysisError> {
        let points = series.points(points);
        let mut summary = fit.summary(&points, predicted)?;
        let mut warnings = fit_warnings(series, fit, digits);
        // What is said of the digits below is sharper.
        summary
            .warnings
            .retain(|warning| digits.is_none() || warning.code != FEWER_DIGITS);
        warnings.add_all(&summary.warnings);
        if let Some(mut cutter) = cutter(series, fit, digits, &mut warnings) {
            cutter.cut_all(summary.values.iter_mut().flat_map(|at| &mut at.estimate));
            cutter.cut_all(summary.predicted.iter_mut().flat_map(|a| &mut a.estimate));
            if let Some(found) = &mut summary.singularity {
                cutter.cut_all([&mut found.position, &mut found.exponent]);
                cutter.cut_all(&mut found.amplitude_estimate);
                found.amplitude = found
                    .amplitude_estimate
                    .as_ref()
                    .map(|found| found.value.clone());
            }
        }
        series.warn_of_range(&points, &mut warnings);
        let values = summary.values.iter().map(|value| &value.estimate);
        let estimates = values.chain(summary.predicted.iter().map(|next| &next.estimate));
        warnings.add_if_short(estimates.flatten().map(|found| &found.value), digits);
        Ok(Self {
            series,
            fit,
            points,
            summary,
            infinity: None,
            digits,
            warnings,
        })
    }

    /// Adds the point x = ∞, after so many of the others.
    #[must_use]
    pub fn with_infinity(mut self, place: usize) -> Self {
        let mut asymptote = self.fit.asymptote();
        match &mut asymptote {
            Ok(found) => {
                self.warnings.add_all(&found.warnings);
                if let Some(mut cutter) =
                    cutter(self.series, self.fit, self.digits, &mut self.warnings)
                {
                    cutter.cut_all([&mut found.exponent, &mut found.amplitude]);
                    cutter.cut_all(&mut found.limit);
                }
                self.warnings
                    .add_if_short([&found.amplitude.value].into_iter(), self.digits);
            }
            Err(failure) => self
                .warnings
                .add(failure.code(), format!("at x = inf: {failure}")),
        }
        self.infinity = Some((place.min(self.points.len()), asymptote));
        self
    }

    /// The limit at x = ∞ and its place among the values, if it was asked for.
    pub fn limit(&self) -> Option<(usize, Result<resum_study::Estimate, Failure>)> {
        let (place, asymptote) = self.infinity.as_ref()?;
        Some((*place, asymptote.clone().and_then(|found| found.limit)))
    }

    /// The formula that stands for the sum at its points, or else at the natural ones.
    pub fn formula(&self) -> Option<Formula<'a>> {
        formula(self.series, self.fit, &self.points)
    }

    /// That formula written out, with its warnings, and with no values computed.
    ///
    /// # Errors
    /// If the method has no formula.
    pub fn formula_alone(
        series: &LoadedSeries,
        fit: &Fit,
        points: &[Exact],
        notation: Notation,
        digits: Option<Digits>,
    ) -> Result<(String, Warnings), AnalysisError> {
        let none = || AnalysisError::NoFormula(fit.label());
        let formula = formula(series, fit, &series.points(points)).ok_or_else(none)?;
        let mut warnings = fit_warnings(series, fit, digits);
        if let Some(caveat) = formula.caveat() {
            warnings.add(caveat.code, caveat.message);
            warnings.add_all(formula.fit().warnings());
        }
        let digits = digits.unwrap_or(Digits::DOUBLE);
        let written = formula.fit().formula(notation, digits).ok_or_else(none)?;
        Ok((written, warnings))
    }
}

fn cutter<'a>(
    series: &LoadedSeries,
    fit: &'a Fit,
    digits: Option<Digits>,
    warnings: &'a mut Warnings,
) -> Option<DigitCutter<'a>> {
    let asked = digits.filter(|_| fit.method() == Method::Auto)?;
    Some(DigitCutter::new(fit, asked, warnings).at_most(series.sure_digits()))
}

fn formula<'a>(series: &LoadedSeries, fit: &'a Fit, points: &[Exact]) -> Option<Formula<'a>> {
    match points {
        [] => Formula::of(fit, &series.natural_points(Some(fit))),
        _ => Formula::of(fit, points),
    }
}

fn fit_warnings(series: &LoadedSeries, fit: &Fit, digits: Option<Digits>) -> Warnings {
    let mut warnings = series.warnings().clone();
    warnings.add_all(fit.warnings());
    series.warn_of_digits(digits, &mut warnings);
    warnings
}
