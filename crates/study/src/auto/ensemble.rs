//! Every variant of every method, at the last few orders.

use rayon::prelude::*;
use resum_numeric::{Complex64, Digits, Exact};

use crate::methods::{Approximant, Known, Recipe};
use crate::{Failure, Method};

/// How many orders of each variant are compared.
pub(super) const DEPTH: usize = 5;

#[derive(Debug)]
pub(super) struct Member {
    pub(super) recipe: Recipe,
    pub(super) fitted: Result<Box<dyn Approximant>, Failure>,
}

/// One variant of one method, from the highest order down.
pub(super) type Chain = Vec<Member>;

/// What one member says of a quantity.
#[derive(Clone, Debug)]
pub(super) struct Reading {
    pub(super) recipe: Recipe,
    pub(super) value: Result<Complex64, Failure>,
}

#[derive(Debug)]
pub(super) struct Ensemble {
    pub(super) chains: Vec<Chain>,
}

impl Ensemble {
    pub(super) fn new(series: &[Exact], known: &Known) -> Self {
        let mut tops = Vec::new();
        for (&method, adapter) in Method::ALL
            .iter()
            .filter_map(|method| Some((method, method.adapter()?)))
        {
            let order = adapter.practical_order.min(series.len() - 1);
            tops.extend(adapter.variants.iter().map(|&variant| Recipe {
                method,
                order,
                variant,
            }));
        }
        let chain = |top: Recipe| {
            let recipes = (1..=top.order)
                .rev()
                .take(DEPTH)
                .map(|order| Recipe { order, ..top });
            recipes
                .map(|recipe| Member {
                    recipe,
                    fitted: recipe.fit(series, known),
                })
                .collect()
        };
        Self {
            chains: tops.into_par_iter().map(chain).collect(),
        }
    }

    pub(super) fn read(
        &self,
        quantity: impl Fn(&dyn Approximant) -> Result<Complex64, Failure> + Sync,
    ) -> Vec<Vec<Reading>> {
        let reading = |member: &Member| Reading {
            recipe: member.recipe,
            value: member
                .fitted
                .as_deref()
                .map_err(Failure::clone)
                .and_then(&quantity),
        };
        self.chains
            .par_iter()
            .map(|chain| chain.iter().map(reading).collect())
            .collect()
    }

    pub(super) fn values(&self, u: &Exact, quickly: bool) -> Vec<Vec<Reading>> {
        let double = u.to_f64();
        self.read(|member| match quickly {
            true => member.value_f64(double).map(Complex64::from),
            false => Ok(member.value(u, Digits::DOUBLE)?.to_c64()),
        })
    }
}
