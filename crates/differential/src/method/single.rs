//! One differential approximant.

use std::sync::{Mutex, OnceLock, PoisonError};

use resum_method::doubles::{doubles, exact};
use resum_method::sampling::{Outcome, Refit, Sample};
use resum_method::{
    Approximant, Failure, FailureKind, Fitted, Growth, PowerLaw, SingularPoint, precise_slope,
    precise_value, probe_growth,
};
use resum_numeric::{Big, Complex64, Digits, Exact, Notation, Number, Polar};

use crate::{Differential, DifferentialError, DifferentialOptions, QuickDifferential};

/// What an integration in doubles keeps.
const QUICK_DIGITS: usize = 7;
/// The relative distance within which two doubles are one root.
const SAME_POINT: f64 = 1e-11;

#[derive(Debug)]
struct Solution {
    series: Vec<Exact>,
    exact: Differential,
    quick: Option<QuickDifferential>,
    points: OnceLock<Vec<SingularPoint>>,
    /// Branch points that doubles found and the exact path has confirmed, with its answer.
    walls: Mutex<Vec<(Complex64, Failure)>>,
}

impl Solution {
    /// The singular points of the equation. One that was recognised has no spurious ones.
    fn points(&self) -> &[SingularPoint] {
        self.points.get_or_init(|| {
            let points = self.exact.singularities(Digits::DOUBLE).unwrap_or_default();
            let positions: Vec<_> = points.iter().map(|point| point.position.to_c64()).collect();
            let jury = (self.exact.shape())
                .filter(|_| positions.iter().all(|at| at.magnitude().is_normal()))
                .and_then(|_| self.exact.options().jury(&self.series));
            let marks = jury.map_or(vec![false; points.len()], |jury| jury.spurious(&positions));
            let point = |(point, is_spurious): (&crate::SingularPoint<Number>, bool)| {
                let exponent = point.exponent.as_ref().map(Number::to_c64);
                SingularPoint::new(point.position.to_c64(), exponent, is_spurious)
            };
            points.iter().zip(marks).map(point).collect()
        })
    }

    /// The branch point that doubles meet well before `x`.
    fn wall_before(&self, x: &Exact) -> Option<Complex64> {
        let x = x.is_real().then(|| x.to_f64())?;
        match self.quick.as_ref()?.value(x) {
            Err(DifferentialError::SingularityOnPath { at })
                if 1.001 * at.magnitude() < x.abs() =>
            {
                Some(at)
            }
            _ => None,
        }
    }

    fn is_spurious(&self, x: f64) -> bool {
        let is_here = |point: &SingularPoint| (point.position - x).magnitude() < SAME_POINT * x;
        self.points()
            .iter()
            .any(|point| point.spurious && is_here(point))
    }
}

pub(super) fn fit_with(options: &DifferentialOptions, series: &[Exact]) -> Fitted {
    let exact = options.fit(series)?;
    let quick = doubles(series).and_then(|series| exact.options().fit_f64(&series).ok());
    Ok(Box::new(Solution {
        series: series.to_vec(),
        points: OnceLock::new(),
        walls: Mutex::default(),
        exact,
        quick,
    }))
}

impl From<DifferentialError> for Failure {
    fn from(error: DifferentialError) -> Self {
        let kind = match error {
            DifferentialError::TooFewTerms { .. } => FailureKind::TooFewTerms,
            DifferentialError::DoesNotExist => FailureKind::DoesNotExist,
            DifferentialError::SingularityOnPath { .. } => FailureKind::BranchPoint,
            DifferentialError::StokesLine => FailureKind::NotReal,
            DifferentialError::TooManySteps => FailureKind::NoConvergence,
            _ if error.is_bad_input() => FailureKind::Unsupported,
            _ => FailureKind::Precision,
        };
        let position = match error {
            DifferentialError::SingularityOnPath { at } => Big::from_c64(at, 64).to_exact(),
            _ => None,
        };
        Self::new(kind, error).caused_by(position)
    }
}

impl Approximant for Solution {
    fn label(&self) -> String {
        self.exact.to_string()
    }

