//! Numbers with their intervals.

use rayon::prelude::*;
use resum_numeric::{Digits, Exact, Field, Number};

use crate::auto::Verdict;
use crate::methods::{double, exact};
use crate::warnings::{Place, Tally, short};
use crate::{
    Band, Estimate, Failure, Fit, Interval, MAX_POINTS, MAX_PREDICTED, Prediction, Share,
    Singularity, StudyError, Summary, Value, Warning,
};

/// An interval wider than this share of its value leaves less than one digit.
const UNCONVERGED: f64 = 0.1;

/// A number before its interval is put together.
struct Draft {
    value: Number,
    truncation: Option<f64>,
    verdict: Option<Verdict>,
    warnings: Vec<Warning>,
}

impl Draft {
    /// A number of `auto`.
    fn blended(verdict: Verdict) -> Self {
        Self {
            value: verdict.value.clone(),
            truncation: verdict.width,
            warnings: verdict.warnings.clone(),
            verdict: Some(verdict),
        }
    }

    /// A number of one approximant: its interval reaches over that of the best estimate.
    fn judged(value: Number, best: Result<Verdict, Failure>) -> Self {
        match best {
            Ok(best) => {
                let distance = (value.big() - best.value.big()).to_c64().norm();
                Self {
                    truncation: best.width.map(|width| width + distance),
                    value,
                    ..Self::blended(best)
                }
            }
            Err(failure) => {
                let message =
                    format!("this value has no interval, since by the methods together {failure}");
                Self {
                    value,
                    truncation: None,
                    verdict: None,
                    warnings: vec![Warning::new(failure.code(), message)],
                }
            }
        }
    }

    fn estimate(&self) -> Estimate {
        let center = self.value.to_c64().re;
        let is_held = self.value.to_c64().norm().is_normal() || self.value.is_zero();
        let truncation = self.truncation.filter(|width| is_held && width.is_finite());
        let interval = truncation.map(|width| Interval {
            low: (center - width).next_down(),
            high: (center + width).next_up(),
        });
        let interval = interval.filter(|interval| interval.half_width().is_finite());
        Estimate {
            value: self.value.clone(),
            interval,
            truncation,
            noise: None,
        }
    }

    fn shares(&self) -> Vec<Share> {
        let mut shares: Vec<Share> = Vec::new();
        for &(recipe, weight) in self.verdict.iter().flat_map(|verdict| &verdict.parts) {
            match shares
                .iter_mut()
                .find(|share| share.method == recipe.method)
            {
                Some(share) => share.weight += weight,
                None => shares.push(Share {
                    method: recipe.method,
                    weight,
                }),
            }
        }
        shares.sort_by(|a, b| b.weight.total_cmp(&a.weight));
        shares
    }
}

fn doubt(estimate: &Estimate) -> Option<Warning> {
    let size = estimate.value.to_c64().norm();
    let message = match estimate.interval {
        None => "the error cannot be judged, so there is no interval".to_owned(),
        Some(interval) if interval.half_width() > UNCONVERGED * size && size > 0.0 => format!(
            "the sum has not converged: it is {} ± {}, and may be further off",
            short(estimate.value.to_c64().re, 3),
            short(interval.half_width(), 2)
        ),
        Some(_) => return None,
    };
    Some(Warning::new("no-convergence", message))
}

impl Fit {
    fn draft_at(&self, x: &Exact) -> Result<Draft, Failure> {
        match self.single() {
            Some(single) => Ok(Draft::judged(
                single.value(x, self.study.digits)?,
                self.auto().at(x),
            )),
            None => self.auto().at(x).map(Draft::blended),
        }
    }

    fn draft_predictions(&self, count: usize) -> Vec<Result<Draft, Failure>> {
        if count == 0 {
            return Vec::new();
        }
        let first = self.order() + 1;
        let best = self.auto().coefficients(first, count).into_iter();
        match self
            .single()
            .map(|single| single.coefficients(self.order() + count, self.study.digits))
        {
            None => best.map(|best| best.map(Draft::blended)).collect(),
            Some(Ok(own)) => own
                .into_iter()
                .skip(first)
                .zip(best)
                .map(|(own, best)| Ok(Draft::judged(own, best)))
                .collect(),
            Some(Err(failure)) => best.map(|_| Err(failure.clone())).collect(),
        }
    }

