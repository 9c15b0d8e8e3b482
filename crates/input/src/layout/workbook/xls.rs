//! xls workbooks, of Excel 95 to 2003.

use std::collections::{HashMap, HashSet};
use std::io::{Cursor, Read};
use std::panic::catch_unwind;

use calamine::{Data, Reader, SheetType, SheetVisible, Xls, XlsError, XlsOptions};

use super::biff::{END, Fonts, Runs, records, word};
use super::sheet::{Budget, Position, Sheet, text};
use crate::error::Problem;
use crate::layout::archive::damaged;
use crate::limits;

// The types of record, from [MS-XLS] 2.3.
const FORMULA: u16 = 0x0006;
const SHEET: u16 = 0x0085;
const MERGED: u16 = 0x00e5;
const ROW: u16 = 0x0208;
const BEGINNING: u16 = 0x0809;

pub(super) fn sheets(
    bytes: &[u8],
    is_picked: impl Fn(&str) -> Option<bool>,
) -> Result<Vec<Sheet>, Problem> {
    let stream = stream(bytes).map_err(damaged)?;
    let fonts = Fonts::of(&stream);
    let outlines = outlines(&stream, &fonts)?;
    let mut options = XlsOptions::default();
    options.max_cells = limits::CELLS;
    // calamine reads past the end of some damaged texts.
    let opened = catch_unwind(|| Xls::new_with_options(Cursor::new(bytes), options));
    let mut workbook = opened
        .map_err(|_| damaged("a record is cut short"))?
        .map_err(|error| match error {
            XlsError::CellLimitExceeded { max, .. } => Problem::Limit {
                what: "cells in a file, with the blank ones between them",
                limit: max,
            },
            error => damaged(error),
        })?;
    let (mut sheets, mut budget) = (Vec::new(), Budget::default());
    for (about, outline) in workbook.sheets_metadata().to_vec().iter().zip(outlines) {
        if about.typ != SheetType::WorkSheet {
            continue;
        }
        let (name, is_hidden) = (&about.name, about.visible != SheetVisible::Visible);
        let mut sheet = Sheet::new(name, is_hidden, is_picked(name));
        let range = workbook.worksheet_range(name).map_err(damaged)?;
        let result = |at: Position| range.get_value(at).map(text).unwrap_or_default();
        // Scripts store an empty text as the result of every formula.
        let is_calculated = outline.formulas.iter().any(|at| !result(*at).is_empty());
        let corner = range.start().unwrap_or_default();
        for (row, column, value) in range.cells() {
            let at = (corner.0 + row as u32, corner.1 + column as u32);
            if sheet.is_done() {
                break;
            } else if outline.formulas.contains(&at) {
                let result = (*value != Data::Empty).then(|| text(value));
                sheet.put_formula(at, result, is_calculated, &mut budget)?;
            } else if let (Data::String(plain), Some(runs)) = (value, outline.runs.get(&at)) {
                sheet.put_rich(at, &fonts.rich(plain, runs), &mut budget)?;
            } else {
                sheet.put(at, text(value), &mut budget)?;
            }
        }
        sheet.merged = workbook.merge_cells_by_sheet_name(name).map_err(damaged)?;
        sheet.hidden_rows = outline.hidden_rows.iter().map(|&row| row..=row).collect();
        sheets.push(sheet);
    }
    Ok(sheets)
}

fn stream(bytes: &[u8]) -> std::io::Result<Vec<u8>> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes))?;
    let name = if file.is_stream("Book") && !file.is_stream("Workbook") {
        "Book"
    } else {
        "Workbook"
    };
    let mut stream = Vec::new();
    file.open_stream(name)?
        .take(limits::BYTES as u64)
        .read_to_end(&mut stream)?;
    Ok(stream)
}

/// What calamine does not tell of a sheet.
#[derive(Default)]
struct Outline {
    formulas: HashSet<Position>,
    hidden_rows: Vec<u32>,
    runs: HashMap<Position, Runs>,
}

fn outlines(stream: &[u8], fonts: &Fonts) -> Result<Vec<Outline>, Problem> {
    let globals = records(stream).take_while(|(kind, _)| *kind != END);
    let (mut outlines, mut bytes) = (Vec::new(), 0);
    for (_, data) in globals.filter(|(kind, _)| *kind == SHEET) {
        let start = (word(data, 0) | word(data, 2) << 16) as usize;
        let (mut outline, mut depth) = (Outline::default(), 0);
        for (kind, data) in records(stream.get(start..).unwrap_or_default()) {
            bytes += data.len() + 4;
            match kind {
                BEGINNING => depth += 1,
                END => depth -= 1,
                MERGED if data.len() < 2 + 8 * word(data, 0) as usize => {
                    return Err(damaged("the list of merged cells is cut short"));
                }
                FORMULA => drop(outline.formulas.insert((word(data, 0), word(data, 2)))),
                ROW if word(data, 12) & 0x20 != 0 => outline.hidden_rows.push(word(data, 0)),
                _ => {
                    let at = (word(data, 0), word(data, 2));
                    outline.runs.extend(Some(at).zip(fonts.runs(kind, data)));
                }
            }
            if depth <= 0 {
                break;
            }
        }
        if depth != 0 || bytes > stream.len() {
            return Err(damaged("a sheet is cut short, or runs into another"));
        }
        outlines.push(outline);
    }
    Ok(outlines)
}
