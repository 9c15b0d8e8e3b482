//! Numbers with their intervals.

use rayon::prelude::*;
use resum_method::doubles::{double, exact};
use resum_method::{Ability, Approximant, Failure, Warning};
use resum_noise::Quantity;
use resum_numeric::{Digits, Exact, Field, Number};
use resum_select::{Place, RawEstimate, Tally, Verdict};

use crate::dense::Sketch;
use crate::error::StudyError;
use crate::fit::Fit;
use crate::registry::Method;
use crate::results::{Band, Prediction, Share, Summary, Value};
use crate::substitution::times;
use crate::{MAX_POINTS, MAX_PREDICTED};

pub(crate) type Raw = Result<RawEstimate, Failure>;

/// The points that were summed, their sums, and how the others follow from them.
type Summed = (Vec<Exact>, Vec<Raw>, Option<Sketch>);

impl Fit {
    /// The base-2 logarithm of how far `x` is from the centre of the series.
    pub(crate) fn log2_distance(&self, x: &Exact) -> f64 {
        let t = self.substitution.variable.t(x);
        t.map_or(f64::INFINITY, |t| t.log2_abs())
    }

    /// `evaluate` gives the value of the one approximant, if there is one, in its own variable.
    fn raw_value(
        &self,
        x: &Exact,
        evaluate: impl Fn(&dyn Approximant, &Exact) -> Result<Number, Failure>,
    ) -> Raw {
        let site = self.site(x)?;
        let own = self
            .single()
            .map(|single| evaluate(single, &site.u))
            .transpose();
        let own = own.map_err(|failure| site.reword(failure))?;
        let (quantity, best) = (Quantity::Value(site.u.clone()), self.best(&site));
        let mut raw = match own {
            Some(own) if self.is_on_cut(&site.u, &own) => self.on_cut(quantity, &site.u, own),
            Some(own) => RawEstimate::judged(quantity, own, best),
            None => RawEstimate::selected(quantity, best?),
        };
        raw.ambiguity = self
            .single()
            .and_then(|single| single.ambiguity(&site.u))
            .or(raw.ambiguity);
        let value = times(&raw.value, &site.scale);
        Ok(raw.mapped(value, &site.scale))
    }

    fn is_on_cut(&self, u: &Exact, value: &Number) -> bool {
        self.descriptor().can(Ability::Cuts)
            && !value.is_real()
            && u.is_real()
            && self.series.iter().all(Exact::is_real)
    }

    /// No other method reaches a cut, so the value is judged by its own lower orders.
    fn on_cut(&self, quantity: Quantity, u: &Exact, value: Number) -> RawEstimate {
        let lower = self
            .lower_orders()
            .iter()
            .filter_map(|lower| lower.value(u, Digits::DOUBLE).ok());
        let mut verdict = Verdict::converging(value, lower);
        let t = self.substitution.variable.write_argument();
        let message = format!(
            "the point lies on a branch cut; the value is the limit from above, at {t} + i0, and the other side has its complex conjugate"
        );
        verdict.warnings.push(Warning::new("on-cut", message));
        RawEstimate::selected(quantity, verdict)
    }

    pub(crate) fn each_raw(&self, points: &[Exact]) -> Vec<Raw> {
        let raw = |x: &Exact| self.raw_value(x, |single, u| single.value(u, self.study.digits));
        self.each(points, raw)
    }

    /// That of the one approximant, if there is one.
    pub(crate) fn own_value(&self, x: &Exact) -> Option<Result<Number, Failure>> {
        let single = self.single()?;
        Some(
            self.site(x)
                .and_then(|site| site.value(single.value(&site.u, self.study.digits))),
        )
    }

    /// The points that are summed, which of a dense range are only some, and their sums.
    fn raw_values(&self, points: &[Exact]) -> Result<Summed, StudyError> {
        StudyError::check("the number of points", points.len(), MAX_POINTS)?;
        Ok(match Sketch::new(self, points) {
            Some((sketch, raws)) => (
                sketch.places().map(|place| points[place].clone()).collect(),
                raws,
                Some(sketch),
            ),
            None => (points.to_vec(), self.each_raw(points), None),
        })
    }

