//! Workbooks: picks the sheet to read.

mod biff;
mod ods;
mod rich;
mod sheet;
mod xls;
mod xlsx;
mod xml;

use super::archive::Archive;
use crate::error::{InputError, Problem, quoted, some_of};
use crate::grid::Grid;
use crate::separator::Separator;
use sheet::Sheet;

pub(super) enum Format<'a> {
    Xlsx(&'a [u8], &'a Archive),
    Xls(&'a [u8]),
    Ods(&'a Archive),
}

pub(super) fn read(format: Format<'_>, wanted: Option<&str>) -> Result<Grid, InputError> {
    let is_picked = |name: &str| wanted.map(|w| w.to_lowercase() == name.to_lowercase());
    let sheets = match format {
        Format::Xlsx(bytes, archive) => xlsx::sheets(bytes, archive, is_picked)?,
        Format::Xls(bytes) => xls::sheets(bytes, is_picked)?,
        Format::Ods(archive) => ods::sheets(archive, is_picked)?,
    };
    let names: Vec<_> = sheets.iter().map(|sheet| quoted(&sheet.name)).collect();
    let (mut filled, passed_over): (Vec<_>, Vec<_>) = sheets
        .into_iter()
        .filter(|sheet| sheet.numbers() > 0)
        .partition(|sheet| sheet.numbers() > 1 && (wanted.is_some() || !sheet.is_hidden));
    let options = |sheets: &[Sheet]| -> Vec<_> {
        let option = |sheet: &Sheet| format!("--sheet {}", quoted(&sheet.name));
        sheets.iter().map(option).collect()
    };
    if filled.len() > 1 {
        let choices = options(&filled);
        return Err(Problem::Several { choices }.into());
    }
    let Some(sheet) = filled.pop() else {
        return Err(match wanted {
            Some(name) => Problem::Invalid(format!(
                "no sheet {} holds numbers; the sheets are {}",
                quoted(name),
                some_of(&names)
            )),
            None if passed_over.iter().any(|sheet| sheet.is_hidden) => Problem::Invalid(format!(
                "no visible sheet holds a series; pick a hidden one with {}",
                some_of(&options(&passed_over))
            )),
            None => Problem::Empty,
        }
        .into());
    };
    let layout = format!("sheet {} of a workbook", quoted(&sheet.name));
    let mut grid = Grid::new(Vec::new(), Separator::Workbook, &layout);
    grid.rows = sheet.into_rows(&mut grid.ledger)?;
    for sheet in passed_over {
        let hidden = if sheet.is_hidden { "hidden " } else { "" };
        grid.ledger
            .leave_out(format_args!("the {hidden}sheet {}", quoted(&sheet.name)));
    }
    Ok(grid)
}
