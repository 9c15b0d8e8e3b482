//! Writes a [`Variable`], and puts it into the formulas of the methods.

use std::fmt;

use resum_numeric::{Digits, Exact, Field, Notation, Number};

use crate::Variable;

/// A number with more bits than this is written as a rounded decimal.
const MOST_BITS_IN_FULL: usize = 64;

#[doc(hidden)]
impl Variable {
    /// t^`exponent`, as a factor in a formula.
    pub fn write_power(&self, notation: Notation, exponent: &Exact) -> String {
        Writer::new(self, notation, Digits::DOUBLE).power(exponent)
    }

    /// u, in words.
    pub fn write_argument(&self) -> String {
        Writer::new(self, Notation::Text, Digits::DOUBLE).argument()
    }

    /// The formula or the equation of f in x, from that of g. The methods write `x` for u, and in
    /// an equation `f(x)` for g(u).
    pub fn formula(&self, notation: Notation, digits: Digits, of_g: &str) -> String {
        if self.is_plain() {
            return of_g.to_owned();
        }
        let writer = Writer::new(self, notation, digits.max(Digits::DOUBLE));
        let u = writer.grouped(writer.argument());
        let (mut written, mut rest) = (String::new(), of_g);
        while let Some((before, order, after)) = split_at_unknown(rest) {
            written += &(replace_x(before, &u) + &writer.unknown(order));
            rest = after;
        }
        let is_equation = !written.is_empty();
        written += &replace_x(rest, &u);
        match is_equation || self.first.is_zero() {
            true => written,
            false => notation.product(&[writer.power(&self.first), notation.brackets(&written)]),
        }
    }

    /// The c_j of g⁽ᵏ⁾(u) = Σ_j c_j t^(p_j) f⁽ʲ⁾(x), for k = `order`, each with its p_j.
    pub fn chain_rule(&self, order: usize) -> Vec<(Exact, Exact)> {
        // dx/dt = slope · t^(lift − 1), so each derivative of f brings t^lift.
        let (slope, lift) = match self.centre {
            Some(_) => (self.scale.inverse().unwrap_or_default(), 1),
            None => (-&self.scale, -1),
        };
        let per_step = self.step.inverse().unwrap_or_default();
        let power = |k: usize, j: usize| Exact::from(lift * j as i64) - self.power(k);
        let mut factors = vec![Exact::one()];
        for k in 0..order {
            let mut next = vec![Exact::zero(); k + 2];
            for (j, factor) in factors.iter().enumerate() {
                next[j] = &next[j] + factor * power(k, j) * &per_step;
                next[j + 1] = factor * &slope * &per_step;
            }
            factors = next;
        }
        let terms = factors.into_iter().enumerate();
        terms.map(|(j, factor)| (factor, power(order, j))).collect()
    }
}

/// t, such as `x - 1` or `1/x`.
impl fmt::Display for Variable {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&Writer::new(self, Notation::Text, Digits::DOUBLE).t())
    }
}

/// The derivative of f of this order, as every equation writes it.
#[doc(hidden)]
pub fn write_derivative(notation: Notation, order: usize) -> String {
    match notation {
        Notation::Python if order > 0 => format!("f(x).diff(x, {order})"),
        _ => format!("f{}(x)", "'".repeat(order)),
    }
}

/// The text before the first derivative of f, the order of that derivative, and the text after it.
fn split_at_unknown(equation: &str) -> Option<(&str, usize, &str)> {
    equation.match_indices('f').find_map(|(at, _)| {
        let (before, primed) = (&equation[..at], &equation[at + 1..]);
        let argument = primed.trim_start_matches('\'');
        let is_name = !before.ends_with(char::is_alphabetic);
        let after = argument.strip_prefix("(x)").filter(|_| is_name)?;
        match after.strip_prefix(".diff(x, ") {
            Some(rest) => {
                let (order, after) = rest.split_once(')')?;
                Some((before, order.parse().ok()?, after))
            }
            None => Some((before, primed.len() - argument.len(), after)),
        }
    })
}

/// Replaces `x` wherever it is a name by itself, and so not in `exp`.
fn replace_x(formula: &str, with: &str) -> String {
    let words = formula.split_inclusive(|c: char| !c.is_alphabetic());
    let replaced = words.map(|word| match word.strip_prefix('x') {
        Some(rest) if !rest.starts_with(char::is_alphabetic) => format!("{with}{rest}"),
        _ => word.to_owned(),
    });
    replaced.collect()
}

struct Writer<'a> {
    variable: &'a Variable,
    notation: Notation,
    digits: Digits,
}

impl<'a> Writer<'a> {
    fn new(variable: &'a Variable, notation: Notation, digits: Digits) -> Self {
        Self {
            variable,
            notation,
            digits,
        }
    }

    fn number(&self, value: &Exact) -> String {
        let is_short = value.height() < MOST_BITS_IN_FULL && value.is_real();
        let in_full = is_short.then(|| value.to_string());
        in_full
            .filter(|text| self.notation != Notation::Latex || !text.contains('e'))
            .unwrap_or_else(|| {
                self.notation
                    .number(&Number::from_exact(value, self.digits))
            })
    }

    /// A real number as a factor, with its sign outside the brackets of a fraction.
    fn factor(&self, value: &Exact) -> String {
        match self.number(value) {
            text if !text.contains('/') => text,
            text => match text.strip_prefix('-') {
                Some(size) => format!("-{}", self.notation.brackets(size)),
                None => self.notation.brackets(&text),
            },
        }
    }

    fn grouped(&self, text: String) -> String {
        match text.as_str() {
            "x" => text,
            _ => self.notation.brackets(&text),
        }
    }

    fn t(&self) -> String {
        let Variable { centre, scale, .. } = self.variable;
        let (size, difference) = match centre {
            None => return format!("{}/x", self.factor(scale)),
            Some(x0) if x0.is_zero() => (scale.clone(), "x".to_owned()),
            Some(x0) if *scale < Exact::zero() => (-scale, format!("{} - x", self.number(x0))),
            Some(x0) => {
                let terms = ["x".to_owned(), self.number(&-x0)];
                (scale.clone(), self.notation.sum(&terms))
            }
        };
        match size == Exact::one() {
            true => difference,
            false => (self.notation).product(&[self.factor(&size), self.grouped(difference)]),
        }
    }

    fn power(&self, exponent: &Exact) -> String {
        let (base, exponent) = match self.t() {
            t if t == "1/x" => ("x".to_owned(), -exponent),
            t => (self.grouped(t), exponent.clone()),
        };
        self.notation.power(&base, &format!("{exponent:#}"))
    }

    fn argument(&self) -> String {
        match self.variable.step == Exact::one() {
            true => self.t(),
            false => self.power(&self.variable.step),
        }
    }

    /// The derivative of g of this order, in terms of f, as a factor.
    fn unknown(&self, order: usize) -> String {
        let terms = self.variable.chain_rule(order).into_iter().enumerate();
        let present = terms.filter(|(_, (factor, _))| !factor.is_zero());
        let written = present.rev().map(|(j, (factor, power))| {
            let derivative = write_derivative(self.notation, j);
            (self.notation).product(&[self.factor(&factor), self.power(&power), derivative])
        });
        match self.notation.sum(&Vec::from_iter(written)) {
            alone if alone == write_derivative(self.notation, order) => alone,
            sum => self.notation.brackets(&sum),
        }
    }
}
