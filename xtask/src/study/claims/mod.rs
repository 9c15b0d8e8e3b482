//! A verdict on each claim of the paper.

mod accuracy;
mod exactness;
mod prediction;
mod singularity;
mod spurious;
mod uniqueness;

use resum_compare::Contender;
use resum_report::{Table, escape, row};
use resum_study::Method;

use super::Site;
use super::fluids::Fluid;
use crate::Result;
use crate::targets::board::Board;

const FACTOR: Contender = Contender::Method(Method::Factor);
const DIAGONAL: Contender = Contender::Method(Method::Pade);

/// A claim, how often it passed its test, and the evidence.
struct Verdict {
    claim: &'static str,
    /// What one passed trial is, to follow "3 of 4".
    test: &'static str,
    passed: usize,
    tried: usize,
    /// Markdown.
    evidence: String,
}

impl Verdict {
    fn word(&self) -> &'static str {
        match self.passed {
            0 => "Fails",
            passed if passed == self.tried => "Holds",
            passed if 2 * passed < self.tried => "Mostly fails",
            _ => "Holds in part",
        }
    }

    fn count(&self) -> String {
        format!("{} of {} {}", self.passed, self.tried, self.test)
    }
}

/// Writes the page, and returns its table of verdicts.
pub(super) fn write(site: &mut Site, fluids: &[Fluid], board: &Board) -> Result<String> {
    let contested: Vec<&Fluid> = fluids.iter().filter(|fluid| fluid.is_contested()).collect();
    let verdicts = [
        uniqueness::judge(site, &contested)?,
        spurious::judge(site, &contested)?,
        accuracy::judge(site, &contested, board)?,
        singularity::judge(site, fluids)?,
        prediction::judge(site, fluids)?,
        exactness::judge(site, fluids, board)?,
    ];
    let mut table = Table::new(["the factor approximant", "verdict", "on this count"]);
    let mut sections = String::new();
    for verdict in &verdicts {
        table.push(row![verdict.claim, verdict.word(), verdict.count()]);
        let (word, count) = (verdict.word(), escape::markdown(&verdict.count()));
        sections += &format!(
            "\n## It {}\n\n**{word}:** {count}.\n\n{}\n",
            verdict.claim,
            verdict.evidence.trim_end()
        );
    }
    site.add(
        "claims.md",
        format!(
            include_str!("page.md"),
            table = table.markdown(),
            sections = sections
        ),
    );
    Ok(table.markdown())
}
