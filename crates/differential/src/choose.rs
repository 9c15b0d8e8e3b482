//! Choosing shapes when the user names none.

use resum_numeric::{Exact, Field};
use resum_series::log2_radius;
use resum_series::{Units, factorial_growth};

use crate::estimate::median;
use crate::member::Member;
use crate::plan::{Known, Plan};
use crate::wide::{MOST_WIDE_TERMS, Wide, wide_facts, widened};
use crate::{Origin, Shape};

/// Where approximants are compared on each side of 0, in apparent radii of convergence.
const PROBES: [f64; 5] = [0.7, 1.5, 4.0, 10.0, 30.0];
/// What a singular point of its own before a probe costs an approximant.
const DEFECT: f64 = 5.0;

/// The balanced shapes of first and second order.
pub(crate) fn shapes<T: Field>(count: usize, origin: Origin, known: &Known<T>) -> Vec<Shape> {
    shapes_to(2, count, origin, 1, known)
}

/// The shapes that take `count` coefficients beside the known facts, and that can obey them.
pub(crate) fn shapes_to<T: Field>(
    highest_order: usize,
    count: usize,
    origin: Origin,
    spread: usize,
    known: &Known<T>,
) -> Vec<Shape> {
    let mut shapes: Vec<Shape> = (1..=highest_order)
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

/// How far each member lies from the others at `y`, on a logarithmic scale. Nothing, if most of
/// them meet a singular point before it.
fn eccentricities(members: &[Member], y: f64) -> Option<Vec<f64>> {
    let values: Vec<Option<f64>> = members.iter().map(|member| member.clear_value(y)).collect();
    let present = || values.iter().flatten().copied();
    let usual = median(present()).filter(|_| 3 * present().count() >= values.len())?;
    // The floor keeps rounding out of the decision.
    let floor = median(present().map(|value| (value - usual).abs()))? + 1e-9 * usual.abs();
    let distance = |value: f64| libm::log1p((value - usual).abs() / floor);
    Some(
        values
            .iter()
            .map(|value| value.map_or(DEFECT, distance))
            .collect(),
    )
}

/// The balanced approximants that use all the terms, and their shapes.
pub(crate) fn balanced(terms: &[Wide], known: &Known<Wide>) -> (Vec<Member>, Vec<Shape>) {
    let fit = |shape: Shape| {
        Some((
            Member::fit(&Plan::new(&shape, known.count()), terms, known)?,
            shape,
        ))
    };
    shapes(terms.len(), origin(terms), known)
        .into_iter()
        .filter_map(fit)
        .unzip()
}

/// Their shapes, with those first whose values are the most typical.
pub(crate) fn ranked_shapes(terms: &[Wide], known: &Known<Wide>) -> Vec<Shape> {
    let (members, shapes) = balanced(terms, known);
    let radius = log2_radius(terms).map_or(1.0, libm::exp2);
    let probes: Vec<_> = PROBES
        .iter()
        .flat_map(|share| [share * radius, -share * radius])
        .filter_map(|y| eccentricities(&members, y))
        .collect();
    let score = |i: usize| (20.0 * probes.iter().map(|probe| probe[i]).sum::<f64>()) as i64;
    let mut ranked: Vec<_> = shapes.into_iter().enumerate().collect();
    ranked.sort_by_key(|(i, _)| score(*i));
    ranked.into_iter().map(|(_, shape)| shape).collect()
}

/// The same for exact coefficients, if they are real and few enough.
///
/// They are first put in units of their own, sign included, so that no rounding depends on the user's.
pub(crate) fn ranked_exactly(terms: &[Exact], known: &Known<Exact>) -> Option<Vec<Shape>> {
    let ratio = terms
        .windows(2)
        .find_map(|pair| pair[0].over(&pair[1]).filter(|ratio| !ratio.is_zero()));
    let unit = ratio.unwrap_or_else(Exact::one);
    (terms.len() <= MOST_WIDE_TERMS && unit.is_real()).then_some(())?;
    let rescale = |(term, n): (&Exact, i64)| (term * unit.powi(n)?).over(terms.first()?);
    let own: Vec<Exact> = terms.iter().zip(0..).map(rescale).collect::<Option<_>>()?;
    let singularity = known.singularity.as_ref().and_then(|at| at.over(&unit));
    let units = Units::of(&own);
    let facts = wide_facts(
        &Known {
            singularity,
            ..known.clone()
        },
        units,
    )?;
    Some(ranked_shapes(&widened(&own, units)?, &facts))
}
