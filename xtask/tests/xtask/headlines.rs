//! The README's headline figures are those of the reports.

use crate::page::Page;

fn report(path: &str) -> Page {
    Page::read(&format!("reports/{path}"))
}

#[test]
fn the_readme_quotes_the_reports() {
    let paper = report("README.md").table("Status");
    let [matched, rounded, errata] =
        ["`match`", "`input-rounding`", "`erratum`"].map(|status| paper.number(status, "Count"));

    let board = report("study/leaderboard.md");
    let (left_out, physics) = (board.table("best member"), board.table("told ν"));
    let left_out = |column| left_out.number("exact", column);
    let physics = |column| physics.number("all", column);

    let claims = report("study/claims.md").table("verdict");
    let against_pade = claims.cell(
        "is at least as accurate as the best Padé approximant",
        "on this count",
    );
    let critical = report("study/lennard-jones.md").table("error of T, %");
    let fluid = report("study/fluid-accuracy.md");
    let peers = Page::read("docs/performance.md").table("Agreement");
    let ratio = |cell: &&str| crate::page::number(cell.trim_end_matches('×'));

    let readme = Page::read("README.md");
    for quoted in [
        format!("The paper's {} numbers", matched + rounded + errata),
        format!(
            "{matched} match, {rounded} are within the rounding of its inputs, {errata} are errata"
        ),
        format!(
            "`auto` {:.2}; its best member {:.2}; the best in hindsight {:.2}",
            left_out("auto"),
            left_out("its digits"),
            left_out("hindsight")
        ),
        format!(
            "`auto` {:.1}; the best single method {:.1}; the best in hindsight {:.1}",
            physics("auto"),
            physics("its digits"),
            physics("hindsight")
        ),
        format!(
            "{:.0} % of the physics cases; {:.0} % on the left-out families",
            100.0 * physics("inside: exact") / physics("cases"),
            left_out("inside, %")
        ),
        format!(
            "as close for {} fluids",
            against_pade.split(" fluids").next().unwrap()
        ),
        format!(
            "T = {:.2}, against the published {:.2}",
            critical.number("corrected form, to B₄", "T"),
            critical.number("published", "T")
        ),
        format!(
            "Z {} %, energy {} %, heat capacity {} %",
            fluid.number_after("Z is off by"),
            fluid.number_after("The energy is off by"),
            fluid.number_after("the heat capacity by")
        ),
        format!(
            "The closest ratios, {:.1},",
            peers
                .column("Ratio")
                .iter()
                .map(ratio)
                .fold(f64::INFINITY, f64::min)
        ),
    ] {
        readme.assert_says(&quoted);
    }
}
