//! Reads the tables and sentences of a committed Markdown page.

use std::fs;

pub(crate) struct Page(String);

/// The cells of a Markdown table, without emphasis.
pub(crate) struct Table {
    header: Vec<String>,
    rows: Vec<Vec<String>>,
}

/// The number that a cell or a phrase starts with.
#[track_caller]
pub(crate) fn number(text: &str) -> f64 {
    let word = text.split([' ', '(', ',', ';']).next().unwrap_or_default();
    let parsed = word.trim_end_matches(['.', '†']).replace('−', "-").parse();
    parsed.unwrap_or_else(|_| panic!("{text:?} starts with no number"))
}

fn cells(line: &str) -> Vec<String> {
    let inner = line[1..line.len() - 1].split('|');
    inner.map(|cell| cell.trim().replace("**", "")).collect()
}

impl Page {
    /// The page at this path from the root of the checkout.
    pub(crate) fn read(path: &str) -> Self {
        Self(fs::read_to_string(xtask::workspace_root().join(path)).unwrap())
    }

    /// The tables that have this column.
    pub(crate) fn tables(&self, column: &str) -> Vec<Table> {
        let lines = Vec::from_iter(self.0.lines());
        let blocks = lines.split(|line| !line.starts_with('|'));
        let tables = blocks.filter(|block| block.len() > 2).map(|block| Table {
            header: cells(block[0]),
            rows: block[2..].iter().copied().map(cells).collect(),
        });
        let has_it = |table: &Table| table.header.iter().any(|name| name == column);
        tables.filter(has_it).collect()
    }

    /// The first table that has this column.
    #[track_caller]
    pub(crate) fn table(&self, column: &str) -> Table {
        let first = self.tables(column).into_iter().next();
        first.unwrap_or_else(|| panic!("no table has the column {column:?}"))
    }

    /// The text after the first `phrase`, with its lines joined.
    #[track_caller]
    fn after(&self, phrase: &str) -> String {
        let text = Vec::from_iter(self.0.split_whitespace()).join(" ");
        let parts = text.split_once(phrase);
        let (_, rest) = parts.unwrap_or_else(|| panic!("the page does not say {phrase:?}"));
        rest.trim_start().to_owned()
    }

    #[track_caller]
    pub(crate) fn assert_says(&self, phrase: &str) {
        self.after(phrase);
    }

    #[track_caller]
    pub(crate) fn number_after(&self, phrase: &str) -> f64 {
        number(&self.after(phrase))
    }
}

impl Table {
    #[track_caller]
    pub(crate) fn column(&self, name: &str) -> Vec<&str> {
        let index = self.header.iter().position(|known| known == name);
        let index = index.unwrap_or_else(|| panic!("no column {name:?} in {:?}", self.header));
        self.rows.iter().map(|row| row[index].as_str()).collect()
    }

    #[track_caller]
    pub(crate) fn numbers(&self, column: &str) -> Vec<f64> {
        self.column(column).into_iter().map(number).collect()
    }

    /// The cell of the first row that starts with `label`.
    #[track_caller]
    pub(crate) fn cell(&self, label: &str, column: &str) -> &str {
        let index = self.rows.iter().position(|row| row[0] == label);
        self.column(column)[index.unwrap_or_else(|| panic!("no row {label:?}"))]
    }

    #[track_caller]
    pub(crate) fn number(&self, label: &str, column: &str) -> f64 {
        number(self.cell(label, column))
    }
}
