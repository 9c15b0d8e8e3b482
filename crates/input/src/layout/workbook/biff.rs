//! The records of an xls workbook, and the raised and lowered text that they describe.

use super::rich::{Level, RichText};

// The types of record, from [MS-XLS] 2.3.
pub(super) const END: u16 = 0x000a;
const FONT: u16 = 0x0031;
const CONTINUE: u16 = 0x003c;
const RICH_LABEL: u16 = 0x00d6;
const SHARED_STRINGS: u16 = 0x00fc;
const SHARED_LABEL: u16 = 0x00fd;

const EXCEL_97: u32 = 0x0600;

pub(super) fn records(mut stream: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    std::iter::from_fn(move || {
        let (head, rest) = stream.split_at_checked(4)?;
        let (data, rest) = rest.split_at_checked(word(head, 2) as usize)?;
        stream = rest;
        Some((word(head, 0) as u16, data))
    })
}

pub(super) fn word(data: &[u8], at: usize) -> u32 {
    let pair = data.get(at..).and_then(<[u8]>::first_chunk);
    pair.map_or(0, |pair| u16::from_le_bytes(*pair).into())
}

/// The UTF-16 offsets at which a text changes its font, each with the number of that font.
pub(super) type Runs = std::rc::Rc<[(u32, u32)]>;

/// The fonts of a workbook, and the runs of its shared strings.
pub(super) struct Fonts {
    levels: Vec<Level>,
    shared: Vec<Option<Runs>>,
    is_excel_97: bool,
}

impl Fonts {
    pub(super) fn of(stream: &[u8]) -> Self {
        let globals = || records(stream).take_while(|(kind, _)| *kind != END);
        let level = |(_, font)| match word(font, 8) {
            1 => Level::Raised,
            2 => Level::Lowered,
            _ => Level::Line,
        };
        let mut table = globals().skip_while(|(kind, _)| *kind != SHARED_STRINGS);
        let first = table.next().and_then(|(_, data)| data.get(8..));
        let further = table.map_while(|(kind, data)| (kind == CONTINUE).then_some(data));
        let mut strings = Strings::new(first.unwrap_or_default(), further);
        let shared = std::iter::from_fn(|| strings.runs_of_next());
        Self {
            levels: globals()
                .filter(|(kind, _)| *kind == FONT)
                .map(level)
                .collect(),
            shared: shared
                .map(|runs| (!runs.is_empty()).then(|| runs.into()))
                .collect(),
            is_excel_97: globals()
                .next()
                .is_some_and(|(_, data)| word(data, 0) >= EXCEL_97),
        }
    }

    /// The runs of the cell that a record holds, if it has any.
    pub(super) fn runs(&self, kind: u16, data: &[u8]) -> Option<Runs> {
        match kind {
            SHARED_LABEL => {
                let index = word(data, 6) | word(data, 8) << 16;
                self.shared.get(index as usize)?.clone()
            }
            RICH_LABEL if self.is_excel_97 => {
                let mut label = Strings::new(data.get(6..)?, std::iter::empty());
                label.runs_of_next()?;
                let count = label.number(2)?;
                label.runs(count, 2).map(Into::into)
            }
            RICH_LABEL => {
                let mut label =
                    Strings::new(data.get(8 + word(data, 6) as usize..)?, std::iter::empty());
                let count = label.number(1)?;
                label.runs(count, 1).map(Into::into)
            }
            _ => None,
        }
    }

    pub(super) fn rich(&self, text: &str, runs: &Runs) -> RichText {
        let (mut rich, mut runs) = (RichText::default(), runs.iter().peekable());
        let (mut level, mut offset) = (Level::Line, 0);
        for c in text.chars() {
            while let Some(&(_, font)) = runs.next_if(|(start, _)| *start <= offset) {
                // No font has the number 4.
                let index = font as usize - usize::from(font > 4);
                level = self.levels.get(index).copied().unwrap_or_default();
            }
            rich.push(level, c.encode_utf8(&mut [0; 4]));
            offset += c.len_utf16() as u32;
        }
        rich
    }
}

/// Strings in a row, which may run on into `further` records: [MS-XLS] 2.5.293.
struct Strings<'a, I> {
    rest: &'a [u8],
    further: I,
}

impl<'a, I: Iterator<Item = &'a [u8]>> Strings<'a, I> {
    fn new(rest: &'a [u8], further: I) -> Self {
        Self { rest, further }
    }

    fn byte(&mut self) -> Option<u8> {
        while self.rest.is_empty() {
            self.rest = self.further.next()?;
        }
        self.rest.split_off_first().copied()
    }

    fn number(&mut self, bytes: u32) -> Option<u32> {
        (0..bytes).try_fold(0, |number, at| {
            Some(number | u32::from(self.byte()?) << (8 * at))
        })
    }

    fn runs(&mut self, count: u32, bytes: u32) -> Option<Vec<(u32, u32)>> {
        (0..count)
            .map(|_| self.number(bytes).zip(self.number(bytes)))
            .collect()
    }

    fn runs_of_next(&mut self) -> Option<Vec<(u32, u32)>> {
        const WIDE: u8 = 1;
        const PHONETIC: u8 = 4;
        const RICH: u8 = 8;
        let (length, mut flags) = (self.number(2)?, self.byte()?);
        let count = self.number(if flags & RICH != 0 { 2 } else { 0 })?;
        let phonetic = self.number(if flags & PHONETIC != 0 { 4 } else { 0 })?;
        for _ in 0..length {
            // Each further record says anew how wide the characters are.
            if self.rest.is_empty() {
                flags = self.byte()?;
            }
            self.number(1 + u32::from(flags & WIDE))?;
        }
        let runs = self.runs(count, 2)?;
        (0..phonetic).try_for_each(|_| self.byte().map(drop))?;
        Some(runs)
    }
}
