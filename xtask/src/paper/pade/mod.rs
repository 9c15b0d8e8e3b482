//! The comparison with Padé approximants, which the paper makes in words only.

mod contest;

use resum_eos::Equation;
use resum_report::number::significant;
use resum_report::{Axis, Cell, FileSet, Plot, Table, Trace, escape, row};

pub(super) use contest::Contest;
use contest::{Reference, STEPS, Score, Standings};

use super::fluid::Fluid;
use super::inputs::Inputs;
use super::publish;
use crate::Result;

/// From this density on, hard disks feel the transition, which no method sees.
const DISK_DENSITY: f64 = 0.8;
const SPHERE_FRACTION: f64 = 0.49;

/// Adds the page of the comparison with its tables and figures.
pub(super) fn write<'a>(inputs: &'a Inputs, files: &mut FileSet) -> Result<Vec<Contest<'a>>> {
    let disk_end = inputs.disks.geometry()?.packing_fraction(DISK_DENSITY);
    let contests = vec![
        hard(
            &inputs.spheres,
            "mklm",
            format!("mKLM, x ≤ {SPHERE_FRACTION}"),
            SPHERE_FRACTION,
        )?,
        hard(
            &inputs.disks,
            "kolafa-rottner-88",
            format!("Kolafa–Rottner, ρ ≤ {DISK_DENSITY}"),
            disk_end,
        )?,
        soft(&inputs.soft6)?,
        soft(&inputs.soft12)?,
    ];
    let sections = contests.iter().map(|contest| section(contest, files));
    let page = format!(
        include_str!("page.md"),
        steps = STEPS,
        summary = summary(&contests)?.markdown(),
        sections = sections.collect::<Result<Vec<_>>>()?.join("\n"),
    );
    files.add("paper/pade.md", page);
    Ok(contests)
}

fn hard<'a>(fluid: &'a Fluid, fit: &str, name: String, end: f64) -> Result<Contest<'a>> {
    let freezing = fluid.freezing()?;
    let references = vec![
        Reference::equation(name, &Equation::named(fit)?, end)?,
        Reference::equation(format!("Liu, x ≤ {freezing}"), &fluid.liu()?, freezing)?,
    ];
    Contest::run(fluid, references)
}

fn soft(fluid: &Fluid) -> Result<Contest<'_>> {
    let simulation = Reference::table("Monte Carlo".to_owned(), &fluid.simulation()?);
    Contest::run(fluid, vec![simulation])
}

/// An error to three digits, with a dagger if the approximant is singular in the range.
fn marked(contest: &Contest, score: &Score, reference: usize) -> Cell {
    match score.errors[reference].map(|error| significant(error, 3)) {
        Some(error) if contest.is_singular(score, reference) => format!("{error}†").into(),
        Some(error) => Cell::numeral(error),
        None => "not real".into(),
    }
}

/// One row for each fluid at its top order.
pub(super) fn summary(contests: &[Contest]) -> Result<Table> {
    let header = [
        "fluid",
        "reference",
        "k",
        "factor",
        "diagonal Padé",
        "best Padé, in hindsight",
        "its entry",
        "median Padé",
        "series",
        "entries with a pole in range",
    ];
    let caption = "The largest error in percent against simulation, with all the coefficients.";
    let mut table = Table::new(header).caption(caption);
    for contest in contests {
        let (fluid, order) = (contest.fluid, contest.fluid.top_order());
        let at = contest.standings(order)?;
        let [factor, diagonal, best, median, series] =
            [at.factor, at.diagonal, at.best, at.median, at.series]
                .map(|score| Cell::significant(score.error(), 3));
        let singular = format!("{} of {}", at.singular, at.entries);
        let reference = &contest.references[0].name;
        table.push(row![
            fluid.label,
            reference,
            order,
            factor,
            diagonal,
            best,
            at.best.label(),
            median,
            series,
            singular
        ]);
    }
    Ok(table)
}

