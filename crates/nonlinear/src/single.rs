//! One equation, which stands in for its ensemble when the coefficients are sampled.

use qd::Quad;
use resum_method::doubles::exact;
use resum_method::member::Variant;
use resum_method::sampling::{Outcome, Refit, Sample};
use resum_method::{Approximant, Failure, FailureKind};
use resum_numeric::{Digits, Number};
use resum_series::Units;

use crate::fit;
use crate::pattern::{KINDS, Pattern};
use crate::problem::Problem;
use crate::solution::Solution;

pub(crate) const HIGHEST_COEFFICIENT: usize = 1000;
const SAMPLES: usize = 250;
/// A larger share of imaginary part is no defect of the equation, but a branch point.
const MOST_IMAGINARY: f64 = 0.1;

/// The variant that is one pattern of one type. They follow those of the [`KINDS`] themselves.
pub(crate) fn variant(kind: usize, place: usize) -> Variant {
    Variant::Listed(kind + KINDS.len() * (place + 1))
}

/// The type that a listed variant has, and its pattern if it is a single one.
pub(crate) fn kind_and_place(index: usize) -> (usize, Option<usize>) {
    (index % KINDS.len(), (index / KINDS.len()).checked_sub(1))
}

/// The coefficients of f through x^`through`.
pub(crate) fn coefficients(solution: &Solution, units: Units, through: usize) -> Vec<f64> {
    let count = units.spacing.compact_order(through) + 1;
    units.coefficients(&solution.series(count), through)
}

/// What `expand` gives, as numbers, if `through` is within the limit.
pub(crate) fn predicted(
    through: usize,
    digits: Digits,
    expand: impl FnOnce() -> Option<Vec<f64>>,
) -> Result<Vec<Number>, Failure> {
    if through > HIGHEST_COEFFICIENT {
        let message = format!(
            "nonlinear differential approximants predict through order {HIGHEST_COEFFICIENT} at most"
        );
        return Err(Failure::new(FailureKind::Unsupported, message));
    }
    let number = |a| Ok(Number::from_exact(&exact(a)?, digits.min(Digits::DOUBLE)));
    let all = expand().ok_or_else(Failure::out_of_range)?;
    all.into_iter().map(number).collect()
}

#[derive(Debug)]
pub(crate) struct Single {
    pattern: Pattern,
    units: Units,
    /// How many terms of the reduced series it matches.
    known: usize,
    solution: Solution,
}

impl Single {
    pub(crate) fn fit(problem: &Problem, kind: usize, place: usize) -> Result<Self, Failure> {
        let pattern = problem.patterns(kind).into_iter().nth(place);
        let single = pattern.and_then(|pattern| Self::new(pattern, problem.units, &problem.terms));
        single.ok_or_else(|| Failure::new(FailureKind::DoesNotExist, "there is no such equation"))
    }

    fn new(pattern: Pattern, units: Units, terms: &[Quad]) -> Option<Self> {
        Some(Self {
            solution: Solution::new(fit::equation(terms, &pattern).0, terms)?,
            pattern,
            units,
            known: terms.len(),
        })
    }
}

impl Sample for Single {
    fn value(&self, x: f64) -> Outcome {
        let y = Some(self.units.point(x)).filter(|y| y.is_finite());
        let reached = y.and_then(|y| self.solution.value(y));
        match reached.map(|reached| reached.value) {
            Some(g) if g.im.abs() <= MOST_IMAGINARY * g.re.abs() => {
                Outcome::new(self.units.value(x, g.re), 0.0)
            }
            _ => Outcome::Absent,
        }
    }

    fn coefficients(&self, through: usize) -> Option<Vec<f64>> {
        (through <= HIGHEST_COEFFICIENT).then(|| coefficients(&self.solution, self.units, through))
    }
}

impl Approximant for Single {
    fn label(&self) -> String {
        "nonlinear differential equation".into()
    }

    fn value_f64(&self, x: f64) -> Result<f64, Failure> {
        let Outcome::Found(found) = Sample::value(self, x) else {
            let message = "the equation cannot be followed to this point";
            return Err(Failure::new(FailureKind::NoConvergence, message));
        };
        Ok(found.value())
    }

    fn coefficients(&self, through: usize, digits: Digits) -> Result<Vec<Number>, Failure> {
        predicted(through, digits, || Sample::coefficients(self, through))
    }

    fn refit(&self, _: bool) -> Option<Refit> {
        let (pattern, spacing) = (self.pattern.clone(), self.units.spacing);
        let fit = move |sample: &[f64]| {
            let (units, terms) = Units::scale(sample).ok()?;
            // A sample that fills the gaps of the series needs another pattern.
            (units.spacing == spacing).then_some(())?;
            let terms = Vec::from_iter(terms.into_iter().map(Quad::from));
            Self::new(pattern.clone(), units, &terms)
        };
        Some(Refit::one_by_one(
            spacing.terms_needed(self.known),
            SAMPLES,
            fit,
        ))
    }
}
