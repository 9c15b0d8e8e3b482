//! Reading a table of reference values.

mod doubts;
mod potential;

use crate::error::{InputError, Problem, not_usable};
use crate::filter::{self, Filter};
use crate::grid::Row;
use crate::layout::{self, Hints};
use crate::ledger::InputWarning;
use crate::limits;
use crate::names::{self, Role};
use crate::number::{DecimalMark, Notation};
use crate::source::Source;
use crate::table::{self, Table};

/// One reference value.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ReferencePoint {
    /// The position, as the file gives it.
    pub x: f64,
    /// The value of the function.
    pub value: f64,
    /// Its standard uncertainty, if the file gives one. It may be zero.
    pub uncertainty: Option<f64>,
}

/// Reference values, and how their file was understood.
#[derive(Clone, Debug)]
pub struct ReferenceTable {
    points: Vec<ReferencePoint>,
    x_name: String,
    value_name: String,
    description: Vec<String>,
    warnings: Vec<InputWarning>,
}

impl ReferenceTable {
    /// The values, by rising position; never empty.
    pub fn points(&self) -> &[ReferencePoint] {
        &self.points
    }

    /// The name of the column of positions; blank if it has none.
    pub fn x_name(&self) -> &str {
        &self.x_name
    }

    /// The name of the column of values; blank if it has none.
    pub fn value_name(&self) -> &str {
        &self.value_name
    }

    /// How the file was understood, in short phrases.
    pub fn description(&self) -> &[String] {
        &self.description
    }

    /// What the user should be warned of.
    pub fn warnings(&self) -> &[InputWarning] {
        &self.warnings
    }
}

/// Reads positions, values and uncertainties from any layout that a series may have.
///
/// ```
/// use resum_input::{ReferenceReader, Source};
///
/// let source = Source::text("md.csv", "T,rho,Z\n1.5,0.1,0.78\n2.0,0.1,0.89\n1.5,0.2,0.61\n2.0,0.2,0.82");
/// let table = ReferenceReader::new().filter("T=2".parse()?).read(&source)?;
/// assert_eq!((table.x_name(), table.points()[1].value), ("rho", 0.82));
/// # Ok::<(), resum_input::InputError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ReferenceReader {
    filters: Vec<Filter>,
    shared_filters: Vec<Filter>,
    x: Option<String>,
    value: Option<String>,
    uncertainty: Option<String>,
    hints: Hints,
    is_potential: bool,
}

impl ReferenceReader {
    /// A reader that is told nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Keeps only the rows that meet a condition.
    pub fn filter(mut self, filter: Filter) -> Self {
        self.filters.push(filter);
        self
    }

    /// Like [`filter`](Self::filter), but only if the file has such a column and no other filter
    /// is about it: for a condition that picked the series.
    pub fn shared_filter(mut self, filter: Filter) -> Self {
        self.shared_filters.push(filter);
        self
    }

    /// Takes the positions from the column of this name, or of this number from 1.
    pub fn x_column(mut self, name: &str) -> Self {
        self.x = Some(name.to_owned());
        self
    }

    /// Takes the values from the column of this name, or of this number from 1.
    pub fn value_column(mut self, name: &str) -> Self {
        self.value = Some(name.to_owned());
        self
    }

    /// Takes the uncertainties from the column of this name, or of this number from 1.
    pub fn uncertainty_column(mut self, name: &str) -> Self {
        self.uncertainty = Some(name.to_owned());
        self
    }

    /// States the decimal mark, for numbers such as `1,234`.
    pub fn decimal_mark(mut self, mark: DecimalMark) -> Self {
        self.hints.decimal = Some(mark);
        self
    }

    /// Picks a sheet of a workbook.
    pub fn sheet(mut self, name: &str) -> Self {
        self.hints.sheet = Some(name.to_owned());
        self
    }

    /// Reads the table.
    ///
    /// # Errors
    /// If the input is malformed, if several columns or sets of rows could be meant, or if it is
    /// past the [`limits`].
    pub fn read(&self, source: &Source) -> Result<ReferenceTable, InputError> {
        self.understand(source)
            .map_err(|error| error.named(source.name()))
    }

