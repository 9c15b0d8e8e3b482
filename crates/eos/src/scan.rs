//! Cuts the pressure curve into pieces on which it only rises or only falls.

use crate::Thermodynamics;

const EVEN_STEPS: u32 = 1024;
/// Further points crowd towards each end, this many to a halving of the distance.
const STEPS_PER_OCTAVE: u32 = 8;
const OCTAVES: u32 = 46;
const NARROWING_STEPS: usize = 60;

/// The pressure x·Z and its slope at one density.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sample {
    pub(crate) x: f64,
    pub(crate) pressure: f64,
    pub(crate) slope: f64,
}

impl Sample {
    fn rising(&self) -> bool {
        self.slope > 0.0
    }
}

/// The ideal-gas limit, where every isotherm starts.
const ORIGIN: Sample = Sample {
    x: 0.0,
    pressure: 0.0,
    slope: 1.0,
};

/// Densities up to `limit`: evenly spaced, and crowding towards both ends.
fn grid(limit: f64) -> Vec<f64> {
    let even = (1..=EVEN_STEPS).map(|i| f64::from(i) / f64::from(EVEN_STEPS));
    let shrinking = |octaves: u32| {
        let steps = 1..=octaves * STEPS_PER_OCTAVE;
        steps.map(|i| libm::exp2(-f64::from(i) / f64::from(STEPS_PER_OCTAVE)))
    };
    // However far the limit is, the grid must still resolve ordinary densities.
    let low = shrinking(OCTAVES + libm::log2(limit).max(0.0) as u32);
    let high = shrinking(OCTAVES).map(|share| 1.0 - share);
    let mut grid: Vec<f64> = even
        .chain(low)
        .chain(high)
        .map(|share| share * limit)
        .collect();
    grid.sort_by(f64::total_cmp);
    grid.dedup();
    grid
}

impl Thermodynamics<'_> {
    fn sample(&self, x: f64) -> Option<Sample> {
        self.z(x).map(|(z, slope)| Sample {
            x,
            pressure: x * z,
            slope: z + x * slope,
        })
    }

    /// The origin, each turning point of the pressure, and the last density reached: `limit`, or
    /// the last before a singularity.
    pub(crate) fn corners(&self, limit: f64) -> Vec<Sample> {
        let mut corners = vec![ORIGIN];
        let mut last = ORIGIN;
        for next in self.with_dips(&self.samples(limit)) {
            if next.rising() != last.rising() {
                let turn = self.last_where(last, next.x, |at| at.rising() == last.rising());
                // At a pole of even order the slope changes sign too, but through infinity.
                if turn.slope.abs() > 2.0 * last.slope.abs().max(next.slope.abs()) {
                    last = turn;
                    break;
                }
                corners.push(turn);
            } else if let Some(edge) = self.pole_between(last, next) {
                last = edge;
                break;
            }
            last = next;
        }
        corners.push(last);
        corners
    }

    /// The curve on a grid, as far as it is real.
    fn samples(&self, limit: f64) -> Vec<Sample> {
        let (mut samples, mut last) = (vec![ORIGIN], ORIGIN);
        for x in grid(limit).into_iter().filter(|&x| self.reach(x).is_ok()) {
            let Some(sample) = self.sample(x) else {
                samples.push(self.last_where(last, x, |_| true));
                break;
            };
            samples.push(sample);
            last = sample;
        }
        samples
    }

    /// Adds a sample wherever the slope dips through zero and back between grid points, as it does
    /// just below a critical temperature.
    fn with_dips(&self, samples: &[Sample]) -> Vec<Sample> {
        let dips = samples.windows(3).filter_map(|three| {
            let sign = three[1].slope.signum();
            let [before, middle, after] = [0, 1, 2].map(|i| sign * three[i].slope);
            // A parabola through the three cannot fall by more than they differ; allow for skew.
            let deep = middle < 4.0 * (before.max(after) - middle);
            (deep && middle < before && middle <= after)
                .then(|| self.crossing(three[0].x, three[2].x, sign))?
        });
        let mut all: Vec<Sample> = samples.iter().copied().chain(dips).collect();
        all.sort_by(|a, b| a.x.total_cmp(&b.x));
        all
    }

    /// A point between `low` and `high` whose slope is not of this sign, by ternary search.
    fn crossing(&self, mut low: f64, mut high: f64, sign: f64) -> Option<Sample> {
        for _ in 0..NARROWING_STEPS {
            let third = (high - low) / 3.0;
            let (left, right) = (self.sample(low + third)?, self.sample(high - third)?);
            if let Some(found) = [left, right].into_iter().find(|at| sign * at.slope < 0.0) {
                return Some(found);
            }
            if sign * left.slope < sign * right.slope {
                high = right.x;
            } else {
                low = left.x;
            }
        }
        None
    }

    /// If the pressure has moved against its slope, the last point before the pole that did it.
    fn pole_between(&self, last: Sample, next: Sample) -> Option<Sample> {
        let noise = 1e-6 * last.pressure.abs().max(last.x);
        let onward = |at: &Sample| (at.pressure - last.pressure) * last.slope.signum() >= -noise;
        (!onward(&next)).then(|| self.last_where(last, next.x, onward))
    }

    /// The last point from `low` towards `high` that is real and `holds`. Halving the bit patterns
    /// takes at most 64 steps, at any scale.
    pub(crate) fn last_where(
        &self,
        mut low: Sample,
        high: f64,
        holds: impl Fn(&Sample) -> bool,
    ) -> Sample {
        let mut high = high.to_bits();
        while high > low.x.to_bits() + 1 {
            let middle = low.x.to_bits().midpoint(high);
            match self.sample(f64::from_bits(middle)).filter(&holds) {
                Some(sample) => low = sample,
                None => high = middle,
            }
        }
        low
    }
}
