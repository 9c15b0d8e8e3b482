//! Compares two texts: words exactly, numbers within a tolerance, line endings not at all.

/// Far above the rounding of doubles, far below a unit in the last digit of any input.
const RELATIVE_TOLERANCE: f64 = 1e-10;

/// SVG attributes that hold whole pixels, which rounding can move by one.
const COORDINATES: [&str; 12] = [
    "x", "y", "x1", "y1", "x2", "y2", "cx", "cy", "points", "d", "width", "height",
];

/// The first line of `found` that departs from `expected`, shown both ways.
pub(super) fn difference(found: &str, expected: &str) -> Option<String> {
    let mut lines = found.lines().zip(expected.lines()).zip(1..);
    let first = lines.find_map(|((found, expected), line)| {
        let (at_found, at_expected) = departure(found, expected)?;
        let (found, expected) = (excerpt(found, at_found), excerpt(expected, at_expected));
        Some(format!(
            "line {line}\n      found:    {found}\n      computed: {expected}"
        ))
    });
    let (has, needs) = (found.lines().count(), expected.lines().count());
    first.or_else(|| (has != needs).then(|| format!("it has {has} lines, not {needs}")))
}

/// Where two lines stop agreeing, as a byte offset into each.
fn departure(found: &str, expected: &str) -> Option<(usize, usize)> {
    let (mut i, mut j) = (0, 0);
    while i < found.len() || j < expected.len() {
        let (ours, theirs) = (token(&found[i..]), token(&expected[j..]));
        if ours != theirs && !close(ours, theirs, &expected[..j]) {
            return Some((i, j));
        }
        i += ours.len();
        j += theirs.len();
    }
    None
}

/// The number at the start of `text`, or else its first character.
fn token(text: &str) -> &str {
    let after = |start: usize, marks: &[&str]| {
        marks.iter().find_map(|mark| {
            let rest = text[start..].strip_prefix(mark)?;
            let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
            (digits > 0).then_some(start + mark.len() + digits)
        })
    };
    let Some(whole) = after(0, &["-", ""]) else {
        return &text[..text.chars().next().map_or(0, char::len_utf8)];
    };
    let mantissa = after(whole, &["."]).unwrap_or(whole);
    &text[..after(mantissa, &["e-", "e+", "e"]).unwrap_or(mantissa)]
}

fn close(found: &str, expected: &str, before: &str) -> bool {
    let (Ok(a), Ok(b)) = (found.parse::<f64>(), expected.parse::<f64>()) else {
        return false;
    };
    let gap = (a - b).abs();
    if inside_coordinate(before) {
        return gap <= 1.0;
    }
    let inexact = found.contains('.') || expected.contains('.');
    inexact && gap.is_finite() && gap <= RELATIVE_TOLERANCE * b.abs()
}

fn inside_coordinate(before: &str) -> bool {
    before.rsplit_once("=\"").is_some_and(|(head, value)| {
        let name = head.rsplit(' ').next().unwrap_or(head);
        !value.contains('"') && COORDINATES.contains(&name)
    })
}

/// Enough of a line around byte `at` to recognise it.
fn excerpt(line: &str, at: usize) -> String {
    let skipped = line[..at].chars().count().saturating_sub(100);
    let shown: String = line.chars().skip(skipped).take(160).collect();
    if skipped > 0 {
        format!("…{shown}")
    } else {
        shown
    }
}
