//! A fitted method, and what can be asked of it without intervals.

use std::any::Any;
use std::sync::{Arc, OnceLock};

use resum_method::doubles::{double, exact};
use resum_method::{
    Ability, Approximant, Descriptor, Failure, FailureKind, Settings, SingularPoint, Summation,
    Warning,
};
use resum_noise::Sigmas;
use resum_numeric::{Digits, Exact, Notation, Number};
use resum_select::{Selector, Verdict, cached};

use crate::error::StudyError;
use crate::registry::{Method, ROLES};
use crate::study::Study;
use crate::substitution::{Site, Substitution};
use crate::{MAX_ORDER, MAX_PREDICTED};

const GUARD_DIGITS: usize = 10;
pub(crate) const LOWER_ORDERS: usize = 3;

/// A method fitted to a series, from [`Study::fit`].
///
/// ```
/// use resum_study::{Exact, Study};
///
/// // ln(1 + ln(1 + x)) / x, which converges only for |x| < 0.63.
/// let terms = "1 -1 7/6 -35/24 19/10 -917/360 8791/2520 -97933/20160".split(' ');
/// let terms: Vec<Exact> = terms.map(str::parse).collect::<Result<_, _>>()?;
/// let summary = Study::new(&terms).fit()?.summary(&[Exact::from(3)], 0)?;
/// let interval = summary.values[0].estimate.clone()?.interval.expect("it converges");
/// assert!(interval.contains(4_f64.ln().ln_1p() / 3.0) && interval.half_width() < 0.01);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Fit {
    pub(crate) study: Study,
    order: usize,
    pub(crate) substitution: Substitution,
    /// What the method is given: the terms in use, and what is known, in the variable u.
    pub(crate) series: Vec<Exact>,
    pub(crate) settings: Settings,
    pub(crate) sigmas: Sigmas,
    /// The approximant of a named method.
    pub(crate) named: Option<Box<dyn Approximant>>,
    /// The result for `auto`, and for any other method the judge of its truncation error.
    auto: Arc<OnceLock<Selector>>,
    lower: OnceLock<Vec<Box<dyn Approximant>>>,
    warnings: Vec<Warning>,
}

fn finite(value: f64) -> Result<f64, Failure> {
    Some(value)
        .filter(|value| value.is_finite())
        .ok_or_else(Failure::out_of_range)
}

impl Study {
    /// Fits the method. Intervals cost nothing until they are asked for.
    ///
    /// # Errors
    /// Bad input, or an approximant that does not exist: [`StudyError::is_bad_input`] tells which.
    pub fn fit(&self) -> Result<Fit, StudyError> {
        self.check_options()?;
        let mut warnings = self.ignored_options();
        let (order, spacing) = self.chosen_order(&mut warnings)?;
        Fit::new(
            self.clone(),
            Substitution::new(self.powers(), spacing),
            order,
            warnings,
        )
    }
}

impl Fit {
    pub(crate) fn new(
        study: Study,
        substitution: Substitution,
        order: usize,

        mut warnings: Vec<Warning>,
    ) -> Result<Self, StudyError> {
        let spacing = substitution.spacing;
        let series = spacing.compact(&study.coefficients[..=order]);
        let settings = substitution.settings(&study.settings)?;
        let sigmas = Sigmas::new(
            &study.coefficients[..=order],
            &study.uncertainties,
            &study.rounding,
        )
        .map_err(|(n, value)| StudyError::BadUncertainty { n, value })?;
        warnings.extend(sigmas.warning());
        let named = study
            .summation()
            .map(|method| method.fit(&series, &settings));
        Ok(Self {
            named: named.transpose()?,
            sigmas: sigmas.compact(spacing),
            study,
            order,
            substitution,
            series,
            settings,
            auto: Arc::default(),
            lower: OnceLock::new(),
            warnings,
        })
    }

    pub(crate) fn auto(&self) -> &Selector {
        cached(&self.auto, || {
            Selector::new(&ROLES, &self.series, &self.sigmas, &self.settings)
        })
    }

