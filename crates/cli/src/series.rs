//! Finds the series that an argument names, and reads it.

use std::io;

use resum_datasets::Info;
use resum_input::{SeriesReader, Source, parse_number};
use resum_numeric::Exact;
use serde_json::{Value, json};

use crate::args::SeriesArgs;
use crate::output::{Page, Warnings};
use crate::{Failure, datasets};

/// A series, and what is known of where it came from.
pub(crate) struct Loaded {
    pub(crate) name: String,
    pub(crate) coefficients: Vec<Exact>,
    pub(crate) uncertainties: Vec<Option<f64>>,
    /// How the input was understood.
    pub(crate) description: Vec<String>,
    /// The metadata of a built-in series.
    pub(crate) info: Option<Info>,
    pub(crate) dimension: Option<u32>,
    /// Whether the function is known to be a compressibility factor.
    pub(crate) is_fluid: bool,
    pub(crate) warnings: Warnings,
}

impl SeriesArgs {
    pub(crate) fn load(&self) -> Result<Loaded, Failure> {
        let info = resum_datasets::series(&self.built_in_name()).map(|series| series.info());
        let source = match info {
            Some(info) => Source::text(info.name(), info.text()),
            None => self.source()?,
        };
        let input = self.reader().read(&source)?;
        let mut warnings = Warnings::default();
        for caution in input.cautions() {
            warnings.add(
                caution.code,
                format!("{}: {}", source.name(), caution.message),
            );
        }
        if info.is_some() && self.series.is_file() {
            let name = source.name();
            warnings.add("file-shadowed", format!("the built-in {name} is used, not the file of that name; write ./{name} for the file"));
        }
        Ok(Loaded {
            name: source.name().to_owned(),
            coefficients: input.coefficients().to_vec(),
            uncertainties: input.uncertainties().to_vec(),
            description: info.map_or_else(|| input.description().to_vec(), datasets::provenance),
            info,
            dimension: input.dimension().or_else(|| info?.dimension()),
            is_fluid: input.is_virial() || info.is_some_and(|info| info.is_fluid()),
            warnings,
        })
    }

    /// The argument, spelled as built-in names are.
    pub(crate) fn built_in_name(&self) -> String {
        let typed = self.series.to_string_lossy();
        if self.series.is_file() {
            typed.into_owned()
        } else {
            datasets::canonical(&typed)
        }
    }

    fn source(&self) -> Result<Source, Failure> {
        let typed = self.series.to_string_lossy();
        if typed == "-" {
            Ok(Source::reader("standard input", io::stdin().lock())?)
        } else if self.series.exists() {
            Ok(Source::file(&self.series)?)
        } else if is_list(&typed) {
            Ok(Source::text("the list", &typed))
        } else if let Some(info) = datasets::info(&self.built_in_name()) {
            Err(Failure::bad_input(format!(
                "{} is a reference, not a series: {}",
                info.name(),
                info.title()
            )))
        } else {
            Err(Failure::bad_input(format!(
                "{typed}: no such file, and no built-in series of that name; {}",
                datasets::suggestion(&typed)
            )))
        }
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
        if self.virial { reader.virial() } else { reader }
    }
}

/// Calls a builder's setter if the option was given.
pub(crate) fn set<B, T>(builder: B, option: Option<T>, setter: impl FnOnce(B, T) -> B) -> B {
    match option {
        Some(value) => setter(builder, value),
        None => builder,
    }
}

/// Whether an argument is meant as numbers, and not as the name of a file that is not there.
fn is_list(typed: &str) -> bool {
    let has_extension = typed
        .rsplit_once('.')
        .is_some_and(|(_, end)| end.len() > 1 && end.chars().all(char::is_alphabetic));
    let starts_as_number = typed.starts_with(|c: char| c.is_ascii_digit() || "[{(−-+".contains(c));
    typed.trim().is_empty()
        || parse_number(typed).is_ok()
        || !has_extension && (starts_as_number || typed.contains([',', ';']))
}

impl Loaded {
    /// The symbol of the function.
    pub(crate) fn function(&self) -> &'static str {
        self.info
            .map_or(if self.is_fluid { "Z" } else { "f" }, |info| {
                info.function()
            })
    }

    /// Says how the input was understood, and spells out its first and last terms.
    pub(crate) fn describe(&self, page: &mut Page) {
        page.heading(&format!("Series: {}", self.name));
        self.description.iter().for_each(|phrase| page.line(phrase));
        let last = self.coefficients.len() - 1;
        let uncertain = self.uncertainties.iter().position(Option::is_some);
        let errors = uncertain.map_or("taken as exact".into(), |n| {
            format!("with uncertainties from a_{n} on")
        });
        page.line(&format!("{} terms, a_0 to a_{last}, {errors}:", last + 1));
        let mut pieces = vec![format!("{}(x) =", self.function())];
        for (n, coefficient) in self.coefficients.iter().enumerate() {
            if n < 6 || n + 2 > last || last < 12 {
                pieces.push(term(n, coefficient, self.uncertainties[n]));
            } else if n == 6 {
                pieces.push("+ …".into());
            }
        }
        page.wrapped(pieces.iter().map(String::as_str));
    }

    pub(crate) fn json(&self) -> Value {
        json!({"name": self.name, "terms": self.coefficients.len(), "description": self.description})
    }

    /// Warns, from the data set's own metadata, of points where the series does not describe the
    /// stable system.
    pub(crate) fn warn_of_range(&self, largest: f64, warnings: &mut Warnings) {
        if let Some(info) = self.info {
            datasets::warn_of_range(info, largest, warnings);
        }
    }
}

/// `- 3/8 x^2`
fn term(n: usize, coefficient: &Exact, uncertainty: Option<f64>) -> String {
    let exact = (coefficient.height() < 100)
        .then(|| coefficient.to_string())
        .filter(|text| text.len() <= 24);
    let text = exact.unwrap_or_else(|| {
        format!(
            "{:#.12}",
            resum_numeric::Number::from_exact(coefficient, resum_numeric::Digits::DOUBLE)
        )
    });
    let (sign, size) = match text.strip_prefix('-').filter(|_| coefficient.is_real()) {
        Some(size) => (if n == 0 { "-" } else { "- " }, size),
        None => (if n == 0 { "" } else { "+ " }, text.as_str()),
    };
    let size = match uncertainty.filter(|sigma| *sigma > 0.0) {
        Some(sigma) => format!("({size} ± {})", resum_report::number::significant(sigma, 2)),
        None if !coefficient.is_real() => format!("({size})"),
        None => size.to_owned(),
    };
    match n {
        0 => format!("{sign}{size}"),
        _ => {
            let factor = if size == "1" {
                String::new()
            } else {
                size + " "
            };
            format!(
                "{sign}{factor}{}",
                if n == 1 { "x".into() } else { format!("x^{n}") }
            )
        }
    }
}
