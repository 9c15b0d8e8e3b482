//! Series with known sums: the closed forms of the data sets, and fifteen from physics.

use std::collections::BTreeMap;
use std::sync::Arc;

use resum_datasets::{Part, Problem};
use resum_study::Exact;
use serde::Deserialize;

use crate::Result;

/// The orders at which the closed forms are summed.
pub const ORDERS: [usize; 3] = [6, 9, 12];
/// The same for the series from physics.
pub const PHYSICS_ORDERS: [usize; 3] = [8, 12, 20];

/// A series with independently computed sums.
#[derive(Clone, Debug)]
pub struct Known {
    /// Its name.
    pub name: String,
    /// The family or kind that it shares with others.
    pub kind: String,
    /// Its coefficients.
    pub terms: Vec<Exact>,
    /// Each point with its sum.
    pub sums: Vec<(Exact, f64)>,
    /// The exponent at infinity, if it is on record.
    pub exponent: Option<Exact>,
    /// The most digits that a sum can score.
    pub most_digits: f64,
}

#[derive(Deserialize)]
struct Entry {
    family: String,
    coefficients: Vec<String>,
    points: Vec<Point>,
    exponent_at_infinity: Option<String>,
}

#[derive(Deserialize)]
struct Point {
    x: String,
    value: String,
}

pub(crate) fn exact(texts: &[impl AsRef<str>]) -> Result<Vec<Exact>> {
    texts
        .iter()
        .map(|text| Ok(text.as_ref().parse()?))
        .collect()
}

/// The closed forms of the chosen parts. All but [`Part::Benchmark`] are training data.
///
/// # Errors
/// If a number cannot be read.
pub fn closed_forms(chosen: impl Fn(Part) -> bool) -> Result<Vec<Arc<Known>>> {
    let known = |problem: Problem| {
        let sums = problem.sums().into_iter();
        Ok(Arc::new(Known {
            name: problem.name().to_owned(),
            kind: problem.kind().to_owned(),
            terms: exact(&problem.coefficients())?,
            sums: sums
                .map(|(x, sum)| Ok((x.parse()?, sum)))
                .collect::<Result<_>>()?,
            exponent: None,
            most_digits: 12.0,
        }))
    };
    let problems = resum_datasets::corpus().filter(|problem| chosen(problem.part()));
    problems.map(known).collect()
}

/// The series of `cases/physics-sums.json`, which no fit may see.
///
/// # Errors
/// If the file is malformed.
pub fn from_physics() -> Result<Vec<Arc<Known>>> {
    let entries: BTreeMap<String, Entry> =
        serde_json::from_str(include_str!("../../cases/physics-sums.json"))?;
    let sum = |point: &Point| Ok((point.x.parse()?, point.value.parse()?));
    let known = |(name, entry): (String, Entry)| {
        Ok(Arc::new(Known {
            name,
            kind: entry.family,
            terms: exact(&entry.coefficients)?,
            sums: entry.points.iter().map(sum).collect::<Result<_>>()?,
            exponent: entry
                .exponent_at_infinity
                .map(|nu| nu.parse())
                .transpose()?,
            most_digits: 14.0,
        }))
    };
    entries.into_iter().map(known).collect()
}
