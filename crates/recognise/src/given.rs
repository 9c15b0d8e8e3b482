//! The coefficients, in the scalars that decide what is zero.

use std::cell::OnceCell;

use resum_numeric::{Big, Exact, Modular, Tracked};

use crate::form::{FORMS, Term, columns};
use crate::profile::Profile;

/// The most coefficients that are searched. All that are given must then agree.
const LONGEST: usize = 31;
/// The bits that are carried beyond those of rounded coefficients.
const GUARD_BITS: usize = 64;

/// The series with an irregular change of about 2^−`bits` in each term but the first.
pub(crate) fn disturbed(series: &[Exact], bits: f64) -> Vec<Exact> {
    let change = |(n, a): (usize, &Exact)| {
        let size = libm::sin((n * n) as f64) * libm::exp2(-bits);
        a + a * Exact::from_f64(size).unwrap_or_default()
    };
    series.iter().enumerate().map(change).collect()
}

#[derive(Debug)]
enum Scalars {
    Exact(Vec<Modular>),
    /// The terms, and the same rounded differently.
    Rounded([Vec<Big>; 2]),
}

/// A series whose first coefficient is not zero.
#[derive(Debug)]
pub(crate) struct Given<'a> {
    pub(crate) series: &'a [Exact],
    /// The bits to which the coefficients are right; infinite for exact ones.
    pub(crate) accuracy: f64,
    scalars: Scalars,
    period: OnceCell<usize>,
}

impl<'a> Given<'a> {
    pub(crate) fn new(series: &'a [Exact], accuracy: f64) -> Self {
        let searched = &series[..series.len().min(LONGEST)];
        let scalars = if accuracy.is_finite() {
            let big = |a: &Exact| Big::new(a, accuracy as usize + GUARD_BITS);
            let copies = [searched, &disturbed(searched, accuracy)];
            Scalars::Rounded(copies.map(|copy| copy.iter().map(big).collect()))
        } else {
            let residue = |a| Tracked::new(a, 64).residue();
            Scalars::Exact(searched.iter().map(residue).collect())
        };
        Self {
            series,
            accuracy,
            scalars,
            period: OnceCell::new(),
        }
    }

    pub(crate) fn searched(&self) -> &[Exact] {
        &self.series[..self.series.len().min(LONGEST)]
    }

    pub(crate) fn profile(&self, terms: &[Term]) -> Profile {
        match &self.scalars {
            Scalars::Exact(residues) => Profile::new([columns(terms, residues)]),
            Scalars::Rounded(copies) => {
                Profile::new(copies.each_ref().map(|copy| columns(terms, copy)))
            }
        }
    }

    /// The longest jump among the later terms in the profile of any form. A jump among the first
    /// terms alone was a coincidence, which the later ones have outlived.
    pub(crate) fn period(&self) -> usize {
        *self.period.get_or_init(|| {
            let count = self.searched().len();
            let profiles = FORMS.iter().map(|form| self.profile(&form.terms(count)));
            let recent = profiles.filter(|profile| 2 * profile.last_jump >= count);
            recent.map(|profile| profile.period).max().unwrap_or(1)
        })
    }

    /// False if the terms are independent modulo a prime, which rules out an exact relation cheaply.
    pub(crate) fn may_relate(&self, terms: &[Term]) -> bool {
        self.accuracy.is_finite() || !self.profile(terms).is_complete
    }
}
