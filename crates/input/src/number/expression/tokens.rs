//! From the spellings of many systems to one set of tokens.

use crate::error::{Problem, quoted};
use crate::limits;
use crate::number::non_numbers::{LOST_EXPONENT, starts_with_lost_exponent};
use crate::text::{RAISED, among, leading_digits, raised_digits, span};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Number(String),
    Name(String),
    /// An operator, a bracket, a quote or `…`.
    Mark(char),
}

/// A token, and whether a space comes before it.
pub(super) type Spaced = (Token, bool);

const SPELLINGS: [(&str, char); 13] = [
    ("**", '^'),
    ("//", '/'),
    ("+/-", '±'),
    ("->", '→'),
    ("...", '…'),
    (". . .", '…'),
    ("···", '…'),
    ("⋯", '…'),
    ("×", '*'),
    ("·", '*'),
    ("⋅", '*'),
    (";", ','),
    ("'", '"'),
];

pub(super) fn read(text: &str) -> Result<Vec<Spaced>, Problem> {
    let (mut tokens, mut rest, mut spaced) = (Vec::new(), text, false);
    while let Some(next) = rest.chars().next() {
        Problem::check(tokens.len(), limits::SYMBOLS, "symbols in a formula")?;
        if starts_with_lost_exponent(rest) {
            return Err(Problem::Ambiguous(format!(
                "{} {LOST_EXPONENT}",
                quoted(rest)
            )));
        }
        let mut length = next.len_utf8();
        let spelling = SPELLINGS.iter().find(|known| rest.starts_with(known.0));
        let token = if let Some((spelling, mark)) = spelling {
            length = spelling.len();
            Some(Token::Mark(*mark))
        } else if next.is_whitespace() || next == '~' {
            None
        } else if leading_digits(rest.strip_prefix('.').unwrap_or(rest)) > 0 {
            length = number_length(rest);
            Some(Token::Number(rest[..length].to_owned()))
        } else if next == '⁻' || RAISED.contains(next) {
            tokens.push((Token::Mark('^'), false));
            if next == '⁻' {
                tokens.push((Token::Mark('-'), false));
                rest = &rest[length..];
            }
            let (digits, after) = raised_digits(rest);
            length = rest.len() - after.len();
            Some(Token::Number(digits))
        } else if let Some(name) = ["{\\cal O}", "{\\mathcal O}", "{\\mathcal{O}}"]
            .iter()
            .find(|o| rest.starts_with(**o))
        {
            length = name.len();
            Some(Token::Name("O".into()))
        } else if next == '\\' {
            let token;
            (token, length) = command(rest);
            token
        } else if "π√∞".contains(next) {
            Some(Token::Name(next.to_string()))
        } else if next.is_alphabetic() || next == '%' {
            length += name_length(&rest[length..]);
            Some(Token::Name(plain_name(&rest[..length])))
        } else if "+-*/^!()[]{},=\"±→…".contains(next) {
            Some(Token::Mark(next))
        } else {
            let cause = format!("{} cannot be part of a formula", quoted(rest));
            return Err(Problem::Invalid(cause));
        };
        let is_space = token.is_none();
        tokens.extend(token.map(|token| (token, spaced)));
        (rest, spaced) = (&rest[length..], is_space);
    }
    Ok(tokens)
}

