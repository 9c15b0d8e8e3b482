//! The Laplace integral, by the trapezoidal rule in s = ln u.
//!
//! The rule converges geometrically for an integrand that is analytic in a strip. Its error from
//! each pole in the strip is a known residue, which is added, so that poles near or on the path
//! cost nothing. The nodes near u = 0 are summed in closed form from the Taylor series.

use std::f64::consts::{FRAC_PI_2, LN_2, TAU};

use resum_numeric::{Complex64, ComplexFloat, Field, Poly};
use resum_product::Rational;
use resum_series::Series;
use resum_series::least_log2_radius;

use crate::transform::{Kernel, Transform};

/// log₂ of the share of its radius of convergence within which the Taylor series is used.
const LOG2_TAYLOR_SHARE: f64 = -4.0;
/// The share of the strip on which the rule's step relies.
const STRIP_SHARE: f64 = 0.8;

/// A transform that is ready to be integrated.
#[derive(Clone, Debug)]
pub(crate) struct Laplace<T> {
    pub(crate) transform: Transform<T>,
    /// The logarithm of each pole, and its multiplicity.
    poles: Vec<(T, usize)>,
    /// The logarithm of the start of the cut.
    cut: Option<T>,
    taylor: Vec<T>,
    log2_radius: f64,
    /// 1/Γ(b + 1).
    norm: T,
}

/// The line of nodes s = `start` + k · `step`, in a `strip` of imaginary parts.
struct Grid<T> {
    start: T,
    step: T,
    count: usize,
    strip: (f64, f64),
}

fn add_moments<T: Field>(moments: &mut [T], mut term: T, u: &T) {
    for moment in moments {
        *moment = moment.plus(&term);
        term = term.times(u);
    }
}

impl<T: ComplexFloat> Laplace<T> {
    /// `roots` are those of the denominator, each with its multiplicity.
    pub(crate) fn new(transform: Transform<T>, roots: &[(T, usize)]) -> Option<Self> {
        let Kernel { leroy, .. } = &transform.kernel;
        let one = Poly::new(vec![leroy.int(1)]);
        let plain = Kernel {
            growth: 1,
            leroy: leroy.clone(),
            disc: None,
        };
        let gamma = match leroy.is_zero() {
            true => leroy.int(1),
            false => {
                let constant = Self::unnormalised(
                    Transform {
                        kernel: plain,
                        rational: Rational::new(one.clone(), one)?,
                    },
                    &[],
                )?;
                constant.taylor_at(&leroy.int(1), 0, 1.0)?.pop()?
            }
        };
        Some(Self {
            norm: gamma.inverse()?,
            ..Self::unnormalised(transform, roots)?
        })
    }

    fn unnormalised(transform: Transform<T>, roots: &[(T, usize)]) -> Option<Self> {
        let norm = transform.kernel.leroy.int(1);
        let needed = (norm.precision() as f64 / -LOG2_TAYLOR_SHARE) as usize + 2;
        let taylor = transform.taylor(needed.max(transform.rational.numerator.degree()))?;
        let poles = roots
            .iter()
            .filter_map(|(root, count)| Some((transform.pole(root)?.ln()?, *count)));
        let poles: Vec<(T, usize)> = poles.collect();
        let cut = transform
            .kernel
            .disc
            .as_ref()
            .and_then(|disc| disc.singularity.ln());
        let singular = poles
            .iter()
            .map(|pole| &pole.0)
            .chain(&cut)
            .map(|ln| ln.to_c64().re / LN_2);
        taylor.first()?;
        let from_terms = least_log2_radius(&taylor, 1);
        let log2_radius = singular.chain(from_terms).fold(f64::INFINITY, f64::min);
        Some(Self {
            transform,
            poles,
            cut,
            taylor,
            log2_radius,
            norm,
        })
    }

    /// How many e-folds of u the integral at `y` spans, which its cost follows.
    pub(crate) fn span(&self, y: &T) -> f64 {
        let log2_reach = (self.log2_radius + LOG2_TAYLOR_SHARE - y.log2_abs())
            / self.transform.kernel.growth as f64;
        -log2_reach.min(-2.0) * LN_2
    }

    /// The values of s near the real axis at which y u^σ has the logarithm `ln_t`.
    fn preimages(&self, ln_t: &T, ln_y: &T) -> impl Iterator<Item = (T, f64)> {
        let (ratio, turn) = (ln_t.minus(ln_y), ln_y.two_pi_i());
        let growth = ln_y.int(self.transform.kernel.growth as i64);
        let image = move |k| ratio.plus(&turn.times(&turn.int(k))).over(&growth);
        (-1..=1).filter_map(image).map(|s| {
            let angle = s.to_c64().im;
            let is_on_path = libm::log2(angle.abs()) < -(s.precision() as f64) / 2.0;
            (s, if is_on_path { 0.0 } else { angle })
        })
    }

    /// Whether a singularity lies on the path for `y`.
    pub(crate) fn is_blocked(&self, y: &T) -> bool {
        let singular = self.poles.iter().map(|pole| &pole.0).chain(&self.cut);
        y.ln().is_some_and(|ln_y| {
            singular
                .flat_map(|ln_t| self.preimages(ln_t, &ln_y))
                .any(|(_, angle)| angle == 0.0)
        })
    }

