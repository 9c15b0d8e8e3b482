//! Clipping, thinning and dashing of lines on the canvas.
//!
//! Plotters does not clip: it moves outside points onto the frame, which draws a false plateau.
//! Its dashes have one length, and each is an element of its own in an SVG.

pub(super) type Point = (f64, f64);

/// A line is thinned while it stays within this many canvas units of its course.
const THINNING: f64 = 0.5;

#[derive(Clone, Copy, Debug)]
pub(super) struct Rect {
    pub(super) left: f64,
    pub(super) top: f64,
    pub(super) right: f64,
    pub(super) bottom: f64,
}

impl Rect {
    pub(super) fn width(&self) -> f64 {
        self.right - self.left
    }

    pub(super) fn height(&self) -> f64 {
        self.bottom - self.top
    }

    pub(super) fn contains(&self, (x, y): Point) -> bool {
        (self.left - 0.5..=self.right + 0.5).contains(&x)
            && (self.top - 0.5..=self.bottom + 0.5).contains(&y)
    }

    /// A closed path round the edge, with the first side twice so that all corners are joined.
    pub(super) fn outline(&self) -> [Point; 6] {
        let (first, second) = ((self.left, self.top), (self.right, self.top));
        let (third, fourth) = ((self.right, self.bottom), (self.left, self.bottom));
        [first, second, third, fourth, first, second]
    }

    /// How far inside each of the four edges a point lies.
    fn depths(&self, (x, y): Point) -> [f64; 4] {
        [x - self.left, self.right - x, y - self.top, self.bottom - y]
    }

    /// The pieces of a line that lie inside, thinned. A NaN point is a gap.
    pub(super) fn clip_line(&self, points: &[Point]) -> Vec<Vec<Point>> {
        let mut pieces: Vec<Vec<Point>> = Vec::new();
        for pair in points.windows(2) {
            let Some((from, to)) = self.clip_segment(pair[0], pair[1]) else {
                continue;
            };
            match pieces.last_mut() {
                Some(piece) if piece.last() == Some(&from) => piece.push(to),
                _ => pieces.push(vec![from, to]),
            }
        }
        pieces.iter().map(|piece| thinned(piece)).collect()
    }

    /// Liang and Barsky's algorithm.
    fn clip_segment(&self, from: Point, to: Point) -> Option<(Point, Point)> {
        let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
        for (start, end) in self.depths(from).into_iter().zip(self.depths(to)) {
            if start.is_nan() || end.is_nan() || (start < 0.0 && end < 0.0) {
                return None;
            } else if start < 0.0 {
                enter = enter.max(start / (start - end));
            } else if end < 0.0 {
                leave = leave.min(start / (start - end));
            }
        }
        (enter < leave).then(|| (between(from, to, enter), between(from, to, leave)))
    }

    /// The part of a polygon that lies inside, thinned (Sutherland and Hodgman).
    pub(super) fn clip_polygon(&self, mut corners: Vec<Point>) -> Vec<Point> {
        for edge in 0..4 {
            let mut inside = Vec::new();
            for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
                let (start, end) = (self.depths(from)[edge], self.depths(to)[edge]);
                if start >= 0.0 {
                    inside.push(from);
                }
                if (start < 0.0) != (end < 0.0) {
                    inside.push(between(from, to, start / (start - end)));
                }
            }
            corners = inside;
        }
        thinned(&corners)
    }
}

/// Exact at both ends, so that neighbouring segments meet.
fn between(from: Point, to: Point, share: f64) -> Point {
    let mix = |a: f64, b: f64| (1.0 - share) * a + share * b;
    (mix(from.0, to.0), mix(from.1, to.1))
}

/// Douglas and Peucker's algorithm, on stretches short enough to bound its quadratic worst case.
fn thinned(points: &[Point]) -> Vec<Point> {
    const STRETCH: usize = 256;
    let Some(last) = points.len().checked_sub(1) else {
        return Vec::new();
    };
    let stretches = (0..last).step_by(STRETCH).rev();
    let mut pending: Vec<_> = stretches.map(|at| (at, last.min(at + STRETCH))).collect();
    let mut kept = vec![points[0]];
    while let Some((from, to)) = pending.pop() {
        let offsets = (from + 1..to).map(|at| (at, offset(points[at], points[from], points[to])));
        match offsets.max_by(|a, b| a.1.total_cmp(&b.1)) {
            Some((at, offset)) if offset > THINNING => pending.extend([(at, to), (from, at)]),
            _ => kept.push(points[to]),
        }
    }
    kept
}

/// The distance of a point from a segment.
fn offset(point: Point, from: Point, to: Point) -> f64 {
    let (dx, dy) = (to.0 - from.0, to.1 - from.1);
    let along = (point.0 - from.0) * dx + (point.1 - from.1) * dy;
    let share = along / (dx * dx + dy * dy).max(f64::MIN_POSITIVE);
    let nearest = between(from, to, share.clamp(0.0, 1.0));
    libm::hypot(point.0 - nearest.0, point.1 - nearest.1)
}

/// The dashes of a clipped line, given the lengths of dashes and gaps in turn.
pub(super) fn dashes(points: &[Point], pattern: &[u32]) -> Vec<Vec<Point>> {
    let mut lengths = pattern.iter().copied().map(f64::from).cycle();
    let mut left = lengths.next().unwrap_or(f64::INFINITY);
    let mut stretches = Vec::new();
    let mut stretch: Vec<Point> = points.iter().copied().take(1).collect();
    for pair in points.windows(2) {
        let length = libm::hypot(pair[1].0 - pair[0].0, pair[1].1 - pair[0].1);
        while left < length {
            let turn = between(pair[0], pair[1], left / length);
            stretch.push(turn);
            stretches.push(std::mem::replace(&mut stretch, vec![turn]));
            left += lengths.next().unwrap_or(f64::INFINITY);
        }
        left -= length;
        stretch.push(pair[1]);
    }
    stretches.push(stretch);
    stretches.into_iter().step_by(2).collect()
}
