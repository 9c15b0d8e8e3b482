//! The sum in full, for `--verbose`.

use resum::analysis::Sum;
use resum::report::{Cell, Table, number};
use resum::study::{Estimate, Failure, Step};
use resum::{Complex64, Exact, Field};

use crate::fitting::method_line;
use crate::numbers::{self, Precision, digits_for, interval_text, rounded};
use crate::output::Page;
use crate::{formula, series};

pub(super) fn page(sum: &Sum<'_>, chose_points: bool) -> String {
    let mut page = Page::default();
    series::describe(&mut page, sum.series);
    page.heading(&method_line(sum.fit, sum.series));
    sum.summary
        .explanation
        .iter()
        .for_each(|sentence| page.line(sentence));
    if let Some(formula) = &sum.formula() {
        formula::write(
            &mut page,
            formula,
            sum.series.function(),
            Precision(sum.digits),
        );
    }
    values(&mut page, sum, chose_points);
    asymptote(&mut page, sum);
    convergence(&mut page, sum);
    singularity(&mut page, sum);
    predictions(&mut page, sum);
    noise(&mut page, sum);
    page.finish()
}

/// A table of estimates, with each part of the uncertainty where there is one.
struct Estimates {
    table: Table,
    precision: Precision,
    has_noise: bool,
}

impl Estimates {
    fn new(sum: &Sum<'_>, first: &str, value: &str, last: Option<&str>) -> Self {
        let has_noise = sum.summary.noise.is_some();
        let mut names = vec![first, value, "95 % interval", "truncation"];
        names.extend(
            has_noise
                .then_some(["noise", "mostly from"])
                .into_iter()
                .flatten(),
        );
        names.extend(last);
        Self {
            table: Table::new(names),
            precision: Precision(sum.digits),
            has_noise,
        }
    }

    fn push(&mut self, first: Cell, estimate: Result<&Estimate, &Failure>, last: Option<Cell>) {
        let Ok(estimate) = estimate else {
            return self.table.push([first, "none".into()]);
        };
        let half_width = |size: Option<f64>| {
            size.map_or("unknown".into(), |size| {
                Cell::numeral(format!("± {}", number::significant(size, 2)))
            })
        };
        let digits = estimate.interval.map_or(7, digits_for).clamp(7, 15);
        let mut row = vec![
            first,
            self.precision.cell(&estimate.value, digits),
            interval_text(estimate.interval).into(),
            half_width(estimate.truncation),
        ];
        if self.has_noise {
            let noise = estimate.noise.as_ref();
            row.push(
                noise
                    .map(|noise| half_width(Some(noise.interval.half_width())))
                    .into(),
            );
            row.push(
                noise
                    .and_then(|noise| noise.dominant)
                    .map(|n| format!("a_{n}"))
                    .into(),
            );
        }
        self.table.push(row.into_iter().chain(last));
    }
}

/// Each point as text with its value, infinity among them.
pub(super) fn value_rows(sum: &Sum<'_>) -> Vec<(String, Result<Estimate, Failure>)> {
    let values = sum.summary.values.iter();
    let mut rows =
        Vec::from_iter(values.map(|value| (numbers::short(&value.x), value.estimate.clone())));
    if let Some((place, limit)) = sum.limit() {
        rows.insert(place, ("inf".to_owned(), limit));
    }
    rows
}

fn values(page: &mut Page, sum: &Sum<'_>, chose_points: bool) {
    let function = format!("{}(x)", sum.series.function());
    let mut estimates = Estimates::new(sum, "x", &function, None);
    for (x, estimate) in value_rows(sum) {
        estimates.push(Cell::numeral(x), estimate.as_ref(), None);
    }
    page.heading(if chose_points {
        "Values (--at picks other points)"
    } else {
        "Values"
    });
    page.table(&estimates.table);
}

fn asymptote(page: &mut Page, sum: &Sum<'_>) {
    let Some((_, Ok(found))) = &sum.infinity else {
        return;
    };
    let mut estimates = Estimates::new(sum, "", "value", None);
    estimates.push("exponent".into(), Ok(&found.exponent), None);
    estimates.push("amplitude".into(), Ok(&found.amplitude), None);
    page.heading(&format!(
        "At infinity: {}(x) ~ amplitude x^exponent, from {}",
        sum.series.function(),
        found.method
    ));
    page.table(&estimates.table);
}

