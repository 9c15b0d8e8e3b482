//! Writing an equation out.

use resum_numeric::{Field, Notation, Number};
use resum_series::{Spacing, Variable, write_derivative};

use crate::equation::Equation;

/// The equation of f = xᵐ g(xˢ), from the `equation` of g: the right side, then the factor of each
/// derivative from the zeroth, without a common power of x.
pub(crate) fn polynomials<T: Field>(
    equation: &Equation<T>,
    spacing: Spacing,
) -> Option<Vec<Vec<T>>> {
    let zero = equation.start[0].int(0);
    let mut all = vec![Vec::new(); equation.q.len() + 1];
    let mut add = |row: usize, of_u: &[T], lowest: usize, factor: &T| {
        for (n, c) in of_u.iter().enumerate() {
            let (poly, power): (&mut Vec<T>, _) = (&mut all[row], lowest + n * spacing.stride);
            poly.resize(poly.len().max(power + 1), zero.clone());
            poly[power] = poly[power].plus(&c.times(factor));
        }
    };
    // Multiplied by xᵐ, each uᵏ g⁽ᵏ⁾ is a sum of multiples of xʲ f⁽ʲ⁾. The highest has 1/sᵏ.
    let common_factor = zero
        .int(spacing.stride as i64)
        .powi(equation.q.len() as i64 - 1)?;
    add(0, equation.p.coefficients(), spacing.offset, &common_factor);
    let variable = Variable::default().compacted(spacing);
    for (k, poly) in equation.q.iter().enumerate() {
        for (j, (factor, _)) in variable.chain_rule(k).iter().enumerate() {
            add(
                j + 1,
                poly.coefficients(),
                j,
                &zero.exact(factor)?.times(&common_factor),
            );
        }
    }
    let common = all
        .iter()
        .filter_map(|poly| poly.iter().position(|c| !c.is_zero()))
        .min();
    let reduced = |poly: Vec<T>| poly.into_iter().skip(common.unwrap_or(0)).collect();
    Some(all.into_iter().map(reduced).collect())
}

/// The equation whose [`polynomials`] have these `lengths` and, in one list, these `numbers`.
pub(crate) fn write(notation: Notation, lengths: &[usize], mut numbers: &[Number]) -> String {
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
        (factor != "0").then(|| notation.product(&[factor, write_derivative(notation, k)]))
    };
    let mut terms: Vec<String> = texts.enumerate().filter_map(term).collect();
    terms.reverse();
    let left = notation.sum(&terms);
    match notation {
        Notation::Python if right == "0" => left,
        Notation::Python => format!("{left} - {grouped}"),
        _ => format!("{left} = {right}"),
    }
}
