//! Density from pressure, and the vapour spinodal.

use resum_numeric::{Big, Digits, Exact, Number};

use crate::error::require;
use crate::scan::Sample;
use crate::{EosError, Thermodynamics};

/// A density at which the fluid has the asked pressure.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Density {
    /// The density variable.
    pub x: f64,
    /// Whether the pressure rises with density there. A metastable state is stable in this sense.
    pub stable: bool,
}

/// The part of an isotherm that is connected to zero density, scanned once for many questions.
#[derive(Clone, Debug)]
pub struct Branch<'a> {
    fluid: Thermodynamics<'a>,
    /// The origin, the turning points and the end: the pressure rises, falls, rises, … between.
    corners: Vec<Sample>,
}

impl<'a> Thermodynamics<'a> {
    /// Scans the pressure from zero density to `limit`, or to the first singularity if that is nearer.
    ///
    /// # Errors
    /// [`EosError::OutOfRange`] unless there is a finite, positive range to scan.
    pub fn branch(&self, limit: f64) -> Result<Branch<'a>, EosError> {
        let end = self.singularity.map_or(limit, |at| at.min(limit));
        require(
            limit > 0.0,
            "highest density",
            limit.min(f64::MAX),
            "positive",
        )?;
        require(end > 0.0, "highest density", end, "finite and positive")?;
        Ok(Branch {
            fluid: *self,
            corners: self.corners(end),
        })
    }
}

impl Branch<'_> {
    /// The highest density searched. If it is below the limit asked for, a singularity is next.
    pub fn end(&self) -> f64 {
        self.corners.last().map_or(0.0, |corner| corner.x)
    }

    /// The vapour spinodal: the first density at which the pressure stops rising.
    pub fn spinodal(&self) -> Option<f64> {
        match self.corners[..] {
            [_, first_turn, _, ..] => Some(first_turn.x),
            _ => None,
        }
    }

    /// Every density up to [`end`](Self::end) at which x·Z is `pressure`, lowest first; perhaps none.
    ///
    /// # Errors
    /// [`EosError::OutOfRange`] if the pressure is not finite.
    pub fn densities(&self, pressure: f64) -> Result<Vec<Density>, EosError> {
        require(true, "pressure", pressure, "finite")?;
        let mut roots = Vec::new();
        if pressure == 0.0 {
            roots.push(Density {
                x: 0.0,
                stable: true,
            });
        }
        for (index, piece) in self.corners.windows(2).enumerate() {
            let (start, end, rising) = (piece[0], piece[1], index % 2 == 0);
            let sign = if rising { 1.0 } else { -1.0 };
            let short = |at: &Sample| sign * at.pressure < sign * pressure;
            if short(&start) && !short(&end) {
                let at_turn = end.pressure == pressure && index + 2 < self.corners.len();
                let below = self.fluid.last_where(start, end.x, short);
                roots.push(Density {
                    x: if at_turn { end.x } else { below.x.next_up() },
                    stable: rising && !at_turn,
                });
            }
        }
        Ok(roots)
    }

    /// One of the [`densities`](Self::densities) at this pressure, with `digits` correct digits.
    ///
    /// # Errors
    /// [`EosError::Unsettled`] if it is no root at this pressure, or too near a spinodal to tell
    /// from its neighbour; and those of [`Thermodynamics::precise_state`].
    pub fn precise_density(
        &self,
        pressure: &Exact,
        root: &Density,
        digits: Digits,
    ) -> Result<Number, EosError> {
        require(pressure.is_real(), "pressure", pressure.to_f64(), "real")?;
        let gap = |x: &Big, z, _| x * z - Big::new(pressure, x.bits());
        self.fluid.polished("density", root.x, digits, gap)
    }

    /// The [`spinodal`](Self::spinodal) with `digits` correct digits.
    ///
    /// # Errors
    /// As [`precise_density`](Self::precise_density).
    pub fn precise_spinodal(&self, digits: Digits) -> Result<Option<Number>, EosError> {
        let slope = |x: &Big, z, slope| x * slope + z;
        let polish = |near| self.fluid.polished("spinodal", near, digits, slope);
        self.spinodal().map(polish).transpose()
    }
}
