//! Knows a built-in reference again in a file that `resum datasets` wrote.
//!
//! Its rows alone do not say what they mean: those of an equation look like a series, and the
//! densities of a table like positions.

use resum_input::{ReferenceReader, Source};

use crate::data_set::{DataSet, DataSetKind};
use crate::error::AnalysisError;

#[doc(hidden)]
impl DataSet {
    /// The data set of this `kind` whose title the file bears, in any format.
    pub fn exported_as(source: &Source, kind: DataSetKind) -> Option<Self> {
        let text = source.opening();
        let is_named = |set: &Self| set.kind == kind && text.contains(set.info.title());
        // One title may begin another.
        Self::all()
            .filter(is_named)
            .max_by_key(|set| set.info.title().len())
    }

    /// The built-in equation that the file is a copy of.
    ///
    /// # Errors
    /// If it bears the title of one, but has other terms.
    pub fn exported_equation(source: &Source) -> Result<Option<Self>, AnalysisError> {
        let Some(set) = Self::exported_as(source, DataSetKind::Equation) else {
            return Ok(None);
        };
        let reader = ReferenceReader::new()
            .x_column("power")
            .value_column("coefficient");
        let terms = |source: &Source| Some(reader.read(source).ok()?.points().to_vec());
        let name = set.info.name();
        match terms(source) {
            // A table of values may well cite the equation that gave them.
            None => Ok(None),
            found if found == terms(&Source::text(name, set.info.text())) => Ok(Some(set)),
            Some(_) => Err(AnalysisError::BadInput(format!(
                "{}: this is the equation {name} with other terms, and only built-in equations can be used; give its series or a table of its values, under another title",
                source.name()
            ))),
        }
    }
}
