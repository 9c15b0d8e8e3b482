//! One root of an equation on the positive axis, in doubles and without its branch points.

use std::sync::OnceLock;

use resum_numeric::{Complex64, Polar};

use crate::curve::Curve;
use crate::pattern::{Pattern, Ties};
use crate::track::{Leg, Root, Tracker};

/// The way to a point on the axis.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Way {
    /// Clear of the spurious branch points near the axis.
    Round,
    /// Between the two branch points of a narrow level crossing, be it true or spurious.
    Straight,
}

/// The direction of each way.
const RAYS: [Complex64; 2] = [Complex64::new(1.0, 0.1), Complex64::new(1.0, 1e-4)];
/// Its stops double from this share of the radius on.
const FIRST_STOP: f64 = 0.25;
const STOPS: usize = 64;

#[derive(Debug)]
pub(crate) struct Ray {
    tracker: Tracker<Complex64>,
    /// The equation of degree one. Near the origin the roots of a divergent series are too close to
    /// follow in doubles, and it tells which one is meant.
    rational: Curve<Complex64>,
    radius: f64,
    stops: Vec<[OnceLock<Option<Root<Complex64>>>; 2]>,
}

/// The pattern of degree one for this many terms.
pub(crate) fn rational_pattern(terms: usize) -> Pattern {
    Pattern::sloping(1, 0.0, Ties::HighFirst, terms + 1)
}

impl Ray {
    pub(crate) fn new(
        tracker: Tracker<Complex64>,
        rational: Curve<Complex64>,
        radius: f64,
    ) -> Self {
        Self {
            tracker,
            rational,
            radius,
            stops: vec![Default::default(); STOPS],
        }
    }

    fn stop(&self, way: Way, index: usize) -> Complex64 {
        RAYS[way as usize] * self.radius * FIRST_STOP * libm::exp2(index as f64)
    }

    /// The root at `to`, reached from the stop `before`, or from the origin.
    fn root(&self, way: Way, before: Option<usize>, to: Complex64) -> Option<Root<Complex64>> {
        let tracker = &self.tracker;
        let known = match before {
            None => tracker.start(),
            Some(index) => {
                let find = || self.root(way, index.checked_sub(1), self.stop(way, index));
                self.stops.get(index)?[way as usize]
                    .get_or_init(find)
                    .clone()
            }
        };
        let leg = Leg {
            origin: &Complex64::ZERO,
            from: before.map_or(Complex64::ZERO, |index| self.stop(way, index)),
            to,
            obstacles: &[],
        };
        known
            .and_then(|root| tracker.follow(root, &leg))
            .or_else(|| {
                let linear = self.rational.at(&to);
                let [constant, slope] = linear.coefficients().try_into().ok()?;
                let guess: Complex64 = -Complex64::divided(constant, slope);
                tracker.root_near(&to, &guess, 0.0)
            })
    }

    /// The root at `x` > 0.
    pub(crate) fn root_at(&self, way: Way, x: f64) -> Option<Root<Complex64>> {
        let doublings = libm::log2(x / (self.radius * FIRST_STOP));
        let root = self.root(
            way,
            (doublings >= 0.0).then_some(doublings as usize),
            x.into(),
        )?;
        self.tracker.root_near(&x.into(), &root.value, 52.0)
    }
}
