//! States at given densities or pressures.

use resum_eos::{EosError, Isotherm, State, Thermodynamics};
use resum_numeric::{Digits, Exact, Number};
use resum_study::range;

use crate::blend::Blend;
use crate::curve::Curve;
use crate::query::Query;
use crate::results::{FluidState, Spinodal};
use crate::search::{Root, Search};
use crate::words::{Gaps, rounded, short};

pub(crate) struct Solver<'a> {
    curve: &'a Curve<'a>,
    thermodynamics: Thermodynamics<'a>,
    /// The usual search and then ever wider ones, each with its limit.
    searches: Vec<(f64, Search<'a>)>,
    may_widen: bool,
    /// The digits to certify; `None` to work in doubles.
    digits: Option<Digits>,
    /// The digits to show of a double.
    double_digits: Digits,
}

/// What can be promised of a double after a quadrature, a root search or a numerical slope.
const SURE_DIGITS: usize = 8;
/// How often the search for a high pressure is made four times as wide.
const WIDENINGS: usize = 8;

impl<'a> Solver<'a> {
    pub(crate) fn new(curve: &'a Curve<'a>, query: &Query) -> Result<Self, EosError> {
        let Query {
            densities,
            pressures,
            ..
        } = query;
        let thermodynamics = Thermodynamics::new(curve)?;
        let stated = query.max_density.as_ref().map(Exact::to_f64);
        let usual = if pressures.is_empty() {
            curve.natural_end
        } else {
            curve.usual_reach()
        };
        let limit = stated.unwrap_or(usual).max(largest(densities));
        let search = Search::new(&thermodynamics, curve.blend.as_ref(), limit)?;
        let asked = query.digits;
        let digits = asked.filter(|digits| {
            !matches!(
                curve.precise_z(&Exact::zero(), *digits),
                Err(EosError::DoublesOnly)
            )
        });
        // A blend's digits are settled later, by its intervals.
        let double_digits = asked
            .filter(|_| curve.blend.is_none())
            .and_then(|digits| Digits::new(digits.get().min(SURE_DIGITS)).ok())
            .unwrap_or(Digits::DOUBLE);
        Ok(Self {
            curve,
            thermodynamics,
            searches: vec![(limit, search)],
            may_widen: stated.is_none(),
            digits,
            double_digits,
        })
    }

