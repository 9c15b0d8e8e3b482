//! Measuring and setting text in the built-in font, so that no system font is needed.

use std::sync::LazyLock;

use ab_glyph::{Font, FontRef, Glyph, ScaleFont, point};

use crate::escape;

/// No line of a figure has room for more characters than this.
const LONGEST_LINE: usize = 200;

static FONT: LazyLock<FontRef<'static>> = LazyLock::new(|| {
    FontRef::try_from_slice(dejavu::sans::regular()).expect("the built-in font is valid")
});

/// The glyphs of a line with `size` units to the em, and its width.
fn set(text: &str, size: f64) -> (Vec<Glyph>, f64) {
    let em = FONT.units_per_em().unwrap_or(1.0);
    let font = FONT.as_scaled(size as f32 * FONT.height_unscaled() / em);
    let mut glyphs: Vec<Glyph> = Vec::new();
    let mut advance = 0.0;
    for c in text.chars() {
        let mut glyph = font.scaled_glyph(c);
        advance += glyphs
            .last()
            .map_or(0.0, |last| font.kern(last.id, glyph.id));
        glyph.position = point(advance, 0.0);
        advance += font.h_advance(glyph.id);
        glyphs.push(glyph);
    }
    (glyphs, f64::from(advance))
}

pub(super) fn width(text: &str, size: f64) -> f64 {
    set(text, size).1
}

/// Each inked pixel: along the line, down from the baseline, and its coverage.
pub(super) fn ink(text: &str, size: f64) -> Vec<(i32, i32, f64)> {
    let mut ink = Vec::new();
    let glyphs = set(text, size).0.into_iter();
    for outline in glyphs.filter_map(|glyph| FONT.outline_glyph(glyph)) {
        let corner = outline.px_bounds().min;
        outline.draw(|x, y, coverage| {
            let (x, y) = (corner.x as i32 + x as i32, corner.y as i32 + y as i32);
            ink.push((x, y, f64::from(coverage.min(1.0))));
        });
    }
    ink
}

/// Printable text, cut short with an ellipsis if it is wider than `room`.
pub(super) fn fitted(text: &str, size: f64, room: f64) -> String {
    let text = escape::terminal(&text.chars().take(LONGEST_LINE).collect::<String>());
    let (glyphs, full) = set(&text, size);
    if full <= room {
        return text;
    }
    let starts = glyphs.iter().map(|glyph| f64::from(glyph.position.x));
    let fitting = starts.skip(1).take_while(|&end| end + size <= room).count();
    text.chars().take(fitting).chain(['…']).collect()
}

/// The text broken at spaces into at most three lines no wider than `room`.
pub(super) fn wrapped(text: &str, size: f64, room: f64) -> Vec<String> {
    const MOST_LINES: usize = 3;
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace().take(MOST_LINES * LONGEST_LINE) {
        let full = lines.len() == MOST_LINES;
        match lines.last_mut() {
            Some(line) if full || width(&format!("{line} {word}"), size) <= room => {
                line.push(' ');
                line.push_str(word);
            }
            _ => lines.push(word.chars().take(LONGEST_LINE).collect()),
        }
    }
    lines.iter().map(|line| fitted(line, size, room)).collect()
}
