//! The samples of a run, as they are saved and merged.

use serde::{Deserialize, Serialize};

use crate::error::VirialError;
use crate::potential::Potential;
use crate::results::Technique;
use crate::sampling::Tally;

const FORMAT: &str = "resum virial run";
const VERSION: u32 = 1;

/// The samples of one or more runs on one potential. See [`Virial::resume`](crate::Virial::resume).
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Record {
    format: String,
    version: u32,
    potential: String,
    /// Distances with their energies, to know the potential again under any name. None is infinite.
    energies: Vec<(f64, Option<f64>)>,
    pub(crate) dimension: u32,
    /// What was last asked for.
    pub(crate) temperatures: Vec<f64>,
    pub(crate) order: usize,
    pub(crate) parts: Vec<Part>,
}

/// What one run drew for one coefficient.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Part {
    pub(crate) temperature: f64,
    pub(crate) n: usize,
    pub(crate) technique: Technique,
    pub(crate) seed: u64,
    /// How many runs with this seed it continues. With the seed, it names the random numbers.
    pub(crate) leg: u64,
    pub(crate) samples: u64,
    pub(crate) tallies: Vec<Tally>,
}

impl Record {
    pub(crate) fn new(
        potential: &Potential,
        dimension: u32,
        temperatures: Vec<f64>,
        order: usize,
    ) -> Self {
        let scan = potential.scan();
        let beside = potential
            .edges
            .iter()
            .flat_map(|r| [r * (1.0 - 1e-6), r * (1.0 + 1e-6)]);
        let distances = scan
            .iter()
            .copied()
            .step_by(scan.len().div_ceil(64))
            .chain(beside);
        let energies = distances
            .map(|r| (r, finite(potential.energy(r))))
            .collect();
        let (format, potential) = (FORMAT.into(), potential.name().into());
        Self {
            format,
            version: VERSION,
            potential,
            energies,
            dimension,
            temperatures,
            order,
            parts: Vec::new(),
        }
    }

    /// The text of its file.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).unwrap_or_default() + "\n"
    }

    /// Reads that text.
    ///
    /// # Errors
    /// If it is no saved run, is damaged, or has a later format.
    pub fn from_json(text: &str) -> Result<Self, VirialError> {
        let refuse = |cause: String| Err(VirialError::Record(cause));
        let tree: serde_json::Value =
            match serde_json::from_str(text.trim_start_matches('\u{feff}')) {
                Ok(tree) => tree,
                Err(error) if text.contains(FORMAT) => {
                    return refuse(format!("the saved run is damaged: {error}"));
                }
                Err(_) => serde_json::Value::Null,
            };
        if tree["format"] != FORMAT {
            return refuse("it is not a saved run of `resum virial`".into());
        }
        if tree["version"] != VERSION {
            return refuse(format!(
                "it has format {}, which needs a later version of resum",
                tree["version"]
            ));
        }
        let is_sound =
            |part: &Part| part.leg < u64::MAX && part.tallies.iter().all(Tally::is_sound);
        match serde_json::from_value::<Self>(tree) {
            Ok(record) if !record.energies.is_empty() && record.parts.iter().all(is_sound) => {
                Ok(record)
            }
            Ok(_) => refuse("the saved run is damaged: its sums do not agree".into()),
            Err(error) => refuse(format!("the saved run is damaged: {error}")),
        }
    }

    /// Adds the samples of `other`, and says whether some were left out as repeats of those here.
    pub(crate) fn absorb(
        &mut self,
        other: &Self,
        potential: &Potential,
    ) -> Result<bool, VirialError> {
        let agrees = |&(r, saved): &(f64, Option<f64>)| match (saved, finite(potential.energy(r))) {
            (Some(saved), Some(now)) => (saved - now).abs() <= 1e-9 * saved.abs() + 1e-14,
            (saved, now) => saved == now,
        };
        if other.dimension != self.dimension || !other.energies.iter().all(agrees) {
            return Err(VirialError::Record(format!(
                "the saved run is of another potential: {} in {} dimensions",
                other.potential, other.dimension
            )));
        }
        let name = |part: &Part| {
            (
                part.temperature,
                part.n,
                part.technique,
                part.seed,
                part.leg,
            )
        };
        let mut has_repeats = false;
        for part in &other.parts {
            match self
                .parts
                .iter_mut()
                .find(|known| name(known) == name(part))
            {
                Some(known) => {
                    has_repeats = true;
                    if part.samples > known.samples {
                        *known = part.clone();
                    }
                }
                None => self.parts.push(part.clone()),
            }
        }
        Ok(has_repeats)
    }
}

fn finite(energy: f64) -> Option<f64> {
    Some(energy).filter(|u| *u < 1e14)
}
