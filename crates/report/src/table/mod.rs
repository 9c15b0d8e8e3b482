//! One table, five formats.

mod cell;
mod latex;

pub use cell::Cell;
use unicode_width::UnicodeWidthStr;

use crate::escape;

/// Rows under a header. Every format shows the same digits, and columns of numbers align right.
///
/// ```
/// use resum_report::{Table, row};
///
/// let mut table = Table::new(["method", "order"]);
/// table.push(row!["factor", 10_usize]);
/// assert_eq!(table.text(), "method  order\n------  -----\nfactor     10\n");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Table {
    caption: Option<String>,
    header: Vec<Cell>,
    rows: Vec<Vec<Cell>>,
}

impl Table {
    /// An empty table with these column names.
    pub fn new(header: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        Self {
            header: header.into_iter().map(Cell::text).collect(),
            ..Self::default()
        }
    }

    /// A line that says what the table holds. CSV leaves it out.
    #[must_use]
    pub fn caption(mut self, caption: impl AsRef<str>) -> Self {
        self.caption = Some(escape::terminal(caption.as_ref()));
        self
    }

    /// Adds a row. A short one is filled with blanks; a long one widens the table.
    pub fn push(&mut self, row: impl IntoIterator<Item = impl Into<Cell>>) {
        let mut row: Vec<Cell> = row.into_iter().map(Into::into).collect();
        if row.len() > self.header.len() {
            for earlier in self.rows.iter_mut().chain([&mut self.header]) {
                earlier.resize(row.len(), Cell::empty());
            }
        }
        row.resize(self.header.len(), Cell::empty());
        self.rows.push(row);
    }

    /// Whether there are no rows.
    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// Aligned columns for a terminal.
    pub fn text(&self) -> String {
        let right = self.right_aligned();
        let widths: Vec<usize> = (0..self.header.len())
            .map(|at| self.lines().map(|row| row[at].content.width()).max())
            .map(Option::unwrap_or_default)
            .collect();
        let rule: Vec<Cell> = widths.iter().map(|&n| "-".repeat(n).into()).collect();
        let mut out = self.caption_as(|caption| format!("{caption}\n"));
        for row in [&self.header, &rule].into_iter().chain(&self.rows) {
            let line = joined(row, "  ", |at, Cell { content, .. }| {
                let padding = " ".repeat(widths[at].saturating_sub(content.width()));
                if right[at] {
                    padding + content
                } else {
                    format!("{content}{padding}")
                }
            });
            out += line.trim_end();
            out.push('\n');
        }
        out
    }

    /// A GitHub-flavoured Markdown table.
    pub fn markdown(&self) -> String {
        let right = self.right_aligned();
        let line = |row: &Vec<Cell>| {
            let cells = joined(row, " | ", |_, cell| {
                emphasised(cell, escape::markdown(&cell.content), "**", "**")
            });
            format!("| {cells} |\n")
        };
        let rule = joined(&self.header, "|", |at, _| {
            if right[at] { "--:" } else { "---" }.to_owned()
        });
        let caption = self.caption_as(|text| format!("*{}*\n\n", escape::markdown(text.trim())));
        let body: String = self.rows.iter().map(line).collect();
        format!("{caption}{}|{rule}|\n{body}", line(&self.header))
    }

    /// Comma-separated values. Text that a spreadsheet would run gets a leading apostrophe.
    pub fn csv(&self) -> String {
        let mut writer = csv::Writer::from_writer(Vec::new());
        for row in self.lines() {
            let fields = row.iter().map(|cell| match cell.numeric {
                true => cell.content.clone(),
                false => escape::spreadsheet(&cell.content),
            });
            // Rows are of one length and the target is memory, so this cannot fail.
            writer.write_record(fields).ok();
        }
        String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
    }

    /// An HTML `table` element. Cells of numeric columns have the class `n`.
    pub fn html(&self) -> String {
        let right = self.right_aligned();
        let line = |row: &Vec<Cell>, tag: &str| {
            let cells = joined(row, "", |at, cell| {
                let class = if right[at] { " class=\"n\"" } else { "" };
                let content = emphasised(cell, escape::html(&cell.content), "<b>", "</b>");
                format!("<{tag}{class}>{content}</{tag}>")
            });
            format!("<tr>{cells}</tr>\n")
        };
        let caption =
            self.caption_as(|text| format!("<caption>{}</caption>\n", escape::html(text)));
        let header = line(&self.header, "th");
        let body: String = self.rows.iter().map(|row| line(row, "td")).collect();
        format!("<table>\n{caption}<thead>\n{header}</thead>\n<tbody>\n{body}</tbody>\n</table>\n")
    }

    fn lines(&self) -> impl Iterator<Item = &Vec<Cell>> {
        [&self.header].into_iter().chain(&self.rows)
    }

    fn caption_as(&self, write: impl Fn(&str) -> String) -> String {
        self.caption.as_deref().map(write).unwrap_or_default()
    }

    /// For each column, whether at least half of its entries are numbers.
    fn right_aligned(&self) -> Vec<bool> {
        let mostly_numbers = |at: usize| {
            let cells = || self.rows.iter().map(|row| &row[at]);
            let numbers = cells().filter(|cell| cell.numeric).count();
            numbers > 0 && 2 * numbers >= cells().filter(|cell| !cell.content.is_empty()).count()
        };
        (0..self.header.len()).map(mostly_numbers).collect()
    }
}

fn joined(row: &[Cell], separator: &str, write: impl Fn(usize, &Cell) -> String) -> String {
    let cells = row.iter().enumerate().map(|(at, cell)| write(at, cell));
    cells.collect::<Vec<_>>().join(separator)
}

fn emphasised(cell: &Cell, content: String, open: &str, close: &str) -> String {
    if cell.strong {
        format!("{open}{content}{close}")
    } else {
        content
    }
}
