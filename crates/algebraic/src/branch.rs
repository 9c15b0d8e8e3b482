//! The root of a fitted equation that has the series: its values, to any number of digits.

use std::sync::{Arc, OnceLock};

use resum_method::doubles::{exact, held};
use resum_method::{Failure, FailureKind};
use resum_numeric::{
    Big, Complex64, ComplexFloat, Digits, Exact, Field, Ladder, Number, Polar, Poly, Tracked,
    certify, roots,
};

use crate::curve::Curve;
use crate::pattern::Pattern;
use crate::problem::Problem;
use crate::sheet::{Rivals, Sheet, Target};
use crate::track::{Root, Tracker, Trackers};

/// A fit that needs more is refused.
const MOST_BITS: usize = 4096;

pub(crate) fn lost() -> Failure {
    let message = "the root of the algebraic equation cannot be followed to this point";
    Failure::new(FailureKind::NoConvergence, message)
}

pub(crate) fn floats(curve: &Curve<Tracked>) -> Curve<Big> {
    curve.map(|c| c.big().clone())
}

/// The distinct roots.
pub(crate) fn distinct_roots(poly: &Poly<Tracked>) -> Option<Vec<Big>> {
    let parts = poly.square_free()?;
    let of_parts: Option<Vec<_>> = parts.iter().map(|(part, _)| roots(&part.big())).collect();
    Some(of_parts?.concat())
}

pub(crate) fn nearest(points: Vec<Big>, to: &Big) -> Option<Big> {
    let distance = |z: &Big| z.minus(to).log2_abs();
    (points.into_iter()).min_by(|a, b| distance(a).total_cmp(&distance(b)))
}

#[derive(Debug)]
pub(crate) struct Branch {
    pub(crate) problem: Problem,
    pub(crate) pattern: Pattern,
    pub(crate) rivals: Arc<Rivals>,
    pub(crate) sheet: Sheet,
    /// The precision of the sheet.
    pub(crate) bits: usize,
    /// The local power at each critical point of the sheet, once it is known.
    pub(crate) powers: Vec<OnceLock<Option<Exact>>>,
    critical: Poly<Tracked>,
    curves: Ladder<Curve<Tracked>>,
}

impl Branch {
    pub(crate) fn new(
        problem: Problem,
        pattern: Pattern,
        rivals: Arc<Rivals>,
    ) -> Result<Self, Failure> {
        let mut bits = 192 + 64 * (pattern.0.len() / 10);
        while bits <= MOST_BITS {
            let curve = problem.solve(&pattern, bits).ok_or_else(no_equation)?;
            let critical = curve.critical();
            if critical.is_zero() {
                return Err(no_equation());
            }
            let is_sound = curve.coefficients().all(|c| c.big().is_finite())
                && critical.loss() < bits as i64 - 128;
            if let Some(points) = is_sound.then(|| distinct_roots(&critical)).flatten() {
                let trackers = Trackers::new(floats(&curve), Big::new(&problem.terms[0], bits));
                // The root is simple at the origin, whatever the others do there.
                let points: Vec<_> = points.into_iter().filter(|z| !z.is_zero()).collect();
                return Ok(Self {
                    powers: vec![OnceLock::new(); points.len()],
                    sheet: Sheet::new(trackers, points, problem.is_real()),
                    problem,
                    pattern,
                    rivals,
                    bits,
                    critical,
                    curves: Ladder::default(),
                });
            }
            bits *= 2;
        }
        let message = format!("{MOST_BITS} bits do not resolve the equation's branch points");
        Err(Failure::new(FailureKind::Precision, message))
    }

    /// Certifies numbers that are computed from the equation.
    pub(crate) fn certify(
        &self,
        digits: Digits,
        compute: impl Fn(&Curve<Tracked>, usize) -> Result<Option<Vec<Big>>, Failure>,
    ) -> Result<Vec<Number>, Failure> {
        let at = |bits| {
            let curve = self.curves.at(bits, |_| {
                let curve = self.problem.solve(&self.pattern, bits)?;
                let is_sound = curve.coefficients().all(|c| c.big().is_finite());
                is_sound.then_some(curve)
            });
            curve.map_or(Ok(None), |curve| compute(&curve, bits))
        };
        certify(digits, 4 * self.pattern.0.len(), at)
    }

    /// The root at `u + offset`, found in doubles where they suffice.
    pub(crate) fn root(
        &self,
        u: &Big,
        offset: Complex64,
        from_below: bool,
    ) -> Result<Root<Big>, Failure> {
        let point = u.to_c64();
        if !(point.magnitude() < 1e150 && (point.magnitude() > 1e-150 || u.is_zero())) {
            let tiny = (point.magnitude() < 1.0).then(|| self.sheet.trackers.precise.start());
            return tiny.flatten().ok_or_else(Failure::out_of_range);
        }
        let in_doubles = || {
            let target = Target {
                point: &point,
                offset,
                from_below,
            };
            (offset.magnitude() == 0.0 && u.is_real() == (point.im == 0.0)).then_some(())?;
            let guess = u.constant(
                self.sheet
                    .quick(&self.sheet.trackers.quick, &self.rivals, &target)?
                    .value,
            );
            (self.sheet.trackers.precise).root_near(u, &guess, self.bits as f64)
        };
        let target = Target {
            point: u,
            offset,
            from_below,
        };
        in_doubles()
            .or_else(|| self.sheet.precise(&self.rivals, &target))
            .ok_or_else(lost)
    }

