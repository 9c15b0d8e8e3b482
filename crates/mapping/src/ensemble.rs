//! Quick members for `auto`: weighted means of Padé approximants in λ, over the best few maps.

use qd::Quad;
use resum_method::doubles::held;
use resum_method::member::{Point, Reading};
use resum_method::sampling::{Outcome, Refit, Sample};
use resum_method::{Approximant, Failure, FailureKind, Fitted};
use resum_numeric::{Big, Exact, Field};

use crate::fraction::Fraction;
use crate::scan::{Criterion, Scan};

const LEAST_TERMS: usize = 5;
/// Past this, double-double arithmetic no longer resolves the quotients.
const MOST_TERMS: usize = 41;
const ALPHAS: [f64; 6] = [1.5, 2.0, 2.5, 3.0, 4.0, 5.0];
/// Without ν there is time only for the first few.
const ALPHAS_WITHOUT_NU: usize = 4;
const LEROYS: [f64; 3] = [3.5, 6.0, 10.0];
/// By this factor at least, the ratios of a divergent series rise over its later half.
const LEAST_RISE: f64 = 1.15;
const PARTS: usize = 12;
const BOREL_PARTS: usize = 4;
/// A part's weight is its error to minus this power.
const SHARPNESS: f64 = 3.0;
/// A sample is summed with this many of the best maps.
const SAMPLED_PARTS: usize = 2;
const SAMPLES: usize = 1500;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Kind {
    Direct,
    /// The Borel–Leroy transform is mapped in place of the series.
    Borel,
}

#[derive(Clone, Debug)]
struct Part {
    weight: f64,
    leroy: Option<f64>,
    fraction: Fraction,
}

#[derive(Clone, Debug)]
pub(crate) struct Ensemble {
    kind: Kind,
    order: usize,
    first: f64,
    parts: Vec<Part>,
}

fn absent(reason: &str) -> Failure {
    Failure::new(
        FailureKind::DoesNotExist,
        format!("a mapped Padé approximant needs {reason}"),
    )
}

/// The series over its constant term, if it is real and doubles can hold it.
fn normalised(series: &[Exact]) -> Option<Vec<Quad>> {
    let wide = |term: &Exact| {
        let term = term.over(&series[0])?;
        let high = held(&term)?;
        let low = Big::new(&term, 128) - Big::from_c64(high, 128);
        Some(Quad(high, low.to_c64().re))
    };
    series.iter().map(wide).collect()
}

/// Whether the later terms alternate, with ratios that rise as those of a factorial do.
fn diverges(terms: &[Quad]) -> bool {
    let later = terms[(terms.len() - 1) / 2..].windows(2);
    let ratios = Vec::from_iter(later.map(|pair| -pair[1].0 / pair[0].0));
    ratios[0] > 0.0 && ratios.is_sorted() && ratios[ratios.len() - 1] > LEAST_RISE * ratios[0]
}

/// a_n over (b + 1) … (b + n).
fn borel_transform(terms: &[Quad], leroy: f64) -> Vec<Quad> {
    let divided = |divisor: &mut Quad, (term, n): (&Quad, u32)| {
        let quotient = *term / *divisor;
        *divisor *= Quad::from(leroy + f64::from(n));
        Some(quotient)
    };
    terms.iter().zip(1..).scan(Quad::ONE, divided).collect()
}

impl Ensemble {
    pub(crate) fn fit(series: &[Exact], nu: Option<f64>, kind: Kind) -> Result<Self, Failure> {
        if series.len() < LEAST_TERMS {
            return Err(Failure::too_few_terms(LEAST_TERMS, series.len()));
        }
        if series.len() > MOST_TERMS {
            return Err(absent(&format!("at most {MOST_TERMS} terms")));
        }
        let (first, terms) = held(&series[0])
            .zip(normalised(series))
            .ok_or_else(|| absent("a real series with a constant term"))?;
        let mut later = terms[(terms.len() - 1) / 2..].windows(2);
        if nu.is_none() && later.all(|pair| pair[0].0 * pair[1].0 > 0.0) {
            return Err(absent("a function that reaches infinity"));
        }
        let best = |terms: &[Quad], alphas: &[f64], criterion, leroy: Option<f64>| {
            let judged = Scan {
                terms,
                alphas,
                nu,
                criterion,
            }
            .best(PARTS);
            judged
                .into_iter()
                .map(move |(error, fraction)| (error, leroy, fraction))
        };
        let judged: Vec<_> = match kind {
            Kind::Direct => {
                let count = nu.map_or(ALPHAS_WITHOUT_NU, |_| ALPHAS.len());
                best(&terms, &ALPHAS[..count], Criterion::Prediction, None).collect()
            }
            Kind::Borel => {
                if !diverges(&terms) {
                    return Err(absent("factorial growth for a Borel sum"));
                }
                let (leroys, alphas) = match nu {
                    Some(_) => (&LEROYS[..], &ALPHAS[..5]),
                    None => (&LEROYS[1..2], &ALPHAS[..ALPHAS_WITHOUT_NU]),
                };
                let with = |&b| {
                    best(
                        &borel_transform(&terms, b),
                        alphas,
                        Criterion::Agreement,
                        Some(b),
                    )
                };
                let mut all: Vec<_> = leroys.iter().flat_map(with).collect();
                all.sort_by(|a, b| a.0.total_cmp(&b.0));
                all.truncate(BOREL_PARTS);
                all
            }
        };
        let least = judged
            .first()
            .ok_or_else(|| absent("a map that leaves no pole on the axis"))?
            .0;
        let weight = |error: f64| libm::exp(SHARPNESS * (least - error));
        let total: f64 = judged.iter().map(|part| weight(part.0)).sum();
        let part = |(error, leroy, fraction)| Part {
            weight: weight(error) / total,
            leroy,
            fraction,
        };
        Ok(Self {
            kind,
            order: series.len() - 1,
            first,
            parts: judged.into_iter().map(part).collect(),
        })
    }

