//! An approximant in double precision.

use resum_numeric::{Complex64, Polar, complex};
use resum_series::{CheckedFit, fits_agree};

use crate::error::HIGHEST_EXPANSION;
use crate::member::{Member, images, restore};
use crate::options::Choice;
use crate::plan::Known;
use crate::root::Root;
use crate::wide::Wide;
use crate::{DifferentialError as Error, DifferentialOptions, SingularPoint};

/// A differential approximant in double precision, for many points or many samples.
///
/// Each result has about eight correct digits or more, or is [`Error::DoublesNotEnough`]. Points on
/// one half of the real axis share their integration steps.
#[derive(Debug)]
pub struct QuickDifferential(CheckedFit<(Member, DifferentialOptions)>);

fn agree(first: Complex64, second: Complex64, size: f64) -> bool {
    fits_agree((first - second).magnitude(), 0.0, size)
}

/// What the two fits agree on of a singular point.
fn confirmed(
    first: SingularPoint<Complex64>,
    second: &SingularPoint<Complex64>,
) -> Option<SingularPoint<Complex64>> {
    let both = |a: Option<Complex64>, b: Option<Complex64>, floor: f64| {
        a.filter(|&a| b.is_some_and(|b| agree(a, b, 50.0 * (a.magnitude() + floor))))
    };
    agree(first.position, second.position, first.position.magnitude()).then(|| SingularPoint {
        exponent: both(first.exponent, second.exponent, 1.0),
        amplitude: both(first.amplitude, second.amplitude, 0.0),
        ..first
    })
}

impl QuickDifferential {
    pub(crate) fn new(
        options: &DifferentialOptions,
        coefficients: &[f64],
        known: &Known<Wide>,
        choose: impl Fn(&[Wide]) -> Option<Choice>,
    ) -> Result<Self, Error> {
        let fits = CheckedFit::fit(
            coefficients,
            |terms, _, first: Option<&(Member, DifferentialOptions)>| {
                let terms: Vec<Wide> = terms.iter().copied().map(Wide::from).collect();
                let fit = || {
                    let options = first
                        .map(|first| first.1.clone())
                        .or_else(|| Some(options.with(choose(&terms)?)))?;
                    Some((Member::fit(&options.plan()?, &terms, known)?, options))
                };
                fit().ok_or(Error::DoublesNotEnough)
            },
        );
        fits.map(Self)
    }

    /// The options with the shape fixed, which fit other samples of the series the same way.
    pub fn options(&self) -> DifferentialOptions {
        self.0.model().1.clone()
    }

    /// Whether `x` is reached without a costly detour round a singular point.
    #[doc(hidden)]
    pub fn is_clear(&self, x: f64) -> bool {
        self.0.model().0.is_clear(self.0.units().point(x))
    }

    fn pairs(&self, x: f64) -> Result<[[f64; 2]; 2], Error> {
        self.0.both(x, |(member, _), y| {
            member.value_and_slope(y, x, self.0.units())
        })
    }

    /// The value at `x`.
    ///
    /// # Errors
    /// [`Error::SingularityOnPath`], [`Error::StokesLine`], [`Error::DoublesNotEnough`] and
    /// [`Error::NotFinite`].
    pub fn value(&self, x: f64) -> Result<f64, Error> {
        Ok(self.0.value(x, self.pairs(x)?.map(|[value, _]| value))?)
    }

    /// The value and the first derivative at `x`.
    ///
    /// # Errors
    /// As for [`value`](Self::value).
    pub fn value_and_slope(&self, x: f64) -> Result<(f64, f64), Error> {
        Ok(self.0.value_and_slope(x, self.pairs(x)?)?)
    }

    /// The coefficients through x^`through`; those past the fitted ones are predictions.
    ///
    /// # Errors
    /// [`Error::DoublesNotEnough`], and [`Error::OrderTooHigh`] past order 10 000.
    pub fn coefficients(&self, through: usize) -> Result<Vec<f64>, Error> {
        Error::check_order(through, HIGHEST_EXPANSION)?;
        Ok(self
            .0
            .coefficients(through, |(member, _), order| member.equation.series(order))?)
    }

    /// The singular points of the equation that doubles determine, nearest first, without
    /// amplitudes. The function need not be singular at each.
    pub fn singularities(&self) -> Vec<SingularPoint<Complex64>> {
        let units = self.0.units();
        let [first, second] = self.0.models().each_ref().map(|(member, _)| {
            let point = |root: &Root<Complex64>| SingularPoint {
                position: root.at,
                exponent: member.exponent(root),
                amplitude: None,
            };
            member.roots.iter().map(point).collect::<Vec<_>>()
        });
        let kept = first.into_iter().filter_map(|point| {
            second
                .iter()
                .find_map(|other| confirmed(point.clone(), other))
        });
        let spread = |point: SingularPoint<Complex64>| {
            images(point.position, units.spacing.stride)
                .map(move |position| SingularPoint { position, ..point })
        };
        let mut all: Vec<_> = kept
            .filter_map(|point| restore(point, units))
            .flat_map(spread)
            .collect();
        all.sort_by(|a, b| complex::nearest_first(a.position, b.position));
        all
    }

    /// The first singularity of the function on the positive axis.
    ///
    /// # Errors
    /// [`Error::DoublesNotEnough`].
    pub fn singularity(&self) -> Result<Option<SingularPoint<f64>>, Error> {
        let found = match self
            .0
            .models()
            .each_ref()
            .map(|(member, _)| member.first_singularity())
        {
            [Some(None), Some(None)] => return Ok(None),
            [Some(Some(first)), Some(Some(second))] => confirmed(first, &second),
            _ => None,
        };
        let point = found
            .and_then(|point| restore(point, self.0.units()))
            .ok_or(Error::DoublesNotEnough)?;
        let real = |z: Option<Complex64>| {
            z.filter(|z| agree(*z, z.conj(), 50.0 * z.magnitude()))
                .map(|z| z.re)
        };
        Ok(Some(SingularPoint {
            position: point.position.re,
            exponent: real(point.exponent),
            amplitude: real(point.amplitude),
        }))
    }
}
