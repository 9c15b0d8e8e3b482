//! `auto`: a sum with its truncation error, from the coefficients and what the user knows.
//!
//! If the series ends, or satisfies an equation, that is used. Otherwise all methods are combined.

use std::ops::Range;

use resum_method::recipe::Recipe;
use resum_method::{Approximant, Failure, Settings, SingularPoint};
use resum_noise::{Rounding, Sigmas};
use resum_numeric::{Digits, Exact, Field, Polar};
use resum_recognise::Finding;

use crate::combination::{Combination, FEWEST_JUDGED, Request};
use crate::ensemble::Ensemble;
use crate::recognition::{Recognised, Terms};
use crate::reduction::Reduction;
use crate::repeats::Repeats;
use crate::roles::Roles;
use crate::verdict::{Located, Verdict};

/// The highest order that is used unless the user asks for more.
pub const PRACTICAL_ORDER: usize = 100;

#[derive(Debug)]
enum Basis {
    /// An approximant of f that is taken for the function itself.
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
    /// The blend that widens the intervals of a finding that is not firm.
    doubt: Option<Combination>,
    terms: usize,
    rounding: Rounding,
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
        let reduced = &reduction.series;
        let terms = (!sigmas.are_stated).then(|| Terms::new(series, reduced, &sigmas.rounding));
        let period = || terms.as_ref().map_or(1, Terms::period);
        let blend = |count: usize, run| {
            let (sigma, settings) = (&reduction.sigma[..count], reduction.settings(settings));
            let repeats = Repeats::new(period(), run);
            Combination::blend(roles, &reduced[..count], sigma, settings, repeats)
        };
        let recognised = terms.as_ref().and_then(|terms| terms.recognise(roles));
        let (finding, recognised) = recognised.unzip();
        let basis = match recognised {
            Some(Recognised::Closed(form)) => Basis::Closed(form),
            Some(Recognised::Equation(found)) => Basis::Combination(Box::new(
                Combination::continued(roles, reduced, *found, Repeats::new(period(), 0)),
            )),
            None => Basis::Combination(Box::new(blend(reduced.len(), 0))),
        };
        let weak = finding.filter(|found| !found.evidence.is_firm);
        let doubt = weak.map(|found| {
            // Zeros at the end would tell every method that the series has converged.
            let count = reduced
                .iter()
                .rposition(|a| !a.is_zero())
                .map_or(0, |n| n + 1);
            let count = count.max(FEWEST_JUDGED).min(reduced.len());
            blend(count, reduced.len() - found.evidence.determining).past_barriers()
        });
        Self {
            roles,
            reduction,
            finding,
            basis,
            doubt,
            terms: series.len(),
            rounding: sigmas.rounding.clone(),
        }
    }

    /// What the rounding adds if its errors all have one sign, which samples would hardly show.
    fn worst_rounding(&self, x: &Exact) -> f64 {
        let reach = match self.finding {
            Some(Finding { equation: None, .. }) => f64::INFINITY,
            // Further out a term no longer adds its own size to the sum.
            _ => self.reduction.unit() / 2.0,
        };
        self.rounding
            .bound(self.terms, x.to_c64().magnitude().min(reach))
    }

    /// The members, if the values are their blend.
    pub fn ensemble(&self) -> Option<&Ensemble> {
        match &self.basis {
            Basis::Closed(_) => None,
            Basis::Combination(combination) => combination.ensemble(),
        }
    }

    /// The approximant that is taken for the function itself, if one is.
    pub fn closed_form(&self) -> Option<&dyn Approximant> {
        match &self.basis {
            Basis::Closed(form) => Some(form.as_ref()),
            Basis::Combination(_) => None,
        }
    }

    /// Whether the terms firmly confirm a closed form, whatever their stated uncertainties.
    pub fn confirms_closed_form(&self) -> bool {
        let findings = resum_recognise::closed_forms(&self.reduction.series);
        findings
            .iter()
            .flatten()
            .any(|found| found.evidence.is_firm)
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
        let mut verdict = self.undoubted(x, place)?;
        if let Some(doubt) = &self.doubt {
            let blend = self.value_by(doubt, x, place).ok();
            verdict = verdict.reaching(blend.as_ref());
        }
        Ok(verdict)
    }

    /// [`Selector::at`], if what was recognised is the function.
    pub fn undoubted(&self, x: &Exact, place: &dyn Fn(f64) -> String) -> Result<Verdict, Failure> {
        let mut verdict = match &self.basis {
            Basis::Closed(form) => Verdict::certain(form.value(x, Digits::DOUBLE)?),
            Basis::Combination(combination) => self.value_by(combination, x, place)?,
        };
        verdict.width = verdict.width.map(|width| width + self.worst_rounding(x));
        Ok(verdict)
    }

    fn value_by(
        &self,
        combination: &Combination,
        x: &Exact,
        place: &dyn Fn(f64) -> String,
    ) -> Result<Verdict, Failure> {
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
            .map(|size| libm::exp2(libm::log2(size) + scale.log2_abs()));
        let mut verdict = Verdict::scaled(blend, scale)?;
        verdict.warnings.extend(warning);
        verdict.ambiguity = ambiguity;
        Ok(verdict)
    }

    /// `count` coefficients from a_`first` on.
    pub fn coefficients(&self, first: usize, count: usize) -> Vec<Result<Verdict, Failure>> {
        let powers = first..first + count;
        let own = match &self.basis {
            Basis::Closed(form) => {
                let all = form.coefficients(powers.end - 1, Digits::DOUBLE);
                let verdict = |n: usize| {
                    Ok(Verdict {
                        width: Some(self.rounding.last()),
                        ..Verdict::certain(all.as_ref().map_err(Failure::clone)?[n].clone())
                    })
                };
                powers.clone().map(verdict).collect()
            }
            Basis::Combination(combination) => self.coefficients_by(combination, powers.clone()),
        };
        let Some(doubt) = &self.doubt else {
            return own;
        };
        let both = own.into_iter().zip(self.coefficients_by(doubt, powers));
        both.map(|(own, blend)| Ok(own?.reaching(blend.ok().as_ref())))
            .collect()
    }

    fn coefficients_by(
        &self,
        combination: &Combination,
        powers: Range<usize>,
    ) -> Vec<Result<Verdict, Failure>> {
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
        let own = match &self.basis {
            Basis::Closed(form) => Located::certain(form.singularity(Digits::DOUBLE)?),
            Basis::Combination(combination) => combination.singularity(&self.reduction)?,
        };
        Some(match &self.doubt {
            Some(doubt) => {
                let blend = doubt.singularity(&self.reduction);
                own.reaching(
                    blend
                        .or_else(|| doubt.rough_singularity(&self.reduction))
                        .as_ref(),
                )
            }
            None => own,
        })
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
