//! The sum at x = ∞: its power law, and its limit.

use resum_method::doubles::exact;
use resum_method::recipe::Recipe;
use resum_method::{Failure, FailureKind, Growth, Warning};
use resum_noise::{Noise, Quantity, Target};
use resum_numeric::{Exact, Field, Number, Polar};
use resum_select::{AtInfinity, Estimate, Place, RawEstimate, Sampled, Tally, Verdict};
use resum_series::Variable;

use crate::fit::Fit;
use crate::registry::{Method, ROLES};

/// f ~ amplitude · x^exponent along the positive axis, from [`Fit::asymptote`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Asymptote {
    /// The power of x: estimated, unless it was given.
    pub exponent: Estimate,
    /// Its factor.
    pub amplitude: Estimate,
    /// The limit of f, or why it has none.
    pub limit: Result<Estimate, Failure>,
    /// The method that gave these.
    pub method: Method,
    /// What to know of them.
    pub warnings: Vec<Warning>,
}

/// The far points at which candidates are held against `auto`, in radii of convergence.
const CHECKED_RADII: [f64; 2] = [4.0, 32.0];
/// An estimated exponent of zero gives a limit only if its half-width is below this.
const SETTLED_EXPONENT: f64 = 0.02;

/// How often u doubles on the way out, and the relative error up to which a value counts.
const DOUBLINGS: i32 = 20;
const SURE_SHARE: f64 = 1e-12;

fn unsettled() -> Failure {
    Failure::new(
        FailureKind::NoConvergence,
        "no method settles on a power law at infinity",
    )
}

impl Fit {
    /// The power law of the one approximant at infinity, quickly and with no interval.
    ///
    /// # Errors
    /// If it has none, and for a blend of methods.
    pub fn growth(&self) -> Result<Growth, Failure> {
        let mut growth = self.own_growth().ok_or_else(unsettled)??;
        growth.exponent = self.exponent_in_x(&growth.exponent)?.0;
        Ok(growth)
    }

    fn own_growth(&self) -> Option<Result<Growth, Failure>> {
        if self.substitution.variable.centre().is_some() {
            return Some(self.single()?.growth(self.study.digits));
        }
        // A series in 1/x starts with its form at infinity.
        let first = self.series.iter().position(|a| !a.is_zero())?;
        let number = |value: &Exact| Number::from_exact(value, self.study.digits);
        Some(Ok(Growth::new(
            number(&Exact::from(first as i64)),
            number(&self.series[first]),
        )))
    }

    /// The power of x that a power of u stands for, and the ratio of their changes.
    fn exponent_in_x(&self, of_u: &Number) -> Result<(Number, Exact), Failure> {
        let variable = &self.substitution.variable;
        let rises = variable.t(&Exact::one()) > variable.t(&Exact::zero());
        let sign = match variable.centre() {
            None => Exact::from(-1),
            Some(_) if rises => Exact::one(),
            Some(_) => {
                let message = format!("a series in {variable} does not run towards x = +∞");
                return Err(Failure::new(FailureKind::Unsupported, message));
            }
        };
        let (first, step) = (variable.power(0), variable.power(1) - variable.power(0));
        let power = (first + &step * of_u.to_exact().ok_or_else(Failure::out_of_range)?) * &sign;
        Ok((Number::from_exact(&power, of_u.digits()), step * sign))
    }

    /// For a series in whole powers of x0 − x, the fit of the same series in x − x0.
    fn in_rising_powers(&self) -> Option<Self> {
        let variable = self.study.powers();
        let scale = Some(variable.scale()).filter(|&scale| *scale < Exact::zero())?;
        let (first, step) = (variable.power(0), variable.power(1) - variable.power(0));
        (first.is_integer() && step.is_integer()).then_some(())?;
        let rising = Variable::about(variable.centre()?.clone()).with_powers(first, step)?;
        let factor = |k: usize| scale.powi(variable.power(k).to_f64() as i64);
        let factors: Vec<_> = (0..self.study.coefficients.len())
            .map(factor)
            .collect::<Option<_>>()?;
        let mut study = self.study.clone().variable(rising);
        study.coefficients = (study.coefficients.iter().zip(&factors))
            .map(|(a, factor)| a * factor)
            .collect();
        for (k, factor) in factors.iter().enumerate() {
            let sigma = study.uncertainties.get_mut(k).and_then(Option::as_mut);
            for error in sigma.into_iter().chain(study.rounding.get_mut(k)) {
                *error *= factor.to_f64().abs();
            }
        }
        study.fit().ok()
    }

