//! The range and the conclusion of each study page.
//!
//! `reproduce --check` shows only that a page is what the code writes. These tests say what it must
//! show, so that regenerating a page cannot lose its result. They read the committed reports.

use std::collections::BTreeSet;
use std::fs;

use crate::page::{Page, number};

/// Makes a test of each check, and lists the pages that have one.
macro_rules! pages {
    ($($check:ident: $path:literal,)*) => {
        const TESTED: &[&str] = &[$($path),*];

        mod of {
            $(#[test]
            fn $check() {
                super::$check(&super::Page::read(concat!("reports/", $path)));
            })*
        }
    };
}

pages! {
    pade_table: "paper/pade.md",
    overview: "study/README.md",
    b12: "study/b12.md",
    claims: "study/claims.md",
    fluid_accuracy: "study/fluid-accuracy.md",
    disks_freezing: "study/hard-disks-freezing.md",
    hard_disks: "study/hard-disks.md",
    hard_rods: "study/hard-rods.md",
    hard_spheres: "study/hard-spheres.md",
    hyperspheres: "study/hyperspheres.md",
    leaderboard: "study/leaderboard.md",
    lennard_jones: "study/lennard-jones.md",
    potentials: "study/potentials.md",
    soft_spheres_6: "study/soft-spheres-6.md",
    soft_spheres_9: "study/soft-spheres-9.md",
    soft_spheres_12: "study/soft-spheres-12.md",
    strong_coupling: "study/strong-coupling.md",
}

#[test]
fn every_page_has_a_test() {
    let mut pages = BTreeSet::new();
    for folder in ["paper", "study"] {
        for entry in fs::read_dir(xtask::workspace_root().join("reports").join(folder)).unwrap() {
            pages.insert(format!("{folder}/{}", entry.unwrap().file_name().display()));
        }
    }
    pages.retain(|path| path.ends_with(".md"));
    let tested = TESTED.iter().map(|&path| path.to_owned()).collect();
    assert_eq!(pages, tested, "state each page's range and conclusion here");
}

#[track_caller]
fn assert_within(found: f64, least: f64, most: f64) {
    assert!(
        (least..=most).contains(&found),
        "{found} is not from {least} to {most}"
    );
}

#[track_caller]
fn assert_all_within(found: &[f64], least: f64, most: f64) {
    let is_within = |value: &f64| (least..=most).contains(value);
    assert!(
        !found.is_empty() && found.iter().all(is_within),
        "{found:?} are not from {least} to {most}"
    );
}

fn counting(first: u8, last: u8) -> Vec<f64> {
    (first..=last).map(f64::from).collect()
}

/// The two numbers of a cell such as `1 to 2` or `3 ± 4`.
fn pair(cell: &str, between: &str) -> (f64, f64) {
    let (first, second) = cell.split_once(between).unwrap();
    (number(first), number(second))
}

/// The methods agree with each other up to freezing, and from 0.83 on all miss the simulation.
fn disks_freezing(page: &Page) {
    let table = page.table("ρσ²");
    assert_eq!(
        table.numbers("ρσ²"),
        [
            0.70, 0.75, 0.80, 0.83, 0.84, 0.85, 0.86, 0.87, 0.88, 0.89, 0.90
        ]
    );
    let holds = table.column("holds");
    assert_eq!(holds[..2], ["yes"; 2]);
    assert_eq!(holds[3..], ["no"; 8]);
    assert_all_within(&table.numbers("lowest method")[3..], 0.3, 25.0);
    assert_within(table.number("0.90", "lowest method"), 15.0, 25.0);
    assert_within(table.number("0.90", "highest method"), 15.0, 25.0);
    assert_within(
        page.number_after("first misses the simulation at ρσ² ="),
        0.80,
        0.83,
    );
    assert_within(
        page.number_after("at 0.90 are all off there by between"),
        15.0,
        25.0,
    );
    assert!(page.number_after("--range 0:") >= 0.9 * std::f64::consts::FRAC_PI_4);
}

