//! Any function as a potential. It is tabulated once, which also finds its jumps.

use super::{Potential, PowerLaw, Shape};
use crate::error::VirialError;
use crate::pieces::{Panel, Pieces, boundary, partition};

/// It is sampled between these powers of two.
const OCTAVES: [i32; 2] = [-10, 14];
const PANELS_PER_OCTAVE: i32 = 8;
const MOST_PANELS: usize = 3000;
/// Energies above the first are a wall, and those below the second are the tail.
const WALL: f64 = 1e15;
const FAINT: f64 = 1e-11;

impl Potential {
    /// The potential `energy(r)`, in units where its size is between 0.01 and 100 and its strength
    /// between 1e-4 and 1e4. It may jump, and may be infinite in a core. It is not called again.
    ///
    /// # Errors
    /// If it gives NaN or −∞, or is too ragged to interpolate.
    pub fn from_fn(name: &str, mut energy: impl FnMut(f64) -> f64) -> Result<Self, VirialError> {
        let mut fault = None;
        let mut energy = |r: f64| {
            let u = energy(r);
            if u.is_nan() || u < -WALL {
                fault.get_or_insert((r, u));
                return 0.0;
            }
            u.min(2.0 * WALL)
        };
        let inwards = (OCTAVES[0] * PANELS_PER_OCTAVE..=OCTAVES[1] * PANELS_PER_OCTAVE).rev();
        let distances = inwards.map(|k| libm::exp2(f64::from(k) / f64::from(PANELS_PER_OCTAVE)));
        let (mut points, mut core) = (Vec::<(f64, f64)>::new(), 0.0);
        for r in distances {
            let u = energy(r);
            if u >= WALL {
                core = boundary(r, points.last().map_or(r, |p| p.0), |r| energy(r) >= WALL);
                break;
            }
            points.push((r, u));
        }
        if points.len() < 3 * PANELS_PER_OCTAVE as usize {
            return Err(VirialError::LongRange(format!(
                "{name} does not vanish at long range"
            )));
        }
        let (tail, decay) = tail(&points);
        let start = if core > 0.0 {
            core
        } else {
            points[points.len() - 1].0
        };
        let edges = partition(start, points.iter().map(|p| p.0), tail.r.max(1.1 * start));
        // The Boltzmann factor hides errors where the energy is high.
        let excess = |p: &Panel<f64>| p.error() / (1.0 + p.size()) * p.width() / p.end / 1e-14;
        let pieces = Pieces::between(&edges, &mut energy).refine(&mut energy, excess, MOST_PANELS);
        let is_wall = core > 0.0 && energy(core * (1.0 + 1e-6)) < 0.1 * WALL;
        match fault {
            Some((r, u)) if u.is_nan() => {
                return Err(VirialError::Malformed(format!(
                    "{name} is not a number at r = {r}"
                )));
            }
            Some((r, u)) => {
                return Err(VirialError::Collapse(format!(
                    "{name} is {u:e} at r = {r:.3e}"
                )));
            }
            None if pieces.panels.len() >= MOST_PANELS => {
                return Err(VirialError::Malformed(format!(
                    "{name} is too ragged to interpolate to double precision; give it as a table"
                )));
            }
            None => {}
        }
        let edges = is_wall
            .then_some(core)
            .into_iter()
            .chain(jumps(&pieces))
            .collect();
        Ok(Self {
            span: [0.9 * start, 1.1 * tail.r.max(start)],
            ..Self::named(
                name.into(),
                Shape::Function { core, pieces, tail },
                edges,
                decay,
            )
        })
    }
}

/// The law beyond the last energy that counts, and the exponent of its envelope. `points` run inwards.
fn tail(points: &[(f64, f64)]) -> (PowerLaw, f64) {
    let octave = PANELS_PER_OCTAVE as usize;
    let counts = points.iter().position(|p| p.1.abs() > FAINT);
    let last = counts
        .unwrap_or(points.len())
        .saturating_sub(1)
        .min(points.len() - 2);
    let outside = &points[..=last];
    if counts != Some(0) && outside.iter().any(|p| p.1 == 0.0) && outside[0].1 == 0.0 {
        let zero = outside.iter().take_while(|p| p.1 == 0.0).last();
        let end = zero.map_or(points[0].0, |p| p.0).min(2.0 * points[last].0);
        return (PowerLaw::nothing_beyond(end), f64::INFINITY);
    }
    // The far end shows the slowest of several powers.
    let height = |points: &[(f64, f64)]| points.iter().map(|p| p.1.abs()).fold(0.0, f64::max);
    let decay = libm::log2(height(&points[octave..2 * octave]) / height(&points[..octave]));
    let law = PowerLaw::through(points[last], points[last + 1]);
    match outside.iter().all(|p| p.1 * law.energy > 0.0) && law.exponent.is_finite() {
        true => (law, law.exponent),
        false if decay > 6.0 || counts != Some(0) && decay > 3.5 => {
            (PowerLaw::nothing_beyond(law.r), decay)
        }
        // A slow ripple converges only by cancelling, which cannot be summed to infinity.
        false => (PowerLaw::nothing_beyond(law.r), decay.min(3.0).floor()),
    }
}

/// Refinement closes in on a jump or a kink: the narrowest of each run of narrow panels.
fn jumps(pieces: &Pieces<f64>) -> Vec<f64> {
    let is_narrow = |panel: &Panel<f64>| panel.width() < 1e-3 * panel.end;
    let runs = pieces.panels.split(|panel| !is_narrow(panel));
    let narrowest =
        runs.filter_map(|run| run.iter().min_by(|a, b| a.width().total_cmp(&b.width())));
    let mut found: Vec<f64> = narrowest.map(|panel| panel.end).collect();
    // A jump at the end of a panel needs no refinement.
    found.extend(pieces.edges().skip(1).filter(|r| {
        let [below, above] = [-1e-13, 1e-13].map(|side| pieces.at(r * (1.0 + side)));
        (below - above).abs() > 1e-7 * (1.0 + below.abs())
    }));
    found.sort_by(f64::total_cmp);
    found.dedup_by(|a, b| *a - *b < 1e-9 * *a);
    found
}
