//! Which terms an equation has.

use std::collections::BTreeSet;

use crate::powers::Monomial;

/// x^`shift` times a monomial in which each prime comes with one more x.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Term {
    pub(crate) monomial: Monomial,
    pub(crate) shift: usize,
}

pub(crate) const fn term(degree: usize, primes: usize, shift: usize) -> Term {
    Term {
        monomial: Monomial::Power { degree, primes },
        shift,
    }
}

/// The terms of one equation, simplest first: one more than there are conditions.
#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    pub(crate) terms: Vec<Term>,
    /// The weight of each term in the condition that gives the exponent at infinity.
    pub(crate) at_infinity: Option<Vec<f64>>,
}

/// A type of equation. A pattern takes the terms that are least in
/// shift + tilt · degree + bias · primes, and each pair of a tilt and a bias gives one.
#[derive(Debug)]
pub(crate) struct Kind {
    pub(crate) name: &'static str,
    /// Each monomial with its lowest shift.
    pub(crate) lowest: &'static [Term],
    pub(crate) tilts: &'static [f64],
    pub(crate) biases: &'static [f64],
}

/// The types that are offered, the best all-round one first.
pub(crate) const KINDS: [Kind; 3] = [
    // Abel's equation for x f, which suits a function that is defined by its inverse.
    Kind {
        name: "Abel equations for x f",
        lowest: &[
            term(0, 0, 0),
            term(1, 0, 0),
            term(2, 0, 1),
            term(3, 0, 2),
            term(1, 1, 0),
            term(2, 1, 1),
            term(3, 1, 2),
        ],
        tilts: &[-1.2, -0.8, -0.45, 0.01],
        biases: &[-0.7, 0.02, 0.7],
    },
    Kind {
        name: "second-order quadratic equations",
        lowest: &[
            term(1, 0, 0),
            term(2, 0, 0),
            term(1, 1, 0),
            term(2, 1, 0),
            Term {
                monomial: Monomial::SlopeSquared,
                shift: 0,
            },
            term(1, 2, 0),
            term(2, 2, 0),
        ],
        tilts: &[-0.6, 0.01, 0.45, 1.1],
        biases: &[-0.7, 0.02, 0.7],
    },
    // Abel's equation for f, with the cubic terms as a correction that vanishes at the origin.
    Kind {
        name: "Abel equations",
        lowest: &[
            term(0, 0, 0),
            term(1, 0, 0),
            term(2, 0, 0),
            term(3, 0, 1),
            term(1, 1, 0),
            term(2, 1, 0),
            term(3, 1, 1),
        ],
        tilts: &[-0.8, -0.45, 0.01, 0.45],
        biases: &[-0.7, 0.02, 0.7],
    },
];

/// The condition that the fastest-growing terms cancel for f ∝ x^`exponent`. It is linear, and
/// leaves the amplitude free, only if they are several and of one degree.
fn cancellation(terms: &[Term], exponent: f64) -> Option<Vec<f64>> {
    let growth = |term: &Term| term.shift as f64 + exponent * term.monomial.degree() as f64;
    let fastest = terms.iter().map(growth).reduce(f64::max)?;
    let leads = |term: &Term| growth(term) > fastest - 1e-9;
    let degrees: Vec<_> = terms
        .iter()
        .filter(|term| leads(term))
        .map(|term| term.monomial.degree())
        .collect();
    let weight = |term: &Term| {
        if leads(term) {
            term.monomial.on_power_law(exponent)
        } else {
            0.0
        }
    };
    (degrees.len() > 1 && degrees.iter().all(|&degree| degree == degrees[0]))
        .then(|| terms.iter().map(weight).collect())
}

impl Kind {
    fn simplest(&self, count: usize, tilt: f64, bias: f64) -> Vec<Term> {
        let cost = |Term { monomial, shift }: &Term| {
            *shift as f64 + tilt * monomial.degree() as f64 + bias * monomial.primes() as f64
        };
        let shifted = |&Term { monomial, shift }: &Term| {
            (shift..shift + count).map(move |shift| Term { monomial, shift })
        };
        let mut terms: Vec<Term> = self.lowest.iter().flat_map(shifted).collect();
        terms.sort_by(|a, b| cost(a).total_cmp(&cost(b)));
        terms.truncate(count);
        terms
    }

    /// The distinct patterns for `known` coefficients. Those that can take the `exponent` at
    /// infinity as a condition have one more term.
    pub(crate) fn patterns(&self, known: usize, exponent: Option<f64>) -> Vec<Pattern> {
        let mut weights: Vec<(f64, f64)> = Vec::new();
        for &tilt in self.tilts {
            weights.extend(self.biases.iter().map(|&bias| (tilt, bias)));
        }
        // With the exponent as the tilt, the terms of every degree grow alike.
        weights.extend(
            exponent
                .into_iter()
                .flat_map(|nu| [(nu - 0.2, 0.0), (nu, 0.0), (nu + 0.2, 0.0)]),
        );
        let pattern = |(tilt, bias)| {
            let mut terms = self.simplest(known + 2, tilt, bias);
            let at_infinity = exponent.and_then(|exponent| cancellation(&terms, exponent));
            terms.truncate(known + 1 + at_infinity.iter().len());
            Pattern { terms, at_infinity }
        };
        let mut seen = BTreeSet::new();
        let is_new = |pattern: &Pattern| seen.insert(BTreeSet::from_iter(pattern.terms.clone()));
        weights.into_iter().map(pattern).filter(is_new).collect()
    }
}
