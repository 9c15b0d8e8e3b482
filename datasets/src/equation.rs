//! Reference equations of state, as coefficients.

use crate::Info;

/// How the terms of an [`Equation`] give the compressibility factor at packing fraction x.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// Z = (Σ c_i x^i) / (1 − x)^m, with this m.
    OverPower(u32),
    /// Z = Σ c_i u^i, with u = x / (1 − x).
    USeries,
}

/// A built-in reference equation of state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Equation(Info);

impl Equation {
    pub(crate) fn new(info: Info) -> Self {
        Self(info)
    }

    /// Its name, source and range.
    pub fn info(&self) -> Info {
        self.0
    }

    /// The formula that the terms belong in.
    pub fn form(&self) -> Form {
        let power = self.0.field("denominator-power");
        power
            .and_then(|m| m.parse().ok())
            .map_or(Form::USeries, Form::OverPower)
    }

    /// The terms (i, c_i) that are not zero, by rising power; c_i is a decimal or a fraction.
    pub fn terms(&self) -> Vec<(u32, &'static str)> {
        let term = |row: Vec<&'static str>| Some((row.first()?.parse().ok()?, *row.get(1)?));
        self.0.rows().skip(1).filter_map(term).collect()
    }
}
