//! The physical singularity of a fit, with its intervals.

use resum_method::{Approximant, Failure, FailureKind, PowerLaw};
use resum_noise::Quantity;
use resum_numeric::{Digits, Exact, Field, Number, Polar};
use resum_select::{Located, RawEstimate, Sampled, Verdict};

use crate::fit::Fit;
use crate::registry::{Method, ROLES};
use crate::results::Singularity;

/// A power law with a lower exponent may stand for one or more plain zeros.
const LIKE_A_ZERO: f64 = -0.75;
/// Two estimates within this relative distance are of one singularity.
const SAME_PLACE: f64 = 0.1;

/// A singularity before its position and exponent are sampled.
pub(crate) struct RawSingularity {
    /// The position and the exponent.
    pub(crate) law: [RawEstimate; 2],
    amplitude: Option<RawEstimate>,
    /// The L of f ≈ B (|x_c − x| / L)^(−exponent), in which B does not depend on the unit of x.
    length: f64,
    order: usize,
}

impl RawSingularity {
    /// The coefficients fix B n^exponent / x_cⁿ at their highest n, so that the noise of the position
    /// and the exponent bounds that of the amplitude.
    fn amplitude_noise(&self, amplitude: f64) -> Sampled {
        let reach = |raw: &RawEstimate| match raw.noise {
            Sampled::Nothing => Some(0.0),
            Sampled::Spread { below, above, .. } => Some(below.abs().max(above.abs())),
            Sampled::Lost => None,
        };
        let [position, exponent] = &self.law;
        let Some((of_position, of_exponent)) = reach(position).zip(reach(exponent)) else {
            return Sampled::Lost;
        };
        let Sampled::Spread {
            failed, dominant, ..
        } = exponent.noise
        else {
            return Sampled::Nothing;
        };
        let terms = (self.order + 1) as f64;
        let logarithm = of_position / self.length * (terms + exponent.value.to_c64().magnitude())
            + of_exponent * libm::log(self.length / terms).abs();
        let ends = [-logarithm, logarithm].map(|change| amplitude * libm::expm1(change));
        Sampled::Spread {
            below: ends[0].min(ends[1]),
            above: ends[0].max(ends[1]),
            failed,
            dominant,
        }
    }

    pub(crate) fn finish(mut self) -> Singularity {
        let amplitude = self.amplitude.take().map(|mut raw| {
            raw.noise = self.amplitude_noise(raw.value.to_c64().re);
            raw.estimate()
        });
        Singularity {
            position: self.law[0].estimate(),
            exponent: self.law[1].estimate(),
            amplitude: amplitude.as_ref().map(|found| found.value.clone()),
            amplitude_estimate: amplitude,
        }
    }
}

impl Fit {
    /// The singularity of one approximant, unless it only imitates a zero of the function: a product
    /// of powers has a factor for each zero, with a power that is not whole. So where it vanishes
    /// that fast, the methods together must see a singularity too.
    pub(crate) fn power_law_of(
        &self,
        single: &dyn Approximant,
        digits: Digits,
    ) -> Option<PowerLaw> {
        let law = single.singularity(digits)?;
        let (position, exponent) = (law.position.to_c64(), law.exponent.to_c64().re);
        let is_like_a_zero = exponent < LIKE_A_ZERO;
        let is_here = |best: Located| {
            (best.position.value.to_c64() - position).magnitude()
                < SAME_PLACE * position.magnitude()
        };
        (!is_like_a_zero || single.is_exact() || self.auto().singularity().is_some_and(is_here))
            .then_some(law)
    }

    /// For the method that surveys singularities, the fit whose survey takes the place of its one
    /// approximant: where the series is long, and the user has picked no approximant.
    pub(crate) fn long_survey(&self) -> Option<Self> {
        let picks = self.study.settings.given().any(|(option, _)| option.picks);
        (self.study.summation() == Some(ROLES.surveyor) && !picks).then_some(())?;
        let all = self.study.clone().method(Method::Auto).fit().ok()?;
        let is_long = all.series.len() > self.descriptor().quick_order + 1;
        (is_long && !self.is_recognised()).then_some(all)
    }

    /// The amplitude of `best` in x, and the length that goes with it.
    fn best_in_x(&self, best: &Located) -> Option<(Option<Verdict>, f64)> {
        let (_, stretch, amplitude) = self.substitution.power_law(
            &best.position.value,
            &best.exponent.value,
            best.amplitude.clone(),
        )?;
        let stretch = stretch.to_c64().magnitude();
        let amplitude = amplitude.map(|value| best.amplitude_verdict(value, stretch));
        Some((amplitude, best.length * stretch))
    }

    pub(crate) fn raw_singularity(&self) -> Option<RawSingularity> {
        let own = match self.single() {
            Some(single) => Some(self.power_law_of(single, self.study.digits)?),
            None => None,
        };
        let best = self.auto().singularity();
        let (best_amplitude, length) = best.as_ref().and_then(|best| self.best_in_x(best)).unzip();
        let (position, exponent, amplitude) = match &own {
            Some(own) => (&own.position, &own.exponent, &own.amplitude),
            None => best
                .as_ref()
                .map(|best| (&best.position.value, &best.exponent.value, &best.amplitude))?,
        };
        let (x_c, stretch, amplitude): (Number, Exact, _) =
            (self.substitution).power_law(position, exponent, amplitude.clone())?;
        let raw = |quantity, value: &Number, best: Option<Verdict>| match best {
            Some(best) if own.is_none() => RawEstimate::selected(quantity, best),
            best => {
                let message = "there is no such singularity";
                let none = || Failure::new(FailureKind::NoConvergence, message);
                RawEstimate::judged(quantity, value.clone(), best.ok_or_else(none))
            }
        };
        let (best_position, best_exponent) = (best.clone())
            .map(|best| (best.position, best.exponent))
            .unzip();
        Some(RawSingularity {
            length: length.unwrap_or((position.to_c64() * stretch.to_c64()).magnitude()),
            law: [
                raw(Quantity::Position, position, best_position).mapped(x_c, &stretch),
                raw(Quantity::Exponent, exponent, best_exponent),
            ],
            // It is never sampled itself: its noise follows from that of the other two.
            amplitude: amplitude
                .map(|value| raw(Quantity::Exponent, &value, best_amplitude.flatten())),
            order: self.series.len() - 1,
        })
    }
}
