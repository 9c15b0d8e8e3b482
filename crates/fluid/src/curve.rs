//! Z(x) and its slope, as thermodynamics asks for them.

use resum_eos::{EosError, Equation, Isotherm};
use resum_method::Ability;
use resum_numeric::{Digits, Exact, Number};
use resum_study::{FailureKind, Fit, Method, range};

use crate::blend::Blend;
use crate::lattice::Lattice;

/// Where Z comes from.
#[derive(Debug)]
pub(crate) enum Source {
    /// One approximant.
    Single(Fit),
    /// A blend of methods, or a solved equation.
    Blend(Fit),
    Reference(Equation),
}

impl Source {
    pub(crate) fn of_fit(fit: Fit) -> Self {
        let start = fit.taylor_at(&Exact::zero(), 0, Digits::DOUBLE);
        if fit.method() == Method::Auto
            && start.is_err_and(|failure| failure.kind() == FailureKind::Unsupported)
        {
            Self::Blend(fit)
        } else {
            Self::Single(fit)
        }
    }
}

fn has_cheap_digits(fit: &Fit) -> bool {
    let descriptor = fit.descriptor();
    let is_closed_form = fit.method() == Method::Auto;
    is_closed_form
        || descriptor.can(Ability::CertifiedDigits) && !descriptor.can(Ability::CostlyDigits)
}

/// A source, for the length of one query.
pub(crate) struct Curve<'a> {
    source: &'a Source,
    pub(crate) natural_end: f64,
    singularity: Option<f64>,
    pub(crate) blend: Option<Blend<'a>>,
}

impl<'a> Curve<'a> {
    pub(crate) fn new(source: &'a Source, natural_end: f64) -> Self {
        let singularity = match source {
            Source::Single(fit) => range::first_singularity(fit, true),
            // A blend passes over the spurious points of its members.
            Source::Blend(fit) => range::first_singularity(fit, false),
            Source::Reference(equation) => equation.singularity(),
        };
        let blend = match source {
            Source::Blend(fit) => Some(Blend::new(fit, Lattice::new(natural_end, singularity))),
            _ => None,
        };
        Self {
            source,
            natural_end,
            singularity,
            blend,
        }
    }

    /// How far to look for a density at first. A blend is slow and unsure beside its singularity.
    pub(crate) fn usual_reach(&self) -> f64 {
        match (self.singularity, self.source) {
            (Some(x_c), Source::Blend(_)) => 0.95 * x_c,
            // Beside its singularity a solved equation needs more than doubles.
            (Some(x_c), Source::Single(fit)) if fit.descriptor().can(Ability::CostlyDigits) => {
                0.8 * x_c
            }
            (x_c, _) => x_c.unwrap_or(4.0 * self.natural_end),
        }
    }

    /// A lattice that reaches `x`.
    pub(crate) fn lattice(&self, x: f64) -> Lattice {
        Lattice::new(self.natural_end, self.singularity.filter(|x_c| x < *x_c))
    }

    /// Whether slopes come from a formula, and not perhaps from differences.
    pub(crate) fn is_analytic(&self) -> bool {
        match self.source {
            Source::Single(fit) => has_cheap_digits(fit),
            Source::Blend(_) => false,
            Source::Reference(_) => true,
        }
    }

    /// Z alone.
    pub(crate) fn value(&self, x: f64) -> Option<f64> {
        match (&self.blend, self.source) {
            (Some(blend), _) => blend.z(x),
            (None, Source::Single(fit)) => fit.value(x).ok(),
            _ => Some(self.z(x)?.0),
        }
    }
}

impl Isotherm for Curve<'_> {
    fn z(&self, x: f64) -> Option<(f64, f64)> {
        match self.source {
            Source::Single(fit) | Source::Blend(fit) => Some((self.value(x)?, fit.slope(x).ok()?)),
            Source::Reference(equation) => equation.z(x),
        }
    }

    fn singularity(&self) -> Option<f64> {
        self.singularity
    }

    fn precise_z(&self, x: &Exact, digits: Digits) -> Result<(Number, Number), EosError> {
        let fit = match self.source {
            Source::Reference(equation) => return equation.precise_z(x, digits),
            // Quadrature to many digits needs thousands of values, which must be cheap.
            Source::Single(fit) if has_cheap_digits(fit) => fit,
            _ => return Err(EosError::DoublesOnly),
        };
        let terms = fit
            .taylor_at(x, 1, digits)
            .map_err(|failure| EosError::Model(failure.to_string()))?;
        let [z, slope] = terms
            .try_into()
            .map_err(|_| EosError::NoValue { x: x.to_f64() })?;
        Ok((z, slope))
    }
}
