//! The eleven points where the paper is wrong or silent, each with its evidence.

mod accuracy;
mod method;
mod printing;

use resum_numeric::Exact;
use resum_report::number;

use super::inputs::Inputs;
use super::pade::Contest;
use super::published::Published;
use crate::Result;

/// All the points, as Markdown. `summary` is the table of the Padé comparison.
pub(super) fn all(
    inputs: &Inputs,
    published: &Published,
    contests: &[Contest],
    summary: &str,
) -> Result<String> {
    let points = [
        (
            "The errors at freezing are quoted at the wrong point",
            printing::quoted_errors(inputs, published)?,
        ),
        (
            "For disks, the largest difference is not at freezing",
            accuracy::largest_difference(inputs)?,
        ),
        (
            "Table 3's last row rests on a predicted coefficient",
            method::assumed_coefficient(inputs)?,
        ),
        ("Eq. (17) lacks a factor", printing::amplitude(inputs)?),
        (
            "Factor approximants have spurious singularities too",
            method::spurious(inputs)?,
        ),
        ("Odd orders depend on the unit of x", method::pin(inputs)?),
        (
            "Exact reconstruction needs a higher order than stated",
            method::reconstruction()?,
        ),
        (
            "Near freezing, disks agree with Liu but not with simulation",
            accuracy::transition(inputs)?,
        ),
        (
            "The best Padé approximant is often more accurate",
            accuracy::against_pade(contests, summary)?,
        ),
        (
            "For p = 12 the exponent at infinity is not p/3",
            accuracy::exponent(inputs)?,
        ),
        ("Misprints", printing::misprints(inputs)?),
    ];
    let section = |((title, body), number): (&(&str, String), usize)| {
        format!("### {number}. {title}\n\n{}", body.trim_end())
    };
    let sections: Vec<_> = points.iter().zip(1..).map(section).collect();
    Ok(sections.join("\n\n"))
}

fn fixed(value: &Exact, decimals: usize) -> String {
    number::fixed(value.to_f64(), decimals)
}
