//! Requests that could stall, each beside the modest one that it should resemble.

use resum_bench::Result;

use crate::measure::{best_time, duration, figure};
use crate::whole::{output, resum};

/// Terms of ln(1 + x)/x, with an uncertainty of one in a million.
fn noisy(count: u32) -> String {
    let term = |n: u32| {
        let size = 1.0 / f64::from(n + 1);
        let moved = size * (1.0 + 1e-6 * libm::sin(f64::from(n * n)));
        format!(
            "{}{moved}±{}",
            if n % 2 == 1 { "-" } else { "" },
            1e-6 * size
        )
    };
    format!(
        "sum {} --at 2",
        Vec::from_iter((0..count).map(term)).join(",")
    )
}

/// Prints the table.
pub(crate) fn table() -> Result<()> {
    println!("\n### Large requests\n");
    println!("| Request | Time | Beside | Its time | Factor |\n|---|--:|---|--:|--:|");
    let folder = tempfile::tempdir()?;
    let dense = |count: u32| format!("sum hard-spheres --at 0:0.4:{count}");
    let wide =
        |end: &str| format!("compare 1,4,10,18.365,28.225,39.815 --range 0:{end} --out report");
    let eos = |option: &str| format!("eos hard-spheres --method differential --samples 0 {option}");
    let pade = |method: &str| format!("sum hard-spheres --method {method} --at 0.4887");
    let cases = [
        (
            "`sum` at 100,000 points",
            dense(100_000),
            "50 points",
            dense(50),
        ),
        (
            "`compare --range 0:1000`",
            wide("1000"),
            "`0:10`",
            wide("10"),
        ),
        ("`compare --range 0:1e6`", wide("1e6"), "`0:10`", wide("10")),
        (
            "`eos --method differential --pressure 5`",
            eos("--pressure 5"),
            "`--at 0.4`",
            eos("--at 0.4"),
        ),
        ("`auto` on 20 noisy terms", noisy(20), "10 terms", noisy(10)),
        ("`auto` on 60 noisy terms", noisy(60), "10 terms", noisy(10)),
        ("`sum --method pade`", pade("pade"), "`auto`", pade("auto")),
    ];
    let time = |line: &str| -> Result<f64> {
        Ok(best_time(1, || output(resum(line)?.current_dir(&folder)))?.0)
    };
    for (name, large, other, small) in cases {
        let (large, small) = (time(&large)?, time(&small)?);
        let factor = figure(large / small);
        println!(
            "| {name} | {} | {other} | {} | {factor} |",
            duration(large),
            duration(small)
        );
    }
    Ok(())
}
