//! Many approximants of one series.

use resum_series::Units;

use crate::consensus::persistent;
use crate::member::Member;
use crate::plan::{Known, Plan};
use crate::wide::Wide;
use crate::{Balanced, DifferentialError as Error, Estimate, Singularity, choose};

/// From this many terms on, third-order equations join, which have room for a correction to scaling.
const LONG: usize = 25;
/// In a shorter series, the degrees of one equation may differ by this much, to make enough of them.
const SPREAD: usize = 2;

/// Many approximants of up to third order, and what they agree on.
#[derive(Debug)]
pub struct Sweep {
    approximants: usize,
    singularities: Vec<Singularity>,
    /// Those that give values and coefficients.
    highest: Balanced,
}

impl Sweep {
    pub(crate) fn new(
        terms: &[Wide],
        units: Units,
        known: &Known<Wide>,
        recognised: Option<Plan>,
        depth: Option<usize>,
    ) -> Result<Self, Error> {
        if let Some(member) = recognised.and_then(|plan| Member::fit(&plan, terms, known)) {
            let highest = Balanced {
                units,
                members: vec![member],
                shapes: Vec::new(),
            };
            let singularities = persistent(&highest.members, terms.len(), units);
            return Ok(Self {
                approximants: 1,
                singularities,
                highest,
            });
        }
        let (orders, spread, usual_depth) = if terms.len() < LONG {
            (2, SPREAD, (terms.len() / 7).max(2))
        } else {
            (3, 1, 2)
        };
        let origin = choose::origin(terms);
        let counts = (2..=terms.len()).rev().take(depth.unwrap_or(usual_depth));
        let shapes =
            counts.flat_map(|count| choose::shapes_to(orders, count, origin, spread, known));
        let members: Vec<Member> = shapes
            .filter_map(|shape| Member::fit(&Plan::new(&shape, known.count()), terms, known))
            .collect();
        if members.is_empty() {
            return Err(Error::DoesNotExist);
        }
        Ok(Self {
            approximants: members.len(),
            singularities: persistent(&members, terms.len(), units),
            highest: Balanced::new(terms, units, known),
        })
    }

    /// How many approximants were fitted.
    pub fn approximants(&self) -> usize {
        self.approximants
    }

    /// The physical singularity: the first persistent one on the positive axis.
    pub fn singularity(&self) -> Option<&Singularity> {
        self.singularities.iter().find(|found| found.is_positive())
    }

    /// Every singularity that most approximants share, nearest first.
    pub fn singularities(&self) -> &[Singularity] {
        &self.singularities
    }

    /// The value at `x` across the balanced approximants of the highest order, if a third of them
    /// have one.
    pub fn value(&self, x: f64) -> Option<Estimate> {
        let values = self.highest.values(x);
        Estimate::of(values.iter().flatten().copied())
            .filter(|estimate| 3 * estimate.count() >= values.len())
    }

    /// The coefficient of x^`n` across the same approximants, up to n = 10 000.
    pub fn coefficient(&self, n: usize) -> Option<Estimate> {
        Estimate::of(
            self.highest
                .coefficients(n)
                .into_iter()
                .filter_map(|terms| terms?.pop()),
        )
    }
}
