//! Points where the method is less sure than the paper says.

use rand::SeedableRng;
use rand_distr::{Distribution, StandardNormal};
use rand_xoshiro::Xoshiro256PlusPlus;
use rayon::prelude::*;
use resum_eos::Equation;
use resum_factor::{Factor, FactorOptions};
use resum_numeric::{Digits, Exact, Number};
use resum_report::number::significant;
use resum_report::{Cell, Table, row};

use super::fixed;
use crate::Result;
use crate::paper::fluid::{Fluid, decimal, digits, real};
use crate::paper::inputs::{ASSUMED_A11, Inputs};
use crate::paper::tables::cell;

const SAMPLES: u32 = 4000;
const VISIBLE_TILT: f64 = 1e-9;
/// No uncertainty is published for a_10 of hard spheres.
const ASSUMED_UNCERTAINTY: f64 = 1.0;

pub(super) fn assumed_coefficient(inputs: &Inputs) -> Result<String> {
    let spheres = &inputs.spheres;
    let predicted = fixed(&spheres.predicted(10, 11)?, 4);
    let mut table = Table::new(["a₁₁", "x_c", "α", "C"]);
    // The paper's three estimates of b_12.
    for a11 in ["149", ASSUMED_A11, "154"] {
        let found = spheres.with_next(a11)?.factor(11)?.singularity(digits())?;
        let at = found.ok_or("order 11 has no singularity")?;
        let values = [real(&at.x_c)?, real(&at.exponent)?, real(&at.amplitude)?];
        table.push(
            row![Cell::numeral(a11)]
                .into_iter()
                .chain(values.iter().map(cell)),
        );
    }
    Ok(format!(
        "Order 11 needs a₁₁, which Table 1 lacks. The row is reproduced with a₁₁ = {ASSUMED_A11}, which is order 10's own\n\
         prediction, {predicted}, rounded. Fed that prediction exactly, order 11 would be order 10 itself, so the row\n\
         is no further evidence of convergence. With each estimate of a₁₁ that the paper cites, order 11 gives:\n\n{}",
        table.markdown()
    ))
}

pub(super) fn spurious(inputs: &Inputs) -> Result<String> {
    let spheres = &inputs.spheres;
    let mut table = Table::new(["k", "x_c", "α"]);
    for order in 2..=5 {
        let [x_c, alpha, _] = spheres.critical(order)?;
        table.push(row![
            order,
            cell(&x_c),
            Cell::significant(alpha.to_f64(), 4)
        ]);
    }
    let [x_c, alpha, _] = spheres.critical(5)?;
    let (x_c, power) = (fixed(&x_c, 4), significant(-alpha.to_f64(), 2));
    let (table, tilts) = (table.markdown(), sampled_tilts(spheres)?);
    let percent = |least: f64| {
        let count = tilts
            .iter()
            .flatten()
            .filter(|&&tilt| tilt >= least)
            .count();
        100.0 * count as f64 / f64::from(SAMPLES)
    };
    let (complex, visibly) = (percent(0.0), percent(VISIBLE_TILT));
    Ok(format!(
        "Table 3 starts at order 6. The orders that it leaves out give, by the paper's own rule:\n\n{table}\n\
         Order 5 has a branch point at x = {x_c}, well inside the fluid range, from a factor with the power\n\
         {power}. Beyond it the approximant is complex. Nor is the top order safe. In {SAMPLES} draws of the\n\
         coefficients from Clisby and McCoy's uncertainties, with {ASSUMED_UNCERTAINTY:.1} assumed for a₁₀, {complex:.0} % of the\n\
         order-10 approximants have a branch point before freezing. Many of these are very weak: in {visibly:.0} % of\n\
         the draws, the imaginary part of Z at freezing exceeds {VISIBLE_TILT:e} of its modulus."
    ))
}

/// |Im Z|/|Z| at freezing for each draw of the coefficients, or `None` if Z is real there.
fn sampled_tilts(fluid: &Fluid) -> Result<Vec<Option<f64>>> {
    let mut uncertainties = fluid.data.uncertainties();
    if let Some(last) = uncertainties.last_mut() {
        last.get_or_insert(ASSUMED_UNCERTAINTY);
    }
    let fluid_range = 0.0..fluid.freezing()?;
    let tilt = |seed: u32| {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed.into());
        let draw = |(mean, sigma): (&Exact, &Option<f64>)| {
            let normal: f64 = StandardNormal.sample(&mut random);
            Ok(mean + decimal(normal * sigma.unwrap_or(0.0))?)
        };
        let sample = fluid.coefficients.iter().zip(&uncertainties).map(draw);
        let form = Factor::new(&sample.collect::<Result<Vec<_>>>()?)?.form(Digits::DOUBLE)?;
        let passed = form.factors.iter().filter(|factor| {
            let root = factor.root.to_f64();
            root.is_some_and(|root| fluid_range.contains(&root))
        });
        let turn = passed
            .map(|factor| factor.n.to_c64().re)
            .reduce(|a, b| a + b);
        Ok(turn.map(|turn| libm::sin(std::f64::consts::PI * turn).abs()))
    };
    (0..SAMPLES).into_par_iter().map(tilt).collect()
}

pub(super) fn pin(inputs: &Inputs) -> Result<String> {
    let (fluid, y) = (&inputs.soft6, 2.2);
    let mut table = Table::new(["pinned A", "order 5", "order 7"]);
    for pin in ["1/4", "1", "4"] {
        let options = FactorOptions::new().pin(pin.parse::<Exact>()?);
        let z = |order| -> Result<Cell> {
            let factor = options.clone().order(order).fit(&fluid.coefficients)?;
            Ok(factor
                .value_f64(y)
                .map_or("not real".into(), |z| Cell::fixed(z, 2)))
        };
        table.push([Cell::numeral(pin), z(5)?, z(7)?]);
    }
    Ok(format!(
        "The paper calls the approximants uniquely defined. But A has the unit of 1/x, so pinning it to 1 at\n\
         odd orders is a choice: measuring the density in another unit pins another value. For soft spheres\n\
         with p = 6, Z at y = {y} is:\n\n{}",
        table.markdown()
    ))
}

pub(super) fn reconstruction() -> Result<String> {
    let equation = Equation::named("carnahan-starling")?;
    let (series, x) = (equation.virial_coefficients(20)?, 0.5);
    let shown = |exact: &Exact| Number::from_exact(exact, Digits::DOUBLE);
    let mut table = Table::new(["k", "Z(1/2)", "reproduces 20 coefficients"]);
    for order in 6..=9 {
        let factor = FactorOptions::new().order(order).fit(&series)?;
        let expansion = factor.coefficients(20, Digits::DOUBLE)?;
        let exact = expansion.into_iter().eq(series.iter().map(shown));
        let value = Cell::fixed(factor.value_f64(x)?, 8);
        table.push(row![order, value, if exact { "yes" } else { "no" }]);
    }
    let z = equation.value(x).ok_or("no value")?;
    Ok(format!(
        "Section 4 says that a product of powers of M polynomials is recovered at order M plus the sum of their\n\
         degrees. But each distinct root needs its own A and n, so it takes twice the number of distinct roots.\n\
         Carnahan and Starling's (1 + x + x² − x³)/(1 − x)³, which is {z} at x = 1/2, has four: order 8, not 6.\n\n{}",
        table.markdown()
    ))
}
