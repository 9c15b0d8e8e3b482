//! Which name is the variable of a series, and about which point its powers are taken.

use std::collections::HashSet;
use std::ptr;

use resum_numeric::{Exact, Field};

use crate::error::{Problem, quoted};
use crate::number::expression::vocabulary::{self, Function, Head};
use crate::number::expression::{Arithmetic, Expander, Node, Origin, Scalar};

/// Whether a term is dots or an O term.
pub(super) fn is_ending(term: &Node) -> bool {
    match term {
        Node::Negative(inner) => is_ending(inner),
        Node::Power(pair) => is_ending(&pair[0]),
        _ => *term == Node::Ellipsis || term.arguments_of(Head::Order).is_some(),
    }
}

pub(super) fn is_only_a_constant(name: &str) -> bool {
    vocabulary::is_infinity(name)
        || vocabulary::constant(name).is_some() && !vocabulary::is_also_a_variable(name)
}

/// The names that are raised to a plain number.
pub(super) fn raised_names(tree: &Node) -> impl Iterator<Item = &str> {
    tree.all().filter_map(|node| match node {
        Node::Power(pair) => match &**pair {
            [Node::Name(name), Node::Number(_)] => Some(name.as_str()),
            _ => None,
        },
        _ => None,
    })
}

/// The arguments of each O term and each `SeriesData`.
fn declarations(tree: &Node) -> impl Iterator<Item = &[Node]> {
    let of = |node| Node::arguments_of(node, Head::Order).or(node.arguments_of(Head::SeriesData));
    tree.all().filter_map(of)
}

/// The variable: the one name that is no constant, or else a name such as `e` that the O term or
/// the powers single out.
pub(super) fn name(tree: &Node) -> Result<&str, Problem> {
    let is_free =
        |name: &&str| vocabulary::constant(name).is_none() && !vocabulary::is_infinity(name);
    let may_vary = |name: &&str| !is_only_a_constant(name);
    let declared = || {
        declarations(tree)
            .filter_map(<[Node]>::first)
            .flat_map(Node::names)
    };
    let name = declared()
        .find(is_free)
        .or_else(|| declared().find(may_vary))
        .or_else(|| tree.names().find(is_free))
        .or_else(|| raised_names(tree).find(may_vary))
        .or_else(|| tree.names().find(may_vary))
        .ok_or_else(|| Problem::Invalid("the series has no variable".into()))?;
    if let Some(other) = tree.names().filter(is_free).find(|other| *other != name) {
        return Err(Problem::Invalid(format!(
            "the series has two variables, {} and {}; put in a number for one of them",
            quoted(name),
            quoted(other)
        )));
    }
    // In a series in e, "2e-3e^2" may hold 0.002.
    let splits = |number: &str| {
        let halves = number.split_once(name);
        halves.is_some_and(|(_, exponent)| {
            exponent.starts_with(['+', '-']) && !exponent[1..].starts_with('0')
        })
    };
    match tree
        .all()
        .find(|node| matches!(node, Node::Number(number) if splits(number)))
    {
        Some(Node::Number(number)) => Err(Problem::Ambiguous(format!(
            "{} may be a number or hold the variable; write products with *, or rename the variable",
            quoted(number)
        ))),
        _ => Ok(name),
    }
}

/// Whether an O term or `SeriesData` says that the series is about infinity.
pub(super) fn is_about_infinity(tree: &Node) -> bool {
    let is_inverse = |size: &Node| size.all().any(|node| matches!(node, Node::Reciprocal(_)));
    let raises_inverse = |node: &Node| match node {
        Node::Power(pair) => pair[0]
            .arguments_of(Head::Order)
            .and_then(<[Node]>::first)
            .is_some_and(is_inverse),
        _ => false,
    };
    declarations(tree)
        .filter_map(|arguments| arguments.get(1))
        .flat_map(Node::names)
        .any(vocabulary::is_infinity)
        || tree.all().any(raises_inverse)
}

/// Each base of a power that holds the variable, and whether the power may be fractional.
fn bases<'a>(tree: &'a Node, name: &'a str) -> impl Iterator<Item = (&'a Node, bool)> {
    let of = |node: &'a Node| match node {
        Node::Reciprocal(base) => Some((&**base, false)),
        _ => raised(node),
    };
    tree.all()
        .filter_map(of)
        .filter(move |(base, _)| holds(base, name))
}

/// The base of a power or a root, and whether the power may be fractional.
fn raised(node: &Node) -> Option<(&Node, bool)> {
    let is_fraction = |node: &Node| {
        matches!(node, Node::Reciprocal(_) | Node::Call(..))
            || matches!(node, Node::Number(text) if text.contains('.'))
    };
    match node {
        Node::Power(pair) => Some((&pair[0], pair[1].all().any(is_fraction))),
        _ => Some((
            node.arguments_of(Head::Function(Function::Sqrt))?.first()?,
            true,
        )),
    }
}

