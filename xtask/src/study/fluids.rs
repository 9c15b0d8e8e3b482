//! Every built-in fluid, through the engine of `resum compare`.

use rayon::prelude::*;
use resum_compare::{Chart, Contender, Listing, Outcome, Reference, Score};
use resum_datasets::{Info, Series};
use resum_report::{Cell, Table, row};
use resum_study::{Method, Study};

use super::{Site, bullets, comparison, names, percent_cell, study};
use crate::Result;

pub(super) struct Fluid {
    pub(super) info: Info,
    pub(super) study: Study,
    pub(super) outcome: Outcome,
    /// The name of the data set's best reference, if it has any.
    pub(super) reference: Option<&'static str>,
}

impl Fluid {
    pub(super) fn all() -> Result<Vec<Self>> {
        let fluids = resum_datasets::all_series().filter(|series| series.info().is_fluid());
        Vec::from_iter(fluids)
            .into_par_iter()
            .map(Self::new)
            .collect()
    }

    fn new(series: Series) -> Result<Self> {
        let (info, study) = (series.info(), study(series)?);
        let reference = info.references().first().copied();
        let mut comparison = comparison(series)?;
        if let Some(name) = reference {
            comparison = comparison.reference(Reference::built_in(name).ok_or(name)?);
        }
        let outcome = comparison.run()?;
        Ok(Self {
            info,
            study,
            outcome,
            reference,
        })
    }

    pub(super) fn name(&self) -> &'static str {
        self.info.name()
    }

    pub(super) fn top(&self, contender: Contender) -> Option<&Score> {
        self.outcome.score(contender, self.outcome.order())
    }

    pub(super) fn error(&self, contender: Contender) -> Option<f64> {
        self.top(contender)?.largest_error()
    }

    /// Whether it has a reference and no approximant is exact, so that methods can differ.
    pub(super) fn is_contested(&self) -> bool {
        self.reference.is_some() && self.info.dimension() != Some(1)
    }

    fn write_page(&self, site: &mut Site, reference: &str) -> Result<()> {
        let (name, outcome) = (self.name(), &self.outcome);
        let mut figures = Vec::new();
        if self.is_contested() {
            // A single point makes no curve.
            let along = (outcome.points().len() > 1).then_some(Chart::Errors);
            for chart in along
                .into_iter()
                .chain([Chart::Orders, Chart::Singularities])
            {
                figures.push(site.chart(name, outcome, chart)? + "\n\n");
            }
        }
        let tables = [
            Listing::Ranking,
            Listing::Orders,
            Listing::Predictions,
            Listing::Singularities,
        ];
        let tables = tables.map(|listing| outcome.table(listing));
        let tables = tables
            .iter()
            .filter(|table| !table.is_empty())
            .map(Table::markdown);
        let cautions = outcome
            .cautions()
            .into_iter()
            .map(|caution| caution.message);
        let page = format!(
            include_str!("fluid.md"),
            title = self.info.title(),
            finding = bullets(outcome.finding()),
            figures = figures.concat(),
            tables = Vec::from_iter(tables).join("\n"),
            notes = bullets(cautions.chain(outcome.notes())),
            name = name,
            reference = reference,
            end = outcome.range().1,
            order = outcome.order(),
            points = outcome.points().len(),
        );
        site.add(&format!("{name}.md"), page);
        Ok(())
    }
}

pub(super) fn named<'a>(fluids: &'a [Fluid], name: &str) -> Result<&'a Fluid> {
    let found = fluids.iter().find(|fluid| fluid.name() == name);
    Ok(found.ok_or_else(|| format!("there is no fluid {name}"))?)
}

/// Writes a page for each fluid that has a reference, and returns the overview's part.
pub(super) fn write(site: &mut Site, fluids: &[Fluid]) -> Result<String> {
    let shown = [Method::Auto, Method::Factor, Method::Pade].map(Contender::Method);
    let shown = [&shown[..], &[Contender::MedianEntry, Contender::BestEntry]].concat();
    let header = ["fluid", "reference", "up to", "points", "order"]
        .map(String::from)
        .into_iter();
    let header = header.chain(shown.iter().map(|contender| contender.label()));
    let mut table = Table::new(header.chain(["closest method".to_owned()]))
        .caption("The largest error in percent at the top order. On so few points as the soft spheres have, the closest method may be so by chance.");
    let mut links = Vec::new();
    for fluid in fluids {
        let name = fluid.name();
        let Some(reference) = fluid.reference else {
            continue;
        };
        fluid.write_page(site, reference)?;
        links.push(format!("[{name}]({name}.md)"));
        let errors = shown
            .iter()
            .map(|&contender| percent_cell(fluid.error(contender)));
        let leaders = fluid.outcome.leaders(fluid.outcome.order());
        let closest = Cell::text(names(leaders.iter().map(|score| score.contender.name())));
        table.push(
            row![
                name,
                reference,
                Cell::significant(fluid.outcome.range().1, 3),
                fluid.outcome.points().len(),
                fluid.outcome.order()
            ]
            .into_iter()
            .chain(errors)
            .chain([closest]),
        );
    }
    Ok(format!(
        "One page each: {}.\n\n{}",
        links.join(" · "),
        table.markdown()
    ))
}
