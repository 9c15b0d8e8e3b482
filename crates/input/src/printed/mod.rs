//! Series as algebra systems print them, and as people type them.

mod statements;
mod terms;
mod variable;

use crate::error::{InputError, Place, Problem};
use crate::ledger::Ledger;
use crate::names;
use crate::number::expression::vocabulary::{self, Head};
use crate::number::expression::{Arithmetic, Node, parse};
use crate::number::{is_data, is_number, parse_number};
use crate::text::split_outside_brackets;
use statements::{Statement, has_ending};
pub(crate) use terms::Printed;

/// A series comes with a few lines of other text at most.
const MOST_STATEMENTS: usize = 50;

enum Kind {
    Series(Result<Node, Problem>),
    /// A row of a table, or a list.
    Data,
    Text,
}

/// The series in a decoded text, or `None` if that is a table or a list. Unless it
/// `keeps_scale`, whole powers of x0 − x are multiplied out.
pub(crate) fn read(text: &str, keeps_scale: bool) -> Result<Option<Printed>, InputError> {
    statements::refuse_two_dimensions(text)?;
    let (mut found, mut ledger) = (Vec::new(), Ledger::default());
    let mut has_setting = false;
    for (count, statement) in statements::of(text).enumerate() {
        match kind(&statement) {
            _ if count == MOST_STATEMENTS => return Ok(None),
            Kind::Series(tree) => found.push((statement, tree)),
            _ if statement.is_command => {}
            // A second setting would begin a table.
            Kind::Data if statement.is_setting && !has_setting => {
                has_setting = true;
                ledger.leave_out_text(Place::Line(statement.line), &statement.body);
            }
            Kind::Data => return Ok(None),
            Kind::Text
                if statement.body.contains(char::is_numeric) || has_sign(&statement.body) =>
            {
                ledger.leave_out_text(Place::Line(statement.line), &statement.body);
            }
            Kind::Text => {}
        }
    }
    if found.iter().any(|(statement, _)| !statement.is_command) {
        found.retain(|(statement, _)| !statement.is_command);
    }
    // A column of constants such as e^2 + e is a list.
    if found.len() > 1
        && found
            .iter()
            .all(|(statement, _)| parse_number(&statement.body).is_ok())
    {
        return Ok(None);
    }
    let mut found = found.into_iter();
    let Some((statement, tree)) = found.next() else {
        return Ok(None);
    };
    let second = found.next().map(|(second, _)| second.line);
    if let Some(line) = second.or(statement.follows_another.then_some(statement.line)) {
        let cause = "a second series or formula; keep one series in a file";
        return Err(Problem::Invalid(cause.into()).at(Place::Line(line)));
    }
    let understood = tree.and_then(|tree| {
        let name = variable::name(&tree)?;
        Arithmetic::run(|arithmetic| terms::of(&tree, name, keeps_scale, arithmetic))
    });
    let mut printed = understood.map_err(|problem| problem.at(Place::Line(statement.line)))?;
    printed.warnings.extend(ledger.warnings());
    Ok(Some(printed))
}

fn has_sign(text: &str) -> bool {
    text.contains('+') || text.contains(" - ") || text.starts_with('-')
}

fn kind(statement: &Statement) -> Kind {
    let body = statement.body.as_str();
    // "B2 -2.5" is a named term, not a difference.
    let named = body.split_once([' ', '\t']);
    if named.is_some_and(|(name, rest)| names::label(name).is_some() && is_number(rest.trim())) {
        return Kind::Data;
    }
    let is_list = body.starts_with('[') || split_outside_brackets(body, &[',']).nth(1).is_some();
    if !is_list && body.contains(char::is_alphabetic) {
        let has_powers = has_sign(body) && body.contains(['^', '*']);
        match parse(body) {
            Ok(tree) if is_series(&tree) && !statements::is_prose(body) => {
                return Kind::Series(Ok(tree));
            }
            Err(problem) if has_ending(body) || has_powers && is_in_one_letter(body) => {
                return Kind::Series(Err(problem));
            }
            _ => {}
        }
    }
    let pieces = body
        .split([',', ' ', '\t', '|', '&', '"'])
        .filter(|piece| !piece.is_empty());
    let (numbers, words): (Vec<_>, Vec<_>) = pieces.take(40).partition(|piece| is_data(piece));
    if body.starts_with(['[', '{'])
        || is_number(body)
        || !numbers.is_empty() && (is_list || numbers.len() >= words.len())
    {
        Kind::Data
    } else {
        Kind::Text
    }
}

/// Whether a text that does not parse still shows powers of a letter that is no constant.
fn is_in_one_letter(body: &str) -> bool {
    let mut bases = body
        .match_indices('^')
        .chain(body.match_indices("**"))
        .map(|(at, _)| &body[..at]);
    bases.any(|base| {
        let name = base
            .rsplit(|c: char| !c.is_alphabetic())
            .next()
            .unwrap_or_default();
        vocabulary::is_letter(name) && vocabulary::constant(name).is_none()
    })
}

fn is_series(tree: &Node) -> bool {
    let is_marked = tree.all().any(|node| {
        node.arguments_of(Head::SeriesData).is_some()
            || matches!(node, Node::Sum(terms) if terms.iter().any(variable::is_ending))
    });
    if is_marked {
        return tree.names().next().is_some();
    }
    let is_formula = tree.all().any(|node| match node {
        Node::Sum(_) | Node::Power(_) => true,
        Node::Call(name, _) => vocabulary::head(name).is_some(),
        _ => false,
    });
    let is_list = tree.all().any(|node| matches!(node, Node::List(_)));
    let is_variable =
        |name: &str| vocabulary::is_letter(name) && vocabulary::constant(name).is_none();
    let raised = variable::raised_names(tree).filter(|name| !variable::is_only_a_constant(name));
    let has_variable = tree.names().any(is_variable)
        || raised.take(1).any(|name| {
            vocabulary::constant(name).is_none()
                || tree.names().filter(|other| *other == name).count() > 1
        });
    is_formula && has_variable && !is_list
}

/// Whether a command-line argument is meant as a series, printed or as a list, and not as the
/// name of a file or a data set that is not there.
///
/// ```
/// assert!(resum_input::is_typed_series("x - x^2/2 + O(x^3)"));
/// assert!(!resum_input::is_typed_series("hard-sphere"));
/// ```
pub fn is_typed_series(typed: &str) -> bool {
    let typed = typed.trim();
    let has_extension = typed.rsplit_once('.').is_some_and(|(stem, end)| {
        let is_word =
            end.starts_with(char::is_alphabetic) && end.chars().all(char::is_alphanumeric);
        is_word
            && (end.len() > 1 && end.chars().all(char::is_alphabetic)
                || stem.ends_with(char::is_alphabetic))
    });
    let starts_as_number = typed.starts_with(|c: char| c.is_ascii_digit() || "[{(−-+".contains(c));
    let has_formula = has_ending(typed)
        || typed.contains(['^', '²', '='])
        || typed.contains("**")
        || typed.contains("\\frac")
        || typed.contains(['+', '*', '(', '[', ' ']) && !matches!(read(typed, false), Ok(None));
    typed.is_empty()
        || parse_number(typed).is_ok()
        || !has_extension && (starts_as_number || typed.contains([',', ';']) || has_formula)
}
