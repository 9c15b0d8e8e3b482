//! Series like those that users bring, drawn with a seed from parameterised families.
//!
//! No sum uses the series: each comes from diagonalisation, quadrature, root finding, a closed
//! form or the differential equation, in doubles, and is good to about [`SUM_DIGITS`] digits.
//!
//! ```
//! let draw = resum_corpus::FAMILIES[0].draw(7).ok_or("degenerate")?;
//! assert_eq!(draw.coefficients.len(), resum_corpus::ORDER + 1);
//! assert!(draw.points[0].x < draw.points[2].x);
//! # Ok::<(), &str>(())
//! ```

mod critical;
mod eigenvalues;
mod equations;
mod fluids;
mod implicit;
mod integrals;
mod ising;
mod model;
mod pencils;
mod perturbation;
mod radial;
mod singularities;
mod solvers;
mod strips;
mod transforms;

use resum_numeric::{Big, Digits, Exact, Number};

use model::{Dice, Model};
pub use singularities::{CRITICAL_FAMILIES, CRITICAL_ORDER, CriticalDraw, CriticalFamily};

/// The highest power of every series.
pub const ORDER: usize = 40;
/// The digits to which coefficients are rounded.
pub const COEFFICIENT_DIGITS: usize = 60;
/// The digits of a sum that a score may rely on.
pub const SUM_DIGITS: f64 = 11.0;

/// Series of one origin. A validation leaves out whole families, or whole kinds.
#[derive(Clone, Copy, Debug)]
pub struct Family {
    /// Its name, such as `rotor`.
    pub name: &'static str,
    /// The kind that it shares with related families, such as `pencil`.
    pub kind: &'static str,
    model: fn(&mut Dice) -> Option<Model>,
}

const fn family(
    name: &'static str,
    kind: &'static str,
    model: fn(&mut Dice) -> Option<Model>,
) -> Family {
    Family { name, kind, model }
}

/// Every family.
pub const FAMILIES: &[Family] = &[
    family("oscillator", "schrodinger", eigenvalues::oscillator),
    family("rotor", "schrodinger", eigenvalues::rotor),
    family("random-pencil", "pencil", pencils::random_pencil),
    family("spin-chain", "pencil", pencils::spin_chain),
    family("strip-activity", "lattice", strips::in_activity),
    family("strip-density", "lattice", strips::in_density),
    family("rods", "fluid", fluids::rods),
    family("fermi-gas", "fluid", fluids::fermi_gas),
    family("polytrope", "ode", equations::polytrope),
    family("epidemic", "ode", equations::epidemic),
    family("abel", "ode", equations::abel),
    family("power-root", "implicit", implicit::power_root),
    family("saturation", "implicit", implicit::saturation),
    family("field-moment", "zero-dim", integrals::moment),
    family("field-free-energy", "zero-dim", integrals::free_energy),
    family("mixed-well", "schrodinger", radial::mixed_well),
    family("steep-well", "schrodinger", radial::steep_well),
    family("well-size", "schrodinger", radial::well_size),
    family("confined-atom", "schrodinger", radial::confined_atom),
    family("screened-atom", "schrodinger", radial::screened_atom),
    family("bloch-band", "schrodinger", eigenvalues::bloch_band),
    family("pairing", "pencil", pencils::pairing),
    family("dimers", "pencil", pencils::dimers),
    family("hubbard", "pencil", pencils::hubbard),
    family("intruder", "pencil", pencils::intruder),
    family("ising-free-energy", "lattice", ising::free_energy),
    family("ising-magnetisation", "lattice", ising::magnetisation),
    family("confluent", "critical", critical::confluent),
    family("logarithmic", "critical", critical::logarithmic),
    family("bose-gas", "critical", critical::bose_gas),
    family("tailed-rods", "fluid", fluids::tailed_rods),
    family("lattice-rods", "fluid", fluids::lattice_rods),
    family("boundary-layer", "ode", equations::boundary_layer),
    family("isothermal", "ode", equations::isothermal),
    family("pendulum", "ode", equations::pendulum),
    family("painleve", "ode", equations::painleve),
    family("water-waves", "implicit", implicit::water_waves),
    family("kepler", "implicit", implicit::kepler),
    family("mean-field", "implicit", implicit::mean_field),
    family("field-cumulant", "zero-dim", integrals::cumulant),
    family("beta-function", "zero-dim", integrals::beta_function),
    family(
        "running-coupling",
        "transform",
        transforms::running_coupling,
    ),
];

