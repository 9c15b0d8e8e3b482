//! `auto` beside the named methods, on the same cases.

use std::collections::BTreeSet;
use std::sync::Arc;

use rayon::prelude::*;
use resum_study::{Method, Study};

use super::cases::{Case, Score};

/// Each method's cases, all in one order, those of `auto` first.
#[derive(Debug)]
pub struct Board(Vec<(Method, Vec<Case>)>);

/// Whether a case is of a kind, where `None` is every kind.
pub fn is_of(kind: Option<&str>, case: &Case) -> bool {
    kind.is_none_or(|kind| case.series.kind == kind)
}

impl Board {
    /// Repeats the cases of `auto`, on exact input, with every other method.
    pub fn new(auto: Vec<Case>) -> Self {
        let cases = |&method: &Method| {
            let fits =
                auto.par_chunk_by(|a, b| Arc::ptr_eq(&a.series, &b.series) && a.order == b.order);
            let redone = fits.flat_map_iter(|cases| {
                let study = Study::new(&cases[0].series.terms).method(method);
                let fit = study.order(cases[0].order).fit().ok();
                cases.iter().map(move |case| case.by(fit.as_ref()))
            });
            (method, redone.collect())
        };
        let named = Method::ALL.iter().filter(|&&method| method != Method::Auto);
        let mut all: Vec<_> = named.map(cases).collect();
        all.insert(0, (Method::Auto, auto));
        Self(all)
    }

    /// Those of one method.
    pub fn cases(&self, method: Method) -> &[Case] {
        let found = self.0.iter().find(|(known, _)| *known == method);
        found.map_or(&[], |(_, cases)| cases)
    }

    /// The figures of one method on the chosen cases.
    pub fn score(&self, method: Method, chosen: impl Fn(&Case) -> bool) -> Score {
        Score::of(self.cases(method).iter().filter(|case| chosen(case)))
    }

    /// The kinds of its series.
    pub fn kinds(&self) -> BTreeSet<&str> {
        let cases = self.cases(Method::Auto).iter();
        cases.map(|case| case.series.kind.as_str()).collect()
    }

    /// The named method with the most digits on the chosen cases, and those digits.
    pub fn best_single(&self, chosen: impl Fn(&Case) -> bool + Copy) -> (Method, f64) {
        let digits = self.0[1..]
            .iter()
            .map(|&(method, _)| (method, self.score(method, chosen).digits));
        digits
            .max_by(|a, b| a.1.total_cmp(&b.1))
            .unwrap_or_default()
    }

    /// The mean digits of the best named method of each chosen case.
    pub fn hindsight(&self, chosen: impl Fn(&Case) -> bool) -> f64 {
        let best = |k: usize| {
            self.0[1..]
                .iter()
                .map(|(_, cases)| cases[k].digits())
                .fold(0.0, f64::max)
        };
        let cases = self.cases(Method::Auto).iter().enumerate();
        let digits: Vec<_> = cases
            .filter(|(_, case)| chosen(case))
            .map(|(k, _)| best(k))
            .collect();
        digits.iter().sum::<f64>() / digits.len().max(1) as f64
    }
}