    fn taylor_at(&self, x: &Exact, order: usize, digits: Digits) -> Result<Vec<Number>, Failure> {
        // Going round a branch point is slow, and a range may have thousands of points behind it.
        let wall = (digits >= Digits::DOUBLE)
            .then(|| self.wall_before(x))
            .flatten();
        let walls = || self.walls.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, failure)) = walls().iter().find(|(at, _)| Some(*at) == wall) {
            return Err(failure.clone());
        }
        let terms = self.exact.taylor_at(x, order, digits);
        if let (Some(wall), Err(error @ DifferentialError::SingularityOnPath { at })) =
            (wall, &terms)
            && (at - wall).magnitude() < 1e-6 * wall.magnitude()
        {
            walls().push((wall, error.clone().into()));
        }
        Ok(terms?)
    }

    fn coefficients(&self, through: usize, digits: Digits) -> Result<Vec<Number>, Failure> {
        Ok(self.exact.coefficients(through, digits)?)
    }

    fn value(&self, x: &Exact, digits: Digits) -> Result<Number, Failure> {
        Ok(self.taylor_at(x, 0, digits)?.swap_remove(0))
    }

    fn value_f64(&self, x: f64) -> Result<f64, Failure> {
        match self.quick.as_ref().map(|quick| quick.value(x)) {
            None | Some(Err(DifferentialError::DoublesNotEnough)) => precise_value(self, x),
            Some(outcome) => Ok(outcome?),
        }
    }

    fn slope_f64(&self, x: f64) -> Result<f64, Failure> {
        match self.quick.as_ref().map(|quick| quick.value_and_slope(x)) {
            None | Some(Err(DifferentialError::DoublesNotEnough)) => precise_slope(self, x),
            Some(outcome) => Ok(outcome?.1),
        }
    }

    fn singularity(&self, digits: Digits) -> Option<PowerLaw> {
        let point = self
            .exact
            .singularity_among(|x| !self.is_spurious(x), digits)
            .ok()??;
        // The paths on the two sides of a spurious branch point give conjugate amplitudes.
        let is_real = self.series.iter().all(Exact::is_real);
        let mean = |amplitude: Number| match is_real && !amplitude.is_real() {
            true => Some(Number::from_exact(
                &amplitude.big().re().to_exact()?,
                digits,
            )),
            false => Some(amplitude),
        };
        let amplitude = point.amplitude.and_then(mean);
        Some(PowerLaw::new(point.position, point.exponent?, amplitude))
    }

    /// In doubles only: integrating that far to many digits can take minutes.
    fn growth(&self, digits: Digits) -> Result<Growth, Failure> {
        let quick = self.quick.as_ref().ok_or_else(Failure::out_of_range)?;
        let digits = digits.min(Digits::new(QUICK_DIGITS).unwrap_or(digits));
        let number = |value| Ok(Number::from_exact(&exact(value)?, Digits::DOUBLE));
        probe_growth(self, digits, |x, _| {
            let (value, slope) = quick.value_and_slope(x.to_f64())?;
            [value, slope].into_iter().map(number).collect()
        })
    }

    fn singularities(&self) -> Vec<SingularPoint> {
        self.points().to_vec()
    }

    fn refit_exactly(&self, sample: &[Exact]) -> Option<Fitted> {
        Some(fit_with(
            &self.exact.options(),
            sample.get(..self.series.len())?,
        ))
    }

    fn refit(&self, follow_singularity: bool) -> Option<Refit> {
        self.quick.as_ref()?;
        let followed = follow_singularity
            .then(|| self.singularity(Digits::DOUBLE)?.position.to_f64())
            .flatten();
        Some(refit(self.exact.options(), self.series.len(), followed))
    }

    fn formula(&self, notation: Notation, digits: Digits) -> Option<String> {
        self.exact.formula(notation, digits).ok()
    }
}

/// A sample's approximant, and the position of the central one's singularity if that is followed.
struct Sampled(QuickDifferential, Option<f64>);

pub(super) fn refit(options: DifferentialOptions, terms: usize, followed: Option<f64>) -> Refit {
    Refit::one_by_one(terms, Refit::FEW, move |sample| {
        Some(Sampled(options.fit_f64(sample).ok()?, followed))
    })
}

impl Sample for Sampled {
    fn value(&self, x: f64) -> Outcome {
        match self.0.value(x) {
            Ok(value) => Outcome::new(value, 0.0),
            Err(DifferentialError::DoublesNotEnough | DifferentialError::NotFinite) => {
                Outcome::Unsure
            }
            Err(_) => Outcome::Absent,
        }
    }

    fn coefficients(&self, through: usize) -> Option<Vec<f64>> {
        self.0.coefficients(through).ok()
    }

    /// The point on the positive axis that is nearest to the followed one.
    fn singularity(&self) -> [Outcome; 2] {
        let nearest = self.1.and_then(|followed| {
            let points = self.0.singularities().into_iter();
            let on_axis = points.filter(|point| point.position.im.abs() < 1e-7 * point.position.re);
            let distance = |x: f64| libm::log(x / followed).abs();
            on_axis.min_by(|a, b| distance(a.position.re).total_cmp(&distance(b.position.re)))
        });
        let parts = nearest.map_or([None; 2], |point| [Some(point.position), point.exponent]);
        parts.map(|part| part.map_or(Outcome::Absent, |part| Outcome::new(part.re, 0.0)))
    }
}
