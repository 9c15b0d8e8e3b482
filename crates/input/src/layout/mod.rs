//! From a file of any layout to rows of cells.

mod archive;
mod binary;
mod bracketed;
mod complex_pairs;
mod declaration;
mod delimited;
mod json;
mod latex;
mod lines;
mod log;
mod matlab;
mod numpy;
mod oeis;
pub(crate) mod prompt;
mod split;
mod workbook;

use crate::decode::decode;
use crate::error::{InputError, Problem};
use crate::grid::Grid;
use crate::ledger::Ledger;
use crate::limits;
use crate::number::DecimalMark;
use crate::separator::Separator;
use crate::source::Source;

/// What the user said about the layout.
#[derive(Clone, Debug, Default)]
pub(crate) struct Hints {
    pub(crate) decimal: Option<DecimalMark>,
    pub(crate) sheet: Option<String>,
    /// Whether `(0.5,0.25)` may be one number. In a reference table it is a point.
    pub(crate) may_be_complex: bool,
}

/// The decoded text of a source, unless it is not text, or is JSON, whose strings may look like
/// any formula.
pub(crate) fn free_text(source: &Source) -> Option<String> {
    let (text, _) = decode(source.bytes().ok()?).ok()?;
    let is_json =
        text.contains('"') && check_size(&text).is_ok() && json::has_keys(&lines::Lines::of(&text));
    (!is_json).then_some(text)
}

pub(crate) fn read(source: &Source, hints: &Hints) -> Result<Grid, InputError> {
    let bytes = source.bytes()?;
    if let Some(grid) = binary::read(bytes, hints.sheet.as_deref())? {
        return Ok(grid);
    }
    let (text, encoding) = decode(bytes)?;
    check_size(&text)?;
    prompt::check_wrapping(&text)?;
    let mut ledger = Ledger::default();
    let text = matlab::plain(&text, &mut ledger)?;
    let complex = hints
        .may_be_complex
        .then(|| complex_pairs::joined(&text))
        .flatten();
    let lines = lines::Lines::of(complex.as_ref().unwrap_or(&text));
    if let Some(grid) = oeis::read(&text)? {
        return Ok(grid);
    }
    let mut grid = if json::has_keys(&lines) {
        json::read(&lines, bytes)?
    } else if let Some(grid) = latex::read(&lines) {
        grid
    } else if let Some(grid) = bracketed::read(&lines)? {
        grid
    } else if let Some(grid) = log::read(&lines) {
        grid
    } else {
        delimited::read(&lines, hints.decimal)?
    };
    grid.rows
        .retain(|row| row.width() > 0 || grid.separator == Separator::Json);
    let preamble = lines.preamble.iter().map(|line| line.text.to_owned());
    grid.comments.extend(preamble);
    grid.ledger.absorb(lines.ledger);
    grid.ledger.absorb(ledger);
    if complex.is_some() {
        grid.layout += ", with complex numbers as (re,im)";
    }
    if let Some(encoding) = encoding {
        grid.layout += &format!(", in {encoding}");
    }
    Ok(grid)
}

/// Counts lines and cells without making them.
fn check_size(text: &str) -> Result<(), Problem> {
    let (mut lines, mut cells, mut previous) = (0, 0, b' ');
    let longest = text
        .as_bytes()
        .split(|byte| b" \n,;\t&|".contains(byte))
        .map(<[u8]>::len)
        .max();
    Problem::check(
        longest.unwrap_or(0),
        limits::DIGITS,
        "characters in a number",
    )?;
    for byte in text.bytes() {
        lines += usize::from(byte == b'\n');
        let ends_word = byte == b' ' && !matches!(previous, b' ' | b',' | b';');
        cells += usize::from(
            ends_word || matches!(byte, b',' | b';' | b'\t' | b'&' | b'|' | b'=' | b':'),
        );
        previous = byte;
    }
    Problem::check(lines, limits::LINES, "lines in a file")?;
    Problem::check(cells, limits::CELLS, "cells in a file")
}
