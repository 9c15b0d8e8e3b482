//! Numbers for people: a few digits by default, or every correct digit under `--digits`.

use resum::report::{Cell, number};
use resum::study::Interval;
use resum::{Digits, Exact, Number};

#[derive(Clone, Copy)]
pub(crate) struct Precision(pub(crate) Option<Digits>);

impl Precision {
    /// The digits of a formula's constants.
    pub(crate) fn of_formula(self) -> Digits {
        self.0.or(Digits::new(7).ok()).unwrap_or(Digits::DOUBLE)
    }

    /// A number for a person to read, to `usual` digits unless others were asked for.
    pub(crate) fn text(self, value: &Number, usual: usize) -> String {
        let count = self.0.map_or(usual, Digits::get);
        let (short, whole) = (format!("{value:#.count$}"), format!("{value:#}"));
        // Zeros are dropped only where nothing but zeros follows.
        if self.0.is_none() && short == whole {
            short
        } else {
            format!("{value:.count$}")
        }
    }

    /// With only the digits that the interval supports, unless others were asked for.
    pub(crate) fn supported(self, value: &Number, interval: Option<Interval>) -> String {
        let text = self.text(value, supported_digits(value.to_f64(), interval));
        // 180 reads better than 1.8e2.
        match text.parse::<f64>() {
            Ok(round)
                if self.0.is_none() && text.contains('e') && (10.0..1e5).contains(&round.abs()) =>
            {
                number::round_trip(round)
            }
            _ => text,
        }
    }

    pub(crate) fn cell(self, value: &Number, usual: usize) -> Cell {
        Cell::numeral(self.text(value, usual))
    }
}

/// A point in a table or a heading.
pub(crate) fn short(x: &Exact) -> String {
    format!("{:#.10}", Number::from_exact(x, Digits::DOUBLE))
}

/// A double to at most so many digits, without trailing zeros.
pub(crate) fn rounded(x: f64, digits: usize) -> String {
    number::round_trip(number::significant(x, digits).parse().unwrap_or(x))
}

/// The significant digits that show two digits of an interval's half-width.
pub(crate) fn digits_for(interval: Interval) -> usize {
    let size = interval.low.abs().max(interval.high.abs());
    let wanted = libm::log10(size).floor() - libm::log10(interval.half_width()).floor() + 2.0;
    if wanted.is_nan() {
        2
    } else {
        wanted.clamp(2.0, 16.0) as usize
    }
}

/// Down to the place of the first digit of the half-width.
fn supported_digits(value: Option<f64>, interval: Option<Interval>) -> usize {
    let Some(interval) = interval else { return 4 };
    let size = value.unwrap_or(interval.high).abs();
    match libm::log10(size).floor() - libm::log10(interval.half_width()).floor() + 1.0 {
        digits if digits.is_nan() => 1,
        digits => digits.clamp(1.0, 15.0) as usize,
    }
}

pub(crate) fn supported(value: f64, interval: Option<Interval>) -> String {
    match interval {
        Some(ends) if ends.low == ends.high => rounded(value, 15),
        _ => number::significant(value, supported_digits(Some(value), interval)),
    }
}

/// `12.05 to 12.09`, rounded outwards.
pub(crate) fn interval_text(interval: Option<Interval>) -> String {
    let Some(interval) = interval else {
        return "none".into();
    };
    if interval.half_width() <= 2.0 * f64::EPSILON * interval.high.abs() {
        return "rounding only".into();
    }
    let digits = digits_for(interval);
    if digits > 15 {
        return format!("± {}", number::significant(interval.half_width(), 2));
    }
    let outwards = |end: f64, direction: f64| {
        let text = number::significant(end, digits);
        let shown: f64 = text.parse().unwrap_or(end);
        let unit = libm::pow(10.0, libm::log10(end.abs()).floor() + 1.0 - digits as f64);
        if (shown - end) * direction < 0.0 {
            number::significant(shown + direction * unit, digits)
        } else {
            text
        }
    };
    format!(
        "{} to {}",
        outwards(interval.low, -1.0),
        outwards(interval.high, 1.0)
    )
}