    /// The sum of a nearby series, `first` times `terms`, by the best `count` of the same maps.
    /// Poles are let be: those that noise brings are all but cancelled by zeros.
    fn refitted(&self, first: f64, terms: &[Quad], count: usize) -> Option<Self> {
        let refitted = |part: &Part| {
            let transform = part.leroy.map(|leroy| borel_transform(terms, leroy));
            let fraction = part
                .fraction
                .refitted(transform.as_deref().unwrap_or(terms))?;
            Some(Part { fraction, ..*part })
        };
        let mut parts = Vec::from_iter(self.parts.iter().filter_map(refitted).take(count));
        let total: f64 = parts.iter().map(|part| part.weight).sum();
        parts.iter_mut().for_each(|part| part.weight /= total);
        (total > 0.0).then_some(Self {
            first,
            parts,
            ..*self
        })
    }

    /// The weighted mean of the parts, and their plain mean distance from it: the weights often
    /// leave one part alone, which would show no scatter.
    fn mean_and_scatter(&self, x: f64) -> Result<(f64, f64), Failure> {
        if x < 0.0 {
            let message = "a mapped Padé approximant has values only on the positive axis";
            return Err(Failure::new(FailureKind::Unsupported, message));
        }
        let value = |part: &Part| match part.leroy {
            Some(leroy) if x > 0.0 => self.first * part.fraction.laplace(x, leroy),
            _ => self.first * part.fraction.value(x),
        };
        let values = Vec::from_iter(self.parts.iter().map(value));
        let mean: f64 = self
            .parts
            .iter()
            .zip(&values)
            .map(|(part, value)| part.weight * value)
            .sum();
        let distance: f64 = values.iter().map(|value| (value - mean).abs()).sum();
        let found = mean
            .is_finite()
            .then_some((mean, distance / values.len() as f64));
        found.ok_or_else(Failure::out_of_range)
    }
}

impl Sample for Ensemble {
    fn value(&self, x: f64) -> Outcome {
        let mean = self.value_f64(x);
        mean.map_or(Outcome::Absent, |mean| Outcome::new(mean, 0.0))
    }

    fn coefficients(&self, _: usize) -> Option<Vec<f64>> {
        None
    }
}

impl Approximant for Ensemble {
    fn label(&self) -> String {
        let name = match self.kind {
            Kind::Direct => "mapped Padé",
            Kind::Borel => "mapped Borel–Padé",
        };
        format!("{name} of order {}", self.order)
    }

    fn value_f64(&self, x: f64) -> Result<f64, Failure> {
        Ok(self.mean_and_scatter(x)?.0)
    }

    fn read(&self, x: Point) -> Result<Reading, FailureKind> {
        let x = x.real().ok_or(FailureKind::Unsupported)?;
        let (mean, scatter) = self.mean_and_scatter(x).map_err(|failure| failure.kind())?;
        Ok(Reading {
            scatter: (self.parts.len() > 1).then_some(scatter),
            rounding: 16.0 * f64::EPSILON * mean.abs(),
            ..Reading::of(mean)
        })
    }

    fn refit(&self, _: bool) -> Option<Refit> {
        let central = self.clone();
        let fit = move |sample: &[f64]| {
            let first = sample[0];
            let terms = Vec::from_iter(sample.iter().map(|&a| Quad::from(a) / Quad::from(first)));
            central.refitted(first, &terms, SAMPLED_PARTS)
        };
        Some(Refit::one_by_one(self.order + 1, SAMPLES, fit))
    }

    fn refit_exactly(&self, sample: &[Exact]) -> Option<Fitted> {
        let sample = sample.get(..=self.order)?;
        let sum = self.refitted(held(&sample[0])?, &normalised(sample)?, self.parts.len())?;
        Some(Ok(Box::new(sum)))
    }
}