    fn draft_singularity(&self) -> Option<([Draft; 2], Option<Number>)> {
        let Some(single) = self.single() else {
            let best = self.auto().singularity()?;
            return Some((
                [best.position, best.exponent].map(Draft::blended),
                best.amplitude,
            ));
        };
        let own = single.singularity(self.study.digits)?;
        let best = self
            .auto()
            .singularity()
            .map(|best| (best.position, best.exponent));
        let (position, exponent) = best.unzip();
        let judged =
            |own, best: Option<Verdict>| Draft::judged(own, best.ok_or_else(Failure::out_of_range));
        Some((
            [
                judged(own.position, position),
                judged(own.exponent, exponent),
            ],
            own.amplitude,
        ))
    }

    /// The values at `points`, the next `predict` coefficients and the singularity, with intervals.
    ///
    /// # Errors
    /// Past [`MAX_POINTS`] or [`MAX_PREDICTED`]. A number that does not exist is no error: its
    /// entry says why.
    pub fn summary(&self, points: &[Exact], predict: usize) -> Result<Summary, StudyError> {
        StudyError::check("the number of points", points.len(), MAX_POINTS)?;
        StudyError::check(
            "the number of predicted coefficients",
            predict,
            MAX_PREDICTED,
        )?;
        self.auto();
        let drafts: Vec<_> = points.par_iter().map(|x| self.draft_at(x)).collect();
        let mut tally = Tally::default();
        let mut values = Vec::new();
        for (x, draft) in points.iter().zip(drafts) {
            let estimate = draft.as_ref().map(Draft::estimate).map_err(Failure::clone);
            let shares = draft
                .iter()
                .filter(|_| self.named.is_none())
                .flat_map(Draft::shares)
                .collect();
            let warnings = draft.map_or_else(
                |failure| vec![Warning::from(&failure)],
                |draft| draft.warnings,
            );
            for warning in warnings
                .into_iter()
                .chain(estimate.iter().filter_map(doubt))
            {
                tally.add(Place::Point(x), warning);
            }
            values.push(Value {
                x: x.clone(),
                estimate,
                shares,
            });
        }
        let mut predicted = Vec::new();
        for (n, draft) in (self.order() + 1..).zip(self.draft_predictions(predict)) {
            if let Err(failure) = &draft {
                tally.add(Place::Coefficient(n), failure.into());
            }
            predicted.push(Prediction {
                n,
                estimate: draft.map(|draft| draft.estimate()),
            });
        }
        let singularity = self
            .draft_singularity()
            .map(|([position, exponent], amplitude)| Singularity {
                position: position.estimate(),
                exponent: exponent.estimate(),
                amplitude,
            });
        let mut warnings = self.warnings().to_vec();
        warnings.extend(tally.into_warnings());
        let explanation = if self.named.is_none() {
            self.auto().explanation()
        } else {
            Vec::new()
        };
        Ok(Summary {
            values,
            predicted,
            singularity,
            noise: None,
            explanation,
            warnings,
        })
    }

    /// The values of [`Fit::summary`] alone, without its warnings and the cost of the singularity.
    ///
    /// # Errors
    /// Past [`MAX_POINTS`].
    pub fn values(&self, points: &[Exact]) -> Result<Vec<Value>, StudyError> {
        StudyError::check("the number of points", points.len(), MAX_POINTS)?;
        let value = |x: &Exact| Value {
            x: x.clone(),
            estimate: self.draft_at(x).map(|draft| draft.estimate()),
            shares: Vec::new(),
        };
        Ok(points.iter().map(value).collect())
    }

    /// Quick values with their intervals, for a plot. An entry is `None` where there is no real value.
    ///
    /// # Errors
    /// Past [`MAX_POINTS`].
    pub fn band(&self, xs: &[f64]) -> Result<Vec<Option<Band>>, StudyError> {
        StudyError::check("the number of points", xs.len(), MAX_POINTS)?;
        self.auto();
        let band = |&x: &f64| {
            let best = self.auto().at(&exact(x).ok()?);
            let draft = match self.single() {
                Some(single) => Draft::judged(
                    Number::from_exact(&exact(single.value_f64(x).ok()?).ok()?, Digits::DOUBLE),
                    best,
                ),
                None => Draft::blended(best.ok()?),
            };
            Some(Band {
                value: double(&draft.value).ok()?,
                interval: draft.estimate().interval,
            })
        };
        Ok(xs.par_iter().map(band).collect())
    }
}
