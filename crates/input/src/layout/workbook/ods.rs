//! ods workbooks. calamine would write out every repeated blank cell, and tells neither merged
//! cells nor hidden rows, so the cells are taken from the XML.

use std::collections::{HashMap, HashSet};

use calamine::{Data, Dimensions};

use super::rich::{Level, RichText};
use super::sheet::{Budget, Sheet, text};
use super::xml::{Node, Tag, walk};
use crate::error::Problem;
use crate::layout::archive::{Archive, damaged};
use crate::limits;

pub(super) fn sheets(
    archive: &Archive,
    is_picked: impl Fn(&str) -> Option<bool>,
) -> Result<Vec<Sheet>, Problem> {
    let mut reader = Reader {
        is_calculated: is_calculated(archive)?,
        ..Reader::default()
    };
    walk(archive.part("styles.xml").unwrap_or_default(), |node| {
        reader.styles.visit(&node);
        Ok(())
    })?;
    // The depth inside a note or a drawing, whose text and tables are no part of the sheet.
    let mut aside = 0_usize;
    let (mut style, mut hidden_styles) = (None, HashSet::new());
    walk(archive.part("content.xml").unwrap_or_default(), |node| {
        reader.styles.visit(&node);
        match node {
            Node::Open(name, _) if aside > 0 || ASIDES.contains(&name) => aside += 1,
            Node::Close(_) if aside > 0 => aside -= 1,
            _ if aside > 0 => {}
            Node::Open("style", tag) => style = tag.get("name"),
            Node::Open("table-properties", tag) if tag.flag("display") == Some(false) => {
                hidden_styles.extend(style.take());
            }
            Node::Open("table", tag) => {
                let name = tag.get("name").unwrap_or_default();
                let is_hidden = tag
                    .get("style-name")
                    .is_some_and(|style| hidden_styles.contains(&style));
                reader
                    .sheets
                    .push(Sheet::new(&name, is_hidden, is_picked(&name)));
                (reader.row, reader.height) = (0, 0);
                Problem::check(reader.sheets.len(), limits::COLUMNS, "sheets")?;
            }
            node => reader.visit(node)?,
        }
        Ok(())
    })?;
    Ok(reader.sheets)
}

const ASIDES: [&str; 5] = [
    "annotation",
    "frame",
    "custom-shape",
    "shapes",
    "tracked-changes",
];

/// Whether a spreadsheet program saved the file.
fn is_calculated(archive: &Archive) -> Result<bool, Problem> {
    let (mut is_inside, mut generator) = (false, String::new());
    walk(archive.part("meta.xml").unwrap_or_default(), |node| {
        match node {
            Node::Text(text) if is_inside => generator += &text.to_lowercase(),
            node => is_inside = matches!(node, Node::Open("generator", _)),
        }
        Ok(())
    })?;
    Ok(["office", "gnumeric", "calligra"]
        .iter()
        .any(|name| generator.contains(name)))
}

/// The styles that raise or lower text, or put it back on the line.
#[derive(Default)]
struct TextStyles {
    levels: HashMap<String, Level>,
    /// The style that is being defined.
    open: Option<String>,
}

impl TextStyles {
    fn visit(&mut self, node: &Node<'_>) {
        let level = match node {
            Node::Open("style", tag) => {
                self.open = tag.get("name");
                self.level(tag.get("parent-style-name"))
            }
            Node::Close("style") => return self.open = None,
            Node::Open("text-properties", tag) => tag.get("text-position").map(|position| {
                // `super 58%`, or a shift such as `-33% 58%`.
                let shift = position.split_whitespace().next().unwrap_or_default();
                match (shift, shift.trim_end_matches('%').parse().unwrap_or(0.0)) {
                    ("super", _) => Level::Raised,
                    ("sub", _) | (_, ..0.0) => Level::Lowered,
                    (_, 0.0) => Level::Line,
                    _ => Level::Raised,
                }
            }),
            _ => return,
        };
        self.levels.extend(self.open.clone().zip(level));
    }

    fn level(&self, style: Option<String>) -> Option<Level> {
        self.levels.get(&style?).copied()
    }
}

#[derive(Default)]
struct Reader {
    styles: TextStyles,
    sheets: Vec<Sheet>,
    budget: Budget,
    is_calculated: bool,
    row: u32,
    /// How often the row is repeated.
    height: u32,
    column: u32,
    cell: Option<Cell>,
}

