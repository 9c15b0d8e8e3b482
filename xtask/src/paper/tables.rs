//! Tables 1 to 6, and the numbers that the paper gives in its text.

use std::ops::RangeInclusive;

use resum_numeric::Exact;
use resum_report::{Cell, Table, row};

use super::fluid::Fluid;
use super::inputs::{ASSUMED_A11, Inputs};
use super::quantity;
use crate::Result;

/// A number with the paper's four decimals.
pub(super) fn cell(value: &Exact) -> Cell {
    Cell::fixed(value.to_f64(), 4)
}

fn coefficients(caption: &str, fluids: [&Fluid; 2]) -> Table {
    let mut table = Table::new(["n", fluids[0].label, fluids[1].label]).caption(caption);
    for n in 1..=fluids[0].top_order().max(fluids[1].top_order()) {
        let [first, second] = fluids.map(|fluid| fluid.texts.get(n).map(Cell::numeral));
        table.push(row![n, first, second]);
    }
    table
}

pub(super) fn table1(inputs: &Inputs) -> Table {
    let caption = "Table 1. The coefficients of order n in Z: the input for hard particles.";
    coefficients(caption, [&inputs.disks, &inputs.spheres])
}

pub(super) fn table4(inputs: &Inputs) -> Table {
    let caption = "Table 4. The coefficients of order n in Z: the input for soft spheres.";
    coefficients(caption, [&inputs.soft6, &inputs.soft12])
}

/// The singularity by the paper's rule, order by order.
pub(super) fn critical(fluid: &Fluid, orders: RangeInclusive<usize>) -> Result<Table> {
    let mut table = Table::new(["k", "x_c", "α", "C"]);
    for order in orders {
        let [x_c, alpha, amplitude] = fluid.critical(order)?.each_ref().map(cell);
        table.push(row![order, x_c, alpha, amplitude]);
    }
    Ok(table)
}

pub(super) fn table2(inputs: &Inputs) -> Result<Table> {
    let caption =
        "Table 2. The position, exponent and amplitude of the singularity for hard disks.";
    Ok(critical(&inputs.disks, 2..=9)?.caption(caption))
}

pub(super) fn table3(inputs: &Inputs) -> Result<Table> {
    Ok(critical(&inputs.extended_spheres, 6..=11)?.caption(format!(
        "Table 3. The position, exponent and amplitude of the singularity for hard spheres. \
         Order 11 assumes a₁₁ = {ASSUMED_A11}."
    )))
}

/// Table 5 or 6.
pub(super) fn convergence(number: usize, fluid: &Fluid) -> Result<Table> {
    let simulation = fluid.simulation()?;
    let points = simulation.points();
    let header = points.iter().map(|point| format!("y = {}", point.x));
    let caption = format!(
        "Table {number}. Z for {}, by order and by simulation.",
        fluid.label
    );
    let mut table = Table::new(["k".to_owned()].into_iter().chain(header)).caption(caption);
    for order in 2..=fluid.top_order() {
        let mut cells = row![order];
        for point in &points {
            cells.push(cell(&fluid.z(order, point.x)?));
        }
        table.push(cells);
    }
    let simulated = points.iter().map(|point| Cell::from(point.value));
    table.push(row!["Monte Carlo"].into_iter().chain(simulated));
    Ok(table)
}

pub(super) fn predicted(fluid: &Fluid) -> Result<Table> {
    let header = ["k", "n", "predicted", "known", "error, %"];
    let caption = format!(
        "The coefficient of order n for {}, as order k predicts it.",
        fluid.label
    );
    let mut table = Table::new(header).caption(caption);
    for order in 2..=fluid.top_order() {
        for n in [order + 1, order + 2] {
            let value = fluid.predicted(order, n)?;
            let error =
                |known: &Exact| Cell::fixed(100.0 * (value.to_f64() / known.to_f64() - 1.0), 3);
            let known = fluid.texts.get(n).map(Cell::numeral);
            table.push(row![
                order,
                n,
                cell(&value),
                known,
                fluid.coefficients.get(n).map(error)
            ]);
        }
    }
    Ok(table)
}

pub(super) fn asymptotics(inputs: &Inputs) -> Result<Table> {
    let caption = "The amplitude B and exponent ν of Z at large y, for soft spheres.";
    let mut table = Table::new(["p", "k", "B", "ν", "p/3"]).caption(caption);
    for fluid in [&inputs.soft6, &inputs.soft12] {
        let (p, top) = (fluid.power()?, fluid.top_order());
        for (order, [amplitude, exponent]) in [
            (Cell::from(top - 1), fluid.asymptote(top - 1)?),
            (Cell::from(top), fluid.asymptote(top)?),
            (Cell::from("mean"), fluid.mean_asymptote()?),
        ] {
            table.push(row![p, order, cell(&amplitude), cell(&exponent), p / 3.0]);
        }
    }
    Ok(table)
}

pub(super) fn packing(inputs: &Inputs) -> Result<Table> {
    let header = ["fluid", "closest ρR^d", "closest x", "x_con", "x_f"];
    let caption = "Closest packing, the bound on the radius of convergence, and freezing.";
    let mut table = Table::new(header).caption(caption);
    for fluid in [&inputs.disks, &inputs.spheres] {
        let values = quantity::packing(fluid)?.map(|(_, value)| Cell::fixed(value, 4));
        table.push(row![fluid.label].into_iter().chain(values));
    }
    Ok(table)
}