/// Checks the range of a fluid's page, and returns the largest error of a method in percent.
#[track_caller]
fn fluid(page: &Page, range: &str, points: f64, order: u8) -> impl Fn(&str) -> f64 + use<> {
    page.assert_says(&format!("The methods at order {order}, against {range}."));
    assert_eq!(page.number_after("Points scored:"), points);
    assert_eq!(page.table("order").numbers("order"), counting(1, order));
    let ranking = page.table("largest error, %");
    assert!(ranking.column("method").len() >= 15);
    // The opening sentence names the head of the ranking.
    page.assert_says(&format!(
        "At order {order}, {}",
        ranking.column("method")[0]
    ));
    move |method| ranking.number(method, "largest error, %")
}

/// Rational and product forms are exact, where the series itself is far off.
fn hard_rods(page: &Page) {
    let error = fluid(page, "hard-rods-exact over 0 ≤ x ≤ 0.9", 100.0, 10);
    assert_all_within(&["auto", "factor", "diagonal Padé"].map(&error), 0.0, 1e-9);
    assert!(error("truncated series") > 20.0);
}

/// Below the transition, summing gains more than a digit over the series.
fn hard_disks(page: &Page) {
    let error = fluid(page, "kolafa-rottner-88 over 0 ≤ x ≤ 0.6283", 100.0, 9);
    assert_all_within(&["auto", "factor", "diagonal Padé"].map(&error), 0.0, 0.2);
    assert!(error("truncated series") > 2.0);
}

/// Summing is good to 0.1 % up to freezing, and one Padé entry beats the factor approximant.
fn hard_spheres(page: &Page) {
    let error = fluid(page, "mklm over 0 ≤ x ≤ 0.4887", 100.0, 10);
    assert_all_within(&["auto", "factor", "diagonal Padé"].map(&error), 0.0, 0.1);
    assert!(error("truncated series") > 1.0);
    assert!(error("best Padé in hindsight [4/6]") < error("factor"));
}

/// `auto` and the factor approximant hold where Padé and the series fail.
fn soft_spheres_6(page: &Page) {
    let error = fluid(page, "soft-spheres-6-mc over 0 ≤ y ≤ 2.2", 4.0, 7);
    assert_all_within(&["auto", "factor"].map(&error), 0.0, 0.3);
    assert_all_within(
        &["diagonal Padé", "truncated series"].map(&error),
        20.0,
        100.0,
    );
}

/// At the freezing point, the only reference, diagonal Padé is far worse than the series.
fn soft_spheres_9(page: &Page) {
    let error = fluid(page, "soft-spheres-9-freezing over 0 ≤ y ≤ 1.405", 1.0, 7);
    assert_all_within(
        &["auto", "factor", "truncated series"].map(&error),
        0.0,
        1.0,
    );
    assert!(error("diagonal Padé") > 20.0);
}

/// No method improves on the truncated series.
fn soft_spheres_12(page: &Page) {
    let error = fluid(page, "soft-spheres-12-mc over 0 ≤ y ≤ 1.1", 4.0, 7);
    page.assert_says("truncated series is closest");
    assert_all_within(
        &["auto", "factor"].map(&error),
        error("truncated series"),
        0.6,
    );
}

/// The factor approximant beats the median entry for every fluid, and the best for only one.
fn pade_table(page: &Page) {
    let summary = page.table("its entry");
    assert_eq!(
        summary.column("reference"),
        [
            "mKLM, x ≤ 0.49",
            "Kolafa–Rottner, ρ ≤ 0.8",
            "Monte Carlo",
            "Monte Carlo"
        ]
    );
    let beats = |rival| {
        let pairs = summary
            .numbers("factor")
            .into_iter()
            .zip(summary.numbers(rival));
        Vec::from_iter(pairs.map(|(factor, rival)| factor < rival))
    };
    assert_eq!(beats("median Padé"), [true; 4]);
    assert_eq!(
        beats("best Padé, in hindsight"),
        [false, false, true, false]
    );
    let orders = Vec::from_iter(page.tables("M = 1").iter().map(|table| table.numbers("k")));
    assert_eq!(orders, [10, 10, 9, 9, 7, 7].map(|top| counting(2, top)));
}

