//! Computes the quantity that a printed number stands for.

use resum_eos::SoftSpheres;
use resum_numeric::Exact;

use super::fluid::{Fluid, decimal, digits, real};
use super::parameters;
use super::printed::Printed;
use crate::Result;

/// The radius of convergence and the freezing density, as shares of the closest packing, for
/// disks and for spheres. The paper takes them from Lebowitz and Penrose, and Clisby and McCoy.
const DISK_SHARES: (f64, f64) = (0.0399, 0.78);
const SPHERE_SHARES: (f64, f64) = (0.0244, 0.66);

/// The value of `row` for this fluid. `all` gives the paper's numbering of the factors.
pub(super) fn compute(row: &Printed, fluid: &Fluid, all: &[Printed]) -> Result<Exact> {
    let Some(order) = row.order else {
        return constant(row.quantity, fluid);
    };
    let at = || row.at.ok_or("the id needs an abscissa");
    Ok(match row.quantity {
        "x_c" => fluid.critical(order)?[0].clone(),
        "alpha" => fluid.critical(order)?[1].clone(),
        "C" => fluid.critical(order)?[2].clone(),
        "Z" => fluid.z(order, at()?)?,
        "epsilon_percent" => fluid.epsilon(order, at()?)?,
        "nu" => fluid.asymptote(order)?[1].clone(),
        indexed => {
            let (name, part) = indexed.split_once('.').unwrap_or((indexed, "re"));
            let (letter, index) = name.split_at_checked(1).ok_or("the quantity is empty")?;
            let factor = || parameters::numbered(fluid, order, index.parse()?, all);
            let value = match letter {
                "a" => fluid.predicted(order, index.parse()?)?,
                "A" => factor()?.a,
                "n" => factor()?.n,
                _ => return Err(format!("{indexed} is no known quantity").into()),
            };
            if part == "im" { value.im() } else { value.re() }
        }
    })
}

/// A quantity that belongs to no one order.
fn constant(quantity: &str, fluid: &Fluid) -> Result<Exact> {
    match quantity {
        "mean_amplitude" => Ok(fluid.mean_asymptote()?[0].clone()),
        "mean_nu" => Ok(fluid.mean_asymptote()?[1].clone()),
        "c1_from_gamma" => real(&SoftSpheres::new(fluid.power()?)?.second_virial(digits())?),
        "liu_b12" => Ok(fluid.liu()?.virial_coefficients(11)?.swap_remove(11)),
        _ => {
            let packing = packing(fluid)?;
            let found = packing.iter().find(|(name, _)| *name == quantity);
            decimal(found.ok_or(format!("{quantity} is no known quantity"))?.1)
        }
    }
}

/// The closest packing, as ρR^d and as a fraction, then the radius of convergence and freezing.
pub(super) fn packing(fluid: &Fluid) -> Result<[(&'static str, f64); 4]> {
    let geometry = fluid.geometry()?;
    let closest = geometry.close_packing_density();
    let closest = closest.ok_or("the closest packing is not known")?;
    let fraction = geometry.packing_fraction(closest);
    let (radii, (convergence, freezing)) = match fluid.info().dimension() {
        Some(2) => (4.0, DISK_SHARES),
        _ => (8.0, SPHERE_SHARES),
    };
    Ok([
        ("close_packing_density", closest / radii),
        ("close_packing_fraction", fraction),
        ("x_con", convergence * fraction),
        ("x_f", freezing * fraction),
    ])
}
