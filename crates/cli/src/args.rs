//! Options that several commands share.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use resum::input::{DecimalMark, Filter, parse_number, parse_points};
use resum::{Digits, Exact, Field, Notation};

use resum::study::Variable;

use crate::failure::Failure;
use crate::numbers::Precision;

/// The series, and how to read it.
#[derive(Args)]
pub(crate) struct SeriesArgs {
    /// A built-in name (see `resum datasets`), a file, - for standard input, a list such as 1,4,10, or a printed series such as "1 - x/2 + O(x^2)"
    #[arg(value_name = "SERIES")]
    pub(crate) series: PathBuf,
    /// Pick one of several series in the file, as in T=2.0; may be repeated
    #[arg(long = "where", value_name = "COLUMN=VALUE", help_heading = READING)]
    pub(crate) filters: Vec<Filter>,
    /// The column of coefficients, by name or by number from 1
    #[arg(long, value_name = "NAME", help_heading = READING)]
    pub(crate) column: Option<String>,
    /// The column of their uncertainties
    #[arg(long, value_name = "NAME", help_heading = READING)]
    pub(crate) uncertainty_column: Option<String>,
    /// The constant term a_0, for input that starts at a_1
    #[arg(long, value_name = "A0", value_parser = parse_number, help_heading = READING)]
    pub(crate) constant: Option<Exact>,
    /// The numbers are virial coefficients B_2, B_3, …: B_n multiplies x^(n-1), and Z(0) = 1
    #[arg(long, help_heading = READING)]
    pub(crate) virial: bool,
    /// The numbers are partial sums S_0, S_1, … of a sequence whose limit is sought, at x = 1
    #[arg(long, help_heading = READING)]
    pub(crate) partial_sums: bool,
    /// What the indices that the file leaves out stand for
    #[arg(long, value_name = "TERM", ignore_case = true, help_heading = READING)]
    pub(crate) missing: Option<Missing>,
    /// The series is in powers of x - X0, or of 1/x for inf; points and results stay in x
    #[arg(long, value_name = "X0", value_parser = parse_centre, help_heading = READING)]
    pub(crate) about: Option<Variable>,
    /// Decimals are exact as written, so intervals leave out their rounding
    #[arg(long, help_heading = READING)]
    pub(crate) exact: bool,
    /// The dimension of space, for a column of ratios B_n/B_2^(n-1)
    #[arg(long, value_name = "D", value_parser = clap::value_parser!(u32).range(1..=100), help_heading = READING)]
    pub(crate) dimension: Option<u32>,
    /// The decimal mark, where 1,234 or 1.234 could be read two ways
    #[arg(long, value_name = "MARK", help_heading = READING)]
    pub(crate) decimal: Option<Decimal>,
    /// The sheet of a workbook
    #[arg(long, value_name = "NAME", help_heading = READING)]
    pub(crate) sheet: Option<String>,
}

const READING: &str = "Reading the series";
const KNOWN: &str = "What you know about the function";
const SAMPLING: &str = "Error bars";

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Missing {
    Zero,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Decimal {
    Point,
    Comma,
}

impl From<Decimal> for DecimalMark {
    fn from(decimal: Decimal) -> Self {
        match decimal {
            Decimal::Point => Self::Point,
            Decimal::Comma => Self::Comma,
        }
    }
}

/// What the user knows beyond the coefficients.
#[derive(Args)]
pub(crate) struct KnownArgs {
    /// The function grows as x^NU at large x
    #[arg(long, value_name = "NU", value_parser = parse_exponent, help_heading = KNOWN)]
    pub(crate) exponent_at_infinity: Option<Exact>,
    /// At large x the function is x^NU (B0 + B1 x^-S + B2 x^-2S + …)
    #[arg(long, value_name = "B0,B1,…", value_parser = parse_position, value_delimiter = ',', requires = "exponent_at_infinity", help_heading = KNOWN)]
    pub(crate) terms_at_infinity: Vec<Exact>,
    /// The step S between those powers [default: 1]
    #[arg(long, value_name = "S", value_parser = parse_exponent, help_heading = KNOWN)]
    pub(crate) step_at_infinity: Option<Exact>,
    /// The function is singular at X_C
    #[arg(long, value_name = "X_C", value_parser = parse_position, help_heading = KNOWN)]
    pub(crate) singularity: Option<Exact>,
}

/// How the coefficients' uncertainties are sampled.
#[derive(Args)]
pub(crate) struct SamplingArgs {
    /// How many times to sample the coefficients' uncertainties; 0 leaves the noise out
    #[arg(long, value_name = "N", help_heading = SAMPLING)]
    pub(crate) samples: Option<usize>,
    /// The seed of that sampling; the same seed gives the same result
    #[arg(long, value_name = "S", help_heading = SAMPLING)]
    pub(crate) seed: Option<u64>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    #[default]
    Text,
    Json,
    Csv,
}

/// The formats of a command whose result has a formula.
#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum FormulaFormat {
    #[default]
    Text,
    Json,
    Csv,
    Latex,
    Python,
}

