//! A fluid at one temperature.

use resum_analysis::{DataSet, DigitCutter, Warnings};
use resum_datasets::Info;
use resum_eos::Equation;
use resum_numeric::Exact;
use resum_study::{Fit, Study, range};

use crate::assess;
use crate::curve::{Curve, Source};
use crate::error::FluidError;
use crate::query::Query;
use crate::results::States;
use crate::solver::{Solver, largest};
use crate::spinodal::is_spinodal;
use crate::words::{Gaps, rounded};

/// A fluid at one temperature, whose Z(x) is a summed virial series or a reference equation.
///
/// ```
/// use resum_fluid::{IsothermalFluid, Query};
/// use resum_study::{Exact, Study};
///
/// // Hard rods, whose pressure is x/(1 − x).
/// let fit = Study::new(&[1; 8].map(Exact::from)).fit()?;
/// let rods = IsothermalFluid::from_fit(fit, None)?;
/// let found = rods.states(&Query::pressures(&[Exact::from(3)]))?;
/// let x = found.states[0].x.as_ref().and_then(|x| x.to_f64());
/// assert!(x.is_some_and(|x| (x - 0.75).abs() < 1e-12) && found.spinodal.is_none());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct IsothermalFluid {
    source: Source,
    dataset: Option<Info>,
    natural_end: f64,
}

impl IsothermalFluid {
    /// The fluid whose Z is `fit`. For a built-in series give its `dataset`, as the command does:
    /// it sets the range of interest, and warns of freezing.
    ///
    /// # Errors
    /// As for [`IsothermalFluid::check_series`].
    pub fn from_fit(fit: Fit, dataset: Option<Info>) -> Result<Self, FluidError> {
        Self::check_series(fit.study(), dataset)?;
        let stated = dataset.and_then(|info| info.range());
        let guessed =
            || range::shown_end(fit.study().coefficients(), fit.study().powers(), Some(&fit));
        let natural_end = stated.map_or_else(guessed, |(_, end)| end);
        Ok(Self {
            source: Source::of_fit(fit),
            dataset,
            natural_end,
        })
    }

    /// The fluid whose Z is a reference equation.
    pub fn from_equation(equation: Equation) -> Self {
        Self {
            dataset: Some(equation.info()),
            natural_end: equation.info().freezing().unwrap_or(0.9),
            source: Source::Reference(equation),
        }
    }

    /// Refuses a series that is not a virial one, before the work of fitting it.
    ///
    /// # Errors
    /// Unless it is real, in powers of x, starts at 1, and is no data set of another kind.
    pub fn check_series(study: &Study, dataset: Option<Info>) -> Result<(), FluidError> {
        if dataset.is_some_and(|info| !info.is_fluid())
            || !study.coefficients().iter().all(Exact::is_real)
            || !study.powers().is_plain()
        {
            return Err(FluidError::NotVirial);
        }
        match study.coefficients().first() {
            Some(a_0) if *a_0 != Exact::one() => Err(FluidError::ConstantTerm(a_0.clone().into())),
            _ => Ok(()),
        }
    }

    /// The fit, unless Z is a reference equation.
    pub fn fit(&self) -> Option<&Fit> {
        match &self.source {
            Source::Single(fit) | Source::Blend(fit) => Some(fit),
            Source::Reference(_) => None,
        }
    }

    /// The metadata of a built-in series or equation.
    pub fn dataset(&self) -> Option<Info> {
        self.dataset
    }

    /// The density at which the range of interest ends: for a built-in fluid, usually freezing.
    pub fn natural_end(&self) -> f64 {
        self.natural_end
    }

    /// The states that `query` asks for, and the spinodal, with intervals and warnings.
    ///
    /// # Errors
    /// Bad input, or digits that do not settle. A property that does not exist is only a warning.
    pub fn states(&self, query: &Query) -> Result<States, FluidError> {
        query.check()?;
        let curve = Curve::new(&self.source, self.natural_end);
        let mut solver = Solver::new(&curve, query)?;
        let (mut warnings, mut gaps) = (Warnings::default(), Gaps::default());
        warnings.add_all(self.fit().map_or(&[], Fit::warnings));
        let mut found = States {
            states: if query.pressures.is_empty() {
                solver.at_densities(&query.densities, &mut gaps)?
            } else {
                solver.at_pressures(&query.pressures, &mut gaps)?
            },
            spinodal: None,
            explanation: Vec::new(),
            warnings: Vec::new(),
        };
        gaps.warn(&mut warnings);
        if let Some(fit) = self.fit() {
            assess::states(fit, &curve, query, &mut found, &mut warnings)?;
        }
        let largest = largest(&found.densities());
        self.warn_of_range(largest, &mut warnings);
        if let Some(x) = solver.pressure_maximum()
            && is_spinodal(self.fit(), x, largest, &mut warnings)?
        {
            found.spinodal = solver.spinodal(x)?;
        }
        if let Some((fit, spinodal)) = self.fit().zip(found.spinodal.as_mut()) {
            assess::spinodal(fit, &curve, spinodal)?;
        }
        if let Some((fit, asked)) = self.fit().zip(query.digits) {
            let mut cutter = DigitCutter::new(fit, asked, &mut warnings);
            assess::cut_digits(&mut found, !query.pressures.is_empty(), &mut cutter);
        }
        warnings.add_if_short(found.states.iter().flat_map(|state| &state.z), query.digits);
        found.warnings = warnings.to_vec();
        Ok(found)
    }

    fn warn_of_range(&self, largest: f64, warnings: &mut Warnings) {
        let Some(info) = self.dataset else { return };
        DataSet::warn_of_range(info, largest, warnings);
        if let (None, Some((_, end))) = (self.fit(), info.range())
            && largest > end
        {
            let (x, name, end) = (rounded(largest, 12), info.name(), rounded(end, 4));
            let message =
                format!("x = {x} is outside the range of {name}, which ends at x = {end}");
            warnings.add("out-of-range", message);
        }
    }
}
