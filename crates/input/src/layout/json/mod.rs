//! JSON: finds the table in a document, and accounts for the numbers around it.

mod rows;
mod syntax;

use std::collections::HashSet;

use serde_json::Value;

use super::lines::Lines;
use crate::decode::verbatim;
use crate::error::{InputError, Place, Problem, quoted, some_of};
use crate::grid::{Grid, Row};
use crate::ledger::Ledger;
use crate::names::{self, Role};
use crate::number::{either_mark, is_data, is_number};
use crate::separator::Separator;
use crate::text::among_in_any_case;
use rows::{Object, cell, heading, is_keyed};

/// Whether a text is JSON that has keys. A bare list is left to the reader of bracketed lists,
/// which knows the line of each item.
pub(super) fn has_keys(lines: &Lines<'_>) -> bool {
    let first = lines.content.first();
    first.is_some_and(|line| line.text.trim_start().starts_with(['[', '{'])) && {
        let text = lines.joined(0);
        let mut after_braces = text.split('{').skip(1);
        after_braces.any(|rest| rest.trim_start().starts_with('"')) && text.contains(':')
    }
}

/// Reads JSON that [has keys](has_keys).
pub(super) fn read(lines: &Lines<'_>, bytes: &[u8]) -> Result<Grid, InputError> {
    // Curly quotes are text inside the strings of valid JSON; otherwise an editor curled its own.
    let value = syntax::parse(&verbatim(bytes)?.0)
        .or_else(|_| syntax::parse(&lines.joined(0)))
        .map_err(|error| {
            Problem::Invalid(format!("malformed JSON: {error}")).at(Place::Line(error.line()))
        })?;
    grid(&value, "JSON")
}

pub(super) fn grid(value: &Value, layout: &str) -> Result<Grid, InputError> {
    let mut ledger = Ledger::default();
    let mut grid = Grid::new(table(value, None, &mut ledger)?, Separator::Json, layout);
    grid.ledger = ledger;
    Ok(grid)
}

/// The rows in a value, which stands under the key `title`.
fn table(value: &Value, title: Option<&str>, ledger: &mut Ledger) -> Result<Vec<Row>, InputError> {
    let mut rows = match value {
        Value::Object(fields) => return object(fields, title, ledger),
        Value::Array(items) => match &items[..] {
            [] => return Err(Problem::Empty.into()),
            [Value::Object(only)] if only.values().any(is_nested) || is_keyed(only) => {
                return object(only, title, ledger);
            }
            _ if items.iter().all(Value::is_object) => return rows::records(items.iter()),
            _ => rows::list(items),
        },
        _ => {
            return Err(
                Problem::Invalid("one value alone is no series; save a list".into()).into(),
            );
        }
    };
    if let Some(title) = title
        && rows[0].cells.len() == 2
        && is_data(rows[0].cell(0))
    {
        rows.insert(0, heading(vec!["n".into(), title.into()]));
    }
    Ok(rows)
}

fn object(
    fields: &Object,
    title: Option<&str>,
    ledger: &mut Ledger,
) -> Result<Vec<Row>, InputError> {
    // A lone key above many terms is the name of their column.
    let holds_terms = |value: &Value| value.is_array() || value.as_object().is_some_and(is_keyed);
    if is_keyed(fields) && !(fields.len() == 1 && fields.values().all(holds_terms)) {
        return rows::keyed(fields, title.unwrap_or("value"));
    }
    let (mut rows, used) = data(fields, ledger)?;
    let used: HashSet<_> = used.into_iter().collect();
    let has_heading = rows.first().is_some_and(|row| !row.filled().any(is_data));
    // All that `resum datasets` writes beside its "data" describes them.
    let is_export = ["kind", "citations", "second_hand"]
        .iter()
        .all(|key| fields.contains_key(*key));
    let mut room = if has_heading { 4 } else { 0 };
    for (key, value) in fields.iter().filter(|(key, _)| !used.contains(&key[..])) {
        let is_constant = !is_nested(value) && names::role(key).is_parameter();
        if ["offset", "start", "first", "n0"].contains(&key.to_lowercase().as_str()) {
            if either_mark(&cell(value)) != Some(0.0) {
                return Err(Problem::Ambiguous(format!(
                    "{} may shift the indices; give them as a list \"n\"",
                    quoted(key)
                ))
                .into());
            }
        } else if is_constant && room > 0 && is_short_number(value) {
            // `"d": 3` and the like hold for every row.
            room -= 1;
            let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
            Problem::check_cells(rows.len(), width)?;
            for (i, row) in rows.iter_mut().enumerate() {
                row.cells.resize(width, String::new());
                row.cells
                    .push(if i == 0 { key.clone() } else { cell(value) });
            }
        } else if !is_export && holds_numbers(key, value) {
            ledger.leave_out(format_args!("the field {}", quoted(key)));
        }
    }
    Ok(rows)
}

