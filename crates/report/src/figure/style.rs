//! Colours, dashes and markers. Any one of the three tells the first fourteen traces apart.
//!
//! Plotters' palettes have a faint yellow, and it has only three markers.

use plotters::prelude::*;

use super::geometry::Point;
use super::scene::{Pen, Scene, Shape};

const CHOICES: usize = 14;
/// So many styles differ both as bare lines and as bare markers.
pub(super) const DISTINCT_STYLES: usize = CHOICES * CHOICES;

/// Okabe and Ito's palette for colour-blind readers, with a grey and a wine red in place of its
/// black and its yellow, which is too faint on paper; then six more.
const COLOURS: [RGBColor; CHOICES] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(110, 110, 110),
    RGBColor(136, 34, 85),
    RGBColor(40, 30, 130),
    RGBColor(150, 165, 30),
    RGBColor(150, 80, 235),
    RGBColor(115, 70, 20),
    RGBColor(230, 30, 110),
    RGBColor(0, 85, 75),
];

const DASHES: [&[u32]; CHOICES] = [
    &[70, 16],
    &[32, 20],
    &[56, 16, 10, 16],
    &[10, 14],
    &[48, 14, 10, 14, 10, 14],
    &[20, 34],
    &[10, 12, 10, 40],
    &[90, 16, 28, 16],
    &[52, 44],
    &[36, 12, 36, 12, 10, 12],
    &[120, 30],
    &[10, 10, 10, 10, 10, 44],
    &[24, 10, 24, 40],
    &[90, 14, 10, 14, 10, 14],
];

/// The path of each marker, in radii from its centre. The ring has none.
#[rustfmt::skip]
const MARKERS: [&[Point]; CHOICES] = [
    &[],
    &[(-0.9, -0.9), (0.9, -0.9), (0.9, 0.9), (-0.9, 0.9), (-0.9, -0.9)], // □
    &[(0.0, -1.2), (1.1, 0.8), (-1.1, 0.8), (0.0, -1.2)], // △
    &[(0.0, -1.2), (1.2, 0.0), (0.0, 1.2), (-1.2, 0.0), (0.0, -1.2)], // ◇
    &[(0.0, 1.2), (1.1, -0.8), (-1.1, -0.8), (0.0, 1.2)], // ▽
    &[(-1.2, 0.0), (1.2, 0.0), (0.0, 0.0), (0.0, -1.2), (0.0, 1.2)], // +
    &[(-1.0, -1.0), (1.0, 1.0), (0.0, 0.0), (1.0, -1.0), (-1.0, 1.0)], // ×
    &[(1.2, 0.0), (-0.8, 1.1), (-0.8, -1.1), (1.2, 0.0)], // ▷
    &[(-1.2, 0.0), (0.8, 1.1), (0.8, -1.1), (-1.2, 0.0)], // ◁
    &[(-1.0, -1.1), (1.0, -1.1), (-1.0, 1.1), (1.0, 1.1), (-1.0, -1.1)], // ⧖
    &[(0.0, -1.4), (0.8, 1.1), (-1.3, -0.4), (1.3, -0.4), (-0.8, 1.1), (0.0, -1.4)], // ☆
    &[(-1.1, -1.0), (-1.1, 1.0), (1.1, -1.0), (1.1, 1.0), (-1.1, -1.0)], // ⋈
    &[(-1.1, -1.0), (0.0, 0.0), (0.0, 1.3), (0.0, 0.0), (1.1, -1.0)], // Y
    &[(-1.0, 1.0), (-1.0, -0.2), (0.0, -1.3), (1.0, -0.2), (1.0, 1.0), (-1.0, 1.0)], // ⌂
];

const MARKER_RADIUS: f64 = 19.0;
const MARKER_PEN: u32 = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Style {
    Reference,
    Numbered(usize),
}

impl Style {
    pub(super) fn colour(self) -> RGBColor {
        match self {
            Self::Reference => BLACK,
            Self::Numbered(index) => COLOURS[index % CHOICES],
        }
    }

    pub(super) fn pen(self) -> Pen {
        match self {
            Self::Reference => Pen::solid(BLACK, 6),
            Self::Numbered(index) => Pen {
                dash: DASHES[pattern(index)],
                ..Pen::solid(self.colour(), 9)
            },
        }
    }

    pub(super) fn tint(self) -> RGBAColor {
        self.colour().mix(0.2)
    }

    /// Markers are open, so that one does not hide another; only the reference's is filled.
    pub(super) fn mark(self, scene: &mut Scene, at: Point) {
        let Self::Numbered(index) = self else {
            return scene.shapes.push(Shape::Circle(at, 13, BLACK.filled()));
        };
        let corners = MARKERS[pattern(index)];
        if corners.is_empty() {
            let ring = self.colour().stroke_width(MARKER_PEN);
            return (scene.shapes).push(Shape::Circle(at, MARKER_RADIUS as u32, ring));
        }
        let placed = |&(x, y): &Point| (at.0 + MARKER_RADIUS * x, at.1 + MARKER_RADIUS * y);
        let outline: Vec<Point> = corners.iter().map(placed).collect();
        scene.line(outline, Pen::solid(self.colour(), MARKER_PEN));
    }
}

/// Which dash and marker a style has. They move on by one each time that the colours repeat.
fn pattern(index: usize) -> usize {
    (index % CHOICES + index / CHOICES) % CHOICES
}
