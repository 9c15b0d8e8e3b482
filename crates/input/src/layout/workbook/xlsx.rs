//! xlsx workbooks.

use std::collections::HashMap;
use std::io::Cursor;
use std::ops::RangeInclusive;
use std::rc::Rc;

use calamine::{Data, Reader, SheetType, SheetVisible, Xlsx};

use super::rich::{Level, RichText};
use super::sheet::{Budget, Position, Sheet, text};
use super::xml::{Node, walk};
use crate::error::Problem;
use crate::layout::archive::{Archive, damaged};

pub(super) fn sheets(
    bytes: &[u8],
    archive: &Archive,
    is_picked: impl Fn(&str) -> Option<bool>,
) -> Result<Vec<Sheet>, Problem> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let outline = Outline::of(archive)?;
    let shared = shared_strings(archive.part("sharedStrings.xml").unwrap_or_default())?;
    let (mut sheets, mut budget) = (Vec::new(), Budget::default());
    for about in workbook.sheets_metadata().to_vec() {
        if about.typ != SheetType::WorkSheet {
            continue;
        }
        let (name, is_hidden) = (&about.name, about.visible != SheetVisible::Visible);
        let mut sheet = Sheet::new(name, is_hidden, is_picked(name));
        let part = outline.paths.get(name).and_then(|path| archive.part(path));
        let part = part.filter(|_| !sheet.is_done()).unwrap_or_default();
        let rich = rich_cells(part, &shared)?;
        let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
        while !sheet.is_done()
            && let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)?
        {
            let value = Data::from(cell.value);
            if cell.formula.is_some() {
                let result = (value != Data::Empty).then(|| text(&value));
                sheet.put_formula(cell.pos, result, outline.is_calculated, &mut budget)?;
            } else if let Some(rich) = rich.get(&cell.pos) {
                sheet.put_rich(cell.pos, rich, &mut budget)?;
            } else {
                sheet.put(cell.pos, text(&value), &mut budget)?;
            }
        }
        drop(reader);
        if !sheet.is_done() && sheet.numbers() > 1 {
            sheet.merged = workbook.merge_cells_by_sheet_name(name).map_err(damaged)?;
            sheet.hidden_rows = hidden_rows(part)?;
        }
        sheets.push(sheet);
    }
    Ok(sheets)
}

/// What calamine does not tell of a workbook.
struct Outline {
    /// Scripts ask for a calculation on loading; a program that has calculated does not.
    is_calculated: bool,
    /// The part that holds each sheet.
    paths: HashMap<String, String>,
}

impl Outline {
    fn of(archive: &Archive) -> Result<Self, Problem> {
        let (mut is_calculated, mut paths, mut targets) = (true, HashMap::new(), HashMap::new());
        for part in ["workbook.xml.rels", "workbook.xml"] {
            walk(archive.part(part).unwrap_or_default(), |node| {
                match node {
                    Node::Open("Relationship", tag) => {
                        targets.extend(tag.get("Id").zip(tag.get("Target")));
                    }
                    Node::Open("sheet", tag) => {
                        let target = tag.get("id").and_then(|id| targets.remove(&id));
                        let path = target.map(|path| path.trim_start_matches('/').to_owned());
                        paths.extend(tag.get("name").zip(path));
                    }
                    Node::Open("calcPr", tag) => {
                        is_calculated = tag.flag("fullCalcOnLoad") != Some(true)
                            && tag.flag("calcOnSave") != Some(false);
                    }
                    _ => {}
                }
                Ok(())
            })?;
        }
        Ok(Self {
            is_calculated,
            paths,
        })
    }
}

fn hidden_rows(xml: &[u8]) -> Result<Vec<RangeInclusive<u32>>, Problem> {
    let (mut hidden, mut row) = (Vec::new(), 0_u32);
    walk(xml, |node| {
        if let Node::Open("row", tag) = node {
            row = tag.count("r")?.unwrap_or(row.saturating_add(1));
            if tag.flag("hidden") == Some(true) {
                hidden.push(row - 1..=row - 1);
            }
        }
        Ok(())
    })?;
    Ok(hidden)
}

/// Gathers the runs of one string after another.
#[derive(Default)]
struct Runs {
    text: RichText,
    level: Level,
    is_in_text: bool,
    is_in_pronunciation: bool,
}

impl Runs {
    fn visit(&mut self, node: Node<'_>) {
        match node {
            Node::Open("vertAlign", tag) => {
                self.level = match tag.get("val").as_deref() {
                    Some("superscript") => Level::Raised,
                    Some("subscript") => Level::Lowered,
                    _ => Level::Line,
                };
            }
            Node::Close("r") => self.level = Level::Line,
            Node::Open("rPh", _) => self.is_in_pronunciation = true,
            Node::Close("rPh") => self.is_in_pronunciation = false,
            Node::Open("t", _) => self.is_in_text = !self.is_in_pronunciation,
            Node::Close("t") => self.is_in_text = false,
            Node::Text(text) if self.is_in_text => self.text.push(self.level, text),
            _ => {}
        }
    }

    /// The string that has ended, if any of it is raised or lowered.
    fn take(&mut self) -> Option<Rc<RichText>> {
        let text = std::mem::take(self).text;
        (!text.is_plain()).then(|| text.into())
    }
}

/// The shared strings with raised or lowered text, by their numbers.
fn shared_strings(xml: &[u8]) -> Result<HashMap<usize, Rc<RichText>>, Problem> {
    let (mut strings, mut runs, mut count) = (HashMap::new(), Runs::default(), 0);
    walk(xml, |node| {
        match node {
            Node::Close("si") => {
                strings.extend(Some(count).zip(runs.take()));
                count += 1;
            }
            node => runs.visit(node),
        }
        Ok(())
    })?;
    Ok(strings)
}

/// The cells of a sheet with raised or lowered text, which calamine puts on the line.
fn rich_cells(
    xml: &[u8],
    shared: &HashMap<usize, Rc<RichText>>,
) -> Result<HashMap<Position, Rc<RichText>>, Problem> {
    let (mut cells, mut runs) = (HashMap::new(), Runs::default());
    let (mut at, mut next): (Position, Position) = Default::default();
    let mut is_shared = false;
    walk(xml, |node| {
        match node {
            Node::Open("row", tag) => next.0 = tag.count("r")?.map_or(next.0, |row| row - 1),
            Node::Close("row") => next = (next.0.saturating_add(1), 0),
            Node::Open("c", tag) => {
                at = tag
                    .get("r")
                    .and_then(|name| position(&name))
                    .unwrap_or(next);
                next.1 = at.1.saturating_add(1);
                is_shared = tag.get("t").is_some_and(|kind| kind == "s");
            }
            Node::Text(text) if is_shared => {
                let rich = text.trim().parse().ok().and_then(|n| shared.get(&n));
                cells.extend(Some(at).zip(rich.cloned()));
            }
            Node::Close("c") => {
                cells.extend(Some(at).zip(runs.take()));
                is_shared = false;
            }
            node => runs.visit(node),
        }
        Ok(())
    })?;
    Ok(cells)
}

/// The position of a cell such as `B3`.
fn position(name: &str) -> Option<Position> {
    let (letters, row) = name.split_at(name.find(|c: char| c.is_ascii_digit())?);
    let column = letters.chars().try_fold(0_u32, |column, letter| {
        column
            .checked_mul(26)?
            .checked_add(letter.to_digit(36)? - 9)
    })?;
    Some((
        row.parse::<u32>().ok()?.checked_sub(1)?,
        column.checked_sub(1)?,
    ))
}
