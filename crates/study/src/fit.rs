//! A fitted method, and what can be asked of it without intervals.

use std::any::Any;
use std::sync::{Arc, OnceLock};

use rayon::prelude::*;
use resum_factor::Factor;
use resum_numeric::{Complex64, Digits, Exact, Notation, Number};
use resum_pade::Pade;

use crate::auto::Auto;
use crate::methods::{Approximant, Recipe, Variant, double};
use crate::uncertainty::Sigmas;
use crate::{
    Failure, FailureKind, MAX_ORDER, MAX_PREDICTED, Method, SingularPoint, Step, StepValues, Study,
    StudyError, Warning,
};

/// The most orders that [`Fit::convergence`] lists.
const STEPS: usize = 12;
/// Above this order each step can take seconds.
const HIGH_ORDER: usize = 100;
/// It lists half as many for `auto` past this order, where each takes a good part of a second.
const QUICK_ORDER: usize = 16;

/// A method fitted to a series, from [`Study::fit`].
#[derive(Debug)]
pub struct Fit {
    pub(crate) study: Study,
    pub(crate) recipe: Recipe,
    pub(crate) sigmas: Sigmas,
    /// The approximant of a named method.
    pub(crate) named: Option<Box<dyn Approximant>>,
    /// The result for `auto`, and for any other method the judge of its truncation error.
    auto: Arc<OnceLock<Auto>>,
    warnings: Vec<Warning>,
}

/// Builds outside the lock, since a thread that waits for parallel work may come back for it.
pub(crate) fn cached<T>(cell: &OnceLock<T>, build: impl FnOnce() -> T) -> &T {
    cell.get().unwrap_or_else(|| {
        let built = build();
        cell.get_or_init(|| built)
    })
}

impl Fit {
    pub(crate) fn new(
        study: Study,
        order: usize,
        variant: Variant,
        sigmas: Sigmas,
        warnings: Vec<Warning>,
    ) -> Result<Self, Failure> {
        let recipe = Recipe {
            method: study.method,
            order,
            variant,
        };
        let named =
            (study.method != Method::Auto).then(|| recipe.fit(&study.coefficients, &study.known));
        Ok(Self {
            named: named.transpose()?,
            study,
            recipe,
            sigmas,
            auto: Arc::default(),
            warnings,
        })
    }

    pub(crate) fn series(&self) -> &[Exact] {
        &self.study.coefficients[..=self.recipe.order]
    }

    pub(crate) fn auto(&self) -> &Auto {
        cached(&self.auto, || {
            Auto::new(self.series(), &self.sigmas.values, &self.study.known)
        })
    }

    /// The one approximant that gives the values, unless they are a blend.
    pub(crate) fn single(&self) -> Option<&dyn Approximant> {
        self.named.as_deref().or_else(|| self.auto().closed_form())
    }

    /// Another method's fit of the same study at the same order. The two share the work of judging
    /// their truncation errors.
    ///
    /// # Errors
    /// As for [`Study::fit`].
    pub fn with_method(&self, method: Method) -> Result<Self, StudyError> {
        let mut fit = self
            .study
            .clone()
            .method(method)
            .order(self.order())
            .fit()?;
        if fit.order() == self.order() {
            fit.auto = Arc::clone(&self.auto);
        }
        Ok(fit)
    }

    /// The method.
    pub fn method(&self) -> Method {
        self.recipe.method
    }

    /// The order: a_0 to a_order were used.
    pub fn order(&self) -> usize {
        self.recipe.order
    }

    /// A name for a legend, such as "Padé `[5/5]`".
    pub fn label(&self) -> String {
        match &self.named {
            Some(named) => named.label(),
            None => format!("auto at order {}", self.order()),
        }
    }

    /// The warnings that depend on no point.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Whether the series was found to end or to satisfy an equation, on which the intervals rest.
    pub fn is_recognised(&self) -> bool {
        self.auto().finding.is_some()
    }

    /// The Taylor coefficients about `x`, through `order`, each with `digits` correct digits.
    ///
    /// # Errors
    /// Where there is no value, and for a blend of methods, which is known only as a double.
    pub fn taylor_at(
        &self,
        x: &Exact,
        order: usize,
        digits: Digits,
    ) -> Result<Vec<Number>, Failure> {
        let message = "auto blends its methods in double precision; name a method for more digits";
        let single = self
            .single()
            .ok_or_else(|| Failure::new(FailureKind::Unsupported, message))?;
        single.taylor_at(x, order, digits)
    }