    fn filled(&self, sketch: Option<Sketch>, asked: &[Exact], summed: Vec<Value>) -> Vec<Value> {
        match sketch {
            Some(sketch) => sketch.fill(self, asked, &summed),
            None => summed,
        }
    }

    /// Maps on all threads, and reports the progress.
    fn each<P: Sync, R: Send>(&self, points: &[P], map: impl Fn(&P) -> R + Sync) -> Vec<R> {
        const BATCH: usize = 256;
        // The last point goes first and alone, so that its fits are done once, on all threads.
        let Some((last, others)) = points.split_last() else {
            return Vec::new();
        };
        let (last, mut results) = (map(last), Vec::with_capacity(points.len()));
        for batch in others.chunks(BATCH) {
            results.par_extend(batch.par_iter().map(&map));
            if points.len() > BATCH {
                (self.study.progress.0)(results.len() + 1, points.len());
            }
        }
        results.push(last);
        results
    }

    fn raw_predictions(&self, count: usize) -> Vec<Raw> {
        if count == 0 {
            return Vec::new();
        }
        let first = self.series.len();
        let own = self
            .single()
            .map(|single| single.coefficients(first - 1 + count, self.study.digits));
        let raw = |(n, best): (usize, Result<_, Failure>)| match &own {
            None => Ok(RawEstimate::selected(Quantity::Coefficient(n), best?)),
            Some(own) => Ok(RawEstimate::judged(
                Quantity::Coefficient(n),
                own.as_ref()
                    .map_err(Failure::clone)?
                    .get(n)
                    .cloned()
                    .ok_or_else(Failure::out_of_range)?,
                best,
            )),
        };
        (first..)
            .zip(self.auto().coefficients(first, count))
            .map(raw)
            .collect()
    }

    fn finish(&self, points: &[Exact], raws: &[Raw]) -> Vec<Value> {
        let value = |(x, raw): (&Exact, &Raw)| Value {
            x: x.clone(),
            estimate: raw
                .as_ref()
                .map(RawEstimate::estimate)
                .map_err(Failure::clone),
            shares: raw
                .iter()
                .flat_map(RawEstimate::shares)
                .map(|(method, weight)| Share {
                    method: Method::of(method),
                    weight,
                })
                .collect(),
        };
        points.iter().zip(raws).map(value).collect()
    }

    /// The values at `points`, the next `predict` coefficients and the singularity, with intervals.
    ///
    /// # Errors
    /// Past [`MAX_POINTS`] or [`MAX_PREDICTED`]. A number that does not exist is no error: its
    /// entry says why.
    pub fn summary(&self, points: &[Exact], predict: usize) -> Result<Summary, StudyError> {
        StudyError::check(
            "the number of predicted coefficients",
            predict,
            MAX_PREDICTED,
        )?;
        let (summed, mut at_points, sketch) = self.raw_values(points)?;
        let (asked, points) = (points, &summed[..]);
        let survey = self.long_survey();
        let (mut next, mut singular) = rayon::join(
            || self.raw_predictions(predict),
            || survey.as_ref().unwrap_or(self).raw_singularity(),
        );
        let sizes = points
            .iter()
            .zip(&at_points)
            .filter(|(_, raw)| raw.is_ok())
            .map(|(x, _)| self.log2_distance(x));
        let farthest = sizes
            .enumerate()
            .max_by(|a, b| a.1.total_cmp(&b.1))
            .map(|(index, _)| index);
        let raws = at_points.iter_mut().chain(&mut next).flatten();
        let mut raws: Vec<_> = raws.collect();
        let law = singular.iter_mut().flat_map(|found| &mut found.law);
        match &survey {
            Some(survey) => drop(survey.sample(&mut law.collect::<Vec<_>>(), None)),
            None => raws.extend(law),
        }
        let noise = self.sample(&mut raws, Some(farthest.unwrap_or(0)));

        let mut tally = Tally::default();
        for (x, raw) in points.iter().zip(&at_points) {
            tally.review(Place::Point(x), raw.as_ref());
        }
        let mut predicted = Vec::new();
        let powers = (self.series.len()..).map(|index| self.substitution.spacing.power(index));
        for (n, raw) in powers.zip(next) {
            tally.review(Place::Coefficient(n), raw.as_ref());
            predicted.push(Prediction {
                n,
                estimate: raw.map(|raw| raw.estimate()),
            });
        }
        let singularity = singular.map(|found| {
            tally.review(Place::Singularity, Ok(&found.law[0]));
            found.finish()
        });
        let values = self.finish(points, &at_points);
        let mut warnings = self.warnings().to_vec();
        warnings.extend(self.general_warnings(points, singularity.as_ref()));
        warnings.extend(tally.into_warnings());
        let mut explanation = self.explanation(&values);
        explanation.extend(survey.filter(|_| singularity.is_some()).map(|survey| {
            let order = survey.order();
            format!("The singularity is the median of many approximants of a_0 to a_{order}.")
        }));
        Ok(Summary {
            explanation,
            values: self.filled(sketch, asked, values),
            predicted,
            singularity,
            noise,
            warnings,
        })
    }

