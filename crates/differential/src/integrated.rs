//! The results of an exact approximant that need its singular points or an integration.

use resum_numeric::{Big, Digits, Exact, Field, Number, Polar, PrecisionError, Tracked, roots};

use crate::budget::Budget;
use crate::differential::floats;
use crate::equation::Equation;
use crate::path::{Outcome, Solver};
use crate::root::{Root, merge};
use crate::{Differential, DifferentialError as Error, SingularPoint};

/// The most digits of a result that needs integration.
const MOST_DIGITS: usize = 1000;
/// The highest order of a Taylor series away from the origin.
const HIGHEST_DERIVATIVE: usize = 200;
/// The steps that one result may take, counted at the first working precision.
const STEPS: f64 = 12_000.0;

/// The numbers of singular points in one list, and how many each has.
fn flatten(points: Vec<SingularPoint<Big>>) -> (Vec<usize>, Vec<Big>) {
    let numbers = |point: SingularPoint<Big>| {
        [Some(point.position), point.exponent, point.amplitude]
            .into_iter()
            .map_while(|number| number)
            .collect()
    };
    let lists: Vec<Vec<Big>> = points.into_iter().map(numbers).collect();
    (lists.iter().map(Vec::len).collect(), lists.concat())
}

fn unflatten((counts, numbers): (Vec<usize>, Vec<Number>)) -> Vec<SingularPoint<Number>> {
    let mut numbers = numbers.into_iter();
    let point = |count: usize| {
        let mut own = numbers.by_ref().take(count);
        Some(SingularPoint {
            position: own.next()?,
            exponent: own.next(),
            amplitude: own.next(),
        })
    };
    counts.into_iter().filter_map(point).collect()
}

impl Differential {
    fn build_solver(&self, equation: &Equation<Tracked>, bits: usize) -> Option<Solver<Big>> {
        let mut found = Vec::new();
        for (part, multiplicity) in equation.singular_polynomial().square_free()? {
            found.extend(
                roots(&part.big())?
                    .into_iter()
                    .map(|at| Root { at, multiplicity }),
            );
        }
        let mut log2_blur = -(bits as f64) / 2.0;
        if let Some(tolerance) = self.plan.tolerance() {
            let points = found
                .into_iter()
                .flat_map(|root| vec![root.at; root.multiplicity]);
            found = merge(points.collect(), libm::log2(tolerance))?;
            log2_blur = log2_blur.max(0.7 * libm::log2(tolerance));
        }
        let series = |order| Some(floats(&equation.series(order)?));
        Solver::new(&equation.map(|c| c.big().clone()), series, found, log2_blur)
            .map(Solver::remembering)
    }

    /// Raises the precision until an integration is stable, within a budget of steps.
    fn integrated<V: PartialEq>(
        &self,
        digits: Digits,
        compute: impl Fn(
            &Equation<Tracked>,
            &Solver<Big>,
            &Budget,
        ) -> Result<Option<(V, Vec<Big>)>, Error>,
    ) -> Result<(V, Vec<Number>), Error> {
        if digits.get() > MOST_DIGITS {
            return Err(PrecisionError::DigitsOutOfRange {
                asked: digits.get(),
                limit: MOST_DIGITS,
            }
            .into());
        }
        let budget = Budget::new(STEPS * (256.0 / digits.bits() as f64).clamp(0.1, 1.0));
        let usual = digits.bits() + 64 + 4 * self.plan.unknowns.len();
        self.stable(digits, |equation, bits| {
            if bits > 3 * usual + 768 {
                return Err(PrecisionError::LimitReached {
                    digits: digits.get(),
                    bits,
                }
                .into());
            }
            budget.set_price((bits as f64 / usual as f64).powi(2));
            let solver = self.solvers.at(bits, |_| self.build_solver(equation, bits));
            let result = solver.map_or(Ok(None), |solver| compute(equation, &solver, &budget));
            if budget.is_spent() {
                Err(Error::TooManySteps)
            } else {
                result
            }
        })
    }

    /// The value at `x`, by integrating the equation along the straight line from zero.
    ///
    /// Poles and apparent singularities on the way are passed. A divergent series gets its Borel sum,
    /// and a singularity at which the function stays finite gives that limit.
    ///
    /// # Errors
    /// [`Error::SingularityOnPath`] at a singularity and past a branch point, [`Error::StokesLine`],
    /// [`Error::TooManySteps`], and [`Error::Precision`], also past 1000 digits.
    pub fn value(&self, x: &Exact, digits: Digits) -> Result<Number, Error> {
        self.taylor_at(x, 0, digits)?
            .pop()
            .ok_or(Error::DoesNotExist)
    }

