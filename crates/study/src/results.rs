//! What a study returns.

use resum_method::{Failure, Warning};
use resum_numeric::{Complex64, Exact, Number};
use resum_select::{Estimate, Interval};

use crate::registry::Method;

/// Values, predicted coefficients and the singularity, each with its uncertainty.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Summary {
    /// One entry for each point, in the order asked.
    pub values: Vec<Value>,
    /// The coefficients after the last one used.
    pub predicted: Vec<Prediction>,
    /// The physical singularity on the positive axis, if there is one.
    pub singularity: Option<Singularity>,
    /// How the noise was sampled; `None` for exact coefficients.
    pub noise: Option<NoiseReport>,
    /// For [`Method::Auto`], sentences that say which methods it used and why.
    pub explanation: Vec<String>,
    /// Every warning, those of [`Fit::warnings`](crate::Fit::warnings) first.
    pub warnings: Vec<Warning>,
}

/// The sum at one point.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Value {
    /// The point.
    pub x: Exact,
    /// The sum, or why there is none.
    pub estimate: Result<Estimate, Failure>,
    /// For [`Method::Auto`], the methods behind the value, the weightiest first.
    pub shares: Vec<Share>,
}

/// One method's part in a value of [`Method::Auto`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Share {
    /// The method.
    pub method: Method,
    /// Its weight, from 0 to 1.
    pub weight: f64,
}

/// A predicted coefficient.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Prediction {
    /// Its index: for a plain series, the power of x that it multiplies.
    pub n: usize,
    /// The prediction, or why there is none.
    pub estimate: Result<Estimate, Failure>,
}

/// A singularity f ≈ amplitude / |position − x|^exponent.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Singularity {
    /// Where it lies.
    pub position: Estimate,
    /// Its exponent, positive where the function diverges.
    pub exponent: Estimate,
    /// Its amplitude, where the method gives one.
    pub amplitude: Option<Number>,
    /// The same with its interval.
    pub amplitude_estimate: Option<Estimate>,
}

/// How the uncertainties of the coefficients were treated.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct NoiseReport {
    /// The number of samples drawn.
    pub samples: usize,
    /// The seed they were drawn with.
    pub seed: u64,
    /// The order from which the coefficients are too noisy to help, if there is one.
    pub too_noisy_from: Option<usize>,
    /// Each n whose uncertainty was unknown, with the one assumed for it.
    pub extrapolated: Vec<(usize, f64)>,
}

/// A point of a curve with its 95 % interval.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Band {
    /// The value.
    pub value: f64,
    /// The interval, if one can be given.
    pub interval: Option<Interval>,
}

/// What a method gives at one order.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// The order.
    pub order: usize,
    /// Its numbers, or why the approximant does not exist.
    pub outcome: Result<StepValues, Failure>,
}

/// The numbers of a [`Step`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct StepValues {
    /// The value at each point.
    pub values: Vec<Result<Complex64, Failure>>,
    /// The position and exponent of the physical singularity.
    pub singularity: Option<(f64, f64)>,
}
