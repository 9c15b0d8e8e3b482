//! Radial wells: series from the hypervirial theorems, and sums on a Laguerre mesh.

use nalgebra::{DMatrix, DVector};
use resum_numeric::{Big, Field};
use resum_series::Series;

use crate::ORDER;
use crate::model::{Dice, Model, big, quotient};
use crate::perturbation::{diagonal, eigenstate};

const MESH: usize = 70;

/// The unperturbed potential, in powers of a variable s.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Core {
    /// r²/2, with s = r².
    Harmonic,
    /// −1/r, with s = r.
    Coulomb,
}

/// `size` · x^`order` · s^`power`, in the potential.
struct Term {
    size: Big,
    order: usize,
    power: usize,
}

fn term(size: f64, order: usize, power: usize) -> Term {
    Term {
        size: big(size),
        order,
        power,
    }
}

/// The angular momentum need not be whole: it also stands for the dimension.
#[derive(Clone, Copy, Debug)]
struct State {
    core: Core,
    nodes: usize,
    l: f64,
}

impl State {
    fn new(dice: &mut Dice, core: Core, most_nodes: usize) -> Self {
        let lowest = if core == Core::Harmonic { -1.0 } else { -0.25 };
        let (nodes, l) = (dice.whole(0, most_nodes), dice.between(lowest, 1.5));
        Self { core, nodes, l }
    }

    /// The energy in the harmonic well, or the principal quantum number.
    fn principal(self, nodes: usize) -> f64 {
        match self.core {
            Core::Harmonic => 2.0 * nodes as f64 + self.l + 1.5,
            Core::Coulomb => nodes as f64 + self.l + 1.0,
        }
    }

    /// The series of the energy and of ⟨s⟩.
    fn expand(self, terms: &[Term]) -> Option<[Series<Big>; 2]> {
        let harmonic = self.core == Core::Harmonic;
        let n = self.principal(self.nodes);
        let stride = if harmonic { 2.0 } else { 1.0 };
        let reach = terms
            .iter()
            .map(|term| term.power.div_ceil(term.order))
            .max()?;
        let mut energy = vec![if harmonic {
            big(n)
        } else {
            big(-2.0 * n * n).inverse()?
        }];
        // `moments[k][j + 1]` is the part of ⟨s^j⟩ of order k.
        let mut moments: Vec<Vec<Big>> = Vec::new();
        for k in 0..=ORDER {
            let active = || terms.iter().filter(|term| term.order <= k);
            if k > 0 {
                let slope = active().fold(big(0.0), |sum, term| {
                    sum + big(term.order as f64)
                        * &term.size
                        * &moments[k - term.order][term.power + 1]
                });
                energy.push(slope.over(&big(k as f64))?);
            }
            let mut row = vec![big(0.0), big(f64::from(k == 0))];
            for j in 0..=reach * (ORDER - k) + 1 {
                let p = stride * j as f64;
                let known =
                    (1..=k).fold(big(0.0), |sum, i| sum + &energy[i] * &moments[k - i][j + 1]);
                let known = active().fold(known * big(2.0 * p + 2.0), |sum, term| {
                    let weight = big(2.0 * p + 2.0 + stride * term.power as f64);
                    sum - weight * &term.size * &moments[k - term.order][j + term.power + 1]
                });
                let own = &energy[0] * big(2.0 * p + 2.0);
                let barrier = big(p * ((p * p - 1.0) / 4.0 - self.l * (self.l + 1.0)));
                if harmonic {
                    row.push((known + own * &row[j + 1] + barrier * &row[j]).over(&big(p + 2.0))?);
                } else if j == 0 {
                    row[0] = (known + own * &row[1]).negated();
                } else {
                    let lower = big(2.0 * p + 1.0) * &row[j] + barrier * &row[j - 1];
                    row.push((known + lower).over(&own.negated())?);
                }
            }
            moments.push(row);
        }
        let size = moments.iter().map(|row| row[2].clone()).collect();
        Some([Series::new(energy).ok()?, Series::new(size).ok()?])
    }

    /// The energy and ⟨s⟩ at x, with `rest`(x, s) added to the core. The mesh is that of a core
    /// whose states are narrower by the factor `squeeze`(x).
    fn solver(
        self,
        rest: impl Fn(f64, f64) -> f64,
        squeeze: impl Fn(f64) -> f64,
    ) -> impl Fn(f64) -> [f64; 2] {
        let harmonic = self.core == Core::Harmonic;
        let alpha = if harmonic {
            self.l + 0.5
        } else {
            2.0 * self.l + 1.0
        };
        let jacobi = DMatrix::from_fn(MESH, MESH, |i, j| {
            let n = i.max(j) as f64;
            match i.abs_diff(j) {
                0 => 2.0 * n + alpha + 1.0,
                1 => (n * (n + alpha)).sqrt(),
                _ => 0.0,
            }
        });
        let mesh = jacobi.symmetric_eigen();
        let levels = diagonal(&Vec::from_iter((0..MESH).map(|n| self.principal(n))));
        let levels = mesh.eigenvectors.tr_mul(&(levels * &mesh.eigenvectors));
        move |x| {
            let scale = squeeze(x)
                / if harmonic {
                    1.0
                } else {
                    self.principal(self.nodes)
                };
            let s: DVector<f64> = &mesh.eigenvalues / if harmonic { scale } else { 2.0 * scale };
            let entry = |i: usize, j: usize| {
                let (solvable, remainder) = if harmonic {
                    (scale * levels[(i, j)], (1.0 - scale * scale) * s[i] / 2.0)
                } else {
                    (
                        scale * levels[(i, j)] / (s[i] * s[j]).sqrt(),
                        -1.0 / s[i] - scale * scale / 2.0,
                    )
                };
                solvable
                    + if i == j {
                        remainder + rest(x, s[i])
                    } else {
                        0.0
                    }
            };
            let (energy, vector) = eigenstate(DMatrix::from_fn(MESH, MESH, entry), self.nodes);
            [energy, vector.component_mul(&vector).dot(&s)]
        }
    }
}

