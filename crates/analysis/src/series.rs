//! Finds the series that a name, a path or a text stands for, and reads it.

use std::path::Path;

use resum_datasets::Info;
use resum_eos::HardSpheres;
use resum_input::{Input, SeriesReader, Source, is_typed_series};
use resum_numeric::{Digits, Exact};
use resum_study::{Fit, Study, Variable, range};

use crate::data_set::{DataSet, DataSetKind};
use crate::error::AnalysisError;
use crate::warnings::Warnings;

/// A series, and all that is known of where it came from.
///
/// ```
/// use resum_analysis::LoadedSeries;
///
/// let series = LoadedSeries::load("1 + x + x^2 + x^3 + x^4 + O(x^5)")?;
/// assert!((series.study().fit()?.value(0.5)? - 2.0).abs() < 1e-12);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct LoadedSeries {
    name: String,
    input: Input,
    info: Option<Info>,
    is_fluid: bool,
    warnings: Warnings,
}

impl LoadedSeries {
    /// Loads a built-in series by its name, a file by its path, or a series that is typed out.
    ///
    /// # Errors
    /// If it is none of these, or cannot be read in one way only.
    pub fn load(series: impl AsRef<Path>) -> Result<Self, AnalysisError> {
        Self::load_with(series, SeriesReader::new())
    }

    /// As [`load`](Self::load), with options for reading.
    ///
    /// # Errors
    /// As for `load`.
    pub fn load_with(
        series: impl AsRef<Path>,
        reader: SeriesReader,
    ) -> Result<Self, AnalysisError> {
        let path = series.as_ref();
        let typed = path.to_string_lossy();
        // A file gives way only to the exact name of a built-in series.
        let built_in =
            DataSet::named(&typed).filter(|set| !path.is_file() || set.info.name() == typed);
        let source = match built_in {
            Some(DataSet {
                kind: DataSetKind::Series,
                info,
            }) => {
                let mut series = Self::read(&Source::text(info.name(), info.text()), reader)?;
                series.info = Some(info);
                series.is_fluid |= info.is_fluid();
                if path.is_file() {
                    series.warnings.add("file-shadowed", format!("the built-in {typed} is used, not the file of that name; write ./{typed} for the file"));
                }
                return Ok(series);
            }
            _ if path.exists() => Source::file(path)?,
            _ if is_typed_series(&typed) => Source::text("the list", &typed),
            Some(DataSet { info, .. }) => {
                let (name, title) = (info.name(), info.title());
                return Err(AnalysisError::BadInput(format!(
                    "{name} is a reference, not a series: {title}"
                )));
            }
            None => {
                return Err(AnalysisError::BadInput(format!(
                    "{typed}: no such file, and no built-in series of that name; {}",
                    DataSet::suggestion(&typed)
                )));
            }
        };
        Self::read(&source, reader)
    }

    /// Reads a source, with no search for a name or a file.
    ///
    /// # Errors
    /// If it is not a series, or can be read in two ways.
    pub fn read(source: &Source, reader: SeriesReader) -> Result<Self, AnalysisError> {
        let (name, input) = (
            source.name().to_owned(),
            reader.any_variable().read(source)?,
        );
        let mut warnings = Warnings::default();
        for warning in input.warnings() {
            warnings.add(warning.code, format!("{name}: {}", warning.message));
        }
        if let Ok(Some(set)) = DataSet::exported_equation(source) {
            let equation = set.info.name();
            warnings.add("not-a-series", format!("{name}: these are the terms of the equation {equation}, not its power series; `resum eos` and `--reference` take the file as that equation"));
        }
        Ok(Self {
            name,
            is_fluid: input.is_virial(),
            input,
            info: None,
            warnings,
        })
    }

    /// Declares the function to be a compressibility factor, Z.
    pub fn of_fluid(mut self) -> Self {
        self.is_fluid = true;
        self
    }

    /// A study of all that the input says: terms, uncertainties, rounding and variable.
    pub fn study(&self) -> Study {
        Study::new(self.coefficients())
            .uncertainties(self.input.uncertainties())
            .rounding(self.input.rounding())
            .variable(self.variable().clone())
    }

    /// The name of the data set or the file.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// All that was read.
    pub fn input(&self) -> &Input {
        &self.input
    }

