//! What the terms show by themselves: an end, an equation, or a hidden period.

use resum_method::recipe::MethodRef;
use resum_method::{Approximant, Settings};
use resum_noise::Rounding;
use resum_numeric::Exact;
use resum_recognise::{Continuation, Finding};

use crate::roles::Roles;

/// Terms that are right to fewer bits, about nine digits, are too rough to confirm an equation.
const FEWEST_BITS: f64 = 28.9;

/// The function that a finding stands for.
pub(crate) enum Recognised {
    /// An approximant of f.
    Closed(Box<dyn Approximant>),
    /// An equation of the reduced series.
    Equation(Box<Continuation>),
}

/// A series without stated uncertainties.
pub(crate) struct Terms<'a> {
    series: &'a [Exact],
    reduced: &'a [Exact],
    /// Whether they may be exact. Long decimals may be, or may be rounded.
    may_be_exact: bool,
    /// The bits to which they are right if they are rounded.
    bits: Option<f64>,
}

impl<'a> Terms<'a> {
    pub(crate) fn new(series: &'a [Exact], reduced: &'a [Exact], rounding: &Rounding) -> Self {
        let may_be_exact = rounding.is_negligible();
        Self {
            series,
            reduced,
            may_be_exact,
            bits: match may_be_exact {
                true => resum_recognise::rounding(series),
                false => Some(rounding.sure_bits(series)),
            },
        }
    }

    /// The [period](resum_recognise::period) of the reduced terms.
    pub(crate) fn period(&self) -> usize {
        let exact = self.may_be_exact.then_some(f64::INFINITY);
        let accuracies = exact
            .into_iter()
            .chain(self.bits.filter(|&bits| bits > 0.0));
        let period = |bits| resum_recognise::period(self.reduced, bits);
        accuracies.map(period).max().unwrap_or(1)
    }

    fn fit(&self, method: MethodRef) -> Option<Box<dyn Approximant>> {
        method.fit(self.series, &Settings::new()).ok()
    }

    pub(crate) fn recognise(&self, roles: &Roles) -> Option<(Finding, Recognised)> {
        if let Some(finding) = resum_recognise::polynomial(self.reduced) {
            return Some((finding, Recognised::Closed(self.fit(roles.truncated)?)));
        }
        let bits = self.bits.filter(|&bits| bits >= FEWEST_BITS);
        let found = Continuation::find(self.reduced, bits, self.may_be_exact)?;
        let finding = found.finding();
        let closed = self.closed_form(roles, finding.evidence.is_firm);
        Some(closed.unwrap_or((finding, Recognised::Equation(Box::new(found)))))
    }

    /// An approximant that is the function. It needs evidence of its own, since that of another
    /// equation would also vouch for a term that the approximant matches by symmetry.
    fn closed_form(&self, roles: &Roles, must_be_firm: bool) -> Option<(Finding, Recognised)> {
        self.may_be_exact.then_some(())?;
        let findings = resum_recognise::closed_forms(self.reduced);
        let closed = |(finding, method): (Option<Finding>, MethodRef)| {
            let finding = finding.filter(|found| found.evidence.is_firm || !must_be_firm)?;
            let form = self.fit(method).filter(|form| form.is_exact())?;
            Some((finding, Recognised::Closed(form)))
        };
        findings
            .into_iter()
            .zip(roles.closed_forms)
            .find_map(closed)
    }
}
