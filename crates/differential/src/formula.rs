//! Writing an equation out.

use resum_numeric::{Field, Notation, Number};
use resum_series::Spacing;

use crate::equation::Equation;

/// The right side, then the factor of each derivative from the zeroth, without a common power of x.
pub(crate) fn polynomials<T: Field>(equation: &Equation<T>) -> Vec<Vec<T>> {
    let zero = equation.start[0].int(0);
    let left = equation
        .q
        .iter()
        .enumerate()
        .map(|(k, poly)| [&vec![zero.clone(); k], poly.coefficients()].concat());
    let all: Vec<Vec<T>> = [equation.p.coefficients().to_vec()]
        .into_iter()
        .chain(left)
        .collect();
    let common = all
        .iter()
        .filter_map(|poly| poly.iter().position(|c| !c.is_zero()))
        .min();
    all.into_iter()
        .map(|poly| poly.into_iter().skip(common.unwrap_or(0)).collect())
        .collect()
}

/// The equation whose [`polynomials`] have these `lengths` and, in one list, these `numbers`.
pub(crate) fn write(
    notation: Notation,
    lengths: &[usize],
    mut numbers: &[Number],
    spacing: Spacing,
) -> String {
    let is_dense = spacing.offset == 0 && spacing.stride == 1;
    let name = if is_dense { "f" } else { "g" };
    let mut texts = lengths
        .iter()
        .filter_map(|&length| numbers.split_off(..length))
        .map(|poly| {
            let text = notation.polynomial(poly);
            let is_sum = poly.iter().filter(|c| !c.is_zero()).count() > 1;
            (
                if is_sum {
                    notation.brackets(&text)
                } else {
                    text.clone()
                },
                text,
            )
        });
    let (grouped, right) = texts.next().unwrap_or_default();
    let term = |(k, (factor, _)): (usize, (String, String))| {
        let derivative = match notation {
            Notation::Python if k > 0 => format!("{name}(x).diff(x, {k})"),
            _ => format!("{name}{}(x)", "'".repeat(k)),
        };
        (factor != "0").then(|| notation.product(&[factor, derivative]))
    };
    let mut terms: Vec<String> = texts.enumerate().filter_map(term).collect();
    terms.reverse();
    let left = notation.sum(&terms);
    let power = |n: usize| notation.power("x", &n.to_string());
    let relation = notation.product(&[
        power(spacing.offset),
        format!("g({})", power(spacing.stride)),
    ]);
    let (equation, joint) = match notation {
        Notation::Python if right == "0" => (left, "  # where "),
        Notation::Python => (format!("{left} - {grouped}"), "  # where "),
        Notation::Latex => (format!("{left} = {right}"), ", \\quad "),
        _ => (format!("{left} = {right}"), ", where "),
    };
    if is_dense {
        equation
    } else {
        format!("{equation}{joint}f(x) = {relation}")
    }
}