impl Reader {
    fn visit(&mut self, node: Node<'_>) -> Result<(), Problem> {
        let Some(sheet) = self.sheets.last_mut() else {
            return Ok(());
        };
        match (node, &mut self.cell) {
            (Node::Open("table-row", tag), _) => {
                self.row = advance(self.row, self.height)?;
                self.height = tag.count("number-rows-repeated")?.unwrap_or(1);
                self.column = 0;
                if tag
                    .get("visibility")
                    .is_some_and(|state| state != "visible")
                {
                    sheet
                        .hidden_rows
                        .push(self.row..=advance(self.row, self.height - 1)?);
                }
            }
            (Node::Open("table-cell" | "covered-table-cell", tag), _) => {
                let rows = tag.count("number-rows-spanned")?.unwrap_or(1);
                let columns = tag.count("number-columns-spanned")?.unwrap_or(1);
                if rows > 1 || columns > 1 {
                    let end = (
                        advance(self.row, rows - 1)?,
                        advance(self.column, columns - 1)?,
                    );
                    sheet
                        .merged
                        .push(Dimensions::new((self.row, self.column), end));
                }
                self.cell = Some(Cell::new(&tag)?);
            }
            (Node::Close("table-cell" | "covered-table-cell"), _) => self.put_cell()?,
            (Node::Open("p" | "s" | "tab" | "line-break", _), Some(cell)) => cell.show(" "),
            (Node::Text(text), Some(cell)) => cell.show(text),
            (Node::Open("span", tag), Some(cell)) => {
                let level = self.styles.level(tag.get("style-name"));
                cell.spans.push(level.unwrap_or(cell.level()));
            }
            (Node::Close("span"), Some(cell)) => drop(cell.spans.pop()),
            _ => {}
        }
        Ok(())
    }

    fn put_cell(&mut self) -> Result<(), Problem> {
        let (Some(cell), Some(sheet)) = (self.cell.take(), self.sheets.last_mut()) else {
            return Ok(());
        };
        let columns = self.column..advance(self.column, cell.width)?;
        self.column = columns.end;
        let shown = cell.shown.plain();
        let has_result = cell.stored.is_some() || !shown.is_empty();
        let stored = cell.stored.unwrap_or(Data::String(shown));
        let is_rich = matches!(stored, Data::String(_)) && !cell.shown.is_plain();
        let text = text(&stored);
        if sheet.is_done() || text.is_empty() && !cell.is_formula {
            return Ok(());
        }
        Problem::check_cells(self.height as usize, columns.len())?;
        if text.is_empty() && has_result && self.is_calculated {
            return Ok(());
        }
        for row in self.row..advance(self.row, self.height)? {
            for at in columns.clone().map(|column| (row, column)) {
                if cell.is_formula {
                    let result = has_result.then(|| text.clone());
                    sheet.put_formula(at, result, self.is_calculated, &mut self.budget)?;
                } else if is_rich {
                    sheet.put_rich(at, &cell.shown, &mut self.budget)?;
                } else {
                    sheet.put(at, text.clone(), &mut self.budget)?;
                }
            }
        }
        Ok(())
    }
}

fn advance(from: u32, by: u32) -> Result<u32, Problem> {
    from.checked_add(by)
        .ok_or_else(|| damaged("a cell lies outside any sheet"))
}

struct Cell {
    stored: Option<Data>,
    shown: RichText,
    /// The levels of the spans that are open.
    spans: Vec<Level>,
    is_formula: bool,
    /// How often it is repeated along the row.
    width: u32,
}

impl Cell {
    fn level(&self) -> Level {
        self.spans.last().copied().unwrap_or_default()
    }

    fn show(&mut self, text: &str) {
        self.shown.push(self.level(), text);
    }

    fn new(tag: &Tag<'_>) -> Result<Self, Problem> {
        let stored = match tag.get("value-type").as_deref() {
            Some("boolean") => tag.flag("boolean-value").map(Data::Bool),
            Some("date") => tag
                .get("date-value")
                .map(|date| Data::String(date.chars().take(10).collect())),
            Some("time") => tag.get("time-value").map(Data::String),
            Some("string") => tag
                .get("string-value")
                .filter(|text| !text.is_empty())
                .map(Data::String),
            _ => tag
                .get("value")
                .map(|text| text.parse().map_or(Data::String(text), Data::Float)),
        };
        Ok(Self {
            stored,
            shown: RichText::default(),
            spans: Vec::new(),
            is_formula: tag.get("formula").is_some(),
            width: tag.count("number-columns-repeated")?.unwrap_or(1),
        })
    }
}
