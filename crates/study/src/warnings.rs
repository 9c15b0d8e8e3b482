//! Warnings about points, merged so that a thousand points give one line for each cause.

use resum_numeric::{Digits, Exact, Number};

use crate::{Failure, Warning};

/// `value` to `digits` significant digits.
pub(crate) fn short(value: f64, digits: usize) -> String {
    let number = Exact::from_f64(value).map(|value| Number::from_exact(&value, Digits::DOUBLE));
    number.map_or_else(
        || "infinity".to_owned(),
        |number| format!("{number:#.digits$}"),
    )
}

/// A place where something went wrong.
#[derive(Clone, Copy)]
pub(crate) enum Place<'a> {
    Point(&'a Exact),
    Coefficient(usize),
}

/// The first warning of each code and kind of place, and how many more there were.
#[derive(Default)]
pub(crate) struct Tally(Vec<(Warning, &'static str, usize)>);

impl Tally {
    pub(crate) fn add(&mut self, place: Place, warning: Warning) {
        let kind = match place {
            Place::Point(_) => "point",
            Place::Coefficient(_) => "coefficient",
        };
        let mut earlier = self.0.iter_mut();
        if let Some((.., more)) = earlier.find(|seen| (seen.0.code, seen.1) == (warning.code, kind))
        {
            *more += 1;
            return;
        }
        let message = match place {
            Place::Point(x) => format!(
                "at x = {:#.8}: {}",
                Number::from_exact(x, Digits::DOUBLE),
                warning.message
            ),
            Place::Coefficient(n) => format!("for a_{n}: {}", warning.message),
        };
        self.0.push((Warning::new(warning.code, message), kind, 0));
    }

    pub(crate) fn into_warnings(self) -> impl Iterator<Item = Warning> {
        self.0.into_iter().map(|(mut warning, kind, more)| {
            if more > 0 {
                let plural = if more > 1 { "s" } else { "" };
                warning.message += &format!(" (likewise for {more} more {kind}{plural})");
            }
            warning
        })
    }
}

impl From<&Failure> for Warning {
    fn from(failure: &Failure) -> Self {
        Self::new(failure.code(), failure.to_string())
    }
}
