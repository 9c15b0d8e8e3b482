//! `auto`: a sum with its truncation error, from the coefficients and what the user knows.

mod blend;
mod ensemble;
mod reduction;

use resum_numeric::{Complex64, Digits, Exact, Field, Number};

use blend::{Blend, blend};
use ensemble::Ensemble;
use reduction::Reduction;

use crate::methods::{Approximant, Known, Recipe};
use crate::{Failure, FailureKind, SingularPoint, Warning};

/// The highest order that is used unless the user asks for more.
pub(crate) const PRACTICAL_ORDER: usize = 100;

/// The best estimate of one number.
#[derive(Clone, Debug)]
pub(crate) struct Verdict {
    pub(crate) value: Number,
    /// The half-width of its 95 % truncation interval, if that can be judged.
    pub(crate) width: Option<f64>,
    /// The approximants of the reduced series behind it, with weights that add up to 1.
    pub(crate) parts: Vec<(Recipe, f64)>,
    pub(crate) warnings: Vec<Warning>,
}

impl Verdict {
    fn certain(value: &Exact) -> Self {
        Self {
            value: Number::from_exact(value, Digits::DOUBLE),
            width: Some(0.0),
            parts: Vec::new(),
            warnings: Vec::new(),
        }
    }

    fn scaled(blend: Blend, scale: &Exact) -> Result<Self, Failure> {
        let [re, im] = [blend.value.re, blend.value.im].map(crate::methods::exact);
        Ok(Self {
            value: Number::from_exact(&(Exact::complex(&re?, &im?) * scale), Digits::DOUBLE),
            width: blend
                .width
                .map(|width| (width.log2() + scale.log2_abs()).exp2()),
            parts: blend.parts,
            warnings: Vec::new(),
        })
    }
}

/// The best estimate of the physical singularity.
#[derive(Clone, Debug)]
pub(crate) struct Located {
    pub(crate) position: Verdict,
    pub(crate) exponent: Verdict,
    pub(crate) amplitude: Option<Number>,
}

#[derive(Debug)]
pub(crate) struct Auto {
    reduction: Reduction,
    ensemble: Ensemble,
}

fn no_method() -> Failure {
    Failure::new(FailureKind::NoConvergence, "no method gives a value")
}

impl Auto {
    pub(crate) fn new(series: &[Exact], sigma: &[f64], known: &Known) -> Self {
        let reduction = Reduction::new(series, sigma);
        Self {
            ensemble: Ensemble::new(&reduction.series, &reduction.known(known)),
            reduction,
        }
    }

    pub(crate) fn closed_form(&self) -> Option<&dyn Approximant> {
        None
    }

    /// A distance over which the function changes by about itself, near `x`.
    pub(crate) fn length_scale(&self, x: f64) -> f64 {
        x.abs().max(self.reduction.unit() / 100.0)
    }

    pub(crate) fn at(&self, x: &Exact) -> Result<Verdict, Failure> {
        let (u, scale) = (self.reduction.point(x), self.reduction.value_scale(x));
        if u.is_zero() {
            return Ok(Verdict::certain(&(scale * &self.reduction.series[0])));
        }
        let quickly = u.is_real() && self.reduction.series.iter().all(Exact::is_real);
        Verdict::scaled(
            blend(&self.ensemble.values(&u, quickly)).ok_or_else(no_method)?,
            &scale,
        )
    }

    /// `count` coefficients from a_`first` on.
    pub(crate) fn coefficients(&self, first: usize, count: usize) -> Vec<Result<Verdict, Failure>> {
        let one = |n| {
            let Some(index) = self.reduction.index(n) else {
                return Ok(Verdict::certain(&Exact::zero()));
            };
            let readings = self
                .ensemble
                .read(|member| Ok(member.coefficients(index, Digits::DOUBLE)?[index].to_c64()));
            Verdict::scaled(
                blend(&readings).ok_or_else(no_method)?,
                &self.reduction.coefficient_scale(n),
            )
        };
        (first..first + count).map(one).collect()
    }

    pub(crate) fn singularity(&self) -> Option<Located> {
        let law =
            |member: &dyn Approximant| member.singularity(Digits::DOUBLE).ok_or_else(no_method);
        let mut position = blend(
            &self
                .ensemble
                .read(|member| Ok(law(member)?.position.to_c64())),
        )?;
        let exponent = blend(
            &self
                .ensemble
                .read(|member| Ok(law(member)?.exponent.to_c64())),
        )?;
        let (x_c, stretch) = self.reduction.position(position.value.re);
        (position.value, position.width) = (
            Complex64::from(x_c),
            position.width.map(|width| width * stretch),
        );
        let verdict = |blend| Verdict::scaled(blend, &Exact::one()).ok();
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
        vec!["Each method is weighted by how little it changed over the last orders.".to_owned()]
    }
}
