//! Rows of cells sorted into a title, a header and data.

use crate::error::{quoted, some_of};
use crate::layout::{Grid, Row, Separator};
use crate::names::{self, Role};
use crate::number::{Notation, is_data, is_missing, is_number, not_usable};
use crate::{DecimalMark, InputError, Place, Problem};

pub(crate) struct Table {
    /// The names of the columns; none if there is no header.
    pub(crate) headings: Vec<String>,
    pub(crate) rows: Vec<Row>,
    /// What stood above the data and was skipped.
    pub(crate) titles: Vec<Row>,
    pub(crate) separator: Separator,
    /// How the file was understood, so far.
    pub(crate) notes: Vec<String>,
}

fn starts_data(row: &Row) -> bool {
    let mut cells = row.filled();
    let Some(first) = cells.next() else {
        return true;
    };
    let words = row.filled().filter(|cell| !is_data(cell)).count();
    let is_sentence = !is_number(first) && words > 0;
    is_data(first) && !is_sentence
        || names::label(first).is_some() && cells.next().is_some_and(is_data)
        || is_data(first) && row.filled().skip(1).any(is_number)
}

/// How many columns a row names, if it can be a header.
fn known_names(row: &Row) -> usize {
    let is_known = |cell: &&str| {
        names::role(cell) != Role::Other
            || names::label(cell).is_some()
            || names::condition(cell).is_some()
    };
    if row
        .filled()
        .any(|cell| is_data(cell) && names::role(cell) == Role::Other)
    {
        0
    } else {
        row.filled().filter(is_known).count()
    }
}

impl Table {
    pub(crate) fn new(grid: Grid) -> Result<Self, InputError> {
        let Grid {
            mut rows,
            separator,
            layout,
        } = grid;
        // Margins, as a Markdown table or a block in the middle of a sheet has.
        let is_content = |row: &&Row| row.filled().any(is_number);
        let margin = rows
            .iter()
            .filter(is_content)
            .filter_map(|row| row.cells.iter().position(|cell| !cell.is_empty()))
            .min()
            .unwrap_or(0);
        let margin = if separator == Separator::Comma && rows.len() == 1 {
            0
        } else {
            margin
        };
        let header = find_header(&rows);
        let margin = header.map_or(margin, |h| {
            margin.min(
                rows[h]
                    .cells
                    .iter()
                    .take_while(|cell| cell.is_empty())
                    .count(),
            )
        });
        let start = match header {
            Some(header) => header + 1,
            None => rows
                .iter()
                .position(starts_data)
                .ok_or_else(|| no_data(&rows))?,
        };
        let mut data = rows.split_off(start);
        let width = data.iter().map(Row::width).max().unwrap_or(0);
        let unknown_header = rows.last().is_some_and(|row| {
            width > margin + 1
                && row.width() == width
                && data.len() > 1
                && !row.filled().any(is_data)
        });
        let mut header = if header.is_some() || unknown_header {
            rows.pop()
        } else {
            None
        };
        for row in header.iter_mut().chain(&mut data) {
            row.cells.drain(..margin.min(row.cells.len()));
        }
        let mut table = Self {
            headings: header.map_or_else(Vec::new, |row| row.cells),
            rows: data,
            titles: rows,
            separator,
            notes: vec![layout],
        };
        table.skip_text();
        table.check_widths()?;
        if table.rows.is_empty() {
            Err(Problem::Empty.into())
        } else {
            Ok(table)
        }
    }

    /// Skips a row of units, repeated headers, and remarks or a total below a table.
    fn skip_text(&mut self) {
        let mut skipped: Vec<Place> = self.titles.iter().map(|row| row.place).collect();
        let has_columns = self.headings.len() > 1
            || self
                .rows
                .iter()
                .take(2)
                .filter(|row| row.width() > 1)
                .count()
                == 2;
        let is_text =
            |row: &Row| row.width() > 0 && !row.filled().any(|cell| is_data(cell) && cell != "-");
        let is_unit =
            |row: &Row| is_text(row) && (has_columns || row.cell(0).starts_with(['[', '(']));
        if !self.headings.is_empty() && self.rows.first().is_some_and(is_unit) {
            skipped.push(self.rows.remove(0).place);
        }
        self.rows
            .retain(|row| row.cells != self.headings || row.cells.is_empty());
        let is_total = |row: &Row| {
            row.filled()
                .next()
                .is_some_and(|first| ["total", "sum"].contains(&names::key(first).as_str()))
        };
        let is_ellipsis = |row: &Row| row.filled().all(|cell| ["...", "…"].contains(&cell));
        while let Some(row) = self
            .rows
            .pop_if(|row| is_ellipsis(row) || has_columns && (is_text(row) || is_total(row)))
        {
            skipped.push(row.place);
        }
        if !skipped.is_empty() {
            let places: Vec<_> = skipped.iter().map(Place::to_string).collect();
            self.notes
                .push(format!("skipped as text: {}", some_of(&places)));
        }
    }

