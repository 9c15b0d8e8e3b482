//! Pair potentials: the named ones, tables and functions.

mod function;
mod table;

use std::str::FromStr;
use std::sync::Arc;

use crate::error::VirialError;
use crate::pieces::Pieces;

const MAX_EXPONENT: f64 = 500.0;
const NAMES: &str = "hard-sphere, inverse-power:12, lennard-jones, mie:14,7 and square-well:1.5";

/// The energy u(r) of two particles at a distance r. The named ones have σ = ε = 1.
///
/// ```
/// use resum_virial::Potential;
///
/// let mie: Potential = "mie:14,7".parse()?;
/// assert!((mie.energy(2_f64.powf(1.0 / 7.0)) + 1.0).abs() < 1e-14);
/// let yukawa = Potential::from_fn("yukawa", |r| (1.0 - r).exp() / r)?;
/// assert!((yukawa.energy(1.0) - 1.0).abs() < 1e-12);
/// # Ok::<(), resum_virial::VirialError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Potential {
    name: String,
    shape: Arc<Shape>,
    /// Where u or its slope jumps.
    pub(crate) edges: Vec<f64>,
    /// Distances between which all its features lie.
    pub(crate) span: [f64; 2],
    /// The p of the r^−p that it falls as at last; infinite if it falls faster.
    pub(crate) decay: f64,
    description: Vec<String>,
    pub(crate) rival: Option<Arc<Potential>>,
}

#[derive(Debug)]
enum Shape {
    Hard,
    InversePower(f64),
    Mie {
        repulsion: f64,
        attraction: f64,
        scale: f64,
    },
    SquareWell(f64),
    Table(table::Spline),
    Function {
        core: f64,
        pieces: Pieces<f64>,
        tail: PowerLaw,
    },
}

/// `energy` at the distance `r`, falling as r^−`exponent`.
#[derive(Clone, Copy, Debug)]
struct PowerLaw {
    r: f64,
    energy: f64,
    exponent: f64,
}

impl PowerLaw {
    fn through((r, energy): (f64, f64), other: (f64, f64)) -> Self {
        let exponent = libm::log(energy / other.1) / libm::log(other.0 / r);
        Self {
            r,
            energy,
            exponent,
        }
    }

    fn nothing_beyond(r: f64) -> Self {
        Self {
            r,
            energy: 0.0,
            exponent: f64::INFINITY,
        }
    }

    fn at(&self, r: f64) -> f64 {
        self.energy * libm::pow(self.r / r, self.exponent)
    }
}

impl Potential {
    fn named(name: String, shape: Shape, edges: Vec<f64>, decay: f64) -> Self {
        let span = [1e-3, 4.0 * edges.last().unwrap_or(&1.0)];
        Self {
            name,
            shape: shape.into(),
            edges,
            span,
            decay,
            description: Vec::new(),
            rival: None,
        }
    }

    /// Its name, as it is parsed, or as it was given.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// How a table is interpolated, and continued at both ends.
    pub fn description(&self) -> &[String] {
        &self.description
    }

    /// u(r), which is infinite inside a hard core.
    pub fn energy(&self, r: f64) -> f64 {
        match &*self.shape {
            Shape::Hard | Shape::SquareWell(_) if r < 1.0 => f64::INFINITY,
            Shape::SquareWell(range) if r < *range => -1.0,
            Shape::Hard | Shape::SquareWell(_) => 0.0,
            Shape::InversePower(exponent) => libm::pow(r, -exponent),
            Shape::Mie {
                repulsion,
                attraction,
                scale,
            } => scale * libm::pow(r, -attraction) * (libm::pow(r, attraction - repulsion) - 1.0),
            Shape::Table(spline) => spline.at(r),
            Shape::Function { core, .. } if r < *core => f64::INFINITY,
            Shape::Function { tail, .. } if r >= tail.r => tail.at(r),
            Shape::Function { pieces, .. } => pieces.at(r),
        }
    }

    /// The distances at which the energy or its slope jumps, in rising order.
    pub fn edges(&self) -> &[f64] {
        &self.edges
    }

    /// The distance and the energy of its deepest point; none if it is repulsive everywhere.
    pub fn well(&self) -> Option<(f64, f64)> {
        let lowest = |distances: Vec<f64>| {
            let points = distances.into_iter().map(|r| (r, self.energy(r)));
            points.min_by(|a, b| a.1.total_cmp(&b.1))
        };
        // A table has no rounding noise, and may be in joules.
        let noise = if matches!(*self.shape, Shape::Table(_)) {
            0.0
        } else {
            1e-12
        };
        let mut best = lowest(self.scan()).filter(|point| point.1 < -noise)?;
        for step in [1e-3, 1e-4, 1e-5, 1e-6, 1e-7] {
            best = lowest(
                (-12..=12)
                    .map(|k| best.0 * (1.0 + step * f64::from(k)))
                    .collect(),
            )?;
        }
        Some(best)
    }

    /// Another reading of the same table, to show how well its rows fix the potential.
    #[doc(hidden)]
    pub fn rival(&self) -> Option<&Self> {
        self.rival.as_deref()
    }

