//! What the user says about a series.

use resum_numeric::Exact;
use resum_series::Variable;

use crate::filter::Filter;
use crate::layout::Hints;
use crate::number::DecimalMark;

/// Reads a series from a printed formula, text, CSV, JSON, a LaTeX table or an xlsx workbook.
///
/// ```
/// use resum_input::{SeriesReader, Source};
///
/// let source = Source::text("virial.csv", "n;B\n2;4\n3;10\n4;18,3647684\n5;28,22451(26)");
/// let input = SeriesReader::new().read(&source)?;
/// assert_eq!(input.coefficients()[3].to_f64(), 18.3647684); // B_4 multiplies x^3
/// assert_eq!(input.uncertainties()[4], Some(0.00026));
/// # Ok::<(), resum_input::InputError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct SeriesReader {
    pub(super) filters: Vec<Filter>,
    pub(super) column: Option<String>,
    pub(super) uncertainty_column: Option<String>,
    pub(super) dimension: Option<u32>,
    pub(super) constant: Option<Exact>,
    pub(super) virial: bool,
    pub(super) partial_sums: bool,
    pub(super) missing_zero: bool,
    pub(super) exact: bool,
    pub(super) about: Option<Variable>,
    pub(super) any_variable: bool,
    pub(super) multiplied_out: bool,
    pub(super) hints: Hints,
}

impl SeriesReader {
    /// A reader that is told nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Picks one of several series in a file. All the filters given must hold.
    pub fn filter(mut self, filter: Filter) -> Self {
        self.filters.push(filter);
        self
    }

    /// Takes the coefficients from the column of this name, or of this number from 1.
    pub fn column(mut self, name: &str) -> Self {
        self.column = Some(name.to_owned());
        self
    }

    /// Takes the uncertainties from the column of this name, or of this number from 1.
    pub fn uncertainty_column(mut self, name: &str) -> Self {
        self.uncertainty_column = Some(name.to_owned());
        self
    }

    /// States the dimension of space, which a column of ratios B_n/B_2^(n−1) needs.
    pub fn dimension(mut self, dimension: u32) -> Self {
        self.dimension = Some(dimension);
        self
    }

    /// Supplies a_0 for input that starts at a_1.
    pub fn constant(mut self, constant: Exact) -> Self {
        self.constant = Some(constant);
        self
    }

    /// States that the numbers are virial coefficients B_2, B_3, …, whatever their column is named.
    pub fn virial(mut self) -> Self {
        self.virial = true;
        self
    }

    /// States that the numbers are the partial sums S_0, S_1, … of a sequence.
    pub fn partial_sums(mut self) -> Self {
        self.partial_sums = true;
        self
    }

    /// States that the indices which the file leaves out are those of zero terms.
    pub fn missing_zero(mut self) -> Self {
        self.missing_zero = true;
        self
    }

    /// States that decimals are exact as written, so that no [rounding](crate::Input::rounding) is inferred.
    pub fn exact(mut self) -> Self {
        self.exact = true;
        self
    }

    /// States that the series is in x − x0, x0 − x or 1/x. The powers come from the input.
    pub fn about(mut self, variable: Variable) -> Self {
        self.about = variable.with_powers(Exact::zero(), Exact::one());
        self.any_variable()
    }

    /// Accepts input that names a variable or powers of its own, such as 1/x or x^(1/2). The
    /// caller must then heed [`Input::variable`](crate::Input::variable).
    pub fn any_variable(mut self) -> Self {
        self.any_variable = true;
        self
    }

    /// Reads a series that is printed in whole powers of x/2 or −x, say, as one in x.
    #[doc(hidden)]
    pub fn multiplied_out(mut self) -> Self {
        self.multiplied_out = true;
        self
    }

    /// Whether a printed series stays in the multiple of x − x0 or 1/x that it is written in.
    pub(super) fn keeps_scale(&self) -> bool {
        let is_unscaled = |about: &Variable| *about.scale() == Exact::one();
        self.any_variable && !self.multiplied_out && !self.about.as_ref().is_some_and(is_unscaled)
    }

    /// States the decimal mark, for numbers such as `1,234`.
    pub fn decimal_mark(mut self, mark: DecimalMark) -> Self {
        self.hints.decimal = Some(mark);
        self
    }

    /// Picks a sheet of a workbook.
    pub fn sheet(mut self, name: &str) -> Self {
        self.hints.sheet = Some(name.to_owned());
        self
    }
}
