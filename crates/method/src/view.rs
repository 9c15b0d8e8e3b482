//! A method applied to another form of the series, and taken back to the function.

use resum_numeric::{Big, Complex64, Digits, Exact, Field, Number, complex};
use resum_series::Series;

use crate::approximant::{Approximant, Fitted};
use crate::doubles::exact;
use crate::failure::{Failure, FailureKind};
use crate::member::{Point, Reading};
use crate::options::{OptionKind, Setting, Settings};
use crate::sampling::{Outcome, Quantity, Refit};

/// Ample for the members that take a transform, which work in 106 bits or a few more.
const BITS: usize = 256;

/// What is approximated in place of a function g with g(0) = 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Transform {
    /// g itself.
    #[default]
    None,
    /// 1 + ln g.
    Log,
}

/// The form in which a method sees a series.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct View {
    /// In powers of −x, since many methods favour the positive axis.
    pub mirrored: bool,
    /// Without what is known of the function.
    pub blind: bool,
    pub transform: Transform,
}

impl Transform {
    fn forth<T: Field>(self, terms: Vec<T>) -> Option<Vec<T>> {
        let series = Series::new(terms).ok()?;
        let one = Series::constant(series.coefficients()[0].int(1), series.order());
        let transformed = match self {
            Self::None => series,

            Self::Log => series.ln().ok()?.plus(&one),
        };
        Some(transformed.into_coefficients())
    }

    /// The value of g, and by how much it magnifies an error.
    fn back(self, value: Complex64) -> (Complex64, f64) {
        match self {
            Self::None => (value, 1.0),
            Self::Log => (complex::exp(value - 1.0), libm::exp(value.re - 1.0)),
        }
    }
}

impl View {
    fn sign(self, power: usize) -> f64 {
        if self.mirrored && power % 2 == 1 {
            -1.0
        } else {
            1.0
        }
    }

    fn mirror<T: Field>(self, terms: &[T]) -> Vec<T> {
        let signed = |(n, a): (usize, &T)| match self.sign(n) < 0.0 {
            true => a.negated(),
            false => a.clone(),
        };
        terms.iter().enumerate().map(signed).collect()
    }

    fn series(self, series: &[Exact]) -> Option<Vec<Exact>> {
        let series = self.mirror(series);
        if self.transform == Transform::None {
            return Some(series);
        }
        let floats = series.iter().map(|a| Big::new(a, BITS)).collect();
        self.transform
            .forth(floats)?
            .iter()
            .map(Big::to_exact)
            .collect()
    }

    fn settings(self, settings: &Settings) -> Settings {
        let mut seen = Settings::new();
        let signed = |x: &Exact| {
            if self.mirrored {
                x.negated()
            } else {
                x.clone()
            }
        };
        for (&option, value) in settings.given() {
            match (option.kind, value) {
                (OptionKind::Position | OptionKind::Rate, Setting::Number(x)) => {
                    seen.set(option, signed(x));
                }
                _ => seen.set(option, value.clone()),
            }
        }
        if self.blind {
            return seen;
        }
        seen.singularity = settings.singularity.as_ref().map(signed);
        if self.transform == Transform::None {
            seen.exponent_at_infinity
                .clone_from(&settings.exponent_at_infinity);
        }
        if !self.mirrored && self.transform == Transform::None {
            seen.terms_at_infinity
                .clone_from(&settings.terms_at_infinity);
            seen.step_at_infinity.clone_from(&settings.step_at_infinity);
        }
        seen
    }

    /// The approximant that `fit` makes of the series in this view, as one of the series itself.
    pub(crate) fn fit(
        self,
        series: &[Exact],
        settings: &Settings,
        fit: impl Fn(&[Exact], &Settings) -> Fitted,
    ) -> Fitted {
        if self == Self::default() {
            return fit(series, settings);
        }
        let seen = self.series(series).ok_or_else(Failure::out_of_range)?;
        Ok(self.around(fit(&seen, &self.settings(settings))?))
    }

    fn around(self, inner: Box<dyn Approximant>) -> Box<dyn Approximant> {
        match self.mirrored || self.transform != Transform::None {
            true => Box::new(Viewed { view: self, inner }),
            false => inner,
        }
    }

    fn quantity(self, quantity: Quantity) -> Quantity {
        match quantity {
            Quantity::Value(x) => Quantity::Value(self.sign(1) * x),
            other => other,
        }
    }

