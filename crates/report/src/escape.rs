//! Keeps text as text in each output format.
//!
//! ```
//! use resum_report::escape;
//!
//! assert_eq!(escape::html("<b>"), "&lt;b&gt;");
//! assert_eq!(escape::latex("5 % of χ²"), r"5 \% of $\chi^{2}$");
//! ```

use crate::number::{PLAIN, SUBSCRIPTS, SUPERSCRIPTS, translate};

/// One line that is safe to print: line breaks and tabs become spaces, and other control
/// characters, and those that reorder text, become `�`.
pub fn terminal(text: &str) -> String {
    text.chars().map(printable).collect()
}

fn printable(c: char) -> char {
    match c {
        '\n' | '\r' | '\t' | '\u{2028}' | '\u{2029}' => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}' => '�',
        _ if c.is_control() => '�',
        _ => c,
    }
}

/// Text for an HTML or SVG element or quoted attribute.
pub fn html(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars().map(printable) {
        match c {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '"' => out.push_str("&quot;"),
            '\'' => out.push_str("&#39;"),
            _ => out.push(c),
        }
    }
    out
}

/// Text for the inside of a Markdown line or table cell.
pub fn markdown(text: &str) -> String {
    let chars: Vec<char> = text.chars().map(printable).collect();
    let alphanumeric = |at: usize| chars.get(at).is_some_and(|c| c.is_alphanumeric());
    let mut out = String::with_capacity(text.len());
    for (at, &c) in chars.iter().enumerate() {
        let special = match c {
            '\\' | '`' | '*' | '<' | '>' | '|' | '~' | '$' | '&' | '#' => true,
            '_' => !(alphanumeric(at.wrapping_sub(1)) && alphanumeric(at + 1)),
            // Brackets make a link only with one of these after them, so [4/6] stays readable.
            '(' | '[' | ':' => chars.get(at.wrapping_sub(1)) == Some(&']'),
            _ => false,
        };
        if special {
            out.push('\\');
        }
        out.push(c);
    }
    out
}

/// Text for LaTeX. Greek letters, subscripts, superscripts and common signs become mathematics,
/// so that pdfLaTeX needs no package for them. A character that it lacks is given by its code.
pub fn latex(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    let mut math = String::new();
    let mut script = None;
    for c in text.chars().map(printable) {
        if let Some((sign, digit)) = as_script(c) {
            if script == Some(sign) {
                math.pop();
            } else {
                // An empty group keeps "x²₁²" from being a double superscript.
                let base = if script.is_some() { "{}" } else { "" };
                math.push_str(&format!("{base}{sign}{{"));
            }
            math.extend([digit, '}']);
            script = Some(sign);
            continue;
        }
        script = None;
        if let Some(symbol) = math_symbol(c) {
            math.push_str(symbol);
        } else {
            close_math(&mut out, &mut math);
            push_latex_text(&mut out, c);
        }
    }
    close_math(&mut out, &mut math);
    out
}

fn as_script(c: char) -> Option<(char, char)> {
    let lowered = translate(c, SUBSCRIPTS, PLAIN).map(|digit| ('_', digit));
    lowered.or_else(|| translate(c, SUPERSCRIPTS, PLAIN).map(|digit| ('^', digit)))
}

fn close_math(out: &mut String, math: &mut String) {
    if !math.is_empty() {
        out.push_str(&format!("${math}$"));
        math.clear();
    }
}

fn push_latex_text(out: &mut String, c: char) {
    match c {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => out.extend(['\\', c]),
        // At the start of a row these would be read as options of the `\\` before them.
        '[' | '*' if out.is_empty() => out.extend(['{', c, '}']),
        '\\' => out.push_str(r"\textbackslash{}"),
        '~' => out.push_str(r"\textasciitilde{}"),
        '^' => out.push_str(r"\textasciicircum{}"),
        '–' => out.push_str("--"),
        '—' => out.push_str("---"),
        '�' => out.push('?'),
        _ if c.is_ascii() || c.to_lowercase().all(|lower| TYPESET.contains(lower)) => out.push(c),
        _ => out.push_str(&format!("{{[}}U+{:04X}]", u32::from(c))),
    }
}

/// What pdfLaTeX sets without a package, in either case.
const TYPESET: &str = "àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿßāăćčďēėěğīıłńňōőœřśşšťūůűźżž“”‘’…°§¡¿\u{a0}";

const GREEK: &str = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";
const GREEK_COMMANDS: &str = r"\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa
    \lambda \mu \nu \xi \pi \rho \sigma \tau \upsilon \varphi \chi \psi \omega
    \Gamma \Delta \Theta \Lambda \Xi \Pi \Sigma \Phi \Psi \Omega";

fn math_symbol(c: char) -> Option<&'static str> {
    Some(match c {
        '<' => "<",
        '>' => ">",
        '|' => "|",
        '−' => "-",
        '′' => "{}'",
        '±' => r"\pm",
        '×' => r"\times",
        '·' => r"\cdot",
        '≤' => r"\le",
        '≥' => r"\ge",
        '≠' => r"\ne",
        '≈' => r"\approx",
        '∞' => r"\infty",
        '→' => r"\to",
        '√' => r"\surd",
        'ϕ' => r"\phi",
        'ϵ' => r"\epsilon",
        'ϑ' => r"\vartheta",
        'ϱ' => r"\varrho",
        'µ' => r"\mu",
        '∂' => r"\partial",
        _ => {
            let letter = GREEK.chars().position(|known| known == c)?;
            GREEK_COMMANDS.split_whitespace().nth(letter)?
        }
    })
}

/// Text for a CSV field: a leading apostrophe keeps a spreadsheet from running it as a formula.
pub(crate) fn spreadsheet(text: &str) -> String {
    let text = terminal(text);
    if text.trim_start().starts_with(['=', '+', '-', '@']) {
        format!("'{text}")
    } else {
        text
    }
}
