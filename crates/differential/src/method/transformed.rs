//! A differential approximant of ln f or 1/f, taken back to f.

use resum_method::{Approximant, Failure, FailureKind, Fitted, MethodOption, OptionKind};
use resum_numeric::{Big, Digits, Exact, Field, Number, certify};
use resum_series::{Series, Spacing, log2_radius};

/// The option that asks for a transform.
pub const EQUATION_FOR: MethodOption = MethodOption::new(
    "equation-for",
    OptionKind::Choice(&["log", "reciprocal"]),
    "FUNCTION",
    "fit the equation to ln f or to 1/f",
)
.noun("equation for ln f or 1/f")
.picking();

/// The transform is exact, and lengthens the last coefficient in proportion to the order.
const HIGHEST_ORDER: usize = 60;
const MOST_BITS: usize = 40_000;
/// A number that needs this many bits beyond twice those asked for is probably an exact zero.
const SPARE_BITS: usize = 256;

/// In units of the radius of convergence. The way to a point further out can take minutes.
const FARTHEST: f64 = 1e12;

#[derive(Clone, Copy, Debug)]
enum Transform {
    Log,
    Reciprocal,
}

/// f = c xᵐ g with g(0) = 1, and `inner` approximates the transform of g.
#[derive(Debug)]
struct Transformed {
    transform: Transform,
    series: Vec<Exact>,
    leading: Spacing,
    inner: Box<dyn Approximant>,
}

pub(super) fn unsupported(message: impl ToString) -> Failure {
    Failure::new(FailureKind::Unsupported, message)
}

/// The approximant with the transform that has this `place` among the option's words.
pub(super) fn fit(series: &[Exact], place: usize, inner: impl Fn(&[Exact]) -> Fitted) -> Fitted {
    match place {
        0 => fit_with(series, Transform::Log, inner),
        _ => fit_with(series, Transform::Reciprocal, inner),
    }
}

fn fit_with(series: &[Exact], transform: Transform, inner: impl Fn(&[Exact]) -> Fitted) -> Fitted {
    let leading = Spacing {
        stride: 1,
        ..Spacing::of(series)
    };
    let terms = leading.compact(series);
    let is_too_high = |a: &Exact| terms.len() * a.height() > MOST_BITS;
    if terms.len() > HIGHEST_ORDER + 1
        || terms.iter().any(is_too_high)
        || is_too_high(&Exact::common_denominator(&terms))
    {
        return Err(unsupported(format!(
            "an equation for ln f or 1/f takes order {HIGHEST_ORDER} at most, and less if the \
             coefficients have hundreds of digits; lower the order"
        )));
    }
    let scale = terms.first().and_then(Exact::inverse).ok_or_else(|| {
        let reason = "a series of zeros has no logarithm or reciprocal";
        Failure::new(FailureKind::DoesNotExist, reason)
    })?;
    let transformed = Series::new(terms).and_then(|g| match transform {
        Transform::Log => g.scaled(&scale).ln(),
        Transform::Reciprocal => g.scaled(&scale).recip(),
    });
    Ok(Box::new(Transformed {
        transform,
        series: series.to_vec(),
        leading,
        inner: inner(transformed.map_err(unsupported)?.coefficients())?,
    }))
}

impl Transformed {
    fn check_reach(&self, x: &impl Field) -> Result<(), Failure> {
        match log2_radius(&self.series) {
            Some(radius) if x.log2_abs() > radius + libm::log2(FARTHEST) => Err(Failure::new(
                FailureKind::OutOfRange,
                format!(
                    "an equation for ln f or 1/f reaches {FARTHEST:e} radii of convergence at most"
                ),
            )),
            _ => Ok(()),
        }
    }

    /// The Taylor coefficients of f about `x`, from those of the transform.
    fn back<T: Field>(&self, x: &T, terms: Vec<T>) -> Option<Vec<T>> {
        let terms = Series::new(terms).ok()?;
        let g = match self.transform {
            Transform::Log => terms.exp().ok()?,
            Transform::Reciprocal => terms.recip().ok()?,
        };
        let g = g.scaled(&x.exact(&self.series[self.leading.offset])?);
        self.leading.taylor_at(x, g.into_coefficients())
    }
}

