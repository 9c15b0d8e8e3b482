//! Recognising factorial divergence.

use resum_numeric::Field;

/// The power σ with which the coefficients grow like (n!)^σ, if the last few agree on one.
pub fn factorial_growth<T: Field>(terms: &[T]) -> Option<f64> {
    let size = |n: usize| terms[n].log2_abs();
    let power = |n: usize| {
        (size(n) - 2.0 * size(n - 1) + size(n - 2)) / libm::log2(n as f64 / (n - 1) as f64)
    };
    let last = terms.len().checked_sub(1).filter(|&last| last >= 5)?;
    let agrees = |n: usize| power(n) > 0.55 && (0.6..1.6).contains(&(power(n) / power(last)));
    (last - 2..=last).all(agrees).then(|| power(last))
}

/// The root test between the first and the last term that is not zero: log₂ of the radius of
/// convergence, or `None` without two such terms.
pub fn log2_radius<T: Field>(terms: &[T]) -> Option<f64> {
    let present = terms.iter().enumerate().filter(|(_, a)| !a.is_zero());
    root_test(present.map(|(n, a)| (n, a.log2_abs())))
}

/// The least log₂ of a radius that the constant term gives with any term from x^`from` on.
pub fn least_log2_radius<T: Field>(terms: &[T], from: usize) -> Option<f64> {
    let sizes = terms.iter().map(T::log2_abs).enumerate();
    let constant = sizes.clone().next()?;
    let radii = sizes
        .skip(from.max(1))
        .filter_map(|term| root_test([constant, term].into_iter()));
    radii.reduce(f64::min)
}

/// log₂ of the radius, from the first and last of some terms given as (n, log₂|aₙ|).
pub fn root_test(mut sizes: impl DoubleEndedIterator<Item = (usize, f64)>) -> Option<f64> {
    let ((m, first), (n, last)) = (sizes.next()?, sizes.next_back()?);
    Some((first - last) / (n - m) as f64)
}