    /// A row wider than its header has a separator inside a number, so its columns are shifted.
    fn check_widths(&self) -> Result<(), InputError> {
        let names = self.headings.len();
        let is_ragged = self.separator == Separator::Comma
            && self.rows.iter().any(|row| row.cells.len() == names);
        let spills = |row: &&Row| {
            let is_split = is_ragged
                && row.cells.len() > names
                && row.cell(names - 1).bytes().all(|b| b.is_ascii_digit())
                && !row.cell(names - 1).is_empty()
                && names > 2;
            is_split || row.cells.iter().skip(names).any(|cell| is_data(cell))
        };
        let is_spaced = matches!(self.separator, Separator::Comma | Separator::Space);
        match self.rows.iter().find(|row| names > 0 && is_spaced && spills(row)) {
            Some(row) => Err(Problem::Ambiguous(format!(
                "{} cells under {names} column names; if a number holds a comma or a space, quote it or separate the columns with semicolons",
                row.cells.len()
            ))
            .at(row.place)),
            None => Ok(()),
        }
    }

    pub(crate) fn width(&self) -> usize {
        self.rows
            .iter()
            .map(Row::width)
            .max()
            .unwrap_or(0)
            .max(self.headings.len())
    }

    pub(crate) fn heading(&self, column: usize) -> &str {
        self.headings.get(column).map_or("", String::as_str)
    }

    /// A column for a message: its name in quotes, or its number.
    pub(crate) fn name(&self, column: usize) -> String {
        match self.heading(column) {
            "" => (column + 1).to_string(),
            name => quoted(name),
        }
    }

    pub(crate) fn role(&self, column: usize) -> Role {
        names::role(self.heading(column))
    }

    pub(crate) fn columns(&self, wanted: impl Fn(Role) -> bool) -> Vec<usize> {
        (0..self.width())
            .filter(|&column| wanted(self.role(column)))
            .collect()
    }

    pub(crate) fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |row| row.cell(column))
    }

    /// Whether most of a column's entries are numbers.
    pub(crate) fn is_numeric(&self, column: usize) -> bool {
        let filled = || self.cells(column).take(500).filter(|cell| !cell.is_empty());
        2 * filled().filter(|cell| is_data(cell)).count() > filled().count()
    }

    /// The column that a user means by a name or by a number from 1.
    pub(crate) fn column_named(&self, name: &str) -> Result<usize, InputError> {
        let tests: [&dyn Fn(&str) -> bool; 3] = [
            &|h| h == name,
            &|h| h.to_lowercase() == name.to_lowercase(),
            &|h| names::key(h) == names::key(name) && !name.contains('('),
        ];
        for test in tests {
            match (0..self.headings.len())
                .filter(|&column| test(self.heading(column)))
                .collect::<Vec<_>>()[..]
            {
                [] => {}
                [column] => return Ok(column),
                _ => {
                    return Err(Problem::Ambiguous(format!(
                        "several columns are named {}; give the column's number instead",
                        quoted(name)
                    ))
                    .into());
                }
            }
        }
        let number = name
            .parse::<usize>()
            .ok()
            .filter(|number| (1..=self.width()).contains(number));
        number.map(|number| number - 1).ok_or_else(|| {
            let names: Vec<_> = (0..self.width()).map(|column| self.name(column)).collect();
            Problem::Invalid(format!(
                "there is no column {}; the columns are {}",
                quoted(name),
                some_of(&names)
            ))
            .into()
        })
    }

    /// The column with the uncertainties of `value`: one that names it, or a plain one that can
    /// belong to no other.
    pub(crate) fn uncertainty_column(
        &self,
        value: usize,
        option: &str,
    ) -> Result<Option<usize>, InputError> {
        let all = self.columns(|role| role == Role::Uncertainty);
        let owner = |column: usize| names::uncertainty_of(self.heading(column)).unwrap_or_default();
        let belongs_to = |column: usize, to: usize| {
            let (owner, key) = (owner(column), names::key(self.heading(to)));
            !owner.is_empty() && (owner == key || owner.clone() + "n" == key || owner == key + "n")
        };
        let is_free =
            |column: usize| !(0..self.headings.len()).any(|other| belongs_to(column, other));
        let follows_rival = |column: usize| {
            column > 0
                && column - 1 != value
                && self.role(column - 1) == self.role(value)
                && self.role(value) != Role::Other
        };
        let mut found: Vec<_> = all
            .iter()
            .copied()
            .filter(|&column| belongs_to(column, value))
            .collect();
        if found.is_empty() {
            found = all
                .iter()
                .copied()
                .take(50)
                .filter(|&column| is_free(column) && !follows_rival(column))
                .collect();
        }
        match found[..] {
            [] => Ok(None),
            [column] if names::is_relative(self.heading(column)) => Err(Problem::Invalid(format!(
                "column {} holds relative errors; give absolute ones, or rename the column to leave it out",
                self.name(column)
            ))
            .into()),
            [column] => Ok(Some(column)),
            _ => Err(self.which(&found, "the uncertainties", option)),
        }
    }

    /// The error for several columns that could serve.
    pub(crate) fn which(&self, columns: &[usize], what: &str, option: &str) -> InputError {
        let options: Vec<_> = columns
            .iter()
            .map(|&column| format!("{option} {}", self.name(column)))
            .collect();
        let problem = Problem::Ambiguous(format!(
            "several columns may hold {what}; pick one with {}",
            some_of(&options)
        ));
        match self.rows.first() {
            Some(row) => problem.at(row.place),
            None => problem.into(),
        }
    }

    /// How the numbers in these columns are written.
    pub(crate) fn notation(&mut self, columns: &[usize], stated: Option<DecimalMark>) -> Notation {
        let notation = Notation::of(
            columns.iter().flat_map(|&column| self.cells(column)),
            self.separator,
            stated,
        );
        if let Some(layout) = self
            .notes
            .first_mut()
            .filter(|_| notation.has_decimal_commas())
        {
            layout.push_str(", with decimal commas");
        }
        notation
    }

    pub(crate) fn note_unused(&mut self, used: &[usize]) {
        let is_unused = |column: &usize| {
            !used.contains(column) && self.cells(*column).any(|cell| !cell.is_empty())
        };
        let unused: Vec<_> = (0..self.width().min(1000))
            .filter(is_unused)
            .map(|column| self.name(column))
            .collect();
        if !unused.is_empty() {
            self.notes
                .push(format!("columns not used: {}", some_of(&unused)));
        }
    }
}

