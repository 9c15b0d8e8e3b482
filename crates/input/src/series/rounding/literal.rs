//! What one printed decimal shows of its rounding.

use crate::number::Written;

/// A decimal among the terms. Places are powers of ten.
pub(super) struct Literal {
    /// Which term it belongs to.
    pub(super) term: usize,
    written: Written,
}

impl Literal {
    pub(super) fn new(term: usize, written: Written) -> Self {
        Self { term, written }
    }

    pub(super) fn is_zero(&self) -> bool {
        self.written.digits.is_empty()
    }

    pub(super) fn has_exponent(&self) -> bool {
        self.written.has_exponent
    }

    /// The place of the last digit shown.
    pub(super) fn place(&self) -> i64 {
        self.written.last_place
    }

    /// The number of significant digits shown.
    pub(super) fn shown(&self) -> i64 {
        self.written.digits.len() as i64
    }

    fn stripped(&self) -> &str {
        self.written.digits.trim_end_matches('0')
    }

    /// The number of significant digits, without trailing zeros.
    pub(super) fn length(&self) -> i64 {
        self.stripped().len() as i64
    }

    /// The number of decimals, without trailing zeros; negative for a multiple of ten.
    pub(super) fn decimals(&self) -> i64 {
        self.length() - self.shown() - self.place()
    }

    /// Whether it shows zeros that only a fixed format would write, unlike those of `10.0`.
    pub(super) fn is_padded(&self) -> bool {
        let has_room = if self.has_exponent() {
            self.shown() > 2
        } else {
            self.place() < -1
        };
        has_room && (self.is_zero() || self.length() < self.shown())
    }

    /// Whether it ends by its own nature: a whole number, or halves and quarters such as 0.3125.
    pub(super) fn terminates(&self) -> bool {
        if self.is_zero() || self.decimals() <= 0 {
            return self.is_zero() || self.place() <= 0;
        }
        // Long decimals need more fives, so that chance seldom supplies them.
        let fives = self.decimals().min((self.length() / 2).clamp(3, 12));
        let digits = self.stripped();
        let tail = digits[digits.len().saturating_sub(18)..].parse::<u64>();
        tail.is_ok_and(|tail| tail.is_multiple_of(5_u64.pow(fives as u32)))
    }

    /// Whether it ends like a recurring decimal that was cut: 0.3333 or 0.1667.
    pub(super) fn recurs(&self) -> bool {
        let ends = ["333", "667", "6666"];
        self.decimals() > 2 && ends.iter().any(|end| self.stripped().ends_with(end))
    }

    /// The logarithm to base ten of its size.
    pub(super) fn log_size(&self) -> f64 {
        let leading = &self.written.digits[..self.written.digits.len().min(17)];
        let exponent = self.place() + self.shown() - leading.len() as i64;
        libm::log10(leading.parse::<f64>().unwrap_or(0.0)) + exponent as f64
    }

    pub(super) fn size(&self) -> f64 {
        let text = format!("0{}e{}", self.written.digits, self.place());
        text.parse().unwrap_or(f64::INFINITY)
    }

    /// Whether some binary number of 32 bits prints as this.
    pub(super) fn is_single(&self) -> bool {
        let size = self.size();
        let half_unit = 0.5 * libm::pow(0.1, self.decimals() as f64);
        (size - f64::from(size as f32)).abs() <= half_unit + f64::EPSILON * size
    }

    /// Whether some double prints as this.
    pub(super) fn is_double(&self) -> bool {
        let decimals = self.stripped().len().saturating_sub(1);
        let text = format!("{:.decimals$e}", self.size()).replace('.', "");
        text.split('e').next() == Some(self.stripped())
    }
}