    /// The estimates to choose from, the best first.
    fn ranked_at_infinity(&self) -> Result<Vec<AtInfinity>, Failure> {
        if self.substitution.variable.centre().is_none() {
            let growth = self.own_growth().ok_or_else(unsettled)??;
            let first = self.series.iter().position(|a| !a.is_zero()).unwrap_or(0);
            let mut known = AtInfinity::certain(growth);
            known.amplitude.width = Some(1.96 * self.sigmas.values[first]);
            return Ok(vec![known]);
        }
        let closed = self.auto().closed_form().filter(|_| self.sigmas.are_zero());
        let given = self.given_growth();
        if let Some(given) = given.filter(|_| closed.is_none() || !self.is_recognised()) {
            return Ok(vec![AtInfinity::certain(given)]);
        }
        let of_finding = match closed {
            Some(form) => Some(AtInfinity::certain(form.growth(self.study.digits)?)),
            None => AtInfinity::of_values(&self.far_values()),
        };
        match of_finding {
            Some(found) if self.is_recognised() => Ok(vec![found]),
            Some(found) => {
                let others = self.methods_at_infinity().unwrap_or_default();
                Ok(vec![found.reaching(others.first())])
            }
            None => self.methods_at_infinity(),
        }
    }

    fn methods_at_infinity(&self) -> Result<Vec<AtInfinity>, Failure> {
        let mut checks = Vec::new();
        for radii in CHECKED_RADII {
            let u = exact(radii * self.auto().reduction.unit())?;
            match self.auto().at(&u, &|_| String::new()) {
                Ok(best) => checks.push((u, best)),
                Err(failure) if failure.kind() == FailureKind::BranchPoint => {
                    return Err(Failure::new(
                        failure.kind(),
                        "a branch point lies on the way to infinity",
                    ));
                }
                Err(_) => {}
            }
        }
        let mut settings = self.settings.clone();
        let picking = self.settings.given().filter(|(option, _)| option.picks);
        picking.for_each(|(option, _)| settings.unset(option));
        let is_closed = self.auto().confirms_closed_form();
        Ok(AtInfinity::ranked(
            &ROLES,
            is_closed,
            &self.series,
            &settings,
            &checks,
        ))
    }

    /// The sum at doubling u, as far as a recognised equation gives it to nearly all digits.
    fn far_values(&self) -> Vec<(f64, f64)> {
        let value = |doublings: i32| {
            let u = self.auto().reduction.unit() * libm::exp2(f64::from(doublings));
            let best = self
                .auto()
                .undoubted(&exact(u).ok()?, &|_| String::new())
                .ok()?;
            let value = best.value.to_f64()?;
            (best.width? < SURE_SHARE * value.abs()).then_some((u, value))
        };
        (0..DOUBLINGS)
            .filter(|_| self.follows_pattern())
            .map_while(value)
            .collect()
    }

    fn given_growth(&self) -> Option<Growth> {
        let number = |given: &Exact| Number::from_exact(given, self.study.digits);
        let exponent = self.settings.exponent_at_infinity.as_ref()?;
        Some(Growth::new(
            number(exponent),
            number(self.settings.terms_at_infinity.first()?),
        ))
    }

    /// Says so if the sum that was found is not what the user said of it.
    fn contradiction(&self, exponent: &Estimate, amplitude: &Estimate) -> Option<Warning> {
        let given = &self.study.settings;
        let differs = |given: Option<&Exact>, found: &Estimate| {
            given.is_some_and(|given| {
                (given.to_c64() - found.value.to_c64()).magnitude()
                    > 0.01 * given.to_c64().magnitude() + 1e-9
            })
        };
        let message = "the series has a closed form, whose power law at infinity is not the one given; the closed form is used";
        let is_closed = self.named.is_none() && self.single().is_some();
        let is_other = differs(given.exponent_at_infinity.as_ref(), exponent)
            || differs(given.terms_at_infinity.first(), amplitude);
        (is_closed && is_other).then(|| Warning::new("option-ignored", message))
    }

    /// Samples the exponent and the amplitude of the approximant that gave them.
    fn sample_at_infinity(&self, raws: &mut [RawEstimate; 2], recipe: Recipe) {
        let is_read_off = self.substitution.variable.centre().is_none();
        if self.sigmas.are_zero() || self.study.samples == Some(0) || is_read_off {
            return;
        }
        let target = |raw: &RawEstimate| Target {
            quantity: raw.quantity.clone(),
            parts: vec![(recipe, 1.0)],
        };
        let noise = Noise::new(
            &self.series,
            &self.sigmas.values,
            &self.settings,
            self.study.seed,
        );
        let spreads = noise.spreads(
            &raws.each_ref().map(target),
            self.study.samples,
            &*self.study.progress.0,
        );
        for (raw, spread) in raws.iter_mut().zip(spreads) {
            let step = raw.scale.to_f64().max(1.0);
            raw.noise = spread
                .quantiles
                .map_or(Sampled::Lost, |(below, above)| Sampled::Spread {
                    below: step * below,
                    above: step * above,
                    failed: spread.failed,
                    dominant: None,
                });
        }
    }

