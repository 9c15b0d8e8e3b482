//! Large x: the paper's factor and root approximants against the other methods.

mod contest;
mod subjects;
mod trials;

use resum_report::{Cell, Table, row};

use super::{Site, bullets};
use crate::Result;
use contest::{Contest, self_similar};
use subjects::Subject;
use trials::{AMPLITUDE_ORDERS, MOST_DIGITS, ORDERS, Task};

const TOP_ORDER: usize = ORDERS[ORDERS.len() - 1];

fn definitions(subjects: &[Subject]) -> Table {
    let mut table = Table::new([
        "function",
        "f(x)",
        "x",
        "value there",
        "ν",
        "A",
        "digits of the power law alone",
    ]);
    for subject in subjects {
        let law = subject.amplitude * libm::pow(subject.x, subject.exponent.to_f64());
        table.push(row![
            subject.name,
            subject.definition,
            subject.x,
            Cell::significant(subject.value, 10),
            Cell::numeral(subject.exponent.to_string()),
            Cell::significant(subject.amplitude, 10),
            Cell::fixed(trials::digits(law, subject.value), 1),
        ]);
    }
    table
}

/// Writes the page, and returns its finding.
pub(super) fn write(site: &mut Site) -> Result<String> {
    let subjects = subjects::all(TOP_ORDER)?;
    let trials = trials::run(&subjects);
    let [alone, with_exponent, amplitude, with_amplitude] = [
        Task::ValueFromSeries,
        Task::ValueWithExponent,
        Task::AmplitudeWithExponent,
        Task::ValueWithAmplitude,
    ]
    .map(|task| Contest::of(&trials, task));
    let oscillator = with_exponent.among(|trial| trial.subject == subjects[0].name);
    let finding = format!(
        "Every method is told the exponent at infinity and asked for a value at large x. {}\n\n\
         Correct digits, as means over {} functions and the orders from {} to {TOP_ORDER}:\n\n{}",
        Vec::from_iter(self_similar().filter_map(|method| with_exponent.verdict(method))).join(" "),
        subjects.len(),
        ORDERS[0],
        bullets([
            format!("From the series alone, {}.", alone.standing()),
            format!(
                "Told the exponent at infinity, {}.",
                with_exponent.standing()
            ),
            format!(
                "For the amplitude, told the exponent and from order {} on, {}.",
                AMPLITUDE_ORDERS[0],
                amplitude.standing()
            ),
        ])
    );
    let at_order = |contest: &Contest, k| contest.among(|trial| trial.order == k).standing();
    let details = [
        with_exponent.wins(&subjects),
        format!(
            "Told the exponent and only the terms to order {}, {}.",
            ORDERS[1],
            at_order(&with_exponent, ORDERS[1])
        ),
        format!(
            "For the oscillator at order {TOP_ORDER}, told the exponent, {}.",
            at_order(&oscillator, TOP_ORDER)
        ),
    ];
    let rivals = self_similar().filter_map(|method| with_exponent.rivals(method));
    let caption = format!(
        "The oscillator at x = {}, with the exponent given. A gap is an order without an answer; a method that is never within 100 % is left out.",
        subjects[0].x
    );
    let page = format!(
        include_str!("page.md"),
        finding = finding,
        details = bullets(rivals.chain(details)),
        figure = site.figure("strong-coupling", &oscillator.by_order(), &caption)?,
        definitions = definitions(&subjects).markdown(),
        most = MOST_DIGITS,
        alone = alone.table(&subjects, "Digits of the value. The methods have the coefficients and nothing else."),
        with_exponent = with_exponent.table(&subjects, "Digits of the value, given ν. A method that cannot use ν has its score from above."),
        amplitude = amplitude.table(&subjects, "Digits of A, given ν. The amplitude of another power is no answer."),
        with_amplitude = with_amplitude.table(&subjects, "Digits of the value, given ν and A, by the methods that can use both. The mark to beat is the power law alone."),
    );
    site.add("strong-coupling.md", page);
    Ok(finding)
}
