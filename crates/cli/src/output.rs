//! Results go to standard output; warnings and errors to standard error.

use std::io::{self, Write};

use resum::report::escape;
use resum::study::Interval;

use crate::failure::{Failure, remark};
use crate::host::Reply;
use crate::numbers::interval_text;

/// Prints a result, then the warnings, so that they stay in view.
pub(crate) fn print(reply: &Reply) -> Result<(), Failure> {
    let printed = write(&reply.text);
    for warning in &reply.warnings {
        remark("warning", &warning.message);
    }
    printed
}

fn write(text: &str) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    out.write_all(text.as_bytes())
        .and_then(|()| out.flush())
        .map_err(|error| match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
            _ => Failure::bad_input(format!("cannot write the result: {error}")),
        })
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

    /// The line that a reader came for.
    pub(crate) fn answer(&mut self, name: &str, value: &str, interval: Option<Interval>) {
        let ends = interval_text(interval);
        self.0 += &format!(
            "{} = {value}   (95 % interval: {ends})\n",
            escape::terminal(name)
        );
    }

    pub(crate) fn gap(&mut self) {
        self.0.push('\n');
    }

    /// A label with its text beside it, within the width of a small terminal.
    pub(crate) fn entry(&mut self, label: &str, text: &str) {
        const MARGIN: usize = 12;
        const WIDTH: usize = 80;
        let mut column = MARGIN;
        self.0 += &format!("{label:MARGIN$}");
        for word in escape::terminal(text).split(' ') {
            let width = word.chars().count() + 1;
            if column > MARGIN && column + width > WIDTH {
                self.0 += &format!("\n{:MARGIN$}", "");
                column = MARGIN;
            }
            self.0 += &format!(" {word}");
            column += width;
        }
        self.gap();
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

    pub(crate) fn table(&mut self, table: &resum::report::Table) {
        for line in table.text().lines() {
            self.0 += &format!("  {line}\n");
        }
    }

    pub(crate) fn finish(self) -> String {
        self.0
    }
}