#[derive(Clone, Copy, Debug)]
enum Quantity {
    Energy,
    MeanOfS,
}

/// A core with confining `terms` (size, order, power), of which the last is the steepest.
/// The points are multiples of the x at which that term is as large as the core.
fn confined(
    dice: &mut Dice,
    state: State,
    terms: Vec<(f64, usize, usize)>,
    quantity: Quantity,
    multiples: [f64; 3],
) -> Option<Model> {
    let exact = Vec::from_iter(
        terms
            .iter()
            .map(|&(size, order, power)| term(size, order, power)),
    );
    let series = state.expand(&exact)?.into_iter().nth(quantity as usize)?;
    let &(size, order, power) = terms.last()?;
    let (order, power, n) = (order as f64, power as f64, state.principal(state.nodes));
    // The kinetic energy goes as s^−kinetic; a steeper wall needs a finer mesh.
    let (kinetic, strength, wall) = match state.core {
        Core::Harmonic => (
            1.0,
            size * libm::pow(n + 1.0, power - 1.0),
            libm::pow(20f64, power - 1.0),
        ),
        Core::Coulomb => (
            2.0,
            size * libm::pow(n, 2.0 * power + 2.0),
            libm::pow(12f64, power + 1.0),
        ),
    };
    let felt = wall
        * if state.core == Core::Harmonic {
            size
        } else {
            strength
        };
    let squeeze =
        move |x: f64| libm::pow(1.0 + felt * libm::pow(x, order), 1.0 / (power + kinetic));
    let definition =
        format!("{quantity:?} of {state:?}, with terms (c, k, j) of c x^k s^j: {terms:?}");
    let rest = move |x: f64, s: f64| {
        let value = |&(size, order, power): &(f64, usize, usize)| {
            size * x.powi(order as i32) * s.powi(power as i32)
        };
        terms.iter().map(value).sum()
    };
    let solve = state.solver(rest, squeeze);
    Some(Model {
        definition,
        series,
        sum: Box::new(move |x| solve(x)[quantity as usize]),
        points: dice.near(multiples.map(|multiple| multiple * libm::pow(strength, -1.0 / order))),
        exponent: quotient(order * [kinetic, -1.0][quantity as usize], power + kinetic),
    })
}

pub(crate) fn mixed_well(dice: &mut Dice) -> Option<Model> {
    let state = State::new(dice, Core::Harmonic, 4);
    let terms = vec![(1.0, 1, 2), (dice.between(0.25, 2.0), 2, 3)];
    confined(dice, state, terms, Quantity::Energy, [0.2, 1.0, 10.0])
}

pub(crate) fn steep_well(dice: &mut Dice) -> Option<Model> {
    let state = State::new(dice, Core::Harmonic, 2);
    let terms = vec![(dice.between(0.0, 4.0), 1, 2), (1.0, 1, dice.whole(3, 4))];
    confined(dice, state, terms, Quantity::Energy, [0.01, 0.08, 1.5])
}

pub(crate) fn well_size(dice: &mut Dice) -> Option<Model> {
    let state = State::new(dice, Core::Harmonic, 3);
    confined(
        dice,
        state,
        vec![(1.0, 1, 2)],
        Quantity::MeanOfS,
        [0.25, 2.0, 30.0],
    )
}

/// A linear or quadratic wall about a Coulomb centre, as in quarkonium.
pub(crate) fn confined_atom(dice: &mut Dice) -> Option<Model> {
    let state = State::new(dice, Core::Coulomb, 2);
    let power = dice.whole(1, 2);
    let quantity = [Quantity::Energy, Quantity::MeanOfS][dice.whole(0, 1)];
    let multiples = [[0.15, 1.5, 12.0], [0.03, 0.5, 6.0]][power - 1];
    confined(dice, state, vec![(1.0, 1, power)], quantity, multiples)
}

/// The points stay short of the screening at which the state is no longer bound.
pub(crate) fn screened_atom(dice: &mut Dice) -> Option<Model> {
    let state = State::new(dice, Core::Coulomb, 1);
    let (share, rate) = (dice.between(0.0, 0.75), dice.between(0.25, 1.0));
    let (mut fast, mut slow, mut terms) = (big(share - 1.0), big(-share), Vec::new());
    for order in 1..=ORDER {
        fast = fast.over(&big(-(order as f64)))?;
        slow = (slow * big(rate)).over(&big(-(order as f64)))?;
        terms.push(Term {
            size: &fast + &slow,
            order,
            power: order - 1,
        });
    }
    let [series, _] = state.expand(&terms)?;
    let rest = move |x: f64, r: f64| {
        ((share - 1.0) * libm::expm1(-x * r) - share * libm::expm1(-rate * x * r)) / r
    };
    let solve = state.solver(rest, |_| 1.0);
    let unit = state.principal(state.nodes).powi(-2);
    Some(Model {
        definition: format!(
            "energy of {state:?}, screened by e^−xr and a share {share} of e^(−{rate} xr)"
        ),
        series,
        sum: Box::new(move |x| solve(x)[0]),
        points: dice.near([0.25, 0.42, 0.6].map(|x| x * unit)),
        exponent: None,
    })
}
