//! Widths in 10-point Computer Modern, and formulas broken to fit the page.

/// The text width of the article class is 345 points; the rest allows for rough widths.
pub(crate) const LINE_WIDTH: f64 = 335.0;
/// Leaves room for a name before the formula, and a number after it.
const FORMULA_WIDTH: f64 = 290.0;
/// The brackets that grow around an array, and the sign that starts a row.
const FRAME: f64 = 26.0;
const NARROWEST: f64 = 120.0;

pub(crate) fn text_width(text: &str) -> f64 {
    let width = |c: char| match c {
        ' ' | 'i' | 'l' | 'f' | 'j' | '.' | ',' | ':' | ';' | '[' | ']' => 3.3,
        't' | 'r' | 's' | '(' | ')' => 4.0,
        'm' | 'w' | '%' => 8.4,
        'a'..='z' | '0'..='9' | '/' => 5.3,
        _ => 7.8,
    };
    text.chars().map(width).sum()
}

/// The first token: a command, or one character.
fn token(math: &str) -> &str {
    let first = math.chars().next().map_or(0, char::len_utf8);
    let letters = math[first..]
        .bytes()
        .take_while(u8::is_ascii_alphabetic)
        .count();
    &math[..first + if math.starts_with('\\') { letters } else { 0 }]
}

/// Each token, with where it starts and the depth of brackets after it.
fn tokens(math: &str) -> impl Iterator<Item = (usize, &str, i32)> {
    let (mut at, mut depth) = (0, 0);
    std::iter::from_fn(move || {
        let found = Some(token(&math[at..])).filter(|found| !found.is_empty())?;
        depth += i32::from(matches!(found, "{" | r"\left"))
            - i32::from(matches!(found, "}" | r"\right"));
        at += found.len();
        Some((at - found.len(), found, depth))
    })
}

/// The inside of the braces that `math` starts with, and what follows them.
fn group(math: &str) -> (&str, &str) {
    let end = tokens(math)
        .find(|token| token.2 <= 0)
        .map_or(0, |token| token.0);
    match end {
        0 => ("", math),
        _ => (&math[1..end], &math[end + 1..]),
    }
}

pub(crate) fn math_width(mut math: &str) -> f64 {
    let mut total = 0.0;
    while !math.is_empty() {
        let first = token(math);
        math = &math[first.len()..];
        let mut argument = || {
            let (inside, rest) = group(math);
            math = rest;
            math_width(inside)
        };
        total += match first {
            r"\frac" => argument().max(argument()) + 3.0,
            "^" | "_" => 0.8 * argument(),
            " " | "{" | "}" => 0.0,
            "." | "'" | r"\left" | r"\right" => 2.8,
            "+" | "-" | "=" | r"\times" | r"\pm" | r"\quad" => 12.3,
            _ if first.len() > 1 => 16.0,
            _ => 5.1,
        };
    }
    total
}

/// A formula for math mode, in several lines if it is too wide for a page. It needs no package.
pub fn fitted_formula(latex: &str) -> String {
    fit(latex, FORMULA_WIDTH)
}

/// Cuts at each space outside brackets that `is_break` accepts, given what follows it.
fn pieces(math: &str, is_break: impl Fn(&str) -> bool) -> Vec<&str> {
    let spaces = tokens(math)
        .filter(|&(at, token, depth)| token == " " && depth == 0 && is_break(&math[at + 1..]));
    let cuts = Vec::from_iter(
        [0].into_iter()
            .chain(spaces.map(|space| space.0))
            .chain([math.len()]),
    );
    cuts.windows(2)
        .map(|ends| math[ends[0]..ends[1]].trim())
        .collect()
}

fn fit(math: &str, room: f64) -> String {
    if math_width(math) <= room {
        return math.into();
    }
    let inner = (room - FRAME).max(NARROWEST);
    let terms = pieces(math, |rest| {
        rest.starts_with(['+', '-', '=']) || rest.starts_with(r"\quad")
    });
    if terms.len() > 1 {
        return lines(&terms, "", inner);
    }
    let (sign, unsigned) = math.split_at(if math.starts_with(['+', '-', '=']) {
        1
    } else {
        0
    });
    let factors = pieces(unsigned.trim(), |rest| {
        [r"\left", r"\frac", r"\exp"]
            .iter()
            .any(|start| rest.starts_with(start))
    });
    if factors.len() > 1 {
        return sign.to_owned() + &lines(&factors, r"\times ", inner - 12.0);
    }
    sign.to_owned() + &fit_inside(factors[0], inner)
}

/// One factor: a fraction, a bracket with its exponent, or a long numeral.
fn fit_inside(math: &str, room: f64) -> String {
    if let Some(parts) = math.strip_prefix(r"\frac") {
        let (top, rest) = group(parts);
        let (bottom, rest) = group(rest);
        return format!(
            r"\frac{{{}}}{{{}}}{rest}",
            fit(top, room),
            fit(bottom, room)
        );
    }
    let is_close = |token: &(usize, &str, i32)| token.1 == r"\right" && token.2 == 0;
    if let Some((open, close)) = math.find(r"\left").zip(tokens(math).find(is_close)) {
        let (start, end) = (open + r"\left(".len(), close.0 + r"\right)".len());
        let (exponent, rest) = math[end..]
            .strip_prefix('^')
            .map_or(("", &math[end..]), group);
        let left = room - math_width(&math[..start]) - math_width(rest);
        let free = left - 0.8 * math_width(exponent);
        let (exponent, free) = match free < NARROWEST && math_width(exponent) > NARROWEST {
            true => (fit(exponent, left / 2.0), left / 2.0),
            false => (exponent.into(), free),
        };
        let power = if exponent.is_empty() {
            exponent
        } else {
            format!("^{{{exponent}}}")
        };
        let inside = fit(&math[start..close.0], free.max(NARROWEST));
        return format!(
            "{}{inside}{}{power}{rest}",
            &math[..start],
            &math[close.0..end]
        );
    }
    let digits = math
        .bytes()
        .take_while(|byte| byte.is_ascii_digit() || *byte == b'.')
        .count();
    let per_line = ((room - math_width(&math[digits..])) / 5.1).max(16.0) as usize;
    let rows = Vec::from_iter(
        (0..digits)
            .step_by(per_line)
            .map(|at| math[at..digits.min(at + per_line)].to_owned()),
    );
    match rows.len() {
        0 | 1 => math.into(),
        _ => array(&rows) + &math[digits..],
    }
}

fn lines(pieces: &[&str], joint: &str, room: f64) -> String {
    let mut rows: Vec<String> = Vec::new();
    for piece in pieces {
        match rows.last_mut() {
            Some(row) if math_width(row) + math_width(piece) <= room => {
                *row += &format!(" {piece}")
            }
            Some(_) => rows.push(format!("{{}}{joint}{}", fit(piece, room))),
            None => rows.push(fit(piece, room)),
        }
    }
    array(&rows)
}

fn array(rows: &[String]) -> String {
    format!(
        r"\begin{{array}}{{@{{}}l@{{}}}} {} \end{{array}}",
        rows.join(r" \\ ")
    )
}
