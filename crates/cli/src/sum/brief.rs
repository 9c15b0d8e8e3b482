//! The sum on one screen, the answer first.

use resum::analysis::Sum;
use resum::report::{Cell, Table, row};
use resum::study::Estimate;

use super::text::value_rows;
use crate::numbers::{Precision, interval_text};
use crate::output::Page;
use crate::{fitting, series};

pub(super) fn page(sum: &Sum<'_>, chose_points: bool) -> String {
    let mut page = Page::default();
    let (function, precision) = (sum.series.function(), Precision(sum.digits));
    let shown = |found: &Estimate| precision.supported(&found.value, found.interval);
    let bracketed = |found: &Estimate| match found.interval {
        None => format!("{} (no interval)", shown(found)),
        interval => format!("{} ({})", shown(found), interval_text(interval)),
    };
    match &value_rows(sum)[..] {
        [(x, Ok(found))] => page.answer(&format!("{function}({x})"), &shown(found), found.interval),
        rows => {
            let mut table = Table::new(["x", &format!("{function}(x)"), "95 % interval"]);
            for (x, estimate) in rows {
                table.push(match estimate {
                    Ok(found) => row![
                        Cell::numeral(x),
                        Cell::numeral(shown(found)),
                        interval_text(found.interval)
                    ],
                    Err(_) => row![Cell::numeral(x), "none"],
                });
            }
            page.table(&table);
        }
    }
    page.gap();
    if let Some((_, Ok(found))) = &sum.infinity {
        let [amplitude, exponent] = [&found.amplitude, &found.exponent].map(bracketed);
        page.entry(
            "At infinity",
            &format!("amplitude {amplitude}, exponent {exponent}"),
        );
    }
    series::brief(&mut page, sum.series, &sum.warnings);
    fitting::brief(&mut page, sum.fit, sum.series, &sum.summary.explanation);
    page.entry(
        "Singularity",
        &match &sum.summary.singularity {
            Some(found) => format!(
                "x_c = {}, exponent {}",
                bracketed(&found.position),
                bracketed(&found.exponent)
            ),
            None => format!("none found at {} > 0", sum.series.variable()),
        },
    );
    let next = sum.summary.predicted.iter();
    let next = next.filter_map(|a| {
        Some(format!(
            "a_{} = {}",
            a.n,
            bracketed(a.estimate.as_ref().ok()?)
        ))
    });
    match Vec::from_iter(next).join(", ") {
        terms if terms.is_empty() => {}
        terms => page.entry("Next terms", &terms),
    }
    page.entry(
        "More",
        match chose_points {
            true => "--at picks other points; --verbose adds the formula and each order",
            false => "--verbose adds the formula, each order and the parts of the error",
        },
    );
    page.finish()
}
