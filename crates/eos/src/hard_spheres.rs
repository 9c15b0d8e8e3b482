//! The ways of writing the density and the virial coefficients of hard spheres.

use std::f64::consts::PI;

use resum_numeric::{Exact, Field};

use crate::EosError;
use crate::error::require;

/// Hard spheres of diameter σ in d dimensions.
///
/// Z = 1 + Σ B_n ρ^(n−1) = 1 + Σ b_n x^(n−1) = Σ a_n x^n, where x = ρV_d is the packing fraction.
/// So b_n = B_n / V_d^(n−1) and a_n = b_(n+1). Lists of B_n, b_n and the ratios B_n / B_2^(n−1)
/// start at n = 2, and lists of a_n at a_0 = 1.
///
/// ```
/// use resum_numeric::Exact;
///
/// let spheres = resum_eos::HardSpheres::new(3)?;
/// let series = spheres.series_from_ratios(&[Exact::one(), "5/8".parse()?]);
/// assert_eq!(series, [1, 4, 10].map(Exact::from));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct HardSpheres {
    dimension: u32,
}

impl HardSpheres {
    /// Rods for d = 1, disks for 2, spheres for 3, and so on.
    ///
    /// # Errors
    /// [`EosError::OutOfRange`] unless the dimension is from 1 to 200.
    pub fn new(dimension: u32) -> Result<Self, EosError> {
        let valid = (1..=200).contains(&dimension);
        require(valid, "dimension", dimension.into(), "from 1 to 200")?;
        Ok(Self { dimension })
    }

    /// The volume of one sphere, V_d / σ^d = (π/4)^(d/2) / Γ(1 + d/2).
    pub fn volume(self) -> f64 {
        let steps = (2..=self.dimension).rev().step_by(2);
        steps.map(|d| PI / f64::from(2 * d)).product()
    }

    /// The packing fraction x at the density ρσ^d.
    pub fn packing_fraction(self, density: f64) -> f64 {
        density * self.volume()
    }

    /// The density ρσ^d at the packing fraction `x`.
    pub fn density(self, x: f64) -> f64 {
        x / self.volume()
    }

    /// The density ρσ^d of closest packing, for rods, disks and spheres.
    pub fn close_packing_density(self) -> Option<f64> {
        match self.dimension {
            1 => Some(1.0),
            2 => Some(2.0 / 3_f64.sqrt()),
            3 => Some(2_f64.sqrt()),
            _ => None,
        }
    }

    /// a_0, a_1, … from b_2, b_3, ….
    pub fn series_from_reduced(self, reduced: &[Exact]) -> Vec<Exact> {
        [&[Exact::one()], reduced].concat()
    }

    /// b_2, b_3, … from a_0, a_1, ….
    pub fn reduced_from_series(self, series: &[Exact]) -> Vec<Exact> {
        series.iter().skip(1).cloned().collect()
    }

    /// a_0, a_1, … from the ratios B_n / B_2^(n−1), of which the first, for n = 2, is 1.
    pub fn series_from_ratios(self, ratios: &[Exact]) -> Vec<Exact> {
        self.series_from_reduced(&rescaled(ratios, &self.second_reduced()))
    }

    /// The ratios B_n / B_2^(n−1) from a_0, a_1, ….
    pub fn ratios_from_series(self, series: &[Exact]) -> Vec<Exact> {
        let unit = self.second_reduced().inverse().unwrap_or_else(Exact::one);
        rescaled(&self.reduced_from_series(series), &unit)
    }

    /// a_0, a_1, … from B_2, B_3, … in units of σ, in doubles since V_d holds a power of π.
    pub fn series_from_virial(self, virial: &[f64]) -> Vec<f64> {
        [vec![1.0], rescaled(virial, &self.volume().recip())].concat()
    }

    /// B_2, B_3, … in units of σ from a_0, a_1, ….
    pub fn virial_from_series(self, series: &[f64]) -> Vec<f64> {
        rescaled(series.get(1..).unwrap_or_default(), &self.volume())
    }

    /// b_2 = 2^(d−1).
    fn second_reduced(self) -> Exact {
        (1..self.dimension).fold(Exact::one(), |power, _| power * Exact::from(2))
    }
}

/// The terms times `unit`, `unit`², `unit`³, ….
fn rescaled<T: Field>(terms: &[T], unit: &T) -> Vec<T> {
    let powers = std::iter::successors(Some(unit.clone()), |power| Some(power.times(unit)));
    let pairs = terms.iter().zip(powers);
    pairs.map(|(term, power)| term.times(&power)).collect()
}
