//! Tables of reference values.

use crate::Info;

/// One reference value.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Point {
    /// The position, in the variable of the series that the table belongs to.
    pub x: f64,
    /// The density ρσ^d as published, where `x` is a packing fraction converted from it.
    pub density: Option<f64>,
    /// The value of the function.
    pub value: f64,
    /// Its standard uncertainty, where one is published.
    pub uncertainty: Option<f64>,
}

/// Built-in reference values, from simulation or from an independent calculation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Table(Info);

impl Table {
    pub(crate) fn new(info: Info) -> Self {
        Self(info)
    }

    /// Its name and source.
    pub fn info(&self) -> Info {
        self.0
    }

    /// The values, by rising position.
    pub fn points(&self) -> Vec<Point> {
        let mut rows = self.0.rows();
        let by_density = rows
            .next()
            .is_some_and(|header| header.contains(&"density"));
        let point = |row: Vec<&str>| {
            let cell = |index: usize| row.get(index)?.parse::<f64>().ok();
            let position = cell(0)?;
            let scale = if by_density {
                self.0.particle_volume()?
            } else {
                1.0
            };
            Some(Point {
                x: position * scale,
                density: by_density.then_some(position),
                value: cell(1)?,
                uncertainty: cell(2),
            })
        };
        rows.filter_map(point).collect()
    }
}
