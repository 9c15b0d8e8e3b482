//! `auto`: a sum with its truncation error, from the coefficients and what the user knows.
//!
//! If the series ends, or satisfies an equation, that is used. Otherwise all methods are combined.

use resum_method::recipe::{MethodRef, Recipe};
use resum_method::{Approximant, Failure, Settings, SingularPoint};
use resum_noise::{Rounding, Sigmas};
use resum_numeric::{Digits, Exact, Field};
use resum_recognise::{Continuation, Finding};

use crate::combination::{Combination, Request};
use crate::ensemble::Ensemble;
use crate::reduction::Reduction;
use crate::roles::Roles;
use crate::verdict::{Located, Verdict};

/// The highest order that is used unless the user asks for more.
pub const PRACTICAL_ORDER: usize = 100;

#[derive(Debug)]
enum Basis {
    /// An approximant of f that is the function itself.
    Closed(Box<dyn Approximant>),
    Combination(Box<Combination>),
}

/// The best estimates of what one series stands for.
#[derive(Debug)]
pub struct Selector {
    roles: &'static Roles,
    /// The series in its own units.
    pub reduction: Reduction,
    /// What was recognised in it.
    pub finding: Option<Finding>,
    basis: Basis,
    terms: usize,
    rounding: Rounding,
}

fn plain_fit(method: MethodRef, series: &[Exact]) -> Option<Box<dyn Approximant>> {
    method.fit(series, &Settings::new()).ok()
}

fn recognise(
    roles: &'static Roles,
    series: &[Exact],
    reduction: &Reduction,
    rounding: &Rounding,
) -> Option<(Finding, Basis)> {
    if let Some(zeros) = resum_recognise::final_zeros(&reduction.series) {
        return Some((
            Finding::Polynomial { zeros },
            Basis::Closed(plain_fit(roles.truncated, series)?),
        ));
    }
    let is_exact = rounding.is_negligible();
    let bits = match is_exact {
        true => resum_recognise::rounding(series),
        false => Some(rounding.sure_bits(series)?),
    };
    let found = Continuation::find(&reduction.series, bits, is_exact)?;
    let finding = found.finding();
    let mut closed = roles
        .closed_forms
        .iter()
        .copied()
        .filter(|_| is_exact)
        .filter_map(|method| plain_fit(method, series));
    // The equation says more than any hint, and a wrong hint could only spoil it.
    let combination = || {
        Basis::Combination(Box::new(Combination::new(
            roles,
            &reduction.series,
            &[],
            Settings::default(),
            Some(found),
        )))
    };
    Some((
        finding,
        closed
            .find(|fitted| fitted.is_exact())
            .map_or_else(combination, Basis::Closed),
    ))
}

impl Selector {
    /// Nothing is fitted until it is needed, unless the series is recognised.
    pub fn new(
        roles: &'static Roles,
        series: &[Exact],
        sigmas: &Sigmas,
        settings: &Settings,
    ) -> Self {
        let series = &series[..sigmas.rounding.informative(series)];
        let reduction = Reduction::new(series, &sigmas.values);
        let recognised =
            (!sigmas.are_stated).then(|| recognise(roles, series, &reduction, &sigmas.rounding));
        let (finding, basis) = recognised.flatten().unzip();
        let basis = basis.unwrap_or_else(|| {
            Basis::Combination(Box::new(Combination::new(
                roles,
                &reduction.series,
                &reduction.sigma,
                reduction.settings(settings),
                None,
            )))
        });
        Self {
            roles,
            reduction,
            finding,
            basis,
            terms: series.len(),
            rounding: sigmas.rounding.clone(),
        }
    }

    /// What the rounding adds if its errors all have one sign, which samples would hardly show.
    fn worst_rounding(&self, x: &Exact) -> f64 {
        let reach = match self.finding {
            Some(Finding::Polynomial { .. }) => f64::INFINITY,
            // Further out a term no longer adds its own size to the sum.
            _ => self.reduction.unit() / 2.0,
        };
        self.rounding
            .bound(self.terms, x.to_c64().norm().min(reach))
    }

    /// The members, if the values are their blend.
    pub fn ensemble(&self) -> Option<&Ensemble> {
        match &self.basis {
            Basis::Closed(_) => None,
            Basis::Combination(combination) => combination.ensemble(),
        }
    }

    /// The approximant that is the function itself, if one is.
    pub fn closed_form(&self) -> Option<&dyn Approximant> {
        match &self.basis {
            Basis::Closed(form) => Some(form.as_ref()),
            Basis::Combination(_) => None,
        }
    }

    /// Whether approximants agree exactly on a pattern that too few coefficients confirm.
    pub fn rests_on_coincidence(&self) -> bool {
        self.finding.is_none()
            && matches!(&self.basis, Basis::Combination(combination) if combination.has_exact_member())
    }

    /// Whether values come from following the solution of a recognised equation, where that works.
    pub fn solves_equation(&self) -> bool {
        matches!(&self.basis, Basis::Combination(combination) if combination.solves_equation())
    }

