//! Reading a power series.

mod columns;
mod direction;
mod index_column;
mod indexing;
mod input;
mod labels;
mod powers;
mod reader;
mod rounding;
mod running_totals;
mod sequence;
mod shape;
mod temperatures;
mod terms;
mod virial;

use indexing::Origin;
pub use input::Input;
pub use reader::SeriesReader;

use crate::error::{InputError, Problem};
use crate::layout::{self, Hints};
use crate::printed::{self, Printed};
use crate::source::Source;
use crate::table::Table;

impl SeriesReader {
    /// Reads the series.
    ///
    /// # Errors
    /// If the input is malformed, has two readings, has a gap or a repeated term, or is past the
    /// [`limits`](crate::limits).
    pub fn read(&self, source: &Source) -> Result<Input, InputError> {
        self.understand(source)
            .map_err(|error| error.named(source.name()))
    }

    /// Reads a series for each value in the column of temperatures, by rising temperature. None if
    /// the file has no such column.
    ///
    /// # Errors
    /// As for [`read`](Self::read), at any temperature.
    pub fn read_by_temperature(
        &self,
        source: &Source,
    ) -> Result<Option<Vec<(f64, Input)>>, InputError> {
        let named = |error: InputError| error.named(source.name());
        let Some(filters) = temperatures::filters(source, &self.hints).map_err(named)? else {
            return Ok(None);
        };
        let read =
            |(temperature, filter)| Ok((temperature, self.clone().filter(filter).read(source)?));
        filters
            .into_iter()
            .map(read)
            .collect::<Result<_, _>>()
            .map(Some)
    }

    fn understand(&self, source: &Source) -> Result<Input, InputError> {
        let text = layout::free_text(source).filter(|_| self.hints.sheet.is_none());
        let printed = text.map(|text| printed::read(&text, self.keeps_scale()));
        let input = match printed.transpose()?.flatten() {
            Some(printed) => self.read_printed(printed)?,
            None => self.read_table(source)?,
        };
        if !input.variable.is_plain() && !self.any_variable {
            return Err(Problem::Invalid(format!(
                "the series is in {}, not in whole powers of x from x^0; read it with SeriesReader::any_variable, and heed Input::variable",
                powers::in_words(&input.variable)
            ))
            .into());
        }
        Ok(input)
    }

    fn read_table(&self, source: &Source) -> Result<Input, InputError> {
        let hints = Hints {
            may_be_complex: true,
            ..self.hints.clone()
        };
        let grid = shape::upright(layout::read(source, &hints)?)?;
        let mut table = Table::new(grid)?;
        shape::one_term_a_row(&mut table, self.column.is_some())?;
        let mut warnings = Vec::new();
        let columns = columns::choose(&mut table, self, &mut warnings)?;
        let terms = terms::read(&table, &columns, &mut warnings)?;
        let mut input = Input::new(table.notes, warnings);
        input.dimension = columns.dimension;
        indexing::assemble(terms, &Origin::Table(&columns), self, input)
    }

    fn read_printed(&self, printed: Printed) -> Result<Input, InputError> {
        let mut input = Input::new(printed.notes, printed.warnings);
        input.dimension = self.dimension;
        if printed.name != "x" {
            input.note(format!("{} is called x here", printed.name));
        }
        input.variable = printed.variable;
        let terms = terms::of_powers(printed.terms)?;
        indexing::assemble(terms, &Origin::Printed { end: printed.end }, self, input)
    }
}
