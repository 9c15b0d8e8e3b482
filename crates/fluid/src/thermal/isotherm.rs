//! The Helmholtz function along one isotherm, and its derivatives by dual numbers.

use num_dual::{Dual2_64, Dual3};

/// A number with T ∂/∂T and T² ∂²/∂T².
pub(super) type Jet = Dual2_64;
/// A jet with three derivatives in density.
pub(super) type Dual = Dual3<Jet>;

/// The heat capacity of a particle without inner motion, over k.
const IDEAL_CV: f64 = 1.5;

pub(super) fn jet(temperature: f64) -> Jet {
    Jet::new(temperature, temperature, 0.0)
}

/// Σ c_k x^k, from k = 0.
pub(super) fn polynomial(coefficients: &[Jet], x: Dual) -> Dual {
    let step = |sum: Dual, c: &Jet| sum * x + Dual::from_re(*c);
    coefficients.iter().rev().fold(Dual::from(0.0), step)
}

pub(super) trait Isotherm: Send + Sync {
    fn temperature(&self) -> f64;

    /// The residual Helmholtz energy per particle, over kT.
    fn helmholtz(&self, density: Dual) -> Dual;

    /// The highest density that it has a value for.
    fn end(&self) -> f64;

    /// The highest density of a table that nobody chose.
    fn usual_end(&self) -> f64;

    /// The half-widths of the 95 % intervals of Z.
    fn errors(&self, densities: &[f64]) -> Vec<Option<f64>>;

    /// Functions that are as plausible as this one, each with one assumption changed.
    fn rivals(&self) -> Vec<Box<dyn Isotherm>> {
        Vec::new()
    }

    /// Whether a dense branch of it is a liquid.
    fn has_liquid(&self) -> bool {
        false
    }

    /// The density from which it is not to be trusted, with the warning's code and the reason.
    fn limit(&self) -> (f64, &'static str, &'static str);

    /// Whether the derivatives in temperature can be far off at this density, even where Z is good.
    fn has_unreliable_energy(&self, _density: f64) -> bool {
        false
    }

    fn at(&self, density: f64) -> Local {
        Local {
            temperature: self.temperature(),
            density,
            a: self.helmholtz(Dual::from(density).derivative()),
        }
    }
}

/// One state. Energies are per particle and over kT, and heat capacities over k.
pub(super) struct Local {
    temperature: f64,
    density: f64,
    a: Dual,
}

impl Local {
    pub(super) fn helmholtz(&self) -> f64 {
        self.a.re.re
    }

    pub(super) fn z(&self) -> f64 {
        1.0 + self.density * self.a.v1.re
    }

    pub(super) fn pressure(&self) -> f64 {
        self.density * self.temperature * self.z()
    }

    pub(super) fn energy(&self) -> f64 {
        0.0 - self.a.re.v1
    }

    pub(super) fn chemical_potential(&self) -> f64 {
        self.helmholtz() + self.density * self.a.v1.re
    }

    /// With the part of the ideal gas that differs between two phases.
    pub(super) fn full_chemical_potential(&self) -> f64 {
        self.chemical_potential() + libm::log(self.density)
    }

    /// (∂P/∂ρ)/T.
    pub(super) fn slope(&self) -> Jet {
        (self.a.v1 * 2.0 + self.a.v2 * self.density) * self.density + 1.0
    }

    /// The derivative of the slope in density.
    pub(super) fn curvature(&self) -> f64 {
        2.0 * self.a.v1.re + self.density * (4.0 * self.a.v2.re + self.density * self.a.v3.re)
    }

    /// (∂P/∂T)/ρ.
    pub(super) fn thermal_pressure(&self) -> f64 {
        self.z() + self.density * self.a.v1.v1
    }

    pub(super) fn cv(&self) -> f64 {
        IDEAL_CV - 2.0 * self.a.re.v1 - self.a.re.v2
    }

    pub(super) fn cp(&self) -> f64 {
        self.cv() + self.thermal_pressure().powi(2) / self.slope().re
    }

    pub(super) fn speed_of_sound(&self) -> f64 {
        (self.temperature * self.slope().re * self.cp() / self.cv()).sqrt()
    }

    /// Written without the 0/0 that it has at zero density.
    pub(super) fn joule_thomson(&self) -> f64 {
        (self.a.v1.v1 - self.a.v1.re - self.density * self.a.v2.re) / (self.slope().re * self.cp())
    }
}
