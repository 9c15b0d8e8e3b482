//! JSON: a list of numbers, of pairs or of records, or an object of columns.

use std::collections::HashSet;
use std::fmt;

use serde::de::{Deserialize, Deserializer, Error, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};

use super::lines::Lines;
use super::{Grid, Row, Separator};
use crate::decode::normalise;
use crate::error::{quoted, some_of};
use crate::names::{self, Role};
use crate::number::{is_data, whole_number};
use crate::{InputError, Place, Problem, limits};

/// Reads JSON that has keys. A bare list is left to the reader of bracketed lists, which knows
/// the line of each item.
pub(super) fn read(lines: &Lines<'_>) -> Result<Option<Grid>, InputError> {
    if !lines
        .content
        .first()
        .is_some_and(|line| line.text.trim_start().starts_with(['[', '{']))
    {
        return Ok(None);
    }
    let text = lines.joined(0);
    let mut after_braces = text.split('{').skip(1);
    if !after_braces.any(|rest| rest.trim_start().starts_with('"')) || !text.contains(':') {
        return Ok(None);
    }
    let malformed = |error: serde_json::Error| {
        Problem::Invalid(format!("malformed JSON: {error}")).at(Place::Line(error.line()))
    };
    let documents = || serde_json::Deserializer::from_str(&text);
    documents()
        .into_iter::<UniqueKeys>()
        .try_for_each(|document| document.map(drop))
        .map_err(malformed)?;
    let mut values: Vec<Value> = documents()
        .into_iter()
        .collect::<Result<_, _>>()
        .map_err(malformed)?;
    let value = if values.len() == 1 {
        values.remove(0)
    } else {
        Value::Array(values)
    };
    Ok(Some(Grid::new(rows(&value)?, Separator::Json, "JSON")))
}

fn rows(value: &Value) -> Result<Vec<Row>, InputError> {
    match value {
        Value::Array(items) => match &items[..] {
            [Value::Object(only)] if only.values().any(Value::is_array) => object(only),
            _ if items.iter().all(Value::is_object) => records(items),
            _ => Ok(numbered(items.iter().map(|item| {
                item.as_array().map_or_else(
                    || vec![cell(item)],
                    |cells| cells.iter().map(cell).collect(),
                )
            }))),
        },
        Value::Object(fields) => object(fields),
        _ => Err(Problem::Empty.into()),
    }
}

