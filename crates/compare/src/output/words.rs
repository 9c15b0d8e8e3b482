//! Numbers and lists as the report writes them.

use resum_numeric::Polar;
use resum_report::number;
use resum_study::Estimate;

use crate::outcome::Outcome;
use crate::relative::RESOLUTION;
use crate::scored_range::rounded;

impl Outcome {
    pub(super) fn range_text(&self) -> String {
        let (from, to) = self.range();
        format!(
            "{} ≤ {} ≤ {}",
            position(from),
            self.setup.variable,
            position(to)
        )
    }

    /// The value and its interval, to the digits that the interval leaves a meaning.
    pub(super) fn estimate_text(&self, estimate: &Estimate) -> Option<[String; 2]> {
        match self.is_complex() && !estimate.value.is_real() {
            true => complex_text(estimate),
            false => real_text(estimate),
        }
    }
}

/// A relative error as the reports write it in a sentence, such as `0.058 %`.
pub fn percent(share: f64) -> String {
    if share.abs() < RESOLUTION {
        return format!("below {} %", number::significant(100.0 * RESOLUTION, 1));
    }
    format!("{} %", number::significant(100.0 * share, 2))
}

/// A position, without trailing zeros.
pub(super) fn position(x: f64) -> String {
    number::round_trip(rounded(x, 4))
}

pub(super) fn coefficient_name(n: usize) -> String {
    format!("a{}", number::subscript(n))
}

/// "a", "a and b", "a, b and c".
pub(super) fn listed(items: impl IntoIterator<Item = String>) -> String {
    let items: Vec<String> = items.into_iter().collect();
    match items.split_last() {
        Some((last, rest @ [_, ..])) => format!("{} and {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

fn meaningful_digits(size: f64, half_width: f64) -> usize {
    (libm::log10(size / half_width) + 2.5).clamp(3.0, 10.0) as usize
}

fn complex_text(estimate: &Estimate) -> Option<[String; 2]> {
    let value = Some(estimate.value.to_c64()).filter(|value| value.magnitude().is_normal())?;
    let half_width = estimate.interval.map(|interval| interval.half_width());
    let part =
        |x: f64| number::significant(x, half_width.map_or(4, |h| meaningful_digits(x.abs(), h)));
    let sign = if value.im < 0.0 { '-' } else { '+' };
    let interval =
        half_width.map(
            |h| match h < 1e-10 * value.re.abs().min(value.im.abs()) || h == 0.0 {
                true => "within the last digit".to_owned(),
                false => format!("± {} in each part", number::significant(h, 2)),
            },
        );
    let text = format!("{} {sign} {}i", part(value.re), part(value.im.abs()));
    Some([text, interval.unwrap_or_default()])
}

fn real_text(estimate: &Estimate) -> Option<[String; 2]> {
    let value = estimate.value.to_f64()?;
    let Some(interval) = estimate.interval else {
        return Some([number::significant(value, 4), String::new()]);
    };
    let digits = meaningful_digits(value.abs(), interval.half_width());
    let [value, low, high] =
        [value, interval.low, interval.high].map(|x| number::significant(x, digits));
    let ends = if low == high {
        "within the last digit".to_owned()
    } else {
        format!("{low} to {high}")
    };
    Some([value, ends])
}
