//! Points where the paper's text differs from its own calculation.

use resum_eos::SoftSpheres;
use resum_numeric::{Digits, Exact};
use resum_report::number;
use resum_report::{Cell, Table, row};

use super::fixed;
use crate::Result;
use crate::paper::fluid::real;
use crate::paper::inputs::Inputs;
use crate::paper::published::{Published, Status, matches};
use crate::paper::tables::cell;
use crate::paper::{parameters, printed};

pub(super) fn quoted_errors(inputs: &Inputs, published: &Published) -> Result<String> {
    let header = [
        "fluid",
        "k",
        "printed, %",
        "x_f",
        "ε there, %",
        "x_f rounded",
        "ε there, %",
        "explains it",
    ];
    let mut table = Table::new(header);
    let (mut total, mut explained) = (0, 0);
    for row in published.with(Status::Erratum) {
        let ("epsilon_percent", Some(order), Some(x)) = (row.quantity, row.order, row.at) else {
            continue;
        };
        let (fluid, rounded) = (inputs.fluid(row.fluid, order)?, (100.0 * x).round() / 100.0);
        let (stated, taken) = (fluid.epsilon(order, x)?, fluid.epsilon(order, rounded)?);
        let size = if taken < Exact::zero() {
            -&taken
        } else {
            taken.clone()
        };
        let agrees = matches(row.text, &size)?;
        total += 1;
        explained += usize::from(agrees);
        let (printed, verdict) = (Cell::numeral(row.text), if agrees { "yes" } else { "no" });
        table.push(row![
            fluid.label,
            order,
            printed,
            x,
            cell(&stated),
            rounded,
            cell(&taken),
            verdict
        ]);
    }
    Ok(format!(
        "None of the {total} values of ε(x_f) in sections 5 and 6 is ε at the stated x_f. Of these, {explained} are its \
         magnitude\nat x_f rounded to two decimals. For disks at order 8 the text repeats the value of order 9.\n\n{}",
        table.markdown()
    ))
}

pub(super) fn amplitude(inputs: &Inputs) -> Result<String> {
    let mut table = Table::new(["fluid", "k", "by Eq. (17)", "x_c^α", "C"]);
    for (fluid, order) in [
        (&inputs.disks, 2),
        (&inputs.disks, 9),
        (&inputs.spheres, 10),
    ] {
        let [x_c, alpha, amplitude] = fluid.critical(order)?.map(|value| value.to_f64());
        let missing = libm::pow(x_c, alpha);
        let values = [amplitude / missing, missing, amplitude].map(|value| Cell::fixed(value, 4));
        table.push(row![fluid.label, order].into_iter().chain(values));
    }
    Ok(format!(
        "As printed, Eq. (17) makes C the product of the other factors at x_c. But (1 − x/x_c)^(−α) is\n\
         x_c^α/(x_c − x)^α, so C is that product times x_c^α. Tables 2 and 3 hold the right values.\n\n{}",
        table.markdown()
    ))
}

pub(super) fn misprints(inputs: &Inputs) -> Result<String> {
    let (x, temperature) = (0.5, 2.0);
    let factor = parameters::numbered(&inputs.disks, 5, 3, &printed::all()?)?;
    let (a, n) = (factor.a.to_f64(), factor.n.to_f64());
    let right = inputs.disks.z(5, x)?.to_f64();
    let wrong = right * libm::pow((1.0 + a) / (1.0 + a * x), n);
    let [a, right, wrong] = [a, right, wrong].map(|value| number::fixed(value, 4));

    let (soft, order) = (&inputs.soft6, inputs.soft6.top_order());
    let factors = soft.factor(order)?.form(Digits::DOUBLE)?.factors;
    let sum = number::fixed(factors.iter().map(|factor| factor.n.to_c64().re).sum(), 3);
    let potential = SoftSpheres::new(soft.power()?)?;
    let reduced = real(&potential.second_virial(Digits::DOUBLE)?)?;
    let plain = number::fixed(reduced.to_f64() * potential.y(1.0, temperature)?, 4);
    let reduced = fixed(&reduced, 4);
    Ok(format!(
        "- In section 5, the last factor of the order-5 approximant is printed as (1 + {a}) for (1 + {a}x).\n  \
         At x = {x} that gives Z = {wrong} in place of {right}.\n\
         - Eq. (B9) sums νᵢ, which is nowhere defined. It is the sum of the nᵢ: for p = 6 at order {order}, {sum}.\n\
         - Eq. (B5) drops a bar: the coefficients are the scaled B of Eq. (B2), not the plain ones. For p = 6\n  \
         and kT = {temperature}ε, the plain B₂ is {plain}σ³, while c₁ is {reduced} at every temperature."
    ))
}
