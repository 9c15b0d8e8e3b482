//! What a fitted method can do.

use std::any::Any;
use std::fmt::Debug;

use resum_numeric::{Digits, Exact, Notation, Number};

use crate::doubles::{double, exact, held};
use crate::failure::{Failure, FailureKind};
use crate::findings::{Growth, PowerLaw, SingularPoint};
use crate::member::{Point, Reading};
use crate::sampling::Refit;

const TERMS_FOR_RADIUS: usize = 12;

/// An approximant, or why there is none.
pub type Fitted = Result<Box<dyn Approximant>, Failure>;

/// A method fitted to one series. A name and real values are enough; each further function that is
/// implemented shows up in results and reports.
pub trait Approximant: Any + Debug + Send + Sync {
    /// Its name, such as "Padé `[5/5]`".
    fn label(&self) -> String;

    /// The value at a real point, in doubles.
    ///
    /// # Errors
    /// Where there is no real value.
    fn value_f64(&self, x: f64) -> Result<f64, Failure>;

    /// The Taylor coefficients about `x`, through `order`, each with `digits` correct digits.
    ///
    /// # Errors
    /// Where there is no value; by default always, as [`FailureKind::Unsupported`].
    fn taylor_at(
        &self,
        _x: &Exact,
        _order: usize,
        _digits: Digits,
    ) -> Result<Vec<Number>, Failure> {
        let message = format!(
            "the {} gives only real values in double precision",
            self.label()
        );
        Err(Failure::new(FailureKind::Unsupported, message))
    }

    /// The coefficients of its own series, which past its order are predictions.
    ///
    /// # Errors
    /// If it cannot give them.
    fn coefficients(&self, through: usize, digits: Digits) -> Result<Vec<Number>, Failure> {
        self.taylor_at(&Exact::zero(), through, digits)
    }

    /// The value at any point. On a cut it is that of the side x + i0. It comes by default from `taylor_at`, or else in doubles.
    ///
    /// # Errors
    /// Where there is none.
    fn value(&self, x: &Exact, digits: Digits) -> Result<Number, Failure> {
        match (self.taylor_at(x, 0, digits), held(x)) {
            (Err(failure), Some(x)) if failure.kind() == FailureKind::Unsupported => Ok(
                Number::from_exact(&exact(self.value_f64(x)?)?, digits.min(Digits::DOUBLE)),
            ),
            (terms, _) => terms?.pop().ok_or_else(Failure::out_of_range),
        }
    }

    /// The derivative at a real point: by default from `taylor_at`, or else from differences.
    ///
    /// # Errors
    /// Where there is none.
    fn slope_f64(&self, x: f64) -> Result<f64, Failure> {
        match precise_slope(self, x) {
            Err(failure) if failure.kind() == FailureKind::Unsupported => {
                let step = if x == 0.0 { 1e-7 } else { 1e-5 * x.abs() };
                Ok((self.value_f64(x + step)? - self.value_f64(x - step)?) / (2.0 * step))
            }
            slope => slope,
        }
    }

    /// If the value is a principal value, the imaginary part that either side of the path adds.
    fn ambiguity(&self, _x: &Exact) -> Option<f64> {
        None
    }

    /// The physical singularity on the positive axis.
    fn singularity(&self, _digits: Digits) -> Option<PowerLaw> {
        None
    }

    /// How it grows as x goes to infinity along the positive axis: by default, as `taylor_at` shows
    /// very far out.
    ///
    /// # Errors
    /// If that is no power law, or a branch point bars the way.
    fn growth(&self, digits: Digits) -> Result<Growth, Failure> {
        probe_growth(self, digits, |x, digits| self.taylor_at(x, 1, digits))
    }

    /// Its singularities in the complex plane.
    fn singularities(&self) -> Vec<SingularPoint> {
        Vec::new()
    }

    /// Its formula in the variable `x`, or the equation that it solves.
    fn formula(&self, _notation: Notation, _digits: Digits) -> Option<String> {
        None
    }

    /// How many digits cancel when its formula is evaluated.
    #[doc(hidden)]
    fn cancelled_digits(&self) -> usize {
        0
    }

    /// Whether it matches more coefficients than it has parameters.
    fn is_exact(&self) -> bool {
        false
    }

    /// The value for `auto`, which would rather do without it than wait long.
    #[doc(hidden)]
    fn read(&self, x: Point) -> Result<Reading, FailureKind> {
        let reading = match x {
            Point::Double(x) | Point::DoubleOnly(x) => self.value_f64(x).map(Reading::of),
            Point::Exact(x) => self
                .value(x, Digits::DOUBLE)
                .map(|value| Reading::of(value.to_c64())),
        };
        reading.map_err(|failure| failure.kind())
    }

    /// The coefficients for `auto`; none if it cannot give them.
    #[doc(hidden)]
    fn read_coefficients(&self, through: usize) -> Vec<Option<Reading>> {
        let all = self
            .coefficients(through, Digits::DOUBLE)
            .unwrap_or_default();
        all.iter().map(|a| Some(Reading::of(a.to_c64()))).collect()
    }

    /// The same approximant in doubles, for sampling. Without one, each sample is fitted anew.
    #[doc(hidden)]
    fn refit(&self, _follow_singularity: bool) -> Option<Refit> {
        None
    }

    /// The approximant of a sample by the exact path, for a method whose automatic choices must
    /// stay those of this fit: a jump between approximants is no part of the noise.
    #[doc(hidden)]
    fn refit_exactly(&self, _sample: &[Exact]) -> Option<Fitted> {
        None
    }
}

/// The value from the exact path, for where a quick one gives up.
#[doc(hidden)]
pub fn precise_value(fitted: &(impl Approximant + ?Sized), x: f64) -> Result<f64, Failure> {
    precise_derivative(fitted, x, 0)
}

/// The slope, likewise.
#[doc(hidden)]
pub fn precise_slope(fitted: &(impl Approximant + ?Sized), x: f64) -> Result<f64, Failure> {
    precise_derivative(fitted, x, 1)
}

fn precise_derivative(
    fitted: &(impl Approximant + ?Sized),
    x: f64,
    order: usize,
) -> Result<f64, Failure> {
    let terms = fitted.taylor_at(&exact(x)?, order, Digits::DOUBLE)?;
    double(terms.last().ok_or_else(Failure::out_of_range)?)
}

/// The form at infinity, from values and slopes that `taylor_at` gives very far out.
#[doc(hidden)]
pub fn probe_growth(
    fitted: &(impl Approximant + ?Sized),
    digits: Digits,
    taylor_at: impl Fn(&Exact, Digits) -> Result<Vec<Number>, Failure>,
) -> Result<Growth, Failure> {
    let first = fitted.coefficients(TERMS_FOR_RADIUS, Digits::DOUBLE)?;
    let first: Vec<_> = first.iter().map(|a| a.big().clone()).collect();
    let radius = resum_series::log2_radius(&first).unwrap_or(0.0);
    crate::growth::probe(radius, digits, taylor_at)
}