impl Approximant for Transformed {
    fn label(&self) -> String {
        match self.transform {
            Transform::Log => format!("{} for ln f", self.inner.label()),
            Transform::Reciprocal => format!("{} for 1/f", self.inner.label()),
        }
    }

    fn taylor_at(&self, x: &Exact, order: usize, digits: Digits) -> Result<Vec<Number>, Failure> {
        self.check_reach(x)?;
        certify(digits, 0, |bits| {
            let more = Digits::new(bits * 3 / 10)?;
            if bits > 2 * digits.bits() + SPARE_BITS {
                let reason = "the digits do not settle; the number may be zero";
                return Err(Failure::new(FailureKind::Precision, reason));
            }
            let inner = match x.is_zero() {
                true => self.inner.coefficients(order, more),
                false => self.inner.taylor_at(x, order, more),
            };
            let inner = inner?.into_iter();
            let inner = inner.map(|term| term.big().with_bits(bits)).collect();
            let mut terms = self.back(&Big::new(x, bits), inner).ok_or_else(|| {
                let reason = format!("the {} has no finite value at {x}", self.label());
                Failure::new(FailureKind::Pole, reason)
            })?;
            // It matches the given zeros, where rounding would leave noise.
            let matched = terms.iter_mut().zip(&self.series);
            for (term, _) in matched.filter(|(_, given)| x.is_zero() && given.is_zero()) {
                *term = term.int(0);
            }
            Ok(Some(terms))
        })
    }

    fn value_f64(&self, x: f64) -> Result<f64, Failure> {
        self.check_reach(&x)?;
        let quick = self.back(&x, vec![self.inner.value_f64(x)?]);
        match quick.as_deref() {
            Some(&[value]) if value.is_normal() || x == 0.0 && value == 0.0 => Ok(value),
            _ => Err(Failure::out_of_range()),
        }
    }

    fn refit_exactly(&self, sample: &[Exact]) -> Option<Fitted> {
        let inner = |terms: &[Exact]| {
            let refitted = self.inner.refit_exactly(terms);
            refitted.unwrap_or_else(|| Err(unsupported("the sample has other leading zeros")))
        };
        let sample = sample.get(..self.series.len())?;
        Some(fit_with(sample, self.transform, inner))
    }
}

#[cfg(test)]
mod tests {
    use resum_method::{Ability, Descriptor, Settings, Summation, conformance};

    use super::*;
    use crate::method::DifferentialMethod;

    /// The method with the option set.
    struct With(usize);

    impl Summation for With {
        fn descriptor(&self) -> Descriptor {
            Descriptor::new("transformed", "transformed differential approximant")
                .abilities(&[Ability::Complex, Ability::CertifiedDigits])
        }

        fn fit(&self, series: &[Exact], settings: &Settings) -> Fitted {
            let mut settings = settings.clone();
            settings.set(EQUATION_FOR, self.0);
            DifferentialMethod.fit(series, &settings)
        }
    }

    #[test]
    fn both_transforms_conform() {
        conformance::check(&With(0)).unwrap();
        conformance::check(&With(1)).unwrap();
    }

    /// 3x exp(arctan x) and 3x/(1 + arctan x), of which the second solves no linear equation.
    #[test]
    fn functions_of_the_arctangent_are_summed() {
        let (x, one) = (
            Series::variable(Exact::zero(), 14),
            Series::constant(Exact::one(), 14),
        );
        let arctangent = one.plus(&x.times(&x)).recip().unwrap().integral();
        let cases = [
            (arctangent.exp(), libm::exp(libm::atan(20f64))),
            (
                arctangent.plus(&one).recip(),
                1.0 / (1.0 + libm::atan(20f64)),
            ),
        ];
        for (place, (g, value)) in cases.into_iter().enumerate() {
            let f = g.unwrap().times(&x).scaled(&3.into());
            let fitted = With(place).fit(f.coefficients(), &Settings::new()).unwrap();
            let found = fitted
                .value(&20.into(), Digits::DOUBLE)
                .unwrap()
                .to_c64()
                .re;
            assert!((found / (60.0 * value) - 1.0).abs() < 1e-13, "{found}");
            assert!((fitted.value_f64(20.0).unwrap() / found - 1.0).abs() < 1e-8);
        }
    }
}
