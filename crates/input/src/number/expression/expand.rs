//! Multiplies a formula out into powers of one variable. A number is the case with no variable.

use std::collections::HashMap;

use resum_numeric::{Exact, Field};

use super::coefficient::{Coefficient, cannot_propagate};
use super::scalar::{Arithmetic, Scalar};
use super::syntax::Node;
use super::vocabulary::{self, Constant, Function};
use crate::error::{Problem, quoted};
use crate::limits;
use crate::number::literal::{DecimalMark, Literal};

/// The user's variable as `centre + unit·t`.
#[derive(Clone)]
pub(crate) struct Origin<'a> {
    pub(crate) name: &'a str,
    pub(crate) centre: Scalar,
    pub(crate) unit: Scalar,
}

/// A sum of powers of t.
#[derive(Default)]
pub(crate) struct Terms {
    /// Distinct powers with their coefficients, in the order written.
    pub(crate) powers: Vec<(Exact, Coefficient)>,
    /// The power in each O term.
    pub(crate) orders: Vec<Exact>,
    /// Whether it ends in dots.
    pub(crate) is_open: bool,
}

impl Terms {
    pub(super) fn single(power: Exact, coefficient: impl Into<Coefficient>) -> Self {
        Self {
            powers: vec![(power, coefficient.into())],
            ..Self::default()
        }
    }

    pub(super) fn constant(coefficient: impl Into<Coefficient>) -> Self {
        Self::single(Exact::zero(), coefficient)
    }

    pub(super) fn order(power: Exact) -> Self {
        Self {
            orders: vec![power],
            ..Self::default()
        }
    }

    pub(super) fn as_single(&self) -> Option<&(Exact, Coefficient)> {
        self.powers
            .first()
            .filter(|_| self.powers.len() == 1 && self.orders.is_empty() && !self.is_open)
    }
}

pub(super) fn invalid<T>(cause: impl Into<String>) -> Result<T, Problem> {
    Err(Problem::Invalid(cause.into()))
}

pub(crate) struct Expander<'a> {
    pub(crate) arithmetic: &'a mut Arithmetic,
    pub(crate) origin: Option<Origin<'a>>,
    constants: HashMap<Constant, Scalar>,
    pub(super) values: HashMap<(Function, Exact), Scalar>,
}

impl<'a> Expander<'a> {
    pub(crate) fn new(arithmetic: &'a mut Arithmetic, origin: Option<Origin<'a>>) -> Self {
        Self {
            arithmetic,
            origin,
            constants: HashMap::new(),
            values: HashMap::new(),
        }
    }

    pub(crate) fn expand(&mut self, node: &Node) -> Result<Terms, Problem> {
        match node {
            Node::Number(text) => {
                let literal = Literal::parse(text, DecimalMark::Point)?;
                Ok(Terms::constant(Coefficient::of(&literal, self.arithmetic)?))
            }
            Node::Name(name) => self.name(name),
            Node::Ellipsis => Ok(Terms {
                is_open: true,
                ..Terms::default()
            }),
            Node::Negative(inner) => {
                let mut terms = self.expand(inner)?;
                for (_, coefficient) in &mut terms.powers {
                    coefficient.value = coefficient.value.negated();
                }
                Ok(terms)
            }
            Node::Sum(nodes) => {
                let parts = nodes
                    .iter()
                    .map(|node| self.expand(node))
                    .collect::<Result<_, _>>()?;
                self.sum(parts)
            }
            Node::Product(nodes) => {
                nodes
                    .iter()
                    .try_fold(Terms::constant(Scalar::from(1)), |product, node| {
                        let factor = self.expand(node)?;
                        self.product(&product, &factor)
                    })
            }
            Node::Reciprocal(inner) => self.power(inner, &Scalar::from(-1)),
            Node::Power(pair) => {
                let exponent = self.number(&pair[1], "an exponent")?;
                self.power(&pair[0], &exponent.mapped(exponent.value.clone())?.value)
            }
            Node::Call(name, arguments) => self.call(name, arguments),
            Node::List(_) => invalid("a list stands where one value belongs"),
        }
    }

    /// A part that must not hold the variable; `place` says where it stands.
    pub(crate) fn number(&mut self, node: &Node, place: &str) -> Result<Coefficient, Problem> {
        if let Some(name) = node.names().find(|name| self.is_variable(name)) {
            return invalid(format!(
                "{} in {place} makes a function, not a power series; expand it in powers first",
                quoted(name)
            ));
        }
        match self.expand(node)?.as_single() {
            Some((power, coefficient)) if power.is_zero() => Ok(coefficient.clone()),
            _ => invalid(format!("{place} must be a number")),
        }
    }

    pub(super) fn is_variable(&self, name: &str) -> bool {
        self.origin
            .as_ref()
            .is_some_and(|origin| origin.name == name)
    }

