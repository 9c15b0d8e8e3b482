//! What every fitted method can do.

use std::any::Any;
use std::fmt::Debug;

use resum_numeric::{Complex64, Digits, Exact, Field, Notation, Number};

use super::Variant;
use crate::noise::Refit;
use crate::{Failure, FailureKind, SingularPoint};

pub(crate) type Fitted = Result<Box<dyn Approximant>, Failure>;

/// f ≈ amplitude / (position − x)^exponent.
#[derive(Clone, Debug)]
pub(crate) struct PowerLaw {
    pub(crate) position: Number,
    pub(crate) exponent: Number,
    pub(crate) amplitude: Option<Number>,
}

impl From<resum_pade::Singularity> for PowerLaw {
    fn from(found: resum_pade::Singularity) -> Self {
        Self {
            position: found.x_c,
            exponent: found.exponent,
            amplitude: Some(found.amplitude),
        }
    }
}

/// Where `auto` wants a value.
#[derive(Clone, Copy)]
pub(crate) enum Point<'a> {
    /// On the real axis of a real series, where the quick paths serve.
    Double(f64),
    /// The same, but a method that would need its exact path may give up.
    Hasty(f64),
    Exact(&'a Exact),
}

impl Point<'_> {
    pub(crate) fn real(self) -> Option<f64> {
        match self {
            Self::Double(x) | Self::Hasty(x) => Some(x),
            Self::Exact(x) => x.is_real().then(|| x.to_f64()),
        }
    }
}

/// What an approximant tells `auto` of one number.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reading {
    pub(crate) value: Complex64,
    /// For a crowd of approximants, the median distance of its members from the value.
    pub(crate) scatter: Option<f64>,
    /// Its rounding error, where that may be the same at every order and so not show as a change.
    pub(crate) rounding: f64,
    /// For a crowd, the member to sample in its place.
    pub(crate) stand_in: Option<Variant>,
}

impl Reading {
    /// A value of the reduced series that was integrated in doubles from g(0) = 1.
    pub(crate) fn integrated(value: f64) -> Self {
        let size = value.abs().max((100.0 * value.abs()).min(1.0));
        Self {
            rounding: 16.0 * f64::EPSILON * size,
            ..Self::of(value)
        }
    }

    pub(crate) fn of(value: impl Into<Complex64>) -> Self {
        Self {
            value: value.into(),
            scatter: None,
            rounding: 0.0,
            stand_in: None,
        }
    }
}

pub(crate) trait Approximant: Any + Debug + Send + Sync {
    /// Its name, such as "Padé `[5/5]`".
    fn label(&self) -> String;

    /// The Taylor coefficients about `x`, through `order`.
    fn taylor_at(&self, x: &Exact, order: usize, digits: Digits) -> Result<Vec<Number>, Failure>;

    /// The coefficients of its own series.
    fn coefficients(&self, through: usize, digits: Digits) -> Result<Vec<Number>, Failure> {
        self.taylor_at(&Exact::zero(), through, digits)
    }

    fn value(&self, x: &Exact, digits: Digits) -> Result<Number, Failure> {
        self.taylor_at(x, 0, digits)?
            .pop()
            .ok_or_else(Failure::out_of_range)
    }

    fn value_f64(&self, x: f64) -> Result<f64, Failure> {
        precise_value(self, x)
    }

    fn slope_f64(&self, x: f64) -> Result<f64, Failure> {
        precise_slope(self, x)
    }

    /// The value for `auto`, which would rather do without it than wait long.
    fn read(&self, x: Point) -> Result<Reading, FailureKind> {
        let reading = match x {
            Point::Double(x) | Point::Hasty(x) => self.value_f64(x).map(Reading::of),
            Point::Exact(x) => self
                .value(x, Digits::DOUBLE)
                .map(|value| Reading::of(value.to_c64())),
        };
        reading.map_err(|failure| failure.kind())
    }

    /// The coefficients for `auto`; none if it cannot give them.
    fn read_coefficients(&self, through: usize) -> Vec<Option<Reading>> {
        let all = self
            .coefficients(through, Digits::DOUBLE)
            .unwrap_or_default();
        all.iter().map(|a| Some(Reading::of(a.to_c64()))).collect()
    }

    /// If the value is a principal value, the imaginary part that either side of the path adds.
    fn ambiguity(&self, _x: &Exact) -> Option<f64> {
        None
    }

    /// The physical singularity on the positive axis.
    fn singularity(&self, _digits: Digits) -> Option<PowerLaw> {
        None
    }

    fn singularities(&self) -> Vec<SingularPoint> {
        Vec::new()
    }

    fn formula(&self, _notation: Notation, _digits: Digits) -> Option<String> {
        None
    }

    /// The same approximant in doubles, for sampling. Without one, the exact path is sampled.
    fn refit(&self, _follow_singularity: bool) -> Option<Refit> {
        None
    }

    /// The approximant of a sample by the exact path, for a method whose automatic choices must
    /// stay those of this fit: a jump between approximants is no part of the noise.
    fn refit_exactly(&self, _sample: &[Exact]) -> Option<Fitted> {
        None
    }

    /// Whether it matches more coefficients than it has parameters.
    fn is_exact(&self) -> bool {
        false
    }
}

pub(crate) fn exact(x: f64) -> Result<Exact, Failure> {
    Exact::from_f64(x).ok_or_else(Failure::out_of_range)
}

pub(crate) fn double(number: &Number) -> Result<f64, Failure> {
    if !number.is_real() {
        let message = format!("the value {number:#.6} is complex");
        return Err(Failure::new(FailureKind::NotReal, message));
    }
    number.to_f64().ok_or_else(Failure::out_of_range)
}

/// The series in doubles, if it is real and they can hold it.
pub(super) fn doubles(series: &[Exact]) -> Option<Vec<f64>> {
    let held = |a: &Exact| {
        Some(a.to_f64()).filter(|double| a.is_real() && (double.is_normal() || a.is_zero()))
    };
    series.iter().map(held).collect()
}

pub(super) fn precise_value(fitted: &(impl Approximant + ?Sized), x: f64) -> Result<f64, Failure> {
    double(&fitted.value(&exact(x)?, Digits::DOUBLE)?)
}

pub(super) fn precise_slope(fitted: &(impl Approximant + ?Sized), x: f64) -> Result<f64, Failure> {
    let terms = fitted.taylor_at(&exact(x)?, 1, Digits::DOUBLE)?;
    double(terms.last().ok_or_else(Failure::out_of_range)?)
}
