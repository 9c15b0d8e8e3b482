//! `auto`: a sum with its truncation error, from the coefficients and what the user knows.
//!
//! If the series ends, or satisfies an equation, that is used. Otherwise all methods are blended.

mod blend;
mod ensemble;
mod recognition;
mod reduction;
mod relation;
mod verdict;

use resum_numeric::{Complex64, Digits, Exact, Field};

use blend::blend;
use ensemble::Ensemble;
use recognition::Continuation;
use reduction::Reduction;
pub(crate) use verdict::{Located, Verdict};

use crate::methods::{Approximant, Known, Recipe, Variant};
use crate::{Failure, FailureKind, Method, SingularPoint};

/// The highest order that is used unless the user asks for more.
pub(crate) const PRACTICAL_ORDER: usize = 100;

#[derive(Debug)]
enum Basis {
    /// An approximant of f that is the function itself.
    Closed(Box<dyn Approximant>),
    /// Approximants of g, and of a differently rounded g where that could matter.
    Blended {
        ensemble: Ensemble,
        twin: Option<Ensemble>,
    },
}

/// What was recognised in the series.
#[derive(Clone, Copy, Debug)]
enum Finding {
    Polynomial { zeros: usize },
    Equation { name: &'static str, surplus: usize },
}

#[derive(Debug)]
pub(crate) struct Auto {
    reduction: Reduction,
    finding: Option<Finding>,
    basis: Basis,
}

fn no_method() -> Failure {
    Failure::new(FailureKind::NoConvergence, "no method gives a value")
}

fn plain_fit(method: Method, series: &[Exact]) -> Option<Box<dyn Approximant>> {
    let recipe = Recipe {
        method,
        order: series.len() - 1,
        variant: Variant::Default,
    };
    recipe.fit(series, &Known::default()).ok()
}

fn recognise(series: &[Exact], reduction: &Reduction, known: &Known) -> Option<(Finding, Basis)> {
    if let Some(zeros) = recognition::final_zeros(&reduction.series) {
        return Some((
            Finding::Polynomial { zeros },
            Basis::Closed(plain_fit(Method::Taylor, series)?),
        ));
    }
    let found = Continuation::find(&reduction.series, recognition::rounding(series))?;
    let finding = Finding::Equation {
        name: found.relation.name,
        surplus: found.relation.surplus,
    };
    let mut closed = [Method::Pade, Method::Factor]
        .into_iter()
        .filter_map(|method| plain_fit(method, series));
    let basis = closed.find(|fitted| fitted.is_exact()).map_or_else(
        || Basis::Blended {
            ensemble: Ensemble::new(&found.series, known),
            twin: found.twin.map(|twin| Ensemble::new(&twin, known)),
        },
        Basis::Closed,
    );
    Some((finding, basis))
}

impl Auto {
    pub(crate) fn new(series: &[Exact], sigma: &[f64], known: &Known) -> Self {
        let reduction = Reduction::new(series, sigma);
        let known = reduction.known(known);
        let is_exact = sigma.iter().all(|&sigma| sigma == 0.0);
        let (finding, basis) = is_exact
            .then(|| recognise(series, &reduction, &known))
            .flatten()
            .unzip();
        let basis = basis.unwrap_or_else(|| Basis::Blended {
            ensemble: Ensemble::new(&reduction.series, &known),
            twin: None,
        });
        Self {
            reduction,
            finding,
            basis,
        }
    }

    pub(crate) fn is_recognised(&self) -> bool {
        self.finding.is_some()
    }

    pub(crate) fn closed_form(&self) -> Option<&dyn Approximant> {
        match &self.basis {
            Basis::Closed(form) => Some(form.as_ref()),
            Basis::Blended { .. } => None,
        }
    }

    /// A distance over which the function changes by about itself, near `x`.
    pub(crate) fn length_scale(&self, x: f64) -> f64 {
        x.abs().max(self.reduction.unit() / 100.0)
    }

    pub(crate) fn at(&self, x: &Exact) -> Result<Verdict, Failure> {
        let (ensemble, twin) = match &self.basis {
            Basis::Closed(form) => return form.value(x, Digits::DOUBLE).map(Verdict::certain),
            Basis::Blended { ensemble, twin } => (ensemble, twin),
        };
        let (u, scale) = (self.reduction.point(x), self.reduction.value_scale(x));
        if u.is_zero() {
            return Ok(Verdict::exactly(&(scale * &self.reduction.series[0])));
        }
        let quickly = u.is_real() && self.reduction.series.iter().all(Exact::is_real);
        let mut found = blend(&ensemble.values(&u, quickly)).ok_or_else(no_method)?;
        if let Some(twin) = twin {
            let other = blend(&twin.values(&u, quickly));
            found.width = found
                .width
                .zip(other)
                .map(|(width, other)| width + 3.0 * (other.value - found.value).norm());
        }
        Verdict::scaled(found, scale)
    }

    /// `count` coefficients from a_`first` on.
    pub(crate) fn coefficients(&self, first: usize, count: usize) -> Vec<Result<Verdict, Failure>> {
        let one = |n| {
            let ensemble = match &self.basis {
                Basis::Closed(form) => {
                    return Ok(Verdict::certain(
                        form.coefficients(n, Digits::DOUBLE)?.swap_remove(n),
                    ));
                }
                Basis::Blended { ensemble, .. } => ensemble,
            };
            let Some(index) = self.reduction.index(n) else {
                return Ok(Verdict::exactly(&Exact::zero()));
            };
            let readings = ensemble
                .read(|member| Ok(member.coefficients(index, Digits::DOUBLE)?[index].to_c64()));
            Verdict::scaled(
                blend(&readings).ok_or_else(no_method)?,
                self.reduction.coefficient_scale(n),
            )
        };
        (first..first + count).map(one).collect()
    }

    pub(crate) fn singularity(&self) -> Option<Located> {
        let ensemble = match &self.basis {
            Basis::Closed(form) => {
                let law = form.singularity(Digits::DOUBLE)?;
                return Some(Located {
                    position: Verdict::certain(law.position),
                    exponent: Verdict::certain(law.exponent),
                    amplitude: law.amplitude,
                });
            }
            Basis::Blended { ensemble, .. } => ensemble,
        };
        let law =
            |member: &dyn Approximant| member.singularity(Digits::DOUBLE).ok_or_else(no_method);
        let mut position = blend(&ensemble.read(|member| Ok(law(member)?.position.to_c64())))?;
        let exponent = blend(&ensemble.read(|member| Ok(law(member)?.exponent.to_c64())))?;
        let (x_c, stretch) = self.reduction.position(position.value.re);
        (position.value, position.width) = (
            Complex64::from(x_c),
            position.width.map(|width| width * stretch),
        );
        let verdict = |blend| Verdict::scaled(blend, Exact::one()).ok();
        Some(Located {
            position: verdict(position)?,
            exponent: verdict(exponent)?,
            amplitude: None,
        })
    }

    pub(crate) fn singularities(&self) -> Vec<SingularPoint> {
        Vec::new()
    }

    pub(crate) fn explanation(&self) -> Vec<String> {
        vec![format!("{:?}", self.finding)]
    }
}
