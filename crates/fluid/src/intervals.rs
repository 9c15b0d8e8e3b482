//! The intervals of all properties, from the band of Z.
//!
//! The true Z is taken to lie within the band all along, as the errors at nearby densities go
//! together. That bounds its integrals. Its slope needs a bound on how fast the error can change.

use resum_eos::Isotherm;
use resum_numeric::{Complex64, Number, Polar};
use resum_study::{Estimate, Fit, Interval};

use crate::curve::Curve;
use crate::margins::{Bands, Margin, Margins};
use crate::results::{FluidState, Spinodal};
use crate::root;

/// An error may cross its band, so it can be steeper than the band by some powers of x: so many
/// for noise, and so many for truncation, which turns with the weights of a blend.
const CROSSING_OF_NOISE: f64 = 2.0;
const CROSSING_OF_TRUNCATION: f64 = 8.0;
/// The relative error of integrals and slopes in doubles, with a formula for the slope and without.
const ANALYTIC_ERROR: f64 = 1e-11;
const NUMERICAL_ERROR: f64 = 1e-9;
/// The search for an end of a density's interval starts this share away, and finds it to this share.
const FIRST_STEP: f64 = 1e-3;
/// A kink in a blend is narrower than this share of the density, and needs a Z that is rougher.
const KINK: f64 = 0.003;
const END_TOLERANCE: f64 = 1e-3;

pub(crate) fn double(number: &Option<Number>) -> Option<f64> {
    Some(number.as_ref()?.to_c64().re)
}

/// What the intervals at all densities of one query share.
pub(crate) struct Intervals<'a> {
    curve: &'a Curve<'a>,
    bands: Bands<'a>,
    singularities: Vec<Complex64>,
    order: usize,
}

/// The uncertainty of the curve about one density.
pub(crate) struct Local<'a> {
    curve: &'a Curve<'a>,
    x: f64,
    z: f64,
    band: Interval,
    pub(crate) margins: Margins,
    /// The error of d(xZ)/dx, over that of Z.
    steepness: f64,
    /// The relative error of the arithmetic in an integral, and in a slope.
    arithmetic: [f64; 2],
}

impl<'a> Intervals<'a> {
    pub(crate) fn new(fit: &Fit, curve: &'a Curve<'a>, bands: Bands<'a>) -> Self {
        let singularities = fit.singularities().into_iter();
        Self {
            curve,
            bands,
            singularities: singularities.map(|point| point.position).collect(),
            order: fit.order(),
        }
    }

    /// `None` if `z`, the sum at `x`, has no interval.
    pub(crate) fn at(&self, x: f64, z: &Estimate) -> Option<Local<'a>> {
        let (value, band) = (z.value.to_c64().re, z.interval?);
        let own = Margin::of(value, band);
        let margins = self.bands.around(x, own);
        let truncated = z.truncation.map_or(1.0, |t| (t / own.widest()).min(1.0));
        let crossing = CROSSING_OF_NOISE + truncated * (CROSSING_OF_TRUNCATION - CROSSING_OF_NOISE);
        // Beside a singularity, even a spurious one, the error changes over the distance to it.
        let nearness = self.singularities.iter().map(|at| x / (at - x).magnitude());
        let nearness = nearness.fold(0.0, f64::max);
        let power = margins.power().unwrap_or((self.order + 1) as f64);
        let arithmetic = match self.curve.is_analytic() {
            true => [ANALYTIC_ERROR; 2],
            false => [1.0, 1.0 + nearness * nearness].map(|factor| factor * NUMERICAL_ERROR),
        };
        Some(Local {
            curve: self.curve,
            x,
            z: value,
            band,
            margins,
            steepness: 1.0 + power.max(nearness) + crossing,
            arithmetic,
        })
    }
}