impl FormulaFormat {
    /// The notation, if only the formula is wanted.
    pub(crate) fn notation(self) -> Option<Notation> {
        match self {
            Self::Latex => Some(Notation::Latex),
            Self::Python => Some(Notation::Python),
            _ => None,
        }
    }
}

/// Where to evaluate, how precisely, and where to draw it.
#[derive(Args)]
pub(crate) struct ResultArgs {
    /// Points: numbers, and ranges A:B:COUNT, separated by commas; `resum sum` also takes inf
    #[arg(long, value_name = "X,…")]
    at: Vec<String>,
    /// Give D digits of the approximant, all correct [default: those of a double]
    #[arg(long, value_name = "D", value_parser = parse_digits)]
    pub(crate) digits: Option<Digits>,
    /// Draw the function into FILE.svg or FILE.png, over the range of the points
    #[arg(long, value_name = "FILE", value_parser = crate::plot::parse_path)]
    pub(crate) plot: Option<PathBuf>,
    /// Show everything, not only the answer
    #[arg(long, short)]
    pub(crate) verbose: bool,
}

impl ResultArgs {
    pub(crate) fn points(&self) -> Result<Vec<Exact>, Failure> {
        joined_points("--at", &self.at)
    }

    /// The finite points, and how many of them come before `inf` if that is among the points.
    pub(crate) fn points_and_infinity(&self) -> Result<(Vec<Exact>, Option<usize>), Failure> {
        let items: Vec<&str> = self.at.iter().flat_map(|list| list.split(',')).collect();
        let Some(place) = items.iter().position(|item| is_infinity(item)) else {
            return Ok((self.points()?, None));
        };
        let finite = |items: &[&str]| {
            let items = items.iter().filter(|item| !is_infinity(item));
            joined_points(
                "--at",
                &Vec::from_iter(items.map(|item| (*item).to_owned())),
            )
        };
        Ok((finite(&items)?, Some(finite(&items[..place])?.len())))
    }

    pub(crate) fn precision(&self) -> Precision {
        Precision(self.digits)
    }
}

/// The points of an option that may be repeated.
pub(crate) fn joined_points(option: &str, lists: &[String]) -> Result<Vec<Exact>, Failure> {
    if lists.is_empty() {
        return Ok(Vec::new());
    }
    parse_points(&lists.join(",")).map_err(|error| Failure::from(error).about(option))
}

fn parse_digits(text: &str) -> Result<Digits, String> {
    let count = text
        .parse()
        .map_err(|_| format!("give a whole number from 1 to {}", Digits::MAX.get()))?;
    Digits::new(count).map_err(|error| error.to_string())
}

/// A whole number, which may be written as 1e6.
pub(crate) fn parse_count(text: &str) -> Result<u64, &'static str> {
    let is_whole = |count: &f64| (0.0..=1e15).contains(count) && count.fract() == 0.0;
    let count = text.replace('_', "").parse().ok().filter(is_whole);
    count
        .map(|count| count as u64)
        .ok_or("give a whole number up to 1e15")
}

pub(crate) fn parse_entry(text: &str) -> Result<(usize, usize), &'static str> {
    let degree = |text: &str| {
        text.trim()
            .parse::<u32>()
            .ok()
            .map(|degree| degree as usize)
    };
    let degrees = text.trim_matches(['[', ']']).split_once(['/', ',']);
    degrees
        .and_then(|(l, m)| degree(l).zip(degree(m)))
        .ok_or("write the two degrees as L/M, such as 3/2")
}

/// One number that a double can hold, which keeps the exact arithmetic on it quick.
pub(crate) fn parse_position(text: &str) -> Result<Exact, String> {
    parse_number(text)
        .and_then(|_| parse_points(text))
        .map_err(|error| error.to_string())?
        .pop()
        .ok_or_else(|| "give one number".into())
}

fn parse_centre(text: &str) -> Result<Variable, String> {
    match is_infinity(text) {
        true => Ok(Variable::inverse()),
        false => parse_position(text).map(Variable::about),
    }
}

fn is_infinity(text: &str) -> bool {
    ["inf", "infinity", "oo", "∞"]
        .contains(&text.trim().trim_start_matches('+').to_lowercase().as_str())
}

pub(crate) fn parse_exponent(text: &str) -> Result<Exact, String> {
    const LARGEST: f64 = 1000.0;
    let exponent = parse_position(text)?;
    if exponent.to_c64().norm_sqr() > LARGEST * LARGEST {
        return Err(format!(
            "past the limit of {LARGEST} on the size of an exponent"
        ));
    }
    Ok(exponent)
}