/// At the farthest points, where the orders differ most.
fn convergence(page: &mut Page, sum: &Sum<'_>) {
    let mut points: Vec<Exact> = sum.points.to_vec();
    let distance = |x: &Exact| {
        sum.series
            .variable()
            .t(x)
            .map_or(f64::INFINITY, |t| t.log2_abs())
    };
    points.sort_by(|a, b| distance(a).total_cmp(&distance(b)));
    points.dedup();
    let points = &points[points.len().saturating_sub(2)..];
    let steps = sum.fit.convergence(points);
    if steps.len() < 2 || points.is_empty() {
        return;
    }
    let has_singularity = steps.iter().any(|step| {
        step.outcome
            .as_ref()
            .is_ok_and(|found| found.singularity.is_some())
    });
    let mut names = vec!["order".to_owned()];
    names.extend(
        points
            .iter()
            .map(|x| format!("{}({})", sum.series.function(), numbers::short(x))),
    );
    names.extend(
        has_singularity
            .then_some(["x_c".into(), "exponent".into()])
            .into_iter()
            .flatten(),
    );
    let mut table = Table::new(names);
    steps
        .iter()
        .for_each(|step| table.push(step_row(step, has_singularity)));
    page.heading("Order by order");
    page.table(&table);
}

fn step_row(step: &Step, has_singularity: bool) -> Vec<Cell> {
    let why = |failure: &Failure| Cell::text(failure.code().replace('-', " "));
    let mut row = vec![step.order.into()];
    match &step.outcome {
        Err(failure) => row.push(why(failure)),
        Ok(found) => {
            row.extend(
                found
                    .values
                    .iter()
                    .map(|value| value.as_ref().map_or_else(why, |value| complex(*value))),
            );
            let singularity = found.singularity.filter(|_| has_singularity);
            row.extend(singularity.into_iter().flat_map(|(x_c, exponent)| {
                [Cell::significant(x_c, 8), Cell::significant(exponent, 6)]
            }));
        }
    }
    row
}

fn complex(value: Complex64) -> Cell {
    if value.im == 0.0 {
        return Cell::significant(value.re, 10);
    }
    let sign = if value.im < 0.0 { "" } else { "+" };
    Cell::numeral(format!(
        "{}{sign}{}i",
        number::significant(value.re, 8),
        number::significant(value.im, 8)
    ))
}

fn singularity(page: &mut Page, sum: &Sum<'_>) {
    let Some(found) = &sum.summary.singularity else {
        let t = sum.series.variable();
        return page.heading(&match t.is_plain() {
            true => "Singularity: none found on the positive axis".to_owned(),
            false => format!("Singularity: none found where {t} is positive"),
        });
    };
    let mut estimates = Estimates::new(sum, "", "value", None);
    estimates.push("x_c".into(), Ok(&found.position), None);
    estimates.push("exponent".into(), Ok(&found.exponent), None);
    if let Some(amplitude) = &found.amplitude_estimate {
        estimates.push("amplitude".into(), Ok(amplitude), None);
    }
    page.heading(&format!(
        "Singularity: {}(x) ≈ amplitude / {}^exponent",
        sum.series.function(),
        if sum.series.variable().is_plain() {
            "(x_c - x)"
        } else {
            "|x_c - x|"
        }
    ));
    page.table(&estimates.table);
}

fn predictions(page: &mut Page, sum: &Sum<'_>) {
    let Some(first) = sum.summary.predicted.first() else {
        return;
    };
    if let (Err(failure), true) = (
        &first.estimate,
        sum.summary
            .predicted
            .iter()
            .all(|next| next.estimate.is_err()),
    ) {
        page.heading("Next coefficients: none");
        return page.line(&failure.to_string());
    }
    let known = sum.series.coefficients();
    let mut estimates = Estimates::new(
        sum,
        "n",
        "a_n",
        (first.n < known.len()).then_some("in the input"),
    );
    for next in &sum.summary.predicted {
        estimates.push(
            next.n.into(),
            next.estimate.as_ref(),
            known.get(next.n).map(|a| Cell::numeral(numbers::short(a))),
        );
    }
    page.heading("Next coefficients");
    page.table(&estimates.table);
}

fn noise(page: &mut Page, sum: &Sum<'_>) {
    let Some(noise) = &sum.summary.noise else {
        return;
    };
    page.heading("Noise");
    let failed = sum
        .summary
        .values
        .iter()
        .filter_map(|value| Some(value.estimate.as_ref().ok()?.noise.as_ref()?.failed))
        .fold(0.0, f64::max);
    let failures = if failed > 0.0 {
        format!(
            "; up to {} % gave no real value",
            rounded(100.0 * failed, 2)
        )
    } else {
        String::new()
    };
    page.line(&format!(
        "{} samples of the coefficients, with seed {}{failures}.",
        noise.samples, noise.seed
    ));
    page.line(&match noise.too_noisy_from {
        Some(order) => format!("From order {order} on, the coefficients are too noisy to help."),
        None => "No order is too noisy to help.".into(),
    });
}