fn holds(node: &Node, name: &str) -> bool {
    node.names().any(|other| other == name)
}

/// The centre, from the O term or the first power, and the multiple of x − x0 that the terms are
/// written in.
pub(super) fn origin<'a>(
    tree: &'a Node,
    name: &'a str,
    keeps_scale: bool,
    arithmetic: &mut Arithmetic,
) -> Result<Origin<'a>, Problem> {
    let plain = Origin {
        name,
        centre: 0.into(),
        unit: 1.into(),
    };
    let mut expander = Expander::new(arithmetic, Some(plain.clone()));
    let mut centre = None;
    for arguments in declarations(tree) {
        let point = match arguments {
            [_, Node::List(pair)] => pair.get(1),
            [_, point, _, ..] => Some(point),
            _ => None,
        };
        centre = match (point, arguments.first()) {
            (Some(point), _) if point.names().any(vocabulary::is_infinity) => Some(0.into()),
            (Some(point), _) => Some(expander.number(point, "the centre")?.value),
            (None, Some(size)) => {
                let mut candidates = bases(size, name).map(|base| base.0).chain([size]);
                candidates
                    .find_map(|base| line(base, &mut expander))
                    .map(|line| line.0)
            }
            (None, None) => None,
        };
    }
    let centre = centre.or_else(|| {
        bases(tree, name)
            .find_map(|(base, _)| line(base, &mut expander))
            .map(|line| line.0)
    });
    // A base such as x/π or −x is only a way to write a factor of each term.
    let is_shifted = (centre.as_ref()).is_some_and(|centre| !expander.arithmetic.vanishes(centre));
    let written = match keeps_scale && is_shifted {
        true => written_unit(tree, name, &mut expander)?,
        false => None,
    };
    // Fractional powers are real on one side only.
    let side = || {
        let mut fractional = bases(tree, name).filter(|base| base.1);
        let line = fractional.find_map(|(base, _)| line(base, &mut expander));
        let falls = line.is_some_and(|(_, slope)| slope.to_c64().re < 0.0);
        Scalar::from(if falls { -1 } else { 1 })
    };
    Ok(Origin {
        centre: centre.unwrap_or(plain.centre),
        unit: written.unwrap_or_else(side),
        name,
    })
}

/// The [unit](unit_of) of the base that all the terms raise, such as 2 − x or 1 − x/2, if it falls as x
/// rises; or −1 if their bases differ, but all fall.
fn written_unit(
    tree: &Node,
    name: &str,
    expander: &mut Expander<'_>,
) -> Result<Option<Scalar>, Problem> {
    let endings = tree.all().filter(|node| is_ending(node));
    let in_endings: HashSet<_> = endings.flat_map(Node::all).map(ptr::from_ref).collect();
    let (of_endings, of_terms): (Vec<_>, Vec<_>) = (tree.all().filter_map(raised))
        .map(|(base, _)| base)
        .filter(|base| holds(base, name))
        .partition(|base| in_endings.contains(&ptr::from_ref(*base)));
    // An O term is often in plain x, whatever the others are in.
    let mut written = if of_terms.is_empty() {
        of_endings
    } else {
        of_terms
    };
    written.dedup();
    let units: Option<Vec<_>> = written.iter().map(|base| unit_of(base, expander)).collect();
    let Some(mut units) = units.filter(|units| !units.is_empty()) else {
        return Ok(None);
    };
    let values = units.iter().map(|unit| expander.arithmetic.settle(unit));
    let values = values.collect::<Result<Vec<_>, _>>()?;
    if !values.iter().all(|value| *value < Exact::zero()) {
        return Ok(None);
    }
    Ok(match values.iter().all(|value| *value == values[0]) {
        true => units.pop(),
        false => Some(Scalar::from(-1)),
    })
}

/// The c of a base (x − x0)/c.
fn unit_of(base: &Node, expander: &mut Expander<'_>) -> Option<Scalar> {
    let (_, slope) = line(base, expander)?;
    expander.arithmetic.inverse(&slope).ok()
}

/// The zero and the slope of a linear expression.
fn line(base: &Node, expander: &mut Expander<'_>) -> Option<(Scalar, Scalar)> {
    let powers = expander.expand(base).ok()?.powers;
    let at = |power: Exact| {
        powers
            .iter()
            .find(|term| term.0 == power)
            .map(|term| term.1.value.clone())
    };
    let is_linear = powers
        .iter()
        .all(|term| term.0.is_zero() || term.0 == Exact::one());
    let slope = at(Exact::one()).filter(|_| is_linear)?;
    let zero = match at(Exact::zero()) {
        Some(constant) => {
            let inverse = expander.arithmetic.inverse(&slope).ok()?;
            expander
                .arithmetic
                .times(&constant.negated(), &inverse)
                .ok()?
        }
        None => 0.into(),
    };
    Some((zero, slope))
}
