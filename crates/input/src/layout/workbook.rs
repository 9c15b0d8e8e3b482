//! xlsx workbooks.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::{self, Cursor, Read};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};

use super::{Grid, Row, Separator};
use crate::decode::normalise;
use crate::error::{quoted, some_of};
use crate::number::is_number;
use crate::{InputError, Place, Problem, limits};

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

pub(super) fn read(bytes: &[u8], sheet: Option<&str>) -> Result<Grid, InputError> {
    check_unpacked_size(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(not_a_workbook)?;
    let worksheets: Vec<_> = workbook
        .sheets_metadata()
        .iter()
        .filter(|s| s.typ == SheetType::WorkSheet)
        .cloned()
        .collect();
    let mut filled = Vec::new();
    let mut cells = 0;
    for worksheet in &worksheets {
        let wanted = sheet.map_or(worksheet.visible == SheetVisible::Visible, |name| {
            name.to_lowercase() == worksheet.name.to_lowercase()
        });
        if wanted {
            let rows = rows(&mut workbook, &worksheet.name, &mut cells)?;
            if rows
                .iter()
                .flat_map(Row::filled)
                .filter(|cell| is_number(cell))
                .count()
                > 1
            {
                filled.push((&worksheet.name, rows));
            }
        }
    }
    if filled.len() > 1 {
        let choices = filled
            .iter()
            .map(|(name, _)| format!("--sheet {}", quoted(name)))
            .collect();
        return Err(Problem::Several { choices }.into());
    }
    match (filled.pop(), sheet) {
        (Some((name, rows)), _) => Ok(Grid::new(
            rows,
            Separator::Workbook,
            &format!("sheet {} of a workbook", quoted(name)),
        )),
        (None, None) => Err(Problem::Empty.into()),
        (None, Some(name)) => {
            let names: Vec<_> = worksheets.iter().map(|s| quoted(&s.name)).collect();
            Err(Problem::Invalid(format!(
                "no sheet {} holds numbers; the sheets are {}",
                quoted(name),
                some_of(&names)
            ))
            .into())
        }
    }
}

fn not_a_workbook(error: impl Display) -> Problem {
    Problem::Unreadable(format!(
        "a binary file, but not a sound xlsx workbook ({error}); save it as xlsx or CSV"
    ))
}

/// Unpacks into nothing, because the sizes that an archive states may be wrong.
fn check_unpacked_size(bytes: &[u8]) -> Result<(), Problem> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(not_a_workbook)?;
    let mut total = 0;
    for index in 0..archive.len() {
        let mut part = archive
            .by_index(index)
            .map_err(not_a_workbook)?
            .take(limits::BYTES as u64 + 1);
        total += io::copy(&mut part, &mut io::sink()).map_err(not_a_workbook)? as usize;
        Problem::check(total, limits::BYTES, "bytes in an unpacked workbook")?;
    }
    Ok(())
}

/// Reads cell by cell: a dense range would be huge if one cell lay far from the rest.
fn rows(
    workbook: &mut Workbook<'_>,
    sheet: &str,
    cells: &mut usize,
) -> Result<Vec<Row>, InputError> {
    let mut reader = workbook
        .worksheet_cells_reader(sheet)
        .map_err(not_a_workbook)?;
    let mut rows: BTreeMap<u32, Vec<String>> = BTreeMap::new();
    let mut bytes = 0;
    while let Some(cell) = reader.next_cell().map_err(not_a_workbook)? {
        let (text, (row, column)) = (text(cell.get_value()), cell.get_position());
        if text.is_empty() {
            continue;
        }
        let (row, column) = (rows.entry(row).or_default(), column as usize);
        *cells += (column + 1).saturating_sub(row.len());
        bytes += text.len();
        Problem::check(*cells, limits::CELLS, "cells in a file")?;
        Problem::check(bytes, limits::BYTES, "bytes in an unpacked workbook")?;
        row.resize(row.len().max(column + 1), String::new());
        row[column] = text;
    }
    let rows = rows.into_iter().map(|(row, cells)| Row {
        place: Place::Row(row as usize + 1),
        cells,
    });
    Ok(rows
        .filter(|row| {
            !row.filled()
                .next()
                .is_some_and(|first| first.starts_with("# "))
        })
        .collect())
}

fn text(cell: &DataRef<'_>) -> String {
    match cell {
        DataRef::Int(value) => value.to_string(),
        DataRef::Float(value) => number(*value),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            normalise(text).trim().to_owned()
        }
        DataRef::SharedString(text) => normalise(text).trim().to_owned(),
        DataRef::Bool(value) => value.to_string(),
        DataRef::DateTime(date) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02}")
        }
        DataRef::Error(error) => error.to_string(),
        DataRef::Empty => String::new(),
    }
}

fn number(value: f64) -> String {
    let text = value.to_string();
    if value.abs() >= 1e15 {
        // Spelled as a spreadsheet shows it, so that the series reader warns of lost digits.
        format!("{value:E}").replace('E', "E+")
    } else if text
        .split_once('.')
        .is_some_and(|(_, decimals)| decimals.len() == 3)
    {
        // A fourth decimal keeps 68.538 from looking like thousands.
        text + "0"
    } else {
        text
    }
}