    pub(crate) fn site<'a>(&'a self, x: &'a Exact) -> Result<Site<'a>, Failure> {
        self.substitution.site(x, self.study.digits)
    }

    /// What the methods together make of g at `site`.
    pub(crate) fn best(&self, site: &Site) -> Result<Verdict, Failure> {
        let verdict = self.auto().at(&site.u, &|share| site.place(share));
        verdict.map_err(|failure| site.reword(failure))
    }

    /// The named method at the last few lower orders at which it exists, the highest first. They judge
    /// its error where `auto` has nothing to say.
    pub(crate) fn lower_orders(&self) -> &Vec<Box<dyn Approximant>> {
        cached(&self.lower, || {
            let orders = (1..self.series.len() - 1)
                .rev()
                .filter(|&order| self.series[order + 1] != Exact::zero());
            let fit = |order| {
                self.study
                    .summation()?
                    .fit(&self.series[..=order], &self.settings)
                    .ok()
            };
            orders
                .take(2 * LOWER_ORDERS)
                .filter_map(fit)
                .take(LOWER_ORDERS)
                .collect()
        })
    }

    /// Whether samples are needed. What was recognised in rounded terms has their rounding in it.
    pub(crate) fn is_noisy(&self) -> bool {
        !self.sigmas.are_zero() && (self.sigmas.are_stated || !self.follows_pattern())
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
        self.beside(self.study.clone().method(method))
    }

    /// The same for a method of your own.
    ///
    /// # Errors
    /// As for [`Study::fit`].
    pub fn with_custom(&self, method: &'static dyn Summation) -> Result<Self, StudyError> {
        self.beside(self.study.clone().custom(method))
    }

    fn beside(&self, study: Study) -> Result<Self, StudyError> {
        let mut fit = study.order(self.order()).fit()?;
        if fit.substitution.spacing == self.substitution.spacing && fit.order() == self.order() {
            fit.auto = Arc::clone(&self.auto);
        }
        Ok(fit)
    }

    /// The method.
    pub fn method(&self) -> Method {
        self.study.method
    }

    /// The method's names, options and abilities.
    pub fn descriptor(&self) -> Descriptor {
        self.study.descriptor()
    }

    /// The request that this fit answers.
    pub fn study(&self) -> &Study {
        &self.study
    }

    /// The order: a_0 to a_order were used.
    pub fn order(&self) -> usize {
        self.order
    }

    /// A name for a legend, such as "Padé `[5/5]`".
    pub fn label(&self) -> String {
        match &self.named {
            Some(named) if self.substitution.is_plain() => named.label(),
            Some(named) => format!(
                "{} in {}",
                named.label(),
                self.substitution.variable.write_argument()
            ),
            None => format!("auto at order {}", self.order()),
        }
    }

    /// The warnings that depend on no point.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Whether the series was found to end or to satisfy an equation, by so many coefficients that
    /// the intervals rest on it.
    pub fn is_recognised(&self) -> bool {
        (self.auto().finding).is_some_and(|found| found.evidence.is_firm)
    }

    /// Whether the terms follow such a pattern, however few of them confirm it.
    #[doc(hidden)]
    pub fn follows_pattern(&self) -> bool {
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
        if self.substitution.is_plain() {
            return single.taylor_at(x, order, digits);
        }
        let site = self.substitution.site(x, digits)?;
        // Composing the two expansions can cancel digits.
        let guarded = Digits::new(digits.get() + GUARD_DIGITS).unwrap_or(digits);
        let of_g = single
            .taylor_at(&site.u, order, guarded)
            .map_err(|failure| site.reword(failure))?;
        let of_f = self.substitution.variable.taylor_at(x, &of_g, digits);
        of_f.ok_or_else(|| {
            Failure::new(
                FailureKind::BranchPoint,
                "the sum has no Taylor series here",
            )
        })
    }

