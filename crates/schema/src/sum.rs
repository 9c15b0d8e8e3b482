//! The result of `resum sum`.

use resum_analysis as analysis;
use resum_numeric::{Digits, Exact, Number};
use resum_report::{Cell, Table, row};
use resum_study as study;
use serde::{Deserialize, Serialize};

use crate::common::{Formula, Input, Warning};
use crate::number::{Complex, Numeral, Scalar, ends, present};

/// The result of `resum sum`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Sum {
    /// The method's name.
    pub method: String,
    /// The index of the last term used.
    pub order: usize,
    /// One for each point.
    pub values: Vec<Estimate>,
    /// The next coefficients.
    pub predicted: Vec<Estimate>,
    /// The first on the positive axis.
    pub singularity: Option<Singularity>,
    /// The power law at infinity; left out unless that point was asked for.
    #[serde(default, deserialize_with = "present")]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub asymptote: Option<Option<Asymptote>>,
    /// Those of the formula, if it is a factor approximant.
    pub factors: Vec<Factor>,
    /// What multiplies them.
    pub prefactor: Option<Prefactor>,
    /// The method's own, or the closest.
    pub formula: Option<Formula>,
    /// How the result was reached.
    pub explanation: Vec<String>,
    /// How the coefficients' uncertainties were sampled.
    pub noise: Option<Sampling>,
    /// The series.
    pub input: Input,
    /// What to know of the result.
    pub warnings: Vec<Warning>,
}

/// A value at `x`, or the predicted coefficient `n`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Estimate {
    /// The point.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub x: Option<Numeral>,
    /// Its imaginary part, if it has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub x_imag: Option<Numeral>,
    /// The index of the coefficient.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub n: Option<usize>,
    /// The real part, if there is a value.
    pub value: Option<Numeral>,
    /// The imaginary part; left out if the series, the points and the values are all real.
    #[serde(default, deserialize_with = "present")]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub imag: Option<Option<Numeral>>,
    /// The lower end of the 95 % interval.
    pub low: Option<f64>,
    /// Its upper end.
    pub high: Option<f64>,
    /// The half-width due to the missing terms.
    pub truncation: Option<f64>,
    /// The part due to the coefficients' uncertainties.
    pub noise: Option<Noise>,
    /// Why there is no value.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// What `auto` combined.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub methods: Option<Vec<Share>>,
}

/// The spread of a value over samples of the coefficients.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Noise {
    /// The 2.5 % quantile.
    pub low: f64,
    /// The 97.5 % quantile.
    pub high: f64,
    /// The share of samples that gave no value.
    pub failed: f64,
    /// The coefficient that matters most.
    pub dominant: Option<usize>,
}

/// A method's part in a combined value.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Share {
    /// Its name.
    pub method: String,
    /// From 0 to 1.
    pub weight: f64,
}

/// `amplitude / (x_c - x)^exponent`, with 95 % intervals.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Singularity {
    /// The position.
    pub x_c: Scalar,
    /// Positive for a divergence.
    pub exponent: Scalar,
    /// If it is known.
    pub amplitude: Option<Scalar>,
    /// The lower end for the position.
    pub x_c_low: Option<f64>,
    /// Its upper end.
    pub x_c_high: Option<f64>,
    /// The lower end for the exponent.
    pub exponent_low: Option<f64>,
    /// Its upper end.
    pub exponent_high: Option<f64>,
    /// The lower end for the amplitude.
    pub amplitude_low: Option<f64>,
    /// Its upper end.
    pub amplitude_high: Option<f64>,
}

/// `amplitude x^exponent` at large x, with 95 % intervals.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Asymptote {
    /// The power of x.
    pub exponent: Scalar,
    /// Its factor.
    pub amplitude: Scalar,
    /// The lower end for the exponent.
    pub exponent_low: Option<f64>,
    /// Its upper end.
    pub exponent_high: Option<f64>,
    /// The lower end for the amplitude.
    pub amplitude_low: Option<f64>,
    /// Its upper end.
    pub amplitude_high: Option<f64>,
    /// The method that gave them.
    pub method: String,
}

