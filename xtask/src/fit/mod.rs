//! `cargo xtask fit`: the model behind `auto` and the weights of its intervals, from a seed.

pub mod singularities;

use resum_report::{Cell, FileSet, Table, row};
use resum_train::Score;

use crate::{Result, workspace_root};

/// Where the model is kept, from the root of the checkout.
pub const MODEL_FILE: &str = "crates/select/model.txt";
/// Where the scores of its values are kept, for the leaderboard.
pub const SUM_SCORES_FILE: &str = "xtask/scores/sums.csv";
/// The same for singularities.
pub const SINGULARITY_SCORES_FILE: &str = "xtask/scores/singularities.csv";

/// The options of `cargo xtask fit`.
#[derive(Debug, clap::Args)]
pub struct Options {
    /// The seed of the series and of the fit
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// How many series to draw from each family
    #[arg(long, default_value_t = 50, value_parser = clap::value_parser!(u16).range(1..=1000))]
    series: u16,
    /// Fit only this part
    #[arg(long)]
    only: Option<Part>,
}

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
enum Part {
    Sums,
    Singularities,
}

fn table(scores: &[Score]) -> Table {
    let mut table = Table::new([
        "group",
        "name",
        "cases",
        "auto",
        "best member",
        "its digits",
        "hindsight",
        "inside, %",
        "off by 10",
        "of them unwarned",
        "half-width / error",
    ]);
    for score in scores {
        table.push(row![
            score.group,
            score.name.as_str(),
            score.cases,
            Cell::fixed(score.digits, 2),
            score.best_member.0.as_str(),
            Cell::fixed(score.best_member.1, 2),
            Cell::fixed(score.hindsight, 2),
            Cell::fixed(100.0 * score.coverage, 1),
            score.far,
            score.far_unwarned,
            score.width_ratio.map(|ratio| Cell::fixed(ratio, 1))
        ]);
    }
    table
}

/// Fits, prints the scores on left-out families, and writes the model with them.
///
/// # Errors
/// If a file cannot be written.
pub fn run(options: &Options) -> Result<()> {
    let mut files = FileSet::new();
    if options.only != Some(Part::Singularities) {
        let fitted = resum_train::fit(
            &resum_study::ROLES,
            options.seed,
            options.series.into(),
            |stage| eprintln!("{stage}"),
        );
        let scores = table(&fitted.scores);
        println!("{}", scores.text());
        files.add(MODEL_FILE, fitted.model.to_string());
        files.add(SUM_SCORES_FILE, scores.csv());
    }
    if options.only != Some(Part::Sums) {
        eprintln!("calibrating the intervals of singularities");
        let calibration = singularities::calibrate(options.seed)?;
        println!("{}", calibration.coverage.text());
        files.add(singularities::WEIGHTS_FILE, calibration.weights);
        files.add(SINGULARITY_SCORES_FILE, calibration.coverage.csv());
    }
    files.write(workspace_root())?;
    eprintln!("written; `cargo xtask reproduce` brings the reports up to date");
    Ok(())
}
