//! Power series.

use crate::Info;

/// A built-in power series a_0 + a_1 x + ….
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Series(Info);

impl Series {
    pub(crate) fn new(info: Info) -> Self {
        Self(info)
    }

    /// Its name, source and physical setting.
    pub fn info(&self) -> Info {
        self.0
    }

    /// The coefficients from a_0 on, as decimals or fractions.
    pub fn coefficients(&self) -> Vec<&'static str> {
        self.column(1).collect()
    }

    /// One standard uncertainty for each coefficient. `None` means exact, except after a term
    /// that has an uncertainty: there it means unknown.
    pub fn uncertainties(&self) -> Vec<Option<f64>> {
        self.column(2).map(|cell| cell.parse().ok()).collect()
    }

    fn column(&self, index: usize) -> impl Iterator<Item = &'static str> {
        let rows = self.0.rows().skip(1);
        rows.map(move |row| row.get(index).copied().unwrap_or_default())
    }
}
