//! Exact numbers to and from text.

use std::fmt;
use std::str::FromStr;

use dashu_base::{BitTest, Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::Exact;

/// The largest decimal exponent read: a short text must not expand into gigabytes.
const LARGEST_EXPONENT: u32 = 100_000;

/// Why a text is not an [`Exact`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseExactError {
    /// The text has none of the accepted forms.
    #[error("not a number; write it like 3, -1.5e-3, 3/8 or 1+2i")]
    Syntax,
    /// A fraction has a zero denominator.
    #[error("the denominator is zero")]
    ZeroDenominator,
    /// The decimal exponent is past the limit.
    #[error("the exponent is past the limit of ±{limit}")]
    ExponentTooLarge {
        /// The largest exponent accepted.
        limit: u32,
    },
}

fn split_sign(text: &str) -> (Sign, &str) {
    match text.strip_prefix('-') {
        Some(rest) => (Sign::Negative, rest),
        None => (Sign::Positive, text.strip_prefix('+').unwrap_or(text)),
    }
}

fn checked_digits(text: &str) -> Result<&str, ParseExactError> {
    let valid = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    valid.then_some(text).ok_or(ParseExactError::Syntax)
}

fn parse_exponent(text: &str) -> Result<i64, ParseExactError> {
    let (sign, digits) = split_sign(text);
    match checked_digits(digits)?.parse::<u32>() {
        Ok(size) if size <= LARGEST_EXPONENT => Ok(sign * i64::from(size)),
        _ => Err(ParseExactError::ExponentTooLarge {
            limit: LARGEST_EXPONENT,
        }),
    }
}

fn parse_decimal(text: &str) -> Result<RBig, ParseExactError> {
    let (sign, unsigned) = split_sign(text.trim());
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = UBig::from_str(checked_digits(&format!("{whole}{fraction}"))?)
        .map_err(|_| ParseExactError::Syntax)?;
    let shift = parse_exponent(exponent)? - fraction.len() as i64;
    let power = UBig::from(10u8).pow(shift.unsigned_abs() as usize);
    let digits = IBig::from_parts(sign, digits);
    Ok(if shift < 0 {
        RBig::from_parts(digits, power)
    } else {
        (digits * power).into()
    })
}

fn parse_real(text: &str) -> Result<RBig, ParseExactError> {
    let Some((numerator, denominator)) = text.split_once('/') else {
        return parse_decimal(text);
    };
    let (numerator, denominator) = (parse_decimal(numerator)?, parse_decimal(denominator)?);
    if denominator.is_zero() {
        return Err(ParseExactError::ZeroDenominator);
    }
    Ok(numerator / denominator)
}

/// Reads `3`, `-1.5e-3`, `3/8`, `2i` and `1/2-3/4i`, where the last means 1/2 − (3/4)i.
impl FromStr for Exact {
    type Err = ParseExactError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let Some(parts) = text.trim().strip_suffix('i') else {
            return parse_real(text).map(Self::real);
        };
        let joint = parts
            .rmatch_indices(['+', '-'])
            .map(|(index, _)| index)
            .find(|&index| !parts[..index].ends_with(['e', 'E', '/']));
        let (re, im) = parts.split_at(joint.unwrap_or(0));
        let (sign, size) = split_sign(im);
        let size = if size.trim().is_empty() {
            RBig::ONE
        } else {
            parse_real(size)?
        };
        let re = if re.is_empty() {
            RBig::ZERO
        } else {
            parse_real(re)?
        };
        Ok(Self {
            re,
            im: size * sign,
        })
    }
}

/// The digits and the number of decimal places, if the decimal expansion ends.
fn terminating_decimal(value: &RBig) -> Option<(String, usize)> {
    let twos = value.denominator().trailing_zeros()?;
    let odd = value.denominator() >> twos;
    let fives = ((odd.bit_len() - 1) as f64 / libm::log2(5f64)).ceil() as usize;
    (odd == UBig::from(5u8).pow(fives)).then(|| {
        let places = twos.max(fives);
        let scale = UBig::from(5u8).pow(places - fives) << (places - twos);
        (
            (value.numerator().unsigned_abs() * scale).to_string(),
            places,
        )
    })
}

fn real_text(value: &RBig, prefer_decimal: bool) -> String {
    let fraction = || value.to_string();
    let Some((digits, places)) = terminating_decimal(value).filter(|_| prefer_decimal) else {
        return fraction();
    };
    let sign = if value.sign() == Sign::Negative {
        "-"
    } else {
        ""
    };
    let decimal = if places == 0 {
        format!("{sign}{digits}")
    } else if places < digits.len() {
        let (whole, rest) = digits.split_at(digits.len() - places);
        format!("{sign}{whole}.{rest}")
    } else if places < digits.len() + 6 {
        format!("{sign}0.{}{digits}", "0".repeat(places - digits.len()))
    } else {
        let (first, rest) = digits.split_at(1);
        let point = if rest.is_empty() { "" } else { "." };
        format!("{sign}{first}{point}{rest}e-{}", places - rest.len())
    };
    // 1/1048576 reads better than its twenty decimal places.
    if decimal.len() > 12 && fraction().len() < decimal.len() {
        fraction()
    } else {
        decimal
    }
}

/// A decimal where it ends, otherwise a fraction; `{:#}` always gives a fraction.
/// Either reads back as the same number.
impl fmt::Display for Exact {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = real_text(&self.re, !formatter.alternate());
        if !self.is_real() {
            let plus = if self.im.sign() == Sign::Negative {
                ""
            } else {
                "+"
            };
            text += &format!("{plus}{}i", real_text(&self.im, !formatter.alternate()));
        }
        crate::number::pad(formatter, &text)
    }
}

impl fmt::Debug for Exact {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{self}")
    }
}
