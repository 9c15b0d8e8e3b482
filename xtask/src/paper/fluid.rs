//! One fluid's coefficients, and what the paper computes from them.

use std::sync::OnceLock;

use resum_datasets::{Info, Series};
use resum_eos::{Equation, HardSpheres, Isotherm};
use resum_factor::{Factor, FactorOptions};
use resum_numeric::{Digits, Exact, Field, Number};

use crate::Result;

/// Enough for ten correct digits of a difference of one part in 10^20.
pub(super) fn digits() -> Digits {
    Digits::new(30).unwrap_or(Digits::DOUBLE)
}

/// A real result as a fraction, so that arithmetic on it loses nothing.
pub(super) fn real(number: &Number) -> Result<Exact> {
    let fraction = number.to_exact().filter(Exact::is_real);
    Ok(fraction.ok_or_else(|| format!("{number:.6} is not real"))?)
}

/// The shortest decimal that is this double.
pub(super) fn decimal(x: f64) -> Result<Exact> {
    Ok(Exact::from_f64(x).ok_or_else(|| format!("{x} is not finite"))?)
}

/// One unit in the last digit of a number as it is written.
pub(super) fn last_unit(text: &str) -> Result<Exact> {
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let decimals = mantissa
        .split_once('.')
        .map_or(0, |(_, digits)| digits.len());
    Ok(format!("1e{}", exponent.parse::<i64>()? - decimals as i64).parse()?)
}

/// The share of half a unit by which a coefficient is moved to find a derivative.
pub(super) const NUDGE: f64 = 1e-9;

pub(super) struct Fluid {
    pub(super) data: Series,
    pub(super) label: &'static str,
    /// The coefficients as printed.
    pub(super) texts: Vec<String>,
    pub(super) coefficients: Vec<Exact>,
    factors: Vec<OnceLock<Factor>>,
    nudged: OnceLock<Vec<Fluid>>,
}

impl Fluid {
    pub(super) fn new(data: Series, label: &'static str, texts: Vec<String>) -> Result<Self> {
        let parsed = texts.iter().map(|text| text.parse());
        Ok(Self {
            data,
            label,
            coefficients: parsed.collect::<Result<_, _>>()?,
            factors: vec![OnceLock::new(); texts.len()],
            nudged: OnceLock::new(),
            texts,
        })
    }

    /// The same fluid with one more coefficient.
    pub(super) fn with_next(&self, next: &str) -> Result<Self> {
        let texts = [&self.texts[..], &[next.to_owned()]].concat();
        Self::new(self.data, self.label, texts)
    }

    /// For each rounded coefficient, the fluid in which it has moved by [`NUDGE`] of half a unit.
    pub(super) fn nudged(&self) -> Result<&[Self]> {
        if let Some(known) = self.nudged.get() {
            return Ok(known);
        }
        let mut fluids = Vec::new();
        for (n, text) in self.texts.iter().enumerate() {
            if text.contains('.') {
                let mut fluid = Self::new(self.data, self.label, self.texts.clone())?;
                let step = last_unit(text)? * decimal(NUDGE / 2.0)?;
                fluid.coefficients[n] = &self.coefficients[n] + step;
                fluids.push(fluid);
            }
        }
        Ok(self.nudged.get_or_init(|| fluids))
    }

    pub(super) fn info(&self) -> Info {
        self.data.info()
    }

    pub(super) fn name(&self) -> &'static str {
        self.info().name()
    }

    pub(super) fn top_order(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }

    fn lacks(&self, what: &str) -> String {
        format!("{} has no {what}", self.name())
    }

    pub(super) fn freezing(&self) -> Result<f64> {
        Ok(self.info().freezing().ok_or(self.lacks("freezing point"))?)
    }

    pub(super) fn geometry(&self) -> Result<HardSpheres> {
        let dimension = self.info().dimension().ok_or(self.lacks("dimension"))?;
        Ok(HardSpheres::new(dimension)?)
    }

    pub(super) fn power(&self) -> Result<f64> {
        Ok(self.info().power().ok_or(self.lacks("power"))?.into())
    }

    pub(super) fn liu(&self) -> Result<Equation> {
        let names = self.info().references();
        let name = names.iter().find(|name| name.starts_with("liu-"));
        Ok(Equation::named(name.ok_or(self.lacks("equation by Liu"))?)?)
    }

    /// The fluid's best table of simulation results.
    pub(super) fn simulation(&self) -> Result<resum_datasets::Table> {
        let names = self.info().references();
        let table = names.into_iter().find_map(resum_datasets::table);
        Ok(table.ok_or(self.lacks("simulation data"))?)
    }

    /// The factor approximant of this order, with the paper's pin A = 1.
    pub(super) fn factor(&self, order: usize) -> Result<&Factor> {
        let slot = self.factors.get(order);
        let slot = slot.ok_or_else(|| self.lacks(&format!("coefficient {order}")))?;
        if let Some(known) = slot.get() {
            return Ok(known);
        }
        let factor = FactorOptions::new().order(order).fit(&self.coefficients)?;
        Ok(slot.get_or_init(|| factor))
    }

    pub(super) fn z(&self, order: usize, x: f64) -> Result<Exact> {
        real(&self.factor(order)?.value(&decimal(x)?, digits())?)
    }

    /// The paper's ε: the difference from Liu's equation, in percent.
    pub(super) fn epsilon(&self, order: usize, x: f64) -> Result<Exact> {
        let liu = real(&self.liu()?.precise_z(&decimal(x)?, digits())?.0)?;
        let share = (self.z(order, x)? - &liu).over(&liu);
        Ok(share.ok_or("Liu's equation vanishes")? * Exact::from(100))
    }

    /// x_c, α and C, by the paper's rule of the most negative A.
    pub(super) fn critical(&self, order: usize) -> Result<[Exact; 3]> {
        let found = self.factor(order)?.nearest_singularity(digits())?;
        let at = found.ok_or_else(|| self.lacks(&format!("singularity at order {order}")))?;
        Ok([real(&at.x_c)?, real(&at.exponent)?, real(&at.amplitude)?])
    }

    /// The coefficient of x^`n` in the approximant of this order.
    pub(super) fn predicted(&self, order: usize, n: usize) -> Result<Exact> {
        real(&self.factor(order)?.coefficients(n, digits())?[n])
    }

    /// The amplitude and exponent at infinity.
    pub(super) fn asymptote(&self, order: usize) -> Result<[Exact; 2]> {
        let lacks = || self.lacks(&format!("power law at order {order}"));
        let law = self.factor(order)?.asymptote(digits())?.ok_or_else(lacks)?;
        Ok([
            real(&law.amplitude.ok_or_else(lacks)?)?,
            real(&law.exponent)?,
        ])
    }

    /// The half sums of the two highest orders' [`asymptote`](Self::asymptote)s.
    pub(super) fn mean_asymptote(&self) -> Result<[Exact; 2]> {
        let top = self.top_order();
        let (lower, upper) = (self.asymptote(top.saturating_sub(1))?, self.asymptote(top)?);
        let half = decimal(0.5)?;
        Ok([0, 1].map(|i| (&lower[i] + &upper[i]) * &half))
    }
}
