//! Finds the potential that an argument names.

use std::path::PathBuf;

use resum::input::{Filter, ReferenceReader, SeriesReader, Source};
use resum::virial::{LoadedPotential, Potential};

use crate::args::{Decimal, joined_points};
use crate::failure::Failure;
use crate::host::Host;
use crate::series::set;

const READING: &str = "Reading a file";

#[derive(clap::Args)]
pub(crate) struct PotentialArgs {
    /// hard-sphere, inverse-power:12, lennard-jones, mie:14,7, square-well:1.5, a file with columns r,u, or - for standard input
    #[arg(value_name = "POTENTIAL")]
    potential: PathBuf,
    /// Keep only some rows, as in species=Ar; may be repeated
    #[arg(long = "where", value_name = "COLUMN=VALUE", help_heading = READING)]
    filters: Vec<Filter>,
    /// The column of distances, by name or by number from 1
    #[arg(long, value_name = "NAME", help_heading = READING)]
    x_column: Option<String>,
    /// The column of energies, or of coefficients
    #[arg(long, alias = "column", value_name = "NAME", help_heading = READING)]
    value_column: Option<String>,
    /// The decimal mark, where 1,234 or 1.234 could be read two ways
    #[arg(long, value_name = "MARK", help_heading = READING)]
    decimal: Option<Decimal>,
    /// The sheet of a workbook
    #[arg(long, value_name = "NAME", help_heading = READING)]
    sheet: Option<String>,
}

impl PotentialArgs {
    /// None for a potential that has a name, or is the host's.
    pub(crate) fn source(&self, host: &Host) -> Result<Option<Source>, Failure> {
        let path = &self.potential;
        let is_folder_of_that_name =
            path.is_dir() && path.to_string_lossy().parse::<Potential>().is_ok();
        Ok(if host.potential.is_some() || is_folder_of_that_name {
            None
        } else if path.as_os_str() == "-" {
            Some(host.standard_input()?)
        } else {
            path.exists().then(|| Source::file(path)).transpose()?
        })
    }

    pub(crate) fn load(
        &self,
        source: Option<&Source>,
        host: &Host,
    ) -> Result<LoadedPotential, Failure> {
        let Some(source) = source else {
            let named = || self.potential.to_string_lossy().parse::<Potential>();
            return Ok(host.potential.clone().map_or_else(named, Ok)?.into());
        };
        let mut reader = self
            .filters
            .iter()
            .cloned()
            .fold(ReferenceReader::new(), ReferenceReader::filter);
        reader = set(reader, self.x_column.as_deref(), ReferenceReader::x_column);
        reader = set(
            reader,
            self.value_column.as_deref(),
            ReferenceReader::value_column,
        );
        reader = set(
            reader,
            self.decimal.map(Into::into),
            ReferenceReader::decimal_mark,
        );
        reader = set(reader, self.sheet.as_deref(), ReferenceReader::sheet);
        Ok(LoadedPotential::read(source, &reader)?)
    }

    /// For a file that holds coefficients instead.
    pub(crate) fn series_reader(&self) -> SeriesReader {
        let mut reader = self
            .filters
            .iter()
            .cloned()
            .fold(SeriesReader::new(), SeriesReader::filter);
        reader = set(reader, self.value_column.as_deref(), SeriesReader::column);
        reader = set(
            reader,
            self.decimal.map(Into::into),
            SeriesReader::decimal_mark,
        );
        set(reader, self.sheet.as_deref(), SeriesReader::sheet)
    }
}

/// The real numbers and ranges of an option.
pub(crate) fn reals(option: &str, lists: &[String]) -> Result<Vec<f64>, Failure> {
    let points = joined_points(option, lists)?;
    match points.iter().find(|x| !x.is_real()) {
        Some(x) => Err(Failure::bad_input(format!("{option}: {x} is not real"))),
        None => Ok(points.iter().map(|x| x.to_f64()).collect()),
    }
}
