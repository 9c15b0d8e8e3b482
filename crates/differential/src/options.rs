//! What to fit, and what is known.

use resum_numeric::{Exact, Field};
use resum_series::Spacing;

use crate::choose;
use crate::error::HIGHEST_EXPANSION;
use crate::plan::{Known, Plan};
use crate::shape::HIGHEST_ORDER;
use crate::{DifferentialError as Error, Shape};

/// The most coefficients that an equation is solved for.
pub(crate) const MOST_TERMS: usize = 201;
/// The fewest coefficients from which a shape is chosen.
const FEWEST_TERMS: usize = 2;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Choice {
    Automatic,
    Shape(Shape),
    Recognised(Plan),
}

/// Options for differential approximants.
#[derive(Clone, Debug, PartialEq)]
pub struct DifferentialOptions {
    pub(crate) choice: Choice,
    pub(crate) known: Known<Exact>,
    pub(crate) tolerance: f64,
    pub(crate) depth: Option<usize>,
}

impl Default for DifferentialOptions {
    fn default() -> Self {
        Self {
            choice: Choice::Automatic,
            known: Known::NOTHING,
            tolerance: 1e-30,
            depth: None,
        }
    }
}

pub(crate) fn invalid<T>(reason: &'static str) -> Result<T, Error> {
    Err(Error::InvalidOption { reason })
}

impl DifferentialOptions {
    /// The defaults: see [`fit`](Self::fit).
    pub fn new() -> Self {
        Self::default()
    }

    /// Fits this one shape, to as many coefficients as it takes.
    #[must_use]
    pub fn shape(self, shape: Shape) -> Self {
        Self {
            choice: Choice::Shape(shape),
            ..self
        }
    }

    /// Imposes a singular point at `position`, which sharpens the estimate of its exponent.
    #[must_use]
    pub fn singularity(mut self, position: Exact) -> Self {
        self.known.singularity = Some(position);
        self
    }

    /// Imposes that the equation has a solution that grows like x^`exponent`.
    #[must_use]
    pub fn exponent_at_infinity(mut self, exponent: Exact) -> Self {
        self.known.exponent = Some(exponent);
        self
    }

    /// The relative rounding error in the coefficients that [`recognise`](Self::recognise) allows:
    /// from 0 to 10⁻¹⁰, and 10⁻³⁰ by default.
    #[must_use]
    pub fn tolerance(self, tolerance: f64) -> Self {
        Self { tolerance, ..self }
    }

    /// How many of the highest orders a sweep uses; by default two or three.
    #[must_use]
    pub fn sweep_depth(self, orders: usize) -> Self {
        Self {
            depth: Some(orders),
            ..self
        }
    }

    pub(crate) fn with(&self, choice: Choice) -> Self {
        Self {
            choice,
            known: self.known.clone(),
            ..*self
        }
    }

    /// The system to solve, once the choice is made.
    pub(crate) fn plan(&self) -> Option<Plan> {
        match &self.choice {
            Choice::Automatic => None,
            Choice::Shape(shape) => Some(Plan::new(shape, self.known.count())),
            Choice::Recognised(plan) => Some(plan.clone()),
        }
    }

    /// Checks the request, and restates the series and the facts for g, where f = xᵐ g(xˢ).
    pub(crate) fn prepare<T: Field>(
        &self,
        coefficients: &[T],
        spacing: Spacing,
    ) -> Result<(Vec<T>, Known<Exact>), Error> {
        if !(0.0..=1e-10).contains(&self.tolerance) {
            return invalid("the tolerance must lie between 0 and 1e-10");
        }
        if self.known.singularity.as_ref().is_some_and(Exact::is_zero) {
            return invalid("a known singularity cannot lie at x = 0");
        }
        let given = coefficients.len();
        Error::check_order(given.saturating_sub(1), HIGHEST_EXPANSION)?;
        let known = Known {
            singularity: self
                .known
                .singularity
                .as_ref()
                .and_then(|at| spacing.point(at)),
            exponent: self
                .known
                .exponent
                .as_ref()
                .and_then(|power| spacing.exponent(power)),
        };
        let count = match &self.choice {
            Choice::Automatic => FEWEST_TERMS,
            Choice::Recognised(plan) => plan.terms,
            Choice::Shape(shape) => {
                Error::check_order(
                    shape.terms().saturating_sub(1 + known.count()),
                    MOST_TERMS - 1,
                )?;
                if !(1..=HIGHEST_ORDER).contains(&shape.order()) {
                    return invalid("a shape needs the degrees of two to five polynomials");
                }
                if !choose::obeys(shape, &known) {
                    return invalid(
                        "this shape has no room for what is imposed; raise or equalise its degrees",
                    );
                }
                shape.terms() - known.count()
            }
        };
        let needed = spacing.terms_needed(count);
        if given < needed {
            return Err(Error::TooFewTerms { needed, given });
        }
        Ok((spacing.compact(coefficients), known))
    }
}
