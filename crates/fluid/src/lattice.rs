//! Fixed densities at which work is done once, and shared by all states.

/// The index of the lowest point, at about a tenth of the scale.
const FIRST: i32 = -6;
/// By this index the points have left the range of doubles.
const LAST: i32 = 56;
/// Nearer to a singularity than this share, differences give no slope.
const NEAREST: f64 = 1e-4;

/// Points half an octave apart around a scale, which thin out far from it and crowd towards a
/// singularity. They depend on no query, so a result does not depend on what else was asked.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lattice {
    scale: f64,
    singularity: f64,
}

impl Lattice {
    pub(crate) fn new(scale: f64, singularity: Option<f64>) -> Self {
        Self {
            scale,
            singularity: singularity.unwrap_or(f64::INFINITY),
        }
    }

    /// The points below `x`: whole steps up to `fine_from`, and steps cut into so many after it.
    pub(crate) fn towards(self, x: f64, fine_from: f64, cuts: i32) -> Vec<f64> {
        let mut points: Vec<f64> = self.points(1).take_while(|t| *t < fine_from).collect();
        let last = points.last().copied().unwrap_or(0.0);
        let fine = self.points(cuts).skip_while(|t| *t <= last);
        points.extend(fine.take_while(|t| *t < x));
        points
    }

    /// The points in rising order, with each step cut into so many.
    pub(crate) fn points(self, cuts: i32) -> impl Iterator<Item = f64> {
        (FIRST * cuts..=LAST * cuts)
            .map(move |index| {
                let octaves = 4.0 * libm::sinh(f64::from(index) / f64::from(8 * cuts));
                let free = self.scale * libm::exp2(octaves);
                free / (1.0 + free / self.singularity)
            })
            .take_while(move |x| *x < (1.0 - NEAREST) * self.singularity)
    }
}