/// A point, and the function's value there.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Point {
    /// The point. No singularity lies between it and zero.
    pub x: f64,
    /// The value.
    pub sum: f64,
}

/// One series.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Draw {
    /// The name of its family.
    pub family: &'static str,
    /// The function and its parameters, in words.
    pub definition: String,
    /// The coefficients through [`ORDER`], constant term first. The constant may be zero.
    pub coefficients: Vec<Exact>,
    /// An easy point, three from moderate to hard, and one at random within the span of those three.
    pub points: [Point; 5],
    /// The ν of f ∝ x^ν at infinity, if there is one.
    pub exponent_at_infinity: Option<Exact>,
}

fn rounded(coefficient: &Big) -> Option<Exact> {
    let digits = Digits::new(COEFFICIENT_DIGITS).ok()?;
    let number = Number::from_exact(&coefficient.to_exact()?, digits);
    number.to_string().parse().ok()
}

impl Family {
    /// The series of this seed; `None` if its parameters are degenerate.
    pub fn draw(&self, seed: u64) -> Option<Draw> {
        let mut dice = Dice::new(self.name, seed);
        let model = (self.model)(&mut dice)?;
        let [moderate, middle, hard] = model.points;
        let easy = moderate * dice.log_uniform(0.03, 0.7);
        let anywhere = dice.log_uniform(moderate, hard);
        let points = [easy, moderate, middle, hard, anywhere].map(|x| Point {
            x,
            sum: (model.sum)(x),
        });
        let coefficients = model.series.coefficients().get(..=ORDER)?;
        points.iter().all(|at| at.sum.is_normal()).then_some(Draw {
            family: self.name,
            definition: model.definition,
            coefficients: coefficients.iter().map(rounded).collect::<Option<_>>()?,
            points,
            exponent_at_infinity: model.exponent,
        })
    }
}

/// The families in turn, with seeds that rise from `first_seed`, without end.
pub fn draws(first_seed: u64) -> impl Iterator<Item = Draw> {
    (first_seed..).flat_map(|seed| FAMILIES.iter().filter_map(move |family| family.draw(seed)))
}

#[cfg(test)]
mod tests {
    use resum_numeric::Field;

    use super::*;

    fn models() -> impl Iterator<Item = (&'static Family, u64, Model)> {
        (0..3).flat_map(|seed| {
            FAMILIES.iter().map(move |family| {
                let model = (family.model)(&mut Dice::new(family.name, seed));
                (family, seed, model.expect(family.name))
            })
        })
    }

    /// The point is as far out as the last term allows, so that many terms count.
    #[test]
    fn sums_agree_with_the_series_at_a_small_point() {
        for (family, seed, model) in models() {
            let terms = family.draw(seed).unwrap().coefficients;
            let reach = |n: usize| libm::pow(1e-17 / terms[n].to_f64().abs(), 1.0 / n as f64);
            let x = reach(ORDER).min(reach(ORDER - 1));
            let partial = terms.iter().rev().fold(0.0, |sum, a| sum * x + a.to_f64());
            let sum = (model.sum)(x);
            assert!(
                (sum - partial).abs() < libm::pow(10f64, -SUM_DIGITS) * partial.abs(),
                "{} at {x}: {sum} against {partial}",
                model.definition
            );
        }
    }

    #[test]
    fn sums_grow_with_the_stated_exponent() {
        for (_, _, model) in models() {
            let Some(exponent) = &model.exponent else {
                continue;
            };
            let x = 4.0 * model.points[2];
            let slope = libm::log2((model.sum)(2.0 * x) / (model.sum)(x));
            assert!(
                (slope - exponent.to_c64().re).abs() < 0.2,
                "{}: {slope} against {exponent}",
                model.definition
            );
        }
    }

    #[test]
    fn an_easy_point_comes_first_and_a_random_one_last() {
        for draw in draws(0).take(FAMILIES.len()) {
            let [easy, moderate, middle, hard, anywhere] = draw.points.map(|point| point.x);
            assert!((0.03..0.7).contains(&(easy / moderate)));
            assert!((0.0..hard).contains(&middle), "{}", draw.definition);
            assert!((moderate..hard).contains(&anywhere), "{}", draw.definition);
        }
    }

    #[test]
    fn a_seed_fixes_the_draw() {
        let family = FAMILIES[2];
        assert_eq!(family.draw(1), family.draw(1));
        assert_ne!(family.draw(1), family.draw(2));
    }
}
