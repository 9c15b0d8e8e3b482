//! The roots of the leading polynomial, with their multiplicities.

use resum_numeric::{Complex64, Field, Poly};

/// A zero of the leading polynomial.
#[derive(Clone, Debug)]
pub(crate) struct Root<T> {
    pub(crate) at: T,
    pub(crate) multiplicity: usize,
}

/// Joins the roots into which a relative error of 2^`log2_error` has split a multiple one.
pub(crate) fn merge<T: Field>(mut points: Vec<T>, log2_error: f64) -> Option<Vec<Root<T>>> {
    let mut roots = Vec::new();
    while let Some(first) = points.pop() {
        let distance = |other: &T| {
            other
                .minus(&first)
                .over(&first)
                .map_or(f64::INFINITY, |d| d.to_c64().norm_sqr())
        };
        let within = |count: usize| {
            let limit = libm::exp2(2.0 * (4.0 + log2_error / (count + 1) as f64));
            move |other: &T| distance(other) < limit
        };
        let is_cluster =
            |&count: &usize| points.iter().filter(|other| within(count)(other)).count() == count;
        let extra = (1..=3).rev().find(is_cluster);
        let cluster: Vec<T> = extra.map_or_else(Vec::new, |count| {
            points
                .extract_if(.., |other| within(count)(other))
                .collect()
        });
        let multiplicity = cluster.len() + 1;
        let sum = cluster
            .iter()
            .fold(first.clone(), |sum, other| sum.plus(other));
        roots.push(Root {
            at: sum.over(&first.int(multiplicity as i64))?,
            multiplicity,
        });
    }
    Some(roots)
}

/// The roots of a real polynomial in doubles, with the real ones exactly real.
pub(crate) fn roots_of_doubles(poly: &Poly<f64>) -> Option<Vec<Root<Complex64>>> {
    let mut roots = merge(
        resum_numeric::roots_c64(poly.map(f64::to_c64).coefficients())?,
        -50.0,
    )?;
    for root in roots.iter_mut().filter(|root| root.multiplicity > 1) {
        // A multiple root is a simple one of a derivative, where Newton's method sharpens it.
        let count = root.multiplicity;
        let local = poly.map(f64::to_c64).taylor_at(&root.at, count);
        root.at -= local[count - 1].over(&(local[count] * count as f64))?;
    }
    for i in 0..roots.len() {
        let mirror = roots[i].at.conj();
        let own = (roots[i].at - mirror).norm_sqr();
        if roots
            .iter()
            .all(|other| (other.at - mirror).norm_sqr() >= own)
        {
            roots[i].at.im = 0.0;
        }
    }
    Some(roots)
}
