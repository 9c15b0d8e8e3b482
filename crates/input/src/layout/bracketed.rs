//! Lists as programs print them: `[1, 4, 10]`, `{1, 4, 10}`, `a = np.array([1, 4, 10])`.

use super::delimited::{refuse_mixed_commas, split};
use super::lines::Lines;
use super::{Grid, Row, Separator};
use crate::error::quoted;
use crate::names::{self, Role};
use crate::number::{is_data, is_number};
use crate::{InputError, Place, Problem, limits};

const OPENING: [char; 3] = ['[', '{', '('];
const CLOSING: [char; 3] = [']', '}', ')'];

pub(super) fn read(lines: &Lines<'_>) -> Result<Option<Grid>, InputError> {
    // A title may come first, but no data.
    let titles = lines
        .content
        .iter()
        .take(20)
        .take_while(|line| !is_data(line.text.trim()) || line.text.trim().starts_with('('));
    let Some((skip, line, open)) = titles
        .enumerate()
        .find_map(|(i, line)| Some((i, line, opening(line.text)?)))
    else {
        return Ok(None);
    };
    // Mathematica breaks a long number with a backslash.
    let text = lines.joined(skip).replace("\\\n", "");
    let (prefix, list) = text.split_at(line.number - 1 + open);
    let end = closing(list).ok_or_else(|| {
        Problem::Invalid("this bracket is never closed; is the list cut short?".into())
            .at(Place::Line(line.number))
    })?;
    let (body, tail) = (&list[1..end], &list[end + 1..]);
    if !tail
        .chars()
        .all(|c| c.is_whitespace() || ");:,.".contains(c))
    {
        let is_title = list[..end].lines().count() == 1
            && !tail.trim_start_matches([',', ';', ')']).contains(OPENING)
            && tail.trim().contains('\n');
        let cause = format!(
            "{} follows the list; keep one list in a file",
            quoted(tail.trim())
        );
        return if is_title {
            Ok(None)
        } else {
            Err(Problem::Invalid(cause)
                .at(Place::Line(line.number + list[..end].matches('\n').count())))
        };
    }
    let separator = [(';', Separator::Semicolon), (',', Separator::Comma)]
        .iter()
        .find(|(mark, _)| body.contains(*mark))
        .map_or(Separator::Space, |found| found.1);
    let is_nested = body.trim_start().starts_with(['[', '{'])
        || body.trim_start().starts_with('(')
            && body
                .split(')')
                .next()
                .is_some_and(|first| first.contains(','));
    let mut rows = if is_nested {
        nested(body, line.number, separator)?
    } else {
        flat(body, line.number, separator)?
    };
    let name = prefix.split([':', '=']).next().unwrap_or_default().trim();
    if !is_nested && matches!(names::role(name), Role::Virial | Role::Ratio) {
        rows.insert(
            0,
            Row {
                place: Place::Line(line.number),
                cells: vec![name.to_owned()],
            },
        );
    } else if let Some(row) = rows
        .first()
        .filter(|row| !is_data(row.cell(0)) && !is_nested)
    {
        crate::parse_number(row.cell(0)).map_err(|error| error.problem().clone().at(row.place))?;
    }
    Ok(Some(Grid::new(rows, separator, "a list in brackets")))
}

/// Where a list opens in this line: at its start, or after a name and `=`.
fn opening(line: &str) -> Option<usize> {
    let open = line.find(['[', '{']).or_else(|| line.find('('))?;
    let (prefix, inside) = (
        line[..open].trim(),
        line[open + 1..].trim_start_matches([' ', '[', '{', '(', '"', '\'']),
    );
    let first = inside
        .split([',', ';', ' ', ']', '}', '"', '\''])
        .next()
        .unwrap_or_default();
    let is_named =
        prefix.ends_with(['=', ':', '(']) || prefix.ends_with("<- c") || prefix.ends_with("= c");
    let is_one_number = line[open..].starts_with('(')
        && (is_number(line.trim())
            || !line.contains(", ") && line.matches(',').count() < 2 && line.contains(')'));
    let holds_data = inside.trim().trim_matches(CLOSING).is_empty() || is_data(first);
    ((prefix.is_empty() || is_named) && !is_one_number && holds_data).then_some(open)
}

/// The position of the bracket that closes the one this text starts with.
fn closing(text: &str) -> Option<usize> {
    let mut depth = 0_usize;
    text.match_indices(|c| OPENING.contains(&c) || CLOSING.contains(&c))
        .find_map(|(at, bracket)| {
            depth = if bracket.starts_with(OPENING) {
                depth + 1
            } else {
                depth.saturating_sub(1)
            };
            (depth == 0).then_some(at)
        })
}

/// One row for each item.
fn flat(body: &str, first_line: usize, separator: Separator) -> Result<Vec<Row>, InputError> {
    let mut rows = Vec::new();
    for (number, line) in (first_line..)
        .zip(body.lines())
        .filter(|(_, line)| !line.trim().is_empty())
    {
        let place = Place::Line(number);
        if separator == Separator::Comma {
            refuse_mixed_commas(line).map_err(|problem| problem.at(place))?;
        }
        let mut cells = split(line, separator);
        cells.pop_if(|last| last.is_empty());
        Problem::check(rows.len() + cells.len(), limits::TERMS, "terms")?;
        for cell in cells {
            if cell.is_empty() {
                return Err(Problem::Invalid(
                    "the list has an empty item; write 0 for a term that vanishes".into(),
                )
                .at(place));
            }
            rows.push(Row {
                place,
                cells: vec![cell],
            });
        }
    }
    Ok(rows)
}

/// One row for each inner list, as in `{{0, 1}, {1, 4}}`.
fn nested(mut body: &str, mut number: usize, separator: Separator) -> Result<Vec<Row>, InputError> {
    let mut rows = Vec::new();
    loop {
        let item = body.trim_start_matches(|c: char| c.is_whitespace() || c == ',' || c == ';');
        number += body[..body.len() - item.len()].matches('\n').count();
        if item.is_empty() {
            return Ok(rows);
        }
        let place = Place::Line(number);
        let mixed = || {
            Problem::Invalid(format!(
                "{} is not in brackets like the items before it",
                quoted(item)
            ))
            .at(place)
        };
        let end = closing(item)
            .filter(|_| item.starts_with(OPENING))
            .ok_or_else(mixed)?;
        rows.push(Row {
            place,
            cells: split(&item[1..end].replace('\n', " "), separator),
        });
        number += item[..end].matches('\n').count();
        body = &item[end + 1..];
    }
}
