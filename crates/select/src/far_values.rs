//! The form at infinity of a function whose values are known far out, as from its equation.

use resum_numeric::{Digits, Exact, Number};

use crate::infinity::AtInfinity;
use crate::verdict::Verdict;

/// Fewer values than this cannot show that a sequence has settled.
const FEWEST_VALUES: usize = 5;
/// An exponent or amplitude that is less sure than this is no power law: a logarithm, perhaps.
const SETTLED: f64 = 1e-3;
/// An exponent that is a fraction with a denominator up to this, within its error, is that fraction.
const LARGEST_DENOMINATOR: i64 = 12;
/// What is left of a sequence may be this many times its last two steps.
const SAFETY: f64 = 10.0;

/// The limit of a sequence and its error. At doubling x a power correction falls geometrically, and
/// each pass of Aitken's Δ² removes one. The pass that has settled best is taken.
fn limit(mut sequence: Vec<f64>) -> Option<(f64, f64)> {
    let mut passes = Vec::new();
    while let [.., first, second, last] = sequence[..] {
        passes.push((
            last,
            SAFETY * ((last - second).abs() + (second - first).abs()) + 1e-12 * last.abs(),
        ));
        let accelerated = |three: &[f64]| {
            let (step, next) = (three[1] - three[0], three[2] - three[1]);
            // Steps that do not shrink lead to no limit, although the formula would give one.
            (next.abs() < step.abs()).then(|| three[2] - next * next / (next - step))
        };
        sequence = sequence.windows(3).rev().map_while(accelerated).collect();
        sequence.reverse();
    }
    passes
        .into_iter()
        .filter(|pass| pass.1.is_finite())
        .min_by(|a, b| a.1.total_cmp(&b.1))
}

fn verdict(value: &Exact, width: f64) -> Verdict {
    Verdict {
        width: Some(width),
        ..Verdict::certain(Number::from_exact(value, Digits::DOUBLE))
    }
}

impl AtInfinity {
    /// From pairs (x, f), in which each x is twice the one before. `None` unless they settle.
    pub fn of_values(values: &[(f64, f64)]) -> Option<Self> {
        (values.len() >= FEWEST_VALUES).then_some(())?;
        let slopes = values
            .windows(2)
            .map(|pair| libm::log2(pair[1].1 / pair[0].1));
        let (estimate, error) = limit(slopes.collect()).filter(|found| found.1 < SETTLED)?;
        let error = error + 1e-12;
        let fraction =
            |bottom: i64| Exact::ratio((estimate * bottom as f64).round() as i64, bottom);
        let mut fractions = (1..=LARGEST_DENOMINATOR).filter_map(fraction);
        let simple = fractions.find(|simple| (simple.to_f64() - estimate).abs() <= error);
        let reach = if simple.is_some() {
            0.0
        } else {
            libm::log(values.last()?.0).abs() + 1.0
        };
        let exponent = simple.or_else(|| Exact::from_f64(estimate))?;
        let (amplitude, width) = limit(
            values
                .iter()
                .map(|(x, f)| f / libm::pow(*x, exponent.to_f64()))
                .collect(),
        )?;
        let width = width + reach * error * amplitude.abs();
        (width < SETTLED * amplitude.abs()).then_some(())?;
        Some(Self {
            exponent: verdict(&exponent, error),
            amplitude: verdict(&Exact::from_f64(amplitude)?, width),
        })
    }
}
