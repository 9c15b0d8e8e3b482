//! The chosen equation fitted again in doubles, to a noisy copy of the series.

use std::sync::Arc;

use resum_method::doubles::{exact, held};
use resum_method::sampling::{Outcome, Refit, Sample};
use resum_numeric::{Complex64, Digits, Field};

use crate::branch::Branch;
use crate::track::Tracker;

const SAMPLES: usize = 2000;
/// The series is fitted as it is and times this, which changes nothing but the rounding.
const FACTORS: [f64; 2] = [1.0, 1.37];
const AGREEMENT: f64 = 1e-8;
const MOST_NEWTON_STEPS: usize = 20;

struct Refitted {
    central: Arc<Branch>,
    fits: [Tracker<Complex64>; 2],
    /// The central position, in u, and exponent.
    singularity: Option<[f64; 2]>,
}

fn agreed([first, second]: [Option<f64>; 2]) -> Option<f64> {
    ((first? - second?).abs() <= AGREEMENT * first?.abs()).then_some(first?)
}

pub(crate) fn refit(central: Arc<Branch>, follow_singularity: bool) -> Option<Refit> {
    let problem = &central.problem;
    let (spacing, count) = (problem.spacing, problem.terms.len());
    let unit = |n: usize| held(&problem.unit_of_u.powi(n as i64)?.over(&problem.unit_of_g)?);
    let units: Vec<f64> = (0..central.pattern.0.len() - 1)
        .map(unit)
        .collect::<Option<_>>()?;
    let law = follow_singularity.then(|| central.physical(Digits::DOUBLE));
    let singularity = law.flatten().and_then(|law| {
        Some([
            problem.point(&law.position.to_exact()?)?.to_f64(),
            law.exponent.to_f64()?,
        ])
    });
    let fit = move |sample: &[f64]| {
        let keeps_gaps = |n: usize| sample[n] == 0.0 || spacing.index(n).is_some();
        (0..sample.len()).all(keeps_gaps).then_some(())?;
        let [first, second] = FACTORS.map(|factor| {
            let scaled = spacing.compact(sample).into_iter().zip(&units);
            let terms: Vec<f64> = scaled.map(|(a, unit)| a * unit * factor).collect();
            let (curve, _) = central.pattern.relation(&terms)?;
            Some(Tracker::new(curve.map(f64::to_c64), terms[0].into()))
        });
        Some(Refitted {
            central: central.clone(),
            fits: [first?, second?],
            singularity,
        })
    };
    Some(Refit::one_by_one(spacing.terms_needed(count), SAMPLES, fit))
}

impl Sample for Refitted {
    fn value(&self, x: f64) -> Outcome {
        let value = |k: usize| {
            let root = self.central.real_root(&self.fits[k], x)?;
            self.central
                .in_units(&x, vec![root.value.re / FACTORS[k]])?
                .pop()
        };
        agreed([0, 1].map(value)).map_or(Outcome::Unsure, |value| Outcome::new(value, 0.0))
    }

    fn coefficients(&self, through: usize) -> Option<Vec<f64>> {
        let [first, second] = [0, 1].map(|k| {
            let (fit, start) = (&self.fits[k], self.fits[k].start()?.value);
            let terms = fit.curve().taylor_at(&Complex64::ZERO, &start, through)?;
            (self.central).in_units(&0.0, terms.iter().map(|a| a.re / FACTORS[k]).collect())
        });
        let pairs = first?.into_iter().zip(second?);
        pairs.map(|(a, b)| agreed([Some(a), Some(b)])).collect()
    }

    fn singularity(&self) -> [Outcome; 2] {
        let Some([start, exponent]) = self.singularity else {
            return [Outcome::Absent; 2];
        };
        let problem = &self.central.problem;
        let position = |k: usize| {
            let critical = self.fits[k].curve().map(|c| c.re).critical();
            let mut u = start;
            for _ in 0..MOST_NEWTON_STEPS {
                let local = critical.taylor_at(&u, 1);
                let step = local[0] / local[1];
                u -= step;
                if step.abs() < AGREEMENT * u && (u - start).abs() < start / 10.0 {
                    let power = held(&(exact(u).ok()? * &problem.unit_of_u))?;
                    return Some(libm::pow(power, 1.0 / problem.spacing.stride as f64));
                }
            }
            None
        };
        agreed([0, 1].map(position)).map_or([Outcome::Unsure; 2], |position| {
            [position, exponent].map(|number| Outcome::new(number, 0.0))
        })
    }
}
