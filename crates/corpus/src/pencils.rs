//! The lowest level of H₀ + xV for finite matrices: random ones, and small many-body models.

use resum_numeric::Exact;

use crate::model::{Dice, Model, big};
use crate::perturbation::{Sparse, level, perturbed};

/// The lowest eigenvalue of a finite pencil, whose first level is its lowest.
fn pencil(dice: &mut Dice, definition: String, levels: Vec<f64>, v: Sparse) -> Option<Model> {
    let series = perturbed(&levels, 0, |vector| v.times(vector))?;
    let v = v.dense(levels.len());
    Some(Model {
        definition,
        points: dice.radii(&series, [1.2, 2.5, 8.0]),
        series,
        sum: Box::new(move |x| level(&levels, &v * x, 0)),
        exponent: Some(Exact::one()),
    })
}

pub(crate) fn random_pencil(dice: &mut Dice) -> Option<Model> {
    let size = dice.whole(5, 16);
    let mut levels = vec![-dice.between(1.0, 3.0)];
    for n in 1..size {
        levels.push(levels[n - 1] + dice.between(0.25, 1.5));
    }
    let places = (0..size).flat_map(|j| (0..=j).map(move |i| (i, j)));
    let entries = places.map(|(i, j)| (i, j, big(dice.between(-0.5, 0.5))));
    let v = Sparse(entries.collect());
    let definition = format!("lowest level of a random pencil of {size} states");
    pencil(dice, definition, levels, v)
}

pub(crate) fn spin_chain(dice: &mut Dice) -> Option<Model> {
    let spins = dice.whole(4, 6);
    let fields = Vec::from_iter((0..spins).map(|_| dice.between(0.5, 1.5)));
    let (transverse, zz) = (dice.between(0.0, 1.0), dice.between(-0.5, 0.5));
    let sign = |state: usize, site: usize| 1.0 - 2.0 * (state >> site & 1) as f64;
    let (mut levels, mut entries) = (Vec::new(), Vec::new());
    for state in 0..1 << spins {
        levels.push((0..spins).map(|i| -fields[i] * sign(state, i)).sum());
        let bonds = (1..spins).map(|i| sign(state, i - 1) * sign(state, i));
        entries.push((state, state, big(-zz * bonds.sum::<f64>())));
        let singles = (0..spins).map(|i| (state ^ (1 << i), transverse));
        let flips = singles.chain((1..spins).map(|i| (state ^ (3 << (i - 1)), 1.0)));
        let above = flips.filter(|flip| flip.0 > state);
        entries.extend(above.map(|(other, size)| (state, other, big(-size))));
    }
    let definition =
        format!("open chain −Σ h Z − x Σ (XX + {zz} ZZ + {transverse} X), h = {fields:?}");
    pencil(dice, definition, levels, Sparse(entries))
}

/// The matrix among these `states`, from what V makes of each.
fn among(states: &[usize], images: impl Fn(usize) -> Vec<(usize, f64)>) -> Sparse {
    let mut entries = std::collections::BTreeMap::new();
    for (i, &state) in states.iter().enumerate() {
        for (image, size) in images(state) {
            if let Some(j) = states
                .iter()
                .position(|&other| other == image)
                .filter(|&j| j >= i)
            {
                *entries.entry((i, j)).or_insert(0.0) += size;
            }
        }
    }
    Sparse(Vec::from_iter(
        entries.into_iter().map(|((i, j), size)| (i, j, big(size))),
    ))
}

/// The sets of `particles` bits among `sites`, the lowest first.
fn fillings(sites: usize, particles: usize) -> Vec<usize> {
    Vec::from_iter((0..1_usize << sites).filter(|set| set.count_ones() as usize == particles))
}

fn ladder(dice: &mut Dice, size: usize) -> Vec<f64> {
    let mut levels = vec![dice.between(0.5, 1.5)];
    for n in 1..size {
        levels.push(levels[n - 1] + dice.between(0.25, 1.25));
    }
    levels
}

/// Richardson's model of pairs in a few shells, with attraction or repulsion.
pub(crate) fn pairing(dice: &mut Dice) -> Option<Model> {
    let (size, pairs) = (dice.whole(5, 7), dice.whole(2, 3));
    let shells = ladder(dice, size);
    let strength = [-1.0, -1.0, 1.0][dice.whole(0, 2)];
    let states = fillings(size, pairs);
    let filled = |state: usize| (0..size).filter(move |i| state >> i & 1 == 1);
    // Measured from above the shells, so that attraction never takes the energy through zero.
    let origin = if strength < 0.0 {
        shells[size - 1]
    } else {
        0.0
    };
    let energy = |&state: &usize| filled(state).map(|i| 2.0 * (shells[i] - origin)).sum();
    let levels = states.iter().map(energy).collect();
    let v = among(&states, |state| {
        let moves =
            |from: usize| (0..size).map(move |to| ((state ^ (1 << from)) | (1 << to), strength));
        filled(state).flat_map(moves).collect()
    });
    let definition =
        format!("{pairs} pairs in the shells {shells:?}, with a coupling {strength} x");
    let mut model = pencil(dice, definition, levels, v)?;
    if strength > 0.0 && 2 * pairs <= size {
        // Up to half filling, some states escape the repulsion altogether.
        model.exponent = Some(Exact::zero());
    }
    Some(model)
}