    fn outcome(self, quantity: Quantity, outcome: Outcome) -> Outcome {
        let Outcome::Found(found) = outcome else {
            return outcome;
        };
        match quantity {
            Quantity::Value(_) => {
                let (value, gain) = self.transform.back(found.value().into());
                Outcome::new(value.re, gain * found.error())
            }
            Quantity::Coefficient(n) if self.transform == Transform::None => {
                Outcome::new(self.sign(n) * found.value(), found.error())
            }
            _ => Outcome::Absent,
        }
    }
}

/// Only a view without a transform predicts coefficients.
#[derive(Debug)]
struct Viewed {
    view: View,
    inner: Box<dyn Approximant>,
}

impl Approximant for Viewed {
    fn label(&self) -> String {
        self.inner.label()
    }

    fn value_f64(&self, x: f64) -> Result<f64, Failure> {
        let value = self.inner.value_f64(self.view.sign(1) * x)?;
        Ok(self.view.transform.back(value.into()).0.re)
    }

    fn value(&self, x: &Exact, digits: Digits) -> Result<Number, Failure> {
        let value = self.inner.value(&(x * exact(self.view.sign(1))?), digits)?;
        let (value, _) = self.view.transform.back(value.to_c64());
        let value = Exact::complex(&exact(value.re)?, &exact(value.im)?);
        Ok(Number::from_exact(&value, Digits::DOUBLE))
    }

    fn coefficients(&self, through: usize, digits: Digits) -> Result<Vec<Number>, Failure> {
        if self.view.transform != Transform::None {
            return Err(Failure::new(
                FailureKind::Unsupported,
                "a transform predicts nothing",
            ));
        }
        let seen = self.inner.coefficients(through, digits)?;
        let seen: Option<Vec<_>> = seen.iter().map(Number::to_exact).collect();
        let terms = self.view.mirror(&seen.ok_or_else(Failure::out_of_range)?);
        Ok(terms
            .iter()
            .map(|a| Number::from_exact(a, digits))
            .collect())
    }

    fn read(&self, x: Point) -> Result<Reading, FailureKind> {
        let sign = self.view.sign(1);
        let seen = match x {
            Point::Double(x) => self.inner.read(Point::Double(sign * x)),
            Point::DoubleOnly(x) => self.inner.read(Point::DoubleOnly(sign * x)),
            Point::Exact(x) => self
                .inner
                .read(Point::Exact(&(x * Exact::from(sign as i64)))),
        }?;
        let (value, gain) = self.view.transform.back(seen.value);
        Ok(Reading {
            value,
            scatter: seen.scatter.map(|scatter| gain * scatter),
            rounding: gain * seen.rounding,
            ..seen
        })
    }

    fn read_coefficients(&self, through: usize) -> Vec<Option<Reading>> {
        if self.view.transform != Transform::None {
            return Vec::new();
        }
        let signed = |(n, seen): (usize, Option<Reading>)| {
            let value = seen?.value * self.view.sign(n);
            Some(Reading { value, ..seen? })
        };
        let seen = self.inner.read_coefficients(through);
        seen.into_iter().enumerate().map(signed).collect()
    }

    fn refit(&self, _: bool) -> Option<Refit> {
        let (
            view,
            Refit {
                terms,
                samples,
                solve,
            },
        ) = (self.view, self.inner.refit(false)?);
        let solve = move |all: &[f64], quantities: &[Quantity]| {
            let seen = |sample: &[f64]| {
                let seen = view.transform.forth(view.mirror(sample));
                seen.unwrap_or_else(|| vec![f64::NAN; terms])
            };
            let seen: Vec<f64> = all.chunks_exact(terms).flat_map(seen).collect();
            let asked: Vec<_> = quantities.iter().map(|&one| view.quantity(one)).collect();
            let outcomes = solve(&seen, &asked)
                .into_iter()
                .zip(quantities.iter().cycle());
            outcomes
                .map(|(outcome, &one)| view.outcome(one, outcome))
                .collect()
        };
        Some(Refit {
            samples,
            ..Refit::batched(terms, solve)
        })
    }

    fn refit_exactly(&self, sample: &[Exact]) -> Option<Fitted> {
        let inner = self.inner.refit_exactly(&self.view.series(sample)?)?;
        Some(inner.map(|inner| self.view.around(inner)))
    }
}
