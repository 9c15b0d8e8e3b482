//! Points and ranges typed on a command line.

use resum_numeric::{Exact, Field, Polar};

use crate::error::{InputError, Problem, not_usable, quoted};
use crate::limits;
use crate::number::{either_mark, parse_number};
use crate::text::{has_leading_zero, split_outside_brackets};

/// Parses numbers and ranges `A:B:COUNT`, separated by commas. A range includes both its ends.
///
/// ```
/// let points = resum_input::parse_points("-2, 0:1:3")?;
/// assert_eq!(points.iter().map(|x| x.to_f64()).collect::<Vec<_>>(), [-2.0, 0.0, 0.5, 1.0]);
/// # Ok::<(), resum_input::InputError>(())
/// ```
///
/// # Errors
/// If an item is malformed or beyond the range of a double, or if there are more than
/// [`limits::POINTS`].
pub fn parse_points(text: &str) -> Result<Vec<Exact>, InputError> {
    let mut points = Vec::new();
    for item in split_outside_brackets(text.trim().trim_end_matches(','), &[',']).map(str::trim) {
        if has_leading_zero(item) {
            return Err(not_usable(
                item,
                "looks like decimals after a comma; commas separate points, so use a decimal point",
            )
            .into());
        }
        let (from, to, count) = match item.split(':').collect::<Vec<_>>()[..] {
            [single] => (point(single)?, Exact::zero(), 1),
            [from, to, count] => (point(from)?, point(to)?, range_count(count)?),
            _ => {
                return Err(
                    not_usable(item, "is not a range; write A:B:COUNT, such as 0:0.5:11").into(),
                );
            }
        };
        Problem::check(points.len().saturating_add(count), limits::POINTS, "points")?;
        if count == 1 && item.contains(':') && from != to {
            return Err(not_usable(item, "has two ends, so its COUNT must be 2 or more").into());
        }
        let step = to
            .minus(&from)
            .over(&from.int(count as i64 - 1))
            .unwrap_or_else(Exact::zero);
        points.extend((0..count as i64).map(|i| from.plus(&step.times(&Exact::from(i)))));
    }
    Ok(points)
}

/// Parses a real range `A:B`, with A below B.
///
/// # Errors
/// If it is not two real numbers in rising order.
pub fn parse_range(text: &str) -> Result<(f64, f64), InputError> {
    let malformed = || {
        not_usable(
            text,
            "is not a range; write A:B with real A below B, such as 0:0.5",
        )
    };
    let (from, to) = text
        .split_once(':')
        .filter(|(_, to)| !to.contains(':'))
        .ok_or_else(malformed)?;
    let (from, to) = (point(from)?, point(to)?);
    let rising = from.is_real() && to.is_real() && from.to_f64() < to.to_f64();
    Ok(rising
        .then(|| (from.to_f64(), to.to_f64()))
        .ok_or_else(malformed)?)
}

fn point(text: &str) -> Result<Exact, InputError> {
    Problem::check(text.len(), limits::POINT_DIGITS, "characters in a point")?;
    let x = parse_number(text)?;
    if !x.is_zero() && !x.to_c64().magnitude().is_normal() {
        return Err(not_usable(
            text,
            "is outside the range of points, 1e-307 to 1e308 in size",
        )
        .into());
    }
    Ok(x)
}

fn range_count(text: &str) -> Result<usize, Problem> {
    let count = either_mark(text.trim()).filter(|count| *count >= 1.0 && count.fract() == 0.0);
    count.map(|count| count as usize).ok_or_else(|| {
        Problem::Invalid(format!(
            "{} is not a number of points; in A:B:COUNT the last part is a count, not a step",
            quoted(text)
        ))
    })
}
