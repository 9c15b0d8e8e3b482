//! Cited data, built into the program: power series, reference equations of state and tables of
//! reference values.
//!
//! ```
//! let spheres = resum_datasets::series("hard-spheres").expect("built in");
//! assert_eq!(spheres.coefficients()[..3], ["1", "4", "10"]);
//! assert_eq!(spheres.info().freezing(), Some(0.4887));
//! assert!(spheres.info().references().contains(&"liu-spheres"));
//! ```
//!
//! Coefficients stay text, as published, so that they can be parsed exactly.

mod catalogue;
mod corpus;
mod equation;
mod info;
mod series;
mod table;

pub use corpus::{Part, Problem, corpus};
pub use equation::{Equation, Form};
pub use info::Info;
pub use series::Series;
pub use table::{Point, Table};

/// Every built-in series, fluids first.
pub fn all_series() -> impl Iterator<Item = Series> {
    catalogue::SERIES.iter().copied().map(Series::new)
}

/// Every built-in reference equation of state.
pub fn all_equations() -> impl Iterator<Item = Equation> {
    catalogue::EQUATIONS.iter().copied().map(Equation::new)
}

/// Every built-in table of reference values, simulation data among them.
pub fn all_tables() -> impl Iterator<Item = Table> {
    catalogue::TABLES.iter().copied().map(Table::new)
}

/// The series of this name, such as `hard-spheres`.
pub fn series(name: &str) -> Option<Series> {
    all_series().find(|series| series.info().name() == name)
}

/// The reference equation of this name, such as `carnahan-starling`.
pub fn equation(name: &str) -> Option<Equation> {
    all_equations().find(|equation| equation.info().name() == name)
}

/// The table of this name, such as `hard-disks-md`.
pub fn table(name: &str) -> Option<Table> {
    all_tables().find(|table| table.info().name() == name)
}
