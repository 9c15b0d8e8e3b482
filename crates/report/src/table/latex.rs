//! A table as LaTeX that needs no package and fits the page of the article class.

use super::{Cell, Table, emphasised};
use crate::escape;
use crate::typeset::{LINE_WIDTH, math_width, text_width};

/// The space between two columns, in points: LaTeX's own, and that of a large table.
const GAPS: [f64; 2] = [12.0, 6.0];
/// The width of `\footnotesize` type, beside that of normal type.
const SMALL: f64 = 0.86;
/// The lines that a page holds beside a caption, in normal and in small type.
const LINES: [usize; 2] = [36, 42];
/// A large table wraps headers and texts that are wider than these.
const WRAP: [f64; 2] = [48.0, 150.0];

/// A cell as it is set.
struct Set {
    latex: String,
    width: f64,
    lines: usize,
}

impl Set {
    fn new(cell: &Cell, room: f64, is_right: bool) -> Self {
        let bold = if cell.strong { 1.16 } else { 1.0 };
        if cell.numeric {
            let math = numeral(&cell.content);
            let width = bold * math_width(&math);
            let latex = format!("${}$", emphasised(cell, math, r"\mathbf{", "}"));
            return Self {
                latex,
                width,
                lines: 1,
            };
        }
        let mut lines: Vec<String> = Vec::new();
        for word in cell.content.split(' ') {
            match lines.last_mut() {
                Some(line) if word.len() < 2 || text_width(line) + text_width(word) < room => {
                    *line += &format!(" {word}")
                }
                _ => lines.push(word.into()),
            }
        }
        let written = lines
            .iter()
            .map(|line| emphasised(cell, escape::latex(line), r"\textbf{", "}"));
        let latex = Vec::from_iter(written).join(r"\\");
        let side = if is_right { 'r' } else { 'l' };
        Self {
            latex: if lines.len() > 1 {
                format!(r"\shortstack[{side}]{{{latex}}}")
            } else {
                latex
            },
            width: bold
                * lines
                    .iter()
                    .map(|line| text_width(line))
                    .fold(0.0, f64::max),
            lines: lines.len(),
        }
    }
}

impl Table {
    /// A LaTeX `tabular` that needs no package, inside a `table` if there is a caption.
    ///
    /// One that is too large for the page is set in small type, and if need be in several parts,
    /// each with the header and the first column.
    pub fn latex(&self) -> String {
        let all = Vec::from_iter(0..self.header.len());
        let plain = self.set([f64::INFINITY; 2]);
        let width: f64 = widths(&plain).iter().map(|width| width + GAPS[0]).sum();
        if width <= LINE_WIDTH && plain.len() <= LINES[0] {
            return self.float(&self.tabular(&plain[0], &plain[1..], &all), "", "");
        }
        let small = self.set(WRAP);
        let style = format!(
            "\\footnotesize\\setlength{{\\tabcolsep}}{{{}pt}}\n",
            GAPS[1] / 2.0
        );
        let mut parts = String::new();
        for columns in column_groups(&widths(&small)) {
            for rows in pages(&small[0], &small[1..]) {
                let remark = if parts.is_empty() { "" } else { " (continued)" };
                parts += &self.float(&self.tabular(&small[0], rows, &columns), &style, remark);
            }
        }
        parts
    }

    fn set(&self, [header_room, room]: [f64; 2]) -> Vec<Vec<Set>> {
        let right = self.right_aligned();
        let line = |(index, row): (usize, &Vec<Cell>)| {
            let room = if index == 0 { header_room } else { room };
            row.iter()
                .zip(&right)
                .map(|(cell, &is_right)| Set::new(cell, room, is_right))
                .collect()
        };
        self.lines().enumerate().map(line).collect()
    }

    fn tabular(&self, header: &[Set], rows: &[Vec<Set>], columns: &[usize]) -> String {
        let right = self.right_aligned();
        let sides: String = columns
            .iter()
            .map(|&at| if right[at] { 'r' } else { 'l' })
            .collect();
        let line = |row: &[Set]| {
            Vec::from_iter(columns.iter().map(|&at| &*row[at].latex)).join(" & ") + " \\\\\n"
        };
        let (header, body) = (
            line(header),
            String::from_iter(rows.iter().map(|row| line(row))),
        );
        format!(
            "\\begin{{tabular}}{{{sides}}}\n\\hline\n{header}\\hline\n{body}\\hline\n\\end{{tabular}}\n"
        )
    }

    fn float(&self, tabular: &str, style: &str, remark: &str) -> String {
        match self.caption.as_deref().map(escape::latex) {
            None if style.is_empty() => tabular.into(),
            None => format!("\\par\\noindent{{{style}{tabular}}}\\par\\medskip\n"),
            Some(caption) => format!(
                "\\begin{{table}}\n\\centering\n\\caption{{{caption}{remark}}}\n{style}{tabular}\\end{{table}}\n"
            ),
        }
    }
}

fn widths(lines: &[Vec<Set>]) -> Vec<f64> {
    let widest = |at: usize| lines.iter().map(|line| line[at].width).fold(0.0, f64::max);
    (0..lines[0].len()).map(widest).collect()
}

fn column_groups(widths: &[f64]) -> Vec<Vec<usize>> {
    let span = |group: &[usize]| {
        group
            .iter()
            .map(|&at| SMALL * widths[at] + GAPS[1])
            .sum::<f64>()
    };
    let mut groups = vec![Vec::from_iter(0..widths.len().min(1))];
    for at in 1..widths.len() {
        match groups.last_mut() {
            Some(group) if group.len() < 2 || span(group) + span(&[at]) <= LINE_WIDTH => {
                group.push(at)
            }
            _ => groups.push(vec![0, at]),
        }
    }
    groups
}

fn pages<'a>(header: &[Set], rows: &'a [Vec<Set>]) -> Vec<&'a [Vec<Set>]> {
    let height = |row: &[Set]| row.iter().map(|cell| cell.lines).max().unwrap_or(1);
    let (mut pages, mut start, mut used) = (Vec::new(), 0, height(header));
    for (index, row) in rows.iter().enumerate() {
        if index > start && used + height(row) > LINES[1] {
            pages.push(&rows[start..index]);
            (start, used) = (index, height(header));
        }
        used += height(row);
    }
    pages.push(&rows[start..]);
    pages
}

fn numeral(text: &str) -> String {
    let mut parts = text.split('e');
    let mut math = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let sign = usize::from(part.starts_with(['+', '-']));
        let digits = part[sign..].bytes().take_while(u8::is_ascii_digit).count();
        let (exponent, rest) = part.split_at(sign + digits);
        math += &format!(r"\times 10^{{{exponent}}}{rest}");
    }
    math.replace('±', r"\pm ").replace("inf", r"\infty")
}
