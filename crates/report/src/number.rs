//! Numbers as text. No function here writes `-0`.
//!
//! ```
//! use resum_report::number;
//!
//! assert_eq!(number::significant(0.000_012_345, 3), "1.23e-5");
//! assert_eq!(number::with_error(28.224_51, 0.000_26), "28.22451(26)");
//! assert_eq!(format!("a{}", number::subscript(10)), "a₁₀");
//! ```

use std::fmt::Display;

/// A double holds no more significant digits than this.
const DOUBLE_DIGITS: usize = 17;
/// More decimals than this are never asked for on purpose.
const MOST_DECIMALS: usize = 340;

pub(crate) const PLAIN: &str = "0123456789+-";
pub(crate) const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉₊₋";
pub(crate) const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";

/// `x` to so many significant digits, trailing zeros kept; with an exponent if tiny or huge.
pub fn significant(x: f64, digits: usize) -> String {
    if x == 0.0 || !x.is_finite() {
        return round_trip(x);
    }
    let digits = digits.clamp(1, DOUBLE_DIGITS);
    let scientific = format!("{x:.*e}", digits - 1);
    let exponent = exponent_of(&scientific);
    if exponent < -4 || exponent >= digits.max(5) as i32 {
        return scientific;
    }
    let decimals = (digits as i32 - 1 - exponent).max(0) as usize;
    fixed(scientific.parse().unwrap_or(x), decimals)
}

/// `x` with so many decimals; with an exponent if it has more integer digits than a double holds.
pub fn fixed(x: f64, decimals: usize) -> String {
    if x.is_finite() && x.abs() >= 1e15 {
        return format!("{x:.*e}", decimals.min(DOUBLE_DIGITS - 1));
    }
    let text = format!("{x:.*}", decimals.min(MOST_DECIMALS));
    match text.strip_prefix('-') {
        Some(rest) if rest.bytes().all(|byte| matches!(byte, b'0' | b'.')) => rest.to_owned(),
        _ => text,
    }
}

/// The shortest text that reads back as the same double.
pub fn round_trip(x: f64) -> String {
    if x == 0.0 {
        "0".to_owned()
    } else if (1e-5..1e16).contains(&x.abs()) {
        x.to_string()
    } else {
        format!("{x:e}")
    }
}

/// `x` with two digits of its uncertainty: `28.22451(26)`, `153.1(6.2)`, `1.23(45)e-9`.
///
/// Without a positive, finite uncertainty this is [`round_trip`].
pub fn with_error(x: f64, uncertainty: f64) -> String {
    if !(x.is_finite() && uncertainty.is_normal() && uncertainty > 0.0) {
        return round_trip(x);
    }
    let size = exponent_of(&format!("{:e}", x.abs().max(uncertainty)));
    if !(-4..9).contains(&size) {
        let unit = 10_f64.powi(size);
        return format!("{}e{size}", concise(x / unit, uncertainty / unit));
    }
    concise(x, uncertainty)
}

fn concise(x: f64, uncertainty: f64) -> String {
    let exponent = exponent_of(&format!("{uncertainty:.1e}"));
    let decimals = (1 - exponent).max(0) as usize;
    let error = fixed(uncertainty, decimals);
    let error = error.trim_start_matches(['0', '.']);
    format!("{}({error})", fixed(x, decimals))
}

fn exponent_of(scientific: &str) -> i32 {
    let exponent = scientific.rsplit('e').next();
    exponent.and_then(|text| text.parse().ok()).unwrap_or(0)
}

/// An integer in subscript digits.
pub fn subscript(n: impl Display) -> String {
    transliterated(&n.to_string(), SUBSCRIPTS)
}

/// An integer in superscript digits.
pub fn superscript(n: impl Display) -> String {
    transliterated(&n.to_string(), SUPERSCRIPTS)
}

fn transliterated(text: &str, alphabet: &str) -> String {
    text.chars()
        .map(|c| translate(c, PLAIN, alphabet).unwrap_or(c))
        .collect()
}

/// The character of `to` that stands where `c` stands in `from`.
pub(crate) fn translate(c: char, from: &str, to: &str) -> Option<char> {
    to.chars().nth(from.chars().position(|known| known == c)?)
}
