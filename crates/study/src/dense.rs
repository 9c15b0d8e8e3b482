//! A dense range of points: a few are summed, and the others follow by checked interpolation.
//!
//! Between two summed points a third is summed too. Both halves are looked at again, until it is
//! where their neighbours put it twice running. The tolerance is added to the interval of what is interpolated.

use std::collections::BTreeMap;

use rayon::prelude::*;
use resum_method::Failure;
use resum_numeric::{Digits, Exact, Number};
use resum_select::{Estimate, Interval, Place, RawEstimate, Tally};

use crate::fit::Fit;
use crate::results::Value;
use crate::summary::Raw;

/// Up to so many points are all summed.
const FEWEST: usize = 1000;
const FIRST_CELLS: usize = 24;
/// How many summed points an interpolation goes through.
const STENCIL: usize = 6;
/// An interpolated value may be off by this part of its half-width, and this part of itself.
const TOLERANCE: (f64, f64) = (2e-3, 1e-13);
/// Its half-width may be off by this part.
const WIDTH_TOLERANCE: f64 = 0.03;
/// A stretch with no value is looked at no finer than this part of the range.
const FINEST_GAP: usize = 512;

/// The summed points of a dense range.
pub(crate) struct Sketch {
    /// All the points, rising, each with its place in the request.
    line: Vec<(f64, usize)>,
    /// The ranks in `line` of those that are summed, rising.
    ranks: Vec<usize>,
    /// Their values; NaN where there is none with an interval.
    values: Vec<f64>,
}

/// The value and its half-width.
fn real(raw: &Raw) -> Option<(f64, f64)> {
    let found = raw.as_ref().ok().map(RawEstimate::estimate)?;
    Some((found.value.to_f64()?, found.interval?.half_width()))
}

/// A warning must begin and end at a summed point.
fn warning_codes(raw: &Raw) -> Vec<&'static str> {
    let mut tally = Tally::default();
    tally.review(Place::Point(&Exact::zero()), raw.as_ref());
    tally.into_warnings().map(|warning| warning.code).collect()
}

fn tolerance(value: f64, width: f64) -> f64 {
    TOLERANCE.0 * width + TOLERANCE.1 * value.abs()
}

/// Widths vary over many decades, and so are joined by an exponential.
fn between(a: f64, b: f64, share: f64) -> f64 {
    match a * b > 0.0 {
        true => a * libm::pow(b / a, share),
        false => a + share * (b - a),
    }
}

impl Sketch {
    /// None unless `points` are many, real and distinct. Otherwise also the sums at [`Self::places`].
    pub(crate) fn new(fit: &Fit, points: &[Exact]) -> Option<(Self, Vec<Raw>)> {
        let is_dense = points.len() > FEWEST
            && fit.study.digits <= Digits::DOUBLE
            && points.iter().all(Exact::is_real);
        is_dense.then_some(())?;
        let mut line = Vec::from_iter(points.iter().map(Exact::to_f64).zip(0..));
        line.sort_by(|a, b| a.0.total_cmp(&b.0));
        line.windows(2)
            .all(|pair| pair[0].0 < pair[1].0)
            .then_some(())?;
        let last = line.len() - 1;
        let mut sketch = Self {
            line,
            ranks: Vec::new(),
            values: Vec::new(),
        };
        let mut known = BTreeMap::new();
        let first = Vec::from_iter((0..=FIRST_CELLS).map(|k| k * last / FIRST_CELLS));
        let mut cells = Vec::from_iter(first.windows(2).map(|ends| (ends[0], ends[1], false)));
        let sums = |sketch: &Self, ranks: &[usize]| {
            fit.each_raw(&Vec::from_iter(
                ranks
                    .iter()
                    .map(|&rank| points[sketch.line[rank].1].clone()),
            ))
        };
        known.extend(first.iter().copied().zip(sums(&sketch, &first)));
        loop {
            sketch.ranks = known.keys().copied().collect();
            sketch.values = known
                .values()
                .map(|raw| real(raw).map_or(f64::NAN, |found| found.0))
                .collect();
            cells.retain(|(from, to, _)| to - from > 1);
            if cells.is_empty() {
                cells = sketch.lopsided_cells();
            }
            if cells.is_empty() {
                return Some((sketch, known.into_values().collect()));
            }
            let middles = Vec::from_iter(cells.iter().map(|(from, to, _)| (from + to) / 2));
            let mut open = Vec::new();
            for ((&(from, to, has_passed), &middle), raw) in
                cells.iter().zip(&middles).zip(sums(&sketch, &middles))
            {
                let three = [&known[&from], &raw, &known[&to]];
                let is_gap =
                    three.iter().all(|raw| raw.is_err()) && (to - from) * FINEST_GAP <= last;
                let [before, here, after] = three.map(warning_codes);
                let passes = before == here
                    && here == after
                    && sketch.foretells(middle, three.map(real), fit.single().is_some());
                if !(is_gap || passes && has_passed) {
                    open.extend([(from, middle, passes), (middle, to, passes)]);
                }
                known.insert(middle, raw);
            }
            cells = open;
        }
    }