    /// The terms, the constant first.
    pub fn coefficients(&self) -> &[Exact] {
        self.input.coefficients()
    }

    /// What the series is in powers of.
    pub fn variable(&self) -> &Variable {
        self.input.variable()
    }

    /// The metadata of a built-in series.
    pub fn info(&self) -> Option<Info> {
        self.info
    }

    /// How the input was understood, or where a built-in series comes from.
    pub fn description(&self) -> Vec<String> {
        self.info
            .map_or_else(|| self.input.description().to_vec(), DataSet::provenance)
    }

    /// The symbol of the function.
    pub fn function(&self) -> &'static str {
        let unnamed = if self.is_fluid { "Z" } else { "f" };
        self.info.map_or(unnamed, |info| info.function())
    }

    /// What to know about the reading.
    pub fn warnings(&self) -> &Warnings {
        &self.warnings
    }

    /// The points asked for; for a sequence, by default the one that gives its limit.
    pub fn points(&self, asked: &[Exact]) -> Vec<Exact> {
        match asked.is_empty() && self.input.is_sequence() {
            true => vec![Exact::one()],
            false => asked.to_vec(),
        }
    }

    /// The t at which the range of interest ends: a data set's own, or else a guess.
    pub fn natural_end(&self, fit: Option<&Fit>) -> f64 {
        match self.info.and_then(|info| info.range()) {
            Some((_, end)) => end,
            None => range::shown_end(self.coefficients(), self.variable(), fit),
        }
    }

    /// Round points of the range of interest, the nearest to the centre first.
    pub fn natural_points(&self, fit: Option<&Fit>) -> Vec<Exact> {
        let (end, variable) = (self.natural_end(fit), self.variable());
        let scale = variable.scale().to_f64();
        let Some(centre) = variable.centre() else {
            let nearest = range::round_down(1.9 * scale.abs() / end).copysign(scale);
            let multiple = |times| Some(Exact::from_f64(nearest)? * Exact::from(times));
            return [20, 10, 5, 2, 1].into_iter().filter_map(multiple).collect();
        };
        let side = Exact::from(scale.signum() as i64);
        let distances = match scale.abs() == 1.0 {
            true => range::round_points(end, 5),
            false => range::round_points(range::round_down(end / scale.abs()), 5),
        };
        distances
            .iter()
            .map(|distance| centre + distance * &side)
            .collect()
    }

    /// What a density ρσ^d is multiplied by to give this series' packing fraction.
    ///
    /// # Errors
    /// If the series is in another variable, or its dimension is not known.
    pub fn packing_per_density(&self) -> Result<f64, AnalysisError> {
        if self
            .info
            .is_some_and(|info| info.unit() != Some("packing fraction"))
        {
            let name = &self.name;
            return Err(AnalysisError::BadInput(format!(
                "{name} is no series in the packing fraction: leave out --density"
            )));
        }
        let dimension = self.input.dimension().or_else(|| self.info?.dimension());
        let dimension = dimension.ok_or_else(|| {
            AnalysisError::bad_input("--density needs the dimension of space: add --dimension D")
        })?;
        let spheres = HardSpheres::new(dimension).map_err(AnalysisError::bad_input)?;
        Ok(spheres.volume())
    }

    /// Warns where more digits are asked for than the constants in the input were computed to.
    /// The digits of a result that irrational constants in the input leave sure, if it has any.
    pub(crate) fn sure_digits(&self) -> Option<usize> {
        // A sum can lose many of its coefficients' digits.
        Some(self.input.good_digits()? / 2)
    }

    pub(crate) fn warn_of_digits(&self, digits: Option<Digits>, warnings: &mut Warnings) {
        let is_short = digits.map(Digits::get) > self.sure_digits();
        if let Some(good) = self.input.good_digits().filter(|_| is_short) {
            warnings.add("rounded-constants", format!("the irrational constants in the input were computed to {good} digits, so the last digits of the result may not be those of the exact series"));
        }
    }

    pub(crate) fn warn_of_range(&self, points: &[Exact], warnings: &mut Warnings) {
        let real = points.iter().filter(|x| x.is_real()).map(Exact::to_f64);
        if let Some((info, largest)) = self.info.zip(real.reduce(f64::max)) {
            DataSet::warn_of_range(info, largest, warnings);
        }
    }
}