    /// Reads a pair potential: distances r, and energies u, which may be `inf`.
    ///
    /// # Errors
    /// As for [`read`](Self::read).
    pub fn read_potential(&self, source: &Source) -> Result<ReferenceTable, InputError> {
        let mut reader = self.clone();
        reader.is_potential = true;
        reader.read(source)
    }

    fn understand(&self, source: &Source) -> Result<ReferenceTable, InputError> {
        let mut table = Table::new(layout::read(source, &self.hints)?)?;
        Problem::check(table.width(), limits::COLUMNS, "columns")?;
        table.refuse_elision()?;
        if !table.headings.is_empty() {
            table.stack_blocks();
        }
        let mut used = self
            .filters
            .iter()
            .map(|filter| filter.column_in(&table))
            .collect::<Result<Vec<_>, _>>()?;
        let is_shared = |filter: &&Filter| {
            filter
                .column_in(&table)
                .is_ok_and(|column| !used.contains(&column))
        };
        let shared: Vec<_> = self.shared_filters.iter().filter(is_shared).collect();
        used.extend(
            shared
                .iter()
                .filter_map(|filter| filter.column_in(&table).ok()),
        );
        let (x, value, uncertainty) = match self.is_potential {
            true => potential::columns(&table, [&self.x, &self.value], &used)?,
            false => self.columns(&table, &used)?,
        };
        let numbers: Vec<_> = [x, value].into_iter().chain(uncertainty).collect();
        let notation = table.notation(&numbers, self.hints.decimal);
        used.extend(numbers);
        for filter in self.filters.iter().chain(shared) {
            filter.apply(&mut table)?;
        }
        filter::refuse_several(&table, Some(x), &used)?;
        Problem::check(table.rows.len(), limits::POINTS, "points")?;

        let filled = table.rows.iter().filter(|row| !row.cell(value).is_empty());
        let points = filled.map(|row| {
            let is_wall = self.is_potential && potential::is_wall(row.cell(value));
            point(row, (x, value, uncertainty), is_wall, &notation)
                .map_err(|problem| problem.at(row.place))
        });
        let mut points = points.collect::<Result<Vec<_>, _>>()?;
        if points.is_empty() {
            return Err(Problem::Empty.into());
        }
        if table.headings.is_empty()
            && self.uncertainty.is_none()
            && uncertainty.is_some()
            && !are_error_bars(&points)
        {
            table.ledger.doubt("unnamed-column", "the third column has no name and was taken for uncertainties, but does not look like them; add a header such as \"x,value,err\"".into());
        }
        doubts::column_numbers(&mut table);
        doubts::expression(&mut table, value);
        // The order of two rows at one distance says which side of a jump each is on.
        if self.is_potential && points[0].x > points[points.len() - 1].x {
            points.reverse();
        }
        points.sort_by(|a, b| a.x.total_cmp(&b.x));
        let errors = uncertainty
            .map(|column| format!(", uncertainties from column {}", table.name(column)))
            .unwrap_or_default();
        let [xs, values] = match self.is_potential {
            true => ["r", "u"],
            false => ["x", "values"],
        };
        table.notes.push(format!(
            "{xs} from column {}, {values} from column {}{errors}",
            table.name(x),
            table.name(value)
        ));
        if let Some(row) = table.rows.iter().find(|row| row.cell(value).is_empty()) {
            let blank = table.rows.len() - points.len();
            table
                .notes
                .push(format!("rows left out for a blank value: {blank}"));
            table.ledger.leave_out(format!(
                "{blank} rows with a blank value (from {})",
                row.place
            ));
        }
        if let Some(doubt) = notation.doubt() {
            table.notes.push(doubt.clone());
            table.ledger.doubt("decimal-mark", doubt);
        }
        // Choosing a column of values declines the other named ones, but never an unnamed error bar.
        table.account_for_columns(&used, |table, column| match table.role(column) {
            Role::Position if self.x.is_some() => true,
            _ => {
                self.value.is_some()
                    && (!table.headings.is_empty() || uncertainty.is_some() || column != value + 1)
            }
        });
        Ok(ReferenceTable {
            points,
            x_name: table.heading(x).to_owned(),
            value_name: table.heading(value).to_owned(),
            warnings: table.ledger.warnings(),
            description: table.notes,
        })
    }

