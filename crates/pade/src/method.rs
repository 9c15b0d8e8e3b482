//! Padé approximants, and the truncated series, as summation methods.

use resum_method::member::Variant;
use resum_method::sampling::Refit;
use resum_method::{
    Ability, Approximant, Descriptor, Failure, FailureKind, Fitted, MethodOption, OptionKind,
    PowerLaw, Settings, SingularPoint, Summation,
};
use resum_numeric::{Complex64, Digits, Exact, Field, Notation, Number};

use crate::approximant::Pade;
use crate::error::PadeError;
use crate::fast::PadeBatch;
use crate::options::PadeOptions;
use crate::poles::Pole;
pub use crate::transform::TRANSFORM;

pub const ENTRY: MethodOption = MethodOption::new(
    "entry",
    OptionKind::Degrees,
    "L/M",
    "this entry of the table, and not the diagonal one",
)
.picking();

/// The sequence with one more degree in the numerator.
pub const ABOVE_DIAGONAL: Variant = Variant::Listed(1);

pub struct PadeMethod;

impl Summation for PadeMethod {
    fn descriptor(&self) -> Descriptor {
        use Ability::*;
        Descriptor::new("pade", "Padé approximant")
            .label("diagonal Padé")
            .options(&[ENTRY, TRANSFORM])
            .abilities(&[
                Formula,
                Complex,
                CertifiedDigits,
                ExponentAtInfinity,
                Singularity,
                Constant,
            ])
    }

    /// At a lower order than an entry's own, it is the entry on the same diagonal.
    fn fit(&self, series: &[Exact], settings: &Settings) -> Fitted {
        if let Some(place) = settings.count(&TRANSFORM) {
            if picked(settings).is_some() {
                let reason = "a transform chooses its own entry; give an order instead";
                return Err(Failure::new(FailureKind::Unsupported, reason));
            }
            return crate::transform::fit(series, place, settings);
        }
        fit(
            series,
            picked(settings).map(|(l, m)| l as isize - m as isize),
            settings,
        )
    }

    fn fit_variant(&self, series: &[Exact], settings: &Settings, _: Variant) -> Fitted {
        fit(series, Some(1), settings)
    }

    fn order_picked(&self, series: &[Exact], settings: &Settings) -> Option<usize> {
        Some(order_of_entry(series, picked(settings)?, settings))
    }
}

fn picked(settings: &Settings) -> Option<(usize, usize)> {
    match *settings.counts(&ENTRY)? {
        [l, m] => Some((l, m)),
        _ => None,
    }
}

/// A known exponent has the leading zeros split off.
fn split_off(series: &[Exact], settings: &Settings) -> usize {
    let is_split_off = |a: &&Exact| a.is_zero() && settings.exponent_at_infinity.is_some();
    series.iter().take_while(is_split_off).count()
}

/// The order that an entry needs. A known singularity takes the place of one term.
pub fn order_of_entry(series: &[Exact], (l, m): (usize, usize), settings: &Settings) -> usize {
    let total = l
        .saturating_add(m)
        .saturating_add(split_off(series, settings));
    total.saturating_sub(settings.singularity.is_some().into())
}

/// The entry that takes all of `series` and has L − M = `offset`, or one less where parity demands.
fn entry(series: &[Exact], offset: isize, settings: &Settings) -> Option<(usize, usize)> {
    let order = (series.len() - split_off(series, settings)).checked_sub(1)?;

    let total = order + usize::from(settings.singularity.is_some());
    let l = total.checked_add_signed(offset)? / 2;
    Some((l, total.checked_sub(l)?))
}

fn fit(series: &[Exact], offset: Option<isize>, settings: &Settings) -> Fitted {
    let mut options = PadeOptions::new();
    if let Some(offset) = offset {
        let too_few = || Failure::too_few_terms(offset.unsigned_abs() + 1, series.len());
        let (l, m) = entry(series, offset, settings).ok_or_else(too_few)?;
        options = options.entry(l, m);
    }
    if let Some(nu) = &settings.exponent_at_infinity {
        options = options.exponent_at_infinity(nu);
    }
    if let Some(x_c) = &settings.singularity {
        options = options.singularity(x_c);
    }
    Ok(Box::new(options.fit(series)?))
}

