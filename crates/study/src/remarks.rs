//! What is said of a fit as a whole: the explanation of `auto`, and warnings tied to no number.

use resum_method::words::{brief, short};
use resum_method::{SingularPoint, Warning};
use resum_numeric::{Big, Complex64, Digits, Exact, Field, Polar};
use resum_recognise::Finding;

use crate::fit::Fit;
use crate::results::{Share, Singularity, Value};

/// Methods with less weight go unnamed in the explanation.
const NAMED_SHARE: f64 = 0.05;
/// A formula that loses this many digits still has some in doubles.
const SPARE_DIGITS: usize = 8;
/// A relative error below this is mostly rounding.
const ROUNDED: f64 = 1e-13;

fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

fn shares(value: &Value) -> String {
    let share = |share: &Share| format!("{} {:.0} %", share.method.title(), 100.0 * share.weight);
    let notable = value
        .shares
        .iter()
        .filter(|share| share.weight >= NAMED_SHARE);
    let shares: Vec<_> = notable.map(share).collect();
    format!(
        "At x = {} the weights are: {}.",
        brief(&value.x, 8),
        shares.join(", ")
    )
}

/// What stands between a blend and more digits.
fn limit(value: &Value) -> Option<String> {
    let estimate = value.estimate.as_ref().ok()?;
    let truncation = estimate.truncation?;
    Some(
        match estimate
            .noise
            .filter(|noise| noise.interval.half_width() > truncation)
        {
            Some(noise) => match noise.dominant {
                Some(n) => format!(
                    "The uncertainty of the terms limits the answer, most of all that of a_{n}."
                ),
                None => "The uncertainty of the terms limits the answer.".to_owned(),
            },
            None if truncation < ROUNDED * estimate.value.to_c64().magnitude() => {
                "Double precision limits the answer.".to_owned()
            }
            None if estimate
                .noise
                .is_some_and(|noise| 3.0 * noise.interval.half_width() > truncation) =>
            {
                "Both the number of terms and their uncertainty limit the answer.".to_owned()
            }
            None => "The number of terms limits the answer.".to_owned(),
        },
    )
}

impl Fit {
    pub(crate) fn explanation(&self, values: &[Value]) -> Vec<String> {
        if self.named.is_some() {
            return Vec::new();
        }
        let finding = self.auto().finding;
        let finding = finding.map(|finding| self.finding_in_words(finding, values));
        let weighted = values
            .iter()
            .filter(|value| !value.shares.is_empty() && self.log2_distance(&value.x).is_finite());
        let farthest = weighted.max_by(|a, b| {
            self.log2_distance(&a.x)
                .total_cmp(&self.log2_distance(&b.x))
        });
        match (finding, farthest) {
            (Some(finding), _) => [finding].into_iter().chain(farthest.map(shares)).collect(),
            (None, Some(value)) => [shares(value)].into_iter().chain(limit(value)).collect(),
            (None, None) => vec![
                "Each method is weighted by the error that a fitted model expects of it."
                    .to_owned(),
            ],
        }
    }

    fn finding_in_words(&self, finding: Finding, values: &[Value]) -> String {
        let confirmed = format!(
            "confirmed by {} that could have refuted it",
            count(finding.evidence.confirming, "coefficient")
        );
        let (claim, usage) = match (finding.equation, self.single()) {
            (None, _) => ("is a polynomial".to_owned(), None),
            (Some(_), Some(form)) => (format!("is reproduced by the {}", form.label()), None),
            (Some(name), None) => (
                format!("satisfies {name}"),
                Some(self.use_of_equation(values)),
            ),
        };
        let claim = match finding.evidence.is_firm {
            true => format!("The series {claim}, {confirmed}."),
            false => format!(
                "So far the series {claim}, {confirmed}. That is no proof, so the interval also holds the blend of all methods."
            ),
        };
        usage.map_or(claim.clone(), |usage| format!("{claim} {usage}"))
    }

    fn use_of_equation(&self, values: &[Value]) -> &'static str {
        let is_summed =
            |value: &Value| !value.shares.is_empty() && self.log2_distance(&value.x).is_finite();
        if !self.auto().solves_equation() {
            "The equation continues the series, and the longer series is summed."
        } else if values.iter().any(is_summed) {
            "The equation is solved along the straight path to each point. Where that fails, it continues the series, and the longer series is summed."
        } else {
            "The equation is solved along the straight path to each point."
        }
    }

    /// Says so if doubles cannot evaluate [`Fit::formula`].
    #[doc(hidden)]
    pub fn formula_warning(&self) -> Option<Warning> {
        let lost = Some(self.single()?.cancelled_digits()).filter(|&lost| lost > SPARE_DIGITS)?;
        let message = format!(
            "the factors of the formula cancel to {lost} digits, so doubles cannot evaluate it; use the values, a lower order, or more exact terms"
        );
        Some(Warning::new("formula-cancels", message))
    }

    fn assumption(&self) -> Option<Warning> {
        let found = self.auto().finding.filter(|_| !self.is_recognised())?;
        let message = format!(
            "the series seems to {}, but only {} could have refuted that, and such a pattern can end; add terms to prove it or to drop it",
            (found.equation).map_or("end".to_owned(), |name| format!("satisfy {name}")),
            count(found.evidence.confirming, "coefficient")
        );
        Some(Warning::new("pattern-assumed", message))
    }

    /// Spurious singularities of a named method near the stretch of the real axis that is in use.
    fn spurious(&self, points: &[Exact], physical: Option<&Singularity>) -> Option<Warning> {
        self.named.as_ref()?;
        // Along t the stretch from the centre is an interval, also for a series in 1/x.
        let variable = &self.substitution.variable;
        let t = |x: Complex64| Some(variable.t(&Big::from_c64(x, 64))?.to_c64());
        let ends = points
            .iter()
            .map(|x| x.to_f64().into())
            .chain(physical.map(|found| found.position.value.to_c64()));
        let (low, high) = ends
            .filter_map(t)
            .fold((0.0_f64, 0.0_f64), |(low, high), t| {
                (low.min(t.re), high.max(t.re))
            });
        let is_in_the_way = |point: &SingularPoint| {
            point.spurious
                && t(point.position).is_some_and(|t| {
                    (low..=high).contains(&t.re) && t.im.abs() <= 0.01 * t.re.abs()
                })
        };
        (low < high).then_some(())?;
        let found = self.singularities().into_iter().filter(is_in_the_way);
        let places: Vec<_> = found.map(|point| short(point.position.re, 4)).collect();
        let message = format!(
            "the approximant has a spurious singularity at x = {}, which the function does not share",
            places.join(", ")
        );
        (!places.is_empty()).then(|| Warning::new("spurious-singularity", message))
    }

    pub(crate) fn general_warnings(
        &self,
        points: &[Exact],
        physical: Option<&Singularity>,
    ) -> Vec<Warning> {
        let mut warnings: Vec<_> = self
            .assumption()
            .into_iter()
            .chain(self.spurious(points, physical))
            .collect();
        if self.single().is_none() && self.study.digits > Digits::DOUBLE {
            let message = "auto blends its methods in double precision, so it gives at most 17 digits; name a method for more";
            warnings.push(Warning::new("digits-not-certified", message));
        }
        if self.study.samples == Some(0) && self.is_noisy() {
            let message =
                "with no samples, the intervals leave out the uncertainties of the coefficients";
            warnings.push(Warning::new("noise-left-out", message));
        }
        warnings
    }
}