    /// The value at `x`, quickly and with no interval.
    ///
    /// # Errors
    /// Where there is no real value that a double can hold.
    pub fn value(&self, x: f64) -> Result<f64, Failure> {
        if self.substitution.is_plain() {
            match self.single() {
                Some(single) => {
                    return finite(single.value_f64(x)?);
                }
                None => {
                    if let Some(value) = self.auto().quick_value(x) {
                        return Ok(value);
                    }
                }
            }
        }
        let x = exact(x)?;
        let site = self.site(&x)?;
        let u = site.u.to_f64();
        let quick = (!self.substitution.is_plain() && site.u.is_real() && u.is_normal()).then(
            || match self.single() {
                Some(single) => single.value_f64(u).ok(),
                None => self.auto().quick_value(u),
            },
        );
        let scaled = quick.flatten().map(|value| value * site.scale.to_f64());
        match scaled.filter(|value| site.scale.is_real() && value.is_normal()) {
            Some(value) => Ok(value),
            None => double(&self.precise_value(&site)?),
        }
    }

    pub(crate) fn precise_value(&self, site: &Site) -> Result<Number, Failure> {
        match self.single() {
            Some(single) => site.value(single.value(&site.u, Digits::DOUBLE)),
            None => site.value(Ok(self.best(site)?.value)),
        }
    }

    /// The derivative of [`Fit::value`]. For a blend of methods it comes from differences.
    ///
    /// # Errors
    /// As for [`Fit::value`].
    pub fn slope(&self, x: f64) -> Result<f64, Failure> {
        let is_plain = self.substitution.is_plain();
        match self.single() {
            Some(single) if is_plain => return finite(single.slope_f64(x)?),
            Some(_) if self.descriptor().can(Ability::CertifiedDigits) => {
                return double(&self.taylor_at(&exact(x)?, 1, Digits::DOUBLE)?[1]);
            }
            None if is_plain && x == 0.0 => return double(&self.coefficient(1)?),
            _ => {}
        }
        // The weights of a blend vary with x, so only its own curve gives a slope that fits it.
        let step = 1e-5
            * match self.substitution.variable.centre() {
                Some(x0) => {
                    let scale = self.substitution.variable.scale().to_f64();
                    self.auto().length_scale(scale * (x - x0.to_f64())) / scale
                }
                None => x.abs(),
            };
        let slope = (self.value(x + step)? - self.value(x - step)?) / (2.0 * step);
        finite(slope)
    }

    /// The coefficient a_`n` in the method's own series: past [`Fit::order`], a prediction.
    ///
    /// # Errors
    /// Past [`MAX_ORDER`] + [`MAX_PREDICTED`], or if the method cannot give it.
    pub fn coefficient(&self, n: usize) -> Result<Number, Failure> {
        let Some(n) = self.substitution.spacing.index(n) else {
            return Ok(Number::from_exact(&Exact::zero(), self.study.digits));
        };
        if n > MAX_ORDER + MAX_PREDICTED {
            let message = format!(
                "a_{n} was asked for, but the limit is a_{}",
                MAX_ORDER + MAX_PREDICTED
            );
            return Err(Failure::new(FailureKind::Unsupported, message));
        }
        let digits = self.study.digits;
        let found = match (self.single(), self.series.get(n)) {
            (Some(single), _) => single.coefficients(n, digits)?.into_iter().nth(n),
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
        let of_g = self
            .single()
            .map_or_else(|| self.auto().singularities(), Approximant::singularities);
        self.substitution.singularities(of_g)
    }

    /// The formula, or `None` if there is no closed form, as for a blend of methods.
    pub fn formula(&self, notation: Notation, digits: Digits) -> Option<String> {
        let of_g = self.single()?.formula(notation, digits)?;
        Some(self.substitution.variable.formula(notation, digits, &of_g))
    }

    /// The one approximant behind the values, if it is of this type and its variable is x.
    pub fn approximant<T: 'static>(&self) -> Option<&T> {
        (self.single().filter(|_| self.substitution.is_plain())? as &dyn Any).downcast_ref()
    }
}
