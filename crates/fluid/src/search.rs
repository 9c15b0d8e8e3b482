//! The densities that have a pressure, and the first maximum of the pressure.

use resum_eos::{Branch, Density, EosError, Thermodynamics};

use crate::blend::Blend;
use crate::root;

/// A blend is sampled at so many densities to a step of its lattice, some 4 % apart.
const CUTS: i32 = 8;
/// How often the cells about a dip of the slope are halved, in search of a narrow loop.
const HALVINGS: usize = 6;
/// A blend's slope comes from differences, so its zero is no sharper than this.
const TURN_TOLERANCE: f64 = 1e-10;

/// The pressure from zero density up to a limit.
pub(crate) enum Search<'a> {
    /// Of a Z that is cheap enough for thousands of values.
    Fine(Branch<'a>),
    Coarse(Scan<'a>),
}

pub(crate) struct Root {
    pub(crate) x: f64,
    pub(crate) stable: bool,
    /// What more digits start from.
    pub(crate) seed: Option<Density>,
}

impl<'a> Search<'a> {
    pub(crate) fn new(
        thermodynamics: &Thermodynamics<'a>,
        blend: Option<&'a Blend<'a>>,
        limit: f64,
    ) -> Result<Self, EosError> {
        Ok(match blend {
            // Thermodynamics words the refusal of an empty range.
            Some(blend) if limit > 0.0 && limit.is_finite() => {
                Self::Coarse(Scan::new(blend, limit))
            }
            _ => Self::Fine(thermodynamics.branch(limit)?),
        })
    }

    pub(crate) fn branch(&self) -> Option<&Branch<'a>> {
        match self {
            Self::Fine(branch) => Some(branch),
            Self::Coarse(_) => None,
        }
    }

    /// The highest density searched.
    pub(crate) fn end(&self) -> f64 {
        match self {
            Self::Fine(branch) => branch.end(),
            Self::Coarse(scan) => scan.end,
        }
    }

    pub(crate) fn pressure_maximum(&self) -> Option<f64> {
        match self {
            Self::Fine(branch) => branch.spinodal(),
            Self::Coarse(scan) => scan.maximum,
        }
    }

    /// Lowest first.
    pub(crate) fn densities(&self, pressure: f64) -> Result<Vec<Root>, EosError> {
        let root = |found: Density| Root {
            x: found.x,
            stable: found.stable,
            seed: Some(found),
        };
        match self {
            Self::Fine(branch) => Ok(branch.densities(pressure)?.into_iter().map(root).collect()),
            Self::Coarse(scan) if pressure.is_finite() => Ok(scan.densities(pressure)),
            Self::Coarse(_) => Err(EosError::OutOfRange {
                quantity: "pressure",
                value: pressure,
                allowed: "finite",
            }),
        }
    }
}

/// A density and its pressure.
type Sample = (f64, f64);

/// A blend's pressure on its lattice. The samples only bracket what is then found on the blend.
pub(crate) struct Scan<'a> {
    blend: &'a Blend<'a>,
    /// Between two of these the pressure only rises or only falls.
    samples: Vec<Sample>,
    maximum: Option<f64>,
    end: f64,
}

fn sample(blend: &Blend, x: f64) -> Option<Sample> {
    Some((x, x * blend.z(x)?))
}

fn secant(from: Sample, to: Sample) -> f64 {
    (to.1 - from.1) / (to.0 - from.0)
}

fn insert(samples: &mut Vec<Sample>, more: Vec<Sample>) {
    samples.extend(more);
    samples.sort_by(|a, b| a.0.total_cmp(&b.0));
    samples.dedup_by_key(|sample| sample.0);
}

/// The middles of the cells where the slope dips so far that it may pass through zero and back, as
/// it does just below a critical temperature.
fn in_dips(blend: &Blend, samples: &[Sample]) -> Vec<Sample> {
    let is_dip = |four: &&[Sample]| {
        let [before, middle, after] = [0, 1, 2].map(|i| secant(four[i], four[i + 1]).abs());
        middle <= before.min(after) && 2.0 * middle < before.max(after)
    };
    let cells = samples.windows(4).filter(is_dip);
    cells
        .flat_map(|four| four.windows(2))
        .filter_map(|cell| sample(blend, cell[0].0.midpoint(cell[1].0)))
        .collect()
}

/// The turning point near the middle one of three samples.
fn turn(blend: &Blend, three: &[Sample]) -> Option<Sample> {
    let slope = |x| blend.stiffness(x);
    let at = |index: usize| Some((three[index].0, slope(three[index].0)?));
    let middle = at(1)?;
    let is_ahead = (middle.1 > 0.0) == (three[1].1 > three[0].1);
    let other = at(if is_ahead { 2 } else { 0 })?;
    sample(blend, root::between(slope, other, middle, TURN_TOLERANCE)?)
}

impl<'a> Scan<'a> {
    fn new(blend: &'a Blend<'a>, limit: f64) -> Self {
        let mut lattice = blend.lattice.points(CUTS).peekable();
        let first = lattice.peek().copied().unwrap_or(limit);
        let lowest = (1..CUTS).map(|i| first * f64::from(i) / f64::from(CUTS));
        let mut samples = vec![(0.0, 0.0)];
        for x in lowest.chain(lattice) {
            // Two samples past the limit show a turn just short of it.
            let is_enough = matches!(samples[..], [.., (before, _), _] if before > limit);
            match (!is_enough).then(|| sample(blend, x)).flatten() {
                Some(next) => samples.push(next),
                None => break,
            }
        }
        for _ in 0..HALVINGS {
            let more = in_dips(blend, &samples);
            insert(&mut samples, more);
        }
        let turns: Vec<_> = samples
            .windows(3)
            .filter(|three| (three[1].1 > three[0].1) != (three[2].1 > three[1].1))
            .map(|three| turn(blend, three).unwrap_or(three[1]))
            .collect();
        let end = samples.last().map_or(0.0, |last| last.0.min(limit));
        let maximum = turns.first().map(|turn| turn.0).filter(|x| *x <= end);
        insert(&mut samples, turns);
        Self {
            blend,
            samples,
            maximum,
            end,
        }
    }

    fn densities(&self, pressure: f64) -> Vec<Root> {
        let gap = |x| Some(sample(self.blend, x)?.1 - pressure);
        let in_cell = |cell: &[Sample]| {
            let [from, to] = [cell[0], cell[1]].map(|(x, at)| (x, at - pressure));
            // A root at a sample belongs to the cell that ends there.
            (from.1 != 0.0).then_some(())?;
            let x = root::between(gap, from, to, 4.0 * f64::EPSILON)?;
            // The sign changes across a pole too.
            let is_root = gap(x)?.abs() <= from.1.abs().min(to.1.abs());
            (is_root && x <= self.end).then_some((x, to.1 > from.1))
        };
        let origin = (pressure == 0.0).then_some((0.0, true));
        let cells = self.samples.windows(2).filter_map(in_cell);
        let root = |(x, stable)| Root {
            x,
            stable,
            seed: None,
        };
        origin.into_iter().chain(cells).map(root).collect()
    }
}
