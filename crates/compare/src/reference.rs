//! What the methods are held against.

use std::fmt;
use std::sync::Arc;

use resum_datasets::Info;
use resum_numeric::Polar;
use resum_study::{Complex64, Interval};

use crate::relative::RESOLUTION;

/// One reference value.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Point {
    /// The position, in the variable of the series.
    pub x: f64,
    /// The value of the function there, or its real part.
    pub value: f64,
    /// The imaginary part; zero for a real function.
    pub imag: f64,
    /// Its standard uncertainty, if known.
    pub uncertainty: Option<f64>,
}

impl Point {
    /// A value at `x`. An uncertainty of zero is one too small to print, so it counts as unknown.
    pub fn new(x: f64, value: f64, uncertainty: Option<f64>) -> Self {
        let uncertainty = uncertainty.filter(|&sigma| sigma != 0.0);
        Self {
            x,
            value,
            imag: 0.0,
            uncertainty,
        }
    }

    pub(crate) fn complex(&self) -> Complex64 {
        Complex64::new(self.value, self.imag)
    }

    /// Whether an interval overlaps this value's own 95 % interval, that of the real part.
    pub fn meets(&self, interval: Interval) -> bool {
        let allowance = self.half_width();
        (interval.low - allowance..=interval.high + allowance).contains(&self.value)
    }

    /// Of its 95 % interval; never less than rounding.
    pub(crate) fn half_width(&self) -> f64 {
        1.96 * self.uncertainty.unwrap_or(0.0) + RESOLUTION * self.complex().magnitude()
    }
}

#[derive(Clone)]
pub(crate) enum Values {
    Data(Vec<Point>),
    Function(Arc<dyn Fn(f64) -> Complex64 + Send + Sync>),
}

/// Reference data or a reference equation. No method ever sees it.
#[derive(Clone)]
pub struct Reference {
    pub(crate) name: String,
    pub(crate) values: Values,
    pub(crate) info: Option<Info>,
}

impl Reference {
    /// Measured or simulated values, in any order.
    pub fn data(name: impl Into<String>, points: impl IntoIterator<Item = Point>) -> Self {
        let mut points: Vec<Point> = points.into_iter().collect();
        points.sort_by(|a, b| a.x.total_cmp(&b.x));
        Self::new(name.into(), Values::Data(points))
    }

    /// A function, which is sampled over the range. It returns NaN where it has no value.
    pub fn function(
        name: impl Into<String>,
        function: impl Fn(f64) -> f64 + Send + Sync + 'static,
    ) -> Self {
        Self::complex_function(name, move |x| function(x).into())
    }

    /// A complex function of the real variable. An error is then the modulus of a difference.
    pub fn complex_function(
        name: impl Into<String>,
        function: impl Fn(f64) -> Complex64 + Send + Sync + 'static,
    ) -> Self {
        Self::new(name.into(), Values::Function(Arc::new(function)))
    }

    /// The built-in equation or table of this name, such as `mklm` or `hard-disks-md`.
    pub fn built_in(name: &str) -> Option<Self> {
        let (reference, info) = match resum_datasets::table(name) {
            Some(table) => {
                let points = table.points().into_iter();
                let points = points.map(|p| Point::new(p.x, p.value, p.uncertainty));
                (Self::data(name, points), table.info())
            }
            None => {
                let equation = resum_eos::Equation::named(name).ok()?;
                let info = equation.info();
                let function = move |x| equation.value(x).unwrap_or(f64::NAN);
                (Self::function(name, function), info)
            }
        };
        let info = Some(info);
        Some(Self { info, ..reference })
    }

    fn new(name: String, values: Values) -> Self {
        let info = None;
        Self { name, values, info }
    }
}

impl fmt::Debug for Reference {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Reference({:?})", self.name)
    }
}