    /// The value at `x`, quickly and with no interval.
    ///
    /// # Errors
    /// Where there is no real value that a double can hold.
    pub fn value(&self, x: f64) -> Result<f64, Failure> {
        match self.single() {
            Some(single) => single.value_f64(x),
            None => self.auto().value_f64(x),
        }
    }

    /// The derivative of [`Fit::value`].
    ///
    /// # Errors
    /// As for [`Fit::value`].
    pub fn slope(&self, x: f64) -> Result<f64, Failure> {
        if let Some(single) = self.single() {
            return single.slope_f64(x);
        }
        if x == 0.0 {
            return double(&self.coefficient(1)?);
        }
        // The weights of a blend vary with x, so only its own curve gives a slope that fits it.
        let step = 1e-5 * self.auto().length_scale(x);
        let slope = (self.value(x + step)? - self.value(x - step)?) / (2.0 * step);
        Some(slope)
            .filter(|slope| slope.is_finite())
            .ok_or_else(Failure::out_of_range)
    }

    /// The coefficient of x^`n` in the method's own series: past [`Fit::order`], a prediction.
    ///
    /// # Errors
    /// Past [`MAX_ORDER`] + [`MAX_PREDICTED`], or if the method cannot give it.
    pub fn coefficient(&self, n: usize) -> Result<Number, Failure> {
        if n > MAX_ORDER + MAX_PREDICTED {
            let message = format!(
                "a_{n} was asked for, but the limit is a_{}",
                MAX_ORDER + MAX_PREDICTED
            );
            return Err(Failure::new(FailureKind::Unsupported, message));
        }
        let digits = self.study.digits;
        let found = match (self.single(), self.series().get(n)) {
            (Some(single), _) => single.coefficients(n, digits)?.pop(),
            (None, Some(given)) => Some(Number::from_exact(given, digits)),
            (None, None) => self
                .auto()
                .coefficients(n, 1)
                .pop()
                .transpose()?
                .map(|verdict| verdict.value),
        };
        found.ok_or_else(Failure::out_of_range)
    }

    /// The singularities in the complex plane; none for a method that has no such notion.
    pub fn singularities(&self) -> Vec<SingularPoint> {
        self.single()
            .map_or_else(|| self.auto().singularities(), Approximant::singularities)
    }

    /// The formula, or `None` if there is no closed form, as for a blend of methods.
    pub fn formula(&self, notation: Notation, digits: Digits) -> Option<String> {
        self.single()?.formula(notation, digits)
    }

    /// The factor approximant, if that is the method or the exact form that `auto` found.
    pub fn factor(&self) -> Option<&Factor> {
        (self.single()? as &dyn Any).downcast_ref()
    }

    /// The Padé approximant, if that is the method or the exact form that `auto` found.
    pub fn pade(&self) -> Option<&Pade> {
        (self.single()? as &dyn Any).downcast_ref()
    }

    /// The same method at each of the last orders, up to twelve, this one last.
    pub fn convergence(&self, points: &[Exact]) -> Vec<Step> {
        let is_slow = self.named.is_none() && self.order() > QUICK_ORDER;
        let steps = match self.order() {
            order if order > HIGH_ORDER => STEPS / 4,
            _ if is_slow => STEPS / 2,
            _ => STEPS,
        };
        let first = (self.order() + 1).saturating_sub(steps).max(1);
        let step = |order| {
            let outcome = if order == self.order() {
                Ok(self.step(points))
            } else {
                let sigmas = self.sigmas.truncated(order);
                Self::new(
                    self.study.clone(),
                    order,
                    self.recipe.variant,
                    sigmas,
                    Vec::new(),
                )
                .map(|fit| fit.step(points))
            };
            Step { order, outcome }
        };
        (first..self.order() + 1)
            .into_par_iter()
            .map(step)
            .collect()
    }

    fn step(&self, points: &[Exact]) -> StepValues {
        let value = |x: &Exact| {
            let value = match self.single() {
                Some(single) => single.value(x, Digits::DOUBLE)?.to_c64(),
                None => self.auto().at(x)?.value.to_c64(),
            };
            Some(value)
                .filter(|value: &Complex64| value.is_finite())
                .ok_or_else(Failure::out_of_range)
        };
        let singularity = match self.single() {
            Some(single) => single
                .singularity(Digits::DOUBLE)
                .and_then(|law| law.position.to_f64().zip(law.exponent.to_f64())),
            None => self.auto().power_law(),
        };
        StepValues {
            values: points.iter().map(value).collect(),
            singularity,
        }
    }
}
