//! Scores every Padé entry, factor approximant and truncated series of one fluid.

use rayon::prelude::*;
use resum_eos::Equation;
use resum_numeric::{Complex64, Digits, Number};
use resum_pade::Pade;

use crate::Result;
use crate::paper::fluid::Fluid;

/// An equation is compared at this many evenly spaced points.
pub(super) const STEPS: u32 = 200;

/// Values of Z to be compared with.
pub(in crate::paper) struct Reference {
    pub(in crate::paper) name: String,
    pub(super) citation: String,
    points: Vec<(f64, f64)>,
}

impl Reference {
    /// An equation, from zero density to `end`.
    pub(super) fn equation(name: String, equation: &Equation, end: f64) -> Result<Self> {
        let point = |step| {
            let x = end * f64::from(step) / f64::from(STEPS);
            Some((x, equation.value(x)?))
        };
        let points: Option<Vec<_>> = (1..=STEPS).map(point).collect();
        Ok(Self {
            name,
            citation: equation.info().citations().join("; "),
            points: points.ok_or("a reference equation is singular in its range")?,
        })
    }

    pub(super) fn table(name: String, table: &resum_datasets::Table) -> Self {
        Self {
            name,
            citation: table.info().citations().join("; "),
            points: table.points().iter().map(|at| (at.x, at.value)).collect(),
        }
    }

    fn end(&self) -> f64 {
        self.points.last().map_or(0.0, |&(x, _)| x)
    }

    /// The largest error in percent, or `None` if `z` is not real everywhere.
    fn error(&self, z: &dyn Fn(f64) -> Option<f64>) -> Option<f64> {
        self.points
            .iter()
            .try_fold(0.0, |worst: f64, &(x, reference)| {
                Some(worst.max(100.0 * (z(x)? / reference - 1.0).abs()))
            })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Method {
    Factor,
    /// `[L/M]`; with M = 0 it is the truncated series.
    Pade(usize, usize),
}

pub(in crate::paper) struct Score {
    pub(super) method: Method,
    pub(super) order: usize,
    /// For each reference.
    pub(super) errors: Vec<Option<f64>>,
    /// The poles or branch points, and whether each is spurious.
    pub(super) singularities: Vec<(Complex64, bool)>,
}

impl Score {
    pub(in crate::paper) fn label(&self) -> String {
        match self.method {
            Method::Factor => "factor".to_owned(),
            Method::Pade(_, 0) => "series".to_owned(),
            Method::Pade(l, m) => format!("[{l}/{m}]"),
        }
    }

    /// The largest error against simulation; infinite if there is no real value.
    pub(in crate::paper) fn error(&self) -> f64 {
        self.errors[0].unwrap_or(f64::INFINITY)
    }

    fn is_fraction(&self) -> bool {
        matches!(self.method, Method::Pade(_, 1..))
    }
}

pub(in crate::paper) struct Contest<'a> {
    pub(in crate::paper) fluid: &'a Fluid,
    /// Simulation first.
    pub(in crate::paper) references: Vec<Reference>,
    pub(super) scores: Vec<Score>,
}

impl<'a> Contest<'a> {
    pub(super) fn run(fluid: &'a Fluid, references: Vec<Reference>) -> Result<Self> {
        let methods = (2..=fluid.top_order()).flat_map(|order| {
            let entries = (0..=order).map(move |m| Method::Pade(order - m, m));
            [Method::Factor]
                .into_iter()
                .chain(entries)
                .map(move |method| (method, order))
        });
        let methods: Vec<_> = methods.collect();
        let score = |&(method, order): &(Method, usize)| score(fluid, &references, method, order);
        let scores = methods.par_iter().map(score).collect::<Result<_>>()?;
        Ok(Self {
            fluid,
            references,
            scores,
        })
    }

    pub(super) fn find(&self, method: Method, order: usize) -> Option<&Score> {
        let mut scores = self.scores.iter();
        scores.find(|score| score.method == method && score.order == order)
    }

    /// Whether the approximant is singular within the range of this reference.
    pub(super) fn is_singular(&self, score: &Score, reference: usize) -> bool {
        let range = 0.0..=self.references[reference].end();
        let mut points = score.singularities.iter();
        points.any(|(at, _)| at.im == 0.0 && range.contains(&at.re))
    }

    /// The factor approximant, the truncated series and the Padé entries of one order, from 2.
    pub(in crate::paper) fn standings(&self, order: usize) -> Result<Standings<'_>> {
        let entries = self.scores.iter().filter(|score| score.is_fraction());
        let mut ranked: Vec<_> = entries.filter(|score| score.order == order).collect();
        ranked.sort_by(|a, b| a.error().total_cmp(&b.error()));
        let find = |method| {
            self.find(method, order)
                .ok_or(format!("order {order} is not scored"))
        };
        Ok(Standings {
            factor: find(Method::Factor)?,
            series: find(Method::Pade(order, 0))?,
            diagonal: find(Method::Pade(order / 2, order.div_ceil(2)))?,
            best: ranked[0],
            median: ranked[ranked.len() / 2],
            singular: ranked
                .iter()
                .filter(|score| self.is_singular(score, 0))
                .count(),
            entries: ranked.len(),
        })
    }
}

pub(in crate::paper) struct Standings<'a> {
    pub(in crate::paper) factor: &'a Score,
    pub(super) series: &'a Score,
    pub(super) diagonal: &'a Score,
    pub(in crate::paper) best: &'a Score,
    /// Of two middle entries, the worse.
    pub(in crate::paper) median: &'a Score,
    /// How many of the `entries` have a pole in the range of the simulation.
    pub(super) singular: usize,
    pub(super) entries: usize,
}

fn score(fluid: &Fluid, references: &[Reference], method: Method, order: usize) -> Result<Score> {
    let errors = |z: &dyn Fn(f64) -> Option<f64>| references.iter().map(|r| r.error(z)).collect();
    let point = |position: &Number, spurious| (position.to_c64(), spurious);
    let (errors, singularities) = match method {
        Method::Factor => {
            let factor = fluid.factor(order)?;
            let points = factor.singularities(Digits::DOUBLE)?;
            let points = points.iter().map(|at| point(&at.position, at.is_spurious));
            (errors(&|x| factor.value_f64(x).ok()), points.collect())
        }
        Method::Pade(l, m) => {
            let pade = Pade::new(&fluid.coefficients, l, m)?;
            let poles = pade.poles(Digits::DOUBLE)?;
            let poles = poles.iter().map(|at| point(&at.position, at.is_spurious));
            (errors(&|x| pade.value_f64(x).ok()), poles.collect())
        }
    };
    Ok(Score {
        method,
        order,
        errors,
        singularities,
    })
}
