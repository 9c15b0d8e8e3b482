//! A table as a potential: cubics that do not overshoot, and a power law at each end.

use super::{Potential, PowerLaw, Shape};
use crate::error::VirialError;

type Point = (f64, f64);

/// A step is a jump if it is this many times steeper than those beside it.
const JUMP: f64 = 20.0;
const MOST_JUMPS: usize = 16;

#[derive(Debug)]
pub(super) struct Spline {
    points: Vec<Point>,
    slopes: Vec<f64>,
    /// A power law, and the energy that it starts from. None for a hard core.
    inner: Option<(PowerLaw, f64)>,
    tail: PowerLaw,
}

impl Potential {
    /// The potential through `points` (r, u), in order of rising r.
    ///
    /// Two points at one distance make a jump, and an infinite energy a hard core up to the next
    /// point. Each end is continued as a power law, and by zero if the last energy is zero.
    ///
    /// # Errors
    /// If there are too few points, or the first ones do not rise towards a core.
    pub fn from_table(name: &str, points: &[(f64, f64)]) -> Result<Self, VirialError> {
        let malformed = |cause: String| Err(VirialError::Malformed(format!("{name}: {cause}")));
        let is_bad = |p: &&Point| !(p.0 >= 0.0 && p.0.is_finite() && p.1 > f64::NEG_INFINITY);
        if let Some((r, u)) = points.iter().find(is_bad) {
            return malformed(format!("r = {r}, u = {u} is not a distance with an energy"));
        }
        if points.windows(2).any(|p| p[1].0 < p[0].0) {
            return malformed("the distances must rise".into());
        }
        let mut rows = points.to_vec();
        rows.dedup();
        if let Some(p) = rows.windows(3).find(|p| p[0].0 == p[2].0) {
            return malformed(format!(
                "r = {} has three energies; two make a jump",
                p[0].0
            ));
        }
        let wall = rows.iter().rposition(|p| p.1 >= 1e300);
        let rows = &rows[wall.map_or(0, |index| index + 1)..];
        if rows.len() < 2 || rows[rows.len() - 1].0 <= rows[0].0 {
            return malformed("a table needs finite energies at two distances or more".into());
        }
        if rows[rows.len() - 1].0 > 1e30 || rows[1].0 < 1e-30 {
            return malformed("its distances are past the limits of 1e-30 and 1e30".into());
        }
        let ((r, u), next) = (rows[0], rows[1]);
        if wall.is_none() && r > 0.0 && r < next.0 && !(u >= next.1 && next.1 > 0.0) {
            return Err(VirialError::Collapse(format!(
                "{name} starts at r = {r} with u = {u}, and does not show a repulsive core; extend it inwards, or for a hard core begin with the row {r},inf"
            )));
        }
        let mut potential = interpolated(name, rows.to_vec(), wall.is_some(), None);
        if potential.edges.len() > MOST_JUMPS {
            return malformed(format!(
                "it is past the limit of {MOST_JUMPS} jumps; smooth it first"
            ));
        }
        let rounding = rounding(rows);
        let rows = without_faded_tail(rows, rounding);
        let is_kept = |(index, p): &(usize, &Point)| {
            index % 2 == 0 || *index + 1 == rows.len() || potential.edges.contains(&p.0)
        };
        let fewer = rows.iter().enumerate().filter(is_kept).map(|(_, p)| *p);
        let rival = interpolated(name, fewer.collect(), wall.is_some(), Some(rounding));
        potential.rival = Some(rival.into());
        Ok(potential)
    }
}

/// The last decimal place of the last energies, or zero if they are too round to have been rounded.
fn rounding(rows: &[Point]) -> f64 {
    let last = || {
        rows.iter()
            .rev()
            .map(|p| p.1)
            .filter(|u| *u != 0.0)
            .take(20)
    };
    let is_unit = |unit: &f64| {
        last().all(|u| (u / unit - (u / unit).round()).abs() < 1e-6 && u.abs() >= 0.5 * unit)
    };
    let unit = (0..13).map(|places| 0.1_f64.powi(places)).find(is_unit);
    unit.filter(|unit| *unit < 0.02 && last().count() == 20)
        .unwrap_or(0.0)
}

/// A tail that fades through its last decimal place into zeros was rounded away, not cut off.
fn without_faded_tail(rows: &[Point], rounding: f64) -> &[Point] {
    let faintest = rows.iter().rev().filter(|p| p.1 != 0.0).take(2);
    let has_faded = faintest.filter(|p| p.1.abs() < 1.5 * rounding).count() == 2;
    let clear = rows.iter().rposition(|p| p.1.abs() >= 10.0 * rounding);
    clear
        .filter(|&end| has_faded && end > 1)
        .map_or(rows, |end| &rows[..=end])
}

