//! From a file of any layout to rows of cells.

mod bracketed;
mod delimited;
mod json;
mod latex;
mod lines;
mod workbook;

use crate::decode::decode;
use crate::{DecimalMark, InputError, Place, Problem, Source, limits};

/// What divides one cell from the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Separator {
    Ampersand,
    Tab,
    Semicolon,
    Bar,
    Comma,
    /// `B2 = 4` or `2: 4`.
    Assignment,
    Space,
    /// One cell a line.
    None,
    Json,
    Workbook,
}

#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub(crate) place: Place,
    pub(crate) cells: Vec<String>,
}

impl Row {
    /// A cell, blank where the row is short.
    pub(crate) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub(crate) fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells
            .iter()
            .map(String::as_str)
            .filter(|cell| !cell.is_empty())
    }

    /// The number of cells up to the last one that is not blank.
    pub(crate) fn width(&self) -> usize {
        self.cells
            .iter()
            .rposition(|cell| !cell.is_empty())
            .map_or(0, |last| last + 1)
    }
}

/// The cells of a file, before any has a meaning.
#[derive(Debug)]
pub(crate) struct Grid {
    pub(crate) rows: Vec<Row>,
    pub(crate) separator: Separator,
    /// The layout in words.
    pub(crate) layout: String,
    /// The comments at the top.
    pub(crate) comments: Vec<String>,
}

impl Grid {
    fn new(rows: Vec<Row>, separator: Separator, layout: &str) -> Self {
        Self {
            rows,
            separator,
            layout: layout.to_owned(),
            comments: Vec::new(),
        }
    }
}

/// What the user said about the layout.
#[derive(Clone, Debug, Default)]
pub(crate) struct Hints {
    pub(crate) decimal: Option<DecimalMark>,
    pub(crate) sheet: Option<String>,
}

pub(crate) fn read(source: &Source, hints: &Hints) -> Result<Grid, InputError> {
    let bytes = source.bytes()?;
    if bytes.starts_with(b"PK\x03\x04") {
        return workbook::read(bytes, hints.sheet.as_deref());
    }
    if hints.sheet.is_some() {
        return Err(
            Problem::Invalid("--sheet is for xlsx workbooks, and this is not one".into()).into(),
        );
    }
    let (text, encoding) = decode(bytes)?;
    check_size(&text)?;
    let lines = lines::Lines::of(&text);
    let mut grid = if let Some(grid) = json::read(&lines)? {
        grid
    } else if let Some(grid) = latex::read(&lines) {
        grid
    } else if let Some(grid) = bracketed::read(&lines)? {
        grid
    } else {
        delimited::read(&lines, hints.decimal)?
    };
    grid.rows
        .retain(|row| row.width() > 0 || grid.separator == Separator::Json);
    grid.comments = lines
        .preamble
        .iter()
        .map(|line| line.text.to_owned())
        .collect();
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

/// A cell without the spaces and quotes around it.
fn tidy(cell: &str) -> String {
    let cell = cell.trim();
    let unquoted = ['"', '\'']
        .iter()
        .find_map(|&quote| cell.strip_prefix(quote)?.strip_suffix(quote));
    unquoted.unwrap_or(cell).trim().to_owned()
}
