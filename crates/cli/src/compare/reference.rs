//! Finds the reference that an argument names, and reads it.

use std::path::Path;

use resum::analysis::{DataSet, DataSetKind, LoadedSeries};
use resum::compare::{Comparison, Point, Reference};
use resum::input::{Filter, ReferenceReader, Source};
use resum::report::number;

use crate::args::SeriesArgs;
use crate::failure::Failure;
use crate::series::set;

const READING: &str = "Reading the reference";

#[derive(clap::Args)]
#[group(id = "reading", multiple = true, requires = "reference")]
pub(super) struct ReadingArgs {
    /// The column of positions, by name or by number from 1
    #[arg(long, value_name = "NAME", help_heading = READING)]
    x_column: Option<String>,
    /// The column of values
    #[arg(long, value_name = "NAME", help_heading = READING)]
    value_column: Option<String>,
    /// The column of their standard uncertainties
    #[arg(long, value_name = "NAME", help_heading = READING)]
    error_column: Option<String>,
    /// The positions are densities ρσ^d: convert them to packing fractions
    #[arg(long, help_heading = READING)]
    density: bool,
    /// Pick rows of the reference; --where does so too, if the reference has its column
    #[arg(long, value_name = "COLUMN=VALUE", help_heading = READING)]
    reference_where: Vec<Filter>,
    /// The sheet of a workbook
    #[arg(long, value_name = "NAME", help_heading = READING)]
    reference_sheet: Option<String>,
}

impl ReadingArgs {
    fn is_given(&self) -> bool {
        let names = [
            &self.x_column,
            &self.value_column,
            &self.error_column,
            &self.reference_sheet,
        ];
        self.density || !self.reference_where.is_empty() || names.iter().any(|name| name.is_some())
    }

    fn reader(&self, series: &SeriesArgs) -> ReferenceReader {
        let mut reader = ReferenceReader::new();
        reader = self
            .reference_where
            .iter()
            .cloned()
            .fold(reader, ReferenceReader::filter);
        reader = series
            .filters
            .iter()
            .cloned()
            .fold(reader, ReferenceReader::shared_filter);
        reader = set(reader, self.x_column.as_deref(), ReferenceReader::x_column);
        reader = set(
            reader,
            self.value_column.as_deref(),
            ReferenceReader::value_column,
        );
        reader = set(
            reader,
            self.error_column.as_deref(),
            ReferenceReader::uncertainty_column,
        );
        reader = set(
            reader,
            self.reference_sheet.as_deref(),
            ReferenceReader::sheet,
        );
        set(
            reader,
            series.decimal.map(Into::into),
            ReferenceReader::decimal_mark,
        )
    }

    pub(super) fn add_reference(
        &self,
        mut comparison: Comparison,
        path: &Path,
        args: &SeriesArgs,
        series: &LoadedSeries,
    ) -> Result<Comparison, Failure> {
        if !path.exists() || path.is_dir() {
            return Ok(comparison.reference(self.built_in(&path.to_string_lossy())?));
        }
        let source = Source::file(path)?;
        if let Some(set) = DataSet::exported_equation(&source)? {
            return Ok(comparison.reference(self.built_in(set.info.name())?));
        }
        let table = self.reader(args).read(&source).map_err(|error| {
            // The reader's advice names the options of a series file.
            let advice = error.to_string().replace("--where", "--reference-where");
            Failure::bad_input(advice.replace("--sheet", "--reference-sheet"))
        })?;
        // A built-in table gives its densities as packing fractions, and so does its file.
        let has_densities = table.x_name() == "density"
            && DataSet::exported_as(&source, DataSetKind::Table).is_some();
        let converts = self.density
            || has_densities && series.info().is_some() && series.packing_per_density().is_ok();
        let scale = match converts {
            true => series.packing_per_density()?,
            false => 1.0,
        };
        if has_densities && !converts {
            let message = "its positions are densities, and were used as they are; if the series is in the packing fraction, add --density";
            comparison =
                comparison.warning("density-as-x", format!("{}: {message}", file_name(path)));
        }
        let points = table
            .points()
            .iter()
            .map(|p| Point::new(scale * p.x, p.value, p.uncertainty));
        let mut account = table.description().join("; ");
        if converts {
            account += &format!(
                "; densities times {} give packing fractions",
                number::significant(scale, 6)
            );
        }
        let reference = Reference::data(file_name(path), points);
        let comparison = table
            .warnings()
            .iter()
            .fold(comparison, |comparison, caution| {
                comparison.warning(
                    caution.code,
                    format!("{}: {}", file_name(path), caution.message),
                )
            });
        Ok(comparison
            .reference(reference)
            .note(format!("Reference: {account}.")))
    }

    fn built_in(&self, typed: &str) -> Result<Reference, Failure> {
        let set = DataSet::named(typed);
        let fault = match set.and_then(|set| Reference::built_in(set.info.name())) {
            Some(reference) if !self.is_given() => return Ok(reference),
            Some(_) => {
                "it is built in, so leave out the options for reading a reference".to_owned()
            }
            None if set.is_some() => {
                "it is a series, not a reference; `resum datasets` lists both".to_owned()
            }
            None => format!(
                "no such file, and no built-in reference of that name; {}",
                DataSet::suggestion(typed)
            ),
        };
        Err(Failure::bad_input(format!("{typed}: {fault}")))
    }
}

pub(super) fn file_name(path: &Path) -> String {
    path.file_name()
        .unwrap_or(path.as_os_str())
        .to_string_lossy()
        .into_owned()
}
