//! "The accuracy … is not worse than that of the best Padé approximants."

use rayon::prelude::*;
use resum_compare::Contender;
use resum_report::{Axis, Cell, Plot, Table, Trace, row};
use resum_study::Method;

use super::{DIAGONAL, FACTOR, Verdict};
use crate::Result;
use crate::study::fluids::Fluid;
use crate::study::{Site, names};
use crate::targets::board::{Board, is_of};
use crate::targets::cases::Case;

/// Two methods that are both exact tie, whatever the rounding.
const TIE: f64 = 1e-6;

fn error(fluid: &Fluid, contender: Contender, order: usize) -> f64 {
    let score = fluid.outcome.score(contender, order);
    score
        .and_then(|score| score.largest_error())
        .unwrap_or(f64::INFINITY)
}

/// For each case, the digits of the best Padé entry of its order.
fn best_entries(cases: &[Case]) -> Vec<f64> {
    let best = |case: &Case| {
        let entry = |m| case.redo(|study| study.method(Method::Pade).entry(case.order - m, m));
        (1..=case.order).fold(0.0, |most: f64, m| most.max(entry(m).digits()))
    };
    cases.par_iter().map(best).collect()
}

fn on_known_sums(board: &Board) -> String {
    let cases = board.cases(Method::Factor);
    let best = best_entries(cases);
    let mut table = Table::new([
        "kind",
        "cases",
        "factor",
        "diagonal Padé",
        "best Padé in hindsight",
        "factor no worse than the best, %",
    ])
    .caption("Mean digits on the whole corpus of known sums. Neither method has anything to tune.");
    let mut losses = Vec::new();
    for kind in board.kinds().into_iter().map(Some).chain([None]) {
        let chosen = |case: &Case| is_of(kind, case);
        let pairs: Vec<_> = cases
            .iter()
            .zip(&best)
            .filter(|(case, _)| chosen(case))
            .collect();
        let count = pairs.len() as f64;
        let wins = pairs
            .iter()
            .filter(|(case, best)| case.digits() >= **best - TIE)
            .count();
        let [factor, diagonal] =
            [Method::Factor, Method::Pade].map(|method| board.score(method, chosen).digits);
        let hindsight = pairs.iter().map(|(_, best)| **best).sum::<f64>() / count;
        let digits = [factor, diagonal, hindsight].map(|digits| Cell::fixed(digits, 1));
        let share = Cell::fixed(100.0 * wins as f64 / count, 0);
        table.push(
            row![kind.unwrap_or("all"), pairs.len()]
                .into_iter()
                .chain(digits)
                .chain([share]),
        );
        losses.extend(kind.filter(|_| factor < diagonal - 0.1));
    }
    format!(
        "On [series with known sums](leaderboard.md), the kinds on which it loses even to the diagonal entry, by over a tenth of a digit: {}.\n\n{}",
        names(losses),
        table.markdown()
    )
}

pub(super) fn judge(site: &mut Site, fluids: &[&Fluid], board: &Board) -> Result<Verdict> {
    let others = [Contender::BestEntry, DIAGONAL, Contender::MedianEntry];
    let header = ["fluid".to_owned(), "orders".to_owned()]
        .into_iter()
        .chain(others.map(Contender::label));
    let mut table = Table::new(header).caption(
        "At how many orders, from 2 on, the factor approximant is no worse than each rival.",
    );
    let mut plot = Plot::new(
        Axis::integer("order"),
        Axis::log("error of factor / error of best Padé"),
    );
    let mut losses = Vec::new();
    for fluid in fluids {
        let ratio = |other, order| error(fluid, FACTOR, order) / error(fluid, other, order);
        let orders = || 2..=fluid.outcome.order();
        let wins = others
            .map(|other| Cell::from(orders().filter(|&order| ratio(other, order) <= 1.0).count()));
        table.push(row![fluid.name(), orders().count()].into_iter().chain(wins));
        plot.push(Trace::joined(
            fluid.name(),
            orders().map(|order| (order as f64, ratio(Contender::BestEntry, order))),
        ));
        let top = ratio(Contender::BestEntry, fluid.outcome.order());
        losses.extend((top > 1.0).then(|| format!("{} ({top:.1} times the error)", fluid.name())));
    }
    plot.push(Trace::horizontal("equal", 1.0));
    let (tried, passed) = (fluids.len(), fluids.len() - losses.len());
    let evidence = format!(
        "With all the coefficients, it loses to the best entry for: {}. That entry is known only in hindsight, so the diagonal \
         and the median entries are what a user of Padé would really get. No entry here has a fitted parameter.\n\n{}\n{}\n\n{}",
        names(losses),
        table.markdown(),
        site.figure(
            "claim-accuracy",
            &plot,
            "Below the line the factor approximant beats every Padé entry of its order."
        )?,
        on_known_sums(board),
    );
    Ok(Verdict {
        claim: "is at least as accurate as the best Padé approximant",
        test: "fluids have no closer Padé entry at the top order",
        passed,
        tried,
        evidence,
    })
}
