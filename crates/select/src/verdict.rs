//! The best estimate of one number.

use resum_method::doubles::exact;
use resum_method::recipe::Recipe;
use resum_method::{Failure, PowerLaw, Warning};
use resum_numeric::{Digits, Exact, Field, Number, Polar};

use crate::model::Blend;

/// A value with its truncation error.
#[derive(Clone, Debug)]
pub struct Verdict {
    /// The value.
    pub value: Number,
    /// The half-width of its 95 % truncation interval, if that can be judged.
    pub width: Option<f64>,
    /// For a blend, the most that the noise of the terms is taken to add.
    pub bound: Option<f64>,
    /// The approximants of the reduced series behind it, with weights that add up to 1.
    pub parts: Vec<(Recipe, f64)>,
    /// A change in the number, over the change in that of the reduced series.
    pub scale: Exact,
    /// If the value is the principal value of a Borel integral, the imaginary part beside it.
    pub ambiguity: Option<f64>,
    /// What casts doubt on it.
    pub warnings: Vec<Warning>,
}

impl Verdict {
    /// A number with no truncation error.
    pub fn certain(value: Number) -> Self {
        Self {
            value,
            width: Some(0.0),
            bound: None,
            parts: Vec::new(),

            scale: Exact::zero(),
            ambiguity: None,
            warnings: Vec::new(),
        }
    }

    /// A value judged by those of the same method at `lower` orders, if there are two or more.
    pub fn converging(value: Number, lower: impl Iterator<Item = Number>) -> Self {
        let changes: Vec<f64> = lower
            .map(|other| (value.big() - other.big()).to_c64().magnitude())
            .collect();
        let largest = changes
            .iter()
            .copied()
            .reduce(f64::max)
            .filter(|_| changes.len() > 1);
        let rounding = f64::EPSILON * value.to_c64().magnitude();
        Self {
            // What is left of a slow convergence is several times its last steps.
            width: largest.map(|change| 3.0 * change + rounding),
            scale: Exact::one(),
            ..Self::certain(value)
        }
    }

    /// A number that is known, with no error.
    pub fn exactly(value: &Exact) -> Self {
        Self::certain(Number::from_exact(value, Digits::DOUBLE))
    }

    pub(super) fn scaled(blend: Blend, scale: Exact) -> Result<Self, Failure> {
        let value = Exact::complex(&exact(blend.value.re)?, &exact(blend.value.im)?);
        let scaled = |width: f64| libm::exp2(libm::log2(width) + scale.log2_abs());
        Ok(Self {
            value: Number::from_exact(&(value * &scale), Digits::DOUBLE),
            width: blend.width.map(scaled),
            bound: blend.bound.map(scaled),
            parts: blend.parts,

            scale,
            ambiguity: None,
            warnings: Vec::new(),
        })
    }
}

/// The best estimate of the physical singularity.
#[derive(Clone, Debug)]
pub struct Located {
    /// Where it lies.
    pub position: Verdict,
    /// Its exponent.
    pub exponent: Verdict,
    /// Its amplitude.
    pub amplitude: Option<Number>,
    /// The L of f ≈ B ((position − x) / L)^(−exponent), in which B does not depend on the unit of x.
    pub length: f64,
    /// The half-width of B, as a share of it.
    pub(super) amplitude_share: Option<f64>,
}

impl Located {
    pub(super) fn certain(law: PowerLaw) -> Self {
        Self {
            length: law.position.to_c64().magnitude(),
            position: Verdict::certain(law.position),
            exponent: Verdict::certain(law.exponent),
            amplitude: law.amplitude,
            amplitude_share: Some(0.0),
        }
    }

    /// The verdict on `value`, the amplitude B L^exponent once lengths are multiplied by `stretch`.
    pub fn amplitude_verdict(&self, value: Number, stretch: f64) -> Verdict {
        let width = || {
            let of_power = self.exponent.width? * libm::log(self.length * stretch).abs()
                + self.position.width? / self.length * self.exponent.value.to_c64().magnitude();
            let share = libm::expm1(libm::log1p(self.amplitude_share?) + of_power);
            Some(share * value.to_c64().magnitude())
        };
        Verdict {
            width: width(),
            ..Verdict::certain(value)
        }
    }
}
