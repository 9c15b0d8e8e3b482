//! Figures 1, 2a and 2b: the difference from Liu's equations.

use rayon::prelude::*;
use resum_report::{Axis, Figure, FileSet, Plot, Trace};

use super::fluid::Fluid;
use super::inputs::Inputs;
use crate::Result;

const STEPS: u32 = 200;

/// The paper does not say where its "region before freezing" starts.
pub(super) const NEAR_FREEZING: f64 = 0.4;

pub(super) fn write(inputs: &Inputs, files: &mut FileSet) -> Result<()> {
    for (name, title, fluid, orders, from) in [
        ("1", "Hard disks", &inputs.disks, [6, 7, 9], 0.0),
        ("2a", "Hard spheres", &inputs.spheres, [8, 9, 10], 0.0),
        (
            "2b",
            "Hard spheres before freezing",
            &inputs.spheres,
            [8, 9, 10],
            NEAR_FREEZING,
        ),
    ] {
        let plot = difference(fluid, orders, from)?.title(title);
        let stem = format!("paper/figures/figure{name}");
        files.add_figure(&stem, &plot)?;
        files.add(format!("{stem}.png"), plot.png()?);
    }
    Ok(())
}

fn difference(fluid: &Fluid, orders: [usize; 3], from: f64) -> Result<Plot> {
    let to = fluid.freezing()?;
    let x_axis = Axis::linear("packing fraction x").range(from, to);
    let mut plot = Plot::new(
        x_axis,
        Axis::linear("difference from Liu’s equation, ε (%)"),
    );
    for order in orders {
        let point = |step| {
            let x = from + (to - from) * f64::from(step) / f64::from(STEPS);
            Ok((x, fluid.epsilon(order, x)?.to_f64()))
        };
        let points: Result<Vec<_>> = (0..=STEPS).into_par_iter().map(point).collect();
        plot.push(Trace::line(format!("order {order}"), points?));
    }
    Ok(plot)
}
