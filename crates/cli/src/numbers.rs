//! Results as text and as JSON: doubles by default, or every correct digit under `--digits`.

use resum_numeric::{Digits, Exact, Number};
use resum_report::{Cell, number};
use resum_study::Interval;
use serde_json::{Value, json};

use crate::output::Warnings;

#[derive(Clone, Copy)]
pub(crate) struct Precision(pub(crate) Option<Digits>);

impl Precision {
    /// The digits to compute.
    pub(crate) fn digits(self) -> Digits {
        self.0.unwrap_or(Digits::DOUBLE)
    }

    /// Says so if any result has fewer digits than were asked for.
    pub(crate) fn warn_if_short<'a>(
        self,
        results: impl Iterator<Item = &'a Number>,
        warnings: &mut Warnings,
    ) {
        const CODE: &str = "digits-not-certified";
        let fewest = results
            .map(Number::digits)
            .min()
            .filter(|fewest| Some(*fewest) < self.0);
        if let Some(fewest) = fewest.filter(|_| warnings.iter().all(|warning| warning.code != CODE))
        {
            warnings.add(CODE, format!("this method gives only {} digits here, and no more are shown; --method factor and --method pade give any number", fewest.get()));
        }
    }

    /// A real number for a program to read. Past the range of doubles it keeps its exponent.
    pub(crate) fn numeral(self, value: &Number) -> String {
        match (self.0, value.to_f64()) {
            (None, Some(double)) => number::round_trip(double),
            (digits, _) => format!("{value:.*}", digits.unwrap_or(Digits::DOUBLE).get()),
        }
    }

    /// The real part.
    pub(crate) fn json(self, value: &Number) -> Value {
        self.numeral(&value.re())
            .parse()
            .map_or(Value::Null, Value::Number)
    }

    pub(crate) fn complex_json(self, value: &Number) -> Value {
        json!({"re": self.json(value), "im": self.json(&value.im())})
    }

    /// A number where it is real, and `{re, im}` where not.
    pub(crate) fn any_json(self, value: &Number) -> Value {
        if value.is_real() {
            self.json(value)
        } else {
            self.complex_json(value)
        }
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

    pub(crate) fn cell(self, value: &Number, usual: usize) -> Cell {
        Cell::numeral(self.text(value, usual))
    }

    /// A point that the user gave, with no zeros added.
    pub(crate) fn point(self, x: &Exact) -> String {
        let count = self.digits().get().max(Digits::DOUBLE.get());
        let number = Number::from_exact(x, Digits::new(count).unwrap_or(Digits::DOUBLE));
        match (self.0, number.to_f64()) {
            (None, Some(double)) => number::round_trip(double),
            _ => format!("{number:#}"),
        }
    }

    /// `x`, and `x_imag` for a complex point.
    pub(crate) fn point_json(self, x: &Exact) -> Value {
        let part = |part: Exact| self.point(&part).parse().map_or(Value::Null, Value::Number);
        let mut fields = json!({"x": part(x.re())});
        if !x.is_real() {
            fields["x_imag"] = part(x.im());
        }
        fields
    }

    /// The ends of an interval. With more digits than a double has, they move out to the next
    /// doubles, so that they still hold the value.
    pub(crate) fn ends(self, interval: Option<Interval>) -> [Option<f64>; 2] {
        let widen = self.0.is_some_and(|digits| digits.get() > 15);
        let ends = interval.map(|i| {
            if widen {
                [i.low.next_down(), i.high.next_up()]
            } else {
                [i.low, i.high]
            }
        });
        [0, 1].map(|end| ends.map(|ends| ends[end]).filter(|end| end.is_finite()))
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
    let wanted = size.log10().floor() - interval.half_width().log10().floor() + 2.0;
    if wanted.is_nan() {
        2
    } else {
        wanted.clamp(2.0, 16.0) as usize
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
        let unit = 10_f64.powf(end.abs().log10().floor() + 1.0 - digits as f64);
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
