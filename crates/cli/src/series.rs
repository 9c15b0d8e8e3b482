//! Loads the series that the arguments name, and describes it.

use resum::analysis::{DataSet, DataSetKind, LoadedSeries};
use resum::input::{SeriesReader, Source};
use resum::study::Warning;
use resum::{Exact, Notation};

use crate::args::SeriesArgs;
use crate::failure::Failure;
use crate::host::Host;
use crate::output::Page;

impl SeriesArgs {
    pub(crate) fn load(&self, host: &Host) -> Result<LoadedSeries, Failure> {
        self.load_from(self.source(host)?, self.reader())
    }

    /// Loads a virial series, which must be in powers of the density itself.
    pub(crate) fn load_fluid(&self, source: Option<Source>) -> Result<LoadedSeries, Failure> {
        Ok(self
            .load_from(source, self.reader().multiplied_out())?
            .of_fluid())
    }

    /// Standard input or the file, unless the argument may be a built-in series or a typed one.
    pub(crate) fn source(&self, host: &Host) -> Result<Option<Source>, Failure> {
        let path = &self.series;
        let is_series = |set: DataSet| set.kind == DataSetKind::Series;
        if path.as_os_str() == "-" {
            host.standard_input().map(Some)
        } else if path.exists() && !DataSet::named(&path.to_string_lossy()).is_some_and(is_series) {
            Ok(Some(Source::file(path)?))
        } else {
            Ok(None)
        }
    }

    fn load_from(
        &self,
        source: Option<Source>,
        reader: SeriesReader,
    ) -> Result<LoadedSeries, Failure> {
        Ok(match source {
            Some(source) => LoadedSeries::read(&source, reader)?,
            None => LoadedSeries::load_with(&self.series, reader)?,
        })
    }

    fn reader(&self) -> SeriesReader {
        let mut reader = self
            .filters
            .iter()
            .cloned()
            .fold(SeriesReader::new(), SeriesReader::filter);
        reader = set(reader, self.column.as_deref(), SeriesReader::column);
        reader = set(
            reader,
            self.uncertainty_column.as_deref(),
            SeriesReader::uncertainty_column,
        );
        reader = set(reader, self.constant.clone(), SeriesReader::constant);
        reader = set(reader, self.dimension, SeriesReader::dimension);
        reader = set(
            reader,
            self.decimal.map(Into::into),
            SeriesReader::decimal_mark,
        );
        reader = set(reader, self.sheet.as_deref(), SeriesReader::sheet);
        reader = set(reader, self.about.clone(), SeriesReader::about);
        let given = |is_given: bool| is_given.then_some(());
        reader = set(reader, given(self.virial), |reader, ()| reader.virial());
        reader = set(reader, given(self.partial_sums), |reader, ()| {
            reader.partial_sums()
        });
        reader = set(reader, given(self.exact), |reader, ()| reader.exact());
        set(reader, self.missing, |reader, _| reader.missing_zero())
    }
}

/// Calls a builder's setter if the option was given.
pub(crate) fn set<B, T>(builder: B, option: Option<T>, setter: impl FnOnce(B, T) -> B) -> B {
    match option {
        Some(value) => setter(builder, value),
        None => builder,
    }
}

/// How many terms there are, and how well they are known.
fn extent(series: &LoadedSeries) -> String {
    let last = series.coefficients().len() - 1;
    let uncertain = series
        .input()
        .uncertainties()
        .iter()
        .position(Option::is_some);
    let is_rounded = series
        .input()
        .rounding()
        .iter()
        .any(|half_unit| *half_unit > 0.0);
    let errors = uncertain.map_or(
        if is_rounded {
            "rounded as printed"
        } else {
            "taken as exact"
        }
        .into(),
        |n| format!("with uncertainties from a_{n} on"),
    );
    format!("{} terms, a_0 to a_{last}, {errors}", last + 1)
}

/// How the input was understood, in one entry. A data set's sources are left to `--verbose`.
pub(crate) fn brief(page: &mut Page, series: &LoadedSeries, warnings: &[Warning]) {
    let mut phrases = vec![format!("{}: {}", series.name(), extent(series))];
    if series.info().is_none() {
        phrases.extend(series.description());
    }
    let notes = warnings.iter().filter(|warning| is_note(series, warning));
    phrases.extend(notes.map(|note| note.message.clone()));
    page.entry("Input", &phrases.join("; "));
}

/// A gap in a built-in series is nothing that its user can mend, so the short page only notes it.
pub(crate) fn is_note(series: &LoadedSeries, warning: &Warning) -> bool {
    series.info().is_some() && warning.code == "uncertainty-extrapolated"
}

/// Says how the input was understood, and spells out its first and last terms.
pub(crate) fn describe(page: &mut Page, series: &LoadedSeries) {
    page.heading(&format!("Series: {}", series.name()));
    series
        .description()
        .iter()
        .for_each(|phrase| page.line(phrase));
    let last = series.coefficients().len() - 1;
    page.line(&format!("{}:", extent(series)));
    let mut pieces = vec![format!("{}(x) =", series.function())];
    let mut shown: Vec<usize> = (0..=last).collect();
    // Where most terms vanish, the others say more.
    let is_present = |n: &usize| series.coefficients()[*n] != Exact::zero();
    if last >= 12 && (1..=last / 2 + 1).contains(&shown.iter().filter(|n| is_present(n)).count()) {
        shown.retain(is_present);
    }
    for (place, &n) in shown.iter().enumerate() {
        if place < 6 || place + 3 > shown.len() || shown.len() < 13 {
            let power = series
                .variable()
                .write_power(Notation::Text, &series.variable().power(n));
            pieces.push(term(
                place == 0,
                &series.coefficients()[n],
                series.input().uncertainties()[n],
                &power,
            ));
        } else if place == 6 {
            pieces.push("+ …".into());
        }
    }
    page.wrapped(pieces.iter().map(String::as_str));
}

/// `- 3/8 x^2`
fn term(is_first: bool, coefficient: &Exact, uncertainty: Option<f64>, power: &str) -> String {
    let exact = (coefficient.height() < 100)
        .then(|| coefficient.to_string())
        .filter(|text| text.len() <= 24);
    let text = exact.unwrap_or_else(|| {
        format!(
            "{:#.12}",
            resum::Number::from_exact(coefficient, resum::Digits::DOUBLE)
        )
    });
    let (sign, size) = match text.strip_prefix('-').filter(|_| coefficient.is_real()) {
        Some(size) => (if is_first { "-" } else { "- " }, size),
        None => (if is_first { "" } else { "+ " }, text.as_str()),
    };
    let size = match uncertainty.filter(|sigma| *sigma > 0.0) {
        Some(sigma) => format!(
            "({size} ± {})",
            resum::report::number::significant(sigma, 2)
        ),
        None if !coefficient.is_real() => format!("({size})"),
        None => size.to_owned(),
    };
    sign.to_owned() + &Notation::Text.product(&[size, power.to_owned()])
}