    /// The power law at infinity and the limit, with intervals. For [`Method::Auto`] they come from
    /// the method whose amplitude has settled best; that also judges a named method's.
    ///
    /// ```
    /// use resum_study::{Exact, Study};
    ///
    /// // (1 + 4x)^(1/2) ~ 2 x^(1/2).
    /// let terms = [1, 2, -2, 4, -10, 28, -84].map(Exact::from);
    /// let far = Study::new(&terms).fit()?.asymptote()?;
    /// assert_eq!((far.exponent.value.to_f64(), far.amplitude.value.to_f64()), (Some(0.5), Some(2.0)));
    /// assert!(far.limit.is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the method has no power law there, or a branch point bars the way.
    pub fn asymptote(&self) -> Result<Asymptote, Failure> {
        if let Some(rising) = self.in_rising_powers() {
            return rising.asymptote();
        }
        let own = self
            .named
            .as_ref()
            .and_then(|_| self.own_growth())
            .transpose()?;
        let mut ranked = match self.ranked_at_infinity() {
            Ok(ranked) => ranked.into_iter(),
            Err(failure) => return self.judge_asymptote(own, Err(failure)),
        };
        let is_auto = own.is_none();
        let best = self.judge_asymptote(own, ranked.next().ok_or_else(unsettled))?;
        if !is_auto || best.amplitude.interval.is_some() {
            return Ok(best);
        }
        // Noise can leave a method's samples without a power law; another's may keep theirs.
        let mut others = ranked.flat_map(|other| self.judge_asymptote(None, Ok(other)));
        Ok(others
            .find(|other| other.amplitude.interval.is_some())
            .unwrap_or(best))
    }

    fn judge_asymptote(
        &self,
        own: Option<Growth>,
        best: Result<AtInfinity, Failure>,
    ) -> Result<Asymptote, Failure> {
        let source = best
            .as_ref()
            .ok()
            .and_then(|best| Some(best.amplitude.parts.first()?.0));
        let recipe = self
            .study
            .summation()
            .map(|method| Recipe::new(method, self.series.len() - 1))
            .or(source);
        let (exponent, amplitude) = match best {
            Ok(best) => (Ok(best.exponent), Ok(best.amplitude)),
            Err(failure) => (Err(failure.clone()), Err(failure)),
        };
        let [exponent, amplitude] = match own {
            Some(own) => [
                RawEstimate::judged(Quantity::GrowthExponent, own.exponent, exponent),
                RawEstimate::judged(Quantity::GrowthAmplitude, own.amplitude, amplitude),
            ],
            None => [
                RawEstimate::selected(Quantity::GrowthExponent, exponent?),
                RawEstimate::selected(Quantity::GrowthAmplitude, amplitude?),
            ],
        };
        let (power, stretch) = self.exponent_in_x(&exponent.value)?;
        let mut raws = [exponent.mapped(power, &stretch), amplitude];
        if let Some(recipe) = recipe {
            self.sample_at_infinity(&mut raws, recipe);
        }
        let mut tally = Tally::default();
        tally.review(Place::Infinity, Ok(&raws[1]));
        let [exponent, amplitude] = raws.map(|raw| raw.estimate());
        Ok(Asymptote {
            limit: limit(&exponent, &amplitude, self.single().is_some()),
            method: recipe.map_or(self.method(), |recipe| Method::of(recipe.method)),
            warnings: tally
                .into_warnings()
                .chain(self.contradiction(&exponent, &amplitude))
                .collect(),
            exponent,
            amplitude,
        })
    }
}

/// Where the exponent is too uncertain to decide, one approximant gives its own limit with no
/// interval, and a blend gives none.
fn limit(exponent: &Estimate, amplitude: &Estimate, is_single: bool) -> Result<Estimate, Failure> {
    let power = exponent.value.to_c64().re;
    let is_decided = exponent
        .interval
        .is_some_and(|interval| match exponent.value.is_zero() {
            true => interval.half_width() < SETTLED_EXPONENT,
            false => interval.half_width() < power.abs() / 2.0,
        });
    if !is_decided && !is_single {
        let message =
            "the exponent at infinity is too uncertain to tell the limit; give it if you know it";
        return Err(Failure::new(FailureKind::NoConvergence, message));
    } else if power > 0.0 {
        let subject = if is_decided { "sum" } else { "approximant" };
        let message = format!(
            "the {subject} has no limit: it grows as x^{:#.4}",
            exponent.value
        );
        return Err(Failure::new(FailureKind::Pole, message));
    }
    let mut limit = amplitude.clone();
    if power < 0.0 {
        limit = RawEstimate::selected(Quantity::GrowthAmplitude, Verdict::exactly(&Exact::zero()))
            .estimate();
    }
    if !is_decided {
        (limit.interval, limit.truncation) = (None, None);
    }
    Ok(limit)
}
