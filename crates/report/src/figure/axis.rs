//! Axes: their ranges, and their ticks.
//!
//! Plotters' key points lose ticks below 10⁻¹⁶, give none on a logarithmic axis from 2 to 8, and
//! never end on one from 10⁻²⁹⁹ to 10²⁹⁹.

use crate::number;

/// Values beyond this are off every linear scale, which keeps its width finite.
const LARGEST: f64 = 1e300;
/// Points further off the frame than this many frame widths are drawn as if they were that far.
const FARTHEST: f64 = 1e6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Linear,
    Integer,
    Log,
}

/// A labelled axis. Unless given a range, it fits the data.
#[derive(Clone, Debug, PartialEq)]
pub struct Axis {
    pub(super) label: String,
    kind: Kind,
    range: Option<(f64, f64)>,
}

impl Axis {
    /// An evenly divided axis.
    pub fn linear(label: impl Into<String>) -> Self {
        Self::new(label.into(), Kind::Linear)
    }

    /// A linear axis with ticks at whole numbers only.
    pub fn integer(label: impl Into<String>) -> Self {
        Self::new(label.into(), Kind::Integer)
    }

    /// A logarithmic axis. Zero and negative values are gaps.
    pub fn log(label: impl Into<String>) -> Self {
        Self::new(label.into(), Kind::Log)
    }

    fn new(label: String, kind: Kind) -> Self {
        let range = None;
        Self { label, kind, range }
    }

    /// Fixes the range. One that the axis cannot show, such as an empty one, is ignored.
    #[must_use]
    pub fn range(mut self, from: f64, to: f64) -> Self {
        self.range = Some((from, to));
        self
    }

    /// The scale that holds `values`, with a `margin` at each end as a share of its width.
    pub(super) fn scale(&self, values: impl Iterator<Item = f64>, margin: f64) -> Scale {
        let kind = self.kind;
        let fixed = self
            .range
            .and_then(|(a, b)| extent(kind, [a, b].into_iter()));
        if let Some((from, to)) = fixed.filter(|&(from, to)| distinct(from, to)) {
            return Scale { kind, from, to };
        }
        let (from, to) = extent(kind, values).unwrap_or((0.0, 1.0));
        let padding = match kind {
            Kind::Log => (margin * (to - from)).max(0.55 - (to - from) / 2.0),
            _ if distinct(from, to) => margin * (to - from),
            Kind::Linear if from.abs() > 1.0 / LARGEST => 0.1 * from.abs(),
            _ => (0.1 * from.abs()).max(1.0),
        };
        let (from, to) = (from - padding, to + padding);
        Scale { kind, from, to }
    }
}

impl Kind {
    fn position(self, value: f64) -> f64 {
        match self {
            Self::Log if value > 0.0 => libm::log10(value),
            Self::Log => f64::NAN,
            _ => value,
        }
    }
}

fn extent(kind: Kind, values: impl Iterator<Item = f64>) -> Option<(f64, f64)> {
    values
        .map(|value| kind.position(value))
        .filter(|position| position.abs() <= LARGEST)
        .map(|position| (position, position))
        .reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
}

/// Whether there is room for distinct ticks between two numbers.
fn distinct(from: f64, to: f64) -> bool {
    to - from > (1e-12 * from.abs().max(to.abs())).max(1.0 / LARGEST)
}

/// A tick at a share of the way along its axis. A minor one has no label.
pub(super) struct Tick {
    pub(super) share: f64,
    pub(super) label: String,
}

/// An axis with its range settled. The ends of a logarithmic one are exponents.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scale {
    kind: Kind,
    from: f64,
    to: f64,
}

impl Scale {
    /// How far along the axis a value lies: 0 to 1 inside, NaN if it has no place.
    pub(super) fn share(&self, value: f64) -> f64 {
        ((self.kind.position(value) - self.from) / self.width()).clamp(-FARTHEST, FARTHEST)
    }

    /// As [`share`](Self::share), but a value too small for a logarithmic axis lies below it.
    pub(super) fn share_or_below(&self, value: f64) -> f64 {
        match self.kind {
            Kind::Log if value <= 0.0 => -FARTHEST,
            _ => self.share(value),
        }
    }

    pub(super) fn width(&self) -> f64 {
        self.to - self.from
    }

    /// The same centre with another width.
    pub(super) fn widened(self, width: f64) -> Self {
        let padding = (width - self.width()) / 2.0;
        let (from, to) = (self.from - padding, self.to + padding);
        Self { from, to, ..self }
    }

    /// Round ticks, about `most` of them labelled at most.
    pub(super) fn ticks(&self, most: usize) -> Vec<Tick> {
        let ticks = match self.kind {
            Kind::Log if self.width() >= 1.0 => self.decades(most),
            Kind::Log => round_values(
                libm::pow(10.0, self.from),
                libm::pow(10.0, self.to),
                most,
                0.0,
            ),
            Kind::Linear => round_values(self.from, self.to, most, 0.0),
            Kind::Integer => round_values(self.from, self.to, most + 4, 1.0),
        };
        let placed = ticks.into_iter().map(|(value, label)| Tick {
            share: self.share(value),
            label: label.replace('-', "−"),
        });
        placed
            .filter(|tick| (-1e-9..=1.0 + 1e-9).contains(&tick.share))
            .collect()
    }

    fn decades(&self, most: usize) -> Vec<(f64, String)> {
        let stride = round_step(self.width() / (most + 2) as f64).max(1.0) as i32;
        let plain = self.from > -4.0 && self.to < 5.0;
        let mut ticks = Vec::new();
        for exponent in self.from.floor() as i32..=self.to.ceil() as i32 {
            for digit in 1..if self.width() < 5.0 { 10 } else { 2 } {
                let value = f64::from(digit) * 10_f64.powi(exponent);
                let power = format!("10{}", number::superscript(exponent));
                let label = match digit {
                    1 if exponent % stride != 0 => continue,
                    1 | 2 | 5 if plain && (digit == 1 || self.width() < 2.0) => {
                        number::significant(value, 1)
                    }
                    1 => power,
                    2 | 5 if self.width() < 2.0 => format!("{digit}×{power}"),
                    _ => String::new(),
                };
                ticks.push((value, label));
            }
        }
        ticks
    }
}

/// The least of 1, 2 and 5 times a power of ten that is no less than `least`.
fn round_step(least: f64) -> f64 {
    let power = libm::pow(10.0, libm::log10(least).floor());
    let mut steps = [1.0, 2.0, 5.0].into_iter().map(|digit| digit * power);
    let step = steps.find(|step| *step >= least * (1.0 - 1e-9));
    step.unwrap_or(10.0 * power)
}

fn round_values(from: f64, to: f64, most: usize, least_step: f64) -> Vec<(f64, String)> {
    let step = round_step((to - from) / most as f64).max(least_step);
    let last_digit = (libm::log10(step) + 1e-9).floor();
    let size = from.abs().max(to.abs());
    let label = |value: f64| {
        if value == 0.0 {
            return "0".to_owned();
        }
        if (1e-3..1e6).contains(&size) {
            return number::fixed(value, -last_digit as usize);
        }
        let exponent = (libm::log10(value.abs()) + 1e-13).floor();
        let mantissa = value / libm::pow(10.0, exponent);
        let mantissa = number::fixed(mantissa, (exponent - last_digit) as usize);
        format!("{mantissa}×10{}", number::superscript(exponent as i32))
    };
    let first = (from / step - 1e-9).ceil();
    let values = (0..=most + 1).map(|index| (first + index as f64) * step);
    values.map(|value| (value, label(value))).collect()
}
