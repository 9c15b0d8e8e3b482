//! What to compute, and within what budget.

use std::ops::ControlFlow;

use crate::error::VirialError;
use crate::potential::Potential;
use crate::record::Record;
use crate::results::Coefficients;

const MAX_ORDER: usize = 10;
const MAX_DIMENSION: u32 = 12;
const MAX_TEMPERATURES: usize = 200;
const MAX_SECONDS: f64 = 1e8;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Budget {
    Seconds(f64),
    Samples(u64),
}

/// A calculation of virial coefficients. By default: B_2 to B_5 at T = 1 in three dimensions, in 3 s.
///
/// ```
/// use resum_virial::Virial;
///
/// let found = Virial::new(&"lennard-jones".parse()?).temperatures(&[2.0]).order(3).run()?;
/// assert!((found.coefficients[1].value - 1.917201024).abs() < 1e-8);
/// # Ok::<(), resum_virial::VirialError>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Virial {
    pub(crate) potential: Potential,
    temperatures: Option<Vec<f64>>,
    order: Option<usize>,
    dimension: Option<u32>,
    pub(crate) budget: Budget,
    pub(crate) seed: u64,
    /// Sampling leaves out the orders below this.
    pub(crate) lowest: usize,
    pub(crate) saved: Vec<Record>,
}

impl Virial {
    /// For this potential.
    pub fn new(potential: &Potential) -> Self {
        Self {
            potential: potential.clone(),
            temperatures: None,
            order: None,
            dimension: None,
            budget: Budget::Seconds(3.0),
            seed: 1,
            lowest: 2,
            saved: Vec::new(),
        }
    }

    /// At up to 200 temperatures, in the potential's unit of energy.
    pub fn temperatures(mut self, temperatures: &[f64]) -> Self {
        self.temperatures = Some(temperatures.to_vec());
        self
    }

    /// B_2 to B_`order`, which is at most B_10.
    pub fn order(mut self, order: usize) -> Self {
        self.order = Some(order);
        self
    }

    /// In 1 to 12 dimensions.
    pub fn dimension(mut self, dimension: u32) -> Self {
        self.dimension = Some(dimension);
        self
    }

    /// Takes this long by the clock, shared among the coefficients by their need.
    pub fn seconds(mut self, seconds: f64) -> Self {
        self.budget = Budget::Seconds(seconds);
        self
    }

    /// Takes at least this many samples for each coefficient that needs them, with the same result
    /// on any number of threads.
    pub fn samples(mut self, samples: u64) -> Self {
        self.budget = Budget::Samples(samples);
        self
    }

    /// Seeds the random numbers. Runs that are to be merged need different seeds.
    pub fn seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// Adds the samples of an earlier run, whose temperatures, order and dimension become the
    /// defaults. Call it again to merge several; with a budget of zero, nothing new is drawn.
    pub fn resume(mut self, record: Record) -> Self {
        self.saved.push(record);
        self
    }

    /// Runs on all threads.
    ///
    /// # Errors
    /// If the potential has no virial series, a setting is out of range, or a saved run is of
    /// another potential.
    pub fn run(&self) -> Result<Coefficients, VirialError> {
        self.run_with(|_| ControlFlow::Continue(()))
    }

    /// Runs, and shows `watch` what has been reached a few times a second. If that breaks, the run
    /// ends there.
    ///
    /// # Errors
    /// As for [`run`](Self::run).
    pub fn run_with(
        &self,
        mut watch: impl FnMut(&Coefficients) -> ControlFlow<()>,
    ) -> Result<Coefficients, VirialError> {
        crate::run::run(self, self.plan()?, &mut watch)
    }

    /// The checked settings, as a record with no samples.
    fn plan(&self) -> Result<Record, VirialError> {
        let refuse = |cause: String| Err(VirialError::Setting(cause));
        let saved = || self.saved.iter();
        let order = self
            .order
            .or(saved().map(|run| run.order).max())
            .unwrap_or(5);
        let dimension = self
            .dimension
            .or(saved().map(|run| run.dimension).next())
            .unwrap_or(3);
        let listed = match &self.temperatures {
            Some(asked) => asked.clone(),
            None if self.saved.is_empty() => vec![1.0],
            None => saved().flat_map(|run| run.temperatures.clone()).collect(),
        };
        let mut temperatures = Vec::new();
        for temperature in listed {
            if !(temperature > 0.0 && temperature.is_finite()) {
                return refuse(format!(
                    "a temperature must be positive, and {temperature} is not"
                ));
            }
            if !temperatures.contains(&temperature) && temperatures.len() <= MAX_TEMPERATURES {
                temperatures.push(temperature);
            }
        }
        if !(1..=MAX_TEMPERATURES).contains(&temperatures.len()) {
            return refuse(format!("give from 1 to {MAX_TEMPERATURES} temperatures"));
        }
        if !(2..=MAX_ORDER).contains(&order) {
            return refuse(format!("the order must be from 2 to {MAX_ORDER}"));
        }
        if !(1..=MAX_DIMENSION).contains(&dimension) {
            return refuse(format!("the dimension must be from 1 to {MAX_DIMENSION}"));
        }
        if matches!(self.budget, Budget::Seconds(seconds) if !(0.0..=MAX_SECONDS).contains(&seconds))
        {
            return refuse(format!(
                "the time must be from 0 to {MAX_SECONDS:e} seconds"
            ));
        }
        self.potential.check(dimension)?;
        Ok(Record::new(&self.potential, dimension, temperatures, order))
    }
}

/// For benchmarks: the request with all its budget on B_`n`.
#[doc(hidden)]
pub fn only_order(request: Virial, n: usize) -> Virial {
    Virial {
        lowest: n,
        ..request.order(n)
    }
}