    /// The Taylor coefficients about `x`, through `order`: the value, the slope, and so on.
    ///
    /// # Errors
    /// Those of [`value`](Self::value), and [`Error::OrderTooHigh`] past order 200.
    pub fn taylor_at(&self, x: &Exact, order: usize, digits: Digits) -> Result<Vec<Number>, Error> {
        if x.is_zero() {
            return self.coefficients(order, digits);
        }
        Error::check_order(order, HIGHEST_DERIVATIVE)?;
        let log2_tolerance = -(digits.bits() as f64) - 4.0;
        let (is_blocked, numbers) = self.integrated(digits, |equation, solver, budget| {
            let tracked = Tracked::new(x, solver.origin.centre.bits());
            let y = self.spacing.point(&tracked).ok_or(Error::TooManySteps)?;
            let is_unresolved = self.plan.tolerance().is_none()
                && solver.root_at(y.big()).is_some() != equation.leading().evaluate(&y).is_zero();
            let outcome =
                (!is_unresolved).then(|| solver.reach(y.big(), order + 1, log2_tolerance, budget));
            Ok(outcome
                .flatten()
                .and_then(|outcome| self.in_terms_of_x(outcome, x, y.big(), order)))
        })?;
        match numbers.first() {
            Some(at) if is_blocked && at.is_zero() => Err(Error::StokesLine),
            Some(at) if is_blocked => Err(Error::SingularityOnPath { at: at.to_c64() }),
            _ => Ok(numbers),
        }
    }

    /// Whether the path is blocked, with the place and the evidence or else the Taylor coefficients.
    fn in_terms_of_x(
        &self,
        outcome: Outcome<Big>,
        x: &Exact,
        y: &Big,
        order: usize,
    ) -> Option<(bool, Vec<Big>)> {
        let (bits, point) = (y.bits(), Big::new(x, y.bits()));
        let terms = match outcome {
            Outcome::Reached(terms) => terms,
            Outcome::Limit(value) if order == 0 => vec![value, y.int(0)],
            Outcome::Limit(_) => return Some((true, vec![point])),
            Outcome::Blocked { at, evidence } => {
                let share = at
                    .over(y)?
                    .re()
                    .pow(&y.int(self.spacing.stride as i64).inverse()?)?;
                return Some((true, vec![share * point, evidence.abs()]));
            }
        };
        let is_real = x.is_real()
            && self
                .terms
                .iter()
                .chain(&self.known.singularity)
                .chain(&self.known.exponent)
                .all(Exact::is_real);
        let mut terms = self.spacing.taylor_at(&point, terms)?;
        // Noise never settles. What is still noise at this precision is an exact zero.
        let height = self.terms.iter().chain([x]).map(Exact::height).max()?;
        let size = |n: usize, term: &Big| term.log2_abs() + n as f64 * point.log2_abs();
        let scale = terms
            .iter()
            .enumerate()
            .map(|(n, term)| size(n, term))
            .fold(f64::MIN, f64::max);
        terms.pop();
        let clean = |(n, term): (usize, Big)| match term {
            _ if bits >= 512 + 4 * height && size(n, &term) < scale - 0.75 * bits as f64 => {
                y.int(0)
            }
            _ if is_real => term.re(),
            _ => term,
        };
        Some((false, terms.into_iter().enumerate().map(clean).collect()))
    }

    /// The singular points of the equation, nearest first, without amplitudes. The function need
    /// not be singular at each.
    ///
    /// # Errors
    /// [`Error::Precision`].
    pub fn singularities(&self, digits: Digits) -> Result<Vec<SingularPoint<Number>>, Error> {
        let list = |solver: &Solver<Big>| {
            let pi = Big::pi(solver.origin.centre.bits());
            let turn = (pi.times_i() * pi.int(2))
                .over(&pi.int(self.spacing.stride as i64))?
                .exp()?;
            let mut points = Vec::new();
            for root in &solver.roots {
                let exponent = solver.stepper.exponent(root, solver.log2_blur);
                let first = SingularPoint {
                    position: root.at.clone(),
                    exponent,
                    amplitude: None,
                }
                .spread(self.spacing)?;
                for k in 0..self.spacing.stride as i64 {
                    points.push(SingularPoint {
                        position: &first.position * turn.powi(k)?,
                        ..first.clone()
                    });
                }
            }
            // Rounding must not reorder points of one modulus between two precisions.
            let key = |z: &Big| {
                [
                    z.log2_abs(),
                    (z.to_c64().phase() + 3.0).rem_euclid(std::f64::consts::TAU),
                ]
                .map(|part| (part * 1e9).round() as i64)
            };
            points.sort_by_cached_key(|point| key(&point.position));
            Some(flatten(points))
        };
        self.integrated(digits, |_, solver, _| Ok(list(solver)))
            .map(unflatten)
    }

    /// The first singularity of the function on the positive axis, with its amplitude.
    ///
    /// One approximant can have a spurious one there: a [`Sweep`](crate::Sweep) tells them apart.
    ///
    /// # Errors
    /// [`Error::TooManySteps`] and [`Error::Precision`].
    pub fn singularity(&self, digits: Digits) -> Result<Option<SingularPoint<Number>>, Error> {
        self.singularity_among(|_| true, digits)
    }

    /// The same, among the positions x that `counts` accepts.
    pub(crate) fn singularity_among(
        &self,
        counts: impl Fn(f64) -> bool,
        digits: Digits,
    ) -> Result<Option<SingularPoint<Number>>, Error> {
        let counts = |y: &Big| counts(libm::exp2(y.log2_abs() / self.spacing.stride as f64));
        let find = |solver: &Solver<Big>, budget: &Budget| {
            let points = solver
                .first_singularity(counts, budget)?
                .into_iter()
                .map(|point| point.spread(self.spacing));
            Some(flatten(points.collect::<Option<_>>()?))
        };
        Ok(unflatten(self.integrated(digits, |_, solver, budget| Ok(find(solver, budget)))?).pop())
    }
}
