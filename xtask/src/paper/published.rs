//! Holds each printed number against the computed one.

use rayon::prelude::*;
use resum_numeric::{Exact, Field};
use resum_report::number::significant;
use resum_report::{Cell, FileSet, Table, row};

use super::fluid::{Fluid, NUDGE, last_unit};
use super::inputs::Inputs;
use super::printed::{self, Printed};
use super::quantity;
use crate::Result;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Status {
    Match,
    InputRounding,
    Erratum,
}

struct Verdict {
    computed: f64,
    status: Status,
    note: String,
}

/// Every number that the paper prints, with its computed value and how the two agree.
pub struct Published(Vec<(Printed, Verdict)>);

impl Published {
    /// Computes every printed number.
    ///
    /// # Errors
    /// Names each number that disagrees and is not a listed erratum, or cannot be computed.
    pub fn compare(inputs: &Inputs) -> Result<Self> {
        let all = printed::all()?;
        let judged = |row| judge(row, inputs, &all);
        let outcomes: Vec<_> = all.par_iter().map(judged).collect();
        let (mut rows, mut faults) = (Vec::new(), String::new());
        for (row, outcome) in all.into_iter().zip(outcomes) {
            match outcome {
                Ok(verdict) => rows.push((row, verdict)),
                Err(fault) => faults += &format!("  {}: {fault}\n", row.id),
            }
        }
        if faults.is_empty() {
            return Ok(Self(rows));
        }
        Err(format!(
            "published numbers no longer agree:\n{faults}undo the change to the code or to \
             datasets/ (see `git diff`); if the paper is at fault, give the reason in \
             xtask/data/errata.csv. Then run:\n  cargo xtask reproduce"
        )
        .into())
    }

    /// Adds `published.csv`.
    pub fn write(&self, files: &mut FileSet) {
        let mut table = Table::new(["id", "printed", "computed", "status", "note"]);
        for (row, verdict) in &self.0 {
            let status = match verdict.status {
                Status::Match => "match",
                Status::InputRounding => "input-rounding",
                Status::Erratum => "erratum",
            };
            let computed = Cell::significant(verdict.computed, 13);
            table.push(row![
                row.id,
                Cell::numeral(row.text),
                computed,
                status,
                &verdict.note
            ]);
        }
        files.add("published.csv", table.csv());
    }

    pub(super) fn total(&self) -> usize {
        self.0.len()
    }

    pub(super) fn with(&self, status: Status) -> impl Iterator<Item = &Printed> {
        let rows = self
            .0
            .iter()
            .filter(move |(_, verdict)| verdict.status == status);
        rows.map(|(row, _)| row)
    }
}

/// Whether `computed` is within one unit of the last printed digit.
pub(super) fn matches(printed: &str, computed: &Exact) -> Result<bool> {
    let (gap, unit) = (computed - printed.parse::<Exact>()?, last_unit(printed)?);
    Ok(-&unit <= gap && gap <= unit)
}

fn judge(row: &Printed, inputs: &Inputs, all: &[Printed]) -> Result<Verdict> {
    let compute = |fluid: &Fluid| quantity::compute(row, fluid, all);
    let fluid = inputs.fluid(row.fluid, row.order.unwrap_or(0))?;
    let value = compute(fluid)?;
    let computed = value.to_f64();
    let (status, note) = if matches(row.text, &value)? {
        (Status::Match, String::new())
    } else {
        let unit = last_unit(row.text)?.to_f64();
        let gap = value.minus(&row.text.parse()?).to_f64().abs() / unit;
        let mut band = 0.0;
        for nudged in fluid.nudged()? {
            band += (compute(nudged)? - &value).to_f64().abs() / NUDGE / unit;
        }
        let [off, allowed] = [gap, band].map(|units| significant(units, 3));
        let note =
            format!("off by {off} units of the last digit; the inputs' rounding allows {allowed}");
        match printed::erratum(row.id) {
            _ if gap <= band => (Status::InputRounding, note),
            Some(reason) => (Status::Erratum, reason.to_owned()),
            None => {
                let computed = significant(computed, 10);
                return Err(format!("printed {}, computed {computed}; {note}", row.text).into());
            }
        }
    };
    if status != Status::Erratum && printed::erratum(row.id).is_some() {
        return Err("it is listed as an erratum, but agrees".into());
    }
    Ok(Verdict {
        computed,
        status,
        note,
    })
}