/// Every page is linked, and the findings that others quote are there.
fn overview(page: &Page) {
    let names = TESTED.iter().filter_map(|path| path.strip_prefix("study/"));
    for name in names.filter(|&name| name != "README.md") {
        page.assert_says(&format!("]({name})"));
    }
    let fluids = page.table("closest method");
    assert_eq!(fluids.numbers("up to"), [0.9, 0.628, 0.489, 2.2, 1.41, 1.1]);
    assert_all_within(&fluids.numbers("auto"), 0.0, 0.5);
    assert_within(
        page.number_after("at 0.90 are all off there by between"),
        15.0,
        25.0,
    );
    page.assert_says("by construction");
    page.assert_says("This is no blind test");
}

/// One claim holds, four hold in part, and that against the best Padé entry mostly fails.
fn claims(page: &Page) {
    let table = page.table("verdict");
    let part = "Holds in part";
    assert_eq!(
        table.column("verdict"),
        [part, part, "Mostly fails", part, part, "Holds"]
    );
    let counts = table.column("on this count");
    let trials = Vec::from_iter(counts.iter().map(|count| pair(count, " of ").1));
    assert_eq!(trials, [35.0, 35.0, 5.0, 6.0, 10.0, 4.0]);
    page.assert_says("are of even order and 0 of odd");
    page.assert_says("It misses for: hard-disks, hard-spheres.");
    assert_eq!(
        page.table("approximants").cell("factor", "which"),
        "hard-spheres at order 5"
    );
}

/// The noise of a_10 leaves b_12 open, so its agreement with other estimates is no support.
fn b12(page: &Page) {
    let methods = page.table("noisiest input");
    assert!(methods.column("method").len() >= 10);
    assert_within(methods.number("factor", "b₁₂"), 153.0, 153.2);
    assert_eq!(methods.cell("factor", "noisiest input"), "a₁₀");
    let interval = |method| pair(methods.cell(method, "95 % interval"), " to ");
    let (factor, auto) = (interval("factor"), interval("auto"));
    assert!(factor.0 < 100.0 && factor.1 > 200.0, "{factor:?}");
    assert!(auto.0 < 149.0 && auto.1 > 154.0, "{auto:?}");
    page.assert_says("determine not even its first digit");
    page.assert_says("interval are: 149, 153, 154.");
    assert_eq!(page.table("σ(a₁₀)").numbers("σ(a₁₀)"), [0.0, 0.5, 1.0, 2.0]);
}

/// From four to eight dimensions the nearest singularity is unphysical, and closes in on the origin.
fn hyperspheres(page: &Page) {
    let table = page.table("factor, order 9");
    assert_eq!(table.numbers("d"), counting(4, 8));
    for method in ["factor, order 9", "diagonal Padé"] {
        let real_parts = table.numbers(method);
        assert_all_within(&real_parts, -0.4, -0.001);
        assert!(real_parts.is_sorted(), "{method}: {real_parts:?}");
    }
    assert!(!table.column("differential").contains(&""));
    page.assert_says("nine draws of ten: 4, 5, 6, 7, 8.");
    assert_eq!(page.table("n").numbers("n"), [11.0, 12.0].repeat(5));
    assert_eq!(page.table("its own σ").numbers("d"), counting(4, 8));
}

