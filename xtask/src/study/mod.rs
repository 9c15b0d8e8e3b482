//! The comparison of all methods: an overview, and one page for each study.
//!
//! The templates beside these modules hold no result. Every number and verdict is computed.

mod b12;
mod claims;
mod disks;
mod fluid_accuracy;
mod fluids;
mod hyperspheres;
mod leaderboard;
mod left_out;
mod lennard_jones;
mod methods;
mod potentials;
mod strong_coupling;

use resum_compare::{Chart, Comparison, Outcome};
use resum_datasets::Series;
use resum_report::{Cell, Figure, FileSet, escape, number};
use resum_study::{Estimate, Study};

use crate::Result;
use crate::targets::known::exact;
use methods::label;

/// No fluid has more coefficients than this, but for hard rods.
const TOP_ORDER: usize = 10;

/// Adds the study's files, computed from the built-in data sets.
///
/// # Errors
/// If a data set is missing, or a computation fails.
pub fn page(files: &mut FileSet) -> Result<()> {
    let fluids = fluids::Fluid::all()?;
    let board = leaderboard::closed_forms()?;
    let mut site = Site(files);
    let overview = format!(
        include_str!("overview.md"),
        claims = claims::write(&mut site, &fluids, &board)?,
        leaderboard = leaderboard::write(&mut site, &board)?,
        strong_coupling = strong_coupling::write(&mut site)?,
        fluids = fluids::write(&mut site, &fluids)?,
        disks = disks::write(&mut site)?,
        b12 = b12::write(&mut site, fluids::named(&fluids, "hard-spheres")?)?,
        hyperspheres = hyperspheres::write(&mut site, &fluids)?,
        potentials = potentials::write(&mut site)?,
        lennard_jones = lennard_jones::write(&mut site)?,
        fluid_accuracy = fluid_accuracy::write(&mut site)?,
    );
    site.add("README.md", overview);
    Ok(())
}

/// The study's folder. Its pages lie side by side, so links are the same in all.
struct Site<'a>(&'a mut FileSet);

impl Site<'_> {
    fn add(&mut self, name: &str, text: String) {
        self.0.add(format!("study/{name}"), text);
    }

    /// Adds a figure, and returns the Markdown that shows it.
    fn figure(&mut self, name: &str, figure: &dyn Figure, caption: &str) -> Result<String> {
        self.add(&format!("figures/{name}.svg"), figure.svg()?);
        let (alt, caption) = (name.replace('-', " "), escape::markdown(caption));
        Ok(format!(
            "<img src=\"figures/{name}.svg\" width=\"640\" alt=\"Figure: {alt}\">\n\n*{caption}*"
        ))
    }

    /// As [`figure`](Self::figure), for one that `resum compare` draws too.
    fn chart(&mut self, subject: &str, outcome: &Outcome, chart: Chart) -> Result<String> {
        let name = chart.name().replacen("figure", subject, 1);
        self.figure(&name, &*outcome.figure(chart), chart.caption())
    }
}

fn series(name: &str) -> Result<Series> {
    Ok(resum_datasets::series(name).ok_or_else(|| format!("there is no series {name}"))?)
}

fn study(series: Series) -> Result<Study> {
    Ok(Study::new(&exact(&series.coefficients())?).uncertainties(&series.uncertainties()))
}

/// The pages show intervals at the top order only.
fn comparison(series: Series) -> Result<Comparison> {
    let top = TOP_ORDER.min(series.coefficients().len() - 1);
    Ok(Comparison::new(study(series)?)
        .data_set(series.info())
        .order(top)
        .intervals_from(top))
}

fn bullets(sentences: impl IntoIterator<Item = String>) -> String {
    let lines = sentences
        .into_iter()
        .map(|sentence| format!("- {}", escape::markdown(&sentence)));
    lines.collect::<Vec<_>>().join("\n")
}

/// The items between commas, or "none".
fn names(items: impl IntoIterator<Item = impl Into<String>>) -> String {
    let items: Vec<String> = items.into_iter().map(Into::into).collect();
    if items.is_empty() {
        "none".to_owned()
    } else {
        items.join(", ")
    }
}

/// A relative error in percent, or a word for there being none.
fn percent_cell(share: Option<f64>) -> Cell {
    share.map_or_else(
        || Cell::text("fails"),
        |share| Cell::significant(100.0 * share, 2),
    )
}

/// An estimate with the half-width of its 95 % interval, both times `scale`.
fn plus_minus(estimate: &Estimate, scale: f64) -> String {
    let value = scale * estimate.value.to_f64().unwrap_or(f64::NAN);
    let Some(half_width) = estimate
        .interval
        .map(|interval| scale * interval.half_width())
    else {
        return format!("{}, no interval", number::significant(value, 3));
    };
    let digits = libm::log10(value.abs()).floor() - libm::log10(half_width).floor() + 2.0;
    let value = number::significant(value, digits.clamp(1.0, 10.0) as usize);
    format!("{value} ± {}", number::significant(half_width, 2))
}

/// The least and the greatest of some numbers; NaN if there are none.
fn extremes(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    let widen = |(least, most): (f64, f64), value: f64| (least.min(value), most.max(value));
    values.into_iter().fold((f64::NAN, f64::NAN), widen)
}
