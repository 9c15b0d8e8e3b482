//! Order-dependent mapping as a summation method.

use resum_method::doubles::doubles;
use resum_method::member::Variant;
use resum_method::sampling::{Outcome, Refit, Sample};
use resum_method::{
    Ability, Approximant, Descriptor, Failure, FailureKind, Fitted, Growth, MethodOption,
    OptionKind, Settings, Summation, precise_value,
};
use resum_numeric::{Big, Digits, Exact, Field, Number};
use resum_series::Spacing;

use crate::certified::unsettled;
use crate::ensemble::{Ensemble, Kind};
use crate::mapping::Mapping;
use crate::real_axis::RealAxis;

const HIGHEST_ORDER: usize = 150;
const HIGHEST_COEFFICIENT: usize = 500;
const HIGHEST_DERIVATIVE: usize = 100;
const MOST_DIGITS: usize = 1000;
const LARGEST_ALPHA: i64 = 20;
const LARGEST_NU: i64 = 100;

pub const ALPHA: MethodOption = MethodOption::new(
    "alpha",
    OptionKind::Number,
    "ALPHA",
    "the α of the map x = ρλ/(1 − λ)^α; corrections at large x go in powers of x^(−1/α)",
)
.noun("mapping exponent");

/// Padé in λ, with the maps that best predict the last coefficients.
pub const MAPPED_PADE: Variant = Variant::Listed(0);
/// Padé in λ for the Borel–Leroy transform of a factorially divergent series, with the maps whose
/// orders agree best at strong coupling.
pub const MAPPED_BOREL: Variant = Variant::Listed(2);

pub struct MappingMethod;

fn unsupported(message: String) -> Failure {
    Failure::new(FailureKind::Unsupported, message)
}

fn within(what: &str, asked: usize, limit: usize) -> Result<(), Failure> {
    if asked <= limit {
        return Ok(());
    }
    Err(unsupported(format!(
        "order-dependent mapping is limited to {what} {limit}, not {asked}"
    )))
}

fn between(what: &str, value: Exact, least: i64, most: i64) -> Result<Exact, Failure> {
    if value.is_real() && value >= Exact::from(least) && value <= Exact::from(most) {
        return Ok(value);
    }
    Err(unsupported(format!(
        "order-dependent mapping needs {what} from {least} to {most}, not {value}"
    )))
}

/// The α that is given, or else 1/s. Below 1 its least multiple from 1 up has the same powers.
fn alpha(settings: &Settings, spacing: Spacing) -> Result<Option<Exact>, Failure> {
    let of_step = || {
        let alpha = Exact::from(spacing.stride as i64).over(settings.step_at_infinity.as_ref()?)?;
        let mut multiples = (1..=LARGEST_NU).map(|m| &alpha * Exact::from(m));
        Some(
            multiples
                .find(|multiple| *multiple >= Exact::one())
                .unwrap_or(alpha),
        )
    };
    let alpha = settings.number(&ALPHA).cloned().or_else(of_step);
    alpha
        .map(|alpha| between("an α", alpha, 1, LARGEST_ALPHA))
        .transpose()
}

impl Summation for MappingMethod {
    fn descriptor(&self) -> Descriptor {
        use Ability::*;
        Descriptor::new("mapping", "order-dependent mapping")
            .options(&[ALPHA])
            .abilities(&[Complex, CertifiedDigits, ExponentAtInfinity])
            .orders(60, 40)
    }

    fn fit(&self, series: &[Exact], settings: &Settings) -> Fitted {
        let spacing = Spacing::of(series);
        within(
            "order",
            spacing.compact_order(series.len().saturating_sub(1)),
            HIGHEST_ORDER,
        )?;
        let nu = settings
            .exponent_at_infinity
            .as_ref()
            .and_then(|nu| spacing.exponent(nu));
        let nu = nu
            .map(|nu| between("an exponent at infinity", nu, -LARGEST_NU, LARGEST_NU))
            .transpose()?;
        let exact = Mapping::fit(series, alpha(settings, spacing)?.as_ref(), nu.as_ref())?;
        Ok(Sum::boxed(exact, series))
    }

    fn fit_variant(&self, series: &[Exact], settings: &Settings, variant: Variant) -> Fitted {
        let kind = match variant {
            MAPPED_PADE => Kind::Direct,
            MAPPED_BOREL => Kind::Borel,
            _ => return self.fit(series, settings),
        };
        let nu = settings.exponent_at_infinity.clone();
        let nu = nu.map(|nu| between("an exponent at infinity", nu, -LARGEST_NU, LARGEST_NU));
        let nu = nu.transpose()?.map(|nu| nu.to_f64());
        Ok(Box::new(Ensemble::fit(series, nu, kind)?))
    }
}

#[derive(Debug)]
struct Sum {
    exact: Mapping,
    quick: Option<RealAxis>,
}

impl Sum {
    fn boxed(exact: Mapping, series: &[Exact]) -> Box<dyn Approximant> {
        let quick = doubles(series).and_then(|series| RealAxis::new(&exact, series));
        Box::new(Self { exact, quick })
    }
}

impl Approximant for Sum {
    fn label(&self) -> String {
        let exact = &self.exact;
        let rho = Big::from_c64(exact.rho, 64) * Big::new(&exact.unit, 64);
        let rho = Number::from_exact(&rho.to_exact().unwrap_or_default(), Digits::DOUBLE);
        let rho = match rho.im() {
            im if exact.is_paired() => format!(
                "{:#.4} ± {:#.4}i",
                rho.re(),
                if im.is_negative() { -&im } else { im }
            ),
            _ => format!("{rho:#.4}"),
        };
        format!(
            "order-dependent mapping of order {} (α = {}, ν = {}, ρ = {rho})",
            exact.spacing.power(exact.terms.len() - 1),
            exact.exponents.alpha,
            exact.exponent(),
        )
    }

    fn value_f64(&self, x: f64) -> Result<f64, Failure> {
        match self.quick.as_ref().map(|quick| quick.value(x)) {
            Some(Outcome::Found(value)) => Ok(value.value()),
            _ => precise_value(self, x),
        }
    }

    fn taylor_at(&self, x: &Exact, order: usize, digits: Digits) -> Result<Vec<Number>, Failure> {
        if x.is_zero() {
            return self.coefficients(order, digits);
        }
        within("derivative", order, HIGHEST_DERIVATIVE)?;
        within("a precision in digits of", digits.get(), MOST_DIGITS)?;
        self.exact.taylor_at(x, order, digits)
    }

    fn coefficients(&self, through: usize, digits: Digits) -> Result<Vec<Number>, Failure> {
        within("coefficient", through, HIGHEST_COEFFICIENT)?;
        within("a precision in digits of", digits.get(), MOST_DIGITS)?;
        self.exact.coefficients(through, digits)
    }

    fn growth(&self, digits: Digits) -> Result<Growth, Failure> {
        within("a precision in digits of", digits.get(), MOST_DIGITS)?;
        self.exact.growth(digits)
    }

    fn refit(&self, _: bool) -> Option<Refit> {
        self.quick.clone()?.refit()
    }

    fn refit_exactly(&self, sample: &[Exact]) -> Option<Fitted> {
        let exact = self.exact.refitted(sample).ok_or_else(unsettled);
        Some(exact.map(|exact| Self::boxed(exact, sample)))
    }
}
