//! The lines of a text that carry something, apart from its comments.

use super::prompt::{self, Prompted};
use crate::error::Place;
use crate::ledger::{Ledger, holds_list};
use crate::number::is_spreadsheet_error;
use crate::text::{balance, has_digit, starts_with_digit};

#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub(super) number: usize,
    pub(super) text: &'a str,
}

impl Line<'_> {
    pub(super) fn place(&self) -> Place {
        Place::Line(self.number)
    }
}

pub(super) struct Lines<'a> {
    pub(super) content: Vec<Line<'a>>,
    /// The comments before any content. NumPy and gnuplot keep the column names in the last.
    pub(super) preamble: Vec<Line<'a>>,
    /// Whether the lines are one list that a program has wrapped.
    pub(super) is_wrapped: bool,
    pub(super) ledger: Ledger,
}

impl<'a> Lines<'a> {
    pub(super) fn of(text: &'a str) -> Self {
        let mut lines = Self {
            content: Vec::new(),
            preamble: Vec::new(),
            is_wrapped: false,
            ledger: Ledger::default(),
        };

        let is_bare_data = |line: &str| {
            let start = line.trim_start_matches([' ', '\t', '-', '[', '{', '(', '"', '|', '$']);
            starts_with_digit(start) && prompt::read(line).is_none()
        };
        let has_bare_data = text.lines().any(is_bare_data);
        let has_output = text.lines().any(|line| match prompt::read(line) {
            Some(Prompted::Command(_)) => false,
            Some(Prompted::Answer(rest) | Prompted::Wrapped(rest)) => has_digit(rest),
            None => comment(line).is_none() && has_digit(line),
        });
        let runs_on = |rest: &str| balance(rest) > 0;
        let prose = lines_of_prose(text, is_bare_data);
        for (number, whole) in (1..).zip(text.lines()) {
            let (text, is_remark) = match prompt::read(whole) {
                Some(Prompted::Command(rest)) => {
                    (rest, has_output && !(runs_on(rest) && holds_list(rest)))
                }
                // Beside data, PARI's `%3 =` is a comment like any other that starts so.
                Some(Prompted::Answer(rest)) => (
                    rest,
                    comment(whole).is_some() && has_bare_data && !runs_on(rest),
                ),
                Some(Prompted::Wrapped(rest)) => {
                    lines.is_wrapped = true;
                    (rest, false)
                }
                None => {
                    comment(whole).map_or((whole, prompt::is_footer(whole)), |text| (text, true))
                }
            };
            let line = Line { number, text };
            if is_decoration(text) {
                continue;
            }
            if !is_remark && number <= prose {
                lines.ledger.skip(line.place(), text);
                lines.preamble.push(line);
                continue;
            }
            if !is_remark {
                lines.content.push(Line {
                    text: without_remark(text),
                    ..line
                });
                continue;
            }
            // A line that starts with % or a prompt may be a result; one that starts with # is not.
            let is_comment = prompt::read(whole).is_none() && comment(whole).is_some();
            let is_listed = if is_comment {
                whole.trim_start().starts_with('%') && !text.contains('&')
            } else {
                !text.contains('(') || text.contains('[')
            };
            if is_listed && holds_list(text) || prompt::read(whole).is_some() && is_bare_data(text)
            {
                lines.ledger.leave_out_text(Place::Line(number), whole);
            }
            if is_comment && lines.content.is_empty() {
                lines.preamble.push(line);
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

/// How many lines stand apart above a table whose columns are each underlined with dashes, if none
/// of them holds data. Their commas and brackets say nothing of the table.
fn lines_of_prose(text: &str, is_data: impl Fn(&str) -> bool) -> usize {
    let underlines_columns = |line: &&str| {
        line.contains("--") && line.trim().contains("  ") && line.chars().all(|c| "- ".contains(c))
    };
    // The last line of a wrapped sentence may start with a number.
    let is_prose = |line: &&str| !is_data(line) || line.trim().contains(' ') && line.ends_with('.');
    let above = Vec::from_iter(text.lines().take_while(is_prose));
    let Some(rule) = above.iter().position(underlines_columns) else {
        return 0;
    };
    let header = rule.saturating_sub(1);
    let gap = above[..header]
        .iter()
        .rposition(|line| line.trim().is_empty());
    gap.unwrap_or(0)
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
    let enclosed = |(open, close): (&str, &str)| {
        let text = line.strip_prefix(open)?.trim_end().strip_suffix(close)?;
        (!text.contains(close)).then_some(text)
    };
    let text = text.or_else(|| [("/*", "*/"), ("(*", "*)")].into_iter().find_map(enclosed));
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
    let mut in_quotes = false;
    for (at, mark) in line.match_indices(['"', '#', '!', '/']).take(2000) {
        let (before, rest) = line.split_at(at);
        let starts_remark = || match mark {
            "#" => !is_spreadsheet_error(rest),
            "!" => !rest.contains([',', ';', '\t']),
            _ => {
                rest.starts_with("//") && before.trim_end().ends_with([',', ';', '{', '}'])
                    || rest.starts_with("/*")
                        && rest.find("*/") == Some(rest.trim_end().len().saturating_sub(2))
            }
        };
        if mark == "\"" {
            in_quotes = !in_quotes;
        } else if !in_quotes && before.ends_with([' ', '\t']) && starts_remark() {
            return before;
        }
    }
    line
}