/// The rows among the fields of an object, and the keys that they came from.
fn data<'a>(
    fields: &'a Object,
    ledger: &mut Ledger,
) -> Result<(Vec<Row>, Vec<&'a str>), InputError> {
    let list = |key: &str| fields.get(key).and_then(Value::as_array);
    let is_flat = |items: &[Value]| !items.iter().any(is_nested);
    match (
        list("columns"),
        fields.get("name"),
        list("index"),
        list("data"),
    ) {
        (Some(names), _, index, Some(data)) if data.iter().all(Value::is_array) => {
            return Ok((
                rows::split(names, index, data)?,
                vec!["columns", "index", "data"],
            ));
        }
        (None, Some(name), index @ Some(_), Some(data)) if fields.len() == 3 && is_flat(data) => {
            let name = if names::role(&cell(name)).is_value() {
                name.clone()
            } else {
                "data".into()
            };
            return Ok((
                rows::split(&[name], index, data)?,
                vec!["name", "index", "data"],
            ));
        }
        _ => {}
    }
    let is_column = |key: &str, items: &[Value]| {
        let is_blank =
            names::role(key).is_value() && !items.is_empty() && items.iter().all(Value::is_null);
        is_flat(&items[..items.len().min(1)])
            && (is_blank || items.iter().any(|item| is_data(&cell(item))))
    };
    let columns: Vec<_> = fields
        .iter()
        .filter_map(|(key, value)| {
            Some((key, value.as_array().filter(|items| is_column(key, items))?))
        })
        .collect();
    let mut inner: Vec<_> = fields
        .iter()
        .filter(|(_, value)| value.is_object() || value.get(0).is_some_and(is_nested))
        .collect();
    let is_named = |key: &str| names::role(key).is_value() || key.eq_ignore_ascii_case("data");
    if inner.iter().any(|(key, _)| is_named(key)) {
        inner.retain(|(key, _)| is_named(key));
    } else if !columns.is_empty() {
        return Ok((rows::columns(&columns)?, keys(&columns)));
    } else {
        inner.retain(|(key, value)| holds_numbers(key, value));
    }
    let candidates: Option<Vec<_>> = inner.iter().map(|(_, value)| keyed_column(value)).collect();
    if let Some(index) =
        candidates.and_then(|all| all.into_iter().max_by_key(|column| column.len()))
    {
        let fits = |column: &&Object| column.keys().all(|key| index.contains_key(key));
        let columns: Vec<_> = fields
            .iter()
            .filter_map(|(key, value)| Some((key, keyed_column(value).filter(fits)?)))
            .collect();
        if inner
            .iter()
            .all(|(_, value)| value.as_object().filter(fits).is_some())
        {
            return Ok((rows::keyed_columns(&columns, index)?, keys(&columns)));
        }
    }
    match inner[..] {
        [(key, value)] => Ok((table(value, Some(key), ledger)?, vec![key])),
        [] => Err(Problem::Invalid(
            "there is no list of numbers; give one as \"coefficients\"".into(),
        )
        .into()),
        _ => {
            let keys: Vec<_> = inner.iter().map(|(key, _)| quoted(key)).collect();
            Err(Problem::Ambiguous(format!(
                "any of {} may hold the data; name the right one \"data\"",
                some_of(&keys)
            ))
            .into())
        }
    }
}

fn keys<'a, T>(columns: &[(&'a String, T)]) -> Vec<&'a str> {
    columns.iter().map(|(key, _)| key.as_str()).collect()
}

fn keyed_column(value: &Value) -> Option<&Object> {
    let is_flat = |fields: &Object| !fields.values().any(is_nested);
    value
        .as_object()
        .filter(|fields| is_keyed(fields) && is_flat(fields))
}

fn is_nested(value: &Value) -> bool {
    value.is_array() || value.is_object()
}

fn is_short_number(value: &Value) -> bool {
    let text = cell(value);
    text.len() <= 80 && is_number(&text)
}

/// Whether a field holds a number that is not plainly a label.
fn holds_numbers(key: &str, value: &Value) -> bool {
    const LABELS: &str =
        "id name title label version year date time timestamp seed doi arxiv volume page pages";
    match value {
        Value::Array(items) => items.iter().any(|item| holds_numbers("", item)),
        Value::Object(fields) => fields.iter().any(|(key, value)| holds_numbers(key, value)),
        _ => {
            let last_word = key.rsplit(['_', ' ', '-']).next().unwrap_or_default();
            let is_label = among_in_any_case(LABELS, last_word);
            let text = cell(value);
            let is_list = || text.split(',').all(|item| is_number(item.trim()));
            !is_label
                && names::role(key) != Role::Temperature
                && (value.is_number() || is_number(&text) || is_list())
        }
    }
}