    pub(super) fn name(&mut self, name: &str) -> Result<Terms, Problem> {
        if let Some(origin) = self.origin.as_ref().filter(|origin| origin.name == name) {
            let mut terms = Terms::single(Exact::one(), origin.unit.clone());
            if !origin.centre.exact().is_some_and(Exact::is_zero) {
                terms
                    .powers
                    .push((Exact::zero(), origin.centre.clone().into()));
            }
            return Ok(terms);
        }
        let Some(constant) = vocabulary::constant(name) else {
            return invalid(format!("{} is not a known constant", quoted(name)));
        };
        if !self.constants.contains_key(&constant) {
            self.constants
                .insert(constant, self.arithmetic.constant(constant)?);
        }
        Ok(Terms::constant(self.constants[&constant].clone()))
    }

    pub(super) fn sum(&mut self, parts: Vec<Terms>) -> Result<Terms, Problem> {
        let (mut sum, mut places) = (Terms::default(), HashMap::<Exact, usize>::new());
        let mut adds_constants = false;
        for part in parts {
            if sum.is_open && !part.powers.is_empty() {
                return invalid(
                    "dots stand for terms in the middle of the series; write those out, or end it there",
                );
            }
            sum.is_open |= part.is_open;
            sum.orders.extend(part.orders);
            for (power, coefficient) in part.powers {
                if let Some(&place) = places.get(&power) {
                    let known = &mut sum.powers[place].1;
                    *known = known.plus(&coefficient, self.arithmetic)?;
                    adds_constants |= power.is_zero();
                } else {
                    places.insert(power.clone(), sum.powers.len());
                    sum.powers.push((power, coefficient));
                }
            }
            Problem::check(sum.powers.len(), limits::TERMS, "terms")?;
        }
        // This is what makes x − x0 a single power of t.
        if adds_constants && sum.powers.len() > 1 {
            sum.powers.retain(|(power, coefficient)| {
                !power.is_zero()
                    || coefficient.uncertainty.is_some()
                    || !self.arithmetic.vanishes(&coefficient.value)
            });
        }
        Ok(sum)
    }

    pub(super) fn product(&mut self, a: &Terms, b: &Terms) -> Result<Terms, Problem> {
        let mut orders = Vec::new();
        let count = |terms: &Terms| terms.powers.len() + terms.orders.len();
        self.arithmetic
            .spend(count(a).saturating_mul(count(b)).saturating_mul(3))?;
        for (one, other) in [(a, b), (b, a)] {
            if one.is_open && other.as_single().is_none() {
                return invalid(
                    "a sum that ends in dots is multiplied by another; multiply them out first",
                );
            }
            if other.powers.len() > 1 && one.powers.iter().any(|term| term.1.uncertainty.is_some())
            {
                return Err(cannot_propagate());
            }
            let shifts = || other.powers.iter().map(|term| &term.0).chain(&other.orders);
            orders.extend(
                one.orders
                    .iter()
                    .flat_map(|order| shifts().map(move |shift| order + shift)),
            );
        }
        let mut parts = Vec::new();
        for (p, left) in &a.powers {
            for (q, right) in &b.powers {
                parts.push(Terms::single(
                    checked(p + q)?,
                    left.times(right, self.arithmetic)?,
                ));
            }
        }
        Ok(Terms {
            orders,
            is_open: a.is_open || b.is_open,
            ..self.sum(parts)?
        })
    }

    pub(super) fn power(&mut self, base: &Node, exponent: &Scalar) -> Result<Terms, Problem> {
        let mut base = self.expand(base)?;
        if base.powers.len() == 2 {
            // x − 0
            base.powers.retain(|(power, constant)| {
                !power.is_zero() || !constant.value.exact().is_some_and(Exact::is_zero)
            });
        }
        let times = |power: &Exact| match exponent.exact().filter(|exponent| exponent.is_real()) {
            _ if power.is_zero() => Ok(Exact::zero()),
            Some(exponent) => checked(power * exponent),
            None => invalid("a power of the variable must be a whole number or a fraction"),
        };
        if let ([], [order]) = (&base.powers[..], &base.orders[..]) {
            return Ok(Terms::order(times(order)?));
        }
        let is_whole = exponent.exact().is_some_and(Exact::is_integer);
        let Some((power, coefficient)) = base.as_single() else {
            return invalid(if is_whole && exponent.to_c64().re >= 0.0 {
                "the powers have mixed centres, or a sum is raised to a power; expand in powers of one x - x0"
            } else {
                "a sum under a root or in a denominator makes an algebraic or rational function, not a power series; expand it in powers first"
            });
        };
        let scale = coefficient.value.to_c64();
        let keeps_branch = scale.im == 0.0 && scale.re > 0.0 && power.to_f64().abs() <= 1.0;
        if !is_whole && !power.is_zero() && !keeps_branch {
            return invalid(
                "a fractional power lies on a branch of its own; write all as powers of x - x0, or all of x0 - x",
            );
        }
        let value = self.arithmetic.power(&coefficient.value, exponent)?;
        Ok(Terms::single(times(power)?, coefficient.mapped(value)?))
    }
}

/// A power of the variable, if it is within the limit.
pub(super) fn checked(power: Exact) -> Result<Exact, Problem> {
    let size = if power.height() > 64 {
        usize::MAX
    } else {
        power.to_f64().abs() as usize
    };
    Problem::check(size, limits::POWER, "on a power of the variable")?;
    Ok(power)
}
