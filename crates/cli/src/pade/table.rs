//! The whole Padé table, for people.

use resum::analysis::{LoadedSeries, SolvedTable, TableSlot};
use resum::report::{Cell, Table, row};
use resum::{Exact, Field, Number};

use super::entry::{name, value_cells};
use crate::numbers::{self, Precision};
use crate::output::Page;
use crate::series;

/// A grid is given for so many points; `--verbose` lists them all.
const MOST_GRIDS: usize = 3;
const COLUMNS: [usize; 2] = [11, 24];

pub(super) fn page(table: &SolvedTable<'_>, is_verbose: bool) -> String {
    let (series, points) = (table.series, &table.points);
    let mut page = Page::default();
    if is_verbose {
        series::describe(&mut page, series);
    }
    let natural = points.is_empty().then(|| series.natural_points(None));
    if let Some(end) = natural.as_ref().and_then(|points| points.last()) {
        page.heading(&format!(
            "Padé table [L/M], with poles up to x = {}",
            numbers::short(end)
        ));
        grid(&mut page, table, end, None);
    }
    for (index, x) in points.iter().enumerate().rev().take(MOST_GRIDS).rev() {
        page.heading(&format!(
            "Padé table [L/M] of {}({})",
            series.function(),
            numbers::short(x)
        ));
        grid(&mut page, table, x, Some(index));
    }
    page.gap();
    let plain = if points.is_empty() { "o exists, " } else { "" };
    page.entry("Marks", &format!("{plain}* has a pole in range, s a spurious one, r reduces to lower degrees, x does not exist"));
    if is_verbose {
        list(&mut page, table);
    } else {
        series::brief(&mut page, series, &[]);
        page.entry(
            "More",
            "--at gives values, --entry L/M one entry, --verbose a list of all",
        );
    }
    page.finish()
}

/// L across and M down, with the values at the point of this `index`.
fn grid(page: &mut Page, table: &SolvedTable<'_>, end: &Exact, index: Option<usize>) {
    let t = |x: &Exact| table.series.variable().t(x).map(|t| t.to_c64());
    let is_in_range = |pole: &Number| {
        let ratio = pole.to_exact().and_then(|pole| Some(t(&pole)? / t(end)?));
        ratio.is_some_and(|ratio| ratio.im.abs() < 1e-9 && (0.0..=1.0).contains(&ratio.re))
    };
    let cell = |slot: &TableSlot| {
        let Some(solved) = &slot.solved else {
            return Cell::from("x");
        };
        let poles = Vec::from_iter(
            solved
                .poles
                .iter()
                .filter(|pole| is_in_range(&pole.position)),
        );
        let mark = match poles.iter().any(|pole| pole.is_spurious) {
            true => "s",
            false if !poles.is_empty() => "*",
            false if solved.pade.degrees() != slot.entry => "r",
            false if index.is_some() => " ",
            false => "o",
        };
        let shown = |value| Precision(solved.digits).text(value, 5);
        let value = index.map(|at| solved.values[at].as_ref().map_or("none".into(), shown));
        Cell::from(value.map_or(String::new(), |value| value + " ") + mark)
    };
    let degrees = Vec::from_iter(0..=table.order);
    for block in degrees.chunks(COLUMNS[usize::from(index.is_none())]) {
        let header = block.iter().map(usize::to_string);
        let mut grid = Table::new(["M \\ L".to_owned()].into_iter().chain(header));
        for m in 0..=table.order - block[0] {
            let slot = |&l: &usize| table.slots.iter().find(|slot| slot.entry == (l, m));
            grid.push(
                [Cell::from(m)]
                    .into_iter()
                    .chain(block.iter().filter_map(slot).map(cell)),
            );
        }
        page.table(&grid);
    }
}

fn list(page: &mut Page, table: &SolvedTable<'_>) {
    let (series, slots, points) = (table.series, &table.slots, &table.points);
    let values = points
        .iter()
        .map(|x| format!("{}({})", series.function(), numbers::short(x)));
    let mut list = Table::new(["entry".to_owned()].into_iter().chain(values).chain([
        format!("first pole at {} > 0", series.variable()),
        "remark".into(),
    ]));
    for slot in slots {
        list.push(list_row(slot, series, points.len()));
    }
    page.heading("Entries (--entry L/M shows one in full)");
    page.table(&list);
}

fn list_row(slot: &TableSlot, series: &LoadedSeries, points: usize) -> Vec<Cell> {
    let mut row = row![name(slot.entry)];
    let Some(solved) = &slot.solved else {
        row.resize(points + 2, Cell::empty());
        row.push("does not exist".into());
        return row;
    };
    let pole = solved.poles.iter().find(|pole| {
        series
            .variable()
            .t(pole.position.big())
            .is_some_and(|t| t.is_real() && !t.is_negative())
    });
    let remarks = [
        (solved.pade.degrees() != slot.entry)
            .then(|| format!("reduces to {}", name(solved.pade.degrees()))),
        pole.filter(|pole| pole.is_spurious)
            .map(|_| "that pole is spurious".to_owned()),
    ];
    row.extend(value_cells(solved));
    row.extend(row![
        pole.map(|pole| Precision(solved.digits).cell(&pole.position, 8)),
        remarks.into_iter().flatten().collect::<Vec<_>>().join("; ")
    ]);
    row
}
