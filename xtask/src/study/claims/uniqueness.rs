//! "The method is regular and uniquely defined."

use resum_compare::Contender;
use resum_report::{Axis, Plot, Table, Trace, row};
use resum_study::{Exact, Method};

use super::Verdict;
use crate::Result;
use crate::study::fluids::Fluid;
use crate::study::{Site, extremes, percent_cell};

const PINS: [f64; 5] = [0.25, 0.5, 1.0, 2.0, 4.0];

/// The signed relative error at the last reference point; NaN without a real value there.
fn error(fluid: &Fluid, order: usize, pin: f64) -> f64 {
    let error = || {
        let study = fluid.study.clone().method(Method::Factor).order(order);
        let point = fluid.outcome.points().last()?;
        Some(
            study
                .pin(Exact::from_f64(pin)?)
                .fit()
                .ok()?
                .value(point.x)
                .ok()?
                / point.value
                - 1.0,
        )
    };
    error().unwrap_or(f64::NAN)
}

fn spread(fluid: &Fluid, order: usize) -> f64 {
    let (least, most) = extremes(PINS.map(|pin| error(fluid, order, pin)));
    most - least
}

pub(super) fn judge(site: &mut Site, fluids: &[&Fluid]) -> Result<Verdict> {
    let mut table = Table::new([
        "fluid",
        "order",
        "spread over the pins, %",
        "error with the pin 1, %",
        "largest error of the median Padé entry, %",
    ])
    .caption("The highest odd order. The spread and the error are at the last reference point.");
    let mut plot = Plot::new(
        Axis::integer("odd order"),
        Axis::log("spread over the pins, %"),
    );
    let (mut tried, mut passed, mut odd_passed) = (0, 0, 0);
    for fluid in fluids {
        let top = fluid.outcome.order();
        let mut odd = Vec::new();
        for order in 2..=top {
            let spread = spread(fluid, order);
            tried += 1;
            passed += usize::from(spread < 1e-12);
            if order % 2 == 1 {
                odd_passed += usize::from(spread < 1e-12);
                odd.push((order as f64, 100.0 * spread));
            }
        }
        plot.push(Trace::joined(fluid.name(), odd));
        let order = top - (top + 1) % 2;
        let median = fluid
            .outcome
            .score(Contender::MedianEntry, order)
            .and_then(|score| score.largest_error());
        let shares = [
            Some(spread(fluid, order)),
            Some(error(fluid, order, 1.0).abs()),
            median,
        ];
        table.push(
            row![fluid.name(), order]
                .into_iter()
                .chain(shares.map(percent_cell)),
        );
    }
    let evidence = format!(
        "An odd order has one parameter too many, and the paper pins one A to 1. But A has the unit of 1/x, so another unit of density \
         gives another approximant. The test moves the pin from {} to {}. Of the approximants that stay the same, {} are of even order and {odd_passed} of odd.\n\n{}\n{}",
        PINS[0], PINS[PINS.len() - 1], passed - odd_passed, table.markdown(),
        site.figure("claim-unique", &plot, "How far the pin moves Z at the last reference point, over the pins that give a real value.")?,
    );
    Ok(Verdict {
        claim: "is unique",
        test: "approximants of the fluids do not depend on the unit of density",
        passed,
        tried,
        evidence,
    })
}