    fn widest(&self) -> &Search<'a> {
        &self.searches[self.searches.len() - 1].1
    }

    /// The index of the first search that reaches `pressure`, whatever other pressures needed.
    fn reaching(&mut self, pressure: f64) -> Result<usize, EosError> {
        // Without a singularity the pressure may go on rising, so look further for a high one.
        for index in 0..WIDENINGS {
            let (limit, search) = &self.searches[index];
            let has_ended = search.pressure_maximum().is_some() || search.end() < *limit;
            if !self.may_widen || has_ended || !search.densities(pressure.max(0.0))?.is_empty() {
                return Ok(index);
            }
            if index + 1 == self.searches.len() {
                let limit = 4.0 * limit;
                let wider = Search::new(&self.thermodynamics, self.curve.blend.as_ref(), limit)?;
                self.searches.push((limit, wider));
            }
        }
        Ok(WIDENINGS)
    }

    fn number(&self, x: &Exact) -> Number {
        Number::from_exact(x, self.digits.unwrap_or(self.double_digits))
    }

    fn double(&self, x: f64) -> Option<Number> {
        Some(self.number(&Exact::from_f64(x)?))
    }

    /// With no densities, round ones up to freezing or the spinodal.
    pub(crate) fn at_densities(
        &self,
        densities: &[Exact],
        gaps: &mut Gaps,
    ) -> Result<Vec<FluidState>, EosError> {
        let end = self
            .pressure_maximum()
            .filter(|x| *x < self.curve.natural_end)
            .map_or(self.curve.natural_end, |x| range::round_down(0.99 * x));
        let natural = || {
            [Exact::zero()]
                .into_iter()
                .chain(range::round_points(end, 10))
                .collect()
        };
        let densities: Vec<Exact> = if densities.is_empty() {
            natural()
        } else {
            densities.to_vec()
        };
        densities.iter().map(|x| self.state(x, gaps)).collect()
    }

    pub(crate) fn at_pressures(
        &mut self,
        pressures: &[Exact],
        gaps: &mut Gaps,
    ) -> Result<Vec<FluidState>, EosError> {
        let mut states = Vec::new();
        for pressure in pressures {
            let index = self.reaching(pressure.to_f64())?;
            let search = &self.searches[index].1;
            let roots = search.densities(pressure.to_f64())?;
            let asked = || Some(self.number(pressure));
            if roots.is_empty() {
                let searched = rounded(search.end(), 6);
                gaps.add(
                    "no-density",
                    format!(
                        "no density from 0 to {searched} has the pressure {}",
                        short(pressure)
                    ),
                );
                states.push(FluidState {
                    pressure: asked(),
                    ..FluidState::default()
                });
            } else if roots.len() > 1 {
                let stable = roots.iter().filter(|root| root.stable).count();
                gaps.add("several-densities", format!("{} densities have the pressure {}, {stable} of them mechanically stable; all are listed", roots.len(), short(pressure)));
            }
            for Root { x: near, seed, .. } in roots {
                let x = match (self.digits, search.branch().zip(seed)) {
                    (Some(digits), Some((branch, seed))) if near > 0.0 => branch
                        .precise_density(pressure, &seed, guarded(digits))?
                        .to_exact(),
                    _ => Exact::from_f64(near),
                };
                states.push(FluidState {
                    pressure: asked(),
                    ..self.state(&x.ok_or(EosError::NoValue { x: near })?, gaps)?
                });
            }
        }
        Ok(states)
    }

    pub(crate) fn pressure_maximum(&self) -> Option<f64> {
        self.widest().pressure_maximum()
    }

    /// The pressure maximum at `near`, to the digits asked for.
    pub(crate) fn spinodal(&self, near: f64) -> Result<Option<Spinodal>, EosError> {
        let x = match self.digits.zip(self.widest().branch()) {
            Some((digits, branch)) => branch.precise_spinodal(guarded(digits))?,
            None => self.double(near),
        };
        let pressure = x
            .as_ref()
            .and_then(|x| self.properties(&x.to_exact()?).ok())
            .and_then(|(state, _)| state.pressure);
        Ok(x.map(|x| Spinodal {
            x,
            pressure,
            x_interval: None,
            pressure_interval: None,
        }))
    }

    fn state(&self, x: &Exact, gaps: &mut Gaps) -> Result<FluidState, EosError> {
        let (state, missing) = match self.properties(x) {
            Err(error @ (EosError::NoValue { .. } | EosError::Model(_))) => {
                (FluidState::default(), vec![error])
            }
            other => other?,
        };
        for error in missing {
            gaps.add(
                if state.z.is_some() {
                    "no-property"
                } else {
                    "no-value"
                },
                error.to_string(),
            );
        }
        Ok(FluidState {
            x: Some(self.number(x)),
            exact_x: Some(x.clone()),
            ..state
        })
    }

    /// The properties, and the reasons for those that are missing.
    fn properties(&self, x: &Exact) -> Result<(FluidState, Vec<EosError>), EosError> {
        Ok(match (self.digits, &self.curve.blend) {
            (Some(digits), _) => in_numbers(self.thermodynamics.precise_state(x, digits)?, Some),
            (None, Some(blend)) => self.blended(blend, x.to_f64())?,
            (None, None) => in_numbers(self.thermodynamics.state(x.to_f64())?, |x| self.double(x)),
        })
    }

    fn blended(&self, blend: &Blend, x: f64) -> Result<(FluidState, Vec<EosError>), EosError> {
        let found = blend.z(x).zip(blend.excess(x)).zip(blend.stiffness(x));
        let ((z, excess), stiffness) = found.ok_or(EosError::NoValue { x })?;
        let energy = match self.curve.singularity().filter(|x_c| x >= *x_c) {
            Some(singularity) => Err(EosError::PastSingularity { x, singularity }),
            None => blend.energy(x),
        };
        let mut state = self.thermodynamics.state(0.0)?;
        (state.x, state.z, state.pressure) = (x, z, x * z);
        state.helmholtz = energy.clone().map(|energy| energy.value);
        state.chemical_potential = energy.clone().map(|energy| energy.value + excess);
        state.compressibility = Some(stiffness.recip())
            .filter(|compressibility| compressibility.is_finite())
            .ok_or(EosError::Spinodal { x });
        let (mut state, missing) = in_numbers(state, |x| self.double(x));
        state.quadrature_error = energy.map_or(0.0, |energy| energy.error);
        Ok((state, missing))
    }
}

pub(crate) fn largest(points: &[Exact]) -> f64 {
    points.iter().map(Exact::to_f64).fold(f64::MIN, f64::max)
}

/// A root is found to more digits than its properties need, as they may be sensitive to it.
fn guarded(digits: Digits) -> Digits {
    Digits::new((digits.get() + 20).min(Thermodynamics::MAX_DIGITS)).unwrap_or(digits)
}

fn in_numbers<T>(
    raw: State<T>,
    number: impl Fn(T) -> Option<Number>,
) -> (FluidState, Vec<EosError>) {
    let mut missing = Vec::new();
    let mut property = |result: Result<T, EosError>| {
        result
            .map_err(|error| missing.push(error))
            .ok()
            .and_then(&number)
    };
    let state = FluidState {
        helmholtz: property(raw.helmholtz),
        chemical_potential: property(raw.chemical_potential),
        compressibility: property(raw.compressibility),
        z: number(raw.z),
        pressure: number(raw.pressure),
        ..FluidState::default()
    };
    missing.dedup();
    (state, missing)
}
