//! The best estimate of one number.

use resum_numeric::{Digits, Exact, Field, Number};

use super::blend::Blend;
use crate::methods::{Recipe, exact};
use crate::{Failure, Warning};

#[derive(Clone, Debug)]
pub(crate) struct Verdict {
    pub(crate) value: Number,
    /// The half-width of its 95 % truncation interval, if that can be judged.
    pub(crate) width: Option<f64>,
    /// The approximants of the reduced series behind it, with weights that add up to 1.
    pub(crate) parts: Vec<(Recipe, f64)>,
    /// A change in the number, over the change in that of the reduced series.
    pub(crate) scale: Exact,
    /// If the value is the principal value of a Borel integral, the imaginary part beside it.
    pub(crate) ambiguity: Option<f64>,
    pub(crate) warnings: Vec<Warning>,
}

impl Verdict {
    pub(super) fn certain(value: Number) -> Self {
        Self {
            value,
            width: Some(0.0),
            parts: Vec::new(),

            scale: Exact::zero(),
            ambiguity: None,
            warnings: Vec::new(),
        }
    }

    pub(super) fn exactly(value: &Exact) -> Self {
        Self::certain(Number::from_exact(value, Digits::DOUBLE))
    }

    pub(super) fn scaled(blend: Blend, scale: Exact) -> Result<Self, Failure> {
        let value = Exact::complex(&exact(blend.value.re)?, &exact(blend.value.im)?);
        Ok(Self {
            value: Number::from_exact(&(value * &scale), Digits::DOUBLE),
            width: blend
                .width
                .map(|width| (width.log2() + scale.log2_abs()).exp2()),
            parts: blend.parts,

            scale,
            ambiguity: None,
            warnings: Vec::new(),
        })
    }
}

/// The best estimate of the physical singularity.
#[derive(Clone, Debug)]
pub(crate) struct Located {
    pub(crate) position: Verdict,
    pub(crate) exponent: Verdict,
    pub(crate) amplitude: Option<Number>,
}
