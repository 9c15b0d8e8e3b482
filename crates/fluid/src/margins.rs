//! How far the true Z may lie from the curve, along the way from zero density.

use std::collections::{BTreeSet, HashMap};

use resum_numeric::Exact;
use resum_study::{Band, Fit, Interval, StudyError};

use crate::curve::Curve;

/// Near a state the band is taken at so many densities to a step of the lattice, some 19 % apart.
const CUTS: i32 = 2;
/// Below this share of a density, or of the range of interest, the band is too narrow to matter.
const LOWEST_SHARE: f64 = 0.35;
/// So many of them past a density that was searched for bound how far it may move.
const AHEAD: usize = 4;
/// Over a step that is shorter than this in ln x, the band's growth is mostly its roughness.
const SHORTEST_STEP: f64 = 0.04;

/// The distances from a value down and up to the ends of its interval.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Margin {
    pub(crate) below: f64,
    pub(crate) above: f64,
}

impl Margin {
    pub(crate) fn of(value: f64, interval: Interval) -> Self {
        let least = f64::EPSILON * value.abs().max(1.0);
        Self {
            below: (value - interval.low).max(least),
            above: (interval.high - value).max(least),
        }
    }

    pub(crate) fn even(size: f64) -> Self {
        Self {
            below: size,
            above: size,
        }
    }

    pub(crate) fn widest(self) -> f64 {
        self.below.max(self.above)
    }

    pub(crate) fn join(self, other: Self, join: impl Fn(f64, f64) -> f64) -> Self {
        Self {
            below: join(self.below, other.below),
            above: join(self.above, other.above),
        }
    }

    pub(crate) fn plus(self, other: Self) -> Self {
        self.join(other, |a, b| a + b)
    }

    pub(crate) fn times(self, factor: f64) -> Self {
        self.join(Self::even(factor), |a, b| a * b)
    }
}

/// Z's band at the points of the lattice that some densities need.
pub(crate) struct Bands<'a> {
    curve: &'a Curve<'a>,
    ahead: usize,
    known: HashMap<u64, Option<Band>>,
}

impl<'a> Bands<'a> {
    /// `are_sought` says that the densities are uncertain themselves.
    pub(crate) fn new(
        fit: &Fit,
        curve: &'a Curve<'a>,
        densities: &[Exact],
        are_sought: bool,
    ) -> Result<Self, StudyError> {
        let mut bands = Self {
            curve,
            ahead: if are_sought { AHEAD } else { 0 },
            known: HashMap::new(),
        };
        let points = densities.iter().flat_map(|x| bands.points(x.to_f64()));
        let keys: BTreeSet<u64> = points.map(f64::to_bits).collect();
        let points: Vec<f64> = keys.iter().copied().map(f64::from_bits).collect();
        if !points.is_empty() {
            bands.known = keys.into_iter().zip(fit.band(&points)?).collect();
        }
        Ok(bands)
    }

    fn points(&self, x: f64) -> Vec<f64> {
        let lattice = self.curve.lattice(x);
        let mut points = lattice.towards(x, 0.7 * x, CUTS);
        points.retain(|t| *t > LOWEST_SHARE * x.min(self.curve.natural_end));
        points.extend(lattice.points(CUTS).filter(|t| *t > x).take(self.ahead));
        points
    }

    /// The margins about the density `x`, which has its `own`.
    pub(crate) fn around(&self, x: f64, own: Margin) -> Margins {
        let mut margins = Margins {
            knots: vec![(x, own)],
            here: 0,
            is_whole: true,
            has_converged: true,
        };
        for t in self.points(x) {
            let band = self.known.get(&t.to_bits()).copied().flatten();
            let band = band.and_then(|band| Some((band.value, band.interval?)));
            match band.map(|(z, interval)| (z, Margin::of(z, interval))) {
                Some((z, margin)) if t < x => {
                    margins.has_converged &= margin.widest() < z.abs().max(1.0);
                    margins.knots.insert(margins.here, (t, margin));
                    margins.here += 1;
                }
                Some((_, margin)) => margins.knots.push((t, margin)),
                None if t < x => margins.is_whole = false,
                None => break,
            }
        }
        margins
    }
}

/// Margins at rising densities, between which they are taken to follow power laws.
pub(crate) struct Margins {
    knots: Vec<(f64, Margin)>,
    /// The index of the density in question.
    here: usize,
    /// Whether Z has an interval all the way there.
    is_whole: bool,
    /// Whether that interval is nowhere on the way wider than Z.
    pub(crate) has_converged: bool,
}

impl Margins {
    /// The highest density that has a margin.
    pub(crate) fn end(&self) -> f64 {
        self.knots[self.knots.len() - 1].0
    }

    pub(crate) fn at(&self, t: f64) -> Margin {
        let next = self.knots.partition_point(|knot| knot.0 < t);
        let (from, lower) = self.knots[next.saturating_sub(1)];
        match self.knots.get(next) {
            Some(&(to, upper)) if 0.0 < from && from < to => {
                let share = libm::log(t / from) / libm::log(to / from);
                lower.join(upper, |a, b| a * libm::pow(b / a, share))
            }
            _ => lower,
        }
    }

    /// The integral of margin/t from zero density.
    pub(crate) fn integral(&self) -> Option<Margin> {
        let logarithmic_mean = |a: f64, b: f64| match libm::log(b / a) {
            log if log.abs() < 1e-6 => a.max(b),
            log => (b - a) / log,
        };
        let step = |pair: &[(f64, Margin)]| {
            let mean = pair[0].1.join(pair[1].1, logarithmic_mean);
            mean.times(libm::log(pair[1].0 / pair[0].0))
        };
        // Below the first knot the error vanishes at least as fast as t.
        let steps = self.knots[..=self.here].windows(2).map(step);
        self.is_whole
            .then(|| steps.fold(self.knots[0].1, Margin::plus))
    }

    /// The power of x with which the margin changes on the last stretch, unless there is none.
    pub(crate) fn power(&self) -> Option<f64> {
        let (x, own) = self.knots[self.here];
        let behind = self.knots[..self.here].iter().rev();
        let (step, margin) = behind
            .map(|(t, margin)| (libm::log(x / t), margin))
            .find(|(step, _)| *step > SHORTEST_STEP)?;
        Some(libm::log(own.widest() / margin.widest()).abs() / step)
    }
}