    /// Cells far wider than a neighbour, whose close points would make the polynomial overshoot.
    fn lopsided_cells(&self) -> Vec<(usize, usize, bool)> {
        let width = |cell: usize| Some(self.ranks.get(cell.checked_add(1)?)? - self.ranks[cell]);
        let is_lopsided = |&cell: &usize| {
            let mut beside = [cell.wrapping_sub(1), cell + 1]
                .into_iter()
                .filter_map(width);
            self.values[cell].is_finite() && beside.any(|other| width(cell) > Some(2 * other + 1))
        };
        let cells = (0..self.ranks.len() - 1).filter(is_lopsided);
        cells
            .map(|cell| (self.ranks[cell], self.ranks[cell + 1], true))
            .collect()
    }

    /// The places in the request of the points that are summed.
    pub(crate) fn places(&self) -> impl Iterator<Item = usize> {
        self.ranks.iter().map(|&rank| self.line[rank].1)
    }

    /// The last summed point before `rank`, and how far it is on to the next.
    fn cell(&self, rank: usize) -> (usize, f64) {
        let cell = self
            .ranks
            .partition_point(|&known| known <= rank)
            .clamp(1, self.ranks.len() - 1)
            - 1;
        let [from, x, to] =
            [self.ranks[cell], rank, self.ranks[cell + 1]].map(|rank| self.line[rank].0);
        (cell, (x - from) / (to - from))
    }

    fn interpolated(&self, rank: usize) -> f64 {
        let cell = self.cell(rank).0;
        let first = (cell + 1)
            .saturating_sub(STENCIL / 2)
            .min(self.ranks.len() - STENCIL);
        let nodes = || (first..first + STENCIL).filter(|&k| self.values[k].is_finite());
        let x = |k: usize| self.line[self.ranks[k]].0;
        let weight = |k: usize| -> f64 {
            nodes()
                .filter(|&j| j != k)
                .map(|j| (self.line[rank].0 - x(j)) / (x(k) - x(j)))
                .product()
        };
        let base = self.values[cell];
        base + nodes()
            .map(|k| weight(k) * (self.values[k] - base))
            .sum::<f64>()
    }

    /// Whether the middle one of three points is as the others say.
    fn foretells(&self, rank: usize, three: [Option<(f64, f64)>; 3], has_own_values: bool) -> bool {
        let [Some(from), Some((value, width)), Some(to)] = three else {
            return false;
        };
        let guess = between(from.1, to.1, self.cell(rank).1);
        (guess - width).abs() <= WIDTH_TOLERANCE * width + TOLERANCE.1 * value.abs()
            && (has_own_values
                || (self.interpolated(rank) - value).abs() <= 0.5 * tolerance(value, width))
    }

    /// A value for each of the `points`, from those of the [places](Self::places). One approximant
    /// still gives its own value at every point.
    pub(crate) fn fill(&self, fit: &Fit, points: &[Exact], summed: &[Value]) -> Vec<Value> {
        let value = |(rank, &(_, place)): (usize, &(f64, usize))| {
            let (cell, share) = self.cell(rank);
            let (x, nearest) = (&points[place], &summed[cell + usize::from(share > 0.5)]);
            let estimate = match (&summed[cell].estimate, &summed[cell + 1].estimate) {
                (Ok(from), Ok(to)) if nearest.x != *x => fit
                    .own_value(x)
                    .unwrap_or_else(|| number(self.interpolated(rank)))
                    .map(|value| blended([from, to], share, value)),
                _ => nearest.estimate.clone(),
            };
            (
                place,
                Value {
                    x: x.clone(),
                    estimate,
                    shares: nearest.shares.clone(),
                },
            )
        };
        let mut values: Vec<_> = self.line.par_iter().enumerate().map(value).collect();
        values.sort_by_key(|value| value.0);
        values.into_iter().map(|value| value.1).collect()
    }
}

fn number(value: f64) -> Result<Number, Failure> {
    Ok(Number::from_exact(
        &resum_method::doubles::exact(value)?,
        Digits::DOUBLE,
    ))
}

/// `value`, with the errors that lie a `share` of the way between those of two others.
fn blended(ends: [&Estimate; 2], share: f64, value: Number) -> Estimate {
    let (centre, centres) = (value.to_c64().re, ends.map(|end| end.value.to_c64().re));
    let moved = |[a, b]: [Interval; 2], margin: fn(f64, f64) -> f64| {
        let below = between(a.low - centres[0], b.low - centres[1], share);
        let above = between(a.high - centres[0], b.high - centres[1], share);
        let margin = margin(centre, 0.5 * (above - below));
        Interval::new(centre + below - margin, centre + above + margin)
    };
    let mut estimate = ends[usize::from(share > 0.5)].clone();
    estimate.interval = ends[0]
        .interval
        .zip(ends[1].interval)
        .map(|both| moved(both.into(), tolerance));
    estimate.truncation = ends[0]
        .truncation
        .zip(ends[1].truncation)
        .map(|(a, b)| between(a, b, share));
    estimate.noise = estimate.noise.and_then(|mut noise| {
        noise.interval = moved(
            [ends[0].noise?.interval, ends[1].noise?.interval],
            |_, _| 0.0,
        );
        Some(noise)
    });
    estimate.value = value;
    estimate
}