    /// The root of `tracker` at the end of this branch's path to `x`, if it is real.
    pub(crate) fn real_root(
        &self,
        tracker: &Tracker<Complex64>,
        x: f64,
    ) -> Option<Root<Complex64>> {
        self.problem.is_real().then_some(())?;
        let target = Target {
            point: &Complex64::from(held(&self.problem.point(&exact(x).ok()?)?)?),
            offset: Complex64::ZERO,
            from_below: self.is_from_below(x.into()),
        };
        let root = self.sheet.quick(tracker, &self.rivals, &target)?;
        (root.value.im == 0.0).then_some(root)
    }

    /// Whether the side x + i0 is the lower one in u.
    fn is_from_below(&self, x: Complex64) -> bool {
        x.im == 0.0 && x.re < 0.0 && self.problem.spacing.stride.is_multiple_of(2)
    }

    /// The Taylor coefficients of f about `x`, from those of g about u.
    pub(crate) fn in_units<T: Field>(&self, x: &T, of_g: Vec<T>) -> Option<Vec<T>> {
        let rate = x.exact(&self.problem.unit_of_u)?.inverse()?;
        let mut factor = x.exact(&self.problem.unit_of_g)?;
        let scaled = of_g.iter().map(|term| {
            let term = term.times(&factor);
            factor = factor.times(&rate);
            term
        });
        self.problem.spacing.taylor_at(x, scaled.collect())
    }

    pub(crate) fn taylor_at(
        &self,
        x: &Exact,
        order: usize,
        digits: Digits,
    ) -> Result<Vec<Number>, Failure> {
        let u = self.problem.point(x).ok_or_else(Failure::out_of_range)?;
        if x.is_zero() || self.sheet.trackers.precise.curve().degree() == 1 {
            return self.rational_taylor_at(x, &u, order, digits);
        }
        let point = Tracked::new(&u, self.bits);
        let is_critical = self.critical.evaluate(&point).is_zero();
        // A critical point is approached along the ray, closely enough to tell the roots apart.
        let offset = point.to_c64() * if is_critical { -1e-18 } else { 0.0 };
        let near = self.root(point.big(), offset, self.is_from_below(x.to_c64()))?;
        let drift = near.slope.times(&near.slope.constant(offset)).log2_abs();
        self.certify(digits, |curve, bits| {
            let (u, floats) = (Tracked::new(&u, bits), floats(curve));
            let (in_g, guess) = (curve.at(&u), near.value.with_bits(bits));
            let g = if is_critical {
                let Some(all) = distinct_roots(&in_g) else {
                    return Ok(None);
                };
                let is_limit = |g: &Big| {
                    let bounded = drift < guess.log2_abs().max(0.0) - 5.0;
                    bounded && g.minus(&guess).log2_abs() < drift.max(-100.0) + 4.0
                };
                let g = nearest(all, &guess).filter(is_limit).ok_or_else(pole)?;
                if order > 0 && near.gap < drift + 8.0 {
                    let message = "two roots of the equation meet here, so it gives no derivative";
                    return Err(Failure::new(FailureKind::BranchPoint, message));
                }
                Some(g)
            } else if in_g.lowest_power() > 0 && guess.log2_abs() < near.gap - 8.0 {
                Some(guess.int(0))
            } else {
                let tracker = Tracker::new(floats.clone(), guess.clone());
                let root = tracker.root_near(u.big(), &guess, bits as f64);
                root.map(|root| root.value)
            };
            let of_g = g.and_then(|g| match order {
                0 => Some(vec![g]),
                _ => floats.taylor_at(u.big(), &g, order),
            });
            Ok(of_g.and_then(|of_g| self.in_units(&Big::new(x, bits), of_g)))
        })
    }

    /// Where the root is rational in the coefficients, so that its zeros are known exactly.
    fn rational_taylor_at(
        &self,
        x: &Exact,
        u: &Exact,
        order: usize,
        digits: Digits,
    ) -> Result<Vec<Number>, Failure> {
        self.certify(digits, |curve, bits| {
            let u = Tracked::new(u, bits);
            let g = match curve.polynomials() {
                [top, bottom] => top.evaluate(&u).negated().over(&bottom.evaluate(&u)),
                _ => Some(Tracked::new(&self.problem.terms[0], bits)),
            };
            let of_g = g.and_then(|g| curve.taylor_at(&u, &g, order));
            let of_f = self.in_units(&Tracked::new(x, bits), of_g.ok_or_else(pole)?);
            Ok(of_f.map(|terms| terms.iter().map(|a| a.big().clone()).collect()))
        })
    }
}

fn pole() -> Failure {
    Failure::new(
        FailureKind::Pole,
        "the algebraic approximant is infinite at this point",
    )
}

pub(crate) fn no_equation() -> Failure {
    let message = "no algebraic equation of this degree has a simple root with this series; try another order";
    Failure::new(FailureKind::DoesNotExist, message)
}
