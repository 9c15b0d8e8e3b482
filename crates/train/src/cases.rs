//! What the members say of each trial, beside the truth.

use std::sync::Arc;

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use resum_method::Settings;
use resum_method::member::Point;
use resum_noise::{Quantity, Sigmas};
use resum_numeric::{Exact, Field};
use resum_select::evidence::Evidence;
use resum_select::{Roles, Selector};

use crate::trials::{Flaw, Trial};

/// The coefficients that are predicted, counted from the first after the series.
const AHEAD: [usize; 2] = [0, 3];

/// One number to be estimated, in the units of the reduced series.
#[derive(Clone, Debug)]
pub(crate) struct Case {
    /// Its series.
    pub(crate) trial: Arc<Trial>,
    /// What the number is.
    pub(crate) quantity: Quantity,
    /// The members' readings.
    pub(crate) evidence: Evidence,
    /// The number itself.
    pub(crate) truth: f64,
    /// How far off that may be.
    pub(crate) resolution: f64,
    /// Whether some members were taken away, as they are at a complex point.
    pub(crate) is_thinned: bool,
    /// Whether it repeats another case without the exponent at infinity.
    pub(crate) is_withheld: bool,
}

impl Case {
    /// Whether the exponent at infinity was given.
    pub(crate) fn is_told(&self) -> bool {
        self.evidence.context.is_informed > 0.0
    }

    /// Whether it is a value, and not a coefficient.
    pub(crate) fn is_value(&self) -> bool {
        matches!(self.quantity, Quantity::Value(_))
    }

    /// The same with about half of the kinds of member.
    #[must_use]
    pub(crate) fn thinned(&self, seed: u64) -> Self {
        let is_kept = |kind: &str| {
            let seed = kind.bytes().fold(seed, |seed, byte| {
                seed.wrapping_mul(257).wrapping_add(byte.into())
            });
            Xoshiro256PlusPlus::seed_from_u64(seed).random_bool(0.5)
        };
        let mut case = Self {
            is_thinned: true,
            ..self.clone()
        };
        case.evidence
            .tracks
            .retain(|track| is_kept(track.member.kind));
        case
    }

    /// The same if nothing had been known.
    fn untold(&self) -> Self {
        let mut case = self.clone();
        case.evidence
            .tracks
            .retain(|track| track.steps[0].recipe.view.blind);
        case.evidence.context.is_informed = 0.0;
        case.is_withheld = true;
        case
    }
}

impl Trial {
    /// What `auto` makes of it, told the exponent if there is one.
    pub(crate) fn selector(&self, roles: &'static Roles) -> Option<Selector> {
        let stated: Vec<_> = self.errors.iter().copied().map(Some).collect();
        let sigmas = match self.flaw {
            Flaw::Noise => Sigmas::new(&self.terms, &stated, &[]),
            _ => Sigmas::new(&self.terms, &[], &self.errors),
        };
        let mut settings = Settings::new();
        settings.exponent_at_infinity.clone_from(&self.exponent);
        Some(Selector::new(roles, &self.terms, &sigmas.ok()?, &settings))
    }
}

/// The cases of one trial; none if an equation is solved in place of a blend.
pub(crate) fn cases(roles: &'static Roles, trial: Trial) -> Vec<Case> {
    let trial = Arc::new(trial);
    let Some(selector) = trial.selector(roles) else {
        return Vec::new();
    };
    let (Some(ensemble), reduction) = (selector.ensemble(), &selector.reduction) else {
        return Vec::new();
    };
    let case = |quantity, evidence, truth, resolution| Case {
        trial: trial.clone(),
        quantity,
        evidence,
        truth,
        resolution,
        is_thinned: false,
        is_withheld: false,
    };
    let value = |&[x, sum, resolution]: &[f64; 3]| {
        let (u, scale) = reduction.in_doubles(x)?;
        let exact = Exact::from_f64(u)?;
        let point = if selector.finding.is_some() {
            Point::Exact(&exact)
        } else {
            Point::Double(u)
        };
        let evidence = ensemble.evidence(point);
        Some(case(
            Quantity::Value(exact),
            evidence,
            sum / scale,
            resolution / scale.abs(),
        ))
    };
    let mut all: Vec<_> = trial.sums.iter().filter_map(value).collect();
    let first = reduction.series.len();
    if selector.finding.is_none() {
        let predictions = ensemble.evidence_of_coefficients(first, first + AHEAD[1]);
        all.extend(AHEAD.iter().filter_map(|&ahead| {
            let power = reduction.spacing.power(first + ahead);
            let term = trial.later.get(power.checked_sub(trial.terms.len())?)?;
            let truth = Some(term.over(&reduction.coefficient_scale(power))?.to_f64())
                .filter(|truth| truth.is_normal())?;
            let quantity = Quantity::Coefficient(first + ahead);
            Some(case(
                quantity,
                predictions[ahead].clone(),
                truth,
                f64::EPSILON * truth.abs(),
            ))
        }));
    }
    let untold: Vec<_> = all
        .iter()
        .filter(|case| case.is_told())
        .map(Case::untold)
        .collect();
    all.extend(untold);
    all
}
