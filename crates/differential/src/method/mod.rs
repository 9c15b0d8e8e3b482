//! Differential approximants as a summation method.

mod median;
mod single;
mod transformed;

use resum_method::member::{Survey, Surveyed, Variant, Vote};
use resum_method::{Ability, Descriptor, Fitted, MethodOption, OptionKind, Settings, Summation};
use resum_numeric::Exact;
use resum_series::Spacing;

use crate::{DifferentialOptions, Estimate, Shape, Singularity};
use median::{Median, Representative};
pub use transformed::EQUATION_FOR;

pub const EQUATION: MethodOption = MethodOption::new(
    "equation",
    OptionKind::Counts,
    "DEGREES",
    "the degrees of Q_0, Q_1 and perhaps Q_2 in Σ Q_k x^k f^(k) = P, as in 3,3,3",
)
.picking();
pub const INHOMOGENEOUS: MethodOption = MethodOption::new(
    "inhomogeneous",
    OptionKind::Count,
    "DEGREE",
    "the degree of P in that equation [default: P = 0]",
)
.picking()
.needing(EQUATION.name);

/// More terms than any study takes, which keeps absurd degrees from overflowing.
const MOST_TERMS: usize = 502;

pub struct DifferentialMethod;

impl Summation for DifferentialMethod {
    fn descriptor(&self) -> Descriptor {
        use Ability::*;
        Descriptor::new("differential", "differential approximant")
            .options(&[EQUATION, INHOMOGENEOUS, EQUATION_FOR])
            .abilities(&[
                Formula,
                Complex,
                CertifiedDigits,
                CostlyDigits,
                ExponentAtInfinity,
                Singularity,
                Defects,
            ])
            .orders(40, 40)
    }

    fn fit(&self, series: &[Exact], settings: &Settings) -> Fitted {
        let options = options(settings);
        if let Some(place) = settings.count(&EQUATION_FOR) {
            if shape(settings).is_some()
                || settings.exponent_at_infinity.is_some()
                || settings.singularity.is_some()
            {
                return Err(transformed::unsupported(
                    "an equation for ln f or 1/f takes no degrees, known exponent or singularity",
                ));
            }
            return transformed::fit(series, place, |terms| single::fit_with(&options, terms));
        }
        single::fit_with(
            &match shape(settings) {
                Some(shape) => options.shape(shape),
                None => options,
            },
            series,
        )
    }

    fn fit_variant(&self, series: &[Exact], settings: &Settings, variant: Variant) -> Fitted {
        match variant {
            Variant::Listed(index) => Representative::fit(series, options(settings), index),
            _ => Ok(Box::new(Median::fit(series, &options(settings))?)),
        }
    }

    fn order_picked(&self, series: &[Exact], settings: &Settings) -> Option<usize> {
        let facts = settings
            .singularity
            .iter()
            .chain(&settings.exponent_at_infinity)
            .count();
        let terms = shape(settings)?
            .terms()
            .saturating_sub(facts)
            .clamp(1, MOST_TERMS);
        Some(Spacing::of(series).terms_needed(terms) - 1)
    }

    fn survey(&self, series: &[Exact], settings: &Settings) -> Option<Survey> {
        let vote = |estimate: Estimate| Vote {
            value: estimate.value(),
            low: estimate.low(),
            high: estimate.high(),
            quartile_scatter: estimate.quartile_scatter,
        };
        let surveyed = |found: &Singularity| Surveyed {
            position: vote(found.position()),
            imaginary: found.imaginary().map(|part| part.value()),
            exponent: found.exponent().map(vote),
            amplitude: found.reduced_amplitude.map(vote),
        };
        let sweep = options(settings).sweep(series).ok()?;
        Some(Survey {
            singularities: sweep.singularities().iter().map(surveyed).collect(),
            physical: sweep.singularity().map(surveyed),
        })
    }
}

fn shape(settings: &Settings) -> Option<Shape> {
    let shape = Shape::new(settings.counts(&EQUATION)?);
    Some(match settings.count(&INHOMOGENEOUS) {
        Some(degree) => shape.inhomogeneous(degree),
        None => shape,
    })
}

fn options(settings: &Settings) -> DifferentialOptions {
    let mut options = DifferentialOptions::new();
    if let Some(nu) = &settings.exponent_at_infinity {
        options = options.exponent_at_infinity(nu.clone());
    }
    if let Some(x_c) = &settings.singularity {
        options = options.singularity(x_c.clone());
    }
    options
}
