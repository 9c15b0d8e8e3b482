//! Padé approximants "often exhibit spurious unphysical poles", and factor approximants do not.

use resum_compare::{Contender, Score};
use resum_report::{Axis, Plot, Table, Trace, row};

use super::{DIAGONAL, FACTOR, Verdict};
use crate::Result;
use crate::study::fluids::Fluid;
use crate::study::{Site, names};

type Choice = fn(Contender) -> bool;

const ROWS: [(&str, Choice); 3] = [
    ("factor", |contender| contender == FACTOR),
    ("diagonal Padé", |contender| contender == DIAGONAL),
    ("all Padé entries", |contender| {
        matches!(contender, Contender::Entry(_, 1..))
    }),
];

fn approximants(fluid: &Fluid, choice: Choice) -> impl Iterator<Item = &Score> {
    let scores = fluid.outcome.scores().iter();
    scores.filter(move |score| choice(score.contender) && score.exists && score.order >= 2)
}

/// Each approximant's first singularity on the positive axis, in units of the range.
fn first_singularities(fluid: &Fluid, choice: Choice) -> impl Iterator<Item = (f64, f64)> {
    approximants(fluid, choice).filter_map(|score| {
        let positions = score.singularities.iter().map(|point| point.position);
        let first = positions
            .filter(|z| z.im == 0.0 && z.re > 0.0)
            .map(|z| z.re)
            .min_by(f64::total_cmp)?;
        Some((score.order as f64, first / fluid.outcome.range().1))
    })
}

pub(super) fn judge(site: &mut Site, fluids: &[&Fluid]) -> Result<Verdict> {
    let mut table = Table::new(["approximants", "how many", "singular in range", "which"]);
    let mut plot = Plot::new(
        Axis::integer("order"),
        Axis::log("first singularity / end of the range").range(0.05, 20.0),
    );
    let mut counts = Vec::new();
    for (style, (name, choice)) in (1..).zip(ROWS) {
        let all = fluids
            .iter()
            .flat_map(|fluid| approximants(fluid, choice).map(|score| (fluid.name(), score)));
        let (singular, regular): (Vec<_>, Vec<_>) =
            all.partition(|(_, score)| score.singularities_in_range > 0);
        let is_method = singular.iter().all(|(_, score)| score.entry.is_none());
        let which = singular
            .iter()
            .map(|(fluid, score)| format!("{fluid} at order {}", score.order));
        let total = singular.len() + regular.len();
        table.push(row![
            name,
            total,
            singular.len(),
            is_method.then(|| names(which))
        ]);
        counts.push((regular.len(), total));
        if is_method {
            let points = fluids
                .iter()
                .flat_map(|fluid| first_singularities(fluid, choice));
            plot.push(Trace::points(name, points).style(style));
        }
    }
    plot.push(Trace::horizontal("end of the range", 1.0));
    let evidence = format!(
        "The reference is finite over the whole range, so a pole or branch point there is spurious. Past a branch point a factor \
         approximant is complex, however small its exponent. The count is over every order from 2, with the coefficients as tabulated; \
         [noise in them](../README.md#5-factor-approximants-have-spurious-singularities-too) makes more.\n\n{}\n{}",
        table.markdown(),
        site.figure("claim-spurious", &plot, "The first singularity on the positive axis, for all the fluids. Below the line it is spurious.")?,
    );
    let (passed, tried) = counts[0];
    Ok(Verdict {
        claim: "has no spurious poles",
        test: "approximants of the fluids have no singularity in range",
        passed,
        tried,
        evidence,
    })
}
