//! The syntax of one number in digits. Checking it is cheap; only [`Literal::exact`] does arithmetic.

use resum_numeric::{Exact, Field};

use super::non_numbers::diagnose;
use crate::error::{Problem, not_usable};
use crate::limits;
use crate::text::{leading_digits, raised_digits, starts_with_digit};

/// The character between a number's whole part and its decimals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

/// ± digits × 10^exponent.
#[derive(Clone, Debug, Default, PartialEq)]
struct Decimal {
    negative: bool,
    digits: String,
    exponent: i64,
    has_point: bool,
    has_exponent: bool,
}

/// How far a decimal was printed, which tells how it may have been rounded.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Written {
    /// The power of ten of the last digit shown.
    pub(crate) last_place: i64,
    /// The digits as shown, without leading zeros: blank for `0.000`.
    pub(crate) digits: String,
    pub(crate) has_exponent: bool,
}

impl Decimal {
    fn of(digits: &str) -> Self {
        Self {
            digits: digits.to_owned(),
            ..Self::default()
        }
    }

    fn text(&self) -> String {
        let sign = if self.negative { "-" } else { "" };
        format!("{sign}{}e{}", self.digits, self.exponent)
    }

    fn to_f64(&self) -> f64 {
        self.text().parse().unwrap_or(f64::NAN)
    }

    fn is_zero(&self) -> bool {
        self.digits.bytes().all(|digit| digit == b'0')
    }

    fn exact(&self) -> Result<Exact, Problem> {
        self.text()
            .parse()
            .map_err(|error| Problem::Invalid(format!("{error}")))
    }
}

#[derive(Clone, Debug, PartialEq)]
struct Real {
    top: Decimal,
    bottom: Option<Decimal>,
}

impl Real {
    fn exact(&self) -> Result<Exact, Problem> {
        let top = self.top.exact()?;
        let Some(bottom) = &self.bottom else {
            return Ok(top);
        };
        top.over(&bottom.exact()?)
            .ok_or_else(|| not_usable(&bottom.digits, "is a zero denominator"))
    }
}

/// A number whose syntax is checked, with the uncertainty written into it.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Literal {
    re: Option<Real>,
    im: Option<Real>,
    uncertainty: Option<Decimal>,
    /// The exponent as written, which the limit applies to.
    largest_exponent: usize,
}

pub(super) fn may_be_number(cell: &str) -> bool {
    cell.starts_with(|c: char| c.is_ascii_digit() || "+-.,(iI".contains(c))
}

impl Literal {
    pub(crate) fn parse(cell: &str, mark: DecimalMark) -> Result<Self, Problem> {
        Problem::check(cell.len(), limits::DIGITS, "characters in a number")?;
        let mut scanner = Scanner {
            rest: cell,
            mark,
            literal: Self::default(),
        };
        if scanner.number().is_none() || !scanner.rest.is_empty() {
            return Err(diagnose(cell));
        }
        let literal = scanner.literal;
        Problem::check(
            literal.largest_exponent,
            limits::EXPONENT,
            "on the size of a decimal exponent",
        )?;
        if literal
            .parts()
            .any(|part| part.bottom.as_ref().is_some_and(Decimal::is_zero))
        {
            return Err(not_usable(cell, "divides by zero"));
        }
        if literal
            .uncertainty
            .as_ref()
            .is_some_and(|u| !u.is_zero() && !u.to_f64().is_normal())
        {
            return Err(not_usable(
                cell,
                "has an uncertainty beyond the range of a double",
            ));
        }
        Ok(literal)
    }

    pub(crate) fn exact(&self) -> Result<Exact, Problem> {
        let re = self.re.as_ref().map_or(Ok(Exact::zero()), Real::exact)?;
        let Some(im) = &self.im else { return Ok(re) };
        Ok(Exact::complex(&re, &im.exact()?))
    }

    /// The nearest double, if the number is real and in range.
    pub(crate) fn real(&self) -> Option<f64> {
        let re = self.re.as_ref().filter(|_| self.im.is_none())?;
        let value = re.top.to_f64() / re.bottom.as_ref().map_or(1.0, Decimal::to_f64);
        (value.is_normal() || re.top.is_zero()).then_some(value + 0.0)
    }

    pub(crate) fn uncertainty(&self) -> Option<f64> {
        self.uncertainty.as_ref().map(Decimal::to_f64)
    }

