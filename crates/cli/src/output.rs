//! Results go to standard output; warnings and errors to standard error.

use std::io::{self, Write};

use resum_report::escape;
use serde_json::{Value, json};

use crate::Failure;

/// Something the user should know about a result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Warning {
    pub(crate) code: &'static str,
    pub(crate) message: String,
}

/// Warnings in the order they arose, each once.
#[derive(Clone, Debug, Default)]
pub(crate) struct Warnings(Vec<Warning>);

impl Warnings {
    pub(crate) fn add(&mut self, code: &'static str, message: impl Into<String>) {
        let warning = Warning {
            code,
            message: message.into(),
        };
        if !self.0.contains(&warning) {
            self.0.push(warning);
        }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &Warning> {
        self.0.iter()
    }

    pub(crate) fn json(&self) -> Value {
        self.iter()
            .map(|warning| json!({"code": warning.code, "message": warning.message}))
            .collect()
    }

    /// Prints a result, then the warnings, so that they stay in view.
    pub(crate) fn print_after(&self, result: &str) -> Result<(), Failure> {
        let printed = print(result);
        for warning in self.iter() {
            remark("warning", &warning.message);
        }
        printed
    }
}

pub(crate) fn print(text: &str) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    out.write_all(text.as_bytes())
        .and_then(|()| out.flush())
        .map_err(|error| match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
            _ => Failure::bad_input(format!("cannot write the result: {error}")),
        })
}

/// One line on standard error. If that is closed there is nobody left to tell.
pub(crate) fn remark(kind: &str, message: &str) {
    writeln!(io::stderr(), "{kind}: {}", escape::terminal(message)).ok();
}

pub(crate) fn pretty(value: &Value) -> String {
    format!("{value:#}\n")
}

/// Text for people: labelled paragraphs and tables, a blank line between sections.
#[derive(Default)]
pub(crate) struct Page(String);

impl Page {
    const WIDTH: usize = 96;

    pub(crate) fn heading(&mut self, title: &str) {
        if !self.0.is_empty() {
            self.0.push('\n');
        }
        self.0 += &escape::terminal(title);
        self.0.push('\n');
    }

    /// An indented paragraph, wrapped between words.
    pub(crate) fn line(&mut self, text: &str) {
        self.wrapped(escape::terminal(text).split(' '));
    }

    /// An indented paragraph, wrapped only between these pieces.
    pub(crate) fn wrapped<'a>(&mut self, pieces: impl IntoIterator<Item = &'a str>) {
        let mut column = 1;
        self.0.push(' ');
        for piece in pieces {
            let width = piece.chars().count() + 1;
            if column > 3 && column + width > Self::WIDTH {
                self.0 += "\n   ";
                column = 3;
            }
            self.0.push(' ');
            self.0 += piece;
            column += width;
        }
        self.0.push('\n');
    }

    pub(crate) fn table(&mut self, table: &resum_report::Table) {
        for line in table.text().lines() {
            self.0 += &format!("  {line}\n");
        }
    }

    pub(crate) fn finish(self) -> String {
        self.0
    }
}
