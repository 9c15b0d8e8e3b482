//! The series of x in powers of y = g − g(0), and the way back along the branch through zero.

use resum_numeric::{Exact, Field};
use resum_product::Rational;
use resum_series::Series;

const MOST_STEPS: usize = 500;
/// A step's share of the distance over which x(y) stays nearly straight.
const STRIDE: f64 = 0.25;
/// Steps shrink geometrically towards a turning point; this much of the way counts as none.
const LEAST_STEP: f64 = 1e-13;
/// Each doubles the digits, so these are enough for any precision.
const MOST_NEWTON_STEPS: usize = 24;

/// The series of g(`unit` · x).
fn stretched(terms: &[Exact], unit: &Exact) -> Vec<Exact> {
    let powers = std::iter::successors(Some(Exact::one()), |power| Some(power * unit));
    terms.iter().zip(powers).map(|(a, by)| a * by).collect()
}

/// Reverts in a unit that makes the coefficients whole, which spares it all common divisors.
pub(super) fn inverse(g: &Series<Exact>) -> Option<Vec<Exact>> {
    let scale = g.coefficients().get(1)?.inverse()?;
    let slope = Vec::from_iter(g.coefficients()[1..].iter().map(|a| a * &scale));
    let unit = Exact::common_denominator(&slope);
    let change = Series::new([vec![Exact::zero()], stretched(&slope, &unit)].concat()).ok()?;
    let whole = change.revert().ok()?.scaled(&unit);
    Some(stretched(whole.coefficients(), &scale.over(&unit)?))
}

/// Newton's method, until its steps no longer shrink.
fn corrected<T: Field>(model: &Rational<T>, mut y: T, target: &T, steps: usize) -> Option<T> {
    let mut last = f64::INFINITY;
    for _ in 0..steps {
        let local = model.taylor_at(&y, 1)?.into_coefficients();
        let step = local[0].minus(target).over(&local[1])?;
        if step.log2_abs() >= last {
            break;
        }
        last = step.log2_abs();
        y = y.minus(&step);
    }
    Some(y)
}

/// The y at which the model reaches `u`, followed along the straight line from zero.
fn followed<T: Field>(model: &Rational<T>, u: &T) -> Option<T> {
    let (mut y, mut share) = (u.int(0), 0.0);
    for _ in 0..MOST_STEPS {
        let local = model.taylor_at(&y, 4)?.into_coefficients();
        let slope = local[1].log2_abs();
        let reaches = (2..=4).map(|k| (slope - local[k].log2_abs()) / (k - 1) as f64);
        let reach = reaches.fold(f64::INFINITY, f64::min);
        let step = STRIDE * libm::exp2(reach + slope - u.log2_abs());
        if step.is_nan() || step <= LEAST_STEP * share {
            return None;
        }
        share += step;
        if share >= 1.0 {
            return corrected(model, y, u, MOST_NEWTON_STEPS);
        }
        y = corrected(model, y, &u.times(&u.exact(&Exact::from_f64(share)?)?), 3)?;
    }
    None
}

/// The Taylor series of y about `u`.
pub(super) fn solution<T: Field>(model: &Rational<T>, u: &T, order: usize) -> Option<Series<T>> {
    let y = if u.is_zero() {
        u.clone()
    } else {
        followed(model, u)?
    };
    let mut local = model.taylor_at(&y, order.max(1))?.into_coefficients();
    local[0] = u.int(0);
    let change = Series::new(local).ok()?.revert().ok()?;
    Some(change.plus(&Series::constant(y, order)))
}