/// The row that names the most columns, above the first that is all numbers.
fn find_header(rows: &[Row]) -> Option<usize> {
    let above = rows.iter().take(200).take_while(|row| {
        !row.filled()
            .all(|cell| is_data(cell) && names::role(cell) == Role::Other)
    });
    let candidates = above.enumerate().filter(|(at, row)| {
        // A title such as "Virial coefficients" is narrower than the data below it.
        let next = rows
            .iter()
            .skip(at + 1)
            .find(|next| next.filled().any(is_data));
        let numbers = next.map_or(0, |next| next.filled().filter(|cell| is_data(cell)).count());
        let is_prose = row.filled().count() > 2 * known_names(row)
            && next.is_some_and(|next| row.width() > next.cells.len());
        known_names(row) > 0
            && (row.filled().count() > 1 || numbers < 2 || row.width() > 1)
            && !is_prose
    });
    candidates
        .max_by_key(|(at, row)| (known_names(row), *at))
        .map(|(at, _)| at)
}

fn no_data(rows: &[Row]) -> InputError {
    let first = rows
        .iter()
        .find(|row| row.filled().any(is_data))
        .or(rows.first().filter(|_| rows.len() == 1));
    match first.and_then(|row| Some((row.place, row.filled().next()?))) {
        Some((place, cell)) => {
            not_usable(cell, "is neither a number nor a known column name").at(place)
        }
        None => Problem::Empty.into(),
    }
}

/// A cell of a column of uncertainties; `None` if it is blank.
pub(crate) fn uncertainty(cell: &str, notation: &Notation) -> Result<Option<f64>, Problem> {
    if cell.is_empty() || is_missing(cell) && !cell.starts_with('#') {
        return Ok(None);
    }
    if cell.eq_ignore_ascii_case("exact") {
        return Ok(Some(0.0));
    }
    let numeral = notation.parse(
        cell.trim_start_matches("+/-")
            .trim_start_matches('±')
            .trim(),
    )?;
    let size = numeral
        .real()
        .filter(|size| *size >= 0.0 && numeral.uncertainty().is_none());
    size.map(Some).ok_or_else(|| not_usable(cell, "cannot be an uncertainty, which is real, not negative and within the range of a double"))
}

/// The one uncertainty of a value, from its own cell or from the next column.
pub(crate) fn one_uncertainty(
    inline: Option<f64>,
    column: Option<f64>,
) -> Result<Option<f64>, Problem> {
    match (inline, column) {
        (Some(a), Some(b)) if a != b => Err(Problem::Ambiguous(format!(
            "the value carries the uncertainty {a}, but its column says {b}; keep one"
        ))),
        _ => Ok(inline.or(column)),
    }
}
