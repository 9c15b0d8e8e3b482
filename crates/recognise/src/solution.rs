//! The value of an equation's solution, with its error from paths at two precisions.

use resum_numeric::{Big, Complex64, Exact, Field, Polar};

use crate::path::Path;
use crate::relation::Relation;

/// The accuracies of a step, in bits. An unstable solution needs the higher ones.
const LEVELS: [usize; 4] = [72, 104, 160, 232];
/// A path shows the errors of the equation itself only if its own are this many bits larger.
const MARGIN: f64 = 40.0;
/// The relative error at which the precision is raised no further.
const SETTLED: f64 = 1e-14;

/// The solution at a point.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Solved {
    /// Its value.
    pub value: Complex64,
    /// A bound on its error, that from the rounding of the input included.
    pub error: f64,
}

/// Why the solution was not followed to a point.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Unsolved {
    /// The share of the way at which a singularity that is no pole stopped it, if one did.
    pub barrier: Option<f64>,
}

/// An equation, and the series of its solution at the origin.
pub(crate) type Problem<'a> = (&'a Relation, &'a [Exact]);

/// The paths along one ray, each begun when first needed and kept for further points.
#[derive(Debug)]
pub(crate) struct Ray {
    direction: Exact,
    paths: Vec<Path>,
    perturbed: Option<Path>,
}

impl Ray {
    pub(crate) fn new(direction: Exact) -> Self {
        Self {
            direction,
            paths: Vec::new(),
            perturbed: None,
        }
    }

    fn begin(&self, (relation, series): Problem, level: usize) -> Option<Path> {
        Path::new(relation, series, &self.direction, LEVELS[level])
    }

    /// The paths at `level` and at the one below.
    fn pair(&mut self, problem: Problem, level: usize) -> Option<[&mut Path; 2]> {
        while self.paths.len() <= level {
            let path = self.begin(problem, self.paths.len())?;
            self.paths.push(path);
        }
        self.paths.get_disjoint_mut([level - 1, level]).ok()
    }

    fn unrounded(&mut self, problem: Problem, distance: &Big) -> Result<Solved, Unsolved> {
        let wanted = distance.to_c64().re;
        let is_useful =
            |&level: &usize| level == 1 || LEVELS[level - 1] as f64 + MARGIN < problem.0.accuracy;
        let mut best = Err(Unsolved { barrier: None });
        for level in (1..LEVELS.len()).take_while(is_useful) {
            let Some([coarse, fine]) = self.pair(problem, level) else {
                break;
            };
            let values = (coarse.value(distance), fine.value(distance));
            if !coarse.follows(fine, wanted) {
                continue;
            }
            match values {
                (Some(rough), Some(value)) => {
                    // At a pole the value grows with the precision.
                    if value.log2_abs() > rough.log2_abs() + 1.0 {
                        continue;
                    }
                    let (error, is_zero) = ((&value - rough).to_c64().magnitude(), value.is_zero());
                    let value = value.to_c64();
                    if !(is_zero || value.magnitude().is_normal()) {
                        break;
                    }
                    best = Ok(Solved {
                        value,
                        error: error + f64::EPSILON * value.magnitude(),
                    });
                    if error <= SETTLED * value.magnitude() {
                        break;
                    }
                }
                (None, Some(_)) => {}
                (_, None) => {
                    let barrier = fine.is_blocked().then(|| fine.end() / wanted);
                    return best.or(Err(Unsolved { barrier }));
                }
            }
        }
        best
    }

    /// The solution at `distance`. `perturbed` is the same problem from input rounded differently.
    pub(crate) fn solve(
        &mut self,
        problem: Problem,
        perturbed: Option<Problem>,
        distance: &Exact,
    ) -> Result<Solved, Unsolved> {
        let distance = Big::new(distance, 2 * LEVELS[LEVELS.len() - 1]);
        let mut solved = self.unrounded(problem, &distance)?;
        if let Some(perturbed) = perturbed {
            let other = self.perturbed_value(perturbed, &distance);
            solved.error +=
                3.0 * (other.ok_or(Unsolved { barrier: None })? - solved.value).magnitude();
        }
        Ok(solved)
    }

    fn perturbed_value(&mut self, problem: Problem, distance: &Big) -> Option<Complex64> {
        if self.perturbed.is_none() {
            self.perturbed = self.begin(problem, 1);
        }
        let path = self.perturbed.as_mut()?;
        let value = path.value(distance)?.to_c64();
        path.follows(self.paths.get_mut(1)?, distance.to_c64().re)
            .then_some(value)
    }
}