    /// One record for each decimal that is the real or the imaginary part. Integers, fractions
    /// and formulas are exact, and have none.
    pub(crate) fn written(&self) -> Vec<Written> {
        let whole = self.parts().filter(|part| part.bottom.is_none());
        whole
            .map(|part| &part.top)
            .filter(|top| top.has_point || top.has_exponent)
            .map(|top| Written {
                last_place: top.exponent,
                digits: top.digits.trim_start_matches('0').to_owned(),
                has_exponent: top.has_exponent,
            })
            .collect()
    }

    /// The digits it takes to write the number without an exponent.
    pub(crate) fn size(&self) -> usize {
        let decimals = self
            .parts()
            .flat_map(|part| [Some(&part.top), part.bottom.as_ref()])
            .flatten();
        decimals
            .map(|decimal| decimal.digits.len() + self.largest_exponent)
            .sum()
    }

    fn parts(&self) -> impl Iterator<Item = &Real> {
        self.re.iter().chain(&self.im)
    }
}

struct Scanner<'a> {
    rest: &'a str,
    mark: DecimalMark,
    literal: Literal,
}

impl<'a> Scanner<'a> {
    /// `sum`, `(sum)` for a complex number, or `(value ± error) × 10^n`.
    fn number(&mut self) -> Option<()> {
        if !self.eat(&["("]) {
            return self.sum();
        }
        self.sum()?;
        self.eat(&[")"]).then_some(())?;
        if self.literal.im.is_some() {
            return Some(());
        }
        let exponent = self.exponent().unwrap_or(0);
        self.literal.uncertainty.as_mut()?.exponent += exponent;
        self.literal.re.as_mut()?.top.exponent += exponent;
        Some(())
    }

    /// A real part, an imaginary part or both, then perhaps `± error`.
    fn sum(&mut self) -> Option<()> {
        let negative = self.sign().unwrap_or(false);
        self.term(negative)?;
        if self.eat(&["±", "+/-", "+-"]) {
            self.literal.uncertainty.is_none().then_some(())?;
            self.literal.uncertainty = Some(self.decimal(true)?);
        } else if let Some(negative) = self.sign() {
            self.term(negative)?;
        }
        Some(())
    }

    fn term(&mut self, negative: bool) -> Option<()> {
        const UNITS: [&str; 8] = ["im", "i", "I", "j", "*im", "*i", "*I", "* I"];
        let mut imaginary = self.eat(&["i", "I"]);
        let start = self.rest;
        let mut top = if imaginary {
            Decimal::of("1")
        } else {
            self.decimal(true)?
        };
        top.negative = negative;
        let spaced = start[..start.len() - self.rest.len()].trim().contains(' ');
        imaginary = imaginary || self.eat(&UNITS);
        // "1 125/256" may be a mixed fraction, so a fraction's digits are never grouped.
        let is_fraction = !spaced && self.literal.uncertainty.is_none() && self.eat(&["//", "/"]);
        let bottom = if is_fraction {
            Some(self.decimal(false)?)
        } else {
            None
        };
        imaginary = imaginary || self.eat(&UNITS);
        let part = if imaginary {
            &mut self.literal.im
        } else {
            &mut self.literal.re
        };
        part.replace(Real { top, bottom }).is_none().then_some(())
    }

    /// Digits with a decimal mark, an exponent and, where allowed, `(26)` before the exponent.
    fn decimal(&mut self, may_be_uncertain: bool) -> Option<Decimal> {
        let mut value = self.mantissa()?;
        if self.rest.starts_with('`') {
            // Mathematica's precision mark.
            self.rest = self
                .rest
                .trim_start_matches(|c: char| c == '`' || c == '.' || c.is_ascii_digit());
        }
        let mut uncertainty = None;
        if may_be_uncertain && self.literal.uncertainty.is_none() && self.eat(&["("]) {
            let mut error = self.mantissa()?;
            self.eat(&[")"]).then_some(())?;
            if error.exponent == 0 {
                error.exponent = value.exponent;
            }
            uncertainty = Some(error);
        }
        let exponent = self.exponent();
        value.has_exponent = exponent.is_some();
        let exponent = exponent.unwrap_or(0);
        value.exponent += exponent;
        if let Some(mut error) = uncertainty {
            error.exponent += exponent;
            self.literal.uncertainty = Some(error);
        }
        self.type_suffix(value.has_point || value.has_exponent);
        Some(value)
    }

