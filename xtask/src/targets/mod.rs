//! `cargo xtask targets`: how accurate `auto` is, and how honest its intervals are.

pub mod corpus;
pub mod physics;

use resum_datasets::{Part, Problem};
use resum_report::{Cell, Table};
use resum_study::Method;

use self::corpus::{Case, ORDERS, Score, score, score_predictions, score_with_noise};
use crate::Result;

/// The parts of the corpus, each with its name in a table.
pub const PARTS: [(Part, &str); 3] = [
    (Part::Benchmark, "benchmark"),
    (Part::Tuning, "tuning"),
    (Part::HeldOut, "held out"),
];

/// The options of `cargo xtask targets`.
#[derive(Debug, clap::Args)]
pub struct Options {
    /// Leave the held-out problems out, as whoever tunes a rule must
    #[arg(long)]
    tuning: bool,
}

/// The problems of one part of the corpus.
pub fn problems(part: Part) -> Vec<Problem> {
    resum_datasets::corpus()
        .filter(|problem| problem.part() == part)
        .collect()
}

fn row<'a>(part: &str, which: &str, cases: impl IntoIterator<Item = &'a Case>) -> [Cell; 7] {
    let score = Score::of(cases);
    [
        Cell::text(part),
        Cell::text(which),
        Cell::fixed(score.cases as f64, 0),
        Cell::fixed(score.digits, 2),
        Cell::fixed(100.0 * score.coverage, 1),
        Cell::fixed(score.width_ratio, 1),
        Cell::fixed(score.far_outside as f64, 0),
    ]
}

fn known_sums(parts: &[(Part, &str)]) -> Result<Table> {
    let header = [
        "Part",
        "Cases",
        "Count",
        "Mean digits",
        "Covered, %",
        "Half-width / error",
        "Off by 10 half-widths",
    ];
    let mut table = Table::new(header).caption(
        "Known sums. Targets: 7.5 digits on the benchmark; 93 % covered, with noise too; a median half-width of at most 30 errors",
    );
    for &(part, name) in parts {
        let problems = problems(part);
        let cases = score(Method::Auto, &problems, &ORDERS)?;
        table.push(row(name, "orders 6, 9, 12", &cases));
        table.push(row(
            name,
            "of these, with no equation found",
            cases.iter().filter(|case| !case.recognised),
        ));
        table.push(row(
            name,
            "with noise",
            &score_with_noise(Method::Auto, &problems)?,
        ));
        table.push(row(
            name,
            "next coefficient",
            &score_predictions(Method::Auto, &problems)?,
        ));
        table.push(row(
            name,
            "order 20",
            &score(Method::Auto, &problems, &[20])?,
        ));
    }
    Ok(table)
}

fn lattices() -> Result<Table> {
    let mut table = Table::new([
        "Series",
        "Error of x_c",
        "Half-width",
        "Error of exponent",
        "Half-width",
    ])
    .caption("Singularities. Targets for saw-square: 1.2e-6 and 4e-4");
    for name in ["saw-square", "saw-cubic", "ising-square"] {
        let found = physics::lattice(name)?;
        let figures = [
            found.position.0,
            found.position.1,
            found.exponent.0,
            found.exponent.1,
        ];
        table.push(
            [Cell::text(name)]
                .into_iter()
                .chain(figures.map(|figure| Cell::significant(figure, 2))),
        );
    }
    Ok(table)
}

fn fluids() -> Result<Table> {
    let mut table = Table::new([
        "Fluid",
        "Largest error, %",
        "Factor approximant's, %",
        "Simulated points inside",
        "Outside at",
    ])
    .caption(
        "Fluids. Targets: an error no larger than the factor approximant's; every point inside",
    );
    for fluid in physics::fluids()? {
        let outside: Vec<_> = fluid.outside.iter().map(|x| format!("{x:.3}")).collect();
        table.push([
            Cell::text(fluid.name),
            Cell::fixed(fluid.error, 3),
            Cell::fixed(fluid.factor_error, 3),
            Cell::text(format!(
                "{} of {}",
                fluid.simulated - outside.len(),
                fluid.simulated
            )),
            Cell::text(outside.join(", ")),
        ]);
    }
    Ok(table)
}

/// Prints every measure beside its target.
///
/// # Errors
/// If a data set is missing or cannot be fitted.
pub fn run(options: &Options) -> Result<()> {
    let parts = &PARTS[..PARTS.len() - usize::from(options.tuning)];
    for table in [known_sums(parts)?, lattices()?, fluids()?] {
        println!("{}", table.markdown());
    }
    Ok(())
}