    fn columns(
        &self,
        table: &Table,
        labels: &[usize],
    ) -> Result<(usize, usize, Option<usize>), InputError> {
        let (x, value) = (table.chosen(&self.x)?, table.chosen(&self.value)?);
        let uncertainty = table.chosen(&self.uncertainty)?;
        let mut free: Vec<_> = table.columns(|role| role != Role::Uncertainty);
        free.retain(|&column| {
            table.is_numeric(column)
                && !labels.contains(&column)
                && ![x, value, uncertainty].contains(&Some(column))
        });
        // The numbers that pandas gives its rows are neither positions nor values.
        if table.heading(0).is_empty()
            && !table.headings.is_empty()
            && free.len() > 2
            && table.count(0) == Some((0.0, 1.0))
        {
            free.retain(|&column| column != 0);
        }
        if table.headings.is_empty() && free == [0, 1, 2] {
            return Ok((0, 1, Some(2)));
        }
        let key = |column: usize| names::key(table.heading(column));
        let is_pair = free.len() == 2 && value.is_none() && table.role(free[0]) != Role::Function;
        let x = match x {
            Some(x) => x,
            None => {
                let tests: [&dyn Fn(usize) -> bool; 4] = [
                    &|c| key(c) == "x",
                    &|c| table.role(c) == Role::Position && key(c) != "y",
                    &|c| is_pair && c == free[0],
                    &|c| key(c) == "y",
                ];
                pick(table, &free, &tests, "the positions", "--x-column")?
            }
        };
        free.retain(|&column| column != x);
        let value = match value {
            Some(value) => value,
            None => {
                let tests: [&dyn Fn(usize) -> bool; 2] = [
                    &|c| ["z", "value", "f", "y"].contains(&key(c).as_str()),
                    &|c| table.role(c) == Role::Function,
                ];
                pick(table, &free, &tests, "the values", "--value-column")?
            }
        };
        let is_position = table.role(value) == Role::Position
            && !["y", "g", "phi", "φ"].contains(&key(value).as_str())
            && (key(x) != "x" || key(value) == "x" || table.width() > 2);
        if value == x || self.value.is_none() && (is_position || table.role(value) == Role::Index) {
            return Err(Problem::Invalid(format!("column {} holds positions, and no other holds values; pick one with --value-column", table.name(value))).into());
        }
        match uncertainty {
            Some(_) => Ok((x, value, uncertainty)),
            None => Ok((x, value, table.uncertainty_column(value, "--error-column")?)),
        }
    }
}

/// Whether most uncertainties are well below their values.
fn are_error_bars(points: &[ReferencePoint]) -> bool {
    let is_large = |point: &&ReferencePoint| point.uncertainty > Some(0.5 * point.value.abs());

    2 * points.iter().filter(is_large).count() <= points.len()
}

/// The one column that passes the first test that any passes, or else the only column.
fn pick(
    table: &Table,
    columns: &[usize],
    tests: &[&dyn Fn(usize) -> bool],
    what: &str,
    option: &str,
) -> Result<usize, InputError> {
    let passing = |test: &&dyn Fn(usize) -> bool| -> Vec<_> {
        columns.iter().copied().filter(|&c| test(c)).collect()
    };
    let found = tests.iter().map(passing).find(|found| !found.is_empty());
    match found.as_deref().unwrap_or(columns) {
        [] => Err(Problem::Invalid(format!(
            "no column holds {what}; a reference needs columns such as x,value"
        ))
        .into()),
        [column] => Ok(*column),
        several => Err(table.which(several, what, option)),
    }
}

fn point(
    row: &Row,
    (x, value, uncertainty): (usize, usize, Option<usize>),
    is_wall: bool,
    notation: &Notation,
) -> Result<ReferencePoint, Problem> {
    let real = |cell: &str| {
        let numeral = notation.parse(cell)?;
        let number = numeral
            .real()
            .ok_or_else(|| not_usable(cell, "is not a real number within the range of a double"))?;
        Ok::<_, Problem>((number, numeral.uncertainty()))
    };
    let (value, inline) = match is_wall {
        true => (f64::INFINITY, None),
        false => real(row.cell(value))?,
    };
    let in_column =
        table::uncertainty(uncertainty.map_or("", |column| row.cell(column)), notation)?;
    Ok(ReferencePoint {
        x: real(row.cell(x))?.0,
        value,
        uncertainty: table::one_uncertainty(inline, in_column)?,
    })
}
