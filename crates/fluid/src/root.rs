//! The zero of a costly function.

const MOST_STEPS: usize = 60;

/// The zero of `f` between two points, each given with its value, by the Illinois form of regula
/// falsi. `tolerance` is relative. `None` if their signs agree, or where `f` has no value.
pub(crate) fn between(
    f: impl Fn(f64) -> Option<f64>,
    mut old: (f64, f64),
    mut new: (f64, f64),
    tolerance: f64,
) -> Option<f64> {
    if old.1 == 0.0 {
        return Some(old.0);
    }
    (new.1 == 0.0 || (old.1 < 0.0) != (new.1 < 0.0)).then_some(())?;
    for _ in 0..MOST_STEPS {
        if new.1 == 0.0 || (new.0 - old.0).abs() <= tolerance * new.0.abs() {
            break;
        }
        // From the end with the smaller value, so that a zero beside it loses no digits.
        let (near, far) = match new.1.abs() < old.1.abs() {
            true => (new, old),
            false => (old, new),
        };
        let x = near.0 + (far.0 - near.0) * (near.1 / (near.1 - far.1));
        if x == near.0 {
            return Some(x);
        }
        let next = (x, f(x)?);
        if (next.1 < 0.0) == (new.1 < 0.0) {
            old.1 /= 2.0;
        } else {
            old = new;
        }
        new = next;
    }
    Some(new.0)
}
