//! The sum as JSON and as CSV.

use resum_report::{Cell, Table};
use resum_study::{Estimate, Failure, NoiseReport, Singularity};
use serde_json::{Value, json};

use super::Report;
use crate::numbers::Precision;
use crate::output::Warnings;

pub(super) fn json(report: &Report<'_>, warnings: &Warnings) -> Value {
    let Report {
        summary, precision, ..
    } = report;
    let is_complex = report.is_complex();
    let values = summary.values.iter().map(|value| {
        let mut fields = with_estimate(
            precision.point_json(&value.x),
            &value.estimate,
            *precision,
            is_complex,
        );
        if !value.shares.is_empty() {
            fields["methods"] = value
                .shares
                .iter()
                .map(|share| json!({"method": share.method.name(), "weight": share.weight}))
                .collect();
        }
        fields
    });
    let predicted = summary
        .predicted
        .iter()
        .map(|next| with_estimate(json!({"n": next.n}), &next.estimate, *precision, is_complex));
    let form = report
        .formula
        .as_ref()
        .and_then(|formula| formula.fit().factor()?.form(precision.digits()).ok());
    let factors = form.iter().flat_map(|form| &form.factors).map(|factor| json!({"a": precision.complex_json(&factor.a), "n": precision.complex_json(&factor.n)}));
    let polynomial = |terms: &[_]| {
        terms
            .iter()
            .map(|term| precision.any_json(term))
            .collect::<Value>()
    };
    json!({
        "method": report.fit.method().name(),
        "order": report.fit.order(),
        "values": values.collect::<Value>(),
        "predicted": predicted.collect::<Value>(),
        "singularity": summary.singularity.as_ref().map(|found| singularity(found, *precision)),
        "factors": factors.collect::<Value>(),
        "prefactor": form.as_ref().map(|form| json!({
            "constant": precision.any_json(&form.constant),
            "power": form.leading_power,
            "exponential": form.exponential.as_ref().map(|(top, bottom)| json!({"numerator": polynomial(top), "denominator": polynomial(bottom)})),
        })),
        "formula": report.formula.as_ref().map(|formula| formula.json(*precision)),
        "explanation": summary.explanation,
        "noise": summary.noise.as_ref().map(noise),
        "input": report.series.json(),
        "warnings": warnings.json(),
    })
}

fn with_estimate(
    mut fields: Value,
    estimate: &Result<Estimate, Failure>,
    precision: Precision,
    is_complex: bool,
) -> Value {
    let found = estimate.as_ref().ok();
    fields["value"] = found.map(|found| precision.json(&found.value)).into();
    if is_complex {
        fields["imag"] = found.map(|found| precision.json(&found.value.im())).into();
    }
    let [low, high] = precision.ends(found.and_then(|found| found.interval));
    fields["low"] = low.into();
    fields["high"] = high.into();
    fields["truncation"] = found.and_then(|found| found.truncation).into();
    let noise = found.and_then(|found| found.noise.as_ref());
    fields["noise"] = noise.map(|n| json!({"low": n.interval.low, "high": n.interval.high, "failed": n.failed, "dominant": n.dominant})).into();
    if let Err(failure) = estimate {
        fields["reason"] = failure.to_string().into();
    }
    fields
}

fn singularity(found: &Singularity, precision: Precision) -> Value {
    let [x_c_low, x_c_high] = precision.ends(found.position.interval);
    let [exponent_low, exponent_high] = precision.ends(found.exponent.interval);
    json!({
        "x_c": precision.any_json(&found.position.value),
        "exponent": precision.any_json(&found.exponent.value),
        "amplitude": found.amplitude.as_ref().map(|amplitude| precision.any_json(amplitude)),
        "x_c_low": x_c_low,
        "x_c_high": x_c_high,
        "exponent_low": exponent_low,
        "exponent_high": exponent_high,
    })
}

fn noise(report: &NoiseReport) -> Value {
    json!({
        "samples": report.samples,
        "seed": report.seed,
        "too_noisy_from": report.too_noisy_from,
        "extrapolated": report.extrapolated.iter().map(|(n, sigma)| json!({"n": n, "uncertainty": sigma})).collect::<Value>(),
    })
}

/// One row for each point, then one for each predicted coefficient, which has `n` and no `x`.
pub(super) fn csv(report: &Report<'_>) -> String {
    let Report {
        summary, precision, ..
    } = report;
    let (is_complex, has_predictions) = (report.is_complex(), !summary.predicted.is_empty());
    let mut names = vec![
        "x",
        "value",
        "low",
        "high",
        "truncation",
        "noise_low",
        "noise_high",
    ];
    names.extend(
        is_complex
            .then_some(["x_imag", "imag"])
            .into_iter()
            .flatten(),
    );
    names.extend(has_predictions.then_some("n"));
    let mut table = Table::new(names);
    let values = summary
        .values
        .iter()
        .map(|value| (Some(&value.x), None, &value.estimate));
    for (x, n, estimate) in values.chain(
        summary
            .predicted
            .iter()
            .map(|next| (None, Some(next.n), &next.estimate)),
    ) {
        let found = estimate.as_ref().ok();
        let [low, high] = precision.ends(found.and_then(|found| found.interval));
        let noise = found
            .and_then(|found| found.noise.as_ref())
            .map(|noise| noise.interval);
        let numeral = |text: Option<String>| Cell::from(text.map(Cell::numeral));
        let mut row = vec![
            numeral(x.map(|x| precision.point(&x.re()))),
            numeral(found.map(|found| precision.numeral(&found.value.re()))),
        ];
        row.extend(
            [
                low,
                high,
                found.and_then(|found| found.truncation),
                noise.map(|i| i.low),
                noise.map(|i| i.high),
            ]
            .map(Cell::from),
        );
        if is_complex {
            row.extend([
                numeral(x.map(|x| precision.point(&x.im()))),
                numeral(found.map(|found| precision.numeral(&found.value.im()))),
            ]);
        }
        row.extend(has_predictions.then(|| Cell::from(n)));
        table.push(row);
    }
    table.csv()
}