/// Each end is a power law. A `rival` reads them as differently as the rows allow: its core is half
/// as steep in the end, and its tail rests on other rows, the last moved by this rounding.
fn interpolated(name: &str, points: Vec<Point>, has_wall: bool, rival: Option<f64>) -> Potential {
    let (first, mut last) = (points[0], points[points.len() - 1]);
    if last.1 != 0.0 {
        last.1 += rival.unwrap_or(0.0).copysign(last.1);
    }
    let lever = if rival.is_some() { 4.0 } else { 2.0 };
    let is_hard = has_wall || first.0 == points[1].0 || first.0 > 0.0 && points[1].1 <= 0.0;
    let inner = (!is_hard && first.0 > 0.0).then(|| {
        // Measured from zero, a core would look ever steeper where it crosses zero.
        let bottom = points.iter().map(|p| p.1).fold(0.0, f64::min);
        let [a, b] = [first, points[1]].map(|p| (p.0, p.1 - bottom));
        let mut law = PowerLaw::through(a, b);
        if rival.is_some() {
            (law.energy, law.exponent) = (2.0 * law.energy, 0.5 * law.exponent);
        }
        (law, first.1 - law.energy)
    });
    let alike = || {
        let before = points.iter().rev().skip(1);
        before
            .take_while(|p| p.1 * last.1 > 0.0 && p.0 > 0.0)
            .filter(|p| p.0 < last.0)
    };
    let anchor = alike()
        .find(|p| p.1.abs() >= lever * last.1.abs())
        .or_else(|| alike().last());
    let tail = anchor.map_or(PowerLaw::nothing_beyond(last.0), |p| {
        PowerLaw::through(last, *p)
    });
    let mut edges = jumps(&points);
    edges.extend(is_hard.then_some(first.0));
    edges.push(last.0);
    edges.retain(|&r| r > 0.0);
    edges.sort_by(f64::total_cmp);
    edges.dedup();
    let mut description = vec![format!("cubics through {} points", points.len())];
    description.extend((first.0 > 0.0).then(|| match inner {
        Some((law, _)) => format!("below r = {}, u rises as r^-{:.2}", first.0, law.exponent),
        None => format!("a hard core below r = {}", first.0),
    }));
    description.push(match anchor {
        Some(_) => format!("beyond r = {}, u falls as r^-{:.2}", last.0, tail.exponent),
        None => format!("beyond r = {}, u is 0", last.0),
    });
    let span = [
        1e-3 * if first.0 > 0.0 { first.0 } else { points[1].0 },
        2.0 * last.0,
    ];
    let slopes = slopes(&points, &edges);
    let spline = Spline {
        points,
        slopes,
        inner,
        tail,
    };
    Potential {
        span,
        description,
        ..Potential::named(name.into(), Shape::Table(spline), edges, tail.exponent)
    }
}

fn secant(points: &[Point], index: usize) -> f64 {
    let (a, b) = (points[index], points[index + 1]);
    (b.1 - a.1) / (b.0 - a.0)
}

/// Both ends of each step that is far steeper than its neighbours, and than rounding would make it.
fn jumps(points: &[Point]) -> Vec<f64> {
    let steps = points.len() - 1;
    let depth = points.iter().map(|p| -p.1).fold(0.0, f64::max);
    let scale = if depth > 0.0 {
        depth
    } else {
        points[0].1.min(1.0)
    };
    let is_jump = |&index: &usize| {
        let beside = [index.wrapping_sub(1), index + 1]
            .into_iter()
            .filter(|&k| k < steps);
        let steepest = beside.map(|k| secant(points, k).abs()).fold(0.0, f64::max);
        let is_large = (points[index + 1].1 - points[index].1).abs() > 0.02 * scale;
        points[index].0 == points[index + 1].0
            || is_large && secant(points, index).abs() > JUMP * steepest
    };
    let ends = |index: usize| [points[index].0, points[index + 1].0];
    (0..steps).filter(is_jump).flat_map(ends).collect()
}

/// From the quartic through five neighbours on the same side of every edge, then limited so that
/// the cubics keep the shape of the data (Hyman, SIAM J. Sci. Stat. Comput. 4, 645).
fn slopes(points: &[Point], edges: &[f64]) -> Vec<f64> {
    let is_smooth = |a: &Point, b: &Point| !(edges.contains(&a.0) && edges.contains(&b.0));
    let slope = |run: &[Point], index: usize| {
        let start = index.saturating_sub(2).min(run.len().saturating_sub(5));
        let (near, (r, u)) = (&run[start..run.len().min(start + 5)], run[index]);
        let others = || near.iter().filter(|p| p.0 != r);
        let term = |p: &Point| {
            let ratios = others()
                .filter(|q| q.0 != p.0)
                .map(|q| (r - q.0) / (p.0 - q.0));
            (p.1 - u) / (p.0 - r) * ratios.product::<f64>()
        };
        let free: f64 = others().map(term).sum();
        let beside = [index.wrapping_sub(1), index]
            .into_iter()
            .filter(|&k| k < run.len() - 1);
        let secants: Vec<f64> = beside.map(|k| secant(run, k)).collect();
        let bound = 3.0 * secants.iter().fold(f64::MAX, |least, s| least.min(s.abs()));
        match secants[..] {
            [] => 0.0,
            [a, b] if a * b < 0.0 => free.clamp(-a.abs().max(b.abs()), a.abs().max(b.abs())),
            [a, ..] => a.signum() * (a.signum() * free).max(0.0).min(bound),
        }
    };
    if let [a, b] = points {
        return vec![(b.1 - a.1) / (b.0 - a.0); 2];
    }
    let runs = points.chunk_by(is_smooth);
    runs.flat_map(|run| (0..run.len()).map(move |index| slope(run, index)))
        .collect()
}

impl Spline {
    pub(super) fn at(&self, r: f64) -> f64 {
        let index = self.points.partition_point(|p| p.0 <= r);
        if index == 0 {
            return self
                .inner
                .map_or(f64::INFINITY, |(law, base)| base + law.at(r));
        }
        let Some(&(end, last)) = self.points.get(index) else {
            return self.tail.at(r);
        };
        let (start, first) = self.points[index - 1];
        let (width, t) = (end - start, (r - start) / (end - start));
        let [left, right] = [index - 1, index].map(|k| self.slopes[k] * width - (last - first));
        (1.0 - t) * first + t * last + t * (1.0 - t) * ((1.0 - t) * left - t * right)
    }
}
