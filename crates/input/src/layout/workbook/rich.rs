//! Raised and lowered text, which changes what a number means: 10³ is not 103.

use crate::decode::normalise;
use crate::names;
use crate::number::{is_constant_or_name, is_number};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Level {
    #[default]
    Line,
    Raised,
    Lowered,
}

/// The text of a cell, in runs of one level.
#[derive(Clone, Debug, Default)]
pub(super) struct RichText(Vec<(Level, String)>);

/// A cell as it would be typed on one line.
pub(super) struct Flat {
    pub(super) text: String,
    /// Whether a number has a power of another base than 10, which may be a footnote's mark.
    pub(super) is_doubtful: bool,
}

impl RichText {
    pub(super) fn push(&mut self, level: Level, text: &str) {
        match self.0.last_mut() {
            Some((last, run)) if *last == level => run.push_str(text),
            _ if text.is_empty() => {}
            _ => self.0.push((level, text.to_owned())),
        }
    }

    pub(super) fn is_plain(&self) -> bool {
        self.0.iter().all(|(level, _)| *level == Level::Line)
    }

    pub(super) fn plain(&self) -> String {
        self.0.iter().map(|(_, run)| run.as_str()).collect()
    }

    /// In a name, such as B₂ or E⁽²⁾, what follows a letter is part of the name.
    pub(super) fn flat(&self) -> Flat {
        let formula = self.marked(|_| true);
        let is_name = names::label(self.plain().trim()).is_some()
            || !is_number(&formula.text) && !is_constant_or_name(&formula.text);
        match is_name {
            true => Flat {
                is_doubtful: false,
                ..self.marked(|last| last.is_ascii_digit() || last == ')')
            },
            false => formula,
        }
    }

    /// Writes `^` before each raised run that follows a character which `is_base`.
    fn marked(&self, is_base: impl Fn(char) -> bool) -> Flat {
        let (mut text, mut is_doubtful) = (String::new(), false);
        for (level, run) in &self.0 {
            let run = normalise(run);
            let shifted = run.trim();
            if shifted.is_empty() {
                text += &run;
                continue;
            }
            let before = text.trim_end();
            let is_digit = |c: char| c.is_ascii_digit();
            // The E of 2.8E⁻³ marks an exponent already.
            let is_marked = (before.strip_suffix('E')).is_some_and(|rest| rest.ends_with(is_digit));
            match level {
                Level::Raised if before.ends_with(&is_base) && !is_marked => {
                    let rest = before.strip_suffix("10");
                    is_doubtful |=
                        rest.is_none_or(|rest| rest.ends_with(|c| is_digit(c) || c == '.'));
                    text.truncate(before.len());
                    text += &match shifted.parse::<i64>() {
                        Ok(power) => format!("^{power}"),
                        Err(_) => format!("^({shifted})"),
                    };
                    text += &run[run.trim_end().len()..];
                }
                // 0.0₃28 and 1.23₅ are no numbers, but 0.0328 and 1.235 would pass.
                Level::Lowered if before.ends_with(is_digit) => {
                    text.extend(run.chars().map(lowered));
                }
                _ => text += &run,
            }
        }
        let text = text.trim().to_owned();
        Flat { text, is_doubtful }
    }
}

fn lowered(c: char) -> char {
    let digit = c.to_digit(10);
    digit
        .and_then(|digit| char::from_u32(u32::from('₀') + digit))
        .unwrap_or(c)
}
