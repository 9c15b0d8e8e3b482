use crate::{escape, number};

/// One entry of a [`Table`](crate::Table): text, a number, or nothing.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cell {
    pub(super) content: String,
    pub(super) numeric: bool,
    pub(super) strong: bool,
}

impl Cell {
    /// Text, shown as it is in every format.
    pub fn text(text: impl AsRef<str>) -> Self {
        Self {
            content: escape::terminal(text.as_ref()),
            ..Self::default()
        }
    }

    /// A blank.
    pub fn empty() -> Self {
        Self::default()
    }

    /// A number to so many significant digits; blank for NaN.
    pub fn significant(x: f64, digits: usize) -> Self {
        Self::double(x, number::significant(x, digits))
    }

    /// A number with so many decimals; blank for NaN.
    pub fn fixed(x: f64, decimals: usize) -> Self {
        Self::double(x, number::fixed(x, decimals))
    }

    /// A number that is already written out, such as `-3/8`, `1+2i` or `28.22451(26)`.
    /// Anything else is taken as text.
    pub fn numeral(text: impl AsRef<str>) -> Self {
        let text = text.as_ref();
        let numeric = text.contains(|c: char| c.is_ascii_digit())
            && text.chars().all(|c| "0123456789+-./ei()± ".contains(c));
        Self {
            numeric,
            ..Self::text(text)
        }
    }

    /// Bold, in the formats that have it.
    #[must_use]
    pub fn strong(self) -> Self {
        let strong = !self.content.is_empty();
        Self { strong, ..self }
    }

    fn double(x: f64, content: String) -> Self {
        if x.is_nan() {
            return Self::empty();
        }
        Self {
            content,
            numeric: true,
            strong: false,
        }
    }
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Self::text(text)
    }
}

impl From<String> for Cell {
    fn from(text: String) -> Self {
        Self::text(text)
    }
}

impl From<&String> for Cell {
    fn from(text: &String) -> Self {
        Self::text(text)
    }
}

impl From<usize> for Cell {
    fn from(n: usize) -> Self {
        Self::numeral(n.to_string())
    }
}

impl From<i64> for Cell {
    fn from(n: i64) -> Self {
        Self::numeral(n.to_string())
    }
}

impl From<f64> for Cell {
    fn from(x: f64) -> Self {
        Self::double(x, number::round_trip(x))
    }
}

impl<T: Into<Cell>> From<Option<T>> for Cell {
    fn from(value: Option<T>) -> Self {
        value.map_or_else(Self::empty, Into::into)
    }
}

/// A table row from values of mixed types, each converted to a [`Cell`].
#[macro_export]
macro_rules! row {
    ($($value:expr),* $(,)?) => {
        ::std::vec![$($crate::Cell::from($value)),*]
    };
}
