//! The coefficients that need no sampling, each with its derivatives in temperature and its error.

mod legendre;
mod radial;

use std::f64::consts::PI;

use resum_numeric::integrate;

use crate::bond::{Bond, ball, prefactor};
use crate::lookup::Lookup;
use crate::pieces::Jet;
use legendre::Grid;
use radial::{Radial, overlap, second};

const TOLERANCES: [f64; 2] = [1e-8, 1e-10];
const FINENESS: [f64; 6] = [1.0, 1.5, 2.25, 3.3, 5.0, 7.5];
/// The angular grid is refined until the complete graph of B_4 changes by less than this.
const SETTLED: f64 = 2e-7;
/// The most Legendre coefficients that a grid may hold, which bounds its time and memory.
const LARGEST_GRID: usize = 1_500_000;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Integral {
    pub(crate) value: Jet,
    pub(crate) error: Jet,
}

/// How much work to do.
#[derive(Clone, Copy)]
pub(crate) enum Effort<'a> {
    /// One grid, and no estimate of the error.
    Single,
    /// Finer grids, for as long as it helps and the function allows it.
    Refine(&'a dyn Fn() -> bool),
}

/// B_2, B_3, … as far as quadrature goes, and at most to `order`. B_5 lacks its complete graph.
pub(crate) fn coefficients(
    bond: &Bond,
    dimension: u32,
    order: usize,
    effort: Effort,
) -> Vec<Integral> {
    let mut found = match dimension {
        3 if order > 2 => in_space(bond, order, effort),
        _ => vec![settled(
            &TOLERANCES.map(|tolerance| second(bond, dimension, tolerance)),
            0.0,
        )],
    };
    if dimension != 3 && order > 2 && bond.potential.is_hard_sphere() {
        found.extend(third_of_hard_spheres(dimension).map(|value| settled(&[value.into()], 0.0)));
    }
    for (n, integral) in (2..).zip(&mut found) {
        integral.value *= bond.unit(n, dimension);
        integral.error *= bond.unit(n, dimension);
    }
    found
}

/// The last of ever finer values. Its error is the last change, which may be small by accident:
/// `memory` is the part of the change before it that counts too.
fn settled(values: &[Jet], memory: f64) -> Integral {
    let value = values[values.len() - 1];
    let error = |part: fn(&Jet) -> f64| {
        let changes = values
            .windows(2)
            .rev()
            .map(|pair| (part(&pair[1]) - part(&pair[0])).abs());
        let recent = changes
            .zip([1.0, memory])
            .map(|(change, weight)| change * weight);
        recent.fold(1e-13 * part(&value).abs(), f64::max)
    };
    let error = Jet::new(error(|x| x.re), error(|x| x.v1), error(|x| x.v2));
    Integral { value, error }
}

/// From the volume that two balls share.
fn third_of_hard_spheres(dimension: u32) -> Option<f64> {
    let cap = |angle| {
        integrate(
            |x| Some(libm::sin(x).powi(dimension as i32)),
            0.0,
            angle,
            1e-14,
        )
        .ok()
    };
    Some(ball(dimension).powi(2) * cap(PI / 3.0)? / cap(PI)?)
}

fn in_space(bond: &Bond, order: usize, effort: Effort) -> Vec<Integral> {
    let order = order.min(5);
    let (tolerances, fineness) = match effort {
        Effort::Single => (&TOLERANCES[..1], &FINENESS[1..2]),
        Effort::Refine(_) => (&TOLERANCES[..], &FINENESS[..]),
    };
    let (mut radial, mut angular) = (vec![Vec::new(); order - 1], vec![Vec::new(); order - 1]);
    // Jumps make the grids converge slowly and unevenly.
    let memory = if bond.edges.is_empty() { 0.02 } else { 0.25 };
    let mut joined = None;
    for &tolerance in tolerances {
        let f = Radial::of_bond(bond, tolerance);
        let c = f.convolved(&f, tolerance);
        radial[0].push(second(bond, 3, 1e-2 * tolerance) * prefactor(2).recip());
        radial[1].push(overlap(&[&f, &c]));
        if order >= 4 {
            radial[2].push(overlap(&[&c, &c]) * 3.0 + overlap(&[&f, &c, &c]) * 6.0);
        }
        if order >= 5 {
            radial[3].push(chains_of_five(&f, &c, 100.0 * tolerance));
        }
        joined = Some(c);
    }
    if let Some(c) = joined.filter(|_| order >= 4) {
        let lookup = Lookup::of_jets(bond);
        for (level, &fineness) in fineness.iter().enumerate() {
            let grid = Grid::new(&lookup, fineness);
            if level > 1 && grid.size() > LARGEST_GRID {
                break;
            }
            let single = grid.bond();
            let chain = grid.chain(&single);
            let complete = grid.closed(&single, &chain);
            angular[2].push(complete);
            if order >= 5 {
                // The complete graph of four with a bond drawn out or bridged, and that of five less a bond.
                let rest = |r, f: Jet, s: Jet| s * (c.at(r) * (f + 1.0) * 30.0 + f * s * 10.0);
                let wheel = grid.closed(&chain, &chain);
                angular[3].push(grid.closed_by(&chain, rest) + wheel * 15.0);
            }
            let change = settled(&angular[2], memory).error.re;
            let is_settled = change < SETTLED * complete.re.abs();
            if level > 0 && (is_settled || matches!(effort, Effort::Refine(may) if !may())) {
                break;
            }
        }
    }
    let total = |(n, (radial, angular)): (usize, (Vec<Jet>, Vec<Jet>))| {
        let parts = [radial, angular]
            .into_iter()
            .filter(|part| !part.is_empty());
        let (values, errors): (Vec<Jet>, Vec<Jet>) = parts
            .map(|part| settled(&part, memory))
            .map(|part| (part.value, part.error))
            .unzip();
        // No refinement shows what lies beyond the last shell.
        let beyond = if n > 3 {
            2e-8 * values[0].re.abs()
        } else {
            0.0
        };
        Integral {
            value: values.into_iter().sum::<Jet>() * prefactor(n),
            error: (errors.into_iter().sum::<Jet>() + beyond) * -prefactor(n),
        }
    };
    (2..)
        .zip(radial.into_iter().zip(angular))
        .map(total)
        .collect()
}

/// The five graphs of B_5 that need no angles, each as often as it can be labelled. `c` is f∗f.
fn chains_of_five(f: &Radial, c: &Radial, tolerance: f64) -> Jet {
    let triangle = f.times(c);
    let (three, bridged) = (c.convolved(f, tolerance), triangle.convolved(f, tolerance));
    overlap(&[c, &three]) * 12.0
        + (overlap(&[&triangle, &three]) + overlap(&[&triangle, &bridged])) * 60.0
        + (overlap(&[c, c, c]) + overlap(&[f, c, c, c])) * 10.0
}