fn section(contest: &Contest, files: &mut FileSet) -> Result<String> {
    let (name, label) = (contest.fluid.name(), contest.fluid.label);
    files.add_figure(
        &format!("paper/figures/pade-{name}"),
        &convergence(contest)?,
    )?;
    publish(files, &format!("pade-{name}"), &listing(contest));
    let mut text = format!(
        "## {}\n\n![The largest error against the order, for {label}](figures/pade-{name}.svg)\n\n",
        capitalised(label)
    );
    for (index, reference) in contest.references.iter().enumerate() {
        let (table, source) = (
            grid(contest, index).markdown(),
            escape::markdown(&reference.citation),
        );
        text += &format!("{table}\nReference: {source}.\n\n");
    }
    Ok(text
        + &format!(
            "[Every entry's poles](tables/pade-{name}.md) · [CSV](tables/pade-{name}.csv) · \
         [LaTeX](tables/pade-{name}.tex) · [the figure's data](figures/pade-{name}.csv)\n"
        ))
}

fn capitalised(label: &str) -> String {
    label[..1].to_uppercase() + &label[1..]
}

/// The Padé table, laid out so that a row holds all that can be made of the same coefficients.
fn grid(contest: &Contest, reference: usize) -> Table {
    let top = contest.fluid.top_order();
    let named = ["k", "factor", "series"].map(String::from);
    let header = named
        .into_iter()
        .chain((1..=top).map(|m| format!("M = {m}")));
    let name = &contest.references[reference].name;
    let mut table =
        Table::new(header).caption(format!("The largest error in percent against {name}."));
    for order in 2..=top {
        let scores = || contest.scores.iter().filter(|score| score.order == order);
        let least = scores()
            .filter_map(|score| score.errors[reference])
            .reduce(f64::min);
        let cells = scores().map(|score| match marked(contest, score, reference) {
            cell if score.errors[reference] == least => cell.strong(),
            cell => cell,
        });
        table.push(row![order].into_iter().chain(cells));
    }
    table
}

/// Every approximant with its errors and singular points.
fn listing(contest: &Contest) -> Table {
    let errors = contest
        .references
        .iter()
        .map(|r| format!("error, %: {}", r.name));
    let last = ["singular in range", "poles or branch points"].map(String::from);
    let header = ["k", "method"]
        .map(String::from)
        .into_iter()
        .chain(errors)
        .chain(last);
    let caption = format!("Every approximant for {}.", contest.fluid.label);
    let mut table = Table::new(header).caption(caption);
    for score in &contest.scores {
        let errors = score.errors.iter().map(|error| match error {
            Some(error) => Cell::significant(*error, 4),
            None => "not real".into(),
        });
        let singular = (0..score.errors.len()).any(|index| contest.is_singular(score, index));
        let last = row![if singular { "yes" } else { "no" }, singular_points(score)];
        table.push(
            row![score.order, score.label()]
                .into_iter()
                .chain(errors)
                .chain(last),
        );
    }
    table
}

fn singular_points(score: &Score) -> String {
    let upper = score.singularities.iter().filter(|(at, _)| at.im >= 0.0);
    let texts = upper.map(|&(at, spurious)| {
        let mut text = significant(at.re, 4).replace('-', "−");
        if at.im > 0.0 {
            text += &format!(" ± {}i", significant(at.im, 4));
        }
        text + if spurious { " (spurious)" } else { "" }
    });
    texts.collect::<Vec<_>>().join("; ")
}

fn convergence(contest: &Contest) -> Result<Plot> {
    let orders = 2..=contest.fluid.top_order();
    let standings = orders
        .map(|order| contest.standings(order))
        .collect::<Result<Vec<_>>>()?;
    let trace = |label: &str, pick: for<'a> fn(&Standings<'a>) -> &'a Score| {
        let scores = standings.iter().map(pick);
        // Six digits are the same on every machine, and more than a figure needs.
        let error = |score: &Score| significant(score.error(), 6).parse().unwrap_or(f64::NAN);
        Trace::joined(
            label,
            scores.map(|score| (score.order as f64, error(score))),
        )
    };
    let title = format!(
        "{} against {}",
        capitalised(contest.fluid.label),
        contest.references[0].name
    );
    Ok(
        Plot::new(Axis::integer("order k"), Axis::log("largest error (%)"))
            .title(title)
            .with(trace("factor", |at| at.factor))
            .with(trace("diagonal Padé", |at| at.diagonal))
            .with(trace("best Padé, in hindsight", |at| at.best))
            .with(trace("truncated series", |at| at.series)),
    )
}
