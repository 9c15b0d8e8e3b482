//! The front page of the reports.

use resum_report::FileSet;

use super::inputs::Inputs;
use super::pade::Contest;
use super::published::{Published, Status};
use super::{figures, findings, pade, parameters, publish, tables};
use crate::Result;

/// Adds `README.md` and the tables that it shows.
pub(super) fn write(
    inputs: &Inputs,
    published: &Published,
    contests: &[Contest],
    files: &mut FileSet,
) -> Result<()> {
    let summary = publish(files, "pade-summary", &pade::summary(contests)?);
    let page = format!(
        include_str!("overview.md"),
        total = published.total(),
        matching = published.with(Status::Match).count(),
        rounding = published.with(Status::InputRounding).count(),
        errata = published.with(Status::Erratum).count(),
        near_freezing = figures::NEAR_FREEZING,
        table1 = publish(files, "table1", &tables::table1(inputs)),
        table2 = publish(files, "table2", &tables::table2(inputs)?),
        table3 = publish(files, "table3", &tables::table3(inputs)?),
        table4 = publish(files, "table4", &tables::table4(inputs)),
        table5 = publish(files, "table5", &tables::convergence(5, &inputs.soft6)?),
        table6 = publish(files, "table6", &tables::convergence(6, &inputs.soft12)?),
        packing = publish(files, "packing", &tables::packing(inputs)?),
        formulas = parameters::formulas(inputs, files)?,
        predicted_disks = publish(
            files,
            "predicted-hard-disks",
            &tables::predicted(&inputs.disks)?
        ),
        predicted_spheres = publish(
            files,
            "predicted-hard-spheres",
            &tables::predicted(&inputs.spheres)?
        ),
        asymptotics = publish(files, "asymptotics", &tables::asymptotics(inputs)?),
        findings = findings::all(inputs, published, contests, &summary)?,
        appendices = parameters::appendices(inputs, files)?,
    );
    files.add("README.md", page);
    Ok(())
}