    /// What is known of the reduced series, if that is what the verdicts' parts approximate.
    pub fn reduced_settings(&self) -> Option<&Settings> {
        match &self.basis {
            Basis::Closed(_) => None,
            Basis::Combination(combination) => Some(combination.settings()),
        }
    }

    /// A distance over which the function changes by about itself, near `x`.
    pub fn length_scale(&self, x: f64) -> f64 {
        x.abs().max(self.reduction.unit() / 100.0)
    }

    /// The value of [`Selector::at`], without big numbers where doubles serve.
    /// A failure is left to that, which words it.
    pub fn quick_value(&self, x: f64) -> Option<f64> {
        let Basis::Combination(combination) = &self.basis else {
            return None;
        };
        let (u, scale) = self.reduction.in_doubles(x)?;
        let request = Request {
            double: Some(u),
            exact: &|| Exact::from_f64(u).unwrap_or_default(),
            doubles_only: true,
            place: &|_| String::new(),
        };
        let value = scale * combination.value(&self.reduction, &request).ok()?.0.value;
        (value.im == 0.0 && value.re.is_normal()).then_some(value.re)
    }

    /// The value at `x`. For messages, `place` names the point that lies a share of the way there.
    pub fn at(&self, x: &Exact, place: &dyn Fn(f64) -> String) -> Result<Verdict, Failure> {
        let mut verdict = self.unrounded(x, place)?;
        verdict.width = verdict.width.map(|width| width + self.worst_rounding(x));
        Ok(verdict)
    }

    fn unrounded(&self, x: &Exact, place: &dyn Fn(f64) -> String) -> Result<Verdict, Failure> {
        let combination = match &self.basis {
            Basis::Closed(form) => {
                return form.value(x, Digits::DOUBLE).map(Verdict::certain);
            }
            Basis::Combination(combination) => combination,
        };
        let (u, scale) = (self.reduction.point(x), self.reduction.value_scale(x));
        if u.is_zero() {
            let first = Recipe::new(self.roles.truncated, 0);
            let value = Verdict::exactly(&(&scale * &self.reduction.series[0]));
            return Ok(Verdict {
                parts: vec![(first, 1.0)],
                scale,
                ..value
            });
        }
        let double = Some(u.to_f64()).filter(|double| u.is_real() && double.is_normal());
        let request = Request {
            double,
            exact: &|| u.clone(),
            doubles_only: false,
            place,
        };
        let (blend, warning) = combination.value(&self.reduction, &request)?;
        let ambiguity = combination
            .ambiguity(&u)
            .map(|size| (size.log2() + scale.log2_abs()).exp2());
        let mut verdict = Verdict::scaled(blend, scale)?;
        verdict.warnings.extend(warning);
        verdict.ambiguity = ambiguity;
        Ok(verdict)
    }

    /// `count` coefficients from a_`first` on.
    pub fn coefficients(&self, first: usize, count: usize) -> Vec<Result<Verdict, Failure>> {
        let powers = first..first + count;
        let combination = match &self.basis {
            Basis::Closed(form) => {
                let all = form.coefficients(powers.end - 1, Digits::DOUBLE);
                return powers
                    .map(|n| {
                        Ok(Verdict {
                            width: Some(self.rounding.last()),
                            ..Verdict::certain(all.as_ref().map_err(Failure::clone)?[n].clone())
                        })
                    })
                    .collect();
            }
            Basis::Combination(combination) => combination,
        };
        let indices: Vec<_> = powers.map(|n| self.reduction.spacing.index(n)).collect();
        let mut present = indices.iter().flatten().copied();
        let scale = |index| {
            self.reduction
                .coefficient_scale(self.reduction.spacing.power(index))
        };
        let found = present.next().map(|first| {
            combination.coefficients(first, present.next_back().unwrap_or(first), scale)
        });
        let mut found = found.into_iter().flatten();
        let verdict = |index: &Option<usize>| {
            index
                .and_then(|_| found.next())
                .unwrap_or_else(|| Ok(Verdict::exactly(&Exact::zero())))
        };
        indices.iter().map(verdict).collect()
    }

    /// The physical singularity.
    pub fn singularity(&self) -> Option<Located> {
        match &self.basis {
            Basis::Closed(form) => form.singularity(Digits::DOUBLE).map(Located::certain),
            Basis::Combination(combination) => combination.singularity(&self.reduction),
        }
    }

    /// The position and exponent of a blend's singularity, without their errors.
    pub fn power_law(&self) -> Option<(f64, f64)> {
        match &self.basis {
            Basis::Closed(_) => None,
            Basis::Combination(combination) => combination.power_law(&self.reduction),
        }
    }

    /// The singularities in the complex plane.
    pub fn singularities(&self) -> Vec<SingularPoint> {
        match &self.basis {
            Basis::Closed(form) => form.singularities(),
            Basis::Combination(combination) => combination.singularities(&self.reduction),
        }
    }
}
