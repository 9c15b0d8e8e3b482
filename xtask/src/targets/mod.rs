//! `cargo xtask targets`: how accurate `auto` is, and how honest its intervals are.

pub mod board;
pub mod cases;
pub mod input;
pub mod known;
pub mod physics;
pub(crate) mod tables;
pub mod unseen;

use resum_datasets::Part;
use resum_report::Table;

use self::cases::{score, score_predictions};
use self::input::Input;
use self::known::ORDERS;
use self::tables::scored;
use self::unseen::Unseen;
use crate::Result;

/// The options of `cargo xtask targets`.
#[derive(Debug, clap::Args)]
pub struct Options {
    /// Leave out the series from physics, which must not guide a change to the fit
    #[arg(long)]
    tuning: bool,
}

fn closed_forms() -> Result<Table> {
    let mut table = tables::of_scores(["part", "which"]).caption("auto on the closed forms.");
    for (name, is_benchmark) in [("benchmark", true), ("training", false)] {
        let series = known::closed_forms(|part| (part == Part::Benchmark) == is_benchmark)?;
        let cases = score(&series, &ORDERS, Input::Exact)?;
        let unrecognised = cases.iter().filter(|case| !case.recognised);
        table.push(scored([name, "orders 6, 9, 12"], &cases));
        table.push(scored(
            [name, "of these, with no equation found"],
            unrecognised,
        ));
        table.push(scored(
            [name, "with noise"],
            &score(&series, &ORDERS, Input::Noisy)?,
        ));
        table.push(scored(
            [name, "next coefficient"],
            &score_predictions(&series)?,
        ));
        table.push(scored(
            [name, "order 20"],
            &score(&series, &[20], Input::Exact)?,
        ));
    }
    Ok(table)
}

/// Prints every measure. The tests in `tests/xtask/targets.rs` hold the targets.
///
/// # Errors
/// If a data set is missing or cannot be fitted.
pub fn run(options: &Options) -> Result<()> {
    let print = |table: Table| println!("{}", table.markdown());
    if !options.tuning {
        let unseen = Unseen::measure()?;
        print(tables::by_input(&unseen));
        print(tables::by_family(&unseen));
        print(tables::misses(&unseen));
    }
    print(tables::fluids()?);
    print(tables::lattices()?);
    print(closed_forms()?);
    Ok(())
}
