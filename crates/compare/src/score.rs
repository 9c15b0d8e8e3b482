//! How one contender did at one order.

use resum_numeric::Polar;
use resum_study::{Complex64, SingularPoint, Warning};

use crate::contender::Contender;
use crate::reference::Point;
use crate::relative::relative_error;

/// The result of one contender, given the coefficients up to `order`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Score {
    /// What was run.
    pub contender: Contender,
    /// The last coefficient it was given.
    pub order: usize,
    /// The degrees L and M, for a Padé entry.
    pub entry: Option<(usize, usize)>,
    /// Whether the approximant exists.
    pub exists: bool,
    /// Whether the method declined the task, as for want of a known exponent.
    pub(crate) declined: bool,
    /// At how many of the points it has a value, which in a real comparison must be real.
    pub answered: usize,
    /// Its errors, or why it has none. One point without a value is enough to fail, so that
    /// nothing gains by skipping the hard points.
    pub accuracy: Result<Accuracy, String>,
    /// How its 95 % intervals did. Only methods have it, and only against a reference.
    pub coverage: Option<Coverage>,
    /// All its poles and branch points.
    pub singularities: Vec<SingularPoint>,
    /// How many of them are real and lie in the range, or between it and the origin.
    pub singularities_in_range: usize,
    /// How many of those the method itself marks as spurious.
    pub spurious_in_range: usize,
    /// Its prediction of the next coefficient.
    pub forecast: Option<Forecast>,
    /// What the method warned of.
    pub warnings: Vec<Warning>,
}

impl Score {
    /// The largest relative error, unless the contender failed.
    pub fn largest_error(&self) -> Option<f64> {
        self.accuracy.as_ref().ok()?.largest
    }

    /// The contender's label, with the Padé entry where that does not say it.
    pub fn label(&self) -> String {
        match (self.contender, self.entry) {
            (Contender::Entry(..), _) | (_, None) => self.contender.label(),
            (_, Some((l, m))) => format!("{} [{l}/{m}]", self.contender.label()),
        }
    }

    /// Sorts better scores first and failures last.
    pub(crate) fn rank(&self, other: &Self) -> std::cmp::Ordering {
        let key = |score: &Self| score.largest_error().unwrap_or(f64::INFINITY);
        key(self).total_cmp(&key(other))
    }
}

/// Errors over all points. Relative errors leave out the points where the reference is zero.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Accuracy {
    /// The largest magnitude of the relative error.
    pub largest: Option<f64>,
    /// Where that occurs, unless it is zero.
    pub largest_at: Option<f64>,
    /// The root mean square of the relative error.
    pub rms: Option<f64>,
    /// The largest magnitude of the absolute error.
    pub absolute: f64,
    /// Σ |error / uncertainty|² over the points that have an uncertainty, and their number.
    pub chi_square: Option<(f64, usize)>,
}

impl Accuracy {
    pub(crate) fn of(values: &[Complex64], points: &[Point]) -> Self {
        let pairs = || values.iter().copied().zip(points);
        let relative: Vec<(f64, f64)> = pairs()
            .filter_map(|(value, point)| Some((relative_error(value, point.complex())?, point.x)))
            .collect();
        let worst = relative.iter().copied().max_by(|a, b| a.0.total_cmp(&b.0));
        let norm = relative
            .iter()
            .fold(0.0, |norm: f64, error| libm::hypot(norm, error.0));
        let absolute =
            |(value, point): (Complex64, &Point)| match relative_error(value, point.complex()) {
                Some(error) => error * point.complex().magnitude(),
                None => value.magnitude(),
            };
        let pulls: Vec<f64> = pairs()
            .filter_map(|(value, point)| {
                Some((value - point.complex()).magnitude() / point.uncertainty?)
            })
            .collect();
        Self {
            largest: worst.map(|(error, _)| error),
            largest_at: worst.filter(|(error, _)| *error > 0.0).map(|(_, x)| x),
            rms: worst.map(|_| norm / (relative.len() as f64).sqrt()),
            absolute: pairs().map(absolute).fold(0.0, f64::max),
            chi_square: (!pulls.is_empty())
                .then(|| (pulls.iter().map(|z| z * z).sum(), pulls.len())),
        }
    }
}

/// How often a method's 95 % interval meets the reference's own: for complex values, in both parts.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Coverage {
    /// At how many points an interval was asked for.
    pub asked: usize,
    /// At how many the method gave one.
    pub given: usize,
    /// How many of those hold the reference.
    pub held: usize,
    /// The largest relative distance of the reference from an interval that misses, and where.
    pub worst_miss: Option<(f64, f64)>,
    /// The largest half-width, relative to the reference: any interval holds if it is wide enough.
    pub widest: Option<f64>,
}

/// A prediction of the first coefficient that the contender was not given.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Forecast {
    /// The predicted value, or its real part.
    pub value: f64,
    /// Its imaginary part.
    pub imag: f64,
    /// The withheld value or its real part, if the series has it.
    pub known: Option<f64>,
    /// Its imaginary part.
    pub known_imag: Option<f64>,
    /// The magnitude of the relative error, unless the withheld value is zero or absent.
    pub error: Option<f64>,
}
