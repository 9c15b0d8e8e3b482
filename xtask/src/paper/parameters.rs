//! The parameters (A_i, n_i) in the paper's numbering: the appendices and the low-order formulas.

use resum_numeric::{Digits, Exact, Notation, Polar};
use resum_report::{Cell, FileSet, Table, row};

use super::fluid::{Fluid, digits};
use super::inputs::Inputs;
use super::printed::{self, Printed};
use super::publish;
use crate::Result;

/// The factor (1 + A·x)^n.
pub(super) struct Parameters {
    pub(super) a: Exact,
    pub(super) n: Exact,
}

/// The computed factor that the paper numbers `index`: the one with the nearest A.
pub(super) fn numbered(
    fluid: &Fluid,
    order: usize,
    index: usize,
    all: &[Printed],
) -> Result<Parameters> {
    let factors = fluid.factor(order)?.form(digits())?.factors;
    let node = |index| printed::node(all, fluid.name(), order, index);
    let conjugate = || {
        node(index.checked_sub(1)?)
            .filter(|a| a.im != 0.0)
            .map(|a| a.conj())
    };
    let found = match node(index).or_else(conjugate) {
        Some(a) => factors.iter().min_by(|f, g| {
            let [f, g] = [f, g].map(|factor| (factor.a.to_c64() - a).magnitude());
            f.total_cmp(&g)
        }),
        None => factors.iter().find(|factor| factor.is_pinned),
    };
    // The pinned factor drops out of the product when its power is zero.
    let (a, n) = match found {
        Some(factor) => (factor.a.to_exact(), factor.n.to_exact()),
        None => (Some(Exact::one()), Some(Exact::zero())),
    };
    let (a, n) = a.zip(n).ok_or("a parameter is out of range")?;
    Ok(Parameters { a, n })
}

fn table(caption: &str, fluid: &Fluid, orders: &[usize]) -> Result<Table> {
    let all = printed::all()?;
    let caption = format!(
        "{caption} The parameters of the factors for {}.",
        fluid.label
    );
    let mut table = Table::new(["k", "i", "Re A", "Im A", "Re n", "Im n"]).caption(caption);
    let cell = |part: Exact| Cell::significant(part.to_f64(), 7);
    for &order in orders {
        for index in 1..=order.div_ceil(2) {
            let Parameters { a, n } = numbered(fluid, order, index, &all)?;
            table.push(row![
                order,
                index,
                cell(a.re()),
                cell(a.im()),
                cell(n.re()),
                cell(n.im())
            ]);
        }
    }
    Ok(table)
}

/// Adds Appendices A to D, and returns them as Markdown.
pub(super) fn appendices(inputs: &Inputs, files: &mut FileSet) -> Result<String> {
    let mut sections = Vec::new();
    for (letter, fluid, orders) in [
        ('A', &inputs.disks, &[6, 7, 9][..]),
        ('B', &inputs.spheres, &[8, 9, 10]),
        ('C', &inputs.soft6, &[6, 7]),
        ('D', &inputs.soft12, &[6, 7]),
    ] {
        let table = table(&format!("Appendix {letter}."), fluid, orders)?;
        let name = format!("appendix-{}", letter.to_ascii_lowercase());
        sections.push(publish(files, &name, &table));
    }
    Ok(sections.join("\n\n"))
}

/// Adds the explicit formulas of orders 2 to 5, and returns them as Markdown.
pub(super) fn formulas(inputs: &Inputs, files: &mut FileSet) -> Result<String> {
    let mut table = Table::new(["fluid", "k", "Z"]).caption("The approximants of low order.");
    let mut latex = String::new();
    for (fluid, last) in [(&inputs.rods, 3), (&inputs.disks, 5)] {
        for order in 2..=last {
            let formula = |notation| -> Result<String> {
                Ok(fluid.factor(order)?.formula(notation, Digits::new(6)?)?)
            };
            table.push(row![fluid.label, order, formula(Notation::Text)?]);
            let (label, formula) = (fluid.label, formula(Notation::Latex)?);
            let formula = resum_report::fitted_formula(&formula);
            latex += &format!("\\par\\noindent For {label}:\n\\[ Z_{order}^*(x) = {formula} \\]\n");
        }
    }
    let markdown = publish(files, "formulas", &table);
    // Displayed mathematics serves a paper better than a table of plain text.
    files.add("paper/tables/formulas.tex", latex);
    Ok(markdown)
}