impl Asymptote {
    fn new(sum: &analysis::Sum<'_>) -> Option<Self> {
        let found = sum.infinity.as_ref()?.1.as_ref().ok()?;
        let [exponent_low, exponent_high] = ends(found.exponent.interval, sum.digits);
        let [amplitude_low, amplitude_high] = ends(found.amplitude.interval, sum.digits);
        Some(Self {
            exponent: Scalar::new(&found.exponent.value, sum.digits),
            amplitude: Scalar::new(&found.amplitude.value, sum.digits),
            exponent_low,
            exponent_high,
            amplitude_low,
            amplitude_high,
            method: found.method.name().into(),
        })
    }
}

/// `(1 + a x)^n`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Factor {
    /// The node.
    pub a: Complex,
    /// The power.
    pub n: Complex,
}

/// `constant x^power exp(exponential)`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Prefactor {
    /// The first coefficient that is not zero.
    pub constant: Scalar,
    /// The number of leading zeros.
    pub power: usize,
    /// The argument of an exponential factor.
    pub exponential: Option<Ratio>,
}

/// A ratio of polynomials, constant terms first.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Ratio {
    /// The coefficients above.
    pub numerator: Vec<Scalar>,
    /// The coefficients below.
    pub denominator: Vec<Scalar>,
}

/// How the coefficients' uncertainties were sampled.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Sampling {
    /// How many times.
    pub samples: usize,
    /// From which seed.
    pub seed: u64,
    /// The first order that is too noisy to help.
    pub too_noisy_from: Option<usize>,
    /// Uncertainties that were not given.
    pub extrapolated: Vec<Extrapolated>,
}

/// An uncertainty that was inferred from those of earlier terms.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Extrapolated {
    /// The index of the coefficient.
    pub n: usize,
    /// Its standard uncertainty.
    pub uncertainty: f64,
}

impl Sum {
    /// All that was found, with the formula.
    pub fn new(sum: &analysis::Sum<'_>) -> Self {
        let (summary, digits, formula) = (&sum.summary, sum.digits, sum.formula());
        let written = formula.as_ref().map(analysis::Formula::fit);
        let form =
            written.and_then(|fit| fit.factor()?.form(digits.unwrap_or(Digits::DOUBLE)).ok());
        let factors = form
            .iter()
            .flat_map(|form| &form.factors)
            .map(|factor| Factor {
                a: Complex::new(&factor.a, digits),
                n: Complex::new(&factor.n, digits),
            });
        let scalar = |number: &Number| Scalar::new(number, digits);
        let (values, predicted) = estimates(sum);
        Self {
            method: sum.fit.descriptor().name.into(),
            order: sum.fit.order(),
            values,
            predicted,
            singularity: summary.singularity.as_ref().map(|found| {
                let [x_c_low, x_c_high] = ends(found.position.interval, digits);
                let [exponent_low, exponent_high] = ends(found.exponent.interval, digits);
                let amplitude = found.amplitude_estimate.as_ref();
                let [amplitude_low, amplitude_high] =
                    ends(amplitude.and_then(|found| found.interval), digits);
                Singularity {
                    amplitude_low,
                    amplitude_high,
                    x_c: scalar(&found.position.value),
                    exponent: scalar(&found.exponent.value),
                    amplitude: found.amplitude.as_ref().map(scalar),
                    x_c_low,
                    x_c_high,
                    exponent_low,
                    exponent_high,
                }
            }),
            asymptote: sum.infinity.as_ref().map(|_| Asymptote::new(sum)),
            factors: factors.collect(),
            prefactor: form.as_ref().map(|form| Prefactor {
                constant: scalar(&form.constant),
                power: form.leading_power,
                exponential: form.exponential.as_ref().map(|(top, bottom)| Ratio {
                    numerator: top.iter().map(scalar).collect(),
                    denominator: bottom.iter().map(scalar).collect(),
                }),
            }),
            formula: written.map(|fit| Formula::new(fit, digits)),
            explanation: summary.explanation.clone(),
            noise: summary.noise.as_ref().map(|noise| {
                let one = |&(n, uncertainty)| Extrapolated { n, uncertainty };
                Sampling {
                    samples: noise.samples,
                    seed: noise.seed,
                    too_noisy_from: noise.too_noisy_from,
                    extrapolated: noise.extrapolated.iter().map(one).collect(),
                }
            }),
            input: Input::new(sum.series),
            warnings: Warning::list(&sum.warnings),
        }
    }