    /// Nodes along the middle of the widest strip about the path that the cut leaves.
    fn grid(&self, y: &T, ln_y: &T, order: usize, side: f64) -> Grid<T> {
        let (mut lower, mut upper) = (-FRAC_PI_2, FRAC_PI_2);
        for (_, angle) in self.cut.iter().flat_map(|cut| self.preimages(cut, ln_y)) {
            if is_above(angle, side) {
                upper = upper.min(angle)
            } else {
                lower = lower.max(angle)
            }
        }
        let (middle, half_width) = (lower.midpoint(upper), (upper - lower) / 2.0);
        let Transform { kernel, rational } = &self.transform;
        let at_infinity = kernel
            .disc
            .as_ref()
            .map_or(0.0, |disc| disc.exponent.to_c64().re.max(0.0));
        // The integrand grows no faster than u^power e^(−u).
        let degree = rational.numerator.degree() as f64 + at_infinity;
        let power = kernel.leroy.to_c64().re + 1.0 + order as f64 + kernel.growth as f64 * degree;
        let (folds, width) = (y.precision() as f64 * LN_2 + 3.0, STRIP_SHARE * half_width);
        let step = TAU * width / (folds - power * libm::log(libm::cos(middle.abs() + width)));
        let end = (0..6).fold(folds, |u, _| {
            (folds + power * libm::log(1.0 + u / power) + power) / libm::cos(middle)
        });
        // The odd offset keeps the nodes off a pole at a round value of u.
        let first = -self.span(y) - 0.371_293 * step;
        Grid {
            start: y.constant(Complex64::new(first, middle)),
            step: y.constant(step.into()),
            count: ((libm::log(end) - first) / step) as usize + 2,
            strip: (lower, upper),
        }
    }

    /// Adds the nodes from the start of the grid outwards.
    fn add_nodes(&self, moments: &mut [T], y: &T, grid: &Grid<T>) -> Option<()> {
        let kernel = &self.transform.kernel;
        let power = kernel.leroy.plus(&y.int(1));
        let (mut u, mut weight) = (
            grid.start.exp()?,
            grid.start.times(&power).exp()?.times(&grid.step),
        );
        let (ratio, weight_ratio) = (grid.step.exp()?, grid.step.times(&power).exp()?);
        for _ in 0..grid.count {
            let value = self
                .transform
                .value(&y.times(&u.powi(kernel.growth as i64)?))?;
            add_moments(moments, value.times(&weight).times(&u.negated().exp()?), &u);
            (u, weight) = (u.times(&ratio), weight.times(&weight_ratio));
        }
        Some(())
    }

    /// Adds all the nodes before the start, as one geometric series for each power of u.
    fn add_tail(&self, moments: &mut [T], y: &T, grid: &Grid<T>) -> Option<()> {
        let kernel = &self.transform.kernel;
        let (u, length) = (grid.start.exp()?, self.taylor.len() * kernel.growth);
        let (t, mut t_power) = (y.times(&u.powi(kernel.growth as i64)?), y.int(1));
        let mut borel = vec![y.int(0); length];
        for (place, term) in borel.iter_mut().step_by(kernel.growth).zip(&self.taylor) {
            *place = term.times(&t_power);
            t_power = t_power.times(&t);
        }
        let integrand = Series::new(borel)
            .ok()?
            .times(&exponential(&u.negated(), length - 1)?);
        let power = kernel.leroy.plus(&y.int(1));
        let ratio = grid.step.exp()?;
        let ratios = std::iter::successors(grid.step.times(&power).exp(), |last| {
            Some(last.times(&ratio))
        });
        let sums = ratios
            .take(length + moments.len())
            .map(|ratio| ratio.minus(&y.int(1)).inverse());
        let sums: Vec<T> = sums.collect::<Option<_>>()?;
        let mut weight = grid.start.times(&power).exp()?.times(&grid.step);
        for (j, moment) in moments.iter_mut().enumerate() {
            let terms = integrand.coefficients().iter().zip(&sums[j..]);
            *moment = moment.plus(
                &terms
                    .fold(y.int(0), |sum, (a, b)| sum.plus(&a.times(b)))
                    .times(&weight),
            );
            weight = weight.times(&u);
        }
        Some(())
    }

