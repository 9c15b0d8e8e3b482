//! "In some cases, self-similar summation allows for reconstructing the sought functions exactly."

use resum_compare::{Chart, Comparison, Contender, Outcome, Reference};
use resum_eos::Equation;
use resum_report::{Cell, Table};
use resum_study::{Method, Study};

use super::Verdict;
use crate::Result;
use crate::study::fluids::{Fluid, named};
use crate::study::methods::unaided;
use crate::study::{Site, TOP_ORDER as ORDER, comparison, series};
use crate::targets::board::Board;
use crate::targets::cases::Case;
use crate::targets::known::ORDERS;

/// An error below this is the rounding of doubles.
const EXACT: f64 = 1e-10;

/// The order from which a method is exact up to [`ORDER`].
fn exact_from(outcome: &Outcome, method: Method) -> Option<usize> {
    let error = |order| {
        outcome
            .score(Contender::Method(method), order)?
            .largest_error()
    };
    (1..=ORDER)
        .rev()
        .take_while(|&order| error(order).is_some_and(|error| error < EXACT))
        .last()
}

fn of_equation(name: &str) -> Result<Outcome> {
    let study = Study::new(&Equation::named(name)?.virial_coefficients(ORDER)?);
    Ok(Comparison::new(study)
        .intervals_from(ORDER)
        .reference(Reference::built_in(name).ok_or(name)?)
        .run()?)
}

fn four_factors() -> Result<Outcome> {
    const FACTORS: [(f64, f64); 4] = [(2.0, 1.5), (1.0, 0.5), (0.5, 1.0 / 3.0), (0.1, 0.25)];
    let product = |x: f64| {
        FACTORS
            .iter()
            .map(|(a, n)| libm::pow(1.0 + a * x, *n))
            .product()
    };
    let series = series("four-factors")?;
    let comparison = comparison(series)?;
    Ok(comparison
        .reference(Reference::function("the product", product))
        .run()?)
}

pub(super) fn judge(site: &mut Site, fluids: &[Fluid], board: &Board) -> Result<Verdict> {
    let four = four_factors()?;
    let trials = [
        ("hard rods", &named(fluids, "hard-rods")?.outcome),
        ("Henderson", &of_equation("henderson")?),
        ("Carnahan–Starling", &of_equation("carnahan-starling")?),
        ("four fractional powers", &four),
    ];
    let mut table = Table::new(["function"].into_iter().chain(unaided().map(Method::name)))
        .caption(format!(
            "The order from which each method is exact; blank if it is not by order {ORDER}."
        ));
    for (name, outcome) in trials {
        table.push(
            [Cell::text(name)]
                .into_iter()
                .chain(unaided().map(|method| exact_from(outcome, method).into())),
        );
    }
    let top = ORDERS[ORDERS.len() - 1];
    let exact = |method| {
        board
            .score(method, |case: &Case| {
                case.order == top && case.digits() >= 12.0
            })
            .cases
    };
    let evidence = format!(
        "It takes twice as many terms as the function has distinct roots and poles, or one fewer if the pin happens to be one of them. \
         Outside that family nothing is promised: of the {} known sums at order {top}, it gets {} to twelve digits, diagonal Padé {} and auto {}. Most of them are auto's training data.\n\n{}\n{}",
        board.score(Method::Factor, |case| case.order == top).cases,
        exact(Method::Factor),
        exact(Method::Pade),
        exact(Method::Auto),
        table.markdown(),
        site.figure(
            "claim-exact",
            &*four.figure(Chart::Orders),
            "The product of four powers, order by order. Agreement to rounding is drawn at 1e-11 %."
        )?,
    );
    Ok(Verdict {
        claim: "is exact in some cases",
        test: "products of powers are recovered to rounding",
        passed: trials
            .iter()
            .filter(|(_, outcome)| exact_from(outcome, Method::Factor).is_some())
            .count(),
        tried: trials.len(),
        evidence,
    })
}
