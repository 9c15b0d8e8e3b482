//! What is said of a fit as a whole: the explanation of `auto`, and warnings tied to no number.

use resum_method::words::{brief, short};
use resum_method::{SingularPoint, Warning};
use resum_numeric::{Big, Complex64, Digits, Exact, Field};
use resum_recognise::Finding;

use crate::fit::Fit;
use crate::results::{Share, Singularity, Value};

/// With fewer coefficients to confirm it, what was recognised deserves a warning.
const FIRM_SURPLUS: usize = 3;
/// Methods with less weight go unnamed in the explanation.
const NAMED_SHARE: f64 = 0.05;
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
            None if truncation < ROUNDED * estimate.value.to_c64().norm() => {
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
        let finding = self
            .auto()
            .finding
            .map(|finding| match (finding, self.single()) {
                (Finding::Polynomial { .. }, _) => {
                    "The series ends in zeros, so it is taken to be a polynomial.".to_owned()
                }
                (Finding::Equation { surplus, .. }, Some(form)) => format!(
                    "The {} reproduces {} more than it needs, so it is taken to be the function.",
                    form.label(),
                    count(surplus, "coefficient")
                ),
                (Finding::Equation { name, surplus }, None) => format!(
                    "The series satisfies {name}, confirmed by {} more than it needs. {}",
                    count(surplus, "coefficient"),
                    self.use_of_equation(values)
                ),
            });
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

    /// Whether too few of the last `count` terms are there to confirm anything: a gap looks like an end.
    fn ends_in_zeros(&self, count: usize) -> bool {
        let last = self.auto().reduction.series.iter().rev().take(count);
        last.filter(|a| !a.is_zero()).count() < FIRM_SURPLUS
    }

    fn assumption(&self) -> Option<Warning> {
        if self.auto().rests_on_coincidence() {
            let message = "the last terms continue a simple pattern exactly; the intervals assume that this is no coincidence";
            return Some(Warning::new("pattern-assumed", message));
        }
        let message = match self.auto().finding? {
            Finding::Polynomial { zeros } if zeros < 2 * FIRM_SURPLUS => {
                "the intervals assume that the series ends, as its last terms are zero".to_owned()
            }
            Finding::Equation { name, surplus } if surplus < FIRM_SURPLUS => format!(
                "the intervals assume that the series satisfies {name}, which only {} can confirm",
                count(surplus, "coefficient")
            ),
            Finding::Equation { name, surplus } if self.ends_in_zeros(surplus) => {
                format!(
                    "the intervals assume that the series satisfies {name}, which rests on a run of zero terms"
                )
            }
            _ => return None,
        };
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
