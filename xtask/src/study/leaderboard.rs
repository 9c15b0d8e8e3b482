//! The one page on which the scores of `auto` stand.

use resum_datasets::Part;
use resum_report::{Axis, Cell, Plot, Table, Trace, escape, number, row};
use resum_study::Method;

use super::left_out::{Scores, Standing, shortfalls};
use super::methods::{label, left_out, unaided};
use super::{Site, names};
use crate::Result;
use crate::targets::board::{Board, is_of};
use crate::targets::cases::{Case, Score, score};
use crate::targets::input::{Input, NOISE_LEVELS, PRINTED_DIGITS};
use crate::targets::known::{self, ORDERS, PHYSICS_ORDERS};
use crate::targets::tables;
use crate::targets::unseen::Unseen;

/// Every method on the closed forms.
pub(super) fn closed_forms() -> Result<Board> {
    let series = known::closed_forms(|_| true)?;
    Ok(Board::new(score(&series, &ORDERS, Input::Exact)?))
}

fn by_kind(board: &Board) -> Table {
    let header = ["kind", "cases"]
        .into_iter()
        .chain(unaided().map(Method::name));
    let mut table =
        Table::new(header).caption("Mean digits on the closed forms, with the most in bold.");
    for kind in board.kinds().into_iter().map(Some).chain([None]) {
        let chosen = |case: &Case| is_of(kind, case);
        let auto = board.score(Method::Auto, chosen);
        let most = Cell::fixed(board.best_single(chosen).1.max(auto.digits), 1);
        let digits = unaided().map(|method| Cell::fixed(board.score(method, chosen).digits, 1));
        let digits = digits.map(|cell| if cell == most { cell.strong() } else { cell });
        table.push(
            row![kind.unwrap_or("all"), auto.cases]
                .into_iter()
                .chain(digits),
        );
    }
    table
}

/// For each method, the share of cases that reach each number of digits.
fn profile(board: &Board) -> Plot {
    let mut plot = Plot::new(
        Axis::integer("correct digits"),
        Axis::linear("cases with at least as many, %").range(0.0, 100.0),
    );
    for method in unaided() {
        let all = board.cases(method).len() as f64;
        let reaching = |digits: f64| board.score(method, |case| case.digits() >= digits).cases;
        let shares = (1..=12)
            .map(f64::from)
            .map(|digits| (digits, 100.0 * reaching(digits) as f64 / all));
        // A method keeps its style of the other figures, although some are left out here.
        let style = Method::ALL
            .iter()
            .take_while(|other| **other != method)
            .count();
        plot.push(Trace::joined(label(method), shares).style(style));
    }
    plot
}

fn standings(board: &Board) -> Vec<Standing> {
    let standing = |kind: &str| {
        let chosen = |case: &Case| is_of(Some(kind), case);
        let (auto, (rival, its_digits)) =
            (board.score(Method::Auto, chosen), board.best_single(chosen));
        Standing {
            family: kind.to_owned(),
            rival: label(rival),
            deficit: its_digits - auto.digits,
            percent_inside: 100.0 * auto.coverage,
        }
    };
    board.kinds().into_iter().map(standing).collect()
}

fn finding(unseen: &Unseen) -> String {
    let digits = |digits: f64| number::fixed(digits, 2);
    let [exact, told] = [Input::Exact, Input::Told].map(|input| Score::of(unseen.cases(input)));
    let (best, its_digits) = unseen.board.best_single(|_| true);
    format!(
        "On {} sums of series from physics, auto has {} digits ({} when told the exponent at infinity), \
         the best single method ({}) {} and the best in hindsight {}. Its interval holds the truth in {} % of them, and is off by \
         more than ten half-widths in {}. This is no blind test: auto was fitted on relatives of most of these series, and its fit \
         was kept after seeing them.",
        exact.cases,
        digits(exact.digits),
        digits(told.digits),
        label(best),
        digits(its_digits),
        digits(unseen.board.hindsight(|_| true)),
        number::fixed(100.0 * exact.coverage, 1),
        exact.far_outside,
    )
}

/// Writes the page, and returns its finding.
pub(super) fn write(site: &mut Site, closed_forms: &Board) -> Result<String> {
    let (sums, singularities) = (Scores::of_sums()?, Scores::of_singularities()?);
    let (unseen, physics) = (Unseen::measure()?, known::from_physics()?);
    let finding = format!("{}\n\n{}", sums.finding()?, finding(&unseen));
    let listed = |counts: [usize; 3]| names(counts.map(|count| count.to_string()));
    let problems = resum_datasets::corpus;
    let page = format!(
        include_str!("leaderboard.md"),
        finding = finding,
        shortfalls = escape::markdown(&shortfalls(&sums.standings()?)),
        by_input = sums.group("input").markdown(),
        by_order = sums
            .group("order")
            .caption("Exact input, not told ν.")
            .markdown(),
        by_family = sums
            .group("family")
            .caption("Exact input, not told ν.")
            .markdown(),
        undercovered = escape::markdown(&singularities.undercovered()),
        singularities = singularities.table().markdown(),
        physics = physics.len(),
        with_exponent = physics
            .iter()
            .filter(|series| series.exponent.is_some())
            .count(),
        physics_orders = listed(PHYSICS_ORDERS),
        noise = names(NOISE_LEVELS.map(|level| format!("{level:e}"))),
        printed = listed(PRINTED_DIGITS),
        physics_shortfalls = escape::markdown(&shortfalls(&standings(&unseen.board))),
        profile = site.figure(
            "known-sums",
            &profile(&unseen.board),
            "How often each method reaches each accuracy on the series from physics."
        )?,
        physics_by_family = tables::by_family(&unseen).markdown(),
        physics_by_input = tables::by_input(&unseen).markdown(),
        misses = tables::misses(&unseen).markdown(),
        fluids = tables::fluids()?.markdown(),
        lattices = tables::lattices()?.markdown(),
        problems = problems().count(),
        benchmark = problems()
            .filter(|problem| problem.part() == Part::Benchmark)
            .count(),
        orders = listed(ORDERS),
        left_out = left_out(),
        by_kind = by_kind(closed_forms).markdown(),
    );
    site.add("leaderboard.md", page);
    Ok(finding)
}