fn object(fields: &Map<String, Value>) -> Result<Vec<Row>, InputError> {
    if !fields.is_empty()
        && fields
            .keys()
            .all(|key| whole_number(key).is_some() || names::label(key).is_some())
    {
        return Ok(numbered(
            fields
                .iter()
                .map(|(key, value)| vec![key.clone(), cell(value)]),
        ));
    }
    let is_column = |items: &&Vec<Value>| {
        items
            .iter()
            .all(|item| !item.is_array() && !item.is_object())
            && items.iter().any(|item| is_data(&cell(item)))
    };
    let columns: Vec<_> = fields
        .iter()
        .filter_map(|(key, value)| Some((key, value.as_array().filter(is_column)?)))
        .collect();
    let mut inner: Vec<_> = fields
        .iter()
        .filter(|(_, value)| {
            value.is_object()
                || value
                    .get(0)
                    .is_some_and(|first| first.is_object() || first.is_array())
        })
        .collect();
    let is_named = |key: &str| names::role(key).is_value() || key.eq_ignore_ascii_case("data");
    if inner.iter().any(|(key, _)| is_named(key)) {
        inner.retain(|(key, _)| is_named(key));
    } else if !columns.is_empty() {
        return with_constants(table(&columns)?, fields);
    }
    match inner[..] {
        [(key, value)] => {
            let mut rows = rows(value)?;
            if rows
                .first()
                .is_some_and(|row| row.cells.len() == 2 && is_data(row.cell(0)))
            {
                rows.insert(0, heading(vec!["n".into(), key.clone()]));
            }
            with_constants(rows, fields)
        }
        [] => Err(Problem::Invalid(
            "this JSON has no list of numbers; give one as \"coefficients\"".into(),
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

fn table(columns: &[(&String, &Vec<Value>)]) -> Result<Vec<Row>, InputError> {
    let known = || {
        columns
            .iter()
            .filter(|(key, _)| names::role(key) != Role::Other)
    };
    if let Some((first, other)) = known()
        .zip(known().skip(1))
        .find(|(a, b)| a.1.len() != b.1.len())
    {
        let cause = format!(
            "{} has {} items but {} has {}",
            quoted(first.0),
            first.1.len(),
            quoted(other.0),
            other.1.len()
        );
        return Err(Problem::Invalid(cause).into());
    }
    let length = columns
        .iter()
        .map(|(_, items)| items.len())
        .max()
        .unwrap_or(0);
    Problem::check(
        length.saturating_mul(columns.len()),
        limits::CELLS,
        "cells in a file",
    )?;
    let mut rows = numbered((0..length).map(|i| {
        columns
            .iter()
            .map(|(_, items)| items.get(i).map(cell).unwrap_or_default())
            .collect()
    }));
    rows.insert(
        0,
        heading(columns.iter().map(|(key, _)| (*key).clone()).collect()),
    );
    Ok(rows)
}

fn records(items: &[Value]) -> Result<Vec<Row>, InputError> {
    let mut seen = HashSet::new();
    let keys: Vec<&String> = items
        .iter()
        .filter_map(Value::as_object)
        .flat_map(Map::keys)
        .filter(|key| seen.insert(*key))
        .collect();
    Problem::check(
        items.len().saturating_mul(keys.len()),
        limits::CELLS,
        "cells in a file",
    )?;
    let mut rows = numbered(items.iter().map(|item| {
        keys.iter()
            .map(|key| item.get(key).map(cell).unwrap_or_default())
            .collect()
    }));
    rows.insert(0, heading(keys.into_iter().cloned().collect()));
    Ok(rows)
}

/// Adds `"d": 3` and the like, which hold for every row, as columns.
fn with_constants(mut rows: Vec<Row>, fields: &Map<String, Value>) -> Result<Vec<Row>, InputError> {
    if let Some(key) = fields.keys().find(|key| {
        ["offset", "start", "first", "n0"].contains(&key.to_lowercase().as_str())
            && fields[*key] != 0
    }) {
        return Err(Problem::Ambiguous(format!(
            "{} may shift the indices; give them as a list \"n\"",
            quoted(key)
        ))
        .into());
    }
    let constants = fields
        .iter()
        .filter(|(key, value)| value.is_number() && names::role(key).is_parameter());
    let has_heading = rows.first().is_some_and(|row| !row.filled().any(is_data));
    for (key, value) in constants.take(if has_heading { 4 } else { 0 }) {
        for (i, row) in rows.iter_mut().enumerate() {
            row.cells
                .push(if i == 0 { key.clone() } else { cell(value) });
        }
    }
    Ok(rows)
}

fn heading(cells: Vec<String>) -> Row {
    Row {
        place: Place::Item(1),
        cells,
    }
}

fn numbered(rows: impl Iterator<Item = Vec<String>>) -> Vec<Row> {
    (1..)
        .zip(rows)
        .map(|(i, cells)| Row {
            place: Place::Item(i),
            cells,
        })
        .collect()
}

fn cell(value: &Value) -> String {
    match value {
        Value::String(text) => normalise(text).trim().to_owned(),
        Value::Null => String::new(),
        Value::Object(parts)
            if parts.len() == 2 && parts.contains_key("re") && parts.contains_key("im") =>
        {
            let im = cell(&parts["im"]);
            format!(
                "{}{}{im}i",
                cell(&parts["re"]),
                if im.starts_with('-') { "" } else { "+" }
            )
        }
        other => other.to_string(),
    }
}

/// Any JSON in which no object repeats a key; `Value` would keep the last in silence.
struct UniqueKeys;

impl<'de> Deserialize<'de> for UniqueKeys {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Self)
    }
}

macro_rules! accept {
    ($($visit:ident($($scalar:ty)?)),*) => {
        $(fn $visit<E: Error>(self $(, _: $scalar)?) -> Result<Self, E> { Ok(self) })*
    };
}

impl<'de> Visitor<'de> for UniqueKeys {
    type Value = Self;

    accept!(
        visit_unit(),
        visit_bool(bool),
        visit_i64(i64),
        visit_u64(u64),
        visit_f64(f64),
        visit_str(&str)
    );

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("JSON")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Self, A::Error> {
        while items.next_element::<Self>()?.is_some() {}
        Ok(self)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<Self, A::Error> {
        let mut seen = HashSet::new();
        while let Some((key, Self)) = fields.next_entry::<String, Self>()? {
            if let Some(repeated) = seen.replace(key) {
                return Err(A::Error::custom(format!(
                    "the key {} is repeated",
                    quoted(&repeated)
                )));
            }
        }
        Ok(self)
    }
}
