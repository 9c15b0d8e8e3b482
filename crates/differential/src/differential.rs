//! An approximant of exact coefficients, with results to any number of digits.

use std::fmt;

use resum_numeric::{Big, Digits, Exact, Ladder, Modular, Notation, Number, Tracked, certify_with};
use resum_series::Spacing;

use crate::equation::Equation;
use crate::error::HIGHEST_EXPANSION;
use crate::options::Choice;
use crate::path::Solver;
use crate::plan::{Known, Plan};
use crate::{DifferentialError as Error, DifferentialOptions, Shape, formula};

/// One differential approximant.
#[derive(Debug)]
pub struct Differential {
    options: DifferentialOptions,
    pub(crate) plan: Plan,
    pub(crate) spacing: Spacing,
    pub(crate) terms: Vec<Exact>,
    pub(crate) known: Known<Exact>,
    equations: Ladder<Equation<Tracked>>,
    pub(crate) solvers: Ladder<Solver<Big>>,
}

pub(crate) fn floats(values: &[Tracked]) -> Vec<Big> {
    values.iter().map(|value| value.big().clone()).collect()
}

impl Differential {
    pub(crate) fn new(
        options: DifferentialOptions,
        spacing: Spacing,
        terms: &[Exact],
        known: &Known<Exact>,
    ) -> Result<Self, Error> {
        let plan = options.plan().ok_or(Error::DoesNotExist)?;
        let terms = terms[..plan.terms].to_vec();
        let residue = |value: &Exact| Tracked::new(value, 64).residue();
        let residues: Vec<Modular> = terms.iter().map(residue).collect();
        let equation = Equation::fit(&plan, &residues, &known.map(residue));
        equation
            .and_then(|equation| equation.series(2 * terms.len() + 20))
            .ok_or(Error::DoesNotExist)?;
        Ok(Self {
            options,
            plan,
            spacing,
            terms,
            known: known.clone(),
            equations: Ladder::default(),
            solvers: Ladder::default(),
        })
    }

    /// The options with the shape fixed, which fit other samples of the series the same way.
    pub fn options(&self) -> DifferentialOptions {
        self.options.clone()
    }

    /// The shape that was fitted, unless the equation was recognised.
    pub fn shape(&self) -> Option<&Shape> {
        match &self.options.choice {
            Choice::Shape(shape) => Some(shape),
            _ => None,
        }
    }

    /// How many coefficients a recognised equation reproduces beyond those that determine it, and
    /// 0 for any other. With small integers, one or two can be a coincidence.
    pub fn surplus(&self) -> usize {
        self.plan.evidence.map_or(0, |evidence| evidence.surplus)
    }

    fn build_equation(&self, bits: usize) -> Option<Equation<Tracked>> {
        let track = |value: &Exact| Tracked::new(value, bits);
        let terms: Vec<Tracked> = self.terms.iter().map(track).collect();
        let equation = Equation::fit(&self.plan, &terms, &self.known.map(track))?;
        Some(if self.plan.tolerance().is_some() {
            equation.regenerated()
        } else {
            equation
        })
    }

    /// Raises the precision until what `compute` makes of the equation is stable.
    pub(crate) fn stable<V: PartialEq>(
        &self,
        digits: Digits,
        compute: impl Fn(&Equation<Tracked>, usize) -> Result<Option<(V, Vec<Big>)>, Error>,
    ) -> Result<(V, Vec<Number>), Error> {
        certify_with(digits, 2 * self.plan.unknowns.len(), |bits| {
            let equation = self.equations.at(bits, |_| self.build_equation(bits));
            equation.map_or(Ok(None), |equation| compute(&equation, bits))
        })
    }

    /// The coefficients through x^`through`; those past the fitted ones are predictions.
    ///
    /// # Errors
    /// [`Error::DoesNotExist`] if the equation leaves one open, [`Error::OrderTooHigh`] past order
    /// 10 000, and [`Error::Precision`].
    pub fn coefficients(&self, through: usize, digits: Digits) -> Result<Vec<Number>, Error> {
        Error::check_order(through, HIGHEST_EXPANSION)?;
        let expand = |equation: &Equation<Tracked>, bits| {
            let terms = equation
                .series(self.spacing.compact_order(through))
                .ok_or(Error::DoesNotExist)?;
            Ok(Some((
                (),
                self.spacing
                    .expand(&floats(&terms), through, Big::new(&Exact::zero(), bits)),
            )))
        };
        Ok(self.stable(digits, expand)?.1)
    }

    /// The differential equation. In Python it is the SymPy expression that vanishes.
    ///
    /// # Errors
    /// [`Error::Precision`].
    pub fn formula(&self, notation: Notation, digits: Digits) -> Result<String, Error> {
        let (lengths, numbers) = self.stable(digits, |equation, _| {
            let polynomials =
                formula::polynomials(equation, self.spacing).ok_or(Error::DoesNotExist)?;
            Ok(Some((
                polynomials.iter().map(Vec::len).collect::<Vec<_>>(),
                floats(&polynomials.concat()),
            )))
        })?;
        Ok(formula::write(notation, &lengths, &numbers))
    }
}

impl fmt::Display for Differential {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(shape) = self.shape() {
            return write!(formatter, "differential approximant of {shape}");
        }
        let (order, surplus) = (self.plan.order().max(1), self.surplus());
        let plural = if surplus == 1 { "" } else { "s" };
        let how = if self.plan.tolerance().is_some() {
            "to their rounding"
        } else {
            "exactly"
        };
        write!(
            formatter,
            "differential equation of order {order} that reproduces the coefficients {how}, with {surplus} surplus term{plural}"
        )
    }
}
