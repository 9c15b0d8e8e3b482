//! The built-in reference equations of state.

use resum_datasets::{Form, Info};
use resum_numeric::{Digits, Exact, Field, Number, Tracked, certify};
use resum_series::Series;

use crate::error::require;
use crate::{EosError, Isotherm};

const HIGHEST_ORDER: usize = 2000;

/// A published equation of state for a hard-particle fluid, in the packing fraction x.
///
/// It is either Z = (Σ c_i x^i) / (1 − x)^m, or Z = Σ c_i u^i with u = x / (1 − x).
///
/// ```
/// let liu = resum_eos::Equation::named("liu-spheres")?;
/// assert_eq!(liu.virial_coefficients(3)?[3].to_string(), "239/13");
/// assert!(liu.info().citations()[0].contains("Liu"));
/// # Ok::<(), resum_eos::EosError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Equation {
    data: resum_datasets::Equation,
    /// c_0, c_1, …, zeros included.
    coefficients: Vec<Exact>,
}

impl Equation {
    /// The equation that [`resum_datasets::equation`] knows by this name.
    ///
    /// # Errors
    /// [`EosError::UnknownEquation`], which lists the names.
    pub fn named(name: &str) -> Result<Self, EosError> {
        let known = resum_datasets::equation(name).and_then(Self::parse);
        known.ok_or_else(|| {
            let names: Vec<_> = Self::all().map(|known| known.info().name()).collect();
            EosError::UnknownEquation {
                name: name.to_owned(),
                known: names.join(", "),
            }
        })
    }

    /// Every built-in equation.
    pub fn all() -> impl Iterator<Item = Self> {
        resum_datasets::all_equations().filter_map(Self::parse)
    }

    fn parse(data: resum_datasets::Equation) -> Option<Self> {
        let mut coefficients = Vec::new();
        for (power, coefficient) in data.terms() {
            coefficients.resize(power as usize, Exact::zero());
            coefficients.push(coefficient.parse().ok()?);
        }
        Some(Self { data, coefficients })
    }

    /// Its name, citations, dimension and range of validity.
    pub fn info(&self) -> Info {
        self.data.info()
    }

    /// Z at `x`, inside the range of validity or not; `None` at the pole x = 1.
    pub fn value(&self, x: f64) -> Option<f64> {
        let z = *self.taylor(x, 0)?.first()?;
        z.is_finite().then_some(z)
    }

    /// Its own expansion a_0 = 1, a_1 = b_2, …, a_`order`, exactly.
    ///
    /// # Errors
    /// [`EosError::OutOfRange`] above order 2,000.
    pub fn virial_coefficients(&self, order: usize) -> Result<Vec<Exact>, EosError> {
        require(
            order <= HIGHEST_ORDER,
            "order",
            order as f64,
            "at most 2000",
        )?;
        let coefficients = self.taylor(Exact::zero(), order);
        coefficients.ok_or(EosError::NoValue { x: 0.0 })
    }

    /// The one formula, run on the series `origin` + h: values, slopes and virial coefficients are
    /// all its Taylor coefficients.
    fn taylor<T: Field>(&self, origin: T, order: usize) -> Option<Vec<T>> {
        let constant = |c: &Exact| Some(Series::constant(origin.exact(c)?, order));
        let x = Series::variable(origin.clone(), order);
        let gap = constant(&Exact::one())?.minus(&x);
        let over_gap = |z: Series<T>, times| (0..times).try_fold(z, |z, _| z.over(&gap).ok());
        let (each_term, overall) = match self.data.form() {
            Form::OverPower(m) => (0, m),
            Form::USeries => (1, 0),
            _ => return None,
        };
        let mut z = constant(&Exact::zero())?;
        for coefficient in self.coefficients.iter().rev() {
            z = over_gap(z.times(&x), each_term)?.plus(&constant(coefficient)?);
        }
        Some(over_gap(z, overall)?.into_coefficients())
    }
}

impl Isotherm for Equation {
    fn z(&self, x: f64) -> Option<(f64, f64)> {
        let [z, slope] = self.taylor(x, 1)?.try_into().ok()?;
        (z.is_finite() && slope.is_finite()).then_some((z, slope))
    }

    fn singularity(&self) -> Option<f64> {
        Some(1.0)
    }

    fn precise_z(&self, x: &Exact, digits: Digits) -> Result<(Number, Number), EosError> {
        let no_value = || EosError::NoValue { x: x.to_f64() };
        if *x == Exact::one() {
            return Err(no_value());
        }
        let numbers = certify::<EosError>(digits, 0, |bits| {
            let terms = self.taylor(Tracked::new(x, bits), 1);
            Ok(terms.map(|terms| terms.iter().map(|term| term.big().clone()).collect()))
        })?;
        let [z, slope] = numbers.try_into().map_err(|_| no_value())?;
        Ok((z, slope))
    }
}
