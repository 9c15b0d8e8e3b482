//! Turns a few terms of a power series into a function that holds far beyond them.
//!
//! ```
//! let terms = resum::coefficients("1, 4, 10, 18.3647684, 28.22451, 39.81515, 53.3444")?;
//! let fit = resum::Study::new(&terms).fit()?;
//! let z = fit.value(0.3)?;
//! assert!((z - 3.984).abs() < 0.005); // hard spheres at packing fraction 0.3
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | Get a value with a 95 % interval, by the best mix of methods or a named one | [`Study`] |
//! | Work with one approximant, to any number of digits | [`Factor`], [`Pade`], [`borel`], [`levin`], [`differential`] |
//! | Score every method, and one of your own, against a reference | [`compare`] |
//! | Write tables and figures | [`report`] |
//! | Load a series by name, path or text, and get all that the command says of it | [`analysis`] |
//! | Write or read the command's JSON and CSV | [`schema`] |
//! | Read a series from a file | [`input`] |
//! | Use a built-in series or reference | [`datasets`] |
//! | Compute the virial coefficients of a pair potential | [`virial`] |
//! | Get thermodynamic properties | [`fluid`]; [`eos`] for a model of your own |
//! | Do algebra on series | [`Series`] |
//!
//! Coefficients and points are [`Exact`], and results are [`Number`]s whose digits are all correct.

pub use resum_factor::{Factor, FactorOptions, ValueError};
pub use resum_numeric::{
    Complex64, Digits, Exact, Field, Notation, Number, ParseExactError, PrecisionError,
};
pub use resum_pade::{Pade, PadeOptions, PadeTable};
pub use resum_series::{Series, SeriesError, Variable};
pub use resum_study::{Method, Study};

#[doc(inline)]
pub use {
    resum_borel as borel, resum_datasets as datasets, resum_differential as differential,
    resum_eos as eos, resum_factor as factor, resum_input as input, resum_levin as levin,
    resum_method as method, resum_pade as pade, resum_study as study,
};

/// Which method, for which series, and how sure: every method at every order, scored and reported.
pub mod compare {
    pub use resum_compare::{
        Accuracy, Chart, CompareError, Comparison, Contender, Coverage, CustomMethod,
        DEFAULT_ORDER, Forecast, Listing, MAX_ORDER, MAX_POINTS, Outcome, Point, Reference, Score,
        Warning, foreign_file, percent,
    };
}

/// Tables and figures in every output format, and files written whole or not at all.
pub mod report {
    pub use resum_report::{
        Axis, Cell, Figure, FigureError, FileSet, HeatMap, ImageFormat, Plot, Table, Trace,
        WriteError, escape, fitted_formula, number, row, write_file,
    };
}

/// From a name, a file or a text to all that the command says of the series.
pub mod analysis {
    pub use resum_analysis::{
        AnalysisError, DataSet, DataSetKind, Formula, LoadedSeries, PadeRequest, SolvedEntry,
        SolvedPade, SolvedTable, Sum, TableSlot, Warnings, figures,
    };
}

/// A fit, a reference equation or a pair potential as a fluid: its states and its phases.
pub mod fluid {
    pub use resum_fluid::{
        Coexistence, CriticalPoint, Phase, Properties, RealUnits, Request, ThermalFluid,
        ThermalState,
    };
    pub use resum_fluid::{FluidError, FluidState, IsothermalFluid, Query, Spinodal, States};
}

/// From a pair potential to its virial coefficients.
pub mod virial {
    pub use resum_fluid::LoadedPotential;
    pub use resum_virial::{
        Caution, Coefficient, Coefficients, Derivative, Potential, Record, Technique, Virial,
        VirialError,
    };
}

/// Every JSON and CSV result of the command, as serde types.
pub mod schema {
    pub use resum_schema::{
        Asymptote, Comparison, Complex, DataSet, DataSets, Estimate, Extrapolated, Factor, Formula,
        Fractions, Input, InputVariable, Noise, Numeral, PadeEntry, PadeFormula, PadeSlot,
        PadeSolution, PadeTable, PadeValue, Pole, Prefactor, Rank, Ratio, Sampling, Scalar, Share,
        Singularity, Sum, Warning, to_json,
    };
    pub use resum_schema::{EosInput, EosResult, EosSpinodal, EosState};
    pub use resum_schema::{FluidResult, VirialCoefficient, VirialResult};
}

/// Reads coefficients from text, constant term first, in any form that a series file may take.
///
/// Uncertainties in the text are dropped; [`input::SeriesReader`] keeps them.
///
/// ```
/// let terms = resum::coefficients("{1, -1/2, 3.75e-1}")?;
/// assert_eq!(terms[2], "3/8".parse()?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the text is not a series, or can be read in two ways. The error names the line and the cause.
pub fn coefficients(text: &str) -> Result<Vec<Exact>, input::InputError> {
    let source = input::Source::text("the text", text);
    Ok(input::SeriesReader::new()
        .read(&source)?
        .coefficients()
        .to_vec())
}
