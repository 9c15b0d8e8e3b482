//! The reference, corrected to the exact B_2 to B_4 at low density.

use std::sync::Arc;

use num_dual::DualNum;
use resum_virial::rough_coefficients;

use super::isotherm::{Dual, Isotherm, Jet, jet, polynomial};
use super::reference::{DENSEST, Reference, Split};
use crate::error::FluidError;

/// Hard spheres freeze at this packing fraction.
const FREEZING: f64 = 0.494;
/// Below this B_2 over that of the core, a fluid is colder than about 0.5 T_c.
const COLD: f64 = -5.5;
/// The correction's fading spoils the derivatives in T below this B_2 over that of the core, which
/// is about 1.6 T_c, and above this η. Both bounds were set against simulation.
const UNRELIABLE_ENERGY: (f64, f64) = (-0.5, 0.03);
/// The 95 % errors of the core and of the two orders in the dense fluid, as fractions.
const PART_ERRORS: [f64; 3] = [0.016, 0.012, 0.3];
/// The least error of Z, over η. Simulations and reference equations confirm nothing finer.
const FLOOR: f64 = 0.07;
/// In a gas thinner than this η the exact coefficients take over, and the floor falls faster.
const DILUTE: f64 = 0.01;
/// For a range of attraction on which the form was not checked.
const WIDENING: f64 = 3.0;

/// How the correction hands over to the reference.
#[derive(Clone, Copy, Debug)]
struct Form {
    /// It fades as exp(−linear·x − square·x²), where x = η (T/ε)^¼.
    linear: f64,
    square: f64,
    /// And it never exceeds (ceiling/η)², which matters in the cold liquid.
    ceiling: f64,
    /// Relative changes of the three parts of the reference, in the dense fluid.
    changes: [f64; 3],
}

const FORM: Form = Form {
    linear: 2.3,
    square: 10.0,
    ceiling: 0.13,
    changes: [0.0; 3],
};

#[derive(Clone, Debug)]
pub(super) struct Corrected {
    temperature: f64,
    reference: Arc<Reference>,
    /// The coefficients of η to η³ that the reference lacks.
    missing: [Jet; 3],
    /// (T/ε)^¼.
    heat: Jet,
    /// B_2 over that of the core.
    reduced_b2: f64,
    doubt: f64,
    /// The same from another reading of the potential's table.
    reread: Option<Arc<Self>>,
    form: Form,
}

impl Corrected {
    pub(super) fn new(split: &Split, temperature: f64) -> Result<Self, FluidError> {
        let exact = rough_coefficients(&split.potential, temperature)?;
        let reference = Reference::new(split, temperature);
        let dilute: Dual = reference
            .parts(Dual::from(0.0).derivative())
            .into_iter()
            .sum();
        let own = [dilute.v1, dilute.v2 / 2.0, dilute.v3 / 6.0];
        let missing = std::array::from_fn(|k| {
            let ([b, slope, curvature], power) = (exact[k], k as i32 + 1);
            Jet::new(b, slope, curvature) / reference.volume.powi(power) / f64::from(power) - own[k]
        });
        Ok(Self {
            temperature,
            missing,
            heat: (jet(temperature) / split.depth).powf(0.25),
            reduced_b2: exact[0][0] / (4.0 * reference.volume.re),
            doubt: if split.is_usual() { 1.0 } else { WIDENING },
            reread: split
                .rival
                .as_ref()
                .and_then(|rival| Self::new(rival, temperature).ok())
                .map(Arc::new),
            reference: reference.into(),
            form: FORM,
        })
    }

    fn correction(&self, packing: Dual) -> Dual {
        let (linear, square) = (
            self.heat * self.form.linear,
            self.heat.powi(2) * self.form.square,
        );
        let [t1, t2, t3] = self.missing;
        // The series of what is missing, divided by that of the fading.
        let divided = [
            t1,
            t2 + t1 * linear,
            t3 + t2 * linear + t1 * (linear.powi(2) * 0.5 + square),
        ];
        let fading = (-polynomial(&[linear, square], packing) * packing).exp();
        let faded = polynomial(&divided, packing) * packing * fading;
        faded / ((faded * (packing / self.form.ceiling).powi(2)).powi(2) + 1.0).sqrt()
    }
}

impl Isotherm for Corrected {
    fn temperature(&self) -> f64 {
        self.temperature
    }

    fn helmholtz(&self, density: Dual) -> Dual {
        let packing = density * Dual::from_re(self.reference.volume);
        // A change starts at the first order that the coefficients leave free.
        let onset = (packing / 0.25).powi(4);
        let dense = onset / (onset + 1.0);
        let parts = self
            .reference
            .parts(packing)
            .into_iter()
            .zip(self.form.changes);
        let reference: Dual = parts
            .map(|(part, change)| part * (dense * change + 1.0))
            .sum();
        reference + self.correction(packing)
    }

    fn end(&self) -> f64 {
        DENSEST / self.reference.volume.re
    }

    fn usual_end(&self) -> f64 {
        0.45 / self.reference.volume.re
    }

    fn errors(&self, densities: &[f64]) -> Vec<Option<f64>> {
        let rivals = self.rivals();
        let error = |&density: &f64| {
            let z = self.at(density).z();
            let changes = rivals.iter().map(|rival| rival.at(density).z() - z);
            let packing = density * self.reference.volume.re;
            let floor = FLOOR * packing * packing / (packing + DILUTE);
            Some(changes.fold(floor, libm::hypot))
        };
        densities.iter().map(error).collect()
    }

    fn rivals(&self) -> Vec<Box<dyn Isotherm>> {
        let mut forms = [FORM; 6];
        forms[0].linear += 0.6 * self.doubt;
        forms[1].square += 3.0 * self.doubt;
        forms[2].ceiling /= 1.0 + 0.6 * self.doubt;
        for (part, error) in PART_ERRORS.into_iter().enumerate() {
            forms[3 + part].changes[part] = error * self.doubt;
        }
        let rival = |form| {
            Box::new(Self {
                form,
                ..self.clone()
            }) as Box<dyn Isotherm>
        };
        let reread = self
            .reread
            .iter()
            .map(|other| Box::new(Self::clone(other)) as Box<dyn Isotherm>);
        forms.into_iter().map(rival).chain(reread).collect()
    }

    fn has_liquid(&self) -> bool {
        true
    }

    fn has_unreliable_energy(&self, density: f64) -> bool {
        let (reduced_b2, packing) = UNRELIABLE_ENERGY;
        self.reduced_b2 < reduced_b2 && density * self.reference.volume.re > packing
    }

    fn limit(&self) -> (f64, &'static str, &'static str) {
        let volume = self.reference.volume.re;
        match self.reduced_b2 < COLD {
            true => (
                0.01 / volume,
                "low-temperature",
                "so cold a liquid is rough, and probably frozen",
            ),
            false => (
                FREEZING / volume,
                "past-freezing",
                "the fluid probably freezes",
            ),
        }
    }
}