    /// The values of [`Fit::summary`] alone, without its warnings and diagnosis of the noise.
    ///
    /// # Errors
    /// Past [`MAX_POINTS`].
    pub fn values(&self, points: &[Exact]) -> Result<Vec<Value>, StudyError> {
        let (summed, mut raws, sketch) = self.raw_values(points)?;
        self.sample(&mut raws.iter_mut().flatten().collect::<Vec<_>>(), None);
        Ok(self.filled(sketch, points, self.finish(&summed, &raws)))
    }

    /// The values of [`Fit::summary`] with no intervals, and those warnings that need no more work.
    ///
    /// # Errors
    /// Past [`MAX_POINTS`].
    #[doc(hidden)]
    pub fn bare_values(
        &self,
        points: &[Exact],
    ) -> Result<(Vec<Option<Number>>, Vec<Warning>), StudyError> {
        StudyError::check("the number of points", points.len(), MAX_POINTS)?;
        let own = |named: &dyn Approximant, x: &Exact| {
            let site = self.site(x)?;
            let value = site.value(named.value(&site.u, self.study.digits))?;
            Ok(RawEstimate::selected(
                Quantity::Value(site.u),
                Verdict::certain(value),
            ))
        };
        let (summed, raws, sketch) = match self.named.as_deref() {
            None => self.raw_values(points)?,
            Some(named) => (points.to_vec(), self.each(points, |x| own(named, x)), None),
        };
        let mut tally = Tally::default();
        for (x, raw) in summed.iter().zip(&raws) {
            tally.review(Place::Point(x), raw.as_ref());
        }
        let values = self.filled(sketch, points, self.finish(&summed, &raws));
        let values = values
            .into_iter()
            .map(|value| Some(value.estimate.ok()?.value));
        Ok((values.collect(), tally.into_warnings().collect()))
    }

    /// Quick values with their intervals, for a plot. An entry is `None` where there is no real value.
    ///
    /// # Errors
    /// Past [`MAX_POINTS`].
    pub fn band(&self, xs: &[f64]) -> Result<Vec<Option<Band>>, StudyError> {
        StudyError::check("the number of points", xs.len(), MAX_POINTS)?;
        let quickly = |single: &dyn Approximant, u: &Exact| match u.is_real() {
            true => Ok(Number::from_exact(
                &exact(single.value_f64(u.to_f64())?)?,
                Digits::DOUBLE,
            )),
            false => single.value(u, Digits::DOUBLE),
        };
        let raw = |&x: &f64| self.raw_value(&exact(x)?, quickly);
        let mut raws = self.each(xs, raw);
        self.sample(&mut raws.iter_mut().flatten().collect::<Vec<_>>(), None);
        let band = |raw: Raw| {
            let raw = raw.ok()?;
            Some(Band {
                value: double(&raw.value).ok()?,
                interval: raw.estimate().interval,
            })
        };
        Ok(raws.into_iter().map(band).collect())
    }
}
