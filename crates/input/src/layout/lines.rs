//! The lines of a text that carry something, apart from its comments.

use crate::number::is_spreadsheet_error;

#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub(super) number: usize,
    pub(super) text: &'a str,
}

pub(super) struct Lines<'a> {
    pub(super) content: Vec<Line<'a>>,
    /// The comments before any content. NumPy and gnuplot keep the column names in the last.
    pub(super) preamble: Vec<Line<'a>>,
}

impl<'a> Lines<'a> {
    pub(super) fn of(text: &'a str) -> Self {
        let mut lines = Self {
            content: Vec::new(),
            preamble: Vec::new(),
        };
        for (number, text) in (1..).zip(text.lines()) {
            match comment(text) {
                Some(text) if lines.content.is_empty() && !is_decoration(text) => {
                    lines.preamble.push(Line { number, text });
                }
                None if !is_decoration(text) => lines.content.push(Line {
                    number,
                    text: without_remark(text),
                }),
                _ => {}
            }
        }
        lines
    }

    /// The content as one text, with every line at its own number.
    pub(super) fn joined(&self, skip: usize) -> String {
        let (mut text, mut at) = (String::new(), 1);
        for line in self.content.iter().skip(skip) {
            text.extend(std::iter::repeat_n('\n', line.number - at));
            text.push_str(line.text);
            at = line.number;
        }
        text
    }
}

fn comment(line: &str) -> Option<&str> {
    // A spreadsheet quotes a comment that holds its separator.
    let line = line.trim_start().trim_start_matches('"');
    let is_column_name = ["#,", "#;", "#\t"]
        .iter()
        .any(|start| line.starts_with(start))
        && line.chars().any(char::is_alphabetic)
        && !line.contains(' ');
    let text = ["#", "%", "//", "!"]
        .iter()
        .find_map(|mark| line.strip_prefix(mark));
    text.filter(|_| !is_spreadsheet_error(line) && !is_column_name)
}

/// A blank line, a rule or a Markdown fence.
fn is_decoration(line: &str) -> bool {
    let line = line.trim();
    let is_rule = line.len() > 2 && line.chars().all(|c| "-=_+|:*~─━ \t,;".contains(c));
    line.is_empty() || is_rule || line.starts_with("```")
}

/// Cuts a comment off the end of a line.
fn without_remark(line: &str) -> &str {
    if !line.contains('#') {
        return line;
    }
    let mut in_quotes = false;
    for (at, mark) in line.match_indices(['"', '#']) {
        let after_space = line[..at].ends_with([' ', '\t']);
        if mark == "\"" {
            in_quotes = !in_quotes;
        } else if !in_quotes && after_space && !is_spreadsheet_error(&line[at..]) {
            return &line[..at];
        }
    }
    line
}