/// `auto` beats every single method on average, with intervals that hold about as often as they say.
fn leaderboard(page: &Page) {
    let left_out = page.table("best member");
    let exact = |column| left_out.number("exact", column);
    assert!(exact("cases") > 5000.0 && exact("auto") > exact("its digits") + 0.5);
    assert_all_within(&left_out.numbers("inside, %"), 93.0, 98.0);
    assert!(page.table("family").column("family").len() >= 50);
    page.assert_says("by construction");

    let physics = page.table("told ν");
    let all = |column| physics.number("all", column);
    assert_eq!(all("cases"), 135.0);
    assert!(all("auto") > all("its digits") + 1.0);
    assert_within(all("inside: exact") / all("cases"), 0.9, 0.99);
    assert_within(
        page.number_after("from physics, auto has") - all("auto"),
        -0.06,
        0.06,
    );
    page.assert_says("This is no blind test");

    assert_eq!(page.table("up to").numbers("up to")[1..], [0.589, 2.2, 1.1]);
    assert_all_within(
        &page.table("error of x_c").numbers("error of x_c"),
        0.0,
        1e-5,
    );
    let training = page.table("kind");
    assert_eq!(training.number("all", "cases"), 654.0);
    assert!(training.number("all", "auto") > training.number("all", "factor") + 2.0);
}

/// At x = 1000, `auto` leads, and the self-similar approximants are digits behind the best.
fn strong_coupling(page: &Page) {
    assert_eq!(
        page.table("value there").numbers("x"),
        [1000.0, 1000.0, 10.0, 1000.0]
    );
    let tables = page.tables("order 20");
    assert_eq!(tables.len(), 4);
    for table in &tables {
        assert_eq!(table.column("method")[0], "auto");
        assert!(table.number("auto", "order 20") > 8.0);
    }
    let told = |method| tables[1].number(method, "all");
    assert!(told("root") < told("factor") && told("factor") + 1.0 < told("mapping"));
    assert!(tables[1].number("factor", "order 2") > 0.0);
    assert!(page.number_after("The factor approximant is") > 1.5);
    page.assert_says("digits behind the best other single method");
}

/// From the potential alone, the sum follows simulation up to freezing, within its interval.
fn potentials(page: &Page) {
    let coefficients = Vec::from_iter(page.tables("ours").iter().map(|table| table.numbers("n")));
    assert_eq!(coefficients, [counting(2, 7), counting(2, 6)]);
    assert_within(page.number_after("up to B₇ are within"), 0.0, 3.0);
    assert_within(page.number_after("up to B₆ are within"), 0.0, 3.0);
    for (reference, end) in [("mklm", "0.4887"), ("soft-spheres-12-mc", "1.1")] {
        let table = page.table(reference);
        let (ours, half_width) = pair(table.cell(end, "from our coefficients"), " ± ");
        let simulated = table.number(end, reference);
        assert_within(
            (ours - simulated).abs(),
            0.0,
            half_width.min(0.03 * simulated),
        );
    }
}

/// Sums of the coefficients find the critical temperature, but none reaches the dense fluid.
fn lennard_jones(page: &Page) {
    let critical = page.table("error of T, %");
    assert_eq!(critical.number("published", "T"), 1.32);
    for method in [
        "taylor, to B₅",
        "pade, to B₅",
        "factor, to B₅",
        "corrected form, to B₄",
    ] {
        assert_within(critical.number(method, "T"), 1.28, 1.36);
    }
    let dense = page.table("ρ = 0.8");
    assert_eq!(dense.column("method").len(), 6);
    assert_all_within(&dense.numbers("ρ = 0.2"), 0.0, 5.0);
    assert_all_within(&dense.numbers("ρ = 0.8"), 30.0, 100.0);
    assert!(page.number_after("the closest sum is") > 30.0);
    page.assert_says("whose constants were chosen on this fluid");
}

/// Z is rough but inside its interval. The heat capacity of a liquid is useless, and is warned of.
fn fluid_accuracy(page: &Page) {
    let table = page.table("potential");
    assert_eq!(
        table.numbers("states"),
        [3.0, 1.0, 6.0, 6.0, 3.0, 9.0, 6.0, 34.0]
    );
    let all = |column| table.number("all", column);
    assert_within(all("Z, mean"), 0.0, 15.0);
    assert!(all("interval holds Z") >= 0.9 * all("states"));
    assert!(all("heat capacity, worst") > 100.0);
    assert_eq!(all("of them unwarned"), 0.0);
    page.assert_says("had a part in choosing the constants");
}