impl Local<'_> {
    fn interval(&self, low: f64, high: f64) -> Option<Interval> {
        let mut interval = self.band;
        (interval.low, interval.high) = (low, high);
        (low.is_finite() && high.is_finite()).then_some(interval)
    }

    /// The last step outwards covers the rounding of the ends.
    fn about(&self, value: f64, margin: Margin) -> Option<Interval> {
        let (low, high) = (value - margin.below, value + margin.above);
        self.interval(low.next_down(), high.next_up())
    }

    /// The bounds of d(xZ)/dx at `t`.
    fn stiffness(&self, t: f64) -> Option<[f64; 2]> {
        let (z, slope) = self.curve.z(t)?;
        let error = self.steepness * self.margins.at(t).widest()
            + self.arithmetic[1] * (z.abs() + t * slope.abs());
        Some([z + t * slope - error, z + t * slope + error])
    }

    /// The nearest densities on either side that are ruled out, which is where `misfit` is positive.
    fn allowed_densities(&self, misfit: impl Fn(f64) -> Option<f64>) -> Option<Interval> {
        let x = self.x;
        let end = |direction: f64, room: f64| {
            let misfit = |distance: f64| misfit(x + direction * distance);
            let mut inner = (0.0, misfit(0.0)?);
            let mut distance = FIRST_STEP * x;
            while inner.1 < 0.0 {
                (inner.0 < room).then_some(())?;
                let outer = (distance.min(room), misfit(distance.min(room))?);
                if outer.1 >= 0.0 {
                    let found = root::between(misfit, inner, outer, END_TOLERANCE)?;
                    return Some(found * (1.0 + END_TOLERANCE));
                }
                (inner, distance) = (outer, 3.0 * distance);
            }
            Some(0.0)
        };
        let margin = Margin {
            below: end(-1.0, x)?,
            above: end(1.0, self.margins.end() - x)?,
        };
        let rounding = Margin::even(ANALYTIC_ERROR * x);
        self.about(x, margin.plus(rounding))
    }

    fn energy_margins(&self, state: &FluidState) -> Option<[Margin; 2]> {
        let size = double(&state.helmholtz)?.abs() + (self.z - 1.0).abs();
        let arithmetic = Margin::even(self.arithmetic[0] * size + state.quadrature_error);
        let energy = self.margins.integral()?.plus(arithmetic);
        Some([energy, energy.plus(self.margins.at(self.x))])
    }

    /// The compressibility anywhere among `densities`; `None` if it may be infinite.
    fn compressibility(&self, densities: &[f64]) -> Option<Interval> {
        let (mut low, mut high) = (f64::INFINITY, f64::NEG_INFINITY);
        for &t in densities {
            let [lower, upper] = self.stiffness(t)?;
            (low, high) = (low.min(lower), high.max(upper));
        }
        (low > 0.0 || high < 0.0).then(|| self.interval(high.recip(), low.recip()))?
    }

    /// At zero density every property is that of the ideal gas.
    fn of_ideal_gas(&self, state: &mut FluidState) {
        let zero = self.interval(0.0, 0.0);
        (state.x_interval, state.pressure_interval) = (zero, zero);
        (state.helmholtz_interval, state.chemical_potential_interval) = (zero, zero);
        state.compressibility_interval = self.interval(1.0, 1.0);
    }

    /// For a state whose density was given.
    pub(crate) fn at_density(&self, state: &mut FluidState) {
        let x = self.x;
        if x == 0.0 {
            return self.of_ideal_gas(state);
        }
        state.x_interval = self.interval(x, x);
        state.pressure_interval = self.about(x * self.z, self.margins.at(x).times(x));
        self.set_energies(state, self.energy_margins(state));
        state.compressibility_interval = self.compressibility(&[x]);
    }

    fn set_energies(&self, state: &mut FluidState, margins: Option<[Margin; 2]>) {
        let about = |value, which: usize| self.about(double(value)?, margins?[which]);
        state.helmholtz_interval = about(&state.helmholtz, 0);
        state.chemical_potential_interval = about(&state.chemical_potential, 1);
    }

    /// For a state whose pressure was given. Each interval holds the true property at the true
    /// density of that pressure, and also at the density found.
    pub(crate) fn at_pressure(&self, state: &mut FluidState, pressure: f64) {
        let x = self.x;
        if x == 0.0 {
            return self.of_ideal_gas(state);
        }
        state.pressure_interval = self.interval(pressure, pressure);
        state.x_interval = self.allowed_densities(|t| {
            let (gap, margin) = (t * self.curve.value(t)? - pressure, self.margins.at(t));
            Some((gap - t * margin.below).max(-gap - t * margin.above))
        });
        let Some(Interval { low, high, .. }) = state.x_interval else {
            return;
        };
        let ends = [low, high].map(|t| pressure / t);
        state.z_interval = self.interval(
            ends.into_iter().fold(self.band.low, f64::min),
            ends.into_iter().fold(self.band.high, f64::max),
        );
        // The energy gains the integral of (Z − 1)/t on the way to the true density. In the
        // chemical potential, the change of Z = P/x cancels that of Z/t to first order.
        let shift = libm::log(x / low).max(libm::log(high / x));
        let excess = state
            .z_interval
            .map_or(f64::NAN, |z| (z.low - 1.0).abs().max((z.high - 1.0).abs()));
        let bend = (ends[0] - ends[1]).abs() * shift;
        let margins = self.energy_margins(state).map(|[energy, potential]| {
            [
                energy.plus(Margin::even(excess * shift)),
                potential.plus(Margin::even(shift + bend)),
            ]
        });
        self.set_energies(state, margins);
        state.compressibility_interval = self.compressibility(&[low, x, high]);
    }

    pub(crate) fn at_spinodal(&self, spinodal: &mut Spinodal) {
        spinodal.x_interval = self.allowed_densities(|t| {
            let [low, high] = self.stiffness(t)?;
            // The maximum of a rough blend may be a kink, whose slope rules nothing out.
            let is_rough =
                !self.curve.is_analytic() && self.band.half_width() > KINK * self.z.abs();
            let is_at_kink = is_rough && (t - self.x).abs() < KINK * self.x;
            Some(if is_at_kink {
                (low - high) / 2.0
            } else {
                low.max(-high)
            })
        });
        // The true maximum is no lower than the true pressure here, and no higher than the band.
        spinodal.pressure_interval = spinodal.x_interval.and_then(|densities| {
            let above = |t: f64| t * self.margins.at(t).above;
            let margin = Margin {
                below: self.x * self.margins.at(self.x).below,
                above: above(self.x).max(above(densities.high)),
            };
            self.about(self.x * self.z, margin)
        });
    }
}