    /// One row for each point, then one for each predicted coefficient, which has `n` and no `x`.
    pub fn csv(sum: &analysis::Sum<'_>) -> String {
        let (values, predicted) = estimates(sum);
        let (is_complex, has_predictions) = (is_complex(sum), !predicted.is_empty());
        let mut names = vec![
            "x",
            "value",
            "low",
            "high",
            "truncation",
            "noise_low",
            "noise_high",
        ];
        if is_complex {
            names.extend(["x_imag", "imag"]);
        }
        names.extend(has_predictions.then_some("n"));
        let asymptote = Asymptote::new(sum);
        if sum.infinity.is_some() {
            names.extend([
                "exponent",
                "exponent_low",
                "exponent_high",
                "amplitude",
                "amplitude_low",
                "amplitude_high",
            ]);
        }
        let mut table = Table::new(names);
        for found in values.into_iter().chain(predicted) {
            let is_infinite = found.x == Some(Numeral::infinity());
            let x_imag = found.x.as_ref().map(|_| {
                found
                    .x_imag
                    .clone()
                    .unwrap_or_else(|| Numeral::point(&Exact::zero(), sum.digits))
            });
            let (low, high) = found.noise.map(|noise| (noise.low, noise.high)).unzip();
            let mut row = row![
                found.x,
                found.value,
                found.low,
                found.high,
                found.truncation,
                low,
                high
            ];
            if is_complex {
                row.extend(row![x_imag, found.imag.flatten()]);
            }
            row.extend(has_predictions.then(|| Cell::from(found.n)));
            if let Some(far) = asymptote.clone().filter(|_| is_infinite) {
                row.extend(row![
                    far.exponent.real_part(),
                    far.exponent_low,
                    far.exponent_high,
                    far.amplitude.real_part(),
                    far.amplitude_low,
                    far.amplitude_high
                ]);
            }
            table.push(row);
        }
        table.csv()
    }
}

fn is_complex(sum: &analysis::Sum<'_>) -> bool {
    let used = sum.series.coefficients().iter().take(sum.fit.order() + 1);
    let found = sum.summary.values.iter().flat_map(|value| &value.estimate);
    !used.chain(&sum.points).all(Exact::is_real)
        || found.into_iter().any(|found| !found.value.is_real())
}

/// The values, and the predicted coefficients.
fn estimates(sum: &analysis::Sum<'_>) -> (Vec<Estimate>, Vec<Estimate>) {
    let (digits, is_complex) = (sum.digits, is_complex(sum));
    let estimate = |estimate: &Result<study::Estimate, study::Failure>| {
        let found = estimate.as_ref().ok();
        let [low, high] = ends(found.and_then(|found| found.interval), digits);
        Estimate {
            x: None,
            x_imag: None,
            n: None,
            value: found.map(|found| Numeral::new(&found.value, digits)),
            imag: is_complex.then(|| found.map(|found| Numeral::new(&found.value.im(), digits))),
            low,
            high,
            truncation: found.and_then(|found| found.truncation),
            noise: found
                .and_then(|found| found.noise.as_ref())
                .map(|noise| Noise {
                    low: noise.interval.low,
                    high: noise.interval.high,
                    failed: noise.failed,
                    dominant: noise.dominant,
                }),
            reason: estimate.as_ref().err().map(ToString::to_string),
            methods: None,
        }
    };
    let share = |share: &study::Share| Share {
        method: share.method.name().into(),
        weight: share.weight,
    };
    let values = sum.summary.values.iter().map(|value| Estimate {
        x: Some(Numeral::point(&value.x, digits)),
        x_imag: (!value.x.is_real()).then(|| Numeral::point(&value.x.im(), digits)),
        methods: (!value.shares.is_empty()).then(|| value.shares.iter().map(share).collect()),
        ..estimate(&value.estimate)
    });
    let predicted = sum.summary.predicted.iter().map(|next| Estimate {
        n: Some(next.n),
        ..estimate(&next.estimate)
    });
    let mut values: Vec<_> = values.collect();
    if let Some((place, limit)) = sum.limit() {
        values.insert(
            place,
            Estimate {
                x: Some(Numeral::infinity()),
                ..estimate(&limit)
            },
        );
    }
    (values, predicted.collect())
}
