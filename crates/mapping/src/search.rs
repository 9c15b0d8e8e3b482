//! The choice of α and ν: those small fractions with which the sum changes least between orders.

use resum_numeric::{Big, Complex64, Exact, Field, Polar};
use resum_series::factorial_growth;

use crate::expansion::Exponents;
use crate::quick::QuickSum;
use crate::scale::Solvable;

const ALPHAS: [(i64, i64); 6] = [(2, 1), (3, 2), (5, 2), (3, 1), (4, 1), (5, 1)];
const LARGEST_NU: i64 = 2;
/// Where the orders are compared, in the natural unit of x: far outside the reach of the series.
const PROBE: f64 = 100.0;
const ORDERS_COMPARED: usize = 3;
/// The highest order of the scan of the whole grid, which doubles can still resolve.
const SCAN_ORDER: usize = 12;
/// How many candidates are then judged again, and up to what order.
const FINALISTS: usize = 6;
const FINAL_ORDER: usize = 24;
const FINAL_BITS: usize = 192;
/// The relative drift of the amplitude above which a ν is not the exponent at infinity.
const LARGEST_DRIFT: f64 = 0.01;
/// The exponents 1/20 away must drift this many times more.
const LEAST_CONTRAST: f64 = 5.0;
const NEIGHBOURS_PER_UNIT: i64 = 20;

/// Fractions down to quarters, and the proper ones that make αν a multiple of 1/2, simplest first.
fn nus(alpha: &Exact) -> Vec<Exact> {
    let mut all = Vec::new();
    for bottom in 1..=10 {
        let tops = -LARGEST_NU * bottom..=LARGEST_NU * bottom;
        for nu in tops.filter_map(|top| Exact::ratio(top, bottom)) {
            let is_simple = bottom <= 4
                || (nu.to_f64().abs() < 1.0 && (alpha * &nu * Exact::from(2)).is_integer());
            if is_simple && !all.contains(&nu) {
                all.push(nu);
            }
        }
    }
    all
}

fn grid(alpha: Option<&Exact>, nu: Option<&Exact>) -> Vec<Exponents> {
    let alphas = match alpha {
        Some(alpha) => vec![alpha.clone()],
        None => Vec::from_iter(ALPHAS.iter().filter_map(|&(p, q)| Exact::ratio(p, q))),
    };
    let with_nus = |alpha: Exact| {
        let nus = nu.map_or_else(|| nus(&alpha), |nu| vec![nu.clone()]);
        nus.into_iter().map(move |nu| Exponents {
            alpha: alpha.clone(),
            nu,
        })
    };
    alphas.into_iter().flat_map(with_nus).collect()
}

/// Whether α is about σ or more, for terms that grow like (n!)^σ. Below that ρ shrinks too fast for
/// the sum to reach further with the order, and it comes to rest short of the true value.
fn keeps_up(terms: &[Big], exponents: &Exponents) -> bool {
    factorial_growth(terms).is_none_or(|sigma| exponents.alpha.to_f64() > sigma - 0.3)
}

/// How far the sums of the orders just below are from that of all the terms; `None` past `bound`.
/// With real terms, the imaginary part that a complex ρ leaves counts as a change too.
fn change<T: Solvable>(
    terms: &[T],
    exponents: &Exponents,
    is_real: bool,
    bound: f64,
) -> Option<f64> {
    let polynomials = exponents.polynomials(terms)?;
    let value = |count: usize| {
        let (value, _) = QuickSum::of(&polynomials[..count], exponents)?.value(PROBE.into())?;
        Some(if is_real && value.im < 0.0 {
            value.conj()
        } else {
            value
        })
    };
    let last: Complex64 = value(terms.len())?;
    let mut lower_counts = (2..terms.len()).rev().take(ORDERS_COMPARED);
    lower_counts.try_fold(0.0, |total, count| {
        let step = value(count).map_or(1.0, |lower| (lower.divided(last) - 1.0).magnitude());
        Some(total + step).filter(|total| *total < bound)
    })
}

/// The best few of the candidates, best first.
fn best<T: Solvable>(terms: &[T], candidates: Vec<Exponents>, is_real: bool) -> Vec<Exponents> {
    let mut leaders: Vec<(f64, Exponents)> = Vec::new();
    for candidate in candidates {
        let bound = leaders
            .get(FINALISTS - 1)
            .map_or(f64::INFINITY, |last| last.0);
        if let Some(change) = change(terms, &candidate, is_real, bound) {
            let place = leaders.partition_point(|leader| leader.0 <= change);
            leaders.insert(place, (change, candidate));
            leaders.truncate(FINALISTS);
        }
    }
    leaders.into_iter().map(|leader| leader.1).collect()
}

/// The exponents to try for `terms`, best first. The terms are in units in which they start at 1.
pub(crate) fn ranked(terms: &[Big], alpha: Option<&Exact>, nu: Option<&Exact>) -> Vec<Exponents> {
    let mut candidates = grid(alpha, nu);
    // At rest a wrong ν would look best. With ν known, the true α is still the most accurate.
    if nu.is_none()
        && candidates
            .iter()
            .any(|exponents| keeps_up(terms, exponents))
    {
        candidates.retain(|exponents| keeps_up(terms, exponents));
    }
    if candidates.len() == 1 {
        return candidates;
    }
    let is_real = terms.iter().all(Big::is_real);
    let rough: Vec<_> = terms.iter().take(SCAN_ORDER + 1).map(Big::to_c64).collect();
    let finalists = best(&rough, candidates, is_real);
    if rough.len() == terms.len() {
        return finalists;
    }
    let fine: Vec<_> = terms
        .iter()
        .take(FINAL_ORDER + 1)
        .map(|a| a.with_bits(FINAL_BITS))
        .collect();
    best(&fine, finalists, is_real)
}

/// The largest relative change of the amplitude over the last third of the orders.
fn drift(terms: &[Big], exponents: &Exponents) -> Option<f64> {
    let polynomials = exponents.polynomials(terms)?;
    let is_real = terms.iter().all(Big::is_real);
    let amplitude = |sixths: usize| {
        let amplitude =
            QuickSum::of(&polynomials[..sixths * terms.len() / 6], exponents)?.amplitude();
        Some(if is_real {
            amplitude.re.into()
        } else {
            amplitude
        })
    };
    let last: Complex64 = amplitude(6)?;
    let change = |sixths| Some((amplitude(sixths)?.divided(last) - 1.0).magnitude());
    Some(change(4)?.max(change(5)?))
}

/// Whether ν is the exponent at infinity. A wrong one can serve well at finite x, but its amplitude
/// drifts with the order; so this one must stay put, and its neighbours clearly not.
pub(crate) fn amplitude_settles(terms: &[Big], exponents: &Exponents) -> Option<bool> {
    let own = drift(terms, exponents)?;
    let drifts_more = |side: i64| {
        let nu = &exponents.nu + Exact::ratio(side, NEIGHBOURS_PER_UNIT)?;
        let neighbour = Exponents {
            nu,
            ..exponents.clone()
        };
        Some(drift(terms, &neighbour)? > LEAST_CONTRAST * own)
    };
    Some(keeps_up(terms, exponents) && own <= LARGEST_DRIFT && drifts_more(-1)? && drifts_more(1)?)
}
