//! The tables that `cargo xtask targets` prints and the leaderboard shows.

use rayon::prelude::*;
use resum_report::{Cell, Table, row};

use super::board::is_of;
use super::cases::{Case, MISS, Score};
use super::input::Input;
use super::known::PHYSICS_ORDERS;
use super::physics;
use super::unseen::Unseen;
use crate::Result;

/// A table for rows from [`scored`], whose two labels have these names.
pub(super) fn of_scores(labels: [&str; 2]) -> Table {
    let figures = [
        "cases",
        "digits",
        "inside, %",
        "half-width / error",
        "off by 10 half-widths",
    ];
    Table::new(labels.into_iter().chain(figures))
}

pub(super) fn scored<'a>(
    labels: [&str; 2],
    cases: impl IntoIterator<Item = &'a Case>,
) -> Vec<Cell> {
    let score = Score::of(cases);
    row![
        labels[0],
        labels[1],
        score.cases,
        Cell::fixed(score.digits, 2),
        Cell::fixed(100.0 * score.coverage, 1),
        Cell::significant(score.width_ratio, 2),
        score.far_outside
    ]
}

pub(crate) fn by_input(unseen: &Unseen) -> Table {
    let mut table = of_scores(["input", "order"]).caption("auto on the series from physics.");
    for input in Input::ALL {
        let cases = unseen.cases(input);
        table.push(
            scored([input.name(), "all"], cases)
                .into_iter()
                .map(Cell::strong),
        );
        for order in PHYSICS_ORDERS {
            let chosen = cases.iter().filter(|case| case.order == order);
            table.push(scored(["", &order.to_string()], chosen));
        }
    }
    table
}

pub(crate) fn by_family(unseen: &Unseen) -> Table {
    let header = [
        "family",
        "cases",
        "auto",
        "told ν",
        "best method",
        "its digits",
        "hindsight",
    ];
    let inside = Input::ALL.map(|input| format!("inside: {}", input.name()));
    let mut table = Table::new(header.map(String::from).into_iter().chain(inside))
        .caption("Mean digits on exact input, and how many intervals hold the truth. The named methods are not told ν.");
    for kind in unseen.board.kinds().into_iter().map(Some).chain([None]) {
        let chosen = |case: &Case| is_of(kind, case);
        let cases = |input| unseen.cases(input).iter().filter(|case| chosen(case));
        let (best, its_digits) = unseen.board.best_single(chosen);
        let mut cells = row![
            kind.unwrap_or("all"),
            cases(Input::Exact).count(),
            Cell::fixed(Score::of(cases(Input::Exact)).digits, 1),
            Cell::fixed(Score::of(cases(Input::Told)).digits, 1),
            best.name(),
            Cell::fixed(its_digits, 1),
            Cell::fixed(unseen.board.hindsight(chosen), 1),
        ];
        cells.extend(
            Input::ALL.map(|input| cases(input).filter(|case| case.is_covered()).count().into()),
        );
        table.push(cells);
    }
    table
}

pub(crate) fn misses(unseen: &Unseen) -> Table {
    let header = [
        "input",
        "series",
        "order",
        "x",
        "relative error",
        "half-widths off",
        "warning at that point",
    ];
    let mut table = Table::new(header).caption(format!(
        "Every case that is off by more than {MISS} half-widths."
    ));
    for input in Input::ALL {
        for case in unseen
            .cases(input)
            .iter()
            .filter(|case| case.is_off_by(MISS))
        {
            let error = case.value.map(|value| (value / case.truth - 1.0).abs());
            let warnings = case.warnings.join(", ");
            table.push(row![
                input.name(),
                &case.series.name,
                case.order,
                case.x,
                error.map(|error| Cell::significant(error, 1)),
                case.width_ratio()
                    .map(|ratio| Cell::significant(ratio.recip(), 2)),
                if warnings.is_empty() {
                    "none"
                } else {
                    &warnings
                }
            ]);
        }
    }
    if table.is_empty() {
        table.push(["none"]);
    }
    table
}

pub(crate) fn lattices() -> Result<Table> {
    let header = [
        "series",
        "error of x_c",
        "half-width",
        "error of exponent",
        "half-width",
    ];
    let mut table = Table::new(header)
        .caption("The singularity that auto finds with no hint, against the accepted one.");
    let names = ["saw-square", "saw-cubic", "ising-square"].into_par_iter();
    for found in names.map(physics::lattice).collect::<Result<Vec<_>>>()? {
        let figures = [
            found.position.0,
            found.position.1,
            found.exponent.0,
            found.exponent.1,
        ];
        let figures = figures.map(|figure| Cell::significant(figure, 2));
        table.push([Cell::text(found.name)].into_iter().chain(figures));
    }
    Ok(table)
}

pub(crate) fn fluids() -> Result<Table> {
    let header = [
        "fluid",
        "largest error, %",
        "factor approximant's, %",
        "simulated points inside",
        "up to",
        "outside at",
    ];
    let mut table = Table::new(header)
        .caption("auto against simulation. A point is inside if the interval reaches it within two standard errors or, where none is published, half a unit in its fourth digit.");
    for fluid in physics::fluids()? {
        let outside: Vec<_> = fluid.outside.iter().map(|x| format!("{x:.3}")).collect();
        table.push(row![
            fluid.name,
            Cell::fixed(fluid.error, 3),
            Cell::fixed(fluid.factor_error, 3),
            format!("{} of {}", fluid.simulated - outside.len(), fluid.simulated),
            Cell::fixed(fluid.densest, 3),
            outside.join(", ")
        ]);
    }
    Ok(table)
}
