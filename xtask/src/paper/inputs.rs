//! The paper's five fluids.

use super::fluid::Fluid;
use crate::Result;

/// Table 3's last row needs an a_11, which Table 1 lacks; the paper's own prediction reproduces it.
pub(super) const ASSUMED_A11: &str = "153";

/// The virial coefficients that everything is computed from.
pub struct Inputs {
    pub(super) rods: Fluid,
    pub(super) disks: Fluid,
    pub(super) spheres: Fluid,
    pub(super) soft6: Fluid,
    pub(super) soft12: Fluid,
    /// Hard spheres with [`ASSUMED_A11`].
    pub(super) extended_spheres: Fluid,
}

impl Inputs {
    /// Tables 1 and 4, from the data sets.
    ///
    /// # Errors
    /// If a data set is missing or holds something that is not a number.
    pub fn built_in() -> Result<Self> {
        Self::edited(|_, _| ())
    }

    /// The same, after `edit` has had each data set's name and coefficients.
    ///
    /// # Errors
    /// As [`built_in`](Self::built_in).
    pub fn edited(edit: impl Fn(&str, &mut Vec<String>)) -> Result<Self> {
        let load = |name: &str, label| {
            let data = resum_datasets::series(name).ok_or(format!("no data set {name}"))?;
            let mut texts = data.coefficients().into_iter().map(String::from).collect();
            edit(name, &mut texts);
            Fluid::new(data, label, texts)
        };
        let spheres = load("hard-spheres", "hard spheres")?;
        Ok(Self {
            rods: load("hard-rods", "hard rods")?,
            disks: load("hard-disks", "hard disks")?,
            extended_spheres: spheres.with_next(ASSUMED_A11)?,
            spheres,
            soft6: load("soft-spheres-6", "soft spheres, p = 6")?,
            soft12: load("soft-spheres-12", "soft spheres, p = 12")?,
        })
    }

    /// The fluid of this name, with enough coefficients for `order` if there is one.
    pub(super) fn fluid(&self, name: &str, order: usize) -> Result<&Fluid> {
        let (hard, soft) = (
            [&self.rods, &self.disks, &self.spheres],
            [&self.soft6, &self.soft12],
        );
        let mut all = hard.into_iter().chain(soft).chain([&self.extended_spheres]);
        let found = all.find(|fluid| fluid.name() == name && order <= fluid.top_order());
        Ok(found.ok_or(format!("no fluid {name} has coefficients to order {order}"))?)
    }
}