    /// Adds the rule's error from a pole at `s`, which lies above or below the path.
    fn add_pole(
        &self,
        moments: &mut [T],
        y: &T,
        grid: &Grid<T>,
        (s, count): (&T, usize),
        above: bool,
    ) -> Option<()> {
        let (kernel, order, turn) = (&self.transform.kernel, 2 * count - 1, y.two_pi_i());
        let centre = s.exp()?;
        let Some(decay) = centre
            .negated()
            .exp()
            .filter(|decay| decay.log2_abs() > -4.0 * y.precision() as f64 - 4096.0)
        else {
            return Some(());
        };
        let near = |rate: &T| Some(exponential(rate, order)?.scaled(&s.times(rate).exp()?));
        let [top, bottom] = self
            .transform
            .parts(&near(&y.int(kernel.growth as i64))?.scaled(y))?;
        let borel = top
            .over(&Series::new(bottom.coefficients()[count..].to_vec()).ok()?)
            .ok()?;
        let u = near(&y.int(1))?;
        let weight = u
            .derivative()
            .ok()?
            .scaled(&y.int(-1))
            .exp_of_integral(decay)
            .times(&near(&kernel.leroy.plus(&y.int(1)))?);
        // With E = exp(2πi (s − start)/step), the factor is E/(E − 1) above and 1/(E − 1) below.
        let sign = y.int(if above { -1 } else { 1 });
        let rate = turn.times(&sign).over(&grid.step)?;
        let phase = exponential(&rate, order)?.scaled(&s.minus(&grid.start).times(&rate).exp()?);
        let factor = phase
            .minus(&Series::constant(y.int(1), order))
            .scaled(&sign);
        let mut integrand = borel.times(&weight).over(&factor).ok()?;
        for moment in moments {
            *moment = moment.plus(&integrand.coefficients()[count - 1].times(&turn));
            integrand = integrand.times(&u);
        }
        Some(())
    }

    /// The series itself, if `y` is so small that it gives `order` derivatives to full precision.
    /// There the integral would lose them to cancellation.
    fn converged_series(&self, y: &T, order: usize) -> Option<Poly<T>> {
        let (kernel, bits, log2_y) = (&self.transform.kernel, y.precision() as f64, y.log2_abs());
        // No singularity of B may lie where e^(−u) still counts.
        (self.log2_radius - log2_y > kernel.growth as f64 * libm::log2(bits)).then_some(())?;
        let terms = kernel.restore(self.taylor.clone());
        let size = |n: usize| terms[n].log2_abs() + n as f64 * log2_y;
        let tail = terms.len().checked_sub(4).filter(|&tail| tail > order)?;
        let [head, rest] =
            [order..tail, tail..terms.len()].map(|part| part.map(size).fold(f64::MIN, f64::max));
        (rest + order as f64 * libm::log2(terms.len() as f64) < head - bits)
            .then(|| Poly::new(terms))
    }

    /// The Taylor coefficients of the sum about `y` ≠ 0, with the path above (`side` 1) or below
    /// (−1) the singularities on it.
    pub(crate) fn taylor_at(&self, y: &T, order: usize, side: f64) -> Option<Vec<T>> {
        if order > 0
            && let Some(series) = self.converged_series(y, order)
        {
            return Some(series.taylor_at(y, order));
        }
        let ln_y = y.ln()?;
        let grid = self.grid(y, &ln_y, order, side);
        let mut moments = vec![y.int(0); order + 1];
        self.add_nodes(&mut moments, y, &grid)?;
        self.add_tail(&mut moments, y, &grid)?;
        for (ln_t, count) in &self.poles {
            for (s, angle) in self.preimages(ln_t, &ln_y) {
                if grid.strip.0 < angle && angle < grid.strip.1 {
                    self.add_pole(&mut moments, y, &grid, (&s, *count), is_above(angle, side))?;
                }
            }
        }
        self.differentiate(moments, y)
    }

    /// With λ = (1 + ε)^(−1/σ), f(y (1 + ε)) = λ^(b+1) Σ (1 − λ)^j μ_j / j!, where μ_j is the
    /// integral with a further u^j.
    fn differentiate(&self, moments: Vec<T>, y: &T) -> Option<Vec<T>> {
        if let [value] = &moments[..] {
            return Some(vec![value.times(&self.norm)]);
        }
        let (kernel, order) = (&self.transform.kernel, moments.len() - 1);
        let stretch = Series::variable(y.clone(), order).scaled(&y.inverse()?);
        let mut stretch = stretch.into_coefficients();
        stretch[0] = y.int(1);
        let lambda = Series::new(stretch)
            .ok()?
            .pow(&y.int(-(kernel.growth as i64)).inverse()?)
            .ok()?;
        let weights = exponential(&y.int(1), order)?.into_coefficients();
        let outer = Series::new(
            moments
                .iter()
                .zip(&weights)
                .map(|(a, b)| a.times(b))
                .collect(),
        )
        .ok()?;
        let sum = outer
            .compose(&Series::constant(y.int(1), order).minus(&lambda))
            .ok()?;
        Some(
            sum.times(&lambda.pow(&kernel.leroy.plus(&y.int(1))).ok()?)
                .scaled(&self.norm)
                .into_coefficients(),
        )
    }
}

/// Whether a singularity at this angle lies above the path.
fn is_above(angle: f64, side: f64) -> bool {
    angle > 0.0 || (angle == 0.0 && side < 0.0)
}

/// The series of exp(`rate` · x).
fn exponential<T: Field>(rate: &T, order: usize) -> Option<Series<T>> {
    let mut terms = vec![rate.int(1)];
    for n in 1..=order {
        terms.push(terms[n - 1].times(rate).over(&rate.int(n as i64))?);
    }
    Series::new(terms).ok()
}