/// Open Heisenberg chains about isolated dimers. Two bits name the operator X^a Z^b that makes a
/// dimer's state from the singlet; their sum over the chain is conserved.
pub(crate) fn dimers(dice: &mut Dice) -> Option<Model> {
    let (count, zz) = (dice.whole(3, 4), dice.between(0.25, 1.75));
    let gaps = Vec::from_iter((0..count).map(|_| dice.between(0.75, 1.25)));
    let dimer = |state: usize, i: usize| state >> (2 * i) & 3;
    let neutral = |&state: &usize| (0..count).fold(0, |sum, i| sum ^ dimer(state, i)) == 0;
    let states = Vec::from_iter((0..1 << (2 * count)).filter(neutral));
    let energy = |state, i: usize| gaps[i] * if dimer(state, i) == 0 { -0.75 } else { 0.25 };
    let levels = states
        .iter()
        .map(|&state| (0..count).map(|i| energy(state, i)).sum());
    let levels = levels.collect();
    let v = among(&states, |state| {
        let bond = |i: usize| {
            [(1, -0.25), (2, -0.25 * zz), (3, 0.25)].map(|(pauli, size): (usize, f64)| {
                let swaps = (dimer(state, i) >> 1 & pauli) ^ (pauli >> 1 & dimer(state, i + 1));
                (
                    state ^ ((5 * pauli) << (2 * i)),
                    size * (1.0 - 2.0 * swaps as f64),
                )
            })
        };
        (0..count - 1).flat_map(bond).collect()
    });
    let definition = format!("Heisenberg dimers {gaps:?}, joined by x (XX + YY + {zz} ZZ)/4");
    let mut model = pencil(dice, definition, levels, v)?;
    // The branch points lie close to the positive axis, and little can be had far beyond them.
    model.points = dice.radii(&model.series, [0.7, 1.1, 2.0]);
    Some(model)
}

/// Two electrons of each spin on four sites, in powers of U. The orbitals are
/// the rows of a reflection, scaled so that doubles hold every entry exactly.
pub(crate) fn hubbard(dice: &mut Dice) -> Option<Model> {
    let orbitals = ladder(dice, 4);
    let normal = [(); 4].map(|()| dice.whole(1, 7) as f64);
    let norm: f64 = normal.iter().map(|part| part * part).sum();
    let amplitude = |site: usize, orbital: usize| {
        (f64::from(site == orbital) * norm - 2.0 * normal[site] * normal[orbital]) / 64.0
    };
    // The density of one spin at a site, between two of its states.
    let density = |site: usize, to: usize, from: usize| {
        let sign =
            |set: usize, i: usize| f64::from(1 - 2 * ((set % (1 << i)).count_ones() as i32 % 2));
        let hops = (0..16).map(|n| (n / 4, n % 4));
        let hops =
            hops.filter(|&(i, j)| to >> i & from >> j & 1 == 1 && to ^ (1 << i) == from ^ (1 << j));
        let size = |(i, j)| sign(to, i) * sign(from, j) * amplitude(site, i) * amplitude(site, j);
        hops.map(size).sum::<f64>()
    };
    let halves = fillings(4, 2);
    let states = halves
        .iter()
        .flat_map(|up| halves.iter().map(move |down| 16 * up + down));
    let states = Vec::from_iter(states);
    let energy = |&state: &usize| {
        (0..8)
            .map(|i| (state >> i & 1) as f64 * orbitals[i % 4])
            .sum()
    };
    let v = among(&states, |from| {
        let both =
            |site, to: usize| density(site, to / 16, from / 16) * density(site, to % 16, from % 16);
        let image = |&to: &usize| (to, (0..4).map(|site| both(site, to)).sum());
        states
            .iter()
            .map(image)
            .filter(|image: &(usize, f64)| image.1 != 0.0)
            .collect()
    });
    let definition = format!(
        "half-filled Hubbard cluster with levels {orbitals:?} and orbitals reflected in {normal:?}"
    );
    let mut model = pencil(dice, definition, states.iter().map(energy).collect(), v)?;
    // At large U no site is doubly occupied.
    model.exponent = Some(Exact::zero());
    Some(model)
}

/// A weakly coupled state dives through the lowest, at positive x or behind the origin, as in
/// Møller–Plesset series.
pub(crate) fn intruder(dice: &mut Dice) -> Option<Model> {
    let size = dice.whole(5, 10);
    let levels = Vec::from_iter(ladder(dice, size).iter().map(|level| 2.0 * level - 8.0));
    let crossing = [-1.0, -1.0, 1.0][dice.whole(0, 2)] * dice.between(0.5, 1.5);
    let weakness = dice.log_uniform(0.05, 0.7);
    let last = size - 1;
    let places = (0..size).flat_map(|j| (0..=j).map(move |i| (i, j)));
    let entries = places.map(|(i, j)| match (i == last, j == last) {
        (true, _) => (i, j, big((levels[0] - levels[last]) / crossing)),
        (_, true) => (i, j, big(4.0 * weakness * dice.between(-0.75, 0.75))),
        _ => (i, j, big(dice.between(-0.75, 0.75))),
    });
    let v = Sparse(entries.collect());
    let definition = format!("lowest of {size} states, with an intruder near x = {crossing}");
    pencil(dice, definition, levels, v)
}
