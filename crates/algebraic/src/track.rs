//! Following one root of an equation along a straight leg.

use resum_numeric::{Big, Complex64, ComplexFloat, Field, Polar, Poly};

use crate::curve::Curve;

const MOST_STEPS: usize = 2000;
const HIGHEST_PREDICTOR: f64 = 48.0;
const MOST_NEWTON_STEPS: usize = 40;
/// A step may miss by this share of the distance to the next root.
const LARGEST_MISS: f64 = 0.1;

/// A simple root at one point. Lengths are base-2 logarithms, since roots may be huge.
#[derive(Clone, Debug)]
pub(crate) struct Root<T> {
    pub(crate) value: T,
    pub(crate) slope: T,
    /// About the distance to the next root.
    pub(crate) gap: f64,
    /// What rounding may have moved it by.
    pub(crate) error: f64,
}

impl<T: ComplexFloat> Root<T> {
    /// For a real polynomial: its conjugate is a root too, and nearer than any other.
    pub(crate) fn is_own_conjugate(&self) -> bool {
        self.value.log2_imaginary() < self.gap - 4.0
    }
}

/// From `origin + from` to `origin + to`; offsets keep their digits close to the origin.
pub(crate) struct Leg<'a, T> {
    pub(crate) origin: &'a T,
    pub(crate) from: Complex64,
    pub(crate) to: Complex64,
    /// The offsets of the points where roots meet or are infinite.
    pub(crate) obstacles: &'a [Complex64],
}

/// An equation in one type of float.
#[derive(Debug)]
pub(crate) struct Tracker<T> {
    curve: Curve<T>,
    slopes: Vec<Poly<T>>,
    sizes: Vec<Vec<f64>>,
    start: T,
}

impl<T: ComplexFloat> Tracker<T> {
    pub(crate) fn new(curve: Curve<T>, start: T) -> Self {
        let polynomials = curve.polynomials().iter();
        let sizes = |p: &Poly<T>| p.coefficients().iter().map(T::log2_abs).collect();
        Self {
            slopes: polynomials.clone().map(Poly::derivative).collect(),
            sizes: polynomials.map(sizes).collect(),
            curve,
            start,
        }
    }

    pub(crate) fn curve(&self) -> &Curve<T> {
        &self.curve
    }

    /// The root that has the series, at u = 0.
    pub(crate) fn start(&self) -> Option<Root<T>> {
        self.root_near(&self.start.int(0), &self.start, 0.0)
    }

    /// Newton's method from `guess`, until a correction is within 2^−`bits` of the gap and the root.
    pub(crate) fn root_near(&self, u: &T, guess: &T, bits: f64) -> Option<Root<T>> {
        let in_g = self.curve.at(u);
        let mut value = guess.clone();
        for _ in 0..MOST_NEWTON_STEPS {
            let local = in_g.taylor_at(&value, self.curve.degree());
            let (inverse, steepness) = (local[1].inverse()?, local[1].log2_abs());
            let reach = |k: usize| (steepness - local[k].log2_abs()) / (k - 1) as f64;
            let gap = (2..local.len()).map(reach).fold(f64::INFINITY, f64::min);
            let error = self.largest_term(u, &value) + 3.0 - u.precision() as f64 - steepness;
            let correction = local[0].times(&inverse);
            let size = correction.log2_abs();
            if !(steepness.is_finite() && size < gap - 1.0 && error < gap - 8.0) {
                return None;
            }
            value = value.minus(&correction);
            if size <= (gap.min(value.log2_abs()) - bits.max(8.0)).max(error + 2.0) {
                let by_u = self.slopes.iter().rev();
                let by_u = by_u.fold(u.int(0), |sum, p| sum.times(&value).plus(&p.evaluate(u)));
                let slope = by_u.times(&inverse).negated();
                return Some(Root {
                    value,
                    slope,
                    gap,
                    error,
                });
            }
        }
        None
    }

    fn largest_term(&self, u: &T, g: &T) -> f64 {
        let [u, g] = [u, g].map(|z| z.log2_abs().max(-1e9));
        let terms = self.sizes.iter().enumerate().flat_map(|(i, sizes)| {
            let term = move |(j, size): (usize, &f64)| size + j as f64 * u + i as f64 * g;
            sizes.iter().enumerate().map(term)
        });
        terms.fold(f64::NEG_INFINITY, f64::max)
    }

    /// The root's Taylor polynomial. The closer the next root, the more terms it needs: those of a
    /// divergent series differ by exponentially little near the origin.
    fn predictor(&self, u: &T, root: &Root<T>) -> Option<Poly<T>> {
        let closeness = (root.value.log2_abs() - root.gap).max(0.0);
        let order = (3.0 + closeness / 2.0).min(HIGHEST_PREDICTOR) as usize;
        self.curve.taylor_at(u, &root.value, order).map(Poly::new)
    }

    /// The root at the end of the leg; `None` if this precision cannot keep the roots apart.
    pub(crate) fn follow(&self, mut root: Root<T>, leg: &Leg<T>) -> Option<Root<T>> {
        let (mut here, mut stride) = (leg.from, f64::INFINITY);
        let origin = leg.origin.to_c64();
        let constant = |z| leg.origin.constant(z);
        let mut predictor = None;
        for _ in 0..MOST_STEPS {
            let rest = leg.to - here;
            if rest.magnitude() == 0.0 {
                return Some(root);
            }
            // Within the disc where the root is analytic, no narrow crossing can be jumped.
            let distances = leg.obstacles.iter().map(|z| (z - here).magnitude());
            let free = distances.fold((origin + here).magnitude().max(0.25), f64::min);
            let length = stride.min(0.6 * free).min(rest.magnitude());
            let next = if length == rest.magnitude() {
                leg.to
            } else {
                here + rest * (length / rest.magnitude())
            };
            if next != leg.to && length <= 1e-14 * here.magnitude().max(1e-100) {
                return None;
            }
            let terms = match predictor.take() {
                Some(terms) => terms,
                None => self.predictor(&leg.origin.plus(&constant(here)), &root)?,
            };
            let guess = terms.evaluate(&constant(next - here));
            let found = self.root_near(&leg.origin.plus(&constant(next)), &guess, 0.0);
            let miss = |new: &Root<T>| {
                libm::exp2(new.value.minus(&guess).log2_abs() - new.gap.min(root.gap))
                    / LARGEST_MISS
            };
            match found.map(|new| (miss(&new), new)) {
                Some((miss, new)) if miss <= 1.0 => {
                    let power = 1.0 / (terms.degree() + 1) as f64;
                    stride = length * libm::pow(0.3 / miss, power).min(3.0);
                    (here, root) = (next, new);
                }
                _ => (stride, predictor) = (length / 2.0, Some(terms)),
            }
        }
        None
    }
}

/// An equation in doubles, and in as many bits as it was fitted with for where those fail.
#[derive(Debug)]
pub(crate) struct Trackers {
    pub(crate) quick: Tracker<Complex64>,
    pub(crate) precise: Tracker<Big>,
}

impl Trackers {
    pub(crate) fn new(curve: Curve<Big>, start: Big) -> Self {
        Self {
            quick: Tracker::new(curve.map(Big::to_c64), start.to_c64()),
            precise: Tracker::new(curve, start),
        }
    }
}