impl From<PadeError> for Failure {
    fn from(error: PadeError) -> Self {
        let kind = match error {
            PadeError::TooFewTerms { .. } => FailureKind::TooFewTerms,
            PadeError::DoesNotExist { .. } | PadeError::ExponentNotMet { .. } => {
                FailureKind::DoesNotExist
            }
            _ => FailureKind::Unsupported,
        };
        Self::new(kind, error)
    }
}

impl Approximant for Pade {
    fn label(&self) -> String {
        let (l, m) = self.entry();
        match self.power() {
            Some(power) => format!("Padé [{l}/{m}] to the power {power}"),
            None => format!("Padé [{l}/{m}]"),
        }
    }

    fn taylor_at(&self, x: &Exact, order: usize, digits: Digits) -> Result<Vec<Number>, Failure> {
        Ok(self.taylor_at(x, order, digits)?)
    }

    fn value_f64(&self, x: f64) -> Result<f64, Failure> {
        Ok(self.value_f64(x)?)
    }

    fn slope_f64(&self, x: f64) -> Result<f64, Failure> {
        Ok(self.value_and_slope_f64(x)?[1])
    }

    fn singularity(&self, digits: Digits) -> Option<PowerLaw> {
        self.singularity(digits).ok()?.map(PowerLaw::from)
    }

    fn singularities(&self) -> Vec<SingularPoint> {
        let power = self.power().map_or(1.0, Exact::to_f64);
        let poles = self.poles(Digits::DOUBLE).unwrap_or_default();
        let point = |pole: &Pole| {
            SingularPoint::new(
                pole.position.to_c64(),
                Some(Complex64::from(power * pole.multiplicity as f64)),
                pole.is_spurious,
            )
        };
        poles.iter().map(point).collect()
    }

    fn refit(&self, follow_singularity: bool) -> Option<Refit> {
        let mut batch = PadeBatch::new(self)?;
        if follow_singularity && let Ok(Some(singularity)) = self.singularity(Digits::DOUBLE) {
            batch = batch.following(&singularity);
        }
        Some(Refit::batched(batch.terms(), move |samples, quantities| {
            batch.solve(samples, quantities)
        }))
    }

    fn formula(&self, notation: Notation, digits: Digits) -> Option<String> {
        self.formula(notation, digits).ok()
    }

    fn is_exact(&self) -> bool {
        self.is_exact()
    }
}

pub struct TaylorMethod;

impl Summation for TaylorMethod {
    fn descriptor(&self) -> Descriptor {
        use Ability::*;
        Descriptor::new("taylor", "truncated series")
            .label("truncated series")
            .abilities(&[Formula, Complex, CertifiedDigits, Constant, Baseline])
            .orders(crate::MAX_ORDER, crate::MAX_ORDER)
    }

    fn fit(&self, series: &[Exact], _: &Settings) -> Fitted {
        Ok(Box::new(Taylor(Pade::new(
            series,
            series.len().saturating_sub(1),
            0,
        )?)))
    }
}

/// The Padé entry with no denominator.
#[derive(Debug)]
struct Taylor(Pade);

impl Approximant for Taylor {
    fn label(&self) -> String {
        format!("series truncated at order {}", self.0.order())
    }

    fn taylor_at(&self, x: &Exact, order: usize, digits: Digits) -> Result<Vec<Number>, Failure> {
        Ok(self.0.taylor_at(x, order, digits)?)
    }

    fn value_f64(&self, x: f64) -> Result<f64, Failure> {
        Ok(self.0.value_f64(x)?)
    }

    fn slope_f64(&self, x: f64) -> Result<f64, Failure> {
        Approximant::slope_f64(&self.0, x)
    }

    fn refit(&self, follow_singularity: bool) -> Option<Refit> {
        self.0.refit(follow_singularity)
    }

    fn formula(&self, notation: Notation, digits: Digits) -> Option<String> {
        self.0.formula(notation, digits).ok()
    }
}
