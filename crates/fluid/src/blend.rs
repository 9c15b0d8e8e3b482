//! The states of a fit that has no closed form: a blend of methods, or a solved equation.
//!
//! Its values are costly, so each is computed once, and the quadrature is rationed.

use std::cell::RefCell;
use std::collections::HashMap;

use resum_eos::EosError;
use resum_numeric::{Exact, QuadratureError, integrate};
use resum_study::Fit;

use crate::lattice::Lattice;

/// A panel gets the first of these tolerances that it meets
const TOLERANCES: [f64; 9] = [1e-10, 1e-9, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2];
/// within so many values, which is one halving,
const RATION: usize = 70;
/// or none if it is a short one. The last step of the lattice is cut into so many of those,
/// since only the very last panel is a state's own.
const SHORT_RATION: usize = 35;
const CUTS: i32 = 4;

type Integral = Result<Energy, QuadratureError>;

pub(crate) struct Blend<'a> {
    fit: &'a Fit,
    pub(crate) lattice: Lattice,
    /// The coefficients from a_1 on.
    terms: Vec<f64>,
    values: RefCell<HashMap<u64, Option<f64>>>,
    /// By their ends and their ration.
    panels: RefCell<HashMap<([u64; 2], usize), Integral>>,
}

/// The residual Helmholtz energy, or a part of it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Energy {
    pub(crate) value: f64,
    /// That of the quadrature.
    pub(crate) error: f64,
}

impl<'a> Blend<'a> {
    pub(crate) fn new(fit: &'a Fit, lattice: Lattice) -> Self {
        let terms = &fit.study().coefficients()[1..=fit.order()];
        Self {
            fit,
            lattice,
            terms: terms.iter().map(Exact::to_f64).collect(),
            values: RefCell::default(),
            panels: RefCell::default(),
        }
    }

    pub(crate) fn z(&self, x: f64) -> Option<f64> {
        let mut values = self.values.borrow_mut();
        let value = || self.fit.value(x).ok().filter(|z| (x * z).is_finite());
        *values.entry(x.to_bits()).or_insert_with(value)
    }

    /// d(xZ)/dx.
    pub(crate) fn stiffness(&self, x: f64) -> Option<f64> {
        Some(self.z(x)? + x * self.fit.slope(x).ok()?).filter(|slope| slope.is_finite())
    }

    /// Z − 1. Near zero density that cancels, and the series itself has the digits that Z lacks.
    pub(crate) fn excess(&self, x: f64) -> Option<f64> {
        let excess = self.z(x)? - 1.0;
        let series = self.terms.iter().rfold(0.0, |sum, a| (sum + a) * x);
        let agree = (series - excess).abs() <= 8.0 * f64::EPSILON;
        Some(if agree { series } else { excess })
    }

    /// ∫₀ˣ (Z − 1)/t dt: whole panels of the lattice, which states share, and the rest of the way.
    pub(crate) fn energy(&self, x: f64) -> Result<Energy, EosError> {
        let (mut sum, mut start) = (Energy::default(), 0.0);
        let whole = self.lattice.towards(x, x, 1).len().max(1);
        let inner = self.lattice.towards(x, x, CUTS).into_iter();
        for (index, end) in inner.chain((x > 0.0).then_some(x)).enumerate() {
            let ration = if index < whole { RATION } else { SHORT_RATION };
            let mut panels = self.panels.borrow_mut();
            let known = panels.entry(([start, end].map(f64::to_bits), ration));
            let panel = known
                .or_insert_with(|| self.panel(start, end, ration))
                .clone();
            let panel = panel.map_err(|cause| EosError::Integration { x, cause })?;
            sum.value += panel.value;
            sum.error += panel.error;
            start = end;
        }
        Ok(sum)
    }

    fn panel(&self, start: f64, end: f64, ration: usize) -> Integral {
        // Far out a panel spans many octaves, so all but the first are taken in ln t.
        let (integrand, length): (&dyn Fn(f64) -> Option<f64>, _) = match start {
            0.0 => (&|share| Some(self.excess(share * end)? / share), 1.0),
            _ => (
                &|log| self.excess(start * libm::exp(log)),
                libm::log(end / start),
            ),
        };
        let mut failure = QuadratureError::NotConverged {
            evaluations: ration,
        };
        // Every attempt halves the same pieces in the same order, so only the first costs anything.
        for tolerance in TOLERANCES {
            let (mut spent, mut largest) = (0, 0.0_f64);
            let rationed = |t| {
                spent += 1;
                let value = (spent <= ration).then(|| integrand(t))??;
                largest = largest.max(value.abs());
                Some(value)
            };
            match integrate(rationed, 0.0, length, tolerance) {
                Ok(value) => {
                    let error = tolerance * largest * length;
                    return Ok(Energy { value, error });
                }
                Err(QuadratureError::Undefined { x }) if spent <= ration => {
                    let x = if start == 0.0 {
                        x * end
                    } else {
                        start * libm::exp(x)
                    };
                    failure = QuadratureError::Undefined { x };
                    break;
                }
                Err(_) => {}
            }
        }
        Err(failure)
    }
}