/// The extent of `1.5`, `1.5(3)e-4`, `` 1.5`20*^3 ``, `1.5 E-4` or `1.5_dp`.
fn number_length(text: &str) -> usize {
    let is_decimal = |c: char| c.is_ascii_digit() || c == '.';
    let mut end = leading_digits(text);
    let has_point = text[end..].starts_with('.') && !text[end..].starts_with("..");
    if has_point {
        end += 1 + leading_digits(&text[end + 1..]);
    }
    if text[end..].starts_with('`') {
        end += span(&text[end..], |c| c == '`' || is_decimal(c));
    }
    let after = |end: usize, marks: &[&str]| marks.iter().find_map(|m| text[end..].strip_prefix(m));
    if let Some(error) = after(end, if has_point { &["(", " ("] } else { &["("] })
        && leading_digits(error) > 0
        && let Some(rest) = error.trim_start_matches(is_decimal).strip_prefix(')')
    {
        end = text.len() - rest.len();
    }
    if let Some(exponent) = after(end, &["e", "E", "d", "D", "*^", " E", " e"]) {
        let unsigned = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
        if leading_digits(unsigned) > 0 {
            end = text.len() - unsigned.len() + leading_digits(unsigned);
        }
    }
    if text[end..].starts_with('_') {
        end += span(&text[end..], |c| c == '_' || c.is_ascii_alphanumeric());
    }
    end
}

/// The rest of a name such as `np.float64`, `x_1` or `a_{\rm s}`.
fn name_length(text: &str) -> usize {
    let in_name = |c: char| c.is_alphabetic() || c.is_ascii_digit() || "_₀₁₂₃₄₅₆₇₈₉".contains(c);
    let mut end = 0;
    loop {
        end += span(&text[end..], in_name);
        let (name, rest) = text.split_at(end);
        if name.ends_with('_') && rest.starts_with('{') {
            return end + rest.find('}').map_or(0, |close| close + 1);
        }
        match rest.strip_prefix('.') {
            Some(member) if end > 0 && member.starts_with(char::is_alphabetic) => end += 1,
            _ => return end,
        }
    }
}

/// A name without its module and its markup.
fn plain_name(name: &str) -> String {
    const MODULES: &str = "np numpy mp mpmath sp sym sympy math cmath fractions decimal gmpy2";
    let member = name
        .split_once('.')
        .filter(|(module, _)| among(MODULES, module));
    let name = member.map_or(name, |(_, member)| member);
    name.replace("\\rm", "").replace(['{', '}', '\\', ' '], "")
}

/// A LaTeX command or a Mathematica letter such as `\[Rho]`, and its length. No token is a space.
fn command(text: &str) -> (Option<Token>, usize) {
    let letters = |text: &str| span(text, |c| c.is_ascii_alphabetic());
    let enclosed = |at: usize, open: char, close: char| {
        let inside = text[at..].strip_prefix(open)?;
        let (name, rest) = inside.split_at(letters(inside));
        (!name.is_empty() && rest.starts_with(close))
            .then(|| (Some(Token::Name(name.to_owned())), at + name.len() + 2))
    };
    let end = 1 + letters(&text[1..]);
    let mark = match &text[1..end] {
        "" if text[1..].starts_with([',', ';', ':', '!', ' ']) => return (None, 2),
        "" if text[1..].starts_with(['{', '}']) => return (None, 1),
        "" => return enclosed(1, '[', ']').unwrap_or((Some(Token::Mark('\\')), 1)),
        "left" | "right" if text[end..].starts_with('.') => return (None, end + 1),
        "left" | "right" | "big" | "Big" | "bigg" | "Bigg" | "bigl" | "bigr" | "Bigl" | "Bigr"
        | "biggl" | "biggr" | "quad" | "qquad" | "displaystyle" | "textstyle" | "rm" | "cal" => {
            return (None, end);
        }
        "mathcal" | "mathrm" | "mathit" | "mathscr" | "text" | "operatorname" => {
            return enclosed(end, '{', '}').unwrap_or((None, end));
        }
        "cdot" | "times" => '*',
        "cdots" | "ldots" | "dots" | "dotsb" => '…',
        "pm" => '±',
        "to" | "rightarrow" => '→',
        "frac" | "dfrac" | "tfrac" => '÷',
        _ => {
            let subscript = text[end..]
                .starts_with('_')
                .then(|| name_length(&text[end..]));
            let end = end + subscript.unwrap_or(0);
            return (Some(Token::Name(plain_name(&text[1..end]))), end);
        }
    };
    (Some(Token::Mark(mark)), end)
}
