//! Calibrates the intervals of a singularity on series whose singularity is known.

use std::fmt::Write;

use rayon::prelude::*;
use resum_corpus::{CRITICAL_FAMILIES, CriticalDraw};
use resum_numeric::{Rank, median, quantile};
use resum_report::{Cell, Table};
use resum_select::Evidence;
use resum_study::Method;

use crate::Result;

/// Where the weights are kept, from the root of the checkout.
pub const WEIGHTS_FILE: &str = "crates/select/src/singular_width.csv";

const QUANTITIES: [&str; 3] = ["position", "exponent", "amplitude"];
/// Most are compared with the one before, so that a survey serves twice.
const ORDERS: [usize; 9] = [8, 10, 13, 17, 22, 29, 38, 60, 80];
const DRAWS: u64 = 12;
const COVERAGE: f64 = 0.95;
/// The ratios between the weights that are tried.
const RATIOS: [f64; 7] = [0.0, 0.03, 0.06, 0.125, 0.25, 0.5, 1.0];

/// The fitted weights, and how well such a fit does on series that it has not seen.
pub struct Calibration {
    /// The text of [`WEIGHTS_FILE`].
    pub weights: String,
    /// The coverage of each family, and at each order, with the family left out of the fit.
    pub coverage: Table,
}

/// One estimate of one quantity, with its true error.
struct Trial {
    family: usize,
    order: usize,
    quantity: usize,
    evidence: Evidence,
    error: f64,
}

fn trials(family: usize, draw: &CriticalDraw) -> Vec<Trial> {
    let mut surveys = std::collections::BTreeMap::new();
    let mut physical = |order: usize| {
        let survey = || {
            Method::Differential
                .implementation()?
                .survey(&draw.coefficients[..=order], &Default::default())
        };
        *surveys.entry(order).or_insert_with(|| survey()?.physical)
    };
    let reduced = |amplitude: f64| amplitude / libm::pow(draw.position, draw.exponent);
    let truths = [
        Some(draw.position),
        Some(draw.exponent),
        draw.amplitude.map(reduced),
    ];
    let mut trials = Vec::new();
    for &order in &ORDERS {
        let Some(latest) = physical(order) else {
            continue;
        };
        let earlier = physical(Evidence::earlier_order(&latest, order));
        let all = Evidence::of(&latest, earlier.as_ref());
        trials.extend((0..QUANTITIES.len()).filter_map(|quantity| {
            let evidence = all[quantity]?;
            let error = (evidence.value - truths[quantity]?).abs();
            // What has converged to rounding is always covered, and would flatter the rest.
            (error > evidence.rounding()).then_some(Trial {
                family,
                order,
                quantity,
                evidence,
                error,
            })
        }));
    }
    trials
}

/// Of the weights that cover [`COVERAGE`] of the trials, those with the least mean log width.
fn fitted(trials: &[&Trial]) -> Option<[f64; 3]> {
    let scaled = |ratios: [f64; 3]| {
        let needed = |trial: &&Trial| trial.error / trial.evidence.width(ratios);
        let mut needed: Vec<f64> = trials.iter().map(needed).collect();
        let scale = quantile(&mut needed, COVERAGE, Rank::Above)?;
        // Two decimals keep the last bits of a machine out of the file.
        let weights = ratios.map(|ratio| (100.0 * scale * ratio).ceil() / 100.0);
        let cost = trials
            .iter()
            .map(|trial| libm::log(trial.evidence.width(weights)));
        Some((cost.sum::<f64>(), weights))
    };
    let pairs = RATIOS.iter().flat_map(|&a| RATIOS.map(|b| (a, b)));
    let all = pairs.flat_map(|(a, b)| RATIOS.map(|c| [a, b, c]));
    let best = all
        .filter(|ratios| ratios.contains(&1.0))
        .filter_map(scaled);
    Some(best.min_by(|a, b| a.0.total_cmp(&b.0))?.1)
}

/// A row from each trial's half-width over its error.
fn row(name: String, judged: &[(&Trial, f64)], keep: impl Fn(&Trial) -> bool) -> Vec<Cell> {
    let mut cells = vec![Cell::text(name)];
    for quantity in 0..QUANTITIES.len() {
        let kept = judged
            .iter()
            .filter(|(trial, _)| trial.quantity == quantity && keep(trial));
        let ratios: Vec<f64> = kept.map(|(_, ratio)| *ratio).collect();
        let covered = ratios.iter().filter(|&&ratio| ratio >= 1.0).count();
        if quantity == 0 {
            cells.push(ratios.len().into());
        }
        cells.extend(match median(ratios.iter().copied()) {
            Some(usual) => [
                Cell::fixed(100.0 * covered as f64 / ratios.len() as f64, 0),
                Cell::fixed(usual, 1),
            ],
            None => [Cell::empty(), Cell::empty()],
        });
    }
    cells
}

fn coverage(judged: &[(&Trial, f64)]) -> Table {
    let mut table = Table::new([
        "Series",
        "Cases",
        "x_c inside, %",
        "Half-width / error",
        "Exponent inside, %",
        "Half-width / error",
        "Amplitude inside, %",
        "Half-width / error",
    ])
    .caption("Intervals of the singularity, with each family left out of the fit");
    table.push(row("all".into(), judged, |_| true));
    for (index, family) in CRITICAL_FAMILIES.iter().enumerate() {
        table.push(row(family.name.into(), judged, |t| t.family == index));
    }
    for &order in &ORDERS {
        table.push(row(format!("order {order}"), judged, |t| t.order == order));
    }
    table
}

/// Fits the weights to the series of this `seed`.
///
/// # Errors
/// If no survey finds a singularity.
pub fn calibrate(seed: u64) -> Result<Calibration> {
    let families = 0..CRITICAL_FAMILIES.len();
    let first = seed.wrapping_mul(DRAWS);
    let draws: Vec<_> = (families.clone())
        .flat_map(|family| (0..DRAWS).map(move |k| (family, first.wrapping_add(k))))
        .collect();
    let all: Vec<Trial> = draws
        .par_iter()
        .filter_map(|&(family, seed)| Some((family, CRITICAL_FAMILIES[family].draw(seed)?)))
        .flat_map_iter(|(family, draw)| trials(family, &draw))
        .collect();
    let mut weights = "quantity,quartile_scatter,scatter,drift\n".to_owned();
    let mut judged = Vec::new();
    for (quantity, name) in QUANTITIES.iter().enumerate() {
        let own: Vec<&Trial> = all.iter().filter(|t| t.quantity == quantity).collect();
        let [a, b, c] = fitted(&own).ok_or("no singularity was found")?;
        writeln!(weights, "{name},{a},{b},{c}")?;
        for family in families.clone() {
            let (left_out, rest): (Vec<&Trial>, _) = own.iter().partition(|t| t.family == family);
            let weights = fitted(&rest).ok_or("only one family has singularities")?;
            let ratio = |trial: &Trial| trial.evidence.width(weights) / trial.error;
            judged.extend(left_out.into_iter().map(|trial| (trial, ratio(trial))));
        }
    }
    Ok(Calibration {
        weights,
        coverage: coverage(&judged),
    })
}
