//! `cargo xtask audit`: what resum claims of random elementary functions, against the functions.

mod case;
mod claims;
mod function;
mod printed;
mod truth;

use std::collections::{BTreeMap, BTreeSet};

use rayon::prelude::*;
use resum_report::{Cell, Table, row};

use self::case::Case;
pub use self::claims::Kind;
use self::claims::claims;
use crate::Result;

/// A blend that has converged to ten digits is still an estimate, and misses this seldom.
const RARE: usize = 5000;

/// The options of `cargo xtask audit`.
#[derive(Debug, clap::Args)]
pub struct Options {
    /// How many functions to draw
    #[arg(long, default_value_t = 10_000)]
    count: usize,
    /// The seed of the draws
    #[arg(long, default_value_t = 0)]
    seed: u32,
    /// Also list the misses of estimates, as they were drawn
    #[arg(long)]
    misses: bool,
}

/// How many claims of one kind were made, and how many were wrong.
#[derive(Clone, Copy, Debug, Default)]
pub struct Count {
    /// All of them.
    pub made: usize,
    /// The wrong ones.
    pub wrong: usize,
}

/// The outcome of an audit.
#[derive(Debug, Default)]
pub struct Findings {
    /// The claims of each kind.
    pub counts: BTreeMap<Kind, Count>,
    /// Each wrong claim of the kinds that were asked for. A certain one is shrunk to a small input.
    pub faults: BTreeSet<String>,
}

fn fault_of(kind: Kind, case: &Case) -> Option<String> {
    let mut all = claims(case).into_iter();
    all.find_map(|claim| claim.fault.filter(|_| claim.kind == kind))
}

/// Simplifies `case` for as long as it has a fault of this kind, if that kind is certain.
fn shrunk(kind: Kind, mut case: Case, mut fault: String) -> String {
    let failing = |case: Case| Some((fault_of(kind, &case)?, case));
    while kind.is_certain()
        && let Some(simpler) = case.simpler().into_iter().find_map(failing)
    {
        (fault, case) = simpler;
    }
    format!("{}: {fault}\n    from {case}", kind.title())
}

/// Audits `count` seeded cases, and lists the faults of the kinds that `is_listed`.
pub fn audit(seed: u32, count: usize, is_listed: impl Fn(Kind) -> bool + Sync) -> Findings {
    let of_case = |index: usize| {
        let case = Case::draw(seed.into(), index as u64);
        let all = claims(&case);
        let listed = all.iter().filter(|claim| is_listed(claim.kind));
        let first = listed
            .filter_map(|claim| Some((claim.kind, claim.fault.clone()?)))
            .min();
        let fault = first.map(|(kind, fault)| shrunk(kind, case, fault));
        (all, fault)
    };
    let mut findings = Findings::default();
    let indices = (0..count).into_par_iter().with_max_len(8);
    for (all, fault) in indices.map(of_case).collect::<Vec<_>>() {
        for claim in all {
            let count = findings.counts.entry(claim.kind).or_default();
            count.made += 1;
            count.wrong += usize::from(claim.fault.is_some());
        }
        findings.faults.extend(fault);
    }
    findings
}

/// Prints each fault, and the share of each kind of claim that was wrong.
///
/// # Errors
/// If more than one in 5,000 of a kind of certain claim is wrong.
pub fn run(options: &Options) -> Result<()> {
    let is_listed = |kind: Kind| kind.is_certain() || options.misses;
    let findings = audit(options.seed, options.count, is_listed);
    for fault in &findings.faults {
        println!("{fault}\n");
    }
    let mut table = Table::new(["claim", "made", "wrong", "wrong, %"]);
    for (kind, &Count { made, wrong }) in &findings.counts {
        let share = Cell::fixed(100.0 * wrong as f64 / made as f64, 2);
        table.push(row![kind.title(), made, wrong, share]);
    }
    println!("{}", table.markdown());
    let mut certain = findings.counts.iter().filter(|(kind, _)| kind.is_certain());
    match certain.find(|(_, count)| count.wrong * RARE > count.made) {
        None => Ok(()),
        Some((kind, _)) => Err(format!("too many are wrong of the {}", kind.title()).into()),
    }
}
