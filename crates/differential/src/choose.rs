//! Choosing shapes when the user names none.

use resum_numeric::Field;
use resum_series::factorial_growth;

use crate::estimate::median;
use crate::member::Member;
use crate::plan::{Known, Plan};
use crate::wide::Wide;
use crate::{Origin, Shape};

/// Past this many terms, double-double arithmetic no longer tells approximants apart.
pub(crate) const MOST_WIDE_TERMS: usize = 81;
/// A root nearer than this share of the usual distance is a defect.
const DEFECT_DISTANCE: f64 = 0.8;

/// The shapes that take `count` coefficients beside the known facts, and that can obey them.
pub(crate) fn shapes<T: Field>(
    count: usize,
    origin: Origin,
    spread: usize,
    known: &Known<T>,
) -> Vec<Shape> {
    let mut shapes: Vec<Shape> = (1..=2)
        .rev()
        .flat_map(|order| Shape::balanced(count + known.count(), order, origin, spread))
        .collect();
    shapes.retain(|shape| obeys(shape, known));
    shapes
}

/// Whether the shape has room for the known facts.
pub(crate) fn obeys<T: Field>(shape: &Shape, known: &Known<T>) -> bool {
    let top = shape.tops().max().unwrap_or(0);
    let first_row = shape.origin.first_row(shape.order(), shape.inhomogeneous);
    let grows_as = |exponent: &T| {
        // The right side must not outgrow the terms that cancel.
        let subleading = shape.inhomogeneous.is_none()
            || (first_row as f64 - 1.0) < top as f64 + exponent.to_c64().re;
        subleading
            && shape.tops().last() == Some(top)
            && shape.tops().filter(|&own| own == top).count() > 1
    };
    let has_root = known.singularity.is_none() || shape.degrees.last() > Some(&0);
    has_root
        && known.exponent.as_ref().is_none_or(grows_as)
        && shape.terms() > first_row + known.count() - usize::from(first_row > 0)
}

/// The form at the origin that suits the series.
pub(crate) fn origin<T: Field>(terms: &[T]) -> Origin {
    if factorial_growth(terms).is_some() {
        Origin::Irregular
    } else {
        Origin::Regular
    }
}

/// Whether each member has a root well before most others do: in the plane, or on either half of
/// the real axis.
pub(crate) fn defects(members: &[&Member]) -> Vec<u8> {
    let nearest = |member: &Member| {
        member
            .roots
            .iter()
            .map(|root| root.at.norm())
            .fold(f64::INFINITY, f64::min)
    };
    let distances: Vec<[f64; 3]> = members
        .iter()
        .map(|m| [m.clear_distance(1.0), m.clear_distance(-1.0), nearest(m)])
        .collect();
    let usual = [0, 1, 2].map(|i| median(distances.iter().map(|own| own[i])).unwrap_or(0.0));
    let weight = |own: &[f64; 3]| {
        (0..3).fold(0, |weight, i| {
            2 * weight + u8::from(own[i] < DEFECT_DISTANCE * usual[i])
        })
    };
    distances.iter().map(weight).collect()
}

/// The shapes that use all the terms, best first: without defects, and with a prediction near the
/// median one.
pub(crate) fn ranked_shapes(terms: &[Wide], known: &Known<Wide>) -> Vec<Shape> {
    let fit = |shape: Shape| {
        let member = Member::fit(&Plan::new(&shape, known.count()), terms, known)?;
        let prediction = member
            .equation
            .series(terms.len() + 2)?
            .pop()
            .filter(|c| c.is_finite())?;
        Some((shape, member, prediction))
    };
    let fitted: Vec<_> = shapes(terms.len(), origin(terms), 1, known)
        .into_iter()
        .filter_map(fit)
        .collect();
    let usual = median(fitted.iter().map(|fit| fit.2)).unwrap_or(0.0);
    let defects = defects(&fitted.iter().map(|fit| &fit.1).collect::<Vec<_>>());
    let mut scored: Vec<_> = fitted
        .into_iter()
        .zip(defects)
        .map(|((shape, _, prediction), defect)| (defect, (prediction - usual).abs(), shape))
        .collect();
    scored.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    scored.into_iter().map(|(_, _, shape)| shape).collect()
}