    pub(crate) fn is_hard_sphere(&self) -> bool {
        matches!(*self.shape, Shape::Hard)
    }

    /// Rising distances, close enough to meet every feature.
    pub(crate) fn scan(&self) -> Vec<f64> {
        let steps = std::iter::successors(Some(self.span[0]), |r| Some(r * 1.007));
        let beside = self
            .edges
            .iter()
            .flat_map(|r| [r * (1.0 - 1e-9), r * (1.0 + 1e-9)]);
        let points = steps.take_while(|&r| r < self.span[1]).chain(beside);
        crate::pieces::partition(self.span[0], points, self.span[1])
    }

    /// Refuses what has no virial series in this many dimensions.
    ///
    /// # Errors
    /// If B_2 diverges, or the fluid collapses.
    pub fn check(&self, dimension: u32) -> Result<(), VirialError> {
        if self.decay <= f64::from(dimension) + 1e-3 {
            let advice = match &*self.shape {
                Shape::Table(_) => {
                    "; if it is cut off there, end the table with a row where u is 0"
                }
                _ => "",
            };
            return Err(VirialError::LongRange(format!(
                "{} falls as r^-{:.3} at long range, and must fall faster than r^-{dimension}{advice}",
                self.name,
                self.decay.max(0.0)
            )));
        }
        let scan = self.scan();
        let shell = |r: &[f64]| self.energy(r[0]) * r[0].powi(dimension as i32 - 1) * (r[1] - r[0]);
        // A soft core that cannot outweigh the attraction lets any number of particles pile up.
        let is_soft = self.energy(0.5 * scan[0]) < 1.9 * self.energy(scan[0]);
        if self.energy(scan[0]) < 0.0 || is_soft && scan.windows(2).map(shell).sum::<f64>() < 0.0 {
            return Err(VirialError::Collapse(format!(
                "{} has no core that keeps the particles apart, so the fluid is unstable",
                self.name
            )));
        }
        if scan.iter().all(|&r| self.energy(r) == 0.0) {
            return Err(VirialError::Malformed(format!(
                "{} is zero everywhere",
                self.name
            )));
        }
        Ok(())
    }
}

impl FromStr for Potential {
    type Err = VirialError;

    fn from_str(text: &str) -> Result<Self, VirialError> {
        let malformed = |advice: &str| VirialError::Malformed(format!("{text}: {advice}"));
        let plain = text.trim().to_lowercase().replace('_', "-");
        let (kind, list) = plain.split_once(':').unwrap_or((&plain, ""));
        let number = |item: &str| item.trim().parse().ok().filter(|x: &f64| x.is_finite());
        let numbers: Option<Vec<f64>> = list.split_terminator(',').map(number).collect();
        let is_exponent = |p: f64| p > 0.0 && p <= MAX_EXPONENT;
        let mie = |name: String, repulsion: f64, attraction: f64| {
            let gap = repulsion - attraction;
            let scale = repulsion / gap * libm::pow(repulsion / attraction, attraction / gap);
            Self::named(
                name,
                Shape::Mie {
                    repulsion,
                    attraction,
                    scale,
                },
                vec![],
                attraction,
            )
        };
        let kind = kind.trim().replace(' ', "-");
        Ok(match (kind.as_str(), numbers.as_deref()) {
            ("hard-sphere" | "hard-spheres", Some([])) => {
                Self::named("hard-sphere".into(), Shape::Hard, vec![1.0], f64::INFINITY)
            }
            ("lennard-jones" | "lj", Some([])) => mie("lennard-jones".into(), 12.0, 6.0),
            ("inverse-power", Some(&[p])) if is_exponent(p) => Self::named(
                format!("inverse-power:{p}"),
                Shape::InversePower(p),
                vec![],
                p,
            ),
            ("mie", Some(&[n, m])) if is_exponent(n) && m > 0.0 && n >= m + 0.01 => {
                mie(format!("mie:{n},{m}"), n, m)
            }
            ("square-well", Some(&[range])) if range > 1.0 + 1e-6 && range <= 10.0 => {
                let name = format!("square-well:{range}");
                Self::named(
                    name,
                    Shape::SquareWell(range),
                    vec![1.0, range],
                    f64::INFINITY,
                )
            }
            ("hard-sphere" | "hard-spheres" | "lennard-jones" | "lj", _) => {
                return Err(malformed("this potential takes no numbers"));
            }
            ("inverse-power", _) => {
                return Err(malformed(
                    "give a positive exponent up to 500, as in inverse-power:12",
                ));
            }
            ("mie", _) => {
                return Err(malformed(
                    "give two positive exponents up to 500, the larger first, as in mie:14,7",
                ));
            }
            ("square-well", _) => {
                return Err(malformed(
                    "give a range above 1 and up to 10, as in square-well:1.5",
                ));
            }
            _ => {
                return Err(malformed(&format!(
                    "no such file or potential; the potentials are {NAMES}"
                )));
            }
        })
    }
}
