//! From the tree of a series to its terms, in rising powers of the variable that it is written in.

use std::cmp::Ordering;

use resum_numeric::{Exact, Field};
use resum_series::Variable;

use super::variable;
use crate::error::{Problem, quoted};
use crate::ledger::InputWarning;
use crate::number::Numeral;
use crate::number::expression::{Arithmetic, Expander, Node, Terms};

/// A series that was written out as a formula.
pub(crate) struct Printed {
    /// x − x0, 1/x or a multiple of x0 − x, without powers of its own.
    pub(crate) variable: Variable,
    /// The user's letter.
    pub(crate) name: String,
    /// Each power of the variable with its coefficient: rising, distinct and never empty.
    pub(crate) terms: Vec<(Exact, Numeral)>,
    /// The power of the O term, which is above all the others.
    pub(crate) end: Option<Exact>,
    /// How it was understood, in short phrases.
    pub(crate) notes: Vec<String>,
    pub(crate) warnings: Vec<InputWarning>,
}

pub(super) fn of(
    tree: &Node,
    name: &str,
    keeps_scale: bool,
    arithmetic: &mut Arithmetic,
) -> Result<Printed, Problem> {
    let invalid = |cause: &str| Err(Problem::Invalid(cause.into()));
    let origin = variable::origin(tree, name, keeps_scale, arithmetic)?;
    let expanded = Expander::new(arithmetic, Some(origin.clone())).expand(tree)?;
    let centre = arithmetic.settle(&origin.centre)?;
    if expanded.powers.is_empty() {
        return invalid("the series has no term before its end");
    }
    if !centre.is_zero() && is_closed_form(&expanded) {
        return invalid(
            "this is a rational or algebraic function, not a power series; expand it, or end a series with its O term",
        );
    }
    let is_inverse = variable::is_about_infinity(tree) || falls(&expanded);
    if !is_inverse && trails_off_downwards(&expanded) {
        return Err(Problem::Ambiguous(
            "the powers fall towards the dots, which may stand for lower or for higher ones; end the series with its O term".into(),
        ));
    }
    let variable = match is_inverse {
        true if centre.is_zero() && arithmetic.settle(&origin.unit)? == Exact::one() => {
            Some(Variable::inverse())
        }
        true => {
            return invalid(
                "a series about infinity must be in powers of 1/x; for one in 1/(x - x0), rename x - x0 and shift the points",
            );
        }
        false => {
            let slope = arithmetic.inverse(&origin.unit)?;
            Variable::about(centre).with_scale(arithmetic.settle(&slope)?)
        }
    };
    let Some(variable) = variable.filter(|t| t.scale().to_f64().is_normal()) else {
        return invalid(
            "the factor of the variable is beyond the range of a double; multiply it out",
        );
    };
    let oriented = |power: Exact| if is_inverse { -power } else { power };
    let rising = |a: &Exact, b: &Exact| a.partial_cmp(b).unwrap_or(Ordering::Equal);
    let end = expanded.orders.into_iter().map(oriented).min_by(rising);
    let (mut terms, mut hides_rounding) = (Vec::new(), false);
    for (power, coefficient) in expanded.powers {
        if end
            .as_ref()
            .is_some_and(|end| oriented(power.clone()) >= *end)
        {
            return invalid(&format!(
                "the term of power {power} is at or beyond the O term; remove it, or move the O term"
            ));
        }
        let value = coefficient.settle(arithmetic)?;
        hides_rounding |= value.hides_rounding;
        terms.push((oriented(power), Numeral::from(value)));
    }
    terms.sort_by(|a, b| rising(&a.0, &b.0));
    Ok(Printed {
        variable,
        name: name.to_owned(),
        terms,
        // Dots before the O term stand for terms that are not known to vanish.
        end: end.filter(|_| !expanded.is_open),
        notes: vec!["a printed series".into()],
        warnings: warnings(tree, name, hides_rounding),
    })
}

/// Whether a formula in x − x0 that has no end, such as `x/(1-x)` or `(1+x)^5`, is the function
/// itself.
fn is_closed_form(terms: &Terms) -> bool {
    let powers = || terms.powers.iter().map(|term| &term.0);
    let has_pole_or_cut = powers().any(|power| *power < Exact::zero() || !power.is_integer());
    !terms.is_open && terms.orders.is_empty() && (terms.powers.len() == 1 || has_pole_or_cut)
}

/// Whether the powers fall towards the end of the series, which is then one in 1/x.
fn falls(terms: &Terms) -> bool {
    let powers: Vec<f64> = terms.powers.iter().map(|term| term.0.to_f64()).collect();
    if let Some(order) = terms.orders.first().map(Exact::to_f64) {
        return order < 0.0 && powers.iter().any(|power| *power > order);
    }
    let (first, last) = (powers[0], powers[powers.len() - 1]);
    let negative = powers.iter().filter(|power| **power < 0.0).count();
    let positive = powers.iter().filter(|power| **power > 0.0).count();
    if terms.is_open && first != last {
        last < first && negative > 0
    } else {
        negative > positive && (positive == 0 || last < first)
    }
}

/// Whether dots alone follow falling powers, as in `x^2 + x/2 - 1/8 + …`.
fn trails_off_downwards(terms: &Terms) -> bool {
    let is_falling = terms.powers.is_sorted_by(|a, b| a.0 > b.0);
    terms.is_open && terms.orders.is_empty() && terms.powers.len() > 1 && is_falling
}

fn warnings(tree: &Node, name: &str, hides_rounding: bool) -> Vec<InputWarning> {
    const READINGS: [(&[&str], &str); 2] = [
        (&["e", "E"], "the base of natural logarithms, 2.718…"),
        (&["gamma", "γ"], "Euler's constant, 0.577…"),
    ];
    let constants = READINGS.iter().filter_map(|(spellings, meaning)| {
        let used = tree
            .names()
            .find(|used| *used != name && spellings.contains(used))?;
        Some(InputWarning::new(
            "named-constant",
            format!(
                "{} was read as {meaning}; if it is a parameter, put in its value",
                quoted(used)
            ),
        ))
    });
    let message = "decimals that are multiplied by other numbers were taken as exact; multiply them out to have their rounding counted";
    let rounding = hides_rounding.then(|| InputWarning::new("decimals-in-formula", message.into()));
    constants.chain(rounding).collect()
}