    /// Skips Fortran's `_dp` or `_8`, and C's `L` or `f`.
    fn type_suffix(&mut self, is_decimal: bool) {
        let end = self
            .rest
            .find(|c: char| c != '_' && !c.is_ascii_alphanumeric());
        let (suffix, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        let is_named_kind = suffix
            .strip_prefix('_')
            .is_some_and(|kind| kind.starts_with(char::is_alphabetic));
        let is_of_decimal = ["l", "f", "F", "_4", "_8", "_10", "_16"].contains(&suffix);
        if is_named_kind || suffix == "L" || is_decimal && is_of_decimal {
            self.rest = rest;
        }
    }

    fn mantissa(&mut self) -> Option<Decimal> {
        let (point, thousands) = match self.mark {
            DecimalMark::Point => ('.', ','),
            DecimalMark::Comma => (',', '.'),
        };
        self.rest = self.rest.trim_start_matches(' ');
        let mut digits = self.digits().to_owned();
        if (1..=3).contains(&digits.len()) && !digits.starts_with('0') {
            let leading = digits.len();
            while let Some(group) = self.group(&[thousands, ' ', '\'', '_'], 3) {
                digits.push_str(group);
            }
            // No program writes both thousands separators and an exponent.
            if digits.len() > leading && self.rest.starts_with(['e', 'E', 'd', 'D']) {
                return None;
            }
        }
        let whole = digits.len();
        let mut has_point = false;
        if let Some(rest) = self
            .rest
            .strip_prefix(point)
            .filter(|rest| point == '.' || starts_with_digit(rest))
        {
            self.rest = rest;
            has_point = true;
            digits.push_str(self.digits());
            if digits.len() == whole + 3 {
                // Decimals printed in threes: 28.224 51.
                while let Some(group) = self
                    .group(&[' '], 1)
                    .filter(|_| (digits.len() - whole).is_multiple_of(3))
                {
                    digits.push_str(group);
                }
            }
        }
        let exponent = -i64::try_from(digits.len() - whole).ok()?;
        (!digits.is_empty()).then_some(Decimal {
            digits,
            exponent,
            has_point,
            ..Decimal::default()
        })
    }

    /// A separator and a group of up to three digits.
    fn group(&mut self, separators: &[char], shortest: usize) -> Option<&'a str> {
        let rest = self.rest.strip_prefix(separators)?;
        let length = leading_digits(rest);
        let after = &rest[length..];
        let short_but_not_last =
            length < 3 && after.strip_prefix(' ').is_some_and(starts_with_digit);
        ((shortest..=3).contains(&length) && !short_but_not_last).then(|| {
            self.rest = after;
            &rest[..length]
        })
    }

    fn exponent(&mut self) -> Option<i64> {
        let start = self.rest;
        let exponent = self.written_exponent();
        match exponent {
            Some(exponent) => {
                let size = usize::try_from(exponent.unsigned_abs()).unwrap_or(usize::MAX);
                self.literal.largest_exponent = self.literal.largest_exponent.max(size);
            }
            None => self.rest = start,
        }
        exponent
    }

    fn written_exponent(&mut self) -> Option<i64> {
        let mut bracketed = false;
        if !self.eat(&["e", "E", "d", "D", "*^"]) {
            let is_typeset = self.eat(&["×", "x", "·", "⋅"]);
            ((is_typeset || self.eat(&["*"])) && self.eat(&["10"])).then_some(())?;
            // Pasting puts a raised exponent on the line, and nobody means 2.8×10 − 3.
            if is_typeset && let Some(rest) = self.rest.strip_prefix('-') {
                self.rest = rest;
                return saturating(true, self.digits());
            }
            if !self.eat(&["^", "**"]) {
                let negative = self.eat(&["⁻"]);
                let digits;
                (digits, self.rest) = raised_digits(self.rest);
                return saturating(negative, &digits);
            }
            bracketed = self.eat(&["(", "{"]);
        }
        let negative = self.sign().unwrap_or(false);
        let exponent = saturating(negative, self.digits());
        exponent.filter(|_| !bracketed || self.eat(&[")", "}"]))
    }

    fn sign(&mut self) -> Option<bool> {
        if self.eat(&["-"]) {
            Some(true)
        } else {
            self.eat(&["+"]).then_some(false)
        }
    }

    fn digits(&mut self) -> &'a str {
        let (digits, rest) = self.rest.split_at(leading_digits(self.rest));
        self.rest = rest;
        digits
    }

    /// Consumes the first of these that comes next, and any spaces before it.
    fn eat(&mut self, options: &[&str]) -> bool {
        let next = self.rest.trim_start_matches(' ');
        let rest = options.iter().find_map(|option| next.strip_prefix(option));
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }
}

fn saturating(negative: bool, digits: &str) -> Option<i64> {
    let size = i64::from(digits.parse().unwrap_or(u32::MAX));
    (!digits.is_empty()).then_some(if negative { -size } else { size })
}
